"""The linear theory of a continuous cell: each output when it is read, and how often it is wrong.

Arrays may have leading axes for several cells, and then have one for each ligand's filter.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr

from crn_adm.design.continuous.reports import Pulses, Reports
from crn_adm.theory import pools
from crn_adm.theory.numeric import formula

NO_DILUTION = 1e-9  # a period, in place of none, since a mean that never fades is a pole at zero


class Tokens(NamedTuple):
    """What the reports bring to each filter's `sum`. The frequency is the last axis."""

    by_bit: np.ndarray
    common: np.ndarray
    noise: np.ndarray
    distortion: np.ndarray
    power: np.ndarray  # the spectral density of all of that
    per_second: np.ndarray  # of both signs together

    @classmethod
    def of(cls, reports: Reports, weights: np.ndarray, pulses: Pulses) -> "Tokens":
        """From the sums with these weights."""
        noise, distortion = (x.diagonal().T for x in (reports.noise, reports.distortion))
        power = noise + (np.abs(reports.by_bit) ** 2).sum(1) / pulses.period_s * pulses.mean_square
        lines = slice(None, None, pulses.symbols)  # what repeats has only these frequencies
        power[:, lines] += np.abs(reports.common[:, lines]) ** 2 * pulses.symbols / pulses.period_s
        per_second = np.abs(weights) @ reports.counts
        return cls(reports.by_bit, reports.common, noise, distortion, power, per_second)


class Chemistry(NamedTuple):
    """The filters' constants, as `ChannelFilter` has them."""

    rates: np.ndarray
    pair_rates: np.ndarray
    reporters: np.ndarray
    skew: np.ndarray
    gains: np.ndarray
    dilution: float
    fastest_following: float = np.inf  # /s; the reporters would be made slower than this


class Margins(NamedTuple):
    """In molecules of the output, when it is read."""

    eye: np.ndarray  # half the difference between the ligand's own highest and lowest levels
    others: (
        np.ndarray
    )  # the same for each other release, by ligand and by how much earlier it is sent
    offset: np.ndarray  # what is there whatever the bits
    bias: np.ndarray  # the same, from rates that differ between the two signs
    receptor_noise: np.ndarray  # these three are variances
    filter_noise: np.ndarray
    distortion: np.ndarray
    transfer: np.ndarray  # from a token to the reading, by frequency
    events: np.ndarray  # in the filter, in one period
    following: np.ndarray  # /s, the rate at which the reporters follow the output
    unpaired: np.ndarray  # these two describe the output, as in `thresholds.Pool`
    loss: np.ndarray

    @property
    def variance(self) -> np.ndarray:
        return np.asarray(self.receptor_noise + self.filter_noise + self.distortion)


def margins(pulses: Pulses, tokens: Tokens, cell: Chemistry, read_s: float) -> Margins:
    s = pulses.s + max(cell.dilution, NO_DILUTION / pulses.period_s)
    responses = formula("filter")(s, *np.moveaxis(cell.rates, -1, 0)[..., None], *cell.gains)
    values, firings = responses[: len(pools.POOLS)], responses[len(pools.POOLS) :]
    squares = np.stack([pulses.variance(_squared(x) * tokens.power) for x in values], axis=-1)
    # `standing` is the output's molecules of both signs, when it is on the point of turning.
    sizes, inflow, unpaired, loss = _pool_sizes(cell, squares, tokens.per_second)
    standing = np.sqrt(unpaired) - loss
    fired = cell.rates * sizes

    # The reporters follow at a rate that the output's molecules set. Errors come when it is small.
    following = np.minimum(cell.pair_rates[..., -1] * standing, cell.fastest_following)[..., None]
    reading = following / (s + following) * np.exp(pulses.s * read_s)
    transfer = values[pools.OUTPUT] * reading
    by_bit = pulses.at_symbols(transfer[..., None, :] * tokens.by_bit)
    own = np.arange(by_bit.shape[-2])
    eye = by_bit[..., own, own, 0].copy()
    by_bit[..., own, own, 0] = 0

    lines = slice(None, None, pulses.symbols)  # the harmonics of the symbol rate
    offset = pulses.variance((transfer * tokens.common)[..., lines].real) * pulses.symbols
    shot_noise = sum(fired[..., [pool]] * _squared(x) for pool, x in enumerate(firings))
    gain, leaving = _squared(transfer), np.delete(fired, pools.MEAN, -1).sum(-1)
    return Margins(
        eye,
        by_bit,
        offset,
        cell.skew * standing / 2,
        pulses.variance(gain * tokens.noise),
        pulses.variance(shot_noise * _squared(reading)) + standing**2 / cell.reporters,
        pulses.variance(gain * tokens.distortion),
        transfer,
        pulses.period_s * (fired.sum(-1) + (inflow.sum(-1) - leaving) / 2),
        following[..., 0],
        unpaired,
        loss,
    )


