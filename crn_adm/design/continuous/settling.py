"""What the running mean asks of the transmitter: a warm-up, and bits that are about balanced."""

import math
from dataclasses import replace

import numpy as np

from crn_adm.design import timing
from crn_adm.design.continuous.filters import Filters
from crn_adm.design.continuous.margins import log_wrong_side, other_digits
from crn_adm.design.continuous.prediction import bindings, theory
from crn_adm.design.continuous.reports import PATIENCE, Pulses
from crn_adm.design.sensor import Sensor
from crn_adm.spec.alphabet import to_levels
from crn_adm.theory import pools

SETTLED = 0.15  # of half the gap between levels: what a new cell may add to a mean's wandering
WATCHED = 160  # symbols of a stream's start, for two levels; this and the next grow with more
FIRST_MEMORY = 3  # symbols, over which the mean is taken while all the starters are there
LIFETIMES = np.geomspace(2, 40, 27)  # of a starter, in symbols, that are tried
FEWEST_STARTERS = 1000
# A run is survived if its last bit errs at this rate, or thrice the usual one up to the second.
SURVIVED, HOPELESS = 1e-3, 0.1


def with_warm_up(sensor: Sensor, filters: Filters, pulses: Pulses, read_s: float) -> Filters:
    """With the starters that settle every channel soonest, and the symbols which that takes.

    A slow mean wanders little, and a quick one soon finds its level. Starters give both.
    """
    hastening = np.maximum(filters.memory / FIRST_MEMORY - 1, 0.1)
    needed = hastening / filters.output_gain
    needed *= [x.rates[pools.OUTPUT] / x.pair_rates[pools.OUTPUT] for x in filters.channels]
    starters = round(timing.to_digits(max(1.01 * needed.max(), FEWEST_STARTERS), 2, math.ceil))
    shares = (timing.to_digits(x / starters, 3, round) for x in needed)
    each = (replace(x, starter_share=y) for x, y in zip(filters.channels, shares, strict=True))
    filters = replace(filters, channels=tuple(each), starters=starters)

    # The axes are the symbol, the length of the warm-up and the starters' lifetime. `pace` is the
    # share of the way that the mean moves to each bit, and `wandering` the variance that gives it.
    # The warm-up is balanced, so only the symbols that are counted add to that.
    patience = PATIENCE[pulses.levels] if pulses.code == "plain" else 1
    watched, lifetimes = WATCHED * patience, LIFETIMES * patience
    lengths = np.arange(0, watched, patience)
    counted = (np.arange(watched)[:, None] >= lengths)[..., None]
    pace = 1 + hastening.max() * np.exp(-np.arange(watched)[:, None] / lifetimes)
    pace = -np.expm1(-pace / filters.memory.max())
    wandering = np.zeros((watched, len(lengths), len(lifetimes)))
    for n in range(1, watched):
        wandering[n] = wandering[n - 1] * (1 - pace[n]) ** 2 + counted[n - 1] * pace[n] ** 2
    offsets = _offsets(sensor, filters, pulses, read_s, watched, lifetimes)
    excess = (wandering - 1 / (2 * filters.memory.max())) * pulses.mean_square + offsets[
        :, None
    ] ** 2
    is_settled = ((excess <= (SETTLED * pulses.digits[0]) ** 2) | ~counted).all(0)
    symbols = patience * np.r_[is_settled, [[True] * len(lifetimes)]].argmax(0)
    decay = timing.to_digits(1 / (lifetimes[symbols.argmin()] * filters.period_s), 3, round)
    return replace(filters, warm_up=max(int(symbols.min()), 2), starter_decay=decay)


