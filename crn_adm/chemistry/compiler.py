"""Joining the motifs into one network."""

import numpy as np

from crn_adm.channel import signal
from crn_adm.chemistry import (
    additions,
    checks,
    deciding,
    elementary,
    growth,
    names,
    resetting,
    sensing,
    specific,
    surface,
)
from crn_adm.design.blueprint import Design
from crn_adm.design.comparators import Comparator, listeners, of_type
from crn_adm.design.sensor import Sensor
from crn_adm.network import AVOGADRO, Network, Rate, Reaction, Species
from crn_adm.spec import Model

# The medium is sized to hold this many molecules of a ligand for bit 1: enough that rounding does
# not matter, and few enough that a hundredfold level still fits a 32-bit count.
BIT1_MOLECULES = 10_000_000
BRIGHTEST_GAIN = 4  # over that, in any zone, for which the count still fits
FEWEST_MOLECULES = 10_000  # of any ligand for bit 1, which comes before fitting 32 bits
SPLIT_SPEEDUP = 10  # a bundle splits this much faster than a messenger is relayed


def _medium(model: Model, sensor: Sensor) -> tuple[np.ndarray, float]:
    """Each ligand's molecules at its highest level, and the molecules that make a molar."""
    levels = signal.concentrations(model) * sensor.power_factors
    brightest = max(levels.max(), (levels * sensor.gains).max() / BRIGHTEST_GAIN)
    per_molar = max(BIT1_MOLECULES / brightest, FEWEST_MOLECULES / levels.min())
    return np.rint(per_molar * levels).astype(np.int64), float(per_molar)


def ligand_levels(model: Model, sensor: Sensor) -> np.ndarray:
    """Each ligand's molecules in the medium, with a row for each level from the lowest up."""
    high, _ = _medium(model, sensor)
    return np.rint(high / model.level_ratios[:, None]).astype(np.int64)


def with_zones(network: Network, sensor: Sensor) -> Network:
    return surface.zoned(network, [*map(names.ligand, range(sensor.ligands))], sensor.zones)


def joined(model: Model, design: Design, motifs: sensing.Parts) -> tuple[Network, float]:
    """The motifs as a checked network with the user's own, and the time that `elementary` adds."""
    parts = list(motifs)
    medium_litres = _medium(model, design.sensor)[1] / AVOGADRO
    network = Network(
        model.name,
        tuple(part for part in parts if isinstance(part, Species)),
        tuple(part for part in parts if isinstance(part, Reaction)),
        (("cell", model.cell_litres), ("medium", medium_litres)),
    )
    if faults := checks.faults(network, design, model.max_rate):
        raise AssertionError(f"the compiler made an unsound receiver: {'; '.join(faults)}")
    rate, splitting_s = SPLIT_SPEEDUP * design.relay_rate, 0.0
    if model.elementary:
        network, splits = elementary.lower(network, rate)
        splitting_s = (splits + 10) * len(design.comparators) / rate
    return growth.diluted(additions.with_own(network, model), model.dilution_rate), splitting_s


def receptors(
    model: Model, design: Design, activator: Species | None, *, is_reset: bool = False
) -> sensing.Parts:
    """The ligands and the receptors. Those report once when armed, or with no activator, always."""
    # An interferer is one more ligand, numbered after the others, with a level of its own.
    high, per_molar = _medium(model, design.sensor)
    held = high.tolist() + [max(round(x.concentration * per_molar), 1) for x in model.interferers]

    def one_type(sensor: Sensor) -> sensing.Parts:
        yield Species(names.FREE, sensor.receptors, "free receptor", "receptor")
        if activator:
            yield from sensing.activation(activator, design.pair_rate)
            yield from sensing.unbound_clock(sensor.clock_rate)
        steps = [Rate(names.step_rate(s), rate) for s, rate in enumerate(sensor.step_rates)]
        binding_rates = [*sensor.binding_rates[-1], *(x.binding_rate for x in sensor.interferers)]
        for j, name in enumerate(x.name for x in (*model.ligands, *model.interferers)):
            k_on = Rate(names.on_rate(j), binding_rates[j] / held[j])
            k_off = Rate(names.off_rate(j), sensor.all_off_rates[j])
            yield Species(names.ligand(j), held[j], name, "ligand", True, "medium")
            if j not in sensor.binders:
                continue
            if activator:
                yield from sensing.idle_receptor(j, name, k_on, k_off)
            yield from sensing.proofreading_chain(
                j, name, k_on, k_off, steps, sensor.bin_of_state, is_armed=bool(activator)
            )
        for b in range(bins := sensor.bin_of_state[-1] + 1):
            about = f"report of bound-time bin {b + 1}"
            yield Species(names.report(b), name=about, role="messenger")
        if not activator:
            about = "report of leaving the last state"
            yield Species(names.report(bins), name=about, role="messenger")
        if is_reset:
            states = len(sensor.bin_of_state)
            yield from resetting.receptor_reset(sensor.binders, states, design.pair_rate)

    return specific.for_each_type(design.sensor, one_type)


def weighted_sums(design: Design) -> sensing.Parts:
    """Each messenger turns into tokens for every comparator of its kind of receptor."""
    for sensor in design.sensor.each_type:
        comparators = of_type(design.comparators, sensor.own_ligand)
        for i, messenger in enumerate(names.messengers(comparators[0])):
            weights = [(c, c.weights[i]) for c in comparators]
            latch_weights = [(c, c.latch_weights[i]) for c in comparators if c.latch_weights]
            yield from deciding.weighted_sum(messenger, weights, design.relay_rate, latch_weights)


def decision(design: Design, c: Comparator, *, primed: bool) -> sensing.Parts:
    """A comparator's tokens cancel, and those that are left fill its latch."""
    yield from deciding.comparator(c, design.pair_rate, primed=primed)
    if c.balanced:
        yield from deciding.balanced_latch(c, design.pair_rate)
    else:
        yield from deciding.latch(c, listeners(design.comparators, c), design.pair_rate)
