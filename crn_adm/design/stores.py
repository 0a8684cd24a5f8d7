"""The numbers of a receiver that calibrates itself on pilots.

Learning acts on the counts, before any detector sees them: it makes the cell's mean counts over
the pilots equal to the design's. So every detector is designed as usual, for the nominal cell.
"""

import math
from dataclasses import dataclass

import numpy as np

from crn_adm.design.sensor import Sensor
from crn_adm.spec import Model
from crn_adm.theory.counts import CountLaw

# The share of the gain's error that one pilot removes. A larger step settles sooner and follows a
# drift more closely, but keeps more of the last pilots' noise.
STEP, LARGEST_STEP = 0.16, 0.5
TRACKING_SYMBOLS = 64  # by which the gain lags behind a drift, as far as the largest step allows
SETTLING_STEPS = 4  # pilots times step: e^-4 of the first error is left
FEWEST_CREDITS = 3  # so that a whole ratio moves the clock by a sixth at most
MAX_SCALE = 5000  # events that one tick of a pilot may cost
WINDOW = 2.0  # peak times, or mean waits of the weakest symbol


@dataclass(frozen=True)
class Learning:
    """What the pilots should give, as whole numbers that reactions can carry.

    The clock runs in proportion to a store. On a pilot, each report adds `credit` molecules to it
    and each tick takes `debit` away. Each bin's offset is its share of all reports less its own
    count, averaged over the first `2 ** halvings` pilots.
    """

    store: int  # at the start
    credit: int
    debit: int
    halvings: int
    shares: tuple[int, ...]  # by bin, in units of 2 ** -digits; none if there is only one bin
    digits: int
    tick_share: float = 1.0  # the clock's rate constant, over the cell's fastest

    @property
    def averaged(self) -> int:
        return 1 << self.halvings


def pilot_symbols(channels: int, count: int) -> np.ndarray:
    """Alternating bits, which are the hardest to tell apart, turned by one channel each time.

    All have as many ones, so all should give as many ticks, and the cell need not be told which
    pilot it is given.

    >>> pilot_symbols(3, 4).astype(int).tolist()
    [[1, 0, 1], [1, 1, 0], [0, 1, 1], [1, 0, 1]]
    """
    return (np.arange(channels) - np.arange(count)[:, None]) % channels % 2 == 0


def longest_window(sensor: Sensor, peak_time: float) -> float:
    """A cell that learns samples briefly, though some receptors then never bind.

    Only a weak symbol keeps receptors waiting until late in the pulse. How much is left by then
    depends on the distance, in a way that no one gain undoes for weak and strong symbols alike.
    """
    return WINDOW * max(peak_time, 1 / sum(sensor.binding_rates[0]))


def pilot_means(law: CountLaw, count: int) -> np.ndarray:
    """The mean counts over the first pilots: each bin, then the clock."""
    means, pilots = law.mean_counts(), pilot_symbols(law.bits.shape[1], count)
    kinds, times = np.unique(pilots, axis=0, return_counts=True)
    each = [means[(law.bits == pilot).all(1)].mean(0) for pilot in kinds]
    return np.asarray(np.average(each, axis=0, weights=times))


def design_learning(
    model: Model, law: CountLaw, clock_rate: float, pair_rate: float
) -> tuple[Learning, float]:
    """For the nominal cell's law. Also the clock rate at which that cell has nothing to learn."""
    halvings = model.pilots.bit_length() - 1
    *bins, ticks = pilot_means(law, 1 << halvings)
    reports = sum(bins)
    debit = math.ceil(FEWEST_CREDITS * reports / ticks)
    credit = round(debit * ticks / reports)
    clock_rate *= credit / debit * reports / ticks

    tracking = (model.pilot_every or 0) / TRACKING_SYMBOLS
    step = min(max(STEP, SETTLING_STEPS / model.pilots, tracking), LARGEST_STEP)
    store = math.ceil(credit * reports / step)
    # A tick is bimolecular, so a slow chemistry needs a larger store for the same clock.
    scale = math.ceil(clock_rate / pair_rate / store)
    if scale > MAX_SCALE:
        raise model.origin.error(
            ("receiver", "pilots"),
            f"at this receiver.max_rate and diameter, the clock's store would need "
            f"{scale * store:.2g} molecules. Raise max_rate {scale / MAX_SCALE:.2g} times or more, "
            "or lower the diameter.",
        )
    digits = max(int(math.log2(reports)), 2) + 1
    shares = tuple(min(round(2**digits * x / reports), 2**digits - 1) for x in bins)
    store, credit, debit = scale * store, scale * credit, scale * debit
    tick_share = float(clock_rate / store / pair_rate)
    learning = Learning(
        store, credit, debit, halvings, shares * (len(bins) > 1), digits, tick_share
    )
    return learning, float(clock_rate)
