"""Real-valued weights that minimise one comparator's error, and their rounding to tokens.

A rule is a vector over the features: each bin's count, the clock's ticks, each linked latch's
level, and 1. Its error is the leading saddlepoint term, Phi(-r), whose derivatives are exact.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.special import log_ndtr

from crn_adm.design.comparators import Comparator
from crn_adm.design.prediction import DecisionCases
from crn_adm.theory.counts import CountLaw, WeightedSum, signed_root

FULL_MARGIN_RECEPTORS = 1000


def _features(law: CountLaw, cases: DecisionCases) -> np.ndarray:
    return np.c_[law.mean_counts(), cases.linked_levels, np.full(len(law), cases.has_bias)]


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


class Tails:
    """The chance, summed over the cases, that a sum is not on the `side` of zero that it should.

    Each case may count for several wrong `bits`.
    """

    def __init__(
        self, total: WeightedSum, side: np.ndarray | int, bits: np.ndarray | int = 1
    ) -> None:
        self.law, self.tilt = total.law, total.saddlepoint()
        self.root = side * signed_root(self.tilt)
        self.log_error = float(np.logaddexp.reduce(log_ndtr(-self.root) + np.log(bits)))
        # The slope of log_error with respect to each case's offset; t/r tends to 1/sd.
        self.sd = np.sqrt(np.maximum(self.tilt.variance, 1e-300))
        near = np.abs(self.root) < 1e-3
        steepness = np.where(near, -side / self.sd, self.tilt.t / np.where(near, 1, self.root))
        density = np.exp(-(self.root**2) / 2 - self.log_error) / np.sqrt(2 * np.pi)
        self.slope = bits * density * steepness
        self.steepness = steepness

    def costs(self) -> np.ndarray:
        """A positive stand-in for the curvature of log_error in each case's offset."""
        cost = np.abs(self.slope * self.steepness) * np.maximum(np.abs(self.root), 1)
        return np.asarray(cost + 1e-9 * cost.max())

    def outcome_gradient(self) -> np.ndarray:
        """Of log_error, with respect to each case's bin probabilities, at the best rule."""
        ratio = self.tilt.law.outcomes / np.maximum(self.law.outcomes, 1e-300)
        t = np.where(self.tilt.t == 0, np.inf, self.tilt.t)
        return np.asarray((self.law.receptors * self.slope / t)[:, None] * ratio[:, :-1])


class Fit(Tails):
    """One comparator's rule, with its error and that error's derivatives."""

    def __init__(self, cases: DecisionCases, rule: np.ndarray) -> None:
        self.cases, self.rule = cases, rule
        weights, rest = np.split(rule, [cases.law.outcomes.shape[1]])
        offset = cases.linked_levels @ rest[:-1] + rest[-1] * cases.has_bias
        super().__init__(WeightedSum(cases.law, weights, offset), np.where(cases.on, 1, -1))

    @cached_property
    def boundary(self) -> np.ndarray:
        """The features with which each case most likely errs."""
        return _features(self.tilt.law, self.cases)

    def metric(self) -> np.ndarray:
        """What a change of the rule costs."""
        cost = self.costs()
        return self.boundary.T * cost @ self.boundary + _noise(self.tilt.law, cost, len(self.rule))

    def hessian(self) -> np.ndarray:
        x, t, law = self.boundary, self.tilt.t, self.tilt.law
        # How the tilted features move with t: their covariance with the sum.
        step = 1e-5 / self.sd
        ahead = WeightedSum(self.cases.law, self.rule[: law.outcomes.shape[1]]).tilt(t + step)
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


def _whitening(matrix: np.ndarray) -> np.ndarray:
    """Columns that make `matrix` the identity, leaving out the directions that it ignores."""
    scale = 1 / np.sqrt(np.maximum(np.diag(matrix), 1e-12))
    values, vectors = np.linalg.eigh(matrix * scale * scale[:, None])
    kept = values > 1e-13 * values.max()
    return np.asarray(scale[:, None] * vectors[:, kept] / np.sqrt(values[kept]))


def _least_squares_rule(cases: DecisionCases) -> np.ndarray:
    x = _features(cases.law, cases)
    basis = _whitening(x.T @ x + _noise(cases.law, np.ones(len(x)), x.shape[1]))
    return np.asarray(basis @ basis.T @ x.T @ np.where(cases.on, 1, -1))


def best_fit(cases: DecisionCases, start: np.ndarray | None = None) -> Fit:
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


def boost(receptors: int) -> float:
    """A small latch settles at a rate set by its margin in tokens, so few receptors need gain."""
    return float(max(FULL_MARGIN_RECEPTORS / receptors, 1) ** 0.5)


def rounded(
    rule: np.ndarray, metric: np.ndarray, order: Sequence[int], snap: Callable[[int, float], float]
) -> np.ndarray:
    """Snap the weights in this order, and each time let those still free make up for it."""
    turns = np.r_[order, np.setdiff1d(np.arange(len(rule)), order)].astype(int)
    metric = metric + np.diag(1e-10 * np.diag(metric) + 1e-14 * metric.max())
    # Row k of this factor is how the later weights best follow a change of the k-th.
    follow = np.linalg.inv(np.linalg.cholesky(metric[np.ix_(turns[::-1], turns[::-1])]))[::-1, ::-1]
    rule = rule.copy()
    for k, i in enumerate(order):
        fixed = snap(i, rule[i])
        rule[turns[k:]] += follow[k, k:] / follow[k, k] * (fixed - rule[i])
        rule[i] = fixed
    return rule


def in_tokens(comparator: Comparator, fit: Fit, gain: float) -> Comparator:
    """The fitted rule in whole tokens, with about `gain` for its largest weight."""
    law, rule = fit.cases.law, fit.rule.copy()
    clock = law.outcomes.shape[1] - 1
    if fit.cases.has_bias and not law.outcomes[:, -1].any():
        # Every receptor reports, so the bias can carry a shift of all the bins' weights. Centred
        # weights make the fewest tokens.
        rising = np.argsort(rule[:clock])
        mass = np.cumsum(law.outcomes.mean(0)[rising])
        shift = rule[rising[np.searchsorted(mass, 0.5)]]
        rule[:clock] -= shift
        rule[-1] += shift * law.receptors
    rule *= gain / np.abs(rule[: clock + 1]).max()
    whole_clock = abs(rule[clock]) >= 0.4
    if whole_clock:
        rule *= max(round(abs(rule[clock])), 1) / abs(rule[clock])

    metric = fit.metric()
    order = [clock, *np.argsort(-np.diag(metric)[:clock]), *range(clock + 1, len(rule) - 1)]
    rule = rounded(
        rule, metric, order, lambda i, x: round(x, 0 if whole_clock or i != clock else 3)
    )
    links = zip(comparator.links, rule[clock + 1 : -1], strict=True)
    return replace(
        comparator,
        weights=tuple(float(w) + 0.0 for w in rule[: clock + 1]),
        links=tuple((name, round(weight)) for (name, _), weight in links),
        bias=round(rule[-1] * fit.cases.has_bias + comparator.turning_point),
    )
