"""The `endpoint` engine: the network's final state, drawn from its exact law, with no events.

It gives the long-time limit, and wins when only the outcome matters. It applies to a first-order
part with constant catalysts that feeds a part with one possible end, and it proves both from the
reactions alone.
"""

from functools import lru_cache

import networkx as nx
import numpy as np

from crn_adm.engines.base import Engine, Job, Lengths, Output
from crn_adm.engines.endpoint.branching import Branching
from crn_adm.engines.endpoint.confluence import Confluent, Counts, refusal
from crn_adm.network import Network, Reaction


class EndpointEngine(Engine):
    name = "endpoint"
    batch = 16_384
    lengths = Lengths(usual=100_000, cap=100_000_000, per_cell=1_000)
    follows_time = False
    advantage = "gives the exact long-time limit, hundreds of times faster than any other"

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.parts, self.branching = lru_cache(32)(self._parts), lru_cache(32)(self._branching)
        self.methods.add("final state")
        # Refuse now, if it is going to.
        self.branching(tuple(rate > 0 for rate in network.rate_constants.values()), ())

    def _parts(self, on: tuple[bool, ...]) -> tuple[list[Reaction], Confluent]:
        first, second = _two_parts(
            self.network, dict(zip(self.network.rate_constants, on, strict=True))
        )
        return first, Confluent(second)

    def _branching(self, on: tuple[bool, ...], inputs: tuple[str, ...]) -> Branching:
        return Branching(self.network, self.parts(on)[0], inputs)

    def run(self, job: Job) -> Output:
        if job.schedule is not None:
            raise refusal("its inputs change over time")
        if len(job.times) > 1:
            raise refusal("a time course was asked for")
        self.check_cancelled()
        rng, rates = np.random.default_rng(job.seed), self.rates(job)
        # Neighbouring runs with the same rates are one cell.
        firsts = np.flatnonzero(np.r_[True, (rates[1:] != rates[:-1]).any(1)][: job.runs])
        rates, repeats = rates[firsts], np.diff(firsts, append=job.runs)
        results = np.empty((len(job.observe), job.runs), dtype=np.int64)
        # Cells go together if the same reactions are on, because the proof depends on those.
        waiting = np.ones(len(rates), dtype=bool)
        while waiting.any():
            on = rates[waiting.argmax()] > 0
            cells = ((rates > 0) == on).all(1)
            runs = slice(None) if cells.all() else cells.repeat(repeats)
            counts, inputs = self._start(job.inputs, job.counts[runs])
            self.branching(tuple(on), inputs).finish(counts, rates[cells], repeats[cells], rng)
            self.parts(tuple(on))[1].finish(counts)
            for row, id in zip(results, job.observe, strict=True):
                row[runs] = counts[id]
            waiting &= ~cells
        return Output(results.T[:, None])

    def _start(self, ids: tuple[str, ...], given: np.ndarray) -> tuple[Counts, tuple[str, ...]]:
        """The counts, and those of the inputs that are not simply absent."""
        counts = Counts(len(given))
        for species in self.network.species:
            if species.initial:
                counts[species.id] = np.full(len(given), species.initial)
        rows = dict(zip(ids, np.array(given.T, np.int64, order="C"), strict=True))
        inputs = tuple(id for id in ids if self.network[id].initial or rows[id].any())
        counts.update((id, rows[id]) for id in inputs)
        return counts, inputs


def _two_parts(network: Network, on: dict[str, bool]) -> tuple[list[Reaction], list[Reaction]]:
    """The second part is whatever two changing molecules meet in, and all that lies downstream."""
    active = [r for r in network.reactions if on[r.rate.name] and r.change]
    changing = {r.id: r.reactants_except(network.constants) for r in active}
    flow = nx.DiGraph()
    flow.add_node(meetings := object())
    for r in active:
        if not changing[r.id]:
            raise refusal(f"{r.id} ({r}) never stops")
        flow.add_edges_from((s, made) for s in changing[r.id] for made in r.change)
        if len(changing[r.id]) > 1:
            flow.add_edges_from((meetings, s) for s in changing[r.id])
    second = nx.descendants(flow, meetings)
    return (
        [r for r in active if changing[r.id][0] not in second],
        [r for r in active if changing[r.id][0] in second],
    )
