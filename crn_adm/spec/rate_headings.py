"""What a heading in a lab's table says: the quantity, its unit, and whether it is an error.

A name that instruments use for two things is told by its unit: `kd (1/s)` is an off-rate, and
`KD (M)` a dissociation constant.
"""

import re
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from crn_adm import quantities
from crn_adm.spec.measurements import unit_size
from crn_adm.spec.table_cells import normalised, words
from crn_adm.spec.table_records import KnownHeader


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


@lru_cache(maxsize=1024)
def quantities_named(heading: str) -> tuple[Quantity, ...]:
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


def size_as(typed: str, quantity: Quantity) -> float | None:
    with suppress(ValueError):
        return unit_size(typed, quantity.unit) if typed else None
    return None


def _is_subheading(cell: str) -> bool:
    text = normalised(cell).strip("()[] ")
    if re.match(r"\d", text) and not re.match(r"1\s*/|10[-^]", text):
        return False
    is_statistic = all(_ERROR.fullmatch(x) or x in ("mean", "value") for x in words(text) or "?")
    return (
        is_statistic or bool(_FACTOR.fullmatch(text)) or any(size_as(text, x) for x in QUANTITIES)
    )


HEADER = KnownHeader(
    lambda cell: bool(quantities_named(cell)),
    _is_subheading,
    "no header names two of an on-rate, an off-rate, a Kd and a half-life. Head the columns like "
    "this: variant, kon (1/M/s), koff (1/s)",
)


def is_of_another_kind(heading: str) -> bool:
    """Such as a logarithm, a confidence limit, or one variant's rate over another's."""
    mentions = (re.findall(rf"(?i)(?:{x.pattern})\b.*?(?:/|$)", heading) for x in QUANTITIES)
    rest = re.sub(r"(?i)rel(\.|ative)? (?=err|s[de])", "", heading)
    return max(map(len, mentions)) > 1 or any(map(_NOT_READ.fullmatch, _words(rest)))


def names_error(heading: str) -> bool:
    return any(map(_ERROR.fullmatch, _words(heading)))


def names_only_error(heading: str) -> bool:
    """As `SD` does, and `Rmax SD` does not."""
    bare = _words(_BRACKETS.sub("", heading))
    return all(_ERROR.fullmatch(x) or x.isdigit() or x == "standard" for x in bare)


def is_factor(text: str) -> bool:
    """A power of ten by itself. `E3` may be a well."""
    return bool(_FACTOR.fullmatch(text)) and text[0] not in "eE"


def has_factor(text: str) -> bool:
    return bool(_SCALED.search(text))


def has_other_unit(heading: str) -> bool:
    """As `KA (1/M)`, the association constant, has for an on-rate."""
    typed = [x[1:-1].strip() for x in _BRACKETS.findall(heading)]
    units = [x for x in typed if re.search("[Ms]", x) and quantities.is_unit(x)]
    return bool(units) and not any(headed_units(heading, x) for x in quantities_named(heading))


def _words(text: str) -> list[str]:
    return words(re.sub(r"(?<=\b\w)\.(?=\w\b)", "", text))  # as in s.e.m.


def headed_units(heading: str, quantity: Quantity) -> dict[str, str]:
    """The units of this quantity in a heading, each with the text that gives it."""
    found = {x: x[1:-1].strip() for x in _BRACKETS.findall(heading)}
    outside = _BRACKETS.sub("", heading).strip()
    if name := _search(quantity, outside):
        tail = re.sub(r"(?i)^[\s_,:]*(in\b)?", "", typed := outside[name.end() :])
        tail = re.sub(r"(?<![a-z])per(?![a-z])", "/", tail).replace("_", " ").strip()
        found[typed] = tail if size_as(tail, quantity) else tail.lstrip("/ ")  # as in `Kd / nM`
    return {text: unit for text, unit in found.items() if size_as(unit, quantity)}
