"""A receiver in each exchange format, with the notes that a stranger needs."""

from dataclasses import replace

from crn_adm._version import VERSION
from crn_adm.chemistry import names
from crn_adm.formats import omex, tables
from crn_adm.formats.antimony import to_antimony
from crn_adm.formats.crn import to_crn
from crn_adm.formats.dot import to_dot
from crn_adm.formats.listing import to_listing
from crn_adm.formats.sbml.writer import Extras, to_sbml
from crn_adm.kinds.base import Frame
from crn_adm.network import Network
from crn_adm.receiver.compiled import Receiver, ligand_ids, network_for, reporter_ids
from crn_adm.receiver.io import runnable
from crn_adm.receiver.placement import conditions
from crn_adm.receiver.schedule import read_times, untrained
from crn_adm.receiver.symbols import as_text
from crn_adm.spec import Model, alphabet

SUFFIXES = {
    "sbml": ".xml",
    "omex": ".omex",
    "antimony": ".ant",
    "crn": ".crn",
    "csv": ".csv",
    "dot": ".dot",
}
RUNNABLE = ("sbml", "omex", "antimony")  # the formats that hold events, and so can play symbols
PLAIN_DURATION_S = 100.0  # of the time course in a plain network's archive
HOW_TO_RUN = (
    "Run it with an exact stochastic method (Gillespie's direct method), and allow 1e9 steps: many "
    "simulators stop early by default. Amounts are molecules, and time is in seconds."
)


def introduction(model: Model) -> str:
    ids = map(names.ligand, range(len(model.ligands)))
    ligands = ", ".join(
        f"{id} is {x.name}" for id, x in zip(ids, model.ligands, strict=True) if id != x.name
    )
    others = "".join(
        f" {names.ligand(j)} is the interferer {x.name}."
        for j, x in enumerate(model.interferers, len(model.ligands))
    )
    carrying = "Ligand L<i> carries bit i"
    if model.levels > 2:
        code = ", ".join(as_text(alphabet.gray_code(model.levels)))
        carrying = f"The ligands carry the bits in turn, and their levels, going up, are {code}"
    how = (
        "a specific receptor for each ligand, whose species end in _r<i>"
        if model.is_specific
        else "one kind of receptor, by how long each ligand stays bound (affinity-division "
        "multiplexing)"
    )
    return (
        f"{model.name}: a cell that decodes {model.channels} bit(s) at once with {how}. "
        f"{carrying}{f' ({ligands})' if ligands else ''}.{others} Compiled by crn-adm {VERSION}."
    )


def _notes(receiver: Receiver) -> list[str]:
    """About the cell, whatever is sent to it."""
    notes = [f"{introduction(receiver.facts)} Design {receiver.design_digest}."]
    if receiver.stage != "design":
        notes += [f"{line}." for line in conditions(receiver.model, receiver.model.real.spread)]
        notes += ["This is one such cell."] * (receiver.stage == "cell")
    if not receiver.kind.streams:
        return notes
    notes.append(f"This cell streams: it takes a symbol every {receiver.kind.period_s:g} s.")
    about = (
        "The signal {id} is set from outside to {molecules_when_on:,} molecules, {on_at_s:g} s "
        "after {on_after}, for {on_for_s:g} s. It is otherwise absent."
    )
    return notes + [about.format(id=id, **x) for id, x in signal_table(receiver).items()]


def _ligand_table(receiver: Receiver) -> dict[str, dict[str, object]]:
    """Each ligand's lowest and highest level. Its starting amount is only that of one symbol."""
    low, *_, high = receiver.ligand_molecules
    per_molar = receiver.network.molecules_per_molar
    return {
        id: {
            f"nM_for_{bit}": float(f"{1e9 * level[j] / per_molar(id):.8g}")
            for bit, level in enumerate((low, high))
        }
        for j, id in enumerate(ligand_ids(receiver))
    }


