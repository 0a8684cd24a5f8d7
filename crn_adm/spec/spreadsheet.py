"""Tables of numbers in users' files, as spreadsheets, instruments, R and pandas save them.

A column is read only when it is asked for, so others may hold notes. Whoever reads a table calls
`report` at the end, which tells the user what was read and what was left out.
"""

import logging
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np

from crn_adm import quantities
from crn_adm.charsets import decode
from crn_adm.errors import InputError
from crn_adm.files import read_bytes, report_reading
from crn_adm.spec import table_cells
from crn_adm.spec.table_cells import CLOCK, DAY_S, PLUS_MINUS, is_gap, is_number, plain, size_of
from crn_adm.spec.table_layout import (
    BELOW,
    COMMENTED,
    SAMPLED_LINES,
    Layout,
    check_length,
    find_table,
    is_marked,
    separated,
    split,
)
from crn_adm.spec.table_records import KnownHeader, find_records, split_records

MAX_BYTES = 100_000_000
GAPS = "with a missing value"

# A number that shows which mark is the decimal one, since that mark cannot be grouping thousands.
_SHOWS = {
    mark: re.compile(
        rf"(?<![\d.,])0?{m}\d|\d{m}(?:\d\d?|\d{{4,}})(?![\d.,])|\d{{4}}{m}\d|\d{m}\d+[eE]"
        rf"|{other}\d{{3}}(?:{m}|{other}\d{{3}}(?!\d))"
    )
    for mark, m, other in [(".", r"\.", ","), (",", ",", r"\.")]
}
_GROUPED = {
    mark: re.compile(rf"[-+−]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+(?![\d{mark}eE])") for mark in ".,"
}
_DATE = re.compile(r"\d\d?\.\d\d?\.\d+")
_TRANSFORMED = re.compile(r"(?i)(?<![a-z])(log(2|10)?|ln)[\s_(\[]|(?<![a-z])[x×*]\s*1(00|0\^|e)")
_SCALED = re.compile(r"(?i)\d\d\d|10\^|\de\d|thousand|%|/\s*(s|min)\b|hz")


