"""First-order reactions with constant catalysts: a branching process.

Each molecule picks one of its reactions in proportion to the rates, whatever the others do. So a
species' fates are multinomial, and the rounds of a loop such as `U -> U + S` are negative binomial.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cache, reduce
from itertools import accumulate
from operator import add, mul, truediv
from typing import Any

import networkx as nx
import numpy as np

from crn_adm.engines.endpoint.binomial import Binomials
from crn_adm.engines.endpoint.confluence import Counts, refusal
from crn_adm.network import MAX_COUNT, Network, Reaction
from crn_adm.network.reactions import Side

MAX_ROUNDS = 2000  # through a cycle of several species
_ROWS_AT_ONCE = 1024

Fates = dict[tuple[Side, Side], int]
"""What one molecule can do: a formula for the rate of each set of products and input catalysts."""


def _side(counts: Counter[str]) -> Side:
    return tuple(sorted((+counts).items()))


class Formulas:
    """Arithmetic on the named constants, worked out once and then repeated for any cells.

    A formula is known by its number. The first ones are the constants themselves.
    """

    def __init__(self, constants: int) -> None:
        self.constants = constants
        self.steps: list[tuple[Callable[[Any, Any], Any], int, int]] = []

    def step(self, operator: Callable[[Any, Any], Any], a: int, b: int) -> int:
        self.steps.append((operator, a, b))
        return self.constants + len(self.steps) - 1

    def scaled(self, a: int, factor: float) -> int:
        return a if factor == 1 else self.step(lambda x, _: x * factor, a, a)

    def add_to(self, fates: Fates, key: tuple[Side, Side], a: int) -> None:
        fates[key] = self.step(add, fates[key], a) if key in fates else a

    def evaluate(self, rates: np.ndarray, wanted: Sequence[int]) -> np.ndarray:
        """By wanted formula and row of `rates`."""
        found = np.empty((len(wanted), len(rates)))
        for start in range(0, len(rates) if wanted else 0, _ROWS_AT_ONCE):
            rows = rates[start : start + _ROWS_AT_ONCE]
            values = list(rows.T.copy() if len(rows) > 1 else rows[0])  # scalars are far quicker
            for operator, a, b in self.steps:
                values.append(operator(values[a], values[b]))
            found[:, start:][:, : len(rows)] = np.reshape(
                [values[i] for i in wanted], (-1, len(rows))
            )
        return found


class Branching:
    """For reactions whose constants are all above zero."""

    def __init__(
        self, network: Network, reactions: Sequence[Reaction], inputs: tuple[str, ...]
    ) -> None:
        self.formulas = Formulas(len(network.rate_constants))
        fates: dict[str, Fates] = defaultdict(dict)
        flow = nx.DiGraph()
        for r in reactions:
            (species,) = r.reactants_except(network.constants)
            catalysts = [(s, n) for s, n in r.reactants if s != species]
            fixed = math.prod(
                math.perm(network[s].initial, n) for s, n in catalysts if s not in inputs
            )
            if not fixed:
                continue
            products = _side(Counter({s: n for s, n in r.products if s not in network.constants}))
            key = products, tuple(x for x in catalysts if x[0] in inputs)
            rate = self.formulas.scaled(network.rate_index[r.rate.name], float(fixed))
            self.formulas.add_to(fates[species], key, rate)
            flow.add_node(species)
            flow.add_edges_from((species, s) for s, _ in products)

        cycles = nx.condensation(flow)
        stages = [sorted(cycles.nodes[n]["members"]) for n in nx.topological_sort(cycles)]
        for stage in stages:
            for species in stage:
                if any(
                    sum(n for s, n in made if s in stage) > 1 for made, _ in fates.get(species, {})
                ):
                    raise refusal(f"{species} multiplies itself")
        self.fates = {s: fates[s] for stage in stages for s in stage if s in fates}
        for species in reversed(list(self.fates)):
            if not network[species].initial and species not in inputs:
                self._skip_if_cheaper(species)
        self.wanted = sorted({rate for own in self.fates.values() for rate in own.values()})

    def _skip_if_cheaper(self, species: str) -> None:
        """Let whatever makes this species go straight to its fates, unless that adds draws.

        A whole proofreading chain collapses this way to one draw per bin.
        """
        own = self.fates[species]
        if any(catalysts or species in dict(made) for made, catalysts in own):
            return
        # For each maker and new fate: the old rates, and those of the fates that followed them.
        merged: dict[str, dict[tuple[Side, Side], list[tuple[int, int | None]]]] = {}
        for maker, fates in self.fates.items():
            if not any(s == species for made, _ in fates for s, _ in made):
                continue
            merged[maker] = defaultdict(list)
            for (made, catalysts), rate in fates.items():
                rest = Counter(dict(made))
                if (copies := rest.pop(species, 0)) > 1:
                    return
                for (then, _), share in own.items() if copies else [(((), ()), None)]:
                    merged[maker][_side(rest + Counter(dict(then))), catalysts] += [(rate, share)]

        def draws(*all_fates: dict[tuple[Side, Side], Any]) -> int:
            return sum(len({made for made, _ in fates}) - 1 for fates in all_fates)

        if draws(*merged.values()) > draws(own, *(self.fates[maker] for maker in merged)):
            return
        step = self.formulas.step
        total = reduce(lambda a, b: step(add, a, b), own.values())
        for maker, routes in merged.items():
            self.fates[maker] = {}
            for key, (rate, share) in ((k, x) for k in routes for x in routes[k]):
                if share is not None and share != total:
                    rate = step(mul, rate, step(truediv, share, total))
                self.formulas.add_to(self.fates[maker], key, rate)
        del self.fates[species]

    def finish(
        self, counts: Counts, rates: np.ndarray, repeats: np.ndarray, rng: np.random.Generator
    ) -> None:
        """Send every molecule to its end. Each row of `rates` serves `repeats` runs in turn."""
        values = dict(zip(self.wanted, self.formulas.evaluate(rates, self.wanted), strict=True))
        binomials = Binomials(rng)

        @cache
        def exposure(catalysts: Side) -> Any:
            factors = (np.maximum(counts[s] - float(i), 0) for s, n in catalysts for i in range(n))
            return math.prod(factors)

        def fates_of(species: str) -> dict[Side, Any]:
            found: dict[Side, Any] = defaultdict(float)
            for (made, catalysts), formula in self.fates[species].items():
                rate = values[formula].repeat(repeats) if len(rates) > 1 else values[formula][0]
                found[made] += rate * exposure(catalysts) if catalysts else rate
            return found

        for _ in range(MAX_ROUNDS):
            moved = [
                species
                for species in self.fates
                if species in counts and _move(species, fates_of(species), counts, binomials)
            ]
            if not moved:
                return
        raise refusal(f"{moved[0]} is still going round a cycle after {MAX_ROUNDS:,} rounds")


def _move(species: str, fates: dict[Side, Any], counts: Counts, binomials: Binomials) -> bool:
    """Says whether any molecule left."""
    loops, exits = {}, {}
    for made, rate in fates.items():
        others = tuple(x for x in made if x[0] != species)
        if others == made:
            exits[made] = rate
        elif others:
            loops[others] = rate
    # The rate of each exit together with all those after it.
    rests = list(accumulate(reversed(exits.values())))[::-1]
    leaving, movers = np.asarray(rests[0] if exits else 0.0), counts.pop(species)
    if not np.isfinite(leaving).all():
        raise refusal(f"{species} reacts at a rate past 1e308")
    if loops and (movers * sum(loops.values()) > MAX_COUNT * leaving).any():
        raise refusal(f"{species} keeps reacting and is never used up")
    if not leaving.all():
        counts[species], movers = movers * (leaving == 0), movers * (leaving > 0)
    if not movers.any():
        return False
    if loops:
        time = binomials.rng.standard_gamma(movers) / np.where(leaving > 0, leaving, 1)
        for made, rate in loops.items():
            counts.add(made, binomials.rng.poisson(rate * time))
    *chosen, last = exits
    for made, rest in zip(chosen, rests, strict=False):
        taken = binomials.draw(movers, exits[made] / np.maximum(rest, 1e-300))
        counts.add(made, taken)
        movers = movers - taken
    counts.add(last, movers)
    return True
