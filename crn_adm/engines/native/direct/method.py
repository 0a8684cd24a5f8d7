"""Gillespie's direct method (J. Phys. Chem. 81:2340, 1977), whose cost barely grows with size."""

import numpy as np

from crn_adm.engines.native.direct import kernel
from crn_adm.engines.native.direct.layout import tabulate
from crn_adm.engines.native.stretch import Stretch
from crn_adm.engines.vectors import aligned_zeros
from crn_adm.network import Network

LANES = 8

_NO_ARRIVALS = kernel.Arrivals(np.empty((0, 2)), np.zeros(1, np.int64), np.empty((0, 3), np.int64))


class Direct:
    def __init__(self, network: Network) -> None:
        self.tables = tabulate(network)

    def advance(
        self,
        stretch: Stretch,
        seed: np.random.SeedSequence,
        arrivals: kernel.Arrivals = _NO_ARRIVALS,
    ) -> int:
        """Add to the results. Returns the number of events, or a negative status."""
        runs, (first, last) = len(stretch.counts), stretch.readings()
        ensemble = kernel.Ensemble(
            starts=stretch.counts,
            rates=stretch.rates,
            seeds=seed.generate_state(4 * runs, np.uint64).reshape(-1, 4),
            times=np.append(stretch.times[first:last], stretch.edges[-1]),
            observe=stretch.observe,
            switch_times=stretch.edges[:-1],
            switch_species=stretch.scheduled,
            switch_counts=stretch.levels,
            arrivals=arrivals,
            results=stretch.results,
            first_result=first,
        )
        count = min(LANES, runs)
        lanes = kernel.Lanes(
            floats=aligned_zeros(count * self.tables.size),
            random=np.zeros(4 * count, dtype=np.uint64),
            progress=np.zeros((count, 4), dtype=np.int64),
            choice=np.zeros(count, dtype=np.uint64),
        )
        return kernel.simulate(self.tables, ensemble, lanes, stretch.cancelled)
