"""Symbol after symbol through the diffusion channel, into one cell."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from crn_adm.arguments import public
from crn_adm.channel.summary import molecules_per_bit
from crn_adm.chemistry import learning
from crn_adm.display import Lines
from crn_adm.engines import REFERENCE, engine_class, engine_for, faster_than, workers
from crn_adm.engines.endpoint.confluence import refusal
from crn_adm.errors import InputError, warn, within
from crn_adm.experiments.running import effort
from crn_adm.experiments.running.calibration import Calibration
from crn_adm.experiments.running.cells import check_cells
from crn_adm.experiments.running.playback import Playback, Readings
from crn_adm.experiments.running.results import Simulation, doubts, unless_interrupted
from crn_adm.experiments.simulate import LEVEL_RANGE
from crn_adm.network import Network
from crn_adm.receiver import schedule
from crn_adm.receiver.compiled import code_limits
from crn_adm.receiver.io.sources import Source, open_source
from crn_adm.receiver.placement import in_world, warn_of_idle
from crn_adm.receiver.symbols import given_symbols, received_text
from crn_adm.spec import Overrides, ignored


class Recording(NamedTuple):
    """Every species through the first few symbols."""

    times_s: np.ndarray
    counts: np.ndarray
    network: Network
    sent: np.ndarray  # those symbols, which may be pilots
    decided: np.ndarray  # as far as they were read


@dataclass(frozen=True, repr=False)
class Stream(Simulation):
    """The errors that `stream` counted, and the data rate.

    It has every attribute of a `Simulation` too. Those count only the payload, and the prediction
    is for a long random stream.

    Attributes:
        bits_per_s: The data rate: the bits of the payload, over the time that it and any pilots
            took.
        symbol_period_s: The time from one symbol to the next.
        message: The text that was sent, or `None`.
        received: The text that the cell read, or `None`.
        errors_by_quarter: The wrong bits in each quarter of the stream, which show any drift.
        molecules_by_quarter: For each quarter, the most molecules that were in the cell at a
            reading, which shows whether anything piles up.
        molecules_per_bit: The mean number of molecules released for a bit, or `None` for a measured
            pulse.
        levels: The number of levels at which each ligand was sent.
        warm_up: The number of symbols that were sent, and not counted, while each cell settled.
        pilots: The number of pilots that each cell was sent.
        calibration: What the cell learnt from pilots, or `None` without them. Its `stores` is a
            dict of arrays, which hold the first cell's learnt amounts at every symbol.
        discretisation_bound: The simulation follows each pulse in steps. This is the most by which
            those can change the chance that a receptor has bound by any given time.
    """

    symbol_period_s: float
    message: str | None
    received: str | None
    errors_by_quarter: tuple[int, ...]
    molecules_by_quarter: tuple[int, ...]
    discretisation_bound: float
    _recording: Recording
    calibration: Calibration | None = None
    warm_up: int = 0
    molecules_per_bit: float | None = None
    levels: int = 2
    _limits: str = ""  # of a continuous cell's line code, in words
    _is_fresh = False

    @property
    def pilots(self) -> int:
        """How many each cell was sent. `symbols`, the errors and their rates leave them out."""
        return int(self.calibration.is_pilot.sum()) if self.calibration else 0

    @property
    def bits_per_s(self) -> float:
        """Of the payload, over the time that it and the pilots took."""
        share = 1 - self.pilots / len(self.calibration.is_pilot) if self.calibration else 1
        return share * len(self.errors) / self.symbol_period_s

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm stream --json` prints.

        Keys:
            bits_per_s, symbol_period_s
            read_time_s: When the bits are read after each release. It equals `decision_time_s`.
            message: The text that was sent. Only with `--message`.
            received: The text that the cell read. Only with `--message`.
            errors_by_quarter, molecules_by_quarter, molecules_per_bit, levels, warm_up, pilots
            calibration (Calibration): What the cell learnt. Only with pilots.
            discretisation_bound
        """
        keys = ["bits_per_s", "symbol_period_s", "discretisation_bound", "pilots"]
        keys += [
            "errors_by_quarter",
            "molecules_by_quarter",
            "warm_up",
            "molecules_per_bit",
            "levels",
        ]
        keys += [] if self.message is None else ["message", "received"]
        learnt = {"calibration": self.calibration.to_dict()} if self.calibration else {}
        own = {key: getattr(self, key) for key in keys} | {"read_time_s": self.decision_time_s}
        return super().to_dict() | own | learnt

    def _summary(self) -> Lines:
        yield from super()._summary()
        if self.predicted_bep:
            yield "The prediction is for a long random stream, in which the tails have built up."
        if self.calibration:
            yield from self.calibration._summary()
        yield from [self._limits] * bool(self._limits)
        pace = f"a symbol every {self.symbol_period_s:g} s{', less the pilots' * bool(self.pilots)}"
        yield f"Data rate: {self.bits_per_s:.3g} bits/s, at {pace}"
        if self.symbols >= 100:
            quarters = ", ".join(map(str, self.errors_by_quarter))
            yield f"Errors in each quarter of the stream: {quarters}"
        for label, text in [("Sent:    ", self.message), ("Received:", self.received)]:
            if text is not None:
                yield f"{label} {''.join(c if c.isprintable() else chr(0xFFFD) for c in text)}"


