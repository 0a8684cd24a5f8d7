"""Plots of a sweep: curves, a heat map, or the paper's four panels."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from crn_adm import quantities
from crn_adm.engines import engine_class
from crn_adm.experiments.sweep import grid
from crn_adm.experiments.sweep.folder import Row
from crn_adm.experiments.sweep.result import Sweep
from crn_adm.report.figures import BLACK, GREY, colour, literal, tidy

FEW_ERRORS = 5  # with fewer, a simulated point is drawn as an upper bound
FLOOR = 1e-12  # of the error axis
MAX_CURVES = 4  # past this many values of a second key, a heat map reads better
MAX_PANELS = 12

_PAPER_LABELS = {
    "receiver.receptors": "(a) receptors",
    "ligands.similarity": "(b) similarity",
    "ligands.count": "(c) channels",
    "transmitter.ratio": "(d) bit-1 level over bit-0 level",
}
_MARKERS = "osD^"


def sweep_figure(sweep: Sweep) -> Figure:
    rows = [row for row in sweep.rows if "problem" not in row]
    if sweep.paper:
        return _paper_panels(rows)
    # The key with the most values goes along x; keys past the second make panels.
    values = {key: list(dict.fromkeys(row[key] for row in sweep.rows)) for key in sweep.keys}
    x_key, *others = sorted(sweep.keys, key=lambda key: -len(values[key]))
    panels = list(grouped(rows, others[1:]).items()) or [("", [])]
    omitted = (
        f" (the first {MAX_PANELS} of {len(panels)} panels)" if len(panels) > MAX_PANELS else ""
    )
    panels = panels[:MAX_PANELS]
    columns = min(len(panels), 3)
    bands = -(-len(panels) // columns)
    figure = Figure(figsize=(2 + 5 * columns, 1 + 4 * bands), layout="constrained")
    figure.suptitle(literal(sweep.name + omitted))
    is_map = bool(others) and len(values[others[0]]) > MAX_CURVES
    for i, (title, panel) in enumerate(panels):
        axes = figure.add_subplot(bands, columns, i + 1, title=literal(title))
        if is_map:
            _heat_map(axes, panel, {key: values[key] for key in (x_key, others[0])})
        else:
            entries = _curves(axes, x_key, grouped(panel, others[:1]))
    if not is_map:
        _legend(figure, entries, rows)
    return figure


def grouped(rows: Sequence[Row], keys: Sequence[str]) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[", ".join(f"{key.split('.')[-1]} {row[key]}" for key in keys)].append(row)
    return groups


def _paper_panels(rows: Sequence[Row]) -> Figure:
    figure = Figure(figsize=(10, 8.4), layout="constrained")
    for axes, (key, label) in zip(figure.subplots(2, 2).flat, _PAPER_LABELS.items(), strict=True):
        fixed = {k: v for k, v in grid.PAPER_DEFAULTS.items() if k != key}
        study = [row for row in rows if fixed.items() <= row.items()]
        entries = _curves(axes, key, grouped(study, ["receiver.detector"]))
        axes.set(xlabel=label, xscale="log", ylim=(1e-10, 1))
        axes.set_xticks(grid.PAPER_STUDIES[key], list(map(str, grid.PAPER_STUDIES[key])))
        axes.set_xticks([], minor=True)
    _legend(figure, entries, rows)
    return figure


def positions(values: Sequence[str]) -> tuple[dict[str, float], str | None]:
    """Where each value lies on an axis, and the axis's unit: None if they are just labels."""
    parsed = [grid.number_and_unit(value) for value in values]
    numbers = [x for x in parsed if x is not None]
    if numbers and len(numbers) == len(values):
        unit = numbers[0][1]
        try:
            at = [n if u == unit else quantities.quantity(f"{n} {u}", unit) for n, u in numbers]
            return dict(zip(values, at, strict=True)), unit
        except Exception:  # units that cannot be compared are shown as labels
            pass
    return {value: i for i, value in enumerate(values)}, None


