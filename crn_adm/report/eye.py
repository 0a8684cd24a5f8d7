"""A continuous cell's stream: each ligand, its filter's output, and that one's eye diagram."""

from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from crn_adm.chemistry import names
from crn_adm.experiments.stream import Stream
from crn_adm.receiver.symbols import as_text
from crn_adm.report.figures import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    SKY,
    VERMILION,
    colour,
    literal,
    tidy,
)
from crn_adm.report.time_courses import nanomolar
from crn_adm.spec import alphabet
from crn_adm.theory.pools import OUTPUT

SHOWN_SYMBOLS = 24  # of the payload, against time


def _styles(levels: int) -> list[tuple[str, str, Literal["--", "-"]]]:
    """For each level: a colour, a marker and a line."""
    shades = [VERMILION, BLUE, ORANGE, GREEN, PURPLE, SKY, BLACK, GREY][:levels]
    return [(x, "v^sDP*Xp"[i], "-" if i % 2 else "--") for i, x in enumerate(shades)]


def has_eye(run: Stream) -> bool:
    return names.pool(0, OUTPUT)[0] in run._recording.network.index


def eye_figure(run: Stream) -> Figure:
    times, counts, network, *bits = run._recording
    channels, period = len(run.errors), run.symbol_period_s
    sent, decided = (alphabet.to_levels(x.reshape(-1, channels), run.levels) for x in bits)
    payload = np.arange(run.warm_up, min(run.warm_up + run.symbols, len(decided)))
    reads, shown = payload * period + run.decision_time_s, slice(SHOWN_SYMBOLS)
    early = times <= reads[shown].max(initial=0) + period / 2

    figure = Figure(figsize=(12, 2.6 + 1.7 * sent.shape[1]), layout="constrained")
    pace = f"{run.bits_per_s:.3g} bits/s, with no signal from outside"
    figure.suptitle(literal(f"{run.name}: one cell at {pace}"))
    (ligands, key), *rows = figure.subplots(sent.shape[1] + 1, 2, sharex="col", width_ratios=[4, 1])
    for j, (course, eye) in enumerate(rows):
        name = literal(f" {network[names.ligand(j)].name[:20]}")
        ligands.plot(times[early], nanomolar(run, j)[early], color=colour(j + 2), lw=1, label=name)
        plus, minus = (counts[:, network.index[id]] for id in names.pool(j, OUTPUT))
        signal, levels = plus - minus, sent[payload, j]
        course.plot(times[early], signal[early], color=GREY, lw=1)
        at_reads = np.interp(reads, times, signal)
        for level, (shade, marker, style) in enumerate(_styles(run.levels)):
            own = levels[shown] == level
            course.plot(reads[shown][own], at_reads[shown][own], marker, color=shade, ms=5)
            for read in reads[levels == level]:
                near = np.abs(times - read) <= period
                eye.plot(times[near] - read, signal[near], style, color=shade, lw=0.6, alpha=0.45)
        wrong = (levels != decided[payload, j])[shown]
        course.plot(reads[shown][wrong], at_reads[shown][wrong], "o", c=BLACK, mfc="none", ms=10)
        reach = 1.1 * max(np.abs(signal[times >= run.warm_up * period]).max(initial=0), 1)
        for axes in (course, eye):
            axes.axhline(0, color=BLACK, lw=0.6)
            axes.set_ylim(-reach, reach)
        course.set_ylabel(f"signal {j + 1}\n(molecules)")
        eye.axvline(0, color=BLACK, lw=0.6, linestyle=":")
        eye.set(yticklabels=[], xlim=(-period, period))
    for axes in [ligands, *(course for course, _ in rows)]:
        axes.axvspan(0, run.warm_up * period, color=GREY, alpha=0.12, lw=0)
        axes.margins(x=0)
    ligands.set_ylabel("concentration\n(nM)")
    ligands.set_title("The shaded symbols are the warm-up", fontsize=10, loc="left")
    rows[0][1].set_title(f"Eye diagram of {len(payload)} symbols", fontsize=10)
    rows[-1][0].set_xlabel("time (s)")
    rows[-1][1].set_xlabel("time from the reading (s)")
    for axes in figure.axes:
        tidy(axes)
    _legend(key, ligands, run.levels)
    return figure


def _legend(key: Axes, ligands: Axes, levels: int) -> None:
    entries = list(ligands.get_lines())
    codes = as_text(alphabet.gray_code(levels))
    for bits, (shade, marker, style) in zip(codes, _styles(levels), strict=True):
        entries.append(Line2D([], [], c=shade, marker=marker, ls=style, label=f"{bits} was sent"))
    entries.append(Line2D([], [], c=BLACK, marker="o", mfc="none", ls="", label="read wrong"))
    key.legend(
        handles=entries, frameon=False, fontsize=8, loc="center", ncols=1 + len(entries) // 9
    )
    key.axis("off")