@public
def stream(
    model: Source,
    *,
    symbols: int | None = None,
    bits: str | Sequence[str] | None = None,
    message: str | None = None,
    target_ber: float | None = None,
    seed: int | None = None,
    engine: str | None = None,
    level: float = 1.0,
    steps: int = schedule.STEPS,
    cells: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Stream:
    """Send one symbol after another through the diffusion channel, to the same cell.

    The period is the model's `transmitter.symbol_period`. If there is none, and no `target_ber`, it
    is the shortest that costs next to no errors. Pilots and a continuous cell's warm-up are sent as
    well, and are not counted. If the model has a spread, the seed draws the cell.

    Args:
        model: A model file, the name of a bundled model, a compiled folder or a `Receiver`.
        symbols: How many symbols to send. The default suits the engine's speed.
        bits: Symbols to send in turn, such as `["10110", "00111"]`, in place of random ones.
        message: A text to send, in place of `symbols` and `bits`.
        target_ber: Use the shortest period that is predicted to meet this bit error rate. With
            `cells`, it is the target for the yield, and a period that the model gives is kept.
        seed: Fixes the random draws, so that the run can be repeated. Without it, a seed is chosen
            and kept in the result.
        engine: `"gillespy2"` or the much faster `"native"`. The default is the first of these that
            can run the cell.
        level: A factor on every ligand that arrives. The cell is not designed again for it.
        steps: In how many steps the concentration follows the pulse during one period.
        cells: Draw this many cells from the model's spread, and send a stream to each.
        jobs: How many processor cores to use. The default is all of them, and the result is the
            same.
        scheduler: The address of a Dask scheduler, to share the `cells` out on a cluster.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.
        progress: A function that is called from time to time with the work done and the total.

    Returns:
        The errors that were counted, the data rate and any text that was received.

    Raises:
        Interrupted: After Ctrl-C. It holds the symbols that were finished.
    """
    seed, chosen = workers.chosen_seed(seed), engine_class(engine or REFERENCE)
    if not chosen.follows_time:
        raise refusal("a stream's inputs change over time")
    within("--level", level, *LEVEL_RANGE)
    within("--steps", steps, 4, 1000)
    jobs, opened = workers.job_count(jobs), open_source(model, overrides)
    check_cells(cells, target_ber, opened.model.real.spread)
    patterns = given_symbols(bits, message, opened.model.channels)
    symbols = _length(symbols, patterns, message, chosen.lengths.stream)
    keeps_period = cells is not None and opened.model.symbol_period_s is not None
    design = opened.receiver(streams=True, target_ber=None if keeps_period else target_ber)
    receiver = in_world(design)
    chosen = engine_for(receiver.network, engine and chosen.name)
    warn(design.warnings)
    warn_of_idle(receiver, *[ignored.PERIOD] * (target_ber is not None and not keeps_period))
    if scheduler and not cells:
        warn(["--scheduler is not used: one cell's stream cannot be shared out. Give --cells."])
    playback = Playback(receiver, chosen, symbols, seed, patterns, level, cells, steps)
    given = None if patterns is None else np.resize(patterns, (symbols, receiver.channels))
    warn([] if given is None else receiver.kind.payload_warnings(given))
    _warn_if_long(playback, jobs)
    log = _Log(playback, progress)
    simulation = playback.result(playback.running(jobs, scheduler, log.add), target_ber=target_ber)
    wrong, molecules = (x[: len(log.decided)][log.is_payload] for x in (log.wrong, log.molecules))
    decided = np.array(log.decided, dtype=bool)[log.is_payload]
    result = Stream(
        **vars(simulation),
        symbol_period_s=receiver.kind.period_s,
        message=message,
        received=None if message is None else received_text(decided, message),
        errors_by_quarter=tuple(int(x.sum()) for x in np.array_split(wrong, 4)),
        molecules_by_quarter=tuple(int(x.max(initial=0)) for x in np.array_split(molecules, 4)),
        discretisation_bound=schedule.discretisation_bound(receiver, level, steps),
        _recording=log.recording(),
        calibration=log.calibration(),
        warm_up=receiver.kind.warm_up,
        levels=receiver.model.levels,
        molecules_per_bit=molecules_per_bit(receiver.facts, receiver.design.sensor.power, given),
        _limits=code_limits(receiver.design.filters) if receiver.design.filters else "",
    )
    unless_interrupted(result)
    # The prediction is for random symbols, so chosen ones cannot refute it.
    warn(doubts(result if patterns is None else replace(result, predicted_bep=None)))
    return result


class _Log:
    """What a stream shows beside its error rate. Arrays go by symbol, pilots included."""

    def __init__(self, playback: Playback, progress: workers.Progress | None) -> None:
        self.playback, self.progress, self.frame = playback, progress, playback.frame(0)
        self.cells = 0  # that were begun
        self.wrong, self.molecules = np.zeros(
            (2, len(self.frame.symbols)), dtype=int
        )  # over the cells
        self.decided, self.stored = list[np.ndarray](), list[np.ndarray]()  # in the first cell
        self.recorded: dict[float, np.ndarray] = {}
        plan, ids = playback.receiver.design.learning, playback.receiver.network.index
        self.stores = learning.stores(plan) if plan else {}
        signs = [[x.get(id, 0) for id in ids] for x in self.stores.values()]
        self.signs = np.array(signs, dtype=int).reshape(-1, len(ids))

    def add(self, readings: Readings) -> None:
        rows, size = readings.rows, len(self.frame.symbols)
        self.cells = readings.cell + 1
        self.wrong[rows] += (readings.decided != readings.frame.symbols).sum(1)
        self.molecules[rows] = np.maximum(self.molecules[rows], readings.molecules)
        self.recorded |= readings.recorded
        if readings.cell == 0:
            self.decided += list(readings.decided)
            self.stored += [self.signs @ state for state in readings.states]
        if self.progress:
            self.progress(readings.cell * size + rows.stop, size * (self.playback.cells or 1))

    @property
    def is_payload(self) -> np.ndarray:
        """Of the symbols that were read."""
        return ~self.frame.is_overhead[: len(self.decided)]

    def recording(self) -> Recording:
        times, counts = np.array([*self.recorded]), np.array([*self.recorded.values()])
        shown = self.playback.recorded
        sent, decided = self.frame.symbols[:shown], self.decided[:shown]
        return Recording(times, counts, self.playback.receiver.network, sent, np.array(decided))

    def calibration(self) -> Calibration | None:
        if not (self.stores and self.stored):
            return None
        population, seed = self.playback.population, self.playback.seed
        _, amounts = population.values(population.numbered(seed, [0]), 0)
        return Calibration(
            ~self.is_payload,
            self.wrong[: len(self.decided)],
            self.cells,
            dict(zip(self.stores, np.transpose(self.stored), strict=True)),
            amounts.get(learning.GAIN, 0),
        )


def _warn_if_long(playback: Playback, jobs: int) -> None:
    engine, receiver, cells = playback.engine, playback.receiver, playback.cells or 1
    symbols, advice = len(playback.frame(0).symbols) * cells, faster_than(engine, follows_time=True)
    seconds = 0.0
    if receiver.design.filters:  # which can fire millions of times in a symbol
        events = symbols * receiver.kind.rough_events() / min(jobs, cells)
        seconds = events * engine.seconds_per_event(receiver.network)
    if seconds > 5 * effort.LONG_S:
        warn([f"This stream may take {effort.in_words(seconds)}. {advice}".strip()])
    elif symbols > 5 * engine.lengths.stream and advice:
        warn([f"This is a long stream for {engine.name}. {advice}"])


def _length(count: int | None, patterns: np.ndarray | None, message: str | None, usual: int) -> int:
    if count is not None and message is not None:
        raise InputError("A --message sets the number of symbols. Leave out --symbols.")
    if count is None:
        count = usual if patterns is None else len(patterns)
    within("The number of symbols", count, 1, schedule.MAX_SYMBOLS)
    return count
