"""Finding the best sets of one size: a shortlist by estimates, and then a real design for each."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import scipy

from crn_adm.design import timing
from crn_adm.design.advice import POOR_ERROR
from crn_adm.design.choosing.estimates import (
    Estimate,
    HeldEstimate,
    StreamEstimate,
    estimated_period,
)
from crn_adm.design.choosing.mixture import Mixture
from crn_adm.design.choosing.search import LEAST_SPACING, Search, spacing, widest_apart
from crn_adm.design.period import next_guess, shortest_period
from crn_adm.errors import InputError
from crn_adm.experiments.choose import shortfalls
from crn_adm.experiments.choose.trial import Trial, try_mixture
from crn_adm.receiver.compiled import one_thread
from crn_adm.spec import Model
from crn_adm.spec.variants import Variant, Variants

CORRECTIONS = 3  # searches, each with its estimate corrected by what the last one found
SAME_TIME, SAME_PERIOD = 0.02, 0.25  # logarithms of the ratios that call for no correction
AS_GOOD, MUCH_SOONER = 1.01, 2  # times the errors and the speed, for a set to displace another
CLOSE = 1.3  # times the best set's errors, within which better amounts may let another pass it
TUNINGS = 3  # designs for each ligand, to tune the amounts of one set
FIRST_STEP = 0.3  # of that tuning, in the logarithms of the amounts
REFUSALS = 5  # of periods, after which none is to blame


@dataclass
class Contest:
    model: Model  # with as many ligands as are wanted, of any rates
    table: Variants
    kept: Sequence[Variant]
    within_s: float | None
    target_ber: float | None
    tunes_amounts: bool = False  # of the best sets for one symbol, by further real designs
    # By the mixture, and by the period if that is being chosen.
    trials: dict[tuple[Mixture, float | None], Trial] = field(default_factory=dict)
    step: Callable[[], object] = bool

    def steps(self, designs: int) -> int:
        """About how many `best` takes."""
        searches = 1 if self.target_ber is None else CORRECTIONS + 1
        return (1 + designs) * searches + self.tunes_amounts * TUNINGS * len(self.model.ligands)

    def best(self, designs: int, step: Callable[[], object] = bool) -> list[Trial]:
        """Those that meet the bounds, best first. `step` is called after each search and design."""
        variants, count, self.step = self.table.variants, len(self.model.ligands), step
        if len(variants) < count:
            raise shortfalls.too_few(self.table, count)
        if spacing(widest := widest_apart(variants, count, self.kept)) < LEAST_SPACING:
            raise shortfalls.too_alike(variants, self.kept, widest)
        with one_thread():
            if self.target_ber is not None:
                tried = self._fastest(widest, designs, self.target_ber)
            elif period := self.model.streams and self.model.symbol_period_s:
                tried = self._each(self._search(StreamEstimate(self.model, period), designs))
            else:
                tried = self._for_one_symbol(designs)

        trials = sorted(tried.values(), key=lambda x: x.outcome.predicted_ber)
        in_time = list(filter(self._is_in_time, trials))
        if not in_time:
            raise shortfalls.too_slow(trials, self.within_s or 0, self.kept)
        if not self.model.streams:
            in_time = [x for x in in_time if not any(_is_as_good_sooner(y, x) for y in in_time)]
        if shortfalls.is_hopeless(first := in_time[0]):
            raise shortfalls.too_alike(variants, self.kept, widest, first, self.within_s)
        if self.target_ber is not None and first.outcome.predicted_ber > self.target_ber:
            raise shortfalls.short_of_target(first, self.target_ber)
        best_amounts = {x.variants: x for x in reversed(in_time)}
        others = [x for x in in_time[1:] if best_amounts[x.variants] is x]
        warnings = (*first.warnings, *shortfalls.cost_of_haste(first, trials))
        return [first._replace(warnings=warnings), *others]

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

    def _each(self, shortlist: list[Mixture], period: float | None = None) -> dict[Mixture, Trial]:
        """If the first cannot be built, that is the model's fault. Another is just passed over."""
        found = {shortlist[0]: self._tried(shortlist[0], period)}
        for mixture in shortlist[1:]:
            with suppress(InputError):
                found[mixture] = self._tried(mixture, period)
        return found

    def _for_one_symbol(self, length: int) -> dict[Mixture, Trial]:
        shortlist, allowed_s = self._in_allowed_time(length)
        self._each(shortlist)
        if self.tunes_amounts:
            self._tune_leaders()
        if allowed_s and min(x.outcome.predicted_ber for x in self.trials.values()) > POOR_ERROR:
            # This one is late, and shows what more time would buy.
            self._each(self._search(HeldEstimate(self.model, 2 * allowed_s), 1))
        return {mixture: trial for (mixture, _), trial in self.trials.items()}

    def _in_allowed_time(self, length: int) -> tuple[list[Mixture], float | None]:
        """A shortlist, and the time to allow the estimate, whose chain is not tuned."""
        if self.within_s is None:
            return self._search(HeldEstimate(self.model, None), length), None
        limit = allowed = timing.to_digits(self.within_s, 2, math.floor)  # as the time is rounded
        for _ in range(CORRECTIONS):
            shortlist = self._search(estimate := HeldEstimate(self.model, allowed), length)
            needed = self._tried(shortlist[0]).seconds_needed
            corrected = limit * estimate.seconds(shortlist[0]) / needed
            is_missed = needed > limit and estimate.lateness(shortlist[0]) <= 0
            if abs(math.log(corrected / allowed)) < SAME_TIME and not is_missed:
                break
            allowed = corrected * (1 - SAME_TIME * is_missed)
        return shortlist, allowed

    def _tune_leaders(self) -> None:
        """Try other amounts of the best set, and of the next if that is close."""
        error = {
            x: y.outcome.predicted_ber for (x, _), y in self.trials.items() if self._is_in_time(y)
        }
        if not error:
            return
        first, *others = sorted(error, key=error.__getitem__)
        close = (x for x in others if error[x] < CLOSE * error[first])
        for mixture in [first, *[x for x in close if x.ligands != first.ligands][:1]]:
            with suppress(InputError):  # amounts that cannot be built end the tuning
                self._tune(mixture)

    def _tune(self, start: Mixture) -> None:
        """Each design is kept in `trials`."""
        count, limit = len(start.ligands), self.within_s
        directions = scipy.linalg.helmert(count)  # in which the mean logarithm stays the same

        def at(x: np.ndarray) -> Trial:
            moved = Mixture.binding_at(start.ligands, start.log_binding_rates + x @ directions)
            return self._tried(moved if x.any() else start)

        def time_left(x: np.ndarray) -> float:
            return math.log(limit / at(x).seconds_needed) if limit else 1

        scipy.optimize.minimize(
            lambda x: math.log(max(at(x).outcome.predicted_ber, 1e-300)),
            np.zeros(count - 1),
            method="COBYLA",
            constraints={"type": "ineq", "fun": time_left},
            options={"rhobeg": FIRST_STEP, "tol": FIRST_STEP / 10, "maxiter": TUNINGS * count},
        )

    def _is_in_time(self, trial: Trial) -> bool:
        return trial.outcome.decision_time_s <= (self.within_s or math.inf)

    def _fastest(self, start: list[Variant], length: int, target: float) -> dict[Mixture, Trial]:
        """The fastest set is the one that errs least at the period where it just meets the target.

        So all the sets are compared at one period.
        """
        leader = Mixture.binding_at(start, np.zeros(len(start)))
        period = estimated_period(self.model, leader, target)
        (leader,) = self._search(StreamEstimate(self.model, period), 1)
        period, rivals = estimated_period(self.model, leader, target), list[Mixture]()
        for _ in range(CORRECTIONS):
            shortlist = self._search(StreamEstimate(self.model, period), length)
            rivals = [x for x in rivals[:1] if x.ligands not in (y.ligands for y in shortlist)]
            ranked = self._each(shortlist + rivals, period)
            rivals = sorted(ranked, key=lambda x: ranked[x].outcome.predicted_ber)[:length]
            guess = next_guess(period, ranked[rivals[0]].outcome.predicted_ber, target)
            if abs(math.log(guess / period)) < SAME_PERIOD:
                break
            period = guess
        return self._each(rivals, self._shortest_period(rivals[0], period, target))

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


def _is_as_good_sooner(trial: Trial, other: Trial) -> bool:
    this, that = trial.outcome, other.outcome
    is_much_sooner = MUCH_SOONER * this.decision_time_s < that.decision_time_s
    return is_much_sooner and this.predicted_ber <= AS_GOOD * that.predicted_ber
