"""The law of the counts when pulses follow one another into a receiver that resets.

It allows for the pulse's shape, the tails of earlier symbols, receptors that are still occupied
when sampling starts, and ones that never bind or report too late. One step is approximate: a
receptor's unbound time, given its outcome, is taken as gamma-distributed with its true two moments.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
import scipy

from crn_adm.channel.arrivals import Arrivals
from crn_adm.design.blueprint import Cycle
from crn_adm.design.sensor import Sensor
from crn_adm.spec import alphabet
from crn_adm.theory.counts import CountLaw, ZonedLaw, all_patterns

RANDOM_HISTORY = 24  # earlier symbols that are drawn; older ones count at their mean
MEMORY = 1000  # symbols
WINDOW_STEPS = 48
FEW_LEFT_OVER = 0.01  # of the receptors


def pulsed_law(
    sensor: Sensor,
    arrivals: Arrivals,
    cycle: Cycle,
    arming_rate: float,
    cases: int,
    levels: tuple[float, ...] = (1.0,),
    *,
    is_rough: bool = False,
    factors: np.ndarray | None = None,
) -> CountLaw:
    """About `cases` rows a level: every symbol, amid random earlier and later ones.

    A rough law takes the receptors to have been idle before, however slow a ligand is. The cases
    take the rows of `factors` in turn, and each row multiplies the ligands' binding rates.
    """
    symbols = _histories(sensor.channels, sensor.levels, cases)
    rates = np.array(sensor.binding_rates)
    released = np.hstack([level * alphabet.for_bits(rates, symbols) for level in levels])
    old = np.repeat(levels, symbols.shape[1])[:, None] * rates.mean(0)
    if factors is not None:
        released, old = (x * np.resize(factors, old.shape) for x in (released, old))
    bits = np.tile(symbols[1], (len(levels), 1))
    return _law(sensor, arrivals, cycle, arming_rate, bits, released, old, is_rough)


def opening_law(
    sensor: Sensor, arrivals: Arrivals, cycle: Cycle, arming_rate: float, symbols: np.ndarray
) -> CountLaw:
    """A row for each of a stream's first symbols, which meet only one another's tails."""
    sent = alphabet.for_bits(np.array(sensor.binding_rates), symbols)
    places = np.arange(len(sent)) - np.arange(-1, len(sent))[:, None]
    released = sent[np.clip(places, 0, len(sent) - 1)] * (places >= 0)[:, :, None]
    return _law(sensor, arrivals, cycle, arming_rate, symbols, released, 0 * sent)


def _law(
    sensor: Sensor,
    arrivals: Arrivals,
    cycle: Cycle,
    arming_rate: float,
    bits: np.ndarray,
    released: np.ndarray,
    old: np.ndarray,
    is_rough: bool = False,
) -> CountLaw:
    """`released` has binding rates by age, case and ligand, and `old` those of all before."""
    others = np.random.default_rng(0).permutation(sensor.background(len(old)))
    sizes = sensor.zone_sizes
    others = np.tile(np.broadcast_to(others, (len(old), others.shape[1])), (len(sizes), 1))

    def binding_rates(edges: np.ndarray) -> np.ndarray:
        """By step, case in each zone, and ligand. Ages run backwards from the next symbol."""
        ages = cycle.period_s * np.arange(-1, MEMORY)
        recent, older = np.split(arrivals.exposure(edges[:, None] + ages), [len(released)], axis=1)
        # By ligand, step, zone and case.
        sent = np.diff(recent, axis=0).transpose(3, 0, 2, 1) @ released.transpose(2, 0, 1)[:, None]
        sent += np.diff(older.sum(1), axis=0).transpose(2, 0, 1)[..., None] * old.T[:, None, None]
        sent = np.moveaxis(sent, 0, -1).reshape(len(edges) - 1, len(others), -1)
        sent = sent / np.diff(edges)[:, None, None]
        return np.concatenate([sent, np.broadcast_to(others, (len(sent), *others.shape))], axis=2)

    k_off = np.array(sensor.all_off_rates)
    occupied = _occupied(sensor, cycle, binding_rates, len(others), is_rough)

    edges = (
        cycle.sample_s + (cycle.hold_s - cycle.sample_s) * np.linspace(0, 1, WINDOW_STEPS + 1) ** 2
    )
    fates = _fates(sensor, cycle.counted_s - (edges[1:] + edges[:-1]) / 2)
    free = 1 - occupied.sum(1)
    # The zeroth, first and second moments of the unbound time: of those armed, and by outcome.
    armed, ended = np.zeros((3, len(free))), np.zeros((3, len(free), fates.shape[2]))
    for dt, rates, fate in zip(np.diff(edges), binding_rates(edges), fates, strict=True):
        occupied, free = _idle_step(occupied, free, rates, k_off, arming_rate, dt)
        total = rates.sum(1)
        # Those armed during a step join half at its start and half at its end.
        armed[0] += free * arming_rate * dt / 2
        binds = -np.expm1(-total * dt)
        wait = dt / (2 + total * dt / 3)  # the mean wait of those that bind within the step
        outcome = rates / np.maximum(total, 1e-300)[:, None] @ fate
        ended += (binds * _aged(armed, wait))[:, :, None] * outcome
        armed = (1 - binds) * _aged(armed, dt)
        armed[0] += free * arming_rate * dt / 2
    ended[:, :, -1] += _aged(armed, 1 / arming_rate)
    ended[0, :, -1] += free + occupied.sum(1)

    share = np.maximum(ended[0], 1e-300)
    mean = np.maximum(ended[1] / share, 1e-12 * cycle.period_s)
    variance = np.maximum(ended[2] / share - mean**2, 1e-6 * mean**2)
    bits = np.tile(bits, (len(sizes), 1))
    outcomes = share / share.sum(1, keepdims=True)
    fields = bits, outcomes, sensor.clock_rate * mean, mean**2 / variance
    return (
        ZonedLaw(CountLaw(1, *fields), sizes)
        if sensor.zones
        else CountLaw(sizes[0].item(), *fields)
    )


def _occupied(
    sensor: Sensor,
    cycle: Cycle,
    binding_rates: Callable[[np.ndarray], np.ndarray],
    cases: int,
    is_rough: bool,
) -> np.ndarray:
    """By case and ligand: the share of the receptors that hold it when sampling starts.

    Occupancy forgets quickly, so two idle periods stand in for the cycles that went before. But a
    receptor that has reported binds nothing more until it is cleared. If a slow ligand is still
    bound from that time, the cycles are followed as they are.
    """
    k_off, period = np.array(sensor.all_off_rates), cycle.period_s
    grid = period * np.linspace(0, 1, 25)[:-1] ** 2
    edges = np.r_[grid - 2 * period, grid - period, cycle.sample_s * np.linspace(0, 1, 25)]
    occupied = np.zeros((cases, len(k_off)))
    for dt, rates in zip(np.diff(edges), binding_rates(edges), strict=True):
        occupied, _ = _idle_step(occupied, 1 - occupied.sum(1), rates, k_off, 0.0, dt)
    left_over = occupied.mean(0) @ np.exp(-k_off * (period + cycle.sample_s - cycle.clear_s))
    if is_rough or left_over < FEW_LEFT_OVER:
        return occupied

    switches = np.add.outer([-2 * period, -period], [cycle.sample_s, cycle.hold_s, cycle.clear_s])
    edges = np.unique(np.round(np.r_[edges, switches.ravel()] / period, 9)) * period
    phases = ((edges[1:] + edges[:-1]) / 2 - cycle.sample_s) % period + cycle.sample_s
    occupied, reporting = np.zeros((2, cases, len(k_off)))
    used = np.zeros(cases)  # reporting or spent
    for dt, rates, phase in zip(np.diff(edges), binding_rates(edges), phases, strict=True):
        if phase > cycle.clear_s:
            occupied, reporting, used = occupied + reporting, 0 * reporting, 0 * used
        is_sampling, stays = phase < cycle.hold_s, np.exp(-k_off * dt)
        free = 1 - used - occupied.sum(1)
        occupied, free = _idle_step(occupied, free, rates * (not is_sampling), k_off, 0.0, dt)
        total = np.maximum(rates.sum(1), 1e-300)
        bound = is_sampling * free * -np.expm1(-total * dt)
        reporting = reporting * stays + (bound / total)[:, None] * rates * np.sqrt(stays)
        used = used + bound
    return np.asarray(occupied + reporting)


@lru_cache(maxsize=8)
def _histories(channels: int, levels: int, cases: int) -> np.ndarray:
    """Bits by age (the next symbol, this one, then earlier ones), case and channel."""
    patterns = all_patterns(channels)
    now = np.tile(patterns, (max(cases // (2 * len(patterns)), 1), 1))
    drawn = np.random.default_rng(0).random((RANDOM_HISTORY + 2, *now.shape)) < 0.5
    opposite = alphabet.to_bits(levels - 1 - alphabet.to_levels(drawn, levels), levels)
    symbols = np.concatenate([drawn, opposite], axis=1)
    symbols[1] = np.tile(now, (2, 1))
    return symbols


def _idle_step(
    occupied: np.ndarray,
    free: np.ndarray,
    rates: np.ndarray,
    k_off: np.ndarray,
    arming_rate: float,
    dt: float,
) -> tuple[np.ndarray, np.ndarray]:
    """One implicit Euler step of `R + L_j <-> RL_j`, with free receptors drained by arming."""
    stays = 1 / (1 + k_off * dt)
    free = (free + occupied @ (1 - stays)) / (1 + dt * (arming_rate + rates @ stays))
    return (occupied + dt * rates * free[:, None]) * stays, free


def _aged(moments: np.ndarray, by: np.ndarray | float) -> np.ndarray:
    share, first, second = moments
    return np.stack([share, first + by * share, second + 2 * by * first + by**2 * share])


def _fates(sensor: Sensor, time_left: np.ndarray) -> np.ndarray:
    """By time left, ligand and outcome: where a binding is reported, if it is in time."""
    grid, table = _fate_table(sensor)
    position = np.interp(time_left, grid, np.arange(len(grid)))
    below = np.minimum(position.astype(int), len(grid) - 2)
    part = (position - below)[:, None, None]
    reported = (1 - part) * table[below] + part * table[below + 1]
    return np.concatenate([reported, np.maximum(1 - reported.sum(2, keepdims=True), 0)], axis=2)


@lru_cache(maxsize=4)
def _fate_table(sensor: Sensor) -> tuple[np.ndarray, np.ndarray]:
    steps, bins = np.array(sensor.step_rates), sensor.all_bins()
    if not len(steps):
        return np.array([0.0, 1.0]), np.ones((2, bins.shape[1], 1))
    grid = np.geomspace(0.01 / steps.max(), 30 * (1 / steps).sum(), 100)
    table = np.empty((len(grid), *bins.T.shape))
    for j, k_off in enumerate(sensor.all_off_rates):
        moves = np.diag(-steps - k_off) + np.diag(steps[:-1], 1)
        exits = np.eye(len(bins))[list(sensor.bin_of_state[:-1])] * k_off
        exits[-1, -1] += steps[-1]
        still_bound = scipy.linalg.expm(grid[:, None, None] * moves)[:, 0]
        table[:, j] = bins[:, j] - still_bound @ np.linalg.solve(-moves, exits)
    return grid, np.maximum(table, 0)
