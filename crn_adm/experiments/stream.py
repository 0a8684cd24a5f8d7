"""Symbol after symbol through the diffusion channel, into one cell."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from crn_adm.arguments import public
from crn_adm.display import Lines
from crn_adm.engines import engine_class, faster_than, workers
from crn_adm.engines.endpoint.confluence import refusal
from crn_adm.errors import InputError, warn, within
from crn_adm.experiments.running.calibration import Calibration
from crn_adm.experiments.running.cells import TARGET_BER, CellErrors, check_cells
from crn_adm.experiments.running.engine_pool import engine_pool
from crn_adm.experiments.running.intervals import ErrorCounts
from crn_adm.experiments.running.playback import Playback, Recording
from crn_adm.experiments.running.results import LISTED_SYMBOLS, Interrupted, Simulation, doubts
from crn_adm.experiments.simulate import LEVEL_RANGE
from crn_adm.receiver import schedule
from crn_adm.receiver.compiled import predict, why_no_prediction
from crn_adm.receiver.io.sources import Source, open_source
from crn_adm.receiver.placement import conditions, in_world, warn_of_idle
from crn_adm.receiver.symbols import as_text, given_symbols, received_text
from crn_adm.spec import Overrides, ignored

_LONE_CELL = "This is one such cell, which the seed drew; --cells gives many."


@dataclass(frozen=True, repr=False)
class Stream(Simulation):
    """`decision_time_s` counts from each release. The prediction is for a long random stream."""

    symbol_period_s: float
    message: str | None
    received: str | None
    errors_by_quarter: tuple[int, ...]  # of the stream, to show any drift
    molecules_by_quarter: tuple[int, ...]  # the most in the cell at any reading
    discretisation_bound: float
    _recording: Recording
    calibration: Calibration | None = None  # what the pilots taught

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
        keys = ["bits_per_s", "symbol_period_s", "discretisation_bound", "pilots"]
        keys += ["errors_by_quarter", "molecules_by_quarter"]
        keys += [] if self.message is None else ["message", "received"]
        learnt = {"calibration": self.calibration.to_dict()} if self.calibration else {}
        return super().to_dict() | {key: getattr(self, key) for key in keys} | learnt

    def _summary(self) -> Lines:
        yield from super()._summary()
        if self.predicted_bep:
            yield "The prediction is for a long random stream, in which the tails have built up."
        if self.calibration:
            yield from self.calibration._summary()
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
    engine: str = "gillespy2",
    level: float = 1.0,
    steps: int = schedule.STEPS,
    cells: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Stream:
    """Send random `symbols`, the patterns in `bits`, or a `message`, into one receiver that resets.

    The period is the model's `transmitter.symbol_period`. With `target_ber` it is the shortest
    that is predicted to meet that rate; with neither, the shortest that costs next to no errors.
    The concentration follows each pulse in `steps` steps. A model's pilots are sent as well, and
    are not counted among the symbols.

    If the model has a spread, the seed draws the cell. With `cells`, that many each get a stream.
    `target_ber` is then the bar for their yield, and leaves a period that the model gives alone.
    """
    seed, kind = workers.chosen_seed(seed), engine_class(engine)
    if not kind.follows_time:
        raise refusal("a stream's inputs change over time")
    within("--level", level, *LEVEL_RANGE)
    within("--steps", steps, 4, 1000)
    jobs, opened = workers.job_count(jobs), open_source(model, overrides)
    model = opened.model
    check_cells(cells, target_ber, model.real.spread)
    patterns = given_symbols(bits, message, model.channels)
    symbols = _length(symbols, patterns, message, kind.lengths.stream)
    keeps_period = cells is not None and model.symbol_period_s is not None
    design = opened.receiver(streams=True, target_ber=None if keeps_period else target_ber)
    receiver = in_world(design)
    warn(design.warnings)
    warn_of_idle(receiver, *[ignored.PERIOD] * (target_ber is not None and not keeps_period))
    if scheduler and not cells:
        warn(["--scheduler is not used: one cell's stream cannot be shared out. Give --cells."])
    is_long = (symbols + model.pilots) * (cells or 1) > 5 * kind.lengths.stream
    if is_long and (advice := faster_than(kind, follows_time=True)):
        warn([f"This is a long stream for {kind.name}. {advice}"])

    spread = receiver.facts.spread
    reason = why_no_prediction(receiver, level) or (
        "a stream's is only for cells that are alike" if spread else None
    )
    reason = "a cell that learns is simulated only" if model.pilots else reason
    predicted = None if reason else predict(receiver, level)
    playback = Playback(receiver, symbols, patterns, seed, level, steps)
    lone = (_LONE_CELL,) if spread and not cells else ()
    logs = [] if cells else [playback.blank_log(0)]

    def result(stop_reason: str) -> Stream:
        first = logs[0] if logs else playback.blank_log(0)
        # By cell, symbol and channel. Only a lone cell can be unfinished.
        shape = (len(logs), len(first.decided), model.channels)
        decided = np.array([log.decided[: shape[1]] for log in logs], dtype=bool).reshape(shape)
        sent = np.array([log.sent[: shape[1]] for log in logs], dtype=bool).reshape(shape)
        molecules = np.array([log.molecules[: shape[1]] for log in logs], dtype=int).reshape(
            shape[:2]
        )
        wrong, listed = sent != decided, not cells or len(logs) * shape[1] <= LISTED_SYMBOLS
        return Stream(
            name=model.name,
            engine=kind.name,
            methods=tuple(sorted({name for log in logs for name in log.methods})),
            seed=seed,
            level=level,
            decision_time_s=receiver.decision_time_s,
            stop_reason=stop_reason,
            sent=as_text(sent.reshape(-1, model.channels)) if listed else None,
            decided=as_text(decided.reshape(-1, model.channels)) if listed else None,
            predicted_bep=None if predicted is None else tuple(predicted.tolist()),
            changes=receiver.changes,
            _counts=ErrorCounts.of(wrong.reshape(-1, model.channels)),
            symbol_period_s=receiver.kind.period_s,
            message=message,
            received=None if message is None else received_text(decided[:1], message),
            errors_by_quarter=tuple(int(part.sum()) for part in np.array_split(wrong, 4, axis=1)),
            molecules_by_quarter=tuple(
                int(part.max(initial=0)) for part in np.array_split(molecules, 4, axis=1)
            ),
            discretisation_bound=schedule.discretisation_bound(receiver, level, steps),
            _recording=Recording(np.array(first.times_s), np.array(first.states), receiver.network),
            calibration=playback.calibration(logs),
            cells=CellErrors(wrong.sum(1), np.full(len(logs), symbols), target_ber or TARGET_BER)
            if cells and logs
            else None,
            why_no_prediction=reason,
            _conditions=conditions(model, spread) + lone,
        )

    def show(done: int) -> None:
        if progress:
            progress(done, len(playback.is_pilot) * (cells or 1))

    try:
        with engine_pool(kind, receiver.network, jobs, scheduler if cells else None) as (
            pool,
            get_engine,
        ):
            if cells is None:
                pool.executor.submit(playback.play, get_engine, 0, logs[0], show).result()
            for log in pool.in_order(partial(playback.play, get_engine), range(cells or 0)):
                logs.append(log)
                show(len(playback.is_pilot) * len(logs))
    except KeyboardInterrupt:
        raise Interrupted(result("interrupted")) from None
    # The prediction is for random symbols, so chosen ones cannot refute it.
    finished = result("symbols")
    warn(doubts(finished if patterns is None else replace(finished, predicted_bep=None)))
    return finished


def _length(count: int | None, patterns: np.ndarray | None, message: str | None, usual: int) -> int:
    if count is not None and message is not None:
        raise InputError("A --message sets the number of symbols. Leave out --symbols.")
    if count is None:
        count = usual if patterns is None else len(patterns)
    within("The number of symbols", count, 1, schedule.MAX_SYMBOLS)
    return count
