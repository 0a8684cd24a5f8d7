"""A continuous cell's filters as numbers. `theory/pools.py` says what the pools are."""

from dataclasses import dataclass, replace

import numpy as np

from crn_adm.theory.pools import MEAN, OUTPUT

MAX_PRODUCTS = 64  # of one reaction


@dataclass(frozen=True)
class ChannelFilter:
    """All that lies between the reports and one channel's reporters."""

    weights: tuple[int, ...]  # the tokens that each report makes
    rates: tuple[float, ...]  # /s, of each pool's reaction
    pair_rates: tuple[float, ...]  # /s, of cancelling in each pool, and last of the reporters
    reporters: int
    # The logarithm of how much the last reactions favour a 1, in a cell whose rates are off.
    skew: float = 0.0
    starter_share: float = 0.0  # of the pair rate, at which the starter makes more of the mean


@dataclass(frozen=True)
class Filters:
    period_s: float
    gains: tuple[int, ...]  # alike in every channel, so that an engine can run them as one vector
    channels: tuple[ChannelFilter, ...]
    relay_rates: tuple[float, ...]  # /s, at which each report turns into tokens
    dilution_rate: float  # /s
    warm_up: int = 0  # symbols that are sent while the running means settle
    starters: int = 0  # molecules for each channel, which hasten that while they last
    starter_decay: float = 0.0  # /s
    longest_run: int | None = None  # of one bit, that every channel survives; None for any

    def in_world(self, pair_rate: float, dilution_rate: float) -> "Filters":
        each = (replace(x, pair_rates=(pair_rate,) * len(x.pair_rates)) for x in self.channels)
        return replace(self, channels=tuple(each), dilution_rate=dilution_rate)

    @property
    def hastening(self) -> np.ndarray:
        """By channel: the molecules of the mean that all the starters make, for one of its own."""
        each = (x.starter_share * x.pair_rates[OUTPUT] / x.rates[OUTPUT] for x in self.channels)
        return self.starters * self.output_gain * np.fromiter(each, float)

    @property
    def output_gain(self) -> int:
        """The molecules that pass through the output for each one that leaves the sum."""
        return self.gains[2] * self.gains[3]

    @property
    def memory(self) -> np.ndarray:
        """By channel: the symbols over which the running mean is taken. The tails oppose it."""
        rates = np.array([x.rates[MEAN] for x in self.channels])
        return (1 + self.gains[0] + self.gains[1]) / (rates * self.period_s)
