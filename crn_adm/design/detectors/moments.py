"""The paper's detector, with weights and thresholds worked out for the chain's soft bins."""

from dataclasses import replace

import numpy as np
import scipy

from crn_adm.design.comparators import Comparator
from crn_adm.design.detectors.base import Counts
from crn_adm.design.detectors.linear import LinearDetector
from crn_adm.design.prediction import cheapest, decision_cases, own_error
from crn_adm.design.sensor import Sensor
from crn_adm.design.wiring import thresholds
from crn_adm.spec import alphabet
from crn_adm.theory import bins, estimator
from crn_adm.theory.counts import CountLaw, WeightedSum

GAINS = (4, 8, 16, 32)  # tokens for the largest weight
VOTE_GAIN = 6  # times as many where there are votes, since a small latch needs a wide margin
OWN_BIN = 2  # times the off-rate of its nearest neighbour, for an interferer to get one


class MomentsDetector(LinearDetector):
    def with_chain(self, sensor: Sensor) -> Sensor:
        """The paper's bins, each as some equal steps."""
        if sensor.types:
            return replace(sensor, bin_of_state=(0,))
        k_off, each = np.array(sensor.all_off_rates)[_resolved(sensor)], self.model.steps_per_bin
        widths = np.diff(bins.bin_edges(k_off, self.model.threshold_factor), prepend=0)
        rates = np.repeat(each / widths, each).tolist()
        states = tuple(state // each for state in range(len(rates) + 1))
        return replace(sensor, step_rates=tuple(rates), bin_of_state=states)

    def with_first_chain(self, sensor: Sensor) -> Sensor:
        return self.with_chain(sensor)

    def fitted(self, sensor: Sensor, counts: Counts, latch: int) -> tuple[Comparator, ...]:
        if self.model.training:  # of which the paper's formulas know nothing
            return super().fitted(sensor, counts, latch)
        law, wiring = counts.fewer, self.wiring(sensor, latch)
        found = rules(sensor, law, tune=counts.cells_differ or not counts.is_ideal)
        voters = [c for c in wiring if c.when_on]
        more = VOTE_GAIN if len(voters) < len(wiring) else 1
        options = [
            [replace(c, weights=scaled(rule, more * gain)) for gain in GAINS]
            for c, rule in zip(voters, found, strict=True)
        ]
        errors = [[own_error(c, decision_cases(c, (), law)) for c in row] for row in options]
        chosen = {c.name: c for c in cheapest(options, np.array(errors), slack=0.06)}
        return tuple(chosen.get(c.name, c) for c in wiring)


def _resolved(sensor: Sensor) -> list[int]:
    """The ligands that get a bin: the channels', and each interferer that is unlike the others."""
    logs, chosen = np.log(sensor.all_off_rates), list(range(sensor.ligands))
    for j in range(sensor.ligands, len(logs)):
        if np.abs(logs[chosen] - logs[j]).min() >= np.log(OWN_BIN):
            chosen.append(j)
    return chosen


def rules(sensor: Sensor, law: CountLaw, *, tune: bool = False) -> list[np.ndarray]:
    """One for each of `thresholds`. `tune` suits them to the law, which the paper ignores."""
    own = sensor.without_others
    if sensor.interferers:
        # An interferer with a bin is estimated like a channel, which nulls it in the others. The
        # thresholds allow for the rest.
        weights = np.linalg.pinv(own.all_bins()[:, _resolved(own) if sensor.step_rates else [0]])
        found, tune = [np.r_[weights[ligand], 0] for ligand, _ in thresholds(own)], True
    else:
        found = [*paper_rules(own, paper_detector(own))]
    if not tune:
        return found
    sent = alphabet.to_levels(law.bits, sensor.levels)
    return [
        _tuned(rule, law, sent[:, ligand] - level)
        for rule, (ligand, level) in zip(found, thresholds(sensor), strict=True)
    ]


def paper_detector(sensor: Sensor) -> estimator.MomentsDetector:
    rates = np.array(sensor.binding_rates)
    return estimator.moments_detector(sensor.receptors, sensor.bins(), rates)


def paper_rules(sensor: Sensor, detector: estimator.MomentsDetector) -> np.ndarray:
    """In the order of `thresholds`."""
    by_ligand = detector.linear_rules(sensor.receptors, sensor.clock_rate)
    return np.array([by_ligand[j * (sensor.levels - 1) + level] for j, level in thresholds(sensor)])


def scaled(rule: np.ndarray, gain: int) -> tuple[float, ...]:
    rule = rule * gain / np.abs(rule).max()
    # Ticks outnumber reports, so a whole weight for them saves many events and some noise.
    if (per_tick := abs(rule[-1])) >= 0.4:
        rule = rule / per_tick * max(round(per_tick), 1)
    return tuple(round(float(weight), 6) + 0.0 for weight in rule)


def _tuned(rule: np.ndarray, law: CountLaw, side: np.ndarray) -> np.ndarray:
    """`side` is 0 in the cases just below the threshold, and 1 in those just above."""
    is_near = np.isin(side, (0, 1))
    law, on = law[is_near], side[is_near] == 1
    means = law.mean_counts()
    estimates = means[:, :-1] @ rule[:-1] / means[:, -1]

    def log_error(threshold: float) -> float:
        total = WeightedSum(law, np.r_[rule[:-1], -threshold], np.zeros(len(law)))
        return float(np.logaddexp.reduce(total.log_wrong_side(on)))

    low, high = sorted([estimates[~on].mean(), estimates[on].mean()])
    best = scipy.optimize.minimize_scalar(
        log_error, bounds=(low, high), options={"xatol": (high - low) / 500}
    )
    return np.r_[rule[:-1], -best.x]
