"""The design of a receiver that decodes one symbol at held concentrations."""

import math
from dataclasses import replace

import numpy as np

from crn_adm.channel import signal
from crn_adm.design import timing
from crn_adm.design.blueprint import Design
from crn_adm.design.comparators import Comparator, single_channel
from crn_adm.design.detectors import feedback, linear, moments
from crn_adm.design.sensor import Sensor
from crn_adm.spec import Model
from crn_adm.theory import bins
from crn_adm.theory.counts import CountLaw

LATCH = 401  # odd, so that a reporter never ties; a larger one settles sooner but flips more


def design_levels(model: Model) -> tuple[float, ...]:
    spread = model.level_tolerance
    return (1 - spread, 1.0, 1 + spread) if spread else (1.0,)


def wiring(model: Model, sensor: Sensor, latch: int = LATCH) -> list[Comparator]:
    """The model's comparators, as yet without weights."""
    if model.detector == "feedback" and model.channels > 1:
        return feedback.wiring(sensor)
    return [single_channel(i, model.channels, latch) for i in range(model.channels)]


def design_sensor(model: Model) -> Sensor:
    rates, k_off = signal.binding_rates(model), signal.off_rates(model)
    widths = np.diff(bins.bin_edges(k_off, model.threshold_factor), prepend=0)
    states = range(model.steps + 1)
    sensor = Sensor(
        receptors=0,
        binding_rates=(),
        off_rates=(),
        step_rates=tuple(np.repeat(model.steps_per_bin / widths, model.steps_per_bin).tolist()),
        bin_of_state=tuple(state // model.steps_per_bin for state in states),
        # Ticks add their own noise to T_u. At 1.2 a receptor, the bins' noise still dominates.
        clock_rate=float(f"{1.2 * rates[1].sum():.4g}"),
    ).meeting(model)
    if model.detector == "moments":
        return sensor
    # Sharper detectors can use a finer clock, and a report from every step.
    sensor = replace(sensor, bin_of_state=tuple(states), clock_rate=2 * sensor.clock_rate)
    return linear.with_best_steps(sensor, wiring(model, sensor), design_levels(model))


def design_comparators(
    model: Model, sensor: Sensor, law: CountLaw, latch: int = LATCH, *, tune: bool
) -> tuple[Comparator, ...]:
    if model.detector == "moments":
        return moments.comparators(sensor, law, latch, tune=tune)
    return linear.fitted(wiring(model, sensor, latch), law)


def design_receiver(model: Model) -> Design:
    sensor, levels = design_sensor(model), design_levels(model)
    comparators = design_comparators(model, sensor, sensor.law(levels), tune=len(levels) > 1)
    pair_rate = timing.pair_rate(model.cell_litres)
    activator = timing.signal_molecules(sensor, pair_rate)
    seconds = timing.sensing_time(sensor, activator * pair_rate, min(levels))
    seconds += timing.settling_time(comparators, pair_rate)
    decision_time = timing.to_digits(seconds, 2, math.ceil)
    return Design(sensor, comparators, activator, timing.RELAY_RATE, pair_rate, decision_time)
