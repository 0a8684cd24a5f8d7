"""The report: one HTML page that needs no network and no script."""

import base64
from functools import partial
from importlib import resources
from pathlib import Path

import jinja2
import numpy as np
from matplotlib.figure import Figure

from crn_adm import display
from crn_adm._version import VERSION
from crn_adm.arguments import public
from crn_adm.channel.signal import bit1_concentration
from crn_adm.channel.summary import describe
from crn_adm.engines import fastest
from crn_adm.experiments.running.results import Simulation
from crn_adm.experiments.simulate import simulate
from crn_adm.experiments.story import decision_margins, tell_story
from crn_adm.experiments.stream import Stream, stream
from crn_adm.experiments.tolerance import tolerance
from crn_adm.files import PathLike, check_output, refuse_if_edited, write_atomically
from crn_adm.formats import tables
from crn_adm.kinds.continuous import survived_run
from crn_adm.receiver.compiled import (
    Receiver,
    mean_if_finished,
    refuse_unless_predictable,
    unfinished_warning,
)
from crn_adm.receiver.io import exchange
from crn_adm.receiver.io.sources import Source, open_source, safe_name
from crn_adm.receiver.placement import conditions, in_world, median_cell
from crn_adm.receiver.symbols import example_symbol
from crn_adm.report import figures, variation
from crn_adm.report.eye import eye_figure, has_eye
from crn_adm.report.figures import BLUE, GREY, VERMILION, colour, literal, tidy
from crn_adm.report.geometry import cell_figure
from crn_adm.report.settling import learning_figure
from crn_adm.report.time_courses import story_figure, stream_figure
from crn_adm.spec import Overrides
from crn_adm.spec.unused_keys import silenced, warn_of_unused

MARGIN_SYMBOLS = 10_000
CELLS = 500
STREAMED, STREAMED_CELLS, CELL_BITS = 1000, 24, 400  # fewer, since every event is simulated
ORDINARY = {"rates": "10 %", "amounts": "20 %", "level": "20 %"}  # where the model has no spread


@public
def write_report(
    model: Source,
    output: PathLike | None = None,
    *,
    seed: int = 1,
    overrides: Overrides | None = None,
) -> Path:
    """Write one web page about a receiver, which works offline and can be mailed.

    Args:
        model: A model file, the name of a bundled model, a compiled folder or a `Receiver`.
        output: The HTML file to write. By default, it is named after the model.
        seed: The seed of the simulations that the page shows.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.

    Returns:
        The path of the file.
    """
    receiver = open_source(model, overrides).receiver()
    if not receiver.kind.streams:
        refuse_unless_predictable(in_world(receiver))
    path = Path(output or f"{safe_name(receiver.name)}.html")
    check_output(path)
    if not output:
        refuse_if_edited(path)
    warn_of_unused(receiver.model, *receiver.kind.ignored)
    with figures.own_style(), silenced():
        return write_atomically(path, _page(receiver, seed), remember=True)


def _page(design: Receiver, seed: int) -> str:
    receiver, median = in_world(design), median_cell(design)
    streams, varied = receiver.kind.streams, receiver
    if not receiver.facts.spread and design.stage == "design":
        varied = in_world(open_source(design, {"world.spread": ORDINARY}).receiver())
    run, population = (_streamed if streams else _simulated)(receiver, varied, seed)
    assert population.cells
    is_ranked = not (streams and varied.why_no_prediction)
    ranked = tolerance(varied, draws=20, seed=seed) if is_ranked else None
    frame, name = (
        receiver.kind.played(example_symbol(receiver.channels)[None]),
        safe_name(receiver.name),
    )
    pictures = {"cells": variation.cells_figure(population.cells, population.ber or 0)}
    if not receiver.model.is_specific:
        pictures["bins"] = _bins_figure(receiver)
    if isinstance(run, Stream):
        pictures["stream"] = (eye_figure if has_eye(run) else stream_figure)(run)
        if run.calibration:
            pictures["learning"] = learning_figure(run.name, run.calibration)
    else:
        pictures["story"] = story_figure(tell_story(median, None, seed))
        pictures["margins"] = _margins_figure(median, seed)
    if ranked:
        pictures["ranking"] = variation.ranking_figure(ranked)
    if not isinstance(receiver.facts.signal, float):
        pictures["cell"] = cell_figure(receiver.facts, receiver.design.sensor.power_factors)
    files = {"sbml": "application/xml", "omex": "application/zip", "csv": "text/csv"}
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    environment.globals |= {"rate": display.rate, "measured": display.measured}
    template = environment.from_string(
        resources.files(__package__).joinpath("page.html").read_text("utf-8")
    )
    return template.render(
        version=VERSION,
        receiver=receiver,
        model=receiver.facts,
        conditions=conditions(receiver.model, receiver.facts.spread),
        warnings=[
            *design.warnings,
            *unfinished_warning(None if streams else receiver.why_no_prediction),
        ],
        signals=exchange.signal_table(receiver),
        filters=(filters := receiver.design.filters),
        survived_run=filters and survived_run(filters),
        first_read_s=exchange.first_read_s(receiver, frame),
        population=population,
        spread=varied.facts.spread,
        median_ber=median.predicted_ber,
        nanomolar=1e9 * bit1_concentration(receiver.facts),
        channel=list(describe(receiver.facts, receiver.design.sensor.power)),
        run=run,
        off_level=[mean_if_finished(median, level) for level in (0.8, 1.2)],
        tolerance=ranked,
        parts=tables.parts(receiver.network),
        margin_symbols=MARGIN_SYMBOLS,
        pictures={
            key: _data_url("image/png", figures.rendered(x, "png")) for key, x in pictures.items()
        },
        downloads={
            format: (
                name + exchange.SUFFIXES[format],
                _data_url(kind, exchange.render(receiver, format, frame)),
            )
            for format, kind in files.items()
        },
    )


