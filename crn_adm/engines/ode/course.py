"""Following differential equations through their events, with one of SciPy's stiff solvers."""

import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from crn_adm.engines.events import EventQueue, Events
from crn_adm.engines.machine_code import Evaluator
from crn_adm.engines.ode.switches import Clockwork, steps_in
from crn_adm.network import Schedule
from crn_adm.network.equations import RateEquations
from crn_adm.network.formulas import TIME

FEWEST_STEPS = 200  # in a run whose conditions depend on the state, since only steps' ends show it
# A solver has stalled if so many steps take it less than this share of the way.
STALLED_STEPS, STALLED_SHARE = 20_000, 1e-4

Solver = Callable[[float, np.ndarray, float, float], Any]
"""From a time and a state, to an end, with a longest step: one of SciPy's `OdeSolver`s."""


class Failed(Exception):
    """The solver could not go on. It holds the time, and the reason in words."""


class Course:
    """A run keeps every name's value in `values`. The first are the ones that change smoothly.

    A solver's state is those, and then any `extra` numbers.
    """

    def __init__(self, equations: RateEquations) -> None:
        self.equations, self.size = equations, len(equations.changes)
        names = dict.fromkeys([*equations.changes, TIME.id, *equations.start])
        self.places, self.values = {id: i for i, id in enumerate(names)}, np.zeros(len(names))
        self.events = Events(equations.events, self.places, sizes=equations.sizes)
        triggers = [x.trigger for x in equations.events]
        steps = steps_in([*triggers, *equations.changes.values()])
        self.clockwork = Clockwork(steps, equations.changes, self.places)
        self.has_conditions = any(not x.names.isdisjoint(equations.changes) for x in steps)
        watched = [*steps_in(triggers), *(x for x in triggers if not steps_in([x]))]
        watched = [x for x in watched if not x.names.isdisjoint(equations.changes)]
        self.watch = self.evaluator(watched) if watched else None
        self.extra = np.zeros(0)

    def evaluator(self, formulas: Any) -> Callable[[], np.ndarray]:
        """Of the present `values`."""
        return Evaluator(self.places, list(formulas)).bound_to(self.values)

    def move_to(self, time: float, state: np.ndarray) -> None:
        self.values[: self.size], self.values[self.size] = state[: self.size], time

    def follow(
        self,
        solver: Solver,
        times: np.ndarray,
        read: Callable[[np.ndarray], np.ndarray],
        schedule: Schedule | None,
        seed: int,
        extra: int = 0,
        before_event: Callable[[int], None] = lambda _: None,
    ) -> np.ndarray:
        """What `read` gives at each of the times. It is given the extra numbers."""
        start = self.equations.start | {TIME.id: 0.0}
        self.values[:], self.extra = [start[id] for id in self.places], np.zeros(extra)
        self.times, self.read, self.rows = times, read, list[np.ndarray]()
        self.steps, self.milestone, self.peaks = 0, 0.0, np.zeros(self.size + extra)
        rng, end = np.random.default_rng(seed), float(times[-1])
        queue = EventQueue(self.events, self.values, rng, schedule, before_event)
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            while True:
                queue.settle()
                now = float(self.values[self.size])
                if now >= end:
                    return np.array([*self.rows, read(self.extra)])
                stop = min(queue.next_time, self.clockwork.next_step(self.values, end), end)
                self._go(solver, now, stop)

    def _go(self, make_solver: Solver, now: float, stop: float) -> None:
        """Until the stop, or until a condition changes. The stop's own equations are not used."""
        state, last = np.r_[self.values[: self.size], self.extra], math.nextafter(stop, 0)
        seen = self.watch().copy() if self.watch else None

        def has_changed(time: float, state: np.ndarray) -> bool:
            self.move_to(time, state)
            return self.watch is not None and self.watch().tobytes() != seen.tobytes()  # type: ignore[union-attr]

        self._count_step(now)
        if len(state) and last - now > max(1e-14 * now, 1e-30 * self.times[-1]):
            longest = self.times[-1] / FEWEST_STEPS if self.has_conditions else math.inf
            solver = make_solver(now, state, last, longest)
            while solver.status == "running":
                solver.step()
                if solver.status == "failed" or not math.isfinite(solver.y.sum()):
                    raise Failed(now, "its rates grow without limit there, or have no value")
                self._count_step(solver.t)
                np.maximum(self.peaks, abs(solver.y), out=self.peaks)
                if self.watch and has_changed(solver.t, solver.y):
                    path = solver.dense_output()
                    stop = _first(now, solver.t, lambda t, path=path: has_changed(t, path(t)))  # type: ignore[misc]
                    self._read_before(stop, path)
                    state = solver.y if stop == solver.t else path(stop)
                    break
                now, state = solver.t, solver.y
                if self.times[len(self.rows)] < now:
                    self._read_before(now, solver.dense_output())
        self._read_before(stop, lambda _: state)
        self.move_to(stop, state)
        self.extra = state[self.size :].copy()

    def _read_before(self, time: float, path: Callable[[float], np.ndarray]) -> None:
        while (reading := self.times[len(self.rows)]) < time:
            self.move_to(reading, state := path(reading))
            self.rows.append(self.read(state[self.size :]))

    def _count_step(self, time: float) -> None:
        self.steps += 1
        if self.steps % STALLED_STEPS == 0:
            if time - self.milestone < STALLED_SHARE * self.times[-1]:
                raise Failed(time, "its steps have become so short that it would never finish")
            self.milestone = time


def _first(before: float, after: float, holds: Callable[[float], bool]) -> float:
    """The time at which something comes to hold, by bisection."""
    while before < (middle := before + (after - before) / 2) < after:
        before, after = (before, middle) if holds(middle) else (middle, after)
    return after