def _offsets(
    sensor: Sensor,
    filters: Filters,
    pulses: Pulses,
    read_s: float,
    watched: int,
    lifetimes: np.ndarray,
) -> np.ndarray:
    """The worst ligand's, over its eye, in a new cell that is sent the mean of the levels.

    There is a row for each symbol that is watched, and a column for each lifetime of the starters.
    """
    start = replace(pulses, symbols=2 * watched + pulses.symbols, age=0)
    x, by_binding = theory(sensor, filters, start, read_s)
    bits = np.where(np.arange(start.symbols) < watched + pulses.symbols // 2, 0, np.nan)
    flux = bindings(sensor, start, np.tile(bits, (sensor.ligands, 1)), filters.dilution_rate)
    tokens = np.fft.irfft((np.fft.rfft(flux) * by_binding).sum(1))

    identity, step_s = np.eye(len(pools.POOLS)), start.period_s / start.steps
    rates = np.array([own.rates for own in filters.channels])
    changes = np.array(pools.products(filters.gains)).T - identity
    drift = changes * rates[:, None] - filters.dilution_rate * identity
    started = np.outer(identity[pools.MEAN], identity[pools.OUTPUT]) / filters.output_gain
    started = started * (filters.hastening * rates[:, pools.OUTPUT])[:, None, None]
    state, outputs = np.zeros((len(lifetimes), *rates.shape, 1)), []
    first = round(read_s / step_s + 0.5)
    for step, arriving in enumerate(tokens.T[: first + watched * start.steps + 1]):
        if step % start.steps == 0:
            left = np.exp(-(step / start.steps + 0.5) / lifetimes)[:, None, None, None]
            change = (drift + left * started) * step_s / 2
            advance = np.linalg.solve(identity - change, identity + change)  # the trapezoidal rule
        outputs.append(state[..., pools.OUTPUT, 0])
        half = (arriving[:, None] * identity[pools.SUM] / 2)[..., None]
        state = advance @ (state + half) + half
    read = np.array(outputs[first :: start.steps])
    # A mean that is slower than for two levels still lags the rising tails when the watch ends.
    settled = read[-1, 0] if watched == WATCHED else x.offset
    return np.asarray((np.abs(read[:-1] - settled) / np.abs(x.eye)).max(-1))


def longest_run(sensor: Sensor, filters: Filters, pulses: Pulses, read_s: float) -> int | None:
    """Of one ligand's highest or lowest level, beside random ones. A balanced code has no limit.

    It holds anywhere in a payload, and so at its start, where the mean is still quick.
    """
    if pulses.code != "plain":
        return None
    x, own = theory(sensor, filters, pulses, read_s).margins, np.arange(sensor.ligands)
    terms, eye, errors = other_digits(x, pulses), x.eye * pulses.digits[0] - np.abs(x.offset), []
    for age in range(pulses.symbols // 2):
        eye = eye + x.others[own, own, age]
        terms[own, :, own, age] = 0
        errors.append(np.exp(log_wrong_side(eye, terms.reshape(len(eye), -1), x.variance)[0]))
    is_lost = (errors > np.clip(3 * errors[0], SURVIVED, HOPELESS)).any(1)
    once_settled = np.r_[is_lost, True].argmax()
    equivalent = (_paces(filters, len(is_lost)) * filters.memory).cumsum(0).max(1)
    return int((equivalent <= once_settled).sum())


def overloaded_ligand(filters: Filters, payload: np.ndarray, levels: int) -> int | None:
    """The first whose bits drag its mean further than the longest run does, at the start."""
    if (longest := filters.longest_run) is None:
        return None
    paces = _paces(filters, max(len(payload), longest + 1))
    limit = -np.expm1(-paces[: longest + 1].sum(0))
    mean = np.zeros(len(filters.channels))
    for sent, pace in zip(2 * to_levels(payload, levels) / (levels - 1) - 1, paces, strict=False):
        mean = sent + (mean - sent) * np.exp(-pace)
        if (is_over := np.abs(mean) >= (1 - 1e-9) * limit).any():
            return int(is_over.argmax())
    return None


def _paces(filters: Filters, symbols: int) -> np.ndarray:
    """The rate, in a period, at which each mean (column) follows each symbol of the payload."""
    ages = (filters.warm_up + np.arange(symbols)[:, None]) * filters.period_s
    return np.asarray(
        (1 + filters.hastening * np.exp(-ages * filters.starter_decay)) / filters.memory
    )
