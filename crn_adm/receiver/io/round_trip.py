"""The way back: one of our SBML files, after a partner has edited and saved it."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from crn_adm.errors import InputError
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.reader import Reader
from crn_adm.network import Network
from crn_adm.network.edits import differences
from crn_adm.receiver.compiled import Receiver, ligand_counts, ligand_ids, reporter_ids
from crn_adm.receiver.io import stored
from crn_adm.receiver.io.exchange import DECISION_TIME, switch_id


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
    network = reader.network()
    channels = range(designed.channels)
    ligands = ligand_ids(designed.channels)
    for id in designed.inputs + reporter_ids(designed.channels):
        if id not in network.index:
            raise _lost(file, f"the species {id}")
    for id in [DECISION_TIME, *map(switch_id, channels)]:
        if file.model.getParameter(id) is None:
            raise _lost(file, f"the parameter {id}")

    def level(channel: int, bit: int) -> int:
        return reader.start(ligands[channel], {switch_id(channel): bit})

    low, high = (tuple(level(channel, bit) for channel in channels) for bit in (0, 1))
    for channel in channels:
        if low[channel] == high[channel]:
            raise _lost(
                file, f"the link from {switch_id(channel)} to the amount of {ligands[channel]}"
            )
    if not 0 < (seconds := reader.seconds(DECISION_TIME)) < math.inf:
        raise _lost(file, f"a positive value of {DECISION_TIME}")

    network = _labelled(network, designed.network)
    edited = replace(
        designed, network=network, ligand_molecules=(low, high), decision_time_s=seconds
    )
    _check_zones(file, reader, edited)
    changes = tuple(_differences(designed, edited))
    return replace(edited, changes=designed.changes + changes) if changes else designed


def _check_zones(file: SbmlFile, reader: Reader, receiver: Receiver) -> None:
    """A run sets each zone's ligands by the design's gains, so the file must still do the same."""
    for bit in (0, 1) if receiver.design.sensor.zones else ():
        switches = dict.fromkeys(map(switch_id, range(receiver.channels)), float(bit))
        counts = ligand_counts(receiver, np.full(receiver.channels, bit))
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
    reactions = (replace(r, motif=motifs.get(r.id, "added")) for r in network.reactions)
    return replace(network, name=designed.name, species=tuple(species), reactions=tuple(reactions))


def _differences(designed: Receiver, edited: Receiver) -> Iterator[str]:
    old, new = designed.network, edited.network
    if not math.isclose(designed.decision_time_s, edited.decision_time_s):
        yield f"{DECISION_TIME}: {designed.decision_time_s:g} s -> {edited.decision_time_s:g} s"
    ligands = ligand_ids(designed.channels)
    for bit in (0, 1):
        for id, was, now in zip(
            ligands, designed.ligand_molecules[bit], edited.ligand_molecules[bit], strict=True
        ):
            if was != now:
                yield f"{id} for bit {bit}: {was:,} -> {now:,} molecules"
    yield from differences(old, new, designed.inputs)
