"""The design of a receiver that decodes pulse after pulse: its cycle, thresholds and period."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import scipy
from scipy.special import log_ndtr

from crn_adm.channel.arrivals import Arrivals
from crn_adm.design import timing, wiring
from crn_adm.design.blueprint import Cycle, Design
from crn_adm.design.detectors.base import LATCH, detector_for
from crn_adm.design.held import choices, design_comparators, design_sensor, untuned_sensor
from crn_adm.design.intersymbol import opening_law, pulsed_law
from crn_adm.design.prediction import bit_errors, decision_cases, errors_by_type
from crn_adm.design.sensor import Sensor
from crn_adm.design.stores import Learning, design_learning, longest_window
from crn_adm.design.trained import after_pilots
from crn_adm.errors import InputError
from crn_adm.spec.model import Model, Spread
from crn_adm.theory.counts import CountLaw

MAX_LATCH = 20_001
CLEARING_CONSTANTS = 20  # time constants of the slowest thing that the clear signal waits for
ROUGH_WINDOWS = (1.0, 0.4)  # of the usual length
NEAR_FLOOR = 1.1  # unasked, the period is the shortest that errs at most this much more than any


def design_stream(model: Model, target_ber: float | None = None) -> Design:
    """For the model's period; without one, or with a target, the period is chosen."""
    arrivals = Arrivals(model)
    # Pilots bring every cell close to the nominal one, so the detector is fitted to that.
    model = replace(model, spread=Spread()) if model.pilots else model
    period = model.symbol_period_s
    for choice in choices(model):
        planner = _Planner(choice, arrivals, design_sensor(choice))
        if period is None or target_ber is not None:
            return planner.fastest(target_ber)
        if period >= planner.shortest:
            return planner.at(period)
    raise InputError(
        f"{model.name}: transmitter.symbol_period: this receiver needs {planner.shortest:g} s "
        f"or more to sample, settle and clear, not {period:g} s. Give a longer period, or "
        "leave it out to have one chosen."
    )


def predict_stream(
    model: Model,
    design: Design,
    arrivals: Arrivals,
    level: float = 1.0,
    cases: int = 2048,
    samples: int = 100_000,
) -> np.ndarray:
    """Each channel's error probability in a long random stream."""
    assert design.cycle is not None
    link = arrivals, design.cycle, design.signal_molecules * design.pair_rate
    sensor, comparators = design.sensor.at_level(level), list(design.comparators)
    if not design.learning:
        return errors_by_type(comparators, sensor, lambda x: pulsed_law(x, *link, cases), samples)
    laws = pulsed_law(sensor, *link, cases), partial(opening_law, sensor, *link)
    return bit_errors(*after_pilots(model, design.learning, comparators, *laws), samples)


def rough_error(model: Model, arrivals: Arrivals, period: float) -> float:
    """With no tuning and a plain sampling window, to compare one model with another."""
    planner = _Planner(model, arrivals, sensor := untuned_sensor(model))
    if period < planner.shortest:
        return math.inf
    cycle_for, start = planner.cycles(period, planner.settling(planner.latch(period)))
    windows = (cycle_for(start + np.log([1, share])) for share in ROUGH_WINDOWS)
    laws = (planner.law(cycle, 64) for cycle in windows)
    return min(math.exp(_rough_log_error(x, sensor)) / len(x) / sensor.channels for x in laws)


