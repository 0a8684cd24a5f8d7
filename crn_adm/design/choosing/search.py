"""The search among sets of variants, and among the amounts of each.

A small table has every set tried. In a large one, the search starts from ladders of evenly spaced
off-rates, and swaps one variant at a time while that helps.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np
import scipy

from crn_adm.design.choosing.estimates import Estimate
from crn_adm.design.choosing.mixture import Mixture
from crn_adm.spec.variants import Variant

LEAST_SPACING = 1.05  # of two off-rates, for a set to be tried at all
WIDEST = 4.0  # the logarithm of the most that one binding rate may be from the others' mean
LATE = 5.0  # e-folds of error, for each e-fold of the time beyond what is allowed
SLOW = 0.002  # the same for each e-fold of the longest stay, which only settles a tie
AROUND = (1, 1.02, 0.98, 1.05, 0.95, 1.1, 0.9, 1.3, 0.7)  # shares of the optimiser's step
ROUNDS = 4


def spacing(ligands: Sequence[Variant]) -> float:
    """The least ratio of two off-rates."""
    rates = sorted(x.k_off for x in ligands)
    return min((b / a for a, b in pairwise(rates)), default=math.inf)


def widest_apart(variants: Sequence[Variant], count: int, kept: Sequence[Variant]) -> list[Variant]:
    """The set of the greatest `spacing` that holds the kept ones."""
    slowest_first = sorted((x for x in variants if x not in kept), key=lambda x: x.k_off)

    def spaced(ratio: float) -> list[Variant]:
        found, last = list(kept), 0.0
        for x in slowest_first:
            if x.k_off >= ratio * last and all(spacing([x, y]) >= ratio for y in kept):
                found.append(x)
                last = x.k_off
        return found

    low, high = 1.0, max(x.k_off for x in variants) / min(x.k_off for x in variants)
    for _ in range(20):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if len(spaced(middle)) >= count else (low, middle)
    return spaced(low)[:count]


class Search:
    def __init__(
        self, estimate: Estimate, variants: Sequence[Variant], count: int, kept: Sequence[Variant]
    ) -> None:
        self.estimate, self.count, self.kept = estimate, count, tuple(kept)
        self.free = sorted((x for x in variants if x not in kept), key=lambda x: x.k_off)
        self.log_off_rates = np.log([x.k_off for x in self.free])
        self.surest_start = widest_apart(variants, count, kept)
        # Each set with its cost, at the best amounts yet. Once it is tuned, those stand.
        self.tried: dict[tuple[Variant, ...], tuple[float, Mixture]] = {}
        self.tuned: set[tuple[Variant, ...]] = set()

    def shortlist(self, length: int) -> list[Mixture]:
        """The best sets, each in its best amounts. Those that are too slow come last."""
        even, effort = np.zeros(self.count), self.estimate.effort
        open_places = self.count - len(self.kept)
        if math.comb(len(self.free), open_places) <= effort**2:
            for others in combinations(self.free, open_places):
                self._try((*self.kept, *others), even)
        else:
            for ladder in (self.surest_start, *self._ladders()):
                self._try(ladder, even)
        for start in self._best(self.estimate.caution):
            self._descend(start)
        # The amounts that suit one set may not suit the next, so the order can still change.
        leaders = length * self.estimate.caution
        for _ in range(2 * leaders):
            if untuned := [x for x in self._best(leaders) if x.ligands not in self.tuned]:
                self._tune(untuned[0])
        found = [self.tried[ligands] for ligands in self.tuned]
        found.sort(key=lambda x: (self.estimate.lateness(x[1]) > 0, x[0], x[1].shares))
        return [mixture for _, mixture in found[:length]]

    def _best(self, length: int) -> list[Mixture]:
        return [mixture for _, mixture in sorted(self.tried.values(), key=lambda x: x[0])[:length]]

    def _try(self, ligands: Sequence[Variant], log_rates: np.ndarray) -> tuple[float, Mixture]:
        mixture = Mixture.binding_at(ligands, log_rates)
        if spacing(ligands) < LEAST_SPACING:
            return math.inf, mixture
        if mixture.ligands in self.tuned:
            return self.tried[mixture.ligands]
        cost = self._cost(mixture)
        if cost < self.tried.get(mixture.ligands, (math.inf,))[0]:
            self.tried[mixture.ligands] = cost, mixture
        return cost, mixture

    def _cost(self, mixture: Mixture) -> float:
        late, slowest = max(self.estimate.lateness(mixture), 0), mixture.ligands[-1].k_off
        return self.estimate.log_error(mixture) + LATE * late - SLOW * math.log(slowest)

    def _ladders(self) -> Iterator[list[Variant]]:
        """Evenly spaced, from several slow ends to several fast ones."""
        logs, effort = self.log_off_rates, self.estimate.effort
        ends = np.linspace(logs[0], logs[-1], max(effort // 2, 6))
        for slow, fast in ((a, b) for a in ends for b in ends[::-3] if a <= b):
            rungs = np.linspace(slow, fast, self.count).tolist()
            for x in self.kept:
                rungs.pop(int(np.abs(np.subtract(rungs, math.log(x.k_off))).argmin()))
            yield [*self.kept, *(self.free[np.abs(logs - rung).argmin()] for rung in rungs)]

    def _descend(self, start: Mixture) -> None:
        mixture = start
        for _ in range(ROUNDS):
            cost, mixture = self._tune(mixture)
            before = mixture.ligands
            for leaving in (x for x in before if x not in self.kept):
                others, rates = (
                    [x for x in mixture.ligands if x != leaving],
                    mixture.log_binding_rates,
                )
                swaps = (self._try([*others, x], rates) for x in self._substitutes(leaving))
                cost, mixture = min([(cost, mixture), *swaps], key=lambda x: x[0])
            if mixture.ligands == before or mixture.ligands in self.tuned:
                return

    def _substitutes(self, leaving: Variant) -> list[Variant]:
        """Some from the whole range of off-rates, and some from near this one's."""
        logs, effort = self.log_off_rates, self.estimate.effort
        if len(self.free) <= 2 * effort:
            return [x for x in self.free if x != leaving]
        step = (logs[-1] - logs[0]) / effort
        everywhere = np.linspace(logs[0], logs[-1], effort // 2 + 1)
        nearby = math.log(leaving.k_off) + 2 * step * np.linspace(-1, 1, effort // 2 + 1)
        found = [self.free[0], self.free[-1]]
        for edges in (everywhere, nearby):
            for start, end in pairwise(np.searchsorted(logs, edges)):
                if band := self.free[start:end]:
                    # Among equal off-rates, it helps to be well measured, and to bind fast.
                    found.append(min(band, key=lambda x: (_error(x), -x.k_on)))
                    found.append(max(band, key=lambda x: math.log(x.k_on) - 5 * _error(x)))
        return [x for x in dict.fromkeys(found) if x != leaving]

    def _tune(self, mixture: Mixture) -> tuple[float, Mixture]:
        """The amounts of least error that are in time or, if none is, the best that were found."""
        ligands, estimate = mixture.ligands, self.estimate
        if ligands in self.tuned or self.count == 1:
            self.tuned.add(ligands)
            return self.tried[ligands]
        self.tuned.add(ligands)
        start, scale = mixture.log_binding_rates[:-1], max(-self.tried[ligands][0] / 5, 1)

        def at(free: np.ndarray) -> Mixture:
            return Mixture.binding_at(ligands, np.r_[free, -free.sum()])

        best = scipy.optimize.minimize(
            lambda x: estimate.log_error(at(x)) / scale,
            start,
            method="SLSQP",
            bounds=[(-WIDEST, WIDEST)] * (self.count - 1),
            constraints={"type": "ineq", "fun": lambda x: -estimate.lateness(at(x)) - 2e-3},
            options={"maxiter": estimate.effort // 2 + 2, "ftol": 1e-3, "eps": 0.01},
        )
        # The time moves in small steps, so the optimiser may stop just on the wrong side of one.
        around = [at(start + x * (best.x - start)) for x in AROUND]
        in_time = next((x for x in around if estimate.lateness(x) <= 0), around[0])
        options = self.tried[ligands], (self._cost(in_time), in_time)
        self.tried[ligands] = min(options, key=lambda x: (estimate.lateness(x[1]) > 0, x[0]))
        return self.tried[ligands]


def _error(variant: Variant) -> float:
    return math.hypot(variant.on_error, variant.off_error)
