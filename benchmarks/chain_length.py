"""Draw docs/figures/chain-length.png: each detector's error against the proofreading steps.

It also prints the counts behind each point.
"""

from pathlib import Path

from matplotlib.figure import Figure

import crn_adm
from crn_adm.report import figures

OUTPUT = Path(__file__).parents[1] / "docs" / "figures" / "chain-length.png"
STEPS_PER_BIN = (1, 2, 3, 4, 5, 7)
DETECTORS = {"moments": "o", "linear": "D", "feedback": "s"}


def main() -> None:
    print("| detector | steps | predicted | simulated | 95% interval | wrong bits |")
    print("|---" * 6 + "|")
    figure = Figure(figsize=(8.5, 4.8), layout="constrained")
    axes, steps = figure.subplots(), [4 * n for n in STEPS_PER_BIN]
    for i, (detector, marker) in enumerate(DETECTORS.items()):
        vary = {"receiver.steps_per_bin": STEPS_PER_BIN, "receiver.detector": [detector]}
        rows = crn_adm.sweep("kpr5", vary, engine="endpoint", target_errors=100, seed=1).rows
        predicted, shade = [row["receiver_mean_bep"] for row in rows], figures.colour(i)
        axes.plot(steps, predicted, color=shade)
        reach = [[abs(row[end] - row["ber"]) for row in rows] for end in ("ber_low", "ber_high")]
        style = {"fmt": marker, "color": shade, "mfc": "white", "ms": 5, "capsize": 3}
        axes.errorbar(steps, [row["ber"] for row in rows], reach, label=detector, **style)
        for length, row in zip(steps, rows, strict=True):
            print(
                f"| {detector} | {length} | {row['receiver_mean_bep']:.2e} | {row['ber']:.2e} | "
                f"{row['ber_low']:.2e} to {row['ber_high']:.2e} | "
                f"{row['errors']:,} of {row['bits']:,} |",
                flush=True,
            )

    chains = [{"receiver.detector": "feedback", "receiver.steps_per_bin": n} for n in STEPS_PER_BIN]
    analyses = [crn_adm.analyze("kpr5", overrides=chain) for chain in chains]
    limit = [x.chain_limit.joint_ml.mean_bep for x in analyses]
    print("\nThe limit on feedback's chain:", *(f"{rate:.2e}" for rate in limit))
    axes.plot(steps, limit, "-.", color=figures.BLACK, label="limit on feedback's chain")
    any_chain = analyses[0]
    for label, rate, dashes in [
        ("paper's detector, exact", any_chain.exact, "--"),
        ("paper's Gaussian formulas", any_chain.gaussian, ":"),
        ("limit on the bound times", any_chain.bound_time_limit.joint_ml, "-"),
    ]:
        axes.axhline(rate.mean_bep, linestyle=dashes, color=figures.GREY, label=label)
    axes.set(xlabel="proofreading steps", ylabel="mean bit error rate", yscale="log", xticks=steps)
    title = "Lines are predicted. Points are\nsimulated, with 95% intervals."
    figure.legend(loc="outside right center", frameon=False, title=title)
    figures.tidy(axes)
    figures.save(figure, OUTPUT)


if __name__ == "__main__":
    main()
