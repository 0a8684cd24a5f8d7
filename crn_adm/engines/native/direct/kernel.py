"""Gillespie's direct method, compiled, for several trajectories in step.

One event is a long chain of dependent loads and comparisons, which leaves the processor mostly
waiting. So each stage of an event is done for every lane before the next stage, and the search is
a branch-free scan of two levels of running sums. A trajectory does not depend on its lane or its
neighbours. Nothing here allocates. Indices are unsigned, which spares Numba's test for negatives.
"""

from typing import NamedTuple

import numpy as np
from numba import int64, njit, uint64

from crn_adm.engines.native.direct.layout import (
    GROUP,
    GROUP_SUMS,
    LEAF_SUMS,
    NEXT_STOP,
    ONE,
    ROUNDING,
    TARGET,
    TIME,
    UNROLL,
    WAIT,
    Tables,
)
from crn_adm.engines.native.direct.random import exponential, next_bits, unit_interval
from crn_adm.engines.native.direct.scans import WIDTH, count_up_to, running_sums
from crn_adm.engines.native.jit import compiled, part
from crn_adm.engines.native.stretch import CANCELLED, OVERFLOW

# Group sums are kept by adding differences, so each event adds rounding error in proportion to the
# total at the time. They are summed afresh once those totals reach this multiple of the present
# one: every few thousand events, and at once when a fast reaction dies out beside a slow one.
MAX_ROUNDING = 4096.0

RUN, NEXT_TIME, NEXT_SWITCH, NEXT_ARRIVAL = range(4)  # columns of `Lanes.progress`


class Arrivals(NamedTuple):
    """Molecules that join a run at known times."""

    times: np.ndarray  # a row for each arrival, in order: its time, and its kind
    spans: np.ndarray  # by kind: where its rows of `molecules` start
    molecules: np.ndarray  # a species, how many of it, and 1 if the results hold them already


class Ensemble(NamedTuple):
    starts: np.ndarray  # by run and species; left holding the counts at the last time
    rates: np.ndarray  # by run, or one row for all
    seeds: np.ndarray  # four words a run
    times: np.ndarray  # of the readings, and then the end
    observe: np.ndarray
    switch_times: np.ndarray  # the first is the start
    switch_species: np.ndarray
    switch_counts: np.ndarray
    arrivals: Arrivals
    results: np.ndarray  # by run, time and observed species. The counts are added to them.
    first_result: int  # the place there of the first reading


class Lanes(NamedTuple):
    floats: np.ndarray  # the lanes, end to end
    random: np.ndarray  # four words a lane
    progress: np.ndarray
    choice: np.ndarray  # a group, then a reaction


@part
def _sum_afresh(tables: Tables, lane: np.ndarray) -> None:
    lane[tables.groups : tables.propensities] = 0.0
    for i in range(len(tables.channels)):
        at, group = tables.channels[i, 0], tables.channels[i, 1]
        lane[at] = (
            lane[at + tables.to_rate] * lane[tables.channels[i, 2]] * lane[tables.channels[i, 3]]
        )
        lane[group] += lane[at]
    lane[ROUNDING] = 0.0


@part
def _set_rates(tables: Tables, ensemble: Ensemble, run: int, lane: np.ndarray) -> None:
    """Fold the constant species into the rates, after a start or a switch of the inputs."""
    for i in range(len(tables.factors)):
        lane[tables.counts + i] = lane[tables.counts + tables.factors[i, 0]] - tables.factors[i, 1]
    shares, rates = (
        lane[tables.shares :],
        lane[tables.propensities + tables.to_rate : tables.counts],
    )
    for r in range(len(tables.rates)):
        shares[r] = ensemble.rates[run % len(ensemble.rates), tables.rates[r]]
    for i in range(len(tables.catalysts)):
        shares[tables.catalysts[i, 0]] *= lane[tables.catalysts[i, 1]]
    rates[:] = 1.0
    for channel in range(len(tables.first_reaction) - 1):
        first, end = tables.first_reaction[channel], tables.first_reaction[channel + 1]
        for r in range(first + 1, end):
            shares[r] += shares[r - 1]
        rates[channel] = shares[end - 1]
        for r in range(first, end):
            shares[r] = shares[r] / rates[channel] if shares[r] < rates[channel] else np.inf
    _sum_afresh(tables, lane)


