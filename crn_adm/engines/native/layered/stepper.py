"""The direct method for one shape of small block, written out with no loop or branch inside a step.

Each lane of a vector holds another block of that shape, or the same block in another run. A step
takes each lane to its next event or its next arrival, whichever is first. The wait that an arrival
cuts short is thrown away, which is exact because it has no memory.
"""

from functools import cache, reduce
from itertools import accumulate, pairwise
from math import inf
from operator import add, mul
from typing import NamedTuple

from crn_adm.engines.vectors import INTEGER, Loop

LANES = 8
STEPS = 128  # between refills of the random numbers
MAX_SPECIES = 512

# Where each row of the lanes starts. Two hold integers: CURSOR is the place of the next arrival,
# and TO_LOG is above zero once there is something to log. TOTAL is the last step's propensity.
TIME, STOP, PENDING, TOTAL, MAX_TOTAL, CURSOR, TO_LOG, WAITS = range(0, 8 * LANES, LANES)
# A used wait gives way to its step's time, and a pick to the logged reaction that fired, or -1.
PICKS = WAITS + STEPS * LANES
COUNTS = PICKS + STEPS * LANES
RATES = COUNTS + MAX_SPECIES * LANES


class Shape(NamedTuple):
    """By reaction, with species numbered within the block."""

    reads: tuple[tuple[int, ...], ...]
    changes: tuple[tuple[tuple[int, int], ...], ...]


def arrival_code(species: int, molecules: int) -> float:
    """Both in one float: the species is the fraction."""
    return molecules + species / (2 * MAX_SPECIES)


@cache
def stepper(shape: Shape, fed: frozenset[int], logged: frozenset[int], width: int) -> Loop:
    """Takes the lanes and the arrivals.

    It halts, untaken, at a step that would pass a stop or whose propensity is too high.
    """
    loop = Loop(width)
    with loop.body(width) as index:
        rows, arrivals = loop.registers, loop.arrays[1]
        step = rows.after(index)
        counts = {s: rows[COUNTS + s * LANES] for read in shape.reads for s in read}
        propensities = (
            reduce(
                mul,
                (
                    counts[s] - n if (n := read[:i].count(s)) else counts[s]
                    for i, s in enumerate(read)
                ),
                rows[RATES + r * LANES],
            )
            for r, read in enumerate(shape.reads)
        )
        sums = list(accumulate(propensities))
        total = sums[-1].apply("fabs")  # 0 * (0 - 1) is a negative zero
        time, target = rows[TIME] + step[WAITS] / total, step[PICKS] * total
        rows[TOTAL] = total
        if fed:
            cursor = rows[CURSOR].view(INTEGER)
            due, code = arrivals.gather(cursor), arrivals.after(1).gather(cursor)
            arrives = (due - rows[TIME]) * total < step[WAITS]  # sooner known than `due < time`
            time, target = arrives.choose(due, time), arrives.choose(inf, target)
        rows[PENDING] = time
        loop.stop_if(((time > rows[STOP]) | ~(total <= rows[MAX_TOTAL])).any())

        rows[TIME] = time
        reached = [target < x for x in sums]
        fires = [reached[0], *(a ^ b for a, b in pairwise(reached))]
        gains: dict[int, list] = {}
        for fired, changes in zip(fires, shape.changes, strict=True):
            for s, n in changes:
                gains.setdefault(s, []).append(fired.choose(float(n), 0.0))
        if fed:
            rows[CURSOR] = cursor + arrives.choose(2, 0, INTEGER)
            molecules = code + 2.0**52 - 2.0**52
            for s in sorted(fed):
                mine = arrives & (code - molecules).equals(arrival_code(s, 0))
                gains.setdefault(s, []).append(mine.choose(molecules, 0.0))
        for s, terms in gains.items():
            while len(terms) > 1:  # in pairs, so that few sums wait on each other
                terms = [*terms[2:], terms[0] + terms[1]]
            rows[COUNTS + s * LANES] += terms[0]
        if logged:
            number = reduce(add, (fires[r].choose(r + 1, 0, INTEGER) for r in logged))
            step[WAITS], step[PICKS] = time, number - 1
            rows[TO_LOG] = rows[TO_LOG].view(INTEGER) | number
    return loop
