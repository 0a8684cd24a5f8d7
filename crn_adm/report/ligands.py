"""The picture of a table of variants, with the chosen ones marked."""

import numpy as np
from matplotlib.figure import Figure

from crn_adm.design.choosing.mixture import rate_errors
from crn_adm.experiments.choose.result import Choice
from crn_adm.report.figures import BLUE, GREY, VERMILION, literal, tidy

MANY = 300  # variants, beyond which error bars would hide the points


def choice_figure(choice: Choice) -> Figure:
    figure = Figure(figsize=(8, 4.6), layout="constrained")
    axes, best, variants = figure.subplots(), choice.sets[0], choice._table.variants
    in_others = {name for x in choice.sets[1:] for name in x.ligands} - set(best.ligands)
    rest = [x for x in variants if x.name not in in_others and x.name not in best.ligands]
    is_crowded = len(variants) > MANY
    for group, label, shade, size, has_bars in [
        (rest, "not chosen", GREY, 1.5 if is_crowded else 4, not is_crowded),
        ([x for x in variants if x.name in in_others], "in another good set", BLUE, 5.5, True),
        (choice._chosen, "chosen, with its share of the amount", VERMILION, 9, True),
    ]:
        if not group:
            continue
        rates = np.transpose([(x.k_off, x.k_on) for x in group])
        if has_bars:
            errors = rate_errors(group)[::-1]
            across, up = np.abs(np.expm1([-errors, errors]) * rates).swapaxes(0, 1)
            axes.errorbar(
                rates[0], rates[1], up, across, "none", ecolor=shade, alpha=0.3, linewidth=0.8
            )
        axes.plot(*rates, "o", color=shade, markersize=size, label=label)
    for x in (x for x in variants if x.name in in_others):
        name, place = literal(x.name[:16]), (x.k_off, x.k_on)
        axes.annotate(name, place, (4, 4), textcoords="offset points", color=BLUE, fontsize=8)
    for i, (x, share) in enumerate(zip(choice._chosen, best.shares, strict=True)):
        axes.annotate(
            literal(f"{x.name[:24]}\n{100 * share:.3g}%"),
            (x.k_off, x.k_on),
            xytext=(0, -9 if i % 2 else 9),
            textcoords="offset points",
            ha="center",
            va="top" if i % 2 else "bottom",
            color=VERMILION,
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.75, "pad": 1},
        )
    axes.set(xscale="log", yscale="log", xlabel="off-rate (/s)", ylabel="on-rate (/M/s)")
    axes.margins(0.08, 0.2)
    axes.set_title(
        f"The best {len(best.ligands)} of {len(variants):,} variants: a predicted bit error rate "
        f"of {best.predicted_ber:.1e}, read at {best.decision_time_s:g} s",
        fontsize=11,
    )
    figure.legend(frameon=False, loc="outside lower center", ncols=3)
    tidy(axes)
    return figure
