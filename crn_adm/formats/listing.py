"""A reaction list for people to read."""

import textwrap
from collections import defaultdict
from collections.abc import Sequence

from crn_adm.network import Network, Reaction
from crn_adm.network.reactions import molar_unit


def comments(notes: Sequence[str], mark: str = "#") -> list[str]:
    return [*(f"{mark} {line}" for note in notes for line in textwrap.wrap(note, 96)), ""]


def by_motif(network: Network) -> dict[str, list[Reaction]]:
    groups = defaultdict(list)
    for r in network.reactions:
        groups[r.motif].append(r)
    return groups


def to_listing(network: Network, notes: Sequence[str]) -> str:
    lines = [*comments(notes), "# present at the start"]
    for s in network.species:
        if s.initial:
            molar = s.initial / network.molecules_per_molar(s.id)
            lines.append(f"{s.id:12} {s.initial:>12,} {1e9 * molar:>12.4g} nM   {s.name}")
    for motif, reactions in by_motif(network).items():
        lines += ["", f"# {motif}"]
        for r in reactions:
            constant = f"{r.rate.name} = {network.molar_rate(r):.4g} {molar_unit(r.order)}"
            lines.append(f"{r!s:48} {f'law = {r.firings().text(6)}' if r.law else constant}")
    if network.parameters:
        lines += ["", "# parameters", *(f"{id} = {x:.6g}" for id, x in network.parameters)]
    if network.events:
        lines += ["", "# events", *(f"{x.id}: {x.text(6)}" for x in network.events)]
    return "\n".join(lines) + "\n"
