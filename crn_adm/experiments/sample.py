"""Labelled counts: the bits that were sent, and what the receptors made of them."""

import io
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from crn_adm.arguments import public
from crn_adm.display import Lines, Readable, some, table
from crn_adm.engines import engine_class, workers
from crn_adm.errors import InputError, within
from crn_adm.experiments.running.trials import Trials, count_columns
from crn_adm.experiments.simulate import LEVEL_RANGE
from crn_adm.files import PathLike, check_output, write_atomically
from crn_adm.receiver.io.sources import Source, open_source
from crn_adm.receiver.placement import conditions, in_world
from crn_adm.receiver.symbols import as_text
from crn_adm.spec import Overrides, ignored

MAX_VALUES = 200_000_000  # rows times columns
_SHOWN = 5
_ROWS_AT_ONCE = 50_000


@dataclass(frozen=True, repr=False)
class Sample(Readable):
    """A row a symbol. `columns` names the columns of `counts`: S, then each D."""

    name: str
    engine: str
    seed: int
    bits: np.ndarray
    counts: np.ndarray
    columns: tuple[str, ...]
    _conditions: tuple[str, ...] = ()
    long_time_limit: bool = False  # whether that is all that the engine gives
    design_digest: str = ""  # names the reactions that were compiled

    @property
    def symbols(self) -> int:
        return len(self.bits)

    @property
    def _header(self) -> tuple[str, ...]:
        return (*(f"bit{i + 1}" for i in range(self.bits.shape[1])), *self.columns)

    def to_dict(self) -> dict[str, Any]:
        keys = ("name", "engine", "seed", "symbols", "long_time_limit", "design_digest")
        return {key: getattr(self, key) for key in keys} | {"columns": self._header}

    def to_csv(self) -> str:
        line, parts = ",".join(["%d"] * len(self._header)) + "\n", [",".join(self._header) + "\n"]
        for start in range(0, self.symbols, _ROWS_AT_ONCE):
            rows = np.c_[self.bits[start:][:_ROWS_AT_ONCE], self.counts[start:][:_ROWS_AT_ONCE]]
            parts.append(line * len(rows) % tuple(rows.ravel().tolist()))
        return "".join(parts)

    def _to_npz(self) -> bytes:
        np.savez(data := io.BytesIO(), bits=self.bits, counts=self.counts, columns=self.columns)
        return data.getvalue()

    def _summary(self) -> Lines:
        symbols = some(self.symbols, "symbol")
        yield f"{self.name}: the counts of {symbols}, simulated on {self.engine}, seed {self.seed}"
        yield f"Design {self.design_digest}"
        yield from self._conditions
        rows = zip(as_text(self.bits[:_SHOWN]), self.counts[:_SHOWN, :14].tolist(), strict=True)
        yield table(["sent", *self.columns[:14]], ((bits, *counts) for bits, counts in rows))


@public
def sample(
    model: Source,
    *,
    symbols: int = 10_000,
    seed: int | None = None,
    engine: str = "endpoint",
    level: float = 1.0,
    jobs: int | None = None,
    output: PathLike | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Sample:
    """Send random symbols, each to a fresh cell, and keep the counts that a detector would weigh.

    With `output`, they are written as CSV or, if its suffix is .npz, as NumPy arrays.
    """
    within("--level", level, *LEVEL_RANGE)
    seed, jobs, kind = workers.chosen_seed(seed), workers.job_count(jobs), engine_class(engine)
    if (suffix := Path(output or "").suffix.lower()) in (".npy", ".xlsx", ".xls"):
        raise InputError(f"{output}: counts are written as .csv or .npz. Choose one of those.")
    receiver = in_world(open_source(model, overrides).receiver(streams=False))
    columns = count_columns(receiver)
    within("--symbols", symbols, 1, MAX_VALUES // (receiver.channels + len(columns)))
    check_output(output)

    bits = np.zeros((symbols, receiver.channels), dtype=bool)
    counts, done = np.zeros((symbols, len(columns)), dtype=np.int64), 0
    trials = Trials(receiver, kind, symbols, seed, level=level, counting=True)
    timing = (ignored.SPEED, ignored.ELEMENTARY, ignored.THRESHOLD_TUNING)
    trials.warn_of_unused(*timing * (not kind.follows_time))
    with trials.running(jobs) as batches:
        for batch in batches:
            rows = slice(done, done := done + len(batch.sent))
            bits[rows], counts[rows] = batch.sent, batch.decided
            if progress:
                progress(done, symbols)
    met = conditions(receiver.model, receiver.facts.spread)
    result = Sample(
        receiver.name,
        kind.name,
        seed,
        bits,
        counts,
        columns,
        met,
        not kind.follows_time,
        receiver.design_digest,
    )
    if output is not None:
        write_atomically(output, result._to_npz() if suffix == ".npz" else result.to_csv())
    return result
