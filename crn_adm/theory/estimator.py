"""The paper's method-of-moments detector, under its Gaussian approximation."""

from typing import NamedTuple

import numpy as np

from crn_adm.errors import InputError
from crn_adm.spec import alphabet
from crn_adm.theory.counts import CountLaw, all_symbols
from crn_adm.theory.numeric import formula


class MomentsDetector(NamedTuple):
    """A ligand's level is read by comparing its estimated binding rate, k_on c, with thresholds."""

    weights: np.ndarray  # the paper's W, a row per ligand
    thresholds: np.ndarray  # /s, with a row for each pair of neighbouring levels

    def linear_rules(self, receptors: int, clock_rate: float) -> np.ndarray:
        """Multiplied out, by ligand and threshold: weights on the bin counts, then on the ticks."""
        per_second = self.thresholds.T.ravel() / formula("unbiasing")(receptors)
        return np.c_[self.weights.repeat(len(self.thresholds), 0), -per_second / clock_rate]


def moments_detector(
    receptors: int, bins: np.ndarray, binding_rates: np.ndarray
) -> MomentsDetector:
    """Estimating binding rates instead of concentrations allows for unequal on-rates."""
    if np.linalg.cond(bins) > 1e12:
        raise InputError(
            "The bins cannot tell these ligands apart: the paper's matrix S is singular. Space "
            "the off-rates further apart (ligands.similarity), use fewer ligands, or keep "
            "receiver.threshold_factor near 3."
        )
    weights = np.linalg.inv(bins)
    patterns, levels = all_symbols(binding_rates), len(binding_rates)
    rates, sent = alphabet.for_bits(binding_rates, patterns), alphabet.to_levels(patterns, levels)
    total = rates.sum(1, keepdims=True)
    shares = rates / total

    variance = _estimate_variance(receptors, weights, total, shares, shares @ bins.T)
    sds = np.sqrt([variance.mean(0, where=sent == level) for level in range(levels)])
    neighbours = binding_rates[:-1], binding_rates[1:], sds[:-1], sds[1:]
    return MomentsDetector(weights, formula("threshold")(*neighbours))


def gaussian_errors(
    detector: MomentsDetector, law: CountLaw, sent: np.ndarray, clock_rate: float
) -> np.ndarray:
    """By channel, for counts that may follow another law than the detector was made for.

    `sent` has the level of each of its ligands, in each of the law's cases.
    """
    n, p = law.receptors, law.outcomes[:, :-1]
    total, shares = clock_rate * n / law.mean_counts()[:, -1:], p @ detector.weights.T
    variance = _estimate_variance(n, detector.weights, total, shares, p, law.shape)
    # The other channels' bits now move an estimate's mean too, which the pooled bell takes in.
    levels = len(detector.thresholds) + 1
    sides = [sent == level for level in range(levels)]
    means = np.array([(total * shares).mean(0, where=side) for side in sides])
    sds = np.sqrt([variance.mean(0, where=x) + (total * shares).var(0, where=x) for x in sides])
    # By the level sent, the threshold and the ligand: the chance of a reading on its other side.
    is_below = np.arange(levels)[:, None, None] <= np.arange(levels - 1)[:, None]
    margins = np.where(is_below, 1, -1) * (detector.thresholds - means[:, None]) / sds[:, None]
    crossed = formula("upper_tail")(margins)
    return np.einsum("ltj,ltb->jb", crossed, alphabet.crossing_costs(levels)).ravel() / levels


def _estimate_variance(
    receptors: int,
    weights: np.ndarray,
    total: np.ndarray,
    shares: np.ndarray,
    p: np.ndarray,
    shape: np.ndarray | float = 1.0,
) -> np.ndarray:
    """`shape` is below 1 where the waits are more uneven than exponential ones, as on a sphere."""
    variance, covariance = formula("count_covariances")(receptors, p[:, :, None], p[:, None, :])
    counts = np.where(np.eye(len(weights), dtype=bool), variance, covariance)
    share_variance = [np.diag(formula("ratio_covariance")(c, weights, receptors)) for c in counts]
    total_variance = formula("total_variance")(total, receptors) / shape
    product = formula("product_variance")(total, total_variance, shares, np.array(share_variance))
    return np.asarray(product)
