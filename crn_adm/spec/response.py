"""`channel.response`: a table of concentration against time.

Once read, the numbers replace the file's name in the model's document. So a stored receiver or a
sweep's worker needs no file, and a sweep notices when the table has changed.
"""

import re
from typing import Any

import numpy as np

from crn_adm import quantities
from crn_adm.errors import suggest
from crn_adm.spec.document import Document
from crn_adm.spec.model import Model, Response
from crn_adm.spec.pulse_columns import Source, is_time_of_day, sources, unit_advice
from crn_adm.spec.spreadsheet import Sheet, read_sheet
from crn_adm.spec.table_cells import is_gap

KEY = ("channel", "response")
KEYS = ("file", "time", "concentration", "unit", "time_unit", "decimal", "sheet")
MAX_ROWS = 100_000
MAX_BYTES = 20_000_000
BASELINE_NOISE = 0.1  # of the peak: how far below zero a reading may be, and count as zero

_ARBITRARY = re.compile(r"(?i)|a\.?\s?u\.?|arb.*|rf?u|rlu|counts?|%|m?V|-")
_DECIMALS = {"": "", "point": ".", ".": ".", "comma": ",", ",": ","}
_EXPECTED = "expected a file's name, or a section like {file: run3.csv, time: t, concentration: c}"
_AS_SHAPE = "If it gives only the pulse's shape, give the peak as channel.bit1_concentration."


def responses(document: Document, ligands: list[str], peak: float | None) -> list[Response]:
    """Each ligand's pulse. A table in arbitrary units is scaled to a `peak` concentration."""
    channel = document.data["channel"]
    if not _is_read(channel["response"]):
        channel["response"] = _read(document, ligands, has_peak=peak is not None)
    try:
        table = channel["response"]
        name, is_molar = table["file"], table["unit"] == "M"
        pulses = {
            x["ligand"]: (_numbers(x.get("times", table["times"])), np.array(_numbers(x["values"])))
            for x in table["columns"]
        }
    except (KeyError, TypeError, ValueError, AttributeError):
        raise document.error(KEY, _EXPECTED) from None
    _check_level(document, name, is_molar, peak is not None)
    if missing := [x for x in ligands if x not in pulses and "" not in pulses]:
        raise document.error(KEY, f"{name} has no pulse for {missing[0]}. Add one.")
    scale = 1 if peak is None else peak / max(y.max() for _, y in pulses.values())
    found = {x: Response(t, tuple((scale * y).tolist())) for x, (t, y) in pulses.items()}
    return [found.get(x) or found[""] for x in ligands]


def as_asked(response: Any) -> Any:
    """The section that a user would write for this table, whether or not it has been read."""
    if _is_read(response):
        return response.get("asked") or {"file": response.get("file")}
    return {"file": response} if isinstance(response, str) else response


def complete_world_table(document: Document) -> None:
    """A world that names no file reads the design's, with its own choice of columns."""
    sections = [document.data.get("channel"), document.data.get("world")]
    sections[1] = sections[1].get("channel") if isinstance(sections[1], dict) else None
    known, met = (as_asked(x.get("response")) if isinstance(x, dict) else None for x in sections)
    if isinstance(known, dict) and isinstance(met, dict) and "file" not in met:
        sections[1]["response"] = known | met


def keep_world_table(document: Document, world: Model) -> None:
    """The world is made from a copy of the document, so its table has to be brought back."""
    channel = document.data["world"].get("channel")
    if isinstance(channel, dict) and "response" in channel:
        channel["response"] = world.document["channel"]["response"]


def _is_read(response: Any) -> bool:
    return isinstance(response, dict) and {"times", "columns"} <= response.keys()


def _numbers(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split()))


def _text(values: np.ndarray) -> str:
    return " ".join(f"{x:.12g}" for x in values.tolist())


def _check_level(
    document: Document, name: str, is_molar: bool, has_peak: bool, advice: str = "in its heading."
) -> None:
    if is_molar and has_peak:
        message = f"{name} gives concentrations, so the level is given twice. Remove this key."
        raise document.error(("channel", "bit1_concentration"), message)
    if not is_molar and not has_peak:
        raise document.error(KEY, f"{name} has no unit of concentration {advice} {_AS_SHAPE}")


def _asked(document: Document, ligands: list[str]) -> dict[str, Any]:
    """The user's keys, checked. `time` and `concentration` become lists of columns."""
    if not isinstance(given := as_asked(document.data["channel"]["response"]), dict):
        raise document.error(KEY, _EXPECTED)
    asked: dict[str, Any] = dict.fromkeys(KEYS, "") | {"time": [], "concentration": []}
    for key, value in given.items():
        if key not in KEYS:
            raise document.error((*KEY, key), f"unknown key. {suggest(key, KEYS)}")
        values = value if isinstance(value, list) and isinstance(asked[key], list) else [value]
        if key != "file" and not all(values):
            raise document.error((*KEY, key), "the value is missing. Add it, or remove the key.")
        if not all(isinstance(x, str) for x in values) or len(values) not in (1, len(ligands)):
            each = f", or a list of one for each of {', '.join(ligands)}"
            message = f"expected one value{each * isinstance(asked[key], list)}."
            raise document.error((*KEY, key), message)
        asked[key] = values if isinstance(asked[key], list) else value
    if asked["decimal"].lower() not in _DECIMALS:
        raise document.error((*KEY, "decimal"), suggest(asked["decimal"], ["comma", "point"]))
    for key, unit, other in [
        ("unit", "nM", _ARBITRARY.pattern),
        ("time_unit", "s", "|hh:mm|mm:ss"),
    ]:
        if not re.fullmatch(other, asked[key]):
            try:
                quantities.quantity(f"1 {asked[key]}", unit)
            except ValueError as error:
                raise document.error((*KEY, key), f"{error}. Write it like this: {unit}") from None
    return asked


