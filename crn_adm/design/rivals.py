"""The symbols that a sent one is mistaken for, and draws of the counts that nearly mistake it.

A ligand is mistaken for its neighbours in off-rate, so a rival differs in a run of neighbouring
channels. A run of all of them is a mistaken signal level.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp, softmax

from crn_adm.design.comparators import Comparator, by_channel, latch_levels, readings
from crn_adm.theory.counts import CountLaw, WeightedSum

LONGEST_RUN = 4
MAX_CASES = 2048  # that are tilted
COMMON = 2e-3  # wrong bits this frequent turn up often enough in plain draws
EVEN_SHARE = 0.3


class Draws(NamedTuple):
    """Counts, the symbols sent, and weights with which a sum over the draws estimates a mean."""

    counts: np.ndarray
    bits: np.ndarray
    weights: np.ndarray


def runs(order: Sequence[int]) -> np.ndarray:
    """A row for each rival: the channels in which it differs, given their order of off-rates.

    >>> runs([1, 0]).astype(int).tolist()
    [[0, 1], [1, 1], [1, 0]]
    """
    rank, n = np.argsort(order), len(order)
    spans = [(a, b) for a in range(n) for b in range(a + 1, n + 1)]
    return np.array(
        [(a <= rank) & (rank < b) for a, b in spans if b - a <= LONGEST_RUN or b - a == n]
    )


def near_errors(
    comparators: Sequence[Comparator],
    law: CountLaw,
    draws: int,
    rng: np.random.Generator,
    cases: np.ndarray | None = None,
) -> Draws:
    """Importance sampling for comparators that store nothing, over the law or some `cases` of it.

    Halfway to each rival, the comparators act as one linear rule. The draws come from a mixture of
    the tilts to those rules' saddlepoints, and are weighed against the whole mixture.
    """
    effects = _effects(law)
    cases = np.arange(len(law)) if cases is None else cases
    if len(cases) > MAX_CASES:
        plain = law[np.resize(rng.permutation(cases), draws)]
        counts = plain.sample(rng)
        read = readings(comparators, latch_levels(comparators, counts, rng))
        if (read != plain.bits).mean() > COMMON:
            return Draws(counts, plain.bits, np.full(draws, 1 / draws))
        cases = rng.permutation(cases)[:MAX_CASES]

    # The channel whose reports come first is the fastest. The last "rival" is the symbol itself,
    # whose untilted draws put a bound on every weight.
    order = np.argsort(effects[:, :-1] @ np.arange(effects.shape[1] - 1) / effects.sum(1))
    flips = np.vstack([runs(order.tolist()), np.zeros(len(order), bool)])
    pairs = law[cases.repeat(len(flips))]
    moves = np.tile(flips, (len(cases), 1)) * np.where(pairs.bits, -1, 1)
    halfway = _per_tick(pairs) + moves @ effects / 2
    rules = -_slopes(comparators, halfway, moves)
    total = WeightedSum(pairs, rules)
    tilt = total.tilt(np.minimum(total.saddlepoint().t, 0))

    # Most draws go where the errors are, and some to every run, for the sake of the surer channels.
    logs = np.where(rules.any(1), 0.7 * tilt.log_mgf, -1e9).reshape(len(cases), -1)
    logs[:, -1] = -1e9
    chances = (
        (1 - EVEN_SHARE) * softmax(logs) + EVEN_SHARE * softmax(logs, 0) / len(flips)
    ).ravel()
    rows = np.searchsorted(np.cumsum(chances)[:-1], (np.arange(draws) + rng.random()) / draws)
    counts = tilt.law[rows].sample(rng)

    own = rows // len(flips) * len(flips)
    exponents, log_chances = rules * tilt.t[:, None], np.log(chances + 1e-300) - tilt.log_mgf
    log_ratios = [
        np.vecdot(exponents[own + k], counts) + log_chances[own + k] for k in range(len(flips))
    ]
    weights = np.exp(-logsumexp(log_ratios, axis=0)) / (draws * len(cases))
    return Draws(counts, pairs.bits[rows], weights)


def _per_tick(law: CountLaw) -> np.ndarray:
    """The mean counts for each tick of the clock, which are linear in the concentrations."""
    means = law.mean_counts()
    return np.asarray(means / means[:, -1:])


def _effects(law: CountLaw) -> np.ndarray:
    """What each channel's 1 (row) adds to the counts for each tick."""
    return np.linalg.lstsq(np.c_[law.bits, np.ones(len(law))], _per_tick(law))[0][:-1]


def _slopes(comparators: Sequence[Comparator], counts: np.ndarray, mix: np.ndarray) -> np.ndarray:
    """For each row of counts, the gradient of that row's mix of the reporters' sums."""
    levels: dict[str, np.ndarray] = {}
    states = {}
    for c in comparators:
        if c.latch_weights:
            total = counts @ c.weights + sum(weight * levels[name] for name, weight in c.links)
            size = counts @ c.latch_weights
            levels[c.name], states[c.name] = np.clip(total, 0, size), (total > 0, total > size)
    reporters = {c.name: mix[:, i] for i, c in enumerate(by_channel(comparators))}
    pulls = {name: np.zeros(len(counts)) for name in levels}
    slopes = np.zeros(counts.shape)
    for c in reversed(comparators):
        if c.latch_weights:
            is_on, is_full = states[c.name]
            slopes += np.outer(pulls[c.name] * is_full, c.latch_weights)
            pull = pulls[c.name] * (is_on & ~is_full)
        else:
            pull = reporters[c.name]
        slopes += np.outer(pull, c.weights)
        for name, weight in c.links:
            pulls[name] += weight * pull
    return slopes
