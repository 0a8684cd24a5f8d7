"""Every ligand's pulse, in every zone, on the cell's own clock."""

from collections.abc import Callable
from copy import copy

import numpy as np

from crn_adm.channel import signal
from crn_adm.channel.pulse import Pulse
from crn_adm.spec.model import Model

HALFWAY_LEVEL = 2**1.5 / np.e**1.5  # of its peak, a free pulse has this much at half its peak time


class Arrivals:
    """Levels are over each ligand's held one, by time, then by zone and by ligand.

    A cell's cycle starts with the first release that its design knows of. So a delay that all
    ligands share matters only where `model`, the world, differs in it from `known`.
    """

    def __init__(self, model: Model, known: Model | None = None) -> None:
        if isinstance(model.signal, float):
            raise model.origin.error(
                ("channel", "bit1_concentration"),
                "this is a held concentration, and a stream needs pulses. Give "
                "transmitter.bit1_molecules and channel.distance instead.",
            )
        self.pulses, self.levels = signal.pulses(model), signal.concentrations(model)
        self.places = np.array([zone.place for zone in signal.zones(model)] or [0.0])
        self.delays = np.array(model.delays_s) - min((known or model).delays_s)
        peaks = self.delays + [pulse.peak_time for pulse in self.pulses]
        self.peak_time = float(peaks.max())  # of the last to peak

    def moved(self, model: Model) -> "Arrivals":
        """The same zones and held levels, met by this model's pulses: a point along a drift."""
        other = copy(self)
        other.pulses = signal.pulses(model)
        return other

    @property
    def rise_share(self) -> float:
        """The share of `peak_time` after which every pulse is well under way."""
        shares = np.linspace(0.01, 1, 100).round(2)
        levels = self.shape(shares * self.peak_time).mean(1)
        return float(shares[(levels > 0.99 * HALFWAY_LEVEL * levels.max(0)).argmax(0).max()])

    def shape(self, times: np.ndarray) -> np.ndarray:
        return self._each(lambda pulse, delay: pulse.concentration(times - delay, self.places))

    def newest(self, times: np.ndarray, period: float) -> np.ndarray:
        """`shape` for each ligand's last release alone, within one period of a stream."""
        return self._each(
            lambda pulse, delay: pulse.concentration(
                times - delay % period + period * (times < delay % period), self.places
            )
        )

    def exposure(self, times: np.ndarray) -> np.ndarray:
        """The integral of `shape` up to these times, in seconds."""
        return self._each(lambda pulse, delay: pulse.exposure(times - delay, self.places))

    def _each(self, value: Callable[[Pulse, float], np.ndarray]) -> np.ndarray:
        sources = list(zip(self.pulses, self.delays.tolist(), strict=True))
        found = {x: value(*x) for x in set(sources)}
        if len(found) == 1 and np.ptp(self.levels) == 0:
            shared = found[sources[0]] / self.levels[0]
            return np.broadcast_to(shared[..., None], (*shared.shape, len(sources)))
        return np.asarray(np.stack([found[x] for x in sources], axis=-1) / self.levels)
