"""What is played to a cell that streams: the ligands' pulses, and the signals from outside."""

import math
from itertools import pairwise

import numpy as np

from crn_adm.channel.arrivals import Arrivals
from crn_adm.chemistry import names
from crn_adm.kinds.base import ControlSignal, Frame
from crn_adm.network import Schedule
from crn_adm.receiver.compiled import Receiver
from crn_adm.receiver.population import varying_interferers
from crn_adm.spec import alphabet

STEPS = 40  # in which the concentration follows one pulse
MAX_SYMBOLS = 50_000


def schedule(
    receiver: Receiver, frame: Frame, level: float = 1.0, steps: int = STEPS, rest: int = 1
) -> Schedule:
    """The frame's symbols, then `rest` periods with no release to finish in."""
    kind, table = receiver.kind, level * np.array(receiver.ligand_molecules)
    # A line code may make several releases of each symbol. From here on, a period is one release's.
    code = alphabet.coded(
        alphabet.to_levels(frame.symbols, len(table)), len(table), kind.facts.code
    )
    released = np.take_along_axis(table, code.swapaxes(0, 1).reshape(-1, table.shape[1]), 0)
    edges, sent = _step_edges(receiver, steps), len(released)
    rest = len(code) * max(rest, math.ceil(receiver.decision_time_s / kind.period_s) - 1)
    released = np.pad(released, ((0, rest - 1), (0, 0)))
    way = np.minimum(np.arange(sent + rest) / max(sent - 1, 1), 1)
    places = _waypoints(receiver)
    shares = [share for share, _ in places]
    arriving = sum(
        np.interp(way, shares, weights)[:, None, None] * _arriving(moved, edges, released)
        for weights, (_, moved) in zip(np.eye(len(places)), places, strict=True)
    )
    signals, is_pilot = kind.signals, np.pad(frame.is_overhead.repeat(len(code)), (0, rest))
    switched = (x.molecules * _is_on(x, edges, is_pilot) for x in signals)
    counts = np.dstack([np.rint(arriving).astype(np.int64), *switched])
    times = (edges[-1] * np.arange(len(counts))[:, None] + edges[:-1]).ravel()
    # On a sphere, only each zone's copies of the ligands are read.
    ligands = receiver.inputs[table.shape[1] :] or receiver.inputs
    return Schedule((*ligands, *(x.id for x in signals)), times, counts.reshape(len(times), -1))


def untrained(receiver: Receiver, frame: Frame) -> list[str]:
    remark = (
        "No pilots come before a single symbol, so the cell is untrained. They are sent if "
        "crn-adm is given two or more symbols with --bits."
    )
    return [remark] if receiver.design.learning and not frame.is_overhead.any() else []


def read_times(receiver: Receiver, symbols: int) -> np.ndarray:
    releases = np.r_[0, receiver.kind.period_s * np.arange(1, symbols)]
    return np.asarray(releases + receiver.decision_time_s)


def _step_edges(receiver: Receiver, steps: int) -> np.ndarray:
    """Times within one period. Each step spans an equal change in the pulses' square roots."""
    period = receiver.kind.release_period_s
    fine = period * np.linspace(0, 1, 20_001) ** 3
    roots = np.sqrt(receiver.kind.arrivals.newest(fine, period))
    change = np.cumsum(np.abs(np.diff(roots, axis=0, prepend=roots[:1])).mean((1, 2)))
    inner = np.interp(np.linspace(0, change[-1], steps + 1)[1:-1], change, fine)
    switches = np.ravel([(x.on_s, x.off_s) for x in receiver.kind.signals]) % period
    return np.unique(np.r_[0, np.round(np.r_[inner, switches] / period, 9) * period, period])


def _waypoints(receiver: Receiver) -> list[tuple[float, Arrivals]]:
    """Along a drift: the share of the way, and the pulses there."""
    way = receiver.facts.drift or [(0.0, receiver.facts)]
    return [(share, receiver.kind.arrivals.moved(model)) for share, model in way]


def _arriving(arrivals: Arrivals, edges: np.ndarray, released: np.ndarray) -> np.ndarray:
    """Every release with the tails of all earlier ones, by period, step, and ligand in each zone.

    A level is the exact mean over its step.
    """
    periods = len(released) + 1
    spectrum = np.fft.rfft(released, 2 * periods, axis=0)[:, None]
    levels = np.empty((periods, len(edges) - 1, len(arrivals.places) * released.shape[1]))
    ages = edges[-1] * np.arange(-1, periods)  # a release may come before its own period
    exposures = (arrivals.exposure(ages + edge) for edge in edges)
    for step, (before, after) in enumerate(pairwise(exposures)):
        mean = (after - before) / (edges[step + 1] - edges[step])
        arriving = np.fft.irfft(spectrum * np.fft.rfft(mean, 2 * periods, axis=0), axis=0)
        levels[:, step] = np.maximum(arriving[1 : periods + 1], 0).reshape(periods, -1)
    return levels


def _is_on(signal: ControlSignal, edges: np.ndarray, is_pilot: np.ndarray) -> np.ndarray:
    """By period and step. No bit has a say in it."""
    period, middles = edges[-1], (edges[1:] + edges[:-1]) / 2
    turn, since = np.divmod(middles - signal.on_s, period)
    symbols = np.arange(len(is_pilot))[:, None] + turn.astype(int)  # for which it last came on
    pilots = np.flatnonzero(is_pilot & (np.cumsum(is_pilot) <= signal.pilots))
    is_due = np.isin(symbols, pilots) | (not signal.pilots)
    return np.asarray(is_due & (since < signal.duration_s(period)))


def with_interferers(receiver: Receiver, inputs: Schedule, rng: np.random.Generator) -> Schedule:
    """Each interferer that varies takes a new level at every release."""
    varying = varying_interferers(receiver.design.sensor)
    if not varying:
        return inputs
    period = (inputs.times / receiver.kind.period_s + 1e-10).astype(int)
    factors = rng.lognormal(0, list(varying.values()), (period[-1] + 1, len(varying)))
    levels = np.rint(factors * [receiver.network[id].initial for id in varying]).astype(np.int64)
    return Schedule((*inputs.species, *varying), inputs.times, np.c_[inputs.counts, levels[period]])


def discretisation_bound(receiver: Receiver, level: float = 1.0, steps: int = STEPS) -> float:
    """How far the steps can move the chance that an armed receptor has bound by any given time.

    That chance is 1 - exp(-exposure). The exposure is exact at every edge, so it can be off only
    by its departures within the first and the last step. The worst case is an endless run of ones.
    """
    edges, way = _step_edges(receiver, steps), _waypoints(receiver)
    return level * max(_departure(receiver, moved, edges) for _, moved in way[:1] + way[1:][-1:])


def _departure(receiver: Receiver, arrivals: Arrivals, edges: np.ndarray) -> float:
    inside = edges[:-1, None] + np.diff(edges)[:, None] * np.linspace(0, 1, 17)
    ages = edges[-1] * np.arange(-1, 200)[:, None, None]
    exposure = arrivals.exposure(ages + inside).sum(0) @ receiver.design.sensor.binding_rates[-1]
    departure = exposure - np.linspace(exposure[:, 0], exposure[:, -1], 17, axis=1)
    if arming := [x for x in receiver.kind.signals if x.id == names.ACTIVATOR]:
        departure = departure[_is_on(arming[0], edges, np.zeros(1, dtype=bool))[0]]
    return float(np.ptp(departure, axis=(0, 1)).max())
