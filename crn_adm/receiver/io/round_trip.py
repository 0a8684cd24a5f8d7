"""The way back: one of our SBML files, after a partner has edited and saved it."""

import json
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from crn_adm.errors import InputError, warn
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.reader import Reader
from crn_adm.network import MAX_COUNT, Network, Reaction, graph
from crn_adm.network.edits import DIGITS, differences
from crn_adm.receiver.compiled import Receiver, interface, ligand_counts, ligand_ids, reporter_ids
from crn_adm.receiver.io import stored
from crn_adm.receiver.io.runnable import (
    DECISION_TIME,
    PERIOD,
    READ_TIME,
    WARM_UP,
    beat_ids,
    level_bits,
    level_id,
    switch_id,
)
from crn_adm.receiver.population import varying_interferers
from crn_adm.spec import alphabet

Levels = tuple[tuple[int, ...], ...]


def receiver_in(file: SbmlFile) -> Receiver | Network:
    """What is really in the file, with a list of how it differs from the design, if it has one."""
    if not file.record:
        if not file.model.getParameter(switch_id(0)):
            return Reader(file).network()
        raise _lost(
            file,
            "the annotation crnadm:record, which holds the design",
            "To run any other SBML file, use `crn-adm trace`.",
        )
    designed = stored.loads(file.record, f"{file.path}: annotation crnadm:record")
    reader = Reader(file, inputs=[s.id for s in designed.network.species if s.held])
    network = reader.network([r.id for r in designed.network.reactions if r.law])
    own = dict(designed.network.parameters)
    network = graph.with_parameters_in_use(replace(network, read_outs=()), own)
    for id in interface(designed):
        if id not in network.index:
            raise _lost(file, f"the species {id}")
    if designed.kind.streams:
        network, levels, seconds = _of_stream(file, reader, designed, network)
    elif events := _setting_inputs(file, designed):
        raise _unknown_event(file, events[0])
    else:
        levels, seconds = (
            _held_levels(file, reader, designed),
            _positive(file, reader.seconds, DECISION_TIME),
        )
    network = _labelled(network, designed.network)
    edited = replace(designed, network=network, ligand_molecules=levels, decision_time_s=seconds)
    if not designed.kind.streams:
        _check_zones(file, reader, edited)
    changes = tuple(_differences(designed, edited))
    edited = replace(edited, changes=designed.changes + changes, _placed_digest="")
    return edited if changes else designed


def symbols_played(file: SbmlFile) -> list[str]:
    """The payload of a stream's file: as its switches stand now, or else as it was exported."""
    symbols: list[str] = json.loads(file.record)["played"]["symbols"]
    switches = [file.model.getParameter(switch_id(i)) for i in range(len(symbols[0]))]
    return ["".join(f"{x.getValue():g}" for x in switches)] if all(switches) else symbols


def _positive(file: SbmlFile, read: Callable[[str], float], id: str) -> float:
    if file.model.getParameter(id) is None:
        raise _lost(file, f"the parameter {id}")
    if not 0 < (value := read(id)) < MAX_COUNT:
        raise _lost(file, f"a positive value of {id}")
    return value


def _held_levels(file: SbmlFile, reader: Reader, designed: Receiver) -> Levels:
    """Each ligand's amount, with the switches set for each level."""
    for switch in map(switch_id, range(designed.channels)):
        if file.model.getParameter(switch) is None:
            raise _lost(file, f"the parameter {switch}")
    ids, each = ligand_ids(designed), range(designed.model.levels)
    levels = [[reader.start(id, _switched(designed, level)) for id in ids] for level in each]
    flipped, width = alphabet.flipped_bits(len(each)), designed.channels // len(ids)
    for level, j in np.argwhere(np.diff(levels, axis=0) == 0):
        switch = switch_id(j * width + flipped[level])
        raise _lost(file, f"the link from {switch} to the amount of {ids[j]}")
    return tuple(map(tuple, levels))


def _switched(receiver: Receiver, level: int) -> dict[str, float]:
    """The switches' values that put every ligand at this level."""
    return {switch_id(i): float(bit) for i, bit in enumerate(receiver.model.at_level(level))}


def _of_stream(
    file: SbmlFile, reader: Reader, designed: Receiver, network: Network
) -> tuple[Network, Levels, float]:
    """The cell without what plays its inputs, then the ligands' levels and the time to read."""
    if not math.isclose(_positive(file, reader.seconds, PERIOD), designed.kind.period_s):
        raise file.error(
            file.model.getParameter(PERIOD),
            f"the cell was designed for a {PERIOD} of {designed.kind.period_s:g} s. Put that back, "
            "and give the new one with --set transmitter.symbol_period, for a new design.",
        )
    warm_up = file.model.getParameter(WARM_UP)
    if designed.kind.warm_up and warm_up and reader.number(WARM_UP) != designed.kind.warm_up:
        message = (
            f"the cell was designed for a {WARM_UP} of {designed.kind.warm_up}. Put that back."
        )
        raise file.error(warm_up, message)
    is_one = file.model.getParameter(switch_id(0)) is not None
    times = [_positive(file, reader.seconds, id) for id in [READ_TIME, *[DECISION_TIME] * is_one]]
    seconds = max(times, key=lambda x: abs(x - designed.decision_time_s))  # the one that was edited
    levels = designed.ligand_molecules
    if is_one:
        ids = [[level_id(id, bits) for id in ligand_ids(designed)] for bits in level_bits(designed)]
        levels = tuple(tuple(round(_positive(file, reader.number, id)) for id in x) for x in ids)
    played = _check_events(file, designed)
    metronome, beat = beat_ids(designed.network)
    species = (s for s in network.species if s.id != metronome)
    reactions = (r for r in network.reactions if r.id != beat)
    network = replace(network, species=tuple(species), reactions=tuple(reactions))
    return (
        network.with_initial({id: designed.network[id].initial for id in played}),
        levels,
        seconds,
    )


