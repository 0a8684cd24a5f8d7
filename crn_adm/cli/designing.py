"""The commands that design a receiver and predict how it will do."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import crn_adm
from crn_adm.cli import options as opt
from crn_adm.cli.output import present, working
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
    from crn_adm.quantities import fraction

    try:
        share = None if spread is None else fraction(spread)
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
