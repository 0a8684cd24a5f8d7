"""Draw docs/figures/particles.png: where Smoldyn agrees with the engines, and where it does not.

It takes about a quarter of an hour of processor time.
"""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import crn_adm
from crn_adm.report import figures
from crn_adm.report.figures import BLUE, GREY, VERMILION

OUTPUT = Path(__file__).parents[1] / "docs" / "figures" / "particles.png"
# Faster receptors and as many times fewer molecules, which the engines cannot tell apart.
SPEEDS = {3: 100, 10: 100, 40: 60}  # each with its symbols
DOTS = {"fmt": "o", "color": VERMILION, "mfc": "white", "capsize": 3, "label": "particles"}


def faster(speed: int, symbols: int) -> crn_adm.Validation:
    overrides = {
        "receiver.receptors": 64,
        "ligands.k_on": f"{speed}e8 /M/s",
        "transmitter.bit1_molecules": round(15625 / speed),
    }
    return crn_adm.validate("kpr2-particles", overrides=overrides, symbols=symbols, seed=1)


def dots(axes: Axes, places: object, values: list, intervals: list) -> None:
    axes.errorbar(places, values, np.abs(np.transpose(intervals) - values), **DOTS)
    figures.tidy(axes)


def main() -> None:
    usual = crn_adm.validate("kpr2-particles", symbols=420, seed=1)
    series = [faster(*x) for x in SPEEDS.items()]
    print(usual, *series, sep="\n\n")

    figure = Figure(figsize=(9, 3.6), layout="constrained")
    around, errors = figure.subplots(1, 2)
    edges = np.linspace(0, 180, len(usual.levels) + 1)
    around.stairs(
        [x.well_mixed for x in usual.levels], edges, baseline=None, color=BLUE, label="series"
    )
    seen = [x.particles for x in usual.levels]
    dots(around, (edges[1:] + edges[:-1]) / 2, seen, [x.interval for x in usual.levels])
    around.set(xlabel="angle from the near pole (degrees)", ylabel="level around the peak (nM)")
    around.set(xticks=edges, ylim=(0, None), title="kpr2-particles")

    ratios = [x.capture_ratio for x in series]
    errors.plot(ratios, [x.well_mixed.ber for x in series], color=BLUE, label="well mixed")
    sides = [x.particles for x in series]
    dots(errors, ratios, [x.ber for x in sides], [x.ber_interval for x in sides])
    errors.axvline(0.1, color=GREY, linestyle=":", label="the warning")
    errors.set(xscale="log", xlabel="capture ratio", ylabel="bit error rate", ylim=(0, None))
    errors.set(title="with 64 receptors, ever faster")
    for axes in (around, errors):
        axes.legend(frameon=False)
    figures.save(figure, OUTPUT)


if __name__ == "__main__":
    main()
