"""Receptors that lie evenly on a sphere, gathered into a few bands of latitude.

The bands are those of Gauss's quadrature, so their error falls faster than any power of their
number, and a handful stands for the whole surface.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import scipy
from numpy.polynomial import legendre

from crn_adm.spec.model import MAX_ZONES

TOLERANCE = 1e-3  # on the mean level, the mean wait and the mean squared wait

Levels = Callable[[np.ndarray], np.ndarray]
"""From places to the held level at each (row) of each ligand (column)."""


@dataclass(frozen=True)
class Zone:
    receptors: int
    place: float  # the cosine of the angle, from the near pole, at which its level is taken
    gains: tuple[float, ...]  # each ligand's held level here, over the one that the cell perceives


def surface_mean(values: Levels) -> np.ndarray:
    places, weights = _gauss(96)
    return np.asarray(weights @ values(places) / 2)


def perceived(levels: Levels) -> np.ndarray:
    """The even level that gives the same mean wait. The dim side counts for most."""
    return 1 / surface_mean(lambda places: 1 / levels(places))


def divide(receptors: int, levels: Levels, count: int | None = None) -> tuple[Zone, ...]:
    """Into `count` zones from the near pole to the far, or into as few as meet the tolerance."""

    def moments(places: np.ndarray) -> np.ndarray:
        gains = levels(places) / usual
        return np.c_[gains, 1 / gains, 1 / gains**2]

    usual = perceived(levels)
    exact, tried = surface_mean(moments), []
    for n in [count] if count else range(1, MAX_ZONES + 1):
        sizes, places = _bands(receptors, n)
        tried.append((np.abs(sizes @ moments(places) / receptors / exact - 1).max(), n))
        if tried[-1][0] < TOLERANCE:
            break
    sizes, places = _bands(receptors, min(tried)[1])
    zones = zip(sizes.tolist(), places.tolist(), (levels(places) / usual).tolist(), strict=True)
    return tuple(
        Zone(n, place, tuple(float(f"{x:.6g}") for x in gains)) for n, place, gains in zones
    )


@lru_cache(maxsize=64)
def _gauss(count: int) -> tuple[np.ndarray, np.ndarray]:
    return legendre.leggauss(count)


@lru_cache(maxsize=256)
def _bands(receptors: int, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Each band's whole receptors, and its place, moved to make up for the rounding."""
    places, weights = _gauss(count)
    sizes = np.diff(np.rint(receptors * np.cumsum(weights) / 2).astype(int), prepend=0)
    sizes, places = sizes[sizes > 0], -places[sizes > 0]

    def bias(places: np.ndarray) -> np.ndarray:
        """Over a sphere, every Legendre polynomial but the first has a mean of zero."""
        return np.asarray(sizes @ legendre.legvander(places, len(sizes))[:, 1:] / receptors)

    return sizes, scipy.optimize.least_squares(bias, places, bounds=(-1, 1)).x.round(9)
