"""The comparator, of which every detector is built."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np


@dataclass(frozen=True)
class Comparator:
    """A signed sum of tokens, and the latch that it fills.

    The sum is `bias`, plus `weights` times the counts (each bin, then the clock), plus each link's
    weight times the level of an earlier comparator's latch. The latch's level is the sum, clipped
    to between 0 and its size, and it reads 1 above half. That size is `latch`, plus `latch_weights`
    times the counts.

    A `balanced` latch starts blank, and its level runs from `-latch` to `latch`. It needs no bias,
    and reads 1 if the sum is positive, however many molecules it has.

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
    latch_weights: tuple[int, ...] = ()
    balanced: bool = False
    receptor_type: int | None = None  # whose counts it weighs, if receptors are specific

    @property
    def turning_point(self) -> float:
        """The latch reads 1 if the sum is above this, which no whole sum can equal."""
        return 0.5 + (0 if self.balanced else self.latch // 2)


def single_channel(
    channel: int, channels: int, latch: int, weights: tuple[float, ...] = ()
) -> Comparator:
    """A comparator that reads 1 for its own channel when its weighted sum is positive."""
    on, off = ((symbols_with(channels, {channel: bit}),) for bit in (1, 0))
    return Comparator(str(channel + 1), channel, weights, (), latch // 2, latch, on, off)


def balanced(comparator: Comparator) -> Comparator:
    """The comparator with nothing stored, so that no starting amount moves its threshold."""
    return replace(comparator, bias=0, balanced=True)


def by_channel(comparators: Sequence[Comparator]) -> list[Comparator]:
    """The comparators whose latches are the reporters."""
    return sorted((c for c in comparators if c.channel is not None), key=lambda c: c.channel or 0)


def of_type(comparators: Sequence[Comparator], receptor_type: int | None) -> list[Comparator]:
    return [c for c in comparators if c.receptor_type == receptor_type]


def listeners(comparators: Sequence[Comparator], to: Comparator) -> list[tuple[Comparator, int]]:
    """The comparators that link to one, each with the weight of its link."""
    return [(c, weight) for c in comparators for name, weight in c.links if name == to.name]


def latch_levels(
    comparators: Sequence[Comparator], counts: np.ndarray, rng: np.random.Generator
) -> dict[str, np.ndarray]:
    """Where each latch would end, for each row of counts."""
    levels: dict[str, np.ndarray] = {}
    columns = np.ascontiguousarray(counts.T, float)
    for c in comparators:
        floor, extra = np.divmod(c.weights, 1)
        total = floor @ columns + sum(weight * levels[name] for name, weight in c.links) + c.bias
        if extra.any():
            total += rng.binomial(counts[:, extra > 0], extra[extra > 0]).sum(1)
        size = c.latch + np.array(c.latch_weights, float) @ columns if c.latch_weights else c.latch
        levels[c.name] = np.clip(total, -size if c.balanced else 0, size)
    return levels


def readings(comparators: Sequence[Comparator], levels: dict[str, np.ndarray]) -> np.ndarray:
    """The bits that these levels stand for, by row and channel."""
    return np.stack([levels[c.name] > c.turning_point for c in by_channel(comparators)], axis=1)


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
