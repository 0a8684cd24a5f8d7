"""Antimony, which is SBML as text."""

import re

from crn_adm.formats.listing import comments
from crn_adm.formats.sbml.writer import Extras, law_formula
from crn_adm.network import Network
from crn_adm.network.reactions import side_text


def to_antimony(network: Network, extras: Extras) -> str:
    lines = [*comments(extras.notes, "//"), "model *receiver()"]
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
