"""Ids for an export, where a network's own would clash with each other or with the format."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from crn_adm.network import Event, Network, Rate
from crn_adm.network.formulas import Formula, name, substitute
from crn_adm.network.reactions import Side


def ids_in(network: Network) -> set[str]:
    reactions = (r.id for r in network.reactions)
    named = *network.recorded, *network.rates, *network.rate_constants, *dict(network.compartments)
    return {*named, *reactions}


def unused(id: str, taken: set[str]) -> str:
    """With underscores added until it is free. It is then taken too."""
    while id in taken:
        id += "_"
    taken.add(id)
    return id


def apart(network: Network, reserved: Iterable[str] = ()) -> Network:
    """For one namespace. Species and parameters keep their ids, then reactions, then the rest."""
    used = {*network.recorded, *dict(network.parameters), *reserved}
    taken = ids_in(network) | set(reserved)

    def renaming(ids: Iterable[str]) -> dict[str, str]:
        new = {id: unused(id, taken) if id in used else id for id in ids}
        used.update(new.values())
        return new

    kinds = [r.id for r in network.reactions], dict(network.compartments), network.rate_constants
    reactions, compartments, rates = (renaming(ids).__getitem__ for ids in kinds)
    return _renamed(network, str, reactions, compartments, rates)


def renamed(network: Network, new: Mapping[str, str]) -> Network:
    return _renamed(network, *[lambda id: new.get(id, id)] * 4)


def _renamed(network: Network, *ways: Callable[[str], str]) -> Network:
    """The first way is for the names that formulas use: species and parameters."""
    species, reaction, compartment, rate = ways
    meanings = {id: name(species(id)) for id in (*network.index, *dict(network.parameters))}

    def formula(x: Formula) -> Formula:
        return substitute(x, meanings)

    def event(x: Event) -> Event:
        changes = tuple((species(id), value) for id, value in x.assignments)
        return replace(x, assignments=changes).with_formulas(formula)

    def side(listed: Side) -> Side:
        return tuple((species(id), n) for id, n in listed)

    return Network(
        network.name,
        tuple(
            replace(s, id=species(s.id), compartment=compartment(s.compartment))
            for s in network.species
        ),
        tuple(
            replace(
                r,
                id=reaction(r.id),
                reactants=side(r.reactants),
                products=side(r.products),
                rate=Rate(rate(r.rate.name), r.rate.value),
                law=r.law and formula(r.law),
            )
            for r in network.reactions
        ),
        tuple((compartment(id), litres) for id, litres in network.compartments),
        tuple((species(id), x) for id, x in network.parameters),
        tuple(map(event, network.events)),
        tuple(
            (rate(id) if id in network.rate_constants else species(id), formula(x))
            for id, x in network.derived
        ),
        tuple((species(id), formula(x)) for id, x in network.read_outs),
    )
