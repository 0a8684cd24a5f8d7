"""The bit error probability of a set of comparators, once every token has been counted."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from crn_adm.design.comparators import Comparator, matching
from crn_adm.theory.counts import CountLaw, WeightedSum

FEW_RECEPTORS = 100  # below this, counts are too lumpy for a saddlepoint


class Duty(NamedTuple):
    """The cases in which a comparator matters, and what it should read in each."""

    law: CountLaw
    on: np.ndarray
    linked_levels: np.ndarray  # a column per link, if every earlier channel was decided rightly

    def subset(self, rows: np.ndarray) -> "Duty":
        return Duty(self.law[rows], self.on[rows], self.linked_levels[rows])


def duty(comparator: Comparator, earlier: Sequence[Comparator], law: CountLaw) -> Duty:
    law = law[matching(law.bits, comparator.when_on + comparator.when_off)]
    linked = [c for name, _ in comparator.links for c in earlier if c.name == name]
    levels = law.bits[:, np.array([c.channel for c in linked], int)] * np.array(
        [c.latch for c in linked]
    )
    return Duty(law, matching(law.bits, comparator.when_on), levels)


def margin(comparator: Comparator, cases: Duty) -> WeightedSum:
    """The comparator's sum, less the level at which its latch turns."""
    linked = cases.linked_levels @ np.array([weight for _, weight in comparator.links])
    offset = linked + comparator.bias - comparator.latch / 2
    return WeightedSum(cases.law, np.array(comparator.weights), offset, tokens=True)


def own_error(comparator: Comparator, cases: Duty) -> float:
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
    comparators: Sequence[Comparator], law: CountLaw, samples: int = 100_000
) -> np.ndarray:
    """The error probability of each channel."""
    if is_sampled(comparators, law.receptors):
        return _sampled_errors(comparators, law, samples)
    return np.array([own_error(c, duty(c, (), law)) for c in by_channel(comparators)]) / len(law)


def with_exact_arithmetic(comparators: Sequence[Comparator]) -> list[Comparator]:
    """The same rules with so many tokens that neither rounding nor a half-turned latch matters."""
    scale = 10**6
    return [
        replace(
            c,
            weights=tuple(scale * weight for weight in c.weights),
            links=tuple((name, scale * weight) for name, weight in c.links),
            bias=scale * (c.bias - c.latch // 2) + c.latch // 2,
        )
        for c in comparators
    ]


def by_channel(comparators: Sequence[Comparator]) -> list[Comparator]:
    """The comparators whose latches are the reporters."""
    return sorted((c for c in comparators if c.channel is not None), key=lambda c: c.channel or 0)


def _sampled_errors(comparators: Sequence[Comparator], law: CountLaw, samples: int) -> np.ndarray:
    """Importance sampling, with a fixed seed, that follows each error through the later stages.

    No bit is wrong unless some comparator is the first to fall short of a full, right reading.
    Each in turn is made likely to, by tilting the counts to its saddlepoint, and is charged with
    the wrong bits of the draws in which it is the first. The sum is unbiased.
    """
    rng = np.random.default_rng(0)
    voters = [c for c in comparators if matching(law.bits, c.when_on + c.when_off).any()]
    draws = max(samples // len(voters), 1000)
    errors = np.zeros(law.bits.shape[1])
    for voter in voters:
        cases = duty(voter, comparators, law)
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
        first = _falls_short(voter, levels, drawn.bits)
        for earlier in voters[: voters.index(voter)]:
            first &= ~_falls_short(earlier, levels, drawn.bits)
        read = np.stack([2 * levels[c.name] > c.latch for c in by_channel(comparators)], axis=1)
        wrong = (read != drawn.bits)[first]
        errors += (np.exp(log_ratio[first]) / chances[rows[first]]) @ wrong / draws
    return errors / len(law)


def _falls_short(voter: Comparator, levels: dict[str, np.ndarray], bits: np.ndarray) -> np.ndarray:
    level = levels[voter.name]
    return np.asarray(
        np.where(matching(bits, voter.when_on), level < voter.latch, False)
        | np.where(matching(bits, voter.when_off), level > 0, False)
    )


def latch_levels(
    comparators: Sequence[Comparator], counts: np.ndarray, rng: np.random.Generator
) -> dict[str, np.ndarray]:
    """Where each latch would end, for each row of counts."""
    levels: dict[str, np.ndarray] = {}
    for c in comparators:
        floor, extra = np.divmod(c.weights, 1)
        rounded_up = rng.binomial(counts[:, extra > 0], extra[extra > 0]).sum(1)
        linked = sum(weight * levels[name] for name, weight in c.links)
        levels[c.name] = np.clip(counts @ floor + rounded_up + linked + c.bias, 0, c.latch)
    return levels
