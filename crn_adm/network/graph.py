"""NetworkX views of a network, and the structural questions that they answer."""

from collections.abc import Iterable

import networkx as nx

from crn_adm.network.system import Network


def influence_graph(network: Network) -> nx.DiGraph:
    """An edge from each reactant to every species that its reaction changes."""
    graph = nx.DiGraph()
    graph.add_nodes_from(network.index)
    for r in network.reactions:
        graph.add_edges_from((s, changed) for s, _ in r.reactants for changed in r.change)
    return graph


def unreachable(network: Network) -> set[str]:
    """The species that are absent at the start and that no sequence of reactions can make."""
    present = {s.id for s in network.species if s.initial or s.held}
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
