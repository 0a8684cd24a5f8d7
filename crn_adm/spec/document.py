"""YAML text to nested dicts, lists and strings that remember where they were typed.

Every value stays text, so YAML never turns a ligand called NO into a boolean.
"""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from io import StringIO
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.resolver import VersionedResolver

from crn_adm.errors import InputError

MAX_VALUES = 5_000  # after aliases are expanded
MAX_DEPTH = 10

_TAB = re.compile(r"^ *\t(?![ \t]*#)", re.MULTILINE)
_FENCE = re.compile(r"\s*(```+|~~~+)[^`]*")

KeyPath = tuple[str | int, ...]


@dataclass
class Document:
    """The contents of `source`, and the place, such as `kpr5.yaml:7`, of each key."""

    source: str
    data: Any = None
    places: dict[KeyPath, str] = field(default_factory=dict)

    def error(self, path: KeyPath, message: str) -> InputError:
        """An error at this key, or at the nearest enclosing key that exists."""
        prefixes = (path[:n] for n in range(len(path), -1, -1))
        place = next((self.places[p] for p in prefixes if p in self.places), self.source)
        key = Document.key_name(self, path)
        return InputError(f"{place}: {key}: {message}" if key else f"{place}: {message}")

    def is_typed(self, path: KeyPath) -> bool:
        """Whether this key comes from a file or from `--set`, and not from a stored model."""
        sets = (p for p, at in self.places.items() if f"--set {Document.key_name(self, p)}=" in at)
        return path in self.places or any(p[: len(path)] == path[: len(p)] for p in sets)

    def key_name(self, path: KeyPath) -> str:
        """As `--set` takes it."""
        return ".".join(str(part + 1) if isinstance(part, int) else part for part in path)

    def file_at(self, key: KeyPath, name: str, example: str) -> Path:
        """The file that a key names: beside this one or, from `--set`, first in this folder."""
        if not name:
            raise self.error(key, f"the value is missing. Write it like this: {example}")
        given = Path(os.path.expanduser(name))  # noqa: PTH111 - Path's raises for an unknown user
        paths = [Path(self.source).parent / given]
        if any(name in at.partition("--set")[2] for at in self.places.values()):
            paths.insert(0, given)
        for path in paths:
            if os.path.exists(path):  # noqa: PTH110 - Path's raises for a name that is too long
                return path
        raise self.error(key, f"there is no file {paths[0]}. Put it there, or correct the name.")


def normal_key(key: str, section: KeyPath = ()) -> str:
    """Letter case does not matter in a key, unless it names a species or a parameter."""
    if section[-1:] in (("species",), ("parameters",), ("set",)):
        return key.strip()
    return re.sub(r"[\s-]+", "_", key.strip().lower())


def parse(text: str, source: str, at: KeyPath = ()) -> Document:
    """Read one YAML document, or the value `at` one key, or say on which line it goes wrong."""
    # Spaces pasted from a web page or a PDF would otherwise join a key to its value.
    text = re.sub("[\u00a0\u2009\u202f]", " ", text).replace("\u200b", "")
    text = re.sub(r"[ \t]+$", "", text, flags=re.MULTILINE)
    text = _unfenced(text, source)
    if tab := _TAB.search(text):
        return _with_tabs(text, source, at, text.count("\n", 0, tab.start()) + 1)
    reader = _Reader(YAML(typ="safe", pure=True).parse(text.replace("\t", " ")), source)
    try:
        return reader.read(at)
    except MarkedYAMLError as error:
        opened = error.context_mark if "scanning" in (error.context or "") else None
        mark = opened or error.problem_mark
        raise InputError(
            f"{source}:{mark.line + 1}: not valid YAML ({error.problem}). Write 'key: value' with "
            "a space after the colon, line up the keys of a section, and quote odd names."
        ) from None
    except (YAMLError, AssertionError) as error:  # a control character, or a %YAML directive
        line = text.count("\n", 0, getattr(error, "position", 0)) + 1
        problem = str(error).splitlines()[0]
        raise InputError(f"{source}:{line}: not valid YAML ({problem}). Retype it.") from None


class _AllIsText(VersionedResolver):
    """Knows no numbers or booleans, so that text which looks like one needs no quotes."""

    @property
    def versioned_resolver(self) -> dict[str, Any]:
        return {}


def as_yaml(data: Any, *, on_one_line: bool = False) -> str:
    """Text that `parse` reads back as these dicts, lists and strings.

    >>> as_yaml({"name": "#3, or NO", "k": "1e8 /M/s"}, on_one_line=True).strip()
    "{name: '#3, or NO', k: 1e8 /M/s}"
    """
    writer = YAML(typ="safe", pure=True)
    writer.Resolver = _AllIsText
    writer.default_flow_style, writer.width = on_one_line, sys.maxsize
    writer.sort_base_mapping_type_on_output = False  # type: ignore[assignment]
    writer.indent(sequence=4, offset=2)
    writer.dump(data, text := StringIO())
    return text.getvalue()


