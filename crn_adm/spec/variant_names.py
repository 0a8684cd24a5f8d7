"""Which column of a lab's table names the variants, and which rows are no variant at all."""

import re

from crn_adm.errors import suggest
from crn_adm.spec.spreadsheet import Sheet
from crn_adm.spec.table_cells import is_gap, words
from crn_adm.spec.table_records import is_numeric

# What a heading ends in, the likelier first.
_NAMES = [
    re.compile(rf"(.* )?({nouns})s?( (name|id))?")
    for nouns in (
        "variant|mutant|mutation",
        "analyte|clone|peptide|compound|construct|aptamer|antibody|^name",
        "sample|ligand|protein|molecule",
        "^id|^no|^number|^#",
    )
]
_CONDITION = re.compile(r"temp|temperature|ph|buffer|species|parent")
_RECEPTOR = re.compile(r"(receptor|target)s?( (name|id))?")
_REPEAT = re.compile(r"replicates?|rep|run|stat\w*")
_SUMMARY = re.compile(r"((mean|average|avg|median|total|sum|sd|std|stdev|sem)( ± | |$))+")


def name_column(sheet: Sheet, taken: list[int], heading: str) -> int | None:
    """An instrument's `Ligand` may be the receptor on its chip, and the same in each row."""
    _refuse_several_receptors(sheet)
    if heading:
        if (found := sheet.find(heading)) is None:
            remedy = suggest(heading, [x.text for x in sheet.headings if x.text])
            raise sheet.error(f"--names: no column is headed {heading!r}. {remedy}")
        return found
    free = [i for i in range(len(sheet.headings)) if i not in taken]
    free = [i for i in free if _distinct(sheet, i) > 1] or free
    free = [i for i in free if not re.search("number of|date|time", _wording(sheet, i))]
    headed = [i for x in _NAMES for i in free if x.fullmatch(_wording(sheet, i))]
    texts = sorted((i for i in free if i not in sheet.numeric), key=lambda i: -_distinct(sheet, i))
    unheaded = [i for i in free if not sheet.headings[i].text and _distinct(sheet, i)]
    return next(iter([*headed, *texts, *unheaded]), None)


def telling_columns(sheet: Sheet, names: int | None) -> list[int]:
    """Those in which two rows of one name should not differ, if they are repeats."""

    def is_telling(wording: str) -> bool:
        is_name = any(x.fullmatch(wording) for x in _NAMES[:3]) and "sample" not in wording
        # The second is `T (°C)`.
        return is_name or wording == "t c" or any(map(_CONDITION.fullmatch, wording.split()))

    return [i for i in range(len(sheet.headings)) if i != names and is_telling(_wording(sheet, i))]


def is_summary(sheet: Sheet, row: int, names: int | None) -> bool:
    """A row of means or of standard deviations, wherever it stands."""
    labels = [i for i, x in enumerate(sheet.headings) if _REPEAT.fullmatch(x.text.casefold())]
    cells = (sheet.columns[i][row] for i in {0, names or 0, *labels})
    return any(_SUMMARY.fullmatch(" ".join(words(cell.lower()))) for cell in cells)


def _wording(sheet: Sheet, column: int) -> str:
    return " ".join(words(sheet.headings[column].text))


def _distinct(sheet: Sheet, column: int) -> int:
    """In the rows that hold numbers, which leaves out any notes."""
    numbers = zip(*(sheet.columns[i] for i in sheet.numeric), strict=True)
    rows = zip(sheet.columns[column], numbers, strict=False)
    return len({cell for cell, row in rows if any(map(is_numeric, row)) and not is_gap(cell)})


def _refuse_several_receptors(sheet: Sheet) -> None:
    for i in range(len(sheet.headings)):
        is_named = _RECEPTOR.fullmatch(_wording(sheet, i)) and i not in sheet.numeric
        if is_named and _distinct(sheet, i) > 1:
            message = "the rows are for several receptors, and a cell has one. Keep only its rows."
            raise sheet.error(message, None, i)
