"""A score for every symbol, linear in the counts, and the weights that let the sent one win.

With the channels in order of off-rate, the score of bits b is

    sum_i b_i (evidence_i @ counts) - sum_i b_i b_(i+1) (overlap_i @ counts).

It is the log-likelihood, if a bin is filled only by two neighbouring ligands. An overlap is what
both would otherwise claim as evidence, and has no negative weight. A table of weights has a row
for each evidence, then for each overlap.
"""

from collections.abc import Sequence

import numpy as np

from crn_adm.design import rivals
from crn_adm.design.detectors.fitting import Tails, rounded
from crn_adm.theory.counts import CountLaw, WeightedSum

MAX_CASES = 2048
MAX_CONTESTS = 2500  # the closest, which hold nearly all of the error
FIRST_RECEPTORS = 1000
MAX_STEPS = 30
NEGLIGIBLE = -30.0  # the log of an error rate that nobody could measure


def _terms(bits: np.ndarray) -> np.ndarray:
    ones = bits.astype(float)
    return np.concatenate([ones, -ones[..., 1:] * ones[..., :-1]], axis=-1)


class Contests(Tails):
    """Sent symbols against their rivals: how often a rival scores higher, with these weights."""

    def __init__(
        self, law: CountLaw, leads: np.ndarray, table: np.ndarray, *, tokens: bool = False
    ) -> None:
        self.leads, self.table = leads, table  # each lead is the sent terms less the rival's
        flipped = np.abs(leads[:, : (len(table) + 1) // 2]).sum(1)
        super().__init__(WeightedSum(law, leads @ table, tokens=tokens), 1, flipped)

    def with_table(self, table: np.ndarray, *, tokens: bool = False) -> "Contests":
        return Contests(self.law, self.leads, table, tokens=tokens)

    def gradient(self) -> np.ndarray:
        return np.asarray(self.leads.T * self.slope @ self.tilt.law.mean_counts())

    def metrics(self) -> tuple[np.ndarray, np.ndarray]:
        """What a change of the table costs by moving the margins, and by adding noise to them."""
        law, cost = self.tilt.law, self.costs()
        means = law.mean_counts()
        moves = (self.leads[:, :, None] * means[:, None]).reshape(len(law), -1)
        moves *= np.sqrt(cost)[:, None]
        variances = means * np.c_[np.ones_like(means[:, 1:]), 1 + means[:, -1] / law.receptors]
        noise = np.zeros(self.table.shape * 2)
        for i, variance in enumerate((variances + 1e-6).T):
            noise[:, i, :, i] = self.leads.T * (cost * variance) @ self.leads
        return moves.T @ moves, noise.reshape(self.table.size, -1)


def best_scores(law: CountLaw, order: Sequence[int], start: np.ndarray | None = None) -> Contests:
    """The table with the least error, by damped Gauss-Newton steps."""
    law = law[np.random.default_rng(0).permutation(len(law))[:MAX_CASES]]
    sent, flips = law.bits[:, order], rivals.runs(range(len(order)))
    leads = _terms(sent)[:, None] - _terms(sent[:, None] ^ flips)
    if start is not None:
        # From a nearby table, a large problem makes do with a few steps.
        steps = 3 if leads[..., 0].size > MAX_CONTESTS else MAX_STEPS
        return _with_ever_more_receptors(law, leads, start, FIRST_RECEPTORS, steps)
    table = _log_likelihood(law, sent)
    fit = _with_ever_more_receptors(law, leads, table, FIRST_RECEPTORS)
    if fit.root.min() > 0:
        return fit
    # A contest that is lost outright has no slope. With very few receptors, none is.
    gentler = _with_ever_more_receptors(law, leads, table, 4)
    return gentler if gentler.log_error < fit.log_error - 0.05 else fit


def _with_ever_more_receptors(
    law: CountLaw, leads: np.ndarray, table: np.ndarray, first: int, steps: int = MAX_STEPS
) -> Contests:
    """The best weights hardly depend on the number of receptors, and are easier to find for few."""
    receptors = min(law.receptors, first)
    while True:
        fewer = CountLaw(receptors, law.bits, law.outcomes, law.ticks, law.shape)
        fit = _descended(fewer, leads, table, steps)
        if receptors == law.receptors or fit.log_error < NEGLIGIBLE:
            return fit
        receptors, table = min(law.receptors, 4 * receptors), fit.table


def _log_likelihood(law: CountLaw, sent: np.ndarray) -> np.ndarray:
    """The table that comes closest to the log-likelihood, by least squares."""
    means = law.mean_counts() + 1e-3
    logs = np.log(means / means.sum(1, keepdims=True))
    table = np.linalg.lstsq(np.c_[_terms(sent), np.ones(len(sent))], logs)[0][:-1]
    return _overlaps_clipped(table)


def _is_overlap(table: np.ndarray) -> np.ndarray:
    return np.broadcast_to((2 * np.arange(len(table)) > len(table))[:, None], table.shape)


def _overlaps_clipped(table: np.ndarray) -> np.ndarray:
    return np.where(_is_overlap(table), np.maximum(table, 0), table)


def _closest(law: CountLaw, leads: np.ndarray, table: np.ndarray) -> Contests:
    means, weights = law.mean_counts(), leads @ table
    margins = np.vecdot(weights, means[:, None])
    scores = margins / np.sqrt(np.vecdot(weights**2, means[:, None]) + 1e-300)
    cases, runs = np.unravel_index(np.argsort(scores, axis=None)[:MAX_CONTESTS], scores.shape)
    return Contests(law[cases], leads[cases, runs], table)


def _descended(law: CountLaw, leads: np.ndarray, table: np.ndarray, steps: int) -> Contests:
    fit, damping = _closest(law, leads, table), 0.1
    for _ in range(steps):
        gradient, (moving, noise) = fit.gradient(), fit.metrics()
        free = (~_is_overlap(table) | (fit.table > 0) | (gradient < 0)).ravel()
        for _ in range(8):
            metric = (moving + (0.3 + damping) * noise)[np.ix_(free, free)]
            step = np.zeros(table.size)
            step[free] = np.linalg.solve(
                metric + np.diag(1e-10 * np.diag(metric) + 1e-300), gradient.ravel()[free]
            )
            trial = fit.with_table(_overlaps_clipped(fit.table - step.reshape(table.shape)))
            if trial.log_error < fit.log_error:
                break
            damping = 8 * damping + 0.1
        else:
            break
        gain, damping = fit.log_error - trial.log_error, damping / 4
        fit = trial if len(trial.law) < MAX_CONTESTS else _closest(law, leads, trial.table)
        if gain < 1e-3:
            break
    return fit


def in_tokens(fit: Contests, gains: Sequence[float], fractions: int) -> Contests:
    """Of these gains for the largest weight, the one whose table survives rounding best.

    The evidence may keep `fractions` in this many columns, counted from the clock's.
    """
    table, (moving, noise) = fit.table, fit.metrics()
    metric, is_overlap = moving + 0.3 * noise, _is_overlap(table).ravel()
    column = np.arange(table.size)[::-1] % table.shape[1]
    is_clock, is_fine = column == 0, (column < fractions) & ~is_overlap
    unused = is_overlap & (table.ravel() == 0)
    order = np.lexsort((-np.diag(metric), ~is_clock, is_fine, ~unused)).tolist()

    def snap(i: int, weight: float) -> float:
        return max(round(weight), 0) if is_overlap[i] else round(weight, 5 if is_fine[i] else 0)

    tables = (rounded(table.ravel() * x / np.abs(table).max(), metric, order, snap) for x in gains)
    trials = (fit.with_table(x.reshape(table.shape), tokens=True) for x in tables)
    return min(trials, key=lambda trial: trial.log_error)
