"""The layered method's outer loops: a few runs at a time, and a window of time at a time.

Windows keep the logs small. Each one's length depends only on what came before it, and the process
has no memory, so where they fall does not change its law.
"""

import numpy as np

from crn_adm.engines.native.jit import compiled, part
from crn_adm.engines.native.layered.blocks import run_blocks
from crn_adm.engines.native.layered.forecast import expected_events
from crn_adm.engines.native.layered.logs import (
    EMPTY,
    MAX_STIFFNESS,
    STATUS,
    STIFF,
    UNFINISHED,
    USED,
    Window,
    Work,
    apply_logs,
    count_below,
)
from crn_adm.engines.native.layered.plan import Plan, record
from crn_adm.engines.native.layered.walk import sweep
from crn_adm.engines.native.stretch import CANCELLED, Stretch

MAX_GROWTH = 8.0  # from one window to the next

# The last window: the first run of its chunk, and its ends. `end` is NaN before a chunk's first.
PLACE = record("first_run", start=np.float64, end=np.float64)


@compiled
def advance(
    plan: Plan, stretch: Stretch, work: Work, places: np.ndarray, chunk: int, budget: int
) -> int:
    """Go on from `places[0]`, and return a status. A window aims to log `budget` times.

    After a window in which some runs are UNFINISHED, finish those and call this again.
    """
    place, edges = places[0], stretch.edges
    work.arena[0] = np.inf
    while True:
        if place.end == edges[-1]:
            place.first_run, place.end = place.first_run + chunk, np.nan
        runs = min(chunk, len(stretch.counts) - place.first_run)
        if runs <= 0:
            return 0
        if np.isnan(place.end):
            busiest = 0.0
            for slot in range(runs):
                busiest += _set_rates(plan, stretch, work, place.first_run + slot, slot)
            place.end, length = edges[0], budget / busiest
        else:
            length = (place.end - place.start) * min(budget / work.counters[USED], MAX_GROWTH)
        if work.counters[STATUS]:
            return int(work.counters[STATUS])
        window = _next_window(plan, stretch, work, place.first_run, runs, place.end, length)
        place.start, place.end = window.start, window.end
        unfinished = _run_window(plan, stretch, work, window)
        if stretch.cancelled[0]:
            return CANCELLED
        if work.counters[STATUS] or unfinished:
            return int(work.counters[STATUS] or UNFINISHED)


@part
def _next_window(
    plan: Plan, stretch: Stretch, work: Work, first_run: int, runs: int, start: float, length: float
) -> Window:
    """Of this length, or shorter if a surge of events can be foreseen."""
    shortest = max(1e-15 * start, 1e-300)
    while True:
        end = min(start + max(length, shortest), stretch.edges[-1])
        window = Window(
            first_run,
            runs,
            start,
            end,
            count_below(stretch.edges, np.nextafter(start, np.inf)) - 1,
            count_below(stretch.times, start),
            count_below(stretch.times, end),
        )
        if length <= shortest or not expected_events(plan, stretch, work, window) > work.capacity:
            return window
        length = (end - start) / 2


@part
def _run_window(plan: Plan, stretch: Stretch, work: Work, window: Window) -> bool:
    """Says whether any run is unfinished."""
    runs, nodes, unfinished = window.runs, len(plan.nodes), False
    work.heads[:runs], work.fired[:runs], work.counters[USED] = 0, 0, EMPTY
    work.unfinished[:runs], work.seen[:runs, : len(plan.feeds)] = False, 0
    work.reached[:runs, :nodes], work.unread[:runs, :nodes] = window.start, 0
    for stage in plan.stages:
        if stage.stepper:
            run_blocks(plan, stretch, work, window, stage)
        else:
            for slot in range(runs):
                sweep(plan, stretch, work, window, stage, slot)
    for slot in range(runs):
        if work.unfinished[slot]:
            unfinished = True
            for species, count in enumerate(stretch.counts[window.first_run + slot]):
                work.stock[slot, species] = count
        apply_logs(plan, stretch, work, window, slot)
    return unfinished


@part
def _set_rates(plan: Plan, stretch: Stretch, work: Work, run: int, slot: int) -> float:
    """Fold the constant species into the rates.

    Returns how fast a logged reaction would fire if it had all the molecules to itself.
    """
    counts, constants = stretch.counts[run], stretch.rates[run % len(stretch.rates)]
    molecules, busiest = 1.0, 0.0
    for species in plan.members:
        molecules += counts[species] if species >= 0 else 0
    for piece in range(len(stretch.levels) - 1, -1, -1):
        for i, species in enumerate(stretch.scheduled):
            counts[species] = stretch.levels[piece, i]
        for node in plan.nodes:
            if piece and not node.stepping:
                continue
            total = 0.0
            for r in range(node.reactions, node.reactions_end):
                reaction = plan.reactions[r]
                rate = constants[reaction.constant]
                for factor in plan.factors[reaction.factors : reaction.factors_end]:
                    rate *= max(counts[factor.species] - factor.less, 0)
                total += rate
                work.rates[slot, piece, r] = total if node.walks else rate
                if reaction.logged:
                    for _ in range(reaction.order - 1):
                        rate *= molecules
                    if not rate * stretch.edges[-1] < MAX_STIFFNESS:
                        work.counters[STATUS] = STIFF
                    busiest = max(busiest, rate * molecules if reaction.order else rate)
    return busiest
