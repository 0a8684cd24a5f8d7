"""The law of the counts over a population of cells, for which a detector can be fitted."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from crn_adm.design.sensor import Sensor
from crn_adm.spec.model import Spread
from crn_adm.theory import bins
from crn_adm.theory.counts import CountLaw

MAX_CELLS = 2**17
MAX_NUMBERS = 2**21  # cells times bins


def spread_law(law: CountLaw, sensor: Sensor, spread: Spread) -> CountLaw:
    """The law's cases, each in many cells that differ in their rates and their signal level.

    A cell scales each bin and the clock as it would under held concentrations. For those this is
    exact, and in a stream it keeps the ratios of the counts right. The number of receptors is left
    as it is, since a rule with nothing stored does not depend on it.
    """
    cells = min(MAX_CELLS, MAX_NUMBERS // law.outcomes.shape[1])
    if not (spread.rates or spread.level):
        return law
    rng = np.random.default_rng(0)
    base = law[np.resize(rng.permutation(len(law)), max(cells, len(law)))]
    chunks = np.array_split(base.bits, len(base) // 4096 + 1)
    after = np.vstack([_held(sensor, bits, spread, rng) for bits in chunks])
    before = np.vstack([_held(sensor, bits, Spread(), rng) for bits in chunks])
    return _rescaled(base, before, after)


def with_other_ligands(law: CountLaw, sensor: Sensor, on: np.ndarray, off: np.ndarray) -> CountLaw:
    """The law's cases in turn, with the rows of these factors on the ligands' rates in turn."""
    base = law[np.resize(np.arange(len(law)), len(law) * max(len(on) // len(law), 1))]
    steady, shape = np.ones((len(base), len(sensor.interferers))), (len(base), sensor.ligands)
    on, off = (np.c_[np.resize(x, shape), steady] for x in (on, off))
    # The reports show the mix of ligands in each case, which in a stream has older symbols in it.
    chances, sent = sensor.all_bins(), sensor.rates_for(base.bits)
    sent /= sent.sum(1, keepdims=True)
    reports = base.outcomes[:, :-1] / base.outcomes[:, :-1].sum(1, keepdims=True)
    mix = np.maximum(sent + (reports - sent @ chances.T) @ np.linalg.pinv(chances).T, 1e-9)
    own = np.array([sensor.step_rates]), sensor.clock_rate
    before = _mean_counts(sensor, mix, np.array([sensor.all_off_rates]), *own)
    return _rescaled(base, before, _mean_counts(sensor, mix * on, sensor.all_off_rates * off, *own))


def _rescaled(base: CountLaw, before: np.ndarray, after: np.ndarray) -> CountLaw:
    """Each case, changed as its mean counts change under held concentrations."""
    scale = after / np.maximum(before, 1e-300)
    reports, silent = base.outcomes[:, :-1] * scale[:, :-1], base.outcomes[:, -1:]
    reports *= (1 - silent) / reports.sum(1, keepdims=True)
    ticks = base.ticks * scale[:, -1:]
    return CountLaw(base.receptors, base.bits, np.c_[reports, silent], ticks, base.shape)


def stratified(count: int, size: int) -> np.ndarray:
    """A Latin hypercube of normal scores, always the same. For a count of one, the median."""
    # SciPy's qmc.LatinHypercube shuffles in another order, which would move published predictions,
    # and it loads all of scipy.stats.
    rng = np.random.default_rng(0)
    strata = rng.permuted(np.tile(np.arange(count)[:, None], size), axis=0)
    return np.asarray(ndtri((strata + 0.5) / count))


def _held(sensor: Sensor, bits: np.ndarray, spread: Spread, rng: np.random.Generator) -> np.ndarray:
    """One receptor's mean counts, with a new cell for each row of bits."""

    def varied(values: object, sd: float) -> np.ndarray:
        values = np.atleast_2d(np.array(values, float))
        return values * rng.lognormal(0, sd, (len(bits), values.shape[1])) if sd else values

    rates = varied(sensor.rates_for(bits), spread.rates)
    rates[:, : sensor.ligands] *= varied(1, spread.level)
    own = (sensor.all_off_rates, sensor.step_rates, sensor.clock_rate)
    return _mean_counts(sensor, rates, *(varied(x, spread.rates) for x in own))


def _mean_counts(
    sensor: Sensor, binding: np.ndarray, off: np.ndarray, steps: np.ndarray, clock: ArrayLike
) -> np.ndarray:
    """Of one receptor, for each row of these rates."""
    total = binding.sum(1, keepdims=True)
    ended = np.vecdot(bins.chain_states(off, steps), (binding / total)[:, None])
    return np.c_[bins.pooled(ended.T, np.array(sensor.bin_of_state)).T, clock / total]
