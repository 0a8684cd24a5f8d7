"""The commands."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import crn_adm
from crn_adm.cli import options as opt
from crn_adm.cli.output import check_picture, present, warn, working
from crn_adm.errors import InputError

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"crn-adm {crn_adm.__version__}")
        raise typer.Exit


@app.callback()
def _(
    version: Annotated[
        bool, Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Compile a receiver for affinity-division multiplexing to chemical reactions, and simulate it.

    Start with `crn-adm compile kpr5`, then `crn-adm simulate`.
    """


@app.command()
def compile(
    model: opt.Model,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="DIR", help="Instead of build/<name>.")
    ] = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Compile a model to reactions, and write the network, its SBML and a reaction list."""
    from crn_adm.link import sources

    receiver = crn_adm.compile(model, overrides=opt.pairs("--set", sets))
    files = sources.save(receiver, output or sources.BUILD / sources.safe_name(receiver.name))
    warn(receiver.warnings)
    present(receiver, as_json, files)


@app.command()
def simulate(
    source: Annotated[
        str | None,
        Argument(
            help="A model, a compiled folder, or our SBML, edited or not. By default, the last compiled here, or else kpr5."
        ),
    ] = None,
    symbols: opt.Symbols = None,
    bits: Annotated[
        str | None,
        Option(help="Send these patterns in turn, like 10110,00111, instead of random ones."),
    ] = None,
    engine: Annotated[
        str,
        Option(
            help="gillespy2 (the reference), native (much faster) or endpoint (fastest; the long-time limit)."
        ),
    ] = "gillespy2",
    target_errors: opt.TargetErrors = None,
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
    from crn_adm.link.sources import last_compiled

    check_picture(plot)
    receiver = crn_adm.compile(source or last_compiled(), overrides=opt.pairs("--set", sets))
    with working("symbols", as_json) as progress:
        result = crn_adm.simulate(
            receiver,
            symbols=symbols,
            bits=bits,
            seed=seed,
            engine=engine,
            target_errors=target_errors,
            level=level,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    present(result, as_json)
    if plot:
        first = bits.replace(",", " ").split()[0] if bits else None
        crn_adm.plot(receiver, plot, bits=first, seed=result.seed, level=level)


@app.command()
def analyze(
    model: opt.Model,
    derivation: Annotated[
        bool, Option("--derivation", help="Print SymPy's expressions instead.")
    ] = False,
    latex: Annotated[bool, Option("--latex", help="Print those expressions as LaTeX.")] = False,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Predict the error rates, their dependence on the signal level, and the limits."""
    overrides = opt.pairs("--set", sets)
    if latex and not as_json:
        print(crn_adm.derive(model, overrides=overrides).to_latex())
    elif derivation or latex:
        present(crn_adm.derive(model, overrides=overrides), as_json)
    else:
        result = crn_adm.analyze(model, overrides=overrides)
        warn(result.warnings)
        present(result, as_json)


@app.command()
def stream(
    model: opt.Model,
    symbols: Annotated[
        int | None, Option(parser=opt.count, metavar="N", help="How many symbols to send.")
    ] = None,
    message: Annotated[str | None, Option(help="Send this text.")] = None,
    bits: Annotated[
        str | None, Option(help="Send these patterns in turn, like 10110,00111.")
    ] = None,
    target_ber: Annotated[
        float | None,
        Option(help="Use the shortest period that is predicted to meet this bit error rate."),
    ] = None,
    engine: opt.PathEngine = "gillespy2",
    level: opt.Level = 1.0,
    steps: Annotated[int, Option(help="Steps in which the concentration follows a pulse.")] = 40,
    seed: opt.Seed = None,
    plot: opt.Plot = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Send pulse after pulse through the diffusion channel, into one cell that resets itself.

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
            overrides=opt.pairs("--set", sets),
            progress=progress,
        )
    present(result, as_json)
    if plot:
        crn_adm.plot(result, plot)


