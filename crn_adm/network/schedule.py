"""Inputs that change over time."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, eq=False)
class Schedule:
    """From `times[i]` until the next time, the held `species` stand at `counts[i]`."""

    species: tuple[str, ...]
    times: np.ndarray
    counts: np.ndarray

    def __post_init__(self) -> None:
        if self.counts.shape != (len(self.times), len(self.species)):
            raise ValueError("a schedule needs one count per time and species")
        if self.counts.dtype.kind != "i" or (self.counts < 0).any():
            raise ValueError("a schedule's counts are whole numbers, zero or more")
        if not (self.times[0] >= 0 and (np.diff(self.times) > 0).all()):
            raise ValueError("a schedule's times rise from zero or later")

    def between(self, start: float, end: float) -> "Schedule":
        """The part from `start` until `end`, on a clock that starts at `start`."""
        first, last = np.searchsorted(self.times, start, "right"), np.searchsorted(self.times, end)
        part = slice(max(first - 1, 0), last)
        return Schedule(self.species, np.maximum(self.times[part] - start, 0), self.counts[part])
