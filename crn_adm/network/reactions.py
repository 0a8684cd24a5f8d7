"""Immutable species and reactions, checked when built.

Amounts are molecules and time is in seconds. A reaction fires at its rate times the falling
factorial of each reactant's count: `k*A*B` for `A + B`, and `k*A*(A-1)`, with no half, for `2 A`.
"""

import math
import re
from collections import Counter
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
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

    @property
    def factors(self) -> list[tuple[str, int]]:
        """Of the propensity, each a species' count less a number: `2 A` has (A, 0) and (A, 1)."""
        return [(species, less) for species, n in self.reactants for less in range(n)]

    def reactants_except(self, constants: Container[str]) -> list[str]:
        """The molecules that it needs, one by one, apart from constant ones."""
        return [species for species, _ in self.factors if species not in constants]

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


def molar_unit(order: int) -> str:
    """Of `Network.molar_rate`."""
    return {0: "molecules/s", 1: "/s", 2: "/M/s"}.get(order, f"/M^{order - 1}/s")


def reaction(
    id: str,
    reactants: Iterable[str] | Mapping[str, int],
    products: Iterable[str] | Mapping[str, int],
    rate: Rate,
    motif: str = "",
) -> Reaction:
    """Build a reaction from lists of species, or from their coefficients.

    >>> print(reaction("pair", ["A", "A"], {"B": 1, "C": 0}, Rate("k", 1.0)))
    2 A -> B
    """
    left, right = (
        tuple((species, n) for species, n in Counter(side).items() if n)
        for side in (reactants, products)
    )
    return Reaction(id, left, right, rate, motif)
