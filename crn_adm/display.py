"""How results show themselves, in a terminal or a notebook."""

from collections.abc import Iterable, Iterator, Sequence
from io import StringIO
from typing import IO, Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

Lines = Iterator[str | Text | Table]

SHOWN_ROWS = 12


class Readable:
    """Prints as its command's summary."""

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        raise NotImplementedError

    def _summary(self) -> Lines:
        raise NotImplementedError

    def __repr__(self) -> str:
        show(self, text := StringIO(), width=120)
        return "\n".join(line.rstrip() for line in text.getvalue().splitlines()).strip()


def show(result: Readable, file: IO[str] | None = None, width: int | None = None) -> None:
    # With markup off, a name such as "[bold]" stays text.
    console = Console(file=file, width=width, markup=False, emoji=False, highlight=False)
    for part in result._summary():
        console.print(part, soft_wrap=not isinstance(part, Table))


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
    made = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for i, header in enumerate(headers):
        made.add_column(header, justify="right" if i else "left", overflow="fold")
    for row in rows:
        made.add_row(*(cell if isinstance(cell, Text) else str(cell) for cell in row))
    return made


def list_changes(changes: Sequence[str]) -> Lines:
    if changes:
        yield "This network differs from its design, so no prediction is shown:"
        yield from (f"  {change}" for change in changes)
