"""How a mixture would do in a model's cell, worked out without designing that cell.

An estimate takes about a millisecond for one symbol, and some tens for a stream. It only makes the
shortlist, and no figure that is shown to a user comes from it.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import replace

import numpy as np
from scipy.special import log_ndtr, ndtri, ndtri_exp

from crn_adm.channel.arrivals import Arrivals
from crn_adm.design import cycle, held
from crn_adm.design.choosing import margins
from crn_adm.design.choosing.mixture import Mixture, rate_errors
from crn_adm.design.continuous import fitting
from crn_adm.design.continuous.cell import SHORTEST
from crn_adm.design.continuous.reports import Pulses
from crn_adm.design.detectors.base import detector_for
from crn_adm.design.period import shortest_period, usual_period
from crn_adm.spec import Model

LEAST_MARGIN = 0.01  # standard deviations


class Estimate(ABC):
    effort: int  # about how many variants are tried in each place of a set
    caution: int  # the starts of the search, and the sets that are tuned for each one kept

    def __init__(self, model: Model) -> None:
        """The model has the right number of ligands, of any rates."""
        self.model = replace(model, detector="linear") if model.detector == "auto" else model

    @abstractmethod
    def log_error(self, mixture: Mixture) -> float:
        """Over the errors of its measurements."""

    def lateness(self, mixture: Mixture) -> float:
        """The logarithm of the time to decide over the time allowed. It should be 0 or less."""
        return -1.0


class HeldEstimate(Estimate):
    effort, caution = 30, 3

    def __init__(self, model: Model, within_s: float | None) -> None:
        super().__init__(model)
        self.within_s = within_s
        self.wiring = detector_for(self.model).wiring(held.untuned_sensor(self.model))

    def log_error(self, mixture: Mixture) -> float:
        on, off = rate_errors(mixture.ligands)
        sensor = held.untuned_sensor(mixture.in_model(self.model))
        return margins.log_error(self.model, sensor, on, off)

    def seconds(self, mixture: Mixture) -> float:
        sensor = held.untuned_sensor(mixture.in_model(self.model))
        return held.time_needed(self.model, sensor, self.wiring)

    def lateness(self, mixture: Mixture) -> float:
        return math.log(self.seconds(mixture) / self.within_s) if self.within_s else -1.0


class StreamEstimate(Estimate):
    """At one period. The uncertain rates add as much noise as they would to one held symbol."""

    effort, caution = 8, 1

    def __init__(self, model: Model, period_s: float) -> None:
        super().__init__(model)
        self.period_s, self.arrivals = period_s, Arrivals(model)
        self.is_continuous = model.sampling == "continuous"
        self.pulses = Pulses.of(model, self.arrivals, period_s)
        detector = "linear" if self.is_continuous else self.model.detector
        self.one_symbol = replace(self.model, detector=detector, ratio=min(model.ratio, 20))

    def log_error(self, mixture: Mixture) -> float:
        model = mixture.in_model(self.model)
        if not self.is_continuous:
            error = cycle.rough_error(model, self.arrivals, self.period_s)
        elif self.period_s < SHORTEST * self.arrivals.peak_time:
            error = math.inf
        else:
            error = fitting.rough_error(model, self.pulses)
        margin = max(-float(ndtri(np.clip(error, 1e-300, 0.5))), LEAST_MARGIN)
        return float(log_ndtr(-((margin**-2 + self._added_noise(mixture)) ** -0.5)))

    def _added_noise(self, mixture: Mixture) -> float:
        """As a variance, where the margin is 1."""
        on, off = rate_errors(mixture.ligands)
        # A cell that finds its own thresholds hardly feels an on-rate that is off.
        on *= not (self.model.pilots or (self.is_continuous and self.model.levels == 2))
        sensor = held.untuned_sensor(mixture.in_model(self.one_symbol))
        logs = [margins.log_error(self.one_symbol, sensor, x * on, x * off) for x in (1, 0)]
        uncertain, exact = np.maximum(-ndtri_exp(np.minimum(logs, -0.7)), LEAST_MARGIN) ** -2.0
        return float(max(uncertain - exact, 0))


def estimated_period(model: Model, mixture: Mixture, target: float) -> float:
    """The shortest that meets the target, or else the one of least error."""

    def error_at(period: float) -> float:
        return math.exp(StreamEstimate(model, period).log_error(mixture))

    found = shortest_period(error_at, usual_period(mixture.in_model(model)), target)
    return found.period_s or found.best_s
