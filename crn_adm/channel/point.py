"""A release in free space, seen by a cell that is a point."""

import numpy as np

from crn_adm.spec.model import Release
from crn_adm.theory import symbolic as sym


def peak_time(release: Release) -> float:
    evaluate = sym.evaluator(sym.pulse().peak_time, sym.r, sym.D)
    return float(evaluate(release.distance_um, release.diffusion_um2_s))


def pulse_shape(release: Release, times: np.ndarray) -> np.ndarray:
    """The concentration over its peak, at these times after a release."""
    return _over_peak(sym.pulse().response, release, times)


def pulse_exposure(release: Release, times: np.ndarray) -> np.ndarray:
    """The integral of `pulse_shape` up to these times, in seconds."""
    return _over_peak(sym.pulse_exposure(), release, times)


def _over_peak(expression: object, release: Release, times: np.ndarray) -> np.ndarray:
    evaluate = sym.evaluator(expression / sym.pulse().peak_height, sym.t, sym.r, sym.D)
    after = np.maximum(times, 1e-6 * peak_time(release))  # nothing has arrived by then
    return np.asarray(evaluate(after, release.distance_um, release.diffusion_um2_s))
