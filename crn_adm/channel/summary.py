"""What a result says of its channel, in words and as JSON."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from crn_adm.channel import signal, validity
from crn_adm.channel.point import PointPulse
from crn_adm.channel.pulse import POLES
from crn_adm.display import some
from crn_adm.spec import alphabet
from crn_adm.spec.model import Model, Release, Response


def facts(model: Model, power: tuple[float, ...]) -> dict[str, Any]:
    """What reaches the cell.

    Keys:
        geometry: `point`, `sphere`, or `response` for a measured pulse.
        capture_ratio: How fast the receptors take up ligand, compared with how fast diffusion
            supplies it. The engines assume that this is small.
        bit1_concentration_nM: For each ligand, the concentration that the cell measures for a 1, or
            for the highest level.
        bit1_molecules: For each ligand, the molecules that are released for a 1, or for the highest
            level. Only if the model has a release.
        level_shares: Each level as a share of the highest, from the lowest up. Only with more than
            two levels.
        zones: The number of zones on the surface. Only for a sphere.
        near_pole_nM: For each ligand, that concentration at the point that faces the transmitter.
            Only for a sphere.
        far_pole_nM: The same, on the opposite side of the sphere.
    """
    factors = np.array(power or (1.0,) * len(model.ligands))
    geometry = "response" if isinstance(model.signal, Response) else "point"
    found: dict[str, Any] = {
        "geometry": "sphere" if model.is_sphere else geometry,
        "capture_ratio": validity.capture_ratio(model),
        "bit1_concentration_nM": (1e9 * factors * signal.concentrations(model)).tolist(),
    }
    if molecules := [x.bit1_molecules for x in model.signals if isinstance(x, Release)]:
        found["bit1_molecules"] = (factors * molecules).tolist()
    if model.levels > 2:
        found["level_shares"] = (1 / model.level_ratios).tolist()
    if model.is_sphere:
        near, far = (1e9 * factors * signal.held_levels(model.signals)(POLES)).tolist()
        found |= {"zones": len(signal.zones(model)), "near_pole_nM": near, "far_pole_nM": far}
    return found


def molecules_per_bit(
    model: Model, power: tuple[float, ...], symbols: np.ndarray | None = None
) -> float | None:
    """The mean for random bits, or for these symbols. None if there is no release."""
    if not (molecules := [x.bit1_molecules for x in model.signals if isinstance(x, Release)]):
        return None
    levels = model.levels
    sent = np.arange(levels)[:, None] if symbols is None else alphabet.to_levels(symbols, levels)
    shares = (1 / model.level_ratios)[alphabet.coded(sent, levels, model.code)].sum(0).mean(0)
    return float(f"{np.sum(np.multiply(molecules, power or 1) * shares) / model.channels:.12g}")


def describe(model: Model, power: tuple[float, ...]) -> Iterator[str]:
    """Nothing, for a small cell and equal ligands of two levels."""

    def listed(key: str, style: str = ".3g") -> str:
        values = [f"{x:{style}}" for x in found[key]]
        return ", ".join(values if len(set(values)) > 1 else values[:1])

    found = facts(model, power)
    if model.levels > 2:
        codes = ("".join(map(str, bits)) for bits in alphabet.gray_code(model.levels).astype(int))
        shares = (
            f"{x:.3g} for {bits}" for x, bits in zip(found["level_shares"], codes, strict=True)
        )
        yield f"A ligand is released at these shares of its highest level: {', '.join(shares)}."
    one = "1" if model.levels == 2 else "top level"
    if model.is_sphere:
        yield (
            f"On this sphere, in {some(found['zones'], 'zone')}, a held {one} is "
            f"{listed('near_pole_nM')} nM on the near pole and {listed('far_pole_nM')} nM on the "
            f"far. The cell perceives {listed('bit1_concentration_nM')} nM."
        )
    elif "," in (levels := listed("bit1_concentration_nM")):
        yield f"By ligand, a {one} arrives as {levels} nM."
    if power and "bit1_molecules" in found:
        shared = "By ligand" if model.given_power else "With optimised power"
        yield f"{shared}, a {one} is {listed('bit1_molecules', '.4g')} molecules."
    releases = [x for x in model.signals if isinstance(x, Release) and not x.flow_um_s]
    releases = [x for x in releases if type(signal.pulse(x)) is PointPulse]  # in free space
    if releases and validity.SMALL_CELL < validity.size_ratio(model) < 0.9:
        point = min(releases, key=lambda x: x.distance_um)
        sphere = replace(point, cell_radius_um=model.diameter_um / 2)
        near, far = signal.pulse(sphere).held(POLES) / signal.pulse(point).held(POLES)
        yield (
            f"The cell is taken for a point. A real one would see {near:.3g} times this level on "
            f"its near side and {far:.2g} on its far side. To design for that, set "
            "channel.geometry: sphere."
        )
