"""A network's layers as flat tables for the kernels.

A *node* is one walking species or one block. Reactions are numbered so that each node's are
together, and nodes so that each *stage*'s are. A stage is a sweep of walking species, or blocks of
one shape that can share a vector.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from crn_adm.engines.native.layered.layers import SOURCE, Part
from crn_adm.engines.native.layered.stepper import LANES, Shape, arrival_code, stepper
from crn_adm.network import Network, Reaction


def record(names: str, **others: type) -> np.dtype:
    return np.dtype([(name, np.int64) for name in names.split()] + list(others.items()))


# A field and its `_end` are a range in the table of that name.
STAGE = record("nodes nodes_end stepper width before_block")  # a sweep has no stepper
NODE = record(
    "reactions reactions_end members members_end feeds feeds_end "
    "walks stepping loops "  # whether its rates follow the schedule, or it survives a reaction
    "back_to"  # on the last node of a cycle, the first; otherwise -1
)
REACTION = record("constant order logged loops factors factors_end changes changes_end")
FACTOR = record("species less")  # a constant count in a reaction's rate
CHANGE = record("species by")  # to a species that is in no block
# What another node's reaction brings to this one, and the same as a stepper takes it.
FEED = record("reaction species molecules", code=np.float64)


class Plan(NamedTuple):
    stages: np.ndarray
    nodes: np.ndarray
    members: np.ndarray  # species; -1 for the source
    reactions: np.ndarray
    factors: np.ndarray
    changes: np.ndarray
    feeds: np.ndarray
    in_block: np.ndarray  # by species


_KINDS: dict[str, Any] = dict(
    zip(Plan._fields, [STAGE, NODE, np.int64, REACTION, FACTOR, CHANGE, FEED, bool], strict=True)
)


def _shape(block: Part, constants: Collection[str]) -> Shape:
    place = {s: i for i, s in enumerate(block.species)}
    return Shape(
        tuple(tuple(place[s] for s in r.reactants_except(constants)) for r in block.reactions),
        tuple(
            tuple(sorted((place[s], n) for s, n in r.change.items() if s in place))
            for r in block.reactions
        ),
    )


def in_stages(parts: Sequence[Part], constants: Collection[str]) -> list[list[Part]]:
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
        own[(r.reactants_except(constants) or [SOURCE])[0]].append(r)
    return [part._replace(species=(s,), reactions=tuple(own[s])) for s in part.species]


def _leaves(r: Reaction, node: Part) -> bool:
    """Whether it changes anything outside its own node."""
    return not r.change.keys() <= set(node.species)


class Layout:
    """Builds a plan, a row at a time."""

    def __init__(self, network: Network, constants: Collection[str], stepping: Collection[str]):
        self.network, self.constants, self.stepping = network, constants, stepping
        self.tables: dict[str, list] = defaultdict(list)
        self.makers: dict[str, list[tuple[int, int]]] = defaultdict(list)

    def plan(self, stages: list[list[Part]], runs: int) -> Plan:
        blocks = (part for stage in stages for part in stage if not part.walks)
        self.in_block = {s for part in blocks for s in part.species}
        nodes = (x for stage in stages for part in stage for x in _nodes(part, self.constants))
        for i, r in enumerate(r for node in nodes for r in node.reactions):
            for species, n in r.change.items():
                self.makers[species].append((i, n))
        last_block = max((i for i, stage in enumerate(stages) if not stage[0].walks), default=0)
        for i, stage in enumerate(stages):
            self._add_stage(stage, runs, i < last_block)
        self.tables["in_block"] = [s in self.in_block for s in self.network.index]
        return Plan._make(np.array(self.tables[name], _KINDS[name]) for name in Plan._fields)

    def _extend(self, table: str, rows: list) -> tuple[int, int]:
        self.tables[table] += rows
        return len(self.tables[table]) - len(rows), len(self.tables[table])

    def _add_stage(self, stage: list[Part], runs: int, before_block: bool) -> None:
        nodes = self.tables["nodes"]
        first, fed = len(nodes), set()
        for part in stage:
            start, (*others, last) = len(nodes), _nodes(part, self.constants)
            for node in others:
                self._add_node(node, -1)
            fed |= self._add_node(last, start if others else -1)
        address = width = 0
        if not stage[0].walks:
            logged = frozenset(i for x in stage for i, r in enumerate(x.reactions) if _leaves(r, x))
            width = min(1 << (runs * len(stage) - 1).bit_length(), LANES)
            shape = _shape(stage[0], self.constants)
            address = stepper(shape, frozenset(fed), logged, width).address
        self.tables["stages"].append((first, len(nodes), address, width, before_block))

    def _add_node(self, node: Part, back_to: int) -> set[int]:
        """Returns the places of the species that others feed."""
        own = range(*self._extend("reactions", [self._reaction(r, node) for r in node.reactions]))
        feeds = [
            (i, place, n)
            for place, species in enumerate(node.species)
            for i, n in self.makers[species]
            if i not in own
        ]
        members = [self.network.index.get(s, -1) for s in node.species]
        row = (
            own.start,
            own.stop,
            *self._extend("members", members),
            *self._extend(
                "feeds", [(i, members[place], n, arrival_code(place, n)) for i, place, n in feeds]
            ),
            node.walks,
            any(s in self.stepping for r in node.reactions for s, _ in r.reactants),
            node.walks and any(node.species[0] not in r.change for r in node.reactions),
            back_to,
        )
        self.tables["nodes"].append(row)
        return {place for _, place, _ in feeds}

    def _reaction(self, r: Reaction, node: Part) -> tuple[int, ...]:
        index = self.network.index
        factors = [(index[s], less) for s, less in r.factors if s in self.constants]
        changes = [(index[s], n) for s, n in r.change.items() if s not in self.in_block]
        return (
            self.network.rate_index[r.rate.name],
            len(r.reactants_except(self.constants)),
            node.walks or _leaves(r, node),
            node.walks and node.species[0] not in r.change,
            *self._extend("factors", factors),
            *self._extend("changes", changes),
        )
