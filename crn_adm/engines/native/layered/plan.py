"""A network's layers as flat tables for the kernels.

A *node* is one walking species or one block. Reactions are numbered so that each node's are
together, and nodes so that each *stage*'s are. A stage is a sweep of walking species, or blocks of
one shape that can share a vector.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from crn_adm.engines.native.layered.graph import SOURCE, Part, changing
from crn_adm.engines.native.layered.stepper import LANES, Shape, arrival_code, stepper
from crn_adm.network import Network, Reaction


def record(names: str, **others: type) -> np.dtype:
    return np.dtype([(name, np.int64) for name in names.split()] + list(others.items()))


# A field and its `_end` are a range in the table of that name.
STAGE = record("nodes nodes_end stepper width")  # a sweep has no stepper
NODE = record(
    "reactions reactions_end members members_end feeds feeds_end "
    "walks stepping loops "  # whether its rates follow the schedule, or it survives a reaction
    "back_to"  # on the last node of a cycle, the first; otherwise -1
)
REACTION = record("constant order logged loops factors factors_end changes changes_end")
FACTOR = record("species less")  # a constant count in a reaction's rate
CHANGE = record("species by")  # to a species that is in no block
FEED = record("reaction", code=np.float64)  # what another node's reaction brings to this one


class Plan(NamedTuple):
    stages: np.ndarray
    nodes: np.ndarray
    members: np.ndarray  # species; -1 for the source
    reactions: np.ndarray
    factors: np.ndarray
    changes: np.ndarray
    feeds: np.ndarray
    in_block: np.ndarray  # by species


def _shape(block: Part, constants: Collection[str]) -> Shape:
    place = {s: i for i, s in enumerate(block.species)}
    return Shape(
        tuple(tuple(place[s] for s in changing(r, constants)) for r in block.reactions),
        tuple(
            tuple(sorted((place[s], n) for s, n in r.change.items() if s in place))
            for r in block.reactions
        ),
    )


def _stages(parts: Sequence[Part], constants: Collection[str]) -> list[list[Part]]:
    stages: list[list[Part]] = []
    for (_, walks), layer in groupby(parts, lambda part: (part.depth, part.walks)):
        alike = defaultdict(list)
        for part in layer:
            alike[None if walks else _shape(part, constants)].append(part)
        stages += alike.values()
    return stages


def _nodes(part: Part, constants: Collection[str]) -> list[Part]:
    if not part.walks:
        return [part]
    own = defaultdict(list)
    for r in part.reactions:
        own[(changing(r, constants) or [SOURCE])[0]].append(r)
    return [part._replace(species=(s,), reactions=tuple(own[s])) for s in part.species]


def lay_out(
    network: Network,
    parts: Sequence[Part],
    constants: Collection[str],
    stepping: Collection[str],
    runs: int,
) -> Plan:
    stages = _stages(parts, constants)
    every = [(part, _nodes(part, constants)) for stage in stages for part in stage]
    numbered = [r for _, nodes in every for node in nodes for r in node.reactions]
    in_block = {s for part in parts if not part.walks for s in part.species}
    named = {name: i for i, name in enumerate(network.rates)}
    makers = defaultdict(list)
    for i, r in enumerate(numbered):
        for species, n in r.change.items():
            makers[species].append((i, n))
    tables: dict[str, list] = defaultdict(list)

    def extend(table: str, rows: list) -> tuple[int, int]:
        tables[table] += rows
        return len(tables[table]) - len(rows), len(tables[table])

    def reaction_row(r: Reaction, node: Part) -> tuple[int, ...]:
        factors = [
            (network.index[s], i) for s, n in r.reactants if s in constants for i in range(n)
        ]
        changes = [(network.index[s], n) for s, n in r.change.items() if s not in in_block]
        return (
            named[r.rate.name],
            len(changing(r, constants)),
            node.walks or not r.change.keys() <= set(node.species),
            node.walks and node.species[0] not in r.change,
            *extend("factors", factors),
            *extend("changes", changes),
        )

    def node_row(node: Part, back_to: int) -> tuple[int, ...]:
        rows = [reaction_row(r, node) for r in node.reactions]
        own = range(*extend("reactions", rows))
        feeds = [
            (i, arrival_code(place, n))
            for place, species in enumerate(node.species)
            for i, n in makers[species]
            if i not in own
        ]
        return (
            own.start,
            own.stop,
            *extend("members", [network.index.get(s, -1) for s in node.species]),
            *extend("feeds", feeds),
            node.walks,
            any(s in stepping for r in node.reactions for s, _ in r.reactants),
            node.walks and any(node.species[0] not in r.change for r in node.reactions),
            back_to,
        )

    for stage in stages:
        first, first_reaction = len(tables["nodes"]), len(tables["reactions"])
        for part in stage:
            *nodes, last = _nodes(part, constants)
            back_to = len(tables["nodes"]) if nodes else -1
            extend("nodes", [*(node_row(node, -1) for node in nodes), node_row(last, back_to)])
        address = width = 0
        if not stage[0].walks:
            own = range(first_reaction, len(tables["reactions"]))
            fed = frozenset(
                place
                for block in stage
                for place, species in enumerate(block.species)
                if any(i not in own for i, _ in makers[species])
            )
            logged = frozenset(
                i
                for block in stage
                for i, r in enumerate(block.reactions)
                if not r.change.keys() <= set(block.species)
            )
            width = min(1 << (runs * len(stage) - 1).bit_length(), LANES)
            address = stepper(_shape(stage[0], constants), fed, logged, width).address
        extend("stages", [(first, len(tables["nodes"]), address, width)])

    kinds = [STAGE, NODE, np.dtype(np.int64), REACTION, FACTOR, CHANGE, FEED]
    arrays = [np.array(tables[name], kind) for name, kind in zip(Plan._fields, kinds, strict=False)]
    return Plan._make([*arrays, np.array([s in in_block for s in network.index], dtype=bool)])
