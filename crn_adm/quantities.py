"""Numbers and units as people type them.

Pint sees only the unit: left to itself, it evaluates arithmetic and reads `0,76` as zero.
"""

import json
import math
import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Any

from crn_adm.cache import cached_on_disk

_SUPERSCRIPTS = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)
        (?: 10\s*(?:\^|\*\*)\s*(?P<bare_power>[-+]?\d+)
          | (?P<digits>\d{1,3}(?:[ '’_]\d{3})+(?!\d)(?:[.,]\d+)? | \d[\d.,]* | \.\d+)
            (?: (?:[eE] | \s*[x×*·]\s*10\s*(?:\^|\*\*)\s*) (?P<power>[-+]?\d+) )?
        )\s*(?P<unit>.*)""",
    re.VERBOSE | re.ASCII | re.DOTALL,
)
_UNIT = re.compile(r"1?(?:[^\W\d]|[\s/*·()%]|\^\(?-?\d(?![\d.]|\)?\s*\^))*")
_LONGEST = 100


def in_plain_signs(text: str) -> str:
    """
    >>> in_plain_signs("10⁶ M⁻¹")
    '10^6 M^-1'
    """
    marked = _SUPERSCRIPTS.sub(lambda power: "^" + power[0], text)
    return re.sub("[−–‐]", "-", unicodedata.normalize("NFKC", marked))


def split_number(text: str, *, counted: bool = False) -> tuple[float, str]:
    """The number at the start of `text`, and whatever follows it.

    `counted` marks a number of things, for which `1,000` can only mean a thousand.

    >>> split_number("1.5×10⁸ /M/s"), split_number("1 000um")
    ((150000000.0, '/M/s'), (1000.0, 'um'))
    """
    plain = in_plain_signs(text.strip())
    match = _NUMBER.fullmatch(plain) if len(plain) <= _LONGEST else None
    if match is None:
        raise ValueError(f"{text[:_LONGEST]!r} is not a finite number")
    digits = _plain_digits(match["digits"] or "1", counted and not match["power"])
    value = float(f"{match['sign']}{digits}e{match['power'] or match['bare_power'] or 0}")
    if not math.isfinite(value):
        raise ValueError(f"{text!r} is not a finite number")
    return value, match["unit"]


def _plain_digits(typed: str, counted: bool) -> str:
    digits = re.sub("[ '’_]", "", typed)
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        if counted or "." in digits or digits.count(",") > 1:
            return digits.replace(",", "")
        raise ValueError(
            f"the comma in {typed!r} may be a decimal comma or a thousands separator "
            f"({digits.replace(',', '.')} or {digits.replace(',', '')}?)"
        )
    if "," in digits:
        raise ValueError(f"{typed!r} has a decimal comma, where a point is needed")
    if digits.count(".") > 1 or (counted and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits)):
        raise ValueError(f"the point in {typed!r} looks like a thousands separator; leave it out")
    return digits


def number(text: str, *, counted: bool = False) -> float:
    value, unit = split_number(text, counted=counted)
    if unit:
        raise ValueError(f"{text!r} is not a plain number")
    return value


def whole_number(text: str) -> int:
    value = number(text, counted=True)
    if not math.isclose(value, round(value), rel_tol=1e-12):
        raise ValueError(f"{text!r} is not a whole number")
    return round(value)


def fraction(text: str) -> float:
    """A plain number, or a percentage."""
    value, unit = split_number(text)
    return value / 100 if unit == "%" else number(text)


def quantity(text: str, unit: str) -> float:
    """The value of `text` in `unit`.

    >>> round(quantity("6e9 M-1 min-1", "1/M/s"))
    100000000
    """
    value, typed = split_number(text)
    if not typed:
        raise ValueError(f"{text!r} has no unit")
    if isinstance(factor := _factor(typed, unit), str):
        raise ValueError(factor)
    if not math.isfinite(converted := value * factor):
        raise ValueError(f"{text!r} is not a finite number of {unit}")
    return float(f"{converted:.14g}")


def in_molar_and_seconds(text: str) -> tuple[float, int]:
    """The value of `text` in molecules, molar and seconds, and the power of molar in its unit.

    >>> in_molar_and_seconds("6 nM/min")
    (1e-10, 1)
    """
    typed = split_number(text)[1]
    if not (units := _base_units(typed)):
        raise ValueError(f"{typed!r} is not a unit of molecules, concentration or time")
    if len(units) > 1:
        raise ValueError(f"{typed!r} could be read in two ways, so it needs brackets")
    return quantity(text, units[0][0]), units[0][1]


@cached_on_disk("units", ["quantities.py"], ["pint"])
def _base_units(typed: str) -> list[tuple[str, int]]:
    """For each reading that has one: the unit, and its power of molar."""
    found = set()
    for reading in _readings(typed):
        with suppress(ValueError):
            powers = _parse_unit(reading, typed).dimensionality
            molar, time = -powers.get("[length]", 0) / 3, powers.get("[time]", 0)
            molecules = powers.get("[substance]", 0) - molar
            if molar % 1 == 0 and set(powers) <= {"[length]", "[time]", "[substance]"}:
                found.add((f"M**{molar:g}*molecule**{molecules:g}*s**{time:g}", int(molar)))
    return sorted(found)


def is_unit(typed: str) -> bool:
    """Of molecules, concentration or time."""
    return bool(_base_units(typed))


def is_unit_of(typed: str, unit: str) -> bool:
    """Whether `typed` is a unit with the dimension of `unit`."""
    return bool(typed) and not isinstance(_factor(typed, unit), str)


@cached_on_disk("units", ["quantities.py"], ["pint"])
def _factor(typed: str, unit: str) -> float | str:
    """The factor, or why there is none. Kept, because loading Pint takes longer than compiling."""
    faults, registry = [], _registry()
    # Amounts may be in molecules or in moles, but a mole is never a plain number.
    is_amount = "[substance]" in registry.parse_units(unit).dimensionality or "molec" in typed
    for reading in _readings(typed):
        try:
            given = registry.Quantity(1.0, _parse_unit(reading, typed))
        except ValueError as fault:
            faults.append(str(fault))
            continue
        for power in (0, -1, 1) if is_amount else (0,):
            if (candidate := given * registry.N_A**power).is_compatible_with(unit):
                return float(candidate.to(unit).magnitude)
        faults.append(f"{typed!r} has the wrong dimension, {given.dimensionality}")
    return faults[0]


def as_text(value: Any) -> str:
    """A value from Python as a file would have it. A display format would round it."""
    plain = _plain(value)
    if isinstance(plain, list | dict | None):
        return json.dumps(plain, ensure_ascii=False)
    return str(plain).strip()


def _plain(value: Any) -> Any:
    if hasattr(value, "unit_items") and not getattr(value.magnitude, "shape", None):  # Pint's
        if value.unitless:
            return _plain(value.to("").magnitude)
        units = (unit if n == 1 else f"{unit}^{n:g}" for unit, n in value.unit_items())
        return f"{_plain(value.magnitude)} {'*'.join(units)}"
    if isinstance(value, Mapping):
        return {str(key): _plain(x) for key, x in value.items()}
    if isinstance(value, list | tuple) or getattr(value, "shape", None):
        return [_plain(x) for x in value]
    if type(value).__module__ == "numpy":
        return value.item()
    return value if isinstance(value, int | float | None) else str(value)


def _readings(typed: str) -> list[str]:
    """As chemists mean it: `Ms` is never a megasecond, and `1/M·s` may be per molar per second.

    No two readings have the same dimension, so the quantity that is wanted picks one.

    >>> _readings("nMs-1")
    ['(nM*s)-1', 'nM*s-1']
    """
    joined = r"(?<![^\W\d])([fpnuμm]?M)(s|sec|min|h|hr)(?![^\W\d])"
    together = re.sub(joined, r"(\1*\2)", typed)
    apart = re.sub(joined + r"(?=\s*[-^*])", r"\1*\2", typed)
    readings = [together, re.sub(joined, r"(\1*\2)", apart)]
    return list(dict.fromkeys([*readings, re.sub("/([^/]+)$", r"/(\1)", together)]))


def _parse_unit(reading: str, typed: str) -> Any:
    unit = re.sub(r"\s*(\^|\*\*)\s*", "^", reading)
    unit = re.sub(r"(?<=[^\W\d]|\))(-?\d)", r"^\1", unit)
    unit = "1" + unit if unit.startswith("/") else unit
    unknown = ValueError(f"{typed!r} is not a known unit (letter case matters in units)")
    if not _UNIT.fullmatch(unit):
        raise unknown
    try:
        parsed = _registry().parse_units(unit)
        # Neither degC, with its offset, nor a logarithmic unit converts by a factor.
        one, two = (_registry().Quantity(x, parsed).to_base_units().magnitude for x in (1.0, 2.0))
    except Exception:  # Pint's tokenizer raises many unrelated types
        raise unknown from None
    if not math.isclose(two, 2 * one):
        raise unknown
    return parsed


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
