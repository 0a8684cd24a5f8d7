"""A validated model. Each quantity is in the unit that its name or comment gives."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from crn_adm.network import Network
from crn_adm.spec.document import Document

DETECTORS = ("moments", "linear", "feedback", "trellis")
DIFFUSION_LIMIT = 1e9  # /M/s, about the fastest that two molecules can react


@dataclass(frozen=True)
class Ligand:
    name: str
    k_on: float  # /M/s
    k_off: float  # /s


@dataclass(frozen=True)
class Interferer(Ligand):
    """A ligand that binds the receptor and carries no bit."""

    concentration: float  # M; the median, if it varies
    variation: float = 0.0  # the sd of its logarithm, from symbol to symbol


@dataclass(frozen=True)
class Spread:
    """How cells differ. Each is the sd of the logarithm of a factor whose median is 1."""

    rates: float = 0.0  # a factor for each rate constant
    amounts: float = 0.0  # a factor for each starting amount
    level: float = 0.0  # one factor on all of the transmitter's ligands

    def __bool__(self) -> bool:
        return bool(self.rates or self.amounts or self.level)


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
    origin: Document = field(compare=False, repr=False)  # where each was typed
    own: Network | None = None  # the user's own species and reactions
    interferers: tuple[Interferer, ...] = ()
    spread: Spread = Spread()
    max_rate: float = DIFFUSION_LIMIT  # /M/s, for the reactions that the compiler adds
    pilots: int = 0  # known symbols that open a stream
    pilot_every: int | None = None  # payload symbols between later pilots
    # For a world that drifts: the shares of the way at which it is each of these models.
    drift: "tuple[tuple[float, Model], ...]" = ()
    world: "Model | None" = None  # the same keys, as the cell really meets them

    @property
    def known(self) -> "Model":
        """All that the compiler may see."""
        document = {key: value for key, value in self.document.items() if key != "world"}
        return replace(self, world=None, document=document)

    @property
    def real(self) -> "Model":
        """What the cell meets."""
        return self.world or self

    @property
    def channels(self) -> int:
        return len(self.ligands)

    @property
    def steps(self) -> int:
        return self.steps_per_bin * (self.channels - 1)

    @property
    def cell_litres(self) -> float:
        return math.pi / 6 * self.diameter_um**3 * 1e-15
