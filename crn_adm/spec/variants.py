"""A lab's table of ligand variants, read as on-rates and off-rates with their errors."""

import logging
import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from crn_adm.display import some
from crn_adm.errors import InputError, warn
from crn_adm.files import PathLike, report_reading
from crn_adm.spec import schema
from crn_adm.spec.measurements import Measurement, Reading, is_bound, readings, unit_size
from crn_adm.spec.rate_columns import RateColumns, rate_columns, with_unit_columns
from crn_adm.spec.rate_headings import HALF_LIFE, HEADER, KD, OFF, ON, Quantity
from crn_adm.spec.spreadsheet import Sheet, frame_sheet, read_sheet
from crn_adm.spec.table_cells import is_gap
from crn_adm.spec.variant_names import is_summary, name_column, telling_columns

MAX_ROWS, MAX_BYTES = 10_000, 20_000_000
USUAL_ERROR, LARGEST_ERROR = 0.2, 2.0
# Two figures disagree if they differ by this factor, and by this many of their stated errors.
DISAGREEING, STANDARD_ERRORS = 1.5, 3
LISTED = 8

_DISAGREE = "values disagree, and Kd gives way to the rates. Check the numbers and their units"
_DERIVED = "a rate that the table does not give as a number is worked out from the other values"
_HUGE_ERROR = f"an error is over {LARGEST_ERROR:.0%}, and is taken as that. Check its unit"
_SCATTERED = "repeats disagree, and their mean is used. Check the numbers and their units"
_NOT_REPEATS = "rows of one name are taken for repeats. If they are not, give each its own name"


@dataclass(frozen=True)
class Variant:
    """An error is a share of its rate, and is taken for the sd of that rate's logarithm."""

    name: str
    k_on: float  # /M/s
    k_off: float  # /s
    on_error: float
    off_error: float
    lines: tuple[int, ...] = ()  # of the table; several, if it was measured more than once


class LeftOut(NamedTuple):
    """A row of the table that cannot be used.

    Attributes:
        name: The variant's name, which may be empty.
        line: The line of the file.
        reason: Why it is left out.
    """

    name: str
    line: int
    reason: str


class Variants(NamedTuple):
    source: str
    variants: tuple[Variant, ...]
    left_out: tuple[LeftOut, ...]
    assumed: int  # rows in which the usual error stands in for a missing one

    @property
    def rows(self) -> int:
        """That are kept."""
        return sum(len(x.lines) for x in self.variants)


class _Value(NamedTuple):
    value: float  # in molar and seconds
    error: float | None  # as a share of it


def read_variants(
    table: PathLike | Any,
    units: Mapping[str, str] | None = None,
    usual_error: float = USUAL_ERROR,
    sheet_name: str = "",
    names_heading: str = "",
) -> Variants:
    """From a file or a DataFrame. It says what it read, and warns of figures that disagree."""
    sheet = with_unit_columns(_sheet(table, sheet_name))
    columns = rate_columns(sheet, units or {})
    read = [x.place for x in (*columns.values.values(), *columns.errors.values())]
    names, cells = name_column(sheet, read, names_heading), readings(sheet, read)
    left_out = [LeftOut("", n, why) for why, lines in sheet.left_out.items() for n in lines]
    measured, doubts, assumed = defaultdict(list), defaultdict(list), 0
    for row, line in enumerate(sheet.lines):
        name = f"line {line}" if names is None else sheet.columns[names][row]
        name = "".join(filter(str.isprintable, " ".join(name.split())))
        found = {x: _value(sheet, row, x, columns, cells) for x in columns.values}
        values = {x: value for x, value in found.items() if isinstance(value, _Value)}
        rates = _rates(values, usual_error)
        reason = "it sums up other rows" * is_summary(sheet, row, names)
        if reason := reason or _why_unusable(name, found, rates):
            left_out.append(
                LeftOut((name or sheet.columns[0][row])[: schema.MAX_NAME], line, reason)
            )
            continue
        assert rates
        on, off = (usual_error if x.error is None else min(x.error, LARGEST_ERROR) for x in rates)
        measured[name].append(Variant(name, rates[0].value, rates[1].value, on, off, (line,)))
        assumed += any(x.error is None for x in rates)
        for warning, detail in _doubts(found, values, rates):
            doubts[warning].append(f"{name} (line {line}): {detail}")
    doubts[_SCATTERED] = _scattered(measured.values())
    doubts[_NOT_REPEATS] = _unlike(sheet, telling_columns(sheet, names), measured.values())

    left_out.sort(key=lambda x: x.line)
    variants = tuple(map(_merged, measured.values()))
    result = Variants(sheet.source, variants, tuple(left_out), assumed)
    _report(sheet, columns, names, result)
    for warning, details in doubts.items():
        more = f"; and {len(details) - LISTED:,} more" * (len(details) > LISTED)
        warn([f"{sheet.source}: {warning}: {'; '.join(details[:LISTED])}{more}."] * bool(details))
    return result


