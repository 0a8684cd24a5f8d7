"""What arrives at the receiver: concentrations and binding rates."""

import numpy as np

from crn_adm.network import AVOGADRO
from crn_adm.spec.model import Model, Release
from crn_adm.theory import symbolic as sym

_MOLAR_PER_MOLECULE_UM3 = 1e15 / AVOGADRO


def bit1_concentration(model: Model) -> float:
    """In M: the held level, or the peak of the pulse."""
    if not isinstance(release := model.signal, Release):
        return release
    height = sym.evaluator(sym.pulse().peak_height, sym.r)(release.distance_um)
    return float(release.bit1_molecules * height * _MOLAR_PER_MOLECULE_UM3)


def binding_rates(model: Model) -> np.ndarray:
    """The rate, in /s, at which each ligand (column) binds a free receptor for bit 0 and bit 1."""
    high = bit1_concentration(model) * np.array([ligand.k_on for ligand in model.ligands])
    return np.stack([high / model.ratio, high])


def off_rates(model: Model) -> np.ndarray:
    return np.array([ligand.k_off for ligand in model.ligands])


def bound_probability(model: Model, bits: np.ndarray) -> float:
    """p_B: the share of idle receptors that are occupied while this symbol is held."""
    ligands = (*model.ligands, *model.interferers)
    symbols = [x for group in sym.ligand_symbols(len(ligands)) for x in group]
    evaluate = sym.evaluator(sym.bound_probability(len(ligands)), *symbols)
    sent = bit1_concentration(model) * np.where(bits, 1, 1 / model.ratio)
    concentrations = [*sent, *(x.concentration for x in model.interferers)]
    return float(evaluate(*concentrations, *(x.k_on for x in ligands), *(x.k_off for x in ligands)))
