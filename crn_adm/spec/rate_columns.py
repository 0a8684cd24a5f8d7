"""Which columns of a lab's table hold the binding rates and their errors, and in what units."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from crn_adm.errors import InputError, suggest
from crn_adm.spec.measurements import own_unit, unit_size
from crn_adm.spec.rate_headings import (
    HALF_LIFE,
    KD,
    OFF,
    ON,
    QUANTITIES,
    Quantity,
    has_factor,
    has_other_unit,
    headed_units,
    is_factor,
    is_of_another_kind,
    names_error,
    names_only_error,
    quantities_named,
    size_as,
)
from crn_adm.spec.spreadsheet import Sheet
from crn_adm.spec.table_cells import Heading, normalised, words
from crn_adm.spec.table_records import is_numeric


class Column(NamedTuple):
    place: int
    unit: str  # for the cells that have none of their own


class RateColumns(NamedTuple):
    values: dict[Quantity, Column]
    errors: dict[Quantity, Column]  # whose unit may be "%", or empty for that of the value


def rate_columns(sheet: Sheet, units: Mapping[str, str]) -> RateColumns:
    """`units` are the user's, for the columns that have none."""
    _refuse_factor_columns(sheet)
    given = _given_units(units)
    headed = [i for i, x in enumerate(sheet.headings) if not is_of_another_kind(x.text)]
    named = [
        i for i in headed if quantities_named(sheet.headings[i].text) and not _is_error(sheet, i)
    ]
    values = {
        quantity: Column(i, _unit(sheet, i, quantity, given.get(quantity, "")))
        for quantity, i in _value_columns(sheet, named, given).items()
    }
    if unused := [x.name for x in given if x not in values]:
        raise sheet.error(f"--unit is given for {unused[0]}, and no column holds that. Remove it.")
    if len({OFF if x == HALF_LIFE else x for x in values}) < 2:
        misfits = [i for i in named if has_other_unit(sheet.headings[i].text)]
        raise sheet.error(
            "".join(
                f"the unit of {sheet.label(i)} does not suit its name, so " for i in misfits[:1]
            )
            + f"only {' and '.join(x.name for x in values) or 'ratios or logarithms'} can be read "
            "here. Give any two of kon, koff and Kd. A half-life may stand for koff."
        )
    errors = _error_columns(sheet, [i for i in headed if _is_error(sheet, i)], values)
    return RateColumns(values, errors)


def with_unit_columns(sheet: Sheet) -> Sheet:
    """With the units of a column such as `Kd unit` put after the numbers that they belong to."""
    columns, headings = list(sheet.columns), list(sheet.headings)
    for i, heading in enumerate(sheet.headings):
        if not re.fullmatch(r"(?i)(.*[ _(])?units?\)?(\.\d)?", heading.text):
            continue
        named = set(quantities_named(heading.text)[:1] or QUANTITIES)
        before = [j for j in range(i) if named & set(quantities_named(headings[j].text))]
        if (j := max((j for j in before if not _is_error(sheet, j)), default=None)) is not None:
            cells = zip(columns[j], columns[i], strict=True)
            columns[j] = tuple(f"{x} {unit}".strip() if is_numeric(x) else x for x, unit in cells)
            headings[i], columns[i] = Heading(), ("",) * len(sheet)
    return replace(sheet, columns=tuple(columns), headings=tuple(headings))


def _refuse_factor_columns(sheet: Sheet) -> None:
    for i, heading in enumerate(sheet.headings):
        cells = [heading.text.strip("()[]"), *map(normalised, sheet.columns[i][:20])]
        if not quantities_named(heading.text) and any(map(is_factor, cells)):
            raise sheet.error(
                f"{sheet.label(i)} holds a power of ten. Put it in the number or in the unit that "
                "it belongs to, like this: kon (10^5 /M/s)"
            )


def _is_sign(sheet: Sheet, column: int) -> bool:
    """A column that holds only the ± between a value and its error."""
    return column >= 0 and set(sheet.columns[column]) - {""} in ({"±"}, {"+/-"})


def _is_error(sheet: Sheet, column: int) -> bool:
    """`Kd ± SD` heads the values themselves, unless a plain column of Kd stands before it."""
    text = sheet.headings[column].text.replace("+/-", "±")
    if _is_sign(sheet, column) or _is_sign(sheet, column - 1):
        return not _is_sign(sheet, column)
    if not names_error(text) or any(re.search(r"\d.*(±|\+/?-)", x) for x in sheet.columns[column]):
        return False
    if not (re.search(r"(?i)\w.*±\s*s|mean", text) and quantities_named(text)):
        return True
    return column > 0 and quantities_named(sheet.headings[column - 1].text) == quantities_named(
        text
    )


