"""The layered method's outer loops: a few runs at a time, and a window of time at a time.

Windows keep the logs small. Each one's length depends only on what came before it, and the process
has no memory, so where they fall does not change its law.
"""

import numpy as np

from crn_adm.engines.native.jit import compiled, part
from crn_adm.engines.native.layered.blocks import run_blocks
from crn_adm.engines.native.layered.logs import (
    EMPTY,
    EVENTS,
    STATUS,
    STIFF,
    USED,
    Window,
    Work,
    count_below,
    settle,
)
from crn_adm.engines.native.layered.plan import Plan
from crn_adm.engines.native.layered.walk import sweep
from crn_adm.engines.native.stretch import CANCELLED, Stretch

MAX_GROWTH = 8.0  # from one window to the next
# Parts agree on the order of events only through their times. So the shortest mean wait must be
# many times a float's spacing at the end of the stretch.
MAX_STIFFNESS = 1e12


@compiled
def advance(plan: Plan, stretch: Stretch, work: Work, chunk: int, budget: int) -> int:
    """Returns the number of events, or a negative status. A window aims to log `budget` times."""
    edges = stretch.edges
    work.tally[:] = 0
    work.arena[0] = np.inf
    for first_run in range(0, len(stretch.counts), chunk):
        runs, busiest = min(chunk, len(stretch.counts) - first_run), 0.0
        for slot in range(runs):
            busiest += _set_rates(plan, stretch, work, first_run + slot, slot)
        start, length = edges[0], budget / busiest
        while start < edges[-1] and not work.tally[STATUS]:
            end = min(start + max(length, 1e-15 * start, 1e-300), edges[-1])
            window = Window(
                first_run,
                runs,
                start,
                end,
                count_below(edges, np.nextafter(start, np.inf)) - 1,
                count_below(stretch.times, start),
                count_below(stretch.times, end),
            )
            work.heads[:runs], work.fired[:runs], work.tally[USED] = 0, 0, EMPTY
            for stage in plan.stages:
                if stage.stepper:
                    run_blocks(plan, stretch, work, window, stage)
                else:
                    for slot in range(runs):
                        sweep(plan, stretch, work, window, stage, slot)
            for slot in range(runs):
                settle(plan, stretch, work, window, slot)
            start, length = end, (end - start) * min(budget / work.tally[USED], MAX_GROWTH)
            if stretch.cancelled[0]:
                work.tally[STATUS] = CANCELLED
        if work.tally[STATUS]:
            return int(work.tally[STATUS])
    return int(work.tally[EVENTS])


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
                        work.tally[STATUS] = STIFF
                    busiest = max(busiest, rate * molecules if reaction.order else rate)
    return busiest
