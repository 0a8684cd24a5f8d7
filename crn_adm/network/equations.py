"""Rate equations: how amounts that may be fractional change, with no noise."""

from collections import defaultdict
from dataclasses import dataclass, field

from crn_adm.network.formulas import Formula, apply
from crn_adm.network.reactions import Event
from crn_adm.network.system import Network


@dataclass(frozen=True, eq=False)
class RateEquations:
    """They come from a network or, since they can hold more than one does, straight from SBML."""

    start: dict[str, float]  # of every name in the formulas
    changes: dict[str, Formula]  # in a unit of time, of those names that change smoothly
    outputs: dict[str, Formula]  # what is recorded
    events: tuple[Event, ...] = ()
    # What an event sets may be a concentration of what is kept as an amount. This is then its size.
    sizes: dict[str, Formula] = field(default_factory=dict)


def rates(network: Network) -> list[Formula]:
    """Of each reaction, at large counts of what reactions change. Other counts are exact."""
    changing = {id for r in network.reactions for id in r.change}
    return [r.firings(plentiful=changing) for r in network.reactions]


def of_network(network: Network) -> RateEquations:
    """At large counts, in molecules and seconds.

    >>> print(of_network(Network.parse("2 A -> B, 1 /s")).changes["A"])
    (-2) * (k_r1 * A^2)
    """
    terms = defaultdict(list)
    for r, firings in zip(network.reactions, rates(network), strict=True):
        for id, n in r.change.items():
            terms[id].append(n * firings)
    return RateEquations(
        {s.id: float(s.initial) for s in network.species} | network.rates,
        {id: apply("+", *terms[id]) for id in network.index if id in terms},
        network.recorded,
        network.events,
    )
