"""Running a sweep, or the rest of one."""

import logging
import math
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from crn_adm.arguments import public
from crn_adm.design import advice
from crn_adm.display import some
from crn_adm.engines import engine_class, fastest, workers
from crn_adm.errors import InputError, warn, within
from crn_adm.experiments.running.cells import check_cells
from crn_adm.experiments.running.results import Interrupted
from crn_adm.experiments.simulate import check_options
from crn_adm.experiments.sweep import data_rate as rates
from crn_adm.experiments.sweep import folder as store
from crn_adm.experiments.sweep import grid, study
from crn_adm.experiments.sweep.folder import Plan, Row
from crn_adm.experiments.sweep.point import model_at, row_at
from crn_adm.experiments.sweep.result import Sweep
from crn_adm.files import PathLike, left_as_edited, write_atomically
from crn_adm.formats.tables import to_csv
from crn_adm.kinds import kind_named
from crn_adm.receiver.compiled import (
    compile_model,
    unfinished_warning,
)
from crn_adm.receiver.io.sources import Source, open_source
from crn_adm.receiver.placement import in_world, warn_of_unread
from crn_adm.receiver.schedule import MAX_SYMBOLS
from crn_adm.spec import Model, Overrides, ignored
from crn_adm.spec.document import normal_key
from crn_adm.spec.unused_keys import warn_of_unused_in_sweep

SAME_SEEDS = ("0.2.0",)  # earlier releases whose sweeps this one can finish
PAPER_SYMBOLS, PAPER_ERRORS = 3_000_000, 100


@public
def load_sweep(folder: PathLike) -> Sweep:
    """Open a saved sweep, without running anything.

    Args:
        folder: The folder that `sweep` wrote.

    Returns:
        The points that are finished.
    """
    folder = Path(folder)
    if (plan := store.read_plan(folder)) is None:
        raise InputError(
            f"{folder}: no {store.MANIFEST} here. Give a folder that `crn-adm sweep` wrote."
        )
    return Sweep._of(plan, store.read_rows(folder, plan), folder)


