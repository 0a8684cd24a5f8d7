"""The arguments of `Network.parse`, put into the form of a model file and read as one."""

from collections.abc import Iterable, Mapping
from typing import Any

from crn_adm import quantities
from crn_adm.errors import InputError, warn
from crn_adm.network import notation
from crn_adm.network.typed import Parts, Place, Reader


def as_text(value: object, unit: str = "") -> Any:
    """A number, a text, a Pint quantity or a dict of those, as a model file would have it."""
    if isinstance(value, Mapping):
        return {str(key): as_text(x) for key, x in value.items()}
    is_number = isinstance(value, int | float)
    return f"{value} {unit}".strip() if is_number else quantities.as_text(value)


def read(
    text: str,
    initial: Mapping[str, object],
    volume: object,
    parameters: Mapping[str, object],
    events: Iterable[object],
) -> Parts:
    stripped = (x.partition("#")[0].strip() for x in text.splitlines())
    lines = {number: x for number, x in enumerate(stripped, 1) if x}

    def located(place: Place, message: str) -> str:
        if place[0] == "reactions":
            return f"Network.parse: line {list(lines)[int(place[1])]}: {message}"
        keys = (str(x + 1) if isinstance(x, int) else x for x in place)
        return f"Network.parse: {': '.join(keys).replace('species', 'initial', 1)}: {message}"

    reader = Reader(
        None,
        lambda *fault: InputError(located(*fault)),
        lambda place, doubts: warn(located(place, x) for x in doubts),
    )
    with reader.at("volume"):
        reader.parts.litres = None if volume is None else notation.volume(as_text(volume, "L"))
    sections = {"species": as_text(initial), "parameters": as_text(parameters)}
    listed = [events] if isinstance(events, Mapping | str) else events
    parts = reader.read(
        sections | {"reactions": list(lines.values()), "events": list(map(as_text, listed))}
    )
    used = dict.fromkeys([*parts.in_equations, *parts.mentioned])
    for id in (id for id in parts.amounts if used and id not in used):
        guess = notation.nearest(id, list(used)) or "Leave it out."
        raise reader.error(("species", id), f"no reaction has this species. {guess}".strip())
    known = [*parts.parameters, *parts.amounts, *parts.in_equations]
    in_use = {id for r in parts.reactions for id in r.reads}
    in_use = in_use.union(*(x.names for event in parts.events for x in event.formulas))
    targets = [id for event in parts.events for id, _ in event.assignments if id not in known]
    for id in (id for id in targets if id not in in_use):
        with reader.at(*parts.mentioned[id]):
            reader.warn(parts.mentioned[id], [notation.only_set(id, [*known, *sorted(in_use)])])
    known += targets
    for id in (id for id in parts.mentioned if id not in known):
        raise reader.error(
            parts.mentioned[id],
            f"{id} is neither a species nor a parameter. {notation.nearest(id, known)}Give it in "
            f"parameters= or, if it is a species of another network, as initial={{{id!r}: 0}}.",
        )
    return parts
