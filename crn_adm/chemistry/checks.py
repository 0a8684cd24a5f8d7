"""What must hold of every compiled receiver. A failure here is a fault in the compiler."""

from dataclasses import replace

import numpy as np

from crn_adm.chemistry import learning, names
from crn_adm.design.blueprint import Design
from crn_adm.design.continuous.filters import MAX_PRODUCTS
from crn_adm.design.stores import Learning
from crn_adm.network import Network, graph
from crn_adm.spec.model import DIFFUSION_LIMIT


def faults(network: Network, design: Design, max_rate: float = DIFFUSION_LIMIT) -> list[str]:
    # A sum may have no negative term, since half of its latch is a threshold too.
    spare = {names.rails(c)[1] for c in design.comparators}
    found = [f"{s} can never be made" for s in sorted(set(graph.unreachable(network)) - spare)]

    free = (names.of_type(names.FREE, x.own_ligand) for x in design.sensor.each_type)
    downstream = set().union(*(graph.downstream(network, id) for id in free))
    latches = [(*names.latch(c), names.unset(c), not c.latch_weights) for c in design.comparators]
    if design.filters:
        pairs = map(names.reporters, range(design.sensor.channels))
        latches = [(on, off, off, True) for on, off in pairs]
        found += _continuous_faults(network)
    for on, off, unset, is_closed in latches:
        if not downstream.issuperset((on, off)):
            found.append(f"{on} is not downstream of the receptor")
        if is_closed and not graph.is_conserved(network, (on, off, unset)):
            found.append(f"{on} + {off} is not conserved")
    if not graph.is_conserved(network, (s.id for s in network.species if s.role == "receptor")):
        found.append("receptors are not conserved")

    for r in network.reactions:
        is_binding = any(network[s].role == "ligand" for s, _ in r.reactants)
        if r.order > 2:
            found.append(f"{r.id} has more than two reactants")
        elif r.order == 2 and not is_binding and network.molar_rate(r) > max_rate * (1 + 1e-8):
            found.append(f"{r.id} is faster than receiver.max_rate allows")

    views = {
        _cell_view(network, j, len(design.sensor.bin_of_state))
        for j in range(len(design.sensor.all_off_rates))
    }
    if len(views) > 1:
        found.append("the chain depends on which ligand is bound")
    return found + (_store_faults(network, design, design.learning) if design.learning else [])


def _continuous_faults(network: Network) -> list[str]:
    outside = (s.id for s in network.species if s.held and s.role != "ligand")
    large = (r.id for r in network.reactions if sum(n for _, n in r.products) > MAX_PRODUCTS)
    found = [f"{id} is set from outside" for id in outside]
    return found + [f"{id} has more than {MAX_PRODUCTS} products" for id in large]


def _store_faults(network: Network, design: Design, plan: Learning) -> list[str]:
    """Of the stores: pilots alone set them, they reach the bits, and no reset wipes them."""
    signals, sensed = learning.signals(plan), graph.downstream(network, names.FREE)
    found = [f"{id} is not set from outside" for id in signals if not network[id].held]
    reporters = {s.id for s in network.species if s.role == "reporter"}
    # A detector may give a bin no weight at all.
    weights = np.abs([c.weights for c in design.comparators]).sum(0)
    needed = {learning.GAIN: weights[-1]} | {names.report(b): x for b, x in enumerate(weights[:-1])}

    dividers = {s.id for s in network.species if s.role == "divider"}
    # A divider runs at all times, but only passes on what the pilots put into it.
    uses = ((r, set(dict(r.reactants))) for r in network.reactions)
    payload = [r for r, used in uses if used.isdisjoint(signals) and not used <= dividers]
    # Cancelling with its opposite is no way for a store to reach a bit.
    onward = replace(network, reactions=tuple(r for r in payload if r.products))
    for name, signs in learning.stores(plan).items():
        species = signs.keys() & network.index.keys()
        if not species <= sensed:
            found.append(f"the store for {name} is not downstream of the receptor")
        ready = (id for id in species if id != learning.DEBIT and not id.endswith("_used"))
        if needed[name] and any(reporters.isdisjoint(graph.downstream(onward, id)) for id in ready):
            found.append(f"the store for {name} reaches no reporter")
        found += [
            f"{r.id} changes the store for {name} without a pilot"
            for r in payload
            if sum(signs.get(s, 0) * n for s, n in r.change.items())
        ]
    found += [
        f"{r.id} changes a divider without a pilot" for r in payload if dividers & set(r.change)
    ]
    outside = {s.id for s in network.species if s.role in ("ligand", "receptor")}
    return found + [
        f"{r.id} learns from something other than reports and ticks"
        for r in network.reactions
        if r.motif == "learning" and outside & set(dict(r.reactants))
    ]


def _cell_view(network: Network, j: int, states: int) -> frozenset[object]:
    """What becomes of a receptor that holds ligand j, leaving out the ligand and its off-rate."""
    masked = {names.bound(j, state): f"state {state}" for state in range(states)}
    masked[names.occupied(j)] = "idle"
    return frozenset(
        (
            *(tuple((masked.get(s, s), n) for s, n in side) for side in (r.reactants, r.products)),
            None if r.rate.name == names.off_rate(j) else r.rate.value,
        )
        for r in network.reactions
        if masked.keys() & dict(r.reactants)
    )
