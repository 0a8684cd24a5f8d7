"""Which columns of a lab's table hold the binding rates and their errors, and in what units.

A name that instruments use for two things is told by its unit: `kd (1/s)` is an off-rate, and
`KD (M)` a dissociation constant.
"""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from crn_adm import quantities
from crn_adm.errors import InputError, suggest
from crn_adm.spec.measurements import own_unit, unit_size
from crn_adm.spec.spreadsheet import Sheet
from crn_adm.spec.table_cells import Heading, normalised, words
from crn_adm.spec.table_records import KnownHeader, is_numeric


class Quantity(NamedTuple):
    name: str  # as --unit takes it
    unit: str  # in which it is kept
    pattern: str


ON = Quantity("kon", "1/M/s", r"k[_ .-]?(on|a|ass|assoc|\+1)|on[_ .-]?rate|^on$|association")
OFF = Quantity(
    "koff", "1/s", r"k[_ .-]?(off|d|diss?|dissoc|-1)|off[_ .-]?rate|^off$|dissociation(?!.const)"
)
KD = Quantity("Kd", "M", r"k[_ .-]?d|affinity|dissociation.const\w*")
HALF_LIFE = Quantity("half-life", "s", r"half[_ .-]?life|t[_ .-]?(half|1[/⁄_.]?2)")
QUANTITIES = (ON, OFF, KD, HALF_LIFE)

_BRACKETS = re.compile(r"\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\]")
_ERROR = re.compile(r"±|sd|sem?|st(d|dev)\w*|dev|deviation|err\w*|sigma|σ|cv|uncertainty")
_NOT_READ = re.compile(
    r"log|ln|ratio|fold|rel|relative|change|ci|lower|upper|var|variance|δ+|count|serum|plasma|vivo"
)
_VERDICT = re.compile(r"(?i)(no|not|non|low|high|weak|poor|slow|fast|very|too)\b")  # as in a cell
_FACTOR = re.compile(r"[x×*]?\s*(?:10\s*\^\s*[-+]?|10-|(?<![\d.a-zA-Z])[eE][-+]?)\d\d?")
_SCALED = re.compile(
    rf"{_FACTOR.pattern}|\d[eE][-+]?\d|(?<![a-z])[x×*]\s*1\d|(?<![\w.])(10\d|10{{2,}})(?![\d.])"
    r"|(?i:thousand|million)"
)


class Column(NamedTuple):
    place: int
    unit: str  # for the cells that have none of their own


class RateColumns(NamedTuple):
    values: dict[Quantity, Column]
    errors: dict[Quantity, Column]  # whose unit may be "%", or empty for that of the value


@lru_cache(maxsize=1024)
def _meanings(heading: str) -> tuple[Quantity, ...]:
    """The quantities that a heading may name, the likelier first."""
    text = re.sub(r"(?i)\bk\s?\((on|off|a|d)\)", r"k\1", normalised(heading))
    if len(text) > 80 or not re.search("[a-zA-Z]", text) or _VERDICT.match(text):
        return ()
    outside = _BRACKETS.sub("", text).strip()
    for part in (outside, text)[: max(len(_BRACKETS.findall(text)), 1)]:  # but not `MW (kD)`
        if found := [x for x in (ON, KD, OFF, HALF_LIFE) if _search(x, part)]:
            is_rate = re.search("(?<![a-zA-Z])k_?d|(?i:rate)", part) and OFF in found
            return (OFF, *(x for x in found if x != OFF)) if is_rate else tuple(found)
    return ()


def _search(quantity: Quantity, text: str) -> re.Match[str] | None:
    return re.search(rf"(?i)(?<![a-z\d])(?:{quantity.pattern})(?![a-z])", text)


def _size(typed: str, quantity: Quantity) -> float | None:
    with suppress(ValueError):
        return unit_size(typed, quantity.unit) if typed else None
    return None


