"""Where the pilots stand in a stream, and what the cell is told about them."""

from dataclasses import dataclass

import numpy as np

from crn_adm.design.stores import Learning, in_turn
from crn_adm.spec import Model


@dataclass(frozen=True, eq=False)
class Frame:
    """All that the transmitter sends, in order."""

    symbols: np.ndarray
    is_pilot: np.ndarray

    @property
    def payload(self) -> np.ndarray:
        return self.symbols[~self.is_pilot]


def pilot_places(pilots: int, every: int | None, payload: int) -> np.ndarray:
    """Which symbols are pilots: the first few, then one between each run of `every` and the next.

    >>> "".join("-P"[int(x)] for x in pilot_places(2, 3, 9))
    'PP---P---P---'
    """
    before = [0] * pilots + list(range(every, payload, every) if pilots and every else ())
    return np.insert(np.zeros(payload, dtype=bool), np.array(before, dtype=int), True)


def framed(model: Model, learning: Learning | None, payload: np.ndarray) -> Frame:
    is_pilot = pilot_places(model.pilots, model.pilot_every, len(payload))
    symbols = np.empty((len(is_pilot), model.channels), dtype=bool)
    if learning:
        symbols[is_pilot] = in_turn(learning.patterns, int(is_pilot.sum()))
    symbols[~is_pilot] = payload
    return Frame(symbols, is_pilot)


def lessons(learning: Learning, is_pilot: np.ndarray) -> np.ndarray:
    """Whether each learning signal (column) joins `hold`, by symbol. No bit has a say in it."""
    averaged = is_pilot & (np.cumsum(is_pilot) <= learning.averaged)
    return np.column_stack([is_pilot, averaged] if learning.shares else [is_pilot])