def _check_events(file: SbmlFile, designed: Receiver) -> set[str]:
    """They only play an example, so any edit to them is lost. Returns the species that they set."""

    def numbers(node: Any) -> float:
        parts = map(node.getChild, range(node.getNumChildren()))
        return float(node.getValue()) if node.isNumber() else sum(map(numbers, parts))

    inputs, played = {*interface(designed), *varying_interferers(designed.design.sensor)}, set()
    inputs -= set(reporter_ids(designed.channels))
    times = amounts = 0.0
    for event in _setting_inputs(file, designed):
        changes = list(event.getListOfEventAssignments())
        played |= {x.getVariable() for x in changes}
        parts = [event.getTrigger(), *changes]
        if not played <= inputs or not all(x and x.isSetMath() for x in parts):
            raise _unknown_event(file, event)
        times += numbers(event.getTrigger().getMath())
        amounts += sum(numbers(x.getMath()) for x in changes)
    exported = json.loads(file.record).get("played", {}).get("sums", (0, 0))
    if not np.allclose((times, amounts), exported, rtol=1e-11, atol=0):
        warn(
            [
                f"{file.path}: its events have been edited, and that is not read back. The pulses "
                "and signals are as they were exported; to put the signals off, use world.signals."
            ]
        )
    return played | set(designed.inputs)


def _setting_inputs(file: SbmlFile, designed: Receiver) -> list[Any]:
    """The events that set what comes from outside the cell. Any others are the cell's own."""
    held = {s.id for s in designed.network.species if s.held}
    return [
        event
        for event in file.model.getListOfEvents()
        if any(x.getVariable() in held for x in event.getListOfEventAssignments())
    ]


def _unknown_event(file: SbmlFile, event: Any) -> InputError:
    return file.error(
        event,
        f"the event {event.getId()} is not supported, since ligands and signals follow from the "
        "symbols that are sent. Remove it.",
    )


def _check_zones(file: SbmlFile, reader: Reader, receiver: Receiver) -> None:
    """A run sets each zone's ligands by the design's gains, so the file must still do the same."""
    for level in range(receiver.model.levels) if receiver.design.sensor.zones else ():
        switches, counts = (
            _switched(receiver, level),
            ligand_counts(receiver, receiver.model.at_level(level)),
        )
        for id, count in zip(receiver.inputs, counts, strict=True):
            if abs(reader.start(id, switches) - count) > 1:
                raise _lost(file, f"the channel's own level of {id}")


def _lost(file: SbmlFile, what: str, advice: str = "") -> InputError:
    remedy = "Make the edits again in a fresh `crn-adm export`, and keep that."
    return file.error(file.model, f"the file has lost {what}. {remedy} {advice}".strip())


def _labelled(network: Network, designed: Network) -> Network:
    """SBML does not carry roles and motifs, so they come from the design."""
    motifs = {r.id: r.motif for r in designed.reactions}
    species = (
        replace(s, name=designed[s.id].name, role=designed[s.id].role)
        if s.id in designed.index
        else s
        for s in network.species
    )
    # A drawn cell's factor on a law is written into the law.
    laws = {(r.id, r.firings().text(DIGITS)): r for r in designed.reactions if r.law}

    def reaction(r: Reaction) -> Reaction:
        if r.law and (same := laws.get((r.id, r.law.text(DIGITS)))):
            r = replace(r, law=same.law, rate=same.rate)
        return replace(r, motif=motifs.get(r.id, "added"))

    reactions = map(reaction, network.reactions)
    return replace(network, name=designed.name, species=tuple(species), reactions=tuple(reactions))


def _differences(designed: Receiver, edited: Receiver) -> Iterator[str]:
    old, new = designed.network, edited.network
    if not math.isclose(designed.decision_time_s, edited.decision_time_s):
        yield f"{DECISION_TIME}: {designed.decision_time_s:g} s -> {edited.decision_time_s:g} s"
    for bits, *levels in zip(
        level_bits(designed), designed.ligand_molecules, edited.ligand_molecules, strict=True
    ):
        for id, was, now in zip(ligand_ids(designed), *levels, strict=True):
            if was != now:
                yield f"{id} for bit{'s' * (len(bits) > 1)} {bits}: {was:,} -> {now:,} molecules"
    yield from differences(old, new, designed.inputs)
