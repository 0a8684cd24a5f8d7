"""The `native` engine: an exact SSA for any mass-action network, compiled with Numba.

It wins whenever the path through time matters. Gillespie, J. Phys. Chem. 81:2340 (1977).
"""

import numpy as np

from crn_adm.engines.base import Engine, Job, Output
from crn_adm.engines.native import kernel
from crn_adm.engines.native.tables import tabulate
from crn_adm.engines.native.vectors import WIDTH
from crn_adm.errors import CrnAdmError
from crn_adm.network import Network

LANES = 8


class NativeEngine(Engine):
    name = "native"
    batch = 128

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.tables = tabulate(network)

    def run(self, job: Job) -> Output:
        schedule = job.schedule
        ensemble = kernel.Ensemble(
            starts=self.starts(job),
            rates=self.rates(job),
            seeds=job.seed.generate_state(4 * job.runs, np.uint64).reshape(-1, 4),
            times=np.array(job.times, dtype=float),
            observe=self.columns(job.observe),
            switch_times=np.array(schedule.times if schedule else [], dtype=float),
            switch_species=self.columns(schedule.species if schedule else ()),
            switch_counts=np.array(schedule.counts if schedule else [[]], np.int64, order="C"),
            results=np.zeros((job.runs, len(job.times), len(job.observe)), dtype=np.int64),
        )
        count = min(LANES, job.runs)
        lanes = kernel.Lanes(
            floats=_aligned_zeros(count * self.tables.size),
            random=np.zeros(4 * count, dtype=np.uint64),
            progress=np.zeros((count, 3), dtype=np.int64),
            choice=np.zeros(count, dtype=np.uint64),
        )
        events = kernel.simulate(self.tables, ensemble, lanes, self.cancelled)
        self.check_cancelled()
        if events == kernel.OVERFLOW:
            raise CrnAdmError("A propensity grew past 1e308. Check the rates and the amounts.")
        return Output(ensemble.results, events)


def _aligned_zeros(size: int) -> np.ndarray:
    """So that no vector straddles two cache lines."""
    buffer = np.zeros(size + WIDTH)
    start = -buffer.ctypes.data // buffer.itemsize % WIDTH
    return buffer[start : start + size]
