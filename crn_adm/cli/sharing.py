"""The commands that write files for other people."""

from pathlib import Path
from typing import Annotated

from typer import Option

import crn_adm
from crn_adm.cli import options as opt
from crn_adm.cli.output import present, working


def export(
    model: opt.Model,
    output: Annotated[
        Path | None,
        opt.output("FILE", "The file to write. By default, it is named after the model."),
    ] = None,
    format: Annotated[
        str | None,
        Option(
            help="One of sbml, omex, antimony, crn, csv, dot and smoldyn. The default is what the "
            "file's suffix implies, or else sbml."
        ),
    ] = None,
    bits: Annotated[
        str | None,
        Option(
            help="The symbol that the file sends, like 10110. Several, with commas between them, "
            "are played as a stream."
        ),
    ] = None,
    message: Annotated[str | None, Option(help="Make the file play this text as a stream.")] = None,
    seed: Annotated[
        int | None,
        Option(help="If the model has a spread, draw the one cell to write with this seed."),
    ] = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Write the cell as a parts list, or for another simulator.

    COPASI, Tellurium and most other simulators read SBML. The parts list is the format csv.
    \f
    Keys:
        first_read_s: When to read the first symbol of the payload. Only if the file plays a stream.
        symbol_period_s: The time between symbols in that stream. Each later symbol is read one
            period after the one before, or later by any pilots in between.
    """
    overrides = opt.pairs("--set", sets)
    with working("designing and writing"):
        from crn_adm.receiver.io.export import write_export

        path, times = write_export(model, output, format, bits, message, seed, overrides)
    present(None, as_json, [path], times)


def report(
    model: opt.Model,
    output: Annotated[
        Path | None,
        opt.output("FILE", "The file to write. By default, it is named after the model."),
    ] = None,
    seed: Annotated[int, Option(help="The seed of the simulations that the page shows.")] = 1,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Write one web page about the cell, which works offline and can be mailed."""
    with working("simulating and drawing"):
        path = crn_adm.write_report(model, output, seed=seed, overrides=opt.pairs("--set", sets))
    present(None, as_json, [path])
