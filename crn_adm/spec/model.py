"""A validated model. Each quantity is in the unit that its name or comment gives."""

import math
from dataclasses import dataclass, field
from typing import Any

DETECTORS = ("moments", "linear", "feedback")


@dataclass(frozen=True)
class Ligand:
    name: str
    k_on: float  # /M/s
    k_off: float  # /s


@dataclass(frozen=True)
class Release:
    """A pulse from a point source, spreading by free diffusion."""

    bit1_molecules: float
    distance_um: float
    diffusion_um2_s: float


@dataclass(frozen=True)
class Model:
    """Ligands, signal and receiver. Channel i is carried by the i-th ligand."""

    name: str
    ligands: tuple[Ligand, ...]
    signal: Release | float  # a release, or a held bit-1 concentration in M
    ratio: float
    symbol_period_s: float | None
    receptors: int
    diameter_um: float
    threshold_factor: float
    steps_per_bin: int
    detector: str
    level_tolerance: float
    elementary: bool
    # The file's own keys and values, as text: what is stored, and what overrides apply to.
    document: dict[str, Any] = field(compare=False, repr=False)

    @property
    def channels(self) -> int:
        return len(self.ligands)

    @property
    def steps(self) -> int:
        return self.steps_per_bin * (self.channels - 1)

    @property
    def cell_litres(self) -> float:
        return math.pi / 6 * self.diameter_um**3 * 1e-15