def _simulated(receiver: Receiver, varied: Receiver, seed: int) -> tuple[Simulation, Simulation]:
    """The verdict, and the same for cells that differ."""
    send = partial(simulate, engine=fastest(follows_time=False).name, seed=seed)
    return send(receiver, target_errors=500, symbols=1_000_000), send(
        varied, cells=CELLS, symbols=1000
    )


def _streamed(receiver: Receiver, varied: Receiver, seed: int) -> tuple[Simulation, Simulation]:
    send = partial(stream, engine=fastest(follows_time=True).name, seed=seed)
    population = send(varied, cells=STREAMED_CELLS, symbols=-(-CELL_BITS // receiver.channels))
    return population if receiver.facts.spread else send(receiver, symbols=STREAMED), population


def _data_url(kind: str, content: str | bytes) -> str:
    data = content.encode() if isinstance(content, str) else content
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def _bins_figure(receiver: Receiver) -> Figure:
    figure = Figure(figsize=(9, 3), layout="constrained")
    axes, bins = figure.subplots(), receiver.design.sensor.all_bins()
    ligands = (*receiver.facts.ligands, *receiver.facts.interferers)
    width, places = 0.8 / len(ligands), np.arange(1, len(bins) + 1)
    for j, ligand in enumerate(ligands):
        label = literal(f" {ligand.name[:20]} ({1 / ligand.k_off:.3g} s)")
        axes.bar(
            places - 0.4 + (j + 0.5) * width,
            bins[:, j],
            width,
            color=colour(j),
            label=label,
            hatch="//" * (j > 6),
        )
    axes.set(
        xlabel="report D, from the shortest bound time to the longest",
        ylabel="share of a ligand's bindings",
    )
    axes.set_xticks(places[:: 1 + len(places) // 30])
    axes.legend(
        title="ligand (mean stay)",
        frameon=False,
        fontsize=8,
        loc="upper left",
        bbox_to_anchor=(1, 1),
    )
    tidy(axes)
    return figure


def _margins_figure(receiver: Receiver, seed: int) -> Figure:
    sent, margins = decision_margins(receiver, MARGIN_SYMBOLS, seed)
    columns = min(receiver.channels, 3)
    bands = -(-receiver.channels // columns)
    figure = Figure(figsize=(9, 0.4 + 2.1 * bands), layout="constrained")
    for j, ligand in enumerate(receiver.model.carriers):
        axes = figure.add_subplot(bands, columns, j + 1)
        edges = np.histogram_bin_edges(margins[:, j], 50).tolist()
        for bit, shade, style in [(0, VERMILION, "--"), (1, BLUE, "-")]:
            chosen = margins[sent[:, j] == bit, j]
            axes.hist(
                chosen,
                edges,
                histtype="step",
                color=shade,
                linestyle=style,
                log=True,
                label=f"sent {bit}",
            )
        axes.locator_params(axis="x", nbins=4)
        axes.axvline(0, color=GREY, linewidth=0.8)
        axes.set(xlabel="margin (tokens)", ylabel="symbols" * (j % columns == 0))
        axes.set_title(literal(f"channel {j + 1}: {ligand.name[:20]}"), fontsize=10)
        tidy(axes)
    figure.legend(
        *figure.axes[0].get_legend_handles_labels(),
        loc="outside lower center",
        ncols=2,
        frameon=False,
    )
    return figure
