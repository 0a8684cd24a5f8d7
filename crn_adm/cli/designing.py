"""The commands that design a receiver and predict how it will do."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import crn_adm
from crn_adm.cli import options as opt
from crn_adm.cli.output import check_picture, draw, present, working
from crn_adm.errors import InputError, warn


def new(
    file: Annotated[Path, Argument(help="The model file to write, like mine.yaml.")],
    source: Annotated[
        str, Option("--from", metavar="MODEL", help="The bundled model to copy.")
    ] = "kpr5",
    as_json: opt.Json = False,
) -> None:
    """Write a commented model file to start from.

    It is a copy of a bundled model, for you to edit. An existing file is never replaced.
    """
    present(None, as_json, [crn_adm.new(file, source=source)])


def choose(
    table: Annotated[
        Path,
        Argument(
            help="A CSV file or Excel workbook with a row for each variant, and any two of the "
            "on-rate, the off-rate (or half-life) and Kd.",
            show_default=False,
        ),
    ],
    channels: Annotated[
        int | None, opt.counting("How many bits a symbol carries. By default, as in --from.")
    ] = None,
    source: Annotated[
        str, Option("--from", metavar="MODEL", help="The model that gives all but the ligands.")
    ] = "kpr5",
    within: Annotated[
        str | None, Option(metavar="TIME", help='The longest time to a decision, like "10 min".')
    ] = None,
    keep: Annotated[
        list[str] | None,
        Option(
            metavar="NAME", help="A variant that must be in the set. It may be given several times."
        ),
    ] = None,
    target_ber: Annotated[
        float | None, Option(help="Choose for the highest data rate at this bit error rate.")
    ] = None,
    unit: Annotated[
        list[str] | None,
        Option(
            metavar="NAME=UNIT",
            help='The unit of a column that has none, like "koff=1/min". '
            "It may be given several times.",
        ),
    ] = None,
    error: Annotated[
        str, Option(metavar="PERCENT", help="The error of a rate for which the table gives none.")
    ] = "20%",
    names: Annotated[
        str | None,
        Option(metavar="HEADING", help="The column of names, if the wrong one is taken."),
    ] = None,
    sheet: Annotated[
        str | None, Option(metavar="NAME", help="Which sheet of a workbook to read.")
    ] = None,
    output: Annotated[Path | None, opt.output("FILE", "Write the best set's model here.")] = None,
    plot: opt.Plot = None,
    jobs: opt.Jobs = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Pick the best ligands from a table of measured binding rates, and the amount of each."""
    check_picture(plot)
    if plot and output and plot.resolve() == output.resolve():
        raise InputError(f"-o and --plot both name {plot}. Give each a file of its own.")
    with working("choosing") as progress:
        result = crn_adm.choose(
            table,
            channels=channels,
            source=source,
            within=within,
            keep=keep or (),
            target_ber=target_ber,
            units=opt.pairs("--unit", unit, "koff=1/min"),
            error=opt.share("--error", error),
            names=names or "",
            sheet=sheet or "",
            overrides=opt.pairs("--set", sets),
            output=output,
            jobs=jobs,
            progress=progress,
        )
    draw(result, plot)
    present(result, as_json, [*result.files, *filter(None, [plot])])
    if output is None and not as_json:
        print("To keep this as a model, add -o mine.yaml.")


def compile(
    model: opt.Model,
    output: Annotated[
        Path | None,
        opt.output("DIR", "The folder to write. The default is build/NAME, after the model."),
    ] = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Design a cell for a model, and write its reactions to a folder.

    The folder gets the network, the same as SBML, and a list of the reactions to read. A model with
    a symbol period, pilots or continuous sampling gives a cell that reads a stream.
    """
    with working("compiling"):
        from crn_adm.receiver.io import build, compile_cache, sources

        build.check_folder(output)
        found = sources.open_any(model, opt.pairs("--set", sets))
        receiver = (
            found.receiver(compiler=compile_cache.compile_or_recall)
            if isinstance(found, sources.Opened)
            else found
        )
        files = build.save(receiver, output or sources.BUILD / sources.safe_name(receiver.name))
        warn(getattr(receiver, "warnings", ()))  # a plain network has none
        build.warn_of_uncompiled(receiver)
    present(receiver, as_json, files)


def analyze(
    model: opt.Model,
    derivation: Annotated[
        bool, Option("--derivation", help="Print the theory's equations, in place of the rates.")
    ] = False,
    latex: Annotated[bool, Option("--latex", help="Print those equations as LaTeX.")] = False,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Predict the error rates, without simulating.

    The prediction is for the single-symbol cell. It also shows what a weaker or stronger signal
    costs, and the best that any detector could do.
    """
    overrides = opt.pairs("--set", sets)
    if derivation or latex:
        with working("deriving"):
            steps = crn_adm.derive(model, overrides=overrides)
        print(steps.to_latex()) if latex and not as_json else present(steps, as_json)
        return
    with working("predicting"):
        result = crn_adm.analyze(model, overrides=overrides)
    warn(result.warnings)
    present(result, as_json)


def tolerance(
    model: opt.Model,
    spread: Annotated[
        str | None,
        Option(
            help="How far to move each rate and amount, like 10% or 0.1. The default is the "
            "model's spread, or else 10%."
        ),
    ] = None,
    draws: Annotated[int, Option(help="How many random cells to draw.")] = 200,
    seed: opt.Seed = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Find out which rates and amounts must be exact.

    It ranks every rate constant, every starting amount and the signal level by the errors that a
    change in it causes. It also predicts the error rate of cells in which all of them vary.
    """
    share = None if spread is None else opt.share("--spread", spread)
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
