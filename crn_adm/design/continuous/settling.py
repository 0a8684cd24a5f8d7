"""What the running mean asks of the transmitter: a warm-up, and bits that are about balanced."""

from dataclasses import replace

import numpy as np

from crn_adm.design.continuous.filters import Filters
from crn_adm.design.continuous.margins import log_wrong_side
from crn_adm.design.continuous.prediction import bindings, theory
from crn_adm.design.continuous.reports import Pulses
from crn_adm.design.sensor import Sensor
from crn_adm.theory import pools

SETTLED = 0.1  # of the eye, by which the output may still be off when the payload begins
WATCHED = 200  # symbols of a stream's start
MOST_ONES = 80
SURVIVED = 1e-3  # the error rate, at a run's last bit, up to which a channel survives it


def with_warm_up(sensor: Sensor, filters: Filters, pulses: Pulses, read_s: float) -> Filters:
    """The run of ones after which each channel is soonest settled, and the symbols that takes."""
    start = replace(pulses, symbols=2 * WATCHED, age=0)
    x, by_binding = theory(sensor, filters, start, read_s)
    runs = np.arange(0, MOST_ONES if pulses.code == "plain" else 1, 2)
    bits = np.where(np.arange(start.symbols) < runs[:, None], 1.0, 0.0)
    bits[:, WATCHED + 40 :] = np.nan
    flux = bindings(sensor, start, bits[:, None].repeat(sensor.channels, 1), filters.dilution_rate)
    outputs = start.at_symbols(np.einsum("njf,cjf->ncf", np.fft.rfft(flux), by_binding))
    is_off = (
        np.abs(outputs[..., :WATCHED] - outputs[..., [WATCHED]]) > SETTLED * np.abs(x.eye)[:, None]
    )
    needed = np.maximum((is_off * np.arange(1, WATCHED + 1)).max(-1), runs[:, None] + 2)
    ones = tuple(runs[needed.argmin(0)].tolist())
    return replace(filters, warm_up=int(needed.min(0).max()), opening_ones=ones)


def longest_run(sensor: Sensor, filters: Filters, pulses: Pulses, read_s: float) -> int | None:
    """Of one bit on one channel, amid random bits. A code that is balanced has no limit."""
    if pulses.code != "plain":
        return None
    x, own = theory(sensor, filters, pulses, read_s).margins, np.arange(sensor.channels)
    terms, eye, errors = x.others.copy(), x.eye - np.abs(x.offset), []
    for age in range(pulses.symbols // 2):
        eye = eye + terms[own, own, age]
        terms[own, own, age] = 0
        errors.append(np.exp(log_wrong_side(eye, terms.reshape(len(eye), -1), x.variance)[0]))
    is_lost = (errors > np.maximum(SURVIVED, 3 * errors[0])).any(1)
    return int(np.r_[is_lost, True].argmax())


def worst_imbalance(filters: Filters, payload: np.ndarray) -> tuple[int, float]:
    """The channel whose mean strays furthest, and the length of a run that would take it as far."""
    tails = 1 + filters.gains[0] + filters.gains[1]
    fading = np.array([x.rates[pools.MEAN] for x in filters.channels]) * filters.period_s / tails
    mean, furthest = np.zeros((2, len(fading)))
    for symbol in np.where(payload, 1.0, -1.0):
        mean = symbol + (mean - symbol) * np.exp(-fading)
        furthest = np.maximum(furthest, np.abs(mean))
    runs = -np.log(np.maximum(1 - furthest, 1e-12)) / fading
    return int(runs.argmax()), float(runs.max())
