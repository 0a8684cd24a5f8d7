"""The commands that run the chemistry."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import crn_adm
from crn_adm.cli import options as opt
from crn_adm.cli.output import check_picture, draw, present, working
from crn_adm.errors import InputError
from crn_adm.files import left_as_edited


def simulate(
    source: Annotated[
        str | None,
        Argument(
            help="A model, a compiled folder, or our SBML, edited or not. By default, the last "
            "compiled here, or else kpr5."
        ),
    ] = None,
    symbols: opt.Symbols = None,
    bits: Annotated[
        str | None,
        Option(help="Send these patterns in turn, like 10110,00111, instead of random ones."),
    ] = None,
    engine: Annotated[
        str | None,
        Option(
            help="gillespy2 (the reference), native (much faster) or endpoint (fastest; the "
            "long-time limit). By default, the first of these that can run the cell."
        ),
    ] = None,
    target_errors: opt.TargetErrors = None,
    cells: opt.Cells = None,
    target_ber: Annotated[
        float | None, Option(help="With --cells, the bar for the yield; 1e-2 by default.")
    ] = None,
    level: opt.Level = 1.0,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    scheduler: opt.Scheduler = None,
    plot: Annotated[
        Path | None,
        Option(metavar="FILE", help="Also draw one symbol's story, as PNG, SVG or PDF."),
    ] = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Send symbols through the chemistry, each to a fresh cell, and count the errors."""
    with working("designing"):
        from crn_adm.receiver.io.compile_cache import compile_or_recall
        from crn_adm.receiver.io.sources import last_compiled, open_source

        check_picture(plot)
        opened = open_source(source or last_compiled(), opt.pairs("--set", sets))
        receiver = opened.receiver(streams=False, compiler=compile_or_recall)
    with working("symbols", as_json) as progress:
        result = crn_adm.simulate(
            receiver,
            symbols=symbols,
            bits=bits,
            seed=seed,
            engine=engine,
            target_errors=target_errors,
            level=level,
            cells=cells,
            target_ber=target_ber,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    present(result, as_json)
    first = bits.replace(",", " ").split()[0] if bits else None
    draw(receiver, plot, bits=first, seed=result.seed, level=level)


def stream(
    model: opt.Model,
    symbols: Annotated[int | None, opt.counting("How many symbols to send.")] = None,
    message: Annotated[str | None, Option(help="Send this text.")] = None,
    bits: Annotated[
        str | None, Option(help="Send these patterns in turn, like 10110,00111.")
    ] = None,
    target_ber: Annotated[
        float | None,
        Option(
            help="Use the shortest period that is predicted to meet this bit error rate. With "
            "--cells it is the bar for the yield, and a period in the model stands."
        ),
    ] = None,
    cells: opt.Cells = None,
    engine: Annotated[
        str | None,
        Option(
            help="gillespy2 (the reference, and the default where it can) or native (much faster)."
        ),
    ] = None,
    level: opt.Level = 1.0,
    steps: Annotated[int, Option(help="Steps in which the concentration follows a pulse.")] = 40,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    scheduler: opt.Scheduler = None,
    plot: opt.Plot = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Send pulse after pulse through the diffusion channel, into one cell.

    Give the period with --set "transmitter.symbol_period=60 s", or have it chosen.
    """
    check_picture(plot)
    with working("symbols", as_json) as progress:
        result = crn_adm.stream(
            model,
            symbols=symbols,
            bits=bits,
            message=message,
            target_ber=target_ber,
            seed=seed,
            engine=engine,
            level=level,
            steps=steps,
            cells=cells,
            jobs=jobs,
            scheduler=scheduler,
            overrides=opt.pairs("--set", sets),
            progress=progress,
        )
    present(result, as_json)
    draw(result, plot)


def sample(
    model: opt.Model,
    output: Annotated[Path, opt.output("FILE", "CSV or, named .npz, NumPy arrays.")],
    symbols: Annotated[int | None, opt.counting("Rows to write; 10,000 by default.")] = None,
    engine: Annotated[str, Option(help="endpoint (fastest), native or gillespy2.")] = "endpoint",
    level: opt.Level = 1.0,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Write labelled counts to try a detector on: the bits sent, S and each D, a row a symbol."""
    with working("symbols", as_json) as progress:
        result = crn_adm.sample(
            model,
            symbols=10_000 if symbols is None else symbols,
            seed=seed,
            engine=engine,
            level=level,
            jobs=jobs,
            output=output,
            overrides=opt.pairs("--set", sets),
            progress=progress,
        )
    present(result, as_json, [output])


def sweep(
    output: Annotated[Path, opt.output("DIR", "For results.csv and the plots.")],
    model: Annotated[
        str | None, Argument(help="A model file or name, or a compiled folder. A study needs none.")
    ] = None,
    vary: Annotated[
        list[str] | None,
        Option(
            metavar="KEY=VALUES",
            help="A list (2,3,5 or 10,20um), a range (2..8, or 1..5:9 for 9 points) or a "
            "log range (100..5000:6:log). Repeat it for a grid.",
        ),
    ] = None,
    paper: Annotated[bool, Option("--paper", help="Run the paper's four studies.")] = False,
    data_rate: Annotated[
        bool, Option("--data-rate", help="Compare multiplexing's data rate with its rivals'.")
    ] = False,
    target_ber: Annotated[
        float | None, Option(help="At each point, find the shortest period that holds this rate.")
    ] = None,
    engine: Annotated[
        str | None, Option(help="Simulate too, on gillespy2, native or endpoint.")
    ] = None,
    symbols: opt.Symbols = None,
    target_errors: opt.TargetErrors = None,
    cells: opt.Cells = None,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    scheduler: opt.Scheduler = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Find error rates or data rates over many values of a model's keys. Run it again to resume.

    A model with a symbol_period or pilots is streamed.
    """
    with working("points", as_json) as progress:
        result = crn_adm.sweep(
            model,
            opt.pairs("--vary", vary),
            paper=paper,
            data_rate=data_rate,
            target_ber=target_ber,
            output=output,
            engine=engine,
            symbols=symbols,
            target_errors=target_errors,
            cells=cells,
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
            overrides=opt.pairs("--set", sets),
            progress=progress,
        )
    if len(faults := result._faults) == len(result.rows):
        raise InputError(faults[0])
    pictures = [
        x for x in (output / "results.png", output / "results.svg") if not left_as_edited(x)
    ]
    for picture in pictures:
        draw(result, picture)
    present(result, as_json, [output / "results.csv", *pictures])


def trace(
    source: Annotated[str, Argument(help="A model, a compiled folder, or SBML, OMEX or Antimony.")],
    output: Annotated[Path | None, opt.output("FILE", "Write the means and sds as CSV.")] = None,
    runs_output: Annotated[
        Path | None,
        Option(metavar="FILE", help="Write every run as CSV, with a row for each time."),
    ] = None,
    species: Annotated[
        list[str] | None, Option(metavar="A,B", help="Keep and draw only these; all by default.")
    ] = None,
    duration: Annotated[
        float | None, Option(help="In seconds. By default, until a receiver is read.")
    ] = None,
    points: Annotated[int, Option(help="Evenly spaced times, from zero.")] = 101,
    runs: Annotated[int | None, opt.counting("Runs to average; 1 by default.")] = None,
    bits: Annotated[
        str | None, Option(help="The symbol that a receiver is sent, or several to stream.")
    ] = None,
    amounts: Annotated[
        str | None,
        Option(
            metavar="molecules",
            help="Take an SBML file's amounts for molecules, whatever its units.",
        ),
    ] = None,
    volume: Annotated[
        str | None, Option(help="Keep an SBML file's concentrations in this volume, like '1 fL'.")
    ] = None,
    as_written: Annotated[
        bool,
        Option(
            "--as-written",
            help="With ode, give every species, parameter and compartment in the file's own units "
            "and time.",
        ),
    ] = False,
    engine: Annotated[
        str | None,
        Option(
            help="Exact runs on gillespy2 (the default where it can) or native (much faster); ode "
            "for the rate equations; or moments for the linear noise approximation."
        ),
    ] = None,
    derivation: Annotated[
        bool,
        Option("--derivation", help="With moments, also print SymPy's equations."),
    ] = False,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    plot: opt.Plot = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Record every species against time: the mean and standard deviation, in molecules."""
    if derivation and (engine or "").strip().lower() != "moments":
        raise InputError("--derivation prints the equations of the moments. Add --engine moments.")
    check_picture(plot)
    with working("runs", as_json) as progress:
        result = crn_adm.trace(
            source,
            duration_s=duration,
            points=points,
            runs=1 if runs is None else runs,
            amounts=amounts,
            volume=volume,
            as_written=as_written,
            species=",".join(species) if species else None,
            runs_output=runs_output,
            bits=bits,
            seed=seed,
            engine=engine,
            jobs=jobs,
            output=output,
            overrides=opt.pairs("--set", sets),
            progress=progress,
        )
    draw(result, plot)
    more = {"derivation": result.derivation().to_dict()} if derivation and as_json else None
    if derivation and not as_json:
        present(result.derivation(), as_json)
    present(result, as_json, [path for path in (output, runs_output, plot) if path], more)


def validate(
    model: opt.Model,
    symbols: Annotated[int | None, opt.counting("How many to send; 450 by default.")] = None,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Check the counts and the error rate against particles, in Smoldyn. Try kpr2-particles."""
    overrides = opt.pairs("--set", sets)
    with working("symbols", as_json) as progress:
        result = crn_adm.validate(
            model, symbols=symbols, seed=seed, jobs=jobs, overrides=overrides, progress=progress
        )
    present(result, as_json)
