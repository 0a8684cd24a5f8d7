"""The cells of an Excel workbook, as text."""

import io
import warnings
import zipfile
from collections.abc import Callable
from datetime import timedelta
from pathlib import Path

from crn_adm.errors import InputError, suggest
from crn_adm.spec.table_layout import Row

MAX_UNPACKED = 200_000_000
MAX_COLUMNS = 1000


def workbook_rows(
    data: bytes, path: Path, sheet: str, key: str, has_table: Callable[[list[Row]], bool]
) -> tuple[str, list[Row]]:
    """The name and the rows of `sheet`, or else of the only sheet that holds a table."""
    try:
        sheets = _sheets(data, path)
    except InputError:
        raise
    except Exception as error:  # a damaged file raises many unrelated types
        raise InputError(
            f"{path}:1: cannot be opened as an Excel workbook ({error}). Save the sheet as CSV."
        ) from None
    if sheet and sheet not in sheets:
        raise InputError(f"{path}:1: has no sheet {sheet!r}. {suggest(sheet, sheets)}")
    names = [sheet] if sheet else [x for x in sheets if has_table(sheets[x])] or list(sheets)[:1]
    if len(names) > 1:
        remedy = f"Say which with {key}." if key else "Save the one to be read by itself."
        raise InputError(f"{path}:1: the sheets {' and '.join(names[:5])} hold tables. {remedy}")
    return names[0], sheets[names[0]]


def _sheets(data: bytes, path: Path) -> dict[str, list[Row]]:
    import openpyxl

    if sum(x.file_size for x in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED:
        raise InputError(
            f"{path}:1: unpacks past the limit of {MAX_UNPACKED:,} bytes. Save the sheet as CSV."
        )
    found = {}
    with warnings.catch_warnings(action="ignore"):  # of styles and charts that it skips
        for sheet in openpyxl.load_workbook(io.BytesIO(data), True, data_only=True).worksheets:
            sheet.reset_dimensions()  # instruments often state a wrong size
            found[sheet.title] = [
                Row(line, list(map(_text, values[:MAX_COLUMNS])))
                for line, values in enumerate(sheet.iter_rows(values_only=True), 1)
            ]
    return found


def _text(value: object) -> str:
    if isinstance(value, timedelta):
        return f"{value.total_seconds()} s"
    return "" if value is None else str(value).strip()
