"""A receiver that resets, and the schedule of pulses and control signals that drives it."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from crn_adm.channel.arrivals import Arrivals
from crn_adm.chemistry import compiler, learning, names, surface
from crn_adm.design import advice, readiness
from crn_adm.design.blueprint import Cycle
from crn_adm.design.cycle import StreamDesign, design_stream
from crn_adm.errors import InputError
from crn_adm.network import Network, Schedule, edits
from crn_adm.receiver import pilots
from crn_adm.receiver.compiled import Receiver, ligand_ids, one_thread, reporter_ids
from crn_adm.receiver.placement import level_edits, with_edits
from crn_adm.receiver.population import varying_interferers
from crn_adm.spec.model import Model

CONTROLS: tuple[str, ...] = (names.ACTIVATOR, names.HOLD, names.CLEAR)
STEPS = 40  # in which the concentration follows one pulse
MAX_SYMBOLS = 50_000


@dataclass(frozen=True, eq=False)
class StreamReceiver:
    model: Model
    arrivals: Arrivals
    plan: StreamDesign
    network: Network
    warnings: tuple[str, ...] = ()  # about the design
    why_no_prediction: str | None = None

    @property
    def cycle(self) -> Cycle:
        return self.plan.cycle

    def framed(self, payload: np.ndarray) -> pilots.Frame:
        return pilots.framed(self.model, self.plan.design.learning, payload)


def compile_stream(
    model: Model, target_ber: float | None = None, edited: Receiver | None = None
) -> StreamReceiver:
    """Designed for what the model tells the compiler, then built in its world.

    An `edited` receiver for one symbol lends it its edits.
    """
    real = model.real
    with one_thread():
        plan = design_stream(model.known, target_ber)
    warnings = advice.warnings(model, plan.design, plan.bep, streaming=True)
    arrivals, period = Arrivals(real, model.known), plan.cycle.period_s
    if arrivals.delays.min() < max(plan.cycle.hold_s - 2 * period, -period):
        message = "this is so early that a release two symbols on is sampled. Shorten it."
        raise real.origin.error(("transmitter", "delay"), message)
    if model.world:
        plan = replace(plan, design=plan.design.in_world(model))
    network, _ = compiler.build_network(real, plan.design, resets=True)
    designed, _ = compiler.build_network(replace(real, own=None), plan.design, resets=True)
    if edited:
        if (level_edits(edited) != 1).any():
            raise InputError(
                f"{edited.name}: its ligands' levels have been edited, and in a stream the channel "
                "sets them. Use --level, or the model's keys under `world`."
            )
        network = with_edits(edited, real, plan.design, "the receiver that resets", resets=True)
    reason = edits.felt_by(designed, network, reporter_ids(model.channels))
    reason = reason or readiness.why_unsettled(plan.design, plan.cycle)
    if model.pilots or real.drift:
        reason = f"a cell that {'learns' if model.pilots else 'drifts'} is simulated only"
    return StreamReceiver(real, arrivals, plan, network, warnings, reason)


def step_edges(receiver: StreamReceiver, steps: int) -> np.ndarray:
    """Times within one period. Each step spans an equal change in the pulses' square roots."""
    cycle, period = receiver.cycle, receiver.cycle.period_s
    fine = period * np.linspace(0, 1, 20_001) ** 3
    roots = np.sqrt(receiver.arrivals.newest(fine, period))
    change = np.cumsum(np.abs(np.diff(roots, axis=0, prepend=roots[:1])).mean((1, 2)))
    inner = np.interp(np.linspace(0, change[-1], steps + 1)[1:-1], change, fine)
    controls = np.array([cycle.sample_s, cycle.hold_s, cycle.clear_s]) % period
    return np.unique(np.r_[0, np.round(np.r_[inner, controls] / period, 9) * period, period])