def _given_units(units: Mapping[str, str]) -> dict[Quantity, str]:
    found = {}
    for name, typed in units.items():
        place, unit = f'--unit "{name}={typed}"', normalised(str(typed))
        if not (meanings := quantities_named(name)):
            remedy = suggest(name, [x.name for x in QUANTITIES])
            raise InputError(f"{place}: no quantity has that name. {remedy}")
        if not (fitting := [x for x in meanings if size_as(unit, x)]):
            example = f'--unit "{meanings[0].name}={meanings[0].unit}"'
            raise InputError(f"{place}: that is not a unit of {name}. Write it like {example}")
        found[fitting[0]] = unit
    return found


def _value_columns(
    sheet: Sheet, columns: list[int], given: dict[Quantity, str]
) -> dict[Quantity, int]:
    def by_unit(i: int) -> Quantity | None:
        text, own = sheet.headings[i].text, own_unit(sheet, i)
        return next(
            (x for x in quantities_named(text) if headed_units(text, x) or size_as(own, x)), None
        )

    def place(quantity: Quantity, i: int) -> None:
        if quantity in found and quantity == KD and {ON, OFF} <= set(map(by_unit, columns)):
            return  # it serves only as a check, and the first will do
        if quantity in found:
            raise sheet.error(
                f"{sheet.label(found[quantity])} and {sheet.label(i)} both seem to hold "
                f"{quantity.name}. Keep one. Give a repeated measurement a row of its own."
            )
        found[quantity] = i

    found: dict[Quantity, int] = {}
    columns = [i for i in columns if any(map(is_numeric, sheet.columns[i]))]
    columns = [i for i in columns if by_unit(i) or not has_other_unit(sheet.headings[i].text)]
    for i in columns:
        if quantity := by_unit(i):
            place(quantity, i)
    with_units = dict(found)
    for i in (i for i in columns if i not in with_units.values()):
        meanings = [x for x in quantities_named(sheet.headings[i].text) if x not in with_units]
        free = [x for x in meanings if x not in found]
        if meanings:
            place(next((x for x in free if x in given), (free or meanings)[0]), i)
    return {x: found[x] for x in QUANTITIES if x in found}


def _unit(sheet: Sheet, column: int, quantity: Quantity, given: str) -> str:
    heading = rest = sheet.headings[column].text
    for text in (headed := headed_units(heading, quantity)):
        rest = rest.replace(text, "")
    flag = f'--unit "{quantity.name}={quantity.unit}"'
    if has_factor(rest):
        if given:
            return given
        power = 5 if quantity == ON else -3
        raise sheet.error(
            "a factor in a heading may multiply the numbers or divide them. Give the unit with its "
            f'power of ten, like --unit "{quantity.name}=1e{power} {quantity.unit.lstrip("1")}"',
            None,
            column,
        )
    units = [*headed.values(), *[given] * bool(given)]
    for other in units[1:]:
        if not math.isclose(unit_size(other, quantity.unit), unit_size(units[0], quantity.unit)):
            message = f"this is given both in {units[0]} and in {other}. Correct one of them."
            raise sheet.error(message, None, column)
    if not units and not own_unit(sheet, column):
        raise sheet.error(
            f"this column has no unit of {quantity.name}, and none is guessed. Give one like "
            f"{flag}, or head the column like this: {quantity.name} ({quantity.unit})",
            None,
            column,
        )
    return units[0] if units else ""


def _error_columns(
    sheet: Sheet, columns: list[int], values: dict[Quantity, Column]
) -> dict[Quantity, Column]:
    """Each is named after its quantity, or else stands right after it."""
    found: dict[Quantity, Column] = {}
    for i in columns:
        heading = sheet.headings[i].text
        before = [x for x, value in values.items() if value.place == i - 1 - _is_sign(sheet, i - 1)]
        owners = [x for x in quantities_named(heading) if x in values]
        owners = [x for x in owners if x in before] or owners or before * names_only_error(heading)
        if not owners:
            continue
        if owners[0] in found:
            raise sheet.error(
                f"{sheet.label(found[owners[0]].place)} and {sheet.label(i)} both seem to hold the "
                f"error of {owners[0].name}. Keep one."
            )
        is_relative = "%" in heading or "cv" in words(heading)
        if is_relative and "%" not in heading + own_unit(sheet, i):
            message = "this may be a share or a percentage. Head it like this: CV (%)"
            raise sheet.error(message, None, i)
        text, unit = next(iter(headed_units(heading, owners[0]).items()), ("", ""))
        if has_factor(heading.replace(text, "")):
            message = "this factor has no unit. Write it as a part of one, like this: (10^-4 /s)"
            raise sheet.error(message, None, i)
        found[owners[0]] = Column(i, "%" if is_relative else unit)
    return found
