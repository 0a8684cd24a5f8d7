"""How results show themselves, in a terminal or a notebook."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from html import escape
from io import StringIO
from typing import IO, Any, NamedTuple

import numpy as np

SHOWN_ROWS = 12


class Table(NamedTuple):
    headers: Sequence[str]
    rows: Sequence[Sequence[object]]


Lines = Iterator[str | Table]


class Summarised:
    """Shows in a notebook as its lines of text and its tables."""

    def _summary(self) -> Lines:
        raise NotImplementedError

    def _repr_html_(self) -> str:
        return f"<div>{''.join(map(_html, self._summary()))}</div>"


class Readable(Summarised):
    """Prints as its command's summary, and equals a result whose fields hold the same values."""

    def __init_subclass__(cls) -> None:
        # Or `dataclass` would put in its own, which cannot compare arrays.
        for name in ("__eq__", "__hash__"):
            setattr(cls, name, getattr(Readable, name))

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return _same(_values(self), _values(other))

    def __hash__(self) -> int:
        return hash(tuple(x for x in _values(self) if isinstance(x, str)))

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        raise NotImplementedError

    def __repr__(self) -> str:
        show(self, text := StringIO(), width=120)
        return "\n".join(line.rstrip() for line in text.getvalue().splitlines()).strip()


def _values(result: Any) -> list[Any]:
    return [getattr(result, field.name) for field in fields(result) if field.compare]


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.array_equal(a, b, equal_nan=np.asarray(a).dtype.kind == "f")
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(_same(a[key], b[key]) for key in a)
    if isinstance(a, tuple | list) and isinstance(b, tuple | list):
        return len(a) == len(b) and all(map(_same, a, b))
    return bool(a == b or (a != a and b != b))


def show(result: Summarised, file: IO[str] | None = None, width: int | None = None) -> None:
    from rich import box, console, table, text

    # With markup off, a name such as "[bold]" stays text.
    out = console.Console(
        file=file, width=width, markup=False, emoji=False, highlight=False, force_jupyter=False
    )
    for part in result._summary():
        if not isinstance(part, Table):
            out.print(part, soft_wrap=True)
            continue
        drawn = table.Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
        for i, header in enumerate(part.headers):
            drawn.add_column(header, justify="right" if i else "left", overflow="fold")
        for row in part.rows:
            drawn.add_row(*(cell if isinstance(cell, text.Text) else str(cell) for cell in row))
        out.print(drawn)


def _html(part: str | Table) -> str:
    def text(value: object) -> str:
        # A span keeps a notebook from reading what lies between two dollar signs as mathematics.
        return escape(str(value)).replace("$", "<span>$</span>")

    def row(tag: str, cells: Sequence[object]) -> str:
        first, *rest = map(text, cells)
        others = "".join(f"<{tag}>{cell}</{tag}>" for cell in rest)
        return f'<tr><{tag} style="text-align: left">{first}</{tag}>{others}</tr>'

    if not isinstance(part, Table):
        return f'<p style="white-space: pre-wrap">{text(part.strip(chr(10)))}</p>'
    body = "".join(row("td", cells) for cells in part.rows)
    return f"<table><thead>{row('th', part.headers)}</thead><tbody>{body}</tbody></table>"


def rate(value: float | None) -> str:
    """
    >>> rate(0.0048), rate(0.0)
    ('4.80e-03', '<1e-300')
    """
    return "-" if value is None else "<1e-300" if value < 1e-300 else f"{value:.2e}"


def measured(errors: int, bits: int, interval: tuple[float, float]) -> tuple[str, str]:
    """A simulated rate and its interval. With no errors there is only an upper bound."""
    if not errors:
        return f"< {rate(interval[1])}", f"0 to {rate(interval[1])}"
    return rate(errors / bits), f"{rate(interval[0])} to {rate(interval[1])}"


def some(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> Table:
    return Table(headers, list(rows))


def methods_picked(methods: Sequence[str]) -> Lines:
    if methods:
        yield f"Exact simulation method: {', and in parts '.join(sorted(methods, reverse=True))}"


def list_changes(changes: Sequence[str], why_no_prediction: str | None) -> Lines:
    if changes:
        verdict = "so no prediction is shown" if why_no_prediction else "but no bit is affected"
        yield f"This network differs from its design, {verdict}:"
        yield from (f"  {change}" for change in changes)
    elif why_no_prediction:
        yield f"No prediction is shown: {why_no_prediction}."
