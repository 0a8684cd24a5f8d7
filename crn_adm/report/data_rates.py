"""Plots of a sweep that found each point's highest data rate, and of the study that does."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from crn_adm.experiments.sweep import study
from crn_adm.experiments.sweep.folder import Row
from crn_adm.experiments.sweep.result import Sweep
from crn_adm.report.curves import grouped, label_axis, positions
from crn_adm.report.figures import GREY, colour, dashes, literal, tidy

MAX_CURVES = 14
_MARKERS = "osD^"


def data_rate_figure(sweep: Sweep) -> Figure:
    rows = [row for row in sweep.rows if "bits_per_s" in row]
    if sweep.data_rate:
        return _study_figure(sweep, rows)
    figure = Figure(figsize=(7, 5), layout="constrained")
    axes = figure.subplots()
    x_key, *others = sorted(sweep.keys, key=lambda key: -len({row[key] for row in rows})) or [""]
    at, unit = positions(list(dict.fromkeys(row.get(x_key, sweep.name) for row in rows)))
    groups, entries = list(grouped(rows, others).items()), []
    for i, (label, own) in enumerate(groups[:MAX_CURVES]):
        entries.append(_curve(axes, [at[x.get(x_key, sweep.name)] for x in own], own, i, label))
    omitted = f" (the first {MAX_CURVES} of {len(groups)} curves)" * (len(groups) > MAX_CURVES)
    axes.set_title(literal(sweep.name + omitted))
    label_axis(axes, x_key, at, unit)
    _label_rates(axes, sweep)
    _legend(figure, entries if others else [], rows)
    return figure


def _rates(rows: Sequence[Row], key: str = "bits_per_s") -> np.ndarray:
    return np.array([row.get(key) for row in rows], dtype=float)


def _curve(axes: Axes, places: Sequence[float], rows: Sequence[Row], i: int, label: str) -> Line2D:
    """Returns its entry in the legend."""
    order, shade, marker = np.argsort(places), colour(i), _MARKERS[i % len(_MARKERS)]
    style: dict[str, Any] = {"color": shade, "linestyle": dashes(i)}
    axes.plot(np.take(places, order), _rates(rows)[order], **style)
    for x, row in zip(places, rows, strict=True):
        if row["bits_per_s"] is None:
            axes.plot(x, 0, "x", color=shade, clip_on=False)
        else:
            fill = shade if row.get("confirmed") else "white"
            axes.plot(x, row["bits_per_s"], marker, color=shade, mfc=fill)
    return Line2D([], [], marker=marker, label=literal(label), **style)


def _label_rates(axes: Axes, sweep: Sweep) -> None:
    axes.set_ylabel(f"bits/s at a bit error rate of {sweep.target_ber:g}")
    axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    tidy(axes)


def _legend(figure: Figure, entries: list[Line2D], rows: Sequence[Row]) -> None:
    found = [row for row in rows if row["bits_per_s"]]
    marks = [
        ("o", GREY, "confirmed by simulation", any(x.get("confirmed") for x in found)),
        ("o", "white", "not confirmed by simulation", not all(x.get("confirmed") for x in found)),
        ("x", GREY, "no period holds that rate", len(found) < len(rows)),
    ]
    entries = entries + [
        Line2D([], [], color=GREY, linestyle="", marker=marker, mfc=fill, label=label)
        for marker, fill, label, is_used in marks
        if is_used
    ]
    figure.legend(
        handles=entries, loc="outside lower center", ncols=min(len(entries), 3) or 1, frameon=False
    )


def _study_figure(sweep: Sweep, rows: Sequence[Row]) -> Figure:
    figure = Figure(figsize=(12, 5.4), layout="constrained")
    main, changes = figure.subplots(1, 2, width_ratios=[4, 5])
    standard, entries = [row for row in rows if row["link"] == study.STANDARD], []
    for i, (cell, label) in enumerate(study.CELLS.items()):
        # One ligand's specific receptor is the shared one.
        own = [
            x
            for x in standard
            if x["cell"] == cell
            or (cell, x["cell"], x["ligands.count"]) == (study.SPECIFIC, study.SHARED, "1")
        ]
        counts = [int(row["ligands.count"]) for row in own]
        entries.append(_curve(main, counts, own, i, label))
        limits = np.where(
            [bool(x.get("limit_confirmed")) for x in own], _rates(own, "limit_bits_per_s"), np.nan
        )
        main.plot(counts, limits, ":", color=colour(i), marker="_")
    entries.append(
        Line2D([], [], color=GREY, linestyle=":", marker="_", label="limit by arithmetic, for each")
    )
    main.set(title="The standard link", xlabel="ligands", xticks=range(1, 6))
    _label_rates(main, sweep)
    _other_links(changes, rows)
    _label_rates(changes, sweep)
    _legend(figure, entries, rows)
    return figure


def _other_links(axes: Axes, rows: Sequence[Row]) -> None:
    """A group of bars for each link, each marked with its number of ligands."""
    width = 0.84 / len(study.COMPARED)
    for row in rows:
        if (rival := (row["cell"], int(row["ligands.count"]))) not in study.COMPARED:
            continue
        x = (
            list(study.LINKS).index(row["link"])
            - 0.42
            + (study.COMPARED.index(rival) + 0.5) * width
        )
        shade, height = colour(list(study.CELLS).index(row["cell"])), row["bits_per_s"] or 0
        axes.bar(x, height, 0.9 * width, color=shade if row.get("confirmed") else "white", ec=shade)
        if not height:
            axes.plot(x, 0, "x", color=shade, clip_on=False)
        axes.annotate(
            str(rival[1]), (x, height), (0, 4), textcoords="offset points", ha="center", fontsize=8
        )
    axes.set_xticks(range(len(study.LINKS)), [textwrap.fill(x, 12) for x in study.LINKS])
    axes.set_axisbelow(True)
    axes.set_title("Other links, with the number of ligands over each bar")
