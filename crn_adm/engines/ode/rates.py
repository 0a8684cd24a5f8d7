"""The `ode` engine: the rate equations, by LSODA or, if that fails, by SciPy's BDF."""

from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from scipy import integrate

from crn_adm.engines.ode.course import STALLED_SHARE, Course, Failed
from crn_adm.errors import InputError
from crn_adm.network import Schedule
from crn_adm.network.equations import RateEquations
from crn_adm.network.formulas.calculus import Slopes

RELATIVE = {"LSODA": 1e-10, "BDF": 1e-8}  # each solver's tolerance for one step
ABSOLUTE = 1e-12  # likewise, as a share of a variable's usual size
# LSODA may fail to notice that equations are stiff, and crawl. So each solver is first dropped if
# it is slow, and only then is LSODA left to take its time.
ATTEMPTS = [("LSODA", 0.02), ("BDF", 0.02), ("LSODA", STALLED_SHARE), ("BDF", STALLED_SHARE)]
MAX_VARIABLES = 10_000  # since the Jacobian is held as a whole square


class Solution(NamedTuple):
    mean: np.ndarray  # by time and output
    sd: np.ndarray
    method: str


class Dynamics:
    """The changes and their Jacobian, for a solver's own time and a state."""

    def __init__(self, course: Course) -> None:
        self.course, self.equations = course, course.equations
        self.changes = course.evaluator(self.equations.changes.values())
        self.slopes = Slopes(self.equations.changes)

    @cached_property
    def _jacobian(self) -> Any:
        """Not until it is needed, which it is not while the equations are not stiff."""
        return matrix(self.course, [self.slopes.of(x) for x in self.equations.changes.values()])

    def change(self, time: float, state: np.ndarray) -> np.ndarray:
        self.course.move_to(self.course.time_after(time), state)
        return self.changes().copy()

    def careful_change(self, time: float, state: np.ndarray) -> np.ndarray:
        """A solver may overshoot zero by a little, where a root or a Hill law has no value."""
        if np.isfinite((found := self.change(time, state)).sum()):
            return found
        was_positive = self.course.peaks[: len(found)] > -1e6 * state[: len(found)]
        return self.change(
            time, np.maximum(state[: len(found)], np.where(was_positive, 0, -np.inf))
        )

    def jacobian(self, time: float, state: np.ndarray) -> np.ndarray:
        self.course.move_to(self.course.time_after(time), state)
        return np.asarray(self._jacobian())

    def stuck(self, failure: Failed) -> InputError:
        time, reason = failure.args
        changes = zip(self.equations.changes, self.changes(), strict=True)
        if odd := [id for id, x in changes if not np.isfinite(x)]:
            reason = f"the rate of {odd[0]} has no finite value there"
        return InputError(
            f"The rate equations cannot be followed past the time {time:.6g}: {reason}. Check the "
            "laws and the amounts, or shorten --duration."
        )


def matrix(course: Course, rows: list[dict[str, Any]]) -> Any:
    """A function that fills a matrix from formulas, by row and name. What has no value is 0."""
    place = {id: i for i, id in enumerate(course.equations.changes)}
    places = [i * len(place) + place[id] for i, row in enumerate(rows) for id in row]
    entries, at = course.evaluator(x for row in rows for x in row.values()), np.array(places, int)

    def filled() -> np.ndarray:
        found, values = np.zeros((len(rows), len(place))), entries()
        found.flat[at] = np.where(np.isfinite(values), values, 0)
        return found

    return filled


def solve(
    equations: RateEquations, times: np.ndarray, schedule: Schedule | None = None, seed: int = 0
) -> Solution:
    """The `seed` only orders simultaneous events of equal priority."""
    if len(equations.changes) > MAX_VARIABLES:
        raise InputError(
            f"{len(equations.changes):,} amounts change, past the limit of {MAX_VARIABLES:,} for "
            "--engine ode. Use --engine native."
        )
    course = Course(equations)
    dynamics, outputs = Dynamics(course), course.evaluator(equations.outputs.values())

    def attempt(method: str, sizes: np.ndarray) -> np.ndarray:
        def solver(state: np.ndarray, end: float, longest: float) -> Any:
            change = dynamics.change if method == "LSODA" else dynamics.careful_change
            options = {"rtol": RELATIVE[method], "atol": ABSOLUTE * sizes, "max_step": longest}
            return getattr(integrate, method)(
                change, 0.0, state, end, jac=dynamics.jacobian, **options
            )

        try:
            return course.follow(solver, times, lambda _: outputs().copy(), schedule, seed)
        except (ValueError, np.linalg.LinAlgError) as error:
            if isinstance(error, InputError):
                raise
            raise Failed(course.values[course.size], "its rates have no value there") from None

    starts = np.abs([equations.start[id] for id in equations.changes])
    for method, course.stalled_share in ATTEMPTS:
        try:
            mean = _to_each_size(partial(attempt, method), course, starts)
            return Solution(mean, np.zeros_like(mean), method)
        except Failed as failure:
            error = dynamics.stuck(failure)
    raise error


def _to_each_size(attempt: Any, course: Course, starts: np.ndarray) -> np.ndarray:
    """Units are the file's own, so a variable's size is known only from its course.

    It is first taken to be its start, or else the smallest start. If that proves far too large for
    some variable, the equations are solved again.
    """
    known = starts[(starts > 0) & np.isfinite(starts)]
    sizes = np.clip(np.where(starts > 0, starts, known.min(initial=1)), 1e-100, 1e100)
    found, peaks = attempt(sizes), course.peaks
    if ((peaks > 0) & (peaks < 1e-5 * sizes)).any():
        found = attempt(np.where(peaks > 0, np.clip(100 * peaks, 1e-20 * sizes, sizes), sizes))
    return np.asarray(found)
