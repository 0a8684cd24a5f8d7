"""Real-valued weights that minimise one comparator's error, and their rounding to tokens.

A rule is a vector over the features: each bin's count, the clock's ticks, each linked latch's
level, and 1. Its error is the leading saddlepoint term, Phi(-r), whose derivatives are exact.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import log_ndtr

from crn_adm.design.comparators import Comparator
from crn_adm.design.prediction import Duty
from crn_adm.theory.counts import CountLaw, WeightedSum, signed_root


def _features(law: CountLaw, cases: Duty) -> np.ndarray:
    return np.c_[law.mean_counts(), cases.linked_levels, np.ones(len(law))]


def _noise(law: CountLaw, weights: np.ndarray, size: int) -> np.ndarray:
    """The weighted sum, over the cases, of the features' covariance."""
    p, ticks = law.outcomes, law.ticks
    clock = p.shape[1] - 1
    moments = np.zeros((size, size))
    moments[:clock, :clock] = np.diag(weights @ p[:, :-1])
    moments[clock, :clock] = moments[:clock, clock] = weights @ (p * ticks)[:, :-1]
    moments[clock, clock] = weights @ (p * ticks * (1 + ticks + ticks / law.shape)).sum(1)
    means = law.mean_counts() / law.receptors
    moments[: clock + 1, : clock + 1] -= means.T * weights @ means
    return law.receptors * moments


@dataclass(eq=False)
class Fit:
    """A rule, its error summed over the cases, and that error's derivatives."""

    cases: Duty
    rule: np.ndarray

    def __post_init__(self) -> None:
        law, on = self.cases.law, self.cases.on
        weights, rest = np.split(self.rule, [law.outcomes.shape[1]])
        self.tilt = WeightedSum(
            law, weights, self.cases.linked_levels @ rest[:-1] + rest[-1]
        ).saddlepoint()
        side = np.where(on, 1, -1)
        self.root = side * signed_root(self.tilt)
        self.log_error = float(np.logaddexp.reduce(log_ndtr(-self.root)))
        # The slope of log_error with respect to each case's offset; t/r tends to 1/sd.
        self.sd = np.sqrt(np.maximum(self.tilt.variance, 1e-300))
        near = np.abs(self.root) < 1e-3
        steepness = np.where(near, -side / self.sd, self.tilt.t / np.where(near, 1, self.root))
        density = np.exp(-(self.root**2) / 2 - self.log_error) / np.sqrt(2 * np.pi)
        self.slope = density * steepness
        self.steepness = steepness

    @cached_property
    def boundary(self) -> np.ndarray:
        """The features with which each case most likely errs."""
        return _features(self.tilt.law, self.cases)

    def metric(self) -> np.ndarray:
        """A positive stand-in for the curvature: what a change of the rule costs."""
        cost = np.abs(self.slope * self.steepness) * np.maximum(np.abs(self.root), 1)
        cost += 1e-9 * cost.max()
        return self.boundary.T * cost @ self.boundary + _noise(self.tilt.law, cost, len(self.rule))

    def hessian(self) -> np.ndarray:
        x, t, law = self.boundary, self.tilt.t, self.tilt.law
        # How the tilted features move with t: their covariance with the sum.
        step = 1e-5 / self.sd
        ahead = WeightedSum(self.cases.law, self.rule[: law.outcomes.shape[1]], t * 0).tilt(
            t + step
        )
        drift = (_features(ahead.law, self.cases) - x) / (step * self.sd)[:, None]
        cross = x.T * (self.slope / self.sd) @ drift
        gradient = self.slope @ x
        return np.asarray(
            x.T * (self.slope * self.steepness * self.root) @ x
            + _noise(law, self.slope * t, len(self.rule))
            - drift.T * (self.slope * t) @ drift
            - (cross + cross.T)
            - np.outer(gradient, gradient)
        )

    def outcome_gradient(self) -> np.ndarray:
        """Of log_error, with respect to each case's bin probabilities, at the best rule."""
        law = self.cases.law
        ratio = self.tilt.law.outcomes / np.maximum(law.outcomes, 1e-300)
        t = np.where(self.tilt.t == 0, np.inf, self.tilt.t)
        return np.asarray((law.receptors * self.slope / t)[:, None] * ratio[:, :-1])


