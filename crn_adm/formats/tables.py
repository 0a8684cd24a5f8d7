"""CSV that a spreadsheet opens safely, and the parts list."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

from crn_adm.network import Network, Reaction
from crn_adm.network.reactions import molar_unit

PARTS_COLUMNS = [
    "kind", "id", "role", "name", "compartment", "initial_molecules", "initial_nM", "equation",
    "constant", "rate_per_molecule_per_s", "rate", "rate_unit",
]  # fmt: skip


def to_csv(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    writer.writerows([_cell(row.get(column)) for column in columns] for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if is_formula else value


def parts(network: Network) -> list[dict[str, object]]:
    """Every species, reaction, parameter and event, in molecules and in the units of the bench."""
    species: list[dict[str, object]] = [
        {
            "kind": "species",
            "id": s.id,
            "role": s.role,
            "name": s.name,
            "compartment": s.compartment,
            "initial_molecules": s.initial,
            "initial_nM": float(f"{1e9 * s.initial / network.molecules_per_molar(s.id):.8g}"),
        }
        for s in network.species
    ]
    reactions: list[dict[str, object]] = [
        {
            "kind": "reaction",
            "id": r.id,
            "role": r.motif,
            "equation": str(r),
            **_kinetics(network, r),
        }
        for r in network.reactions
    ]
    parameters = [{"kind": "parameter", "id": id, "rate": x} for id, x in network.parameters]
    events = [{"kind": "event", "id": x.id, "equation": str(x)} for x in network.events]
    return [*species, *reactions, *parameters, *events]  # type: ignore[list-item]


def _kinetics(network: Network, r: Reaction) -> dict[str, object]:
    if r.law:
        return {"rate": str(r.firings()), "rate_unit": "firings/s"}
    return {
        "constant": r.rate.name,
        "rate_per_molecule_per_s": float(f"{r.rate.value:.12g}"),
        "rate": float(f"{network.molar_rate(r):.8g}"),
        "rate_unit": molar_unit(r.order),
    }
