"""Choosing a continuous cell's chain, weights and filters for the channel's own pulse.

The linear theory's error is minimised, in the cell as designed and in some that differ from it.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from crn_adm.design.continuous.filters import MAX_PRODUCTS, ChannelFilter, Filters
from crn_adm.design.continuous.fitter import (
    NUDGE,
    REPORTERS,
    Case,
    Choice,
    Fitter,
    minimised,
    three_digits,
)
from crn_adm.design.continuous.reports import Pulses
from crn_adm.design.sensor import Sensor
from crn_adm.design.spread import stratified
from crn_adm.spec.model import Model, Release
from crn_adm.theory import pools

# No cell is exact, and no distance is.
LEAST_SPREAD, CELLS = 0.1, 8
STRETCHES = (0.8, 1.25)  # of the distance
LARGEST_WEIGHTS = (4, 6, 8, 11, 15, 20, 28)
USUAL_WEIGHT = 12  # the largest, until one of those is chosen


def fit(model: Model, pulses: Pulses) -> tuple[Sensor, Filters, float]:
    """The sensor, the filters, and the time after a release at which they are read."""
    sensor = _first_sensor(model)
    nominal = Fitter(model, [Case(sensor, pulses, np.ones(len(pools.POOLS)), 0.0)])
    choice, weights = nominal.start()
    for _ in range(2):
        choice = nominal.best_choice(choice, weights)
        weights = USUAL_WEIGHT * nominal.best_weights(choice, weights)
    sensor = _best_sensor(nominal, choice, weights)

    robust = Fitter(model, _cases(model, sensor, pulses))
    choice = robust.best_choice(
        choice, weights := USUAL_WEIGHT * robust.best_weights(choice, weights)
    )
    unit = robust.best_weights(choice, weights)
    weights = min(
        (_whole(largest * unit) for largest in LARGEST_WEIGHTS),
        key=lambda x: robust.cost(choice, robust.tokens(x)),
    )
    choice = robust.best_choice(choice, weights)
    choice = choice._replace(gains=np.rint(choice.gains))
    weights = robust.polished(choice, weights)
    choice = robust.best_choice(choice, weights, keeps_gains=True)

    period, rates = pulses.period_s, nominal.chemistry(choice).rates[0]
    pair_rates = (nominal.pair_rate,) * (len(pools.POOLS) + 1)
    channels = (
        ChannelFilter(tuple(w), tuple(map(three_digits, k)), pair_rates, REPORTERS)
        for w, k in zip(weights.astype(int).tolist(), rates, strict=True)
    )
    gains, relays = tuple(choice.gains.astype(int).tolist()), tuple(nominal.relay_rates.tolist())
    filters = Filters(period, gains, tuple(channels), relays, model.dilution_rate)
    return sensor, filters, three_digits(choice.read * period)


def _first_sensor(model: Model) -> Sensor:
    """A group of steps ends at each bound time at which two neighbouring ligands are as likely."""
    off_rates = np.sort([x.k_off for x in model.ligands])[::-1]
    edges = np.diff(np.log(off_rates)) / np.diff(off_rates)
    steps = np.repeat(model.steps_per_bin / np.diff(edges, prepend=0), model.steps_per_bin)
    chain = tuple(steps.tolist()), tuple(range(len(steps) + 1))
    return Sensor(0, (), (), *chain, 0.0).in_world(model)


def _best_sensor(nominal: Fitter, choice: Choice, weights: np.ndarray) -> Sensor:
    """The rate of each group of steps and, if it is asked for, each ligand's share of power."""
    model, (case,) = nominal.model, nominal.cases
    groups = model.channels - 1
    amounts = np.array([x.bit1_molecules if isinstance(x, Release) else 1.0 for x in model.signals])

    def sensor(logs: np.ndarray, rounded: Callable[[float], float] = float) -> Sensor:
        steps = case.sensor.step_rates * np.exp(logs[:groups]).repeat(model.steps_per_bin)
        power = np.exp(logs[groups:])
        power = power * amounts.sum() / (power @ amounts) if len(power) else power
        changed = {"step_rates": tuple(map(rounded, steps)), "power": tuple(power.tolist())}
        return replace(case.sensor, **changed).in_world(model)  # type: ignore[arg-type]

    def cost(logs: np.ndarray) -> float:
        fitter = Fitter(model, [case._replace(sensor=sensor(logs))])
        errors = fitter.outcome(
            choice, fitter.tokens(USUAL_WEIGHT * fitter.best_weights(choice, weights))
        )[0]
        return math.log(errors.mean() + 1e-300)

    if not groups:
        return case.sensor
    size = groups + model.channels * (model.power == "optimised")

    def cost_and_slopes(logs: np.ndarray) -> tuple[float, np.ndarray]:
        here = cost(logs)
        return here, np.array([cost(logs + d) - here for d in NUDGE * np.eye(size)]) / NUDGE

    bounds = [(-1.0, 1.0)] * groups + [(-3.0, 3.0)] * (size - groups)
    return sensor(minimised(cost_and_slopes, np.zeros(size), bounds, 8), three_digits)


def _cases(model: Model, sensor: Sensor, pulses: Pulses) -> list[Case]:
    exact = np.ones(len(pools.POOLS))
    cases = [Case(sensor, replace(pulses, stretch=x), exact, 0.0) for x in (1.0, *STRETCHES)]
    sd, ligands, steps = (
        max(model.spread.rates, LEAST_SPREAD),
        sensor.channels,
        len(sensor.step_rates),
    )
    half = stratified(CELLS // 2, 2 * ligands + steps + len(exact))
    for scores in np.r_[half, -half] / half.std():
        on, off, step, own = np.split(np.exp(sd * scores), np.cumsum([ligands, ligands, steps]))
        varied = replace(
            sensor,
            binding_rates=tuple(map(tuple, sensor.binding_rates * on)),
            off_rates=tuple(sensor.off_rates * off),
            step_rates=tuple(sensor.step_rates * step),
        )
        # A pool has a rate for each sign, so their mean varies less. Four rates make the skew.
        cases.append(Case(varied, cases[0].pulses, own**0.8, 2 * sd))
    return cases


def _whole(weights: np.ndarray) -> np.ndarray:
    while np.abs(np.rint(weights)).sum(0).max() > MAX_PRODUCTS:
        weights = 0.95 * weights
    return np.asarray(np.rint(weights))
