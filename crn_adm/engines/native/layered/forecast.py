"""How many events the first-order species will log in a window, judged before any is drawn."""

from typing import Any

import numpy as np

from crn_adm.engines.native.jit import inlined, part
from crn_adm.engines.native.layered.logs import Window, Work
from crn_adm.engines.native.layered.plan import Plan
from crn_adm.engines.native.stretch import Stretch


@inlined
def busiest_piece(
    plan: Plan, stretch: Stretch, work: Work, window: Window, node: Any, slot: int
) -> tuple[np.ndarray, float, float]:
    """The running sums of a species' rates when they are highest, and two bounds for a molecule.

    One is its mean number of events if it stays all through the window. The other is the least
    chance that an event takes it away.
    """
    piece = busiest = window.piece if node.stepping else 0
    rates, last = work.rates[slot], node.reactions_end - 1
    time, exposure, leaving = window.start, 0.0, 1.0
    while time < window.end:
        end = min(stretch.edges[piece + 1], window.end) if node.stepping else window.end
        exposure += rates[piece, last] * (end - time)
        if rates[piece, last] > rates[busiest, last]:
            busiest = piece
        if node.loops and rates[piece, last]:
            exits = before = 0.0
            for r in range(node.reactions, node.reactions_end):
                exits += 0.0 if plan.reactions[r].loops else rates[piece, r] - before
                before = rates[piece, r]
            leaving = min(leaving, exits / before)
        time, piece = end, piece + 1
    return rates[busiest, node.reactions : node.reactions_end], exposure, leaving


@inlined
def most_events(molecules: float, exposure: float, leaving: float) -> float:
    """By Chernoff's bounds on a Poisson and a binomial law, more have a chance below exp(-50)."""
    return min(_with_margin(molecules * exposure), _with_margin(molecules) / leaving)


@inlined
def _with_margin(mean: float) -> float:
    return float(mean + 10 * np.sqrt(mean) + 100)


@part
def expected_events(plan: Plan, stretch: Stretch, work: Work, window: Window) -> float:
    """Roughly, for all the runs. It leaves out what blocks make, and a cycle's later rounds."""
    expected, total = work.expected[: len(plan.reactions)], 0.0
    expected[:] = 0.0
    for node in plan.nodes:
        if not node.walks:
            continue
        species, molecules = plan.members[node.members], 0.0
        for run in range(window.first_run, window.first_run + window.runs):
            molecules += stretch.counts[run, species] if species >= 0 else 1
        for feed in plan.feeds[node.feeds : node.feeds_end]:
            molecules += feed.molecules * expected[feed.reaction]
        if not molecules:
            continue
        sums, exposure, leaving = busiest_piece(plan, stretch, work, window, node, 0)
        events = molecules * min(exposure, 1 / leaving)
        if events:
            for i in range(len(sums)):
                share = (sums[i] - (sums[i - 1] if i else 0.0)) / sums[-1]
                expected[node.reactions + i] = events * share
            total += events
    return total
