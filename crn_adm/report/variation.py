"""The report's pictures of an imperfect world: error across cells, and what hurts most."""

import numpy as np
from matplotlib.figure import Figure

from crn_adm.experiments.running.cells import CellErrors
from crn_adm.experiments.tolerance import Tolerance
from crn_adm.report.figures import BLUE, GREY, VERMILION, literal, tidy

SHOWN = 12
_FLOOR = 1e-12


def cells_figure(cells: CellErrors, mean: float) -> Figure:
    """The share of cells that err at each rate or less."""
    figure = Figure(figsize=(9, 3.2), layout="constrained")
    axes, least = figure.subplots(), 0.5 / (cells.symbols.max() * cells.errors.shape[1])
    rates = np.maximum(np.sort(cells.ber), least)
    shares = 100 * np.arange(1, cells.count + 1) / cells.count
    axes.step(np.r_[rates, 1], np.r_[shares, 100], where="post", color=BLUE)
    bar = f"yield at {cells.target_ber:g}" + f": {cells.yield_ or 0:.0%}" * (not cells.why_no_yield)
    axes.axvline(cells.target_ber, color=GREY, linestyle=":", label=bar)
    if mean:
        axes.axvline(mean, color=VERMILION, linestyle="--", label=f"mean: {mean:.1e}")
    axes.set(xscale="log", xlim=(least, 1), ylim=(0, 102), ylabel="cells that do as well (%)")
    axes.set_xlabel("a cell's simulated bit error rate; at the left edge, no errors")
    axes.legend(frameon=False, loc="lower right")
    tidy(axes)
    return figure


def ranking_figure(tolerance: Tolerance) -> Figure:
    rows, nominal = tolerance.ranking[:SHOWN], max(tolerance.nominal_ber, _FLOOR)
    figure = Figure(figsize=(9, 1.2 + 0.26 * len(rows)), layout="constrained")
    axes, places = figure.subplots(), np.arange(len(rows))
    for shift, side, shade in [(-0.19, "low", BLUE), (0.19, "high", VERMILION)]:
        ends = np.maximum([getattr(row, f"ber_if_{side}") for row in rows], _FLOOR)
        axes.barh(places + shift, ends - nominal, 0.38, nominal, color=shade, label=f"if {side}")
    axes.axvline(nominal, color=GREY, linewidth=0.8)
    axes.set_yticks(places, [literal(f"{row.constant} ({row.motif})") for row in rows], fontsize=9)
    axes.set(xscale="log", xlabel="predicted bit error rate, with that one thing off")
    axes.invert_yaxis()
    axes.legend(frameon=False, loc="lower right")
    tidy(axes)
    return figure