def _whitening(matrix: np.ndarray) -> np.ndarray:
    """Columns that make `matrix` the identity, leaving out the directions that it ignores."""
    scale = 1 / np.sqrt(np.maximum(np.diag(matrix), 1e-12))
    values, vectors = np.linalg.eigh(matrix * scale * scale[:, None])
    kept = values > 1e-13 * values.max()
    return np.asarray(scale[:, None] * vectors[:, kept] / np.sqrt(values[kept]))


def _least_squares_rule(cases: Duty) -> np.ndarray:
    x = _features(cases.law, cases)
    basis = _whitening(x.T @ x + _noise(cases.law, np.ones(len(x)), x.shape[1]))
    return np.asarray(basis @ basis.T @ x.T @ np.where(cases.on, 1, -1))


def best_fit(cases: Duty, start: np.ndarray | None = None) -> Fit:
    """Minimise the error by damped Newton steps."""
    fit = Fit(cases, _least_squares_rule(cases))
    if start is not None:
        fit = min(fit, Fit(cases, start), key=lambda f: f.log_error)
    damping = 0.01
    for _ in range(40):
        if fit.log_error < -300:  # nothing that could ever be measured is left to gain
            break
        basis = _whitening(fit.metric())
        curvature, axes = np.linalg.eigh(basis.T @ fit.hessian() @ basis)
        gradient = fit.slope @ fit.boundary @ basis @ axes
        while damping < 1e4:
            step = gradient / (np.abs(curvature) + damping)
            if step @ gradient < 1e-6:
                return fit
            rule = fit.rule - basis @ axes @ step
            trial = Fit(cases, rule / np.linalg.norm(rule))
            if trial.log_error < fit.log_error:
                fit, damping = trial, max(damping / 5, 1e-4)
                break
            damping *= 8
        else:
            break
    return fit


def in_tokens(comparator: Comparator, fit: Fit, gain: float) -> Comparator:
    """The fitted rule in whole tokens, with about `gain` for its largest weight."""
    law, rule = fit.cases.law, fit.rule.copy()
    clock = law.outcomes.shape[1] - 1
    if not law.outcomes[:, -1].any():
        # Every receptor reports, so the bias can carry a shift of all the bins' weights. Centred
        # weights make the fewest tokens.
        order = np.argsort(rule[:clock])
        mass = np.cumsum(law.outcomes.mean(0)[order])
        shift = rule[order[np.searchsorted(mass, 0.5)]]
        rule[:clock] -= shift
        rule[-1] += shift * law.receptors
    rule *= gain / np.abs(rule[: clock + 1]).max()
    whole_clock = abs(rule[clock]) >= 0.4
    if whole_clock:
        rule *= max(round(abs(rule[clock])), 1) / abs(rule[clock])

    # Round one weight at a time, and let those still free make up for it.
    metric = fit.metric()
    freedom = np.linalg.inv(metric + np.diag(1e-10 * np.diag(metric) + 1e-14 * metric.max()))
    for i in [clock, *np.argsort(-np.diag(metric)[:clock]), *range(clock + 1, len(rule) - 1)]:
        fixed = round(rule[i], 0 if whole_clock or i != clock else 3)
        rule += freedom[:, i] / freedom[i, i] * (fixed - rule[i])
        rule[i] = fixed
        freedom -= np.outer(freedom[:, i], freedom[i]) / freedom[i, i]
        freedom[i] = freedom[:, i] = 0
    links = zip(comparator.links, rule[clock + 1 : -1], strict=True)
    return replace(
        comparator,
        weights=tuple(float(w) + 0.0 for w in rule[: clock + 1]),
        links=tuple((name, round(weight)) for (name, _), weight in links),
        bias=round(rule[-1] + comparator.latch / 2),
    )
