"""Keeps a stepper's lanes busy. A *task* is one block in one run, through one window of time.

A task that fills the logs, or goes too fast for its clock, stops where it is and leaves its run
unfinished. That never depends on a wait that it has drawn but not used, so none is lost unfairly.
"""

from typing import Any

import numpy as np
from numba import int64, uint64

from crn_adm.engines.native.jit import call, inlined, part
from crn_adm.engines.native.layered.inbox import collect
from crn_adm.engines.native.layered.logs import (
    EVENTS,
    MAX_STIFFNESS,
    STATUS,
    USED,
    Window,
    Work,
    append,
    close_batch,
)
from crn_adm.engines.native.layered.plan import Plan, record
from crn_adm.engines.native.layered.stepper import (
    COUNTS,
    CURSOR,
    LANES,
    MAX_TOTAL,
    PENDING,
    PICKS,
    RATES,
    STEPS,
    STOP,
    TIME,
    TO_LOG,
    TOTAL,
    WAITS,
)
from crn_adm.engines.native.stretch import CANCELLED, OVERFLOW, Stretch

TASK = record(
    "busy node slot piece reading "
    "since "  # the first step that is not yet logged
    "inbox capacity"  # in the arena
)


_MAX_FLOAT = float(np.finfo(float).max)


@part
def run_blocks(plan: Plan, stretch: Stretch, work: Work, window: Window, stage: Any) -> None:
    rows, tasks = work.rows, work.tasks[: stage.width]
    total, begun = window.runs * (stage.nodes_end - stage.nodes), 0
    step = last = STEPS * stage.width
    # A block that is the whole network, with no switch, has no other clock to keep in step with.
    alone = len(plan.nodes) == 1 and len(stretch.edges) == 2 and stretch.edges[0] == 0
    fastest = _MAX_FLOAT if alone else min(MAX_STIFFNESS / window.end, _MAX_FLOAT)
    for lane, task in enumerate(tasks):
        task.busy = task.capacity = 0
        rows[MAX_TOTAL + lane] = fastest
        _make_idle(plan, work, stage, lane)
    while not work.counters[STATUS]:
        if step == last:
            for lane, task in enumerate(tasks):
                if task.busy and work.words[TO_LOG + lane] and work.counters[USED] > work.capacity:
                    _end(plan, stretch, work, window, stage, task, lane, step, rows[TIME + lane])
                elif task.busy:
                    _log(plan, work, stage, task, lane, step)
                task.since = 0
            call(work.exponentials, work.generator, rows, WAITS, WAITS + last)
            call(work.uniforms, work.generator, rows, PICKS, PICKS + last)
            step = 0
        busy = False
        for lane, task in enumerate(tasks):
            if not rows[TOTAL + lane] < np.inf:
                work.counters[STATUS] = OVERFLOW
            elif task.busy and rows[TOTAL + lane] > fastest:
                _end(plan, stretch, work, window, stage, task, lane, step, rows[TIME + lane])
            elif task.busy and rows[PENDING + lane] > rows[STOP + lane]:
                _pass_stops(plan, stretch, work, window, stage, task, lane, step)
            while not task.busy and begun < total:
                task.node, task.slot = stage.nodes + begun // window.runs, begun % window.runs
                if not work.unfinished[task.slot] and collect(plan, work, window, task):
                    _begin(plan, stretch, work, window, task, lane, step)
                else:
                    work.unfinished[task.slot] = True
                begun += 1
            busy |= task.busy != 0
        if stretch.cancelled[0]:
            work.counters[STATUS] = CANCELLED
        if not busy or work.counters[STATUS]:
            return
        step = call(stage.stepper, rows, work.arena, step, last)


@inlined
def _make_idle(plan: Plan, work: Work, stage: Any, lane: int) -> None:
    """An idle lane steps with the others, but has no rate, no arrival and no stop."""
    node, rows = plan.nodes[stage.nodes], work.rows
    for r in range(node.reactions_end - node.reactions):
        rows[RATES + r * LANES + lane] = 0.0
    rows[STOP + lane], rows[TOTAL + lane], work.words[CURSOR + lane] = np.inf, 0.0, 0


