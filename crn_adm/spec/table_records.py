"""Where a table is in a file, when its header can be told by its words.

Such a table has a row for each thing that was measured, and any cell may hold words in place of a
number. So every row under the header belongs to it, whatever that row holds.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from crn_adm.errors import InputError
from crn_adm.spec.table_cells import Heading, is_gap, is_number, normalised
from crn_adm.spec.table_layout import (
    COMMENTED,
    SAMPLED_LINES,
    SEPARATORS,
    Layout,
    Row,
    cell_at,
    check_length,
    separated,
)

_NUMERIC = re.compile(r"[(<>≤≥~≈=\s]*[-+−]?\.?\d")


class KnownHeader(NamedTuple):
    """What the caller knows of its table's header."""

    is_heading: Callable[[str], bool]  # true of two or more of its cells
    is_subheading: Callable[[str], bool]  # true of the cells under those, as in a row of units
    missing: str  # the message for a file that has no such header

    def columns(self, row: Row) -> list[int]:
        """Those that it knows, if this row is a header."""
        found = [i for i, x in enumerate(row.cells) if self.is_heading(x)]
        return found if len(found) > 1 else []

    def is_in(self, rows: list[Row]) -> bool:
        return any(map(self.columns, rows[:SAMPLED_LINES]))


def is_numeric(cell: str) -> bool:
    """Whether it starts as a number or a bound does."""
    return bool(_NUMERIC.match(cell))


def split_records(text: str, known: KnownHeader) -> tuple[list[Row], str]:
    """A text's rows, and the separator that puts the most numbers under known headings."""
    start = "\n".join(text.split("\n", SAMPLED_LINES)[:SAMPLED_LINES])

    def score(separator: str) -> tuple[int, int]:
        columns, numbers, headings = list[int](), 0, 0
        for row in separated(start, separator):
            columns = known.columns(row) or columns
            numbers += sum(is_numeric(cell_at(row, i)) for i in columns)
            headings += sum(map(known.is_heading, row.cells)) * (len(row.cells) > 1)
        return numbers, headings

    # Spaces also stand inside cells, so they separate only if nothing else does.
    separator = max(SEPARATORS.strip(" "), key=score)
    separator = " " if not score(separator)[0] and score(" ")[0] else separator
    return separated(text, separator), separator


def find_records(
    rows: list[Row], separator: str, source: str, known: KnownHeader, limit: float
) -> Layout:
    whole = [row for row in rows if any(row.cells)]
    header, rows = _only_table(whole, source, known)
    columns = known.columns(header)
    above = [x for x in whole if x.line == header.line - 1]
    below = [x for x in above if _is_subheading(x, columns, known)]
    while rows and _is_subheading(rows[0], columns, known):
        below.append(rows.pop(0))
    rows = [row for row in rows if all(row.cells != x.cells for x in below)]  # in joined files
    if other := next((x for x in rows if _is_subheading(x, columns, known)), None):
        raise InputError(
            f"{source}:{other.line}: this row gives other units than the header on line "
            f"{header.line}. Put the whole table in the same units."
        )
    rows, left_out = _without_notes(rows, columns)
    check_length(len(rows), limit, source)
    names = [header, *below]
    if _has_row_names(header, rows, columns):
        names = [row._replace(cells=["", *row.cells]) for row in names]
    width = max(len(row.cells) for row in names)
    _check_widths(rows, width, separator, source)
    texts = (" ".join(_heading_parts(names, i)) for i in range(width))
    headings = tuple(Heading(text, text) for text in texts)
    cells = tuple(tuple(cell_at(row, i) for row in rows) for i in range(width))
    numeric = tuple(i for i, x in enumerate(cells) if 2 * sum(map(is_numeric, x)) > len(x))
    return Layout(headings, numeric, header.line, tuple(x.line for x in rows), cells, left_out)


