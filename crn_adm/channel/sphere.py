"""A release outside a reflecting sphere, seen on its surface.

For a radius a and a release at r from the centre, each molecule gives a concentration whose Laplace
transform is the series, with q = sqrt(s / D),

    sum over n of (2n + 1) P_n(cos angle) k_n(q r) / (-q k_n'(q a)) / (4 pi D a^2),

where k_n is the decaying modified spherical Bessel function. It is inverted along Talbot's contour,
with Abate and Valko's fixed parameters. A loss k multiplies the result by exp(-k t), exactly.
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import count

import numpy as np
import scipy
from numpy.polynomial import legendre

from crn_adm.channel.point import PointPulse
from crn_adm.channel.pulse import MOLAR_PER_MOLECULE_UM3, Pulse
from crn_adm.spec.model import Release

NODES = 24  # on the contour; with more, rounding outgrows the gain
GRID_STEP = 0.04  # in the logarithm of time, for the exposure's table
LATEST = 1e8  # peak times; the pulse is by then a millionth of a millionth of its peak


class SpherePulse(Pulse):
    def __init__(self, release: Release) -> None:
        self.release = release
        self.peak_time = PointPulse(release).peak_time
        gap = release.distance_um - release.cell_radius_um
        self.earliest = gap**2 / (4 * release.diffusion_um2_s) / 50  # exp(-50) has arrived

    def concentration(self, times: np.ndarray, places: np.ndarray) -> np.ndarray:
        t = np.maximum(np.ravel(times), self.earliest)
        terms = _terms(self.release, t) * np.exp(-self.release.degradation * t)
        levels = np.maximum(legendre.legval(places, terms), 0) * (t > self.earliest)[:, None]
        amount = self.release.bit1_molecules * MOLAR_PER_MOLECULE_UM3
        return np.asarray(amount * levels.reshape(*np.shape(times), len(places)))

    def exposure(self, times: np.ndarray, places: np.ndarray) -> np.ndarray:
        logs = np.log(np.clip(times, self.earliest, LATEST * self.peak_time))
        return np.asarray(_exposure_table(self.release, tuple(places))(logs))


@lru_cache(maxsize=32)
def _exposure_table(release: Release, places: tuple[float, ...]) -> Callable[..., np.ndarray]:
    """Against the logarithm of time. A stream asks for millions of times."""
    pulse = SpherePulse(release)
    logs = np.arange(np.log(pulse.earliest), np.log(2 * LATEST * pulse.peak_time), GRID_STEP)
    levels = pulse.concentration(np.exp(logs), np.array(places))
    return scipy.interpolate.CubicSpline(logs, np.exp(logs)[:, None] * levels).antiderivative()


def _terms(release: Release, times: np.ndarray) -> np.ndarray:
    """The coefficient of each Legendre polynomial (row) at each time, in molecules per um^3."""
    a, r, diffusion = release.cell_radius_um, release.distance_um, release.diffusion_um2_s
    points, weights = _contour()
    q = np.sqrt(points / (diffusion * times[:, None]))
    # The Bessel functions overflow, so only their ratios are kept.
    decay = a / r * np.exp(-q * (r - a))  # k_n(q r) / k_n(q a)
    inner, outer = 1 + 1 / (q * a), 1 + 1 / (q * r)  # k_(n+1) / k_n
    terms, first = [], np.abs(weights * decay / q).max(1)
    for n in count():
        along = weights * (2 * n + 1) * decay / (q * inner - n / a)
        terms.append(along.real.sum(1))
        if (np.abs(along).max(1) <= 1e-15 * first).all():
            break
        decay = decay * outer / inner
        inner, outer = 1 / inner + (2 * n + 3) / (q * a), 1 / outer + (2 * n + 3) / (q * r)
    return np.array(terms) / (4 * np.pi * diffusion * a**2 * times)


def _contour() -> tuple[np.ndarray, np.ndarray]:
    """Points z and weights w such that f(t) is the real part of the sum of w F(z / t) / t."""
    angle = np.pi * np.arange(1, NODES) / NODES
    cot = 1 / np.tan(angle)
    points = 0.4 * NODES * np.r_[1, angle * (cot + 1j)]
    slopes = np.r_[0.5, 1 + 1j * (angle * (1 + cot**2) - cot)]
    return points, 0.4 * slopes * np.exp(points)
