"""Lowering a network to at most two products a reaction."""

from collections import Counter
from dataclasses import replace

from crn_adm.network import Network, Rate, Reaction, Species, reaction
from crn_adm.network.reactions import side_text

Bundle = tuple[str, ...]


def lower(network: Network, rate: float) -> tuple[Network, int]:
    """The lowered network, and the most splits that any product now waits for.

    Surplus products leave as one bundle, which splits in halves until all are single. A bundle
    can do nothing else, so the final state has the same law, and only comes later.
    """
    bundles: dict[Bundle, Species] = {}
    splits: list[Reaction] = []
    depth: dict[str, int] = {}

    def carrier(contents: Bundle) -> str:
        if len(contents) == 1:
            return contents[0]
        if contents not in bundles:
            halves = [carrier(half) for half in _halves(contents)]
            id, name = f"bundle{len(bundles) + 1}", side_text(tuple(Counter(contents).items()))
            bundles[contents] = Species(id, name=f"bundle of {name}", role="bundle")
            splits.append(reaction(f"split_{id}", [id], halves, Rate("k_split", rate), "bundle"))
            depth[id] = 1 + max(depth.get(half, 0) for half in halves)
        return bundles[contents].id

    def lowered(r: Reaction) -> Reaction:
        products = tuple(Counter(dict(r.products)).elements())
        if len(products) <= 2:
            return r
        # A catalyst must come straight back. Otherwise the first product, which is the receptor
        # or the latch if there is one, keeps its place.
        kept = next((s for s in products if s in dict(r.reactants)), products[0])
        rest = list(products)
        rest.remove(kept)
        return reaction(r.id, dict(r.reactants), [kept, carrier(tuple(rest))], r.rate, r.motif)

    reactions = [lowered(r) for r in network.reactions]
    species = (*network.species, *bundles.values())
    network = replace(network, species=species, reactions=(*reactions, *splits))
    return network, max(depth.values(), default=0)


def _halves(contents: Bundle) -> tuple[Bundle, Bundle]:
    """Split between kinds or, for one kind, at a power of two, so that bundles are shared."""
    kinds = list(dict.fromkeys(contents))
    if len(kinds) > 1:
        cut = contents.index(kinds[len(kinds) // 2])
    else:
        cut = 1 << (len(contents) - 1).bit_length() - 1
    return contents[:cut], contents[cut:]
