"""The `.crn` format of strand-displacement compilers."""

import math
import statistics
from collections.abc import Sequence

from crn_adm.errors import InputError
from crn_adm.formats.listing import by_motif, comments
from crn_adm.network import AVOGADRO, Network
from crn_adm.network.reactions import side_text

_UNITS = (
    "Amounts are in nM. Rates are in nM/s, /s or /nM/s, for no, one or two reactants. Nuskell "
    "discards the rates, so what it builds does not keep them."
)


def to_crn(network: Network, notes: Sequence[str]) -> str:
    """As strand-displacement compilers read it: one well-mixed volume, in nM and seconds.

    That volume is the compartment in which most changes. What never changes keeps its own
    concentration, wherever it is.
    """
    if found := network.beyond_mass_action:
        raise InputError(
            f"{network.name}: the crn format holds only mass action, and not {found}. Export it as "
            "sbml or antimony."
        )
    changing = [s for s in network.species if s.id not in network.constants] or network.species
    home = statistics.mode(s.compartment for s in changing)
    per_nanomolar = 1e-9 * AVOGADRO * dict(network.compartments)[home]
    molecules = {
        id: 1e-9 * network.molecules_per_molar(id) if id in network.constants else per_nanomolar
        for id in network.index
    }
    lines = comments([*notes, _UNITS])
    for s in network.species:
        amount = s.initial / molecules[s.id]
        lines.append(f"{s.id} @{'constant' if s.held else 'initial'} {_decimal(amount)}")
    for motif, reactions in by_motif(network).items():
        lines += ["", f"# {motif}"]
        for r in reactions:
            scales = (molecules[id] for id, _ in r.factors)
            rate = math.prod(scales, start=r.rate.value / per_nanomolar)
            equation = f"{side_text(r.reactants)} -> {side_text(r.products)}".strip()
            lines.append(f"{equation} [k = {_decimal(rate)}]")
    return "\n".join(lines) + "\n"


def _decimal(value: float) -> str:
    return f"{value:.12g}".replace("e+", "e")
