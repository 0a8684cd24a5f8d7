"""A receiver in each exchange format, with the notes that a stranger needs."""

from dataclasses import replace

import numpy as np

from crn_adm._version import VERSION
from crn_adm.chemistry import names, surface
from crn_adm.errors import InputError
from crn_adm.formats import omex, tables
from crn_adm.formats.antimony import to_antimony
from crn_adm.formats.crn import to_crn
from crn_adm.formats.dot import to_dot
from crn_adm.formats.sbml.writer import Extras, Setting, to_sbml
from crn_adm.kinds.base import Frame
from crn_adm.network import Network, Rate, Species, reaction
from crn_adm.receiver.compiled import (
    Receiver,
    ligand_ids,
    network_for,
    reporter_ids,
    rough_events,
)
from crn_adm.receiver.io import stored
from crn_adm.receiver.placement import conditions
from crn_adm.receiver.schedule import schedule, with_interferers
from crn_adm.receiver.symbols import as_text
from crn_adm.spec import Model

SUFFIXES = {
    "sbml": ".xml",
    "omex": ".omex",
    "antimony": ".ant",
    "crn": ".crn",
    "csv": ".csv",
    "dot": ".dot",
}
MAX_EXPORTED_SYMBOLS = 200
PLAIN_DURATION_S = 100.0  # of the time course in a plain network's archive
DECISION_TIME = "decision_time"
HOW_TO_RUN = (
    "Run it with an exact stochastic method (Gillespie's direct method), and allow 1e9 steps: many "
    "simulators stop early by default. Amounts are molecules, and time is in seconds."
)


def switch_id(channel: int) -> str:
    return f"send_bit{channel + 1}"


def introduction(model: Model) -> str:
    ligands = ", ".join(
        f"{id} is {x.name}"
        for id, x in zip(ligand_ids(model.channels), model.ligands, strict=True)
        if id != x.name
    )
    others = "".join(
        f" {names.ligand(j)} is the interferer {x.name}."
        for j, x in enumerate(model.interferers, model.channels)
    )
    return (
        f"{model.name}: a cell that decodes {model.channels} bit(s) at once with one kind of "
        "receptor, by how long each ligand stays bound (affinity-division multiplexing). Ligand "
        f"L<i> carries bit i{f' ({ligands})' if ligands else ''}.{others} "
        f"Compiled by crn-adm {VERSION}."
    )


def notes(receiver: Receiver, bits: np.ndarray) -> list[str]:
    met = (
        () if receiver.stage == "design" else conditions(receiver.model, receiver.model.real.spread)
    )
    which = ["This is one such cell."] if receiver.stage == "cell" else []
    return [
        introduction(receiver.facts),
        *(f"{line}." for line in met),
        *which,
        f"The ligands are set to send {as_text([bits])[0]}, channel 1 first. After "
        f"{receiver.decision_time_s:g} s, bit i is 1 if bit<i>_on is larger than bit<i>_off.",
    ]


def _extras(receiver: Receiver, bits: np.ndarray) -> Extras:
    settings = [
        Setting(DECISION_TIME, "when to read the reporters", receiver.decision_time_s, "second")
    ]
    starts = []
    for channel, id in enumerate(ligand_ids(receiver.channels)):
        switch = switch_id(channel)
        settings.append(
            Setting(switch, "the bit to send, 0 or 1", int(bits[channel]), "dimensionless")
        )
        for bit, molecules in enumerate(receiver.ligand_molecules):
            settings.append(
                Setting(
                    f"{id}_bit{bit}",
                    f"{id} in the medium for a {bit}",
                    molecules[channel],
                    "substance",
                )
            )
        starts.append((id, f"{id}_bit0 + {switch} * ({id}_bit1 - {id}_bit0)"))
        for z, zone in enumerate(receiver.design.sensor.zones):
            copy = surface.in_zone(id, z)
            about = f"the level in zone {z + 1}, over {id}"
            settings.append(Setting(f"gain_{copy}", about, zone.gains[channel], "dimensionless"))
            starts.append((copy, f"floor(gain_{copy} * {id})"))
    switching = (
        "To send other bits, set the parameter send_bit<i> to 0 or 1; it sets the starting amount "
        "of L<i>. You may change any rate or amount, save as SBML with the ids and the annotation "
        "kept, and measure the error rate with: crn-adm simulate FILE.xml"
    )
    return Extras(
        [*notes(receiver, bits), switching, HOW_TO_RUN], stored.dumps(receiver), settings, starts
    )


