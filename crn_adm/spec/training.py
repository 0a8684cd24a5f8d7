"""`receiver.training`: a table of the bits sent and the counts that they gave.

Once read, a digest replaces the file's name in the model's document. So a stored receiver needs no
file, and a sweep notices when the table has changed.

The digest is a list of typical counts, with the noise of counting taken out of them. A detector is
fitted to those with that noise put back exactly, so it learns from errors too rare to be in the
table. Whatever else makes rows differ, such as cells that differ, stays in the digest.
"""

import re
from pathlib import Path
from typing import Any

import numpy as np

from crn_adm.spec import alphabet
from crn_adm.spec.document import Document
from crn_adm.spec.model import Training
from crn_adm.spec.spreadsheet import Sheet, read_sheet

KEY = ("receiver", "training")
MIN_ROWS = 100
MIN_OF_EACH = 10  # rows in which a bit is 0, and in which it is 1
CASES = 4096
OWN_MEAN = 20  # rows of a symbol, with which its own mean counts as much as the trend of all


def training(document: Document, channels: int, levels: int) -> Training:
    receiver = document.data["receiver"]
    if isinstance(receiver["training"], str):
        receiver["training"] = _read(
            document.file_at(KEY, receiver["training"], "counts.csv"), channels, levels
        )
    try:
        digest = receiver["training"]
        name, rows, read_for = digest["file"], int(digest["rows"]), int(digest["channels"])
        cases = tuple(tuple(map(float, x.split())) for x in digest["cases"].split(";"))
    except (KeyError, TypeError, ValueError, AttributeError):
        raise document.error(KEY, "expected a file's name, like this: counts.csv") from None
    if read_for != channels:
        message = f"{name} has {read_for} bits a row, and the model {channels}. Give a new table."
        raise document.error(KEY, message)
    if (read_for := int(digest.get("levels", 2))) != levels:
        message = (
            f"{name} was read for {read_for} levels, and the model has {levels}. Give a new table."
        )
        raise document.error(KEY, message)
    return Training(name, rows, cases)


def _read(path: Path, channels: int, levels: int) -> dict[str, Any]:
    sheet = read_sheet(path, expected="bit1")
    bit_columns, count_columns = _columns(sheet, channels)
    sheet = sheet.filled(bit_columns + count_columns)
    if not len(sheet):
        raise sheet.error("every row has a missing value. Fill them in.")
    bits = np.stack([sheet.counts(i) for i in bit_columns], axis=1)
    counts = np.stack([sheet.counts(i) for i in count_columns], axis=1)
    for row, channel in np.argwhere(bits > 1)[:1].tolist():
        message = f"{bits[row, channel]} is not a bit. Write 0 or 1."
        raise sheet.error(message, row, bit_columns[channel])
    reported = np.asarray(counts[:, :-1].any(1))
    sheet = sheet.keeping(reported, "with no report at all")
    bits, counts = bits[reported], counts[reported]
    _check_enough(sheet, bits, bit_columns)
    if not counts[:, -1].any():
        message = "the clock never ticks. Give each symbol's count of S."
        raise sheet.error(message, None, count_columns[-1])
    names = [", ".join(map(sheet.label, x)) for x in (bit_columns, count_columns)]
    sheet.report(
        f"bits from {names[0]} and counts from {names[1]}; {sheet.rows_read()}; the largest count "
        f"is {counts.max():,}",
        bit_columns + count_columns,
        doubtful=not reported.all(),
    )
    # Sorted, so that the order of the rows makes no difference.
    order = np.lexsort(np.c_[counts, bits].T)
    cases = ";".join(
        " ".join(f"{x:.6g}" for x in row) for row in _cases(bits[order], counts[order], levels)
    )
    digest = {"file": path.name, "rows": str(len(bits)), "channels": str(channels), "cases": cases}
    return digest | ({"levels": str(levels)} if levels > 2 else {})


