"""A quick formula for the error of one held symbol, when the ligands' rates are uncertain.

The cell estimates each ligand's binding rate by a weighted sum of its counts, and compares that
with a threshold. Its weights and thresholds suit the measured rates. Chance in the counts, and the
ways in which the true rates may differ, are then taken together as Gaussian noise.
"""

from functools import lru_cache

import numpy as np
from scipy.special import log_ndtr

from crn_adm.design.sensor import Sensor
from crn_adm.spec import Model, alphabet
from crn_adm.theory import bins
from crn_adm.theory.counts import all_patterns

MAX_SYMBOLS = 128
FAR = 2.5  # standard deviations, about as far as an off-rate is out when it spoils a bit


def log_error(model: Model, sensor: Sensor, on_errors: np.ndarray, off_errors: np.ndarray) -> float:
    """Of the mean bit error rate. The errors are by ligand, as the sd of a logarithm."""
    count, spread = sensor.ligands, model.spread
    symbols = _symbols(model.channels)
    rates, levels = sensor.rates_for(symbols), alphabet.to_levels(symbols, model.levels)
    on = np.hypot(np.r_[on_errors, [x.variation for x in sensor.interferers]], spread.rates)
    off = np.hypot(np.r_[off_errors, np.zeros(len(sensor.interferers))], 1.3 * spread.rates)

    # By slower, measured or faster off-rates, and then by bin and by ligand.
    off_rates = sensor.all_off_rates * np.exp(np.outer([-FAR, 0, FAR], off))
    states = bins.chain_states(off_rates, np.array([sensor.step_rates]))
    chances = bins.pooled(states, np.array(sensor.bin_of_state))
    weights = _weights(model, sensor, rates, chances[1])
    slower, gains, faster = weights @ chances  # by the ligand that is estimated, and the one sent

    total = rates.sum(1, keepdims=True)
    estimates = rates @ gains.T
    by_reports = total * (rates @ (weights**2 @ chances[1]).T) - estimates**2
    by_clock = 1 + total / sensor.clock_rate

    # What one standard deviation of each off-rate can add to each estimate, and take from it.
    changes = np.array([slower - gains, faster - gains]) / FAR
    others = 1 - np.eye(*gains.shape)
    up, down = (
        rates**2 @ (others * (np.maximum((side * changes).max(0), 0) ** 2 + (gains * on) ** 2)).T
        for side in (1, -1)
    )
    own_gain = np.maximum(gains.diagonal(), 1e-9)
    own = rates[:, :count] * own_gain
    slopes = (faster - slower).diagonal() / (2 * FAR * own_gain)
    own_error = np.sqrt(on[:count] ** 2 + slopes**2 + spread.level**2 + spread.rates**2)
    own_error = np.hypot(own_error, model.level_tolerance / FAR)

    terms = []
    for level in range(model.levels - 1):
        low, high = levels == level, levels == level + 1
        threshold = _threshold(estimates, low, high, by_reports, by_clock, sensor.receptors)
        noise = (by_reports + threshold**2 * by_clock) / sensor.receptors + np.where(low, up, down)
        # A rate's error is in its logarithm, so it counts at a mean of where it is and would be.
        crossing = np.maximum(own + threshold - estimates, 1e-3 * own)
        noise += (own_error * (4 * np.sqrt(own * crossing) + own + crossing) / 6) ** 2
        margins = np.where(low, 1, -1) * (threshold - estimates) / np.sqrt(noise)
        terms.append(log_ndtr(-margins[low | high]))
    return float(np.logaddexp.reduce(np.concatenate(terms)) - np.log(symbols.size))


@lru_cache(maxsize=4)
def _symbols(channels: int) -> np.ndarray:
    """All of them, or some with their opposites."""
    if 2**channels <= MAX_SYMBOLS:
        return all_patterns(channels)
    half = np.random.default_rng(0).permutation(all_patterns(channels))[: MAX_SYMBOLS // 2]
    return np.concatenate([half, ~half])


def _weights(model: Model, sensor: Sensor, rates: np.ndarray, chances: np.ndarray) -> np.ndarray:
    """Those of least squared error. The paper's detector inverts its bins, whatever the noise."""
    mean = rates.mean(0)
    variations = np.r_[np.zeros(sensor.ligands), [x.variation for x in sensor.interferers]]
    variances = rates.var(0) + (mean * variations) ** 2
    noise = (chances @ mean + 1e-12 * mean.sum()) * mean.sum() / sensor.receptors
    noise *= 1e-6 if model.detector == "moments" else 1
    covariance = chances * variances @ chances.T + np.diag(noise)
    return np.asarray(np.linalg.solve(covariance, chances * variances).T[: sensor.ligands])


def _threshold(
    estimates: np.ndarray,
    low: np.ndarray,
    high: np.ndarray,
    by_reports: np.ndarray,
    by_clock: np.ndarray,
    receptors: int,
) -> np.ndarray:
    """As many standard deviations from either level, in the noisier of the symbols."""
    means = [(estimates * side).sum(0) / side.sum(0) for side in (low, high)]
    threshold = (means[0] + means[1]) / 2
    scatter = (estimates - np.where(low, *means)) ** 2
    for _ in range(2):
        variances = (by_reports + threshold**2 * by_clock) / receptors + scatter
        below, above = (((variances**3 * x).sum(0) / x.sum(0)) ** (1 / 6) for x in (low, high))
        threshold = (means[0] * above + means[1] * below) / (below + above)
    return np.asarray(threshold)
