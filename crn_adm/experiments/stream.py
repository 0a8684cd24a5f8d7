"""Symbol after symbol through the diffusion channel, into one cell."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from crn_adm.arguments import public
from crn_adm.design.cycle import predict_stream
from crn_adm.display import Lines
from crn_adm.engines import Engine, Job, engine_class, workers
from crn_adm.engines.endpoint.confluence import refusal
from crn_adm.errors import InputError, warn, within
from crn_adm.experiments.intervals import Tally
from crn_adm.experiments.results import Interrupted, Simulation
from crn_adm.experiments.simulate import LEVEL_RANGE
from crn_adm.network import Network, Schedule
from crn_adm.receiver import reusable
from crn_adm.receiver.compiled import read_bits, reporter_ids
from crn_adm.receiver.sources import Source, open_model
from crn_adm.receiver.symbols import as_text, given_symbols, received_text
from crn_adm.spec import Overrides

DEFAULT_SYMBOLS = {"gillespy2": 10, "native": 200}
RECORDED_SYMBOLS = 6
_PERIODS_PER_JOB = 2


class Recording(NamedTuple):
    """Every species through the first few symbols."""

    times_s: np.ndarray
    counts: np.ndarray
    network: Network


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

    @property
    def bits_per_s(self) -> float:
        return len(self.errors) / self.symbol_period_s

    def to_dict(self) -> dict[str, Any]:
        keys = ["bits_per_s", "symbol_period_s", "discretisation_bound"]
        keys += ["errors_by_quarter", "molecules_by_quarter"]
        keys += [] if self.message is None else ["message", "received"]
        return super().to_dict() | {key: getattr(self, key) for key in keys}

    def _summary(self) -> Lines:
        yield from super()._summary()
        yield "That prediction is for a long random stream, in which the tails have built up."
        period = self.symbol_period_s
        yield f"Data rate: {self.bits_per_s:.3g} bits/s, at a symbol every {period:g} s"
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
    steps: int = reusable.STEPS,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Stream:
    """Send random `symbols`, the patterns in `bits`, or a `message`, into one receiver that resets.

    The period is the model's `transmitter.symbol_period`. With `target_ber` it is the shortest
    that is predicted to meet that rate; with neither, the shortest that costs next to no errors.
    The concentration follows each pulse in `steps` steps.
    """
    seed, kind = workers.chosen_seed(seed), engine_class(engine)
    if kind.name == "endpoint":
        raise refusal("a stream's inputs change over time")
    within("--level", level, *LEVEL_RANGE)
    within("--steps", steps, 4, 1000)
    if target_ber is not None:
        within("--target-ber", target_ber, 1e-12, 0.5)
    model = open_model(model, overrides)
    sent = _symbols(model.channels, symbols, bits, message, seed, DEFAULT_SYMBOLS[kind.name])
    receiver = reusable.compile_stream(model, target_ber)
    warn(receiver.warnings)
    if kind.name == "gillespy2" and len(sent) > 50:
        logging.getLogger(__name__).warning(
            "GillesPy2 is launched again at every step of a pulse. --engine native is far faster, "
            "and exact too."
        )

    network, cycle = receiver.network, receiver.cycle
    predicted = predict_stream(receiver.plan.design, receiver.release, cycle, level)
    inputs = reusable.schedule(receiver, sent, level, steps)
    reads = cycle.period_s * np.arange(len(sent)) + cycle.read_s
    shown = inputs.times[inputs.times < reads[:RECORDED_SYMBOLS][-1] + cycle.period_s / 2]
    times = np.union1d(reads, shown[shown <= reads[-1]])
    reporters = [network.index[id] for id in reporter_ids(model.channels)]
    in_cell = [not s.held for s in network.species]
    readings: list[tuple[np.ndarray, int]] = []
    recorded: list[np.ndarray] = []

    def result(stop_reason: str) -> Stream:
        decided = np.array([bits for bits, _ in readings], dtype=bool).reshape(-1, model.channels)
        wrong = decided != sent[: len(decided)]
        molecules = np.array([count for _, count in readings], dtype=int)
        return Stream(
            name=model.name,
            engine=kind.name,
            seed=seed,
            level=level,
            decision_time_s=cycle.read_s,
            stop_reason=stop_reason,
            sent=as_text(sent[: len(decided)]),
            decided=as_text(decided),
            predicted_bep=tuple(predicted.tolist()),
            changes=(),
            _tally=Tally.of(wrong),
            symbol_period_s=cycle.period_s,
            message=message,
            received=None if message is None else received_text(decided, message),
            errors_by_quarter=tuple(int(part.sum()) for part in np.array_split(wrong, 4)),
            molecules_by_quarter=tuple(
                int(part.max(initial=0)) for part in np.array_split(molecules, 4)
            ),
            discretisation_bound=reusable.discretisation_bound(receiver, level, steps),
            _recording=Recording(times[: len(recorded)], np.array(recorded), network),
        )

    local = kind(network)
    try:
        with workers.threads(1, local.cancel) as pool:
            states = _play(local, pool, inputs, times, _PERIODS_PER_JOB * cycle.period_s, seed)
            for time, state in zip(times, states, strict=True):
                if time <= shown[-1] or len(readings) < RECORDED_SYMBOLS:
                    recorded.append(state)
                if time == reads[len(readings)]:
                    readings.append((read_bits(state[reporters]), state[in_cell].sum()))
                    if progress:
                        progress(len(readings), len(sent))
    except KeyboardInterrupt:
        raise Interrupted(result("interrupted")) from None
    return result("symbols")


def _symbols(
    channels: int,
    count: int | None,
    bits: str | Sequence[str] | None,
    message: str | None,
    seed: int,
    usual: int,
) -> np.ndarray:
    given = given_symbols(bits, message, channels)
    if count is not None and message is not None:
        raise InputError("A --message sets the number of symbols. Leave out --symbols.")
    if count is None:
        count = usual if given is None else len(given)
    within("The number of symbols", count, 1, reusable.MAX_SYMBOLS)
    if given is None:
        return np.random.default_rng(seed).random((count, channels)) < 0.5
    return np.resize(given, (count, channels))


def _play(
    engine: Engine, pool: workers.Pool, inputs: Schedule, times: np.ndarray, span: float, seed: int
) -> Iterator[np.ndarray]:
    """One unbroken trajectory, at these times. Each job starts where the last one ended."""
    species = tuple(engine.network.index)
    state = np.array([s.initial for s in engine.network.species])
    for index in range(int(times[-1] // span) + 1):
        start, end = index * span, (index + 1) * span
        wanted = times[slice(*np.searchsorted(times, [start, end]))] - start
        stops = np.union1d(wanted, [end - start] if end <= times[-1] else [])
        if not len(stops):
            return
        key = np.random.SeedSequence(seed, spawn_key=(index,))
        job = Job(species, state[None], stops, species, key, inputs.between(start, end))
        states = pool.executor.submit(engine.run, job).result().counts[0]
        yield from states[: len(wanted)]
        state = states[-1]
