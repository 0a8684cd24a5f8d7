"""Reactions as chemists write them: `2 A + B <-> C`, with units on the rates.

Every fault is a ValueError that ends with its remedy. The caller adds where it was typed.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Container, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from crn_adm import quantities
from crn_adm.network.reactions import AVOGADRO, MAX_COUNT, Side, molar_unit

MAX_ORDER = 12
MAX_COEFFICIENT = 1_000_000
OWN = "added"  # the motif of a reaction that no compiler made

_ARROW = re.compile(r"(<[-=–−]{1,3}>|[⇌⇋⇄⇆↔⟷⇔⟺])|(<[-=–−]{1,2}|[←⟵])|[-=–−]{1,3}>|[→⟶⇒⟹➔➝➞⇀]")
_LABEL = re.compile(r"\s*(?:([^\W\d][\w .-]{0,99}|\d+)\s*:|\(\w+\)|\d+[.)]\s)")
_NAME = r"[A-Za-z_][A-Za-z0-9_]{0,99}"
_TERM = re.compile(rf"(?:([1-9]\d{{0,9}})\s*[*·×]?\s*)?({_NAME})")
_NOTHING = ("", "0", "∅", "Ø")
_NAMING = "A name has letters, digits and _, and does not start with a digit."


class Equation(NamedTuple):
    left: Side
    right: Side
    reversible: bool


def equation(text: str) -> Equation:
    """
    >>> equation("A + 2B + A ⇌ 0")
    Equation(left=(('A', 2), ('B', 2)), right=(), reversible=True)
    """
    parts = _ARROW.split(unicodedata.normalize("NFKC", labelled(text)[1]))
    if len(parts) != 4:
        raise ValueError(f"{text[:100]!r} needs one arrow. Write it like A + B -> C, or 2 A <-> B.")
    left, both_ways, backwards, right = parts
    if backwards:
        left, right = right, left
    return Equation(_side(left), _side(right), bool(both_ways))


def labelled(text: str) -> tuple[str, str]:
    """The label before a reaction, if it can serve as the reaction's id, and the rest.

    >>> labelled("bind: A + B -> C"), labelled("(1) A -> B")
    (('bind', ' A + B -> C'), ('', ' A -> B'))
    """
    if not (found := _LABEL.match(text)):
        return "", text
    id = re.sub(r"[ .-]+", "_", (found[1] or "").strip())
    return id if re.fullmatch(_NAME, id) else "", text[found.end() :]


def has_arrow(text: str) -> bool:
    return bool(_ARROW.search(text))


def terms(text: str) -> Iterator[str]:
    """Each species in a reaction's equation, with its coefficient, as it was typed."""
    for side in _ARROW.split(unicodedata.normalize("NFKC", _parts(text)[0]))[::3]:
        yield from map(str.strip, side.split("+"))


def plainly_named(text: str) -> set[str]:
    """The species in a reaction whose names no digit touches."""
    found = (_TERM.fullmatch(term) for term in terms(text))
    return {x[2] for x in found if x and x[0] != f"{x[1]}{x[2]}"}


def check_coefficients(text: str, known: Container[str]) -> Iterator[str]:
    """`5HTP` may be five of HTP, or a name. It is the former if HTP is `known` from elsewhere.

    Otherwise it is refused, except that `3B` is taken as a count, and `2GFP` too, with a warning.
    """
    for term in terms(text):
        if not (found := _TERM.fullmatch(term)) or found[2] in known:
            continue
        count, id = found[1], found[2]
        remedy = f"Write '{count} {id}' for a count, or a name such as _{term} for one species."
        if term != f"{count}{id}" or len(term) == 2:
            continue
        if count != "2":
            raise ValueError(f"{term} may be {count} of {id}, or one species. {remedy}")
        yield f"{term} is read as 2 of {id}. {remedy}"


def _side(text: str) -> Side:
    side: Counter[str] = Counter()
    for term in [] if text.strip() in _NOTHING else text.split("+"):
        if not (found := _TERM.fullmatch(term.strip())):
            raise ValueError(
                f"{term.strip()[:100]!r} is not a species, or a count and a species. {_NAMING}"
            )
        side[found[2]] += int(found[1] or 1)
    if max(side.values(), default=0) > MAX_COEFFICIENT:
        raise ValueError(f"a coefficient is past the limit of {MAX_COEFFICIENT:,}. Use less.")
    return tuple(side.items())


def name(text: str, what: str = "a species") -> str:
    if not re.fullmatch(_NAME, text):
        raise ValueError(f"{text[:100]!r} cannot name {what}. {_NAMING}")
    return text


def _parts(line: str) -> tuple[str, list[str]]:
    """The equation, and the rates that stand before or after it."""
    line = labelled(line)[1].strip().rstrip(",;")
    if not (arrow := _ARROW.search(line)):
        return line.partition(",")[0], []
    start = max(line.rfind(mark, 0, arrow.start()) for mark in ",;:") + 1
    text, *after = re.split("[,;]", line[start:], maxsplit=1)
    before = [line[: start - 1].strip()] if start else []
    if before and after:
        raise ValueError("there is text on both sides of the equation. Put the rates after it.")
    listed = [re.sub(r"^\((.*,.*)\)$", r"\1", x.strip()) for x in before + after]
    return text, [x for part in listed for x in _split_rates(part)]


def _split_rates(text: str) -> list[str]:
    """At commas and semicolons, but not in 1,000 or in a function's brackets."""
    pieces = [""]
    for piece in re.split(r"(;|,(?!\d)|(?<!\d),)", text):
        if piece in (",", ";") and pieces[-1].count("(") <= pieces[-1].count(")"):
            pieces.append("")
        else:
            pieces[-1] += piece
    return pieces


