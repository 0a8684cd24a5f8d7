"""Draw docs/figures/degradation.png: the data rate against channels, once the tails are cleared.

The link is that of data_rate.py, with the linear detector. It takes about ten minutes.
"""

from pathlib import Path

from matplotlib.figure import Figure

import crn_adm
from crn_adm.display import measured, rate
from crn_adm.report import figures

OUTPUT = Path(__file__).parents[1] / "docs" / "figures" / "degradation.png"
LOSSES = {0: "o", 1: "D", 4: "s"}  # /s
CHANNELS = range(1, 7)
FASTEST_OFF_RATE, MOLECULES, SIMILARITY = 625, 5e6, 5
SYMBOLS = 1000


def fastest_stream(loss: float, channels: int) -> crn_adm.Stream:
    overrides = {
        "ligands.count": channels,
        "ligands.k_off_slowest": f"{FASTEST_OFF_RATE / SIMILARITY ** (channels - 1)} /s",
        "transmitter.bit1_molecules": round(MOLECULES / channels),
        "channel.degradation": f"{loss} /s",
        "receiver.detector": "linear",
    }
    return crn_adm.stream(
        "kpr5", overrides=overrides, target_ber=1e-2, symbols=SYMBOLS, engine="native", seed=1
    )


def main() -> None:
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for i, (loss, marker) in enumerate(LOSSES.items()):
        rates = {}
        for channels in CHANNELS:
            try:
                run = fastest_stream(loss, channels)
            except crn_adm.InputError as refusal:
                print(f"{loss} /s, {channels} channels: {refusal}")
                continue
            rates[channels], errors, bits = run.bits_per_s, sum(run.errors), channels * SYMBOLS
            cells = [loss, channels, f"{run.symbol_period_s:g}", f"{run.bits_per_s:.2f}"]
            cells += [rate(run.predicted_ber), *measured(errors, bits, run.ber_interval)]
            print("|", " | ".join(map(str, cells)), f"| {errors} of {bits:,} |", flush=True)
        style = {"marker": marker, "color": figures.colour(i), "mfc": "white"}
        axes.plot(list(rates), list(rates.values()), label=f"{loss} /s", **style)
    axes.set(xlabel="channels", ylabel="bits/s at a predicted bit error rate of 1e-2 or less")
    axes.set_ylim(bottom=0)
    axes.legend(frameon=False, title="degradation")
    figures.tidy(axes)
    figures.save(figure, OUTPUT)


if __name__ == "__main__":
    main()
