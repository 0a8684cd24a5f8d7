"""What lets another simulator run a receiver: its settings, and events that play its inputs."""

from dataclasses import replace

import numpy as np

from crn_adm.chemistry import surface
from crn_adm.errors import InputError
from crn_adm.formats import renaming
from crn_adm.formats.sbml.writer import Extras, Inputs, Setting
from crn_adm.kinds.base import Frame
from crn_adm.network import Network, Rate, Schedule, Species, reaction
from crn_adm.receiver.compiled import Receiver, ligand_ids, network_for
from crn_adm.receiver.io import stored
from crn_adm.receiver.schedule import STEPS, schedule, with_interferers
from crn_adm.receiver.symbols import as_text
from crn_adm.spec import alphabet

MAX_SYMBOLS = 200  # of the payload, and as many pilots before it
# For each release to a cell that smooths its input. Some simulators test every event at every step.
FILTERED_STEPS = 10
DECISION_TIME, READ_TIME, PERIOD, WARM_UP = "decision_time", "read_time", "symbol_period", "warm_up"

_SWITCHES = (
    "To send other bits, set each parameter send_bit<i> to 0 or 1; they set the ligands' amounts."
)
_EDITING = (
    "You may change any rate or amount, save as SBML with the ids and the annotation kept, and "
    "measure the error rate with: crn-adm {} FILE.xml"
)
_BEAT = (
    "The reaction `beat` changes nothing, and is no part of the receiver. It is there for "
    "simulators such as libRoadRunner, which notice an event only when a reaction fires."
)


def switch_id(channel: int) -> str:
    return f"send_bit{channel + 1}"


def level_bits(receiver: Receiver) -> tuple[str, ...]:
    """The bits that each level stands for, from the lowest up."""
    return as_text(alphabet.gray_code(receiver.model.levels))


def level_id(ligand: str, bits: str) -> str:
    return f"{ligand}_bit{bits}"


def beat_ids(network: Network) -> tuple[str, str]:
    """Of the species and the reaction that are added to a cell that streams."""
    taken = renaming.ids_in(network)
    return renaming.unused("metronome", taken), renaming.unused("beat", taken)


def beats(receiver: Receiver) -> int:
    """In a second."""
    if not receiver.kind.streams:
        return 0
    return round(max(300 / min(x.peak_time for x in receiver.kind.arrivals.pulses), 100))


def with_inputs(receiver: Receiver, frame: Frame, seed: int | None) -> tuple[Network, Extras]:
    """One symbol is set by a switch for each bit. Several are played as they stand."""
    network, is_one = network_for(receiver, frame.symbols[0]), len(frame.symbols) == 1
    seconds, streams = receiver.decision_time_s, receiver.kind.streams
    settings, starts = _switches(receiver, frame.symbols[0]) if is_one else ([], {})
    settings[:0] = [
        Setting(DECISION_TIME, "when to read the reporters", seconds, "second")
    ] * is_one
    notes = [_SWITCHES] * is_one + [_EDITING.format("stream" if streams else "simulate")]
    if not streams:
        return network, Extras(notes, stored.dumps(receiver), settings, [*starts.items()])

    opening = int(np.r_[frame.is_overhead, False].argmin())
    if max(opening - receiver.kind.warm_up, payload := (~frame.is_overhead).sum()) > MAX_SYMBOLS:
        raise InputError(
            f"That is {payload} symbols after {opening} opening ones. An export holds up to "
            f"{MAX_SYMBOLS} of each, so give fewer."
        )
    settings.append(Setting(PERIOD, "between symbols", receiver.kind.period_s, "second"))
    settings.append(Setting(READ_TIME, "after each release", seconds, "second"))
    if receiver.design.learning or receiver.kind.warm_up:
        id = WARM_UP if receiver.kind.warm_up else "pilots"
        settings.append(Setting(id, "symbols before the payload", opening, "dimensionless"))
    if is_one:
        # The pulse of the highest level, as a share of that level, is the pulse of any.
        inputs = schedule(receiver, Frame.plain(receiver.model.at_level(-1)[None]))
        levels = dict(zip(ligand_ids(receiver), receiver.ligand_molecules[-1], strict=True))
        scaled = {
            id: (levels[ligand], starts[ligand])
            for id in inputs.species
            if (ligand := surface.original(id)) in levels
        }
    else:
        rng, scaled = np.random.default_rng([seed or 0, 0, 1]), {}
        steps = FILTERED_STEPS if receiver.design.filters else STEPS
        inputs = with_interferers(receiver, schedule(receiver, frame, steps=steps), rng)
    first, *events = _events(inputs, scaled)
    starts |= {id: first.amounts[id] for id in scaled}
    network = network.with_initial(
        dict(zip(inputs.species, inputs.counts[0].tolist(), strict=True))
    )
    species, id = beat_ids(network)
    beat = reaction(id, [species], [species], Rate(f"k_{id}", beats(receiver)))
    network = replace(
        network,
        species=(*network.species, Species(species, 1)),
        reactions=(*network.reactions, beat),
    )
    played = {"symbols": as_text(frame.symbols[~frame.is_overhead]), "sums": _sums(events)}
    record = stored.dumps(receiver, played=played)
    return network, Extras([*notes, _BEAT], record, settings, [*starts.items()], events)


