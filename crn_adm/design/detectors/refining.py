"""The trellis, trained end to end for cells that differ.

A cell that is unsure of the signal level must judge each channel by all the others, which a chain
of neighbours cannot. So every comparator gets weights of its own, and every reporter listens to
every hint. The training draws come from the law of the counts, with fixed seeds.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import scipy

from crn_adm.design import rivals
from crn_adm.design.comparators import Comparator
from crn_adm.design.detectors.fitting import boost, rounded
from crn_adm.theory.counts import CountLaw

DRAWS = 130_000
KEPT = 30_000  # of the draws, mostly those near a boundary
PASSES = (60, 100, 100, 80)  # over each choice of draws; the last follows the first rounding
CAP = 3.0  # on one bit's loss, so that hopeless cells do not steer the fit
LINK_STEPS = 3  # a link of this many tokens passes a hint on at its full worth
LINK_COST = 0.001  # on the squares of the links, each of which costs events
TOKENS = 10  # that each receptor makes for each comparator, on average


@dataclass(frozen=True)
class _Net:
    """Real weights. Rows are the hints and then the reporters; `links` has a column a hint."""

    weights: np.ndarray
    latch_weights: np.ndarray
    links: np.ndarray

    def run(self, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The sums, the hints' sizes and their levels, with a column for each one of `counts`."""
        kind, hints = counts.dtype, len(self.latch_weights)
        sums, sizes = self.weights.astype(kind) @ counts, self.latch_weights.astype(kind) @ counts
        levels, links = np.zeros_like(sizes), self.links.astype(kind)
        for k in range(hints):
            for j in np.flatnonzero(links[k]):
                sums[k] += links[k, j] * levels[j]
            levels[k] = np.maximum(np.minimum(sums[k], sizes[k]), 0)
        sums[hints:] += links[hints:] @ levels
        return sums, sizes, levels

    def scaled(self, factor: float) -> "_Net":
        return _Net(factor * self.weights, factor * self.latch_weights, self.links)


class _TrainingSet:
    """Draws, as columns, and a smooth count of the bits that a net gets wrong in them."""

    def __init__(self, drawn: rivals.Draws, rows: np.ndarray, weights: np.ndarray) -> None:
        self.counts = np.ascontiguousarray(drawn.counts[rows].T, np.float32)
        self.signs = np.ascontiguousarray(np.where(drawn.bits[rows], 1, -1).T, np.float32)
        self.weights = (weights / weights.sum()).astype(np.float32)

    def loss(self, net: _Net) -> tuple[float, np.ndarray, np.ndarray, np.ndarray]:
        """Its logarithm, that's slope in each sum and in each size, and the hints' levels."""
        hints, (sums, sizes, levels) = len(net.latch_weights), net.run(self.counts)
        odds = np.exp(-np.clip(sums[hints:] * self.signs, -30, 30))
        full, capped = 1 + odds, 1 + odds * np.float32(np.exp(-CAP))
        loss = float((np.log(full / capped) @ self.weights).sum()) + 1e-30
        by_sum, by_size = np.zeros_like(sums), np.zeros_like(sizes)
        by_sum[hints:] = (1 / full - 1 / capped) * self.signs * (self.weights / loss)
        links = net.links.astype(np.float32)
        for k in reversed(range(hints)):
            by_level = links[k + 1 :, k] @ by_sum[k + 1 :] * (sums[k] > 0)
            by_sum[k] = by_level * (sums[k] < sizes[k])
            by_size[k] = by_level - by_sum[k]
        return float(np.log(loss)), by_sum, by_size, levels

    def whole(self, rules: np.ndarray, slopes: np.ndarray, least: float) -> np.ndarray:
        """Each rule's bins in whole tokens, changed least in the draws where it has a slope."""
        counts, rows = self.counts[:-1].astype(float), []
        for rule, slope in zip(rules[:, :-1], slopes, strict=True):
            metric = counts * (np.abs(slope) + 1e-3 * self.weights) @ counts.T
            order = np.lexsort((-np.diag(metric), rule != 0)).tolist()
            rows.append(rounded(rule, metric, order, lambda _, x: max(round(x), least)))
        return np.array(rows)


