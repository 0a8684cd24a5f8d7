"""Where a continuous cell's later bits turn, given their reactions, and the reverse.

The first bit is the output's sign. In a Gray code the second is 1 while the output is near zero,
and the third while it is near either point at which the second turns. So each is a `Window` on a
pool, and depends on that pool's molecules of both signs. Pairs cancel much faster than the value
changes, which makes their number a function of the value.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crn_adm.design.continuous.filters import ChannelFilter, Fold, Window

# A window compares two rates, so its reporters' own noise counts for more than with a sign.
REPORTERS = (4001, 10_001)
UNEVEN_INFLOW = 0.3  # the sd of the output's `unpaired` from symbol to symbol, over its mean
FOLD_GAIN = 0.75  # the folded pool's change for a change of the output


class Pool(NamedTuple):
    """It holds `sqrt((value + shift)^2 + unpaired) - loss` molecules."""

    unpaired: float
    loss: float
    shift: float = 0.0
    unevenness: float = UNEVEN_INFLOW

    def rails(self, value: float) -> np.ndarray:
        """Its plus and its minus molecules."""
        size = math.sqrt((value + self.shift) ** 2 + self.unpaired) - self.loss
        return np.array([size + value, size - value]) / 2


class Threshold(NamedTuple):
    value: float
    variance: float


def _solved(pool: Pool, rates: tuple[float, float], total: Threshold) -> list[Threshold]:
    """The two values at which `rates @ pool.rails(value)` is the total.

    If it is always greater, they meet where it is least.
    """
    mean, tilt = (rates[0] + rates[1]) / 2, (rates[0] - rates[1]) / (rates[0] + rates[1])
    wanted, flat = total.value / mean + pool.loss + tilt * pool.shift, 1 - tilt**2
    least = math.sqrt(flat * pool.unpaired)
    root = math.sqrt(max(wanted, least) ** 2 - least**2)
    found = []
    for side in (-1, 1):
        value = (side * root - tilt * max(wanted, least)) / flat
        size = math.sqrt(value**2 + pool.unpaired)
        uneven = pool.unevenness * pool.unpaired / (2 * size)
        # Near the least, the value strays as the square root of the noise.
        noise = total.variance / mean**2 + uneven**2
        slope_squared = max((value / size + tilt) ** 2, math.sqrt(noise) / size)
        found.append(Threshold(value - pool.shift, noise / slope_squared))
    return found


def _edges(window: Window, pool: Pool, dilution: float) -> list[Threshold]:
    """Half of the reporters are on at these."""
    variance = 4 * window.on_rate**2 / window.reporters
    return _solved(pool, window.off_rates, Threshold(window.on_rate - dilution, variance))


def _folded_pool(fold: Fold, dilution: float) -> Pool:
    loss = (fold.decay + dilution) / fold.pair_rate
    return Pool(4 * fold.inflow / fold.pair_rate, loss, loss, 0.0)


def thresholds(own: ChannelFilter, output: Pool, first: float, dilution: float) -> np.ndarray:
    """From the lowest up: each one's value of the output, and the variance that it adds.

    The first bit turns at `first`.
    """
    found = [Threshold(first, 0.0)]
    for window in own.windows[:1]:
        low, high = _edges(window, output, dilution)
        found = [low, *found, high]
    if fold := own.fold:
        decay, ends = fold.decay + dilution, []
        steady = _folded_pool(fold, dilution)
        for edge in _edges(own.windows[1], steady, dilution):
            # Each molecule that is made, and each that decays, is a chance event.
            variance = edge.variance + fold.inflow / decay
            total = Threshold(fold.inflow + decay * edge.value, decay**2 * variance)
            ends.append(_solved(output, fold.copy_rates, total))
        (inner_low, inner_high), (outer_low, outer_high) = ends
        found = [outer_low, found[0], inner_low, found[1], inner_high, found[2], outer_high]
    return np.transpose(found)


def with_thresholds(
    own: ChannelFilter, output: Pool, wanted: np.ndarray, following: float, dilution: float
) -> ChannelFilter:
    """With windows that turn there, and that follow at the rate of the first bit's reporters."""
    if len(wanted) == 1:
        return own
    pair_rate = own.pair_rates[0]

    def window(pool: Pool, ends: np.ndarray, rate: float, reporters: int) -> Window:
        rails = np.array([pool.rails(x) for x in ends])
        plus, minus = np.clip(np.linalg.solve(rails, [rate / 2] * 2), 1e-6 * pair_rate, pair_rate)
        return Window(rate / 2 + dilution, (float(plus), float(minus)), reporters)

    ends = wanted[[len(wanted) // 4, -1 - len(wanted) // 4]]
    second = window(output, ends, following, REPORTERS[len(wanted) > 3])
    if len(wanted) == 3:
        return replace(own, windows=(second,))
    # The folded pool and the window on it each take half of the lag.
    decay = 2 * following
    scale = FOLD_GAIN * decay / np.mean(second.off_rates)
    copies = (scale * second.off_rates[0], scale * second.off_rates[1])
    fold = Fold(copies, scale * following / 2, decay, pair_rate)
    values = [(output.rails(x) @ copies - fold.inflow) / (decay + dilution) for x in wanted[::2]]
    ends = np.array([values[1] + values[2], values[0] + values[3]]) / 2
    third = window(_folded_pool(fold, dilution), ends, decay, REPORTERS[1])
    return replace(own, windows=(second, third), fold=fold)


def events_per_second(own: ChannelFilter) -> float:
    """In the windows and the folded pool."""
    flips = sum(x.on_rate * x.reporters for x in own.windows)
    return flips + (3 * own.fold.inflow if own.fold else 0)
