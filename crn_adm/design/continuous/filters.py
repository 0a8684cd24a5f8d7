"""A continuous cell's filters as numbers. `theory/pools.py` says what the pools are."""

from dataclasses import dataclass, replace

import numpy as np

from crn_adm.theory.pools import MEAN, OUTPUT

MAX_PRODUCTS = 64  # of one reaction


@dataclass(frozen=True)
class Window:
    """Reporters that are on while a pool's value is near zero, which is a Gray code's next bit.

    They switch on by themselves, and the pool's molecules of either sign switch them off.
    """

    on_rate: float  # /s
    off_rates: tuple[float, float]  # /s for one pair: with a plus, and with a minus
    reporters: int


@dataclass(frozen=True)
class Fold:
    """A pool whose value is the output's size less a constant, for the third bit's window."""

    copy_rates: tuple[float, float]  # /s, at which the output's plus and minus make a plus here
    inflow: float  # of minus, in molecules a second
    decay: float  # /s
    pair_rate: float


@dataclass(frozen=True)
class ChannelFilter:
    """All that lies between the reports and one ligand's reporters."""

    weights: tuple[int, ...]  # the tokens that each report makes
    rates: tuple[float, ...]  # /s, of each pool's reaction
    pair_rates: tuple[float, ...]  # /s, of cancelling in each pool, and last of the reporters
    reporters: int
    # The logarithm of how much the last reactions favour a 1, in a cell whose rates are off.
    skew: float = 0.0
    starter_share: float = 0.0  # of the pair rate, at which the starter makes more of the mean
    windows: tuple[Window, ...] = ()  # one for each bit after the first
    fold: Fold | None = None  # only with eight levels

    def at_pair_rate(self, pair_rate: float) -> "ChannelFilter":
        """In a cell of another size."""

        def scaled(rate: float) -> float:
            return pair_rate * (rate / self.pair_rates[0])

        return replace(
            self,
            pair_rates=tuple(map(scaled, self.pair_rates)),
            windows=tuple(
                replace(x, off_rates=(scaled(x.off_rates[0]), scaled(x.off_rates[1])))
                for x in self.windows
            ),
            fold=self.fold and replace(self.fold, pair_rate=scaled(self.fold.pair_rate)),
        )


@dataclass(frozen=True)
class Filters:
    period_s: float
    gains: tuple[int, ...]  # alike in every filter, so that an engine can run them as one vector
    channels: tuple[ChannelFilter, ...]  # one for each ligand, whatever the bits that it carries
    relay_rates: tuple[float, ...]  # /s, at which each report turns into tokens
    dilution_rate: float  # /s
    warm_up: int = 0  # symbols that are sent while the running means settle
    starters: int = 0  # molecules for each ligand, which hasten that while they last
    starter_decay: float = 0.0  # /s
    longest_run: int | None = None  # of one level, that every ligand survives; None for any

    def in_world(self, pair_rate: float, dilution_rate: float) -> "Filters":
        each = (x.at_pair_rate(pair_rate) for x in self.channels)
        return replace(self, channels=tuple(each), dilution_rate=dilution_rate)

    @property
    def hastening(self) -> np.ndarray:
        """By ligand: the molecules of the mean that all the starters make, for one of its own."""
        each = (x.starter_share * x.pair_rates[OUTPUT] / x.rates[OUTPUT] for x in self.channels)
        return self.starters * self.output_gain * np.fromiter(each, float)

    @property
    def output_gain(self) -> int:
        """The molecules that pass through the output for each one that leaves the sum."""
        return self.gains[2] * self.gains[3]

    @property
    def memory(self) -> np.ndarray:
        """By ligand: the symbols over which the running mean is taken. The tails oppose it."""
        rates = np.array([x.rates[MEAN] for x in self.channels])
        return (1 + self.gains[0] + self.gains[1]) / (rates * self.period_s)
