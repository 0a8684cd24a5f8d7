"""NetworkX views of a network, and the structural questions that they answer."""

from collections.abc import Iterable
from dataclasses import replace

from crn_adm.network.system import Network


def downstream(network: Network, id: str) -> set[str]:
    """The species that this one can affect: a reactant affects all that its reaction changes."""
    import networkx as nx

    graph = nx.DiGraph()
    graph.add_nodes_from(network.index)
    for r in network.reactions:
        graph.add_edges_from((s, changed) for s, _ in r.reactants for changed in r.change)
    return set(nx.descendants(graph, id))


def upstream(network: Network, observed: Iterable[str]) -> Network:
    """Only what can affect these species. They follow the same law in it, at all times."""
    kept, new = set[str](), set(observed)
    while new:
        kept |= new
        affecting = (r for r in network.reactions if not new.isdisjoint(r.change))
        new = {id for r in affecting for id, _ in r.reactants} - kept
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


def never_present(network: Network, known: Iterable[str]) -> str | None:
    """A reactant that is not `known`, starts at 0, and that nothing makes: a likely misspelling."""
    absent = unreachable(network, known)
    made = {id for r in network.reactions for id, n in r.change.items() if n > 0}
    needed = [id for r in network.reactions for id, _ in r.reactants if id in absent]
    return min(needed, key=made.__contains__, default=None)
