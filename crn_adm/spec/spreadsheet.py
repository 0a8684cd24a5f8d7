"""Tables of numbers in users' text files, as spreadsheets and instruments save them.

The table is found among titles, comments and blank rows, and its separator and decimal mark are
worked out from the numbers. A column is read only when it is asked for, so others may hold notes.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from crn_adm import quantities
from crn_adm.errors import InputError, warn
from crn_adm.files import read_text

MAX_BYTES = 100_000_000
SEPARATORS = "\t;|, "  # the likelier first, where two fit equally
SAMPLED_LINES = 500  # in which the table must start

_COMMENT = re.compile(r"\s*(?:#(?![A-Z/0]+[!?]|N/A)|%|//)+\s*")  # but not a spreadsheet's #N/A
_NUMERIC = re.compile(
    r"(?i)[-+−–]?(?:\d{1,3}(?:\s\d{3})+|\d+|(?=\.\d))(?:[.,'’]\d+)*\.?"
    r"(?:e[-+−]?\d+|\s*[x×]\s*10[-^⁻\d⁰¹²³⁴⁵⁶⁷⁸⁹]+)?(?:\s*[^\W\d]{1,9}(?:/\w+)?)?|true|false"
)
_DECIMAL_COMMA = re.compile(r"(?<![\d.,])0,\d|\d,(?:\d\d?|\d{4,})(?![\d,])|\d,\d+[eE]|\.\d{3},\d")
_DECIMAL_POINT = re.compile(r"(?<![\d.,])0\.\d|\d\.(?:\d\d?|\d{4,})(?![\d.])|\d\.\d+[eE]")
_GROUPED_BY_POINTS = re.compile(r"-?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?")
_UNIT = r"(?:[fpnuµμm]?(?:s|M|mol/.+)|secs?|seconds?|mins?|minutes?|h|hours?|a\.?u\.?)"
_HEADING = re.compile(
    rf"(?P<name>.*?)\s*(?:[(\[](?P<bracketed>.*)[)\]]|(?:\s*[/,]\s*|\sin\s+|[_\s])(?P<bare>{_UNIT}))"
)
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")

Row = tuple[int, list[str]]  # a line's number, and its cells


@dataclass(frozen=True)
class Sheet:
    """A table. Columns and rows count from 0; a name or a unit that is not given is empty."""

    path: Path
    names: tuple[str, ...]
    units: tuple[str, ...]
    numeric: tuple[int, ...]  # the columns that hold numbers in most rows
    header_line: int
    lines: tuple[int, ...]  # of each row, in the file
    columns: tuple[tuple[str, ...], ...]
    separator: str

    def __len__(self) -> int:
        return len(self.lines)

    def error(self, message: str, row: int | None = None, column: int | None = None) -> InputError:
        """An error at this row, or at the header."""
        line = self.header_line if row is None else self.lines[row]
        where = "" if column is None else f"{self.names[column] or f'column {column + 1}'}: "
        return InputError(f"{self.path}:{line}: {where}{message}")

    def find(self, name: str) -> int | None:
        """The column of this name, whatever its letter case, spaces and underscores."""
        found = [i for i, x in enumerate(self.names) if _plain(x) == _plain(name)]
        if len(found) > 1:
            raise self.error(f"{len(found)} columns are called {name}. Rename or remove one.")
        return found[0] if found else None

    def counts(self, column: int) -> np.ndarray:
        """Whole numbers from 0 up. TRUE is 1, and FALSE is 0."""
        values, units = self._split(column, counted=True)
        wrong = (values != np.round(values)) | (values < 0) | (values > 2**53) | (units != "")
        self._refuse(wrong, column, "is not a count. Give a whole number, 0 or more.")
        return values.astype(np.int64)

    def numbers(self, column: int) -> np.ndarray:
        values, units = self._split(column, counted=False)
        self._refuse(units != "", column, "is not a plain number. Correct it.")
        return values

    def quantities(self, column: int, unit: str, assumed: str = "") -> np.ndarray:
        """In `unit`, from each cell's own unit, or else the header's, or else `assumed`."""
        values, units = self._split(column, counted=False)
        for typed in dict.fromkeys(units.tolist()):
            row = int(np.argmax(units == typed)) if typed else None
            if not (given := typed or self.units[column] or assumed):
                example = f"{self.names[column] or 'name'} ({unit})"
                raise self.error(f"has no unit. Head it like this: {example}", None, column)
            try:
                values[units == typed] *= _size_of(given, unit)
            except ValueError as error:
                raise self.error(f"{error}. Use a unit such as {unit}.", row, column) from None
        return values

    def _refuse(self, wrong: np.ndarray, column: int, message: str) -> None:
        if wrong.any():
            row = int(wrong.argmax())
            raise self.error(f"{self.columns[column][row][:40]!r} {message}", row, column)

    @cached_property
    def _has_decimal_commas(self) -> bool:
        text = "\n".join("\n".join(self.columns[i]) for i in self.numeric)
        if "," not in text or _DECIMAL_POINT.search(text):
            return False
        return self.separator == ";" or bool(_DECIMAL_COMMA.search(text))

    def _split(self, column: int, *, counted: bool) -> tuple[np.ndarray, np.ndarray]:
        """Each cell's number, and the unit typed after it."""
        cells = self.columns[column]
        if self._has_decimal_commas:
            ungrouped = (
                x.replace(".", "") if _GROUPED_BY_POINTS.fullmatch(x) else x for x in cells
            )
            cells = tuple(x.replace(",", ".") for x in ungrouped)
        # Among counts without a point, 1.000 may be a thousand: the careful reading refuses it.
        if not counted or len({"." in x for x in cells}) == 1:
            with suppress(ValueError):
                if np.isfinite(values := np.array(cells, float)).all():
                    return values, np.full(len(values), "")
        read = {}
        for cell in dict.fromkeys(cells):
            try:
                read[cell] = _read_cell(cell, counted)
            except ValueError as error:
                remedy = "Correct it, or delete the row."
                raise self.error(f"{error}. {remedy}", cells.index(cell), column) from None
        return np.array([read[x][0] for x in cells]), np.array([read[x][1] for x in cells])


