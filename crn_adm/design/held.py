"""The design of a receiver that decodes one symbol at held concentrations."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from crn_adm.channel import signal
from crn_adm.design import timing
from crn_adm.design.blueprint import Design
from crn_adm.design.comparators import Comparator, balanced, single_channel
from crn_adm.design.detectors import feedback, given, linear, moments, trellis
from crn_adm.design.power import best_power
from crn_adm.design.prediction import bit_errors
from crn_adm.design.sensor import Sensor
from crn_adm.design.spread import spread_law
from crn_adm.spec import Model
from crn_adm.theory.counts import CountLaw

LATCH = 401  # odd, so that a reporter never ties; a larger one settles sooner but flips more
FITTED_CELLS = 4096  # of a population, for the fits that follow each case's tail
SMALLEST_FIRST = ("linear", "trellis", "feedback")  # and quickest; `auto` chooses among them
WORTH_MORE_REACTIONS = 1.1  # times fewer errors, for `auto` to take a larger detector
NEVER = 1e-12  # an error rate that `auto` does not try to better


def design_levels(model: Model) -> tuple[float, ...]:
    spread = model.level_tolerance
    return (1 - spread, 1.0, 1 + spread) if spread else (1.0,)


def wiring(model: Model, sensor: Sensor, latch: int = LATCH) -> list[Comparator]:
    """The model's comparators, as yet without weights."""
    if model.detector == "trellis":
        return trellis.wiring(sensor)
    if model.detector == "feedback" and model.channels > 1:
        # A gate counts on the exact sizes of its votes.
        return feedback.wiring(sensor, 0 if model.spread.amounts else feedback.LOOKAHEAD)
    reporters = [single_channel(i, model.channels, latch) for i in range(model.channels)]
    return list(map(balanced, reporters)) if model.spread or model.training else reporters


def design_sensor(model: Model) -> Sensor:
    """The same with or without `training` or `weights`, so that those meet the counts they know."""
    return _sensor(model.derived, design_power(model.derived))


@lru_cache(maxsize=8)
def design_power(model: Model) -> tuple[float, ...]:
    """The factor on each ligand's release, if they are optimised: in turn with the chain."""
    power: tuple[float, ...] = ()
    if model.power == "optimised" and model.channels > 1:
        # The trellis makes nearly the same errors as feedback, whose fits are quicker to follow.
        model = (
            model
            if model.detector in ("moments", "linear")
            else replace(model, detector="feedback")
        )
        for _ in range(2):
            sensor = _sensor(model, power)
            power = best_power(model, sensor, wiring(model, sensor), design_levels(model))
    return power


def _sensor(model: Model, power: tuple[float, ...]) -> Sensor:
    # Ticks add their own noise to T_u. At 1.2 a receptor, the bins' noise still dominates.
    clock_rate = float(f"{1.2 * (signal.binding_rates(model)[1] * (power or 1)).sum():.4g}")
    sensor = Sensor(0, (), (), (), (), clock_rate, power=power).in_world(model)
    if model.detector == "moments":
        return moments.with_chain(sensor, model.threshold_factor, model.steps_per_bin)
    # Sharper detectors can use a finer clock, and a report from every step.
    sensor = replace(
        sensor,
        step_rates=(1.0,) * model.steps,
        bin_of_state=tuple(range(model.steps + 1)),
        clock_rate=2 * clock_rate * _clock_share(model),
    )
    if model.detector == "trellis":
        return trellis.with_best_steps(sensor, design_levels(model))
    return linear.with_best_steps(sensor, wiring(model, sensor), design_levels(model))


def _clock_share(model: Model) -> float:
    """Where cells differ, a slower clock is as good, and its weights are easier to make whole."""
    variance = model.spread.level**2 + model.spread.rates**2
    if model.detector == "trellis":
        variance += float(np.var(design_levels(model)))
    return timing.to_digits(1 / max(1, 0.2 * model.receptors * min(variance, 0.05)), 1, round)


def design_comparators(
    model: Model,
    sensor: Sensor,
    law: CountLaw,
    latch: int = LATCH,
    *,
    tune: bool,
    refine: bool = False,
) -> tuple[Comparator, ...]:
    """For this law of a typical cell and the spread around it, or for what the user gives."""
    given.check_columns(model, sensor)
    if model.weights:
        return given.built(model, law, latch)
    if model.training:
        cells = given.training_law(model.training, model.channels)
        differ = len(cells) > 2**model.channels
    else:
        cells = spread_law(law, sensor, model.spread)
        differ = cells is not law
    if model.detector == "trellis":
        return trellis.fitted(sensor, cells, refine=refine or differ or model.level_tolerance > 0)
    if differ:
        cells, tune = cells[np.arange(min(len(cells), FITTED_CELLS))], True
    reporters = wiring(model, sensor, latch)
    if model.detector == "moments" and not model.training:
        return moments.comparators(sensor, cells, reporters, tune=tune)
    return linear.fitted(reporters, cells, model.spread.amounts)


def design_receiver(model: Model) -> Design:
    if model.detector == "auto" and model == model.derived:
        return _best_design(model)
    if model.detector == "auto":
        (model,) = choices(model)
        return replace(design_receiver(model), detector=model.detector)
    sensor, levels = design_sensor(model), design_levels(model)
    tune = len(levels) > 1 or bool(sensor.zones or sensor.power)
    comparators = design_comparators(model, sensor, sensor.law(levels), tune=tune)
    pair_rate = timing.pair_rate(model.cell_litres, model.max_rate)
    activator = timing.signal_molecules(sensor, pair_rate)
    design = Design(sensor, comparators, activator, timing.RELAY_RATE, pair_rate, 0.0)
    return replace(design, decision_time_s=decision_time(model, design))


def decision_time(model: Model, design: Design) -> float:
    """When this design's bits can be read, at the model's `max_rate`."""
    pair_rate = timing.pair_rate(model.cell_litres, model.max_rate)
    arming_rate = timing.signal_molecules(design.sensor, pair_rate) * pair_rate
    # A cell that is two standard deviations slow must be ready too.
    slow = math.exp(-2 * math.hypot(model.spread.level, model.spread.rates))
    sensing = timing.sensing_time(design.sensor, arming_rate, slow * min(design_levels(model)))
    settling = timing.settling_time(design.comparators, pair_rate)
    return timing.read_after(sensing, settling, model.max_rate)


@lru_cache(maxsize=4)
def _best_design(model: Model) -> Design:
    """Of the detectors from the smallest up, the one with the least predicted error."""
    best, least = None, math.inf
    for detector in SMALLEST_FIRST:
        # What feedback stores is right for one amount of each species.
        if least < NEVER or (detector == "feedback" and model.spread.amounts):
            break
        design = design_receiver(replace(model, detector=detector))
        law = spread_law(design.sensor.law(design_levels(model)), design.sensor, model.spread)
        cases = np.arange(min(len(law), 4 * FITTED_CELLS))
        error = float(bit_errors(design.comparators, law[cases]).mean())
        if WORTH_MORE_REACTIONS * error < least:
            best, least = replace(design, detector=detector), error
    assert best is not None
    return best


def choices(model: Model) -> list[Model]:
    """The model with each detector that `auto` may stand for: the best, then the quicker ones."""
    if model.detector != "auto":
        return [model]
    best = SMALLEST_FIRST.index(_best_design(model.derived).detector)
    found = [replace(model, detector=detector) for detector in SMALLEST_FIRST[best::-1]]
    # A user's counts or weights belong to the best one's chain.
    return found if model == model.derived else found[:1]
