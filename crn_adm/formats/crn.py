"""The `.crn` format of strand-displacement compilers."""

from collections.abc import Sequence

from crn_adm.formats.listing import by_motif, comments
from crn_adm.network import Network
from crn_adm.network.reactions import side_text


def to_crn(network: Network, notes: Sequence[str]) -> str:
    """As strand-displacement compilers read it: one well-mixed volume, in nM and seconds."""
    lines = comments([*notes, "Amounts are in nM, and rates in /s or /nM/s."])
    for s in network.species:
        amount = 1e9 * s.initial / network.molecules_per_molar(s.id)
        lines.append(f"{s.id} @{'constant' if s.held else 'initial'} {_decimal(amount)}")
    for motif, reactions in by_motif(network).items():
        lines += ["", f"# {motif}"]
        for r in reactions:
            rate = network.molar_rate(r) * 1e-9 ** (r.order - 1)
            equation = f"{side_text(r.reactants)} -> {side_text(r.products)}".strip()
            lines.append(f"{equation} [k = {_decimal(rate)}]")
    return "\n".join(lines) + "\n"


def _decimal(value: float) -> str:
    return f"{value:.12g}".replace("e+", "e")