def one_line(line: str) -> tuple[Equation, list[str]]:
    """`equation, rate`, or `equation, rate, reverse rate`. The rates may come first instead."""
    text, rates = _parts(line)
    found = equation(text)
    if len(rates) != 1 + found.reversible:
        example = "A <-> B, 2 /s, 0.5 /s" if found.reversible else "A -> B, 2 /s"
        raise ValueError(
            f"this arrow takes {1 + found.reversible} rate(s). Write it like this: {example}"
        )
    return found, [x.strip() for x in rates]


def rate_constant(rate: str, order: int, litres: float | None) -> float:
    """A rate in /s is per molecule, or per pair of them. A molar one needs the volume.

    >>> rate_constant("6.02214076e8 /M/s", 2, 1e-15)
    1.0
    """
    molar = molar_unit(order) if order else "M/s"
    try:
        typed, unit = quantities.split_number(rate)[1], f"M**{1 - order}/s"
        counted = [
            x for x in ("1/s", f"molecule**{1 - order}/s") if quantities.is_unit_of(typed, x)
        ]
        value, is_molar = quantities.quantity(rate, (*counted, unit)[0]), not counted
    except ValueError as error:
        units = " or ".join(dict.fromkeys(["/s", molar]))
        raise ValueError(f"{error}. With {order} reactant(s), give the rate in {units}.") from None
    if value < 0:
        raise ValueError(f"{rate} is negative. Give a rate of zero or more.")
    return float(f"{value * _per_molar(rate, litres) ** (1 - order):.14g}") if is_molar else value


def has_unit(text: str) -> bool:
    """Whether it is a number with a unit."""
    try:
        return quantities.split_number(text)[1] not in ("", "%")
    except ValueError:
        return False


def parameter(text: str, litres: float | None) -> float:
    """In molecules and seconds, from any unit that is made of those and of molarity.

    >>> parameter("2", None), parameter("6 /min", None), round(parameter("50 nM", 1e-15))
    (2.0, 0.1, 30)
    """
    try:
        if quantities.split_number(text)[1] in ("", "%"):
            return quantities.fraction(text)
        value, molarity = quantities.in_molar_and_seconds(text)
    except ValueError as error:
        raise ValueError(
            f"{error}. Give a number, with a unit such as /min or nM if it needs one."
        ) from None
    return float(f"{value * _per_molar(text, litres) ** molarity:.14g}") if molarity else value


def amount(text: str, litres: float | None) -> int:
    """Molecules, from their number or their concentration."""
    try:
        if is_molar := _unit_of_amount(text) not in ("", "molecule", "molecules"):
            given = quantities.quantity(text, "M")
        else:
            given = quantities.whole_number(text.removesuffix("s").removesuffix("molecule"))
    except ValueError as error:
        raise ValueError(
            f"{error}. Give molecules, like 100, or a concentration, like 5 nM."
        ) from None
    count = given * _per_molar(text, litres) if is_molar else given
    if not 0 <= count <= MAX_COUNT or 0 < count <= 0.5:
        raise ValueError(f"{text} is {count:.3g} molecules. Give 0, or 1 to {MAX_COUNT:.0e}.")
    return round(count)


def _unit_of_amount(text: str) -> str:
    try:
        return quantities.split_number(text)[1]  # as in 1.250 nM
    except ValueError:
        return quantities.split_number(text, counted=True)[1]  # as in 1,250


def rounding(text: str, litres: float | None) -> Iterator[str]:
    """A warning, if whole molecules are over 1% from the concentration that `amount` was given."""
    if quantities.is_unit_of(_unit_of_amount(text), "M"):
        exact = quantities.quantity(text, "M") * _per_molar(text, litres)
        whole = amount(text, litres)
        if abs(whole - exact) > exact / 100:
            yield f"{text} is {exact:.3g} molecules, which is rounded to {whole}."


def volume(text: str) -> float:
    """In litres."""
    try:
        if not 1e-24 <= (litres := quantities.quantity(text, "L")) <= 1e3:
            raise ValueError(f"{text} is outside the limits, 1e-24 to 1000 L")
    except ValueError as error:
        raise ValueError(f"{error}. Write it like this: 1 fL") from None
    return litres


def _per_molar(text: str, litres: float | None) -> float:
    if litres is None:
        raise ValueError(f"{text} is in molar units, so it needs a volume. Give one, such as 1 fL.")
    return AVOGADRO * litres


def nearest(word: str, names: list[str]) -> str:
    """
    >>> nearest("GPF", ["bit1_on", "GFP"]), nearest("X", ["GFP"])
    ("Did you mean 'GFP'? ", '')
    """
    folded = {name.lower(): name for name in names}
    return "".join(
        f"Did you mean {folded[x]!r}? " for x in get_close_matches(word.lower(), folded, 1)
    )


def only_set(id: str, names: list[str]) -> str:
    """The warning for a species that only an event has, unless it is nearly another name."""
    if guess := nearest(id, [name for name in names if name != id]):
        raise ValueError(
            f"nothing else uses {id}. {guess}Correct it, or give it a starting amount."
        )
    return f"{id} is taken for a new species, although no reaction or formula uses it."


def unknown_species(id: str, names: list[str]) -> str:
    guess = nearest(id, [name for name in names if name != id])
    return f"nothing makes {id}, and it has no starting amount. {guess}Correct it, or give it one."
