"""The keys of a model file, from the fields, docstrings and validators of the schema."""

import inspect
import math
import re
from collections.abc import Iterator
from string import Template
from typing import Any, NamedTuple

from docstrings import field_docstrings
from prose import listed, paragraphs, wrapped
from pydantic.fields import FieldInfo

from crn_adm import quantities
from crn_adm.spec import schema
from crn_adm.spec.validators import OneOf, Range


class Group(NamedTuple):
    """The keys that stand under one heading of the page."""

    heading: str
    path: tuple[str, ...]
    section: type[schema.Section]

    @property
    def fields(self) -> dict[str, FieldInfo]:
        """Without those that have a heading of their own, or that stand under another."""
        elsewhere = {schema.File: [*schema.SECTIONS], schema.PlainFile: [*schema.File.model_fields]}
        skipped = elsewhere.get(self.section, [])
        return {key: x for key, x in self.section.model_fields.items() if key not in skipped}


def groups() -> Iterator[Group]:
    yield Group("Top-level keys", (), schema.File)
    for name, section in schema.SECTIONS.items():
        path = ("world", name) if section is schema.Signals else (name,)
        yield Group(f"`{'.'.join(path)}`", path, section)
        if section is schema.Family:
            yield Group("A list of ligands", (name, "N"), schema.Carrier)
        if section is schema.Channel:
            yield Group("Interferers", (name, "interferers", "N"), schema.Interferer)
    yield Group("A plain network", (), schema.PlainFile)


def blocks() -> Iterator[str]:
    for group in groups():
        yield f"## {group.heading}"
        yield from _filled(inspect.cleandoc(group.section.__doc__ or ""))
        for key, field in group.fields.items():
            path = (*group.path, key)
            yield f"### `{'.'.join(path)}`"
            yield from _filled(field_docstrings(group.section).get(key, ""))
            if facts := " ".join(_facts(path, field)):
                yield wrapped(facts)


def _filled(docstring: str) -> list[str]:
    return paragraphs(Template(docstring).substitute(vars(schema)))


def _facts(path: tuple[str, ...], field: FieldInfo) -> Iterator[str]:
    check = next((x.func for x in field.metadata), None)
    if field.is_required():
        yield "**Required.**"
    elif path != ("name",) and (default := _typed(field.default, check)):
        yield f"**Default:** `{default}`."
    if isinstance(check, OneOf):
        choices = dict.fromkeys(f"`{_typed(x, check)}`" for x in check.meanings.values())
        yield f"**Choices:** {listed(list(choices), 'or')}."
    if isinstance(check, Range):
        yield f"**Limits:** {_typed(check.low, check).split()[0]} to {_typed(check.high, check)}."
        if _typed(field.default, check) not in (examples := check.example.split(" or ")):
            yield f"**Example:** {listed([f'`{x}`' for x in examples], 'or')}."
    if tuple(x for x in path if x != "N") in schema.CHOICES and len(path) > 1:
        yield "This is a design choice."


def _typed(value: Any, check: object) -> str:
    """A value as one would type it. It is empty for a default that stands for no value."""
    if isinstance(value, bool | str):
        return str(value).lower()
    if not isinstance(value, int | float) or math.isinf(value):
        return ""
    if isinstance(check, Range) and check.parse is quantities.fraction:
        return f"{100 * value:g} %"
    number = f"{value:g}" if not value or 0.01 <= abs(value) < 1e4 else f"{value:e}"
    unit = check.unit.removeprefix("1") if isinstance(check, Range) else ""
    return f"{_short_exponent(number)} {unit}".strip()


def _short_exponent(number: str) -> str:
    return re.sub(r"\.?0*e\+?(-?)0*", r"e\1", number)
