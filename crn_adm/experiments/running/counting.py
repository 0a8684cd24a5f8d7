"""The one loop that counts wrong bits, whatever sent the symbols and decided them."""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import NamedTuple

import numpy as np

from crn_adm.engines.workers import Progress
from crn_adm.experiments.running.intervals import ErrorCounts
from crn_adm.receiver.symbols import as_text

LISTED_SYMBOLS = 10_000  # past this many, `sent` and `decided` are not kept


class Batch(NamedTuple):
    """Some symbols in a row, and what was read of them."""

    sent: np.ndarray
    decided: np.ndarray
    methods: frozenset[str] = frozenset()  # that the engine picked


class Counted(NamedTuple):
    counts: ErrorCounts
    by_cell: np.ndarray  # for each cell that was begun: its wrong bits by channel, then its symbols
    sent: tuple[str, ...] | None
    decided: tuple[str, ...] | None
    methods: tuple[str, ...]
    stop_reason: str  # "symbols", "target_errors", "max_symbols" or "interrupted"


def count_errors(
    running: AbstractContextManager[Iterable[Batch]],
    channels: int,
    symbols: int,
    *,
    per_cell: int | None = None,
    target_errors: int | None = None,
    fewest_symbols: int = 0,
    most_listed: int = LISTED_SYMBOLS,
    progress: Progress | None = None,
) -> Counted:
    """Until the `symbols` are done, a batch reaches the target, or the user presses Ctrl-C.

    The target does not count before the `fewest_symbols`.
    """
    counts = ErrorCounts.of(np.zeros((0, channels), dtype=bool))
    by_cell = np.zeros((symbols // per_cell if per_cell else 0, channels + 1), dtype=int)
    listing, methods = list[tuple[str, str]](), set[str]()
    stop_reason = "max_symbols" if target_errors else "symbols"
    try:
        with running as batches:
            for sent, decided, picked in batches:
                wrong, first = sent != decided, counts.symbols
                methods |= picked
                if first + len(sent) <= most_listed:
                    listing += zip(as_text(sent), as_text(decided), strict=True)
                if per_cell and len(sent):
                    cell, rows = np.unique((first + np.arange(len(sent))) // per_cell, True)
                    by_cell[cell] += np.add.reduceat(np.c_[wrong, np.ones(len(sent), int)], rows)
                counts += ErrorCounts.of(wrong)
                if progress:
                    progress(counts.symbols, symbols)
                if (
                    target_errors
                    and sum(counts.errors) >= target_errors
                    and counts.symbols >= fewest_symbols
                ):
                    stop_reason = "target_errors"
                    break
    except KeyboardInterrupt:
        stop_reason = "interrupted"
    listed = (tuple(x[i] for x in listing[: counts.symbols]) for i in (0, 1))
    was_sent, was_read = listed if counts.symbols <= most_listed else (None, None)
    begun = by_cell[by_cell[:, -1] > 0]
    return Counted(counts, begun, was_sent, was_read, tuple(sorted(methods)), stop_reason)
