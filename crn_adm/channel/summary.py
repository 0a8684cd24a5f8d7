"""What a result says of its channel, in words and as JSON."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from crn_adm.channel import signal, validity
from crn_adm.channel.point import PointPulse
from crn_adm.channel.pulse import POLES
from crn_adm.display import some
from crn_adm.spec.model import CODES, Model, Release, Response


def facts(model: Model, power: tuple[float, ...]) -> dict[str, Any]:
    """Lists go by channel. Levels are for a 1, while it is held."""
    factors = np.array(power or (1.0,) * model.channels)
    geometry = "response" if isinstance(model.signal, Response) else "point"
    found: dict[str, Any] = {
        "geometry": "sphere" if model.is_sphere else geometry,
        "capture_ratio": validity.capture_ratio(model),
        "bit1_concentration_nM": (1e9 * factors * signal.concentrations(model)).tolist(),
    }
    if molecules := [x.bit1_molecules for x in model.signals if isinstance(x, Release)]:
        found["bit1_molecules"] = (factors * molecules).tolist()
    if model.is_sphere:
        near, far = (1e9 * factors * signal.held_levels(model.signals)(POLES)).tolist()
        found |= {"zones": len(signal.zones(model)), "near_pole_nM": near, "far_pole_nM": far}
    return found


def molecules_per_bit(
    model: Model, power: tuple[float, ...], ones: np.ndarray | float = 0.5
) -> float | None:
    """The mean, if this share of each channel's bits are ones. None if there is no release."""
    if not (molecules := [x.bit1_molecules for x in model.signals if isinstance(x, Release)]):
        return None
    for_0, for_1 = np.where(CODES[model.code], 1, 1 / model.ratio).sum(1)
    mean = np.mean(np.multiply(molecules, power or 1) * (for_0 + ones * (for_1 - for_0)))
    return float(f"{mean:.12g}")


def describe(model: Model, power: tuple[float, ...]) -> Iterator[str]:
    """Nothing, for a small cell and equal ligands."""

    def listed(key: str, style: str = ".3g") -> str:
        values = [f"{x:{style}}" for x in found[key]]
        return ", ".join(values if len(set(values)) > 1 else values[:1])

    found = facts(model, power)
    if model.is_sphere:
        yield (
            f"On this sphere, in {some(found['zones'], 'zone')}, a held 1 is "
            f"{listed('near_pole_nM')} nM on the near pole and {listed('far_pole_nM')} nM on the "
            f"far. The cell perceives {listed('bit1_concentration_nM')} nM."
        )
    elif "," in (levels := listed("bit1_concentration_nM")):
        yield f"By channel, a 1 arrives as {levels} nM."
    if power and "bit1_molecules" in found:
        yield f"With optimised power, a 1 is {listed('bit1_molecules', '.4g')} molecules."
    releases = [x for x in model.signals if isinstance(x, Release) and not x.flow_um_s]
    releases = [x for x in releases if type(signal.pulse(x)) is PointPulse]  # in free space
    if releases and validity.SMALL_CELL < validity.size_ratio(model) < 0.9:
        point = min(releases, key=lambda x: x.distance_um)
        sphere = replace(point, cell_radius_um=model.diameter_um / 2)
        near, far = signal.pulse(sphere).held(POLES) / signal.pulse(point).held(POLES)
        yield (
            f"The cell is taken for a point. As a sphere, its poles would see {near:.3g} and "
            f"{far:.2g} times the level: see channel.geometry."
        )
