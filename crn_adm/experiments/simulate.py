"""Symbols through the chemistry, each to a fresh cell."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from crn_adm.arguments import public
from crn_adm.design.advice import fresh_cell
from crn_adm.engines import REFERENCE, Engine, engine_class, engine_for, faster_than, workers
from crn_adm.errors import InputError, warn, within
from crn_adm.experiments.running import effort
from crn_adm.experiments.running.cells import check_cells
from crn_adm.experiments.running.counting import Batch
from crn_adm.experiments.running.results import Simulation, doubts, unless_interrupted
from crn_adm.experiments.running.trials import Trials
from crn_adm.network.notation import OWN
from crn_adm.receiver.compiled import (
    Receiver,
    edit_felt,
    unfinished_warning,
    why_no_prediction,
)
from crn_adm.receiver.io.sources import Source, last_compiled, open_source
from crn_adm.receiver.placement import in_world
from crn_adm.receiver.symbols import parse_symbols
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
    engine: str | None = None,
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
    """Measure an error rate, by sending each symbol through the reactions of a fresh cell.

    If the model has a spread, each symbol meets a different cell, unless you give `cells`.

    Args:
        receiver: A `Receiver`, a model file, the name of a bundled model, a compiled folder or an
            exported file. The default is the folder last compiled into `./build`, or else `kpr5`.
        symbols: How many symbols to send. With `target_errors`, it is the most to send. The default
            suits the engine's speed.
        bits: Symbols to send in turn, such as `["10110", "00111"]`, in place of random ones.
        seed: Fixes the random draws, so that the run can be repeated. Without it, a seed is chosen
            and kept in the result.
        engine: `"gillespy2"`, the much faster `"native"`, or `"endpoint"`, which is the fastest and
            gives the long-time limit. The default is the first of these that can run the cell.
        target_errors: Stop after the block of symbols in which this many bits have gone wrong.
        level: A factor on every ligand that arrives. The cell is not designed again for it.
        cells: Draw this many cells from the model's spread, and send `symbols` symbols to each.
        target_ber: With `cells`, the error rate that a cell must meet to count towards the yield.
            The default is 0.01.
        decoder: Your own function to decide the bits, in place of the cell's reactions. It takes an
            array of counts as `sample` gives them, and returns a row of bits for each row.
        jobs: How many processor cores to use. The default is all of them, and the result is the
            same.
        scheduler: The address of a Dask scheduler, to run on a cluster.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.
        progress: A function that is called from time to time with the work done and the total.

    Returns:
        The errors that were counted, their confidence intervals and the predicted rate.

    Raises:
        Interrupted: After Ctrl-C. It holds the symbols that were finished.
    """
    check_options(symbols, target_errors, cells)
    within("--level", level, *LEVEL_RANGE)
    seed, jobs = workers.chosen_seed(seed), workers.job_count(jobs)
    chosen = engine_class(engine or REFERENCE)
    opened = open_source(last_compiled() if receiver is None else receiver, overrides)
    patterns = None if bits is None else parse_symbols(bits, opened.model.channels)
    check_cells(cells, target_ber, opened.model.real.spread)
    if cells is None and target_ber is not None:
        raise InputError("--target-ber is the target for the yield of --cells. Give that too.")
    design = opened.receiver(streams=False)
    warn(design.warnings if decoder is None else fresh_cell(design.model))

    placed, is_counting = in_world(design), decoder is not None
    watched, _ = Trials(placed, chosen, 1, seed, counting=is_counting).watched
    chosen = engine_for(watched, engine and chosen.name)
    length = len(patterns) if patterns is not None and not target_errors else None
    length = symbols or length or chosen.lengths.fresh_cells(cells, target_errors)
    trials = Trials(placed, chosen, length, seed, patterns, level, cells, is_counting)
    is_limit = not chosen.follows_time
    has_limit = not (is_counting or edit_felt(placed) or placed.kind.why_simulated_only)
    unfinished = why_no_prediction(placed, level) if has_limit else None
    warn(unfinished_warning(unfinished) if is_limit else [])
    trials.warn_of_unused(*[ignored.SIZE_IN_WORLD] * (is_limit and not unfinished))
    expected = trials.total
    if target_errors and (wrong_bits := sum(trials.prediction[0] or ())):
        expected = round(min(expected, target_errors / wrong_bits))
    if advice := _faster_engine(placed, chosen, expected / jobs):
        warn([advice])

    running = trials.running(jobs, scheduler)
    result = trials.result(
        running if decoder is None else _decoding(running, decoder),
        target_errors=target_errors,
        target_ber=target_ber,
        progress=progress,
    )
    if decoder is not None:
        name = getattr(decoder, "__name__", type(decoder).__name__)
        result = replace(result, decoder=name)
    warn(doubts(unless_interrupted(result)))
    return result


@contextmanager
def _decoding(
    running: AbstractContextManager[Iterable[Batch]], decoder: Decoder
) -> Iterator[Iterable[Batch]]:
    with running as batches:
        yield (x._replace(decided=_decoded(decoder, x.decided, x.sent.shape)) for x in batches)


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


def check_options(symbols: int | None, target_errors: int | None, cells: int | None) -> None:
    if cells is not None and target_errors:
        raise InputError("--cells gives each cell --symbols symbols. Leave out --target-errors.")
    for option, value in [("--symbols", symbols), ("--target-errors", target_errors)]:
        if value is not None:
            within(option, value, 1, MAX_SYMBOLS)


def _faster_engine(receiver: Receiver, engine: type[Engine], symbols_per_core: float) -> str | None:
    """Advice, if a rough count of the events says that this run will take over a minute."""
    if not (pace := engine.seconds_per_event(receiver.network)):
        return None
    events = receiver.kind.rough_events()
    if receiver.changes or any(r.motif == OWN for r in receiver.network.reactions):
        events = effort.expected_events(receiver.network, receiver.decision_time_s)
    if (seconds := symbols_per_core * events * pace) < effort.LONG_S:
        return None
    advice = faster_than(engine, follows_time=False)
    return f"This run may take {effort.in_words(seconds)} on {engine.name}. {advice}"
