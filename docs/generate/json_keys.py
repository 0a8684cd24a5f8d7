"""The JSON keys that the code documents, in the `Keys:` section of each result's `to_dict`.

An entry with no text has that of the attribute of its name, from the class's `Attributes:`.
In `key (Kind)`, the kind is the class or function that documents the keys inside this one, or
`dict` if those depend on the model. `outer.inner` is a nested key, and `<word>` is any key.
A command that adds keys to its result lists them in its own docstring, after a form feed.
"""

import inspect
import sys
from collections.abc import Iterator
from operator import attrgetter
from typing import Any, NamedTuple

from commands_page import commands, functions
from docstrings import section

import crn_adm

# `compile` is annotated to return Any, so that users need not narrow its type.
_RETURNED = {"compile": ["Receiver", "Network"]}


class Key(NamedTuple):
    path: tuple[str, ...]
    meaning: str
    kind: Any = None  # what documents the keys inside it, or `dict`


def results(command: str) -> list[type]:
    """The classes of all that it can print. The first is the usual one."""
    found = []
    for name in functions(command):
        returned = inspect.signature(getattr(crn_adm, name)).return_annotation
        found += [getattr(crn_adm, x) for x in _RETURNED.get(name, ())] or [returned]
    return [x for x in found if hasattr(x, "to_dict")]


def added_by(command: str) -> list[Key]:
    return list(keys(inspect.unwrap(commands()[command].callback)))


def keys(owner: Any) -> Iterator[Key]:
    """Of a result, a named tuple or a function. Those of a base class are left out."""
    attributes = {x.name: x.text for x in section(owner, "Attributes")}
    entries = section(getattr(owner, "to_dict", owner), "Keys") or section(owner, "Attributes")
    for name, kind_name, text in entries:
        path, kind = tuple(name.split(".")), _named(kind_name, owner)
        yield Key(path, text or attributes.get(name, ""), kind)
        if kind not in (None, dict):
            yield from (x._replace(path=path + x.path) for x in keys(kind))


def _named(kind: str, owner: Any) -> Any:
    if kind in ("", "dict"):
        return dict if kind else None
    return attrgetter(kind)(crn_adm if kind in crn_adm.__all__ else sys.modules[owner.__module__])
