"""The design of a receiver that decodes one symbol at held concentrations."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from crn_adm.channel import signal
from crn_adm.design import timing
from crn_adm.design.blueprint import Design
from crn_adm.design.comparators import Comparator
from crn_adm.design.detectors import given
from crn_adm.design.detectors.base import FITTED_CELLS, LATCH, Counts, detector_for
from crn_adm.design.power import best_power
from crn_adm.design.prediction import errors_by_type
from crn_adm.design.sensor import Sensor
from crn_adm.design.spread import spread_law
from crn_adm.spec import Model
from crn_adm.spec.combinations import detectors_for
from crn_adm.theory.counts import CountLaw

SMALLEST_FIRST = ("linear", "trellis", "feedback")  # and quickest; `auto` chooses among them
WORTH_MORE_REACTIONS = 1.1  # times fewer errors, for `auto` to take a larger detector
NEVER = 1e-12  # an error rate that `auto` does not try to better


def design_sensor(model: Model) -> Sensor:
    """The same with or without `training` or `weights`, so that those meet the counts they know."""
    return _sensor(model.derived, design_power(model.derived))


@lru_cache(maxsize=8)
def design_power(model: Model) -> tuple[float, ...]:
    """The factor on each ligand's release, as given, or optimised in turn with the chain."""
    power = model.given_power
    if model.power == "optimised" and len(model.ligands) > 1:
        if model.detector == "auto":
            model = replace(model, detector=detectors_for(model, SMALLEST_FIRST)[-1])
        model = replace(model, detector=detector_for(model).power_stand_in or model.detector)
        for _ in range(2):
            sensor, detector = _sensor(model, power), detector_for(model)
            power = best_power(model, sensor, detector.wiring(sensor), detector.levels)
    return power


def _sensor(model: Model, power: tuple[float, ...]) -> Sensor:
    return detector_for(model).with_chain(_without_chain(model, power))


def untuned_sensor(model: Model) -> Sensor:
    """Quick to make, and near enough to `design_sensor` to compare one model with another."""
    return detector_for(model).with_first_chain(_without_chain(model, model.given_power))


def _without_chain(model: Model, power: tuple[float, ...]) -> Sensor:
    # Ticks add their own noise to T_u. At 1.2 a receptor, the bins' noise still dominates.
    clock_rate = float(f"{1.2 * (signal.binding_rates(model)[-1] * (power or 1)).sum():.4g}")
    return Sensor(0, (), (), (), (), clock_rate, power=power).in_world(model)


def design_comparators(
    model: Model,
    sensor: Sensor,
    law_of: Callable[[Sensor], CountLaw],
    latch: int = LATCH,
    *,
    is_ideal: bool = False,
    is_uneven: bool = False,
) -> tuple[Comparator, ...]:
    """For the law in a typical cell and the spread around it, or for what the user gives."""
    given.check_columns(model, sensor)
    if model.weights:
        return given.built(model, law_of(sensor), latch)
    comparators: tuple[Comparator, ...] = ()
    for receptors in sensor.each_type:
        if model.training:
            cells = given.training_law(model.training, model.channels)
            differ = len(cells) > 2**model.channels
        else:
            cells = spread_law(law := law_of(receptors), receptors, model.spread)
            differ = cells is not law
        counts = Counts(cells, differ, is_ideal, is_uneven)
        comparators += detector_for(model).fitted(receptors, counts, latch)
    return comparators


def design_receiver(model: Model) -> Design:
    if model.detector == "auto" and model == model.derived:
        return _best_design(model)
    if model.detector == "auto":
        (model,) = choices(model)
        return replace(design_receiver(model), detector=model.detector)
    sensor, levels = design_sensor(model), detector_for(model).levels
    is_ideal = len(levels) == 1 and not (
        sensor.zones or sensor.power or model.cross_binding * model.is_specific
    )
    comparators = design_comparators(model, sensor, lambda x: x.law(levels), is_ideal=is_ideal)
    pair_rate = timing.pair_rate(model.cell_litres, model.max_rate)
    activator = timing.signal_molecules(sensor, pair_rate)
    design = Design(sensor, comparators, activator, timing.RELAY_RATE, pair_rate, 0.0)
    return replace(design, decision_time_s=decision_time(model, design))


def decision_time(model: Model, design: Design) -> float:
    """When this design's bits are read, at the model's `max_rate`."""
    return timing.to_digits(time_needed(model, design.sensor, design.comparators), 2, math.ceil)


def time_needed(model: Model, sensor: Sensor, comparators: Sequence[Comparator]) -> float:
    """For every receptor to report, and every latch to settle."""
    pair_rate = timing.pair_rate(model.cell_litres, model.max_rate)
    arming_rate = timing.signal_molecules(sensor, pair_rate) * pair_rate
    # A cell that is two standard deviations slow must be ready too.
    slow = math.exp(-2 * math.hypot(model.spread.level, model.spread.rates))
    lowest = slow * (1 - model.level_tolerance)
    sensing = max(timing.sensing_time(x, arming_rate, lowest) for x in sensor.each_type)
    settling = timing.settling_time(comparators, pair_rate)
    return timing.read_after(sensing, settling, model.max_rate)


@lru_cache(maxsize=4)
def _best_design(model: Model) -> Design:
    """Of the detectors from the smallest up, the one with the least predicted error."""
    best, least = None, math.inf

    def fitted_cells(sensor: Sensor) -> CountLaw:
        law = spread_law(sensor.law(detector.levels), sensor, model.spread)
        return law[np.arange(min(len(law), 4 * FITTED_CELLS))]

    for name in detectors_for(model, SMALLEST_FIRST):
        detector = detector_for(replace(model, detector=name))
        if least < NEVER or (detector.needs_exact_amounts and model.spread.amounts):
            break
        design = design_receiver(detector.model)
        error = float(errors_by_type(design.comparators, design.sensor, fitted_cells).mean())
        if WORTH_MORE_REACTIONS * error < least:
            best, least = replace(design, detector=name), error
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
