"""A receiver's link as particles: one pulse, into a fresh cell of the kind that `stream` runs."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from crn_adm.channel import signal
from crn_adm.channel.pulse import MOLAR_PER_MOLECULE_UM3
from crn_adm.chemistry import names, surface
from crn_adm.design.blueprint import Cycle
from crn_adm.design.timing import to_digits
from crn_adm.errors import InputError
from crn_adm.formats.smoldyn import Setup, to_smoldyn
from crn_adm.network import Network, Schedule
from crn_adm.receiver.compiled import Receiver
from crn_adm.receiver.io.exchange import introduction
from crn_adm.receiver.placement import level_edits
from crn_adm.receiver.symbols import as_text
from crn_adm.spec import alphabet
from crn_adm.spec.model import Model, Release

MAX_RECEPTORS = 100_000
MAX_MOLECULES = 2_000_000_000  # of one ligand; Smoldyn counts in 32 bits
_CHAIN = ("proofreading", "report", "reset")  # motifs that cannot bring a receptor back in time
MAX_LIFETIMES = 25  # of the briefest state of a receptor, in one time step
CENSUSES = np.linspace(0.75, 1.2, 10)  # peak times


def check_model(model: Model) -> None:
    """Refuse what particles cannot stand for, before anything is designed."""
    real = model.real
    if not isinstance(real.signal, Release):
        key = "bit1_concentration" if isinstance(real.signal, float) else "response"
        raise real.origin.error(
            ("channel", key),
            "particles need a place to start from. Give transmitter.bit1_molecules and "
            "channel.distance instead, as kpr2-particles does.",
        )
    if real.interferers:
        message = "particles move in open space, where no level stays steady. Leave these out."
        raise real.origin.error(("channel", "interferers"), message)
    if real.sampling != "clocked" or real.dilution_rate:
        key = "doubling_time" if real.dilution_rate else "sampling"
        message = (
            "particles are only for a clocked cell that does not grow. Start from kpr2-particles."
        )
        raise real.origin.error(("receiver", key), message)
    if real.is_specific:
        message = "particles are for one shared receptor. Leave this out."
        raise real.origin.error(("receiver", "receptor_types"), message)
    if real.signal_faults:
        raise real.origin.error(("signals",), "particles get exact signals. Leave this out.")
    if real.receptors > MAX_RECEPTORS:
        message = f"the limit for particles is {MAX_RECEPTORS:,}. Use fewer."
        raise real.origin.error(("receiver", "receptors"), message)
    if min(x.distance_um for x in _releases(real)) <= real.diameter_um / 2:
        message = "the release is inside the cell. Move it out, or lower receiver.diameter."
        raise real.origin.error(("channel", "distance"), message)


def _releases(model: Model) -> list[Release]:
    return [x for x in model.signals if isinstance(x, Release)]


def halves(network: Network) -> tuple[Network, Network]:
    """The receptors' reactions, and the rest, which starts from what they make."""
    if found := network.beyond_mass_action:
        raise InputError(
            f"{network.name}: the particles follow mass action only, and not {found}. Leave it out."
        )
    states = surface.receptor_states(network)
    on_surface = [r for r in network.reactions if any(s in states for s, _ in r.reactants)]
    ids = {r.id for r in on_surface}
    inside = [r for r in network.reactions if r.id not in ids]
    for r in network.reactions:
        moving = sum(n for s, n in r.reactants if s not in network.constants)
        ligands = sum(n for s, n in r.reactants if network[s].role == "ligand")
        touches = ligands or any(s in states for s, _ in r.products)
        if (moving > 1 or ligands > 1) if r.id in ids else touches:
            raise InputError(
                f"{network.name}: in Smoldyn the receptors only bind and report, and {r.id} ({r}) "
                "ties them to the rest of the cell. Leave out pilots, and any such reaction."
            )
    return replace(network, reactions=tuple(on_surface)), replace(network, reactions=tuple(inside))


def cycle_of(receiver: Receiver) -> Cycle:
    assert receiver.design.cycle  # by `check_model`
    return receiver.design.cycle


def release_factors(receiver: Receiver, bits: np.ndarray) -> np.ndarray:
    """What each ligand's release is for these bits, over the model's highest."""
    factors = level_edits(receiver) * receiver.design.sensor.power_factors
    return alphabet.for_bits(factors / receiver.facts.level_ratios[:, None], bits)


