"""Playing a stream's pulses and control signals to each cell, in one unbroken trajectory."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import NamedTuple

import numpy as np

from crn_adm.engines import Engine, Job
from crn_adm.experiments.running.counting import Batch
from crn_adm.experiments.running.engine_pool import EngineGetter, engine_pool
from crn_adm.experiments.running.transmission import Transmission
from crn_adm.kinds.base import Frame
from crn_adm.network import Schedule
from crn_adm.receiver.compiled import read_bits, reporter_ids
from crn_adm.receiver.schedule import STEPS, read_times, schedule, with_interferers

RECORDED_SYMBOLS, EYE_SYMBOLS = 6, 100  # from the start, or else after a warm-up
_PERIODS_PER_JOB = 4


class Readings(NamedTuple):
    """Some symbols in a row of one cell's frame, pilots included."""

    cell: int
    rows: slice  # of the frame
    frame: Frame  # those rows
    decided: np.ndarray
    molecules: np.ndarray  # in the cell, at each reading
    methods: frozenset[str]  # that the engine picked
    # Of the first cell only: every species at each reading, and through its first few symbols.
    states: list[np.ndarray]
    recorded: dict[float, np.ndarray]


@dataclass(frozen=True, eq=False)
class Playback(Transmission):
    """Each cell, numbered from 0, gets a stream of its own."""

    steps: int = STEPS

    @property
    def recorded(self) -> int:
        """The symbols through which every species of the first cell is kept."""
        warm_up = self.receiver.kind.warm_up
        return warm_up + EYE_SYMBOLS if warm_up else RECORDED_SYMBOLS

    def frame(self, cell: int) -> Frame:
        shape = (self.symbols, self.receiver.channels)
        if self.patterns is not None:
            return self.receiver.kind.framed(np.resize(self.patterns, shape))
        return self.receiver.kind.framed(
            np.random.default_rng([self.seed, cell]).random(shape) < 0.5
        )

    @contextmanager
    def running(
        self,
        jobs: int,
        scheduler: str | None = None,
        watch: Callable[[Readings], None] = lambda _: None,
    ) -> Iterator[Iterable[Batch]]:
        """`watch` sees all the readings, and the batches hold the payload's."""

        def payload(readings: Readings) -> Batch:
            watch(readings)
            counted = ~readings.frame.is_overhead
            return Batch(
                readings.frame.symbols[counted], readings.decided[counted], readings.methods
            )

        address = scheduler if self.cells else None
        with engine_pool(self.engine, self.receiver.network, jobs, address) as (pool, get_engine):
            if self.cells:
                yield map(
                    payload, pool.in_order(partial(self._whole, get_engine), range(self.cells))
                )
                return
            # A few symbols at a time and in another thread, so that Ctrl-C keeps what was read.
            pieces = self.play(get_engine(), 0, max(self.engine.batch // 8, 1))
            yield map(
                payload, iter(lambda: pool.executor.submit(next, pieces, None).result(), None)
            )

    def _whole(self, get_engine: EngineGetter, cell: int) -> Readings:
        return next(self.play(get_engine(), cell))

    def play(self, engine: Engine, cell: int, at_a_time: int | None = None) -> Iterator[Readings]:
        """One cell's readings: `at_a_time` symbols each, or else all together."""
        network, frame = self.receiver.network, self.frame(cell)
        inputs, reads = self.inputs(cell, frame), read_times(self.receiver, len(frame.symbols))
        until = reads[: self.recorded][-1] + self.receiver.kind.period_s / 2 if cell == 0 else 0
        times = np.union1d(
            reads, inputs.times[(inputs.times < until) & (inputs.times <= reads[-1])]
        )
        reporters = [network.index[id] for id in reporter_ids(self.receiver.channels)]
        in_cell = np.array([not s.held for s in network.species])

        first, states, recorded = 0, list[np.ndarray](), {}
        for time, state in zip(times, self.states(engine, cell, inputs, times), strict=True):
            if time < until:
                recorded[time] = state
            if time == reads[first + len(states)]:
                states.append(state)
            if len(states) == at_a_time or time == reads[-1]:
                rows, counts = slice(first, first + len(states)), np.array(states)
                yield Readings(
                    cell,
                    rows,
                    Frame(frame.symbols[rows], frame.is_overhead[rows]),
                    read_bits(counts[:, reporters]),
                    counts @ in_cell,
                    frozenset(engine.methods),
                    states if cell == 0 else [],
                    recorded,
                )
                first, states, recorded = rows.stop, [], {}

    def inputs(self, cell: int, frame: Frame, rest: int = 1) -> Schedule:
        """At the level that this cell meets, and among its interferers."""
        level = self.level * self.population.numbered(self.seed, [cell]).level[0]
        inputs = schedule(self.receiver, frame, level, self.steps, rest)
        return with_interferers(self.receiver, inputs, np.random.default_rng([self.seed, cell, 1]))

    def start(self, cell: int) -> tuple[np.ndarray, np.ndarray | None]:
        """Its amounts and, if cells differ in them, a row of its rates."""
        network, drawn = self.receiver.network, self.population.numbered(self.seed, [cell])
        state = np.array([s.initial for s in network.species])
        state[[network.index[id] for id in self.population.varied]] = drawn.amounts[0]
        return state, drawn.rates if self.population.spread.rates else None

    def states(
        self, engine: Engine, cell: int, inputs: Schedule, times: np.ndarray
    ) -> Iterator[np.ndarray]:
        """Every species at each of the times. Each job starts where the last one ended."""
        state, rates = self.start(cell)
        species, span = tuple(engine.network.index), _PERIODS_PER_JOB * self.receiver.kind.period_s
        if engine.network.needs_clock:  # whose state is more than its counts, so it takes one job
            span = 2 * times[-1]
        for index in count():
            start, end = index * span, (index + 1) * span
            wanted = times[slice(*np.searchsorted(times, [start, end]))] - start
            stops = np.union1d(wanted, [end - start] if end <= times[-1] else [])
            if not len(stops):
                return
            key = np.random.SeedSequence([self.seed, cell], spawn_key=(index,))
            job = Job(species, state[None], stops, species, key, inputs.between(start, end), rates)
            states = engine.run(job).counts[0]
            yield from states[: len(wanted)]
            state = states[-1]