def read_sheet(path: Path, max_bytes: int = MAX_BYTES) -> Sheet:
    """The table in a file: two or more columns of numbers, with or without a header."""
    if path.suffix.lower() in (".xlsx", ".xls", ".xlsm", ".ods", ".numbers"):
        raise InputError(f"{path}:1: is a workbook. Save the sheet as CSV, and name that file.")
    lines = read_text(path, max_bytes).split("\n")
    separator, numeric = _layout(lines[:SAMPLED_LINES])
    if not numeric:
        raise InputError(
            f"{path}:1: has no row of two or more numbers in its first {SAMPLED_LINES} lines. Put "
            "each quantity in a column, with commas, semicolons or tabs between the columns."
        )
    rows = [row for row in _rows(_uncommented(lines), separator) if any(row[1])]
    full = (i for i, (_, cells) in enumerate(rows) if set(numeric) <= set(_numeric(cells)))
    first, last = next(full), len(rows)
    while first and (_is_data(rows[first - 1][1], numeric) or _is_faulty(rows[:first], numeric)):
        first -= 1
    while not _is_data(rows[last - 1][1], numeric):
        last -= 1
    if last < len(rows):
        warn([f"{path}:{rows[last][0]}: the table ends above this line; the rest is not read."])
    rows = rows[first:last]
    header_line, names, units = _header(lines[: rows[0][0] - 1], separator, numeric)

    # Decimal commas between commas make rows longer than the header, or than each other.
    width = len(names) or len(rows[0][1])
    for line, cells in rows:
        if any(_NUMERIC.fullmatch(x) for x in cells[width:]):
            raise InputError(
                f"{path}:{line}: this row has numbers beyond the table's {width} columns. Name "
                "every column. If these are decimal commas, separate the columns by semicolons."
            )
    width = max(width, numeric[-1] + 1)
    columns = zip(*(_padded(cells, width) for _, cells in rows), strict=True)
    return Sheet(
        path,
        tuple(_padded(names, width)),
        tuple(_padded(units, width)),
        numeric,
        header_line or rows[0][0],
        tuple(line for line, _ in rows),
        tuple(columns),
        separator,
    )


