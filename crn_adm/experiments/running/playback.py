"""Playing a stream's pulses and control signals to one cell, in one unbroken trajectory."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from crn_adm.chemistry import learning
from crn_adm.engines import Engine, Job
from crn_adm.experiments.running.calibration import Calibration
from crn_adm.experiments.running.engine_pool import EngineGetter
from crn_adm.network import Network, Schedule
from crn_adm.receiver.compiled import Receiver, read_bits, reporter_ids
from crn_adm.receiver.population import Population
from crn_adm.receiver.schedule import read_times, schedule, with_interferers

RECORDED_SYMBOLS = 6
_PERIODS_PER_JOB = 4


class Recording(NamedTuple):
    """Every species through the first few symbols."""

    times_s: np.ndarray
    counts: np.ndarray
    network: Network


@dataclass
class Log:
    """What one cell has read so far."""

    sent: np.ndarray
    decided: list[np.ndarray] = field(default_factory=list)
    molecules: list[int] = field(default_factory=list)  # in the cell, at each reading
    times_s: list[float] = field(default_factory=list)  # of the recording; the first cell's only
    states: list[np.ndarray] = field(default_factory=list)
    methods: frozenset[str] = frozenset()  # that the engine picked
    # With pilots, which the lists above leave out. These have an entry for every symbol.
    wrong_bits: list[int] = field(default_factory=list)
    stores: list[np.ndarray] = field(default_factory=list)  # the first cell's only


@dataclass(frozen=True, eq=False)
class Playback:
    """Each cell, numbered from 0, has its own random symbols unless `patterns` are given."""

    receiver: Receiver
    symbols: int
    patterns: np.ndarray | None
    seed: int
    level: float
    steps: int

    @cached_property
    def population(self) -> Population:
        return Population(self.receiver.network, self.receiver.facts.spread)

    @cached_property
    def is_pilot(self) -> np.ndarray:
        return self.receiver.kind.framed(self.blank_log(0).sent).is_pilot

    @cached_property
    def stores(self) -> dict[str, dict[str, int]]:
        plan = self.receiver.design.learning
        return learning.stores(plan) if plan else {}

    @cached_property
    def _store_signs(self) -> np.ndarray:
        ids = self.receiver.network.index
        return np.array([[signs.get(id, 0) for id in ids] for signs in self.stores.values()])

    def blank_log(self, cell: int) -> Log:
        shape = (self.symbols, self.receiver.model.channels)
        if self.patterns is not None:
            return Log(np.resize(self.patterns, shape))
        return Log(np.random.default_rng([self.seed, cell]).random(shape) < 0.5)

    def play(
        self,
        engine: EngineGetter,
        cell: int,
        log: Log | None = None,
        on_reading: Callable[[int], None] | None = None,
    ) -> Log:
        """The log fills as it goes, so that one who holds it keeps what was finished."""
        receiver, log = self.receiver, log or self.blank_log(cell)
        network, cycle, drawn = (
            receiver.network,
            receiver.kind,
            self.population.numbered(self.seed, [cell]),
        )
        inputs = schedule(
            receiver, receiver.kind.framed(log.sent), self.level * drawn.level[0], self.steps
        )
        inputs = with_interferers(receiver, inputs, np.random.default_rng([self.seed, cell, 1]))

        frame = receiver.kind.framed(log.sent)
        reads = read_times(receiver, len(frame.symbols))
        until = reads[:RECORDED_SYMBOLS][-1] + cycle.period_s / 2 if cell == 0 else 0
        times = np.union1d(
            reads, inputs.times[(inputs.times < until) & (inputs.times <= reads[-1])]
        )
        reporters = [network.index[id] for id in reporter_ids(receiver.model.channels)]
        in_cell = [not s.held for s in network.species]
        start = np.array([s.initial for s in network.species])
        start[[network.index[id] for id in self.population.varied]] = drawn.amounts[0]
        rates = drawn.rates if self.population.spread.rates else None

        local = engine()
        states = self._states(local, cell, start, rates, inputs, times)
        for time, state in zip(times, states, strict=True):
            if time < until:
                log.times_s.append(time)
                log.states.append(state)
            if time == reads[symbol := len(log.wrong_bits)]:
                bits = read_bits(state[reporters])
                if not frame.is_pilot[symbol]:
                    log.molecules.append(int(state[in_cell].sum()))
                    log.decided.append(bits)
                if cell == 0 and self.stores:
                    log.stores.append(self._store_signs @ state)
                log.methods = frozenset(local.methods)
                log.wrong_bits.append(int((bits != frame.symbols[symbol]).sum()))
                if on_reading:
                    on_reading(symbol + 1)
        return log

    def calibration(self, logs: Sequence[Log]) -> Calibration | None:
        if not (self.stores and logs and (read := len(logs[0].wrong_bits))):
            return None
        amounts = self.population.values(self.population.numbered(self.seed, [0]), 0)[1]
        return Calibration(
            self.is_pilot[:read],
            np.sum([log.wrong_bits[:read] for log in logs], axis=0),
            len(logs),
            dict(zip(self.stores, np.transpose(logs[0].stores[:read]), strict=True)),
            amounts.get(learning.GAIN, 0),
        )

    def _states(
        self,
        engine: Engine,
        cell: int,
        state: np.ndarray,
        rates: np.ndarray | None,
        inputs: Schedule,
        times: np.ndarray,
    ) -> Iterator[np.ndarray]:
        """Each job starts where the last one ended."""
        species, span = tuple(engine.network.index), _PERIODS_PER_JOB * self.receiver.kind.period_s
        for index in range(int(times[-1] // span) + 1):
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
