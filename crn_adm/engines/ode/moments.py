"""The `moments` engine: the linear noise approximation (van Kampen, Can. J. Phys. 39:551, 1961).

The means follow the rate equations. The covariances C follow `dC/dt = J C + C J' + D`, where J is
the Jacobian and D sums each reaction's rate times the products of its changes.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from crn_adm.engines import faults
from crn_adm.engines.ode.course import Course, Failed
from crn_adm.engines.ode.lyapunov import LyapunovBDF
from crn_adm.engines.ode.rates import Dynamics, Solution, matrix
from crn_adm.engines.ode.switches import steps_in
from crn_adm.errors import InputError
from crn_adm.network import Network, Schedule
from crn_adm.network.equations import of_network, rates
from crn_adm.network.formulas import TIME, ZERO, Formula, apply, name
from crn_adm.network.formulas.calculus import Slopes

MAX_SPECIES = 500
RELATIVE, ABSOLUTE = 1e-8, 1e-11  # tolerances for one step; the second is in molecules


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
    for r, rate in zip(network.reactions, rates(network), strict=True):
        for (a, m), (b, n) in product(r.change.items(), repeat=2):
            terms[a][b].append(m * n * rate)
    return {a: {b: apply("+", *x) for b, x in row.items()} for a, row in terms.items()}


def _is_linear(formula: Formula, slopes: Slopes) -> bool:
    parts = [*steps_in([formula]), *slopes.of(formula).values()]
    return all(slopes.variables.isdisjoint(x.names) for x in parts)


def why_approximate(network: Network) -> str | None:
    """The first thing that is not of first order in what is random. With none, it is exact."""
    slopes = Slopes(random_names(network))
    reasons = [
        (r.firings(), f"{r.id} ({r}) is not of first order") for r in network.reactions if r.change
    ]
    reasons += [
        (value, f"what the event {event.id} sets is not linear in the counts")
        for event in network.events
        for _, value in event.assignments
    ]
    reasons += [(x, f"{id} is not linear in the counts") for id, x in network.read_outs]
    return next((reason for x, reason in reasons if not _is_linear(x, slopes)), None)


def check(network: Network) -> None:
    random = set(random_names(network))
    if len(random) > MAX_SPECIES:
        raise InputError(
            f"{len(random):,} species change, past the limit of {MAX_SPECIES} for the moments. "
            "Use --engine native, or choose with --species some that depend on fewer."
        )
    for event in network.events:
        timing = event.formulas if event.delay and event.values_at_trigger else event.timing
        if depends := random.intersection(id for x in timing for id in x.names):
            raise InputError(
                f"The event {event.id} depends on {min(depends)} at a moment of its own in each "
                "run, and --engine moments has only one course for all. Use --engine native."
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

    check_signs = _sign_check(network, course, dynamics.slopes)

    def change(time: float, state: np.ndarray) -> np.ndarray:
        drift = dynamics.jacobian(time, state) @ state[n:].reshape(n, n)
        means = dynamics.careful_change(time, state)
        return np.concatenate([means, (drift + drift.T + diffusion()).ravel()])

    def read(covariances: np.ndarray) -> np.ndarray:
        check_signs()
        slopes = output_slopes()
        return np.stack([outputs(), ((slopes @ covariances.reshape(n, n)) * slopes).sum(1)])

    def before_event(number: int) -> None:
        if course.queue.has_drawn_lots:
            raise InputError(
                f"The event {network.events[number].id} is due with another of equal priority, so "
                "their order differs from run to run. Give them two, or use --engine native."
            )
        new = dict(network.events[number].assignments)
        slopes = matrix(course, [dynamics.slopes.of(new.get(id, name(id))) for id in random])()
        course.extra = (slopes @ course.extra.reshape(n, n) @ slopes.T).ravel()

    def solver(state: np.ndarray, end: float, longest: float) -> Any:
        return LyapunovBDF(
            change, dynamics.jacobian, n, state, end, rtol=RELATIVE, atol=ABSOLUTE, max_step=longest
        )

    try:
        found = course.follow(solver, times, read, schedule, 0, n * n, before_event)
    except Failed as failure:
        raise dynamics.stuck(failure) from None
    mean, variance = found[:, 0], found[:, 1]
    return Solution(mean, np.sqrt(np.maximum(variance, 0)), "linear noise")


def _sign_check(network: Network, course: Course, slopes: Slopes) -> Callable[[], None]:
    """A negative mean, or a linear law that is negative at the means, would stop an exact run."""
    linear = [r for r in network.reactions if r.law and _is_linear(r.law, slopes)]
    laws = course.evaluator(r.firings() for r in linear)

    def check() -> None:
        values = dict(zip(course.places, course.values.tolist(), strict=True))
        for r, rate in zip(linear, laws(), strict=True):
            if rate * values[TIME.id] < -1e-3:
                raise faults.bad_law(r, rate, values)
        for id in (id for id in network.index if values[id] < -1e-3):
            raise InputError(
                f"The mean of {id} falls below zero by {values[TIME.id]:.6g} s. The law of a "
                f"reaction that takes {id} away must be 0 when there is none."
            )

    return check
