"""Chooses a plan for each stretch, and gives the kernels their memory."""

import threading
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from crn_adm.engines import variates
from crn_adm.engines.base import Job
from crn_adm.engines.native.layered import activity, layers, packing, windows
from crn_adm.engines.native.layered.blocks import TASK
from crn_adm.engines.native.layered.inbox import MAX_DIGIT
from crn_adm.engines.native.layered.logs import BATCH, FULL, STIFF, Work
from crn_adm.engines.native.layered.plan import Layout, Plan
from crn_adm.engines.native.layered.stepper import LANES, MAX_SPECIES, RATES
from crn_adm.engines.native.stretch import MAX_PIECES, Stretch
from crn_adm.engines.vectors import aligned_zeros
from crn_adm.errors import CrnAdmError
from crn_adm.network import Network

# In reactions. A stepper visits them all at every step, so large blocks need the other method.
TOO_SMALL_TO_SPLIT = 8
MAX_BLOCK = 96
MAX_LONE_BLOCK = 32  # when there are too few runs to fill the lanes, and nothing else to gain on
MAX_COEFFICIENT = 2**32
MAX_LITTER = 1000  # of walking molecules from one event, since each costs a draw

CHUNK, CHUNK_WITHOUT_LOGS = 16, 256  # runs that go through the stages together
BUDGET, FIRST_ARENA, MAX_ARENA = 2**21, 2**23, 2**28  # in floats


class _Choice(NamedTuple):
    name: str
    plan: Plan
    cycles: list[tuple[np.ndarray, int]]  # each one's supply, and the molecules that it needs


class _Memory(threading.local):
    """Kept from job to job, because fresh memory is slow to touch."""

    def __init__(self) -> None:
        self.arena = np.empty(FIRST_ARENA)
        self.rows = aligned_zeros(RATES + MAX_BLOCK * LANES)
        self.batch = aligned_zeros(4 * BATCH).reshape(4, -1)
        self.which = aligned_zeros(BATCH + packing.WIDTH).view(np.int64)
        self.tasks = np.zeros(LANES, TASK)
        self.digits = np.zeros((2, 2**MAX_DIGIT + 16), dtype=np.uint32)


_MEMORY = _Memory()


class Layered:
    def __init__(self, network: Network) -> None:
        self.network, self.wiring = network, activity.wire(network)
        self.plan = lru_cache(256)(self._plan)

    def _plan(self, states: bytes, runs: int, cycles_walk: bool) -> _Choice | None:
        state = dict(zip(self.network.index, states, strict=True))
        constants = {s for s in state if state[s] != activity.CHANGING}
        reactions = [
            r
            for r in self.network.reactions
            if r.change
            and constants.isdisjoint(r.change)
            and all(state[s] != activity.ABSENT for s, _ in r.reactants)
        ]
        parts = layers.split(reactions, constants, cycles_walk)
        if 0 < len(reactions) <= TOO_SMALL_TO_SPLIT:
            parts = [layers.as_one_block(reactions, constants)]
        whole = len(parts) == 1 and not parts[0].walks
        if not _within_limits(parts, MAX_LONE_BLOCK if whole and runs < LANES else MAX_BLOCK):
            return None
        stepping = {s for s in state if state[s] == activity.STEPPING}
        plan = Layout(self.network, constants, stepping).plan(parts, runs)
        cycles = [
            (np.array([self.network.index[s] for s in x.supply]), len(x.reactions))
            for x in parts
            if x.supply
        ]
        return _Choice("direct" if whole else "layered", plan, cycles)

    def _choose(self, stretch: Stretch) -> _Choice | None:
        counts, states = stretch.counts, np.empty(len(self.network.species), dtype=np.uint8)
        activity.classify(self.wiring, counts, stretch.scheduled, stretch.levels, states)
        key = states.tobytes(), min(len(counts), LANES)
        choice = self.plan(*key, True)
        # Each round of a cycle visits all its reactions, which only a crowd repays.
        if choice and any(counts[:, x].sum() < crowd * len(counts) for x, crowd in choice.cycles):
            return self.plan(*key, False)
        return choice

    def work(self, job: Job, observe: np.ndarray) -> Work:
        """For all the stretches of one job."""
        memory, columns = _MEMORY, np.full(len(self.network.species), -1)
        columns[observe] = np.arange(len(observe))
        runs, reactions = min(job.runs, CHUNK_WITHOUT_LOGS), len(self.network.reactions)
        pieces = min(len(job.schedule.times), MAX_PIECES) if job.schedule else 1
        return Work(
            arena=memory.arena,
            tally=np.empty(3, dtype=np.int64),
            columns=columns,
            heads=np.empty((runs, reactions), dtype=np.int64),
            fired=np.empty((runs, reactions), dtype=np.int64),
            rates=np.empty((runs, pieces, reactions)),
            generator=variates.generator(job.seed),
            exponentials=variates.exponentials().address,
            uniforms=variates.uniforms().address,
            batch=memory.batch,
            which=memory.which,
            seen=np.empty(len(self.wiring.species), dtype=np.int64),
            rows=memory.rows,
            words=memory.rows.view(np.int64),
            tasks=memory.tasks,
            digits=memory.digits,
        )

    def advance(self, stretch: Stretch, work: Work) -> tuple[str, int] | None:
        """The method's name and its number of events, or None if this is no work for it."""
        if not (choice := self._choose(stretch)):
            return None
        (name, plan, _), starts, random = choice, stretch.counts.copy(), work.generator.copy()
        chunk = CHUNK if name == "layered" else CHUNK_WITHOUT_LOGS
        while True:
            events = windows.advance(plan, stretch, work, chunk, BUDGET)
            if events not in (FULL, STIFF):
                return name, events
            # Go again on the same random numbers, since fresh ones would favour quiet runs.
            stretch.counts[:], work.generator[:] = starts, random
            if events == STIFF:
                return None
            if len(work.arena) >= MAX_ARENA:
                raise CrnAdmError(
                    "This network fires too many reactions in one sudden burst for the native "
                    "engine's memory. Use --engine gillespy2."
                )
            work = work._replace(arena=np.empty(min(4 * len(work.arena), MAX_ARENA)))


def _within_limits(parts: list[layers.Part], block_size: int) -> bool:
    blocks = (x for x in parts if not x.walks)
    walkers = {s for x in parts if x.walks for s in x.species}
    changes = (change for x in parts for r in x.reactions for change in r.change.items())
    return all(
        len(x.reactions) <= block_size and len(x.species) <= MAX_SPECIES for x in blocks
    ) and all(n <= (MAX_LITTER if s in walkers else MAX_COEFFICIENT) for s, n in changes)