@part
def _start(tables: Tables, ensemble: Ensemble, lanes: Lanes, index: int, run: int) -> None:
    lane = lanes.floats[index * tables.size :]
    for species in range(ensemble.starts.shape[1]):
        lane[tables.counts + species] = ensemble.starts[run, species]
        ensemble.starts[run, species] = 0  # from now on, what a reading adds to the lane's count
    for word in range(4):
        lanes.random[4 * index + word] = ensemble.seeds[run, word]
    lanes.progress[index] = 0
    lanes.progress[index, RUN], lanes.progress[index, NEXT_SWITCH] = run, 1
    lane[TIME], lane[NEXT_STOP], lane[ONE] = 0.0, 0.0, 1.0
    _set_rates(tables, ensemble, run, lane)


@part
def _pass_stops(tables: Tables, ensemble: Ensemble, lane: np.ndarray, progress: np.ndarray) -> bool:
    """Record and switch at every stop before the pending event. Says if that event still stands.

    A reading leaves it alone, so the path does not depend on the output times. A switch or an
    arrival changes the propensities, so the wait is drawn again, which is exact because it has no
    memory. The lane's clock starts again there too, so that it can tell short waits late in a run.
    """
    run, switches, arrivals = progress[RUN], ensemble.switch_times, ensemble.arrivals
    switched, arrived = progress[NEXT_SWITCH], progress[NEXT_ARRIVAL]
    origin = max(switches[switched - 1], arrivals.times[arrived - 1, 0] if arrived else 0.0)
    switch = switches[switched] if switched < len(switches) else np.inf
    arrival = arrivals.times[arrived, 0] if arrived < len(arrivals.times) else np.inf
    counts, offsets = lane[tables.counts :], ensemble.starts[run]
    while progress[NEXT_TIME] < len(ensemble.times):
        read = ensemble.times[progress[NEXT_TIME]]
        lane[NEXT_STOP] = min(read, switch, arrival) - origin
        if lane[TIME] < lane[NEXT_STOP]:
            return True
        if min(switch, arrival) <= read:
            if switch <= arrival:
                for i, species in enumerate(ensemble.switch_species):
                    counts[species] = ensemble.switch_counts[switched, i]
                progress[NEXT_SWITCH] += 1
            else:
                kind = int(arrivals.times[arrived, 1])
                for row in arrivals.molecules[arrivals.spans[kind] : arrivals.spans[kind + 1]]:
                    counts[row[0]] += row[1]
                    offsets[row[0]] -= row[1] * row[2]
                progress[NEXT_ARRIVAL] += 1
            _set_rates(tables, ensemble, run, lane)
            lane[TIME] = lane[NEXT_STOP] = 0.0
            return False
        if progress[NEXT_TIME] < len(ensemble.times) - 1:
            result = ensemble.results[run, ensemble.first_result + progress[NEXT_TIME]]
            for i, species in enumerate(ensemble.observe):
                result[i] += int64(counts[species]) + offsets[species]
        else:
            for species in range(len(offsets)):
                offsets[species] += int64(counts[species])
        progress[NEXT_TIME] += 1
    return False


@njit(inline="always")
def _total(floats: np.ndarray, base: int, groups: int) -> float:
    total, at = 0.0, uint64(GROUP_SUMS)
    while at < groups:
        total = running_sums(floats, base + at + groups - uint64(GROUP_SUMS), base + at, total)
        at += uint64(WIDTH)
    return total


