"""Bits to levels and back: the Gray code, the spacing of the levels, and the line codes.

Levels are numbered from 0, the lowest. Bits are numbered ligand by ligand, and each bit is a
*channel*, with reporters of its own. With two levels, a ligand's level is its bit.
"""

import numpy as np

LEVELS = (2, 4, 8)
CODES = {"plain": 1, "manchester": 2}  # the releases in a period, which are evenly spaced


def bits_per_ligand(levels: int) -> int:
    return levels.bit_length() - 1


def gray_code(levels: int) -> np.ndarray:
    """The bits of each level (row). Neighbouring levels differ in one.

    >>> gray_code(4).astype(int).tolist()
    [[0, 0], [0, 1], [1, 1], [1, 0]]
    """
    numbers = np.arange(levels)
    places = np.arange(bits_per_ligand(levels))[::-1]
    return np.asarray((numbers ^ numbers >> 1)[:, None] >> places & 1 == 1)


def flipped_bits(levels: int) -> np.ndarray:
    """Which of a ligand's bits changes at each threshold, from the lowest threshold up.

    >>> flipped_bits(8).tolist()
    [2, 1, 2, 0, 2, 1, 2]
    """
    return np.asarray(np.diff(gray_code(levels), axis=0).argmax(1))


def crossing_costs(levels: int) -> np.ndarray:
    """By level, threshold and bit: 1 if straying past it spoils the bit, and -1 if that mends it.

    A bit's error is the sum of these, each times the chance of straying that far or further.
    """
    wrong = gray_code(levels)[:, None] != gray_code(levels)
    is_above = np.arange(levels)[:, None] <= np.arange(levels - 1)
    return np.asarray(np.diff(wrong.astype(int), axis=1) * np.where(is_above, 1, -1)[..., None])


def to_levels(bits: np.ndarray, levels: int) -> np.ndarray:
    """From a last axis of bits to one of ligands.

    >>> to_levels(np.array([0, 1, 1, 0]), 4).tolist()
    [1, 3]
    """
    width = bits_per_ligand(levels)
    by_ligand = np.reshape(bits, (*bits.shape[:-1], bits.shape[-1] // width, width))
    return np.asarray(np.logical_xor.accumulate(by_ligand, -1) @ (1 << np.arange(width)[::-1]))


def to_bits(sent: np.ndarray, levels: int) -> np.ndarray:
    """From a last axis of ligands' levels to one of bits."""
    return gray_code(levels)[sent].reshape(
        *sent.shape[:-1], sent.shape[-1] * bits_per_ligand(levels)
    )


def for_bits(table: np.ndarray, bits: np.ndarray) -> np.ndarray:
    """Each ligand's entry for these bits, from a table with a row for each level."""
    return np.asarray(table[to_levels(bits, len(table)), np.arange(table.shape[1])])


def coded(sent: np.ndarray, levels: int, code: str) -> np.ndarray:
    """The level of each release in a period, on a new first axis.

    Manchester follows each level with its opposite, so that every period costs about the same.
    """
    return np.stack([sent, levels - 1 - sent][: CODES[code]])


def level_ratios(levels: int, ratio: float, exponent: float) -> np.ndarray:
    """The highest level over each one, if their powers of this exponent are evenly spaced.

    An exponent of 0 stands for their logarithms. `ratio` is infinite for on-off keying.

    >>> level_ratios(4, 8, 0).round(9).tolist(), level_ratios(4, 4, 1).tolist()
    ([8.0, 4.0, 2.0, 1.0], [4.0, 2.0, 1.3333333333333333, 1.0])
    """
    below = np.linspace(1, 0, levels)[1:-1]
    inner = (1 - below * (1 - ratio**-exponent)) ** (-1 / exponent) if exponent else ratio**below
    return np.r_[ratio, inner, 1.0]
