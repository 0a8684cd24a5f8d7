"""One cell for a stream of pulses. Signals from outside tell it when to sample, hold and clear.

With pilots, two more tell it when to learn.
"""

import math
from dataclasses import replace

import numpy as np

from crn_adm.chemistry import compiler, learning, names, resetting
from crn_adm.chemistry.sensing import Parts
from crn_adm.design import readiness
from crn_adm.design.blueprint import Cycle, Design
from crn_adm.design.cycle import design_stream, predict_stream
from crn_adm.design.stores import in_turn
from crn_adm.kinds.base import CellKind, ControlSignal, Frame, refuse_on_off_keying
from crn_adm.network import Network, Species
from crn_adm.spec import Model

CASES, FEWER_CASES = 2048, 256  # of the symbols around one, for a prediction and for a rough one


class ClockedCell(CellKind):
    @classmethod
    def design_for(cls, model: Model, target_ber: float | None = None) -> Design:
        refuse_on_off_keying(model)
        return design_stream(model, target_ber)

    @property
    def cycle(self) -> Cycle:
        if self.design.cycle is None:
            raise KeyError("cycle")  # of a stored design that is damaged
        return self.design.cycle

    @property
    def period_s(self) -> float:
        return self.cycle.period_s

    @property
    def bits_per_s(self) -> float:
        every = self.facts.pilots and self.facts.pilot_every
        return super().bits_per_s * (every / (every + 1) if every else 1)

    def motifs(self) -> Parts:
        design = self.design
        if not design.learning:
            yield from self._resetting()
            return
        tick_rate = design.learning.tick_share * design.pair_rate
        parts = learning.with_gain_on_clock(self._resetting(), tick_rate)
        yield from learning.with_copied_messengers(parts, design)
        yield from learning.learner(design)

    def _resetting(self) -> Parts:
        design = self.design
        activator = Species(names.ACTIVATOR, name="sample signal", role="control", held=True)
        yield from compiler.receptors(self.facts, design, activator, is_reset=True)
        yield from compiler.weighted_sums(design)
        for c in design.comparators:
            yield from compiler.decision(design, c, primed=False)
            yield from resetting.comparator_reset(c, design.pair_rate)

    def designed_signals(self) -> list[ControlSignal]:
        cycle, molecules = self.cycle, self.design.signal_molecules
        hold = ControlSignal(names.HOLD, molecules, cycle.hold_s, cycle.clear_s)
        signals = [
            ControlSignal(names.ACTIVATOR, molecules, cycle.sample_s, cycle.hold_s),
            hold,
            ControlSignal(names.CLEAR, molecules, cycle.clear_s, cycle.sample_s),
        ]
        if plan := self.design.learning:
            pilots = {learning.TRAIN: math.inf, learning.AVERAGE: plan.averaged}
            signals += [hold._replace(id=id, pilots=pilots[id]) for id in learning.signals(plan)]
        return signals

    def framed(self, payload: np.ndarray) -> Frame:
        if not self.design.learning:
            return Frame.plain(payload)
        is_pilot = pilot_places(self.facts.pilots, self.facts.pilot_every, len(payload))
        symbols = np.empty((len(is_pilot), self.facts.channels), dtype=bool)
        symbols[is_pilot] = in_turn(self.design.learning.patterns, int(is_pilot.sum()))
        symbols[~is_pilot] = payload
        return Frame(symbols, is_pilot)

    def as_built(
        self, network: Network, levels: np.ndarray, changed: dict[str, float] | None = None
    ) -> Design:
        built, values = super().as_built(network, levels, changed), network.rates | (changed or {})

        def amount(id: str) -> int:
            return round(values.get(id, network[id].initial))

        comparators = tuple(
            replace(x, bias=int(np.sign(c.bias)) * amount(resetting.primer(c))) if c.bias else x
            for c, x in zip(self.design.comparators, built.comparators, strict=True)
        )
        built = replace(built, comparators=comparators, pair_rate=values[names.ARMING_RATE])
        if not built.learning:
            return built
        gain = amount(learning.GAIN)
        sensor = replace(built.sensor, clock_rate=built.sensor.clock_rate * gain)
        return replace(built, sensor=sensor, learning=replace(built.learning, store=gain))

    def errors(
        self, built: Design, level: float, cells: int, samples: int, symbols: np.ndarray | None
    ) -> np.ndarray:
        """In a long random stream, whichever symbols are given."""
        share = max(samples // cells, samples // 50)
        cases = CASES if share > 20 * CASES else FEWER_CASES
        return predict_stream(self.facts, built, self.arrivals, level, cases, share)

    @property
    def why_simulated_only(self) -> str | None:
        if list(self.signals) != self.designed_signals():
            return "a cell whose signals are off is simulated only"
        return super().why_simulated_only

    def why_unfinished(self, built: Design, read_s: float, level: float) -> str | None:
        return readiness.why_unsettled(built, self.cycle)

    def check_facts(self) -> None:
        refuse_on_off_keying(self.facts)
        if self.arrivals.delays.min() < max(self.cycle.hold_s - 2 * self.period_s, -self.period_s):
            message = "this is so early that a release two symbols on is sampled. Shorten it."
            raise self.facts.origin.error(("transmitter", "delay"), message)


def pilot_places(pilots: int, every: int | None, payload: int) -> np.ndarray:
    """Which symbols are pilots: the first few, then one between each run of `every` and the next.

    >>> "".join("-P"[int(x)] for x in pilot_places(2, 3, 9))
    'PP---P---P---'
    """
    before = [0] * pilots + list(range(every, payload, every) if pilots and every else ())
    return np.insert(np.zeros(payload, dtype=bool), np.array(before, dtype=int), True)
