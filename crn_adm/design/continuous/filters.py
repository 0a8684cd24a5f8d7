"""A continuous cell's filters as numbers. `theory/pools.py` says what the pools are."""

from dataclasses import dataclass, replace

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


@dataclass(frozen=True)
class Filters:
    period_s: float
    gains: tuple[int, ...]  # alike in every channel, so that an engine can run them as one vector
    channels: tuple[ChannelFilter, ...]
    relay_rates: tuple[float, ...]  # /s, at which each report turns into tokens
    dilution_rate: float  # /s
    warm_up: int = 0  # symbols that are sent while the running means settle
    opening_ones: tuple[int, ...] = ()  # by channel: a run of ones fills its mean twice as fast
    longest_run: int | None = None  # of one bit, that every channel survives; None for any

    def in_world(self, pair_rate: float, dilution_rate: float) -> "Filters":
        each = (replace(x, pair_rates=(pair_rate,) * len(x.pair_rates)) for x in self.channels)
        return replace(self, channels=tuple(each), dilution_rate=dilution_rate)
