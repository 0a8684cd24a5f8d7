"""Gillespie's direct method (J. Phys. Chem. 81:2340, 1977), whose cost barely grows with size."""

import numpy as np

from crn_adm.engines.native.direct import kernel
from crn_adm.engines.native.direct.layout import tabulate
from crn_adm.engines.native.stretch import Stretch
from crn_adm.engines.vectors import aligned_zeros
from crn_adm.network import Network

LANES = 8


class Direct:
    def __init__(self, network: Network) -> None:
        self.tables = tabulate(network)

    def advance(self, stretch: Stretch, seed: np.random.SeedSequence) -> int:
        """Returns the number of events, or a negative status."""
        runs, (start, end) = len(stretch.counts), stretch.edges[[0, -1]]
        first, last = np.searchsorted(stretch.times, [start, end])
        ensemble = kernel.Ensemble(
            starts=stretch.counts,
            rates=stretch.rates,
            seeds=seed.generate_state(4 * runs, np.uint64).reshape(-1, 4),
            times=np.append(stretch.times[first:last], end) - start,
            observe=stretch.observe,
            switch_times=stretch.edges[1:-1] - start,
            switch_species=stretch.scheduled,
            switch_counts=stretch.levels[1:],
            results=np.zeros((runs, last - first + 1, len(stretch.observe)), dtype=np.int64),
        )
        count = min(LANES, runs)
        lanes = kernel.Lanes(
            floats=aligned_zeros(count * self.tables.size),
            random=np.zeros(4 * count, dtype=np.uint64),
            progress=np.zeros((count, 3), dtype=np.int64),
            choice=np.zeros(count, dtype=np.uint64),
        )
        events = kernel.simulate(self.tables, ensemble, lanes, stretch.cancelled)
        stretch.results[:, first:last] = ensemble.results[:, :-1]
        return events
