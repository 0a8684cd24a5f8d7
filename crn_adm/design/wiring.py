"""The comparators that read each ligand's level, as yet without weights.

There is one for each threshold between two levels. A bit that changes at only one threshold is that
comparator's own reporter. For any other, the comparators are votes, which a logic gate combines.
"""

from dataclasses import replace
from string import ascii_lowercase

import numpy as np

from crn_adm.design.comparators import Comparator, single_channel, symbols_with
from crn_adm.design.sensor import Sensor
from crn_adm.spec import alphabet

VOTE_LATCH = 31  # small, so that a vote is nearly always all on or all off
GATE_GAIN = 24  # tokens for each molecule of the first vote


def thresholds(sensor: Sensor) -> list[tuple[int, int]]:
    """For each comparator that weighs the counts, in order: its ligand, and the level below it."""
    by_bit = np.argsort(alphabet.flipped_bits(sensor.levels), kind="stable").tolist()
    return [(ligand, level) for ligand in sensor.read_ligands for level in by_bit]


def wired(sensor: Sensor, latch: int) -> list[Comparator]:
    code, flipped = alphabet.gray_code(sensor.levels), alphabet.flipped_bits(sensor.levels)
    width = code.shape[1]

    def at_level(ligand: int, level: int) -> tuple[str]:
        bits = dict(enumerate(code[level].astype(int).tolist(), ligand * width))
        return (symbols_with(sensor.channels, bits),)

    by_channel: dict[int, list[Comparator]] = {}
    for ligand, level in thresholds(sensor):
        channel = ligand * width + int(flipped[level])
        comparator = replace(
            single_channel(channel, sensor.channels, latch),
            when_on=at_level(ligand, level + 1),
            when_off=at_level(ligand, level),
            receptor_type=ligand if sensor.types else sensor.own_ligand,
        )
        by_channel.setdefault(channel, []).append(comparator)
    return [c for x in by_channel.values() for c in (x if len(x) == 1 else _gated(x, sensor))]


def _gated(comparators: list[Comparator], sensor: Sensor) -> list[Comparator]:
    """The votes, which come on in turn as the level rises, and a gate that each of them flips.

    Each vote counts twice as much as the last, and the other way. So the gate holds even if a vote
    has three times too many or too few molecules.
    """
    small = [replace(c, latch=VOTE_LATCH, bias=VOTE_LATCH // 2) for c in comparators]
    votes = [
        replace(c, name=c.name + x, channel=None)
        for c, x in zip(small, ascii_lowercase, strict=False)
    ]
    gate = replace(
        small[0],
        weights=(0.0,) * (len(sensor.all_bins()) + 1),
        links=tuple((vote.name, GATE_GAIN * (-2) ** i) for i, vote in enumerate(votes)),
        bias=VOTE_LATCH // 2 - GATE_GAIN * VOTE_LATCH // 3,
        when_on=(),
        when_off=(),
    )
    return [*votes, gate]


def with_weights(wiring: list[Comparator], rules: np.ndarray) -> list[Comparator]:
    """A rule for each comparator that is no gate, in order."""
    rows = iter(rules.tolist())
    return [replace(c, weights=tuple(next(rows))) if c.when_on else c for c in wiring]
