"""A receiver in a trace: the symbols that it is sent, and the cells that they go to."""

import math
from dataclasses import dataclass

import numpy as np

from crn_adm.engines import Engine
from crn_adm.errors import warn, within
from crn_adm.experiments.running.playback import Playback
from crn_adm.experiments.running.trials import Trials
from crn_adm.kinds.base import Frame
from crn_adm.network import Network, Schedule
from crn_adm.receiver.compiled import Receiver, network_for
from crn_adm.receiver.io.sources import Opened
from crn_adm.receiver.placement import in_world
from crn_adm.receiver.schedule import MAX_SYMBOLS, read_times, schedule, untrained
from crn_adm.receiver.symbols import example_symbol, parse_symbols
from crn_adm.spec import ignored
from crn_adm.spec.unused_keys import warn_of_unused


@dataclass(frozen=True, eq=False)
class Sending:
    receiver: Receiver  # in its world
    frame: Frame

    @property
    def duration_s(self) -> float:
        """Until its last symbol is read."""
        return float(read_times(self.receiver, len(self.frame.symbols))[-1])

    def periods(self, duration_s: float) -> int:
        """None, unless it streams."""
        periods = math.ceil(duration_s / self.receiver.kind.period_s)
        within("The number of periods in --duration", periods, 0, MAX_SYMBOLS)
        return periods

    def _rest(self, duration_s: float) -> int:
        """The periods that follow the last symbol."""
        return max(self.periods(duration_s) - len(self.frame.symbols), 1)

    def streamed_events(self, duration_s: float) -> float:
        """Those that wait for a stream's signals, which the network alone does not show."""
        return self.receiver.kind.rough_events() * self.periods(duration_s)

    def counts(
        self, engine: Engine, numbers: np.ndarray, runs: int, times: np.ndarray, seed: int
    ) -> np.ndarray:
        """By run, time and species, for these of all the runs. Each is another cell."""
        receiver, first = self.receiver, int(numbers[0])
        if receiver.kind.streams:
            playback = Playback(receiver, type(engine), len(self.frame.symbols), seed)
            inputs = playback.inputs(first, self.frame, self._rest(times[-1]))
            return np.array([[*playback.states(engine, first, inputs, times)]])
        sent, network = self.frame.symbols.repeat(len(numbers), 0), receiver.network
        trials = Trials(receiver, type(engine), 1, seed, cells=runs)
        job = trials.job(network, tuple(network.index), times, numbers, sent, (first,))
        return engine.run(job).counts

    def median_cell(self, duration_s: float) -> tuple[Network, Schedule | None]:
        """With its inputs, for an engine that follows one course."""
        if self.receiver.kind.streams:
            inputs = schedule(self.receiver, self.frame, rest=self._rest(duration_s))
            return self.receiver.network, inputs
        return network_for(self.receiver, self.frame.symbols[0]), None


def sent_to(opened: Opened, symbols: str | list[str] | None, *, is_solved: bool) -> Sending:
    """It `is_solved` if its equations are, in place of runs."""
    channels = opened.model.channels
    sent = example_symbol(channels)[None] if symbols is None else parse_symbols(symbols, channels)
    receiver = in_world(opened.receiver(streams=True if len(sent) > 1 else None))
    why = "the equations are those of the median cell, among interferers at their medians"
    medians = [ignored.spread_of_cells(why), ignored.STEADY_INTERFERERS._replace(reason=why)]
    warn_of_unused(receiver.model, *receiver.kind.ignored, *medians * is_solved)
    frame = receiver.kind.played(sent)
    warn(untrained(receiver, frame) + receiver.kind.payload_warnings(sent))
    return Sending(receiver, frame)
