"""The parts of a docstring that the reference is made from."""

import ast
import inspect
import re
import textwrap
from functools import cache
from itertools import pairwise
from typing import NamedTuple


class Entry(NamedTuple):
    """A line such as `name (kind): text`. The kind and the text may be empty."""

    name: str
    kind: str
    text: str


def section(owner: object, title: str) -> list[Entry]:
    """The entries under `title:`. One line may list several that have no text."""
    docstring = inspect.cleandoc(owner.__doc__ or "")
    found = re.search(rf"^{title}:\n((?: .*\n?)+)", docstring, re.MULTILINE)
    lines = re.sub(r"\n +", " ", textwrap.dedent(found[1])).splitlines() if found else []
    entries = []
    for line in lines:
        names, _, text = line.partition(": ")
        for name, kind in re.findall(r"([^\s,]+)(?: \((.*?)\))?", names):
            entries.append(Entry(name, kind, text))
    return entries


@cache
def field_docstrings(owner: type) -> dict[str, str]:
    """The string under each field of a class and of its bases. Python itself discards them."""
    found = {}
    for base in reversed(owner.__mro__):
        if base.__module__ == owner.__module__:
            (definition,) = ast.parse(inspect.getsource(base)).body
            assert isinstance(definition, ast.ClassDef)
            for pair in pairwise(definition.body):
                match pair:
                    case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                        found[name] = inspect.cleandoc(text)
    return found
