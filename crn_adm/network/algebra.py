"""The linear algebra of a network: its stoichiometry, what it conserves, and its rate equations."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from crn_adm.network.reactions import Reaction


def stoichiometry(species: Sequence[str], reactions: Sequence[Reaction]) -> np.ndarray:
    changes = [[r.change.get(id, 0) for r in reactions] for id in species]
    return np.array(changes, dtype=np.int64).reshape(len(species), len(reactions))


def conservation_laws(
    species: Sequence[str], reactions: Sequence[Reaction]
) -> list[dict[str, int]]:
    """A basis of the stoichiometry's left null space, in exact arithmetic."""
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix

    column = {id: i for i, id in enumerate(species)}
    rows = [{column[id]: QQ(n) for id, n in r.change.items()} for r in reactions if r.change]
    matrix = DomainMatrix(dict(enumerate(rows)), (max(len(rows), 1), len(species)), QQ)
    laws = []
    for row in matrix.nullspace().to_list():
        _, whole = DomainMatrix([row], (1, len(row)), QQ).clear_denoms(convert=True)
        weights = [int(x) for x in whole.primitive()[1].to_list()[0]]
        sign = 1 if sum(weights) >= 0 else -1
        laws.append({id: sign * n for id, n in zip(species, weights, strict=True) if n})
    return laws


def rate_equations(
    species: Sequence[str], reactions: Sequence[Reaction], numeric: bool
) -> dict[str, Any]:
    import sympy as sp

    terms: dict[str, list[Any]] = {id: [] for id in species}
    for r in reactions:
        constant = sp.Float(r.rate.value) if numeric else sp.Symbol(r.rate.name)
        flux = sp.Mul(constant, *(sp.Symbol(id) ** n for id, n in r.reactants))
        for id, n in r.change.items():
            terms[id].append(n * flux)
    return {id: sp.Add(*parts) for id, parts in terms.items()}
