"""Time courses of any mass-action network."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from crn_adm import quantities
from crn_adm.arguments import public
from crn_adm.display import SHOWN_ROWS, Lines, Readable, some, table
from crn_adm.engines import Engine, Job, engine_class, faster_than, workers
from crn_adm.errors import InputError, choose, warn, within
from crn_adm.experiments.running import effort
from crn_adm.experiments.running.playback import Playback
from crn_adm.experiments.running.results import methods_picked
from crn_adm.experiments.running.trials import Trials
from crn_adm.files import PathLike, check_output, write_atomically
from crn_adm.formats.tables import to_csv
from crn_adm.kinds.base import Frame
from crn_adm.network import Network, notation
from crn_adm.receiver.compiled import Receiver
from crn_adm.receiver.io.sources import Source, is_sbml, open_any
from crn_adm.receiver.placement import in_world
from crn_adm.receiver.schedule import MAX_SYMBOLS, read_times, untrained
from crn_adm.receiver.symbols import example_symbol, parse_symbols
from crn_adm.spec import Overrides
from crn_adm.spec.unused_keys import warn_of_unused

if TYPE_CHECKING:
    from crn_adm.formats.sbml.opening import SbmlFile

MAX_POINTS = 100_000
MAX_VALUES = 20_000_000  # times by species
_VALUES_PER_JOB = 1_000_000


@dataclass(frozen=True, repr=False, eq=False)
class Trace(Readable):
    """The mean and standard deviation of each species over the runs, in molecules."""

    name: str
    engine: str
    seed: int
    runs: int
    times_s: np.ndarray
    mean: dict[str, np.ndarray]
    sd: dict[str, np.ndarray]  # NaN for a single run
    labels: dict[str, str] = field(default_factory=dict)  # for people, where the id is not one
    methods: tuple[str, ...] = ()  # that the engine picked
    design_digest: str | None = None  # of a receiver

    def to_dict(self) -> dict[str, Any]:
        final = {id: float(values[-1]) for id, values in self.mean.items()}
        return {
            "name": self.name,
            "engine": self.engine,
            "methods": self.methods,
            "design_digest": self.design_digest,
            "seed": self.seed,
            "runs": self.runs,
            "duration_s": float(self.times_s[-1]),
            "points": len(self.times_s),
            "final_mean": {id: x if math.isfinite(x) else None for id, x in final.items()},
        }

    def to_csv(self) -> str:
        columns = {"time": self.times_s}
        columns |= {f"{id}-mean": values for id, values in self.mean.items()}
        columns |= {f"{id}-sd": values for id, values in self.sd.items()}
        rows = (
            {key: f"{x[i]:.15g}" for key, x in columns.items()} for i in range(len(self.times_s))
        )
        return to_csv(list(columns), rows)

    def _summary(self) -> Lines:
        times = f"{len(self.times_s)} times up to {self.times_s[-1]:g} s"
        yield f"{self.name}: {some(self.runs, 'run')} on {self.engine}, seed {self.seed}, {times}"
        yield from [f"Design {self.design_digest}"] * bool(self.design_digest)
        yield from methods_picked(self.methods)
        ids = [id for id in self.mean if id.startswith("bit") and id.endswith("_on")] or list(
            self.mean
        )
        rows = (
            (id, f"{self.mean[id][-1]:.6g}", f"{self.sd[id][-1]:.3g}" if self.runs > 1 else "-")
            for id in ids[:SHOWN_ROWS]
        )
        yield table(["species", "final mean", "final sd"], rows)


@public
def trace(
    model: Source,
    *,
    duration_s: float | None = None,
    duration: float | None = None,
    points: int = 101,
    runs: int = 1,
    bits: str | None = None,
    amounts: str | None = None,
    volume: object = None,
    seed: int | None = None,
    engine: str = "gillespy2",
    jobs: int | None = None,
    output: PathLike | None = None,
    overrides: Overrides | None = None,
    progress: workers.Progress | None = None,
) -> Trace:
    """Run a receiver, a network or any mass-action SBML file, and record it at evenly spaced times.

    A receiver is sent the symbol `bits`, and runs until it is read unless told otherwise. Several
    symbols go to the cell that streams, after its pilots.
    It is in its model's world and, if that has a spread, each run is another cell.
    For SBML, `amounts="molecules"` takes the file's numbers for molecules, whatever its units, and
    `volume` keeps its concentrations in that many litres, or in a volume such as "1 fL".
    With `output`, the time courses are written there as CSV. `duration` is `duration_s`.
    """
    if duration is not None and duration_s not in (None, duration):
        raise InputError("duration and duration_s are two names for one time. Give one of them.")
    duration_s = duration if duration_s is None else duration_s
    within("--points", points, 2, MAX_POINTS)
    within("--runs", runs, 1, 10**9)
    seed, jobs, chosen = workers.chosen_seed(seed), workers.job_count(jobs), engine_class(engine)
    check_output(output)
    source, frame, natural_duration, read_outs = _opened(model, bits, overrides, amounts, volume)
    network = source if isinstance(source, Network) else source.network
    if (duration := natural_duration if duration_s is None else duration_s) is None:
        raise InputError(f"{network.name}: say how long to run it, such as --duration 50.")
    within("--duration", duration, 1e-12, 10**12)
    columns = tuple(network.index | read_outs)
    if (size := points * len(columns)) > MAX_VALUES:
        raise InputError(
            f"--points: that is {size:,} values, past the limit of {MAX_VALUES:,}. Use fewer."
        )
    periods = math.ceil(duration / source.kind.period_s) if isinstance(source, Receiver) else 0
    within("The number of periods in --duration", periods, 0, MAX_SYMBOLS)

    _warn_if_long(source, chosen, duration, runs / min(jobs, runs), is_sbml(model))

    times, species, local = np.linspace(0, duration, points), tuple(network.index), chosen(network)
    # Each cell in a stream has inputs of its own.
    batch = 1 if periods else int(np.clip(min(_VALUES_PER_JOB // size, runs // 8), 1, 500))

    def run(first: int) -> np.ndarray:
        numbers = np.arange(first, min(first + batch, runs))
        if isinstance(source, Network) or frame is None:
            key = np.random.SeedSequence(seed, spawn_key=(first,))
            return local.run(Job((), np.zeros((len(numbers), 0), int), times, species, key)).counts
        if source.kind.streams:
            playback = Playback(source, chosen, len(frame.symbols), seed)
            inputs = playback.inputs(first, frame, max(periods - len(frame.symbols), 1))
            return np.array([[*playback.states(local, first, inputs, times)]])
        sent, trials = (
            frame.symbols.repeat(len(numbers), 0),
            Trials(source, chosen, 1, seed, cells=runs),
        )
        return local.run(trials.job(network, species, times, numbers, sent, (first,))).counts

    def recorded(first: int) -> np.ndarray:
        counts = run(first)
        if not read_outs:
            return counts
        found = dict(zip(species, np.moveaxis(counts, 2, 0), strict=True))
        found |= {id: read_out(found, times) for id, read_out in read_outs.items()}
        return np.stack([np.broadcast_to(found[id], counts.shape[:2]) for id in columns], 2)

    done, mean, squares = 0, np.zeros((points, len(columns))), np.zeros((points, len(columns)))
    with workers.threads(jobs, local.cancel) as pool, np.errstate(invalid="ignore"):
        for counts in pool.in_order(recorded, range(0, runs, batch)):
            # Chan's update, which keeps its precision where the spread is small beside the mean.
            shift, share = counts.mean(0) - mean, len(counts) / (done + len(counts))
            squares += len(counts) * counts.var(0) + done * share * shift**2
            mean, done = mean + share * shift, done + len(counts)
            if progress:
                progress(done, runs)
    sd = np.sqrt(squares / (runs - 1)) if runs > 1 else np.full_like(mean, np.nan)
    mean_of, sd_of = (dict(zip(columns, x.T, strict=True)) for x in (mean, sd))
    methods, digest = tuple(sorted(local.methods)), getattr(source, "design_digest", None)
    result = Trace(
        network.name,
        chosen.name,
        seed,
        runs,
        times,
        mean_of,
        sd_of,
        _labels(network),
        methods,
        digest,
    )
    if output is not None:
        write_atomically(output, result.to_csv())
    return result


class _Opened(NamedTuple):
    source: Receiver | Network
    frame: Frame | None  # that a receiver is sent
    duration_s: float | None
    read_outs: dict[str, Callable[[Mapping[str, np.ndarray], np.ndarray], np.ndarray]]


def _opened(
    model: Source,
    bits: str | None,
    overrides: Overrides | None,
    amounts: str | None,
    volume: object,
) -> _Opened:
    symbols: str | list[str] | None = bits
    if is_sbml(model) and bits is None:
        from crn_adm.formats.sbml.opening import SbmlFile
        from crn_adm.receiver.io.round_trip import symbols_played

        if (file := SbmlFile(Path(str(model)))).is_stream:
            symbols = symbols_played(file)
        elif not overrides:
            return _from_sbml(file, amounts, volume)
    if amounts is not None or volume is not None:
        raise InputError(
            "--amounts and --volume say how to read an SBML file that is run as it stands. Leave "
            "them out."
        )
    if isinstance(found := open_any(model, overrides), Network):
        if bits is not None:
            raise InputError(f"{found.name} is a plain network, and takes no bits. Leave them out.")
        _warn_if_volume_is_unused(model, overrides, found)
        return _Opened(found, None, None, {})
    channels = found.model.channels
    sent = example_symbol(channels)[None] if symbols is None else parse_symbols(symbols, channels)
    receiver = in_world(found.receiver(streams=True if len(sent) > 1 else None))
    warn_of_unused(receiver.model, *receiver.kind.ignored)
    frame = receiver.kind.played(sent)
    warn(untrained(receiver, frame) + receiver.kind.payload_warnings(sent))
    return _Opened(receiver, frame, read_times(receiver, len(frame.symbols))[-1], {})


def _warn_if_volume_is_unused(model: Source, overrides: Overrides | None, found: Network) -> None:
    with suppress(InputError):  # which means that it is needed, or that there are no keys
        if found.volume_litres:
            open_any(model, {**(overrides or {}), "volume": None})
            warn(["volume cannot affect this result: no amount or rate is given in molar units."])


def _from_sbml(file: "SbmlFile", amounts: str | None, volume: object) -> _Opened:
    from crn_adm.formats.sbml.reader import Reader
    from crn_adm.receiver.io.runnable import DECISION_TIME

    as_molecules = (
        choose("--amounts", amounts or "declared", ["declared", "molecules"]) != "declared"
    )
    if as_molecules and volume is not None:
        raise InputError(
            "--amounts molecules keeps the file's numbers, and --volume keeps its concentrations. "
            "Give one of them."
        )
    text = f"{volume} L" if isinstance(volume, int | float) else quantities.as_text(volume)
    try:
        litres = None if volume is None else notation.volume(text)
    except ValueError as error:
        raise InputError(f"--volume: {error}") from None
    reader = Reader(file, as_molecules=as_molecules, litres=litres)
    stated = file.record and file.model.getParameter(DECISION_TIME)
    duration = reader.seconds(DECISION_TIME) if stated else None
    return _Opened(reader.network(), None, duration, reader.read_outs())


def _warn_if_long(
    source: Receiver | Network,
    engine: type[Engine],
    duration: float,
    runs: float,
    is_imported: bool,
) -> None:
    """`runs` is for each core."""
    network = source if isinstance(source, Network) else source.network
    events = effort.expected_events(network, duration)
    if isinstance(source, Receiver) and source.kind.streams:  # which waits for its signals
        events += source.kind.rough_events() * math.ceil(duration / source.kind.period_s)
    if (seconds := runs * events * engine.seconds_per_event(network)) < effort.LONG_S:
        return
    count = f"about {events:.1g}" if math.isfinite(events) else "endlessly many"
    faster = faster_than(engine, follows_time=True)
    advice = f"Check the amounts and rates, or shorten --duration. {faster}".strip()
    if is_imported and events > 1e9:
        from crn_adm.formats.sbml.amounts import RESCALING

        advice = RESCALING
    warn([f"Each run has {count} events, so this may take {effort.in_words(seconds)}. {advice}"])


def _labels(network: Network) -> dict[str, str]:
    """A name alone, unless it is shared or only describes the part."""
    uses = Counter(s.name for s in network.species)
    named = (s for s in network.species if s.name)
    return {s.id: s.label if s.role or uses[s.name] > 1 else s.name for s in named}
