"""The law of the error rate over a population of cells."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import bdtr, bdtrc

from crn_adm.display import Lines, Readable, rate, table
from crn_adm.errors import warn, within
from crn_adm.experiments.running.intervals import Interval, mean_interval, skewed_interval
from crn_adm.spec import Spread

MAX_CELLS = 100_000
PERCENTILES = (5, 25, 50, 75, 95)
TARGET_BER = 1e-2
MISJUDGED = 0.05  # the most chance that a cell's counts put it clearly on the wrong side of the bar
FEWEST_AT_BAR = 3  # errors that a cell on the bar should make; it makes none with chance e^-3


@dataclass(frozen=True, repr=False)
class CellErrors(Readable):
    """Each cell's simulated errors. Intervals take the cell, and not the symbol, as the sample."""

    errors: np.ndarray  # by cell and channel
    symbols: np.ndarray  # by cell
    target_ber: float
    is_drawn: bool = False  # if all are copies of one cell that was drawn from a spread

    @property
    def count(self) -> int:
        return len(self.symbols)

    @property
    def ber(self) -> tuple[float, ...]:
        return tuple((self.errors.mean(1) / self.symbols).tolist())

    @property
    def median(self) -> float:
        return self.percentiles[50]

    @property
    def percentiles(self) -> dict[int, float]:
        return dict(zip(PERCENTILES, np.percentile(self.ber, PERCENTILES).tolist(), strict=True))

    @property
    def passing(self) -> int:
        """How many cells were seen to err at `target_ber` or less."""
        return int((self.errors.sum(1) <= self.target_ber * self._bits + 1e-9).sum())

    @property
    def _bits(self) -> np.ndarray:
        return np.asarray(self.symbols * self.errors.shape[1])

    @property
    def why_no_yield(self) -> str | None:
        if self.is_drawn:
            return (
                "this file holds one cell that was drawn from a spread, and all of these are "
                "copies of it. Give the model file to draw many"
            )
        needed = math.ceil(FEWEST_AT_BAR / self.target_ber / self.errors.shape[1] - 1e-9)
        if self.symbols.max() < needed:
            return (
                f"in {self._bits.max():,} bits, a cell that errs at more than {self.target_ber:g} "
                f"can make no error by chance. Give --symbols {needed}, or better {10 * needed}"
            )
        return None

    @property
    def yield_(self) -> float | None:
        """The share of the cells that were seen to pass, unless chance would decide it."""
        return None if self.why_no_yield else self.passing / self.count

    @property
    def yield_interval(self) -> Interval:
        """For the share that truly passes. A cell near the bar may be on either side of it."""
        if self.is_drawn:
            return 0.0, 1.0
        wrong = self.errors.sum(1)
        clearly = int((bdtr(wrong, self._bits, self.target_ber) <= MISJUDGED).sum())
        possibly = int((bdtrc(wrong - 1, self._bits, self.target_ber) > MISJUDGED).sum())
        low = mean_interval(self.count, clearly, clearly)[0] - MISJUDGED
        high = mean_interval(self.count, possibly, possibly)[1]
        return max(low / (1 - MISJUDGED), 0), min(high / (1 - MISJUDGED), 1)

    def interval(self) -> Interval:
        return skewed_interval(np.array(self.ber), 1 / self.symbols.min())

    def channel_intervals(self) -> tuple[Interval, ...]:
        step = 1 / self.symbols.min()
        return tuple(skewed_interval(errors / self.symbols, step) for errors in self.errors.T)

    def to_dict(self) -> dict[str, Any]:
        """The object `cells` of a simulation's JSON.

        Keys:
            count: The number of cells.
            ber: Each cell's simulated bit error rate.
            errors: Each cell's number of wrong bits.
            symbols: The number of symbols that each cell was sent.
            median: The median of the cells' error rates.
            percentiles (dict): Their 5th, 25th, 50th, 75th and 95th percentiles.
            target_ber: The error rate that a cell must meet to count towards the yield.
            yield: The share of the cells that met it, or `null` if this run cannot show that.
            yield_interval: The 95% confidence interval of the yield.
            why_no_yield: The reason why there is no yield, or `null` if there is one.
        """
        keys = ["count", "ber", "median", "percentiles", "target_ber"]
        keys += ["yield_interval", "why_no_yield"]
        return {key: getattr(self, key) for key in keys} | {
            "yield": self.yield_,
            "errors": self.errors.sum(1).tolist(),
            "symbols": self.symbols.tolist(),
        }

    def _summary(self) -> Lines:
        bits = self._bits.max()
        yield f"Over {self.count:,} cells of {bits:,} bits; the intervals take a cell as a sample:"
        values = (rate(x) if x else "no errors" for x in self.percentiles.values())
        yield table(["percentile", *map(str, PERCENTILES)], [("simulated", *values)])
        if self.yield_ is None:
            yield "No yield is given, since these cells cannot show it."
            return
        low, high = self.yield_interval
        yield (
            f"Yield: {self.yield_:.1%} of the cells err at {self.target_ber:g} or less "
            f"({self.passing:,} of {self.count:,}; 95% interval {low:.1%} to {high:.1%})"
        )
        if bits * self.target_ber < 10:
            yield "With so few bits a cell, chance blurs the yield. Raise --symbols."


def check_cells(cells: int | None, target_ber: float | None, spread: Spread | bool) -> None:
    if target_ber is not None:
        within("--target-ber", target_ber, 1e-12, 0.5)
    if cells is not None:
        within("--cells", cells, 1, MAX_CELLS)
        if not spread:
            warn(['With no spread, all cells are alike. Try --set "world.spread.rates=10 %".'])
