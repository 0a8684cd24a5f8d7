"""The rejection method (Thanh, Priami and Zunino, J. Chem. Phys. 141:134116, 2014), compiled.

Candidates are drawn from upper bounds on the propensities, and each fires with the chance of its
true propensity, at its own time, over its bound. That is exact for any bounds that hold, and the
bounds hold until a count leaves its range or the time leaves its window. So most events change no
sum at all, and a law that depends on the time is thinned like any other.

Nothing here allocates. Indices are unsigned, which spares Numba's test for negatives.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from crn_adm.engines.native.direct.random import exponential, next_bits, unit_interval
from crn_adm.engines.native.direct.scans import WIDTH, count_up_to
from crn_adm.engines.native.jit import call, compiled, inlined, part
from crn_adm.engines.native.rejection.layout import FIRST_SPECIES, SCRATCH, TIME, UNROLL, Tables
from crn_adm.engines.native.rejection.ranges import (
    BAD_LAW,
    BELOW_ZERO,
    DONE,
    MAX_EXACT,
    OVERFLOW,
    PAUSED,
    RUNNING,
    TOO_MANY,
    UNRESOLVED,
    Work,
    add_up,
    bound,
    bound_readers,
    centre,
    combined,
    is_sound,
    narrow,
    refresh,
    weigh,
)

# On the number of candidates that are drawn at a time: each time, and if all of them were used.
SHRINK, GROW = 0.95, 1.1
LOOSE = 8  # a bound that is so many times its law is narrowed
# So many windows in a row, each under this share of the duration, will never get anywhere.
MAX_TINY_WINDOWS, TINY = 100_000, 1e-10


class Runs(NamedTuple):
    """A row for each."""

    values: np.ndarray  # of each slot
    rates: np.ndarray  # or one row for all
    random: np.ndarray  # four words
    until: np.ndarray  # the time at which to pause
    readings: np.ndarray  # made so far
    status: np.ndarray
    results: np.ndarray  # by run, time and observed slot
    times: np.ndarray
    observe: np.ndarray


@compiled
def advance(tables: Tables, runs: Runs, work: Work, cancelled: np.ndarray) -> int:
    """Take each run that is not done to its end or its next pause. Stop at the first fault."""
    events = 0
    for run in range(len(runs.status)):
        if runs.status[run] == DONE:
            continue
        runs.status[run] = _enter(tables, runs, work, run)
        if runs.status[run] == RUNNING:
            events += _follow(tables, runs, work, run, cancelled)
        for slot in range(tables.slots):
            runs.values[run, slot] = work.memory[slot]
        if runs.status[run] != DONE and runs.status[run] != PAUSED:
            break
    return events


@part
def _enter(tables: Tables, runs: Runs, work: Work, run: int) -> int:
    memory, size = work.memory, tables.slots
    for slot in range(size):
        memory[slot] = memory[size + slot] = memory[2 * size + slot] = runs.values[run, slot]
    memory[2 * size + TIME] = max(runs.times[-1], memory[TIME])
    for slot in range(FIRST_SPECIES, tables.first_parameter):
        centre(tables, work, slot)
    for at in range(len(tables.entries)):
        is_used = tables.entries[at].partner != SCRATCH
        row = run % len(runs.rates)
        work.rates[at] = runs.rates[row, tables.entries[at].constant] if is_used else 0.0
        weigh(tables, work, at)
    for block in range(len(tables.blocks)):
        add_up(tables, work, block)
    for slot in range(tables.first_law, size):
        if bound(tables, work, slot) == BAD_LAW:
            return BAD_LAW
    return RUNNING


@part
def _read(runs: Runs, memory: np.ndarray, run: int, before: float) -> float:
    """Make the readings that come before this time, and return the time of the next."""
    for reading in range(runs.readings[run], len(runs.times)):
        if runs.times[reading] >= before:
            return float(runs.times[reading])
        for i, slot in enumerate(runs.observe):
            runs.results[run, reading, i] = memory[slot]
        runs.readings[run] += 1
    return np.inf


@inlined
def _leave_ranges(tables: Tables, work: Work, chosen: int) -> int:
    """After a firing that took some count out of its range."""
    memory, size, entry = work.memory, uint64(tables.slots), tables.entries[chosen]
    changes = tables.changes[entry.changes : entry.changes_end]
    left = uint64(0)  # a bit for each change; the last stands for all the rest
    for i, change in enumerate(changes):
        count = memory[change.slot]
        if not memory[size + change.slot] <= count <= memory[size + size + change.slot]:
            if not 0 <= count <= MAX_EXACT:
                work.culprit[0] = chosen
                return BELOW_ZERO if count < 0 else TOO_MANY
            centre(tables, work, change.slot)
            refresh(tables, work, change.slot)
            left |= uint64(1) << uint64(min(i, 63))
    status = RUNNING
    for i in range(len(changes) if len(tables.formulas) else 0):
        if left >> uint64(min(i, 63)) & uint64(1):
            status = combined(status, bound_readers(tables, work, changes[i].slot))
    return status


@inlined
def _stop(tables: Tables, work: Work, until: float) -> float:
    """When the bounds cease to hold."""
    return float(min(until, np.nextafter(work.memory[2 * tables.slots + TIME], np.inf)))


@inlined
def _draw(tables: Tables, work: Work, total: float, seed: np.ndarray, count: int) -> None:
    """Some candidates. Each is a long chain of loads and comparisons, so several overlap."""
    weights, blocks, width = work.weights, tables.blocks, uint64(WIDTH)
    to_sums, high = uint64(len(weights) // 2), uint64(2 * tables.slots)
    state = (seed[0], seed[1], seed[2], seed[3])
    for i in range(uint64(count)):
        candidate = work.candidates[i]
        wait, state = exponential(state)
        bits, state = next_bits(state)
        target, number = unit_interval(bits) * total, uint64(len(blocks) - 1)
        while number >= uint64(tables.leaves):
            at, block = width * number, blocks[number]
            child = count_up_to(weights, to_sums + at, target)
            child = min(child, uint64(block.last_child) - uint64(block.first_child))
            target -= weights[to_sums + at + child] - weights[at + child]
            number = uint64(block.first_child) + child
        at, owner = width * number, uint64(blocks[number].owner)
        most = work.memory[high + owner]
        at += min(count_up_to(weights, to_sums + at, target / most), width - uint64(1))
        candidate.wait, candidate.entry, candidate.owner = wait / total, at, owner
        candidate.threshold = max(target - most * (weights[to_sums + at] - weights[at]), 0.0)
    seed[0], seed[1], seed[2], seed[3] = state


@part
def _follow(tables: Tables, runs: Runs, work: Work, run: int, cancelled: np.ndarray) -> int:
    """Returns the number of events, and leaves the run's status.

    When a bound changes, the candidates that are left over are dropped unseen.
    """
    memory, changes, low, high = (
        work.memory,
        tables.changes,
        uint64(tables.slots),
        uint64(2 * tables.slots),
    )
    seed, first_law = runs.random[run], uint64(tables.first_law)
    now, until, status, events, tiny_windows = memory[TIME], runs.until[run], RUNNING, 0, 0
    reading, ahead = runs.times[runs.readings[run]], 4.0
    while status == RUNNING and not cancelled[0]:
        total, stop = work.weights[WIDTH * len(tables.blocks)], _stop(tables, work, until)
        if not total < np.inf:
            status = OVERFLOW
            break
        count = int(ahead)
        _draw(tables, work, total, seed, count)
        ahead = max(ahead * SHRINK, 1.0)
        for i in range(uint64(count)):
            candidate = work.candidates[i]
            then = now + candidate.wait
            if not then < min(stop, reading):
                reading = _read(runs, memory, run, then if then < stop else stop)
                if reading == np.inf:
                    status = DONE
                    break
                if not then < stop:  # A wait has no memory, so this one is dropped too.
                    memory[TIME] = now = stop
                    window = 2 * (stop - memory[low + uint64(TIME)])
                    tiny_windows = tiny_windows + 1 if window < TINY * work.duration else 0
                    status = PAUSED if stop == until else _open_window(tables, work, window)
                    status = UNRESOLVED if tiny_windows > MAX_TINY_WINDOWS else status
                    break
            memory[TIME] = now = then

            at = uint64(candidate.entry)
            entry = tables.entries[at]
            partner = uint64(entry.partner)
            if partner >= first_law:
                call(tables.formulas[partner - first_law].value, memory, memory, 0, 0)
                if not is_sound(work, memory[partner]):
                    status, work.culprit[0] = BAD_LAW, partner
                    break
            factors = memory[uint64(candidate.owner)] * (memory[partner] - entry.less)
            if not candidate.threshold < work.rates[at] * factors:
                if partner >= first_law and LOOSE * factors < memory[high + partner]:
                    narrow(tables, work, partner, 0.0)
                    status = bound(tables, work, partner)
                    break
                continue

            events += 1
            inside, first, end = True, uint64(entry.changes), uint64(entry.changes_end)
            while first < end:
                a, b, c = changes[first], changes[first + uint64(1)], changes[first + uint64(2)]
                for slot, by in ((a.slot, a.by), (b.slot, b.by), (c.slot, c.by)):
                    memory[slot] = new = memory[slot] + by
                    inside &= (memory[low + slot] <= new) & (new <= memory[high + slot])
                first += uint64(UNROLL)
            if not inside:
                status = _leave_ranges(tables, work, at)
                break
        else:
            ahead = min(ahead * GROW, float(len(work.candidates)))
    runs.status[run] = status
    return events


@inlined
def _open_window(tables: Tables, work: Work, length: float) -> int:
    work.memory[tables.slots + TIME] = now = work.memory[TIME]
    work.memory[2 * tables.slots + TIME] = now + length
    return bound_readers(tables, work, TIME)
