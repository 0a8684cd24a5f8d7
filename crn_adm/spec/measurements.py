"""A measured value in a cell: with its error and its unit, or only a bound, or words."""

import re
from dataclasses import replace
from typing import NamedTuple

from crn_adm import quantities
from crn_adm.errors import InputError
from crn_adm.spec.spreadsheet import Sheet
from crn_adm.spec.table_cells import normalised, size_of
from crn_adm.spec.table_records import is_numeric

LISTED = 5  # cells that cannot be read, in one message

_DIGITS = r"(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|\.\d+)"
_POWER = r"[eE][-+]?\d{1,3}(?!\d)"
_TIMES_TEN = re.compile(r"\s*[x×*·]\s*10\s*(?:(?:\^|\*\*)\s*|(?=-))([-+]?\d+)|^10\^([-+]?\d+)")
_CELL = re.compile(
    rf"[~≈]?\s*(?P<open>\()?\s*(?P<value>[-+]?{_DIGITS})(?P<value_power>{_POWER})?"
    rf"(?:\s*(?P<first_unit>[^±]*?)\s*±\s*(?P<error>{_DIGITS})(?P<error_power>{_POWER})?"
    rf"\s*(?P<percent>%)?)?\s*(?(open)\)\s*(?P<both_power>{_POWER})?)\s*(?P<unit>.*)"
)
_NOTE = re.compile(r"[*†‡§¶ᵃᵇᶜᵈᵉᶠᵍ]+$|\s*\(n\s*=\s*\d+\)")
_DECIMAL_COMMA = re.compile(r"(?<![\d.,])(0,\d+|\d+,(\d\d?|\d{4,}))(?![\d.,])")
_BOUND = re.compile(r"\(?\s*[<>≤≥]")


class Measurement(NamedTuple):
    value: float
    error: float | None  # in the value's unit, if the cell gives one
    unit: str  # the cell's own


Reading = Measurement | str
"""A measurement, or else the cell's text: a bound, words or nothing."""


def is_bound(cell: str) -> bool:
    return bool(_BOUND.match(cell))


def own_unit(sheet: Sheet, column: int) -> str:
    """The first that a cell of this column is typed with."""
    parts = filter(None, map(_parts, sheet.columns[column]))
    return next(filter(None, (x["unit"] or x["first_unit"] for x in parts)), "")


def unit_size(typed: str, unit: str) -> float:
    """A heading's unit may start with a power of ten, which is part of it.

    >>> unit_size("×10^6 M-1 s-1", "1/M/s"), unit_size("1/min", "1/h")
    (1000000.0, 60.0)
    """
    scaled = re.match(r"[x×*]?\s*(?:10\s*\^|10(?=-)|1?[eE])\s*([-+]?\d\d?)(?!\d)\s*\*?(.+)", typed)
    factor, typed = (10.0 ** int(scaled[1]), scaled[2].strip()) if scaled else (1.0, typed)
    # A tool may have put every heading in one letter case.
    recased = re.sub(r"m(?!in|ol|[mM])", "M", typed.lower()) if "M" in unit else typed
    is_recased = (typed.islower() or typed.isupper()) and quantities.is_unit_of(recased, unit)
    return factor * size_of(recased if is_recased else typed, unit)


def readings(sheet: Sheet, columns: list[int]) -> dict[int, list[Reading]]:
    """Each cell of these columns, which together show whether commas are decimal."""
    cells = {i: _with_typed_commas(sheet, i) for i in columns}
    parts = {i: list(map(_parts, cells[i])) for i in columns}
    keys = [(i, key) for i in columns for key in ("value", "error")]
    digits = replace(
        sheet,
        headings=tuple(sheet.headings[i] for i, _ in keys),
        numeric=tuple(range(len(keys))),
        columns=tuple(tuple(_digits(x, key) for x in parts[i]) for i, key in keys),
    )
    numbers, faults = {key: digits.with_points(n, False) for n, key in enumerate(keys)}, []

    def reading(row: int, column: int) -> Reading:
        cell, found = sheet.columns[column][row], parts[column][row]
        try:
            if found:
                value, error = (
                    quantities.number(numbers[column, x][row]) for x in ("value", "error")
                )
                return _measurement(found, value, error, bool(_TIMES_TEN.search(normalised(cell))))
            if is_numeric(cell) and not is_bound(cell):
                raise ValueError("is not a number")
        except ValueError as error:
            said = str(error) if str(error).startswith("'") else f"{cell[:40]!r} {error}"
            faults.append((row, str(sheet.error(said, row, column))))
        return cell

    found = {i: [reading(row, i) for row in range(len(sheet))] for i in columns}
    if faults:
        listed = [x for _, x in sorted(faults)[:LISTED]]
        listed += [f"{len(faults) - LISTED:,} more cannot be read"] * (len(faults) > LISTED)
        remedy = "Write a value like 1.2e-3 or (1.2 ± 0.3)e-3, or empty its cell."
        raise InputError(f"{'. '.join(listed)}. {remedy}")
    return found


def _with_typed_commas(sheet: Sheet, column: int) -> tuple[str, ...]:
    """A workbook keeps 0,062 as text where it expects a point. Beside 1,250 it is left unclear."""
    cells = sheet.columns[column]
    mended = tuple(_DECIMAL_COMMA.sub(lambda x: x[0].replace(",", "."), cell) for cell in cells)
    is_clear = sheet.decimal == "." and not any(re.search(r"\d,\d", x) for x in mended)
    return mended if is_clear else cells


def _parts(cell: str) -> re.Match[str] | None:
    text = re.sub(r"\+\s*/?\s*-", "±", normalised(_NOTE.sub("", cell))).lstrip("± ")
    text = re.sub(r"^([^()±]*)\(\s*±", r"(\1 ±", text)  # as in 1.2 (± 0.1)
    return _CELL.fullmatch(_TIMES_TEN.sub(lambda x: f"e{x[1]}" if x[1] else f"1e{x[2]}", text))


def _digits(parts: re.Match[str] | None, key: str) -> str:
    return (parts[key] or "0") + (parts[f"{key}_power"] or "") if parts else "0"


def _measurement(
    parts: re.Match[str], value: float, error: float, has_times_ten: bool
) -> Measurement:
    unit, scale = parts["unit"] or parts["first_unit"] or "", _size(parts["both_power"])
    if parts["first_unit"] and parts["first_unit"] != unit:
        raise ValueError("has two units")
    if unit and unit != "%" and not quantities.is_unit(unit) and not unit.isupper():
        raise ValueError(f"ends in {unit!r}, which is not a unit")
    if parts["error"] is None:
        return Measurement(scale * value, None, unit)
    if parts["percent"]:
        error *= abs(value) / 100
    elif parts["error_power"] and not parts["value_power"] and not parts["open"]:
        # In 1.2 ± 0.3 x 10^-3 the power is of both numbers, and in 0.012 ± 3e-3 of the error alone.
        power = _size(parts["error_power"])
        is_from_program = re.search(r"[-+]0\d", parts["error_power"])  # which never shares a power
        if power != 1 and error / power <= value and not is_from_program:
            if not has_times_ten and error / power >= 1 and error <= value:
                raise ValueError("does not show whether its power of ten is the value's too")
            value *= power
    return Measurement(scale * value, scale * error, unit)


def _size(power: str | None) -> float:
    return float(f"1{power or ''}")
