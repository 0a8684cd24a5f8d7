"""The paper's detector, with weights and thresholds worked out for the chain's soft bins."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import scipy

from crn_adm.design.comparators import Comparator
from crn_adm.design.prediction import cheapest, decision_cases, own_error
from crn_adm.design.sensor import Sensor
from crn_adm.theory import bins
from crn_adm.theory.counts import CountLaw, WeightedSum
from crn_adm.theory.estimator import moments_detector

GAINS = (4, 8, 16, 32)  # tokens for the largest weight
OWN_BIN = 2  # times the off-rate of its nearest neighbour, for an interferer to get one


def _resolved(sensor: Sensor) -> list[int]:
    """The ligands that get a bin: the channels', and each interferer that is unlike the others."""
    logs, chosen = np.log(sensor.all_off_rates), list(range(sensor.channels))
    for j in range(sensor.channels, len(logs)):
        if np.abs(logs[chosen] - logs[j]).min() >= np.log(OWN_BIN):
            chosen.append(j)
    return chosen


def with_chain(sensor: Sensor, threshold_factor: float, steps_per_bin: int) -> Sensor:
    """The paper's bins, each as some equal steps."""
    k_off = np.array(sensor.all_off_rates)[_resolved(sensor)]
    widths = np.diff(bins.bin_edges(k_off, threshold_factor), prepend=0)
    rates = np.repeat(steps_per_bin / widths, steps_per_bin).tolist()
    states = tuple(state // steps_per_bin for state in range(len(rates) + 1))
    return replace(sensor, step_rates=tuple(rates), bin_of_state=states)


def rules(sensor: Sensor, law: CountLaw, *, tune: bool = False) -> list[np.ndarray]:
    """With `tune`, thresholds suit the law's own cases, which the paper's formula ignores."""
    if sensor.interferers:
        # An interferer with a bin is estimated like a channel, which nulls it in the others. The
        # thresholds allow for the rest.
        weights = np.linalg.pinv(sensor.all_bins()[:, _resolved(sensor)])[: sensor.channels]
        found, tune = np.pad(weights, ((0, 0), (0, 1))), True
    else:
        detector = moments_detector(sensor.receptors, sensor.bins(), np.array(sensor.binding_rates))
        found = detector.linear_rule(sensor.receptors, sensor.clock_rate)
    return [_tuned(rule, law, channel) if tune else rule for channel, rule in enumerate(found)]


def comparators(
    sensor: Sensor, law: CountLaw, wiring: Sequence[Comparator], *, tune: bool = False
) -> tuple[Comparator, ...]:
    options = []
    for channel, rule in enumerate(rules(sensor, law, tune=tune)):
        options.append([replace(wiring[channel], weights=scaled(rule, g)) for g in GAINS])
    errors = np.array([[own_error(c, decision_cases(c, (), law)) for c in row] for row in options])
    return cheapest(options, errors, slack=0.06)


def scaled(rule: np.ndarray, gain: int) -> tuple[float, ...]:
    rule = rule * gain / np.abs(rule).max()
    # Ticks outnumber reports, so a whole weight for them saves many events and some noise.
    if (per_tick := abs(rule[-1])) >= 0.4:
        rule = rule / per_tick * max(round(per_tick), 1)
    return tuple(round(float(weight), 6) + 0.0 for weight in rule)


def _tuned(rule: np.ndarray, law: CountLaw, channel: int) -> np.ndarray:
    means = law.mean_counts()
    estimates = means[:, :-1] @ rule[:-1] / means[:, -1]
    on = law.bits[:, channel]

    def log_error(threshold: float) -> float:
        total = WeightedSum(law, np.r_[rule[:-1], -threshold], np.zeros(len(law)))
        return float(np.logaddexp.reduce(total.log_wrong_side(on)))

    low, high = sorted([estimates[~on].mean(), estimates[on].mean()])
    best = scipy.optimize.minimize_scalar(
        log_error, bounds=(low, high), options={"xatol": (high - low) / 500}
    )
    return np.r_[rule[:-1], -best.x]
