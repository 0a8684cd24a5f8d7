"""Ids for an export, where a network's own would clash with each other or with the format."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from crn_adm.network import Network, Rate
from crn_adm.network.reactions import Side


def ids_in(network: Network) -> set[str]:
    reactions = (r.id for r in network.reactions)
    return {*network.index, *reactions, *network.rates, *dict(network.compartments)}


def unused(id: str, taken: set[str]) -> str:
    """With underscores added until it is free. It is then taken too."""
    while id in taken:
        id += "_"
    taken.add(id)
    return id


def apart(network: Network, reserved: Iterable[str] = ()) -> Network:
    """For one namespace. Species keep their ids, then reactions, compartments and constants."""
    used, taken = {*network.index, *reserved}, ids_in(network) | set(reserved)

    def renaming(ids: Iterable[str]) -> dict[str, str]:
        new = {id: unused(id, taken) if id in used else id for id in ids}
        used.update(new.values())
        return new

    kinds = [r.id for r in network.reactions], dict(network.compartments), network.rates
    reactions, compartments, rates = (renaming(ids).__getitem__ for ids in kinds)
    return _renamed(network, str, reactions, compartments, rates)


def renamed(network: Network, new: Mapping[str, str]) -> Network:
    return _renamed(network, *[lambda id: new.get(id, id)] * 4)


def _renamed(network: Network, *ways: Callable[[str], str]) -> Network:
    species, reaction, compartment, rate = ways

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
            )
            for r in network.reactions
        ),
        tuple((compartment(id), litres) for id, litres in network.compartments),
    )
