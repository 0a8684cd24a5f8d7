"""The range that each slot is known to stay in, and the bounds on the propensities that follow.

A species is given a range round its count, and the time a window. They are narrowed for as long as
a law could be negative or infinite in them, or a trigger could be either true or false.
"""

import math
from typing import NamedTuple

import numpy as np
from numba import uint64

from crn_adm.engines.native.direct.scans import WIDTH, running_sums
from crn_adm.engines.native.jit import call, inlined, part
from crn_adm.engines.native.rejection.layout import (
    BLOCKS,
    ENTRIES,
    INPUTS,
    READERS,
    TIME,
    Tables,
)

MAX_EXACT = 2.0**53
# A law that depends on the time is searched for negative values down to this share of the duration.
FINEST_SEARCH = 1e-4
NEGLIGIBLE = 1e-9  # firings in a whole run, within which a negative law is only rounding

# How a run stands when the kernel leaves it.
RUNNING, DONE, PAUSED, BAD_LAW, BELOW_ZERO, TOO_MANY, OVERFLOW, UNRESOLVED = range(8)

# It fires if its true propensity is above its threshold.
CANDIDATE = np.dtype(
    [("wait", float), ("threshold", float), ("entry", np.uint32), ("owner", np.uint32)]
)


class Work(NamedTuple):
    """The memory of the run at hand."""

    memory: np.ndarray  # every slot's value, then its lowest, then its highest
    rates: np.ndarray  # by entry
    weights: np.ndarray  # eight for each block, and then the total. The running sums follow.
    candidates: np.ndarray
    culprit: np.ndarray  # the slot or the entry that stopped the run
    duration: float


@inlined
def _span(tables: Tables, slot: int, which: int) -> tuple[int, int]:
    at = uint64(4) * uint64(slot) + uint64(which)
    return uint64(tables.starts[at]), uint64(tables.starts[at + uint64(1)])


@inlined
def weigh(tables: Tables, work: Work, at: int) -> None:
    entry = tables.entries[at]
    most = work.memory[uint64(2 * tables.slots) + uint64(entry.partner)] - entry.less
    work.weights[at] = work.rates[at] * max(most, 0.0)


@inlined
def add_up(tables: Tables, work: Work, number: int) -> None:
    block, at = tables.blocks[number], uint64(WIDTH) * uint64(number)
    total = running_sums(work.weights, at, at + uint64(len(work.weights) // 2), 0.0)
    work.weights[block.parent] = total * work.memory[uint64(2 * tables.slots) + uint64(block.owner)]


@inlined
def refresh(tables: Tables, work: Work, slot: int) -> None:
    """Bring the tree up to date with this slot's highest value."""
    first, end = _span(tables, slot, ENTRIES)
    for at in range(first, end):
        weigh(tables, work, tables.lists[at])
    first, end = _span(tables, slot, BLOCKS)
    for at in range(first, end):
        add_up(tables, work, tables.lists[at])


@inlined
def centre(tables: Tables, work: Work, slot: int) -> None:
    """A count wanders by about its square root. No range holds too few to react and enough."""
    count, fewest = work.memory[uint64(slot)], tables.fewest[uint64(slot)]
    reach = np.floor(math.sqrt(count)) + 1 if count >= fewest else 0.0
    work.memory[uint64(tables.slots) + uint64(slot)] = max(count - reach, min(count, fewest))
    work.memory[uint64(2 * tables.slots) + uint64(slot)] = min(count + reach, MAX_EXACT)


@part
def narrow(tables: Tables, work: Work, slot: int, shortest: float) -> bool:
    """Halve the ranges of a formula's species or, once they are points, the window of time."""
    value, low, high = work.memory, work.memory[tables.slots :], work.memory[2 * tables.slots :]
    (first, end), narrowed = _span(tables, slot, INPUTS), False
    for s in tables.lists[first:end]:
        if low[s] < high[s]:
            low[s] = value[s] - np.floor((value[s] - low[s]) / 2)
            high[s] = value[s] + np.floor((high[s] - value[s]) / 2)
            refresh(tables, work, s)
            narrowed = True
    if narrowed or not tables.formulas[slot - tables.first_law].uses_time:
        return narrowed
    now, was = value[TIME], high[TIME] - low[TIME]
    middle = now + (high[TIME] - now) / 2
    if was > shortest:
        low[TIME], high[TIME] = now, middle if middle < high[TIME] else now
    return bool(was > shortest)


@inlined
def is_sound(work: Work, rate: float) -> bool:
    return bool(rate * work.duration >= -NEGLIGIBLE and rate < np.inf)


@part
def bound_law(tables: Tables, work: Work, slot: int) -> int:
    """Unless its range shows it to be finite and not negative, its present value is checked."""
    memory, code = work.memory, tables.formulas[slot - tables.first_law]
    low, high = slot + tables.slots, slot + 2 * tables.slots
    while True:
        call(code.bounds, memory, memory, 0, 0)
        is_finite = memory[high] < np.inf
        if is_finite and memory[low] >= 0:
            break
        if not narrow(tables, work, slot, FINEST_SEARCH * work.duration if is_finite else 0.0):
            call(code.value, memory, memory, 0, 0)
            if not is_sound(work, memory[slot]):
                work.culprit[0] = slot
                return BAD_LAW
            if not (is_finite and code.uses_time):  # so that all its ranges are points
                memory[high] = memory[slot]
            break
    refresh(tables, work, slot)
    return RUNNING


@part
def bound_trigger(tables: Tables, work: Work, slot: int) -> int:
    """Narrow its ranges until it cannot change in them. If it has changed, the run pauses."""
    memory, code = work.memory, tables.formulas[slot - tables.first_law]
    low, high, was = slot + tables.slots, slot + 2 * tables.slots, memory[slot]
    call(code.bounds, memory, memory, 0, 0)
    while memory[low] != memory[high] and narrow(tables, work, slot, 0.0):
        call(code.bounds, memory, memory, 0, 0)
    call(code.value, memory, memory, 0, 0)
    return RUNNING if memory[slot] == was else PAUSED


@inlined
def bound(tables: Tables, work: Work, slot: int) -> int:
    if slot < tables.first_trigger:
        return bound_law(tables, work, slot)
    return bound_trigger(tables, work, slot)


@inlined
def bound_readers(tables: Tables, work: Work, slot: int) -> int:
    """The status that matters most, which is a pause: its event may put the laws right."""
    (first, end), status = _span(tables, slot, READERS), RUNNING
    for at in range(first, end):
        status = combined(status, bound(tables, work, tables.lists[at]))
    return status


@inlined
def combined(status: int, other: int) -> int:
    return PAUSED if status == PAUSED or other == PAUSED else max(status, other)
