"""The feedback detector: which comparators there are, and what each is asked.

Channels are decided in turn, and each decided latch shifts the sums of all later comparators. A
neighbour that is still undecided is met with a short list of easier questions, each between two
sets of symbols, and a logic gate takes the first sure answer.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_lowercase

import numpy as np

from crn_adm.design.comparators import Comparator, single_channel, symbols_with
from crn_adm.design.detectors import base
from crn_adm.design.detectors.linear import LinearDetector
from crn_adm.design.sensor import Sensor

LATCH = 31  # small, so that a latch is nearly always all on or all off
# A vote that is near a tie flips back and forth for a long time, and each flip sends tokens on.
# Slow flips and a wide margin keep that stir from unsettling the gate, and so the later channels.
FLIP_SHARE = 0.25
GATE_GAIN = 64  # tokens for each molecule of a vote's latch
LOOKAHEAD = 2  # undecided neighbours that a channel asks about

Bits = dict[int, int]


class FeedbackDetector(LinearDetector):
    needs_exact_amounts = True  # a gate counts on the sizes of its votes

    def wiring(self, sensor: Sensor, latch: int = base.LATCH) -> list[Comparator]:
        if sensor.channels == 1:
            return super().wiring(sensor, latch)
        return _linked(sensor, 0 if self.model.spread.amounts else LOOKAHEAD)


def _linked(sensor: Sensor, lookahead: int) -> list[Comparator]:
    """The comparators in order. Gates are complete, and the others have yet to be fitted."""
    fast_to_slow = [int(i) for i in np.argsort(sensor.off_rates)[::-1]]
    # The outer channels have one neighbour each, which makes them the surest.
    slowest_first = fast_to_slow[::-1]
    order = slowest_first[:1] + slowest_first[1:][-1:] + slowest_first[1:-1]

    comparators: list[Comparator] = []
    for turn, channel in enumerate(order):
        rank = fast_to_slow.index
        undecided = sorted(order[turn + 1 :], key=lambda j: abs(rank(j) - rank(channel)))
        reporter = single_channel(channel, sensor.channels, LATCH)
        reporter = replace(reporter, links=tuple((str(j + 1), 0) for j in order[:turn]))
        questions = list(_questions(channel, undecided[: min(turn, lookahead)]))
        if len(questions) == 1:
            comparators.append(reporter)
            continue
        votes = [
            replace(
                reporter,
                name=reporter.name + letter,
                channel=None,
                when_on=(symbols_with(sensor.channels, on),),
                when_off=(symbols_with(sensor.channels, off),),
            )
            for letter, (on, off) in zip(ascii_lowercase, questions, strict=False)
        ]
        comparators += [*votes, _gate(reporter, votes, len(sensor.bin_of_state) + 1)]
    has_votes = len(comparators) > sensor.channels
    return [replace(c, flip_share=FLIP_SHARE) for c in comparators] if has_votes else comparators


def _questions(channel: int, neighbours: Sequence[int]) -> Iterator[tuple[Bits, Bits]]:
    """Alternately "is it surely 1?" and "is it not surely 0?", then the hardest pair.

    Adjacent ligands stand in for each other, so the hardest symbols to tell apart alternate.

    >>> [(symbols_with(2, on), symbols_with(2, off)) for on, off in _questions(0, [1])]
    [('11', '0.'), ('10', '00'), ('10', '01')]
    """
    on, off = {channel: 1}, {channel: 0}
    for distance, neighbour in enumerate(neighbours):
        easy = 1 - distance % 2
        yield on | {neighbour: easy}, off
        on = on | {neighbour: 1 - easy}
        yield on, off | {neighbour: 1 - easy}
        off = off | {neighbour: easy}
    yield on, off


def _gate(reporter: Comparator, votes: Sequence[Comparator], inputs: int) -> Comparator:
    """`a or (b and (c or (d and e)))`, which Fibonacci weights turn into one threshold."""
    weights = [1, 1]
    while len(weights) < len(votes):
        weights.insert(0, weights[0] + weights[1])
    return replace(
        reporter,
        weights=(0.0,) * inputs,
        links=tuple((v.name, GATE_GAIN * w) for v, w in zip(votes, weights, strict=True)),
        bias=LATCH // 2 - round(GATE_GAIN * LATCH * (weights[0] - 0.5)),
        when_on=(),
        when_off=(),
    )
