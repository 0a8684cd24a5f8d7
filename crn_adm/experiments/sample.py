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
    """The bits that `sample` sent, and the counts that the receptors made of them.

    Attributes:
        name: The model's name.
        bits: An array of the bits sent, with a row for each symbol and a column for each channel.
        counts: An array of the counts, with a row for each symbol.
        columns: The names of the columns of `counts`: the ticks, `S`, and then the reports, `D1`,
            `D2` and so on.
        symbols: The number of symbols, and so of rows.
        engine: The engine that ran the reactions.
        long_time_limit: Whether the engine gave the counts after unlimited time, and not those at
            the decision time.
        seed: The seed, with which the run can be repeated.
        design_digest: Twelve characters that identify the design.
    """

    name: str
    engine: str
    seed: int
    bits: np.ndarray
    counts: np.ndarray
    columns: tuple[str, ...]
    _conditions: tuple[str, ...] = ()
    long_time_limit: bool = False
    design_digest: str = ""

    @property
    def symbols(self) -> int:
        return len(self.bits)

    @property
    def _header(self) -> tuple[str, ...]:
        return (*(f"bit{i + 1}" for i in range(self.bits.shape[1])), *self.columns)

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm sample --json` prints.

        Keys:
            name, design_digest, symbols
            columns: The names of the table's columns: the bits, the ticks and the reports.
            engine, long_time_limit, seed
        """
        keys = ("name", "engine", "seed", "symbols", "long_time_limit", "design_digest")
        return {key: getattr(self, key) for key in keys} | {"columns": self._header}

    def to_csv(self) -> str:
        """Return the bits and the counts as the text of a CSV file."""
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
    """Simulate the counts that a detector works from, to train or test one of your own.

    Each random symbol goes to a fresh cell, and its ticks and reports are kept.

    Args:
        model: A model file, the name of a bundled model, a compiled folder or a `Receiver`.
        symbols: How many symbols to send.
        seed: Fixes the random draws, so that the run can be repeated. Without it, a seed is chosen
            and kept in the result.
        engine: `"endpoint"`, which is the fastest, `"native"` or `"gillespy2"`.
        level: A factor on every ligand that arrives. The cell is not designed again for it.
        jobs: How many processor cores to use. The default is all of them, and the result is the
            same.
        output: A file to write the table to. It is CSV, or NumPy arrays if its suffix is `.npz`.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.
        progress: A function that is called from time to time with the work done and the total.

    Returns:
        The bits that were sent, and the counts that they gave.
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
