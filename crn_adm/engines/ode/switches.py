"""Where rate equations jump or peak in time, so that a solver never steps over a short pulse."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from crn_adm.engines import faults
from crn_adm.engines.machine_code import Evaluator
from crn_adm.network.formulas import TIME, Formula, apply, fold
from crn_adm.network.formulas.bounds import bounds, highest, lowest
from crn_adm.network.formulas.operations import COMPARISONS, LOGIC

MAX_WINDOWS = 100_000  # in one search
_NO_PEAK = ("name", "+", "-", "negative", "floor", "ceil", "rem", *COMPARISONS, *LOGIC)


def _parts(formulas: Iterable[Formula]) -> Iterable[Formula]:
    parts: dict[Formula, None] = {}
    for formula in formulas:
        fold(formula, lambda *_: None, parts)
    return parts


def steps_in(formulas: Iterable[Formula]) -> list[Formula]:
    """The parts of these formulas that change in steps: what is true or false, or is rounded."""
    steps = []
    for part in _parts(formulas):
        if part.operation in (*COMPARISONS, "floor", "ceil"):
            steps.append(part)
        elif part.operation == "rem":
            steps.append(apply("floor", apply("/", *part.arguments)))
        elif part.operation in (*LOGIC, "if"):
            truths = part.arguments[:1] if part.operation == "if" else part.arguments
            steps += [
                apply("!=", x, 0) for x in truths if x.operation not in (*COMPARISONS, *LOGIC)
            ]
    return steps


class _OfTime:
    """Formulas of the time alone, and of what only events change, with their bounds."""

    def __init__(
        self, timed: list[Formula], places: Mapping[str, int], beside: Sequence[Formula] = ()
    ) -> None:
        self.count, size = len(timed), len(places)
        ends = {lowest(TIME.id): size, highest(TIME.id): size + 1}
        ranges = [bounds(x, {TIME.id}) for x in timed]
        self.clock, self.memory = places[TIME.id], np.zeros(size + 2)
        formulas = [*timed, *(low for low, _ in ranges), *(high for _, high in ranges), *beside]
        self.evaluator = Evaluator({**places, **ends}, formulas).bound_to(self.memory)

    def _within(self, start: float, stop: float) -> list[list[float]]:
        """Their values at the start, their lowest and highest, and the values of those `beside`."""
        self.memory[self.clock] = self.memory[-2] = start
        self.memory[-1], n = stop, self.count
        found = self.evaluator().tolist()
        return [found[:n], found[n : 2 * n], found[2 * n : 3 * n], found[3 * n :]]


class Peaks(_OfTime):
    """Smooth inputs, such as a bell curve, which may rise and fall within one step."""

    def __init__(
        self, formulas: Iterable[Formula], moving: Collection[str], places: Mapping[str, int]
    ) -> None:
        curved = (x for x in _parts(formulas) if x.operation not in _NO_PEAK)
        super().__init__([x for x in curved if x.uses_time and x.names.isdisjoint(moving)], places)

    def unseen(self, values: np.ndarray, earlier: float, start: float, stop: float) -> float | None:
        """A time in a step at which one is further from its ends than it moved in the last two."""
        if not self.count:
            return None
        self.memory[:-2] = values
        before, after = (self._within(x, x)[0] for x in (earlier, stop))
        for i, (first, low, high) in enumerate(zip(*self._within(start, stop)[:3], strict=True)):
            middle, reach = (first + after[i]) / 2, 1.5 * abs(after[i] - first)
            reach += abs(first - before[i]) + 1e-9 * abs(middle)
            furthest, a, b = max(middle - low, high - middle), start, stop
            # The bounds may be too wide, so follow them until they close in or show a real value.
            while furthest > reach and a < (half := a + (b - a) / 2) < b:
                left, right = self._within(a, half), self._within(half, b)
                if abs(right[0][i] - middle) > reach:
                    return half
                sides = [max(middle - x[1][i], x[2][i] - middle) for x in (left, right)]
                furthest, a, b = (
                    (sides[0], a, half) if sides[0] >= sides[1] else (sides[1], half, b)
                )
        return None


class Clockwork(_OfTime):
    """Steps that follow from the time alone, and from what only events change.

    Interval arithmetic shows where none of them can change, so the first that does is found to the
    last bit of its time, however briefly it lasts.
    """

    def __init__(
        self, steps: Iterable[Formula], moving: Collection[str], places: Mapping[str, int]
    ) -> None:
        timed = [x for x in steps if x.uses_time and x.names.isdisjoint(moving)]
        gaps = [apply("-", *x.arguments) for x in timed if x.operation in COMPARISONS]
        super().__init__(timed, places, gaps)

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
        raise faults.unresolved(start)
