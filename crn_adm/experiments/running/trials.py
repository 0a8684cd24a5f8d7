"""Symbols sent to fresh cells, in blocks: what `simulate` and `sample` share.

A block's size depends on the engine alone. Each has its own seeds, and blocks come back in order,
so a seed gives the same result on any number of workers.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from crn_adm.chemistry import names
from crn_adm.engines import Job
from crn_adm.experiments.running.counting import Batch
from crn_adm.experiments.running.engine_pool import EngineGetter, engine_pool
from crn_adm.experiments.running.transmission import Transmission
from crn_adm.network import Network, Species, graph
from crn_adm.receiver.compiled import Receiver, ligand_counts, read_bits, reporter_ids
from crn_adm.receiver.population import CellParameters, varying_interferers
from crn_adm.spec import ignored, unused_keys


def count_columns(receiver: Receiver) -> tuple[str, ...]:
    """What a detector has to go on: the ticks, then each report, of each kind of receptor."""
    sensor = receiver.design.sensor
    ids = (names.TICK, *map(names.report, range(sensor.bin_of_state[-1] + 1)))
    return tuple(names.of_type(id, x.own_ligand) for x in sensor.each_type for id in ids)


def with_counters(network: Network, ids: tuple[str, ...]) -> tuple[Network, tuple[str, ...]]:
    """An inert counter of all that is made of each species, which leaves the chemistry as it is."""
    counters = {id: f"{id}__made" for id in ids}
    reactions = (
        replace(
            r,
            products=r.products
            + tuple((counters[s], n) for s, n in r.change.items() if s in counters and n > 0),
        )
        for r in network.reactions
    )
    species = network.species + tuple(map(Species, counters.values()))
    return replace(network, species=species, reactions=tuple(reactions)), tuple(counters.values())


@dataclass(frozen=True, eq=False)
class Trials(Transmission):
    """Without `cells`, each symbol goes to a cell of its own."""

    counting: bool = False  # read `count_columns`, in place of the bits

    @cached_property
    def _whole(self) -> tuple[Network, tuple[str, ...]]:
        if self.counting:
            return with_counters(self.receiver.network, count_columns(self.receiver))
        return self.receiver.network, reporter_ids(self.receiver.channels)

    @cached_property
    def prediction(self) -> tuple[tuple[float, ...] | None, str | None]:
        return (None, None) if self.counting else super().prediction

    def warn_of_unused(self, *aspects: ignored.Ignored) -> None:
        model, what = self.receiver.model, "the counts" if self.counting else "a reporter"
        rule = [ignored.GIVEN_RULE] * self.counting
        unused_keys.warn_of_unused(model, *ignored.BY_HELD_RECEIVERS, *rule, *aspects)
        unused_keys.warn_of_unreached(model, *self._whole, what)

    @cached_property
    def watched(self) -> tuple[Network, tuple[str, ...]]:
        """The network to run, and what to read of it."""
        network, observe = self._whole
        # What cannot reach the reading is left out: it may be slow, or never end.
        if self.counting or self.receiver.changes or self.receiver.facts.own:
            network = graph.upstream(network, observe + self.receiver.inputs)
        return network, observe

    @contextmanager
    def running(self, jobs: int, scheduler: str | None = None) -> Iterator[Iterator[Batch]]:
        with engine_pool(self.engine, self.watched[0], jobs, scheduler) as (pool, get_engine):
            blocks = range(-(-self.total // self.engine.batch))
            yield pool.in_order(partial(self._send, get_engine), blocks)

    def _send(self, get_engine: EngineGetter, block: int) -> Batch:
        engine, size = get_engine(), self.engine.batch
        positions = np.arange(block * size, min((block + 1) * size, self.total))
        if self.patterns is not None:
            sent = self.patterns[positions % self.symbols % len(self.patterns)]
        else:
            rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(block,)))
            sent = rng.random((len(positions), self.receiver.channels)) < 0.5
        times, key = np.array([self.receiver.decision_time_s]), (block, int(positions[0]))
        counts = engine.run(self.job(*self.watched, times, positions, sent, key)).counts[:, 0]
        return Batch(
            sent, counts if self.counting else read_bits(counts), frozenset(engine.methods)
        )

    def job(
        self,
        network: Network,
        observe: tuple[str, ...],
        times: np.ndarray,
        positions: np.ndarray,
        sent: np.ndarray,
        key: tuple[int, ...],
    ) -> Job:
        """A run for each symbol, in the cell and among the interferers that it meets."""
        rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(*key, 0, 0)))
        starts, level, rates = self._interferers(len(sent), rng), np.array(self.level), None
        if spread := self.population.spread:
            cells, row = self._cells(positions, rng)
            starts |= dict(zip(self.population.varied, cells.amounts[row].T, strict=True))
            level = level * cells.level[row, None]
            if spread.rates:
                rates = cells.rates[
                    :, [self.receiver.network.rate_index[name] for name in network.rate_constants]
                ][row]
        starts |= dict(
            zip(self.receiver.inputs, ligand_counts(self.receiver, sent, level).T, strict=True)
        )
        inputs = tuple(id for id in starts if id in network.index)
        counts = np.stack([starts[id] for id in inputs], axis=1)
        seed = np.random.SeedSequence(self.seed, spawn_key=key)
        return Job(inputs, counts, times, observe, seed, rates=rates)

    def _cells(
        self, positions: np.ndarray, rng: np.random.Generator
    ) -> tuple[CellParameters, np.ndarray]:
        """Some cells, and which of them each symbol goes to."""
        if self.cells is None:
            scores = rng.standard_normal((len(positions), self.population.size))
            return self.population.cells(scores), np.arange(len(positions))
        numbers, row = np.unique(positions // self.symbols, return_inverse=True)
        return self.population.numbered(self.seed, numbers), row

    def _interferers(self, symbols: int, rng: np.random.Generator) -> dict[str, np.ndarray]:
        """The molecules of each one that varies, for each symbol."""
        network = self.receiver.network
        return {
            id: np.rint(network[id].initial * rng.lognormal(0, variation, symbols)).astype(np.int64)
            for id, variation in varying_interferers(self.receiver.design.sensor).items()
            if id in network.index
        }
