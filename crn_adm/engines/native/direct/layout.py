"""A network as flat tables for the native kernel.

Each trajectory owns one row of floats, its lane, and the tables hold offsets into that row.
Reactions whose changing reactants are the same share one *channel*, with one propensity. A
channel's propensity is always `rate * x * y`: `2 A` reads a shadow count that stays at `A - 1`,
and a third factor is multiplied in beforehand by a helper channel that never fires.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from crn_adm.engines.native.direct.scans import WIDTH
from crn_adm.network import Network, Reaction

GROUP = 2 * WIDTH  # channels that share a sum
UNROLL = 3  # updates come in threes, padded with idle ones, so most events take the same branches

# The scalars at the start of a lane.
TIME, NEXT_STOP, ROUNDING, WAIT, TARGET, ONE, SCRATCH = range(7)
# Each stretch of running sums follows a slot that stays zero.
LEAF_SUMS = WIDTH
GROUP_SUMS = LEAF_SUMS + GROUP + WIDTH

Factor = tuple[str, int]  # a species' count, less this many


class Tables(NamedTuple):
    size: int  # of a lane; the next five are offsets into it
    groups: int
    propensities: int
    counts: int
    shares: int  # by reaction: its channel's rate up to and including it, as a share
    to_rate: int  # from a propensity to its rate
    factors: np.ndarray  # by count slot: the species, and how many less
    channels: np.ndarray  # in order of evaluation: propensity, group, x and y
    first_reaction: np.ndarray  # by channel
    rates: np.ndarray  # by reaction: which named constant
    catalysts: np.ndarray  # reaction, and the slot of a constant factor of its rate
    spans: np.ndarray  # by reaction: where its changes and its refreshes start
    changed: np.ndarray
    changes: np.ndarray
    refreshes: np.ndarray  # rows like those of `channels`


def _whole_vectors(size: int, width: int = WIDTH) -> int:
    return max(-(-size // width), 1) * width


def tabulate(network: Network) -> Tables:
    merged: dict[tuple[Factor, ...], list[Reaction]] = defaultdict(list)
    for r in network.reactions:
        merged[tuple(sorted(f for f in r.factors if f[0] not in network.constants))].append(r)
    reactions = [r for group in merged.values() for r in group]
    helpers = list(dict.fromkeys(key[:n] for key in merged for n in range(2, len(key))))
    factors = [(id, 0) for id in network.index]
    factors += sorted({f for r in reactions for f in r.factors if f[1]})

    firing = _whole_vectors(len(merged), GROUP)
    groups = GROUP_SUMS + _whole_vectors(firing // GROUP)
    propensities = groups + _whole_vectors(firing // GROUP)
    to_rate = firing + len(helpers) + 1
    counts = propensities + 2 * to_rate
    shares = counts + len(factors)

    slot: dict[tuple[Factor, ...], int] = {(f,): counts + i for i, f in enumerate(factors)}
    slot |= {key: propensities + firing + i for i, key in enumerate(helpers)} | {(): ONE}
    rows = [(key, slot[key], SCRATCH) for key in helpers]
    rows += [(key, propensities + i, groups + i // GROUP) for i, key in enumerate(merged)]
    channels = [(at, group, slot[key[:-1]], slot[key[-1:]]) for key, at, group in rows]
    idle = (propensities + to_rate - 1, SCRATCH, ONE, ONE)

    readers, slots = defaultdict(set), defaultdict(list)
    for i, (key, _, _) in enumerate(rows):
        for species, _ in key:
            readers[species].add(i)
    for f in factors:
        slots[f[0]].append(slot[f,])
    spans = [(0, 0)]
    changes: list[tuple[int, int]] = []
    refreshes: list[tuple[int, ...]] = []
    for r in reactions:
        changes += [(at, n) for species, n in r.change.items() for at in slots[species]]
        refreshes += [channels[i] for i in sorted(set().union(*(readers[s] for s in r.change)))]
        changes += [(SCRATCH, 0)] * (-len(changes) % UNROLL)
        refreshes += [idle] * (-len(refreshes) % UNROLL)
        spans.append((len(changes), len(refreshes)))
    spans.append(spans[-1])  # one past the last reaction stands for no event

    def table(rows: object, *width: int) -> np.ndarray:
        return np.array(rows, dtype=np.uint32).reshape(-1, *width)

    catalysts = [
        (i, slot[f,])
        for i, r in enumerate(reactions)
        for f in sorted(r.factors)
        if f[0] in network.constants
    ]
    return Tables(
        _whole_vectors(shares + len(reactions)) | WIDTH,  # an odd number of cache lines
        groups,
        propensities,
        counts,
        shares,
        to_rate,
        factors=table([(network.index[id], less) for id, less in factors], 2),
        channels=table(channels, 4),
        first_reaction=table(np.cumsum([0, *map(len, merged.values())])),
        rates=table([network.rate_index[r.rate.name] for r in reactions]),
        catalysts=table(catalysts, 2),
        spans=table(spans),
        changed=table([at for at, _ in changes]),
        changes=np.array([n for _, n in changes], dtype=float),
        refreshes=table(refreshes),
    )
