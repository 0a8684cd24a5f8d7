"""The `trace` command."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from crn_adm.arguments import public
from crn_adm.engines import ENGINES, SOLVERS, engine_for, workers
from crn_adm.errors import InputError, choose, warn, within
from crn_adm.experiments.trace.result import Trace
from crn_adm.experiments.trace.runs import DRAWN_RUNS, run_many
from crn_adm.experiments.trace.subject import Reading, Subject, opened
from crn_adm.files import PathLike, check_output, write_atomically
from crn_adm.network import Network, graph, notation
from crn_adm.network.equations import of_network
from crn_adm.network.formulas import name
from crn_adm.spec import Overrides

if TYPE_CHECKING:
    from crn_adm.engines.ode.rates import Solution
    from crn_adm.receiver.io.sources import Source

MAX_POINTS = 100_000
MAX_VALUES = 20_000_000  # times by species
MAX_KEPT_VALUES = 50_000_000  # and by runs, if those are kept


@public
def trace(
    model: "Source",
    *,
    duration_s: float | None = None,
    duration: float | None = None,
    points: int = 101,
    runs: int = 1,
    bits: str | None = None,
    species: str | Sequence[str] | None = None,
    keep_runs: bool = False,
    amounts: str | None = None,
    volume: object = None,
    as_written: bool = False,
    seed: int | None = None,
    engine: str | None = None,
    jobs: int | None = None,
    output: PathLike | None = None,
    runs_output: PathLike | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Trace:
    """Record how the amounts in a cell, or in any reaction network, change with time.

    A receiver is run in its model's world. If that has a spread, each run is another cell.

    Args:
        model: A `Receiver`, a `Network`, a model file, the name of a bundled model, a compiled
            folder, or an SBML, OMEX or Antimony file.
        duration_s: How long to run, in seconds. By default, a receiver runs until it is read.
        duration: Another name for `duration_s`.
        points: At how many evenly spaced times to record, starting from zero.
        runs: How many random runs to make.
        bits: The symbol that a receiver is sent, such as `"10110"`. Several, with commas between
            them, go to a cell that reads a stream, after any pilots.
        species: The species to record. The default is all of them.
        keep_runs: Whether to keep every run, in the result's `counts`.
        amounts: With `"molecules"`, an SBML file's numbers are taken for molecules, whatever its
            units.
        volume: Keep an SBML file's concentrations, but in this volume. Give litres, or text such as
            `"1 fL"`.
        as_written: With `"ode"`, give every species, parameter and compartment of an SBML file in
            its own units.
        seed: Fixes the random draws, so that the run can be repeated. Without it, a seed is chosen
            and kept in the result.
        engine: `"gillespy2"` or `"native"` for exact random runs, `"ode"` for the rate equations,
            or `"moments"` for the linear noise approximation. The default is the first of these
            that can run the network.
        jobs: How many processor cores to use. The default is all of them, and the result is the
            same.
        output: A CSV file to write the means and standard deviations to.
        runs_output: A CSV file to write every run to.
        overrides: Keys of the model to change, such as `{"parameters.K": 80}`.
        progress: A function that is called from time to time with the work done and the total.

    Returns:
        The mean and standard deviation of each species at each time.
    """
    if duration is not None and duration_s not in (None, duration):
        raise InputError("duration and duration_s are two names for one time. Give one of them.")
    within("--points", points, 2, MAX_POINTS)
    within("--runs", runs, 1, 10**9)
    engine = engine and choose("engine", engine, [*ENGINES, *SOLVERS])
    keep, jobs = keep_runs or runs_output is not None, workers.job_count(jobs)
    _check_engine(engine, runs, keep, as_written)
    seed = workers.chosen_seed((seed or 0) if engine in SOLVERS else seed)
    _check_outputs(output, runs_output)

    subject = opened(model, bits, overrides, Reading(engine, amounts, volume, as_written))
    given = (x for x in (duration_s, duration, subject.duration_s) if x is not None)
    if (end := next(given, None)) is None:
        raise InputError(f"{subject.name}: say how long to run it, such as --duration 50.")
    within("--duration", end, 1e-12, 10**12)
    # Rounded as they are shown, so that a reading at 0.3 is not just before an event at 0.3.
    times = np.array([*(float(f"{x:.14g}") for x in np.linspace(0, end, points)[:-1]), end])
    subject = _with_parameters(subject) if as_written else subject
    ids = _chosen(subject, species)
    _check_size(points * len(ids), runs if keep and engine not in SOLVERS else 0)

    digest = subject.sending.receiver.design_digest if subject.sending else None
    made = partial(Trace, subject.name, times_s=times, seed=seed, labels=subject.labels)
    made = partial(made, design_digest=digest, as_written=as_written)
    if engine in SOLVERS:
        solution, why, network = _solved(subject, engine, times, ids, seed)
        result = made(
            engine=engine,
            runs=1,
            mean=dict(zip(ids, solution.mean.T, strict=True)),
            sd=dict(zip(ids, solution.sd.T, strict=True)),
            methods=(solution.method,),
            counts=solution.mean[None] if keep else None,
            why_approximate=why,
            _network=network,
        )
    else:
        assert isinstance(subject.system, Network)
        kind = engine_for(subject.system, engine)
        found = run_many(
            subject, kind, times, ids, runs=runs, keep=keep, seed=seed, jobs=jobs, progress=progress
        )
        result = made(
            engine=kind.name,
            runs=runs,
            mean=dict(zip(ids, found.mean.T, strict=True)),
            sd=dict(zip(ids, found.sd.T, strict=True)),
            methods=found.methods,
            counts=found.first_runs if keep else None,
            _first_runs=found.first_runs[:DRAWN_RUNS],
            _last_counts=found.last_counts,
        )
    if output is not None:
        write_atomically(output, result.to_csv())
    if runs_output is not None:
        write_atomically(runs_output, result._runs_to_csv())
    return result


def _check_engine(engine: str | None, runs: int, keep: bool, as_written: bool) -> None:
    if as_written and engine != "ode":
        raise InputError("--as-written is for the rate equations. Add --engine ode.")
    if keep and engine == "moments":
        raise InputError("--engine moments has no runs to keep. For those, use --engine native.")
    if runs > 1 and engine in SOLVERS:
        warn([f"--runs cannot affect this result: --engine {engine} draws no runs."])


def _check_outputs(output: PathLike | None, runs_output: PathLike | None) -> None:
    check_output(output)
    check_output(runs_output)
    if output is not None and runs_output is not None and str(output) == str(runs_output):
        raise InputError(f"{output} is given for the means and for the runs. Give two files.")


def _check_size(values: int, kept_runs: int) -> None:
    for option, size, limit in [
        ("--points", values, MAX_VALUES),
        ("Keeping every run", values * kept_runs, MAX_KEPT_VALUES),
    ]:
        if size > limit:
            raise InputError(
                f"{option}: that is {size:,} values, past the limit of {limit:,}. Use fewer, or "
                "choose some --species."
            )


def _with_parameters(subject: Subject) -> Subject:
    """A network is written in molecules and seconds already, so it only gains these columns."""
    if not isinstance(network := subject.system, Network):
        return subject
    read_outs = dict(network.read_outs) | {id: name(id) for id, _ in network.parameters}
    return subject._replace(system=replace(network, read_outs=tuple(read_outs.items())))


def _chosen(subject: Subject, species: str | Sequence[str] | None) -> list[str]:
    system = subject.system
    ids = list(system.recorded if isinstance(system, Network) else system.outputs)
    if species is None and ids:
        return ids
    if species is None:
        raise InputError(
            f"{subject.name}: nothing in it changes. To list it all, add --as-written."
        )
    listed = (
        species.replace(",", " ").split() if isinstance(species, str) else list(map(str, species))
    )
    for id in listed or [""]:
        if id not in ids:
            named = [own for own, label in subject.labels.items() if label == id]
            guess = f"Its id is {named[0]}." if named else notation.nearest(id, ids)
            some = f"Choose from: {', '.join(ids[:20])}{', ...' * (len(ids) > 20)}."
            raise InputError(f"--species: {subject.name} has no {id!r}. {guess or some}".strip())
    return list(dict.fromkeys(listed))


def _solved(
    subject: Subject, engine: str, times: np.ndarray, ids: list[str], seed: int
) -> tuple["Solution", str | None, Network | None]:
    """The solution, why it is not exactly the chemistry's, and the network of any moments."""
    from crn_adm.engines.ode import moments, rates

    system, inputs = subject.system, None
    if subject.sending:
        system, inputs = subject.sending.median_cell(times[-1])
    if engine == "moments":
        assert isinstance(system, Network)
        network = graph.upstream(system, [*ids, *(inputs.species if inputs else ())])
        solution = moments.solve(network, ids, times, inputs)
        if why := moments.why_approximate(network):
            warn(
                [
                    f"These moments are approximate, because {why}. They are poor at low counts, "
                    "and for a switch or an oscillator. Check them with --engine native."
                ]
            )
        return solution, why, network
    equations = of_network(system) if isinstance(system, Network) else system
    equations = replace(equations, outputs={id: equations.outputs[id] for id in ids})
    solution = rates.solve(equations, times, inputs, seed)
    for id, x in zip(ids, solution.mean.T, strict=True):
        if isinstance(system, Network) and id in system.index and x.min() < -1e-6 * max(x.max(), 1):
            warn(
                [f"{id} falls below zero. A law that takes it away should be 0 when there is none."]
            )
    return solution, "the rate equations leave out the noise", None
