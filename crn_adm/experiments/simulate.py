"""The error-rate loop: symbols in, through an engine, and bits out."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from crn_adm.arguments import public
from crn_adm.engines import Engine, engine_class, faster_than, workers
from crn_adm.errors import InputError, warn, within
from crn_adm.experiments.running import effort
from crn_adm.experiments.running.cells import TARGET_BER, CellErrors, check_cells
from crn_adm.experiments.running.intervals import ErrorCounts
from crn_adm.experiments.running.results import LISTED_SYMBOLS, Interrupted, Simulation, doubts
from crn_adm.experiments.running.trials import Trials
from crn_adm.network.notation import OWN
from crn_adm.receiver.compiled import (
    Receiver,
    edit_felt,
    predict,
    rough_events,
    unfinished_warning,
    why_no_prediction,
)
from crn_adm.receiver.io.sources import Source, last_compiled, open_source
from crn_adm.receiver.placement import conditions, in_world
from crn_adm.receiver.symbols import as_text, parse_symbols
from crn_adm.spec import Overrides, ignored

MAX_SYMBOLS = 10**12
LEVEL_RANGE = (0.01, 100)

Decoder = Callable[[np.ndarray], Any]
"""From counts, a row a symbol and a column each as `sample` gives them, to bits."""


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
    cells: int | None = None,
    target_ber: float | None = None,
    decoder: Decoder | None = None,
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

    If the model has a spread, each symbol goes to a new cell. With `cells`, that many are given
    `symbols` each, and the yield is the share that errs at `target_ber` or less. A `decoder` is
    scored in the chemistry's place, on the counts that the receptors make.
    """
    check_options(symbols, target_errors)
    within("--level", level, *LEVEL_RANGE)
    seed, jobs, kind = workers.chosen_seed(seed), workers.job_count(jobs), engine_class(engine)
    receiver = open_source(last_compiled() if receiver is None else receiver, overrides).receiver(
        streams=False
    )
    patterns = None if bits is None else parse_symbols(bits, receiver.channels)
    check_cells(cells, target_ber, receiver.model.real.spread)
    if cells is None and target_ber is not None:
        raise InputError("--target-ber sets the bar for the yield of --cells. Give that too.")
    if cells is not None and target_errors:
        raise InputError("--cells gives each cell --symbols symbols. Leave out --target-errors.")
    if decoder is None:
        warn(receiver.warnings)

    trials = _planned(receiver, kind, symbols, target_errors, seed, patterns)
    trials = replace(trials, level=level, counting=decoder is not None)
    if cells is not None:
        each = symbols or (kind.lengths.per_cell if patterns is None else len(patterns))
        trials = replace(trials, symbols=cells * each, per_cell=each)
    unfinished = (
        None if decoder or edit_felt(trials.receiver) else why_no_prediction(trials.receiver, level)
    )
    is_limit = not kind.follows_time
    warn(unfinished_warning(unfinished) if is_limit else [])
    trials.warn_of_unused(*[ignored.SIZE_IN_WORLD] * (is_limit and not unfinished))
    expected = trials.symbols
    if target_errors and (wrong_bits := sum(_predicted(trials)[0] or ())):
        expected = round(min(expected, target_errors / wrong_bits))
    if advice := _faster_engine(trials.receiver, kind, expected / jobs):
        warn([advice])
    result = _run(trials, target_errors, target_ber, decoder, jobs, scheduler, progress)
    warn(doubts(result))
    return result


def _planned(
    receiver: Receiver,
    kind: type[Engine],
    symbols: int | None,
    target_errors: int | None,
    seed: int,
    patterns: np.ndarray | None = None,
) -> Trials:
    usual = kind.lengths.usual if patterns is None else len(patterns)
    most = symbols or (kind.lengths.cap if target_errors else usual)
    return Trials(in_world(receiver), kind, most, seed, patterns)


def count_errors(
    receiver: Receiver,
    kind: type[Engine],
    symbols: int | None,
    target_errors: int | None,
    seed: int,
) -> Simulation:
    """One point of a sweep, whose options are checked already."""
    return _run(_planned(receiver, kind, symbols, target_errors, seed), target_errors)


