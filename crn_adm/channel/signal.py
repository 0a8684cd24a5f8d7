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


def receptor_types(model: Model) -> list[tuple[int, np.ndarray]]:
    """Each kind's number, and the share of each ligand's on-rate at which it binds that ligand.

    The interferers come last. A specific receptor binds the other ligands at a share of the rate
    for its own, and an interferer at that share of the interferer's.
    """
    k_on, steady = np.array([x.k_on for x in model.ligands]), np.ones(len(model.interferers))
    if not model.is_specific:
        return [(model.receptors, np.r_[np.ones(len(k_on)), steady])]
    shares = model.cross_binding * np.c_[k_on[:, None] / k_on, np.tile(steady, (len(k_on), 1))]
    np.fill_diagonal(shares, 1)
    sizes = np.diff(np.rint(np.linspace(0, model.receptors, len(k_on) + 1)).astype(int))
    return list(zip(sizes.tolist(), shares, strict=True))


def bound_probability(model: Model, bits: np.ndarray, power: np.ndarray | float = 1.0) -> float:
    """p_B: the share of idle receptors that are occupied while this symbol is held."""
    ligands = (*model.ligands, *model.interferers)
    evaluate = formula("bound_probability", len(ligands))
    sent = (
        concentrations(model)
        * power
        * (1 / model.level_ratios[alphabet.to_levels(bits, model.levels)])
    )
    steady = [x.concentration for x in model.interferers]
    k_on, k_off = np.transpose([(x.k_on, x.k_off) for x in ligands])
    bound = sum(
        size
        / model.receptors
        * zone.receptors
        * evaluate(*(sent * zone.gains), *steady, *(k_on * shares), *k_off)
        for size, shares in receptor_types(model)
        for zone in zones(model) or [Zone(model.receptors, 0.0, (1.0,))]
    )
    return float(bound / model.receptors)
