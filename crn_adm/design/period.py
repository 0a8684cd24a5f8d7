"""The search for the shortest period that meets a target error rate.

Each trial may be a whole design, so there are few. The margin, in standard deviations, grows about
as a power of the period, and the search follows that power.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from crn_adm.channel.arrivals import Arrivals
from crn_adm.design import timing
from crn_adm.spec import Model

AIM = 0.95  # of the target, so that most trials near it fall on the right side
CLOSE = 0.02  # of the period, within which the shortest is sought
NEAR = 0.1  # of it, within which one that errs too often must have been tried
# Factors on the period.
LONGEST_STEP, WIDE_STEP, SHORTENING = 2.5, 1.4, 1.5
OUT_OF_REACH = 30  # if the margin would need so much at its present pace, it has levelled off
LEVEL = 0.2  # a power of the period, below which the margin hardly grows
GUESSING = 0.25  # an error rate that says little of how far the period is from enough
MAX_TRIALS, MAX_GUESSING = 24, 8


class Search(NamedTuple):
    period_s: float | None  # None if no period meets the target
    errors: dict[float, float]  # at each period that was tried

    @property
    def best_s(self) -> float:
        """The period of the least error."""
        return min(self.errors, key=self.errors.__getitem__)

    def why_none(self, target: float) -> str:
        return (
            f"no period reaches a bit error rate of {target:g}. The least predicted rate is "
            f"{self.errors[self.best_s]:.2e}, at {self.best_s:g} s. Raise the target or "
            "receiver.receptors, or use fewer ligands or levels."
        )


def usual_period(model: Model) -> float:
    """One is seldom much shorter than the pulse's rise, or than the slowest ligand's stay."""
    return max(2 * Arrivals(model).peak_time, 2 / min(x.k_off for x in model.ligands))


def shortest_period(error_at: Callable[[float], float], start_s: float, target: float) -> Search:
    """To three digits. `error_at` is infinite for a period at which no cell can be built.

    >>> shortest_period(lambda period: 10 ** -period, 1.0, 1e-3).period_s
    3.02
    """
    errors: dict[float, float] = {}
    period: float | None = start_s
    while period and len(errors) < MAX_TRIALS:
        if (period := timing.to_digits(period, 3, round)) in errors:
            break
        errors[period] = error_at(period)
        errors = dict(sorted(errors.items()))
        is_met = min(errors.values()) <= target
        period = _closer(errors, target) if is_met else _further(errors, target)
    return Search(next((x for x, error in errors.items() if error <= target), None), errors)


def next_guess(period_s: float, error: float, target: float) -> float:
    """From one trial alone."""
    return timing.to_digits(period_s * _step(error, target, 1.0), 3, round)


def _log_margin(error: float) -> float:
    return math.log(max(-ndtri(np.clip(error, 1e-300, 0.5)), 0.01))


def _shortfall(error: float, target: float) -> float:
    return _log_margin(AIM * target) - _log_margin(error)


def _power(errors: dict[float, float], short: float, long: float) -> float:
    """That the margin follows between two periods."""
    if short == long or math.isinf(errors[short]):
        return 1.0
    return (_log_margin(errors[long]) - _log_margin(errors[short])) / math.log(long / short)


def _step(error: float, target: float, power: float) -> float:
    """The factor on the period that should bring this error to the target."""
    needed = _shortfall(error, target) / np.clip(power, 0.02, 3)
    return float(np.exp(np.clip(needed, -math.log(LONGEST_STEP), math.log(LONGEST_STEP))))


def _closer(errors: dict[float, float], target: float) -> float | None:
    """The next period to try, given one that meets the target."""
    high = next(x for x, error in errors.items() if error <= target)
    low = max((x for x in errors if x < high), default=0.0)
    longer = min((x for x in errors if x > high), default=high)
    power = _power(errors, low, high) if low else _power(errors, high, longer)
    period = high * _step(errors[high], target, power)
    is_near = low > (1 - NEAR) * high and math.isfinite(errors[low])
    if max(low, period * is_near) > (1 - CLOSE) * high:
        return None
    if not low:  # where the errors are level, go down in growing steps until a period fails
        least_step = (high / longer) ** 2 if power < LEVEL else 1
        return min(period, high * float(np.clip(least_step, 1 / LONGEST_STEP, 1 - NEAR / 2)))
    if period > (1 - CLOSE) * high:
        period = (1 - NEAR / 2) * high
    share = math.log(period / low) / math.log(high / low)
    return float(low * (high / low) ** (0.5 if share <= 0 else np.clip(share, 0.1, 0.9)))


def _further(errors: dict[float, float], target: float) -> float | None:
    """The same, given none. At long periods the errors level off, rise, or cannot be predicted."""
    periods = list(errors)
    best, longest = min(periods, key=errors.__getitem__), periods[-1]
    built = [x for x in periods if math.isfinite(errors[x])]
    if errors[best] > GUESSING:
        if len(built) < MAX_GUESSING - 2:
            return longest * LONGEST_STEP
        return periods[0] / LONGEST_STEP if len(built) < MAX_GUESSING else None
    earlier = max((x for x in built if WIDE_STEP * x <= longest), default=longest)
    within_reach = _power(errors, earlier, longest) * math.log(OUT_OF_REACH)
    is_falling = best == longest and _shortfall(errors[longest], target) < within_reach
    if longest in built and (earlier == longest or is_falling):
        power = _power(errors, periods[-2:][0], longest)
        return longest * max(_step(errors[longest], target, power), 1 + CLOSE / 2)
    if best == periods[0]:
        return best / SHORTENING
    if best == longest or errors[best] > 3 * target:
        return None
    place = periods.index(best)
    other = max(periods[place - 1], periods[place + 1], key=lambda x: abs(math.log(x / best)))
    return math.sqrt(best * other) if max(best / other, other / best) > WIDE_STEP else None
