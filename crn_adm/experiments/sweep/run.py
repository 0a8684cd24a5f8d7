"""Running a sweep, or the rest of one."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from crn_adm.arguments import public
from crn_adm.design import advice
from crn_adm.display import Lines, Readable, measured, rate, some, table
from crn_adm.engines import engine_class, fastest, workers
from crn_adm.errors import CrnAdmError, InputError, warn
from crn_adm.experiments.analyze import paper_rates
from crn_adm.experiments.running.results import Interrupted, unless_interrupted
from crn_adm.experiments.running.trials import Trials
from crn_adm.experiments.simulate import check_options
from crn_adm.experiments.sweep import folder as store
from crn_adm.experiments.sweep import grid
from crn_adm.experiments.sweep.folder import Plan, Row
from crn_adm.files import PathLike, left_as_edited, write_atomically
from crn_adm.formats.tables import to_csv
from crn_adm.receiver.compiled import (
    compile_model,
    edit_felt,
    reporter_ids,
    unfinished_warning,
)
from crn_adm.receiver.io.sources import Source, open_model
from crn_adm.receiver.placement import in_world
from crn_adm.spec import Model, Overrides, ignored, model_from_document
from crn_adm.spec.unused_keys import warn_of_unreached, warn_of_unused_in_sweep

PREDICTED = ["gaussian_mean_bep", "exact_mean_bep", "receiver_mean_bep"]
SIMULATED = ["ber", "ber_low", "ber_high", "errors", "symbols", "bits"]
SIMULATED += ["engine", "seed", "stop_reason"]
PAPER_SYMBOLS, PAPER_ERRORS = 3_000_000, 100


@dataclass(frozen=True, repr=False)
class Sweep(Readable):
    """A row for each finished point, with the columns of results.csv."""

    name: str
    keys: tuple[str, ...]  # that were varied
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    points: int  # in all; more than the rows if the sweep is unfinished
    seed: int
    paper: bool
    folder: Path | None

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"folder": self.folder and str(self.folder)}

    def to_frame(self) -> Any:
        """As a pandas data frame, with plain numbers as numbers."""
        try:
            import pandas as pd
        except ImportError:
            raise CrnAdmError("A data frame needs pandas. Run: pip install pandas") from None
        frame = pd.DataFrame(list(self.rows), columns=list(self.columns))
        for key in self.keys:
            if (numbers := pd.to_numeric(frame[key], errors="coerce")).notna().all():
                frame[key] = numbers
        return frame

    def _summary(self) -> Lines:
        simulated = "ber" in self.columns
        seed = f", seed {self.seed}" if simulated else ""
        yield f"{self.name}: {len(self.rows)} of {self.points} points{seed}"
        if len(self.rows) < self.points:
            yield "PARTIAL: run the same command again to finish it."

        def cells(row: Row) -> Iterator[str]:
            yield from (row[key] for key in self.keys)
            yield from (rate(row[column]) for column in PREDICTED)
            if simulated:
                yield from measured(row["errors"], row["bits"], (row["ber_low"], row["ber_high"]))
                yield f"{row['errors']}/{row['bits']}"

        good = [row for row in self.rows if "problem" not in row]
        if 0 < len(good) <= 40 and len(self.keys) <= 2:
            headers = [*(key.split(".")[-1] for key in self.keys), "gaussian", "exact", "receiver"]
            headers += ["simulated", "95% interval", "errors/bits"] * simulated
            yield table(headers, (list(cells(row)) for row in good))
            yield "gaussian, exact and receiver are predicted bit error rates."
        if problems := [row["problem"] for row in self.rows if "problem" in row]:
            yield f"{some(len(problems), 'point')} could not be compiled. The first: {problems[0]}"


@public
def load_sweep(folder: PathLike) -> Sweep:
    """Open the finished points of a saved sweep."""
    folder = Path(folder)
    if (plan := store.read_plan(folder)) is None:
        raise InputError(
            f"{folder}: no {store.MANIFEST} here. Give a folder that `crn-adm sweep` wrote."
        )
    return _result(plan, store.read_rows(folder, plan), folder)


@public
def sweep(
    model: Source | None = None,
    vary: Mapping[str, str | Iterable[object]] | None = None,
    *,
    paper: bool = False,
    output: PathLike | None = None,
    engine: str | None = None,
    symbols: int | None = None,
    target_errors: int | None = None,
    seed: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Sweep:
    """Predict the error rates over a grid of values and, given an `engine`, simulate them too.

    `vary` maps key paths to lists, or to text as `--vary` takes it. `paper` runs the paper's four
    studies instead. With `output`, each point is saved there as it finishes, and the same call
    takes up where an earlier one stopped.
    """
    if paper == bool(vary) or (model is None and not paper):
        raise InputError("Give a model and --vary key.path=values, or else --paper.")
    if paper:
        engine = engine or fastest(follows_time=False).name
        symbols = symbols or (10_000 if engine_class(engine).follows_time else PAPER_SYMBOLS)
        target_errors = target_errors or PAPER_ERRORS
    elif engine is None and (symbols or target_errors):
        raise InputError(
            "--symbols and --target-errors apply to simulation. Add --engine endpoint, or another."
        )
    check_options(symbols, target_errors, None)
    base = open_model("kpr5" if model is None else model, overrides)
    plan = Plan(
        model=base.document,
        points=grid.grid_points(vary) if vary else grid.paper_points(),
        paper=paper,
        engine=engine and engine_class(engine).name,
        symbols=symbols,
        target_errors=target_errors,
        seed=workers.chosen_seed(seed),
    )
    _refuse_if_hopeless(plan)
    _give_notices(base, plan)
    jobs, folder = workers.job_count(jobs), None if output is None else Path(output)

    lock: AbstractContextManager[None] = store.claimed(folder) if folder else nullcontext()
    with lock:
        plan, rows = _resume(folder, plan, seed) if folder else (plan, {})
        tasks = [(i, point) for i, point in enumerate(plan.points) if i not in rows]
        try:
            with workers.cluster(scheduler) if scheduler else workers.processes(jobs) as pool:
                for index, row in pool.as_finished(
                    partial(_point, replace(plan, points=[])), tasks
                ):
                    if folder:
                        store.write_row(folder, index, row)
                    rows[index] = row
                    if progress:
                        progress(len(rows), len(plan.points))
        except KeyboardInterrupt:
            raise Interrupted(_result(plan, rows, folder)) from None
        result = _result(plan, rows, folder)
        text = to_csv(result.columns, result.rows)
        if folder and not left_as_edited(folder / "results.csv", text):
            write_atomically(folder / "results.csv", text, remember=True)
    if reasons := [row["why_no_prediction"] for row in result.rows if "why_no_prediction" in row]:
        (first,) = unfinished_warning(reasons[0])
        warn([f"The receiver has no prediction at {some(len(reasons), 'point')}. {first}"])
    if all("problem" in row for row in result.rows):
        warn(["No point of this sweep could be compiled."])
    return result


def _give_notices(base: Model, plan: Plan) -> None:
    """Before the work, and once for all the points."""
    warn(advice.fresh_cell(base))
    long_time = [ignored.SIZE_IN_WORLD] * (
        not (plan.engine and engine_class(plan.engine).follows_time)
    )
    warn_of_unused_in_sweep(base, plan.points, *ignored.BY_ALL, *ignored.BY_ONE_SYMBOL, *long_time)
    if base.real.own:
        with suppress(InputError):  # then each point says what is wrong
            network = in_world(compile_model(base, False)).network
            warn_of_unreached(base, network, reporter_ids(base.channels), "a reporter")
    for point in grid.with_other_tables(plan.points):  # workers do not say what they read
        with suppress(InputError):
            model_from_document(plan.model, plan.model["name"], point)


def _refuse_if_hopeless(plan: Plan) -> None:
    """A bad point is recorded, but if no point is even a valid model, the key must be wrong."""
    faults = []
    for point in plan.points:
        try:
            model_from_document(plan.model, plan.model["name"], point)
            return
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
    if len(rows) == len(saved.points):  # with nothing to add, releases cannot be mixed
        plan = replace(plan, version=saved.version)
    if differing := [key for key, value in asdict(plan).items() if value != getattr(saved, key)]:
        raise InputError(
            f"{folder} holds another sweep, which differs in its {' and '.join(differing)}. It is "
            "untouched; choose another folder."
        )
    logging.getLogger(__name__).info(
        "Resuming: %d of %d points are saved already.", len(rows), len(plan.points)
    )
    return plan, rows


def _point(plan: Plan, task: tuple[int, grid.Point]) -> tuple[int, Row]:
    index, point = task
    row: Row = dict(point)
    try:
        model = model_from_document(plan.model, plan.model["name"], point)
        receiver = in_world(compile_model(model, False))
        gaussian, exact, _ = paper_rates(model)
    except InputError as fault:
        return index, row | {"problem": str(fault).replace("--set", "--vary", 1)}
    row |= zip(PREDICTED, (gaussian.mean_bep, exact.mean_bep, receiver.predicted_ber), strict=True)
    row |= {
        "reactions": len(receiver.network.reactions),
        "decision_time_s": receiver.decision_time_s,
    }
    if (reason := receiver.why_no_prediction) and not edit_felt(receiver):
        row["why_no_prediction"] = reason
    if plan.engine:
        seed = int(np.random.SeedSequence(plan.seed, spawn_key=(index,)).generate_state(1)[0])
        engine = engine_class(plan.engine)
        symbols = plan.symbols or engine.lengths.fresh_cells(None, plan.target_errors)
        run = unless_interrupted(
            Trials(receiver, engine, symbols, seed).result(target_errors=plan.target_errors)
        )
        counts = (sum(run.errors), run.symbols, run.symbols * model.channels)
        values = (run.ber, *run.ber_interval, *counts, run.engine, seed, run.stop_reason)
        row |= zip(SIMULATED, values, strict=True)
    return index, row


def _result(plan: Plan, rows: dict[int, Row], folder: Path | None) -> Sweep:
    keys = tuple(plan.points[0])
    columns = (
        *keys,
        *PREDICTED,
        *(SIMULATED if plan.engine else []),
        "reactions",
        "decision_time_s",
        "problem",
    )
    ordered = tuple(rows[index] for index in sorted(rows))
    return Sweep(
        plan.model["name"], keys, columns, ordered, len(plan.points), plan.seed, plan.paper, folder
    )
