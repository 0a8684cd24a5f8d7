"""Following differential equations through their events, with one of SciPy's stiff solvers."""

import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from crn_adm.engines.events import EventQueue, Events
from crn_adm.engines.machine_code import Evaluator
from crn_adm.engines.ode.switches import Clockwork, Peaks, steps_in
from crn_adm.errors import warn
from crn_adm.network import Schedule
from crn_adm.network.equations import RateEquations
from crn_adm.network.formulas import TIME, apply

FEWEST_STEPS = 200  # in a run, since a condition on the state shows only at the ends of steps
# A solver has stalled if so many steps take it less than a share of the way, by default this one.
STALLED_STEPS, STALLED_SHARE = 20_000, 1e-4
INSTANT = 1e-30  # as a share of the duration

Path = Callable[[float], np.ndarray]
Solver = Callable[[np.ndarray, float, float], Any]
"""One of SciPy's `OdeSolver`s from time 0: for a state, an end and a longest step."""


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
        triggers = [apply("!", x.trigger) for x in equations.events]  # so that each is a truth
        formulas, moving = [*triggers, *equations.changes.values()], equations.changes
        self.clockwork = Clockwork(steps_in(formulas), moving, self.places)
        self.inputs = Peaks(formulas, moving, self.places)
        watched = [x for x in steps_in(triggers) if not x.names.isdisjoint(moving)]
        warn(
            f"The condition {x} is on something that changes smoothly, and is likely to pass that "
            "value without meeting it. Use >= or <=."
            for x in watched
            if x.operation == "=="
        )
        self.watch = self.evaluator(watched)
        self.stalled_share = STALLED_SHARE
        self.extra, self.leg = np.zeros(0), (0.0, 0.0)

    def evaluator(self, formulas: Any) -> Callable[[], np.ndarray]:
        """Of the present `values`."""
        return Evaluator(self.places, list(formulas)).bound_to(self.values)

    def move_to(self, time: float, state: np.ndarray) -> None:
        self.values[: self.size], self.values[self.size] = state[: self.size], time

    def time_after(self, elapsed: float) -> float:
        """A solver's clock starts anew on each leg, for the sake of short steps late in a run."""
        start, last = self.leg
        return min(start + elapsed, last)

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
        self.queue = queue = EventQueue(self.events, self.values, rng, schedule, before_event)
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
        state, duration = np.r_[self.values[: self.size], self.extra], self.times[-1]
        seen = self.watch().tobytes()

        def has_changed(time: float, state: np.ndarray) -> bool:
            self.move_to(time, state)
            return self.watch().tobytes() != seen

        def solver_to(end: float) -> Any:
            """None if there is no way to go. Just after time 0, powers of the time underflow."""
            start, last = self.leg = now and max(now, INSTANT * duration), math.nextafter(end, 0)
            is_far = len(state) and last - start > max(1e-14 * start, INSTANT * duration)
            return make_solver(state, last - start, duration / FEWEST_STEPS) if is_far else None

        self._count_step(earlier := now)
        solver = solver_to(stop)
        while solver and solver.status == "running":
            solver.step()
            if solver.status == "failed" or not math.isfinite(solver.y.sum()):
                raise Failed(now, "its rates grow without limit there, or have no value")
            self._count_step(then := self.time_after(solver.t))
            if peak := self.inputs.unseen(self.values, earlier, now, then):
                solver = solver_to(stop := peak)
                continue
            np.maximum(self.peaks, abs(solver.y), out=self.peaks)
            if seen and has_changed(then, solver.y):
                stop = _first(now, then, path := self._last_step(solver), has_changed)
                self._read_before(stop, path)
                state = solver.y if stop == then else path(stop)
                break
            earlier, now, state = now, then, solver.y.copy()
            if self.times[len(self.rows)] < now:
                self._read_before(now, self._last_step(solver))
        self._read_before(stop, lambda _: state)
        self.move_to(stop, state)
        self.extra = state[self.size :].copy()

    def _last_step(self, solver: Any) -> Path:
        path, start = solver.dense_output(), self.leg[0]
        return lambda time: path(time - start)

    def _read_before(self, time: float, path: Path) -> None:
        while (reading := self.times[len(self.rows)]) < time:
            self.move_to(reading, state := path(reading))
            self.rows.append(self.read(state[self.size :]))

    def _count_step(self, time: float) -> None:
        self.steps += 1
        if self.steps % STALLED_STEPS == 0:
            if time - self.milestone < self.stalled_share * self.times[-1]:
                raise Failed(time, "its steps have become so short that it would never finish")
            self.milestone = time


def _first(
    before: float, after: float, path: Path, holds: Callable[[float, np.ndarray], bool]
) -> float:
    """The time at which something comes to hold, by bisection."""
    while before < (middle := before + (after - before) / 2) < after:
        before, after = (before, middle) if holds(middle, path(middle)) else (middle, after)
    return after