def schedule(
    receiver: StreamReceiver, payload: np.ndarray, level: float = 1.0, steps: int = STEPS
) -> Schedule:
    """The payload amid any pilots, and one more period to finish in."""
    frame, edges = receiver.framed(payload), step_edges(receiver, steps)
    sensor, ligands = receiver.plan.design.sensor, ligand_ids(payload.shape[1])
    if sensor.zones:
        ligands = tuple(surface.in_zone(id, z) for z in range(len(sensor.zones)) for id in ligands)
    levels = level * compiler.ligand_levels(receiver.model, sensor)
    released = np.asarray(np.where(frame.symbols, levels[1], levels[0]))
    way = np.minimum(np.arange(len(released) + 1) / max(len(released) - 1, 1), 1)
    places = _waypoints(receiver)
    shares = [share for share, _ in places]
    arriving = sum(
        np.interp(way, shares, weights)[:, None, None] * _arriving(moved, edges, released)
        for weights, (_, moved) in zip(np.eye(len(places)), places, strict=True)
    )
    signals, switched = _controls(receiver, edges, frame.is_pilot)
    counts = np.concatenate([np.rint(arriving).astype(np.int64), switched], axis=2)
    times = (receiver.cycle.period_s * np.arange(len(counts))[:, None] + edges[:-1]).ravel()
    return Schedule(ligands + signals, times, counts.reshape(len(times), -1))


def _waypoints(receiver: StreamReceiver) -> list[tuple[float, Arrivals]]:
    """Along a drift: the share of the way, and the pulses there."""
    way = receiver.model.drift or [(0.0, receiver.model)]
    return [(share, receiver.arrivals.moved(model)) for share, model in way]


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


def _controls(
    receiver: StreamReceiver, edges: np.ndarray, is_pilot: np.ndarray
) -> tuple[tuple[str, ...], np.ndarray]:
    """The signals, and their counts by period, step and signal."""
    cycle, design = receiver.cycle, receiver.plan.design
    turn, into_cycle = np.divmod((edges[1:] + edges[:-1]) / 2 - cycle.sample_s, cycle.period_s)
    phase = np.searchsorted([cycle.hold_s, cycle.clear_s], into_cycle + cycle.sample_s)
    signals, on = CONTROLS, np.tile(np.eye(3, dtype=bool)[phase], (len(is_pilot) + 1, 1, 1))
    if design.learning:
        # The cycle before the first symbol and the one after the last are both the added row.
        lessons = pilots.lessons(design.learning, np.r_[is_pilot, False])
        taught = lessons[np.arange(len(on))[:, None] + turn.astype(int)] & on[:, :, [1]]
        signals, on = signals + learning.signals(design.learning), np.dstack([on, taught])
    return signals, design.signal_molecules * on.astype(np.int64)


def with_interferers(
    receiver: StreamReceiver, inputs: Schedule, rng: np.random.Generator
) -> Schedule:
    """Each interferer that varies takes a new level at every release."""
    varying = varying_interferers(receiver.plan.design.sensor)
    if not varying:
        return inputs
    period = (inputs.times / receiver.cycle.period_s + 1e-10).astype(int)
    factors = rng.lognormal(0, list(varying.values()), (period[-1] + 1, len(varying)))
    levels = np.rint(factors * [receiver.network[id].initial for id in varying]).astype(np.int64)
    return Schedule((*inputs.species, *varying), inputs.times, np.c_[inputs.counts, levels[period]])


def discretisation_bound(receiver: StreamReceiver, level: float = 1.0, steps: int = STEPS) -> float:
    """How far the steps can move the chance that an armed receptor has bound by any given time.

    That chance is 1 - exp(-exposure). The exposure is exact at every edge, so it can be off only
    by its departures within the first and the last step. The worst case is an endless run of ones.
    """
    edges, way = step_edges(receiver, steps), _waypoints(receiver)
    return level * max(_departure(receiver, moved, edges) for _, moved in way[:1] + way[1:][-1:])


def _departure(receiver: StreamReceiver, arrivals: Arrivals, edges: np.ndarray) -> float:
    cycle, rates = receiver.cycle, receiver.plan.design.sensor.binding_rates[1]
    inside = edges[:-1, None] + np.diff(edges)[:, None] * np.linspace(0, 1, 17)
    ages = cycle.period_s * np.arange(-1, 200)[:, None, None]
    exposure = arrivals.exposure(ages + inside).sum(0) @ rates
    departure = exposure - np.linspace(exposure[:, 0], exposure[:, -1], 17, axis=1)
    sampling = (inside[:, 8] - cycle.sample_s) % cycle.period_s < cycle.hold_s - cycle.sample_s
    return float(np.ptp(departure[sampling], axis=(0, 1)).max())
