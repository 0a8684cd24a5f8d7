"""What a model's cell meets while a symbol is held: concentrations, zones and binding rates."""

from functools import lru_cache

import numpy as np

from crn_adm.channel.measured import MeasuredPulse
from crn_adm.channel.point import PointPulse
from crn_adm.channel.pulse import Pulse
from crn_adm.channel.sphere import SpherePulse
from crn_adm.channel.zones import Levels, Zone, divide, perceived
from crn_adm.spec import alphabet
from crn_adm.spec.model import Model, Release, Response, Signal
from crn_adm.theory.numeric import formula

DIMMEST = 1e-9  # of the near pole's level; below this, the series has only rounding to offer


@lru_cache(maxsize=64)
def pulse(signal: Release | Response) -> Pulse:
    if isinstance(signal, Response):
        return MeasuredPulse(signal)
    return SpherePulse(signal) if signal.cell_radius_um else PointPulse(signal)


def pulses(model: Model) -> list[Pulse]:
    return [pulse(x) for x in model.signals if not isinstance(x, float)]


def held_levels(signals: tuple[Signal, ...]) -> Levels:
    def one(signal: Signal, places: np.ndarray) -> np.ndarray:
        if isinstance(signal, float):
            return np.full(len(places), signal)
        levels = pulse(signal).held(np.r_[1, places])
        return np.asarray(np.maximum(levels[1:], DIMMEST * levels[0]))

    def levels(places: np.ndarray) -> np.ndarray:
        found = {x: one(x, places) for x in set(signals)}
        return np.stack([found[x] for x in signals], axis=1)

    return levels


def concentrations(model: Model) -> np.ndarray:
    """Of each ligand's top level, in M: held, or at its peak. On a sphere, as perceived."""
    levels = held_levels(model.signals)
    return perceived(levels) if model.is_sphere else levels(np.zeros(1))[0]


def bit1_concentration(model: Model) -> float:
    """The mean of `concentrations`."""
    levels = concentrations(model)
    return float(levels[0] + (levels - levels[0]).mean())


def zones(model: Model) -> tuple[Zone, ...]:
    """None, unless the cell is a sphere."""
    return _zones(model.signals, model.receptors, model.zones) if model.is_sphere else ()


@lru_cache(maxsize=64)
def _zones(signals: tuple[Signal, ...], receptors: int, count: int | None) -> tuple[Zone, ...]:
    return divide(receptors, held_levels(signals), count)


def binding_rates(model: Model) -> np.ndarray:
    """The rate, in /s, at which each ligand (column) binds a free receptor at each level."""
    high = concentrations(model) * np.array([ligand.k_on for ligand in model.ligands])
    return np.asarray(high / model.level_ratios[:, None])


def off_rates(model: Model) -> np.ndarray:
    return np.array([ligand.k_off for ligand in model.ligands])


def bound_probability(model: Model, bits: np.ndarray, power: np.ndarray | float = 1.0) -> float:
    """p_B: the share of idle receptors that are occupied while this symbol is held."""
    ligands = (*model.ligands, *model.interferers)
    evaluate = formula("bound_probability", len(ligands))
    shares = 1 / model.level_ratios[alphabet.to_levels(bits, model.levels)]
    sent = concentrations(model) * power * shares
    rest = [x.concentration for x in model.interferers]
    rest += [*(x.k_on for x in ligands), *(x.k_off for x in ligands)]
    everywhere = zones(model) or [Zone(model.receptors, 0.0, (1.0,))]
    bound = sum(zone.receptors * evaluate(*(sent * zone.gains), *rest) for zone in everywhere)
    return float(bound / model.receptors)
