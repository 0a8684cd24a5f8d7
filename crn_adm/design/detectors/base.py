"""What every detector gives the design. The table of detectors is `spec.model.DETECTORS`."""

from abc import ABC, abstractmethod
from dataclasses import replace
from importlib import import_module
from typing import NamedTuple

import numpy as np

from crn_adm.design import timing
from crn_adm.design.comparators import Comparator, balanced
from crn_adm.design.detectors import steps
from crn_adm.design.sensor import Sensor
from crn_adm.design.wiring import wired
from crn_adm.spec import Model
from crn_adm.theory.counts import CountLaw

LATCH = 401  # odd, so that a reporter never ties; a larger one settles sooner but flips more
FITTED_CELLS = 4096  # of a population, for the fits that follow each case's tail


class Counts(NamedTuple):
    """What a detector is fitted to."""

    law: CountLaw  # with the model's spread or training, if it has any
    cells_differ: bool  # whether the law's cases come from many cells
    is_ideal: bool  # whether it is the paper's: one held level, the same for all ligands
    is_uneven: bool  # whether a short window meets ligands that bind very unequally

    @property
    def fewer(self) -> CountLaw:
        """The law, or as many of a population's cases as a fit can follow one by one."""
        size = min(len(self.law), FITTED_CELLS)
        return self.law[np.arange(size)] if self.cells_differ else self.law


class Detector(ABC):
    """One model's detector: a proofreading chain, and comparators that weigh its counts."""

    power_stand_in = ""  # another that errs alike, and whose fits `power: optimised` can follow
    needs_exact_amounts = False

    def __init__(self, model: Model) -> None:
        self.model, tolerance = model, model.level_tolerance
        self.levels = (1 - tolerance, 1.0, 1 + tolerance) if tolerance else (1.0,)

    @abstractmethod
    def with_chain(self, sensor: Sensor) -> Sensor:
        """The sensor with its steps, its bins and its clock."""

    def with_first_chain(self, sensor: Sensor) -> Sensor:
        """The same before any tuning, which is what takes the time."""
        sensor = self.with_a_bin_a_step(sensor)
        return replace(sensor, step_rates=tuple(steps.first_rates(sensor).tolist()))

    def wiring(self, sensor: Sensor, latch: int = LATCH) -> list[Comparator]:
        """The comparators, as yet without weights. Those that stand alone can be balanced."""
        varies = self.model.spread or self.model.training
        return [
            balanced(c) if varies and c.channel is not None and not c.links else c
            for c in wired(sensor, latch)
        ]

    @abstractmethod
    def fitted(self, sensor: Sensor, counts: Counts, latch: int) -> tuple[Comparator, ...]:
        """The wiring with its weights, in tokens."""

    def with_a_bin_a_step(self, sensor: Sensor, level_variance: float = 0.0) -> Sensor:
        """For detectors that can use a report from every step, and a clock twice as fine.

        Where cells differ, a slower clock is as good, and its weights are easier to make whole.
        """
        model = self.model
        variance = model.spread.level**2 + model.spread.rates**2 + level_variance
        share = timing.to_digits(1 / max(1, 0.2 * model.receptors * min(variance, 0.05)), 1, round)
        return replace(
            sensor,
            step_rates=(1.0,) * model.steps,
            bin_of_state=tuple(range(model.steps + 1)),
            clock_rate=2 * sensor.clock_rate * share,
        )


def detector_for(model: Model) -> Detector:
    """A detector named `x` is the class `XDetector` in the file `x.py`, beside this one."""
    module = import_module(f"{__package__}.{model.detector}")
    detector: Detector = getattr(module, f"{model.detector.title()}Detector")(model)
    return detector
