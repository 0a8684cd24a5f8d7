"""The transfer functions and the noise of a continuous cell, derived with SymPy."""

from typing import NamedTuple

import sympy as sp

from crn_adm.theory import pools
from crn_adm.theory.symbolic import derived, ligand_symbols

s = sp.Symbol("s")
rates = sp.symbols([f"k_{pool}" for pool in pools.POOLS], positive=True)
gains = sp.symbols([f"g_{pool}" for pool in pools.GAINS], positive=True)
sizes = sp.symbols([f"n_{pool}" for pool in pools.POOLS], positive=True)  # of both signs together


def binding_symbols(count: int) -> tuple[tuple[sp.Symbol, ...], ...]:
    """The mean rates at which `count` ligands bind a free receptor, and their off-rates."""
    return sp.symbols(f"lambda_1:{count + 1}", positive=True), ligand_symbols(count)[2]


@derived
def receptors_taken(count: int) -> sp.Tuple:
    """For each ligand, the free receptors that are lost to one more binding of it."""
    lost, bound, extra = sp.Dummy(), sp.Dummy(), sp.symbols(f"x:{count}", cls=sp.Dummy)
    balances = (
        s * bound - (x - binding * lost - off * bound)
        for x, binding, off in zip(extra, *binding_symbols(count), strict=True)
    )
    taken = sp.Add(*(sp.solve(balance, bound)[0] for balance in balances))
    return sp.Tuple(*(taken.diff(x) / (1 - taken.diff(lost)) for x in extra))


class Responses(NamedTuple):
    loop: sp.Expr  # what comes back to `sum`, with the opposite sign, of all that enters it
    pools: sp.Tuple  # each pool's value, for one token; the last is the filter's transfer function
    firings: sp.Tuple  # the output, for one firing of each pool's reaction


@derived
def responses() -> Responses:
    """The filter is solved with its way back to `sum` cut, and the loop is then closed."""
    changes = sp.Matrix(pools.products(gains)).T - sp.eye(len(rates))
    drift = changes * sp.diag(*rates)
    feedback = drift[pools.SUM, :].copy()
    feedback[pools.SUM] = 0
    drift[pools.SUM, :] -= feedback
    cut = (s * sp.eye(len(rates)) - drift).lower_triangular_solve(sp.eye(len(rates)))
    loop = -(feedback * cut)[pools.SUM]
    closed = [x / (1 + loop) for x in cut[:, pools.SUM]]
    # What a molecule of each pool will add to the output, onwards and by way of `sum`.
    worth = list(cut[pools.OUTPUT, :] + closed[-1] * feedback * cut)
    worth[pools.SUM] = closed[-1]
    firings = [s * x / k for x, k in zip(worth[:-1], rates, strict=False)] + [-worth[-1]]
    return Responses(loop, sp.Tuple(*closed), sp.Tuple(*firings))


def filter_noise(transfer: sp.Expr) -> sp.Expr:
    """The output's noise spectrum from the filter's own reactions, each a Poisson stream.

    Cancelling a pair changes no value, so it adds nothing. `transfer` stands for the filter's.
    """
    loop, values, firings = responses()
    in_it = (x * transfer / values[-1] if x.has(1 + loop) else x for x in firings)
    terms = zip(rates, sizes, in_it, strict=True)
    return sp.Add(*(k * n * sp.Abs(x, evaluate=False) ** 2 for k, n, x in terms))
