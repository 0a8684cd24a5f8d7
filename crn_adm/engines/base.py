"""What every engine does: a network, inputs, times and a seed in; counts out."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from crn_adm.errors import InputError
from crn_adm.network import Network, Schedule


@dataclass(frozen=True, eq=False)
class Job:
    """Independent runs of one network, each from its own starting counts."""

    inputs: tuple[str, ...]  # the species whose starting counts differ from the network's
    counts: np.ndarray  # those counts, a row per run
    times: np.ndarray  # at which to read, rising from zero or later
    observe: tuple[str, ...]  # species, or parameters that events set
    seed: np.random.SeedSequence
    schedule: Schedule | None = None
    rates: np.ndarray | None = (
        None  # in place of `network.rate_constants`, in its order, a row per run
    )

    def __post_init__(self) -> None:
        if self.counts.dtype.kind != "i" or (self.counts < 0).any():
            raise ValueError("starting counts are whole numbers, zero or more")
        if self.counts.shape[1:] != (len(self.inputs),):
            raise ValueError("each run needs one count per input")
        if not (0 <= self.times[0] <= self.times[-1] < np.inf and (np.diff(self.times) > 0).all()):
            raise ValueError("times are finite, and rise from zero or later")
        if self.rates is not None:
            if self.rates.ndim != 2 or len(self.rates) != self.runs:
                raise ValueError("each run needs one row of rates")
            if not 0 <= self.rates.min(initial=0) <= self.rates.max(initial=0) < np.inf:
                raise ValueError("rates are finite, and zero or more")

    @property
    def runs(self) -> int:
        return len(self.counts)


class Output(NamedTuple):
    counts: np.ndarray  # by run, time and observed species
    events: int | None = None  # reactions fired, if the engine counts them


class Cancelled(Exception):
    """A job was cut short, and none of it may be counted."""


class Lengths(NamedTuple):
    """The symbols that a command sends unless it is told, which suit the engine's speed."""

    usual: int = 5_000
    cap: int = 2_000_000  # with a target number of errors
    per_cell: int = 200
    stream: int = 200

    def fresh_cells(self, cells: int | None, target_errors: int | None) -> int:
        return self.per_cell if cells else self.cap if target_errors else self.usual


class Engine(ABC):
    """`run` may be called from several threads at once, and depends on its job alone.

    The class says what it supports, so that no other code needs to know an engine by its name.
    """

    name: ClassVar[str]
    batch: ClassVar[int]  # runs in a job, when each is a receiver's symbol
    lengths: ClassVar[Lengths] = Lengths()
    # If it does not, it gives only the long-time limit: no time course, and no schedule.
    follows_time: ClassVar[bool] = True
    advantage: ClassVar[str] = ""  # over the slower engines, in words that follow its name
    lanes: ClassVar[int] = 1  # the like parts of a network that it can run at once

    def __init__(self, network: Network) -> None:
        self.check_network(network)
        self.network = network
        self.cancelled = np.zeros(1, dtype=bool)  # an array, so that compiled code can watch it
        self._initial = np.array([[s.initial for s in network.species]], dtype=np.int64)
        self.methods: set[str] = set()  # the names of those that its jobs have used so far

    @abstractmethod
    def run(self, job: Job) -> Output: ...

    @classmethod
    def why_unavailable(cls) -> str | None:
        """What this machine lacks, if anything."""
        return None

    @classmethod
    def why_not(cls, network: Network) -> str | None:
        """What in this network it cannot run exactly, as a sentence. Unless it says otherwise, that
        is anything but mass action.
        """
        found = network.beyond_mass_action
        return found and f"the {cls.name} engine takes only mass action, and not {found}."

    @classmethod
    def check_network(cls, network: Network) -> None:
        if reason := cls.why_not(network):
            raise InputError(f"{network.name}: {reason} Use --engine native.")

    @classmethod
    def seconds_per_event(cls, network: Network) -> float:
        """Roughly, on one core, for the warning about a long run."""
        return 0

    def cancel(self) -> None:
        """Make running and later jobs raise `Cancelled` soon."""
        self.cancelled[0] = True

    def check_cancelled(self) -> None:
        if self.cancelled[0]:
            raise Cancelled

    def columns(self, species: tuple[str, ...]) -> np.ndarray:
        return np.fromiter(map(self.network.index.__getitem__, species), np.int64, len(species))

    def rates(self, job: Job) -> np.ndarray:
        """The named constants: a row per run, or one row for all."""
        if job.rates is None:
            return np.array([list(self.network.rate_constants.values())], dtype=float)
        if job.rates.shape[1] != len(self.network.rate_constants):
            raise ValueError("each run needs one rate per named constant")
        return np.require(job.rates, float, ["C", "W"])

    def starts(self, job: Job) -> np.ndarray:
        """Every species' starting count, a row per run."""
        if job.schedule and not self.network.constants.issuperset(job.schedule.species):
            raise ValueError("only held species can follow a schedule")
        counts = self._initial.repeat(job.runs, 0)
        counts[:, self.columns(job.inputs)] = job.counts
        return counts
