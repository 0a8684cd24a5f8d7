"""A validated model. Each quantity is in the unit that its name or comment gives."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from crn_adm.network import Network
from crn_adm.spec import alphabet
from crn_adm.spec.document import Document

# The table of detectors. Each has a file of its name in design/detectors.
DETECTORS = ("moments", "linear", "feedback", "trellis")
# The table of the kinds of cell that stream. Each has a file of its name in kinds/.
SAMPLING = ("clocked", "continuous")
RECEPTOR_TYPES = ("shared", "specific")  # one kind for all the ligands, or one for each
DIFFUSION_LIMIT = 1e9  # /M/s, about the fastest that two molecules can react
MAX_ZONES = 16


@dataclass(frozen=True)
class Release:
    """A pulse from a point source, spreading by diffusion."""

    bit1_molecules: float  # for the highest level
    distance_um: float  # to the cell's centre
    diffusion_um2_s: float
    degradation: float = 0.0  # /s
    flow_um_s: float = 0.0  # towards the cell
    cell_radius_um: float = 0.0  # of a reflecting sphere; 0 is a point
    delay_s: float = 0.0


@dataclass(frozen=True)
class Response:
    """A pulse as a table of what arrives for a 1."""

    times_s: tuple[float, ...] = field(repr=False)
    concentrations: tuple[float, ...] = field(repr=False)  # M
    delay_s: float = 0.0


Signal = Release | Response | float
"""A pulse, or a held bit-1 concentration in M."""


@dataclass(frozen=True)
class Ligand:
    name: str
    k_on: float  # /M/s
    k_off: float  # /s
    signal: Signal | None = field(default=None, kw_only=True)  # if it is not the model's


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
class SignalFault:
    """How a signal from outside is off."""

    signal: str  # in lower case; "" for all of them, and for the reading too
    delay_s: float = 0.0
    amount: float = 1.0  # a factor


@dataclass(frozen=True)
class Training:
    """The digest of a table of labelled counts."""

    file: str
    rows: int
    cases: tuple[tuple[float, ...], ...] = field(repr=False)  # each D and then S, symbol by symbol


@dataclass(frozen=True)
class Model:
    """Ligands, signal and receiver. The ligands carry the channels in order, a bit or more each."""

    name: str
    ligands: tuple[Ligand, ...]
    signal: Signal  # of each ligand that has none of its own
    ratio: float  # of the highest release to the lowest; infinite for on-off keying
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
    training: Training | None = None
    weights: tuple[tuple[float, ...], ...] = ()  # the user's own rule: by channel, S and each D
    pilots: int = 0  # known symbols that open a stream
    pilot_every: int | None = None  # payload symbols between later pilots
    # For a world that drifts: the shares of the way at which it is each of these models.
    drift: "tuple[tuple[float, Model], ...]" = ()
    power: str = "equal"  # or "optimised"
    zones: int | None = None  # on a sphere; by default, as many as it takes
    diffusion_um2_s: float = 100.0  # of each ligand whose signal does not say
    sampling: str = SAMPLING[0]  # the kind of cell that takes a stream
    signal_faults: tuple[SignalFault, ...] = ()  # only in a world
    code: str = "plain"
    doubling_time_s: float = math.inf
    world: "Model | None" = None  # the same keys, as the cell really meets them
    levels: int = 2  # at which each ligand may be released
    spacing: float = 1.0  # the power of those levels that is evenly spaced; 0 is their logarithm
    receptor_types: str = RECEPTOR_TYPES[0]
    cross_binding: float = 0.0  # the share of its on-rate at which a specific receptor binds others
    given_power: tuple[float, ...] = ()  # a factor on each ligand's amount, from their shares

    @property
    def known(self) -> "Model":
        """All that the compiler may see."""
        document = {key: value for key, value in self.document.items() if key != "world"}
        return replace(self, world=None, document=document)

    @property
    def derived(self) -> "Model":
        """With the theory's detector, in place of one that is fitted to counts or given."""
        return replace(self, training=None, weights=())

    @property
    def real(self) -> "Model":
        """What the cell meets."""
        return self.world or self

    @property
    def streams(self) -> bool:
        """Whether it describes one cell that takes pulse after pulse."""
        is_asked = self.symbol_period_s or self.pilots or self.sampling != SAMPLING[0]
        return bool(is_asked) and not isinstance(self.signal, float)

    @property
    def channels(self) -> int:
        """The bits in a symbol."""
        return len(self.ligands) * alphabet.bits_per_ligand(self.levels)

    @property
    def carriers(self) -> tuple[Ligand, ...]:
        """Each channel's ligand."""
        return tuple(x for x in self.ligands for _ in range(self.channels // len(self.ligands)))

    @property
    def level_ratios(self) -> np.ndarray:
        """The highest level over each one, from the lowest up."""
        return alphabet.level_ratios(self.levels, self.ratio, self.spacing)

    def at_level(self, level: int) -> np.ndarray:
        """The symbol that puts every ligand there."""
        return alphabet.to_bits(np.full(len(self.ligands), level), self.levels)

    @property
    def signals(self) -> tuple[Signal, ...]:
        return tuple(ligand.signal or self.signal for ligand in self.ligands)

    @property
    def delays_s(self) -> tuple[float, ...]:
        return tuple(0.0 if isinstance(x, float) else x.delay_s for x in self.signals)

    @property
    def is_sphere(self) -> bool:
        return isinstance(self.signal, Release) and self.signal.cell_radius_um > 0

    @property
    def is_specific(self) -> bool:
        return self.receptor_types == "specific"

    @property
    def steps(self) -> int:
        return 0 if self.is_specific else self.steps_per_bin * (len(self.ligands) - 1)

    @property
    def dilution_rate(self) -> float:
        """In /s, by growth."""
        return math.log(2) / self.doubling_time_s

    @property
    def cell_litres(self) -> float:
        return math.pi / 6 * self.diameter_um**3 * 1e-15
