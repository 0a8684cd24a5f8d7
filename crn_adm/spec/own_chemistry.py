"""`species:`, `parameters:`, `reactions:` and `events:`, the chemistry that a user writes."""

import logging
import re
from collections.abc import Collection, Iterable
from functools import partial

from crn_adm.files import report_reading
from crn_adm.network import Network, graph, notation, typed
from crn_adm.spec.document import Document, KeyPath

SECTIONS = ("species", "parameters", "reactions", "events")


def _warn(document: Document, path: KeyPath, doubts: Iterable[str]) -> None:
    """Only what has just been typed is checked: a stored model was, when it was first read."""
    for doubt in doubts if document.is_typed(path) else ():
        report_reading(str(document.error(path, doubt)), logging.WARNING)


def own_network(document: Document, name: str, litres: float | None) -> Network | None:
    reader = typed.Reader(litres, document.error, warn := partial(_warn, document))
    parts = reader.read(document.data)
    in_world = re.findall(r"\w+", str(document.data.get("world", "")))
    for id in parts.parameters:
        if id not in parts.mentioned and id not in in_world:
            warn(
                ("parameters", id),
                ["this cannot affect the result: no rate, law or event uses it."],
            )
    with reader.at("reactions"):
        return Network.of(name, parts) if parts.species or parts.parameters else None


def check_names(document: Document, network: Network, known: Collection[str]) -> None:
    """Notice a likely misspelling: a name that is not `known`, and is never made or never used."""
    for id in graph.only_set(network, known):
        path = place_of(document, id)
        try:
            _warn(document, path, [notation.only_set(id, [*network.index, *network.rates])])
        except ValueError as error:
            raise document.error(path, str(error)) from None
    if not (id := graph.never_present(network, known) or ""):
        return
    if _is_in_equation(document, path := place_of(document, id), id):
        raise document.error(path, notation.unknown_species(id, list(network.index)))
    guess = notation.nearest(id, [x for x in (*network.index, *network.rates) if x != id])
    raise document.error(
        path,
        f"{id} is no parameter, and no reaction makes it. "
        + ("Did you mean 'time'? " if id.lower() in ("t", "time") else guess)
        + "Correct it, or list it under 'parameters:' or 'species:'.",
    )


def place_of(document: Document, id: str) -> KeyPath:
    """Of the first equation that has this name, or else of the first formula."""
    reactions = [("reactions", i) for i in range(len(document.data.get("reactions") or ()))]
    for path in reactions:
        if _is_in_equation(document, path, id):
            item = document.data["reactions"][path[1]]
            return (*path, *["equation"] * (isinstance(item, dict) and "equation" in item))
    for section in ("reactions", "events"):
        for i, item in enumerate(document.data.get(section) or ()):
            for key, value in item.items() if isinstance(item, dict) else [("", item)]:
                if id in re.findall(r"\w+", str(value)):
                    return (section, i, key) if key else (section, i)
    return ("reactions",)


def _is_in_equation(document: Document, path: KeyPath, id: str) -> bool:
    if path[0] != "reactions" or len(path) < 2:
        return False
    terms = notation.terms(typed.equation_of(document.data["reactions"][path[1]]))
    return id in re.findall(r"[^\W\d]\w*", " ".join(terms))
