"""When events take effect, by the rules of SBML Level 3. Every engine that has events uses this.

An engine follows the reactions until a trigger changes or `next_time` comes, and then calls
`settle`. A schedule of inputs is played in the same way.
"""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from crn_adm.engines import faults
from crn_adm.engines.machine_code import Evaluator
from crn_adm.errors import InputError
from crn_adm.network import MAX_COUNT, Event, Schedule
from crn_adm.network.formulas import ONE, TIME, ZERO, Formula, apply, number

MAX_AT_ONCE = (
    20_000  # events with next to no time between them, past which they are taken to go on for ever
)


def truth(event: Event) -> Formula:
    return apply("!=", event.trigger, 0)


class Events:
    """What all the runs of a network share. `places` says where a run's array has each name.

    `counts` must stay whole numbers. What is set is multiplied by its `sizes`, if it has one.
    """

    def __init__(
        self,
        events: Sequence[Event],
        places: Mapping[str, int],
        counts: Collection[str] = (),
        sizes: Mapping[str, Formula] | None = None,
    ) -> None:
        self.events, self.places, self.counts = events, places, counts
        changes = [x for event in events for x in event.assignments]
        formulas = [
            *map(truth, events),
            *(x.delay or ZERO for x in events),
            *(x.priority or number(-math.inf) for x in events),
            *(value for _, value in changes),
            *((sizes or {}).get(id, ONE) for id, _ in changes),
        ]
        self.evaluator, self.to_size = Evaluator(places, formulas), len(changes)
        ends = accumulate((len(x.assignments) for x in events), initial=3 * len(events))
        self.new_values = [slice(*x) for x in pairwise(ends)]


class _Pending(NamedTuple):
    time: float
    event: int
    values: list[float] | None  # if they were worked out when it was set off


class EventQueue:
    """One run's events. `before` is told of each, by its number, just before it takes effect."""

    def __init__(
        self,
        shared: Events,
        values: np.ndarray,
        rng: np.random.Generator,
        schedule: Schedule | None = None,
        before: Callable[[int], None] = lambda _: None,
    ) -> None:
        self.shared, self.values, self.rng, self.before = shared, values, rng, before
        self.schedule, self.switches = schedule, 0
        self.inputs = [shared.places[id] for id in schedule.species] if schedule else []
        self.evaluate, self.clock = shared.evaluator.bound_to(values), shared.places[TIME.id]
        self.triggers = [float(not x.at_start) for x in shared.events]
        self.pending: list[_Pending] = []
        self.has_drawn_lots, self.at_once, self.since = False, 0, 0.0

    @property
    def next_time(self) -> float:
        """Of the next delayed event or switch of the inputs."""
        times = [x.time for x in self.pending]
        if self.schedule and self.switches < len(self.schedule.times):
            times.append(float(self.schedule.times[self.switches]))
        return min(times, default=math.inf)

    def settle(self) -> None:
        """Carry out all that is due at the time in `values`, and all that this sets off."""
        now, count = float(self.values[self.clock]), len(self.triggers)
        if self.schedule and (due := np.searchsorted(self.schedule.times, now, "right")):
            self.values[self.inputs], self.switches = self.schedule.counts[due - 1], int(due)
        if now - self.since > 1e-9 * now + 1e-30:
            self.at_once, self.since = 0, now
        while self.at_once < MAX_AT_ONCE:
            found = self.evaluate().tolist()
            if found[:count] != self.triggers:
                self._notice(found, now)
            if not (ready := [x for x in self.pending if x.time <= now]):
                return
            first = self._first(ready, found[2 * count : 3 * count])
            self.pending.remove(first)
            self._carry_out(first, found)
            self.at_once += 1
        event = self.shared.events[first.event]
        raise self._fault(event, "is set off again without end. Give it a delay, or change it")

    def _notice(self, found: list[float], now: float) -> None:
        for i, event in enumerate(self.shared.events):
            if found[i] > self.triggers[i]:
                if not (delay := found[len(self.triggers) + i]) >= 0:
                    raise self._fault(event, f"has a delay of {delay:g}. Keep that at 0 or more")
                kept = found[self.shared.new_values[i]] if event.values_at_trigger else None
                self.pending.append(_Pending(now + delay, i, kept))
            elif found[i] < self.triggers[i] and not event.persistent:
                self.pending = [x for x in self.pending if x.event != i]
            self.triggers[i] = found[i]

    def _first(self, ready: list[_Pending], priorities: list[float]) -> _Pending:
        """Equal priorities are drawn by lot. Events that have none go last, in their order."""
        highest = max(priorities[x.event] for x in ready)
        tied = [x for x in ready if priorities[x.event] == highest] or ready
        if len({x.event for x in tied}) == 1 or highest == -math.inf:
            return tied[0]
        self.has_drawn_lots = True
        return tied[self.rng.integers(len(tied))]

    def _carry_out(self, pending: _Pending, found: list[float]) -> None:
        shared, event = self.shared, self.shared.events[pending.event]
        own = shared.new_values[pending.event]
        new = found[own] if pending.values is None else pending.values
        sizes = found[own.start + shared.to_size : own.stop + shared.to_size]
        changes = {
            id: x * size for (id, _), x, size in zip(event.assignments, new, sizes, strict=True)
        }
        for id, value in changes.items():
            if id in shared.counts:
                if not (
                    0 <= value <= MAX_COUNT and math.isclose(value, round(value), abs_tol=1e-9)
                ):
                    remedy = "A count is a whole number from 0 up, so use floor(...) or max(0, ...)"
                    raise self._fault(event, f"would set {id} to {value:.15g}. {remedy}")
                changes[id] = round(value)
        self.before(pending.event)
        for id, value in changes.items():
            self.values[shared.places[id]] = value

    def _fault(self, event: Event, what: str) -> InputError:
        names = sorted(set[str]().union(*(x.names for x in event.formulas)))
        values = {id: self.values[self.shared.places[id]] for id in (*names, TIME.id)}
        return InputError(f"{faults.state(names, values)}, the event {event.id} {what}.")
