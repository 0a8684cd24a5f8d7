"""Sharing a fixed total of molecules among the channels, for the least error."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import scipy

from crn_adm.design.comparators import Comparator
from crn_adm.design.detectors import moments
from crn_adm.design.detectors.fitting import Fit, best_fit
from crn_adm.design.prediction import DecisionCases, decision_cases
from crn_adm.design.sensor import Sensor
from crn_adm.spec.model import Model, Release
from crn_adm.theory.counts import WeightedSum

SEARCH_CASES = 384  # of a comparator's cases, at most this many steer the shares
WIDEST = 5.0  # the logarithm of the most that a share may grow or shrink by
NUDGE = 1e-4

Objective = Callable[[Sensor, Sequence[Sensor]], Sequence[float]]
"""The log error of a sensor, and then of each of its near neighbours."""


def best_power(
    model: Model, sensor: Sensor, wiring: Sequence[Comparator], levels: tuple[float, ...]
) -> tuple[float, ...]:
    """A factor on each ligand's release, under held concentrations and for this chain."""
    amounts = np.array([x.bit1_molecules if isinstance(x, Release) else 1.0 for x in model.signals])
    objective = (_moments_error if model.detector == "moments" else _fitted_error)(wiring, levels)

    def trial(logs: np.ndarray) -> Sensor:
        factors = scipy.special.softmax(logs + np.log(amounts)) * amounts.sum() / amounts
        shared = replace(sensor, power=tuple(factors.tolist())).in_world(model)
        # The clock follows the total level, as it will in the design.
        change = sum(shared.binding_rates[-1]) / sum(sensor.binding_rates[-1])
        return replace(shared, clock_rate=sensor.clock_rate * change)

    def log_error(logs: np.ndarray) -> tuple[float, np.ndarray]:
        here, *near = objective(trial(logs), [trial(logs + x) for x in NUDGE * np.eye(len(logs))])
        return here, (np.array(near) - here) / NUDGE

    # Equal binding rates are a far better start than equal shares, when distances differ.
    even = -np.log(np.array(sensor.binding_rates[-1]) / sensor.power_factors)
    if sensor.types:  # which err alike at any level, and so gain only by finishing together
        return trial(even).power
    start = np.log(sensor.power) if sensor.power else even - even.mean()
    best = scipy.optimize.minimize(
        log_error,
        start,
        jac=True,
        method="L-BFGS-B",
        bounds=[(x - WIDEST, x + WIDEST) for x in start],
        options={"maxfun": 20, "ftol": 1e-3},
    )
    return trial(best.x).power


def _moments_error(wiring: Sequence[Comparator], levels: tuple[float, ...]) -> Objective:
    """The paper's weights, with the thresholds that suit the law."""

    def objective(sensor: Sensor, near: Sequence[Sensor]) -> list[float]:
        rules = moments.rules(sensor, sensor.law(levels), tune=True)

        def log_error(x: Sensor) -> float:
            law = x.law(levels)
            cases = (decision_cases(c, (), law) for c in wiring if c.when_on)
            pairs = zip(rules, cases, strict=True)
            errors = [WeightedSum(x.law, rule).log_wrong_side(x.on) for rule, x in pairs]
            return float(np.logaddexp.reduce(errors, axis=None))

        return [log_error(x) for x in (sensor, *near)]

    return objective


def _fitted_error(wiring: Sequence[Comparator], levels: tuple[float, ...]) -> Objective:
    """The weights are at their best, so to first order a neighbour can keep them."""
    voters = [c for c in wiring if c.when_on]
    rules: dict[str, np.ndarray] = {}

    def all_cases(sensor: Sensor) -> list[tuple[str, DecisionCases]]:
        law = sensor.law(levels)
        whole = ((c.name, decision_cases(c, wiring, law)) for c in voters)
        shuffled = np.random.default_rng(0).permutation
        return [(name, x.subset(shuffled(len(x.law))[:SEARCH_CASES])) for name, x in whole]

    def objective(sensor: Sensor, near: Sequence[Sensor]) -> list[float]:
        rules.update({name: best_fit(x, rules.get(name)).rule for name, x in all_cases(sensor)})
        errors = (
            [Fit(x, rules[name]).log_error for name, x in all_cases(s)] for s in (sensor, *near)
        )
        return [float(np.logaddexp.reduce(x)) for x in errors]

    return objective
