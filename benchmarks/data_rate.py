"""Draw docs/figures/data-rate.png: the most bits a second at a bit error rate of 1e-2.

The fastest off-rate and the molecules released for a symbol of all ones stay at kpr5's.
"""

from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

from matplotlib.figure import Figure

import crn_adm
from crn_adm.display import measured
from crn_adm.report import figures

OUTPUT = Path(__file__).parents[1] / "docs" / "figures" / "data-rate.png"
DETECTORS = {"moments": "o", "linear": "D", "feedback": "s"}
CHANNELS = range(1, 7)
FASTEST_OFF_RATE, MOLECULES, SIMILARITY = 625, 5e6, 5
SYMBOLS = 3000


def fastest_stream(channels: int, symbols: int, changes: dict[str, str]) -> crn_adm.Stream:
    overrides = {
        "ligands.count": channels,
        "ligands.k_off_slowest": f"{FASTEST_OFF_RATE / SIMILARITY ** (channels - 1)} /s",
        "transmitter.bit1_molecules": round(MOLECULES / channels),
        **changes,
    }
    return crn_adm.stream(
        "kpr5", overrides=overrides, target_ber=1e-2, symbols=symbols, engine="native", seed=1
    )


def draw(curves: list[tuple[str, str, dict[int, float]]], title: str, output: Path) -> None:
    """Each curve has a label, a marker, and the bits a second by the number of channels."""
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for i, (label, marker, rates) in enumerate(curves):
        style = {"marker": marker, "color": figures.colour(i), "mfc": "white"}
        axes.plot(list(rates), list(rates.values()), label=label, **style)
    axes.set(xlabel="channels", ylabel="bits/s at a predicted bit error rate of 1e-2 or less")
    axes.set_ylim(bottom=0)
    axes.legend(frameon=False, title=title)
    figures.tidy(axes)
    figures.save(figure, output)


def run_case(case: tuple[str, int]) -> crn_adm.Stream | None:
    detector, channels = case
    try:
        return fastest_stream(channels, SYMBOLS, {"receiver.detector": detector})
    except crn_adm.InputError as refusal:
        print(f"{detector}, {channels} channels: {refusal}")
        return None


def main() -> None:
    cases = list(product(DETECTORS, CHANNELS))
    with ProcessPoolExecutor() as pool:
        runs = {case: x for case, x in zip(cases, pool.map(run_case, cases), strict=True) if x}

    headers = ["detector", "channels", "period (s)", "bits/s", "predicted", "simulated"]
    print("|", " | ".join([*headers, "95% interval", "wrong bits"]), "|\n" + "|---" * 8 + "|")
    for (detector, channels), x in runs.items():
        errors, bits = sum(x.errors), channels * x.symbols
        cells = [detector, channels, f"{x.symbol_period_s:g}", f"{x.bits_per_s:.2f}"]
        cells += [f"{x.predicted_ber:.2e}", *measured(errors, bits, x.ber_interval)]
        print("|", " | ".join(map(str, cells)), f"| {errors} of {bits:,} |")

    curves = []
    for detector, marker in DETECTORS.items():
        rates = {n: x.bits_per_s for (name, n), x in runs.items() if name == detector}
        curves.append((detector, marker, rates))
    draw(curves, "detector", OUTPUT)


if __name__ == "__main__":
    main()
