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
            help="A model, a compiled folder, or a file that crn-adm exported, edited or not. The "
            "default is the folder last compiled here, or else kpr5."
        ),
    ] = None,
    symbols: opt.Symbols = None,
    bits: Annotated[
        str | None,
        Option(help="Send these symbols in turn, like 10110,00111, in place of random ones."),
    ] = None,
    engine: Annotated[
        str | None,
        Option(
            help="The simulator: gillespy2, the much faster native, or endpoint, which is the "
            "fastest and gives the state after unlimited time. The default is the first of "
            "these that can run the cell."
        ),
    ] = None,
    target_errors: opt.TargetErrors = None,
    cells: opt.Cells = None,
    target_ber: Annotated[
        float | None,
        Option(
            help="With --cells, the error rate that a cell must meet to count towards the yield. "
            "The default is 1e-2."
        ),
    ] = None,
    level: opt.Level = 1.0,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    scheduler: opt.Scheduler = None,
    plot: Annotated[
        Path | None,
        Option(metavar="FILE", help="Also draw one symbol's time course, as PNG, SVG or PDF."),
    ] = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Measure the error rate, by sending each symbol to a fresh cell.

    It simulates the cell's reactions, counts the wrong bits and gives a 95% confidence interval.
    """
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
    symbols: Annotated[
        int | None, opt.counting("How many symbols to send. The default suits the engine's speed.")
    ] = None,
    message: Annotated[str | None, Option(help="Send this text.")] = None,
    bits: Annotated[
        str | None,
        Option(help="Send these symbols in turn, like 10110,00111, in place of random ones."),
    ] = None,
    target_ber: Annotated[
        float | None,
        Option(
            help="Use the shortest period that is predicted to meet this bit error rate. With "
            "--cells it is the target for the yield, and a period that the model gives is "
            "kept."
        ),
    ] = None,
    cells: opt.Cells = None,
    engine: Annotated[
        str | None,
        Option(
            help="The simulator: gillespy2, or the much faster native. The default is the first "
            "of these that can run the cell."
        ),
    ] = None,
    level: opt.Level = 1.0,
    steps: Annotated[
        int, Option(help="In how many steps the concentration follows the pulse in one period.")
    ] = 40,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    scheduler: opt.Scheduler = None,
    plot: opt.Plot = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Send a message, or many symbols in a row, to one cell.

    Each symbol arrives as a pulse through the diffusion channel, on top of what is left of earlier
    ones. The model's transmitter.symbol_period sets the pace. If it has none, a period is chosen.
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
    output: Annotated[
        Path, opt.output("FILE", "The file to write: CSV, or NumPy arrays if it ends in .npz.")
    ],
    symbols: Annotated[
        int | None, opt.counting("How many symbols to send. The default is 10,000.")
    ] = None,
    engine: Annotated[
        str, Option(help="The simulator: endpoint, which is the fastest, native or gillespy2.")
    ] = "endpoint",
    level: opt.Level = 1.0,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Write a table of simulated counts, to train or test your own detector.

    Each row is one symbol. It has the bits that were sent, the ticks (S) and the reports (D1, D2
    and so on).
    """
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
    output: Annotated[Path, opt.output("DIR", "The folder for results.csv and the plots.")],
    model: Annotated[
        str | None,
        Argument(
            help="A model file, a bundled model or a compiled folder. --paper and --data-rate "
            "need none."
        ),
    ] = None,
    vary: Annotated[
        list[str] | None,
        Option(
            metavar="KEY=VALUES",
            help="A key and its values, like transmitter.ratio=2,3,5. The values may also be a "
            "range: 2..8 for whole numbers, 1..5:9 for nine points, or 100..5000:6:log for "
            "six on a log scale. Give it several times for a grid.",
        ),
    ] = None,
    paper: Annotated[bool, Option("--paper", help="Run the paper's four studies.")] = False,
    data_rate: Annotated[
        bool,
        Option(
            "--data-rate",
            help="Compare the data rate of multiplexing with that of its alternatives.",
        ),
    ] = False,
    target_ber: Annotated[
        float | None,
        Option(
            help="At each point, find the shortest symbol period that meets this bit error rate."
        ),
    ] = None,
    engine: Annotated[
        str | None, Option(help="Simulate each point too, on gillespy2, native or endpoint.")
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
    """Find error rates or data rates for many values of a model's keys.

    The rates are predicted and, with --engine, simulated too. A model that describes a cell for a
    stream is streamed. If a sweep is stopped, run the same command again to finish it.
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
    source: Annotated[
        str, Argument(help="A model, a compiled folder, or an SBML, OMEX or Antimony file.")
    ],
    output: Annotated[
        Path | None, opt.output("FILE", "Write the means and standard deviations as CSV.")
    ] = None,
    runs_output: Annotated[
        Path | None,
        Option(metavar="FILE", help="Write every run as CSV, with a row for each time."),
    ] = None,
    species: Annotated[
        list[str] | None,
        Option(metavar="A,B", help="Record and draw only these species. The default is all."),
    ] = None,
    duration: Annotated[
        str | None,
        Option(
            metavar="TIME",
            help='How long to run, in seconds or with a unit, like "30 min". By default, a '
            "receiver runs until it is read.",
        ),
    ] = None,
    points: Annotated[
        int, Option(help="At how many evenly spaced times to record, from zero.")
    ] = 101,
    runs: Annotated[
        int | None, opt.counting("How many random runs to make. The default is 1.")
    ] = None,
    bits: Annotated[
        str | None,
        Option(
            help="The symbol that a receiver is sent, like 10110. Several, with commas between "
            "them, are sent as a stream."
        ),
    ] = None,
    amounts: Annotated[
        str | None,
        Option(
            metavar="molecules",
            help="Take an SBML file's amounts for molecules, whatever its units.",
        ),
    ] = None,
    volume: Annotated[
        str | None,
        Option(help="Keep an SBML file's concentrations, but in this volume, like '1 fL'."),
    ] = None,
    as_written: Annotated[
        bool,
        Option(
            "--as-written",
            help="With --engine ode, give every species, parameter and compartment in the file's "
            "own units and time.",
        ),
    ] = False,
    engine: Annotated[
        str | None,
        Option(
            help="gillespy2 or the much faster native make exact random runs, ode solves the rate "
            "equations, and moments gives the linear noise approximation. The default is the "
            "first of these that can run the network."
        ),
    ] = None,
    derivation: Annotated[
        bool,
        Option("--derivation", help="With --engine moments, also print the equations it solves."),
    ] = False,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    plot: opt.Plot = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Record how the amounts in a cell, or in any network, change with time.

    It gives the mean and standard deviation of each species, in molecules.
    \f
    Keys:
        derivation (Derivation): The equations that were solved. Only with `--derivation`.
    """
    if derivation and (engine or "").strip().lower() != "moments":
        raise InputError("--derivation prints the equations of the moments. Add --engine moments.")
    check_picture(plot)
    with working("runs", as_json) as progress:
        result = crn_adm.trace(
            source,
            duration_s=opt.seconds("--duration", duration, may_have_unit=not as_written),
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
    symbols: Annotated[
        int | None, opt.counting("How many symbols to send. The default is 450.")
    ] = None,
    seed: opt.Seed = None,
    jobs: opt.Jobs = None,
    sets: opt.Sets = None,
    as_json: opt.Json = False,
) -> None:
    """Check the results against a simulation of single ligand molecules.

    It sends the same symbols through the particle simulator Smoldyn and through a well-mixed
    engine, and compares the counts and the error rates. It needs a small model, such as
    kpr2-particles.
    """
    overrides = opt.pairs("--set", sets)
    with working("symbols", as_json) as progress:
        result = crn_adm.validate(
            model, symbols=symbols, seed=seed, jobs=jobs, overrides=overrides, progress=progress
        )
    present(result, as_json)
