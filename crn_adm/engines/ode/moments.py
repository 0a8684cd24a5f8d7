"""The `moments` engine: the linear noise approximation (van Kampen, Can. J. Phys. 39:551, 1961).

The means follow the rate equations. The covariances C follow `dC/dt = J C + C J' + D`, where J is
the Jacobian and D sums each reaction's rate times the products of its changes.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product
from typing import Any

import numpy as np
from scipy import integrate, linalg, sparse

from crn_adm.engines.ode.course import Course, Failed
from crn_adm.engines.ode.rates import Dynamics, Solution, matrix
from crn_adm.engines.ode.switches import steps_in
from crn_adm.errors import InputError
from crn_adm.network import Network, Schedule
from crn_adm.network.equations import of_network
from crn_adm.network.formulas import ZERO, Formula, apply, name
from crn_adm.network.formulas.calculus import Slopes

MAX_SPECIES = 500
RELATIVE, ABSOLUTE = 1e-9, 1e-12  # tolerances for one step; the second is in molecules


def random_names(network: Network) -> list[str]:
    """What differs from run to run: all that reactions change, and what events set from that."""
    found = {id for r in network.reactions for id in r.change}
    changes = [x for event in network.events for x in event.assignments]
    while new := {id for id, x in changes if not found.isdisjoint(x.names)} - found:
        found |= new
    return [id for id in (*network.index, *dict(network.parameters)) if id in found]


def noise(network: Network) -> dict[str, dict[str, Formula]]:
    """The matrix D, without its zeros."""
    terms: dict[str, dict[str, list[Formula]]] = defaultdict(lambda: defaultdict(list))
    for r in network.reactions:
        rate = r.firings(at_large_counts=True)
        for (a, m), (b, n) in product(r.change.items(), repeat=2):
            terms[a][b].append(m * n * rate)
    return {a: {b: apply("+", *x) for b, x in row.items()} for a, row in terms.items()}


def why_approximate(network: Network) -> str | None:
    """The first thing that is not of first order in what is random. With none, it is exact."""
    random = random_names(network)
    slopes = Slopes(random)

    def is_linear(formula: Formula) -> bool:
        parts = [*steps_in([formula]), *slopes.of(formula).values()]
        return all(slopes.variables.isdisjoint(x.names) for x in parts)

    def reasons() -> Iterator[str]:
        for r in network.reactions:
            if r.change and not is_linear(r.firings()):
                yield f"{r.id} ({r}) is not of first order"
        for event in network.events:
            if not all(is_linear(value) for _, value in event.assignments):
                yield f"what the event {event.id} sets is not linear in the counts"
        yield from (
            f"{id} is not linear in the counts" for id, x in network.read_outs if not is_linear(x)
        )

    return next(reasons(), None)


def check(network: Network) -> None:
    random = set(random_names(network))
    if len(random) > MAX_SPECIES:
        raise InputError(
            f"{len(random):,} species change, past the limit of {MAX_SPECIES} for the moments. "
            "Use --engine native, or choose with --species some that depend on fewer."
        )
    for event in network.events:
        timing = replace(event, assignments=()).formulas
        timing += event.formulas if event.delay and event.values_at_trigger else []
        if depends := random.intersection(id for x in timing for id in x.names):
            raise InputError(
                f"The event {event.id} depends on {min(depends)} at a moment of its own in each "
                "run, and --engine moments has only one course for all. Use --engine native."
            )
    for a, b in combinations(network.events, 2):
        if a.priority and (a.trigger, a.delay, a.priority) == (b.trigger, b.delay, b.priority):
            raise InputError(
                f"The order of the events {a.id} and {b.id} is drawn by lot, and the moments "
                "have one course for all runs. Give them two priorities, or use --engine native."
            )


def solve(
    network: Network, ids: Sequence[str], times: np.ndarray, schedule: Schedule | None = None
) -> Solution:
    """For these species and read-outs."""
    check(network)
    equations, random = of_network(network), random_names(network)
    changes = {id: equations.changes.get(id, ZERO) for id in random}
    equations = replace(
        equations, changes=changes, outputs={id: equations.outputs[id] for id in ids}
    )
    course, n = Course(equations), len(random)
    dynamics, sources = Dynamics(course), noise(network)
    diffusion = matrix(course, [sources.get(id, {}) for id in random])
    outputs = course.evaluator(equations.outputs.values())
    output_slopes = matrix(course, [dynamics.slopes.of(x) for x in equations.outputs.values()])

    def change(time: float, state: np.ndarray) -> np.ndarray:
        drift = dynamics.jacobian(time, state) @ state[n:].reshape(n, n)
        means = dynamics.careful_change(time, state)
        return np.concatenate([means, (drift + drift.T + diffusion()).ravel()])

    def read(covariances: np.ndarray) -> np.ndarray:
        _check_means(network, random, course)
        slopes = output_slopes()
        return np.stack([outputs(), ((slopes @ covariances.reshape(n, n)) * slopes).sum(1)])

    def before_event(number: int) -> None:
        new = dict(network.events[number].assignments)
        slopes = matrix(course, [dynamics.slopes.of(new.get(id, name(id))) for id in random])()
        course.extra = (slopes @ course.extra.reshape(n, n) @ slopes.T).ravel()

    def solver(start: float, state: np.ndarray, end: float, longest: float) -> Any:
        return _Lyapunov(change, dynamics.jacobian, n, start, state, end, longest)

    try:
        found = course.follow(solver, times, read, schedule, 0, n * n, before_event)
    except Failed as failure:
        raise dynamics.stuck(failure) from None
    mean, variance = found[:, 0], found[:, 1]
    return Solution(mean, np.sqrt(np.maximum(variance, 0)), "linear noise")


def _check_means(network: Network, random: list[str], course: Course) -> None:
    for i in np.flatnonzero(course.values[: len(random)] < -1e-3):
        if (id := random[i]) in network.index:
            raise InputError(
                f"The mean of {id} falls below zero by {course.values[len(random)]:.6g} s. The "
                f"law of a reaction that takes {id} away must be 0 when there is none."
            )


class _Lyapunov(integrate.BDF):
    """SciPy's BDF, with its linear systems solved as Lyapunov equations.

    Each step solves `(1 - c J) x = b` for the means, and `X - c (J X + X J') = B` for the
    covariances. As one system the latter has n^2 unknowns; by Schur's form it costs only n^3. How
    the covariances depend on the means is left out, which slows Newton's method but not its answer.
    """

    def __init__(
        self,
        change: Any,
        jacobian: Any,
        n: int,
        start: float,
        state: Any,
        end: float,
        longest: float,
    ) -> None:
        options = {"rtol": RELATIVE, "atol": ABSOLUTE, "max_step": longest}
        unused = sparse.csc_matrix((len(state), len(state)))
        super().__init__(change, start, state, end, jac=unused, **options)
        self.I, self.J, self.jac = np.eye(n), jacobian(start, state), jacobian
        self.lu, self.solve_lu = self._factor, self._solve

    def _factor(self, newton: np.ndarray) -> Any:
        return linalg.lu_factor(newton), *linalg.schur(newton - self.I / 2)

    def _solve(self, factors: Any, b: np.ndarray) -> np.ndarray:
        (of_means, triangle, basis), n = factors, len(self.I)
        turned = basis.T @ b[n:].reshape(n, n) @ basis
        x, scale, _ = linalg.lapack.dtrsyl(triangle, triangle, turned, tranb="T")
        x = basis @ x @ basis.T / scale
        means = linalg.lu_solve(of_means, b[:n], check_finite=False)
        return np.concatenate([means, (x + x.T).ravel() / 2])
