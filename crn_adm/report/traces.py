"""The plot of a trace: its course in time and, for many runs, where they end."""

import textwrap

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from crn_adm.experiments.trace.result import Trace
from crn_adm.report.figures import MAX_CURVES, colour, dashes, literal, tidy

MAX_WITH_RUNS = 6  # species, past which single runs would only blur the picture
MAX_BARS = 40


def trace_figure(trace: Trace) -> Figure:
    """The species that vary most. A mean can hide a switch, so single runs are drawn beside it."""
    figure = Figure(figsize=(9, 4.8), layout="constrained")
    has_runs = trace.runs > 1 and trace._last_counts is not None
    axes, *side = figure.subplots(
        1, 1 + has_runs, sharey=True, squeeze=False, width_ratios=[4, 1][: 1 + has_runs]
    ).flat
    varying = sorted(trace.mean, key=lambda id: -_variation(trace, id))[:MAX_CURVES]
    if trace.as_written:  # which records every constant too
        varying = [id for id in varying if _variation(trace, id)] or varying
    shown = [id for id in trace.mean if id in varying]
    examples = trace._first_runs if has_runs and len(shown) <= MAX_WITH_RUNS else None
    for i, id in enumerate(shown):
        mean, sd, column = trace.mean[id], np.nan_to_num(trace.sd[id]), trace.species.index(id)
        label = literal(" " + textwrap.fill(trace.labels.get(id, id), 30, max_lines=2))
        axes.plot(trace.times_s, mean, color=colour(i), linestyle=dashes(i), label=label, zorder=3)
        if examples is not None and len(examples):
            axes.plot(trace.times_s, examples[:, :, column].T, color=colour(i), lw=0.5, alpha=0.3)
        elif sd.any():
            band = mean - sd, mean + sd
            axes.fill_between(trace.times_s, *band, color=colour(i), alpha=0.15, linewidth=0)
        if side and trace._last_counts is not None:
            _histogram(side[0], trace._last_counts[:, column], i)
    what = {
        "ode": "the rate equations",
        "moments": f"{'approximate' if trace.why_approximate else 'exact'} mean and sd, by moments",
    }.get(trace.engine, f"mean and sd of {trace.runs:,} runs" if has_runs else "one exact run")
    if examples is not None and len(examples):
        what = f"the mean of {trace.runs:,} runs (thick), and {len(examples)} single runs (thin)"
    some = f"; the {len(shown)} that vary most" if len(shown) < len(trace.mean) else ""
    figure.suptitle(literal(textwrap.fill(f"{trace.name}: {what}{some}", 90)))
    own = "(the file's units)"
    axes.set_xlabel(f"time {own if trace.as_written else '(s)'}")
    axes.set_ylabel(f"amount {own}" if trace.as_written else "molecules")
    place = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.14), "ncols": min(len(shown), 4)}
    axes.legend(frameon=False, fontsize=8, **place)
    for histogram in side:
        histogram.set(xlabel=f"runs at {trace.times_s[-1]:g} s", xlim=(0, None))
        histogram.locator_params("x", integer=True)
    for each in figure.axes:
        tidy(each)
    return figure


def _variation(trace: Trace, id: str) -> float:
    mean, sd = (np.nan_to_num(x[id], posinf=0, neginf=0) for x in (trace.mean, trace.sd))
    return float(np.ptp(mean) + sd.max())


def _histogram(axes: Axes, values: np.ndarray, style: int) -> None:
    """Each bar spans as many whole numbers as the next, or the picture would be a comb."""
    values = values[np.isfinite(values)]
    if not len(values):
        return
    if not (span := np.ptp(values)):  # every run ends alike, and one bar would be too thin to see
        axes.hlines(values[0], 0, len(values), color=colour(style), linestyle=dashes(style))
        return
    bars = int(np.clip(2 * len(values) ** 0.5, 5, MAX_BARS))
    edges = np.linspace(values.min(), values.max(), bars + 1)
    if (values % 1 == 0).all():
        width = np.ceil((span + 1) / bars)
        edges = values.min() - 0.5 + width * np.arange(np.ceil((span + 1) / width) + 1)
    runs = np.histogram(values, edges)[0]
    options = {"orientation": "horizontal", "color": colour(style)}
    axes.stairs(runs, edges, fill=True, alpha=0.3, **options)  # type: ignore[arg-type]
    axes.stairs(runs, edges, linestyle=dashes(style), **options)  # type: ignore[arg-type]
