"""The cells of an Excel workbook, as text."""

import io
import re
import warnings
import zipfile
from datetime import timedelta
from pathlib import Path
from typing import Any

from crn_adm.errors import InputError, suggest
from crn_adm.spec.table_layout import Row, has_table
from crn_adm.spec.table_records import KnownHeader

MAX_UNPACKED = 200_000_000
MAX_COLUMNS = 1000

# The parts of a number's format: quoted text, one sign, a place for digits, and a percent sign.
_FORMAT = re.compile(r'\[.*?\]|[_*].|"(.*?)"|\\?([<>~]|(?<=\\).)|([0#?]|General)|(%)')
_RAISED = str.maketrans("0123456789-−abcdef", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻ᵃᵇᶜᵈᵉᶠ")


def workbook_rows(
    data: bytes, path: Path, sheet: str, key: str, header: KnownHeader | None
) -> tuple[str, list[Row]]:
    """The name and the rows of `sheet`, or else of the only sheet that holds a table.

    A table with a known `header` is read as it is shown, since a cell's format may hold its unit.
    """
    holds_table = header.is_in if header else has_table
    try:
        sheets = _sheets(data, path, is_as_shown=header is not None)
    except InputError:
        raise
    except Exception as error:  # a damaged file raises many unrelated types
        raise InputError(
            f"{path}:1: cannot be opened as an Excel workbook ({error}). Save the sheet as CSV."
        ) from None
    if sheet and sheet not in sheets:
        raise InputError(f"{path}:1: has no sheet {sheet!r}. {suggest(sheet, sheets)}")
    names = [sheet] if sheet else [x for x in sheets if holds_table(sheets[x])] or list(sheets)[:1]
    if len(names) > 1:
        remedy = f"Say which with {key}." if key else "Save the one to be read by itself."
        raise InputError(f"{path}:1: the sheets {' and '.join(names[:5])} hold tables. {remedy}")
    return names[0], sheets[names[0]]


def _sheets(data: bytes, path: Path, *, is_as_shown: bool) -> dict[str, list[Row]]:
    import openpyxl

    if sum(x.file_size for x in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED:
        raise InputError(
            f"{path}:1: unpacks past the limit of {MAX_UNPACKED:,} bytes. Save the sheet as CSV."
        )
    found = {}
    with warnings.catch_warnings(action="ignore"):  # of styles and charts that it skips
        book = openpyxl.load_workbook(io.BytesIO(data), True, data_only=True, rich_text=is_as_shown)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # instruments often state a wrong size
            found[sheet.title] = [
                Row(line, list(map(_as_shown if is_as_shown else _text, cells[:MAX_COLUMNS])))
                for line, cells in enumerate(sheet.iter_rows(values_only=not is_as_shown), 1)
            ]
    return found


def _text(value: object) -> str:
    if isinstance(value, timedelta):
        return f"{value.total_seconds()} s"
    return "" if value is None else str(value).strip()


def _as_shown(cell: Any) -> str:
    """With any superscripts, and with the percent sign or the words that its format adds."""
    if isinstance(value := cell.value, list):  # runs of text in several fonts
        raised = (
            getattr(getattr(x, "font", None), "vertAlign", "") == "superscript" for x in value
        )
        runs = zip(map(str, value), raised, strict=True)
        return "".join(x.translate(_RAISED) if is_raised else x for x, is_raised in runs).strip()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return _text(value)
    parts = _FORMAT.findall(cell.number_format.split(";")[0])
    number = f"{100 * value:.12g}%" if any(x[-1] == "%" for x in parts) else str(value)
    first = next((i for i, x in enumerate(parts) if x[2]), 0)
    before, after = ("".join(x[0] + x[1] for x in side) for side in (parts[:first], parts[first:]))
    return f"{before}{number} {after}".strip()
