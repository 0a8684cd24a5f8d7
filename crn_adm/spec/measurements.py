"""A measured value in a cell: with its error and its unit, or only a bound, or words."""

import re
from dataclasses import replace
from typing import NamedTuple

from crn_adm import quantities
from crn_adm.spec.spreadsheet import Sheet
from crn_adm.spec.table_cells import normalised, size_of
from crn_adm.spec.table_records import is_numeric

PLAUSIBLE_ERRORS = (1e-3, 1.0)  # as shares of the value

_DIGITS = r"(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|\.\d+)"
_POWER = r"[eE][-+]?\d{1,3}(?!\d)"
_TIMES_TEN = re.compile(r"\s*[x×*·]\s*10\s*(?:(?:\^|\*\*)\s*|(?=-))([-+]?\d+)|^10\^([-+]?\d+)")
_CELL = re.compile(
    rf"[~≈]?\s*(?P<open>\()?\s*(?P<value>[-+]?{_DIGITS})(?P<value_power>{_POWER})?"
    rf"(?:\s*(?P<first_unit>[^±]*?)\s*±\s*(?P<error>{_DIGITS})(?P<error_power>{_POWER})?"
    rf"\s*(?P<percent>%)?)?\s*(?(open)\)\s*(?P<both_power>{_POWER})?)\s*(?P<unit>.*)"
)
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
    scaled = re.match(r"[x×*]?\s*(?:10\s*\^|10(?=-)|1[eE])\s*([-+]?\d\d?)(?!\d)\s*\*?(.+)", typed)
    return 10.0 ** int(scaled[1]) * size_of(scaled[2], unit) if scaled else size_of(typed, unit)


def readings(sheet: Sheet, columns: list[int]) -> dict[int, list[Reading]]:
    """Each cell of these columns, which together show whether commas are decimal."""
    parts = {i: [_checked_parts(sheet, row, i) for row in range(len(sheet))] for i in columns}
    keys = [(i, key) for i in columns for key in ("value", "error")]
    digits = replace(
        sheet,
        headings=tuple(sheet.headings[i]._replace(name="") for i, _ in keys),
        numeric=tuple(range(len(keys))),
        columns=tuple(tuple(_digits(x, key) for x in parts[i]) for i, key in keys),
    )
    numbers = {key: digits.numbers(n).tolist() for n, key in enumerate(keys)}

    def reading(row: int, column: int) -> Reading:
        if not (found := parts[column][row]):
            return sheet.columns[column][row]
        try:
            return _measurement(found, numbers[column, "value"][row], numbers[column, "error"][row])
        except ValueError as error:
            raise sheet.error(f"{sheet.columns[column][row][:40]!r} {error}", row, column) from None

    return {i: [reading(row, i) for row in range(len(sheet))] for i in columns}


def _parts(cell: str) -> re.Match[str] | None:
    text = re.sub(r"\+\s*/?\s*-", "±", normalised(cell)).removeprefix("± ").removeprefix("±")
    return _CELL.fullmatch(_TIMES_TEN.sub(lambda x: f"e{x[1]}" if x[1] else f"1e{x[2]}", text))


def _checked_parts(sheet: Sheet, row: int, column: int) -> re.Match[str] | None:
    cell = sheet.columns[column][row]
    found = None if is_bound(cell) else _parts(cell)
    if found is None and is_numeric(cell) and not is_bound(cell):
        message = f"{cell[:40]!r} is not a number. Write it like 1.2e-3, or (1.2 ± 0.3)e-3."
        raise sheet.error(message, row, column)
    return found


def _digits(parts: re.Match[str] | None, key: str) -> str:
    return (parts[key] or "0") + (parts[f"{key}_power"] or "") if parts else "0"


def _measurement(parts: re.Match[str], value: float, error: float) -> Measurement:
    unit, scale = parts["unit"] or parts["first_unit"] or "", _size(parts["both_power"])
    if parts["first_unit"] and parts["first_unit"] != unit:
        raise ValueError("has two units. Give the value and its error in one.")
    if unit and unit != "%" and not quantities.is_unit(unit) and not unit.isupper():
        raise ValueError(
            f"ends in {unit!r}, which is not a unit. Write it like 1.2e-3, or 1.2 ± 0.3."
        )
    if parts["error"] is None:
        return Measurement(scale * value, None, unit)
    if parts["percent"]:
        error *= abs(value) / 100
    elif parts["error_power"] and not parts["value_power"] and not parts["open"] and value > 0:
        # In 1.2 ± 0.3e-3, the power may be the error's alone, or the value's too.
        low, high = PLAUSIBLE_ERRORS
        values = [
            x for x in (value, value * _size(parts["error_power"])) if low <= error / x <= high
        ]
        if len(values) != 1 and _size(parts["error_power"]) != 1:
            raise ValueError(
                "does not show whether its power of ten is the value's too. Write it like "
                "(1.2 ± 0.3)e-3, or 1.2e0 ± 0.3e-3."
            )
        value = values[0] if values else value
    return Measurement(scale * value, scale * error, unit)


def _size(power: str | None) -> float:
    return float(f"1{power or ''}")