def _columns(sheet: Sheet, channels: int) -> tuple[list[int], list[int]]:
    """Where the bits are, and where each D and then S is."""

    def highest(stem: str) -> int:
        names = (x.name for x in sheet.headings)
        found = (re.fullmatch(rf"(?i){stem}[\s_.-]*(\d{{1,3}})", name) for name in names)
        return max((int(x[1]) for x in found if x), default=1)

    bits = [f"bit{i + 1}" for i in range(channels)]
    counts = [*(f"D{b + 1}" for b in range(highest("D"))), "S"]
    found = {name: i for name in bits + counts if (i := sheet.find(name)) is not None}
    if missing := [name for name in bits + counts if name not in found]:
        raise sheet.error(
            f"the table has no column {', '.join(missing[:5])}. Head the columns "
            f"{', '.join(bits)}, S, D1, D2 and so on, as `crn-adm sample` does."
        )
    if highest("bit") > channels:
        raise sheet.error(
            f"the table has bit{highest('bit')}, and the model's last is bit{channels}. Give "
            "counts from this model's ligands."
        )
    if sheet.find("D0") is not None:
        raise sheet.error("the table has a column D0. Number the reports from D1.")
    return [found[name] for name in bits], [found[name] for name in counts]


def _check_enough(sheet: Sheet, bits: np.ndarray, columns: list[int]) -> None:
    if len(bits) < MIN_ROWS:
        raise sheet.error(
            f"the table has too few rows to fit: {sheet.rows_read()}. Give {MIN_ROWS} or more, "
            "and thousands if you can."
        )
    for channel, (column, ones) in enumerate(zip(columns, bits.sum(0).tolist(), strict=True)):
        rare, rows = (1, ones) if 2 * ones < len(bits) else (0, len(bits) - ones)
        known = np.c_[bits[:, : channel + 1], np.ones(len(bits))]
        if not rows:
            fault = f"this bit never changes: it is {1 - rare} in every row"
        elif rows < MIN_OF_EACH:
            fault = f"this bit is {rare} in only {rows} of the rows, and {MIN_OF_EACH} are needed"
        elif np.linalg.matrix_rank(known.T @ known) < known.shape[1]:
            fault = "this bit always follows from the bits before it"
        else:
            continue
        raise sheet.error(f"{fault}. Add rows in which the bits are random.", None, column)


def _cases(bits: np.ndarray, counts: np.ndarray, levels: int) -> np.ndarray:
    """Typical counts: a row for each symbol in binary order, and then again if rows differ."""
    channels, reports = bits.shape[1], counts[:, :-1].sum(1, keepdims=True)
    places = np.arange(channels)[::-1]
    symbols, sent = np.arange(2**channels)[:, None] >> places & 1, bits @ (1 << places)
    receptors = reports.mean()
    counts = counts * receptors / reports

    # The reports for each tick are linear in the concentrations, so each level adds its own part.
    def parts(some: np.ndarray) -> np.ndarray:
        is_at = alphabet.to_levels(some, levels)[..., None] == np.arange(1, levels)
        return np.c_[is_at.reshape(len(some), -1), np.ones(len(some))]

    terms = parts(bits)
    slopes = np.linalg.lstsq(terms.T * counts[:, -1] @ terms, terms.T @ counts)[0]
    trend = np.maximum(parts(symbols) @ slopes, 1e-9)
    trend *= receptors / trend[:, :-1].sum(1, keepdims=True)
    sums, rows = np.zeros_like(trend), np.bincount(sent, minlength=len(symbols))
    np.add.at(sums, sent, counts)
    means = (sums + OWN_MEAN * trend) / (rows + OWN_MEAN)[:, None]

    # On this scale, counting alone gives every direction a variance of 1 or less.
    sds = np.full_like(means, 0.5)
    sds[:, -1] *= np.sqrt(1 + means[:, -1] / receptors)
    scores = (np.sqrt(counts + 0.375) - np.sqrt(means[sent] + 0.375)) / sds[sent]
    weighed = scores * np.sqrt(reports / receptors)
    variances, axes = np.linalg.eigh(weighed.T @ weighed / len(scores))
    is_real = variances > 1.1 * (1 + np.sqrt(len(axes) / len(scores))) ** 2
    if not is_real.any():
        return np.asarray(means)
    keep = axes[:, is_real] * np.sqrt(1 - 1 / variances[is_real]) @ axes[:, is_real].T
    rng, symbol = np.random.default_rng(0), np.arange(max(CASES, len(symbols))) % len(symbols)
    # Each case takes after a row with its own symbol, if there are enough of those.
    picked = rng.integers(len(sent), size=len(symbol))
    for s in np.flatnonzero(rows >= OWN_MEAN):
        own = rng.permutation(np.flatnonzero(sent == s))
        picked[symbol == s] = np.resize(own, len(symbol) // len(symbols))
    roots = np.sqrt(means[symbol] + 0.375) + scores[picked] @ keep * sds[symbol]
    return np.asarray(np.maximum(np.maximum(roots, 0) ** 2 - 0.375, 1e-3 * means[symbol]))
