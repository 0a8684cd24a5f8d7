"""`channel.response`: a table of concentration against time.

Once read, the numbers replace the file's name in the model's document. So a stored receiver or a
sweep's worker needs no file, and a sweep notices when the table has changed.
"""

import re
from pathlib import Path
from typing import Any

import numpy as np

from crn_adm import quantities
from crn_adm.errors import warn
from crn_adm.spec.document import Document
from crn_adm.spec.model import Model, Response
from crn_adm.spec.spreadsheet import Sheet, read_sheet

KEY = ("channel", "response")
MAX_ROWS = 100_000
MAX_BYTES = 20_000_000
BASELINE_NOISE = 0.1  # of the peak: how far below zero a reading may be, and count as zero

_ARBITRARY = re.compile(r"(?i)|a\.?\s?u\.?|arb.*|rfu|counts?|%|m?V|-")


def responses(document: Document, ligands: list[str], peak: float | None) -> list[Response]:
    """Each ligand's pulse. A table in arbitrary units is scaled to a `peak` concentration."""
    channel = document.data["channel"]
    if isinstance(channel["response"], str):
        channel["response"] = _read(document.file_at(KEY, "pulse.csv"), ligands)
    try:
        table = channel["response"]
        times, name, is_molar = _numbers(table["times"]), table["file"], table["unit"] == "M"
        columns = {x["ligand"]: np.array(_numbers(x["values"])) for x in table["columns"]}
    except (KeyError, TypeError, ValueError, AttributeError):
        raise document.error(KEY, "expected a file's name, like this: pulse.csv") from None
    if is_molar and peak is not None:
        message = f"{name} gives concentrations, so the level is given twice. Remove this key."
        raise document.error(("channel", "bit1_concentration"), message)
    if not is_molar and peak is None:
        raise document.error(
            KEY,
            f"{name} has no unit of concentration. Head the column like this: concentration (nM). "
            "If it gives only the pulse's shape, give the peak as channel.bit1_concentration.",
        )
    if missing := [x for x in ligands if x not in columns and "" not in columns]:
        raise document.error(KEY, f"{name} has no column for {missing[0]}. Add one.")
    scale = 1 if peak is None else peak / max(x.max() for x in columns.values())
    found = {x: Response(times, tuple((scale * y).tolist())) for x, y in columns.items()}
    return [found.get(x) or found[""] for x in ligands]


def keep_world_table(document: Document, world: Model) -> None:
    """The world is made from a copy of the document, so its table has to be brought back."""
    channel = document.data["world"].get("channel")
    if isinstance(channel, dict) and "response" in channel:
        channel["response"] = world.document["channel"]["response"]


def _numbers(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split()))


def _read(path: Path, ligands: list[str]) -> dict[str, Any]:
    sheet = read_sheet(path, MAX_BYTES)
    if len(sheet) > MAX_ROWS:
        raise sheet.error(f"the table has {len(sheet):,} rows. Thin it to {MAX_ROWS:,} or fewer.")
    clock = _time_column(sheet)
    times = sheet.quantities(clock, "s")
    order = np.argsort(times, kind="stable")
    if len(same := np.flatnonzero(np.diff(times[order]) == 0)):
        row, first = int(order[same[0] + 1]), sheet.lines[order[same[0]]]
        message = f"this time is also on line {first}. Keep one pulse, with one row for each time."
        raise sheet.error(message, row, clock)
    order = order[times[order] >= 0]  # before the release, an instrument records its baseline
    if len(order) < 3:
        raise sheet.error("a pulse needs 3 or more rows, with times that count from the release.")

    chosen = _level_columns(sheet, clock, ligands)
    is_molar = not all(_is_arbitrary(sheet, i) for i in chosen.values())
    columns = [
        {"ligand": x, "values": _text(_levels(sheet, i, order, is_molar))}
        for x, i in chosen.items()
    ]
    unit = "M" if is_molar else ""
    return {"file": path.name, "unit": unit, "times": _text(times[order]), "columns": columns}


def _text(values: np.ndarray) -> str:
    return " ".join(f"{x:.12g}" for x in values.tolist())


def _is_in(unit: str, typed: str) -> bool:
    try:
        quantities.quantity(f"1 {typed}", unit)
    except ValueError:
        return False
    return True


def _is_arbitrary(sheet: Sheet, column: int) -> bool:
    has_own_units = any(x[-1:].isalpha() for x in sheet.columns[column])
    return bool(_ARBITRARY.fullmatch(sheet.units[column])) and not has_own_units


def _time_column(sheet: Sheet) -> int:
    by_unit = (i for i in sheet.numeric if _is_in("s", sheet.units[i]))
    by_name = (i for i in sheet.numeric if sheet.names[i].lower() in ("t", "time"))
    return next(by_unit, next(by_name, sheet.numeric[0]))


def _level_columns(sheet: Sheet, clock: int, ligands: list[str]) -> dict[str, int]:
    """By ligand, or under "" if one column serves them all."""
    others = [i for i in sheet.numeric if i != clock]
    others = [i for i in others if sheet.names[i] or sheet.units[i]] or others
    named = {x: i for x in ligands if (i := sheet.find(x)) is not None and i != clock}
    if len(named) == len(ligands):
        return named
    others = [i for i in others if _is_in("M", sheet.units[i])] or others
    if len(others) > 1 or named:
        raise sheet.error(
            "it is not clear which column is which ligand's concentration. Keep one column for "
            f"them all, or name one for each of: {', '.join(ligands)}."
        )
    return {"": others[0]}


def _levels(sheet: Sheet, column: int, order: np.ndarray, is_molar: bool) -> np.ndarray:
    levels = (sheet.quantities(column, "M") if is_molar else sheet.numbers(column))[order]
    peak, lowest = levels.max(), int(order[levels.argmin()])
    if not (1e-18 <= peak <= 10 if is_molar else peak > 0):
        message = f"the peak is {peak:g}{' M' * is_molar}. Check the column and its unit."
        raise sheet.error(message, int(order[levels.argmax()]), column)
    if levels.min() < -BASELINE_NOISE * peak:
        raise sheet.error("this is far below zero. Correct the baseline.", lowest, column)
    if levels.min() < -1e-6 * peak:
        warn([str(sheet.error("readings below zero, such as this, count as 0.", lowest, column))])
    return np.asarray(np.maximum(levels, 0))
