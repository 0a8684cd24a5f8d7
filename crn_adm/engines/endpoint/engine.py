"""The `endpoint` engine: the network's final state, drawn from its exact law, with no events.

It gives the long-time limit, and wins when only the outcome matters. It applies to a first-order
part with constant catalysts that feeds a part with one possible end, and it proves both from the
reactions alone.
"""

from functools import cache

import networkx as nx
import numpy as np

from crn_adm.engines.base import Engine, Job, Output
from crn_adm.engines.endpoint.branching import Branching
from crn_adm.engines.endpoint.confluence import Confluent, refusal
from crn_adm.network import Network, Reaction


class EndpointEngine(Engine):
    name = "endpoint"
    batch = 16_384

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.parts = cache(self._parts)
        self.branching = cache(
            lambda on, inputs: Branching(network, self.parts(on)[0], inputs, network.rates)
        )
        self.on = tuple(rate > 0 for rate in network.rates.values())
        self.branching(self.on, ())  # refuse now, if it is going to

    def _parts(self, on: tuple[bool, ...]) -> tuple[list[Reaction], Confluent]:
        first, second = _two_parts(self.network, dict(zip(self.network.rates, on, strict=True)))
        return first, Confluent(self.network, second)

    def run(self, job: Job) -> Output:
        if job.schedule is not None:
            raise refusal("its inputs change over time")
        if len(job.times) > 1:
            raise refusal("a time course was asked for")
        self.check_cancelled()
        counts = np.zeros((len(self.network.species), job.runs), dtype=np.int64)
        for row, species in zip(counts, self.network.species, strict=True):
            if species.initial:
                row[:] = species.initial
        counts[self.columns(job.inputs)] = job.counts.T
        inputs = tuple(
            id
            for id in job.inputs
            if self.network[id].initial or counts[self.network.index[id]].any()
        )
        rng = np.random.default_rng(job.seed)
        if job.rates is None:
            self.branching(self.on, inputs).finish(counts, rng)
            self.parts(self.on)[1].finish(counts)
        else:
            self._finish_cells(counts, inputs, self.rates(job), rng)
        return Output(counts[self.columns(job.observe)].T[:, None])

    def _finish_cells(
        self,
        counts: np.ndarray,
        inputs: tuple[str, ...],
        rates: np.ndarray,
        rng: np.random.Generator,
    ) -> None:
        """Runs go together if the same reactions are on, because the proof depends on those."""
        waiting = np.ones(len(rates), dtype=bool)
        while waiting.any():
            on = rates[waiting.argmax()] > 0
            same = ((rates > 0) == on).all(1)
            runs = slice(None) if same.all() else same
            first, confluent = self.parts(tuple(on))
            values = dict(zip(self.network.rates, rates[runs].T.copy(), strict=True))
            part = counts[:, runs]
            Branching(self.network, first, inputs, values).finish(part, rng)
            confluent.finish(part)
            counts[:, runs] = part
            waiting &= ~same


def _two_parts(network: Network, on: dict[str, bool]) -> tuple[list[Reaction], list[Reaction]]:
    """The second part is whatever two changing molecules meet in, and all that lies downstream."""
    active = [r for r in network.reactions if on[r.rate.name] and r.change]
    changing = {
        r.id: [s for s, n in r.reactants if s not in network.constants for _ in range(n)]
        for r in active
    }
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
