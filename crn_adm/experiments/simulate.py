"""The error-rate loop: symbols in, through an engine, and bits out.

Symbols come in blocks whose size depends on the engine alone. Each block has its own seeds, and
blocks are counted in order, so a seed gives the same result on any number of workers.
"""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from crn_adm.arguments import public
from crn_adm.engines import Engine, Job, engine_class, workers
from crn_adm.errors import warn, within
from crn_adm.experiments.intervals import Tally
from crn_adm.experiments.results import LISTED_SYMBOLS, Interrupted, Simulation
from crn_adm.network import Network
from crn_adm.receiver.compiled import (
    Receiver,
    ligand_counts,
    ligand_ids,
    predict,
    read_bits,
    reporter_ids,
    rough_events,
)
from crn_adm.receiver.sources import Source, last_compiled, open_receiver
from crn_adm.receiver.symbols import as_text, parse_symbols
from crn_adm.spec import Overrides

MAX_SYMBOLS = 10**12
LEVEL_RANGE = (0.01, 100)
DEFAULT_SYMBOLS = {"gillespy2": 300, "native": 5_000, "endpoint": 100_000}
DEFAULT_CAP = {"gillespy2": 100_000, "native": 2_000_000, "endpoint": 100_000_000}
SYMBOLS_PER_LAUNCH = 16  # of one pattern: enough to pay for a launch, and few enough to share out


