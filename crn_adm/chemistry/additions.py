"""A user's own species and reactions, joined to a compiled network."""

from crn_adm.chemistry import names
from crn_adm.errors import InputError
from crn_adm.network import Network, graph, notation
from crn_adm.spec import Model
from crn_adm.spec.own_chemistry import fault_at

_IN_STREAMS = (names.HOLD, names.CLEAR)  # absent, and so idle, when there is one symbol


def with_own(network: Network, model: Model) -> Network:
    if model.own is None:
        return network
    declared = {id: model.own[id].initial for id in model.document.get("species") or ()}
    try:
        joined = (network + model.own).with_initial(declared)
    except InputError:
        id = next(
            s
            for r in model.own.reactions
            for s in r.change
            if s in network.index and network[s].held
        )
        message = f"{id} is set from outside the cell. Write it on both sides of the arrow."
        raise fault_at(model.origin, id, message) from None
    if id := next((id for id in declared if joined[id].held), ""):
        message = f"{id} is set from outside the cell, by the compiler. Choose another name."
        raise model.origin.error(("species", id), message)
    if odd := graph.never_present(joined, [*network.index, *declared, *_IN_STREAMS]):
        raise fault_at(model.origin, odd, notation.unknown_species(odd, list(joined.index)))
    return joined


def check_names(old: Network, new: Network) -> None:
    """Refuse an edit whose reactant is a misspelling."""
    if id := graph.never_present(new, [*old.index, *_IN_STREAMS]):
        raise InputError(notation.unknown_species(id, list(new.index)))
