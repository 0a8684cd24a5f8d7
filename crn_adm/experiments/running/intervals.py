"""Counts of errors, and their 95% intervals."""

from dataclasses import dataclass

import numpy as np
from scipy.special import betaincinv

Interval = tuple[float, float]


@dataclass(frozen=True)
class ErrorCounts:
    symbols: int
    errors: tuple[int, ...]  # by channel
    squares: int  # the sum, over the symbols, of the squared number of wrong bits

    @classmethod
    def of(cls, wrong: np.ndarray) -> "ErrorCounts":
        """From which bits (columns) of which symbols (rows) were wrong."""
        return cls(len(wrong), tuple(wrong.sum(0).tolist()), int((wrong.sum(1) ** 2).sum()))

    def __add__(self, other: "ErrorCounts") -> "ErrorCounts":
        errors = tuple(a + b for a, b in zip(self.errors, other.errors, strict=True))
        return ErrorCounts(self.symbols + other.symbols, errors, self.squares + other.squares)

    @property
    def ber(self) -> float | None:
        return sum(self.errors) / (self.symbols * len(self.errors)) if self.symbols else None

    def channel_intervals(self) -> tuple[Interval, ...]:
        return tuple(mean_interval(self.symbols, count, count) for count in self.errors)

    def interval(self) -> Interval:
        channels = len(self.errors)
        return mean_interval(self.symbols, sum(self.errors) / channels, self.squares / channels**2)


def mean_interval(samples: int, total: float, squares: float) -> Interval:
    """For the mean of independent values in [0, 1], from their sum and their sum of squares.

    For zeros and ones this is Clopper and Pearson's exact binomial interval. For the share of a
    symbol's bits that are wrong it allows for errors that come together. Each end is a quantile
    of the beta law matched to the sample plus one imagined extreme value: a clean symbol for the
    lower end, and a wholly wrong one for the upper.

    >>> [round(end, 4) for end in mean_interval(100, 5, 5)]
    [0.0164, 0.1128]
    """

    def end(extreme: float, level: float) -> float:
        mean = (total + extreme) / (samples + 1)
        variance = ((squares + extreme) / (samples + 1) - mean**2) / (samples + 2)
        if variance <= 0:
            return mean
        size = mean * (1 - mean) / variance - 1
        return float(betaincinv(mean * size, (1 - mean) * size, level))

    return end(0, 0.025), end(1, 0.975)


def skewed_interval(rates: np.ndarray, step: float) -> Interval:
    """For the mean of cells' error rates, each counted in steps of this size.

    A few bad cells carry that mean, and a sample easily lacks them. So this is `mean_interval`,
    with an imagined cell that is worse than the worst one seen, and by more if few were seen.
    """
    worst = min(rates.max() * (3 + 30 / len(rates)) + step, 1)
    low, high = mean_interval(len(rates), rates.sum() / worst, (rates**2).sum() / worst**2)
    return float(low * worst), float(high * worst)
