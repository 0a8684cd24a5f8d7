"""What every channel gives: the concentration at a place on the cell, at a time."""

from abc import ABC, abstractmethod

import numpy as np

from crn_adm.network import AVOGADRO

MOLAR_PER_MOLECULE_UM3 = 1e15 / AVOGADRO
POLES = np.array([1.0, -1.0])  # the places nearest to the transmitter, and furthest from it


class Pulse(ABC):
    """What one ligand's release for a 1 brings to the cell.

    Times count from the release, and nothing comes before it. A place is the cosine of its angle
    from the pole that faces the transmitter. Results have the shape of `times`, then an axis for
    the places.
    """

    peak_time: float  # s; a held symbol is the pulse as it stands then

    @abstractmethod
    def concentration(self, times: np.ndarray, places: np.ndarray) -> np.ndarray:
        """In M."""

    @abstractmethod
    def exposure(self, times: np.ndarray, places: np.ndarray) -> np.ndarray:
        """The integral of the concentration up to these times, in M s."""

    def held(self, places: np.ndarray) -> np.ndarray:
        return self.concentration(np.array(self.peak_time), places)


def at_all_places(values: np.ndarray, places: np.ndarray) -> np.ndarray:
    """For a channel that knows of no places."""
    return np.broadcast_to(np.asarray(values)[..., None], (*np.shape(values), len(places)))
