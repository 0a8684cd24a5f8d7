"""Immutable species, reactions and events, checked when built.

Amounts are molecules and time is in seconds. A mass-action reaction fires at its rate times the
falling factorial of each reactant's count: `k*A*B` for `A + B`, and `k*A*(A-1)`, with no half, for
`2 A`. Any other has a law, which takes the place of those counts.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from crn_adm.network.formulas import Formula, apply, name, substitute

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
    """One kind of molecule in a network. It cannot be changed.

    Attributes:
        id: The name that reactions use, such as `bit1_on`.
        initial: The number of molecules at the start.
        name: A longer name for people to read. It may be empty.
        role: What the species does in a receiver, such as `ligand`. It may be empty.
        held: Whether its amount is set from outside, so that no reaction changes it.
    """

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
    """One reaction of a network, in one direction. It prints as its equation.

    Attributes:
        id: The reaction's name, such as `r1`.
        reactants: What it uses, as pairs of a species' id and a coefficient.
        products: What it makes, in the same form.
        change: The net change of each species that one firing changes, as a dict.
        rate: Its rate constant, which has a `name` and a `value` in molecules and seconds. Beside a
            `law`, it is a plain factor on that law, and is 1 unless cells differ.
        law: Its rate law, which prints as a formula, or `None` if it follows mass action.
        motif: The part of a receiver that it belongs to.
    """

    id: str
    reactants: Side
    products: Side
    rate: Rate
    motif: str = ""
    law: Formula | None = None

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

    @property
    def reads(self) -> list[str]:
        """The names whose values it needs: its reactants, and all that its law mentions."""
        reactants = [id for id, _ in self.reactants]
        return (
            [*reactants, *sorted(self.law.names.difference(reactants))] if self.law else reactants
        )

    def firings(self, plentiful: Container[str] = ()) -> Formula:
        """In a second. A mass-action constant stands in it by its name.

        A `plentiful` species has `A^2` in place of `A*(A-1)`, as in the rate equations.
        """
        if self.law:
            return self.rate.value * self.law
        powers = [name(id) ** n for id, n in self.reactants if id in plentiful]
        counts = (name(id) - less for id, less in self.factors if id not in plentiful)
        return apply("*", name(self.rate.name), *powers, *counts)

    def with_varying_constant(self, constant: Formula) -> "Reaction":
        """Mass action whose constant changes during a run is a law."""
        law = substitute(self.firings(), {self.rate.name: constant})
        return replace(self, rate=Rate(self.rate.name, 1.0), law=law)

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


@dataclass(frozen=True)
class Event:
    """Sets species or parameters each time that its trigger turns true, as in SBML."""

    id: str
    trigger: Formula
    assignments: tuple[tuple[str, Formula], ...]
    delay: Formula | None = None
    priority: Formula | None = None  # among events that are due at once, the highest goes first
    persistent: bool = True  # if not, it is called off when its trigger turns false again
    at_start: bool = True  # whether a trigger that is true from the start sets it off
    values_at_trigger: bool = True  # if not, they are worked out when it takes effect

    def __post_init__(self) -> None:
        _check_id(self.id)
        if len(dict(self.assignments)) < len(self.assignments):
            raise ValueError(f"the event {self.id} sets something twice")

    @property
    def timing(self) -> list[Formula]:
        """What decides when it takes effect."""
        return [x for x in (self.trigger, self.delay, self.priority) if x]

    @property
    def formulas(self) -> list[Formula]:
        return [*self.timing, *(value for _, value in self.assignments)]

    def with_formulas(self, change: Callable[[Formula], Formula]) -> "Event":
        return replace(
            self,
            trigger=change(self.trigger),
            assignments=tuple((id, change(value)) for id, value in self.assignments),
            delay=self.delay and change(self.delay),
            priority=self.priority and change(self.priority),
        )

    def text(self, digits: int | None = None) -> str:
        """
        >>> print(Event("halve", apply(">", name("A"), 9), (("A", name("A") / 2),)))
        when A > 9: A = A / 2
        """
        options = {
            f"after {self.delay and self.delay.text(digits)} s": self.delay,
            f"priority {self.priority and self.priority.text(digits)}": self.priority,
            "not persistent": not self.persistent,
            "not at the start": not self.at_start,
            "with values from when it takes effect": not self.values_at_trigger,
        }
        when = [f"when {self.trigger.text(digits)}", *(x for x in options if options[x])]
        changes = (f"{id} = {value.text(digits)}" for id, value in self.assignments)
        return f"{', '.join(when)}: {', '.join(changes)}"

    __str__ = text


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
