"""A network's layers: parts that nothing downstream of them can affect.

A reaction can take away only what it reads. So if species that are read together are kept together,
one part touches another only by adding molecules to it. Parts that feed each other are merged, and
the rest can be simulated one after another, each given the times at which its molecules arrive.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from crn_adm.network import Reaction

SOURCE = ""  # stands for one lasting molecule, which the reactions of order zero read


class Part(NamedTuple):
    """Either species whose molecules each walk alone, or a block that needs a common clock."""

    species: tuple[str, ...]
    reactions: tuple[Reaction, ...]
    walks: bool
    depth: int  # the most blocks on any path into it
    supply: tuple[str, ...] = ()  # of a cycle that walks: its species, and all those upstream


def as_one_block(reactions: Sequence[Reaction], constants: Collection[str]) -> Part:
    species = (s for r in reactions for s in (*r.reactants_except(constants), *r.change))
    return Part(tuple(dict.fromkeys(species)), tuple(reactions), False, 0)


def largest_block_at_least(reactions: Sequence[Reaction], constants: Collection[str]) -> int:
    """Quickly, from the species that meet alone, since a large network's split takes a while."""
    groups: dict[str, set[str]] = {}
    meetings = [read for r in reactions if len(read := r.reactants_except(constants)) > 1]
    for read in meetings:
        largest, *others = sorted((groups.setdefault(s, {s}) for s in read), key=len, reverse=True)
        for other in (x for x in others if x is not largest):
            largest |= other
            groups |= dict.fromkeys(other, largest)
    return max(Counter(id(groups[read[0]]) for read in meetings).values(), default=0)


def split(
    reactions: Sequence[Reaction], constants: Collection[str], cycles_walk: bool = True
) -> list[Part]:
    """In an order in which they can be simulated. Species that nothing reads may be in none."""
    import networkx as nx

    reads = {r.id: r.reactants_except(constants) or [SOURCE] for r in reactions}
    flow = nx.DiGraph()
    flow.add_nodes_from(s for read in reads.values() for s in read)
    for r in reactions:
        made = [s for s, n in r.change.items() if n > 0 and s in flow]
        flow.add_edges_from((s, product) for s in reads[r.id] for product in made)
    growing = _multiplying(flow, reactions, reads)
    # What they make could outgrow any memory, so all that follows from them joins their block.
    flow.add_edges_from([(later, s) for s, later in nx.edge_bfs(flow, growing)])
    for read in reads.values():
        nx.add_cycle(flow, read)

    parts = nx.condensation(flow)
    home = parts.graph["mapping"]
    owned: dict[int, list[Reaction]] = {part: [] for part in parts}
    makers: dict[str, set[int]] = {}
    for r in reactions:
        owned[home[reads[r.id][0]]].append(r)
        for species in r.change:
            makers.setdefault(species, set()).add(home[reads[r.id][0]])

    found: dict[int, Part] = {}
    order = nx.lexicographical_topological_sort(parts, lambda part: owned[part][0].id)
    for part in order:
        own = owned[part]
        members = dict.fromkeys(s for r in own for s in reads[r.id])
        walks = all(len(reads[r.id]) == 1 for r in own) and members.keys().isdisjoint(growing)
        supply: tuple[str, ...] = ()
        if walks and len(members) > 1:
            walks, first = cycles_walk, next(iter(members))
            supply = tuple((nx.ancestors(flow, first) | {first}) - {SOURCE}) if walks else ()
        if not walks:  # a block counts for itself what it alone makes
            members |= {
                s: None for r in own for s in r.change if s not in flow and makers[s] == {part}
            }
        before = (found[x] for x in parts.predecessors(part))
        depth = max((x.depth + (not x.walks) for x in before), default=0)
        found[part] = Part(tuple(members), tuple(own), walks, depth, supply)
    return sorted(found.values(), key=lambda part: (part.depth, not part.walks))


def _multiplying(flow: Any, reactions: Sequence[Reaction], reads: dict[str, list[str]]) -> set[str]:
    """Species on a cycle that may come back round with more molecules than it started with."""
    import networkx as nx

    cycle = {s: i for i, group in enumerate(nx.strongly_connected_components(flow)) for s in group}
    found = set()
    for r in reactions:
        gain: Counter[int | None] = Counter()
        for species, n in r.change.items():
            gain[cycle.get(species)] += n
        found |= {s for s in reads[r.id] if gain[cycle[s]] > 0}
    return found