def _only_table(rows: list[Row], source: str, known: KnownHeader) -> tuple[Row, list[Row]]:
    """A title may look like a header, but has no numbers under it."""
    blocks: list[tuple[Row, list[Row]]] = []
    for row in rows:
        if blocks and row.cells == blocks[-1][0].cells:
            continue  # files that were joined repeat their header
        if _starts_table(row, blocks, known):
            blocks.append((row, []))
        elif blocks:
            blocks[-1][1].append(row)
    while len(blocks) > 1 and not _has_numbers(*blocks[-1], known):  # words in a row of data
        last, rest = blocks.pop()
        blocks[-1][1].extend([last, *rest])
    tables = [block for block in blocks if _has_numbers(*block, known)]
    if len(tables) > 1:
        raise InputError(
            f"{source}:{tables[1][0].line}: a second table starts here, and the first on line "
            f"{tables[0][0].line}. Keep only the one to be read."
        )
    if blocks and not tables:
        message = "no row under this header has a number. Add a row for each measurement."
        raise InputError(f"{source}:{blocks[-1][0].line}: {message}")
    if not tables:
        if sum(known.is_heading(row.cells[0]) for row in rows if len(row.cells) > 2) > 1:
            raise InputError(
                f"{source}:{rows[0].line}: each quantity is in a row. Put each in a column, as a "
                "spreadsheet's Transpose does."
            )
        raise InputError(f"{source}:1: {known.missing}")
    return tables[0]


def _starts_table(row: Row, blocks: list[tuple[Row, list[Row]]], known: KnownHeader) -> bool:
    if not known.columns(row) or sum(map(is_number, row.cells)) > 1:
        return False
    if not (blocks and _has_numbers(*blocks[-1], known)):
        return True
    own = [cell_at(row, i) for i in known.columns(blocks[-1][0])]
    return not (row.mark or any(x and (is_gap(x) or is_number(x)) for x in own))


def _has_numbers(header: Row, rows: list[Row], known: KnownHeader) -> bool:
    columns = known.columns(header)
    return any(is_numeric(cell_at(row, i)) for row in rows for i in columns)


def _is_subheading(row: Row, columns: list[int], known: KnownHeader) -> bool:
    cells = [x for i in columns if (x := cell_at(row, i))]
    return bool(cells) and all(map(known.is_subheading, cells))


def _heading_parts(rows: list[Row], column: int) -> list[str]:
    """What stands under a name joins it in brackets."""
    name, *below = (normalised(cell_at(row, column)) for row in rows)
    return [name] * bool(name) + [x if x[0] in "([" else f"({x})" for x in below if x.strip("-")]


def _without_notes(rows: list[Row], columns: list[int]) -> tuple[list[Row], dict[str, list[int]]]:
    """A comment's mark may start a name, as in the clone #3, unless a space follows it."""
    kept, left_out = [], {COMMENTED: list[int]()}
    for row in rows:
        has_number = any(is_numeric(cell_at(row, i)) for i in columns)
        if not row.mark:
            kept.append(row)
        elif has_number and row.mark == "#" and row.cells[0].isdigit() and columns[0] > 0:
            kept.append(row._replace(cells=[row.mark + row.cells[0], *row.cells[1:]]))
        elif has_number:
            left_out[COMMENTED].append(row.line)
    return kept, left_out


def _has_row_names(header: Row, rows: list[Row], columns: list[int]) -> bool:
    """R writes a name before each row, and no heading for those."""
    is_wider = all(len(row.cells) == len(header.cells) + 1 for row in rows)
    return is_wider and 2 * sum(is_numeric(x.cells[columns[0]]) for x in rows) < len(rows)


def _check_widths(rows: list[Row], width: int, separator: str, source: str) -> None:
    """Refuse rows whose cells would come under the wrong headings."""
    for line, cells, _ in rows:
        if not any(map(is_numeric, cells[1:])):
            continue
        if separator == " " and len(cells) != width:
            raise InputError(
                f"{source}:{line}: this row has {len(cells)} cells under {width} headings, and "
                "spaces do not show which is which. Separate the columns by commas or tabs."
            )
        if any(map(is_numeric, cells[width:])) or (separator == "," and any(cells[width:])):
            raise InputError(
                f"{source}:{line}: this row has more cells than the table's {width} columns. Name "
                "every column, and put quotes around a cell that holds a comma. If those are "
                "decimal commas, separate the columns by semicolons."
            )
