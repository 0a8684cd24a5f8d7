"""Draw docs/figures/degradation.png: the data rate against channels, once the tails are cleared.

The link is that of data_rate.py, with the linear detector. It takes about ten minutes.
"""

from pathlib import Path

from data_rate import CHANNELS, draw, fastest_stream

import crn_adm
from crn_adm.display import measured, rate

OUTPUT = Path(__file__).parents[1] / "docs" / "figures" / "degradation.png"
LOSSES = {0: "o", 1: "D", 4: "s"}  # /s
SYMBOLS = 1000


def main() -> None:
    curves = []
    for loss, marker in LOSSES.items():
        changes = {"channel.degradation": f"{loss} /s", "receiver.detector": "linear"}
        rates = {}
        for channels in CHANNELS:
            try:
                run = fastest_stream(channels, SYMBOLS, changes)
            except crn_adm.InputError as refusal:
                print(f"{loss} /s, {channels} channels: {refusal}")
                continue
            rates[channels], errors, bits = run.bits_per_s, sum(run.errors), channels * SYMBOLS
            cells = [loss, channels, f"{run.symbol_period_s:g}", f"{run.bits_per_s:.2f}"]
            cells += [rate(run.predicted_ber), *measured(errors, bits, run.ber_interval)]
            print("|", " | ".join(map(str, cells)), f"| {errors} of {bits:,} |", flush=True)
        curves.append((f"{loss} /s", marker, rates))
    draw(curves, "degradation", OUTPUT)


if __name__ == "__main__":
    main()