def _switches(receiver: Receiver, bits: np.ndarray) -> tuple[list[Setting], dict[str, str]]:
    """The settings, and each ligand's held amount as a formula of them."""
    settings, starts, width = [], {}, alphabet.bits_per_ligand(receiver.model.levels)
    for j, id in enumerate(ligand_ids(receiver)):
        own = range(j * width, (j + 1) * width)
        about = "the bit to send, 0 or 1"
        settings += [Setting(switch_id(i), about, int(bits[i]), "dimensionless") for i in own]
        for text, molecules in zip(level_bits(receiver), receiver.ligand_molecules, strict=True):
            about = f"{id} in the medium for a {text}"
            settings.append(Setting(level_id(id, text), about, molecules[j], "substance"))
        starts[id] = _chosen_level(id, [*map(switch_id, own)])
        for z, zone in enumerate(() if receiver.kind.streams else receiver.design.sensor.zones):
            copy, about = surface.in_zone(id, z), f"the level in zone {z + 1}, over {id}"
            settings.append(Setting(f"gain_{copy}", about, zone.gains[j], "dimensionless"))
            starts[copy] = f"floor(gain_{copy} * {id})"
    return settings, starts


def _chosen_level(ligand: str, switches: list[str], bits: str = "") -> str:
    """
    >>> _chosen_level("L", ["s"])
    'L_bit0 + s * (L_bit1 - L_bit0)'
    """
    if not switches:
        return level_id(ligand, bits)
    off, on = (_chosen_level(ligand, switches[1:], bits + bit) for bit in "01")
    return f"{off} + {switches[0]} * ({on} - {f'({off})' if switches[1:] else off})"


def _events(inputs: Schedule, scaled: dict[str, tuple[int, str]]) -> list[Inputs]:
    """One for each change. `scaled` gives some species a count, and a formula to stand for it."""

    def amount(id: str, count: int) -> str:
        if id not in scaled:
            return f"{count} item"
        whole, formula = scaled[id]
        return f"floor({count / whole:.9g} dimensionless * ({formula}))"

    changed = np.diff(inputs.counts, axis=0, prepend=-1) != 0
    return [
        Inputs(
            time,
            {
                id: amount(id, n)
                for id, n, is_new in zip(inputs.species, *row, strict=True)
                if is_new
            },
        )
        for time, *row in zip(inputs.times.tolist(), inputs.counts.tolist(), changed, strict=True)
        if any(row[1])
    ]


def _sums(events: list[Inputs]) -> tuple[float, float]:
    """Of the events' times and of their numbers, by which a reader can tell if they were edited."""
    amounts = (x for event in events for x in event.amounts.values())
    numbers = (float(x.removeprefix("floor(").split()[0]) for x in amounts)
    return sum(event.time_s for event in events), sum(numbers)
