"""Immutable species, reactions and networks, checked when built.

Amounts are molecules and time is in seconds. A reaction fires at its rate times the falling
factorial of each reactant's count: `k*A*B` for `A + B`, and `k*A*(A-1)`, with no half, for `2 A`.
"""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

AVOGADRO = 6.02214076e23
MAX_COUNT = 10**15  # every count below this is exact as a float

Side = tuple[tuple[str, int], ...]
"""One side of a reaction: each species once, with its coefficient."""


class Rate(NamedTuple):
    """A named rate constant. Reactions that are the same chemistry share one."""

    name: str
    value: float


def _check_id(text: str) -> None:
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", text):
        raise ValueError(f"{text!r} is not an identifier")


@dataclass(frozen=True)
class Species:
    """A kind of molecule. A held one is set from outside, and no reaction changes it."""

    id: str
    initial: int = 0
    name: str = ""
    role: str = ""
    held: bool = False
    compartment: str = "cell"

    def __post_init__(self) -> None:
        _check_id(self.id)
        if not isinstance(self.initial, int) or not 0 <= self.initial <= MAX_COUNT:
            raise ValueError(f"{self.id} cannot start at {self.initial!r} molecules")

    @property
    def label(self) -> str:
        """For tools such as COPASI, which show only a name: it starts with the id."""
        return self.id if self.name in ("", self.id) else f"{self.id}: {self.name}"


@dataclass(frozen=True)
class Reaction:
    """An irreversible mass-action reaction, and the motif that it belongs to."""

    id: str
    reactants: Side
    products: Side
    rate: Rate
    motif: str = ""

    def __post_init__(self) -> None:
        _check_id(self.id)
        _check_id(self.rate.name)
        if not 0 <= self.rate.value < math.inf:
            raise ValueError(f"{self.id} cannot run at a rate of {self.rate.value}")
        for side in (self.reactants, self.products):
            if len(dict(side)) < len(side) or any(not isinstance(n, int) or n < 1 for _, n in side):
                raise ValueError(f"{self.id} must list each species once, with a whole coefficient")

    @property
    def order(self) -> int:
        return sum(n for _, n in self.reactants)

    @cached_property
    def change(self) -> dict[str, int]:
        """The net change of each species that one firing changes."""
        net = Counter(dict(self.products))
        net.subtract(dict(self.reactants))
        return {species: n for species, n in net.items() if n}

    def __str__(self) -> str:
        return f"{side_text(self.reactants) or 0} -> {side_text(self.products) or 0}"


def side_text(side: Side) -> str:
    return " + ".join(species if n == 1 else f"{n} {species}" for species, n in side)


def reaction(
    id: str,
    reactants: Iterable[str] | Mapping[str, int],
    products: Iterable[str] | Mapping[str, int],
    rate: Rate,
    motif: str = "",
) -> Reaction:
    """Build a reaction from lists or tallies of species.

    >>> print(reaction("pair", ["A", "A"], {"B": 1, "C": 0}, Rate("k", 1.0)))
    2 A -> B
    """
    left, right = (
        tuple((species, n) for species, n in Counter(side).items() if n)
        for side in (reactants, products)
    )
    return Reaction(id, left, right, rate, motif)


@dataclass(frozen=True)
class Network:
    """Species and reactions, with the volume in litres of each compartment."""

    name: str
    species: tuple[Species, ...]
    reactions: tuple[Reaction, ...]
    compartments: tuple[tuple[str, float], ...] = (("cell", 1.0),)

    def __post_init__(self) -> None:
        ids = Counter([s.id for s in self.species] + [r.id for r in self.reactions])
        if repeated := [id for id, n in ids.items() if n > 1]:
            raise ValueError(f"{repeated[0]} is defined twice")
        for r in self.reactions:
            if unknown := [s for s, _ in r.reactants + r.products if s not in self.index]:
                raise ValueError(f"{r.id} uses the unknown species {unknown[0]}")
            if held := [s for s in r.change if self[s].held]:
                raise ValueError(f"{r.id} must list the held species {held[0]} on both sides")
            if self.rates[r.rate.name] != r.rate.value:
                raise ValueError(f"{r.rate.name} has two values")

    @cached_property
    def index(self) -> dict[str, int]:
        return {species.id: i for i, species in enumerate(self.species)}

    @cached_property
    def rates(self) -> dict[str, float]:
        return dict(r.rate for r in self.reactions)

    @cached_property
    def constants(self) -> frozenset[str]:
        """The species that no reaction changes, whether or not they are marked as held."""
        return frozenset(self.index).difference(*(r.change for r in self.reactions))

    def __getitem__(self, id: str) -> Species:
        return self.species[self.index[id]]

    def __repr__(self) -> str:
        return (
            f"<Network {self.name}: {len(self.species)} species, {len(self.reactions)} reactions>"
        )

    def __str__(self) -> str:
        return "\n".join(map(str, self.reactions))

    def with_initial(self, counts: Mapping[str, int]) -> "Network":
        """The same network from other starting counts."""
        _check_known(counts, self.index)
        species = (replace(s, initial=int(counts.get(s.id, s.initial))) for s in self.species)
        return replace(self, species=tuple(species))

    def with_rates(self, values: Mapping[str, float]) -> "Network":
        """The same network with other values for some named constants."""
        _check_known(values, self.rates)
        reactions = (
            replace(r, rate=Rate(r.rate.name, float(values[r.rate.name])))
            if r.rate.name in values
            else r
            for r in self.reactions
        )
        return replace(self, reactions=tuple(reactions))

    def molecules_per_molar(self, id: str) -> float:
        return AVOGADRO * dict(self.compartments)[self[id].compartment]

    def molar_rate(self, r: Reaction) -> float:
        """The constant as a chemist states it: /s for one reactant, /M/s for two.

        Across compartments it is per molar of the reactant in the larger one, as a receptor's
        on-rate is per molar of ligand in the medium.
        """
        scale = max((self.molecules_per_molar(s) for s, _ in r.reactants), default=1.0)
        return r.rate.value * scale ** (r.order - 1)


def _check_known(given: Iterable[str], known: Mapping[str, object]) -> None:
    if unknown := [name for name in given if name not in known]:
        raise ValueError(f"the network has no {unknown[0]}")
