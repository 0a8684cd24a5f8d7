"""Which columns of a pulse table hold each ligand's times and concentrations.

A column is passed over only for a reason that its heading or its numbers give. If two remain, the
user is asked.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from crn_adm.errors import InputError, suggest
from crn_adm.spec.spreadsheet import Sheet
from crn_adm.spec.table_cells import is_gap, words

_TIME = re.compile(r"t|times?|timestamp|elapsed|zeit|temps|tiempo|tempo")
_LEVEL = re.compile(r"c|conc\w*|konz\w*|level|mean|average|avg")
_PLAINLY_LEVEL = re.compile(r"(.* )?(c|conc\w*|konz\w*)( of .*)?|level|mean|average|avg")
_ERROR = re.compile(
    r"±|sd|sem?|st(d|dev)\w*|dev|deviation|err\w*|sigma|σ|ci|cv|var|variance|uncertainty|noise"
    r"|spread|lower|upper|residuals?"
)
_NOT_MEASURED = re.compile(  # what was put in, and the keeping of records
    r"dose|dosage|input|inlet|inject\w*|applied|added|stock|nominal|setpoint|blank|baseline"
    r"|background|#|n|id|index|row|well|cycle|frame|temp|temperature"
)
_DOTTED = re.compile(r"(?<=\b\w)\.(?=\w\b)")  # as in s.e.m.
_OTHER_UNITS = ("K", "Pa", "um", "um/s", "L", "L/s")


class Source(NamedTuple):
    """Where one pulse is. The ligand is "" if it serves them all."""

    ligand: str
    sheet: Sheet
    time: int
    level: int


def sources(sheet: Sheet, ligands: list[str], times: list[str], levels: list[str]) -> list[Source]:
    """`times` and `levels` are the user's choice of columns: none, one, or one for each ligand."""
    asked_times, asked_levels = ([_column(sheet, x) for x in names] for names in (times, levels))
    if both := set(asked_times) & set(asked_levels):
        raise sheet.error(f"{sheet.label(both.pop())} is given as time and as concentration.")
    rest = [i for i in sheet.numeric if i not in asked_times + asked_levels]
    clocks = [i for i in rest if _is_time(sheet, i)]
    if not clocks and not asked_times:
        clocks = [i for i in rest if _is_in_order(sheet, i)] or rest[:1]
    rest = [i for i in rest if i not in clocks]
    owners = {i: _ligand_named(sheet, i, ligands) for i in range(len(sheet.headings))}

    if len(asked_levels) > 1:
        chosen = dict(zip(ligands, asked_levels, strict=True))
    elif asked_levels or not any(owners[i] for i in rest):
        chosen = {"": asked_levels[0] if asked_levels else _level_column(sheet, rest, ligands)}
    elif missing := [x for x in ligands if x not in map(owners.get, rest)]:
        named = next(i for i in rest if owners[i])
        raise sheet.error(
            f"{sheet.label(named)} may be {owners[named]}'s pulse alone, or serve {missing[0]} "
            f"too. Name a column for each of: {', '.join(ligands)}. {_remedy(sheet, 'Or', named)}"
        )
    else:
        chosen = {
            x: _level_column(sheet, [i for i in rest if owners[i] == x], [x]) for x in ligands
        }

    if len(asked_times) > 1 and len(chosen) == 1:
        raise sheet.error(f"{sheet.key}.time lists several columns. Give one, for the one pulse.")
    if len(asked_times) == 1:
        asked_times *= len(chosen)
    paired = asked_times or _time_columns(sheet, clocks, chosen, owners)
    found = [Source(x, sheet, t, i) for (x, i), t in zip(chosen.items(), paired, strict=True)]
    return _by_rows(found[0], ligands) if "" in chosen else found


def _column(sheet: Sheet, name: str) -> int:
    if (found := sheet.find(name)) is not None:
        return found
    if name.isdecimal() and 1 <= int(name) <= len(sheet.headings):
        return int(name) - 1
    choices = [x.text or str(i) for i, x in enumerate(sheet.headings, 1)]
    raise sheet.error(f"{sheet.key}: the table has no column {name!r}. {suggest(name, choices)}")


def _remedy(sheet: Sheet, start: str, column: int, key: str = "concentration") -> str:
    name = sheet.headings[column].name
    if not re.fullmatch(r"\w[\w .-]*", name) or [x.name for x in sheet.headings].count(name) > 1:
        name = str(column + 1)
    file = re.split(r"[/\\]", sheet.source)[-1].rsplit(".xlsx[")
    example = f"file: {file[0]}{'.xlsx' * (len(file) > 1)}, {key}: {name}"
    if key == "concentration" and not sheet.unit(column):
        units = (sheet.unit(i) for i in sheet.numeric if sheet.is_in(i, "M"))
        example += f", unit: {next(units, 'nM')}"
    return f"{start} say which to read, like this: {sheet.key}: {{{example}}}"


