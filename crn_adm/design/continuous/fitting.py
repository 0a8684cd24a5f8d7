"""Choosing a continuous cell's chain, weights and filters for the channel's own pulse.

The linear theory's error is minimised, in the cell as designed and in some that differ from it.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from crn_adm.design import timing
from crn_adm.design.continuous.filters import MAX_PRODUCTS, ChannelFilter, Filters, Fold, Window
from crn_adm.design.continuous.fitter import (
    FASTEST_FOLLOWING,
    NUDGE,
    REPORTERS,
    Case,
    Choice,
    Fitter,
    minimised,
    three_digits,
    with_even_thresholds,
)
from crn_adm.design.continuous.prediction import STREAMS, output_pools, readings, theory
from crn_adm.design.continuous.reports import SYMBOLS, Pulses
from crn_adm.design.continuous.thresholds import with_thresholds
from crn_adm.design.sensor import Sensor
from crn_adm.design.spread import stratified
from crn_adm.spec.model import Model, Release
from crn_adm.theory import pools

# No cell is exact, and no distance is.
LEAST_SPREAD, CELLS = 0.1, 8
STRETCHES = (0.8, 1.25)  # of the distance
LARGEST_WEIGHTS = (1, 2, 4, 6, 8, 11, 15, 20, 28)
USUAL_WEIGHT = 12  # the largest, until one of those is chosen


def fit(model: Model, pulses: Pulses) -> tuple[Sensor, Filters, float]:
    """The sensor, the filters, and the time after a release at which they are read."""
    sensor = _first_sensor(model)
    short = replace(pulses, symbols=SYMBOLS)  # which is quicker, and enough to choose the chain
    nominal = Fitter(model, [Case(sensor, short, np.ones(len(pools.POOLS)), 0.0)])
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
    read_s = three_digits(choice.read * period)
    if model.levels > 2:
        filters = _with_thresholds(sensor, filters, pulses, read_s)
    return sensor, filters, read_s


def rough_error(model: Model, pulses: Pulses) -> float:
    """With the chain and the filter from which `fit` starts, to compare one model with another."""
    short = replace(pulses, symbols=SYMBOLS)
    fitter = Fitter(model, [Case(_first_sensor(model), short, np.ones(len(pools.POOLS)), 0.0)])
    choice, weights = fitter.start()
    tokens = fitter.tokens(USUAL_WEIGHT * fitter.best_weights(choice, weights))
    return float(fitter.outcome(choice, tokens)[0].mean())


def _with_thresholds(sensor: Sensor, filters: Filters, pulses: Pulses, read_s: float) -> Filters:
    """For the later bits. Receptors saturate, so the best are not quite midway between levels."""
    following, dilution = (
        theory(sensor, filters, pulses, read_s).margins.following,
        filters.dilution_rate,
    )
    shares = np.minimum(FASTEST_FOLLOWING / pulses.period_s / following, 1)
    slowed = (
        replace(
            x,
            pair_rates=(
                *x.pair_rates[:-1],
                min(three_digits(share * x.pair_rates[-1]), x.pair_rates[-1]),
            ),
        )
        for x, share in zip(filters.channels, shares, strict=True)
    )
    filters = replace(filters, channels=tuple(slowed))
    x = theory(sensor, filters, pulses, read_s).margins
    even = with_even_thresholds(filters.channels, x, pulses, dilution)
    found = readings(sensor, replace(filters, channels=tuple(even)), pulses, read_s, STREAMS)

    own = np.arange(pulses.levels - 1)
    trials = (
        found.thresholds
        + np.linspace(-0.8, 0.8, 65)[:, None, None] * (np.abs(x.eye) * pulses.digits[0])[:, None]
    )
    errors = np.array([found.crossings(trial, found.threshold_noise) for trial in trials])
    both_ways = errors[:, 2 * own, :, own] + errors[:, 2 * own + 1, :, own]
    best = np.take_along_axis(trials, both_ways.argmin(1).T[None], 0)[0]
    each = zip(filters.channels, output_pools(x), best, x.following.tolist(), strict=True)
    return replace(filters, channels=tuple(_rounded(with_thresholds(*y, dilution)) for y in each))


def _rounded(own: ChannelFilter) -> ChannelFilter:
    """To four digits, since eight levels leave no room for three. No rate passes the pair rate."""

    def digits(rate: float) -> float:
        return timing.to_digits(rate, 4, math.floor)

    def both(rates: tuple[float, float]) -> tuple[float, float]:
        return digits(rates[0]), digits(rates[1])

    windows = (Window(digits(x.on_rate), both(x.off_rates), x.reporters) for x in own.windows)
    if fold := own.fold:
        fold = Fold(both(fold.copy_rates), digits(fold.inflow), digits(fold.decay), fold.pair_rate)
    return replace(own, windows=tuple(windows), fold=fold)


def _first_sensor(model: Model) -> Sensor:
    """A group of steps ends at each bound time at which two neighbouring ligands are as likely."""
    off_rates = np.sort([x.k_off for x in model.ligands])[::-1][: 1 if model.is_specific else None]
    edges = np.diff(np.log(off_rates)) / np.diff(off_rates)
    steps = np.repeat(model.steps_per_bin / np.diff(edges, prepend=0), model.steps_per_bin)
    chain = tuple(steps.tolist()), tuple(range(len(steps) + 1))
    return Sensor(0, (), (), *chain, 0.0, power=model.given_power).in_world(model)


def _best_sensor(nominal: Fitter, choice: Choice, weights: np.ndarray) -> Sensor:
    """The rate of each group of steps and, if it is asked for, each ligand's share of power."""
    model, (case,) = nominal.model, nominal.cases
    groups = model.steps // model.steps_per_bin
    amounts = np.array([x.bit1_molecules if isinstance(x, Release) else 1.0 for x in model.signals])

    def sensor(logs: np.ndarray, rounded: Callable[[float], float] = float) -> Sensor:
        steps = case.sensor.step_rates * np.exp(logs[:groups]).repeat(model.steps_per_bin)
        power = np.exp(logs[groups:])
        power = power * amounts.sum() / (power @ amounts) if len(power) else model.given_power
        changed = {"step_rates": tuple(map(rounded, steps)), "power": tuple(map(float, power))}
        return replace(case.sensor, **changed).in_world(model)  # type: ignore[arg-type]

    def cost(logs: np.ndarray) -> float:
        fitter = Fitter(model, [case._replace(sensor=sensor(logs))])
        errors = fitter.outcome(
            choice, fitter.tokens(USUAL_WEIGHT * fitter.best_weights(choice, weights))
        )[0]
        return math.log(errors.mean() + 1e-300)

    size = groups + len(amounts) * (model.power == "optimised" and len(amounts) > 1)
    if not size:
        return case.sensor

    def cost_and_slopes(logs: np.ndarray) -> tuple[float, np.ndarray]:
        here = cost(logs)
        return here, np.array([cost(logs + d) - here for d in NUDGE * np.eye(size)]) / NUDGE

    bounds = [(-1.0, 1.0)] * groups + [(-3.0, 3.0)] * (size - groups)
    return sensor(minimised(cost_and_slopes, np.zeros(size), bounds, 8), three_digits)


def _cases(model: Model, sensor: Sensor, pulses: Pulses) -> list[Case]:
    exact = np.ones(len(pools.POOLS))
    cases = [Case(sensor, replace(pulses, stretch=x), exact, 0.0) for x in (1.0, *STRETCHES)]
    if model.levels > 2:  # whose thresholds are fixed amounts, which no filter makes robust
        return cases[:1]
    sd, ligands, steps = (
        max(model.spread.rates, LEAST_SPREAD),
        sensor.ligands,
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
