"""Where rate equations or their triggers jump, so that a solver never steps over a short pulse."""

import math
from collections.abc import Collection, Iterable, Mapping

import numpy as np

from crn_adm.engines.machine_code import Evaluator
from crn_adm.errors import InputError
from crn_adm.network.formulas import TIME, Formula, apply, fold
from crn_adm.network.formulas.bounds import bounds, highest, lowest
from crn_adm.network.formulas.operations import COMPARISONS

MAX_WINDOWS = 100_000  # in one search


def steps_in(formulas: Iterable[Formula]) -> list[Formula]:
    """The parts of these formulas that change in steps: comparisons, and what is rounded."""
    parts: dict[Formula, None] = {}
    for formula in formulas:
        fold(formula, lambda *_: None, parts)
    steps = [x for x in parts if x.operation in (*COMPARISONS, "floor", "ceil")]
    quotients = (apply("/", *x.arguments) for x in parts if x.operation == "rem")
    return steps + [apply("floor", x) for x in quotients]


class Clockwork:
    """Steps that follow from the time alone, and from what only events change.

    Interval arithmetic shows where none of them can change, so the first that does is found to the
    last bit of its time, however briefly it lasts.
    """

    def __init__(
        self, steps: Iterable[Formula], moving: Collection[str], places: Mapping[str, int]
    ) -> None:
        timed = [x for x in steps if x.uses_time and x.names.isdisjoint(moving)]
        self.count, size = len(timed), len(places)
        ends = {lowest(TIME.id): size, highest(TIME.id): size + 1}
        ranges = [bounds(x, {TIME.id}) for x in timed]
        self.clock, self.memory = places[TIME.id], np.zeros(size + 2)
        gaps = [apply("-", *x.arguments) for x in timed if x.operation in COMPARISONS]
        formulas = [*timed, *(low for low, _ in ranges), *(high for _, high in ranges), *gaps]
        self.evaluator = Evaluator({**places, **ends}, formulas).bound_to(self.memory)

    def _within(self, start: float, stop: float) -> list[list[float]]:
        """The steps at the start, their lowest and highest, and the gaps of the comparisons."""
        self.memory[self.clock] = self.memory[-2] = start
        self.memory[-1], n = stop, self.count
        found = self.evaluator().tolist()
        return [found[:n], found[n : 2 * n], found[2 * n : 3 * n], found[3 * n :]]

    def next_step(self, values: np.ndarray, end: float) -> float:
        """The first time up to the end at which any differs from now, or else infinity."""
        if not self.count:
            return math.inf
        self.memory[:-2], start = values, float(values[self.clock])
        (present, *_, first_gaps), last_gaps = self._within(start, end), self._within(end, end)[-1]
        # Most conditions are straight lines in time. That is only a guess of where to look first.
        gaps = zip(first_gaps, last_gaps, strict=True)
        shares = [a / (a - b) for a, b in gaps if a <= 0 < b or b < 0 <= a]
        guess = start + min(shares, default=1) * (end - start)
        window = max(guess - start - 8 * math.ulp(guess), 0)
        for _ in range(MAX_WINDOWS):
            now, low, high, _ = self._within(start, stop := min(start + window, end))
            known = [i for i, x in enumerate(now) if x == x]  # and not NaN
            if any(now[i] != present[i] for i in known):
                return start
            if start < stop and any(low[i] != high[i] for i in known):
                window = min(window, stop - start) / 2
            elif stop == end:
                return math.inf
            else:
                start = math.nextafter(stop, math.inf)
                is_near = 0 <= guess - start <= 8 * math.ulp(guess)
                window = max(guess - start if is_near else 2 * window, start - stop)
                guess = -1 if is_near else guess
        raise InputError(
            f"Near the time {start:.6g}, a condition on the time stays too near its edge to tell "
            "which side it is on. Use the time only once in it."
        )