def unit_advice(source: Source) -> str:
    """For a pulse with no unit. Another column's unit may or may not be its own."""
    sheet, level = source.sheet, source.level
    molar = [sheet.label(i) for i in sheet.numeric if i != level and sheet.is_in(i, "M")]
    other = f", and {molar[0]}, which has one, does not seem to be the pulse" if molar else ""
    remedy = _remedy(sheet, "Put its unit in its heading, or", level)
    return f"in {sheet.label(level)}{other}. {remedy}."


def _has_word(sheet: Sheet, column: int, pattern: re.Pattern[str]) -> bool:
    _, name, unit = sheet.headings[column]
    aside = "" if sheet.is_in(column, "M") or sheet.is_in(column, "s") else unit  # as in `c (SD)`
    return any(map(pattern.fullmatch, words(_DOTTED.sub("", f"{name} {aside}"))))


def _values(sheet: Sheet, column: int) -> np.ndarray:
    """Roughly: only to see the shape of a column that may never be read."""
    cells = (x.replace(",", "." if "." not in x else "") for x in sheet.columns[column])
    found = (re.match(r"-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", x) for x in cells)
    return np.clip([float(x[0]) for x in found if x] or [0.0], -1e300, 1e300)


def _is_time(sheet: Sheet, column: int) -> bool:
    if sheet.is_clock(column) or sheet.is_in(column, "s"):
        return True
    return _has_word(sheet, column, _TIME) and not sheet.headings[column].unit


def _is_in_order(sheet: Sheet, column: int) -> bool:
    return not sheet.unit(column) and bool((np.diff(_values(sheet, column)) > 0).all())


def _distinct(sheet: Sheet, column: int) -> int:
    return len({x for x in set(sheet.columns[column]) if not is_gap(x)})


def _ligand_named(sheet: Sheet, column: int, ligands: list[str]) -> str:
    """The ligand that a heading names: the longest such name, since one may contain another."""
    text, name, _ = sheet.headings[column]
    exact = [x for x in ligands if x in (text, name)]
    held = [x for x in ligands if words(x) and _padded_words(x) in _padded_words(name)]
    return max(exact or held, key=len, default="")


def _padded_words(text: str) -> str:
    return f" {' '.join(words(text.casefold()))} "


def _narrowed(columns: list[int], *tests: Callable[[int], bool]) -> list[int]:
    """Those that pass each test in turn, unless none does."""
    for test in tests:
        columns = list(filter(test, columns)) or columns if len(columns) > 1 else columns
    return columns


def _level_column(sheet: Sheet, columns: list[int], ligands: list[str]) -> int:
    def is_index(i: int) -> bool:
        return not sheet.headings[i].name and not sheet.unit(i) and _is_in_order(sheet, i)

    def is_named(i: int, *patterns: re.Pattern[str]) -> bool:
        return sheet.headings[i].name not in ligands and any(
            _has_word(sheet, i, x) for x in patterns
        )

    def could_be_pulse(i: int) -> bool:
        values = _values(sheet, i)
        is_other = any(sheet.is_in(i, x) for x in _OTHER_UNITS)
        return bool(values.min() < values.max() / 2) and not is_other and not _is_in_order(sheet, i)

    if not columns:
        raise sheet.error("the table has only times. Add a column like this: concentration (nM)")
    left = _narrowed(
        columns,
        lambda i: not is_index(i),
        lambda i: not is_named(i, _ERROR, _NOT_MEASURED),
        lambda i: _distinct(sheet, i) > 1,
    )
    molar = [i for i in left if sheet.is_in(i, "M")]
    if len(molar) == 1 and len(left) > 1:
        name, rivals = sheet.headings[molar[0]].name, [i for i in left if i not in molar]
        is_plain = name in ligands or _PLAINLY_LEVEL.fullmatch(" ".join(words(name)))
        if _distinct(sheet, molar[0]) > 2:  # or else it may be a dose, switched on and off
            rivals = list(filter(could_be_pulse, rivals))
            if is_plain or re.fullmatch(r"\[.*\]", name):
                rivals = [i for i in rivals if _has_word(sheet, i, _LEVEL)]
        left = molar + rivals
    if len(left) == 1 and is_named(left[0], _ERROR, _NOT_MEASURED):
        # The pulse may be in a column that holds no numbers, or be missing.
        left += [i for i, x in enumerate(sheet.headings) if i not in sheet.numeric and x.name][:1]
        if len(left) == 1 and is_named(left[0], _ERROR) and "±" not in sheet.headings[left[0]].name:
            raise sheet.error(
                f"{sheet.label(left[0])} seems to hold errors, and no other column holds the "
                f"concentration. {_remedy(sheet, 'Add one, or', left[0])}"
            )
    if len(left) > 1:
        options = " or ".join(map(sheet.label, sorted(left)[:5]))
        each = f" For a pulse each, name a column for each of: {', '.join(ligands)}."
        raise sheet.error(
            f"the concentration may be in {options}.{each * (len(ligands) > 1)} "
            + _remedy(sheet, "Keep one, or", min(left))
        )
    return left[0]


