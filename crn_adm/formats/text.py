"""The plain-text formats: a reaction list to read, Antimony, CRN and DOT."""

import re
import textwrap
from collections import defaultdict
from collections.abc import Sequence

from crn_adm.formats.sbml_writer import Extras, law_formula
from crn_adm.formats.tables import molar_unit
from crn_adm.network import Network, Reaction
from crn_adm.network.reactions import side_text


def _comments(notes: Sequence[str], mark: str = "#") -> list[str]:
    return [*(f"{mark} {line}" for note in notes for line in textwrap.wrap(note, 96)), ""]


def _by_motif(network: Network) -> dict[str, list[Reaction]]:
    groups = defaultdict(list)
    for r in network.reactions:
        groups[r.motif].append(r)
    return groups


def to_listing(network: Network, notes: Sequence[str]) -> str:
    lines = [*_comments(notes), "# present at the start"]
    for s in network.species:
        if s.initial:
            molar = s.initial / network.molecules_per_molar(s.id)
            lines.append(f"{s.id:12} {s.initial:>12,} {1e9 * molar:>12.4g} nM   {s.name}")
    for motif, reactions in _by_motif(network).items():
        lines += ["", f"# {motif}"]
        for r in reactions:
            lines.append(
                f"{r!s:48} {r.rate.name} = {network.molar_rate(r):.4g} {molar_unit(r.order)}"
            )
    return "\n".join(lines) + "\n"


def to_crn(network: Network, notes: Sequence[str]) -> str:
    """As strand-displacement compilers read it: one well-mixed volume, in nM and seconds."""
    lines = _comments([*notes, "Amounts are in nM, and rates in /s or /nM/s."])
    for s in network.species:
        amount = 1e9 * s.initial / network.molecules_per_molar(s.id)
        lines.append(f"{s.id} @{'constant' if s.held else 'initial'} {_decimal(amount)}")
    for motif, reactions in _by_motif(network).items():
        lines += ["", f"# {motif}"]
        for r in reactions:
            rate = network.molar_rate(r) * 1e-9 ** (r.order - 1)
            equation = f"{side_text(r.reactants)} -> {side_text(r.products)}".strip()
            lines.append(f"{equation} [k = {_decimal(rate)}]")
    return "\n".join(lines) + "\n"


def _decimal(value: float) -> str:
    return f"{value:.12g}".replace("e+", "e")


def to_antimony(network: Network, extras: Extras) -> str:
    lines = [*_comments(extras.notes, "//"), "model *receiver()"]
    body = ["unit substance = item", "unit extent = item", "unit time_unit = second"]
    body += [f"compartment {id} = {litres!r}" for id, litres in network.compartments]
    starts = {s.id: str(s.initial) for s in network.species} | dict(extras.starts)
    for s in network.species:
        body.append(f"substanceOnly species {'$' * s.held}{s.id} in {s.compartment}")
        body.append(f"{s.id} = {starts[s.id]}")
    body += [f"{x.id} = {x.value!r}  // {x.meaning}." for x in extras.settings]
    body += [f"{name} = {value!r}" for name, value in network.rates.items()]
    for r in network.reactions:
        body.append(
            f"{r.id}: {side_text(r.reactants)} => {side_text(r.products)}; {law_formula(r, '1')}"
        )
    # Antimony has no escape for a quotation mark inside a name.
    labels = {s.id: re.sub(r'["\\]', "'", s.label) for s in network.species}
    body += [f'{id} is "{label}"' for id, label in labels.items()]
    return "\n".join(
        [*lines, *(f"  {line};" if "//" not in line else f"  {line}" for line in body), "end", ""]
    )


def to_dot(network: Network) -> str:
    """Reactions are points, grouped by motif. A dashed edge is a catalyst."""
    lines = ["digraph receiver {", f"  label={_quoted(network.name)}; labelloc=t; rankdir=LR;"]
    lines.append('  node [shape=box, style=rounded, fontname="Helvetica"];')
    placed: set[str] = set()
    for i, (motif, reactions) in enumerate(_by_motif(network).items()):
        lines.append(f"  subgraph cluster_{i} {{ label={_quoted(motif)};")
        for r in reactions:
            lines.append(f'    "{r.id}" [shape=point, tooltip={_quoted(str(r))}];')
            for id in [id for id, _ in r.reactants + r.products if id not in placed]:
                label = network[id].label if network[id].held else id
                lines.append(f'    "{id}" [label={_quoted(label)}];')
                placed.add(id)
        lines.append("  }")
    for r in network.reactions:
        for id, _ in r.reactants:
            lines.append(f'  "{id}" -> "{r.id}"{"" if id in r.change else " [style=dashed]"};')
        for id, n in r.products:
            if id in r.change:
                lines.append(f'  "{r.id}" -> "{id}"{f" [label={n}]" if n > 1 else ""};')
    return "\n".join([*lines, "}", ""])


def _quoted(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{escaped}"'
