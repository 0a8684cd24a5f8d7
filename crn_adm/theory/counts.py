"""The law of what a receiver counts, and the tails of weighted sums of those counts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr

from crn_adm.spec import alphabet


@dataclass(frozen=True, eq=False)
class CountLaw:
    """For each of some equally likely cases (rows), how one receptor behaves.

    It reports one bin or, in the last column, stays silent. While unbound it makes clock ticks: a
    Poisson count over a gamma-distributed time. Receptors are independent.
    """

    receptors: int
    bits: np.ndarray  # the symbol sent in each case
    outcomes: np.ndarray  # probabilities
    ticks: np.ndarray  # mean, by outcome; a single column if the outcome does not matter
    shape: np.ndarray  # of the gamma law, likewise; 1 is an exponential wait

    def __len__(self) -> int:
        return len(self.bits)

    def __getitem__(self, rows: np.ndarray) -> "CountLaw":
        return CountLaw(
            self.receptors, self.bits[rows], self.outcomes[rows], self.ticks[rows], self.shape[rows]
        )

    def mean_counts(self) -> np.ndarray:
        """The mean count in each bin, then the mean number of ticks."""
        return self.receptors * np.c_[self.outcomes[:, :-1], (self.outcomes * self.ticks).sum(1)]

    def sample(self, rng: np.random.Generator) -> np.ndarray:
        """One draw per row, laid out as `mean_counts`."""
        counts = rng.multinomial(self.receptors, self.outcomes)
        waits = counts if self.ticks.shape[1] > 1 else self.receptors
        time = rng.gamma(waits * self.shape, self.ticks / self.shape).sum(1)
        return np.c_[counts[:, :-1], rng.poisson(time)]


class ZonedLaw(CountLaw):
    """Receptors in zones of fixed sizes, each zone with a law of its own.

    Draws and tails are exact. The inherited fields pool the zones: they have the right means, and
    the variance of the waits within zones.
    """

    each: CountLaw  # of one receptor: every case in the first zone, then in the second, and so on
    sizes: np.ndarray

    def __init__(self, each: CountLaw, sizes: np.ndarray) -> None:
        vars(self).update(each=each, sizes=sizes)
        weights = each.outcomes if each.ticks.shape[1] > 1 else np.ones_like(each.ticks)
        weights = np.maximum(weights, 1e-100)
        total = self.summed(weights)
        ticks = self.summed(weights * each.ticks) / total
        variance = self.summed(weights * each.ticks**2 / each.shape) / total
        receptors, bits = int(sizes.sum()), each.bits[: len(ticks)]
        outcomes = self.summed(each.outcomes) / receptors
        shape = np.divide(ticks**2, variance, out=np.ones_like(ticks), where=variance > 0)
        super().__init__(receptors, bits, outcomes, ticks, shape)

    def summed(self, values: np.ndarray) -> np.ndarray:
        """From a row for each row of `each`, the sum over all receptors in each case."""
        by_zone = self.sizes @ values.reshape(len(self.sizes), -1)
        return np.asarray(by_zone.reshape(-1, *values.shape[1:]))

    def _rows_by_zone(self) -> np.ndarray:
        return np.arange(len(self.each)).reshape(len(self.sizes), -1)

    def __getitem__(self, rows: np.ndarray) -> "ZonedLaw":
        return ZonedLaw(self.each[self._rows_by_zone()[:, rows].ravel()], self.sizes)

    def sample(self, rng: np.random.Generator) -> np.ndarray:
        zones = zip(self._rows_by_zone(), self.sizes.tolist(), strict=True)
        draws = [replace(self.each[rows], receptors=size).sample(rng) for rows, size in zones]
        return np.asarray(np.sum(draws, axis=0))


def in_zones(laws: Sequence[CountLaw]) -> CountLaw:
    """The law of the summed counts of groups of receptors that meet the same cases."""
    if len(laws) == 1:
        return laws[0]
    fields = zip(*((x.bits, x.outcomes, x.ticks, x.shape) for x in laws), strict=True)
    each = CountLaw(1, *map(np.concatenate, fields))
    return ZonedLaw(each, np.array([x.receptors for x in laws]))


def held_law(
    receptors: int,
    bins: np.ndarray,
    binding_rates: np.ndarray,
    clock_rate: float,
    levels: tuple[float, ...] = (1.0,),
    background: np.ndarray | None = None,
) -> CountLaw:
    """The exact law under held concentrations, for every symbol at each signal level.

    Each row of `background` is a case of the interferers' binding rates, whose columns of `bins`
    come last.
    """
    patterns = all_symbols(binding_rates)
    rates = np.vstack([level * alphabet.for_bits(binding_rates, patterns) for level in levels])
    if background is not None:
        rates = np.c_[np.tile(rates, (len(background), 1)), background.repeat(len(rates), axis=0)]
    total = rates.sum(1, keepdims=True)
    outcomes = np.c_[np.minimum(rates / total @ bins.T, 1), np.zeros(len(rates))]
    bits = np.tile(patterns, (len(rates) // len(patterns), 1))
    return CountLaw(receptors, bits, outcomes, clock_rate / total, np.ones_like(total))


class Tilt(NamedTuple):
    """A law reweighted by exp(t * sum), with the sum's cumulants under it."""

    t: np.ndarray
    log_mgf: np.ndarray
    mean: np.ndarray
    variance: np.ndarray
    law: CountLaw


