"""NetworkX views of a network, and the structural questions that they answer."""

from collections.abc import Iterable
from dataclasses import replace

import networkx as nx

from crn_adm.network.system import Network


def influence_graph(network: Network) -> nx.DiGraph:
    """An edge from each reactant to every species that its reaction changes."""
    graph = nx.DiGraph()
    graph.add_nodes_from(network.index)
    for r in network.reactions:
        graph.add_edges_from((s, changed) for s, _ in r.reactants for changed in r.change)
    return graph


def upstream(network: Network, observed: Iterable[str]) -> Network:
    """Only what can affect these species. They follow the same law in it, at all times."""
    graph, kept = influence_graph(network), set(observed)
    kept = kept.union(*nx.bfs_layers(graph.reverse(copy=False), list(kept)))
    reactions = (
        replace(r, products=tuple(x for x in r.products if x[0] in kept))
        for r in network.reactions
        if not kept.isdisjoint(r.change)
    )
    species = tuple(s for s in network.species if s.id in kept)
    return replace(network, species=species, reactions=tuple(reactions))


def unreachable(network: Network, supplied: Iterable[str] = ()) -> set[str]:
    """The species that are absent at the start, are not `supplied`, and can never be made."""
    present = {s.id for s in network.species if s.initial or s.held}.union(supplied)
    while True:
        possible = (r for r in network.reactions if present.issuperset(dict(r.reactants)))
        made = {s for r in possible for s, _ in r.products}
        if made <= present:
            return set(network.index) - present
        present |= made


def is_conserved(network: Network, pool: Iterable[str]) -> bool:
    """Whether every reaction keeps the total of these species."""
    pool = set(pool)
    return all(sum(n for s, n in r.change.items() if s in pool) == 0 for r in network.reactions)