def _sheet(table: PathLike | Any, name: str) -> Sheet:
    if hasattr(table, "to_csv") and hasattr(table, "columns"):
        if name:
            raise InputError("A DataFrame has no sheets. Leave out `sheet`.")
        return frame_sheet(table, MAX_ROWS, HEADER)
    try:
        path = Path(table)
    except TypeError:
        message = f"The table is a {type(table).__name__}. Give a file's path, or a DataFrame."
        raise InputError(message) from None
    return read_sheet(path, MAX_BYTES, MAX_ROWS, header=HEADER, sheet=name, sheet_key="--sheet")


def _value(
    sheet: Sheet,
    row: int,
    quantity: Quantity,
    columns: RateColumns,
    cells: dict[int, list[Reading]],
) -> _Value | str:
    """One quantity of one row, or else what is wrong with it."""

    def size(unit: str, column: int) -> float:
        try:
            if not unit:
                raise ValueError("this number has no unit, though others in its column have")
            return unit_size(unit, quantity.unit)
        except ValueError as error:
            remedy = f"Use a unit such as {quantity.unit}."
            raise sheet.error(f"{error}. {remedy}", row, column) from None

    column, headed = columns.values[quantity]
    if isinstance(cell := cells[column][row], str):
        if not cell:
            return ""
        return f"{quantity.name} is {'only a bound, ' * is_bound(cell)}{cell[:40]!r}"
    if cell.value <= 0:
        return f"{quantity.name} is {cell.value:g}"
    factor, error = size(cell.unit or headed, column), cell.error
    own = columns.errors.get(quantity)
    if error is None and own and isinstance(given := cells[own.place][row], Measurement):
        unit = given.unit or own.unit or cell.unit or headed
        error = given.value * (cell.value / 100 if unit == "%" else size(unit, own.place) / factor)
    return _Value(factor * cell.value, None if error is None else abs(error) / cell.value)


def _rates(values: dict[Quantity, _Value], usual_error: float) -> tuple[_Value, _Value] | None:
    """The on-rate and the off-rate, from the first two values that give them."""

    def error_of(a: _Value, b: _Value) -> float | None:
        errors = [usual_error if x.error is None else x.error for x in (a, b)]
        return None if a.error is None and b.error is None else math.hypot(*errors)

    on, off, kd = values.get(ON), values.get(OFF), values.get(KD)
    if not off and (half_life := values.get(HALF_LIFE)):
        off = _Value(math.log(2) / half_life.value, half_life.error)
    if kd and on and not off:
        off = _Value(on.value * kd.value, error_of(on, kd))
    if kd and off and not on:
        on = _Value(off.value / kd.value, error_of(off, kd))
    return (on, off) if on and off else None


def _why_unusable(
    name: str, found: dict[Quantity, _Value | str], rates: tuple[_Value, _Value] | None
) -> str:
    if rates is None:
        faults = [x for x in found.values() if isinstance(x, str) and x]
        given = [x.name for x, value in found.items() if value]
        return "; ".join(faults) or (f"it has only {' and '.join(given)}" if given else "no values")
    limits = [("kon", "/M/s", schema.K_ON_RANGE), ("koff", "/s", schema.K_OFF_RANGE)]
    for (value, _), (what, unit, (low, high)) in zip(rates, limits, strict=True):
        if not low <= value <= high:
            return f"{what} is {value:.3g} {unit}, outside the limits of {low:g} to {high:g}"
    if len(name) > schema.MAX_NAME:
        return f"its name has over {schema.MAX_NAME} characters"
    return (
        "it has no name" if name in ("", '"', "〃") or (is_gap(name) and not name.isalpha()) else ""
    )


def _differ(a: float, b: float, *errors: float | None) -> bool:
    allowed = STANDARD_ERRORS * math.hypot(*(x or 0 for x in errors))
    return abs(math.log(a) - math.log(b)) > max(math.log(DISAGREEING), allowed)


