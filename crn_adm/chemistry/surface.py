"""Spreading a built network's receptors over zones that see different levels.

A receptor's place matters only while it can still bind. So only the states that can lead to a
binding are copied, with their reactions, and no motif needs to know of zones. Copies share their
rate constants: what differs is each zone's own count of each ligand. The ligand itself stays, as
the level that the cell perceives, and each zone's count is that times a gain, rounded down.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, takewhile
from typing import Any

import numpy as np

from crn_adm.channel.zones import Zone
from crn_adm.errors import InputError
from crn_adm.network import Network, Rate, Reaction, Species


def in_zone(id: str, zone: int) -> str:
    return f"{id}_z{zone + 1}"


def original(id: str) -> str:
    """What a zone's copy is a copy of.

    >>> original("RL2_z11"), original("S")
    ('RL2', 'S')
    """
    return re.sub(r"_z\d+$", "", id)


def in_zones(network: Network, id: str) -> list[str]:
    """A species' copies, if it has any."""
    return list(takewhile(network.index.__contains__, (in_zone(id, z) for z in count())))


def totals(counts: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
    """The counts, and for each species that is there only as copies, their sum."""
    sums: dict[str, np.ndarray] = {}
    for id, values in counts.items():
        sums[original(id)] = values + sums.get(original(id), 0)
    return sums | dict(counts)


def receptor_states(network: Network) -> Any:
    """A graph from each state to those that it turns into. Users' own reactions may add some."""
    import networkx as nx

    ligands = {s.id for s in network.species if s.role == "ligand"}
    states = {s.id for s in network.species if s.role == "receptor"}
    for r in network.reactions:
        if ligands & dict(r.reactants).keys():
            states |= dict(r.reactants).keys() - network.constants
    moves, known = nx.DiGraph(), -1
    while known != len(moves):
        moves.add_nodes_from(states)
        known = len(moves)
        for r in network.reactions:
            used = [s for s, n in r.change.items() if n < 0 and s in moves]
            made = [s for s, n in r.change.items() if n > 0]
            after = [s for s in made if s in moves] or (made if len(made) == 1 else [])
            moves.add_edges_from((a, b) for a in used for b in after)
    return moves


def zoned(network: Network, ligands: Sequence[str], zones: Sequence[Zone]) -> Network:
    """`ligands` are those whose level differs between zones, in the order of the zones' gains."""
    if not zones:
        return network
    import networkx as nx

    moves = receptor_states(network)
    binding = (r for r in network.reactions if set(ligands) & dict(r.reactants).keys())
    binders = {s for r in binding for s, _ in r.reactants if s not in ligands}
    binders -= {s.id for s in network.species if s.held}
    placed = binders.union(*(nx.ancestors(moves, s) for s in binders if s in moves))
    local = placed | set(ligands)
    shares = np.array([zone.receptors for zone in zones]) / sum(zone.receptors for zone in zones)

    def species(s: Species) -> Iterator[Species]:
        if s.id in ligands:
            yield s
            counts = np.floor([s.initial * zone.gains[ligands.index(s.id)] for zone in zones])
        else:
            counts = np.diff(np.rint(s.initial * np.cumsum(shares)), prepend=0)
        for z, amount in enumerate(counts):
            name = f"{s.name or s.id}, zone {z + 1}"
            yield replace(s, id=in_zone(s.id, z), initial=int(amount), name=name)

    def reactions(r: Reaction) -> Iterator[Reaction]:
        receptors = sum(n for s, n in r.reactants if s in placed)
        if receptors > 1:
            raise InputError(
                f"{network.name}: in {r}, two receptors meet, and on a sphere they have fixed "
                "places. Remove that reaction, or use channel.geometry: point."
            )
        for z, share in enumerate(shares):
            left, right = (
                tuple((in_zone(s, z) if s in local else s, n) for s, n in side)
                for side in (r.reactants, r.products)
            )
            # What no receptor takes part in, such as making new ones, is shared out by area.
            rate = r.rate if receptors else Rate(in_zone(r.rate.name, z), r.rate.value * share)
            yield replace(r, id=in_zone(r.id, z), reactants=left, products=right, rate=rate)

    _refuse_formulas_in_zones(network, local, placed)
    if taken := [s for s in network.index if s != original(s)]:
        raise InputError(f"{network.name}: {taken[0]} is named like a zone's copy. Rename it.")
    all_species = ([*species(s)] if s.id in local else [s] for s in network.species)
    all_reactions = (
        [*reactions(r)] if local & dict(r.reactants + r.products).keys() else [r]
        for r in network.reactions
    )
    return replace(
        network,
        species=tuple(s for group in all_species for s in group),
        reactions=tuple(r for group in all_reactions for r in group),
    )


def _refuse_formulas_in_zones(network: Network, local: set[str], placed: set[str]) -> None:
    """A formula may read a ligand, whose level as the cell perceives it stays."""
    for r in (r for r in network.reactions if r.law):
        for id in sorted(
            local.intersection(dict(r.reactants + r.products)) | placed & set(r.reads)
        ):
            raise InputError(
                f"{network.name}: {r} has a rate law, and on a sphere {id} differs from zone to "
                "zone. Use mass action for it, or channel.geometry: point."
            )
    for event in network.events:
        for id in sorted(
            placed & set(dict(event.assignments)).union(*(x.names for x in event.formulas))
        ):
            raise InputError(
                f"{network.name}: the event {event.id} uses {id}, which on a sphere differs from "
                "zone to zone. Leave it out, or use channel.geometry: point."
            )


def unzoned(network: Network) -> Network:
    """One copy of each species and reaction, for a simulator that has places of its own."""
    species: dict[str, Species] = {}
    for s in network.species:
        id = original(s.id)
        before = species[id].initial if id in species else 0
        species[id] = replace(s, id=id, initial=before + s.initial)
    reactions = {}
    for r in network.reactions:
        left, right = (tuple((original(s), n) for s, n in x) for x in (r.reactants, r.products))
        reactions[original(r.id)] = replace(r, id=original(r.id), reactants=left, products=right)
    return replace(network, species=tuple(species.values()), reactions=tuple(reactions.values()))