def signal_table(receiver: Receiver) -> dict[str, dict[str, object]]:
    """How much of each signal is given, and when."""
    per_molar = receiver.network.molecules_per_molar
    return {
        x.id: {
            "molecules_when_on": x.molecules,
            "nM_when_on": float(f"{1e9 * x.molecules / per_molar(x.id):.8g}"),
            "on_at_s": round(x.on_s, 9),
            "on_after": x.occasion,
            "on_for_s": round(x.duration_s(receiver.kind.period_s), 9),
        }
        for x in receiver.kind.signals
    }


def first_read_s(receiver: Receiver, frame: Frame) -> float:
    """When the payload's first symbol is read."""
    return round(float(read_times(receiver, len(frame.symbols))[frame.is_overhead.argmin()]), 9)


def _reading(receiver: Receiver, frame: Frame) -> str:
    """What a file sends, and how to read it."""
    sent, seconds = as_text(frame.symbols), receiver.decision_time_s
    rule = "bit i is 1 if bit<i>_on is larger than bit<i>_off."
    if len(sent) == 1:
        sending = f"It sends {sent[0]}, channel 1 first. After {seconds:g} s, {rule}"
        return " ".join([sending, *untrained(receiver, frame)])
    if warm_up := receiver.kind.warm_up:
        payload = as_text(frame.symbols[~frame.is_overhead])
        return (
            f"Events play {warm_up} symbols while the cell settles, and then {', '.join(payload)}, "
            f"channel 1 first, in the {receiver.facts.code} code. Read symbol n of those, counted "
            f"from 0, at {first_read_s(receiver, frame):.9g} s + n * symbol_period: {rule}"
        )
    pilots = f" Numbers {', '.join(map(str, frame.is_overhead.nonzero()[0]))} are pilots."
    return (
        f"Events play the symbols {', '.join(sent)}, channel 1 first. Read symbol n, counted from "
        f"0, at n * symbol_period + read_time: {rule}{pilots * bool(frame.is_overhead.any())}"
    )


def render(receiver: Receiver, format: str, frame: Frame, seed: int | None = None) -> str | bytes:
    """The receiver, being sent the frame. The `seed` draws the levels of interferers that vary."""
    notes, network = _notes(receiver), network_for(receiver, frame.symbols[0])
    if format == "csv":
        inputs = _ligand_table(receiver), signal_table(receiver)
        more = [column for table in inputs[::-1] for column in next(iter(table.values()), ())]
        by_id = inputs[0] | inputs[1]
        rows = (row | by_id.get(str(row["id"]), {}) for row in tables.parts(network))
        return tables.to_csv([*tables.PARTS_COLUMNS, *more], rows)
    notes.append(_reading(receiver, frame))
    if format not in RUNNABLE:
        return _render(network, format, Extras(notes))
    network, extras = runnable.with_inputs(receiver, frame, seed)
    end = float(read_times(receiver, len(frame.symbols))[-1])
    events = receiver.kind.rough_events() * len(frame.symbols) + runnable.beats(receiver) * end
    course = omex.TimeCourse(end, reporter_ids(receiver.channels), events)
    return _render(
        network, format, replace(extras, notes=[*notes, *extras.notes, HOW_TO_RUN]), course
    )


def render_plain(network: Network, format: str) -> str | bytes:
    notes = [f"{network.name}: a reaction network. Written by crn-adm {VERSION}."]
    course = omex.TimeCourse(PLAIN_DURATION_S, list(network.index)[:20], 0)
    return _render(network, format, Extras(notes + [HOW_TO_RUN] * (format in RUNNABLE)), course)


def _render(
    network: Network, format: str, extras: Extras, course: omex.TimeCourse | None = None
) -> str | bytes:
    if format == "sbml":
        return to_sbml(network, extras)
    if format == "omex" and course:
        return omex.to_omex(to_sbml(network, extras), extras.notes, course)
    if format == "antimony":
        return to_antimony(network, extras)
    if format == "crn":
        return to_crn(network, extras.notes)
    if format == "dot":
        return to_dot(network)
    if format == "listing":  # the compiled folder's reactions.txt
        return to_listing(network, extras.notes)
    return tables.to_csv(tables.PARTS_COLUMNS, tables.parts(network))