@dataclass(frozen=True, eq=False)
class WeightedSum:
    """`weights @ (bin counts, ticks) + offset`, for each row of the law.

    The weights and the offset are each the same for all rows, or given for each.

    In `tokens`, each message yields its weight rounded up or down at random, so that the mean is
    exact. The sum is then a whole number, and its offset should end in a half.
    """

    law: CountLaw
    weights: np.ndarray
    offset: np.ndarray | float = 0.0
    tokens: bool = False

    def mean(self) -> np.ndarray:
        return np.asarray(np.vecdot(self.law.mean_counts(), self.weights) + self.offset)

    def yields(self, t: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The log-MGF of one message's yield, and its tilted mean and variance."""
        t = t[:, None]
        if not self.tokens:
            weights = np.atleast_2d(self.weights)
            return t * weights, weights, np.zeros((1, weights.shape[1]))
        floor, extra = np.divmod(self.weights, 1)
        growth = extra * np.expm1(t)
        chance = (extra + growth) / (1 + growth)
        return t * floor + np.log1p(growth), floor + chance, chance * (1 - chance)

    def tilt(self, t: np.ndarray) -> Tilt:
        """Rows whose generating function diverges at `t` come out as NaN."""
        law = self.law
        if isinstance(law, ZonedLaw):
            zones = len(law.sizes)
            weights = self.weights if self.weights.ndim == 1 else np.tile(self.weights, (zones, 1))
            one = WeightedSum(law.each, weights, tokens=self.tokens).tilt(np.tile(t, zones))
            log_mgf, mean = law.summed(one.log_mgf) + t * self.offset, law.summed(one.mean)
            with np.errstate(all="ignore"):
                zoned = ZonedLaw(one.law, law.sizes)
            return Tilt(t, log_mgf, mean + self.offset, law.summed(one.variance), zoned)
        # The clock's column doubles as the silent outcome's, which yields nothing.
        reports = np.r_[np.ones(self.weights.shape[-1] - 1), 0]
        log_yield, mean_yield, var_yield = self.yields(t)
        per_tick, mean_per_tick = log_yield[:, -1:], mean_yield[:, -1:]
        with np.errstate(all="ignore"):
            pull = law.ticks / law.shape * np.expm1(per_tick)
            ticks = law.ticks * np.exp(per_tick) / (1 - pull)
            log_terms = log_yield * reports - law.shape * np.log1p(-pull)
            log_terms = np.where(law.outcomes > 0, log_terms, -np.inf)
            largest = log_terms.max(1, keepdims=True)
            terms = law.outcomes * np.exp(log_terms - largest)
            total = terms.sum(1, keepdims=True)
            outcomes = terms / total

            means = mean_yield * reports + ticks * mean_per_tick
            mean = (outcomes * means).sum(1, keepdims=True)
            clock = ticks * (var_yield[:, -1:] + (1 + ticks / law.shape) * mean_per_tick**2)
            variance = (outcomes * ((means - mean) ** 2 + var_yield * reports + clock)).sum(1)
            log_mgf = (largest + np.log(total))[:, 0]
        n, tilted = law.receptors, replace(law, outcomes=outcomes, ticks=ticks)
        return Tilt(
            t, n * log_mgf + t * self.offset, n * mean[:, 0] + self.offset, n * variance, tilted
        )

    def saddlepoint(self) -> Tilt:
        """The tilt that moves the sum's mean to zero, by Newton's method inside a bracket."""
        reach = min(300 / np.abs(self.weights).max(), 30 if self.tokens else np.inf)
        low, high = np.full(len(self.law), -reach), np.full(len(self.law), reach)
        tilt = self.tilt(np.zeros(len(self.law)))
        for _ in range(60):
            t = tilt.t
            with np.errstate(all="ignore"):
                step = tilt.mean / tilt.variance
                settled = (step * tilt.mean < 1e-10) | (tilt.mean == 0)
            if settled.all():
                break
            too_high = np.where(np.isnan(tilt.mean), t > 0, tilt.mean > 0)
            low, high = np.where(too_high, low, t), np.where(too_high, t, high)
            inside = (low < t - step) & (t - step < high)
            tilt = self.tilt(np.where(settled, t, np.where(inside, t - step, (low + high) / 2)))
        return tilt

    def log_wrong_side(self, positive: np.ndarray) -> np.ndarray:
        """The log chance that the sum is negative where it should be `positive`, or the reverse.

        This is Lugannani and Rice's saddlepoint tail in Barndorff-Nielsen's form, which stays
        between 0 and 1, with Daniels's correction for whole numbers.
        """
        tilt = self.saddlepoint()
        root = signed_root(tilt)
        u = -(2 * np.sinh(tilt.t / 2) if self.tokens else tilt.t) * np.sqrt(tilt.variance)
        # Near a mean of zero the correction is 0/0, and small. Where zero lies beyond every
        # value that the sum can take, there is no saddlepoint to correct.
        regular = (np.abs(root) > 0.02) & (tilt.mean**2 < 1e-6 * tilt.variance)
        with np.errstate(all="ignore"):
            root = root + np.where(regular, np.log(u / root) / root, 0)
        return np.asarray(log_ndtr(np.where(positive, -root, root)))


def signed_root(saddlepoint: Tilt) -> np.ndarray:
    """How far the sum's mean lies above zero, in the standard deviations of an equal tail."""
    return np.asarray(-np.sign(saddlepoint.t) * np.sqrt(np.maximum(-2 * saddlepoint.log_mgf, 0)))


def all_symbols(table: np.ndarray) -> np.ndarray:
    """Every symbol, for a table that has a row for each level and a column for each ligand."""
    return all_patterns(alphabet.bits_per_ligand(len(table)) * table.shape[1])


def all_patterns(channels: int) -> np.ndarray:
    """Every symbol, a row each."""
    return (np.arange(2**channels)[:, None] >> np.arange(channels)[::-1] & 1).astype(bool)
