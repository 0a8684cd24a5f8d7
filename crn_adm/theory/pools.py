"""The filter of a continuous cell, as a table from which its reactions and its theory both follow.

Each channel has six pools. A pool is a pair of species, plus and minus, whose difference is its
value. One first-order reaction takes a molecule from a pool and makes molecules in others, with the
same sign or, where the table has a negative number, with the opposite sign.

The weighted reports arrive in `sum`. Whatever leaves it is remembered in the two tails and in the
mean, and comes back later with the opposite sign. The tails cancel what is still to arrive of the
same pulse. The mean is never used up, so it grows until it cancels all that is steady.
"""

from collections.abc import Sequence
from typing import Any

POOLS = ("sum", "near_tail", "far_tail", "mean", "smoothed", "output")
SUM, NEAR_TAIL, FAR_TAIL, MEAN, SMOOTHED, OUTPUT = range(len(POOLS))
GAINS = ("near_tail", "far_tail", "smoothed", "output")  # the pools that are fed several at a time


def products(gains: Sequence[Any]) -> list[list[Any]]:
    """What one molecule of each pool (row) turns into, in each pool (column)."""
    near, far, smoothed, output = gains
    return [
        [0, near, far, 1, smoothed, 0],
        [-1, 0, 0, 0, 0, 0],
        [-1, 0, 0, 0, 0, 0],
        [-1, 0, 0, 1, 0, 0],
        [0, 0, 0, 0, 0, output],
        [0, 0, 0, 0, 0, 0],
    ]