def particle_setup(receiver: Receiver, bits: np.ndarray) -> Setup:
    model, cycle, design = receiver.facts, cycle_of(receiver), receiver.design
    network, _ = halves(surface.unzoned(receiver.network))
    states = frozenset(surface.receptor_states(network))
    made = {s for r in network.reactions for s in r.change} - states

    chain = range(len(design.sensor.bin_of_state))
    done = {names.SPENT, *(names.bound(j, s) for j in range(len(model.ligands)) for s in chain)}
    done -= {s for r in network.reactions if r.motif not in _CHAIN for s, _ in r.reactants}

    factors = release_factors(receiver, bits)
    releases = {
        names.ligand(j): replace(x, bit1_molecules=x.bit1_molecules * factor, delay_s=delay)
        for j, (x, factor, delay) in enumerate(
            zip(
                _releases(model),
                factors.tolist(),
                receiver.kind.arrivals.delays.tolist(),
                strict=True,
            )
        )
    }
    if max(x.bit1_molecules for x in releases.values()) > MAX_MOLECULES:
        message = f"Smoldyn can release up to {MAX_MOLECULES:,}. Use fewer."
        raise model.origin.error(("transmitter", "bit1_molecules"), message)

    step, on = _time_step(receiver, network), design.signal_molecules
    sampled = min(cycle.hold_s + 10 / (on * design.pair_rate) + step, cycle.counted_s)
    censuses = np.rint(CENSUSES * receiver.kind.arrivals.peak_time / step).astype(int)
    signals = (names.ACTIVATOR, names.HOLD, names.CLEAR)
    phases = np.array([[0, 0, 0], [on, 0, 0], [0, on, 0]])
    return Setup(
        network=network,
        receptors=states,
        waiting=tuple(id for id in network.index if id in states and id not in done),
        reports=tuple(id for id in network.index if id in made),
        releases=releases,
        freed={names.off_rate(j): names.ligand(j) for j in range(len(model.ligands))},
        controls=Schedule(signals, np.array([0, cycle.sample_s, cycle.hold_s]), phases),
        radius_um=model.diameter_um / 2,
        step_s=step,
        census_steps=tuple(n for n in np.unique(censuses).tolist() if 0 < n < sampled / step - 2),
        sampled_s=sampled,
        end_s=cycle.counted_s,
    )


def _time_step(receiver: Receiver, network: Network) -> float:
    """Which way a receptor leaves a state is exact at any step. These things are not."""
    model, radius = receiver.facts, receiver.facts.diameter_um / 2
    k_on = max(x.k_on for x in model.ligands) * MOLAR_PER_MOLECULE_UM3
    states, leaving = surface.receptor_states(network), defaultdict[str, float](float)
    for r in network.reactions:
        if r.order == 1 and r.reactants[0][0] in states:
            leaving[r.reactants[0][0]] += r.rate.value
    limits = [
        min(pulse.peak_time for pulse in signal.pulses(model)) / 80,
        # A ligand's stride, against the cell's curvature.
        (0.26 * radius) ** 2 / (2 * max(x.diffusion_um2_s for x in _releases(model))),
        # A receptor ticks or binds once in a step, at most.
        0.025 / receiver.design.sensor.clock_rate,
        # The half ball in which it catches a ligand, against the cell.
        2 / 3 * math.pi * (0.1 * radius) ** 3 / k_on,
        # Smoldyn refuses a state once the chance of staying in it for a step rounds to zero.
        MAX_LIFETIMES / max(leaving.values()),
    ]
    return to_digits(min(limits), 2, math.floor)


def smoldyn_file(receiver: Receiver, bits: np.ndarray, seed: int | None = None) -> str:
    setup, cycle = particle_setup(receiver, bits), cycle_of(receiver)
    notes = [
        introduction(receiver.facts),
        f"This file sends {as_text([bits])[0]}, channel 1 first, in one release. Receptors are "
        f"armed from {cycle.sample_s:g} s to {cycle.hold_s:g} s. Lengths are in "
        "um, and times in s. Run it with: smoldyn FILE, or: python -m smoldyn -q FILE",
        "It prints the ligands near the cell around the pulse's peak, in bands from the near pole "
        f"to the far, and then the last counts. The cell decides from {', '.join(setup.reports)}; "
        "`crn-adm validate` runs those reactions too.",
    ]
    return to_smoldyn(setup, notes, None if seed is None else seed % 2**31)
