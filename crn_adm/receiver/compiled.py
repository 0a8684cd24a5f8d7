"""A compiled receiver, and compiling one."""

import hashlib
import json
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from threading import Lock
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from crn_adm.channel import summary as channel
from crn_adm.channel import validity
from crn_adm.chemistry import additions, compiler, names, surface
from crn_adm.design import advice, held, timing
from crn_adm.design.blueprint import Design
from crn_adm.design.continuous.filters import Filters
from crn_adm.design.detectors.given import training_law
from crn_adm.design.prediction import bit_errors
from crn_adm.display import Lines, Readable, list_changes, rate, some, table
from crn_adm.errors import InputError
from crn_adm.kinds import CellKind, kind_named
from crn_adm.kinds.continuous import survived_run
from crn_adm.network import Network, edits
from crn_adm.receiver.population import PREDICTED_CELLS, Population, cell_errors
from crn_adm.spec import Model, Spread, alphabet
from crn_adm.spec.model import DIFFUSION_LIMIT


@dataclass(frozen=True, repr=False)
class Receiver(Readable):
    """A compiled cell: its reactions, and how to feed and read them.

    `compile` makes one. You can pass it to the other functions in place of a model, which saves
    designing it again.

    Attributes:
        name: The model's name.
        network: The species and reactions, as a `Network`.
        channels: The number of bits in a symbol.
        detector: The model's detector, or the one that `auto` chose.
        decision_time_s: When the bits are read, in seconds after the symbol starts.
        signals: The species that must be set from outside the cell, other than the ligands.
        predicted_ber: The predicted bit error rate, or `None` if no prediction holds.
        predicted_bep: The predicted error probability of each channel, or `None` if no prediction
            holds.
        predicted_standard_error: If cells differ, `predicted_ber` is a mean over some of them, and
            this is its standard error. Otherwise it is `None`.
        why_no_prediction: The reason why no prediction holds, or `None` if one does.
        warnings: Any warnings about the design, as sentences.
        changes: How the network has been edited since it was compiled, in words.
        design_digest: Twelve characters that identify the design.
    """

    model: Model
    design: Design
    network: Network
    ligand_molecules: tuple[tuple[int, ...], ...]  # in the medium, by level and ligand
    decision_time_s: float
    changes: tuple[str, ...] = ()
    # What the network stands for: the "design", that design in the model's "world", or one "cell"
    # drawn from that world's spread.
    stage: str = "design"
    _cell_seed: int | None = None  # that drew the cell
    _placed_digest: str = ""  # of the design that was put in a world

    @property
    def name(self) -> str:
        return self.model.name

    @property
    def channels(self) -> int:
        return self.model.channels

    @property
    def detector(self) -> str:
        """The model's detector, or the one that `auto` chose."""
        return self.design.detector or self.model.detector

    @property
    def inputs(self) -> tuple[str, ...]:
        """What a symbol sets: each ligand and then, on a sphere, each zone's copies."""
        ligands, zones = ligand_ids(self), range(len(self.design.sensor.zones))
        return ligands + tuple(surface.in_zone(id, z) for z in zones for id in ligands)

    @property
    def facts(self) -> Model:
        """The physical facts that the network was built among."""
        facts = self.model.known if self.stage == "design" else self.model.real
        return replace(facts, spread=Spread()) if self.stage == "cell" else facts

    @cached_property
    def kind(self) -> CellKind:
        """How it meets its symbols: one in a fresh cell, or a stream of them."""
        return kind_named(self.design.kind)(self.design, self.facts, self.model.known)

    @property
    def signals(self) -> tuple[str, ...]:
        """Every species that is set from outside the cell, other than the ligands."""
        return tuple(s.id for s in self.network.species if s.held and s.role != "ligand")

    @cached_property
    def design_digest(self) -> str:
        """Names the reactions, amounts and timing, with any edits. No world changes it."""
        network = self.network
        facts: tuple[object, ...] = (
            [(s.id, s.initial) for s in network.species],
            [(r.reactants, r.products, r.rate.value) for r in network.reactions],
            (self.ligand_molecules, self.decision_time_s, self.kind.period_s, self.kind.signals),
        )
        if network.beyond_mass_action:
            laws = [r.law.text(10) for r in network.reactions if r.law]
            facts += (laws, [x.text(10) for x in network.events], network.parameters)
        # To ten digits, so that the last bits of another processor's arithmetic do not show.
        text = json.dumps(json.loads(json.dumps(facts), parse_float=lambda x: f"{float(x):.10g}"))
        return self._placed_digest or hashlib.sha256(text.encode()).hexdigest()[:12]

    def with_network(self, network: Network) -> "Receiver":
        """Return a copy of this receiver with other reactions.

        It is fed and read as before, so the ligands, signals and reporters must still be there.

        Args:
            network: The whole new network, such as `receiver.network + Network.parse(...)`.
        """
        if not isinstance(network, Network):
            raise InputError("with_network takes a Network. Make one with Network.parse.")
        ligands = self.inputs
        for id in interface(self):
            if id not in network.index:
                raise InputError(f"This network has no {id}. Add yours to receiver.network with +.")
        additions.check_names(self.network, network)
        if id := next((x for x in ligands if network[x].initial != self.network[x].initial), ""):
            raise InputError(
                f"Each symbol sets {id}. Use level=, or the model's keys, to change it."
            )
        changes = (*self.changes, *edits.differences(self.network, network))
        return replace(self, network=network, changes=changes, _placed_digest="")

    @cached_property
    def _designed(self) -> Network | str:
        """The network for which predictions are made, or else why none holds."""
        facts = self.facts
        if not (self.changes or facts.own):
            return self.network
        designed, seconds = replace(self.kind, facts=replace(facts, own=None)).build()
        same_levels = np.array_equal(
            self.ligand_molecules, compiler.ligand_levels(facts, self.design.sensor)
        )
        if self.changes and not (same_levels and math.isclose(seconds, self.decision_time_s)):
            return self.changes[0]
        ends = reporter_ids(self.channels), self.inputs
        return edits.felt_by(designed, self.network, *ends) or designed

    @cached_property
    def why_no_prediction(self) -> str | None:
        """An edit that can reach the reporters, or what else the prediction does not allow for."""
        return edit_felt(self) or _unforeseen(self, 1.0)

    @cached_property
    def _by_cell(self) -> np.ndarray | None:
        return None if self.why_no_prediction else _cell_errors(self)

    @property
    def predicted_bep(self) -> tuple[float, ...] | None:
        """Each channel's error probability, over all cells; None if no prediction holds."""
        return None if self._by_cell is None else tuple(self._by_cell.mean(0).tolist())

    @property
    def predicted_standard_error(self) -> float | None:
        """If cells differ, `predicted_ber` is a mean over some of them, and this is its error."""
        if self._by_cell is None or len(self._by_cell) == 1:
            return None
        return float(self._by_cell.mean(1).std(ddof=1) / math.sqrt(len(self._by_cell)))

    @property
    def predicted_ber(self) -> float | None:
        return None if self.predicted_bep is None else float(np.mean(self.predicted_bep))

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """About the design, in a cell with nothing off."""
        streams = self.kind.streams
        fresh = [] if streams else advice.fresh_cell(self.model)
        if self.stage != "design" or self.why_no_prediction:
            return (*fresh, *validity.warnings(self.model.real))
        bep = _cell_errors(self, Spread())[0] if self.facts.spread else self.predicted_bep
        with one_thread():
            return (
                *fresh,
                *advice.warnings(self.model, self.design, np.array(bep), streaming=streams),
            )

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm compile --json` prints.

        Keys:
            name, design_digest, channels
            levels: The number of levels at which each ligand is sent.
            receptor_types: `shared` or `specific`, as in the model.
            detector
            species: The number of species.
            reactions: The number of reactions.
            decision_time_s, predicted_ber, predicted_bep
            channel (channel.facts): What reaches the cell.
            signals, warnings
            symbol_period_s: The time between symbols. Only for a cell that reads a stream.
            bits_per_s: The data rate of a long stream. Only for a cell that reads one.
            warm_up: How many symbols the cell needs to settle. Only for a continuous cell.
            longest_run: The longest run of equal bits that the design survives, or `null` if it
                takes any payload. Only for a continuous cell.
            predicted_standard_error: The standard error of `predicted_ber`. Only if cells differ,
                since the prediction is then a mean over some of them.
            elementary_cost: What it costs to keep to two products a reaction. Only with
                `receiver.elementary`.
            elementary_cost.species: The number of species that were added.
            elementary_cost.time_s: How much later the bits are read.
            max_rate_cost: What slower chemistry costs. Only with a lowered `receiver.max_rate`, and
                not for a continuous cell.
            max_rate_cost.time_s: How much later the bits are read.
            training: The table that the detector was fitted to. Only with `receiver.training`.
            training.file: The table's name.
            training.rows: How many of its rows were used.
            training.predicted_ber: The predicted bit error rate on counts like the table's.
        """
        summary = {
            "name": self.name,
            "design_digest": self.design_digest,
            "channels": self.channels,
            "levels": self.model.levels,
            "receptor_types": self.model.receptor_types,
            "detector": self.detector,
            "species": len(self.network.species),
            "reactions": len(self.network.reactions),
            "decision_time_s": self.decision_time_s,
            "predicted_ber": self.predicted_ber,
            "predicted_bep": self.predicted_bep,
            "channel": channel.facts(self.facts, self.design.sensor.power),
            "signals": self.signals,
            "warnings": self.warnings,
        }
        if self.kind.streams:
            summary |= {"symbol_period_s": self.kind.period_s, "bits_per_s": self.kind.bits_per_s}
        if filters := self.design.filters:
            summary |= {"warm_up": filters.warm_up, "longest_run": filters.longest_run}
        if self.predicted_standard_error is not None:
            summary["predicted_standard_error"] = self.predicted_standard_error
        if self.model.elementary:
            summary["elementary_cost"] = {
                "species": sum(s.role == "bundle" for s in self.network.species),
                "time_s": round(self.decision_time_s - self.design.decision_time_s, 9),
            }
        if self.design.comparators and (data := self.model.training):
            with one_thread():
                errors = bit_errors(self.design.comparators, training_law(data, self.channels))
            fit = {"file": data.file, "rows": data.rows, "predicted_ber": float(errors.mean())}
            summary["training"] = fit
        if self.design.comparators and self.model.max_rate < DIFFUSION_LIMIT:
            summary["max_rate_cost"] = {"time_s": round(self._max_rate_cost(), 9)}
        return summary

    def _max_rate_cost(self) -> float:
        """How much sooner the bits could be read at the diffusion limit."""
        model, design = replace(self.model, max_rate=DIFFUSION_LIMIT), self.design
        if not self.kind.streams:
            return design.decision_time_s - held.decision_time(model, design)
        settling = timing.settling_time(design.comparators, design.pair_rate)
        return settling * (1 - self.model.max_rate / DIFFUSION_LIMIT)

    def _summary(self) -> Lines:
        model, facts, steps = self.model, self.to_dict(), len(self.design.sensor.step_rates)
        on = f" on {some(len(model.ligands), 'ligand')} of {model.levels} levels" * (
            model.levels > 2
        )
        kinds = f" of {some(len(model.ligands), 'specific kind')}" * model.is_specific
        yield (
            f"{self.name}: {some(model.channels, 'channel')}{on}, "
            f"{model.receptors:,} receptors{kinds}, "
            f"{some(steps, 'proofreading step')}, {self.detector} detector\n"
            f"{facts['species']} species and {facts['reactions']} reactions; the bits are read at "
            f"{self.decision_time_s:g} s; design {self.design_digest}"
        )
        if self.kind.streams:
            yield (
                f"One cell takes a symbol every {self.kind.period_s:g} s, which is "
                f"{self.kind.bits_per_s:.3g} bits/s. Signals from outside: "
                f"{', '.join(self.signals) or 'none'}"
            )
        if filters := self.design.filters:
            yield code_limits(filters)
        elif model.weights:
            yield "That detector's chain and clock are kept, and the weights are your own."
        if fit := facts.get("training"):
            yield (
                f"Fitted to {fit['rows']:,} rows of {fit['file']}, and predicted to err at "
                f"{rate(fit['predicted_ber'])} on counts like those. What follows is for the "
                "model's own physics."
            )
        if cost := facts.get("elementary_cost"):
            yield (
                f"Keeping to two products a reaction costs {cost['species']} of those species, "
                f"as many reactions, and {cost['time_s']:.2g} s"
            )
        if cost := facts.get("max_rate_cost"):
            yield (
                f"Keeping the cell's reactions to {model.max_rate:.3g} /M/s costs "
                f"{cost['time_s']:g} s of that time; a smaller receiver.diameter would shorten it"
            )
        yield from channel.describe(self.facts, self.design.sensor.power)
        yield from list_changes(self.changes, self.why_no_prediction)
        if self.predicted_bep:
            rows = zip(model.carriers, self.predicted_bep, strict=True)
            yield table(
                ["channel", "ligand", "k_off (/s)", "predicted error"],
                ((i, x.name, f"{x.k_off:.4g}", rate(bep)) for i, (x, bep) in enumerate(rows, 1)),
            )
            yield f"Predicted bit error rate: {rate(self.predicted_ber)}"
            if self.kind.streams:
                trained = ", once trained" * bool(self.design.learning)
                yield f"That is for a long random stream{trained}."
            if self.facts.spread:
                yield f"That is {over_cells(self.predicted_standard_error)}."
            elif model.detector != "moments" and not (model.level_tolerance or self.kind.streams):
                yield "That holds at the designed signal level; `analyze` shows what others cost."
        if model.world and self.stage == "design":
            command = "stream" if self.kind.streams else "analyze"
            yield f"This design knows nothing of `world`. `{command}` shows it there."


def code_limits(filters: Filters) -> str:
    settling = f"It settles in {some(filters.warm_up, 'symbol')}, which are not counted"
    if filters.longest_run is None:
        return f"{settling}, and then takes any payload."
    return f"{settling}. As designed, it survives {survived_run(filters)}."


_limits: list[Any] = []  # one for each thread that is inside `one_thread`
_limits_lock = Lock()


@contextmanager
def one_thread() -> Iterator[None]:
    """For small matrices this is faster, and sums come out the same on any number of cores."""
    with _limits_lock:
        _limits.append(threadpool_limits(1))
    try:
        yield
    finally:
        # The limit is the whole process's, so the last to leave restores what the first found.
        with _limits_lock:
            _limits.pop().restore_original_limits()


def compile_model(model: Model, streams: bool, target_ber: float | None = None) -> Receiver:
    """The cell that takes a stream, or else the one for a single held symbol."""
    name, known = model.sampling if streams else "held", model.known
    with one_thread():
        design = replace(kind_named(name).design_for(known, target_ber), kind=name)
    return from_design(model, design)


def from_design(model: Model, design: Design) -> Receiver:
    network, decision_time = kind_named(design.kind)(design, model.known, model.known).build()
    levels = tuple(map(tuple, compiler.ligand_levels(model, design.sensor).tolist()))
    return Receiver(model, design, network, levels, decision_time)


def designed_network(receiver: Receiver) -> Network:
    """What a prediction is made from. Refuses a receiver for which none holds."""
    if isinstance(designed := receiver._designed, str):
        command = "stream" if receiver.kind.streams else "simulate"
        raise InputError(
            f"{receiver.name} has been edited in a way that can reach its reporters ({designed}), "
            f"so no prediction holds for it. Measure it with `crn-adm {command}`."
        )
    return designed


def refuse_unless_predictable(receiver: Receiver) -> None:
    """For a command that has nothing to give but predictions."""
    designed_network(receiver)
    if reason := receiver.kind.why_simulated_only:
        command = "stream" if receiver.kind.streams else "simulate"
        raise InputError(
            f"{receiver.name}: no prediction holds here, since {reason}. Measure it with "
            f"`crn-adm {command} --engine native`."
        )


def edit_felt(receiver: Receiver) -> str | None:
    """The first departure from the design that can reach the reporters."""
    return receiver._designed if isinstance(receiver._designed, str) else None


def why_no_prediction(receiver: Receiver, level: float) -> str | None:
    if level == 1 or edit_felt(receiver):
        return receiver.why_no_prediction
    return _unforeseen(receiver, level)


def _unforeseen(receiver: Receiver, level: float) -> str | None:
    if (reason := receiver.kind.why_simulated_only) or (receiver.stage == "design" and level == 1):
        return reason
    built = receiver.kind.as_built(designed_network(receiver), np.array(receiver.ligand_molecules))
    with one_thread():
        return receiver.kind.why_unfinished(built, receiver.decision_time_s, level)


def unfinished_warning(reason: str | None, streams: bool = False) -> list[str]:
    """For a result that is given in the long-time limit all the same."""
    warning = (
        f"This cell has not finished when it is read: {reason}. So it may err more than in "
        "the long-time limit, which predictions and the endpoint engine give. `crn-adm "
        f"{'stream' if streams else 'simulate'} --engine native` gives its real error rate."
    )
    return [warning] if reason else []