def _with_tabs(text: str, source: str, at: KeyPath, line: int) -> Document:
    """A tab may stand for any indent that the file has. It is taken if that leaves one reading."""
    readings = []
    widths = {len(x) for x in re.findall(r"^ +(?=[^\s#])", text, re.MULTILINE)}
    for width in sorted(widths or {2})[:MAX_DEPTH]:
        with suppress(InputError):
            readings.append(parse(text.expandtabs(width), source, at))
    if not readings or any(x.data != readings[0].data for x in readings):
        raise InputError(
            f"{source}:{line}: this line is indented with a tab, which leaves its section unclear. "
            "Indent with spaces."
        )
    return readings[0]


def _unfenced(text: str, source: str) -> str:
    """A model that was pasted with its Markdown fence. Every line keeps its number."""
    lines = text.split("\n")
    fences = [i for i, line in enumerate(lines) if _FENCE.fullmatch(line)]
    outside = [*range(fences[0]), *range(fences[1] + 1, len(lines))] if len(fences) > 1 else []
    for i in outside:
        if lines[i].strip()[:1] not in ("", "#"):
            raise InputError(
                f"{source}:{i + 1}: this line is outside the model's Markdown fence. Delete it, "
                "or else the fence."
            )
    return "\n".join("" if _FENCE.fullmatch(line) else line for line in lines)


class _Reader:
    """Builds a document from parser events, stopping as soon as a limit is passed."""

    def __init__(self, stream: Iterator[Any], source: str) -> None:
        self.stream = stream
        self.document = Document(source, places={(): f"{source}:1"})
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = 0

    def read(self, at: KeyPath) -> Document:
        for event in self.stream:
            if not isinstance(event, events.NodeEvent) or getattr(event, "value", None) == "":
                continue
            if self.document.data is not None:
                raise self.error(event, "a second document starts here. Keep one model per file.")
            self.document.data = self.node(event, at)
        return self.document

    def place(self, event: Any) -> str:
        return f"{self.document.source}:{event.start_mark.line + 1}"

    def error(self, event: Any, message: str) -> InputError:
        return InputError(f"{self.place(event)}: {message}")

    def node(self, event: Any, path: KeyPath) -> Any:
        before = self.values
        value: Any
        if len(path) > MAX_DEPTH:
            raise self.error(event, f"nested past the limit of {MAX_DEPTH} levels. Flatten it.")
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.error(event, f"*{event.anchor} is not defined. Define it first.")
            value, size = self.anchors[event.anchor]
            self.values += size
        else:
            self.values += 1
            if isinstance(event, events.ScalarEvent):
                value = event.value.strip()
            elif isinstance(event, events.SequenceStartEvent):
                value = self.sequence(path)
            else:
                value = self.mapping(path)
            if event.anchor:
                self.anchors[event.anchor] = value, self.values - before
        if self.values > MAX_VALUES:
            raise self.error(
                event, f"past the limit of {MAX_VALUES:,} values, with aliases expanded. Use fewer."
            )
        return value

    def sequence(self, path: KeyPath) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self.stream), events.SequenceEndEvent):
            self.document.places[*path, len(items)] = self.place(event)
            items.append(self.node(event, (*path, len(items))))
        return items

    def mapping(self, path: KeyPath) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        key, value_end = "", -2
        while not isinstance(event := next(self.stream), events.MappingEndEvent):
            if not isinstance(event, events.ScalarEvent):
                raise self.error(event, "a key must be plain text. Write 'key: value'.")
            value = next(self.stream)
            if (
                event.start_mark.index == value_end + 1
                and event.value[:1].isdigit()
                and getattr(value, "value", None) == ""
            ):
                # Between braces, YAML ends `k_off: 0,76 /s` at the comma. Mend the number.
                entries[key] = f"{entries[key]},{event.value}"
                value_end = event.end_mark.index
                continue
            key = normal_key(event.value, path)
            first = self.document.places.get((*path, key))
            self.document.places[*path, key] = self.place(event)
            if key in entries:
                message = f"this key is given twice (first at {first}). Remove one."
                raise self.document.error((*path, key), message)
            entries[key] = self.node(value, (*path, key))
            is_plain = isinstance(value, events.ScalarEvent) and not value.style
            value_end = value.end_mark.index if is_plain else -2
        if isinstance(entries.get("<<"), dict):
            return entries.pop("<<") | entries
        return entries
