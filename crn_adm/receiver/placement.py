"""A design placed in its model's world, and one cell drawn from that world's spread."""

from dataclasses import replace
from typing import Any

import numpy as np

from crn_adm.chemistry import compiler
from crn_adm.design.blueprint import Design
from crn_adm.errors import InputError
from crn_adm.network import Network, edits
from crn_adm.receiver.compiled import Receiver
from crn_adm.receiver.population import Population
from crn_adm.spec import Model, Spread


def in_world(receiver: Receiver) -> Receiver:
    """The same choices, read at the same time, built among the facts that the cell really meets."""
    model = receiver.model
    if model.world is None or receiver.stage != "design":
        return receiver
    if model.world.drift:
        message = "a drift takes place over a stream. Run `crn-adm stream`, or give one distance."
        raise model.world.origin.error(("channel", "distance"), message)
    design = receiver.design.in_world(model)
    levels = compiler.ligand_levels(model.world, design.sensor) * level_edits(receiver)
    return replace(
        receiver,
        design=design,
        network=with_edits(receiver, model.world, design, "the receiver in its world"),
        ligand_molecules=_whole(levels),
        stage="world",
    )


def one_cell(receiver: Receiver, seed: int) -> Receiver:
    """The first of the cells that `simulate --cells` draws with this seed."""
    receiver = in_world(receiver)
    if not receiver.facts.spread:
        return receiver
    network, level = Population(receiver.network, receiver.facts.spread).member(seed)
    levels = _whole(level * np.array(receiver.ligand_molecules))
    return replace(receiver, network=network, ligand_molecules=levels, stage="cell")


def median_cell(receiver: Receiver) -> Receiver:
    """The cell of its world in which no rate, amount or level is off."""
    receiver = in_world(receiver)
    return replace(receiver, stage="cell") if receiver.facts.spread else receiver


def with_edits(
    receiver: Receiver, model: Model, design: Design, what: str, *, resets: bool = False
) -> Network:
    """Another build of the receiver's model, edited as the receiver was."""
    network, _ = compiler.without_zones(model, design, resets=resets)
    if not receiver.changes:
        return compiler.with_zones(network, design.sensor)
    designed, _ = compiler.build_network(receiver.facts, receiver.design)
    try:
        if zones := receiver.design.sensor.zones:
            if len(zones) != len(design.sensor.zones):
                raise ValueError("it has other zones")
            network = compiler.with_zones(network, design.sensor)
        network = edits.carried(designed, receiver.network, network, receiver.inputs)
    except ValueError as error:
        raise InputError(
            f"{receiver.name} has been edited, and the same edit cannot be made to {what}: "
            f"{error}. Leave that edit out, or add reactions in its place."
        ) from None
    return network if zones else compiler.with_zones(network, design.sensor)


def level_edits(receiver: Receiver) -> np.ndarray:
    """The factors by which the ligands' levels have been edited, by bit and channel."""
    return np.asarray(
        receiver.ligand_molecules / compiler.ligand_levels(receiver.facts, receiver.design.sensor)
    )


def _whole(levels: np.ndarray) -> tuple[tuple[int, ...], ...]:
    return tuple(map(tuple, np.rint(levels).astype(np.int64).tolist()))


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
