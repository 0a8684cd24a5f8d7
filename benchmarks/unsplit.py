"""Networks in which everything depends on everything else, each with how long to run it."""

import numpy as np

from crn_adm.network import Network, Rate, Species, reaction


def _network(name: str, starts: dict[str, int], rates: list[tuple[str, float]]) -> Network:
    reactions = []
    for i, (equation, rate) in enumerate(rates):
        left, right = equation.split("->")
        reactions.append(reaction(f"r{i}", left.split(), right.split(), Rate(f"k{i}", rate)))
    ids = dict.fromkeys([*starts, *(s for r in reactions for s, _ in r.reactants + r.products)])
    return Network(name, tuple(Species(id, starts.get(id, 0)) for id in ids), tuple(reactions))


def _tangle(species: int, pairs: int) -> Network:
    """Random reversible exchanges, A + B <-> C + D."""
    rng, rates = np.random.default_rng(1), []
    for _ in range(pairs):
        a, b, c, d = (f"S{i}" for i in rng.choice(species, 4, replace=False))
        forward, back = rng.lognormal(-7, 1, 2).tolist()
        rates += [(f"{a} {b} -> {c} {d}", forward), (f"{c} {d} -> {a} {b}", back)]
    used = sorted({word for equation, _ in rates for word in equation.split()} - {"->"})
    return _network("tangle", dict.fromkeys(used, 100), rates)


DIMERS = _network("dimers", {"A": 1000}, [("A A -> B", 1e-3), ("B -> A A", 1.0)])
# Prigogine and Lefever's Brusselator, past its Hopf point.
OSCILLATOR = _network(
    "brusselator",
    {"X": 1000, "Y": 2000},
    [("-> X", 5000.0), ("X -> Y", 50.0), ("X X Y -> X X X", 2.5e-5), ("X ->", 5.0)],
)
SCHLOEGL = _network(
    "schloegl",
    {"X": 560},  # in the upper of its two states, so that runs have about as many events
    [("X X -> X X X", 0.015), ("X X X -> X X", 1e-4 / 6), ("-> X", 200.0), ("X ->", 3.5)],
)

CASES = {
    "dimerisation": (DIMERS, 500.0),
    "Brusselator": (OSCILLATOR, 2.5),
    "Schlögl": (SCHLOEGL, 25.0),
    "1,000 reactions": (_tangle(400, 500), 4.0),
}