def _time_columns(
    sheet: Sheet, clocks: list[int], chosen: dict[str, int], owners: dict[int, str]
) -> list[int]:
    """The column of times for each pulse."""
    if not clocks:
        raise sheet.error("the table has no column of times. Add one like this: time (s)")
    clocks = _narrowed(
        clocks,
        lambda i: _distinct(sheet, i) > 1,
        lambda i: bool(sheet.headings[i].name or sheet.unit(i)),
        lambda i: 2 * _distinct(sheet, i) > sum(not is_gap(x) for x in sheet.columns[i]),
    )
    if len(chosen) > 1:
        between = range(min(chosen.values()), max(chosen.values()))
        unnamed = (i for i in between if i in sheet.numeric and i not in chosen.values())
        clocks = sorted({*clocks, *(i for i in unnamed if _is_in_order(sheet, i))})
        own = [[i for i in clocks if owners[i] == x] for x in chosen]
        if all(len(x) == 1 for x in own):
            return [x[0] for x in own]
        # Side by side, each pulse has its times on the same side of it.
        levels = sorted(chosen.values())
        for sides in ((clocks, levels), (levels, clocks)) if len(clocks) == len(levels) else ():
            order = [i for pair in zip(*sides, strict=True) for i in pair]
            if order == sorted(order):
                return [clocks[levels.index(i)] for i in chosen.values()]
    clocks = _narrowed(clocks, lambda i: not is_time_of_day(sheet, i))
    if differing := [i for i in clocks[1:] if not _agree(sheet, clocks[0], i)]:
        raise sheet.error(
            f"the times may be in {sheet.label(clocks[0])} or {sheet.label(differing[0])}, which "
            f"differ. {_remedy(sheet, 'Keep one, or', clocks[0], 'time')}"
        )
    return [_narrowed(clocks, lambda i: sheet.is_in(i, "s"))[0]] * len(chosen)


def is_time_of_day(sheet: Sheet, column: int, unit: str = "") -> bool:
    """Clock times that start later than they last, and an hour or more after zero."""
    if not sheet.is_clock(column):
        return False
    sheet = sheet.filled([column])
    first = sheet.columns[column][0]
    if re.search(r"(?i)[-/].*:|\..*\..*:|[ap]m", first):
        return True
    times = sheet.quantities(column, "s", unit)
    return bool(times.min() >= 3600 and times.min() > np.ptp(times))


def _agree(sheet: Sheet, first: int, second: int) -> bool:
    """Whether two columns give the same times, as one in seconds and one in minutes may."""
    if sheet.columns[first] == sheet.columns[second]:
        return sheet.unit(first) == sheet.unit(second) or not sheet.unit(second)
    try:
        both = sheet.filled([first, second])
        a, b = (both.quantities(i, "s") for i in (first, second))
    except InputError:
        return False
    return len(a) > 2 and np.allclose(a, b, rtol=0, atol=np.diff(np.sort(a)).min() / 2)


def _by_rows(source: Source, ligands: list[str]) -> list[Source]:
    """A long table has one column of concentrations, and names the ligand in each row."""
    sheet, ligand_of = source.sheet, {_padded_words(x): x for x in ligands if words(x)}
    for i in (i for i in range(len(sheet.columns)) if i not in sheet.numeric):
        owners = {cell: ligand_of.get(_padded_words(cell)) for cell in set(sheet.columns[i])}
        if len(named := [x for x in ligands if x in owners.values()]) > 1:
            sheet = sheet.keeping(map(owners.get, sheet.columns[i]), "of other ligands")
            own = (sheet.keeping(owners[cell] == x for cell in sheet.columns[i]) for x in named)
            return [Source(x, y, *source[2:]) for x, y in zip(named, own, strict=True)]
    return [source]