@public
def simulate(
    receiver: Source | None = None,
    *,
    symbols: int | None = None,
    bits: str | Sequence[str] | None = None,
    seed: int | None = None,
    engine: str = "gillespy2",
    target_errors: int | None = None,
    level: float = 1.0,
    jobs: int | None = None,
    scheduler: str | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Simulation:
    """Send symbols through the chemistry, each to a fresh cell, and count the errors.

    The symbols are random, or the patterns in `bits` in turn. With `target_errors`, the run stops
    at the end of the block in which that many bits have gone wrong, and `symbols` is the cap.
    `level` scales what arrives without redesigning the receiver. On Ctrl-C, `Interrupted` is
    raised, and holds the finished symbols.
    """
    check_options(symbols, target_errors)
    within("--level", level, *LEVEL_RANGE)
    seed, jobs, kind = workers.chosen_seed(seed), workers.job_count(jobs), engine_class(engine)
    receiver = open_receiver(last_compiled() if receiver is None else receiver, overrides)
    patterns = None if bits is None else parse_symbols(bits, receiver.channels)
    warn(receiver.warnings)
    expected = _most_symbols(kind, symbols, target_errors, patterns)
    if target_errors and receiver.predicted_ber:
        expected = round(
            min(expected, target_errors / (receiver.predicted_ber * receiver.channels))
        )
    if advice := _faster_engine(receiver, kind.name, expected / jobs):
        warn([advice])
    return count_errors(
        receiver, kind, symbols, target_errors, seed, patterns, level, jobs, scheduler, progress
    )


def _most_symbols(
    kind: type[Engine], symbols: int | None, target_errors: int | None, patterns: np.ndarray | None
) -> int:
    usual = DEFAULT_SYMBOLS[kind.name] if patterns is None else len(patterns)
    return int(symbols or (DEFAULT_CAP[kind.name] if target_errors else usual))


def count_errors(
    receiver: Receiver,
    kind: type[Engine],
    symbols: int | None,
    target_errors: int | None,
    seed: int,
    patterns: np.ndarray | None = None,
    level: float = 1.0,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: workers.Progress | None = None,
) -> Simulation:
    """The loop itself, once the options are checked."""
    symbols = _most_symbols(kind, symbols, target_errors, patterns)
    predicted = receiver.predicted_bep
    if predicted is not None and (level != 1 or patterns is not None):
        sent = None if patterns is None else patterns[:symbols]
        predicted = tuple(predict(receiver, level, sent).tolist())
    levels = ligand_counts(receiver, np.array([[False], [True]]), level)
    run = _Run(kind, receiver.network, levels, receiver.decision_time_s, patterns, symbols, seed)
    tally = Tally.of(np.zeros((0, receiver.channels), dtype=bool))
    kept: list[_Batch] = []

    def result(stop_reason: str) -> Simulation:
        rows = sorted(row for batch in kept for row in batch.listing)
        listed = tally.symbols <= LISTED_SYMBOLS
        sent = tuple(bits for _, bits, _ in rows) if listed else None
        decided = tuple(bits for _, _, bits in rows) if listed else None
        return Simulation(
            receiver.name, kind.name, seed, level, receiver.decision_time_s, stop_reason,
            sent, decided, predicted, receiver.changes, tally,
        )  # fmt: skip

    try:
        with ExitStack() as stack:
            if scheduler:
                pool = stack.enter_context(workers.cluster(scheduler))
                send = partial(_send_on_worker, run)
            else:
                local = kind(receiver.network)
                pool = stack.enter_context(workers.threads(jobs, local.cancel))
                send = partial(run.send, local)
            for batch in pool.in_order(send, run.tasks()):
                tally, kept = tally + batch.tally, [*kept, batch] if batch.listing else kept
                if progress:
                    progress(tally.symbols, symbols)
                whole_blocks = tally.symbols % kind.batch == 0 or tally.symbols == symbols
                if target_errors and whole_blocks and sum(tally.errors) >= target_errors:
                    return result("target_errors")
    except KeyboardInterrupt:
        raise Interrupted(result("interrupted")) from None
    return result("max_symbols" if target_errors else "symbols")


def check_options(symbols: int | None, target_errors: int | None) -> None:
    for option, value in [("--symbols", symbols), ("--target-errors", target_errors)]:
        if value is not None:
            within(option, value, 1, MAX_SYMBOLS)


class _Task(NamedTuple):
    block: int
    rows: np.ndarray | None  # of the block; None for all


class _Batch(NamedTuple):
    tally: Tally
    listing: list[tuple[int, str, str]]  # each symbol's position, sent and decided


@dataclass(frozen=True, eq=False)
class _Run:
    kind: type[Engine]
    network: Network
    levels: np.ndarray
    decision_time_s: float
    patterns: np.ndarray | None
    symbols: int
    seed: int

    def block(self, index: int) -> tuple[np.ndarray, np.ndarray]:
        """The positions of a block's symbols in the run, and their bits."""
        positions = np.arange(
            index * self.kind.batch, min((index + 1) * self.kind.batch, self.symbols)
        )
        if self.patterns is not None:
            return positions, self.patterns[positions % len(self.patterns)]
        rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(index,)))
        return positions, rng.random((len(positions), self.levels.shape[1])) < 0.5

    def tasks(self) -> Iterator[_Task]:
        for index in range(-(-self.symbols // self.kind.batch)):
            if not self.kind.prefers_equal_inputs:
                yield _Task(index, None)
                continue
            sent = np.array(as_text(self.block(index)[1]))
            for pattern in dict.fromkeys(sent):
                rows = np.flatnonzero(sent == pattern)
                for start in range(0, len(rows), SYMBOLS_PER_LAUNCH):
                    yield _Task(index, rows[start : start + SYMBOLS_PER_LAUNCH])

    def send(self, engine: Engine, task: _Task) -> _Batch:
        positions, sent = self.block(task.block)
        if task.rows is not None:
            positions, sent = positions[task.rows], sent[task.rows]
        channels = sent.shape[1]
        job = Job(
            inputs=ligand_ids(channels),
            counts=np.where(sent, self.levels[1], self.levels[0]),
            times=np.array([self.decision_time_s]),
            observe=reporter_ids(channels),
            seed=np.random.SeedSequence(self.seed, spawn_key=(task.block, int(positions[0]))),
        )
        decided = read_bits(engine.run(job).counts[:, 0])
        listing = []
        if positions[-1] < LISTED_SYMBOLS:
            listing = list(zip(positions.tolist(), as_text(sent), as_text(decided), strict=True))
        return _Batch(Tally.of(sent != decided), listing)


@lru_cache(maxsize=2)
def _worker_engine(kind: type[Engine], network: Network) -> Engine:
    return kind(network)


def _send_on_worker(run: _Run, task: _Task) -> _Batch:
    return run.send(_worker_engine(run.kind, run.network), task)


def _faster_engine(receiver: Receiver, engine: str, symbols_per_core: float) -> str | None:
    """Advice, if a rough count of the events says that this run will take over a minute."""
    seconds_per_event = {"gillespy2": 3e-9 * len(receiver.network.reactions), "native": 5e-8}
    seconds = symbols_per_core * rough_events(receiver) * seconds_per_event.get(engine, 0)
    if seconds < 60:
        return None
    native = "--engine native is over 10 times faster, and " if engine == "gillespy2" else ""
    return (
        f"This run may take {seconds / 60:,.0f} min on {engine}. {native}--engine endpoint, which "
        "gives the long-time limit, is hundreds of times faster than native. Each is exact."
    )
