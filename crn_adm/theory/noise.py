"""The linear noise approximation of any network, as SymPy derives it, for people to read."""

from itertools import combinations_with_replacement
from typing import Any

import sympy as sp

from crn_adm.engines.ode import moments
from crn_adm.network import Network
from crn_adm.network.equations import of_network
from crn_adm.network.formulas import ZERO
from crn_adm.network.formulas.calculus import to_sympy

MAX_WRITTEN_OUT = 12  # species, past which the covariances stay one equation of matrices


def derivation(network: Network) -> dict[str, tuple[str, Any]]:
    """By key: a title and an equation. A species' name stands for its mean."""
    ids, changes = moments.random_names(network), of_network(network).changes
    t = sp.Symbol("time")

    def changing(x: Any, rate: Any) -> Any:
        return sp.Eq(sp.Derivative(x, t, evaluate=False), rate, evaluate=False)

    rates = {id: to_sympy(changes.get(id, ZERO)) for id in ids}
    steps = {
        f"mean of {id}": (f"The mean of {id}", changing(sp.Symbol(id), x))
        for id, x in rates.items()
    }
    slopes = {
        a: {b: rates[a].diff(sp.Symbol(b)) for b in ids if sp.Symbol(b) in used}
        for a, used in ((a, x.free_symbols) for a, x in rates.items())
    }
    noise = {
        a: {b: to_sympy(x) for b, x in row.items()} for a, row in moments.noise(network).items()
    }
    if len(ids) > MAX_WRITTEN_OUT:
        for letter, title, rows in [("J", "The Jacobian", slopes), ("D", "The noise", noise)]:
            for a, b, x in ((a, b, x) for a, row in rows.items() for b, x in row.items()):
                entry = sp.Function(letter)(sp.Symbol(a), sp.Symbol(b))
                steps[f"{letter} of {a} and {b}"] = title, sp.Eq(entry, x, evaluate=False)
        c, j, d = (sp.MatrixSymbol(x, len(ids), len(ids)) for x in "CJD")
        title = "The covariances, where any entry of J or D that is not listed is 0"
        rate = sp.Eq(sp.MatrixSymbol("dC/dt", *c.shape), j * c + c * j.T + d, evaluate=False)
        return steps | {"covariances": (title, rate)}

    def covariance(a: str, b: str) -> Any:
        first, second = map(sp.Symbol, sorted((a, b), key=ids.index))
        return sp.Function("Var")(first) if a == b else sp.Function("Cov")(first, second)

    for a, b in combinations_with_replacement(ids, 2):
        drift = [
            x * covariance(c, other)
            for own, other in [(a, b), (b, a)]
            for c, x in slopes[own].items()
        ]
        key = f"variance of {a}" if a == b else f"covariance of {a} and {b}"
        rate = sp.Add(*drift, noise.get(a, {}).get(b, 0))
        steps[key] = f"The {key}", changing(covariance(a, b), rate)
    return steps
