"""NetworkX views of a network, and the structural questions that they answer."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from itertools import product

from crn_adm.network.formulas import number, substitute
from crn_adm.network.system import Network


def _influences(network: Network) -> Iterator[tuple[Collection[str], Collection[str]]]:
    """For each reaction and each thing that an event sets: what it reads, and what it changes."""
    yield from ((r.reads, r.change) for r in network.reactions)
    for event in network.events:
        timing = set[str]().union(*(x.names for x in event.timing))
        yield from ((timing | value.names, [id]) for id, value in event.assignments)


def downstream(network: Network, id: str) -> set[str]:
    """The species that this one can affect: a reactant affects all that its reaction changes."""
    import networkx as nx

    graph = nx.DiGraph()
    graph.add_nodes_from(network.index)
    for read, changed in _influences(network):
        graph.add_edges_from(product(read, changed))
    return set(nx.descendants(graph, id)) & network.index.keys()


def upstream(network: Network, observed: Iterable[str]) -> Network:
    """Only what can affect these species or read-outs. They follow the same law in it, always."""
    kept, new, influences = set[str](), set(observed), list(_influences(network))
    read_outs = tuple(x for x in network.read_outs if x[0] in new)
    new = new.union(*(x.names for _, x in read_outs))
    while new:
        kept |= new
        new = {id for read, changed in influences if not new.isdisjoint(changed) for id in read}
        new -= kept
    reactions = (
        replace(r, products=tuple(x for x in r.products if x[0] in kept))
        for r in network.reactions
        if not kept.isdisjoint(r.change)
    )
    events = (
        replace(event, assignments=assignments)
        for event in network.events
        if (assignments := tuple(x for x in event.assignments if x[0] in kept))
    )
    part = replace(
        network,
        species=tuple(s for s in network.species if s.id in kept),
        reactions=tuple(reactions),
        events=tuple(events),
        read_outs=read_outs,
    )
    return with_parameters_in_use(part)


def with_parameters_in_use(network: Network, also: Iterable[str] = ()) -> Network:
    """Without the parameters that no law, event or read-out needs, unless they are `also` kept.

    What followed from those alone keeps its value.
    """
    if not network.parameters:
        return network
    used = [r.law for r in network.reactions if r.law] + [x for _, x in network.read_outs]
    used += [x for event in network.events for x in event.formulas]
    kept, parameters = {*also, *network.set_by_events}, dict(network.parameters)
    kept = kept.union(*(x.names for x in used)) & parameters.keys()
    among_parameters = [x for x in network.derived if x[0] in parameters]
    for id, formula in reversed(among_parameters):
        kept |= formula.names if id in kept else set()
    for id, formula in among_parameters:
        kept |= set() if kept.isdisjoint(formula.names) else {id}
    fixed = {id: number(x) for id, x in network.parameters if id not in kept}
    present = kept.union(network.index, network.rate_constants)
    derived = ((id, substitute(x, fixed) if fixed else x) for id, x in network.derived)
    return replace(
        network,
        parameters=tuple(x for x in network.parameters if x[0] in kept),
        derived=tuple(x for x in derived if x[1].names and x[0] in present),
    )


def unreachable(network: Network, supplied: Iterable[str] = ()) -> set[str]:
    """The species that are absent at the start, are not `supplied`, and can never be made."""
    present = {s.id for s in network.species if s.initial or s.held}
    present = present.union(supplied, network.set_by_events)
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


def only_set(network: Network, known: Iterable[str]) -> list[str]:
    """The species that are not `known`, and that events set although nothing else has them."""
    used = {id for r in network.reactions for id in (*r.reads, *r.change)}
    used = used.union(known, *(x.names for event in network.events for x in event.formulas))
    return sorted(network.set_by_events.intersection(network.index) - used)


def never_present(network: Network, known: Iterable[str]) -> str | None:
    """What is read but not `known`, starts at 0, and is never made: a likely misspelling."""
    absent = unreachable(network, known)
    made = {id for r in network.reactions for id, n in r.change.items() if n > 0}
    needed = [id for r in network.reactions for id in r.reads if id in absent]
    needed += sorted(id for e in network.events for x in e.formulas for id in x.names & absent)
    return min(needed, key=made.__contains__, default=None)