@dataclass(frozen=True)
class Sheet(Layout):
    """A table in a file, and the numbers in its columns."""

    source: str
    key: str  # under which the user can say how to read it, if there is one
    separator: str
    decimal: str  # the mark, if the user or the kind of file says which it is

    def __len__(self) -> int:
        return len(self.lines)

    def label(self, column: int) -> str:
        """For messages: the heading, and the column's number unless that heading is its own."""
        text = self.headings[column].text
        if text and sum(x.text == text for x in self.headings) == 1:
            return repr(text)
        return f"column {column + 1}" + f" ({text!r})" * bool(text)

    def error(self, message: str, row: int | None = None, column: int | None = None) -> InputError:
        """An error at this row, or at the header."""
        line = self.header_line if row is None else self.lines[row]
        where = "" if column is None else f"{self.headings[column].name or self.label(column)}: "
        return InputError(f"{self.source}:{line}: {where}{message}")

    def find(self, name: str) -> int | None:
        """The column of this heading or name, whatever its letter case, spaces and underscores."""
        for labels in ([x.text for x in self.headings], [x.name for x in self.headings]):
            found = [i for i, x in enumerate(labels) if plain(x) == plain(name)]
            if len(found) > 1:
                numbers = " and ".join(str(i + 1) for i in found)
                remedy = "Give its number instead" if self.key else "Rename or remove one"
                raise self.error(f"columns {numbers} are called {name}. {remedy}.")
            if found:
                return found[0]
        return None

    def unit(self, column: int) -> str:
        """The unit that the column's first number is typed with, or else the heading's."""
        cell = next(filter(is_number, self.columns[column]), "")
        own = not CLOCK.fullmatch(cell) and re.search(r"[^\W\d]+(?:/\w+)?$", cell)
        return own[0] if own else self.headings[column].unit

    def is_clock(self, column: int) -> bool:
        return bool(CLOCK.fullmatch(next(filter(is_number, self.columns[column]), "")))

    def keeping(self, rows: Iterable[object], reason: str = "") -> "Sheet":
        """Only the rows that are marked true. With a `reason`, the others count as left out."""
        if all(marks := list(map(bool, rows))):
            return self
        lost = [line for line, kept in zip(self.lines, marks, strict=True) if not kept]
        return replace(
            self,
            lines=tuple(compress(self.lines, marks)),
            columns=tuple(tuple(compress(x, marks)) for x in self.columns),
            decimal=self._decimal_mark,
            left_out=self.left_out | ({reason: lost} if reason else {}),
        )

    def filled(self, columns: list[int]) -> "Sheet":
        """Without the rows that have a gap, such as an empty cell or NA, in these columns."""
        whole = np.ones(len(self), bool)
        for i in columns:
            if gaps := set(filter(is_gap, set(self.columns[i]))):
                whole &= (filled := np.array([x not in gaps for x in self.columns[i]]))
                if not filled.any():
                    raise self.error("this column has no values. Fill it in.", None, i)
        return self.keeping(whole, GAPS)

    def counts(self, column: int) -> np.ndarray:
        """Whole numbers from 0 up. TRUE is 1, and FALSE is 0."""
        if _SCALED.search(unit := self.headings[column].unit):
            raise self.error(f"is in {unit}. Give the counts themselves.", None, column)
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
        headed = self.headings[column].unit
        if self.is_clock(column):
            return self._clock(column, assumed or headed) * size_of("s", unit)
        values, units = self._split(column, counted=False)
        for typed in dict.fromkeys(units.tolist()):
            row = int(np.argmax(units == typed)) if typed else None
            if not (given := typed or headed or assumed):
                example = f"{self.headings[column].name or 'name'} ({unit})"
                raise self.error(f"has no unit. Head it like this: {example}", None, column)
            if assumed and not typed and not self.is_in(column, unit):
                given = assumed
            try:
                size = size_of(given, unit)
                clashes = assumed and not np.isclose(size, size_of(assumed, unit), atol=0)
            except ValueError as error:
                raise self.error(f"{error}. Use a unit such as {unit}.", row, column) from None
            if clashes:
                message = f"is in {given}, but {self.key} says {assumed}. Correct one of them."
                raise self.error(message, row, column)
            values[units == typed] *= size
        return values

    def is_in(self, column: int, unit: str) -> bool:
        """Whether the column has a unit, with the dimension of this one."""
        with suppress(ValueError):
            return bool(self.unit(column) and size_of(self.unit(column), unit))
        return False

    def rows_read(self) -> str:
        """How many rows are kept, and which are left out and why."""
        lost = [
            f"{len(lines):,} {reason} (line{'s' * (len(lines) > 1)} "
            f"{', '.join(map(str, lines[:3]))}{', ...' * (len(lines) > 3)})"
            for reason, lines in self.left_out.items()
            if lines
        ]
        marked = sum(map(is_marked, self.columns[0]))
        ids = f" ({marked:,} of them with an id that starts like a comment)" * bool(marked)
        return f"{len(self):,} rows kept{ids}, {' and '.join(lost) or 'none'} left out"

    def report(self, what: str, columns: Iterable[int], *, doubtful: bool = False) -> None:
        """Say in one line what was read. It is a warning if rows of numbers were lost."""
        rest = self.not_read(columns) + "; decimal commas" * (self._decimal_mark == ",")
        level = logging.WARNING if doubtful or self.lacks_rows else logging.INFO
        report_reading(f"Read {self.source}: {what}{rest}.", level)

    def not_read(self, read: Iterable[int]) -> str:
        """The end of a report, if there are other columns of numbers."""
        unread = [self.label(i) for i in sorted(set(self.numeric) - set(read))]
        return f"; not read: {', '.join(unread[:6])}{', ...' * (len(unread) > 6)}" * bool(unread)

    @property
    def lacks_rows(self) -> bool:
        return any(self.left_out.get(x) for x in (COMMENTED, BELOW, GAPS))

    def _refuse(self, wrong: np.ndarray, column: int, message: str) -> None:
        if wrong.any():
            row = int(wrong.argmax())
            raise self.error(f"{self.columns[column][row][:40]!r} {message}", row, column)

    def _clock(self, column: int, unit: str) -> np.ndarray:
        cells, seconds = self.columns[column], np.zeros(len(self))
        for row, cell in enumerate(cells):
            try:
                seconds[row] = table_cells.clock_seconds(cell, unit)
            except ValueError as error:
                raise self.error(f"{error}.", row, column) from None
        # A date that may be day first or month first is not read, so only midnight can be passed.
        passed = np.r_[0, np.cumsum(np.diff(seconds) < -DAY_S / 2)]
        dates = [x["date"] or "" for x in filter(None, map(CLOCK.fullmatch, cells))]
        if not re.match(r"\d{4}|$", dates[0]) and len(set(dates)) != 1 + passed[-1]:
            message = "these dates may be day first or month first. Write them like 2026-02-03."
            raise self.error(message, None, column)
        unwrapped = seconds + DAY_S * passed
        return np.asarray(unwrapped if (np.diff(unwrapped) > 0).all() else seconds)

    def _marks_shown(self, columns: Iterable[int]) -> list[str]:
        marked = ([x for x in self.columns[i] if "." in x or "," in x] for i in columns)
        cells = {x for column in marked for x in column[:: 1 + len(column) // SAMPLED_LINES]}
        text = "\n".join(x for x in cells if is_number(x) and not _DATE.match(x))
        return [mark for mark, shows in _SHOWS.items() if shows.search(text)]

    @cached_property
    def _decimal_mark(self) -> str:
        """Of the whole table, or nothing if its numbers do not show it."""
        shown = [self.decimal] if self.decimal else self._marks_shown(self.numeric)
        return shown[0] if len(shown) == 1 else ""

    def with_points(self, column: int, counted: bool) -> tuple[str, ...]:
        """The cells with decimal points, and with nothing between thousands."""
        cells = self.columns[column]
        marked = [x for x in dict.fromkeys(cells) if "." in x or "," in x]
        if not marked:
            return cells
        if not (mark := self._decimal_mark or "".join(self._marks_shown([column])[:1])):
            mark = self._unshown_mark(column, marked, counted)
        if mark == "." and "," not in "".join(marked):
            return cells
        group = "." if mark == "," else ","
        bare = {x: x.replace(group, "") if _GROUPED[group].match(x) else x for x in marked}
        if mark == "," and (odd := next((x for x in marked if "." in bare[x]), "")):
            message = f"{odd[:40]!r} has a point, where the others have decimal commas. Correct it."
            raise self.error(message, cells.index(odd), column)
        return tuple(bare.get(x, x).replace(mark, ".") for x in cells)

    def _unshown_mark(self, column: int, marked: list[str], counted: bool) -> str:
        """Where every mark has three digits after it, as in 1,250."""
        first = next((x for x in marked if is_number(x)), "")
        mark = "," if "," in first else "."
        if not first or (mark, self.separator) in [(".", ","), (".", " ")]:
            return "."
        if counted:  # a count has no fraction
            if self.separator == "," or any(not x.endswith("000") for x in marked):
                return "." if mark == "," else ","
        elif (mark, self.separator) == (",", ";"):
            return ","
        remedy = "Save the table with no separator between thousands"
        if self.key:
            remedy = f"Say which with {self.key}.decimal: comma, or point"
        raise self.error(
            f"{first!r} may have a decimal {'comma' if mark == ',' else 'point'} or a thousands "
            f"separator ({first.replace(mark, '.').rstrip('0').rstrip('.')} or "
            f"{first.replace(mark, '')}?). {remedy}.",
            self.columns[column].index(first),
            column,
        )

    def _split(self, column: int, *, counted: bool) -> tuple[np.ndarray, np.ndarray]:
        """Each cell's number, and the unit typed after it."""
        if not counted and _TRANSFORMED.search(self.headings[column].name):
            message = "this column seems to be scaled, or a logarithm. Give the values themselves."
            raise self.error(message, None, column)
        cells = self.with_points(column, counted)
        with suppress(ValueError):
            if "_" not in "".join(cells) and np.isfinite(values := np.array(cells, float)).all():
                return values, np.full(len(values), "")
        read = {}
        for cell in dict.fromkeys(cells):
            try:
                read[cell] = _read_cell(cell, counted)
            except ValueError as error:
                remedy = "Correct it, or empty the cell to leave the row out."
                raise self.error(f"{error}. {remedy}", cells.index(cell), column) from None
        return np.array([read[x][0] for x in cells]), np.array([read[x][1] for x in cells])


def read_sheet(
    path: Path,
    max_bytes: int = MAX_BYTES,
    max_rows: float = math.inf,
    *,
    expected: str = "",
    key: str = "",
    decimal: str = "",
    sheet: str = "",
    sheet_key: str = "",
    header: KnownHeader | None = None,
) -> Sheet:
    """The table in a file: two or more columns of numbers, with or without a header.

    `expected` is a name, in lower case, that the header should have. `key` is the section of the
    model file, if there is one, that holds `decimal` and `sheet`, unless `sheet_key` gives that.
    With a known `header`, the table is all that stands under that, numbers or not.
    """
    data, source = read_bytes(path, max_bytes), str(path)
    sheet_key = sheet_key or (key and f"{key}.sheet")
    if path.suffix.lower() in (".ods", ".numbers") or data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}:1: this kind of workbook is not read. Save it as .xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        from crn_adm.spec.workbook import workbook_rows

        name, rows = workbook_rows(data, path, sheet, sheet_key, header)
        source, separator, decimal = f"{path}[{name}]", "\t", decimal or "."
    elif sheet:
        raise InputError(f"{path}:1: is not a workbook, so it has no sheets. Remove {sheet_key}.")
    else:
        text = decode(data, path)
        if max_rows < math.inf:  # before the work of finding the table
            check_length(len(re.findall(r"\d.*", text)) - SAMPLED_LINES, max_rows, source)
        rows, separator = split_records(text, header) if header else split(text)
    if header:
        table = find_records(rows, separator, source, header, max_rows)
    else:
        table = find_table(rows, separator, source, expected, max_rows)
    return Sheet(**vars(table), source=source, key=key, separator=separator, decimal=decimal)


def frame_sheet(frame: Any, max_rows: int, header: KnownHeader) -> Sheet:
    """A pandas DataFrame, as if it were a file with its header on line 1."""
    source = "DataFrame"
    check_length(len(frame), max_rows, source)
    has_names = any(frame.index.names) or frame.index.dtype.kind not in "iu"
    rows = separated(frame.to_csv(sep="\t", index=has_names, lineterminator="\n"), "\t")
    table = find_records(rows, "\t", source, header, max_rows)
    return Sheet(**vars(table), source=source, key="", separator="\t", decimal=".")


def _read_cell(cell: str, counted: bool) -> tuple[float, str]:
    if counted and cell.lower() in ("true", "false"):
        return float(cell.lower() == "true"), ""
    return quantities.split_number(PLUS_MINUS.sub("", cell.partition(" #")[0]))
