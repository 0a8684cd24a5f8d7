"""The paper's detector, with weights and thresholds worked out for the chain's soft bins."""

import numpy as np
from scipy.optimize import minimize_scalar

from crn_adm.design.comparators import Comparator, single_channel
from crn_adm.design.prediction import cheapest, duty, own_error
from crn_adm.design.sensor import Sensor
from crn_adm.theory.counts import CountLaw, WeightedSum
from crn_adm.theory.estimator import moments_detector

GAINS = (4, 8, 16, 32)  # tokens for the largest weight


def comparators(
    sensor: Sensor, law: CountLaw, latch: int, *, tune: bool = False
) -> tuple[Comparator, ...]:
    """With `tune`, thresholds suit the law's own cases, which the paper's formula ignores."""
    detector = moments_detector(sensor.receptors, sensor.bins(), np.array(sensor.binding_rates))
    rules = detector.linear_rule(sensor.receptors, sensor.clock_rate)
    options = []
    for channel, rule in enumerate(rules):
        rule = _tuned(rule, law, channel) if tune else rule
        options.append(
            [single_channel(channel, sensor.channels, latch, _scaled(rule, g)) for g in GAINS]
        )
    errors = np.array([[own_error(c, duty(c, (), law)) for c in row] for row in options])
    return cheapest(options, errors, slack=0.06)


def _scaled(rule: np.ndarray, gain: int) -> tuple[float, ...]:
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
    best = minimize_scalar(log_error, bounds=(low, high), options={"xatol": (high - low) / 500})
    return np.r_[rule[:-1], -best.x]
