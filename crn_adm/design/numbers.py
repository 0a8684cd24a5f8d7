"""A receiver as numbers: its sensor, its comparators and its timing."""

from dataclasses import dataclass

import numpy as np

from crn_adm.theory import bins
from crn_adm.theory.counts import CountLaw, held_law


@dataclass(frozen=True)
class Sensor:
    """The receptors, their chain and their clock. Rates are in /s."""

    receptors: int
    binding_rates: tuple[tuple[float, ...], ...]  # by ligand, for bit 0 and then for bit 1
    off_rates: tuple[float, ...]
    step_rates: tuple[float, ...]
    bin_of_state: tuple[int, ...]
    clock_rate: float

    @property
    def channels(self) -> int:
        return len(self.off_rates)

    def bins(self) -> np.ndarray:
        """The chance that each ligand (column) is reported in each bin (row)."""
        states = bins.chain_states(np.array(self.off_rates), np.array(self.step_rates))
        return bins.pooled(states, np.array(self.bin_of_state))

    def law(self, levels: tuple[float, ...] = (1.0,)) -> CountLaw:
        rates = np.array(self.binding_rates)
        return held_law(self.receptors, self.bins(), rates, self.clock_rate, levels)


@dataclass(frozen=True)
class Comparator:
    """A signed sum of tokens, and the latch that it fills.

    The sum is `bias`, plus `weights` times the counts (each bin, then the clock), plus each link's
    weight times the level of an earlier comparator's latch. The latch's level is the sum, clipped
    to between 0 and `latch`, and it reads 1 above half.

    `when_on` and `when_off` list the symbols for which it is meant to read 1 and 0, with a dot
    for a bit that does not matter. A logic gate, which has links alone, lists none.
    """

    name: str
    channel: int | None  # whose reporter its latch is, from 0
    weights: tuple[float, ...]
    links: tuple[tuple[str, int], ...]
    bias: int
    latch: int
    when_on: tuple[str, ...] = ()
    when_off: tuple[str, ...] = ()
    flip_share: float = 1.0  # the latch's rate constant, over the comparator's


@dataclass(frozen=True)
class Design:
    """Comparators come in order: each links only to earlier ones."""

    sensor: Sensor
    comparators: tuple[Comparator, ...]
    signal_molecules: int  # of the activator, and of each control signal while it is on
    relay_rate: float  # /s, at which a messenger turns into tokens
    pair_rate: float  # /s for one pair of molecules in the cell
    decision_time_s: float


@dataclass(frozen=True)
class Cycle:
    """The timing of a receiver that resets, in seconds after a symbol's release.

    The sample signal is on until `hold_s`, then hold until `clear_s`, then clear until the next
    symbol's `sample_s`. A report made after `counted_s` is not relied on to reach the latches.
    """

    period_s: float
    sample_s: float
    hold_s: float
    counted_s: float
    read_s: float
    clear_s: float


def single_channel(
    channel: int, channels: int, latch: int, weights: tuple[float, ...] = ()
) -> Comparator:
    """A comparator that reads 1 for its own channel when its weighted sum is positive."""
    on, off = ((symbols_with(channels, {channel: bit}),) for bit in (1, 0))
    return Comparator(str(channel + 1), channel, weights, (), latch // 2, latch, on, off)


def symbols_with(channels: int, bits: dict[int, int]) -> str:
    """
    >>> symbols_with(4, {0: 1, 2: 0})
    '1.0.'
    """
    return "".join(str(bits.get(i, ".")) for i in range(channels))


def matching(bits: np.ndarray, symbols: tuple[str, ...]) -> np.ndarray:
    """Which rows of `bits` are among these symbols."""
    found = np.zeros(len(bits), dtype=bool)
    for symbol in symbols:
        typed = np.array(list(symbol))
        found |= ((typed == ".") | ((typed == "1") == bits)).all(1)
    return found
