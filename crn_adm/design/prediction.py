"""The bit error probability of a set of comparators, once every token has been counted."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from crn_adm.design import rivals
from crn_adm.design.comparators import (
    Comparator,
    by_channel,
    latch_levels,
    matching,
    of_type,
    readings,
)
from crn_adm.design.sensor import Sensor
from crn_adm.theory.counts import CountLaw, WeightedSum

FEW_RECEPTORS = 100  # below this, counts are too lumpy for a saddlepoint


class DecisionCases(NamedTuple):
    """The cases in which a comparator matters, and what it should read in each."""

    law: CountLaw
    on: np.ndarray
    linked_levels: np.ndarray  # a column per link, if every earlier channel was decided rightly
    has_bias: bool = True  # whether a fit may store a constant

    def subset(self, rows: np.ndarray) -> "DecisionCases":
        return DecisionCases(self.law[rows], self.on[rows], self.linked_levels[rows], self.has_bias)


def decision_cases(
    comparator: Comparator, earlier: Sequence[Comparator], law: CountLaw
) -> DecisionCases:
    law = law[matching(law.bits, comparator.when_on + comparator.when_off)]
    linked = [c for name, _ in comparator.links for c in earlier if c.name == name]
    levels = law.bits[:, np.array([c.channel for c in linked], int)] * np.array(
        [c.latch for c in linked]
    )
    return DecisionCases(
        law, matching(law.bits, comparator.when_on), levels, not comparator.balanced
    )


def margin(comparator: Comparator, cases: DecisionCases) -> WeightedSum:
    """The comparator's sum, less the level at which its latch turns."""
    linked = cases.linked_levels @ np.array([weight for _, weight in comparator.links])
    offset = linked + comparator.bias - comparator.turning_point
    return WeightedSum(cases.law, np.array(comparator.weights), offset, tokens=True)


def own_error(comparator: Comparator, cases: DecisionCases) -> float:
    """Summed over the cases: the chance of a wrong reading although its links are right."""
    return float(np.exp(margin(comparator, cases).log_wrong_side(cases.on)).sum())


def cheapest(
    options: Sequence[Sequence[Comparator]], errors: np.ndarray, slack: float
) -> tuple[Comparator, ...]:
    """From each row of options, in rising order of gain, the first within `slack` of the best."""
    least = errors.min(1, keepdims=True)
    good = errors <= least + slack * (least + least.mean())
    return tuple(row[i] for row, i in zip(options, good.argmax(1), strict=True))


def is_sampled(comparators: Sequence[Comparator], receptors: int) -> bool:
    return receptors < FEW_RECEPTORS or any(c.links for c in comparators)


def bit_errors(
    comparators: Sequence[Comparator],
    law: CountLaw,
    samples: int = 100_000,
    cases: np.ndarray | None = None,
) -> np.ndarray:
    """The error probability of each channel that they read, over all rows or these `cases`."""
    if any(c.latch_weights for c in comparators):
        rng = np.random.default_rng(0)
        drawn = rivals.near_errors(comparators, law, samples, rng, cases)
        read = readings(comparators, latch_levels(comparators, drawn.counts, rng))
        return np.asarray(drawn.weights @ (read != drawn.bits))
    law = law if cases is None else law[cases]
    if is_sampled(comparators, law.receptors):
        return _sampled_errors(comparators, law, samples)
    return np.array(
        [own_error(c, decision_cases(c, (), law)) for c in by_channel(comparators)]
    ) / len(law)


def errors_by_type(
    comparators: Sequence[Comparator],
    sensor: Sensor,
    law_of: Callable[[Sensor], CountLaw],
    samples: int = 100_000,
    cases: np.ndarray | None = None,
) -> np.ndarray:
    """`bit_errors` for every channel, each under the law of its own kind of receptor."""
    each = ((of_type(comparators, x.own_ligand), law_of(x)) for x in sensor.each_type)
    return np.concatenate([bit_errors(own, law, samples, cases) for own, law in each])


