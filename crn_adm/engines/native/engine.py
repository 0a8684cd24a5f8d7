"""The `native` engine: exact simulation of any mass-action network, by the method that suits it.

It wins whenever the path through time matters. Each stretch of a job goes by the layered method if
the reactions that are on in it allow, and otherwise by the direct method.
"""

from functools import cached_property

import numpy as np
from numba import config

from crn_adm.engines.base import Engine, Job, Output
from crn_adm.engines.native.direct.method import Direct
from crn_adm.engines.native.layered.method import Layered
from crn_adm.engines.native.layered.stepper import LANES
from crn_adm.engines.native.stretch import OVERFLOW, Stretch, cut
from crn_adm.errors import CrnAdmError
from crn_adm.network import Network

_MAX_EXACT = 2**53


class NativeEngine(Engine):
    name = "native"
    batch = 128
    advantage = "is over 10 times faster, and exact too"
    lanes = LANES

    @classmethod
    def why_unavailable(cls) -> str | None:
        reason = "The native engine needs Numba's compiler: unset NUMBA_DISABLE_JIT to turn it on."
        return reason if config.DISABLE_JIT else None

    @classmethod
    def seconds_per_event(cls, network: Network) -> float:
        return 1.5e-8

    def __init__(self, network: Network, layered: bool = True) -> None:
        super().__init__(network)
        self.layered, self.may_layer = Layered(network), layered
        self._changing = np.array([s not in network.constants for s in network.index], dtype=bool)

    @cached_property
    def direct(self) -> Direct:
        return Direct(self.network)

    def run(self, job: Job) -> Output:
        counts, rates, times = self.starts(job), self.rates(job), np.array(job.times, dtype=float)
        observe = self.columns(distinct := tuple(dict.fromkeys(job.observe)))
        scheduled = self.columns(job.schedule.species if job.schedule else ())
        results = np.zeros((job.runs, len(times), len(observe)), dtype=np.int64)
        events, work = 0, self.layered.work(job, observe)
        for i, (edges, levels) in enumerate(cut(job.schedule, times[-1]) if job.runs else ()):
            held = scheduled[: levels.shape[1]]
            counts[:, held] = levels[0]
            part = Stretch(
                counts, rates, edges, held, levels, times, observe, results, self.cancelled
            )
            done = self.layered.advance(part, work) if self.may_layer else None
            methods, fired = done or ({"direct"}, self.direct.advance(part, _child(job.seed, i)))
            self._check(fired, counts)
            self.methods |= methods
            events += fired
        results[:, -1] = counts[:, observe]
        if job.schedule:
            piece = np.searchsorted(job.schedule.times, times, "right") - 1
            first = np.searchsorted(piece, 0)
            columns, inputs = np.nonzero(observe[:, None] == scheduled)
            results[:, first:, columns] = job.schedule.counts[piece[first:, None], inputs]
        if len(distinct) < len(job.observe):
            results = results[:, :, [distinct.index(id) for id in job.observe]]
        return Output(results, events)

    def _check(self, status: int, counts: np.ndarray) -> None:
        self.check_cancelled()
        if status == OVERFLOW:
            raise CrnAdmError("A propensity grew past 1e308. Check the rates and the amounts.")
        too_many = counts.view(np.uint64) > _MAX_EXACT
        if too_many.any() and too_many[:, self._changing].any():
            raise CrnAdmError(
                f"A count grew past {_MAX_EXACT:,}, where single molecules are lost. Check the "
                "rates and the amounts."
            )


def _child(seed: np.random.SeedSequence, index: int) -> np.random.SeedSequence:
    """Unlike `spawn`, this leaves the job's own seed as it was."""
    return np.random.SeedSequence(seed.entropy, spawn_key=(*seed.spawn_key, index))
