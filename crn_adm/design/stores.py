"""The numbers of a receiver that calibrates itself on pilots.

Learning acts on the counts, before any detector sees them: it makes the cell's mean counts over
the pilots equal to the design's. So every detector is designed as usual, for the nominal cell.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from crn_adm.design.sensor import Sensor
from crn_adm.spec import Model
from crn_adm.theory.counts import CountLaw, all_patterns

# The share of the gain's error that one pilot removes. A larger step settles sooner and follows a
# drift more closely, but keeps more of the last pilots' noise.
STEP, LARGEST_STEP = 0.16, 0.5
TRACKING_SYMBOLS = 64  # by which the gain lags behind a drift, as far as the largest step allows
SETTLING_STEPS = 4  # pilots times step: e^-4 of the first error is left
FEWEST_CREDITS = 3  # so that a whole ratio moves the clock by a sixth at most
MAX_SCALE = 5000  # events that one tick of a pilot may cost
ALIKE = 0.02  # the most that the pilots' ticks may differ, which is less than their noise
FOLLOWED_PILOTS = 256  # whose tails the design works out; later ones are like the last of these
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
    patterns: tuple[tuple[bool, ...], ...] = ()  # of the pilots, which take them in turn

    @property
    def averaged(self) -> int:
        return 1 << self.halvings


def pilot_patterns(law: CountLaw) -> np.ndarray:
    """Symbols that all give as many ticks, so that the cell need not be told which it is given.

    If they did not, each pilot would pull the gain its own way, and the last would leave it there.
    Alternating bits are the hardest to tell apart, so they are used, turned by one channel each
    time, wherever the ligands bind alike. Otherwise the one symbol of most typical strength is.
    """
    channels = law.bits.shape[1]
    turned = (np.arange(channels) - np.arange(channels)[:, None]) % channels % 2 == 0
    if np.ptp(_log_ticks(law, turned)) <= ALIKE:
        return np.asarray(turned)
    ticks = _log_ticks(law, every := all_patterns(channels))
    return every[[np.abs(ticks - ticks.mean()).argmin()]]


def _log_ticks(law: CountLaw, symbols: np.ndarray) -> np.ndarray:
    """Of the ticks for each report, which is what the gain follows."""
    means = symbol_means(law, symbols)
    return np.asarray(np.log(means[:, -1] / means[:, :-1].sum(1)))


def symbol_means(law: CountLaw, symbols: np.ndarray) -> np.ndarray:
    """The mean counts of each of these symbols (row): each bin, then the clock."""
    means = law.mean_counts()
    return np.array([means[(law.bits == symbol).all(1)].mean(0) for symbol in symbols])


def in_turn(patterns: np.ndarray | tuple[tuple[bool, ...], ...], count: int) -> np.ndarray:
    """
    >>> in_turn(((True, False), (False, True)), 3).astype(int).tolist()
    [[1, 0], [0, 1], [1, 0]]
    """
    return np.array(patterns)[np.arange(count) % len(patterns)]


def longest_window(sensor: Sensor, peak_time: float) -> float:
    """A cell that learns samples briefly, though some receptors then never bind.

    Only a weak symbol keeps receptors waiting until late in the pulse. How much is left by then
    depends on the distance, in a way that no one gain undoes for weak and strong symbols alike.
    """
    return WINDOW * max(peak_time, 1 / sum(sensor.binding_rates[0]))


def pilot_means(
    model: Model, patterns: np.ndarray, law: CountLaw, opening: Callable[[np.ndarray], CountLaw]
) -> tuple[np.ndarray, float, float]:
    """Each bin's mean over the pilots that are averaged, then the reports and ticks of the last.

    `law` is a cell's in a long stream, and `opening` gives its law for a stream's first symbols.
    """
    averaged = 1 << model.pilots.bit_length() - 1
    means = opening(in_turn(patterns, min(model.pilots, FOLLOWED_PILOTS))).mean_counts()
    # The gain rests where the last pilots leave it, and later ones come amid the payload's tails.
    later = in_turn(symbol_means(law, patterns), averaged)
    last = later if model.pilot_every else means[-len(patterns) :]
    return means[:averaged, :-1].mean(0), last[:, :-1].sum(1).mean(), last[:, -1].mean()


def design_learning(
    model: Model,
    law: CountLaw,
    opening: Callable[[np.ndarray], CountLaw],
    clock_rate: float,
    pair_rate: float,
) -> tuple[Learning, float]:
    """Also the clock rate at which the nominal cell has nothing to learn."""
    halvings, patterns = model.pilots.bit_length() - 1, pilot_patterns(law)
    bins, reports, ticks = pilot_means(model, patterns, law, opening)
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
    shares = tuple(min(round(2**digits * x / bins.sum()), 2**digits - 1) for x in bins)
    store, credit, debit = scale * store, scale * credit, scale * debit
    tick_share = float(clock_rate / store / pair_rate)
    shares, sent = shares * (len(bins) > 1), tuple(map(tuple, patterns.tolist()))
    learning = Learning(store, credit, debit, halvings, shares, digits, tick_share, sent)
    return learning, float(clock_rate)
