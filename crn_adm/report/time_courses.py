"""Plots against time: one symbol's story, and a stream."""

import numpy as np
from matplotlib.figure import Figure

from crn_adm.chemistry import names, surface
from crn_adm.design.prediction import by_channel
from crn_adm.experiments.story import Story
from crn_adm.experiments.stream import Stream
from crn_adm.receiver.symbols import as_text
from crn_adm.report.figures import (
    BLUE,
    GREEN,
    GREY,
    MAX_CURVES,
    VERMILION,
    colour,
    dashes,
    literal,
    tidy,
)
from crn_adm.spec.alphabet import bits_per_ligand


def story_figure(story: Story) -> Figure:
    receiver, times, counts = story.receiver, story.times_s[1:], story.counts
    channels, columns = receiver.channels, min(receiver.channels, 6)
    bands = -(-channels // columns)
    figure = Figure(figsize=(11, 3 + 3.3 * bands), layout="constrained")
    sent, decided = as_text([story.sent, story.decided])
    figure.suptitle(
        literal(f"{receiver.name}: one cell is sent {sent}, and its reporters read {decided}")
    )
    top, bottom = figure.subfigures(2, 1, False, height_ratios=[3, 3.3 * bands]).flat

    def curve(*ids: str) -> np.ndarray:
        """Of every kind of receptor together."""
        own = (x[1:] for id, x in counts.items() if names.without_type(id) in ids)
        return np.asarray(sum(own, np.zeros(len(times))))

    receptors, messengers = top.subplots(1, 2)
    states, ligands = range(receiver.model.steps + 1), range(len(receiver.model.ligands))
    groups = {
        "idle": [names.FREE, *map(names.occupied, ligands)],
        "armed": [names.ARMED],
        "in the chain": [names.bound(j, s) for j in ligands for s in states],
        "spent": [names.SPENT],
    }
    for i, (label, ids) in enumerate(groups.items()):
        receptors.plot(times, curve(*ids), color=colour(i), label=label)
    receptors.set(title="Receptors", ylabel="molecules", xlabel="time (s)")
    for i, (id, made) in enumerate(story.made.items()):
        style = (
            {"color": GREY, "linestyle": ":"}
            if names.without_type(id) == names.TICK
            else {"color": colour(i), "linestyle": dashes(i)}
        )
        messengers.plot(times, made[1:], label=id, **style)
    messengers.set(
        title="Reports (D) by bound time, and clock ticks (S)",
        ylabel="made so far",
        xlabel="time (s)",
    )
    messengers.set_yscale("symlog", linthresh=10)
    receptors.legend(frameon=False, fontsize=8)
    if len(story.made) <= MAX_CURVES:
        messengers.legend(
            frameon=False, fontsize=7, ncols=1 + len(story.made) // 8, loc="upper left"
        )

    grid = bottom.subplots(2 * bands, columns, sharex=True, squeeze=False)
    for channel, comparator in enumerate(by_channel(receiver.design.comparators)):
        row, column = 2 * (channel // columns), channel % columns
        rails, reporter = grid[row, column], grid[row + 1, column]
        positive, negative = names.rails(comparator)
        on, off = names.reporters(channel)
        rails.plot(times, curve(positive), color=BLUE, label="P, for 1")
        rails.plot(times, curve(negative), color=VERMILION, linestyle="--", label="N, for 0")
        name = literal(receiver.model.carriers[channel].name[:14])
        rails.set_title(f"{name}: sent {sent[channel]}, read {decided[channel]}", fontsize=10)
        reporter.plot(times, 100 * curve(on) / np.maximum(curve(on, off), 1), color=GREEN)
        reporter.axhline(50, color=GREY, linewidth=0.8, linestyle=":")
        reporter.set(ylim=(-5, 105), xlabel="time (s)")
        if column == 0:
            rails.set_ylabel("tokens")
            reporter.set_ylabel("reporter on (%)")
    grid[0, 0].legend(frameon=False, fontsize=7, handlelength=1.4, loc="upper left")
    for axes in figure.axes:
        axes.set(xscale="log", xlim=(times[0], times[-1]), visible=axes.has_data())
        tidy(axes)
    return figure


def nanomolar(run: Stream, ligand: int) -> np.ndarray:
    """Through the recording. On a sphere, that is in the middle zone."""
    network, id = run._recording.network, names.ligand(ligand)
    places = surface.in_zones(network, id) or [id]
    counts = run._recording.counts[:, network.index[places[len(places) // 2]]]
    return np.asarray(1e9 * counts / network.molecules_per_molar(id))


def stream_figure(run: Stream) -> Figure:
    times, counts, network, *bits = run._recording
    channels = len(run.errors)
    figure = Figure(figsize=(11, 3.6 + 0.75 * channels), layout="constrained")
    pace = f"a symbol every {run.symbol_period_s:g} s{', pilots first' * bool(run.pilots)}"
    figure.suptitle(literal(f"{run.name}: one cell, {pace}"))
    ligands, controls, *reporters = figure.subplots(
        channels + 2, sharex=True, height_ratios=[3, 1.3] + [1] * channels
    )

    def curve(id: str) -> np.ndarray:
        return np.asarray(counts[:, network.index[id]])

    each = bits_per_ligand(run.levels)
    for j in range(count := channels // each):
        # Ligands at the same level coincide, so each line is thinner than the last.
        width, name = 1 + 5 * (1 - (j + 1) / count), literal(f" {network[names.ligand(j)].name}")
        ligands.step(times, nanomolar(run, j), where="post", color=colour(j), lw=width, label=name)
    for j, axes in enumerate(reporters):
        on, off = map(curve, names.reporters(j))
        axes.plot(times, 100 * on / np.where(on + off, on + off, np.nan), color=colour(j // each))
        axes.axhline(50, color=GREY, linewidth=0.8, linestyle=":")
        axes.set(ylim=(-10, 110), yticks=[0, 100], ylabel=f"bit {j + 1}\non (%)")
        for n, (sent, decided) in enumerate(zip(*map(as_text, bits), strict=False)):
            read = n * run.symbol_period_s + run.decision_time_s
            label = decided[j] if sent[j] == decided[j] else f"{decided[j]} (sent {sent[j]})"
            axes.text(
                read,
                50,
                label,
                ha="center",
                va="center",
                bbox={"boxstyle": "round,pad=0.2", "fc": "white", "ec": GREY},
            )
    signals = [s for s in reversed(network.species) if s.role == "control"]
    for row, id in enumerate(s.id for s in signals):
        controls.fill_between(
            times,
            row - 0.3,
            row - 0.3 + 0.6 * (curve(id) > 0),
            step="post",
            color=GREY,
            linewidth=0,
        )
    controls.set_yticks(range(len(signals)), [s.name.removesuffix(" signal") for s in signals])
    ligands.set_ylabel("concentration (nM)")
    ligands.legend(frameon=False, fontsize=8, loc="upper left", bbox_to_anchor=(1, 1))
    reporters[-1].set_xlabel("time (s); each box is a reading")
    for axes in figure.axes:
        tidy(axes)
    return figure
