"""What a user gives in place of the theory: counts to fit, or a linear rule to build."""

from dataclasses import replace

import numpy as np

from crn_adm.design.comparators import Comparator, balanced, single_channel
from crn_adm.design.detectors.moments import scaled
from crn_adm.design.sensor import Sensor
from crn_adm.spec.model import Model, Training
from crn_adm.theory.counts import CountLaw, WeightedSum, all_patterns

GAINS = (8, 16, 32, 64, 128, 256, 512)  # tokens for the largest weight
TOKEN_NOISE = 0.003  # the share of a sum's variance that rounding at random may add


def training_law(training: Training, channels: int) -> CountLaw:
    cases = np.array(training.cases)
    reports = cases[:, :-1].sum(1, keepdims=True)
    bits = np.resize(all_patterns(channels), (len(cases), channels))
    outcomes, ticks = np.c_[cases[:, :-1] / reports, 0 * reports], cases[:, -1:] / reports
    return CountLaw(max(round(reports.mean()), 1), bits, outcomes, ticks, np.ones_like(ticks))


def check_columns(model: Model, sensor: Sensor) -> None:
    """Counts and weights belong to one chain, and each detector has its own."""
    bins = sensor.bin_of_state[-1] + 1
    own = f"this {model.detector} receiver counts S and D1 to D{bins}"
    if model.training and (found := len(model.training.cases[0]) - 1) != bins:
        raise model.origin.error(
            ("receiver", "training"),
            f"{model.training.file} has the columns D1 to D{found}, but {own}. Add any missing "
            "column, or use the receiver.detector and steps_per_bin that gave the table.",
        )
    if model.weights and (found := len(model.weights[0])) != bins + 1:
        raise model.origin.error(
            ("receiver", "weights"),
            f"each row has {found} weights, but {own}, which makes {bins + 1}. Give one for each "
            "column of `sample`'s counts, for the same receiver.detector.",
        )


def built(model: Model, law: CountLaw, latch: int) -> tuple[Comparator, ...]:
    """The model's own weights, in tokens. A row of small whole numbers is built as it stands."""
    comparators = []
    for channel, row in enumerate(model.weights):
        rule = np.roll(row, -1)  # the clock comes first in a user's table
        is_whole = (rule == np.round(rule)).all() and np.abs(rule).max() <= GAINS[-1]
        weights = tuple((rule + 0.0).tolist()) if is_whole else _quiet(rule, law)
        if not min(weights) < 0 < max(weights):
            raise model.origin.error(
                ("receiver", "weights"),
                f"row {channel + 1} would give the same bit whatever is sent. Give it both "
                "positive and negative weights, within a million times of each other.",
            )
        reporter = balanced(single_channel(channel, model.channels, latch))
        comparators.append(replace(reporter, weights=weights))
    return tuple(comparators)


def _quiet(rule: np.ndarray, law: CountLaw) -> tuple[float, ...]:
    """At the least gain at which fractions of a token add next to no noise."""
    zeros = np.zeros(len(law))
    for gain in GAINS:
        weights = scaled(rule / np.abs(rule).max(), gain)
        exact, noisy = (
            WeightedSum(law, np.array(weights), zeros, tokens).tilt(zeros).variance
            for tokens in (False, True)
        )
        if (noisy <= (1 + TOKEN_NOISE) * exact).all():
            break
    return weights
