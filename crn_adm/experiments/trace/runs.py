"""Many exact runs of one network, summed up as they come."""

import math
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from crn_adm.engines import Engine, Job, faster_than, workers
from crn_adm.errors import warn
from crn_adm.experiments.running import effort
from crn_adm.experiments.trace.subject import Subject
from crn_adm.network import Network
from crn_adm.network.formulas import TIME, evaluate

DRAWN_RUNS = 30
PATIENCE_S = 5  # after which a run that began slowly has its length estimated
_VALUES_PER_JOB = 1_000_000
_VALUES_FOR_PLOTS = 5_000_000  # of the first runs, and likewise of the last counts


class Ensemble(NamedTuple):
    """Each array ends with an axis for what was recorded."""

    mean: np.ndarray  # by time
    sd: np.ndarray
    first_runs: np.ndarray  # by run and time: a few, or all if they are to be kept
    last_counts: np.ndarray  # by run
    methods: tuple[str, ...]


def run_many(
    subject: Subject,
    kind: type[Engine],
    times: np.ndarray,
    ids: Sequence[str],
    *,
    runs: int,
    keep: bool,
    seed: int,
    jobs: int,
    progress: workers.Progress | None,
) -> Ensemble:
    network, sending = subject.system, subject.sending
    assert isinstance(network, Network)
    engine, formulas = kind(network), [network.recorded[id] for id in ids]
    varying = [*network.index, *sorted(network.set_by_events.difference(network.index))]
    needed = set[str]().union(*(x.names for x in formulas))
    observe = tuple(network.index if sending else filter(needed.__contains__, varying))
    # Whatever is recorded, so that a seed gives the same runs. A cell in a stream runs alone.
    size = len(times) * len(network.recorded)
    batch = int(np.clip(min(_VALUES_PER_JOB // size, runs // 8), 1, 500))
    batch = 1 if sending and sending.periods(times[-1]) else batch

    def recorded(first: int) -> np.ndarray:
        numbers = np.arange(first, min(first + batch, runs))
        if sending:
            counts = sending.counts(engine, numbers, runs, times, seed)
        else:
            key = np.random.SeedSequence(seed, spawn_key=(first,))
            job = Job((), np.zeros((len(numbers), 0), int), times, observe, key)
            counts = engine.run(job).counts
        if all(x.id in network.index for x in formulas):
            return counts[:, :, [observe.index(x.id) for x in formulas]]
        values = network.rates | dict(zip(observe, np.moveaxis(counts, 2, 0), strict=True))
        found = (evaluate(x, values | {TIME.id: times}) for x in formulas)
        return np.stack([np.broadcast_to(x, counts.shape[:2]) for x in found], 2)

    shape = len(times), len(ids)
    whole = runs if keep else min(DRAWN_RUNS, _VALUES_FOR_PLOTS // math.prod(shape))
    done, mean, squares, firsts, lasts = 0, np.zeros(shape), np.zeros(shape), [], []
    with (
        _warning_if_long(subject, network, kind, times[-1], runs / min(jobs, runs)),
        workers.threads(jobs, engine.cancel) as pool,
        np.errstate(invalid="ignore"),
    ):
        for counts in pool.in_order(recorded, range(0, runs, batch)):
            firsts += [counts[: whole - done].copy()] if done <= whole else []
            lasts += [counts[:, -1].copy()] if done * len(ids) < _VALUES_FOR_PLOTS else []
            # Chan's update, which keeps its precision where the spread is small beside the mean.
            shift, share = counts.mean(0) - mean, len(counts) / (done + len(counts))
            squares += len(counts) * counts.var(0) + done * share * shift**2
            mean, done = mean + share * shift, done + len(counts)
            if progress:
                progress(done, runs)
    sd = np.sqrt(squares / (runs - 1)) if runs > 1 else np.full_like(mean, np.nan)
    methods = tuple(sorted(engine.methods))
    return Ensemble(mean, sd, np.concatenate(firsts), np.concatenate(lasts), methods)


@contextmanager
def _warning_if_long(
    subject: Subject, network: Network, engine: type[Engine], duration: float, runs: float
) -> Iterator[None]:
    """`runs` is for each core. An estimate takes longer than a short run, so it may wait."""
    pace, finished = runs * engine.seconds_per_event(network), threading.Event()
    streamed = subject.sending.streamed_events(duration) if subject.sending else 0

    def estimate() -> None:
        events = effort.expected_events(network, duration) + streamed
        if (seconds := events * pace) < effort.LONG_S or finished.is_set():
            return
        count = f"about {events:.1g}" if math.isfinite(events) else "endlessly many"
        faster = faster_than(engine, follows_time=True)
        advice = f"Check the amounts and rates, or shorten --duration. {faster}".strip()
        if subject.is_imported and events > 1e9:
            from crn_adm.formats.sbml.amounts import RESCALING

            advice = RESCALING
        length = effort.in_words(seconds)
        warn([f"Each run has {count} events, so this may take {length}. {advice}"])

    if not (effort.first_rate(network) * duration + streamed) * pace < effort.LONG_S:
        estimate()
        yield
        return
    (timer := threading.Timer(PATIENCE_S, estimate)).start()
    try:
        yield
    finally:
        finished.set()
        timer.cancel()
