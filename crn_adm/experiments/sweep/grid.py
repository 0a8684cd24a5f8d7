"""The points of a sweep, from `--vary key.path=values` or from the paper."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import product

import numpy as np

from crn_adm import quantities
from crn_adm.errors import InputError, warn
from crn_adm.spec.document import normal_key

MAX_POINTS = 10_000

Point = dict[str, str]
"""The overrides that make one point."""

PAPER_DEFAULTS = {
    "receiver.receptors": "1000",
    "ligands.similarity": "5",
    "ligands.count": "5",
    "transmitter.ratio": "5",
}
PAPER_STUDIES = {
    "receiver.receptors": (100, 250, 500, 1000, 2000, 5000),
    "ligands.similarity": (2, 3, 4, 5, 8, 10),
    "ligands.count": (2, 3, 4, 5, 6, 8, 10),
    "transmitter.ratio": (2, 3, 4, 5, 10),
}

_WHOLE_KEYS = {"receptors", "steps_per_bin", "count", "pilots", "pilot_every", "zones"}
_TABLE_KEY = re.compile(r"\b(channel\.response|receiver\.training)\b")
_RANGE = re.compile(
    r"(?P<low>[-+−]?\.?\d[^:]*?)\s*\.\.\s*(?P<high>[^:]+?)"
    r"(?:\s*:\s*(?P<count>\d{1,9})(?:\s*:\s*(?P<scale>log|lin))?\s*(?P<unit>[^:]*))?",
    re.IGNORECASE,
)
_EXAMPLES = "Write a list (2,3,5 or 10,20 um), a range (2..8 or 10..30:5 um), or 100..5000:6:log."


def paper_points() -> list[Point]:
    """Each study moves one key from the paper's operating point, which they all share."""
    moves: list[Point] = [{}]
    moves += [
        {key: str(value)}
        for key, values in PAPER_STUDIES.items()
        for value in values
        if str(value) != PAPER_DEFAULTS[key]
    ]
    return [
        PAPER_DEFAULTS | move | {"receiver.detector": d}
        for d in ("moments", "feedback")
        for move in moves
    ]


def grid_points(vary: Mapping[str, str | Iterable[object]]) -> list[Point]:
    """Every combination, with the last key changing fastest."""
    axes = {}
    for typed, given in vary.items():
        key = normal_key(typed)
        try:
            values = (
                parse_values(key, given)
                if isinstance(given, str)
                else list(map(quantities.as_text, given))
            )
        except ValueError as error:
            raise InputError(f"--vary {key}={given}: {error}. {_EXAMPLES}") from None
        if key in axes or not values:
            raise InputError(f"--vary {key}: give each key once, with its values. {_EXAMPLES}")
        if repeated := [value for value, n in Counter(values).items() if n > 1]:
            warn([f"--vary {key}: a repeated value is run only once ({', '.join(repeated[:5])})."])
        axes[key] = list(dict.fromkeys(values))
    if (size := math.prod(map(len, axes.values()))) > MAX_POINTS:
        raise InputError(
            f"--vary: that is {size:,} points, past the limit of {MAX_POINTS:,}. Use fewer."
        )
    return [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]


def with_other_tables(points: Iterable[Point]) -> list[Point]:
    """One point for each way in which the points name a table to be read."""
    ways: dict[tuple[str, ...], Point] = {}
    for point in points:
        if way := tuple(x for key, x in point.items() if _TABLE_KEY.search(key)):
            ways.setdefault(way, point)
    return list(ways.values())


def parse_values(key: str, text: str) -> list[str]:
    """
    >>> parse_values("channel.distance", "10, 15, 20 um")
    ['10 um', '15 um', '20 um']
    >>> parse_values("receiver.receptors", "10..1000:5:log")
    ['10', '32', '100', '316', '1000']
    """
    if match := _RANGE.fullmatch(text.strip()):
        return _range(key, match)
    items = [item.strip() for item in text.split(",")]
    if any(not item or ":" in item or re.match(r"0\d", item) for item in items):
        raise ValueError("this is not a list of values; commas separate values, never digits")
    numbers = [number_and_unit(item) for item in items]
    if numbers[-1] and numbers[-1][1]:  # a unit at the end serves the bare numbers before it
        units = list(dict.fromkeys(n[1] for n in numbers if n))
        if "" in units and len(units) > 2:
            named = " or ".join(filter(None, units))
            raise ValueError(f"a bare number may be in {named}; give each value its unit")
        return [
            f"{x} {numbers[-1][1]}" if n and not n[1] else x
            for x, n in zip(items, numbers, strict=True)
        ]
    return items


def _range(key: str, match: re.Match[str]) -> list[str]:
    (low, low_unit), (high, high_unit) = (
        quantities.split_number(match[end]) for end in ("low", "high")
    )
    if len(units := {low_unit, high_unit, match["unit"] or ""} - {""}) > 1:
        raise ValueError("the ends of a range need the same unit")
    if match["count"] is None and (low % 1 or high % 1):
        raise ValueError("a range that is not of whole numbers needs a count of points")
    count = int(match["count"] or abs(high - low) + 1)
    if not 2 <= count <= MAX_POINTS:
        raise ValueError(f"a range has 2 to {MAX_POINTS:,} points")
    logarithmic = (match["scale"] or "").lower() == "log"
    if logarithmic and min(low, high) <= 0:
        raise ValueError("a log range needs positive ends")
    values = (np.geomspace if logarithmic else np.linspace)(low, high, count)
    values = np.rint(values) if key.rpartition(".")[2] in _WHOLE_KEYS else values
    return [" ".join([f"{value:.8g}", *units]) for value in values]


def number_and_unit(text: str) -> tuple[float, str] | None:
    try:
        return quantities.split_number(text)
    except ValueError:
        return None
