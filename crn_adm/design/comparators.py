"""The comparator, of which every detector is built."""

from dataclasses import dataclass

import numpy as np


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