@app.command()
def sweep(
    output: Annotated[
        Path, Option("--output", "-o", metavar="DIR", help="For results.csv and the plots.")
    ],
    model: Annotated[
        str | None, Argument(help="A model file, or a bundled model. --paper needs none.")
    ] = None,
    vary: Annotated[
        list[str] | None,
        Option(
            metavar="KEY=VALUES",
            help="A list (2,3,5 or 10,20um), a range (2..8, or 1..5:9 for 9 points) or a log range (100..5000:6:log). Repeat it for a grid.",
        ),
    ] = None,
    paper: Annotated[bool, Option("--paper", help="Run the paper's four studies.")] = False,
    engine: Annotated[
        str | None, Option(help="Simulate too, on gillespy2, native or endpoint.")
    ] = None,
    symbols: opt.Symbols = None,
    target_errors: opt.TargetErrors = None,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    scheduler: opt.Scheduler = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Find the error rates over many values of a model's keys. Run it again to resume."""
    with working("points", as_json) as progress:
        result = crn_adm.sweep(
            model,
            opt.pairs("--vary", vary),
            paper=paper,
            output=output,
            engine=engine,
            symbols=symbols,
            target_errors=target_errors,
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
            overrides=opt.pairs("--set", sets),
            progress=progress,
        )
    pictures = [output / "results.png", output / "results.svg"]
    for picture in pictures:
        crn_adm.plot(result, picture)
    present(result, as_json, [output / "results.csv", *pictures])


@app.command()
def trace(
    source: Annotated[
        str, Argument(help="A model, a compiled folder, or any mass-action SBML file.")
    ],
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Write the time courses as CSV.")
    ] = None,
    duration: Annotated[
        float | None, Option(help="In seconds. For a receiver, its decision time by default.")
    ] = None,
    points: Annotated[int, Option(help="Evenly spaced times, from zero.")] = 101,
    runs: Annotated[
        int | None, Option(parser=opt.count, metavar="N", help="Runs to average; 1 by default.")
    ] = None,
    bits: Annotated[str | None, Option(help="The symbol that a receiver is sent.")] = None,
    engine: opt.PathEngine = "gillespy2",
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    plot: opt.Plot = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Record every species against time: the mean and standard deviation, in molecules."""
    check_picture(plot)
    with working("runs", as_json) as progress:
        result = crn_adm.trace(
            source,
            duration_s=duration,
            points=points,
            runs=1 if runs is None else runs,
            bits=bits,
            seed=seed,
            engine=engine,
            jobs=jobs,
            output=output,
            overrides=opt.pairs("--set", sets),
            progress=progress,
        )
    if plot:
        crn_adm.plot(result, plot)
    present(result, as_json, [path for path in (output, plot) if path])


@app.command()
def tolerance(
    model: opt.Model,
    spread: Annotated[
        str, Option(help="How far each rate constant is off, like 10% or 0.1.")
    ] = "10%",
    draws: Annotated[int, Option(help="Random sets of constants to try.")] = 200,
    seed: opt.Seed = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Rank the rate constants by how much they matter, and predict the cost of missing them."""
    from crn_adm.spec.quantities import fraction

    try:
        share = fraction(spread)
    except ValueError as error:
        raise InputError(f"--spread: {error}. Write it like 10% or 0.1.") from None
    with working("predictions", as_json) as progress:
        result = crn_adm.tolerance(
            model,
            spread=share,
            draws=draws,
            seed=seed,
            overrides=opt.pairs("--set", sets),
            progress=progress,
        )
    present(result, as_json)


@app.command()
def export(
    model: opt.Model,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Instead of <name>.<suffix>.")
    ] = None,
    format: Annotated[
        str | None,
        Option(
            help="sbml, omex, antimony, crn, csv or dot. By default, what the file's suffix implies, or else sbml."
        ),
    ] = None,
    bits: Annotated[
        str | None,
        Option(
            help="The symbol that the ligands are set to. Several give the receiver that resets, with its schedule."
        ),
    ] = None,
    message: Annotated[
        str | None, Option(help="Export the receiver that resets, being sent this text.")
    ] = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Write the receiver for COPASI, Tellurium, a DNA compiler, a spreadsheet or Graphviz."""
    overrides = opt.pairs("--set", sets)
    present(
        None,
        as_json,
        [
            crn_adm.export(
                model, output, format=format, bits=bits, message=message, overrides=overrides
            )
        ],
    )


@app.command()
def report(
    model: opt.Model,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Instead of <name>.html.")
    ] = None,
    seed: Annotated[int, Option(help="For the page's simulations.")] = 1,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Write one HTML page about the receiver, which works offline and can be mailed."""
    present(
        None,
        as_json,
        [crn_adm.write_report(model, output, seed=seed, overrides=opt.pairs("--set", sets))],
    )
