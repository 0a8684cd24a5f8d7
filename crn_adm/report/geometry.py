"""The picture of the cell and its pulse."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Wedge

from crn_adm.channel import signal
from crn_adm.channel.pulse import POLES
from crn_adm.report.figures import BLACK, GREY, colour, literal, tidy
from crn_adm.spec.model import Model, Release

DRAWN_BANDS = 60


def cell_figure(model: Model, power: np.ndarray | float = 1.0) -> Figure:
    """For a model that has pulses. `power` is a factor on each ligand."""
    figure = Figure(figsize=(9, 3.2), layout="constrained")
    is_placed = isinstance(model.signal, Release)
    panels = figure.subplots(1, 1 + is_placed, squeeze=False)[0]
    nanomolar = 1e9 * power * np.ones(len(model.ligands))
    if is_placed:
        _draw_cell(panels[0], model, nanomolar[0])
    _draw_pulses(panels[-1], model, nanomolar)
    return figure


def _draw_cell(axes: Axes, model: Model, nanomolar: float) -> None:
    """To scale, with the transmitters to the left."""
    radius, edges = model.diameter_um / 2, np.linspace(0, 180, DRAWN_BANDS + 1)
    places = np.cos(np.radians(edges[1:] + edges[:-1]) / 2)
    levels = nanomolar * signal.held_levels(model.signals)(places)[:, 0]
    shades = ScalarMappable(Normalize(0, levels.max()), "viridis")
    axes.add_patch(Circle((0, 0), radius, color="#eef4f8"))
    for low, high, shade in zip(edges, edges[1:], shades.to_rgba(levels), strict=False):
        for first, last in [(180 + low, 180 + high), (180 - high, 180 - low)]:
            axes.add_patch(Wedge((0, 0), radius, first, last, width=0.3 * radius, color=shade))
    axes.figure.colorbar(shades, ax=axes, shrink=0.8, label="ligand 1, as held (nM)")

    distances = sorted({x.distance_um for x in model.signals if isinstance(x, Release)})
    axes.plot(-np.array(distances), np.zeros(len(distances)), "*", color=BLACK, markersize=11)
    axes.annotate("release", (-distances[-1], 0), (-8, 10), textcoords="offset points", fontsize=9)
    zones = len(signal.zones(model))
    axes.set_title(f"a sphere, in {zones} zones" if zones else "taken for a point", fontsize=10)
    span = distances[-1] + radius
    height = max(1.2 * radius, 0.35 * span)
    axes.set(xlim=(radius - 1.1 * span, radius + 0.05 * span), ylim=(-height, height))
    axes.set(aspect="equal", xlabel="µm from the cell's centre", yticks=[])
    axes.spines[["top", "right", "left"]].set_visible(False)


def _draw_pulses(axes: Axes, model: Model, nanomolar: np.ndarray) -> None:
    pulses, delays = signal.pulses(model), model.delays_s
    last = max(delay + 6 * pulse.peak_time for pulse, delay in zip(pulses, delays, strict=True))
    times = np.linspace(min(0, *delays), max(last, 1e-3), 400)
    sources = list(zip(model.signals, nanomolar.tolist(), strict=True))
    are_alike = len(set(sources)) == 1
    for j in range(1 if are_alike else len(model.ligands)):
        levels = nanomolar[j] * pulses[j].concentration(times - delays[j], POLES)
        name = "" if are_alike else literal(f" {model.ligands[j].name[:20]}")
        sides = [(" near pole", "-"), (" far pole", "--")] if model.is_sphere else [("", "-")]
        for curve, (side, style) in zip(levels.T, sides, strict=False):
            axes.plot(times, curve, style, color=colour(j), label=name + side or " every ligand")
        axes.axvline(delays[j] + pulses[j].peak_time, color=GREY, linewidth=0.8, linestyle=":")
    level = "a 1" if model.levels == 2 else "the top level"
    axes.set(xlabel="time (s)", ylabel=f"concentration for {level} (nM)", ylim=(0, None))
    axes.legend(frameon=False, fontsize=8)
    tidy(axes)