def _is_subheading(cell: str) -> bool:
    text = normalised(cell).strip("()[] ")
    if re.match(r"\d", text) and not re.match(r"1\s*/|10[-^]", text):
        return False
    is_statistic = all(_ERROR.fullmatch(x) or x in ("mean", "value") for x in words(text) or "?")
    return is_statistic or bool(_FACTOR.fullmatch(text)) or any(_size(text, x) for x in QUANTITIES)


HEADER = KnownHeader(
    lambda cell: bool(_meanings(cell)),
    _is_subheading,
    "no header names two of an on-rate, an off-rate, a Kd and a half-life. Head the columns like "
    "this: variant, kon (1/M/s), koff (1/s)",
)


def rate_columns(sheet: Sheet, units: Mapping[str, str]) -> RateColumns:
    """`units` are the user's, for the columns that have none."""
    _refuse_factor_columns(sheet)
    given = _given_units(units)
    headed = [i for i, x in enumerate(sheet.headings) if not _is_of_another_kind(x.text)]
    named = [i for i in headed if _meanings(sheet.headings[i].text) and not _is_error(sheet, i)]
    values = {
        quantity: Column(i, _unit(sheet, i, quantity, given.get(quantity, "")))
        for quantity, i in _value_columns(sheet, named, given).items()
    }
    if unused := [x.name for x in given if x not in values]:
        raise sheet.error(f"--unit is given for {unused[0]}, and no column holds that. Remove it.")
    if len({OFF if x == HALF_LIFE else x for x in values}) < 2:
        misfits = [i for i in named if _has_other_unit(sheet.headings[i].text)]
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
        if re.fullmatch(r"(?i)(.*[ _(])?units?\)?(\.\d)?", heading.text):
            named = _meanings(heading.text)
            before = [
                j for j in range(i) if _meanings(headings[j].text) and not _is_error(sheet, j)
            ]
            for j in [j for j in before if not named or named[0] in _meanings(headings[j].text)][
                -1:
            ]:
                cells = zip(columns[j], columns[i], strict=True)
                columns[j] = tuple(
                    f"{x} {unit}".strip() if is_numeric(x) else x for x, unit in cells
                )
                headings[i], columns[i] = Heading(), ("",) * len(sheet)
    return replace(sheet, columns=tuple(columns), headings=tuple(headings))


def _is_of_another_kind(heading: str) -> bool:
    is_quotient = any(
        len(re.findall(rf"(?i)(?:{x.pattern})\b.*?(?:/|$)", heading)) > 1 for x in QUANTITIES
    )
    return is_quotient or _has_word(
        re.sub(r"(?i)rel(\.|ative)? (?=err|s[de])", "", heading), _NOT_READ
    )


def _has_other_unit(heading: str) -> bool:
    """As `KA (1/M)`, the association constant, has for an on-rate."""
    typed = [x[1:-1].strip() for x in _BRACKETS.findall(heading)]
    units = [x for x in typed if re.search("[Ms]", x) and quantities.is_unit(x)]
    return bool(units) and not any(_headed_units(heading, x) for x in _meanings(heading))


def _refuse_factor_columns(sheet: Sheet) -> None:
    for i, heading in enumerate(sheet.headings):
        cells = [heading.text.strip("()[]"), *map(normalised, sheet.columns[i][:20])]
        if not _meanings(heading.text) and any(
            _FACTOR.fullmatch(x) and x[0] not in "eE" for x in cells
        ):
            raise sheet.error(
                f"{sheet.label(i)} holds a power of ten. Put it in the number or in the unit that "
                "it belongs to, like this: kon (10^5 /M/s)"
            )


def _has_word(text: str, pattern: re.Pattern[str]) -> bool:
    return any(map(pattern.fullmatch, words(re.sub(r"(?<=\b\w)\.(?=\w\b)", "", text))))


def _is_sign(sheet: Sheet, column: int) -> bool:
    """A column that holds only the ± between a value and its error."""
    return column >= 0 and set(sheet.columns[column]) - {""} in ({"±"}, {"+/-"})


