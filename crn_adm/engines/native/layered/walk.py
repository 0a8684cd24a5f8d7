"""First-order species. Each molecule draws when it leaves and by which reaction, with no search.

Molecules do not affect each other, so they can be taken a species at a time, in any order of time.
"""

from typing import Any

import numpy as np
from numba import int64, uint64

from crn_adm.engines.native.jit import call, inlined, part
from crn_adm.engines.native.layered.forecast import busiest_piece, most_events
from crn_adm.engines.native.layered.logs import (
    BATCH,
    EVENTS,
    MAX_STIFFNESS,
    STATUS,
    USED,
    Window,
    Work,
    append,
    close_batch,
    count_below,
    segment,
)
from crn_adm.engines.native.layered.plan import Plan
from crn_adm.engines.native.stretch import Stretch

_DRAWS = 32  # at a time, when it is not known how many will be needed


@part
def sweep(plan: Plan, stretch: Stretch, work: Work, window: Window, stage: Any, slot: int) -> None:
    """Take a stage's species in turn, going round each cycle until no molecule is left in it.

    It stops before a species that might fill the logs or be too fast for the blocks after it.
    """
    at, events = stage.nodes, work.counters[EVENTS]
    while at < stage.nodes_end and not work.counters[STATUS] and not work.unfinished[slot]:
        node, stock = plan.nodes[at], 0
        if work.reached[slot, at] < np.inf:
            species = plan.members[node.members]
            stock = stretch.counts[window.first_run + slot, species] if species >= 0 else 1
        molecules = float(stock)
        for feed in plan.feeds[node.feeds : node.feeds_end]:
            molecules += feed.molecules * work.fired[slot, feed.reaction]
        if molecules:
            rates, exposure, leaving = busiest_piece(plan, stretch, work, window, node, slot)
            if work.counters[USED] + most_events(molecules, exposure, leaving) > work.capacity or (
                stage.before_block and molecules * rates[-1] * window.end > MAX_STIFFNESS
            ):
                work.unfinished[slot] = True
                return
            _visit(plan, stretch, work, window, node, slot, stock)
        work.reached[slot, at] = np.inf
        if node.back_to >= 0 and work.counters[EVENTS] > events:
            at, events = node.back_to, work.counters[EVENTS]
        else:
            at += 1


@inlined
def _visit(
    plan: Plan, stretch: Stretch, work: Work, window: Window, node: Any, slot: int, stock: int
) -> None:
    """Gather births in batches: those of the stock, and then those that are new in each log."""
    births, rate = work.batch[0], work.rates[slot, 0, node.reactions_end - 1]
    if stock and (node.stepping or rate * (window.end - window.start) < 0.5):
        births[0] = window.start
        _follow(plan, stretch.edges, work, window.end, node, slot, int64(1), stock)
        stock = 0
    feed, head, until = node.feeds - 1, 0, 0  # the log being read, and what is left of it
    times, copies, taken = births[:0], 0, 0  # the same for its segment
    size, gathered = 0, False
    while (size or not gathered) and not work.counters[STATUS]:
        if size == BATCH or gathered:
            if node.stepping or (node.loops and size < _DRAWS):
                _follow(plan, stretch.edges, work, window.end, node, slot, size, int64(1))
                size = 0
            else:
                size = _leave(plan, work, window.end, node, slot, size)
        elif stock:
            more = min(stock, BATCH - size)
            births[size : size + more] = window.start
            stock, size = stock - more, size + more
        elif copies:
            more = min(len(times) - taken, BATCH - size)
            for i in range(uint64(more)):
                births[uint64(size) + i] = times[uint64(taken) + i]
            taken, size = taken + more, size + more
            if taken == len(times):
                copies, taken = copies - 1, 0
        elif head != until:
            times, head = segment(work.arena, head)
            copies = plan.feeds[feed].molecules
        elif feed + 1 < node.feeds_end:
            feed += 1
            head, until = work.heads[slot, plan.feeds[feed].reaction], work.seen[slot, feed]
            work.seen[slot, feed] = head
        else:
            gathered = True


@inlined
def _leave(plan: Plan, work: Work, end: float, node: Any, slot: int, size: int) -> int:
    """One wait and one pick for each birth. Those that survive are born again, and counted."""
    sums = work.rates[slot, 0, node.reactions : node.reactions_end]
    births, times, waits, picks = work.batch[0], work.batch[1], work.batch[2], work.batch[3]
    which, lifetime = work.which, 1.0 / sums[-1]
    call(work.exponentials, work.generator, waits, 0, size)
    for i in range(uint64(size)):
        times[i] = births[i] + waits[i] * lifetime
        which[i] = 0 if times[i] <= end else len(sums)
    if len(sums) > 1:
        call(work.uniforms, work.generator, picks, 0, size)
    for j in range(len(sums) - 1):
        share = sums[j] / sums[-1]
        for i in range(uint64(size)):
            which[i] += picks[i] >= share
    close_batch(work, size)
    survivors = 0
    for r in range(node.reactions, node.reactions_end):
        fired = append(work, slot, r, r - node.reactions, size)
        work.counters[EVENTS] += fired
        if fired and plan.reactions[r].loops:
            for time in segment(work.arena, work.heads[slot, r])[0]:
                births[uint64(survivors)] = time
                survivors += 1
    return survivors


@part
def _follow(
    plan: Plan,
    edges: np.ndarray,
    work: Work,
    end: float,
    node: Any,
    slot: int,
    size: int,
    together: int,
) -> None:
    """Event by event, from each birth of `together` molecules until all have left.

    This serves where the rate steps, for a few molecules that react again and again, and for a
    stock of which few will leave. A wait is spent piece by piece, each at its own rate.
    """
    births, times, waits, picks = work.batch[0], work.batch[1], work.batch[2], work.batch[3]
    rates, last = work.rates[slot], uint64(node.reactions_end - 1)
    first, logged, drawn = uint64(node.reactions), 0, _DRAWS
    for birth in births[:size]:
        time, left, piece = birth, together, uint64(0)
        if node.stepping:
            piece = uint64(max(count_below(edges, time) - 1, 0))
        while left:
            if drawn == _DRAWS:
                call(work.exponentials, work.generator, waits, 0, _DRAWS)
                call(work.uniforms, work.generator, picks, 0, _DRAWS)
                drawn = 0
            wait, pick = waits[uint64(drawn)] / left, picks[uint64(drawn)]
            drawn += 1
            while node.stepping and edges[piece + uint64(1)] < end:
                edge = edges[piece + uint64(1)]
                spent = rates[piece, last] * (edge - time)
                if wait < spent:
                    break
                wait, time, piece = wait - spent, edge, piece + uint64(1)
            time += wait / rates[piece, last]
            if not time <= end:
                break
            target, which = pick * rates[piece, last], 0
            for r in range(first, last):
                which += target >= rates[piece, r]
            times[uint64(logged)], work.which[uint64(logged)] = time, which
            logged += 1
            left += plan.reactions[first + uint64(which)].loops - 1
            if logged == BATCH:
                _log(work, node, slot, logged)
                logged = 0
                if work.counters[STATUS]:
                    return
    _log(work, node, slot, logged)


@inlined
def _log(work: Work, node: Any, slot: int, size: int) -> None:
    close_batch(work, size)
    for r in range(node.reactions, node.reactions_end):
        work.counters[EVENTS] += append(work, slot, r, r - node.reactions, size)