def render(receiver: Receiver, format: str, bits: np.ndarray) -> str | bytes:
    """The receiver with its ligands set to one symbol."""
    plotted = reporter_ids(receiver.channels)
    course = omex.TimeCourse(receiver.decision_time_s, plotted, rough_events(receiver))
    extras = _extras(receiver, bits)
    return _render(network_for(receiver, bits), format, extras, notes(receiver, bits), course)


def plain_notes(network: Network) -> list[str]:
    return [f"{network.name}: a mass-action reaction network. Written by crn-adm {VERSION}."]


def render_plain(network: Network, format: str) -> str | bytes:
    course = omex.TimeCourse(PLAIN_DURATION_S, list(network.index)[:20], 0)
    brief = plain_notes(network)
    return _render(network, format, Extras([*brief, HOW_TO_RUN]), brief, course)


def _render(
    network: Network, format: str, extras: Extras, brief: list[str], course: omex.TimeCourse
) -> str | bytes:
    if format == "sbml":
        return to_sbml(network, extras)
    if format == "omex":
        return omex.to_omex(to_sbml(network, extras), extras.notes, course)
    if format == "antimony":
        return to_antimony(network, extras)
    if format == "crn":
        return to_crn(network, brief)
    if format == "dot":
        return to_dot(network)
    return tables.to_csv(tables.PARTS_COLUMNS, tables.parts(network))


def _pilot_notes(receiver: Receiver, frame: Frame) -> list[str]:
    if not (pilots := receiver.model.pilots):
        return []
    later = ", ".join(map(str, np.flatnonzero(frame.is_pilot)[pilots:]))
    return [
        f"The first {pilots} symbols are pilots{f', and so are numbers {later}' * bool(later)}; "
        "the others are the payload. After a pilot, the signals train and average let the cell "
        "learn. The species gain sets its clock, and more<b> minus less<b> is bin b's offset."
    ]


def stream_sbml(receiver: Receiver, symbols: np.ndarray, seed: int | None = None) -> str:
    """The `seed` draws the cell, and the levels of interferers that vary."""

    if len(symbols) > MAX_EXPORTED_SYMBOLS:
        raise InputError(
            f"That is {len(symbols)} symbols. Give {MAX_EXPORTED_SYMBOLS} or fewer for an export."
        )
    if receiver.model.pilots > MAX_EXPORTED_SYMBOLS:
        message = f"an export holds {MAX_EXPORTED_SYMBOLS} opening pilots at most. Give fewer."
        raise InputError(f"{receiver.model.name}: receiver.pilots: {message}")
    cycle, frame = receiver.kind, receiver.kind.framed(symbols)
    played = ", ".join(as_text(frame.symbols))
    notes = [
        introduction(receiver.facts),
        f"This receiver resets itself. Events play the symbols {played} as "
        f"pulses {cycle.period_s:g} s apart, and switch the control signals A (sample), hold and "
        "clear. Read symbol n, counted from 0, at n * symbol_period + read_time: bit i is 1 if "
        "bit<i>_on is larger than bit<i>_off.",
        *_pilot_notes(receiver, frame),
        f"{HOW_TO_RUN} The reaction `beat` changes nothing, and is no part of the receiver. It is "
        "there for simulators such as libRoadRunner, which notice an event only when a reaction "
        "fires.",
    ]
    settings = [
        Setting("symbol_period", "between releases", cycle.period_s, "second"),
        Setting("read_time", "after each release", receiver.decision_time_s, "second"),
    ]
    if pilots := receiver.model.pilots:
        settings.append(Setting("pilots", "symbols before the payload", pilots, "dimensionless"))
    tempo = Rate(
        "k_beat", round(max(300 / min(x.peak_time for x in receiver.kind.arrivals.pulses), 100))
    )
    network = receiver.network
    network = replace(
        network,
        species=(*network.species, Species("metronome", 1)),
        reactions=(*network.reactions, reaction("beat", ["metronome"], ["metronome"], tempo)),
    )
    rng = np.random.default_rng([seed or 0, 0, 1])
    inputs = with_interferers(receiver, schedule(receiver, frame), rng)
    return to_sbml(network, Extras(notes, settings=settings, schedule=inputs))
