"""The commands that write files for other people."""

from pathlib import Path
from typing import Annotated

from typer import Option

import crn_adm
from crn_adm.cli import options as opt
from crn_adm.cli.output import present, working


def export(
    model: opt.Model,
    output: Annotated[Path | None, opt.output("FILE", "Instead of <name>.<suffix>.")] = None,
    format: Annotated[
        str | None,
        Option(
            help="sbml, omex, antimony, crn, csv, dot or smoldyn. By default, what the file's "
            "suffix implies, or else sbml."
        ),
    ] = None,
    bits: Annotated[
        str | None,
        Option(help="The symbol that the file sends. Several are played to the cell that streams."),
    ] = None,
    message: Annotated[str | None, Option(help="Play this text to the cell that streams.")] = None,
    seed: Annotated[int | None, Option(help="With a spread, which cell to draw.")] = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Write the receiver for COPASI, Tellurium, Smoldyn, a DNA compiler and other tools."""
    overrides = opt.pairs("--set", sets)
    with working("designing and writing"):
        from crn_adm.receiver.io.export import write_export

        path, times = write_export(model, output, format, bits, message, seed, overrides)
    present(None, as_json, [path], times)


def report(
    model: opt.Model,
    output: Annotated[Path | None, opt.output("FILE", "Instead of <name>.html.")] = None,
    seed: Annotated[int, Option(help="For the page's simulations.")] = 1,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Write one HTML page about the receiver, which works offline and can be mailed."""
    with working("simulating and drawing"):
        path = crn_adm.write_report(model, output, seed=seed, overrides=opt.pairs("--set", sets))
    present(None, as_json, [path])
