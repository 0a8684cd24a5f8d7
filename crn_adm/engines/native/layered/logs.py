"""The kernels' working memory, and the log of when each reaction fired, by which parts talk.

A log is a chain of segments in one arena, newest first. A segment is its length, the place of the
one before it, and its times, in no order. The arena is emptied after each window of time.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import int64, uint64

from crn_adm.engines.native.jit import inlined, part
from crn_adm.engines.native.layered.packing import WIDTH, pack
from crn_adm.engines.native.layered.plan import Plan
from crn_adm.engines.native.stretch import Stretch

BATCH = 256
HEADER = 2
EMPTY = 2  # the arena starts with an arrival that never comes, so no segment is at 0
USED, EVENTS, STATUS = range(3)  # places in `Work.counters`
FULL, STIFF, UNFINISHED = -3, -4, -5
# Parts agree on the order of events only through their times. So the mean wait between a part's
# events must be many times a float's spacing: this is the most that its rate times the time may be.
MAX_STIFFNESS = 1e12
_FEW_READINGS = 8


class Work(NamedTuple):
    arena: np.ndarray
    capacity: int  # for logged times. With headers and inboxes, they take up to thrice this.
    counters: np.ndarray
    columns: np.ndarray  # of the results, by species; -1 if it is not observed
    heads: np.ndarray  # of the logs, by run within the chunk and by reaction
    fired: np.ndarray  # the lengths of the logs
    rates: np.ndarray  # by run within the chunk, piece and reaction; running sums, for a walker
    generator: np.ndarray
    exponentials: int  # the addresses of the loops that draw from it
    uniforms: int
    batch: np.ndarray  # four rows of floats: births, times, waits and picks
    which: np.ndarray  # the reaction of its node that fired at each of those times
    expected: np.ndarray  # by reaction: its events in the coming window
    # How far each run of the chunk has got in this window, in case the direct method must end it.
    unfinished: np.ndarray
    seen: np.ndarray  # by feed: the head of its log when it was last read
    reached: np.ndarray  # by node: the time up to which its own molecules have been followed
    unread: np.ndarray  # by node: the place in its inbox of the first arrival that is not taken
    stock: np.ndarray  # by species: its count at that time
    rows: np.ndarray  # the stepper's
    words: np.ndarray  # the same memory, as integers
    tasks: np.ndarray  # what each lane is doing
    digits: np.ndarray  # for sorting


class Window(NamedTuple):
    first_run: int
    runs: int
    start: float
    end: float
    piece: int  # in which it starts
    readings: int  # the range of those that fall in it
    readings_end: int


@inlined
def close_batch(work: Work, size: int) -> None:
    """Pad it to a whole vector with events that no reaction will claim."""
    for i in range(WIDTH):
        work.which[uint64(size + i)] = -1


@inlined
def append(work: Work, slot: int, reaction: int, wanted: int, size: int) -> int:
    """Log those of a closed batch's times at which `which` is `wanted`, and count them."""
    if work.counters[USED] + HEADER + size + WIDTH > len(work.arena):
        work.counters[STATUS] = FULL
        return 0
    arena, times, which, head = work.arena, work.batch[1], work.which, work.counters[USED]
    at = uint64(head + HEADER)
    for i in range(0, size, WIDTH):
        at += pack(arena, at, times, which, uint64(i), wanted)
    length = int(int64(at)) - head - HEADER
    if length:
        arena[head], arena[head + 1] = length, work.heads[slot, reaction]
        work.heads[slot, reaction], work.counters[USED] = head, at
        work.fired[slot, reaction] += length
    return int(length)


@inlined
def segment(arena: np.ndarray, head: int) -> tuple[np.ndarray, int]:
    """Its times, and the place of the one before it."""
    return arena[head + HEADER : head + HEADER + int(arena[head])], int(arena[head + 1])


@part
def apply_logs(plan: Plan, stretch: Stretch, work: Work, window: Window, slot: int) -> None:
    """From the logs, read and bring up to date the species that no block counts."""
    counts, columns = stretch.counts[window.first_run + slot], work.columns
    readings = stretch.times[window.readings : window.readings_end]
    results = stretch.results[window.first_run + slot, window.readings : window.readings_end]
    # Until they are summed, the results are the changes since the reading before. An event whose
    # time rounds to a reading's comes after it, as it must if the reading is at the window's start.
    for k in range(len(readings)):
        for column, species in enumerate(stretch.observe):
            if not plan.in_block[species]:
                results[k, column] = 0 if k else counts[species]
    for r, reaction in enumerate(plan.reactions):
        changes, head = plan.changes[reaction.changes : reaction.changes_end], work.heads[slot, r]
        for change in changes:
            counts[change.species] += change.by * work.fired[slot, r]
        while head and len(changes) and len(readings):
            times, head = segment(work.arena, head)
            if len(readings) > _FEW_READINGS:
                for time in times:
                    k = count_below(readings, time)
                    k += k < len(readings) and readings[k] == time
                    if k < len(readings):
                        _record(results[k], columns, changes, int64(1))
                continue
            earlier = 0
            for k, reading in enumerate(readings):
                fired = 0
                for i in range(uint64(len(times))):
                    fired += times[i] < reading
                _record(results[k], columns, changes, fired - earlier)
                earlier = fired
    for k in range(1, len(readings)):
        for column, species in enumerate(stretch.observe):
            if not plan.in_block[species]:
                results[k, column] += results[k - 1, column]


@inlined
def _record(result: np.ndarray, columns: np.ndarray, changes: np.ndarray, fired: Any) -> None:
    for change in changes:
        if columns[change.species] >= 0:
            result[columns[change.species]] += change.by * fired


@inlined
def count_below(rising: np.ndarray, limit: float) -> int:
    """A binary search with no branch to guess. `rising` is not empty."""
    low, size = 0, len(rising)
    while size > 1:
        half = size >> 1
        low += half & -int(rising[uint64(low + half - 1)] < limit)
        size -= half
    return low + int(rising[uint64(low)] < limit)
