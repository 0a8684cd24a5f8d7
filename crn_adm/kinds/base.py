"""What a kind of cell gives: its design, its reactions, its inputs and its predicted errors."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from crn_adm.channel.arrivals import Arrivals
from crn_adm.chemistry import compiler, reading_back
from crn_adm.chemistry.sensing import Parts
from crn_adm.design.blueprint import Design
from crn_adm.design.comparators import of_type
from crn_adm.network import Network
from crn_adm.spec import Model
from crn_adm.spec.alphabet import CODES
from crn_adm.spec.ignored import BY_STREAMS, Ignored


class ControlSignal(NamedTuple):
    """A species that is set from outside. It is on once in a period, timed from the release."""

    id: str
    molecules: int  # while it is on
    on_s: float
    off_s: float  # in the next period, if this is earlier than `on_s`
    pilots: float = 0  # if not 0, it comes on only for pilots, and only for this many of them

    def duration_s(self, period_s: float) -> float:
        return (self.off_s - self.on_s) % period_s

    @property
    def occasion(self) -> str:
        if not self.pilots:
            return "each release"
        return "each pilot" if math.isinf(self.pilots) else f"the first {self.pilots} pilots"


class Frame(NamedTuple):
    """All that the transmitter sends, in order: the payload, and symbols that do not count."""

    symbols: np.ndarray
    is_overhead: np.ndarray  # a pilot, or part of a warm-up

    @classmethod
    def plain(cls, payload: np.ndarray) -> "Frame":
        return cls(payload, np.zeros(len(payload), dtype=bool))


@dataclass(frozen=True, eq=False)
class CellKind(ABC):
    """One design among some physical facts: those that the compiler knows, or its world's."""

    design: Design
    facts: Model
    known: Model  # what the compiler was told

    streams: ClassVar[bool] = True  # whether one cell takes pulse after pulse
    ignored: ClassVar[tuple[Ignored, ...]] = BY_STREAMS  # the parts of a model that it cannot feel

    @classmethod
    @abstractmethod
    def design_for(cls, model: Model, target_ber: float | None = None) -> Design:
        """With a target, for the shortest period that is predicted to meet it."""

    @abstractmethod
    def motifs(self) -> Parts:
        """Its species and reactions, before zones, the user's own and `elementary`."""

    @abstractmethod
    def errors(
        self, built: Design, level: float, cells: int, samples: int, symbols: np.ndarray | None
    ) -> np.ndarray:
        """Each channel's predicted error in one of some `cells`, which share the `samples`."""

    @property
    def why_simulated_only(self) -> str | None:
        """A fact of the model or its world that `errors` does not allow for."""
        if self.facts.drift:
            return "a cell that drifts is simulated only"
        return "a cell that grows is simulated only" if self.facts.dilution_rate else None

    def why_unfinished(self, built: Design, read_s: float, level: float) -> str | None:
        """If the cell is read before it has done what `errors` takes it to have done."""
        return None

    def as_built(
        self, network: Network, levels: np.ndarray, changed: dict[str, float] | None = None
    ) -> Design:
        """The design with those of the network's constants and amounts that `errors` can feel."""
        return reading_back.as_built(self.design, network, levels, changed)

    def check_facts(self) -> None:  # noqa: B027 - most kinds can meet any world
        """Refuse a world that this kind of cell cannot be run in."""

    @property
    def period_s(self) -> float:
        """Between symbols."""
        return math.inf

    @property
    def release_period_s(self) -> float:
        """Shorter than that, under a line code with several releases a symbol."""
        return self.period_s / CODES[self.facts.code]

    @property
    def warm_up(self) -> int:
        """The symbols that are sent while the cell settles."""
        return 0

    @property
    def bits_per_s(self) -> float:
        """Of the payload, in a long stream."""
        return self.facts.channels / self.period_s

    def designed_signals(self) -> Iterable[ControlSignal]:
        return ()

    def framed(self, payload: np.ndarray) -> Frame:
        return Frame.plain(payload)

    def played(self, symbols: np.ndarray) -> Frame:
        """What a file or a trace plays. A single symbol comes alone, if the cell can read it so."""
        return self.framed(symbols) if len(symbols) > 1 or self.warm_up else Frame.plain(symbols)

    def payload_warnings(self, payload: np.ndarray) -> list[str]:
        return []

    def rough_events(self) -> float:
        """About how many reactions fire in one symbol."""
        events = self.design.sensor.receptors * len(self.design.sensor.step_rates) / 2
        for sensor in self.design.sensor.each_type:
            own = of_type(self.design.comparators, sensor.own_ligand)
            weights = np.abs([c.weights for c in own])
            per_message = 2 + (weights % 1 > 0).sum(0) + weights.sum(0) / 2
            per_message += 3 * sum(np.array(c.latch_weights) for c in own if c.latch_weights)
            events += sensor.law().mean_counts().mean(0) @ per_message
        return float(events)

    def read_time(self, splitting_s: float) -> float:
        """After a release, given the time that `elementary` adds to the reactions."""
        return self.design.decision_time_s

    @cached_property
    def arrivals(self) -> Arrivals:
        return Arrivals(self.facts, self.known)

    @cached_property
    def signals(self) -> tuple[ControlSignal, ...]:
        """As they really come, which in a world may be late or weak."""
        signals = []
        for x in self.designed_signals():
            faults = [f for f in self.facts.signal_faults if f.signal in ("", x.id.lower())]
            delay, amount = sum(f.delay_s for f in faults), math.prod(f.amount for f in faults)
            if abs(delay) > self.period_s / 2 or self.design.decision_time_s + self.late_s <= 0:
                message = (
                    f"{x.id} would be {delay:+g} s off. Keep each signal within half of the "
                    f"period, which is {self.period_s / 2:g} s, and the reading after the release."
                )
                raise self.facts.origin.error(("signals",), message)
            molecules = round(amount * x.molecules)
            signals.append(
                x._replace(molecules=molecules, on_s=x.on_s + delay, off_s=x.off_s + delay)
            )
        return tuple(signals)

    @property
    def late_s(self) -> float:
        """A delay of all the signals. Whoever gives them reads the cell, and is as late."""
        return sum(x.delay_s for x in self.facts.signal_faults if self.streams and not x.signal)

    def build(self, *, zones: bool = True) -> tuple[Network, float]:
        """The network, with each ligand at its highest level, and when it is read."""
        network, splitting_s = compiler.joined(self.facts, self.design, self.motifs())
        network = compiler.with_zones(network, self.design.sensor) if zones else network
        return network, self.read_time(splitting_s) + self.late_s


def refuse_on_off_keying(model: Model) -> None:
    """For a cell that waits until each receptor has bound."""
    if math.isinf(model.ratio):
        remedy = (
            "This command is for one symbol in a fresh cell, so run `crn-adm stream`"
            if model.sampling == "continuous"
            else "Set receiver.sampling: continuous and run `crn-adm stream`"
        )
        message = (
            f"only a continuous cell reads on-off keying. {remedy}, or give transmitter.ratio."
        )
        raise model.origin.error(("transmitter", "bit0_molecules"), message)
