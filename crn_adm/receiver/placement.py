"""A design placed in its model's world, and one cell drawn from that world's spread."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from crn_adm.chemistry import compiler
from crn_adm.chemistry.growth import diluted
from crn_adm.errors import InputError, warn
from crn_adm.network import edits
from crn_adm.receiver.compiled import Receiver, from_design, reporter_ids
from crn_adm.receiver.population import Population
from crn_adm.spec import Model, Spread
from crn_adm.spec.ignored import Ignored
from crn_adm.spec.unused_keys import warn_of_unreached, warn_of_unused


def in_world(receiver: Receiver) -> Receiver:
    """The same choices, read at the same time, built among the facts that the cell really meets."""
    model = receiver.model
    if model.world is None or receiver.stage != "design":
        return receiver
    placed = replace(receiver, design=receiver.design.in_world(model), stage="world")
    placed.kind.check_facts()
    seconds = receiver.decision_time_s + placed.kind.late_s
    placed = replace(placed, decision_time_s=seconds, _placed_digest=receiver.design_digest)
    return _with_edits_of(receiver, placed, "the receiver in its world")


def out_of_world(placed: Receiver, model: Model) -> Receiver:
    """The design that was placed, with no edits, ready for the world of this model."""
    way_back = replace(placed.model.real, world=model.known)
    return from_design(model, placed.design.in_world(way_back))


def one_cell(receiver: Receiver, seed: int) -> Receiver:
    """The first of the cells that `simulate --cells` and `stream` draw with this seed."""
    receiver = in_world(receiver)
    if not receiver.facts.spread:
        return receiver
    network, level = Population(receiver.network, receiver.facts.spread).member(seed)
    levels = _whole(level * np.array(receiver.ligand_molecules))
    drawn = replace(receiver, network=network, ligand_molecules=levels, stage="cell")
    return replace(drawn, _cell_seed=seed, _placed_digest=receiver.design_digest)


def median_cell(receiver: Receiver) -> Receiver:
    """The cell of its world in which no rate, amount or level is off."""
    receiver = in_world(receiver)
    return replace(receiver, stage="cell") if receiver.facts.spread else receiver


def in_place_of(stored: Receiver, fresh: Receiver) -> Receiver:
    """A new design with what was done to a stored one: its edits, or the draw of its cell."""
    if stored._cell_seed is not None:
        return one_cell(fresh, stored._cell_seed)
    if not stored.changes:
        return fresh
    fresh = fresh if stored.stage == "design" else in_world(fresh)
    if not math.isclose(stored.decision_time_s, stored.kind.build()[1]):
        if fresh.kind.streams:
            warn(
                [f"The new design is read at {fresh.decision_time_s:g} s, not at the edited time."]
            )
        else:
            fresh = replace(fresh, decision_time_s=stored.decision_time_s)
    what = "the cell that streams" if fresh.kind.streams else "the fresh cell for one symbol"
    return _with_edits_of(stored, replace(fresh, _placed_digest=""), what)


def _with_edits_of(edited: Receiver, other: Receiver, what: str) -> Receiver:
    """The other, built among its own facts and then edited in the same way."""
    sensor, zones = other.design.sensor, edited.design.sensor.zones
    # Edits to a cell with no zones are made before the zones are, and so go into each.
    is_zoned = bool(zones or not edited.changes)
    # Likewise, growth that is new dilutes what was added, and keeps up the edited amounts.
    growth = 0.0 if edited.facts.dilution_rate or not edited.changes else other.facts.dilution_rate
    facts = replace(other.facts, doubling_time_s=math.inf) if growth else other.facts
    network, _ = replace(other.kind, facts=facts).build(zones=is_zoned)
    if edited.changes:
        try:
            if zones and len(zones) != len(sensor.zones):
                raise ValueError("it has other zones")
            network = edits.carried(edited.kind.build()[0], edited.network, network, edited.inputs)
        except ValueError as error:
            as_it_is = ", or run `crn-adm stream`" * (edited.kind.streams > other.kind.streams)
            raise InputError(
                f"{edited.name} has been edited, and the same edit cannot be made to {what}: "
                f"{error}. Leave that edit out, or add reactions in its place{as_it_is}."
            ) from None
    network = diluted(network, growth)
    levels = compiler.ligand_levels(other.facts, sensor) * level_edits(edited)
    return replace(
        other,
        network=network if is_zoned else compiler.with_zones(network, sensor),
        ligand_molecules=_whole(levels),
        changes=edited.changes,
    )


def level_edits(receiver: Receiver) -> np.ndarray:
    """The factors by which the ligands' levels have been edited, by level and ligand."""
    designed = compiler.ligand_levels(receiver.facts, receiver.design.sensor)
    return np.where(designed, receiver.ligand_molecules / np.maximum(designed, 1), 1)


def _whole(levels: np.ndarray) -> tuple[tuple[int, ...], ...]:
    return tuple(map(tuple, np.rint(levels).astype(np.int64).tolist()))


def warn_of_idle(receiver: Receiver, *aspects: Ignored) -> None:
    """Of keys and reactions that cannot affect its bits, or a result that ignores the `aspects`."""
    warn_of_unused(receiver.model, *receiver.kind.ignored, *aspects)
    warn_of_unread(receiver)


def warn_of_unread(receiver: Receiver) -> None:
    reporters = reporter_ids(receiver.channels)
    warn_of_unreached(receiver.model, receiver.network, reporters, "a reporter")


def conditions(model: Model, spread: Spread) -> tuple[str, ...]:
    """What a result was got under, for its summary."""
    lines = []
    if model.world:
        lines.append(
            f"In a world that the design does not know: {_listed(model.document['world'])}"
        )
    if spread:
        shares = (f"{key} {100 * x:g}%" for key, x in vars(spread).items() if x)
        lines.append(f"Cells differ in {', '.join(shares)}")
    return tuple(lines)


def _listed(section: dict[str, Any], prefix: str = "") -> str:
    return ", ".join(
        _listed(x, f"{prefix}{key}.")
        if isinstance(x, dict)
        else f"{prefix}{key} {x if isinstance(x, str) else f'({len(x)} listed)'}"
        for key, x in section.items()
        if x
    )
