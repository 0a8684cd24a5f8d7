"""The best that any detector could do with given observations."""

import numpy as np
from scipy.special import softmax

from crn_adm.theory.counts import CountLaw

# A clock this much faster than binding adds no noise that matters: its count is T_u itself.
PERFECT_CLOCK = 1e6


def fine_edges(k_off: np.ndarray) -> np.ndarray:
    """Of bins 8% wide, which keep all but about 0.05% of what the bound times tell."""
    first, last = 0.01 / k_off.max(), 10 / k_off.min()
    return np.geomspace(first, last, int(np.log(last / first) / 0.08))


def cramer_rao(
    receptors: int,
    bins: np.ndarray,
    rates: np.ndarray,
    clock_rate: float,
    unknown: int | None = None,
) -> np.ndarray:
    """The least relative standard deviation of an unbiased estimate of each concentration.

    Only the first `unknown` of them are estimated, if the others are known.
    """
    shares, ticks = rates / rates.sum(), clock_rate / rates.sum()
    p = np.maximum(bins @ shares, 1e-300)[:, None]
    # Scores with respect to the log concentrations: of the bins, then of the geometric tick count.
    scores = np.vstack([(bins - p) * shares / np.sqrt(p), shares * np.sqrt(ticks / (1 + ticks))])
    return np.asarray(
        np.linalg.norm(np.linalg.pinv(scores[:, :unknown], rcond=0), axis=1) / np.sqrt(receptors)
    )


def joint_ml_errors(law: CountLaw, samples: int = 40_000) -> np.ndarray:
    """Each channel's error if the likeliest symbol is chosen, under held concentrations.

    By importance sampling, with a fixed seed: pick a sent symbol and a rival, draw counts from the
    law halfway between theirs, and count the draw if that very rival wins.
    """
    rng, n = np.random.default_rng(0), law.receptors
    root_p = np.sqrt(np.maximum(law.outcomes[:, :-1], 1e-300))
    log_tick, log_bind = -np.log1p(1 / law.ticks[:, 0]), -np.log1p(law.ticks[:, 0])
    natural, constant = np.c_[2 * np.log(root_p), log_tick], n * log_bind

    halfway_bind = -np.expm1((log_tick[:, None] + log_tick) / 2)
    log_overlap = n * np.log(root_p @ root_p.T / halfway_bind) + (constant[:, None] + constant) / 2
    np.fill_diagonal(log_overlap, -np.inf)
    # Flattened, so that the surer channels' rivals are drawn too.
    chances = softmax(0.7 * log_overlap.ravel())
    pairs = np.searchsorted(np.cumsum(chances)[:-1], (np.arange(samples) + 0.5) / samples)

    errors = np.zeros(law.bits.shape[1])
    for chunk in np.array_split(pairs, max(samples * len(law) // 4_000_000, 1)):
        sent, rival = np.divmod(chunk, len(law))
        p, bind = root_p[sent] * root_p[rival], halfway_bind[sent, rival]
        ticks = rng.gamma(n, (1 - bind) / bind)
        ticks = np.where(ticks < 1e15, rng.poisson(np.minimum(ticks, 1e15)), ticks)
        likelihoods = (
            np.c_[rng.multinomial(n, p / p.sum(1, keepdims=True)), ticks] @ natural.T + constant
        )
        won = likelihoods.argmax(1) == rival
        gap = likelihoods[won, sent[won]] - likelihoods[won, rival[won]]
        weights = np.exp(log_overlap[sent, rival][won] + gap / 2) / chances[chunk[won]]
        errors += weights @ (law.bits[sent] != law.bits[rival])[won]
    return errors / (samples * len(law))