def _doubts(
    found: dict[Quantity, _Value | str],
    values: dict[Quantity, _Value],
    rates: tuple[_Value, _Value],
) -> Iterable[tuple[str, str]]:
    """Each warning about one row, with its detail."""
    yield from ((_DISAGREE, x) for x in _disagreements(values, rates[1]))
    for quantity, (value, error) in zip((ON, OFF), rates, strict=True):
        if isinstance(words := found.get(quantity), str) and words:
            yield _DERIVED, f"{words}, and is taken as {value:.3g} {quantity.unit[1:]}"
        if error and error > LARGEST_ERROR:
            yield _HUGE_ERROR, f"{error:.0%} of {quantity.name}"


def _disagreements(values: dict[Quantity, _Value], off_rate: _Value) -> Iterable[str]:
    on, off, kd, half_life = (values.get(x) for x in (ON, OFF, KD, HALF_LIFE))
    if off and half_life:
        implied = math.log(2) / off.value
        if _differ(implied, half_life.value, off.error, half_life.error):
            yield f"the half-life is {half_life.value:.3g} s, and koff gives {implied:.3g} s"
    if on and kd and (off or half_life):
        implied = off_rate.value / on.value
        if _differ(implied, kd.value, on.error, off_rate.error, kd.error):
            yield f"Kd is {1e9 * kd.value:.3g} nM, and koff/kon is {1e9 * implied:.3g} nM"


def _merged(repeats: list[Variant]) -> Variant:
    """The geometric mean. Its error comes from the stated ones or, if larger, from the scatter."""

    def mean(values: list[float], errors: list[float]) -> tuple[float, float]:
        scatter = statistics.stdev(map(math.log, values))
        stated = math.hypot(*errors) / math.sqrt(len(errors))
        error = max(stated, scatter) / math.sqrt(len(values))
        return statistics.geometric_mean(values), min(error, LARGEST_ERROR)

    if len(repeats) == 1:
        return repeats[0]
    k_on, on_error = mean([x.k_on for x in repeats], [x.on_error for x in repeats])
    k_off, off_error = mean([x.k_off for x in repeats], [x.off_error for x in repeats])
    lines = tuple(x.lines[0] for x in repeats)
    return Variant(repeats[0].name, k_on, k_off, on_error, off_error, lines)


def _scattered(measured: Iterable[list[Variant]]) -> list[str]:
    found = []
    for repeats in measured:
        ons = sorted((x.k_on, x.on_error, x.lines[0]) for x in repeats)
        offs = sorted((x.k_off, x.off_error, x.lines[0]) for x in repeats)
        for what, rates in [("kon", ons), ("koff", offs)]:
            (low, low_error, first), (high, high_error, second) = rates[0], rates[-1]
            if _differ(low, high, low_error, high_error):
                place = f"{repeats[0].name} (lines {first} and {second})"
                found.append(f"{place}: {what} differs {high / low:.3g}-fold")
    return found


def _unlike(sheet: Sheet, columns: list[int], measured: Iterable[list[Variant]]) -> list[str]:
    rows = {line: row for row, line in enumerate(sheet.lines)}
    return [
        f"the rows of {repeats[0].name} differ in {sheet.label(i)}"
        for repeats in measured
        for i in columns
        if len({sheet.columns[i][rows[x.lines[0]]] for x in repeats}) > 1
    ]


def _report(sheet: Sheet, columns: RateColumns, names: int | None, found: Variants) -> None:
    parts = [] if names is None else [f"names from {sheet.label(names)}"]
    for quantity, (column, unit) in columns.values.items():
        error = columns.errors.get(quantity)
        parts.append(
            f"{quantity.name} from {sheet.label(column)}"
            + (f" in {unit}" if unit not in sheet.headings[column].text else "")
            + (f", with errors from {sheet.label(error.place)}" if error else "")
        )
    repeats = f", for {some(len(found.variants), 'variant')}," * (found.rows > len(found.variants))
    parts.append(
        f"{some(found.rows, 'row')} kept{repeats} and {len(found.left_out) or 'none'} left out"
    )
    read = [names, *(x.place for x in (*columns.values.values(), *columns.errors.values()))]
    unread = sheet.not_read(x for x in read if x is not None)
    report_reading(f"Read {sheet.source}: {'; '.join(parts)}{unread}.", logging.INFO)
