"""A user's own species, reactions and events, joined to a compiled network."""

from crn_adm.chemistry import names
from crn_adm.errors import InputError
from crn_adm.network import Network, graph, notation
from crn_adm.spec import Model, own_chemistry

_IN_STREAMS = (names.HOLD, names.CLEAR)  # absent, and so idle, when there is one symbol


def with_own(network: Network, model: Model) -> Network:
    if model.own is None:
        return network
    own, origin = model.own, model.origin
    declared = {id: own[id].initial for id in model.document.get("species") or ()}
    for id, _ in own.parameters:
        if id in network.index or id in network.rates:
            message = f"the compiler uses the name {id}. Give the parameter another."
            raise origin.error(("parameters", id), message)
    held = {s.id for s in network.species if s.held}
    for id in (id for r in own.reactions for id in r.change if id in held):
        message = f"{id} is set from outside the cell. Write it on both sides of the arrow."
        raise origin.error(own_chemistry.place_of(origin, id), message)
    for i, event in enumerate(own.events):
        for id in held.intersection(dict(event.assignments)):
            message = f"{id} is set from outside the cell, so no event can set it. Leave it out."
            raise origin.error(("events", i, "set", id), message)
    if id := next((id for id in declared if id in held), ""):
        message = f"{id} is set from outside the cell, by the compiler. Choose another name."
        raise origin.error(("species", id), message)
    joined = (network + own).with_initial(declared)
    own_chemistry.check_names(origin, joined, [*network.index, *declared, *_IN_STREAMS])
    return joined


def check_names(old: Network, new: Network) -> None:
    """Refuse an edit whose reactant is a misspelling."""
    if id := graph.never_present(new, [*old.index, *_IN_STREAMS]):
        raise InputError(notation.unknown_species(id, list(new.index)))
