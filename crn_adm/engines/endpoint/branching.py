"""First-order reactions with constant catalysts: a branching process.

Each molecule picks one of its reactions in proportion to the rates, whatever the others do. So a
species' fates are multinomial, and the rounds of a loop such as `U -> U + S` are negative binomial.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np

from crn_adm.engines.endpoint.confluence import refusal
from crn_adm.network import MAX_COUNT, Network, Reaction
from crn_adm.network.reactions import Side

MAX_ROUNDS = 2000  # through a cycle of several species

Fates = dict[tuple[Side, Side], Any]
"""What one molecule can do: a rate for each set of products and of catalysts that are inputs."""


def _side(tally: Counter[str]) -> Side:
    return tuple(sorted((+tally).items()))


class Branching:
    def __init__(
        self,
        network: Network,
        reactions: Sequence[Reaction],
        inputs: tuple[str, ...],
        rates: Mapping[str, Any],
    ) -> None:
        self.index = network.index
        fates: dict[str, Fates] = defaultdict(lambda: defaultdict(float))
        flow = nx.DiGraph()
        for r in reactions:
            (species,) = (s for s, _ in r.reactants if s not in network.constants)
            catalysts = [(s, n) for s, n in r.reactants if s != species]
            fixed = math.prod(
                math.perm(network[s].initial, n) for s, n in catalysts if s not in inputs
            )
            products = _side(Counter({s: n for s, n in r.products if s not in network.constants}))
            fates[species][products, tuple(x for x in catalysts if x[0] in inputs)] += rates[
                r.rate.name
            ] * float(fixed)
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

    def _skip_if_cheaper(self, species: str) -> None:
        """Let whatever makes this species go straight to its fates, unless that adds draws.

        A whole proofreading chain collapses this way to one draw per bin.
        """
        own = self.fates[species]
        total = sum(own.values())
        if not np.all(total) or any(catalysts or species in dict(made) for made, catalysts in own):
            return
        merged: dict[str, Fates] = {}
        for maker, fates in self.fates.items():
            if not any(s == species for made, _ in fates for s, _ in made):
                continue
            merged[maker] = defaultdict(float)
            for (made, catalysts), rate in fates.items():
                rest = Counter(dict(made))
                if (copies := rest.pop(species, 0)) > 1:
                    return
                for (then, _), share in own.items() if copies else [(((), ()), total)]:
                    merged[maker][_side(rest + Counter(dict(then))), catalysts] += (
                        rate * share / total
                    )

        def draws(*all_fates: Fates) -> int:
            return sum(len({made for made, _ in fates}) - 1 for fates in all_fates)

        if draws(*merged.values()) <= draws(own, *(self.fates[maker] for maker in merged)):
            self.fates |= merged
            del self.fates[species]

    def finish(self, counts: np.ndarray, rng: np.random.Generator) -> None:
        """Send every molecule to its end, in place. `counts` is by species and run."""
        for _ in range(MAX_ROUNDS):
            moved = [species for species in self.fates if self._move(species, counts, rng)]
            if not moved:
                return
        raise refusal(f"{moved[0]} is still going round a cycle after {MAX_ROUNDS:,} rounds")

    def _move(self, species: str, counts: np.ndarray, rng: np.random.Generator) -> bool:
        waiting = counts[self.index[species]]
        if not waiting.any():
            return False
        loops: dict[Side, Any] = defaultdict(float)
        exits: dict[Side, Any] = defaultdict(float)
        for (made, catalysts), rate in self.fates[species].items():
            others = tuple(x for x in made if x[0] != species)
            for catalyst, n in catalysts:
                for less in range(n):
                    rate = rate * np.maximum(counts[self.index[catalyst]] - less, 0)
            if others == made:
                exits[made] += rate
            elif others:
                loops[others] += rate

        leaving, looping = np.asarray(sum(exits.values())), np.asarray(sum(loops.values()))
        if (waiting * looping > MAX_COUNT * leaving).any():
            raise refusal(f"{species} keeps reacting and is never used up")
        movers = waiting * (leaving > 0)
        waiting -= movers
        if loops:
            time = rng.standard_gamma(movers) / np.where(leaving > 0, leaving, 1)
            for made, rate in loops.items():
                self._add(counts, made, rng.poisson(rate * time))
        rates = list(exits.values())
        remaining = movers
        for i, made in enumerate(exits):
            rest = np.maximum(rates[i] + sum(rates[i + 1 :]), 1e-300)
            taken = remaining if i == len(rates) - 1 else rng.binomial(remaining, rates[i] / rest)
            self._add(counts, made, taken)
            remaining = remaining - taken
        return bool(movers.any())

    def _add(self, counts: np.ndarray, made: Side, times: np.ndarray) -> None:
        for species, n in made:
            counts[self.index[species]] += n * times