def _squared(x: np.ndarray) -> np.ndarray:
    return np.asarray(x.real**2 + x.imag**2)


def _pool_sizes(
    cell: Chemistry, squares: np.ndarray, tokens_per_second: np.ndarray
) -> tuple[np.ndarray, ...]:
    """Each pool's molecules of both signs and its inflow, and the two terms of the output's size.

    Pairs cancel only as fast as they meet, so a pool holds more molecules than its value.
    """
    made = np.abs(np.array(pools.products(cell.gains.tolist())))
    pairs = cell.pair_rates[..., :-1]
    losses = (cell.rates * (1 - made.diagonal()) + cell.dilution) / pairs
    np.fill_diagonal(made, 0)
    fed = tokens_per_second[..., None] * np.eye(len(made))[pools.SUM]
    # inflow = loss + 2 k plus minus, and 4 plus minus = size^2 - value^2. Pools feed each other.
    sizes = np.sqrt(squares + 4 * fed / pairs)
    for _ in range(6):
        inflow = fed + (cell.rates * sizes) @ made
        unpaired = losses**2 + 2 * inflow / pairs
        sizes = np.sqrt(squares + unpaired) - losses
    return sizes, inflow, unpaired[..., pools.OUTPUT], losses[..., pools.OUTPUT]


def log_wrong_side(
    mean: np.ndarray, terms: np.ndarray, variance: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """For a mean, plus or minus each term, plus Gaussian noise: the log chance that it is negative.

    This is Barndorff-Nielsen's saddlepoint formula. Its tilt is returned too.

    >>> round(float(np.exp(log_wrong_side(np.array(3.0), np.zeros(1), np.array(1.0))[0])), 5)
    0.00135
    """
    size, squares = np.maximum(np.abs(mean), 1e-3 * np.sqrt(variance)), terms**2
    tilt = size / (squares.sum(-1) + variance)
    for _ in range(5):
        pull = np.tanh(tilt[..., None] * terms)
        curvature = (squares * (1 - pull**2)).sum(-1) + variance
        tilt = tilt + (size - (terms * pull).sum(-1) - tilt * variance) / curvature
    exponent = tilt * size - log_cosh(tilt[..., None] * terms).sum(-1) - tilt**2 * variance / 2
    z = np.sqrt(2 * np.maximum(exponent, 1e-12))
    z = z + np.log(tilt * np.sqrt(curvature) / z) / np.maximum(z, 1)
    return log_ndtr(-np.sign(mean) * z), tilt * (mean > 0)


def log_cosh(x: np.ndarray) -> np.ndarray:
    return np.asarray(np.abs(x) + np.log1p(np.exp(-2 * np.abs(x))) - np.log(2))


def other_digits(x: Margins, pulses: Pulses) -> np.ndarray:
    """`others` as terms with random signs, with one more axis, for the digit, before the ligand."""
    return np.asarray(x.others[..., None, :, :] * pulses.digits[:, None, None])


def linear_errors(x: Margins, pulses: Pulses, threshold_noise: np.ndarray) -> np.ndarray:
    """The mean error of each ligand's bits, with the distortion taken for noise.

    The thresholds are midway between the levels, and the last axis has the variance that each adds.
    """
    terms = other_digits(x, pulses).reshape(*x.eye.shape, -1)
    # An offset helps one level as much as it harms the next, and so is one more such term.
    terms = np.concatenate([terms, np.hypot(x.offset, x.bias)[..., None]], -1)
    margin, variance = x.eye[..., None] * pulses.digits[0], x.variance[..., None] + threshold_noise
    crossings = np.exp(log_wrong_side(margin, terms[..., None, :], variance)[0]).sum(-1)
    return np.asarray(crossings * (2 / pulses.levels / len(pulses.digits)))
