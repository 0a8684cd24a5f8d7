"""A release in free space, seen by a cell that is a point.

A drift v carries the paper's pulse towards the cell, from r to r - v t, and a loss k leaves
exp(-k t) of it.
"""

import math

import numpy as np
import scipy

from crn_adm.channel.pulse import MOLAR_PER_MOLECULE_UM3, Pulse, at_all_places
from crn_adm.spec.model import Release
from crn_adm.theory.numeric import formula


class PointPulse(Pulse):
    def __init__(self, release: Release) -> None:
        self.molecules = release.bit1_molecules
        self.amount = self.molecules * MOLAR_PER_MOLECULE_UM3
        self.r, self.D = release.distance_um, release.diffusion_um2_s
        self.k, self.v = release.degradation, release.flow_um_s
        # Seen from a fixed place, a drift thins the tail as a loss does.
        self.decay = self.k + self.v**2 / (4 * self.D)
        self.peak_time = float(formula("peak_time")(self.r, self.D))
        self.peak_time *= 2 / (1 + math.sqrt(1 + 8 / 3 * self.decay * self.peak_time))

    def held(self, places: np.ndarray) -> np.ndarray:
        if self.decay:
            return super().held(places)
        # The search for a chain's steps is so sensitive that the last bit here alters a design.
        height = formula("peak_height")(self.r)
        return at_all_places(self.molecules * height * MOLAR_PER_MOLECULE_UM3, places)

    def _after(self, times: np.ndarray) -> np.ndarray:
        return np.asarray(np.maximum(times, 1e-6 * self.peak_time))  # nothing has arrived by then

    def _response(self, t: np.ndarray) -> np.ndarray:
        return np.asarray(formula("response")(t, self.r - self.v * t, self.D) * np.exp(-self.k * t))

    def concentration(self, times: np.ndarray, places: np.ndarray) -> np.ndarray:
        return at_all_places(self.amount * self._response(self._after(times)), places)

    def exposure(self, times: np.ndarray, places: np.ndarray) -> np.ndarray:
        t, r, D = self._after(times), self.r, self.D
        if not self.decay:
            return at_all_places(self.amount * formula("exposure")(t, r, D), places)
        # Two error functions, the second scaled so that a strong flow does not overflow it.
        far, lost = r / np.sqrt(4 * D * t), np.sqrt(self.decay * t)
        survives = math.exp(r * (self.v / (2 * D) - math.sqrt(self.decay / D)))
        share = survives * scipy.special.erfc(far - lost)
        share += self._response(t) * (4 * np.pi * D * t) ** 1.5 * scipy.special.erfcx(far + lost)
        return at_all_places(self.amount * share / (8 * np.pi * D * r), places)