def _curves(axes: Axes, key: str, groups: dict[str, list[Row]]) -> list[Line2D]:
    """Draw each group's rates against a key, and return the legend's entries."""
    at, unit = positions(list(dict.fromkeys(row[key] for rows in groups.values() for row in rows)))
    groups = {label: sorted(rows, key=lambda row: at[row[key]]) for label, rows in groups.items()}
    theories = {tuple(row["exact_mean_bep"] for row in rows) for rows in groups.values()}
    entries = [
        Line2D([], [], color=GREY, linestyle=":", label="paper's Gaussian formulas"),
        Line2D([], [], color=BLACK, linestyle="--", label="paper's detector, exact"),
    ] * any(x is not None for theory in theories for x in theory)
    for i, (label, rows) in enumerate(groups.items()):
        x, shade, marker = [at[row[key]] for row in rows], colour(i), _MARKERS[i % 4]
        lines = [("receiver", "-", shade)]
        if len(theories) > 1:
            lines += [("gaussian", ":", shade), ("exact", "--", shade)]
        elif i == 0:
            lines += [("gaussian", ":", GREY), ("exact", "--", BLACK)]
        for name, style, line_colour in lines:
            y = [_predicted(row, name, 1e-300) for row in rows]
            axes.plot(x, y, style, color=line_colour, marker=".", markersize=3)
        simulated = [row for row in rows if "ber" in row]
        for row in simulated:
            _simulated_point(axes, at[row[key]], row, shade, marker)
        what = "streaming" if "bits_per_s" in rows[0] else "compiled"
        text = literal(f"{what} receiver{', ' * bool(label)}{label}")
        shown = marker if simulated else ""
        entries.append(Line2D([], [], color=shade, marker=shown, mfc="white", label=text))

    axes.set(yscale="log", ylabel="mean bit error rate")
    low, high = axes.get_ylim()
    axes.set_ylim(max(low, FLOOR), float(np.clip(high, 100 * FLOOR, 1)))
    label_axis(axes, key, at, unit)
    tidy(axes)
    return entries


def label_axis(axes: Axes, key: str, at: dict[str, float], unit: str | None) -> None:
    axes.set_xlabel(literal(f"{key} ({unit})" if unit else key))
    if unit is None:
        axes.set_xticks(list(at.values()), list(map(literal, at)))
    elif 0 < 10 * min(at.values()) <= max(at.values()):
        axes.set_xscale("log")
    elif not unit and len(at) <= MAX_PANELS:  # so that a count has no tick at 1.5
        axes.set_xticks(list(at.values()))


def _predicted(row: Row, name: str, floor: float) -> float:
    """NaN leaves a gap where no prediction holds."""
    return np.nan if (value := row[f"{name}_mean_bep"]) is None else max(value, floor)


def _simulated_point(axes: Axes, x: float, row: Row, shade: str, marker: str) -> None:
    if row["errors"] < FEW_ERRORS:
        axes.plot(x, row["ber_high"], "v", color=shade)
        return
    reach = [[row["ber"] - row["ber_low"]], [row["ber_high"] - row["ber"]]]
    axes.errorbar(x, row["ber"], reach, fmt=marker, color=shade, mfc="white", ms=5, capsize=3)


def _legend(figure: Figure, entries: list[Line2D], rows: Sequence[Row]) -> None:
    if rows and (engine := rows[0].get("engine")):
        how = f"on {engine}" if engine_class(engine).follows_time else "in the long-time limit"
        point = partial(Line2D, [], [], color=GREY, linestyle="")
        entries = [
            *entries,
            point(marker="o", mfc="white", label=f"simulated {how}, with 95% interval"),
            point(marker="v", label=f"simulated upper bound: under {FEW_ERRORS} errors"),
        ]
    title = "Lines are predicted"
    figure.legend(handles=entries, loc="outside lower center", ncols=2, frameon=False, title=title)


def _heat_map(axes: Axes, rows: Sequence[Row], values: dict[str, list[str]]) -> None:
    (x_key, xs), (y_key, ys) = values.items()
    cells = np.full((len(ys), len(xs)), np.nan)
    for row in rows:
        cell = ys.index(row[y_key]), xs.index(row[x_key])
        cells[cell] = _predicted(row, "receiver", FLOOR)
        if "ber" in row and cells.size <= 64:
            text = f"<{row['ber_high']:.0e}" if row["errors"] < FEW_ERRORS else f"{row['ber']:.0e}"
            axes.text(
                cell[1],
                cell[0],
                text,
                ha="center",
                va="center",
                fontsize=7,
                bbox={"fc": "white", "ec": "none", "pad": 1},
            )
    image = axes.imshow(cells, origin="lower", aspect="auto", cmap="cividis_r", norm=LogNorm())
    boxes = "; boxes are simulated" * bool(axes.texts)
    axes.figure.colorbar(image, ax=axes, label=f"predicted bit error rate{boxes}")
    for axis, key, labels in [(axes.xaxis, x_key, xs), (axes.yaxis, y_key, ys)]:
        ticks = range(0, len(labels), -(-len(labels) // 8))
        axis.set_ticks(list(ticks), [literal(labels[i]) for i in ticks])
        axis.set_label_text(literal(key))
