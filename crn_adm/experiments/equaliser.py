"""The limit by arithmetic: what a continuous cell's receptors could carry, with no chemistry.

Only the receptors are simulated. Python counts their reports, and decides each level with a linear
equaliser that is fitted by least squares. The cell's own filter is a linear one too, of a
shape that reactions can have.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import ndtr

from crn_adm.chemistry import names
from crn_adm.design.period import shortest_period
from crn_adm.design.sensor import Sensor
from crn_adm.engines import Engine
from crn_adm.experiments.running.intervals import ErrorCounts
from crn_adm.experiments.running.playback import Playback
from crn_adm.experiments.running.trials import with_counters
from crn_adm.network import graph
from crn_adm.receiver.compiled import Receiver
from crn_adm.receiver.schedule import MAX_SYMBOLS
from crn_adm.spec import alphabet

WINDOWS = 3  # in a period, in each of which the reports are counted
# The equaliser sees each window of a few earlier symbols, and then sums between these ages.
AGES = (3, 4, 5, 7, 10, 14, 20, 30, 50, 90, 160)
SEARCH_SYMBOLS = 2000
STEPS = 15  # in which the concentration follows one pulse
QUICKER = 1.15  # than the reactions, as a first guess


class Limit(NamedTuple):
    period_s: float
    counts: ErrorCounts


def report_counts(
    playback: Playback, period_s: float, windows: int
) -> tuple[np.ndarray, np.ndarray]:
    """The symbols, and the reports by symbol, window and report, as if no receptor were taken."""
    receiver = playback.receiver
    assert receiver.design.filters
    sensor, filters = receiver.design.sensor, replace(receiver.design.filters, period_s=period_s)
    network, counters = with_counters(receiver.network, tuple(names.flowing_reports(sensor)))
    network = graph.upstream(network, counters)
    cell = replace(receiver, design=replace(receiver.design, filters=filters), network=network)
    playback = replace(playback, receiver=cell)
    frame = playback.frame(0)
    times = np.arange(len(frame.symbols) * windows + 1) * period_s / windows
    states = playback.states(playback.engine(network), 0, playback.inputs(0, frame), times)
    made = np.array([*states])[:, [network.index[id] for id in counters]]
    made = made.reshape(len(times), len(sensor.each_type), -1)
    # The last two reports count receptors into the last state and out, so they give those free.
    free = 1 - (made[..., -2:-1] - made[..., -1:]) / [[x.receptors] for x in sensor.each_type]
    counts = np.diff(made, axis=0) / np.maximum((free[1:] + free[:-1]) / 2, 0.01)
    return frame.symbols, counts.reshape(len(frame.symbols), windows, -1)


def _unmixing(sensor: Sensor) -> np.ndarray:
    """By ligand and report: the estimate of each binding rate that has the least shot noise."""
    means = np.vstack(
        [
            np.pad(x.receptors * x.bins() * x.binding_rates[-1], ((0, 1), (0, 0)))
            for x in sensor.each_type
        ]
    )
    sds = np.sqrt(np.where(means.any(1), means.sum(1), np.inf))
    return np.asarray(np.linalg.pinv(means / sds[:, None]) / sds)


def equalised(playback: Playback, period_s: float) -> tuple[ErrorCounts, float]:
    """The wrong bits, and the error rate that the scatter about the levels implies.

    Each symbol is decided by a fit to all the others.
    """
    receiver, (bits, counts) = playback.receiver, report_counts(playback, period_s, WINDOWS)
    signals, levels = counts @ _unmixing(receiver.design.sensor).T, receiver.model.levels
    later = math.ceil(receiver.decision_time_s / period_s) + 2
    rows = np.arange(AGES[-1], len(bits) - later)
    near = sliding_window_view(signals, AGES[0] + later + 1, axis=0)[rows - AGES[0]]
    totals = np.cumsum(np.pad(signals.sum(1), ((1, 0), (0, 0))), axis=0)
    far = np.diff(totals[rows[:, None] - np.array(AGES)], axis=1)
    seen = np.c_[near.reshape(len(rows), -1), far.reshape(len(rows), -1), np.ones(len(rows))]

    sent, (basis, _) = alphabet.to_levels(bits[rows], levels), np.linalg.qr(seen)
    centred = sent - sent.mean(0)
    residuals = centred - basis @ (basis.T @ centred)
    unexplained = (residuals**2).sum(0) / (len(rows) - seen.shape[1]) / centred.var(0)
    gain = np.maximum(1 - unexplained, 1e-9)  # least squares shrinks the levels by this
    estimates = centred - residuals / (1 - (basis**2).sum(1, keepdims=True))
    read = np.clip(np.rint(estimates / gain + sent.mean(0)), 0, levels - 1).astype(int)
    crossing = ndtr(-0.5 / np.sqrt(centred.var(0) * unexplained / gain)).mean()
    implied = crossing * 2 * (levels - 1) / levels / alphabet.bits_per_ligand(levels)
    return ErrorCounts.of(alphabet.to_bits(read, levels) != bits[rows]), float(implied)


def fastest_by_arithmetic(
    receiver: Receiver,
    engine: type[Engine],
    target: float,
    errors: int,
    seed: int,
    most_symbols: int | None,
) -> Limit | None:
    """The shortest period by the scatter, and a fresh count of the errors there."""

    def sending(symbols: float, number: int) -> Playback:
        symbols = min(symbols, most_symbols or symbols)
        symbols = min(max(round(symbols), SEARCH_SYMBOLS) + AGES[-1], MAX_SYMBOLS)
        return Playback(receiver, engine, symbols, seed + number, steps=STEPS)

    goal, period, found = target, receiver.kind.period_s / QUICKER, None
    for attempt in range(3):
        search = shortest_period(lambda x: equalised(sending(0, 0), x)[1], period, goal)
        if search.period_s is None:
            return None
        period, symbols = search.period_s, 1.2 * errors / target / receiver.channels
        counts = ErrorCounts.of(np.zeros((0, receiver.channels), dtype=bool))
        for number in range(1 + 3 * attempt, 4 + 3 * attempt):
            counts += equalised(sending(symbols, number), period)[0]
            if sum(counts.errors) >= errors or counts.interval()[1] < target:
                break
        found = Limit(period, counts)
        if counts.interval()[0] <= target:
            break
        goal *= target / (counts.ber or target)
    return found
