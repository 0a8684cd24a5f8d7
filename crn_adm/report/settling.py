"""The plot of a stream with pilots: the stores settle, and the errors die away."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from crn_adm.chemistry.learning import GAIN
from crn_adm.experiments.running.calibration import Calibration
from crn_adm.report.figures import BLUE, GREY, VERMILION, colour, dashes, literal, tidy

MAX_LABELS = 14


def learning_figure(name: str, learnt: Calibration) -> Figure:
    """The opening pilots have a time axis of their own, since the payload may be far longer."""
    figure = Figure(figsize=(11, 7), layout="constrained")
    whose = "one cell" if learnt.cells == 1 else f"the first of {learnt.cells:,} cells"
    figure.suptitle(literal(f"{name}: {whose} calibrates itself"))
    grid = figure.subplots(3, 2, sharex="col", sharey="row", height_ratios=[2, 3, 2])
    numbers = np.arange(1, len(learnt.is_pilot) + 1)
    parts = [slice(learnt.opening), slice(learnt.opening, None)]
    for axes, part, title in zip(grid.T, parts, ["Pilots", "Payload"], strict=True):
        _draw(axes, learnt, numbers, part)
        axes[0].set_title(title)
        axes[2].set_xlabel("symbol")
        axes[2].xaxis.set_major_locator(MaxNLocator(integer=True))
    grid[0, 0].set_ylabel("clock's gain\n(molecules)")
    grid[1, 0].set_ylabel("offset of each bin\n(stored reports)")
    grid[2, 0].set_ylabel("wrong bits" if learnt.cells == 1 else "wrong bits,\nin all cells")
    grid[0, 0].set_ylim(bottom=0)
    grid[2, 0].set_ylim(0, 1.1 * max(learnt.wrong_bits.max(initial=0), 1))
    grid[2, 0].yaxis.set_major_locator(MaxNLocator(4, integer=True))
    grid[0, 1].legend(frameon=False, fontsize=8, loc="upper left", bbox_to_anchor=(1, 1))
    if 1 < len(learnt.stores) <= MAX_LABELS:
        grid[1, 1].legend(frameon=False, fontsize=8, loc="upper left", bbox_to_anchor=(1, 1))
    for axes in figure.axes:
        tidy(axes)
    return figure


def _draw(panels: list[Axes], learnt: Calibration, numbers: np.ndarray, part: slice) -> None:
    gain, offsets, errors = panels
    x, is_pilot, amounts = numbers[part], learnt.is_pilot[part], learnt.stores[GAIN][part]
    gain.axhline(learnt.start, color=GREY, linewidth=0.8, linestyle=":", label="at the start")
    gain.plot(x, amounts, color=BLUE, drawstyle="steps-post")
    if is_pilot.any():
        gain.plot(x[is_pilot], amounts[is_pilot], ".", color=BLUE, label="a pilot")
    for i, name in enumerate(name for name in learnt.stores if name != GAIN):
        offsets.plot(x, learnt.stores[name][part], color=colour(i), linestyle=dashes(i), label=name)
    wrong = learnt.wrong_bits[part]
    errors.vlines(x[wrong > 0], 0, wrong[wrong > 0], color=VERMILION, linewidth=2.5)
    errors.text(
        0.99, 0.95, f"{wrong.sum():,} wrong", transform=errors.transAxes, ha="right", va="top"
    )