def _is_error(sheet: Sheet, column: int) -> bool:
    """`Kd ± SD` heads the values themselves, unless a plain column of Kd stands before it."""
    text = sheet.headings[column].text.replace("+/-", "±")
    if _is_sign(sheet, column) or _is_sign(sheet, column - 1):
        return not _is_sign(sheet, column)
    if not _has_word(text, _ERROR) or any(
        re.search(r"\d.*(±|\+/?-)", x) for x in sheet.columns[column]
    ):
        return False
    if not (re.search(r"(?i)\w.*±\s*s|mean", text) and _meanings(text)):
        return True
    return column > 0 and _meanings(sheet.headings[column - 1].text) == _meanings(text)


def _given_units(units: Mapping[str, str]) -> dict[Quantity, str]:
    found = {}
    for name, typed in units.items():
        place, unit = f'--unit "{name}={typed}"', normalised(str(typed))
        if not (meanings := _meanings(name)):
            remedy = suggest(name, [x.name for x in QUANTITIES])
            raise InputError(f"{place}: no quantity has that name. {remedy}")
        if not (fitting := [x for x in meanings if _size(unit, x)]):
            example = f'--unit "{meanings[0].name}={meanings[0].unit}"'
            raise InputError(f"{place}: that is not a unit of {name}. Write it like {example}")
        found[fitting[0]] = unit
    return found


def _headed_units(heading: str, quantity: Quantity) -> dict[str, str]:
    """The units of this quantity in a heading, each with the text that gives it."""
    found = {x: x[1:-1].strip() for x in _BRACKETS.findall(heading)}
    outside = _BRACKETS.sub("", heading).strip()
    if name := _search(quantity, outside):
        tail = re.sub(r"(?i)^[\s_,:]*(in\b)?", "", typed := outside[name.end() :])
        tail = re.sub(r"(?<![a-z])per(?![a-z])", "/", tail).replace("_", " ").strip()
        found[typed] = tail if _size(tail, quantity) else tail.lstrip("/ ")  # as in `Kd / nM`
    return {text: unit for text, unit in found.items() if _size(unit, quantity)}


def _value_columns(
    sheet: Sheet, columns: list[int], given: dict[Quantity, str]
) -> dict[Quantity, int]:
    def by_unit(i: int) -> Quantity | None:
        text, own = sheet.headings[i].text, own_unit(sheet, i)
        return next((x for x in _meanings(text) if _headed_units(text, x) or _size(own, x)), None)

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
    columns = [i for i in columns if by_unit(i) or not _has_other_unit(sheet.headings[i].text)]
    for i in columns:
        if quantity := by_unit(i):
            place(quantity, i)
    with_units = dict(found)
    for i in (i for i in columns if i not in with_units.values()):
        meanings = [x for x in _meanings(sheet.headings[i].text) if x not in with_units]
        free = [x for x in meanings if x not in found]
        if meanings:
            place(next((x for x in free if x in given), (free or meanings)[0]), i)
    return {x: found[x] for x in QUANTITIES if x in found}


def _unit(sheet: Sheet, column: int, quantity: Quantity, given: str) -> str:
    heading = rest = sheet.headings[column].text
    for text in (headed := _headed_units(heading, quantity)):
        rest = rest.replace(text, "")
    flag = f'--unit "{quantity.name}={quantity.unit}"'
    if _SCALED.search(rest):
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
        owners = [x for x in _meanings(heading) if x in values]
        bare = words(re.sub(r"(?<=\b\w)\.(?=\w\b)", "", _BRACKETS.sub("", heading)))
        is_bare = all(_ERROR.fullmatch(x) or x.isdigit() or x == "standard" for x in bare)
        owners = [x for x in owners if x in before] or owners or before * is_bare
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
        text, unit = next(iter(_headed_units(heading, owners[0]).items()), ("", ""))
        if _SCALED.search(heading.replace(text, "")):
            message = "this factor has no unit. Write it as a part of one, like this: (10^-4 /s)"
            raise sheet.error(message, None, i)
        found[owners[0]] = Column(i, "%" if is_relative else unit)
    return found
