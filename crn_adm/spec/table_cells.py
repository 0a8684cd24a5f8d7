"""What one cell of a table holds: a number, a clock time, a gap, or a heading with its unit."""

import re
import unicodedata
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from crn_adm import quantities

DAY_S = 86_400
CLOCK = re.compile(
    r"(?i)(?:(?P<days>\d+)(?: days?,? |[.:](?=\d+:\d\d:))"
    r"|(?P<date>\d{1,4}[-/.]\d\d?[-/.]\d{1,4})[ T]+)?"
    r"(?P<time>\d{1,4}(?::\d\d){1,2}(?:[.,]\d+)?)\s*(?P<half>[ap]m)?(?:Z|[-+]\d\d:?\d\d)?"
)
PLUS_MINUS = re.compile(r"\s*(?:±|\+/-)\s*[\d.,]+(?:[eE][-+]?\d+)?(?:\s*%)?")

_NUMBER = re.compile(
    r"(?i)[-+−–]?(?:\d{1,3}(?:\s\d{3})+|\d+|(?=\.\d))(?:[.,'’]\d+)*\.?"
    r"(?:e[-+−]?\d+|\s*[x×]\s*10[-^⁻\d⁰¹²³⁴⁵⁶⁷⁸⁹]+)?"
    rf"(?:{PLUS_MINUS.pattern})?(?:\s*[^\W\d]{{1,9}}(?:/\w+)?)?|true|false"
)
_GAP = re.compile(
    r"(?i)|[-–—]+|#?n[./]?a\.?|<na>|na[nt]|n\.?d\.?|null|none|#(div/0|value|num|ref)!|#nv"
)
_UNIT = r"(?:[fpnuµμm]?(?:s|M|mol/.+)|m?secs?|seconds?|mins?|minutes?|h|hrs?|hours?|a\.?u\.?|RF?U)"
_UNIT_CELL = re.compile(
    rf"-|[(\[].*[)\]]|{_UNIT}|[FPNUM]M|MS|SEC|MIN|°C|%|#|0/1|[hms]+(:[ms]+)+"
    r"|(?i:units?|counts?|bits?|ticks?|molecules?|number|bool(ean)?|int(eger)?)"
)
_HEADINGS = [
    re.compile(pattern)
    for pattern in (
        r"(?P<name>.*?)\s*[(\[](?P<unit>(?:[^()\[\]]|\([^()]*\))*)[)\]](?:\.\d+)?",
        rf"(?P<name>.*?)\s*[(\[](?P<unit>{_UNIT})[)\]](?P<rest>.+)",
        rf"(?P<name>.*?)\.+(?P<unit>{_UNIT})\.(?:\.\d+)?",  # as R rewrites brackets
        rf"(?P<name>.*?)(?:\s*[/,]\s*|\sin\s+|[_.\s]+)(?P<unit>{_UNIT})",
        r"(?i)(?P<name>time|conc[a-z]*)_(?P<unit>m?s|sec|min|h|[fpnum]m)",
    )
]


class Heading(NamedTuple):
    text: str = ""
    name: str = ""
    unit: str = ""


@lru_cache(maxsize=10_000)
def is_number(cell: str) -> bool:
    """A number, perhaps with its unit, or a clock time."""
    return len(cell) < 100 and bool(_NUMBER.fullmatch(cell) or CLOCK.fullmatch(cell))


def is_gap(cell: str) -> bool:
    """Empty, or a word with which a program marks a missing value."""
    return len(cell) < 10 and bool(_GAP.fullmatch(cell))


def is_unit(cell: str) -> bool:
    """Whether this could stand in a row of units."""
    return bool(_UNIT_CELL.fullmatch(cell))


def normalised(cell: str) -> str:
    """With single spaces, and with powers and minus signs as a keyboard has them."""
    return " ".join(quantities.in_plain_signs(cell[:200]).split())


def heading(cell: str, unit_cell: str = "") -> Heading:
    """A column's name and unit, from its heading and from the row of units, if there is one.

    >>> heading("[L] (nM)")[1:], heading("time..s.")[1:], heading("conc", "[uM]")[1:]
    (('[L]', 'nM'), ('time', 's'), ('conc', 'uM'))
    """
    name = text = " ".join(unicodedata.normalize("NFKC", cell[:200]).split())
    own = text if re.fullmatch(_UNIT, text) else ""
    if re.fullmatch(r"Unnamed: \d+", text):  # pandas' name for an index that it has read back
        return Heading(text)
    if match := next(filter(None, (x.fullmatch(text) for x in _HEADINGS)), None):
        name, own = match["name"] + match.groupdict().get("rest", ""), match["unit"].strip()
        if not name and not re.fullmatch(_UNIT, own):  # `[L]` is the concentration of L
            name, own = text, ""
    if re.match("(?i)conc", name) and re.fullmatch("[fpnuμm]m", own):  # put in lower case by a tool
        own = own[0] + "M"
    below = unicodedata.normalize("NFKC", unit_cell).strip("()[] ").strip("-")
    return Heading(text, name, " or ".join(dict.fromkeys(filter(None, [own, below]))))


def words(text: str) -> list[str]:
    """
    >>> words("meanSD_of L1")
    ['mean', 'sd', 'of', 'l', '1']
    """
    return re.findall(r"[^\W\d_]+|\d+|[±#]", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold())


def plain(name: str) -> str:
    """Letter case, spaces and underscores do not tell two columns apart."""
    return re.sub(r"[\s_.-]+", "", unicodedata.normalize("NFKC", name)).casefold()


def size_of(typed: str, unit: str) -> float:
    """Instruments write headings in capitals, where S can only be seconds and NM only nM."""
    if re.match(r"(?!1\s*/)\d", typed):  # or `100 nM` would follow the 1 below as its thousands
        raise ValueError(f"{typed!r} is a number of units, and not a unit")
    joined = typed.replace(" ", "")
    for spelling in (joined.lower(), joined[:-1].lower() + joined[-1]) if typed.isupper() else ():
        if quantities.is_unit_of(spelling, unit):
            return quantities.quantity(f"1 {spelling}", unit)
    return quantities.quantity(f"1 {typed}", unit)


def clock_seconds(cell: str, unit: str) -> float:
    """From midnight, if it has no date. `unit` tells minutes and seconds from hours and minutes.

    >>> clock_seconds("01:02:03.5", ""), clock_seconds("02:03", "mm:ss"), clock_seconds("2:03", "h")
    (3723.5, 123.0, 7380.0)
    """
    if not (match := CLOCK.fullmatch(cell)):
        raise ValueError(f"{cell[:40]!r} is not a clock time, as the others in its column are")
    parts = [float(x) for x in match["time"].replace(",", ".").split(":")]
    if len(parts) == 2:
        if match["half"] or match["date"] or re.match("(?i)h", unit):
            parts = [*parts, 0]
        elif re.match("(?i)m+:|min", unit) or not match["time"].replace(":", "").isdigit():
            parts = [0, *parts]
        else:
            raise ValueError(
                f"{cell!r} may be minutes and seconds, or hours and minutes. Head the column with "
                "(mm:ss) or (hh:mm), or give that as time_unit"
            )
    hours, minutes, seconds = parts
    if match["half"]:
        hours = hours % 12 + 12 * (match["half"].lower() == "pm")
    seconds += DAY_S * int(match["days"] or 0) + 3600 * hours + 60 * minutes
    if re.match(r"\d{4}", match["date"] or ""):
        day = datetime.strptime(re.sub("[/.]", "-", match["date"]), "%Y-%m-%d")
        seconds += DAY_S * (day - datetime(1970, 1, 1)).days
    return seconds
