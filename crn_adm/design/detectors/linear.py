"""The linear and feedback detectors: step rates and weights chosen for the least error."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize

from crn_adm.design.comparators import Comparator
from crn_adm.design.detectors.fitting import Fit, best_fit, in_tokens
from crn_adm.design.prediction import cheapest, duty, own_error
from crn_adm.design.sensor import Sensor
from crn_adm.theory.counts import CountLaw

GAINS = (24, 48, 96)  # tokens for the largest weight
# A small latch settles at a rate set by its margin in tokens. Below this many receptors, the gain
# rises to keep the margins as wide.
FULL_MARGIN_RECEPTORS = 1000
SEARCH_CASES = 384  # of a comparator's cases, at most this many steer the step rates


def with_best_steps(
    sensor: Sensor, wiring: Sequence[Comparator], levels: tuple[float, ...]
) -> Sensor:
    """Tune every step rate, refitting the weights at each trial."""
    if not sensor.step_rates:
        return sensor
    voters = [c for c in wiring if c.when_on]
    rules: dict[str, np.ndarray] = {}

    def trial(log_rates: np.ndarray) -> Sensor:
        return replace(sensor, step_rates=tuple(np.exp(log_rates)))

    def log_error(log_rates: np.ndarray) -> tuple[float, np.ndarray]:
        law = trial(log_rates).law(levels)
        fits = []
        for voter in voters:
            cases = duty(voter, wiring, law)
            chosen = np.random.default_rng(0).permutation(len(cases.law))[:SEARCH_CASES]
            fits.append(best_fit(cases.subset(chosen), rules.get(voter.name)))
            rules[voter.name] = fits[-1].rule
        total = float(np.logaddexp.reduce([fit.log_error for fit in fits]))
        # The weights are at their best, so to first order only the bins' change matters.
        by_bin = sum(np.exp(fit.log_error - total) * _bin_gradient(fit, sensor) for fit in fits)
        bins, nudges = trial(log_rates).bins(), 1e-6 * np.eye(len(log_rates))
        changes = [trial(log_rates + nudge).bins() - bins for nudge in nudges]
        return total, np.array([(by_bin * change).sum() for change in changes]) / 1e-6

    slowest, fastest = min(sensor.off_rates), max(sensor.off_rates)
    second_slowest = sorted(sensor.off_rates)[1]
    best = minimize(
        log_error,
        np.log(np.geomspace(1.3 * fastest, 0.8 * second_slowest, len(sensor.step_rates))),
        jac=True,
        method="L-BFGS-B",
        bounds=[(np.log(slowest), np.log(100 * fastest))] * len(sensor.step_rates),
        options={"maxfun": 15, "ftol": 1e-4},
    )
    return replace(sensor, step_rates=tuple(float(f"{rate:.4g}") for rate in np.exp(best.x)))


def _bin_gradient(fit: Fit, sensor: Sensor) -> np.ndarray:
    rates = np.where(fit.cases.law.bits, *sensor.binding_rates[::-1])
    return np.asarray(fit.outcome_gradient().T @ (rates / rates.sum(1, keepdims=True)))


def fitted(wiring: Sequence[Comparator], law: CountLaw) -> tuple[Comparator, ...]:
    """The wiring with its weights, in tokens."""
    voters = [c for c in wiring if c.when_on]
    is_linked = any(c.links for c in wiring)
    boost = max(FULL_MARGIN_RECEPTORS / law.receptors, 1) ** 0.5 if is_linked else 1
    options, errors = [], []
    for voter in voters:
        fit = best_fit(duty(voter, wiring, law))
        options.append([in_tokens(voter, fit, boost * gain) for gain in GAINS])
        errors.append([own_error(option, fit.cases) for option in options[-1]])
    chosen = {c.name: c for c in cheapest(options, np.array(errors), slack=0.02)}
    return tuple(chosen.get(c.name, c) for c in wiring)
