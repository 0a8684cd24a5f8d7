"""Finding the best sets of one size: a shortlist by estimates, and then a real design for each."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from crn_adm.design import timing
from crn_adm.design.choosing.estimates import HeldEstimate, StreamEstimate, estimated_period
from crn_adm.design.choosing.mixture import Mixture
from crn_adm.design.choosing.search import LEAST_SPACING, Search, spacing, widest_apart
from crn_adm.engines.workers import Pool
from crn_adm.experiments.choose import shortfalls
from crn_adm.experiments.choose.trial import Task, Trial, try_mixture
from crn_adm.spec import Model
from crn_adm.spec.variants import Variant

CORRECTIONS = 3  # searches, each with its estimate corrected by the last one's best design
SAME_TIME, SAME_PERIOD = 0.02, 0.2  # logarithms of the ratios that call for no correction


@dataclass
class Contest:
    model: Model  # with as many ligands as are wanted, of any rates
    variants: Sequence[Variant]
    kept: Sequence[Variant]
    within_s: float | None
    target_ber: float | None
    pool: Pool
    step: Callable[[], None]  # is called after the shortlist, and after each design on it
    trials: dict[Mixture, Trial] = field(default_factory=dict)

    def best(self, designs: int) -> list[Trial]:
        """Those that meet the bounds, best first and each set once. Raises if none is any use."""
        count = len(self.model.ligands)
        widest = widest_apart(self.variants, count, self.kept)
        if spacing(widest) < LEAST_SPACING:
            raise shortfalls.too_alike(self.variants, self.kept, widest)
        shortlist, period = (
            self._for_streams(widest, designs)
            if self.model.streams
            else self._for_one_symbol(designs)
        )
        self.step()
        new = [x for x in shortlist if x not in self.trials]
        for _ in range(designs - len(new)):
            self.step()
        tasks = (Task(self.model, x, self.target_ber, period) for x in new)
        for mixture, trial in zip(new, self.pool.in_order(try_mixture, tasks), strict=True):
            self.trials[mixture] = trial
            self.step()
        return self._ranked(widest)

    def _search(self, estimate: HeldEstimate | StreamEstimate, length: int) -> list[Mixture]:
        return Search(estimate, self.variants, len(self.model.ligands), self.kept).shortlist(length)

    def _tried(self, mixture: Mixture, period: float = 0.0) -> Trial:
        if mixture not in self.trials:
            self.trials[mixture] = try_mixture(Task(self.model, mixture, self.target_ber, period))
        return self.trials[mixture]

    def _for_one_symbol(self, length: int) -> tuple[list[Mixture], float]:
        """A tuned chain is slower or quicker than the estimate's, and the bound allows for it."""
        if self.within_s is None:
            return self._search(HeldEstimate(self.model, None), length), 0.0
        limit = allowed = timing.to_digits(self.within_s, 2, math.floor)  # as the time is rounded
        for _ in range(CORRECTIONS):
            shortlist = self._search(estimate := HeldEstimate(self.model, allowed), length)
            needed = self._tried(shortlist[0]).seconds_needed
            corrected = limit * estimate.seconds(shortlist[0]) / needed
            if abs(math.log(corrected / allowed)) < SAME_TIME and (
                needed <= limit or estimate.lateness(shortlist[0]) > 0
            ):
                break
            allowed = corrected * (1 - SAME_TIME * (needed > limit))
        return shortlist, 0.0

    def _for_streams(self, start: list[Variant], length: int) -> tuple[list[Mixture], float]:
        """The fastest set errs least of all at the period where it just meets the target."""
        if self.target_ber is None:
            assert self.model.symbol_period_s
            return self._search(StreamEstimate(self.model, self.model.symbol_period_s), length), 0.0
        best, period = Mixture.binding_at(start, np.zeros(len(start))), math.inf
        for _ in range(2 * CORRECTIONS):
            searched, period = period, estimated_period(self.model, best, self.target_ber)
            if abs(math.log(period / searched + 1e-300)) < SAME_PERIOD:
                break
            best, *_ = shortlist = self._search(StreamEstimate(self.model, period), length)
        real = self._tried(best, period).outcome.symbol_period_s or period
        if abs(math.log(real / period)) > SAME_PERIOD:
            shortlist = self._search(StreamEstimate(self.model, real), length)
        return shortlist, real

    def _ranked(self, widest: list[Variant]) -> list[Trial]:
        trials = sorted(self.trials.values(), key=lambda x: x.outcome.predicted_ber)
        in_time = [x for x in trials if x.outcome.decision_time_s <= (self.within_s or math.inf)]
        if not in_time:
            raise shortfalls.too_slow(trials, self.within_s, self.kept)
        if shortfalls.is_hopeless(in_time[0]):
            raise shortfalls.too_alike(self.variants, self.kept, widest, in_time[0], self.within_s)
        ranked = in_time
        if self.target_ber is not None:
            ranked = [x for x in in_time if x.outcome.predicted_ber <= self.target_ber]
            ranked.sort(key=lambda x: x.outcome.symbol_period_s or 0)
            if not ranked:
                raise shortfalls.short_of_target(in_time[0], self.target_ber)
        firsts = {x.variants: x for x in reversed(ranked)}
        return [x for x in ranked if firsts[x.variants] is x]