@compiled
def simulate(tables: Tables, ensemble: Ensemble, lanes: Lanes, cancelled: np.ndarray) -> int:
    """Fill `ensemble.results`, and return the number of events or a negative status."""
    floats, random, choice = lanes.floats, lanes.random, lanes.choice
    spans, changed, changes, refreshes = (
        tables.spans,
        tables.changed,
        tables.changes,
        tables.refreshes,
    )
    size, groups, to_rate = uint64(tables.size), uint64(tables.groups), uint64(tables.to_rate)
    propensities, shares = uint64(tables.propensities), uint64(tables.shares)
    first_reaction, no_event = tables.first_reaction, uint64(len(tables.rates))
    last_group = uint64(max(len(first_reaction) - 2, 0) // GROUP)
    u1, u2, u3, u4 = uint64(1), uint64(2), uint64(3), uint64(4)

    live = started = len(choice)
    for index in range(live):
        _start(tables, ensemble, lanes, index, index)
    events = 0
    while live and not cancelled[0]:
        # Two random numbers.
        for i in range(uint64(live)):
            base, at = i * size, u4 * i
            state = (random[at], random[at + u1], random[at + u2], random[at + u3])
            bits, state = next_bits(state)
            floats[base + uint64(TARGET)] = unit_interval(bits)
            floats[base + uint64(WAIT)], state = exponential(state)
            random[at], random[at + u1], random[at + u2], random[at + u3] = state

        # When, and a point within the total propensity.
        ended = -1
        for i in range(uint64(live)):
            base = i * size
            total = _total(floats, base, groups)
            floats[base + uint64(ROUNDING)] += total
            if not floats[base + uint64(ROUNDING)] < MAX_ROUNDING * total:
                _sum_afresh(tables, floats[base:])
                total = _total(floats, base, groups)
                if not total < np.inf:
                    return OVERFLOW
                if total == 0.0:  # nothing can fire, so skip to the next stop
                    floats[base + uint64(TIME)] = np.inf
            floats[base + uint64(TARGET)] *= total
            floats[base + uint64(TIME)] += floats[base + uint64(WAIT)] / total
            if not floats[base + uint64(TIME)] < floats[base + uint64(NEXT_STOP)]:
                progress = lanes.progress[i]
                if not _pass_stops(tables, ensemble, floats[base:], progress):
                    floats[base + uint64(TARGET)] = np.inf
                    if progress[NEXT_TIME] == len(ensemble.times):
                        ended = int64(i)

        # Which group of channels.
        for i in range(uint64(live)):
            base = i * size
            target, group, at = floats[base + uint64(TARGET)], uint64(0), uint64(GROUP_SUMS)
            while at < groups:
                group += count_up_to(floats, base + at, target)
                at += uint64(WIDTH)
            choice[i] = group = min(group, last_group)
            floats[base + uint64(TARGET)] = target - floats[base + group + uint64(GROUP_SUMS - 1)]
            at, leaf = base + propensities + group * uint64(GROUP), base + uint64(LEAF_SUMS)
            half = running_sums(floats, at, leaf, -0.0)
            running_sums(floats, at + uint64(WIDTH), leaf + uint64(WIDTH), half)

        # Which channel, and which of its reactions.
        for i in range(uint64(live)):
            base = i * size
            target, leaf = floats[base + uint64(TARGET)], base + uint64(LEAF_SUMS)
            place = count_up_to(floats, leaf, target) + count_up_to(
                floats, leaf + uint64(WIDTH), target
            )
            channel = choice[i] * uint64(GROUP) + place
            propensity = floats[base + propensities + channel]
            if place == uint64(GROUP) or propensity <= 0.0 or target < 0.0:
                # The event was withdrawn, or the point fell on a sliver of rounding error.
                choice[i], floats[base + uint64(ROUNDING)] = no_event, np.inf
                continue
            share, r = (
                (target - floats[leaf + place - u1]) / propensity,
                uint64(first_reaction[channel]),
            )
            r += uint64(share >= floats[base + shares + r])
            while share >= floats[base + shares + r]:
                r += u1
            choice[i] = r
            events += 1

        # Fire it, and refresh the propensities that it changes.
        for i in range(uint64(live)):
            base, r = i * size, u2 * choice[i]
            at, end = uint64(spans[r]), uint64(spans[r + u2])
            while at < end:
                for _ in range(UNROLL):
                    floats[base + changed[at]] += changes[at]
                    at += u1
            at, end = u4 * spans[r + u1], u4 * spans[r + u3]
            while at < end:
                for _ in range(UNROLL):
                    own = base + refreshes[at]
                    new = floats[own + to_rate] * floats[base + refreshes[at + u2]]
                    new *= floats[base + refreshes[at + u3]]
                    floats[base + refreshes[at + u1]] += new - floats[own]
                    floats[own] = new
                    at += u4

        if ended >= 0 and started < len(ensemble.starts):
            _start(tables, ensemble, lanes, ended, started)
            started += 1
        elif ended >= 0:
            live -= 1
            _move_lane(lanes, tables.size, live, ended)
    return CANCELLED if live else events


@part
def _move_lane(lanes: Lanes, size: int, source: int, target: int) -> None:
    for at in range(size):
        lanes.floats[target * size + at] = lanes.floats[source * size + at]
    for word in range(4):
        lanes.random[4 * target + word] = lanes.random[4 * source + word]
    for column in range(lanes.progress.shape[1]):
        lanes.progress[target, column] = lanes.progress[source, column]
