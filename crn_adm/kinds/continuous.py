"""One cell for a stream of pulses, with no signal from outside. It listens all the time."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from crn_adm.chemistry import compiler, filtering, names, reading_back
from crn_adm.chemistry.sensing import Parts
from crn_adm.design.blueprint import Design
from crn_adm.design.continuous import settling, thresholds
from crn_adm.design.continuous.cell import design_continuous
from crn_adm.design.continuous.filters import Filters
from crn_adm.design.continuous.prediction import STREAMS, predict_errors, theory
from crn_adm.design.continuous.reports import SYMBOLS, Pulses
from crn_adm.kinds.base import CellKind, Frame
from crn_adm.network import Network
from crn_adm.spec import Model, alphabet
from crn_adm.spec.ignored import BY_CONTINUOUS_CELLS

SAMPLES_PER_STREAM, FEWEST_STREAMS = 400, 8  # a stream is worth many of another kind's samples
FEW_FILLED = 0.1  # of the receptors


class ContinuousCell(CellKind):
    ignored = BY_CONTINUOUS_CELLS

    @classmethod
    def design_for(cls, model: Model, target_ber: float | None = None) -> Design:
        return design_continuous(model, target_ber)

    @property
    def filters(self) -> Filters:
        if self.design.filters is None:
            raise KeyError("filters")  # of a stored design that is damaged
        return self.design.filters

    @property
    def period_s(self) -> float:
        return self.filters.period_s

    @property
    def warm_up(self) -> int:
        return self.filters.warm_up

    @cached_property
    def pulses(self) -> Pulses:
        return Pulses.of(self.facts, self.arrivals, self.period_s)

    def motifs(self) -> Parts:
        yield from compiler.receptors(self.facts, self.design, None)
        yield from filtering.unmixing(self.filters, names.flowing_reports(self.design.sensor))
        for j, own in enumerate(self.filters.channels):
            yield from filtering.channel_filter(j, own, self.filters.gains)
            yield from filtering.starter(j, self.filters)
            yield from filtering.reporters(j, own)

    def framed(self, payload: np.ndarray) -> Frame:
        """Levels that balance come before the payload, and after it until it has been read."""
        levels, top = self.facts.levels, self.facts.levels - 1
        last = alphabet.to_levels(payload[-1], levels)
        opening = top // 2 + (np.add.outer(range(self.warm_up), range(len(last))) % 2 == 0)
        unread = math.ceil(self.design.decision_time_s / self.period_s) - 1
        closing = np.where(np.arange(unread)[:, None] % 2, last, top - last)
        before, after = (alphabet.to_bits(x, levels) for x in (opening, closing))
        symbols = np.concatenate([before, payload, after])
        return Frame(symbols, np.repeat([True, False, True], [self.warm_up, len(payload), unread]))

    def payload_warnings(self, payload: np.ndarray) -> list[str]:
        levels = self.facts.levels
        if (j := settling.overloaded_ligand(self.filters, payload, levels)) is None:
            return []
        warning = (
            f"The bits of {'channel' if levels == 2 else 'ligand'} {j + 1} are too unbalanced for "
            "the plain code, and may be misread. The cell subtracts their running mean, so it "
            f"survives {survived_run(self.filters)}, and this payload asks more than that. Use "
            "transmitter.code: manchester, which takes any payload."
        )
        return [warning]

    def rough_events(self) -> float:
        found = theory(self.design.sensor, self.filters, self.pulses, self.design.decision_time_s)
        later_bits = sum(map(thresholds.events_per_second, self.filters.channels))
        return float(found.margins.events.sum() + later_bits * self.period_s)

    def as_built(
        self, network: Network, levels: np.ndarray, changed: dict[str, float] | None = None
    ) -> Design:
        values = network.rates | (changed or {})
        dilution = values.get(names.DILUTION_RATE, 0.0)
        # In a cell that grows, the starting amounts give way to what is made.
        values |= {
            s.id: values[names.making_rate(s.id)] / dilution
            for s in network.species
            if dilution and names.making_rate(s.id) in values
        }
        each = enumerate(self.filters.channels)
        reports = names.flowing_reports(self.design.sensor)
        filters = replace(
            self.filters,
            channels=tuple(reading_back.channel_filter(*x, network, values) for x in each),
            relay_rates=tuple(values[names.relay_rate(id)] for id in reports),
            dilution_rate=dilution,
        )
        return replace(super().as_built(network, levels, values), filters=filters)

    def errors(
        self, built: Design, level: float, cells: int, samples: int, symbols: np.ndarray | None
    ) -> np.ndarray:
        """In a long random stream, whichever symbols are given."""
        assert built.filters
        streams = int(np.clip(samples // cells // SAMPLES_PER_STREAM, FEWEST_STREAMS, STREAMS))
        sensor = built.sensor.at_level(level)
        return predict_errors(sensor, built.filters, self.pulses, built.decision_time_s, streams)

    @property
    def why_simulated_only(self) -> str | None:
        sensor, peak = self.design.sensor, self.arrivals.peak_time
        if peak > SYMBOLS / 3 * self.period_s:
            return "pulses that come this late are simulated only"
        # The theory takes the level to be even within each of its steps.
        rise = max(pulse.peak_time for pulse in self.arrivals.pulses)
        filled = np.minimum(np.reciprocal(sensor.off_rates), 3 * rise) @ sensor.binding_rates[-1]
        if self.period_s / self.pulses.steps > 2 * rise and filled > FEW_FILLED:
            return (
                "pulses that fill the receptors in so small a part of the period are simulated only"
            )
        # The filters' theory allows for growth.
        return "a cell that drifts is simulated only" if self.facts.drift else None

    def check_facts(self) -> None:
        if self.arrivals.delays.min() < -self.release_period_s:
            message = f"a release may be up to {self.release_period_s:g} s early. Shorten this."
            raise self.facts.origin.error(("transmitter", "delay"), message)


def survived_run(filters: Filters) -> str:
    """In words."""
    what = "of the highest or lowest level" if filters.channels[0].windows else "equal bits"
    return f"a run of {filters.longest_run} {what}"
