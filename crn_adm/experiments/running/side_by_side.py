"""Several cells' streams in one network, for an engine that runs like parts of a network at once.

A continuous cell has one filter for each ligand, which leaves most of such an engine's lanes idle.
The cells share no species, and each has its own bits, so they stay independent.
"""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from crn_adm.engines import Engine
from crn_adm.experiments.running.counting import Batch
from crn_adm.experiments.running.engine_pool import engine_pool
from crn_adm.experiments.running.playback import Playback
from crn_adm.experiments.running.transmission import Transmission
from crn_adm.formats import renaming
from crn_adm.network import Network, Schedule
from crn_adm.receiver.compiled import read_bits, reporter_ids
from crn_adm.receiver.schedule import read_times

SYMBOLS_AT_A_TIME = 16
WARM_UPS = 25  # that each cell's share of the symbols should be as long as, to be a long stream


def _numbered(id: str, copy: int) -> str:
    return f"cell{copy}_{id}"


def copied(network: Network, copies: int) -> Network:
    """Its species and its constants come copy after copy."""
    ids = renaming.ids_in(network) - dict(network.compartments).keys() | network.recorded.keys()
    each = [renaming.renamed(network, {id: _numbered(id, i) for id in ids}) for i in range(copies)]
    parts = ("species", "reactions", "parameters", "events")
    joined: Any = {part: tuple(x for copy in each for x in getattr(copy, part)) for part in parts}
    return replace(each[0], derived=(), read_outs=(), **joined)


@dataclass(frozen=True, eq=False)
class _Group(Playback):
    """Stands for some cells, from the one that is named onwards, as if they were one."""

    copies: int = 1

    def start(self, cell: int) -> tuple[np.ndarray, np.ndarray | None]:
        states, rates = zip(*map(super().start, range(cell, cell + self.copies)), strict=True)
        return np.concatenate(states), None if rates[0] is None else np.hstack(rates)

    def batches(self, engine: Engine, first: int, at_a_time: int | None) -> Iterator[list[Batch]]:
        """One for each cell: of so many symbols, or else of all."""
        frames = [self.frame(first + i) for i in range(self.copies)]
        each = [self.inputs(first + i, frame) for i, frame in enumerate(frames)]
        ids = (_numbered(id, i) for i, x in enumerate(each) for id in x.species)
        inputs = Schedule(tuple(ids), each[0].times, np.hstack([x.counts for x in each]))
        index, size = self.receiver.network.index, len(frames[0].symbols)
        reporters = [index[id] for id in reporter_ids(self.receiver.channels)]
        states = self.states(engine, first, inputs, read_times(self.receiver, size))
        for start in range(0, size, at_a_time or size):
            counts = np.array([*islice(states, at_a_time)]).reshape(-1, self.copies, len(index))
            rows, decided = slice(start, start + len(counts)), read_bits(counts[..., reporters])
            counted, methods = ~frames[0].is_overhead[rows], frozenset(engine.methods)
            yield [
                Batch(x.symbols[rows][counted], decided[counted, i], methods)
                for i, x in enumerate(frames)
            ]


@dataclass(frozen=True, eq=False)
class SideBySide(Transmission):
    """Without `cells`, the symbols are shared among a few cells that are alike."""

    @cached_property
    def copies(self) -> int:
        lanes = self.engine.lanes if self.receiver.design.filters else 1
        filled = lanes // math.gcd(lanes, len(self.receiver.model.ligands))
        long_enough = self.symbols // (WARM_UPS * self.receiver.kind.warm_up + 1) + 1
        return min(filled, self.cells or long_enough)

    @contextmanager
    def running(self, jobs: int, scheduler: str | None = None) -> Iterator[Iterable[Batch]]:
        each = self.symbols if self.cells else -(-self.symbols // self.copies)
        group = _Group(self.receiver, self.engine, each, self.seed, copies=self.copies)

        def batches(engine: Engine) -> Iterator[Batch]:
            left = self.total
            for first in range(0, self.cells or 1, self.copies):
                for some in group.batches(engine, first, None if self.cells else SYMBOLS_AT_A_TIME):
                    for x in some:
                        yield x._replace(sent=x.sent[:left], decided=x.decided[:left])
                        left = max(left - len(x.sent), 0)

        network = copied(self.receiver.network, self.copies)
        with engine_pool(self.engine, network, 1, None) as (pool, get_engine):
            # In another thread, so that Ctrl-C is heard.
            pieces = batches(get_engine())
            yield iter(lambda: pool.executor.submit(next, pieces, None).result(), None)
