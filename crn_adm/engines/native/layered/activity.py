"""Which reactions can fire in a stretch, given what is present at its start."""

from typing import NamedTuple

import numpy as np

from crn_adm.engines.native.jit import compiled
from crn_adm.network import Network

CHANGING, ABSENT, STEADY, STEPPING = range(4)


class Wiring(NamedTuple):
    spans: np.ndarray  # by reaction: where its reactants start, then its changes
    species: np.ndarray
    is_catalyst: np.ndarray  # by species: whether it is ever a catalyst that may stand still


def wire(network: Network) -> Wiring:
    """Only catalysts are told apart, or every chance leftover would need a plan of its own."""
    sides = [side for r in network.reactions for side in (dict(r.reactants), r.change)]
    is_catalyst = network.constants | {
        s
        for r in network.reactions
        if len(set(read := r.reactants_except(network.constants))) > 1
        for s in read
        if s not in r.change
    }
    return Wiring(
        np.cumsum([0, *map(len, sides)]),
        np.array([network.index[s] for side in sides for s in side], dtype=np.int64),
        np.array([s in is_catalyst for s in network.index], dtype=bool),
    )


@compiled
def classify(
    wiring: Wiring,
    counts: np.ndarray,
    scheduled: np.ndarray,
    levels: np.ndarray,
    states: np.ndarray,
) -> None:
    """Fill in each species' state, over all the runs."""
    states[:] = ABSENT
    for row in counts:
        for species, count in enumerate(row):
            if count:
                states[species] = STEADY
    for row in levels:
        for i, species in enumerate(scheduled):
            if row[i] != levels[0, i]:
                states[species] = STEPPING
    spans, spreading = wiring.spans, True
    while spreading:
        spreading = False
        for at in range(0, len(spans) - 1, 2):
            possible = True
            for species in wiring.species[spans[at] : spans[at + 1]]:
                possible &= states[species] != ABSENT
            if possible:
                for species in wiring.species[spans[at + 1] : spans[at + 2]]:
                    spreading |= states[species] == ABSENT
                    states[species] = CHANGING
    for species, is_catalyst in enumerate(wiring.is_catalyst):
        if not is_catalyst:
            states[species] = CHANGING
