"""A continuous cell's predicted errors, with receptors that saturate.

The linear theory says which patterns of bits go wrong. Streams are drawn that favour those, the
receptors' rate equations are solved along each, and the linear theory's noise is added.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, log_ndtr

from crn_adm.design.continuous.filters import Filters
from crn_adm.design.continuous.margins import (
    Chemistry,
    Margins,
    Tokens,
    log_cosh,
    log_wrong_side,
    margins,
)
from crn_adm.design.continuous.reports import Pulses, reports
from crn_adm.design.sensor import Sensor
from crn_adm.theory.pools import MEAN

MAX_VALUES = 4_000_000  # in the arrays of the streams that are solved together
MAX_SUBSTEPS = 32


class Theory(NamedTuple):
    margins: Margins
    by_binding: np.ndarray  # the tokens that one makes, by channel, ligand and frequency


def theory(sensor: Sensor, filters: Filters, pulses: Pulses, read_s: float) -> Theory:
    def each(field: str) -> np.ndarray:
        return np.array([getattr(x, field) for x in filters.channels])

    weights, dilution = each("weights"), filters.dilution_rate
    sums = reports(sensor, pulses, weights, np.array(filters.relay_rates), dilution)
    rates, gains = each("rates"), np.array(filters.gains)
    if dilution:  # a cell that grows keeps making a few starters
        rates[:, MEAN] *= 1 + filters.hastening * dilution / (dilution + filters.starter_decay)
    cell = Chemistry(rates, each("pair_rates"), each("reporters"), each("skew"), gains, dilution)
    found = margins(pulses, Tokens.of(sums, weights, pulses), cell, read_s)
    return Theory(found, sums.by_binding)


def predict_errors(
    sensor: Sensor, filters: Filters, pulses: Pulses, read_s: float, streams: int
) -> np.ndarray:
    """Each channel's error probability in a long random stream, from this many for each bit."""
    x, by_binding = theory(sensor, filters, pulses, read_s)
    channels, sign = np.arange(sensor.channels), np.array([-1, 1])[:, None]
    terms = x.others.reshape(sensor.channels, -1)
    _, tilt = log_wrong_side(x.eye + sign * (x.offset + x.bias), terms, x.variance)

    # By stream, bit, the channel that is read, ligand and age.
    pull = (sign * tilt)[..., None, None] * x.others
    chance = np.random.default_rng(0).random((streams, *pull.shape))
    bits = np.where(chance < expit(-2 * pull), 1.0, -1.0)
    log_weights = (log_cosh(pull) + pull * bits).sum((-2, -1))
    bits[:, :, channels, channels, 0] = sign

    # Time runs from just after one reading to just after the next, so all its past comes first.
    first = round((read_s / pulses.period_s + 1) * pulses.steps)
    by_age = pulses.in_time(x.transfer[:, None] * by_binding)
    kernel = np.roll(_reversed(by_age), -first, axis=-1)
    squared = kernel**2
    size = bits[0].size * pulses.steps * len(sensor.zone_sizes)
    outputs, noises = [], []
    for some in np.array_split(bits, -(-streams * size // MAX_VALUES)):
        flux = bindings(sensor, pulses, _reversed(some), filters.dilution_rate, first)
        outputs.append(np.einsum("nbcjt,cjt->nbc", flux, kernel))
        noises.append(np.einsum("nbcjt,cjt->nbc", flux, squared))
    # The receptors' noise grows with the bindings that lead up to the reading.
    usual = bindings(sensor, pulses, np.zeros(bits.shape[-2:]), filters.dilution_rate, first)
    share = np.concatenate(noises) / np.maximum(np.einsum("jt,cjt->c", usual, squared), 1e-300)
    sd = np.sqrt(x.receptor_noise * share + x.filter_noise)
    wrong = log_ndtr(-sign * (np.concatenate(outputs) + x.bias) / sd)
    return np.asarray(np.minimum(np.exp(wrong + log_weights).mean(0), 1).mean(0))


def _reversed(x: np.ndarray) -> np.ndarray:
    """From ages to times, in a stream that repeats."""
    return np.roll(x[..., ::-1], 1, axis=-1)


def bindings(
    sensor: Sensor, pulses: Pulses, bits: np.ndarray, dilution: float, first: int = 0
) -> np.ndarray:
    """The mean number in each step from the `first`, by ligand, for receptors that start free.

    `bits` are -1 or 1 by ligand and symbol, or 0 for the mean of the two, or NaN for no release.
    """
    low, high = pulses.binding(sensor)
    bits = np.concatenate([bits, bits[..., :1, :].repeat(len(sensor.interferers), -2)], axis=-2)
    lines = np.arange(len(pulses.s)) % pulses.symbols
    ones, zeros = (
        np.fft.fft(np.nan_to_num((1 + x) / 2))[..., None, :, lines] for x in (bits, -bits)
    )
    exposures = np.roll(np.maximum(np.fft.irfft(ones * high + zeros * low), 0), -first, axis=-1)
    exposures = np.ascontiguousarray(np.moveaxis(exposures, -1, 0))

    # Within a step the bindings are taken to come evenly. A step that fills many is divided.
    leaving = (np.array(sensor.all_off_rates) + dilution) * pulses.period_s / pulses.steps
    filling = (exposures @ np.minimum(1, 2 / leaving)).reshape(len(exposures), -1).max(1)
    parts = np.clip(np.ceil(filling), 1, MAX_SUBSTEPS).astype(int).tolist()
    shares = {n: _still_bound(leaving / n) for n in set(parts)}
    bound, found = np.zeros_like(exposures[0]), np.zeros_like(exposures)
    receptors = sensor.zone_sizes
    for step, n in enumerate(parts):
        stays, stays_on_average, new_on_average = shares[n]
        exposure = exposures[step] / n
        for _ in range(n):
            free = np.maximum(receptors - bound @ stays_on_average, 0)
            new = exposure * (free / (1 + exposure @ new_on_average))[..., None]
            bound = bound * stays + new * stays_on_average
            found[step] += new
    return np.moveaxis(found.sum(-2), 0, -1)


def _still_bound(leaving: np.ndarray) -> tuple[np.ndarray, ...]:
    """Of those bound at a step's start, at its end and on average; and of those that bind in it."""
    on_average = -np.expm1(-leaving) / leaving
    return np.exp(-leaving), on_average, np.where(leaving > 1e-6, (1 - on_average) / leaving, 0.5)