def _read(document: Document, ligands: list[str], *, has_peak: bool) -> dict[str, Any]:
    given, asked = document.data["channel"]["response"], _asked(document, ligands)
    where = (*KEY, "file") if isinstance(given, dict) else KEY
    path = document.file_at(where, asked["file"], "pulse.csv")
    sheet = read_sheet(
        path,
        MAX_BYTES,
        MAX_ROWS,
        key=document.key_name(KEY),
        decimal=_DECIMALS[asked["decimal"].lower()],
        sheet=asked["sheet"],
    )
    found = sources(sheet, ligands, asked["time"], asked["concentration"])
    is_molar = not all(_ARBITRARY.fullmatch(asked["unit"] or sheet.unit(x.level)) for x in found)
    if not is_molar and any(sheet.is_in(x.level, "M") for x in found):
        raise document.error((*KEY, "unit"), f"{path.name} gives concentrations. Remove this key.")
    _check_level(document, path.name, is_molar, has_peak, unit_advice(found[0]))

    columns, lines, doubtful = [], [], False
    for source in found:
        kept, times, note = _times(source, asked["time_unit"])
        levels, more = _levels(kept, source.level, asked["unit"] if is_molar else None)
        order = np.argsort(times)
        columns.append(
            {"ligand": source.ligand, "values": _text(levels[order]), "times": _text(times[order])}
        )
        unit = "clock time" if sheet.is_clock(source.time) else ""
        peak = f"{levels.max() * 1e9:.4g} nM" if is_molar else f"{levels.max():.4g}"
        lines.append(
            f"{source.ligand}{': ' * bool(source.ligand)}time from {sheet.label(source.time)} in "
            f"{unit or asked['time_unit'] or sheet.unit(source.time)}{note}, concentration from "
            f"{sheet.label(source.level)} in "
            f"{asked['unit'] or sheet.unit(source.level) or 'arbitrary units'}{more}; "
            f"{kept.rows_read()}; peak {peak} at {times[levels.argmax()]:.4g} s"
        )
        doubtful |= bool(note or more or kept.lacks_rows)
    sheet.report(". ".join(lines), [i for x in found for i in (x.time, x.level)], doubtful=doubtful)

    shared = columns[0]["times"]
    columns = [{k: x[k] for k in x if (k, x[k]) != ("times", shared)} for x in columns]
    table = {"file": path.name, "unit": "M" * is_molar, "times": shared, "columns": columns}
    return table | ({"asked": given} if isinstance(given, dict) else {})


def _times(source: Source, unit: str) -> tuple[Sheet, np.ndarray, str]:
    """The rows of a pulse, their times in seconds, and anything that the user should know."""
    _, sheet, clock, level = source
    # A pulse may be shorter than one beside it.
    pairs = zip(sheet.columns[clock], sheet.columns[level], strict=True)
    is_beside = source.ligand and any(map(is_gap, sheet.columns[clock][-1:]))
    sheet = sheet.keeping(any(x) or not is_beside for x in pairs)
    timed = sheet.filled([clock])
    if not (unit or sheet.unit(clock) or sheet.is_clock(clock)):
        message = f"has no unit. Head it like this: time (s). Or give {sheet.key}.time_unit: s"
        raise sheet.error(message, None, clock)
    start, note = 0.0, ""
    if is_time_of_day(timed, clock, unit):
        first = int((times := timed.quantities(clock, "s", unit)).argmin())
        start = times[first]
        note = f", with the first ({timed.columns[clock][first]}) taken as the release"
    sheet = sheet.filled([clock, level])
    times = sheet.quantities(clock, "s", unit) if len(sheet) else np.zeros(0)
    times = np.round(times - start, 6) if start else times
    order = np.argsort(times, kind="stable")
    if len(same := np.flatnonzero(np.diff(times[order]) == 0)):
        row, first = int(order[same[0] + 1]), sheet.lines[order[same[0]]]
        message = f"this time is also on line {first}. Keep one pulse, with one row for each time."
        raise sheet.error(message, row, clock)
    if len(set(np.sign(np.diff(times)))) > 1:
        note += ", out of order (so check that the rows are one pulse)"
    # Before the release, an instrument records its baseline.
    sheet = sheet.keeping(times >= 0, "before the release")
    if len(sheet) < 3:
        raise sheet.error("a pulse needs 3 or more rows, with times that count from the release.")
    return sheet, times[times >= 0], note


def _levels(sheet: Sheet, column: int, unit: str | None) -> tuple[np.ndarray, str]:
    """In M or, with no `unit`, as they stand; and anything that the user should know."""
    is_molar = unit is not None
    levels = sheet.numbers(column) if unit is None else sheet.quantities(column, "M", unit)
    peak, lowest = levels.max(), int(levels.argmin())
    if not (1e-18 <= peak <= 10 if is_molar else peak > 0):
        message = f"the peak is {peak:g}{' M' * is_molar}. Check the column and its unit."
        raise sheet.error(message, int(levels.argmax()), column)
    if levels.min() < -BASELINE_NOISE * peak:
        raise sheet.error("this is far below zero. Correct the baseline.", lowest, column)
    note = f", with readings below zero (as on line {sheet.lines[lowest]}) counted as 0"
    return np.asarray(np.maximum(levels, 0)), note if levels.min() < -1e-6 * peak else ""
