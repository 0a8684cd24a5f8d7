"""Finding the best sets of one size: a shortlist by estimates, and then a real design for each."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from crn_adm.design import timing
from crn_adm.design.choosing.estimates import (
    Estimate,
    HeldEstimate,
    StreamEstimate,
    estimated_period,
)
from crn_adm.design.choosing.mixture import Mixture
from crn_adm.design.choosing.search import LEAST_SPACING, Search, spacing, widest_apart
from crn_adm.design.period import shortest_period
from crn_adm.errors import InputError
from crn_adm.experiments.choose import shortfalls
from crn_adm.experiments.choose.trial import Trial, try_mixture
from crn_adm.receiver.compiled import one_thread
from crn_adm.spec import Model
from crn_adm.spec.variants import Variant, Variants

CORRECTIONS = 3  # searches, each with its estimate corrected by what the last one found
SAME_TIME, SAME_PERIOD = 0.02, 0.25  # logarithms of the ratios that call for no correction
PERIODS = 5  # about how many are tried for a target
WELL_UNDER = 0.7  # of the target, at which a shorter period is worth seeking
REFUSALS = 5  # of periods, after which none is to blame


@dataclass
class Contest:
    model: Model  # with as many ligands as are wanted, of any rates
    table: Variants
    kept: Sequence[Variant]
    within_s: float | None
    target_ber: float | None
    # By the mixture, and by the period if that is being chosen.
    trials: dict[tuple[Mixture, float | None], Trial] = field(default_factory=dict)
    step: Callable[[], object] = bool

    def steps(self, designs: int) -> int:
        """About how many `best` takes."""
        return 1 + designs + (1 + PERIODS) * (self.target_ber is not None)

    def best(self, designs: int, step: Callable[[], object] = bool) -> list[Trial]:
        """Those that meet the bounds, best first. `step` is called after each search and design."""
        variants, count, self.step = self.table.variants, len(self.model.ligands), step
        if len(variants) < count:
            raise shortfalls.too_few(self.table, count)
        if spacing(widest := widest_apart(variants, count, self.kept)) < LEAST_SPACING:
            raise shortfalls.too_alike(variants, self.kept, widest)
        with one_thread():
            if self.target_ber is not None:
                trials = self._fastest(widest, designs, self.target_ber)
            elif period := self.model.streams and self.model.symbol_period_s:
                trials = self._each(self._search(StreamEstimate(self.model, period), designs))
            else:
                trials = self._for_one_symbol(designs)

        trials.sort(key=lambda x: x.outcome.predicted_ber)
        in_time = [x for x in trials if x.outcome.decision_time_s <= (self.within_s or math.inf)]
        if not in_time:
            raise shortfalls.too_slow(trials, self.within_s, self.kept)
        if shortfalls.is_hopeless(first := in_time[0]):
            raise shortfalls.too_alike(variants, self.kept, widest, first, self.within_s)
        if self.target_ber is not None and first.outcome.predicted_ber > self.target_ber:
            raise shortfalls.short_of_target(first, self.target_ber)
        best_amounts = {x.variants: x for x in reversed(in_time)}
        return [x for x in in_time if best_amounts[x.variants] is x]

    def _search(self, estimate: Estimate, length: int) -> list[Mixture]:
        search = Search(estimate, self.table.variants, len(self.model.ligands), self.kept)
        shortlist = search.shortlist(length)
        self.step()
        return shortlist

    def _tried(self, mixture: Mixture, period: float | None = None) -> Trial:
        if (mixture, period) not in self.trials:
            self.trials[mixture, period] = try_mixture(self.model, mixture, period)
            self.step()
        return self.trials[mixture, period]

    def _each(self, shortlist: list[Mixture], period: float | None = None) -> list[Trial]:
        """If the first cannot be built, that is the model's fault. Another is just passed over."""
        found = [self._tried(shortlist[0], period)]
        for mixture in shortlist[1:]:
            with suppress(InputError):
                found.append(self._tried(mixture, period))
        return found

    def _for_one_symbol(self, length: int) -> list[Trial]:
        """A tuned chain is slower or quicker than the estimate's, and the bound allows for it."""
        if self.within_s is None:
            return self._each(self._search(HeldEstimate(self.model, None), length))
        limit = allowed = timing.to_digits(self.within_s, 2, math.floor)  # as the time is rounded
        for _ in range(CORRECTIONS):
            shortlist = self._search(estimate := HeldEstimate(self.model, allowed), length)
            needed = self._tried(shortlist[0]).seconds_needed
            corrected = limit * estimate.seconds(shortlist[0]) / needed
            is_missed = needed > limit and estimate.lateness(shortlist[0]) <= 0
            if abs(math.log(corrected / allowed)) < SAME_TIME and not is_missed:
                break
            allowed = corrected * (1 - SAME_TIME * is_missed)
        self._each(shortlist)
        return list(self.trials.values())

    def _fastest(self, start: list[Variant], length: int, target: float) -> list[Trial]:
        """The fastest set is the one that errs least at the period where it just meets the target.

        So all the sets are compared at one period.
        """
        leader, searched = Mixture.binding_at(start, np.zeros(len(start))), math.inf
        for _ in range(CORRECTIONS):
            if _is_near(period := estimated_period(self.model, leader, target), searched):
                break
            shortlist = self._search(StreamEstimate(self.model, searched := period), length)
            leader = shortlist[0]
        period = self._shortest_period(leader, period, target)
        if not _is_near(period, searched):
            shortlist = self._search(StreamEstimate(self.model, period), length)
        shortlist = list(dict.fromkeys([leader, *shortlist]))
        best = min(self._each(shortlist, period), key=lambda x: x.outcome.predicted_ber)
        winner = next(x for x in shortlist if self.trials.get((x, period)) is best)
        was_short = self._tried(leader, period).outcome.predicted_ber > target
        if winner != leader and (was_short or best.outcome.predicted_ber < WELL_UNDER * target):
            leader, period = winner, self._shortest_period(winner, period, target)
        return self._each(list(dict.fromkeys([leader, *shortlist])), period)

    def _shortest_period(self, mixture: Mixture, start_s: float, target: float) -> float:
        """That meets the target, or else the best that was found."""
        errors = list[float]()

        def error_at(period: float) -> float:
            try:
                errors.append(self._tried(mixture, period).outcome.predicted_ber)
            except InputError:
                if errors == [math.inf] * REFUSALS:
                    raise
                errors.append(math.inf)
            return errors[-1]

        found = shortest_period(error_at, start_s, target)
        return found.period_s or found.best_s


def _is_near(period: float, other: float) -> bool:
    return abs(math.log(period) - math.log(other)) < SAME_PERIOD
