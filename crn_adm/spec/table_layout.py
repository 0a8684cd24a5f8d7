"""Where the table is in a file: its separator, its header, its rows, and what is no part of it.

CleverCSV is not used. It judges a separator by every line, so an instrument's preamble misleads
it: of 24 small tables, 18 of them under a preamble, it found the separator of 19.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby, takewhile
from typing import NamedTuple

from crn_adm.errors import InputError
from crn_adm.spec.table_cells import Heading, heading, is_gap, is_number, is_unit, plain

SEPARATORS = "\t;|, "  # the likelier first, where two fit equally
SAMPLED_LINES = 500  # in which the table must start
COMMENTED, BELOW = "marked as a comment", "below the table"

_MARK = re.compile(r"\s*(?:#(?![A-Z/0]+[!?]|N/A|[,;\t])|%|//)+")  # but not a spreadsheet's #N/A
_SPACED_CELL = re.compile(
    r'"[^"]*"|\d{4}-\d\d-\d\d \d\d:\S+|[-\d.,]+ (?:m?s|min|h|[fpnuµμm]?M)(?!\S)'
    r"|\S+(?: [(\[]\S*[)\]])?"
)
_ID = re.compile(r"(?i)|#|(.*[\W_])?(id|no\.?|number)|index|row|well|sample|run|trial|cycle|symbol")
_SUMMARY = re.compile(r"(?i)(mean|average|avg|median|total|sum|sd|std|stdev|sem|max|min|auc):?")


class Row(NamedTuple):
    line: int
    cells: list[str]
    mark: str = ""  # of a comment, with the spaces after it; it is no longer in the first cell


@dataclass(frozen=True)
class Layout:
    """A table. Columns and rows count from 0; a name or a unit that is not given is empty."""

    headings: tuple[Heading, ...]
    numeric: tuple[int, ...]  # the columns that hold numbers in most rows
    header_line: int
    lines: tuple[int, ...]  # of each row, in the file
    columns: tuple[tuple[str, ...], ...]
    left_out: dict[str, list[int]]  # lines, by the reason


def split(text: str) -> tuple[list[Row], str]:
    """A text's rows, and the separator that leaves the largest share of numbers in them."""
    lines = _with_quoted_breaks_joined(text.split("\n"))

    def score(separator: str) -> tuple[float, float]:
        shares = Counter[bool]()
        for row in _rows(lines[:SAMPLED_LINES], separator):
            if len(numeric := _numeric(row)) > 1:
                shares[bool(row.mark)] += 100 * len(numeric) // sum(map(bool, row.cells))
        return shares[False], shares[True]

    separator = max(SEPARATORS, key=score)
    return list(_rows(lines, separator)), separator


def separated(text: str, separator: str) -> list[Row]:
    return list(_rows(_with_quoted_breaks_joined(text.split("\n")), separator))


def has_table(rows: list[Row]) -> bool:
    return bool(_usual_columns(rows))


