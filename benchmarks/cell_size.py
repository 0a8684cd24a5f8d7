"""Draw docs/figures/cell-size.png, and print the tables of a cell that is a sphere.

It takes about five minutes.
"""

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

import crn_adm
from crn_adm.display import measured, rate
from crn_adm.report import figures

OUTPUT = Path(__file__).parents[1] / "docs" / "figures" / "cell-size.png"
DETECTORS = {"moments": "o", "feedback": "s"}
TOLD, UNTOLD = {"channel.geometry": "sphere"}, {"world.channel.geometry": "sphere"}
DIAMETERS, DISTANCES = (3, 5, 7, 10, 14, 20), (10, 14, 20, 30, 50, 80)
ZONES = (1, 2, 3, 4, 5, 8, 16)
STREAMED = 2000


def held(detector: str, keys: dict, **options: int) -> crn_adm.Simulation:
    keys = keys | {"receiver.detector": detector}
    return crn_adm.simulate("kpr5", overrides=keys, engine="endpoint", seed=1, jobs=1, **options)


def streamed(keys: dict) -> crn_adm.Simulation:
    return crn_adm.stream(
        "kpr5-adaptive", overrides=keys, engine="native", symbols=STREAMED, seed=1
    )


def print_row(name: str, run: crn_adm.Simulation) -> None:
    errors, bits = sum(run.errors), run.symbols * len(run.errors)
    cells = [name, rate(run.predicted_ber), *measured(errors, bits, run.ber_interval)]
    print("|", " | ".join(cells), f"| {errors:,} of {bits:,} |", flush=True)


def draw(axes: Axes, places: tuple[int, ...], keys: list[dict]) -> None:
    for i, (detector, marker) in enumerate(DETECTORS.items()):
        for design, geometry, dashes in [("point", UNTOLD, "--"), ("sphere", TOLD, "-")]:
            runs = [held(detector, x | geometry, target_errors=30, symbols=200_000) for x in keys]
            shade, label = figures.colour(i), f"{detector}, designed for a {design}"
            axes.plot(places, [x.predicted_ber for x in runs], dashes, color=shade, label=label)
            reach = [[abs(x.ber_interval[end] - x.ber) for x in runs] for end in (0, 1)]
            style = {"fmt": marker, "color": shade, "mfc": "white", "ms": 4, "capsize": 2}
            axes.errorbar(places, [x.ber for x in runs], reach, **style)
            print(label, *(rate(x.predicted_ber) for x in runs), flush=True)
    axes.set(xscale="log", yscale="log")
    axes.set_xticks(places, map(str, places))
    axes.xaxis.minorticks_off()
    figures.tidy(axes)


def main() -> None:
    for detector in DETECTORS:
        print_row(f"`{detector}`, for a point", held(detector, UNTOLD, symbols=100_000))
        print_row(f"`{detector}`, for the sphere", held(detector, TOLD, target_errors=200))
    for detector in DETECTORS:
        runs = (held(detector, TOLD | {"world.channel.zones": n}, symbols=1) for n in ZONES)
        print(f"| `{detector}` |", " | ".join(rate(x.predicted_ber) for x in runs), "|")

    fixed = {"receiver.pilots": None, "transmitter.pilot_every": None}
    print_row("Designed for a point, with no pilots", streamed(fixed | UNTOLD))
    print_row("Designed for a point, with pilots", streamed(UNTOLD))
    print_row("Designed for the sphere, with no pilots", streamed(fixed | TOLD))

    figure = Figure(figsize=(9, 4.6), layout="constrained")
    by_size, by_distance = figure.subplots(1, 2, sharey=True)
    draw(by_size, DIAMETERS, [{"receiver.diameter": f"{x} um"} for x in DIAMETERS])
    # The release grows with the distance, so that a point would see the same level.
    releases = [
        {"channel.distance": f"{x} um", "transmitter.bit1_molecules": round(1e6 * (x / 20) ** 3)}
        for x in DISTANCES
    ]
    draw(by_distance, DISTANCES, releases)
    by_size.set(xlabel="cell's diameter (µm), at 20 µm", ylabel="bit error rate on the sphere")
    by_distance.set(xlabel="distance (µm), for a cell of 10 µm")
    title = "Lines are predicted. Points are simulated, with 95% intervals."
    handles = by_size.get_legend_handles_labels()
    figure.legend(*handles, loc="outside lower center", ncols=2, frameon=False, title=title)
    figures.save(figure, OUTPUT)


if __name__ == "__main__":
    main()
