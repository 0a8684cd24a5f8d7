"""How the reports of receptors that bind all the time follow the bits, and their noise.

The receptors are linearised about their mean occupancy in a long random stream. Everything is a
spectrum, over a stream that repeats after many more symbols than any filter remembers.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from crn_adm.channel.arrivals import Arrivals
from crn_adm.design.sensor import Sensor
from crn_adm.spec import Model
from crn_adm.spec.alphabet import CODES, bits_per_ligand, coded
from crn_adm.theory.numeric import formula

SYMBOLS = 128  # after which a stream of two levels repeats
# By the number of levels: how many times as long the running mean is taken, and so that stream is.
# Levels that are closer together leave it less room to wander.
PATIENCE = {2: 1, 4: 2, 8: 6}
AGE = 1000  # of the stream, in symbols, whose tails all add to the background
EARLY = 2  # periods by which a release may come too soon


@dataclass(frozen=True, eq=False)
class Pulses:
    """What arrives after each bit, on a grid of steps in time."""

    arrivals: Arrivals
    period_s: float
    code: str
    levels: int = 2
    stretch: float = 1.0  # a factor on the distance, with the effect that it has in free diffusion
    symbols: int = SYMBOLS
    age: int = AGE  # or 0, for a stream that has only just begun

    @classmethod
    def of(cls, model: Model, arrivals: Arrivals, period_s: float) -> "Pulses":
        symbols = SYMBOLS * PATIENCE[model.levels]
        return cls(arrivals, period_s, model.code, model.levels, symbols=symbols)

    @property
    def digits(self) -> np.ndarray:
        """A random level, on a scale from -1 to 1, is the sum of these, each with a random sign."""
        return np.asarray(2 ** np.arange(bits_per_ligand(self.levels)) / (self.levels - 1))

    @cached_property
    def mean_square(self) -> float:
        """Of a level, on that scale."""
        return float(formula("level_variance")(self.levels))

    @cached_property
    def steps(self) -> int:
        """In one period."""
        releases = CODES[self.code]
        return releases * (16 if self.period_s / releases > 4 * self.arrivals.peak_time else 8)

    @cached_property
    def s(self) -> np.ndarray:
        """Laplace's variable, at each frequency."""
        return 2j * np.pi * np.fft.rfftfreq(self.symbols * self.steps, self.period_s / self.steps)

    @cached_property
    def _releases(self) -> np.ndarray:
        """Each one in a period, over the held level: by release, zone, ligand and frequency."""
        size, early = self.symbols * self.steps, EARLY * self.steps
        edges = np.r_[np.arange(size + 1) - early - 0.5, max(self.age * self.steps, size)]
        times = edges * self.period_s / self.steps / self.stretch**2
        each = np.diff(self.arrivals.exposure(times), axis=0) / self.stretch
        each = np.roll(each[:-1] + each[-1] / size * bool(self.age), -early, axis=0)
        starts = range(0, self.steps, self.steps // CODES[self.code])
        return np.fft.rfft([np.roll(each, n, axis=0).transpose(1, 2, 0) for n in starts])

    def binding(self, sensor: Sensor) -> np.ndarray:
        """A free receptor's binding rate: by lowest or highest level, zone, ligand and frequency.

        The interferers come last, and are steady.
        """
        ends = coded(np.array([0, sensor.levels - 1]), sensor.levels, self.code)
        rates = np.array(sensor.binding_rates)[ends.T]
        sent = np.einsum("brj,rzjf->bzjf", rates, self._releases)
        steady = np.zeros((*sent.shape[:2], len(sensor.interferers), len(self.s)))
        means = [x.binding_rate * np.exp(x.variation**2 / 2) for x in sensor.interferers]
        steady[..., 0] = np.multiply(means, self.period_s)
        return np.concatenate([sent, steady], axis=2)

    def in_time(self, spectrum: np.ndarray) -> np.ndarray:
        """At every step."""
        return np.fft.irfft(spectrum) * (self.steps / self.period_s)

    def at_symbols(self, spectrum: np.ndarray) -> np.ndarray:
        """Once in each period."""
        return self.in_time(spectrum)[..., :: self.steps]

    def variance(self, density: np.ndarray) -> np.ndarray:
        """Of a noise with this spectral density."""
        return np.asarray((2 * density.sum(-1) - density[..., 0]) / (self.symbols * self.period_s))


class Reports(NamedTuple):
    """Of some weighted sums of the reports. The sum is the first axis, and frequency the last."""

    by_bit: np.ndarray  # by ligand: half the difference between the highest level and the lowest
    common: np.ndarray  # what every symbol brings, whatever its bits
    noise: np.ndarray  # by a second sum: from chance in binding and unbinding, and interferers
    distortion: np.ndarray  # the same, from the products that linearising leaves out
    by_binding: np.ndarray  # by each kind of receptor's `binders`: what one binding reports
    counts: np.ndarray  # of each report, per second, with neither axis


def reports(
    sensor: Sensor, pulses: Pulses, weights: np.ndarray, relay_rates: np.ndarray, dilution: float
) -> Reports:
    """`weights` has a row for each sum, and a column for each report."""
    types = sensor.each_type
    own = zip(types, np.hsplit(weights, len(types)), np.split(relay_rates, len(types)), strict=True)
    *summed, by_binding, counts = zip(
        *(_of_one_type(*x, pulses, dilution) for x in own), strict=True
    )
    by_bit, common, noise, distortion, by_level = (np.sum(x, 0) for x in summed)
    period = pulses.period_s
    variations = np.sqrt(np.expm1([x.variation**2 for x in sensor.interferers]) * period)
    held = np.sinc(pulses.s.imag * period / 2 / np.pi)  # an interferer's level lasts for a period
    varying = _spectra(by_level[sensor.ligands :] * variations[:, None, None] * held)
    return Reports(
        by_bit[: sensor.ligands].swapaxes(0, 1),
        common,
        noise + varying,
        distortion,
        np.concatenate(by_binding).swapaxes(0, 1),
        np.concatenate(counts),
    )


def _of_one_type(
    sensor: Sensor, weights: np.ndarray, relay_rates: np.ndarray, pulses: Pulses, dilution: float
) -> tuple[Any, ...]:
    """The same with the ligand first, and with the response to each one's mean level."""
    s, period, binders = pulses.s + dilution, pulses.period_s, sensor.binders
    off, steps = np.array(sensor.all_off_rates)[binders], np.array(sensor.step_rates)
    tokens = weights.T[..., None] * (relay_rates[:, None] / (s + relay_rates[:, None]))[:, None]
    on_exit, on_entry = np.r_[tokens[:-2], tokens[-1:]], np.zeros_like(tokens[1:])
    on_entry[-1] = tokens[-2]

    # All that a bound receptor has yet to report, by state, ligand, sum and frequency.
    leaving = off[:, None, None]
    ahead = [leaving / (s + leaving) * on_exit[-1]]
    for state in reversed(range(len(steps))):
        passes, ends = formula("step")(steps[state], leaving + s)
        onward = on_entry[state + 1] + ahead[0]
        ahead.insert(0, passes * onward + ends * leaving / (s + leaving) * on_exit[state])
    by_binding = on_entry[0] + ahead[0]
    passes = formula("step")(steps[:, None], off)[0]
    reached = np.cumprod(np.r_[np.ones((1, len(off))), passes], axis=0)
    ended = -np.diff(reached, axis=0, append=0)

    zones = []
    for size, (low, high) in zip(
        sensor.zone_sizes, pulses.binding(sensor)[:, :, binders].swapaxes(0, 1), strict=True
    ):
        swing, common = (high - low) / 2, (high + low) / 2
        mean = common[:, 0].real / period
        free = size / (1 + np.sum(mean / (off + dilution)))
        taken = np.array(formula("receptors_taken", len(off))(s, *mean, *off))
        # A bound receptor also keeps others from binding, and so from reporting.
        missed = taken[:, None] * np.tensordot(mean, by_binding, 1)
        # What a receptor in each state will report, less what it would if it were free.
        worth, flux = np.array(ahead) - missed, free * mean
        binding = by_binding - missed
        # Binding, leaving and stepping: how often each happens, and what one does to the sums.
        events = [
            (flux, binding),
            (flux * ended, on_exit[:, None] - worth),
            (flux * reached[1:], on_entry[1:, None] + np.diff(worth, axis=0)),
        ]
        # A ligand's own swings multiply those of the free receptors.
        own = np.abs(swing) ** 2 / period * pulses.mean_square
        of_free = (np.abs(free * taken) ** 2 * own).sum(0)
        products = np.fft.rfft(pulses.in_time(own) * pulses.in_time(of_free)).real
        zones.append(
            (
                free * binding * swing[:, None],
                (free * binding * common[:, None]).sum(0),
                sum(_spectra(np.sqrt(rate)[..., None, None] * x) for rate, x in events),
                np.sqrt(np.abs(products) * period / pulses.steps)[:, None] * binding,
                free * binding * mean[:, None, None],
                np.r_[ended[:-1] @ flux, [reached[-1] @ flux] * 2],
            )
        )
    by_bit, common, noise, distortion, by_level, counts = (
        np.sum(x, 0) for x in zip(*zones, strict=True)
    )
    by_ligand = np.zeros((2, len(sensor.all_off_rates), *by_bit.shape[1:]), complex)
    by_ligand[:, binders] = by_bit, by_level
    return by_ligand[0], common, noise, _spectra(distortion), by_ligand[1], by_binding, counts


def _spectra(sources: np.ndarray) -> np.ndarray:
    """The cross-spectra between sums, of independent sources that are on the leading axes."""
    x = sources.reshape(-1, *sources.shape[-2:]).T
    x = np.concatenate([x.real, x.imag], axis=-1)
    return np.moveaxis(x @ x.swapaxes(1, 2), 0, -1)
