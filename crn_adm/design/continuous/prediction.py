"""A continuous cell's predicted errors, with receptors that saturate.

The linear theory says which patterns of bits go wrong. Streams are drawn that favour those, the
receptors' rate equations are solved along each, and the linear theory's noise is added.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, ndtr

from crn_adm.design.continuous.filters import Filters
from crn_adm.design.continuous.margins import (
    Chemistry,
    Margins,
    Tokens,
    log_cosh,
    log_wrong_side,
    margins,
    other_digits,
)
from crn_adm.design.continuous.reports import Pulses, reports
from crn_adm.design.continuous.thresholds import Pool, thresholds
from crn_adm.design.sensor import Sensor
from crn_adm.spec.alphabet import crossing_costs
from crn_adm.theory.pools import MEAN

STREAMS = 256  # for a prediction; it is then good to about 10%
MAX_VALUES = 4_000_000  # in the arrays of the streams that are solved together
MAX_SUBSTEPS = 32


class Theory(NamedTuple):
    margins: Margins
    by_binding: np.ndarray  # the tokens that one makes, by filter, ligand and frequency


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


def output_pools(x: Margins) -> list[Pool]:
    return [Pool(*terms) for terms in zip(x.unpaired.tolist(), x.loss.tolist(), strict=True)]


class Readings(NamedTuple):
    """Each filter's output when it is read: by stream, case and filter.

    The cases go up through the thresholds. Each has the level below it, and then the level above,
    amid other symbols that push the output towards that threshold.
    """

    means: np.ndarray
    variances: np.ndarray
    weights: np.ndarray  # which undo that push
    thresholds: np.ndarray  # by filter and threshold, as is the variance that each adds
    threshold_noise: np.ndarray
    margins: Margins

    def crossings(self, thresholds: np.ndarray, noise: np.ndarray) -> np.ndarray:
        """By case, filter and threshold: the chance of passing it, in that case's direction."""
        sd = np.sqrt(self.variances[..., None] + noise)
        is_above = np.arange(self.means.shape[1])[:, None, None] % 2
        passing = ndtr((1 - 2 * is_above) * (self.means[..., None] - thresholds) / sd)
        return np.asarray(np.minimum((passing * self.weights[..., None]).mean(0), 1))


def predict_errors(
    sensor: Sensor, filters: Filters, pulses: Pulses, read_s: float, streams: int
) -> np.ndarray:
    """Each channel's error probability in a long random stream."""
    found, levels = readings(sensor, filters, pulses, read_s, streams), pulses.levels
    threshold, is_above = np.divmod(np.arange(2 * (levels - 1)), 2)
    is_onward = (1 - 2 * is_above)[:, None] * (np.arange(levels - 1) - threshold[:, None]) >= 0
    costs = crossing_costs(levels)[threshold + is_above] * is_onward[..., None]
    crossings = found.crossings(found.thresholds, found.threshold_noise)
    return np.asarray(np.einsum("cjt,ctb->jb", crossings, costs).ravel().clip(0, levels) / levels)


def readings(
    sensor: Sensor, filters: Filters, pulses: Pulses, read_s: float, streams: int
) -> Readings:
    """From about this many streams on each side of the thresholds, taken together."""
    x, by_binding = theory(sensor, filters, pulses, read_s)
    each = zip(filters.channels, output_pools(x), (-x.bias).tolist(), strict=True)
    turning, noise = np.stack([thresholds(*own, filters.dilution_rate) for own in each], axis=1)
    threshold, is_above = np.divmod(np.arange(2 * (pulses.levels - 1)), 2)
    sign, sent = (
        2 * is_above[:, None] - 1,
        2 * (threshold + is_above)[:, None] * pulses.digits[0] - 1,
    )
    ligands, terms = np.arange(sensor.ligands), other_digits(x, pulses)
    margin = sign * sent * x.eye + sign * (x.offset - turning.T[threshold])
    _, tilt = log_wrong_side(margin, terms.reshape(len(terms), -1), x.variance + noise.T[threshold])

    # By stream, case, the filter that is read, digit, ligand and age.
    pull, streams = (sign * tilt)[..., None, None, None] * terms, -(-streams // (pulses.levels - 1))
    chance = np.random.default_rng(0).random((streams, *pull.shape))
    signs = np.where(chance < expit(-2 * pull), 1.0, -1.0)
    log_weights = (log_cosh(pull) + pull * signs).sum((-3, -2, -1))
    symbols = np.moveaxis(signs, -3, -1) @ pulses.digits
    symbols[:, :, ligands, ligands, 0] = sent

    # Time runs from just after one reading to just after the next, so all its past comes first.
    first = round((read_s / pulses.period_s + 1) * pulses.steps)
    by_age = pulses.in_time(x.transfer[:, None] * by_binding)
    kernel = np.roll(_reversed(by_age), -first, axis=-1)
    squared = kernel**2
    size = kernel.size * len(sent) * len(sensor.zone_sizes)
    # The receptors' noise grows with the bindings that lead up to the reading. One more stream,
    # of the mean level, has those for which the linear theory gives it.
    outputs, noises, symbols = [], [], np.r_[symbols, 0 * symbols[:1]]
    for some in np.array_split(symbols, min(-(-streams * size // MAX_VALUES), streams)):
        flux = bindings(sensor, pulses, _reversed(some), filters.dilution_rate, first)
        outputs.append(np.einsum("nbcjt,cjt->nbc", flux, kernel))
        noises.append(np.einsum("nbcjt,cjt->nbc", flux, squared))
    means, bound = np.concatenate(outputs)[:-1], np.concatenate(noises)
    variances = x.receptor_noise * bound[:-1] / np.maximum(bound[-1], 1e-300) + x.filter_noise
    return Readings(means, variances, np.exp(log_weights), turning, noise, x)


def _reversed(x: np.ndarray) -> np.ndarray:
    """From ages to times, in a stream that repeats."""
    return np.roll(x[..., ::-1], 1, axis=-1)


def bindings(
    sensor: Sensor, pulses: Pulses, sent: np.ndarray, dilution: float, first: int = 0
) -> np.ndarray:
    """The mean number in each step from the `first`, for receptors that start free.

    `sent` has levels from -1 to 1, or NaN for no release, by ligand and symbol. The result has a
    row for each of the `binders` of each kind of receptor.
    """
    sent = np.concatenate([sent, sent[..., :1, :].repeat(len(sensor.interferers), -2)], axis=-2)
    each = (
        _bindings(x, pulses, sent[..., x.binders, :], dilution, first) for x in sensor.each_type
    )
    return np.concatenate(list(each), axis=-2)


def _bindings(
    sensor: Sensor, pulses: Pulses, sent: np.ndarray, dilution: float, first: int
) -> np.ndarray:
    low, high = pulses.binding(sensor)[:, :, sensor.binders]
    lines = np.arange(len(pulses.s)) % pulses.symbols
    ones, zeros = (
        np.fft.fft(np.nan_to_num((1 + x) / 2))[..., None, :, lines] for x in (sent, -sent)
    )
    exposures = np.roll(np.maximum(np.fft.irfft(ones * high + zeros * low), 0), -first, axis=-1)
    exposures = np.ascontiguousarray(np.moveaxis(exposures, -1, 0))

    # Within a step the bindings are taken to come evenly. A step that fills many is divided.
    off_rates = np.array(sensor.all_off_rates)[sensor.binders]
    leaving = (off_rates + dilution) * pulses.period_s / pulses.steps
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
