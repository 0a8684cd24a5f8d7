"""What a cell learnt from its pilots, symbol by symbol."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from crn_adm.chemistry.learning import GAIN
from crn_adm.display import Lines, Readable, some


@dataclass(frozen=True, repr=False)
class Calibration(Readable):
    """Each array has an entry for every symbol that was read, pilots included."""

    is_pilot: np.ndarray
    wrong_bits: np.ndarray  # over all cells
    cells: int
    # In the first cell: the clock's `gain`, and the reports that are added to each bin `D<b>`.
    stores: dict[str, np.ndarray]
    start: int  # that cell's gain before the first pilot

    @property
    def opening(self) -> int:
        """How many pilots came before the payload."""
        return int(np.r_[self.is_pilot, False].argmin())

    def to_dict(self) -> dict[str, Any]:
        """The object `calibration` of a stream's JSON.

        Keys:
            pilot_errors: The number of wrong bits in each pilot, summed over the cells.
            starting_gain: The molecules that set the pace of the first cell's clock, before any
                pilot.
            stores (dict): What the first cell had learnt by the end: the `gain` of its clock, and
                the number of reports that it adds to each bin.
        """
        return {
            "pilot_errors": self.wrong_bits[self.is_pilot].tolist(),
            "stores": {name: int(amounts[-1]) for name, amounts in self.stores.items()},
            "starting_gain": self.start,
        }

    def _summary(self) -> Lines:
        later = int(self.is_pilot.sum()) - self.opening
        wrong = self.wrong_bits[: self.opening]
        halves = [int(half.sum()) for half in np.array_split(wrong, 2)]
        yield (
            f"{some(self.opening, 'pilot')} came first{f', and {later:,} later' * bool(later)}. "
            f"Their errors are not counted above: {halves[0]:,} in the first half of the "
            f"opening, and {halves[1]:,} in the second."
        )
        offsets = [int(x[-1]) for name, x in self.stores.items() if name != GAIN]
        ranged = f"; offsets from {min(offsets):+,} to {max(offsets):+,} reports" if offsets else ""
        whose = "the cell" if self.cells == 1 else "the first cell"
        gain = f"{self.stores[GAIN][-1]:,} molecules, from {self.start:,}"
        yield f"Learnt by {whose}: a gain of {gain}{ranged}"
        if self.stores[GAIN].min() <= 0:
            yield "The gain ran out, so the signal is weaker than this cell can learn to read."
