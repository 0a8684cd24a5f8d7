"""The paper's method-of-moments detector, under its Gaussian approximation."""

from typing import NamedTuple

import numpy as np

from crn_adm.errors import InputError
from crn_adm.theory.counts import CountLaw, all_patterns
from crn_adm.theory.numeric import formula


class MomentsDetector(NamedTuple):
    """Channel i reads 1 when its estimated binding rate, k_on c_i, passes `thresholds[i]`."""

    weights: np.ndarray  # the paper's W, a row per channel
    thresholds: np.ndarray  # /s

    def linear_rule(self, receptors: int, clock_rate: float) -> np.ndarray:
        """The rule multiplied out: weights on the bin counts, then on a clock's ticks."""
        per_second = self.thresholds / formula("unbiasing")(receptors)
        return np.c_[self.weights, -per_second / clock_rate]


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
    patterns = all_patterns(len(bins))
    rates = np.where(patterns, *binding_rates[::-1])
    total = rates.sum(1, keepdims=True)
    shares = rates / total

    variance = _estimate_variance(receptors, weights, total, shares, shares @ bins.T)
    variances = np.stack([variance.mean(0, where=patterns == bit) for bit in (0, 1)])
    return MomentsDetector(weights, formula("threshold")(*binding_rates, *np.sqrt(variances)))


def gaussian_errors(detector: MomentsDetector, law: CountLaw, clock_rate: float) -> np.ndarray:
    """The paper's formulas, for counts that follow another law than the detector was made for."""
    n, p = law.receptors, law.outcomes[:, :-1]
    total, shares = clock_rate * n / law.mean_counts()[:, -1:], p @ detector.weights.T
    variance = _estimate_variance(n, detector.weights, total, shares, p, law.shape)
    # The other channels' bits now move an estimate's mean too, which the pooled bell takes in.
    sides = [law.bits == bit for bit in (0, 1)]
    means = [(total * shares).mean(0, where=side) for side in sides]
    sds = [
        np.sqrt(variance.mean(0, where=side) + (total * shares).var(0, where=side))
        for side in sides
    ]
    return np.asarray(formula("gaussian_error")(*means, *sds, detector.thresholds))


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
