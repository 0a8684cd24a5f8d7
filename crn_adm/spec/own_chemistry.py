"""`species:` and `reactions:`, the chemistry that a user writes in a model file."""

import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from crn_adm.errors import InputError, suggest
from crn_adm.files import report_reading
from crn_adm.network import Network, Reaction, notation
from crn_adm.spec.document import Document, KeyPath

_KEYS = ("equation", "rate", "reverse_rate", "name")
_EXAMPLE = "- {equation: A + B -> C, rate: 1e6 /M/s}"


def own_network(document: Document, name: str, litres: float | None) -> Network | None:
    species, listed = (
        document.data.get(key) or kind() for key, kind in [("species", dict), ("reactions", list)]
    )
    if not isinstance(species, dict):
        raise document.error(("species",), "expected 'name: amount' under it, like GFP: 0")
    if not isinstance(listed, list):
        raise document.error(("reactions",), f"expected a list. Write it like this: {_EXAMPLE}")
    amounts = {}
    for id, amount in species.items():
        with located(document, ("species", id)):
            amounts[notation.name(id)] = notation.amount(_text(amount), litres)
            _warn(document, ("species", id), notation.rounding(amount, litres))
    listed = list(map(_with_label_inside, listed))
    reactions = [r for i, item in enumerate(listed) for r in _reactions(document, i, item, litres)]
    texts = list(map(_equation, listed))
    known = set(amounts).union(*map(notation.plainly_named, texts))
    for i, text in enumerate(texts):
        with located(document, ("reactions", i)):
            _warn(document, ("reactions", i), notation.check_coefficients(text, known))
    with located(document, ("reactions",)):
        return Network.of(name, amounts, reactions, litres) if amounts or reactions else None


def _warn(document: Document, path: KeyPath, doubts: Iterable[str]) -> None:
    """Only what has just been typed is checked: a stored model was, when it was first read."""
    for doubt in doubts if document.is_typed(path) else ():
        report_reading(str(document.error(path, doubt)), logging.WARNING)


def _with_label_inside(item: Any) -> Any:
    """To YAML, `- bind: A + B -> C, 1 /s` is a section with one key."""
    if isinstance(item, dict) and len(item) == 1 and item.keys().isdisjoint(_KEYS):
        ((label, value),) = item.items()
        if isinstance(value, dict):
            return {"name": label} | value
        if notation.has_arrow(str(value)) and not notation.labelled(f"{label}:")[1]:
            return f"{label}: {value}"
    return item


def _equation(item: Any) -> str:
    item = _with_label_inside(item)
    return str(item["equation"] if isinstance(item, dict) else item)


def _reactions(document: Document, i: int, item: Any, litres: float | None) -> list[Reaction]:
    id, path = f"r{i + 1}", ("reactions", i)
    if not isinstance(item, dict):
        with located(document, path):
            return notation.reactions(id, _text(item), litres)
    for key in item:
        if key not in _KEYS:
            raise document.error((*path, key), f"unknown key. {suggest(key, _KEYS)}")
    with located(document, (*path, "equation")):
        left, right, reversible = notation.equation(_text(item.get("equation")))
    id = (
        notation.labelled(f"{item.get('name', '')}:")[0]
        or notation.labelled(item["equation"])[0]
        or id
    )
    ways = {"rate": (id, left, right)}
    if reversible:
        ways["reverse_rate"] = (f"{id}_reverse", right, left)
    elif "reverse_rate" in item:
        raise document.error((*path, "reverse_rate"), "the arrow points one way. Write <->.")
    made = []
    for key, way in ways.items():
        with located(document, (*path, key)):
            made.append(notation.one_way(*way, _text(item.get(key)), litres))
    return made


def _text(value: object) -> str:
    if not value:
        raise ValueError("the value is missing. Add it.")
    if not isinstance(value, str):
        raise ValueError("expected one value here. Leave out the list or the section.")
    return value


@contextmanager
def located(document: Document, path: KeyPath) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise document.error(path, str(error)) from None


def fault_at(document: Document, species: str, message: str) -> InputError:
    """An error at the first reaction that names this species."""
    for i, item in enumerate(document.data["reactions"]):
        if species in re.findall(r"[^\W\d]\w*", " ".join(notation.terms(_equation(item)))):
            has_keys = isinstance(item, dict) and "equation" in item
            return document.error(("reactions", i, *["equation"] * has_keys), message)
    return document.error(("reactions",), message)
