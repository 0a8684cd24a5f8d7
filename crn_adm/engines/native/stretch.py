"""A job, cut where its control signals switch, since the reactions that are on change there."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from crn_adm.network import Schedule

MAX_PIECES = 64
CANCELLED, OVERFLOW = -1, -2  # what a method may return in place of its number of events


class Stretch(NamedTuple):
    """A method brings `counts` from the first edge to the last, and reads them on the way."""

    counts: np.ndarray  # by run and species
    rates: np.ndarray  # by run, or one row for all
    edges: np.ndarray  # of the pieces of time in which all inputs stand still
    scheduled: np.ndarray  # the species that step from piece to piece
    levels: np.ndarray  # by piece and scheduled species
    times: np.ndarray  # all the job's. The last edge belongs to the next stretch.
    observe: np.ndarray
    results: np.ndarray  # by run, time and observed species; zero until they are read
    cancelled: np.ndarray

    def readings(self) -> tuple[int, int]:
        """The range of the times that fall in it."""
        first, last = np.searchsorted(self.times, self.edges[[0, -1]]).tolist()
        return first, last

    def part(self, run: int, start: float, end: float) -> "Stretch":
        """One run between these times. Its counts and results are still those of the whole."""
        first, last = np.searchsorted(self.edges, start, "right"), np.searchsorted(self.edges, end)
        return self._replace(
            counts=self.counts[run : run + 1],
            rates=self.rates[run % len(self.rates)][None],
            edges=np.concatenate([[start], self.edges[first:last], [end]]),
            levels=self.levels[first - 1 : last],
            results=self.results[run : run + 1],
        )


def cut(schedule: Schedule | None, end: float) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Each stretch's edges and levels. Until the schedule starts, there are no levels."""
    first = end if schedule is None else min(schedule.times[0], end)
    if first > 0:
        yield np.array([0.0, first]), np.zeros((1, 0), dtype=np.int64)
    if schedule is None or first == end:
        return
    pieces = int(np.searchsorted(schedule.times, end))
    edges = np.append(schedule.times[:pieces], float(end))
    levels = np.array(schedule.counts[:pieces], dtype=np.int64, order="C")
    # A control signal is either off, or at its one level.
    controls = levels[:, ((levels == 0) | (levels == levels.max(0))).all(0)]
    switches = (np.flatnonzero((controls[1:] != controls[:-1]).any(1)) + 1).tolist()
    for start, stop in zip([0, *switches], [*switches, pieces], strict=True):
        for a in range(start, stop, MAX_PIECES):
            b = min(a + MAX_PIECES, stop)
            yield edges[a : b + 1], levels[a:b]