def _run(
    trials: Trials,
    target_errors: int | None = None,
    target_ber: float | None = None,
    decoder: Decoder | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: workers.Progress | None = None,
) -> Simulation:
    receiver, (predicted, reason) = trials.receiver, (None, None) if decoder else _predicted(trials)
    counts = ErrorCounts.of(np.zeros((0, receiver.channels), dtype=bool))
    # For each cell: its wrong bits by channel, then its symbols.
    by_cell = np.zeros(
        (trials.symbols // trials.per_cell if trials.per_cell else 0, receiver.channels + 1), int
    )
    listing: list[tuple[int, str, str]] = []
    methods: set[str] = set()
    is_drawn = receiver.stage == "cell"

    def result(stop_reason: str) -> Simulation:
        rows, listed = sorted(listing), counts.symbols <= LISTED_SYMBOLS
        begun = by_cell[by_cell[:, -1] > 0]
        return Simulation(
            name=receiver.name,
            engine=trials.kind.name,
            methods=tuple(sorted(methods)),
            long_time_limit=not trials.kind.follows_time,
            seed=trials.seed,
            level=trials.level,
            decision_time_s=receiver.decision_time_s,
            stop_reason=stop_reason,
            sent=tuple(bits for _, bits, _ in rows) if listed else None,
            decided=tuple(bits for _, _, bits in rows) if listed else None,
            predicted_bep=predicted,
            changes=receiver.changes,
            _counts=counts,
            cells=CellErrors(begun[:, :-1], begun[:, -1], target_ber or TARGET_BER, is_drawn)
            if len(begun)
            else None,
            decoder=None
            if decoder is None
            else getattr(decoder, "__name__", type(decoder).__name__),
            why_no_prediction=reason,
            _conditions=conditions(receiver.model, receiver.facts.spread),
        )

    try:
        with trials.running(jobs, scheduler) as batches:
            for positions, sent, seen, picked in batches:
                methods |= picked
                decided = seen if decoder is None else _decoded(decoder, seen, sent.shape)
                wrong = sent != decided
                counts += ErrorCounts.of(wrong)
                if positions[-1] < LISTED_SYMBOLS:
                    listing += zip(positions.tolist(), as_text(sent), as_text(decided), strict=True)
                if trials.per_cell:
                    cell, firsts = np.unique(positions // trials.per_cell, return_index=True)
                    by_cell[cell] += np.add.reduceat(np.c_[wrong, np.ones(len(sent), int)], firsts)
                if progress:
                    progress(counts.symbols, trials.symbols)
                if target_errors and sum(counts.errors) >= target_errors:
                    return result("target_errors")
    except KeyboardInterrupt:
        raise Interrupted(result("interrupted")) from None
    return result("max_symbols" if target_errors else "symbols")


def _predicted(trials: Trials) -> tuple[tuple[float, ...] | None, str | None]:
    """Each channel's error probability, or else why none is given."""
    receiver, patterns = trials.receiver, trials.patterns
    if reason := why_no_prediction(receiver, trials.level):
        return None, reason
    if receiver.facts.spread:
        return None, "for cells that differ, simulating is the more precise. `analyze` gives one"
    if trials.level == 1 and patterns is None:
        return receiver.predicted_bep, None
    sent = None if patterns is None else patterns[: trials.per_cell or trials.symbols]
    return tuple(predict(receiver, trials.level, sent).tolist()), None


def _decoded(decoder: Decoder, counts: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    bits = np.asarray(decoder(counts))
    if shape[1] == 1 and bits.ndim == 1:
        bits = bits[:, None]
    if bits.shape != shape or not np.isin(bits, (0, 1)).all():
        fault = (
            f"an array of shape {bits.shape}"
            if bits.shape != shape
            else "other values than 0 and 1"
        )
        raise InputError(
            f"decoder: given counts of shape {counts.shape}, it returned {fault}. Return bits of "
            f"shape {shape}, like: lambda counts: counts @ weights.T > 0"
        )
    return bits.astype(bool)


def check_options(symbols: int | None, target_errors: int | None) -> None:
    for option, value in [("--symbols", symbols), ("--target-errors", target_errors)]:
        if value is not None:
            within(option, value, 1, MAX_SYMBOLS)


def _faster_engine(receiver: Receiver, engine: type[Engine], symbols_per_core: float) -> str | None:
    """Advice, if a rough count of the events says that this run will take over a minute."""
    if not (pace := engine.seconds_per_event(receiver.network)):
        return None
    events = rough_events(receiver)
    if receiver.changes or any(r.motif == OWN for r in receiver.network.reactions):
        events = effort.expected_events(receiver.network, receiver.decision_time_s)
    if (seconds := symbols_per_core * events * pace) < effort.LONG_S:
        return None
    advice = faster_than(engine, follows_time=False)
    return f"This run may take {effort.in_words(seconds)} on {engine.name}. {advice}"
