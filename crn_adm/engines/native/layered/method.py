"""Chooses a plan for each stretch, and gives the kernels their memory."""

import threading
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from crn_adm.engines import variates
from crn_adm.engines.base import Job
from crn_adm.engines.native.layered import activity, handover, layers, packing, windows
from crn_adm.engines.native.layered.blocks import TASK
from crn_adm.engines.native.layered.inbox import MAX_DIGIT
from crn_adm.engines.native.layered.logs import BATCH, EVENTS, FULL, STIFF, UNFINISHED, USED, Work
from crn_adm.engines.native.layered.plan import Layout, Plan, in_stages
from crn_adm.engines.native.layered.stepper import LANES, MAX_SPECIES, RATES, STEPS
from crn_adm.engines.native.stretch import MAX_PIECES, Stretch
from crn_adm.engines.vectors import aligned_zeros
from crn_adm.network import Network

# In reactions. A stepper visits them all at every step, so large blocks need the other method.
TOO_SMALL_TO_SPLIT = 8
MAX_BLOCK = 96
MAX_LONE_BLOCK = 32  # when there are too few runs to fill the lanes, and nothing else to gain on
MAX_STAGES = 200  # since each may need a stepper of its own, whose code takes about 1 MB
MAX_COEFFICIENT = 2**32
MAX_OFFSPRING = 1000  # of walking molecules from one event, since each costs a draw

CHUNK, CHUNK_WITHOUT_LOGS = 16, 256  # runs that go through the stages together
BUDGET, CAPACITY = (
    2**21,
    2**23,
)  # the logged times that a window aims for, and may take
MAX_TABLES = 2**24  # numbers, in the tables that have a row for each run of a chunk


class _Choice(NamedTuple):
    name: str
    plan: Plan
    cycles: list[tuple[np.ndarray, int]]  # each one's supply, and the molecules that it needs
    constants: frozenset[str]


class _Memory(threading.local):
    """Kept from job to job, because fresh memory is slow to touch."""

    def __init__(self) -> None:
        # Only what is touched takes memory. The margin is for the steps that lanes have yet to log.
        self.arena = np.empty(3 * CAPACITY + 16 * STEPS * LANES)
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
        self.direct = lru_cache(8)(partial(handover.with_source, network))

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
        if layers.largest_block_at_least(reactions, constants) > MAX_BLOCK:
            return None
        parts = layers.split(reactions, constants, cycles_walk)
        if 0 < len(reactions) <= TOO_SMALL_TO_SPLIT:
            parts = [layers.as_one_block(reactions, constants)]
        whole = len(parts) == 1 and not parts[0].walks
        if not _within_limits(parts, MAX_LONE_BLOCK if whole and runs < LANES else MAX_BLOCK):
            return None
        if len(stages := in_stages(parts, constants)) > MAX_STAGES:
            return None
        stepping = {s for s in state if state[s] == activity.STEPPING}
        plan = Layout(self.network, constants, stepping).plan(stages, runs)
        cycles = [
            (np.array([self.network.index[s] for s in x.supply]), len(x.reactions))
            for x in parts
            if x.supply
        ]
        return _Choice("direct" if whole else "layered", plan, cycles, frozenset(constants))

    def _choose(
        self, counts: np.ndarray, scheduled: np.ndarray, levels: np.ndarray
    ) -> _Choice | None:
        states = np.empty(len(self.network.species), dtype=np.uint8)
        activity.classify(self.wiring, counts, scheduled, levels, states)
        key = states.tobytes(), min(len(counts), LANES)
        choice = self.plan(*key, True)
        # Each round of a cycle visits all its reactions, which only a crowd repays.
        if choice and any(counts[:, x].sum() < crowd * len(counts) for x, crowd in choice.cycles):
            return self.plan(*key, False)
        return choice

    def name_for(self, counts: np.ndarray) -> str | None:
        """The method that it would use from these starts with no inputs, if it would use any."""
        none = np.zeros((1, 0), dtype=np.int64)
        choice = self._choose(counts, none[0], none)
        return choice and choice.name

    def work(self, job: Job, observe: np.ndarray) -> Work:
        """For all the stretches of one job."""
        memory, columns = _MEMORY, np.full(len(self.network.species), -1)
        columns[observe] = np.arange(len(observe))
        species, reactions = len(self.network.species), len(self.network.reactions)
        feeds = len(self.wiring.species)  # at most
        pieces = min(len(job.schedule.times), MAX_PIECES) if job.schedule else 1
        row = (pieces + 4) * reactions + feeds + species
        runs = min(job.runs, CHUNK_WITHOUT_LOGS, MAX_TABLES // (row + 1) + 1)
        return Work(
            arena=memory.arena,
            capacity=CAPACITY,
            counters=np.empty(3, dtype=np.int64),
            columns=columns,
            heads=np.empty((runs, reactions), dtype=np.int64),
            fired=np.empty((runs, reactions), dtype=np.int64),
            rates=np.empty((runs, pieces, reactions)),
            generator=variates.generator(job.seed),
            exponentials=variates.exponentials().address,
            uniforms=variates.uniforms().address,
            batch=memory.batch,
            which=memory.which,
            expected=np.empty(reactions),
            unfinished=np.empty(runs, dtype=bool),
            seen=np.empty((runs, feeds), dtype=np.int64),
            reached=np.empty((runs, reactions)),
            unread=np.empty((runs, reactions), dtype=np.int64),
            stock=np.empty((runs, species), dtype=np.int64),
            rows=memory.rows,
            words=memory.rows.view(np.int64),
            tasks=memory.tasks,
            digits=memory.digits,
        )

    def advance(self, stretch: Stretch, work: Work) -> tuple[set[str], int] | None:
        """The methods' names and their number of events, or None if this is no work for it."""
        if not (choice := self._choose(stretch.counts, stretch.scheduled, stretch.levels)):
            return None
        plan, names, starts = choice.plan, {choice.name}, stretch.counts.copy()
        chunk = min(CHUNK if choice.name == "layered" else CHUNK_WITHOUT_LOGS, len(work.heads))
        place, work.counters[:] = np.array([(0, np.nan, np.nan)], windows.PLACE), 0
        while (status := windows.advance(plan, stretch, work, place, chunk, BUDGET)) == UNFINISHED:
            names.add("direct")
            direct, (first, start, end) = self.direct(choice.constants), place.item()
            for slot in np.flatnonzero(work.unfinished[: min(chunk, len(starts) - first)]).tolist():
                rest = stretch.part(first + slot, start, end)
                if (events := handover.finish(direct, plan, rest, work, slot)) < 0:
                    return names, events
                work.counters[EVENTS] += events
                work.counters[USED] += events  # so that the next window is shorter
        # Starting afresh is fair only because STIFF follows from the starting counts alone, and
        # FULL has a chance below 1e-21.
        if status in (FULL, STIFF):
            stretch.counts[:], stretch.results[:, slice(*stretch.readings())] = starts, 0
            return None
        return names, status or int(work.counters[EVENTS])


def _within_limits(parts: list[layers.Part], block_size: int) -> bool:
    blocks = (x for x in parts if not x.walks)
    walkers = {s for x in parts if x.walks for s in x.species}
    changes = (change for x in parts for r in x.reactions for change in r.change.items())
    return all(
        len(x.reactions) <= block_size and len(x.species) <= MAX_SPECIES for x in blocks
    ) and all(n <= (MAX_OFFSPRING if s in walkers else MAX_COEFFICIENT) for s, n in changes)