@public
def sweep(
    model: Source | None = None,
    vary: Mapping[str, str | Iterable[object]] | None = None,
    *,
    paper: bool = False,
    data_rate: bool = False,
    target_ber: float | None = None,
    output: PathLike | None = None,
    engine: str | None = None,
    symbols: int | None = None,
    target_errors: int | None = None,
    cells: int | None = None,
    seed: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Sweep:
    """Find the error rate, or the highest data rate, for many values of a model's keys.

    The rates are predicted and, if you name an `engine`, simulated too. A point whose model
    describes a cell that reads a stream is streamed.

    Args:
        model: A model file, the name of a bundled model, a compiled folder or a `Receiver`. `paper`
            and `data_rate` need none.
        vary: The values of each key to vary, such as `{"transmitter.ratio": [3, 5, 8]}`, or text
            such as `"2..8"`. Several keys make a grid.
        paper: Run the paper's four studies, in place of `vary`.
        data_rate: Run the study that compares the data rate of multiplexing with that of its
            alternatives, in place of `vary`.
        target_ber: Give each point the shortest symbol period that is predicted to meet this bit
            error rate in its world. An `engine` then checks it.
        output: A folder in which each point is saved as it finishes. The same call then takes up
            where an earlier one stopped.
        engine: `"gillespy2"`, `"native"` or `"endpoint"`, to simulate each point.
        symbols: How many symbols to simulate at each point. With `target_errors`, it is the most.
        target_errors: Stop simulating a point once this many bits have gone wrong.
        cells: At each point, draw this many cells from the spread, and send `symbols` to each.
        seed: Fixes the random draws, so that the run can be repeated. Without it, a seed is chosen
            and kept in the result.
        jobs: How many processor cores to use. The default is all of them, and the result is the
            same.
        scheduler: The address of a Dask scheduler, to run on a cluster.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.
        progress: A function that is called from time to time with the work done and the total.

    Returns:
        A table with a row for each point.

    Raises:
        Interrupted: After Ctrl-C. It holds the points that were finished.
    """
    _check_question(model, vary, paper, data_rate, target_ber)
    if paper:
        engine = engine or fastest(follows_time=False).name
        symbols = symbols or (10_000 if engine_class(engine).follows_time else PAPER_SYMBOLS)
        target_errors = target_errors or (None if cells else PAPER_ERRORS)
    elif data_rate:
        engine, target_ber = engine or fastest(follows_time=True).name, target_ber or study.TARGET
        model = model or study.MODEL
        overrides = study.with_own_keys(overrides, is_usual_model=model == study.MODEL)
    elif engine is None and (symbols or target_errors or cells):
        raise InputError(
            "--symbols, --cells and --target-errors apply to simulation. Add --engine native, or "
            "another."
        )
    check_options(symbols, target_errors, cells)
    opened = open_source("kpr5" if model is None else model, overrides)
    points = grid.paper_points() if paper else grid.grid_points(vary or {})
    if data_rate:
        points = [case.overrides for case in study.CASES]
    is_world = all(normal_key(key.partition(".")[0]) == "world" for key in points[0])
    has_one_design = is_world and not target_ber
    if not has_one_design:
        opened.refuse_if_lost()
    plan = Plan(
        model=opened.model.document,
        points=points,
        paper=paper,
        engine=engine and engine_class(engine).name,
        symbols=symbols,
        target_errors=target_errors,
        seed=workers.chosen_seed(seed),
        cells=cells,
        streams=not paper,
        changes=list(opened.stored.changes if opened.stored else ()),
        target_ber=target_ber,
        data_rate=data_rate,
    )
    first = _first_model(plan)
    cells_differ = bool(first.real.spread) or any("spread" in key for key in points[0])
    check_cells(cells, None, cells_differ)
    jobs, folder = workers.job_count(jobs), None if output is None else Path(output)

    lock: AbstractContextManager[None] = store.claimed(folder) if folder else nullcontext()
    with lock:
        plan, rows = _resume(folder, plan, seed) if folder else (plan, {})
        tasks = [(i, point) for i, point in enumerate(plan.points) if i not in rows]
        is_stored_stream = has_one_design and opened.stored and opened.stored.kind.streams
        streams = plan.streams and bool(first.streams or is_stored_stream or target_ber)
        shared = None
        _give_notices(opened.model, plan, streams, cells_differ)
        if has_one_design and tasks:
            with nullcontext() if opened.stored else suppress(InputError):  # each point says why
                shared = opened.receiver(streams=streams)
        at_point = partial(row_at, replace(plan, points=[]), shared)
        try:
            with workers.cluster(scheduler) if scheduler else workers.processes(jobs) as pool:
                for index, row in pool.as_finished(at_point, tasks):
                    if folder:
                        store.write_row(folder, index, row)
                    rows[index] = row
                    if progress:
                        progress(len(rows), len(plan.points))
        except KeyboardInterrupt:
            raise Interrupted(Sweep._of(plan, rows, folder)) from None
        result = Sweep._of(plan, rows, folder)
        text = to_csv(result.columns, result.rows)
        if folder and not left_as_edited(folder / "results.csv", text):
            write_atomically(folder / "results.csv", text, remember=True)
    if reasons := [row["why_no_prediction"] for row in result.rows if "why_no_prediction" in row]:
        is_held = not (
            "bits_per_s" in result.columns or plan.changes or "simulated only" in reasons[0]
        )
        (why,) = unfinished_warning(reasons[0]) if is_held else [f"The first: {reasons[0]}."]
        warn([f"The receiver has no prediction at {some(len(reasons), 'point')}. {why}"])
    if len(result._faults) == len(result.rows):
        warn(["No point of this sweep could be compiled."])
    return result


def _check_question(
    model: Source | None,
    vary: Mapping[str, object] | None,
    paper: bool,
    data_rate: bool,
    target_ber: float | None,
) -> None:
    is_own = model is not None and (vary or target_ber is not None) and not (paper or data_rate)
    if not is_own and (paper == data_rate or vary):
        raise InputError(
            "Give a model and --vary key.path=values, or else --paper, or else --data-rate."
        )
    if target_ber is None:
        return
    within("--target-ber", target_ber, 1e-12, 0.5)
    if paper:
        raise InputError("The paper's studies are for one symbol. Leave out --target-ber.")
    if "transmitter.symbol_period" in map(normal_key, vary or ()):
        raise InputError("--target-ber chooses the period. Vary another key, or leave it out.")


def _give_notices(base: Model, plan: Plan, streams: bool, cells_differ: bool) -> None:
    """Before the work, and once for all the points."""
    engine = engine_class(plan.engine) if plan.engine else None
    is_limit = not (engine and engine.follows_time)
    aspects = [*ignored.BY_ONE_SYMBOL, *[ignored.SIZE_IN_WORLD] * is_limit]
    aspects = [*ignored.BY_ALL, *(ignored.BY_PULSES if streams else aspects)]
    # With on-off keying, the paper's formulas are left out, and only the cell's own keys count.
    is_on_off = all(math.isinf(x.ratio) for x in (base, _first_model(plan)))
    warn([] if streams else advice.fresh_cell(base))
    aspects = [*kind_named(base.sampling).ignored] if is_on_off and not plan.data_rate else aspects
    warn_of_unused_in_sweep(base, plan.points, *aspects, *[ignored.PERIOD] * bool(plan.target_ber))
    if streams and engine:
        if is_limit:
            other = fastest(follows_time=True).name
            warn([f"The {engine.name} engine cannot follow a stream, so streams run on {other}."])
        if (plan.symbols or 0) > MAX_SYMBOLS:
            warn([f"Each stream ends at its limit of {MAX_SYMBOLS:,} symbols. --cells gives more."])
        if plan.target_ber and plan.target_ber * MAX_SYMBOLS * base.channels < rates.ENOUGH_ERRORS:
            warn([f"The limit of {MAX_SYMBOLS:,} symbols may be too few to confirm so low a rate."])
        if plan.target_ber and (plan.target_errors or math.inf) < rates.ENOUGH_ERRORS:
            warn([f"A rate near the target is confirmed by {rates.ENOUGH_ERRORS} errors or more."])
        if cells_differ and not (plan.cells or plan.target_ber):
            warn(["Cells differ, and each point streams to only one of them. --cells gives many."])
    if base.real.own:
        with suppress(InputError):  # then each point says what is wrong
            warn_of_unread(in_world(compile_model(base, streams)))
    for point in grid.with_other_tables(plan.points):  # workers do not say what they read
        with suppress(InputError):
            model_at(plan, point)


def _first_model(plan: Plan) -> Model:
    """A bad point is recorded, but if no point is even a valid model, the key must be wrong."""
    faults = []
    for point in plan.points:
        try:
            return model_at(plan, point)
        except InputError as fault:
            faults.append(fault)
    raise InputError(str(faults[0]).replace("--set", "--vary", 1))


def _resume(folder: Path, plan: Plan, asked_seed: int | None) -> tuple[Plan, dict[int, Row]]:
    if (saved := store.read_plan(folder)) is None:
        store.write_plan(folder, plan)
        return plan, {}
    rows = store.read_rows(folder, saved)
    if asked_seed is None:
        plan = replace(plan, seed=saved.seed)
    if len(rows) == len(saved.points) or saved.version in SAME_SEEDS:
        # It goes on as it began, and those releases sent every point's symbols to fresh cells.
        plan = replace(plan, version=saved.version, streams=saved.streams)
    if differing := [key for key, value in asdict(plan).items() if value != getattr(saved, key)]:
        raise InputError(
            f"{folder} holds another sweep, which differs in its {' and '.join(differing)}. It is "
            "untouched; choose another folder."
        )
    logging.getLogger(__name__).info(
        "Resuming: %d of %d points are saved already.", len(rows), len(plan.points)
    )
    return plan, rows
