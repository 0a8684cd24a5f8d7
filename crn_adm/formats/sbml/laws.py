"""Recognising a kinetic law as a sum of mass-action terms, whose constants stay formulas."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cache
from itertools import product
from typing import NamedTuple

from crn_adm.network.formulas import ONE, Formula, apply, fold
from crn_adm.network.notation import MAX_ORDER
from crn_adm.network.reactions import Side

MAX_TERMS = 5_000

Polynomial = dict[Side, list[Formula]]
"""By each species' power: the parts that add up to that term's constant."""

Terms = dict[tuple[bool, Side], Formula]
"""Each rate constant, by whether it runs forward and by its order in each species."""


class Equation(NamedTuple):
    """Held species are left out."""

    reactants: Counter[str]
    products: Counter[str]
    reversible: bool

    def taken(self, forward: bool) -> Counter[str]:
        return self.reactants if forward else self.products


class Law(NamedTuple):
    terms: Terms
    as_power: bool = False  # `k*A^2` was read as `k*A*(A-1)`
    unclear: bool = False  # another split into directions has the same mean, and other noise
    # Parameters without whose present values it would be another law, such as an exponent.
    structural: frozenset[str] = frozenset()


class _NotMassAction(Exception):
    pass


def mass_action(
    law: Formula,
    equation: Equation,
    species: Collection[str],
    is_constant: Callable[[Formula], bool],
    value: Callable[[Formula, Mapping[str, float]], float],
) -> Law | None:
    """`value` evaluates a constant formula, with the given parameters in place of the file's.

    Each summand is read alone if it can be, so that opposite directions never cancel.
    """
    # Nearly every law of a large network is a constant times each reactant, so that is tried first.
    factors = law.arguments if law.operation == "*" else (law,)
    varying = sorted((x.id, 1) for x in factors if not is_constant(x))
    if varying == sorted(equation.reactants.items()):
        constant = apply("*", *filter(is_constant, factors))
        if 0 < value(constant, {}) < math.inf:
            return Law({(True, tuple(varying)): constant})
    reader = _Reader(species, is_constant, value)
    try:
        found = reader.read(list(map(reader.polynomial, summands(law, is_constant))), equation)
    except _NotMassAction:
        return None
    return found._replace(structural=frozenset(reader.structural))


def summands(law: Formula, is_constant: Callable[[Formula], bool]) -> list[Formula]:
    """The terms of the outermost sum as they were written, times any constant outside it."""
    if law.operation in ("*", "/"):
        varying = [i for i, x in enumerate(law.arguments) if not is_constant(x)]
        if len(varying) == 1 and (law.operation == "*" or varying == [0]):
            before, (inner, *after) = law.arguments[: varying[0]], law.arguments[varying[0] :]
            if len(terms := summands(inner, is_constant)) > 1:
                return [apply(law.operation, *before, x, *after) for x in terms]
    return _added(law)


def _added(law: Formula) -> list[Formula]:
    if law.operation == "+":
        return [x for term in law.arguments for x in _added(term)]
    if law.operation in ("-", "negative"):
        *plus, minus = map(_added, law.arguments)
        return [*(x for terms in plus for x in terms), *(-x for x in minus)]
    return [law]


class _Reader:
    def __init__(
        self,
        species: Collection[str],
        is_constant: Callable[[Formula], bool],
        value: Callable[[Formula, Mapping[str, float]], float],
    ) -> None:
        self.species, self.is_constant, self.value = species, is_constant, value
        self.structural: set[str] = set()

    def fixed(self, constant: Formula) -> float:
        """Its value, on which the form of the law depends."""
        if not self.is_constant(constant):
            raise _NotMassAction
        self.structural |= constant.names
        return self.value(constant, {})

    def polynomial(self, law: Formula) -> Polynomial:
        """The law multiplied out."""
        found = self.expanded(law)
        for powers in found:
            if any(n < 0 for _, n in powers) or sum(n for _, n in powers) > MAX_ORDER:
                raise _NotMassAction
        return found

    def expanded(self, law: Formula) -> Polynomial:
        def combine(part: Formula, arguments: list[Polynomial]) -> Polynomial:
            if self.is_constant(part):
                return {(): [part]}
            match part.operation:
                case "name" if part.id in self.species:
                    return {((part.id, 1),): [ONE]}
                case "+":
                    return _sum(arguments)
                case "-":
                    return _sum([arguments[0], _negative(arguments[1])])
                case "negative":
                    return _negative(arguments[0])
                case "*":
                    return _product(arguments)
                case "/":
                    return _quotient(*arguments)
                case "^" if (n := self.fixed(part.arguments[1])) in range(
                    -MAX_ORDER, MAX_ORDER + 1
                ):
                    power = _product([self.expanded(part.arguments[0])] * abs(int(n)))
                    return power if n >= 0 else _quotient({(): [ONE]}, power)
                case "if":
                    return self.expanded(part.arguments[1 if self.fixed(part.arguments[0]) else 2])
            raise _NotMassAction

        def is_arithmetic(part: Formula) -> bool:
            return part.operation in ("+", "-", "*", "/", "negative") and not self.is_constant(part)

        return fold(law, combine, enter=is_arithmetic)

    def read(self, polynomials: list[Polynomial], equation: Equation) -> Law:
        try:
            parts = [self.summand(x, equation) for x in polynomials]
        except _NotMassAction:
            parts = [self.summand(_sum(polynomials), equation)]  # such as A^2 - A
        terms, unclear = defaultdict(list), False
        for part in parts:
            for key, constant in part.terms.items():
                terms[key].append(constant)
            if len({way for way, _ in part.terms}) == 2:
                catalysts = [
                    {
                        frozenset(Counter(dict(x)) - equation.taken(way))
                        for to, x in part.terms
                        if to == way
                    }
                    for way in (True, False)
                ]
                unclear |= len(parts) > 1 or catalysts[0] != catalysts[1]
        totals = {key: apply("+", *constants) for key, constants in terms.items()}
        return Law(totals, any(part.as_power for part in parts), unclear)

    def summand(self, polynomial: Polynomial, equation: Equation) -> Law:
        """As it is; or as a law for large numbers; or without species that come out again."""
        left, right, reversible = equation
        for is_net, as_power in product((False, True), repeat=2):
            sides = Equation(left - right, right - left, reversible) if is_net else equation
            terms = self.falling(polynomial, sides if as_power else None)
            if all(_fits(*key, sides) for key in terms):
                return Law(terms, as_power)
            idle = [key for key, x in terms.items() if not _fits(*key, sides)]
            if not any(self.value(terms[key], {}) for key in idle):
                for key in idle:  # a term that is switched off need not fit
                    self.fixed(terms.pop(key))
                return Law(terms, as_power)
        raise _NotMassAction

    def falling(self, polynomial: Polynomial, as_power: Equation | None) -> Terms:
        """The same polynomial in falling factorials: `A^2` is `A*(A-1) + A`.

        Given `as_power`, the power of a species that reacts with itself is taken for its factorial.
        """
        parts: Polynomial = defaultdict(list)
        for powers, constants in polynomial.items():
            pairing: Collection[str] = ()
            if as_power:
                taken = as_power.taken(self.is_forward(apply("+", *constants)))
                pairing = [x for x, n in taken.items() if n > 1]
            choices = [
                [((x, n), 1)]
                if n == 1 or x in pairing
                else [((x, k), _stirling(n, k)) for k in range(1, n + 1)]
                for x, n in powers
            ]
            for choice in product(*choices):
                ways = math.prod(ways for _, ways in choice)
                parts[tuple(order for order, _ in choice)] += [x * ways for x in constants]
        terms = {}
        for orders, constants in parts.items():
            if not self.cancel(constants):
                forward = self.is_forward(total := apply("+", *constants))
                terms[forward, orders] = total if forward else _opposite(total)
        return terms

    def is_forward(self, constant: Formula) -> bool:
        """One that is 0 now goes the way that it would if its parameters were positive."""
        if not math.isfinite(value := self.value(constant, {})):
            raise _NotMassAction
        return (value or self.value(constant, dict.fromkeys(constant.names, 1.0))) >= 0

    def cancel(self, constants: list[Formula]) -> bool:
        """Rescaling by a volume leaves rounding in the `- 1` of `P*(P - 1)`. Only what has all but
        cancelled is dropped, and never a term that is merely small.
        """

        def are_balanced(settings: Mapping[str, float]) -> bool:
            values = [self.value(x, settings) for x in constants]
            return abs(sum(values)) * 10**9 <= sum(map(abs, values))

        names = set[str]().union(*(x.names for x in constants))
        if (len(constants) == 1 and names) or not are_balanced({}):
            return False
        self.structural |= {id for id in names if not are_balanced({id: math.e})}
        return True


def _fits(forward: bool, orders: Side, equation: Equation) -> bool:
    """Whether a term runs in a way that is allowed, and stops when what it takes runs out."""
    has = dict(orders)
    is_enough = all(has.get(species, 0) >= n for species, n in equation.taken(forward).items())
    return is_enough and (forward or equation.reversible)


@cache
def _stirling(n: int, k: int) -> int:
    """Of the second kind: the ways to divide n things into k groups."""
    return int(n == k) if n == k or k == 0 else k * _stirling(n - 1, k) + _stirling(n - 1, k - 1)


def _opposite(constant: Formula) -> Formula:
    return constant.arguments[0] if constant.operation == "negative" else -constant


def _sum(polynomials: Iterable[Polynomial]) -> Polynomial:
    total: Polynomial = defaultdict(list)
    for polynomial in polynomials:
        for powers, constants in polynomial.items():
            total[powers] += constants
    return dict(total)


def _negative(polynomial: Polynomial) -> Polynomial:
    return {powers: list(map(_opposite, constants)) for powers, constants in polynomial.items()}


def _product(polynomials: list[Polynomial]) -> Polynomial:
    total: Polynomial = {(): [ONE]}
    for polynomial in polynomials:
        if len(total) * len(polynomial) > MAX_TERMS:
            raise _NotMassAction
        total = _sum(
            {_times(a, b): [_multiplied(apply("+", *x), apply("+", *y))]}
            for (a, x), (b, y) in product(total.items(), polynomial.items())
        )
    return total


def _multiplied(a: Formula, b: Formula) -> Formula:
    """With any sign outside, so that a reverse constant reads as it was typed."""
    if "negative" not in (a.operation, b.operation):
        return a * b
    return _opposite(_opposite(a) * b if a.operation == "negative" else a * _opposite(b))


def _quotient(top: Polynomial, bottom: Polynomial) -> Polynomial:
    if len(bottom) != 1:
        raise _NotMassAction
    ((powers, constants),) = bottom.items()
    divisor, inverse = apply("+", *constants), tuple((id, -n) for id, n in powers)
    return {_times(a, inverse): [x / divisor for x in parts] for a, parts in top.items()}


def _times(first: Side, second: Side) -> Side:
    powers = dict(first)
    for id, n in second:
        powers[id] = powers.get(id, 0) + n
    return tuple(sorted(x for x in powers.items() if x[1]))