def predict(
    receiver: Receiver, level: float = 1.0, symbols: np.ndarray | None = None
) -> np.ndarray:
    """Each channel's error probability, from the network's constants, over all or some symbols."""
    return np.asarray(_cell_errors(receiver, None, level, symbols).mean(0))


def mean_if_finished(receiver: Receiver, level: float) -> float | None:
    return None if why_no_prediction(receiver, level) else float(predict(receiver, level).mean())


def over_cells(standard_error: float | None) -> str:
    return f"the mean over {PREDICTED_CELLS} cells, with a standard error of {standard_error:.1e}"


def _cell_errors(
    receiver: Receiver,
    spread: Spread | None = None,
    level: float = 1.0,
    symbols: np.ndarray | None = None,
) -> np.ndarray:
    spread = receiver.facts.spread if spread is None else spread
    population = Population(designed_network(receiver), spread)
    levels = level * np.array(receiver.ligand_molecules)
    with one_thread():
        return cell_errors(receiver.kind, population, levels, symbols=symbols)


def ligand_ids(receiver: Receiver) -> tuple[str, ...]:
    return tuple(map(names.ligand, range(len(receiver.model.ligands))))


def reporter_ids(channels: int) -> tuple[str, ...]:
    return tuple(id for i in range(channels) for id in names.reporters(i))


def interface(receiver: Receiver) -> tuple[str, ...]:
    """The species by which it is fed, driven and read."""
    driven = tuple(signal.id for signal in receiver.kind.signals)
    return receiver.inputs + driven + reporter_ids(receiver.channels)


def read_bits(reporters: np.ndarray) -> np.ndarray:
    """All that Python does of a decision: see which reporter of each pair is the larger."""
    return np.asarray(reporters[..., 0::2] > reporters[..., 1::2])


def ligand_counts(
    receiver: Receiver, bits: np.ndarray, level: float | np.ndarray = 1.0
) -> np.ndarray:
    """Of each of the receiver's `inputs`, along the last axis."""
    counts = np.rint(level * alphabet.for_bits(np.array(receiver.ligand_molecules), bits))
    by_zone = (np.floor(counts * zone.gains) for zone in receiver.design.sensor.zones)
    return np.concatenate([counts, *by_zone], axis=-1).astype(np.int64)


def network_for(receiver: Receiver, bits: np.ndarray, level: float = 1.0) -> Network:
    """The network with its ligands set to one symbol."""
    counts = ligand_counts(receiver, bits, level).tolist()
    return receiver.network.with_initial(dict(zip(receiver.inputs, counts, strict=True)))