@inlined
def _begin(
    plan: Plan, stretch: Stretch, work: Work, window: Window, task: Any, lane: int, step: int
) -> None:
    node, counts = plan.nodes[task.node], stretch.counts[window.first_run + task.slot]
    for i, species in enumerate(plan.members[node.members : node.members_end]):
        work.rows[COUNTS + i * LANES + lane] = counts[species]
    work.words[CURSOR + lane], work.words[TO_LOG + lane] = task.inbox, 0
    task.busy, task.since, task.reading = 1, step, window.readings
    task.piece = window.piece if node.stepping else 0
    _enter_piece(plan, stretch, work, window, task, lane, window.start)


@inlined
def _piece_end(plan: Plan, stretch: Stretch, window: Window, task: Any) -> float:
    stepping = plan.nodes[task.node].stepping
    return float(min(stretch.edges[task.piece + 1], window.end) if stepping else window.end)


@inlined
def _enter_piece(
    plan: Plan, stretch: Stretch, work: Work, window: Window, task: Any, lane: int, time: float
) -> None:
    node, rows = plan.nodes[task.node], work.rows
    for i, rate in enumerate(
        work.rates[task.slot, task.piece, node.reactions : node.reactions_end]
    ):
        rows[RATES + i * LANES + lane] = rate
    rows[TIME + lane] = rows[PENDING + lane] = time
    rows[STOP + lane] = min(_piece_end(plan, stretch, window, task), stretch.times[task.reading])


@inlined
def _pass_stops(
    plan: Plan,
    stretch: Stretch,
    work: Work,
    window: Window,
    stage: Any,
    task: Any,
    lane: int,
    step: int,
) -> None:
    """A reading leaves the pending event alone, so the path does not depend on the output times."""
    node, rows, run = plan.nodes[task.node], work.rows, window.first_run + task.slot
    members = plan.members[node.members : node.members_end]
    pending, end = rows[PENDING + lane], _piece_end(plan, stretch, window, task)
    while stretch.times[task.reading] < min(pending, end):
        for i, species in enumerate(members):
            if work.columns[species] >= 0:
                stretch.results[run, task.reading, work.columns[species]] = rows[
                    COUNTS + i * LANES + lane
                ]
        task.reading += 1
    if pending <= end:
        rows[STOP + lane] = min(end, stretch.times[task.reading])
        return

    # This wait is now known to be long, so it must not be used again.
    call(work.exponentials, work.generator, work.batch[2], 0, 1)
    rows[WAITS + step + lane] = work.batch[2, 0]
    if end < window.end:
        task.piece += 1
        _enter_piece(plan, stretch, work, window, task, lane, end)
    else:
        _end(plan, stretch, work, window, stage, task, lane, step, np.inf)


@part
def _end(
    plan: Plan,
    stretch: Stretch,
    work: Work,
    window: Window,
    stage: Any,
    task: Any,
    lane: int,
    step: int,
    reached: float,
) -> None:
    """Free the lane. A task that has come to the end of its window has `reached` infinity."""
    node, counts = plan.nodes[task.node], stretch.counts[window.first_run + task.slot]
    for i, species in enumerate(plan.members[node.members : node.members_end]):
        counts[species] = work.rows[COUNTS + i * LANES + lane]
    work.reached[task.slot, task.node] = reached
    if reached < np.inf:
        work.unfinished[task.slot], task.capacity = True, 0  # its inbox must be kept
        work.unread[task.slot, task.node] = work.words[CURSOR + lane]
    _log(plan, work, stage, task, lane, step)
    work.counters[EVENTS] -= (work.words[CURSOR + lane] - task.inbox) // 2  # arrivals are no events
    task.busy = 0
    _make_idle(plan, work, stage, lane)


@inlined
def _log(plan: Plan, work: Work, stage: Any, task: Any, lane: int, step: int) -> None:
    steps = (step - task.since) // stage.width
    work.counters[EVENTS] += steps
    if not work.words[TO_LOG + lane]:
        return
    work.words[TO_LOG + lane] = 0
    node, times, size = plan.nodes[task.node], work.batch[1], uint64(0)
    at = uint64(task.since + lane)
    for _ in range(steps):
        which = work.words[uint64(PICKS) + at]
        times[size], work.which[size] = work.rows[uint64(WAITS) + at], which
        size += uint64(which >= 0)
        at += uint64(stage.width)
    close_batch(work, int64(size))
    for r in range(node.reactions, node.reactions_end):
        if plan.reactions[r].logged:
            append(work, task.slot, r, r - node.reactions, int64(size))
