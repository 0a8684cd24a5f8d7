"""A receiver as numbers: its sensor, its comparators and its timing."""

from dataclasses import dataclass, replace

from crn_adm.design import timing
from crn_adm.design.comparators import Comparator
from crn_adm.design.continuous.filters import Filters
from crn_adm.design.sensor import Sensor
from crn_adm.design.stores import Learning
from crn_adm.spec import Model


@dataclass(frozen=True)
class Cycle:
    """The timing of a receiver that resets, in seconds after a symbol's release.

    The sample signal is on until `hold_s`, then hold until `clear_s`, then clear until the next
    symbol's `sample_s`. A report made after `counted_s` is not relied on to reach the latches.
    """

    period_s: float
    sample_s: float
    hold_s: float
    counted_s: float
    read_s: float
    clear_s: float


@dataclass(frozen=True)
class Design:
    """Comparators come in order: each links only to earlier ones."""

    sensor: Sensor
    comparators: tuple[Comparator, ...]
    signal_molecules: int  # of the activator, and of each control signal while it is on
    relay_rate: float  # /s, at which a messenger turns into tokens
    pair_rate: float  # /s for one pair of molecules in the cell
    decision_time_s: float
    detector: str = ""  # what `auto` chose
    learning: Learning | None = None  # only in a stream with pilots
    cycle: Cycle | None = None  # only in a stream
    kind: str = "held"  # of cell, which makes reactions of all this
    filters: Filters | None = None  # only in a continuous cell, which has no comparators

    def in_world(self, model: Model) -> "Design":
        """Every choice as it was made for the model, among the physical facts of its world."""
        known, real = (timing.pair_rate(x.cell_litres, x.max_rate) for x in (model, model.real))
        pair_rate = self.pair_rate / known * real
        filters = self.filters and self.filters.in_world(pair_rate, model.real.dilution_rate)
        sensor = self.sensor.in_world(model.real)
        return replace(self, sensor=sensor, pair_rate=pair_rate, filters=filters)
