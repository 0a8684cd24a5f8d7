"""A pulse given as a table, from a measurement or from another solver."""

import numpy as np
import scipy

from crn_adm.channel.pulse import Pulse, at_all_places
from crn_adm.spec.model import Response


class MeasuredPulse(Pulse):
    """Straight between the rows, zero outside them, and the same all over the cell."""

    def __init__(self, response: Response) -> None:
        self.times, self.levels = np.array(response.times_s), np.array(response.concentrations)
        self.peak_time = float(self.times[self.levels.argmax()])
        line = scipy.interpolate.make_interp_spline(self.times, self.levels, k=1)
        self.area = line.antiderivative()

    def concentration(self, times: np.ndarray, places: np.ndarray) -> np.ndarray:
        return at_all_places(np.interp(times, self.times, self.levels, left=0, right=0), places)

    def exposure(self, times: np.ndarray, places: np.ndarray) -> np.ndarray:
        return at_all_places(self.area(np.clip(times, self.times[0], self.times[-1])), places)
