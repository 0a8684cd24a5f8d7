"""A network as flat tables for the rejection kernel.

Every quantity has a *slot*: the time, each species and parameter, and each law and trigger. A
propensity is always `rate * owner * (partner - less)`, of two slots. A law is a partner, and a
missing factor is the slot that holds 1.

The upper bounds of the propensities are summed in a tree of blocks of eight. A leaf block's
reactions share their owner, which multiplies the block's sum once. The owner is the reactant that
is in fewer reactions, so that the rare species, whose bounds change most often, touch few blocks
(Ramaswamy, González-Segredo and Sbalzarini, J. Chem. Phys. 130:244104, 2009).
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np

from crn_adm.engines.events import truth
from crn_adm.engines.machine_code import Program
from crn_adm.engines.native.direct.scans import WIDTH
from crn_adm.network import Network, Reaction, formulas
from crn_adm.network.formulas import Formula
from crn_adm.network.formulas.bounds import bounds, highest, lowest

TIME, ONE, SCRATCH, FIRST_SPECIES = range(4)  # slots
UNROLL = 3  # changes come in threes, padded with idle ones, so most events take the same branches

ENTRY = np.dtype(
    [(x, np.uint32) for x in ("partner", "constant", "changes", "changes_end")] + [("less", float)],
    align=True,
)
BLOCK = np.dtype([(x, np.uint32) for x in ("owner", "parent", "first_child", "last_child")])
CHANGE = np.dtype([("slot", np.uint64), ("by", float)])
FORMULA = np.dtype([("value", np.int64), ("bounds", np.int64), ("uses_time", bool)], align=True)


class Tables(NamedTuple):
    slots: int
    first_parameter: int
    first_law: int
    first_trigger: int
    leaves: int  # blocks, which come first. The last block is the root.
    blocks: np.ndarray  # `parent` is a place among the weights
    entries: np.ndarray  # eight for each leaf: the reactions
    changes: np.ndarray
    fewest: np.ndarray  # by slot: the molecules that its reactions need
    formulas: np.ndarray  # from the first law on: the addresses of their machine code
    # Four lists for each slot, end to end: see the constants below.
    starts: np.ndarray
    lists: np.ndarray


# The entries whose partner it is; the blocks to sum again when its bound changes, from the leaves
# up; the laws and triggers that read it; and, if it is one of those, the species that it reads.
ENTRIES, BLOCKS, READERS, INPUTS = range(4)


class Layout:
    def __init__(self, network: Network) -> None:
        self.network = network
        names = [formulas.TIME.id, "one ", "scratch ", *network.index, *dict(network.parameters)]
        self.places = {id: i for i, id in enumerate(names)}
        laws = {r.id: law for r in network.reactions if r.change and (law := _law(r))}
        distinct = list(dict.fromkeys(laws.values()))
        self.formulas = [*distinct, *map(truth, network.events)]
        self.slots = len(names) + len(self.formulas)
        law_slots = {law: slot for slot, law in enumerate(distinct, len(names))}
        self.reactions: list[Reaction | None] = []  # by entry
        self._fill_leaves({id: law_slots[law] for id, law in laws.items()})
        leaves = len(self._blocks)
        self._join_blocks()
        self.program = self._compiled() if self.formulas else None
        addresses = self.program.addresses if self.program else []
        timed = (x.uses_time for x in self.formulas)
        lists = self._lists()
        self.tables = Tables(
            self.slots,
            FIRST_SPECIES + len(network.species),
            len(names),
            len(names) + len(distinct),
            leaves,
            np.array(list(map(tuple, self._blocks)), BLOCK),
            np.array(self._entries, ENTRY),
            np.array(self._changes, CHANGE),
            self._fewest(),
            np.array([*zip(addresses[::2], addresses[1::2], timed, strict=True)], FORMULA),
            np.array([*accumulate(map(len, lists), initial=0)], np.uint32),
            np.array([*chain.from_iterable(lists)], np.uint32),
        )

    def _fill_leaves(self, law_slots: dict[str, int]) -> None:
        network = self.network
        firing = [r for r in network.reactions if r.change]
        uses = Counter(id for r in firing if r.order == 2 for id, _ in r.reactants)
        owned = defaultdict(list)
        for r in firing:
            factors = [] if r.id in law_slots else r.factors
            factors.sort(key=lambda x: (x[0] in network.constants, uses[x[0]], x))
            owner, partner = ([self.places[id] for id, _ in factors] + [ONE, ONE])[:2]
            owned[owner].append((r, law_slots.get(r.id, partner), sum(x[1] for x in factors)))
        self._blocks: list[list[int]] = []
        self._entries: list[tuple[int, ...]] = []
        self._changes: list[tuple[int, int]] = []
        for owner, listed in owned.items() or [(ONE, [])]:
            for group in _in_eights(listed):
                self._blocks.append([owner, 0, 0, 0])
                for r, partner, less in group:
                    first, constant = len(self._changes), network.rate_index[r.rate.name]
                    self._changes += [(self.places[id], n) for id, n in r.change.items()]
                    self._changes += [(SCRATCH, 0)] * (-len(self._changes) % UNROLL)
                    self._entries.append((partner, constant, first, len(self._changes), less))
                self._entries += [(SCRATCH, 0, 0, 0, 0)] * (WIDTH - len(group))
                self.reactions += [r for r, _, _ in group] + [None] * (WIDTH - len(group))

    def _join_blocks(self) -> None:
        """The root's sum goes to the place just after all the blocks."""
        blocks = self._blocks
        level = range(len(blocks))
        while True:
            for children in _in_eights(level):
                for i, child in enumerate(children):
                    blocks[child][1] = WIDTH * len(blocks) + i
                blocks.append([ONE, WIDTH * (len(blocks) + 1), children[0], children[-1]])
            if len(level := range(level.stop, len(blocks))) == 1:
                return

    def _fewest(self) -> np.ndarray:
        fewest = np.ones(self.slots)
        fewest[[partner for partner, *_, less in self._entries if less]] = 2
        return fewest

    def _lists(self) -> list[list[int]]:
        lists: list[list[int]] = [[] for _ in range(4 * self.slots)]
        for i, (partner, *_) in enumerate(self._entries):
            lists[4 * partner + ENTRIES].append(i)
            lists[4 * partner + BLOCKS].append(i // WIDTH)
        for i, (owner, *_) in enumerate(self._blocks):
            lists[4 * owner + BLOCKS].append(i)
        for slot in range(self.slots):
            level, found = set(lists[4 * slot + BLOCKS]), set[int]()
            while level:
                found |= level
                level = {self._blocks[x][1] // WIDTH for x in level} - {len(self._blocks)}
            lists[4 * slot + BLOCKS] = sorted(found)
        for slot, formula in enumerate(self.formulas, len(self.places)):
            for id in sorted(formula.names):
                lists[4 * self.places[id] + READERS].append(slot)
                lists[4 * slot + INPUTS] += [self.places[id]] * (id in self.network.index)
        return lists

    def _compiled(self) -> Program:
        """A run's array holds every slot's value, then its lowest, and then its highest."""
        varying, size = {formulas.TIME.id, *self.network.index}, self.slots
        places = dict(self.places)
        for id in varying:
            places[lowest(id)], places[highest(id)] = places[id] + size, places[id] + 2 * size
        functions: list[Iterable[tuple[int, Formula]]] = []
        for slot, formula in enumerate(self.formulas, len(self.places)):
            low, high = bounds(formula, varying)
            functions += [[(slot, formula)], [(slot + size, low), (slot + 2 * size, high)]]
        return Program(places, functions, optimised=len(functions) < 200)


def _law(r: Reaction) -> Formula | None:
    """Mass action of more than two reactants is taken as a law."""
    if r.law or r.order <= 2:
        return r.law
    return formulas.apply("*", *(formulas.name(id) - less for id, less in r.factors))


def _in_eights(items: Sequence) -> list[Sequence]:
    return [items[i : i + WIDTH] for i in range(0, max(len(items), 1), WIDTH)]