def find_table(rows: list[Row], separator: str, source: str, expected: str, limit: float) -> Layout:
    """`expected` is the name of a column, if one is known, by which to tell the header."""
    rows = [row for row in rows if any(row.cells)]
    if not (usual := _usual_columns(rows)):
        raise InputError(
            f"{source}:1: has no row of two or more numbers in its first {SAMPLED_LINES} lines. "
            "Put each quantity in a column, with commas, semicolons or tabs between the columns."
        )
    above, rows, below = _longest_block(rows, usual, source)
    # A lone cell at the start of a line is a title.
    header = [x for x in above if any(re.search(r"\w|^-$", cell) for cell in x.cells[1:])][-3:]
    has_ids = usual[0] > 0 or any(_ID.fullmatch(x.cells[0]) for x in header[-1:])
    if has_ids and usual[0] == 0:  # ids such as 7 and 7b, of which the last are not numbers
        more = list(takewhile(lambda row: set(usual[1:]) <= set(_numeric(row)), below))
        rows, below = rows + more, below[len(more) :]
    rows, left_out = _data_rows(rows, usual, has_ids)
    left_out[BELOW] += [row.line for row in below]
    sample = rows[:: 1 + len(rows) // SAMPLED_LINES]
    numeric = tuple(i for i in range(max(len(x.cells) for x in sample)) if _is_numeric(sample, i))
    if len(rows) < len(numeric) and any(heading(x.cells[0]).unit for x in rows):
        raise InputError(
            f"{source}:{rows[0].line}: each quantity is in a row. Put each in a column, as a "
            "spreadsheet's Transpose does."
        )
    if header and _has_row_names(header[-1], rows, numeric):
        header = [row._replace(cells=["", *row.cells]) for row in header]
    line, headings = _headings(header, expected)
    _check_widths(rows, len(headings) or len(rows[0].cells), numeric, separator, source)
    while headings and not any(headings[-1]):
        headings.pop()
    headings += [Heading()] * (max(numeric or usual) + 1 - len(headings))
    check_length(len(rows), limit, source)
    lines = tuple(row.line for row in rows)
    columns = tuple(tuple(cell_at(row, i) for row in rows) for i in range(len(headings)))
    return Layout(tuple(headings), numeric or usual, line or lines[0], lines, columns, left_out)


def check_length(rows: int, limit: float, source: str) -> None:
    if rows > limit:
        raise InputError(f"{source}:1: the table is past the limit of {limit:,} rows. Thin it.")


def _with_quoted_breaks_joined(lines: list[str]) -> list[str]:
    """A spreadsheet quotes a cell that has several lines. Every other line keeps its number."""
    for i, line in enumerate(lines):
        if line.count('"') % 2 and re.search(r'(^|[,;\t])"([^"]|"")*$', line[-500:]):
            ends = (j for j in range(i + 1, min(i + 6, len(lines))) if lines[j].count('"') % 2)
            if (end := next(ends, 0)) and re.match(r'([^"]|"")*"([,;\t]|$)', lines[end][:500]):
                lines[i : end + 1] = [" ".join(lines[i : end + 1]), *[""] * (end - i)]
    return lines


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    for number, line in enumerate(lines, 1):
        mark = ""
        if found := _MARK.match(line):
            mark, line = found[0] + " " * line[found.end() :].startswith(" "), line[found.end() :]
        if separator == " ":
            cells = [x.strip('"') for x in _SPACED_CELL.findall(line)]
            wide = re.split(r"\s{2,}|\t", line.strip())  # aligned, so a heading may hold spaces
            if len(wide) > 1 and '"' not in line and not any(map(is_number, cells)):
                cells = wide
        elif '"' in line and len(line) < csv.field_size_limit():
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        else:
            cells = line.split(separator)
        yield Row(number, list(map(str.strip, cells)), mark)


def is_marked(cell: str) -> bool:
    return bool(_MARK.match(cell))


def cell_at(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _numeric(row: Row) -> tuple[int, ...]:
    return tuple(i for i, x in enumerate(row.cells) if is_number(x))


def _usual_columns(rows: list[Row]) -> tuple[int, ...]:
    """The columns that hold numbers in the commonest kind of row."""
    for sample in ([x for x in rows[:SAMPLED_LINES] if not x.mark], rows[:SAMPLED_LINES]):
        if kinds := Counter(x for x in map(_numeric, sample) if len(x) > 1):
            return max(kinds, key=lambda kind: kinds[kind] * len(kind))
    return ()


def _is_numeric(rows: list[Row], column: int) -> bool:
    cells = [x for row in rows if not is_gap(x := cell_at(row, column))]
    return 2 * sum(map(is_number, cells)) > len(cells)


def _has_number(row: Row, usual: tuple[int, ...]) -> bool:
    return any(is_number(cell_at(row, i)) for i in usual)


def _longest_block(
    rows: list[Row], usual: tuple[int, ...], source: str
) -> tuple[list[Row], list[Row], list[Row]]:
    """The rows above the table, those from its first number to its last, and those below."""

    def is_full(row: Row) -> bool:
        return all(is_number(cell_at(row, i)) for i in usual)

    def is_header(row: Row) -> bool:
        if row.mark or _has_number(row, usual):
            return False
        return sum(not is_gap(cell_at(row, i)) for i in usual) > 1

    marked = all(row.mark for row in rows if is_full(row))
    blocks: list[list[int]] = []
    header: list[Row] = []
    for heads, run in groupby(range(len(rows)), lambda i: is_header(rows[i])):
        if heads:
            previous, header = header, [rows[i] for i in run]
            # Files that were joined repeat their header, and make one table.
            if not blocks or [x.cells for x in previous[-1:]] != [header[-1].cells]:
                blocks.append([])
        else:
            blocks = blocks or [[]]
            blocks[-1] += (i for i in run if is_full(rows[i]) and _may_be_data(rows[i], marked))
    full = max(blocks, key=len)
    for other in blocks:
        is_preamble = usual[0] > 0 and other is blocks[0] and not is_header(rows[0])
        if other is not full and len(other) > 2 and not is_preamble:
            first, second = sorted((rows[other[0]].line, rows[full[0]].line))
            raise InputError(
                f"{source}:{second}: a second table starts here, and the first on line {first}. "
                "Keep only the one to be read."
            )
    start, end = full[0], full[-1] + 1
    while start and _adjoins(rows[start - 1], usual, rows[max(start - 2, 0) : start - 1]):
        start -= 1
    while end < len(rows) and _has_number(rows[end], usual):
        if not (is_number(x := cell_at(rows[end], usual[0])) or is_gap(x)):
            break  # a total starts with a word
        end += 1
    repeated = [row.cells for row in rows[max(start - 2, 0) : start]]
    return rows[:start], [x for x in rows[start:end] if x.cells not in repeated], rows[end:]


def _may_be_data(row: Row, all_are_marked: bool) -> bool:
    return all_are_marked or not row.mark or not row.mark.endswith(" ") or row.cells[0].isdigit()


def _adjoins(row: Row, usual: tuple[int, ...], before: list[Row]) -> bool:
    """Whether a row above the first full one has a gap or a fault, and is not the header."""
    cells = [cell_at(row, i) for i in usual]
    if not any(map(is_number, cells)):
        return all(map(is_gap, cells)) and any(x.strip("-") for x in cells)
    if all(is_number(x) or is_gap(x) for x in cells):
        return not row.mark or bool(before)
    return any(sum(map(bool, x.cells)) >= len(usual) for x in before) and (
        is_number(cells[0]) or not any(heading(x).unit for x in cells)
    )


def _data_rows(
    rows: list[Row], usual: tuple[int, ...], has_ids: bool
) -> tuple[list[Row], dict[str, list[int]]]:
    """A comment's mark may start a row's id, as in the well #3. It cannot start a measurement."""
    has_ids = has_ids or all(row.mark for row in rows)
    kept, left_out = [], {COMMENTED: list[int](), BELOW: list[int]()}
    for row in rows:
        is_id = has_ids and (not row.mark.endswith(" ") or row.cells[0].isdigit())
        if not row.mark:
            kept.append(row)
        elif is_id and _has_number(row, usual):
            kept.append(row._replace(cells=[row.mark + row.cells[0], *row.cells[1:]]))
        elif _has_number(row, usual):
            left_out[COMMENTED].append(row.line)
    while len(kept) > 1 and _SUMMARY.fullmatch(kept[-1].cells[0]):
        left_out[BELOW].insert(0, kept.pop().line)
    return kept or rows, left_out


def _has_row_names(header: Row, rows: list[Row], numeric: tuple[int, ...]) -> bool:
    """R writes a name before each row, and no heading for those."""
    width = len(header.cells)
    if width not in numeric or any(len(row.cells) != width + 1 for row in rows):
        return False
    names, firsts = ([row.cells[i] for row in rows] for i in (0, 1))
    if 0 not in numeric:
        return len(set(names)) == len(names)
    if not all(map(str.isdigit, names)) or len(set(names)) < len(names):
        return False
    # Whole numbers could be times. Then the next column is neither in order nor one of bits.
    try:
        values = [float(x.replace(",", ".")) for x in firsts]
    except ValueError:
        return True
    return set(values) == {0, 1} or values == sorted(set(values))


def _headings(header: list[Row], expected: str) -> tuple[int, list[Heading]]:
    """The names may have a row of units below them, and a row of groups above."""

    def share_of_units(row: Row) -> float:
        cells = [x for x in row.cells if x]
        return sum(map(is_unit, cells)) / len(cells)

    if not header:
        return 0, []
    units = Row(0, [])
    if named := [
        x for x in header if expected and expected in (plain(heading(c).name) for c in x.cells)
    ]:
        header, units = named[-1:], [*header, units][header.index(named[-1]) + 1]
    elif len(header) > 1 and share_of_units(header[-1]) > 0.5:
        *header, units = header
    elif len(header) > 2 and share_of_units(header[-2]) == 1:  # and then comments, as Origin saves
        *header, units, _ = header
    names = header[-1].cells
    filled = [x for x in names if x]
    has_groups = (
        len(header) > 1
        and header[-2].line + 1 == header[-1].line
        and len(header[-2].cells) == len(names)
    )
    if has_groups and (
        len(set(filled)) < len(filled) or (not names[0] and heading(header[-2].cells[0]).unit)
    ):
        group, names = "", list(names)
        for i, name in enumerate(names):
            group = cell_at(header[-2], i) or group
            names[i] = f"{group} {name}".strip()
    return header[-1].line, [heading(x, cell_at(units, i)) for i, x in enumerate(names)]


def _check_widths(
    rows: list[Row], width: int, numeric: tuple[int, ...], separator: str, source: str
) -> None:
    """Refuse rows whose cells would come under the wrong headings."""
    widest = max(len(row.cells) for row in rows)
    for line, cells, _ in rows:
        if any(map(is_number, cells[width:])):
            raise InputError(
                f"{source}:{line}: this row has numbers beyond the table's {width} columns. Name "
                "every column. If these are decimal commas, separate the columns by semicolons."
            )
        if separator == " " and (len(cells) <= max(numeric, default=0) or widest < width):
            raise InputError(
                f"{source}:{line}: this row has {len(cells)} cells under {width} headings, and "
                "spaces do not show which is missing. Separate the columns by commas or tabs."
            )
