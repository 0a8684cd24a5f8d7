"""`--set key.path=value`: changes made to a document before it is validated."""

from collections.abc import Mapping
from typing import Any

from crn_adm.errors import InputError, suggest, warn
from crn_adm.network import notation
from crn_adm.quantities import as_text, number
from crn_adm.spec import response
from crn_adm.spec.document import Document, KeyPath, normal_key, parse

_RELEASE = [("transmitter", "bit1_molecules"), ("transmitter", "molecules_per_bit")]
# Setting one form of the signal drops the file's other form.
REPLACES: dict[KeyPath, list[tuple[str, str]]] = {
    _RELEASE[0]: _RELEASE[1:],
    _RELEASE[1]: _RELEASE[:1],
    ("transmitter", "ratio"): [("transmitter", "bit0_molecules")],
    ("transmitter", "bit0_molecules"): [("transmitter", "ratio")],
    ("channel", "bit1_concentration"): [("channel", "distance"), *_RELEASE],
    ("channel", "distance"): [("channel", "bit1_concentration"), ("channel", "response")],
    ("channel", "response"): [
        *_RELEASE,
        *(("channel", key) for key in ("distance", "bit1_concentration", "geometry", "zones")),
        *(("channel", key) for key in ("degradation", "flow")),
    ],
}


def apply_override(document: Document, key: str, value: object) -> None:
    """Set one key. `null` removes it; one of a list is picked by its number or its name."""
    text = as_text(value)
    place = f"{document.source}: --set {key}={text}"
    if "" in key.split("."):
        raise InputError(f"{place}: this is not a key. Write it like receiver.receptors=500")

    *parents, last = key.split(".")
    node = document.data
    path: KeyPath = ()
    for part in parents:
        step = _step(node, path, part, place)
        path += (step,)
        if isinstance(node, dict) and node.get(step, "") == "":
            node[step] = {}
            document.places[path] = place
            _drop_replaced(document, path)
        elif path[-2:] == response.KEY:
            node[step] = response.as_asked(node[step])
        node = node[step]
    step = _step(node, path, last, place)
    path += (step,)

    if text.lower() == "null" and (isinstance(step, int) or step in node):
        del node[step]
        return
    if text.lower() != "null":
        if path[:-1] == ("parameters",):
            warn_if_unit_is_lost(node.get(step), text, place)
        node[step] = parse(text, place, path).data if text.startswith(("[", "{")) else text
        _drop_replaced(document, path)
    document.places = {p: at for p, at in document.places.items() if p[: len(path)] != path}
    document.places[path] = place


def warn_if_unit_is_lost(was: Any, now: Any, place: str) -> None:
    """A parameter needs no unit, so one is easily left off."""
    if notation.has_unit(str(was)) and not notation.has_unit(str(now)):
        warn([f"{place}: {now} has no unit, so it is in molecules and seconds. It replaces {was}."])


def _drop_replaced(document: Document, path: KeyPath) -> None:
    for section, other in REPLACES.get(path, []):
        entries = document.data.get(section)
        was_set = "--set" in document.places.get((section, other), "")
        if isinstance(entries, dict) and not was_set:
            entries.pop(other, None)


def _step(node: Any, path: KeyPath, part: str, place: str) -> str | int:
    if isinstance(node, dict):
        return normal_key(part, path)
    if not isinstance(node, list):
        raise InputError(f"{place}: the key before {part!r} holds one value. Leave {part!r} out.")
    names = [str(item.get("name", "")).lower() if isinstance(item, dict) else "" for item in node]
    numbers = [str(i + 1) for i in range(len(node))]
    for labels in (numbers, names):
        if part.lower() in labels:
            return labels.index(part.lower())
    raise InputError(f"{place}: none is listed as {part!r}. {suggest(part, numbers + names)}")


def parameter_values(overrides: Mapping[str, object] | None, source: str) -> dict[str, float]:
    """For SBML or a compiled network, where only parameters can be set, to plain numbers."""
    found = {}
    for key, value in (overrides or {}).items():
        section, _, id = key.partition(".")
        place = f"{source}: --set {key}={as_text(value)}"
        if section.strip().lower() != "parameters" or not id:
            raise InputError(
                f"{place}: only parameters can be set here, like this: parameters.K=80. For "
                "anything else, edit the file or give the model file."
            )
        try:
            found[id.strip().replace(".", "_")] = number(as_text(value))
        except ValueError as error:
            raise InputError(
                f"{place}: {error}. Give it in the file's own units if it came from SBML, and "
                "otherwise in molecules and seconds."
            ) from None
    return found
