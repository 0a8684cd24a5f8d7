"""What must hold of every compiled receiver. A failure here is a fault in the compiler."""

from crn_adm.chemistry import learning, names
from crn_adm.design.blueprint import Design
from crn_adm.network import Network, graph
from crn_adm.spec.model import DIFFUSION_LIMIT


def faults(network: Network, design: Design, max_rate: float = DIFFUSION_LIMIT) -> list[str]:
    found = [f"{s} can never be made" for s in sorted(graph.unreachable(network))]

    downstream = graph.downstream(network, names.FREE)
    for comparator in design.comparators:
        on, off = names.latch(comparator)
        if not downstream.issuperset((on, off)):
            found.append(f"{on} is not downstream of the receptor")
        pool = (on, off, names.unset(comparator))
        if not comparator.room and not graph.is_conserved(network, pool):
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
    return found + (learning.faults(network, design.learning) if design.learning else [])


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