def with_exact_arithmetic(comparators: Sequence[Comparator]) -> list[Comparator]:
    """The same rules with so many tokens that neither rounding nor a half-turned latch matters."""
    scale, grown = 10**6, {c.name for c in comparators if c.latch_weights}
    return [
        replace(
            c,
            weights=tuple(scale * weight for weight in c.weights),
            latch_weights=tuple(scale * weight for weight in c.latch_weights),
            links=tuple((name, w if name in grown else scale * w) for name, w in c.links),
            bias=scale * (c.bias - int(c.turning_point)) + int(c.turning_point),
        )
        for c in comparators
    ]


def _sampled_errors(comparators: Sequence[Comparator], law: CountLaw, samples: int) -> np.ndarray:
    """Importance sampling, with a fixed seed, that follows each error through the later stages.

    Each voter in turn is made likely to fall short of a full, right reading, by tilting the counts
    to its saddlepoint, and is charged with the wrong bits of the draws in which it is the first to.
    Plain draws add those in which none does, but a gate's own amounts are off. The sum is unbiased.
    """
    rng = np.random.default_rng(0)
    voters = [c for c in comparators if matching(law.bits, c.when_on + c.when_off).any()]
    draws = max(samples // len(voters), 200)
    channels = np.array([c.channel for c in by_channel(comparators)])
    errors, reach = np.zeros(len(channels)), {c.name: channels == c.channel for c in comparators}
    for c in reversed(comparators):
        for name, _ in c.links:
            reach[name] |= reach[c.name]

    def spoils(voter: Comparator, levels: dict[str, np.ndarray], bits: np.ndarray) -> np.ndarray:
        """By draw and channel: whether the voter falls short, and that channel depends on it."""
        return np.outer(_falls_short(voter, levels, bits), reach[voter.name])

    for voter in voters:
        cases = decision_cases(voter, comparators, law)
        total = margin(voter, cases)
        is_rare = (total.mean() > 0) == cases.on
        tilt = total.tilt(np.where(is_rare, total.saddlepoint().t, 0))
        chances = 0.9 * softmax(tilt.log_mgf) + 0.1 / len(cases.law)
        rows = np.searchsorted(np.cumsum(chances)[:-1], (np.arange(draws) + rng.random()) / draws)

        drawn = tilt.law[rows]
        counts = drawn.sample(rng)
        # Rounding to tokens is drawn untilted, so only the counts enter the likelihood ratio.
        tilted_by = (counts * total.yields(tilt.t[rows])[0]).sum(1)
        log_ratio = (tilt.log_mgf - tilt.t * total.offset)[rows] - tilted_by

        levels = latch_levels(comparators, counts, rng)
        wrong = readings(comparators, levels) != drawn.bits[:, channels]
        wrong &= spoils(voter, levels, drawn.bits)
        for earlier in voters[: voters.index(voter)]:
            wrong &= ~spoils(earlier, levels, drawn.bits)
        first = wrong.any(1)
        errors += (np.exp(log_ratio[first]) / chances[rows[first]]) @ wrong[first] / draws

    drawn = law[((np.arange(draws) + rng.random()) * len(law) / draws).astype(int)]
    levels = latch_levels(comparators, drawn.sample(rng), rng)
    sound = ~np.any([spoils(voter, levels, drawn.bits) for voter in voters], axis=0)
    wrong = (readings(comparators, levels) != drawn.bits[:, channels]) & sound
    return np.asarray(errors / len(law) + wrong.sum(0) / draws)


def _falls_short(voter: Comparator, levels: dict[str, np.ndarray], bits: np.ndarray) -> np.ndarray:
    level = levels[voter.name]
    return np.asarray(
        np.where(matching(bits, voter.when_on), level < voter.latch, False)
        | np.where(matching(bits, voter.when_off), level > 0, False)
    )