def refined(comparators: Sequence[Comparator], law: CountLaw) -> tuple[Comparator, ...]:
    """The hints keep their links to each other, so that the network settles as it did."""
    names = [c.name for c in comparators if c.latch_weights]
    net = _Net(
        np.array([c.weights for c in comparators]),
        np.array([c.latch_weights for c in comparators if c.latch_weights], float),
        np.array([[dict(c.links).get(name, 0) for name in names] for c in comparators], float),
    )
    rng = np.random.default_rng(1)
    drawn = rivals.near_errors(comparators, law, DRAWS, rng)
    examples = _training_set(drawn, net, rng)
    scale = scipy.optimize.minimize_scalar(
        lambda x: examples.loss(net.scaled(np.exp(x)))[0], bounds=(-14, 0)
    )
    net = net.scaled(np.exp(scale.x))
    for passes in PASSES[:-1]:
        net = _trained(net, examples, passes)
        examples = _training_set(drawn, net, rng)

    # A hint runs at a fraction of the reporters' gain, so that whole links are fine enough.
    steps = np.where(np.arange(len(comparators)) < len(names), 1, LINK_STEPS)[:, None]
    made = np.abs(net.weights * steps) @ law.mean_counts().mean(0) / law.receptors
    gain = TOKENS * boost(law.receptors) / made.mean()
    # Links and the clock's weights are small numbers, and nothing simple makes up for their
    # rounding. So they are settled first, and the rest is trained again.
    weights, latch_weights = net.weights.copy(), net.latch_weights.copy()
    per_tick = weights[:, -1:] * gain * steps
    per_tick = np.round(per_tick, 0 if np.median(np.abs(per_tick)) > 0.7 else 2)
    weights[:, -1:] = per_tick / (gain * steps)
    latch_weights[:, -1] = np.round(latch_weights[:, -1] * gain) / gain
    links = np.round(net.links * steps).astype(int)
    net = _trained(
        _Net(weights, latch_weights, links / steps), examples, PASSES[-1], only_bins=True
    )

    _, by_sum, by_size, _ = examples.loss(net)
    weights = np.c_[examples.whole(net.weights * gain * steps, by_sum, -np.inf), per_tick + 0.0]
    latch_weights = np.c_[
        examples.whole(net.latch_weights * gain, by_size, 0),
        np.round(net.latch_weights[:, -1] * gain),
    ]
    links *= latch_weights.any(1)
    for k in reversed(range(len(names))):
        links[k] *= links[:, k].any()
    return tuple(
        replace(
            c,
            weights=tuple(weights[k].tolist()),
            latch_weights=tuple(latch_weights[k].astype(int).tolist()) if c.latch_weights else (),
            links=tuple((name, w) for name, w in zip(names, links[k].tolist(), strict=True) if w),
        )
        for k, c in enumerate(comparators)
        if not c.latch_weights or links[:, k].any()
    )


def _training_set(drawn: rivals.Draws, net: _Net, rng: np.random.Generator) -> _TrainingSet:
    sums = net.run(drawn.counts.T.astype(float))[0][len(net.latch_weights) :]
    margins = (sums * np.where(drawn.bits.T, 1, -1)).min(0)
    # The closest are all kept, and the others ever more rarely.
    rank = margins.argsort().argsort() / KEPT
    chances = np.clip(np.exp(2 - 4 * rank), 0.05, 1)
    rows = np.flatnonzero(rng.random(DRAWS) < chances)
    return _TrainingSet(drawn, rows, drawn.weights[rows] / chances[rows])


def _trained(net: _Net, examples: _TrainingSet, passes: int, *, only_bins: bool = False) -> _Net:
    """By L-BFGS, in coordinates in which the counts are uncorrelated."""
    counts, first = examples.counts.astype(float), len(net.latch_weights)
    moments = counts @ counts.T / counts.shape[1]
    sizes = np.sqrt(np.diag(moments) + 1e-6)
    factor = np.linalg.cholesky(moments + np.diag(0.01 * sizes**2))
    whitening = scipy.linalg.solve_triangular(factor, np.eye(len(factor)), lower=True)
    units = [whitening, np.diag(1 / sizes), 0.3 * np.eye(first)]
    if only_bins:
        units[0][-1] = units[1][-1] = units[2][:] = 0
    parts = [net.weights, net.latch_weights, net.links[first:]]
    cuts = np.cumsum([part.size for part in parts])

    def moved(x: np.ndarray) -> _Net:
        weights, latch_weights, heard = (
            move.reshape(part.shape) @ unit
            for move, part, unit in zip(np.split(x, cuts[:-1]), parts, units, strict=True)
        )
        heard = np.vstack([net.links[:first], parts[2] + heard])
        return _Net(net.weights + weights, np.maximum(net.latch_weights + latch_weights, 0), heard)

    def objective(x: np.ndarray) -> tuple[float, np.ndarray]:
        trial = moved(x)
        loss, by_sum, by_size, levels = examples.loss(trial)
        heard = trial.links[first:]
        slopes = [
            by_sum @ examples.counts.T,
            by_size @ examples.counts.T,
            by_sum[first:] @ levels.T + 2 * LINK_COST * heard,
        ]
        gradient = [(slope @ unit.T).ravel() for slope, unit in zip(slopes, units, strict=True)]
        return loss + LINK_COST * (heard**2).sum(), np.concatenate(gradient)

    lowest = np.full(cuts[-1], -np.inf)
    lowest[cuts[0] : cuts[1]] = -(net.latch_weights * sizes).ravel()
    best = scipy.optimize.minimize(
        objective,
        np.zeros(cuts[-1]),
        jac=True,
        method="L-BFGS-B",
        bounds=[(low, None) for low in lowest],
        options={"maxfun": passes, "ftol": 0, "gtol": 0},
    )
    return moved(best.x)