class _Planner:
    def __init__(self, model: Model, arrivals: Arrivals, sensor: Sensor) -> None:
        self.model, self.arrivals, self.sensor = model, arrivals, sensor
        self.pair_rate = timing.pair_rate(model.cell_litres, model.max_rate)
        self.signal = timing.signal_molecules(sensor, self.pair_rate)
        self.clearing = CLEARING_CONSTANTS / min(timing.RELAY_RATE, self.signal * self.pair_rate)
        self.peak, self.rise = arrivals.peak_time, arrivals.rise_share
        overhead = self.clearing + self.settling(MAX_LATCH)
        self.shortest = timing.to_digits(1.5 * overhead, 2, math.ceil)

    def settling(self, latch: int) -> float:
        comparators = detector_for(self.model).wiring(self.sensor, latch)
        return timing.settling_time(comparators, self.pair_rate) + 5 / timing.RELAY_RATE

    def law(
        self,
        cycle: Cycle,
        cases: int,
        levels: tuple[float, ...] = (1.0,),
        sensor: Sensor | None = None,
    ) -> CountLaw:
        arming_rate = self.signal * self.pair_rate
        return pulsed_law(sensor or self.sensor, self.arrivals, cycle, arming_rate, cases, levels)

    def latch(self, period: float) -> int:
        """A larger latch settles sooner, at the price of more events."""
        latches = range(LATCH, MAX_LATCH, 200)
        place = bisect_left(latches, True, key=lambda n: self.settling(n) <= period / 12)
        return (*latches, MAX_LATCH)[place]

    def at(self, period: float) -> Design:
        latch = self.latch(period)
        cycle = self.best_cycle(period, self.settling(latch))
        sensor, learning = self.calibrated(cycle)
        law_of = partial(self.law, cycle, 512, detector_for(self.model).levels)
        is_uneven = learning is not None and len(learning.patterns) < sensor.channels
        comparators = design_comparators(self.model, sensor, law_of, latch, is_uneven=is_uneven)
        timed = (self.signal, timing.RELAY_RATE, self.pair_rate, cycle.read_s)
        return Design(sensor, comparators, *timed, learning=learning, cycle=cycle)

    def error(self, design: Design) -> float:
        """With nothing to learn, and no noise from learning it."""
        untaught = replace(design, learning=None)
        return float(predict_stream(self.model, untaught, self.arrivals).mean())

    def calibrated(self, cycle: Cycle) -> tuple[Sensor, Learning | None]:
        """With pilots, the clock starts where they would bring it in the nominal cell."""
        if not self.model.pilots:
            return self.sensor, None
        law, clock_rate = self.law(cycle, 512), self.sensor.clock_rate
        arming_rate = self.signal * self.pair_rate
        opening = partial(opening_law, self.sensor, self.arrivals, cycle, arming_rate)
        learning, clock_rate = design_learning(self.model, law, opening, clock_rate, self.pair_rate)
        return replace(self.sensor, clock_rate=clock_rate), learning

    def cycles(
        self, period: float, settling: float
    ) -> tuple[Callable[[np.ndarray], Cycle], np.ndarray]:
        """A cycle for the logarithms of a window's start and length, and a usual pair of those."""
        spare = period - self.clearing - settling
        longest = longest_window(self.sensor, self.peak) if self.model.pilots else math.inf

        def cycle(logs: np.ndarray) -> Cycle:
            sample = min(self.peak * math.exp(logs[0]), 0.9 * period)
            hold = sample + min(self.peak * math.exp(logs[1]), spare, longest)
            counted = min(hold + timing.chain_time(self.sensor), sample + spare)
            read = counted + settling
            times = (sample, hold, counted, read, read + self.clearing / 10)
            return Cycle(period, *(float(f"{time:.6g}") for time in times))

        window = min(4, 0.7 * spare / self.peak, longest / self.peak)
        return cycle, np.log([min(self.rise, 0.5 * period / self.peak), window])

    def best_cycle(self, period: float, settling: float) -> Cycle:
        cycle, start = self.cycles(period, settling)

        def log_error(logs: np.ndarray) -> float:
            link = self.arrivals, cycle(logs), self.signal * self.pair_rate
            laws = ((pulsed_law(x, *link, 128, is_rough=True), x) for x in self.sensor.each_type)
            return float(np.logaddexp.reduce([_rough_log_error(*x) for x in laws]))

        best = scipy.optimize.minimize(
            log_error,
            start,
            method="Nelder-Mead",
            options={
                "initial_simplex": start - 0.4 * np.array([[0, 0], [1, 0], [0, 1]]),
                "xatol": 0.05,
                "fatol": 0.01,
                "maxfev": 30,
            },
        )
        return cycle(best.x)

    def fastest(self, target_ber: float | None) -> Design:
        """Bisect for the shortest period, to two digits, whose predicted error meets the target."""
        sensing = timing.chain_time(self.sensor) + 5 / min(self.sensor.off_rates)
        low, high = self.shortest, max(150 * self.peak, 3 * sensing, 3 * self.shortest)
        best = self.at(high := timing.to_digits(high, 2, math.ceil))
        floor = self.error(best)
        if target_ber is not None and floor > target_ber:
            raise InputError(
                f"{self.model.name}: no period reaches a bit error rate of {target_ber:g}. Even at "
                f"{high:g} s the predicted rate is {floor:.2e}. Raise the target or "
                "receiver.receptors, or use a sharper receiver.detector."
            )
        target = target_ber or max(NEAR_FLOOR * floor, 1e-6)
        while low < (period := timing.to_digits(math.sqrt(low * high), 2, round)) < high:
            if self.error(trial := self.at(period)) <= target:
                best, high = trial, period
            else:
                low = period
        return best


def _rough_log_error(law: CountLaw, sensor: Sensor) -> float:
    """A quick Gaussian stand-in for the error, good enough to rank sampling windows."""
    unmixing, errors = np.pad(np.linalg.pinv(sensor.bins()), ((0, 0), (0, 1))), []
    voters = (c for c in wiring.wired(sensor, LATCH) if c.when_on)
    for voter, (ligand, _) in zip(voters, wiring.thresholds(sensor), strict=True):
        near, on, *_ = decision_cases(voter, (), law)
        p, ticks, weights = near.outcomes, near.ticks, unmixing[ligand]
        signal_mean, clock_mean = p @ weights, (p * ticks).sum(1)
        estimates = signal_mean / np.maximum(clock_mean, 1e-300)
        thresholds = np.linspace(estimates[~on].mean(), estimates[on].mean(), 40)[:, None]
        mean = signal_mean - thresholds * clock_mean
        square = p @ weights**2 - 2 * thresholds * ((p * ticks) @ weights)
        square = square + thresholds**2 * (p * ticks * (1 + ticks + ticks / near.shape)).sum(1)
        z = mean * np.sqrt(law.receptors / np.maximum(square - mean**2, 1e-300))
        errors.append(np.logaddexp.reduce(log_ndtr(np.where(on, -z, z)), axis=1).min())
    return float(np.logaddexp.reduce(errors))