def _size_of(typed: str, unit: str) -> float:
    """Instruments write headers in capitals, where S can only be seconds and NM only nM."""
    spellings = (typed.lower(), typed[:-1].lower() + typed[-1]) if typed.isupper() else ()
    for spelling in spellings:
        with suppress(ValueError):
            return quantities.quantity(f"1 {spelling}", unit)
    return quantities.quantity(f"1 {typed}", unit)


def _read_cell(cell: str, counted: bool) -> tuple[float, str]:
    if not cell:
        raise ValueError("this cell is empty")
    if counted and cell.lower() in ("true", "false"):
        return float(cell.lower() == "true"), ""
    return quantities.split_number(cell, counted=counted)


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]+", "", name).casefold()


def _padded(cells: list[str], width: int) -> list[str]:
    return cells if len(cells) == width else (cells + [""] * width)[:width]


def _uncommented(lines: Iterable[str]) -> Iterator[str]:
    return ("" if _COMMENT.match(line) else line for line in lines)


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    for number, line in enumerate(lines, 1):
        if separator == " ":
            cells = [x.strip('"') for x in re.findall(r'"[^"]*"|\S+(?: [(\[]\S*[)\]])?', line)]
        elif '"' in line and len(line) < csv.field_size_limit():
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        else:
            cells = line.split(separator)
        yield number, list(map(str.strip, cells))


def _numeric(cells: list[str]) -> tuple[int, ...]:
    return tuple(i for i, x in enumerate(cells) if len(x) < 100 and _NUMERIC.fullmatch(x))


def _layout(lines: list[str]) -> tuple[str, tuple[int, ...]]:
    """The separator that leaves the largest share of numbers, and the columns that hold them."""
    best, layout = 0.0, (",", tuple[int, ...]())
    for separator in SEPARATORS:
        shares: Counter[tuple[int, ...]] = Counter()
        for _, cells in _rows(_uncommented(lines), separator):
            if len(numeric := _numeric(cells)) > 1:
                shares[numeric] += 100 * len(numeric) // sum(map(bool, cells))
        if shares.total() > best:
            best, layout = shares.total(), (separator, shares.most_common(1)[0][0])
    return layout


def _is_data(cells: list[str], numeric: tuple[int, ...]) -> bool:
    """Whether a row at an end of the table belongs to it. A title or a total starts with a word."""
    filled = [i for i in numeric if i < len(cells) and cells[i]]
    return bool(filled) and filled[0] in _numeric(cells)


def _is_faulty(rows: list[Row], numeric: tuple[int, ...]) -> bool:
    """Whether the last of these is a row with a bad cell, since only the header is above it."""
    has_numbers = [bool(set(numeric) & set(_numeric(cells))) for _, cells in rows[-2:]]
    return has_numbers == [False, True] and sum(map(bool, rows[-2][1])) >= len(numeric)


def _header(
    above: list[str], separator: str, numeric: tuple[int, ...]
) -> tuple[int, list[str], list[str]]:
    """The header's line, names and units. It may be a comment, with its units on the next row."""
    plain = (x.translate(_WIDE_BRACKETS) for x in above)
    bare = (x[mark.end() :] if (mark := _COMMENT.match(x)) else x for x in plain)
    rows = [row for row in _rows(bare, separator) if any(re.search(r"\w", x) for x in row[1])]
    rows = [(line, cells) for line, cells in rows if sum(map(bool, cells)) > 1]
    if not rows or set(numeric) & set(_numeric(rows[-1][1])):
        return 0, [], []
    (line, cells), below = rows[-1], []
    if len(rows) > 1 and all(re.fullmatch(rf"|-|[(\[].*[)\]]|{_UNIT}", x) for x in cells):
        (line, cells), below = rows[-2], [x.strip("()[] ").strip("-") for x in cells]
    names, units = [], []
    for cell, unit in zip(cells, _padded(below, len(cells)), strict=True):
        match = _HEADING.fullmatch(cell[:200])
        own = (match["bracketed"] or match["bare"] or "").strip() if match else ""
        names.append(match["name"] if match else cell)
        units.append(" or ".join(dict.fromkeys(filter(None, [own, unit]))))
    return line, names, units
