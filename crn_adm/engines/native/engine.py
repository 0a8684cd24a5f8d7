"""The `native` engine: exact simulation of any network, by the method that suits it.

It wins whenever the path through time matters. Each stretch of a job goes by the layered method if
the reactions that are on in it allow, and otherwise by the direct method. The rejection method
takes rate laws and events, and any job with no inputs that the layered method would not take.
"""

from functools import cached_property

import numpy as np
from numba import config

from crn_adm.engines import faults
from crn_adm.engines.base import Engine, Job, Output
from crn_adm.engines.native import lone
from crn_adm.engines.native.direct.method import Direct
from crn_adm.engines.native.layered.method import Layered
from crn_adm.engines.native.layered.stepper import LANES
from crn_adm.engines.native.rejection.method import Rejection
from crn_adm.engines.native.stretch import OVERFLOW, Stretch, cut
from crn_adm.network import Network

_MAX_EXACT = 2**53
FEWEST_TO_SHARE = 3  # runs, for which sharing vectors is the faster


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
    def why_not(cls, network: Network) -> str | None:
        return None

    @classmethod
    def seconds_per_event(cls, network: Network) -> float:
        return 5e-8 if network.beyond_mass_action else 1.5e-8

    def __init__(self, network: Network, layered: bool = True) -> None:
        super().__init__(network)
        self.may_layer = layered
        self._changing = np.array([s not in network.constants for s in network.index], dtype=bool)

    @cached_property
    def direct(self) -> Direct:
        return Direct(self.network)

    @cached_property
    def layered(self) -> Layered:
        return Layered(self.network)

    @cached_property
    def rejection(self) -> Rejection:
        return Rejection(self.network)

    @cached_property
    def alone(self) -> lone.Lone:
        return lone.Lone(self.network)

    def run(self, job: Job) -> Output:
        if self.network.beyond_mass_action:
            return self.by_rejection(job)
        if job.schedule or not (self.may_layer and job.runs):
            return self.by_stretches(job)
        if not (method := self.layered.name_for(self.starts(job))):
            return self.by_rejection(job)
        is_alone = job.runs < FEWEST_TO_SHARE and method == "direct" and lone.suits(self.network)
        return self.by_stretches(job, is_alone=is_alone)

    def by_rejection(self, job: Job) -> Output:
        self.methods.add("rejection")
        return self.rejection.run(job, self.starts(job), self.rates(job), self.cancelled)

    def by_stretches(self, job: Job, *, is_alone: bool = False) -> Output:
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
            done: tuple[set[str], int] | None = None
            if is_alone:
                done = {"direct"}, self.alone.advance(part, job.seed)
            elif self.may_layer:
                done = self.layered.advance(part, work)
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
            raise faults.overflow()
        too_many = counts.view(np.uint64) > _MAX_EXACT
        if too_many.any() and too_many[:, self._changing].any():
            raise faults.too_many()


def _child(seed: np.random.SeedSequence, index: int) -> np.random.SeedSequence:
    """Unlike `spawn`, this leaves the job's own seed as it was."""
    return np.random.SeedSequence(seed.entropy, spawn_key=(*seed.spawn_key, index))
