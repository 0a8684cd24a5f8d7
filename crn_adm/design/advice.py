"""Warnings about a design that will work badly, each with what to change."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from crn_adm.channel import validity
from crn_adm.design.blueprint import Design
from crn_adm.design.detectors.given import training_law
from crn_adm.design.prediction import bit_errors
from crn_adm.spec import Model
from crn_adm.spec.model import DIFFUSION_LIMIT

POOR_ERROR = 0.05
FEW_PILOTS = 16
CLOSE_OFF_RATES = 3.0
MANY_TICKS = 300  # per receptor; more than this makes a symbol slow to simulate


def fresh_cell(model: Model) -> list[str]:
    """For a result about one held symbol, where the model describes a stream."""
    what = "an untrained cell" if model.pilots else "not the cell that streams"
    warning = (
        f"This is {what}: one symbol is sent to a fresh cell, which is designed for that. Run "
        f"`crn-adm stream` to see {model.name} in a stream{', trained' * bool(model.pilots)}."
    )
    if isinstance(model.signal, float):
        warning += " It needs a release for that, in place of channel.bit1_concentration."
    return [warning] if model.streams or model.pilots else []


def warnings(model: Model, design: Design, bep: np.ndarray, *, streaming: bool) -> tuple[str, ...]:
    if design.filters:  # which take the place of any detector and its pilots
        model = replace(model.derived, detector="auto", pilots=0)
    found = []
    if streaming and 0 < model.pilots < FEW_PILOTS:
        found.append(
            f"What is learnt from only {model.pilots} pilots is noisy. If the world is as "
            "designed, the cell can err twice as often, or more, as without them. Use 32 or more."
        )
    if model.training:  # the cell is meant for those counts, whatever the model's own physics
        bep = bit_errors(design.comparators, training_law(model.training, model.channels))
    if bep.max() > POOR_ERROR:
        remedies = ["lengthen transmitter.symbol_period"] * streaming + _remedies(model)
        found.append(
            f"Channel {bep.argmax() + 1} is predicted to get {bep.max():.0%} of its bits wrong. "
            f"To mend it: {'; '.join(remedies)}."
        )
    if fast := [x.name for x in model.ligands if x.k_on > DIFFUSION_LIMIT]:
        found.append(
            f"k_on of {', '.join(fast)} is above 1e9 /M/s, about the diffusion limit. It is used "
            "as given; check its unit."
        )
    if model.detector == "feedback" and model.spread.amounts and model.channels > 1:
        found.append(
            "feedback counts on exact amounts, so under spread.amounts it is built without its "
            "votes, and errs far more. Use receiver.detector: auto."
        )
    ticks = design.sensor.clock_rate and design.sensor.clock_rate / sum(
        design.sensor.binding_rates[0]
    )
    if ticks > MANY_TICKS:
        found.append(
            f"With all bits 0, each receptor makes about {ticks:,.0f} clock ticks before it binds, "
            "which is slow to run and to simulate. Lower transmitter.ratio."
        )
    return (*found, *validity.warnings(model.real))


def _remedies(model: Model) -> list[str]:
    if model.weights:
        return ["check that each row of weights is for S, D1, D2 and so on, in that order"]
    remedies = []
    if model.training:
        remedies.append(f"check that the bits in {model.training.file} belong to their rows")
    ligands = sorted(model.ligands, key=lambda x: x.k_off)
    gaps = [(b.k_off / a.k_off, a.name, b.name) for a, b in pairwise(ligands) if model.steps]
    if model.is_specific and model.cross_binding:
        remedies.append("lower receiver.cross_binding")
    if gaps and (closest := min(gaps))[0] <= CLOSE_OFF_RATES:
        remedies.append(
            f"{closest[1]} and {closest[2]} are too similar, with off-rates only {closest[0]:.3g} "
            "times apart, so space them about 5 times apart (ligands.similarity)"
        )
    if model.ratio < 3:
        remedies.append(f"raise transmitter.ratio from {model.ratio:g}")
    if gaps and model.detector == "moments" and not 1 <= model.threshold_factor <= 6:
        remedies.append("bring receiver.threshold_factor near 3")
    if model.levels > 2:
        remedies.append(f"lower transmitter.levels from {model.levels}")
    remedies.append(f"raise receiver.receptors from {model.receptors}")
    if gaps and model.detector != "auto":
        remedies.append("try receiver.detector: auto")
    return remedies
