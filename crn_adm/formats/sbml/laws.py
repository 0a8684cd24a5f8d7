"""Recognising a kinetic law as a sum of mass-action terms."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.functions.combinatorial.numbers import stirling

from crn_adm.formats.sbml.formulas import MAX_NODES, MAX_POWER, TIME, Unsupported
from crn_adm.network.reactions import Side

Terms = dict[tuple[bool, Side], sp.Expr]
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


class OneWay(Unsupported):
    """The law would be mass action, if the reaction were reversible."""


def mass_action(summands: Sequence[sp.Expr], equation: Equation) -> Law:
    """Each summand is read alone if it can be, so that opposite directions never cancel."""
    polynomials = [_polynomial(x) for x in summands]
    try:
        return _read(polynomials, equation)
    except Unsupported:
        if equation.reversible:
            raise
        two_way = Law({})
        with suppress(Unsupported):
            two_way = _read(polynomials, equation._replace(reversible=True))
        if not two_way.unclear and any(forward for forward, _ in two_way.terms):
            raise OneWay from None
        raise


def _read(polynomials: list[sp.Expr], equation: Equation) -> Law:
    try:
        parts = [_summand(x, equation) for x in polynomials]
    except Unsupported:
        parts = [_summand(sp.Add(*polynomials), equation)]  # such as A^2 - A
    terms: Terms = defaultdict(int)
    unclear = False
    for part in parts:
        for key, constant in part.terms.items():
            terms[key] += constant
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
    return Law(dict(terms), any(part.as_power for part in parts), unclear)


def _summand(polynomial: sp.Expr, equation: Equation) -> Law:
    """As it is; or else as a law for large numbers; or else without species that come out again."""
    left, right, reversible = equation
    net = Equation(left - right, right - left, reversible)
    for sides, as_power in product((equation, net), (False, True)):
        terms = _falling(polynomial, sides if as_power else None)
        faults = [fault for key in terms if (fault := _fault(*key, sides))]
        if not faults:
            return Law(terms, as_power)
    raise Unsupported(faults[0])


def _fault(forward: bool, orders: Side, equation: Equation) -> str | None:
    if not forward and not equation.reversible:
        return "its rate can be negative"
    for species, n in equation.taken(forward).items():
        if dict(orders).get(species, 0) < n:
            role = "reactant" if forward else "product"
            return f"a term of it is not of order {n} in the {role} {species}"
    return None


def _falling(polynomial: sp.Expr, as_power: Equation | None) -> Terms:
    """The same polynomial in falling factorials: `A^2` is `A*(A-1) + A`.

    Given `as_power`, the power of a species that reacts with itself is taken for its factorial.
    """
    parts = defaultdict(list)
    for monomial, constant in polynomial.as_coefficients_dict().items():
        powers = sorted((str(x), int(n)) for x, n in monomial.as_powers_dict().items() if x != 1)
        pairing: Collection[str] = ()
        if as_power:
            pairing = [x for x, n in as_power.taken(bool(constant > 0)).items() if n > 1]
        choices = [
            [((x, n), 1)]
            if n == 1 or x in pairing
            else [((x, k), stirling(n, k)) for k in range(1, n + 1)]
            for x, n in powers
        ]
        for choice in product(*choices):
            orders = tuple(order for order, _ in choice)
            parts[orders].append(constant * math.prod(ways for _, ways in choice))
    # Rescaling by a volume leaves rounding in the `- 1` of `P*(P - 1)`. Only what has all but
    # cancelled is dropped, and never a term that is merely small.
    return {
        (bool(total > 0), orders): abs(total)
        for orders, constants in parts.items()
        if abs(total := sum(constants)) * 10**9 > sum(map(abs, constants))
    }


def _polynomial(law: sp.Expr) -> sp.Expr:
    """The law multiplied out."""
    degree, terms = size_bounds(law)
    if terms > MAX_NODES:
        raise Unsupported(f"it expands past the limit of {MAX_NODES:,} terms")
    if law.has(TIME):
        raise Unsupported("it depends on the time")
    if names := sorted(x.name.partition("_")[2].lower() for x in law.atoms(AppliedUndef)):
        what = "a fractional or high power" if names[0] == "power" else f"the function {names[0]}"
        raise Unsupported(f"it takes {what} of a species")
    if not law.is_polynomial() and (terms > 50 or not (law := sp.cancel(law)).is_polynomial()):
        raise Unsupported("it divides by a species")
    if degree > MAX_POWER:
        raise Unsupported(f"its order is past the limit of {MAX_POWER}")
    return sp.expand(law)


@lru_cache(maxsize=4096)
def size_bounds(x: sp.Expr) -> tuple[int, int]:
    """The most that its degree and its number of terms can be, once it is multiplied out."""
    if x.is_Atom:
        return int(x.is_Symbol), 1
    if x.is_Pow:
        (degree, terms), n = size_bounds(x.base), abs(int(x.exp))
        return degree * n, math.comb(min(terms, MAX_NODES) + n, n) if terms > 1 else 1
    degrees, counts = zip(*map(size_bounds, x.args), strict=True)
    return (sum(degrees), math.prod(counts)) if x.is_Mul else (max(degrees), sum(counts))
