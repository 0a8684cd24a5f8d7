"""Formulas in SymPy, and their derivatives.

SymPy differentiates each shape of law once, whatever its species and constants: a network with
thousands of reactions has only a few shapes. The chain rule joins the pieces of a formula that is
too large to be taken whole, or that has a corner or a step.
"""

from collections import defaultdict
from collections.abc import Collection
from functools import cache
from typing import Any

from crn_adm.network.formulas.operations import CIRCULAR, COMPARISONS, OF_ONE
from crn_adm.network.formulas.tree import (
    ONE,
    TIME,
    ZERO,
    Formula,
    apply,
    fold,
    name,
    number,
    substitute,
)

MAX_PIECE = 8  # operations that SymPy is given at a time

SMOOTH = {"+", "-", "*", "/", "^", "negative", "exp", "ln", "log10", "sqrt", *CIRCULAR}
SMOOTH |= {f"a{x}" for x in CIRCULAR}
_IN_SYMPY = {"ln": "log", "abs": "Abs", "ceil": "ceiling", "min": "Min", "max": "Max"}


def to_sympy(formula: Formula) -> Any:
    """The time is the symbol `time`.

    >>> to_sympy(name("A") * apply("exp", -TIME) / 2)
    A*exp(-time)/2
    """
    import sympy as sp

    def as_number(x: Any) -> Any:
        return x if isinstance(x, sp.Expr) else sp.Piecewise((1, x), (0, True))

    def as_truth(x: Any) -> Any:
        return sp.Ne(x, 0) if isinstance(x, sp.Expr) else x

    def combine(part: Formula, arguments: list[Any]) -> Any:
        if part.is_number:
            is_whole = part.value.is_integer() and abs(part.value) < 1e15
            return sp.Integer(part.value) if is_whole else sp.Float(part.value)
        if not arguments:
            return sp.Symbol("time" if part is TIME else part.id)
        if logic := {"&&": sp.And, "||": sp.Or, "!": sp.Not}.get(operation := part.operation):
            return logic(*map(as_truth, arguments))
        x = list(map(as_number, arguments))
        if operation in COMPARISONS:
            return sp.Rel(*x, operation)
        special = {
            "+": sp.Add,
            "*": sp.Mul,
            "^": sp.Pow,
            "-": lambda a, b: a - b,
            "/": lambda a, b: a / b,
            "negative": lambda a: -a,
            "log10": lambda a: sp.log(a, 10),
            "rem": lambda a, b: sp.sign(a) * sp.Mod(abs(a), abs(b)),
            "if": lambda _, a, b: sp.Piecewise((a, as_truth(arguments[0])), (b, True)),
        }
        return (special.get(operation) or getattr(sp, _IN_SYMPY.get(operation, operation)))(*x)

    return as_number(fold(formula, combine))


def _from_sympy(x: Any) -> Formula:
    """Of a smooth formula's derivative."""
    if x.is_number:
        return number(float(x) if x.is_extended_real else float("nan"))
    if x.is_Symbol:
        return name(x.name)
    operation = {"Add": "+", "Mul": "*", "Pow": "^", "log": "ln"}.get(
        kind := type(x).__name__, kind
    )
    if x.is_Pow and x.exp == -1:
        return ONE / _from_sympy(x.base)
    assert operation in ("+", "*", "^", *OF_ONE), operation
    return apply(operation, *map(_from_sympy, x.args))


@cache
def _slope_of_shape(shape: Formula, id: str) -> Formula:
    import sympy as sp

    slope = to_sympy(shape).diff(sp.Symbol(id))
    if any(not x.exp.is_number for x in slope.atoms(sp.Pow)):
        slope = sp.powsimp(slope)  # or the slope of x^n is n * x^n / x, which has no value at 0
    return _from_sympy(slope)


class Slopes:
    """The derivatives of formulas by some `variables`, as formulas. Those that are 0 are left out.

    Rounding to whole molecules hardly changes a large count, so `floor` and `ceil` have slope 1.

    >>> {id: str(x) for id, x in Slopes({"A"}).of(name("k") * name("A") ** 2).items()}
    {'A': '2 * k * A'}
    """

    def __init__(self, variables: Collection[str]) -> None:
        self.variables = frozenset(variables)
        self._known: dict[Formula, dict[str, Formula]] = {}

    def of(self, formula: Formula) -> dict[str, Formula]:
        if self.variables.isdisjoint(formula.names):
            return {}
        if formula.id:
            return {formula.id: ONE}
        if formula not in self._known:
            self._known[formula] = self._by_the_chain_rule(formula)
        return self._known[formula]

    def _by_the_chain_rule(self, formula: Formula) -> dict[str, Formula]:
        if formula.operation == "if":  # the other branch may have no value at all
            condition, *branches = formula.arguments
            then, otherwise = map(self.of, branches)
            return {
                id: apply("if", condition, then.get(id, ZERO), otherwise.get(id, ZERO))
                for id in then | otherwise
            }
        terms = defaultdict(list)
        for inner, slope in self._outer_slopes(formula):
            for id, x in self.of(inner).items():
                terms[id].append(slope * x)
        return {id: apply("+", *x) for id, x in terms.items()}

    def _outer_slopes(self, formula: Formula) -> list[tuple[Formula, Formula]]:
        """Some parts of the formula, each with the formula's derivative by that part."""
        a, b = formula.arguments[0], formula.arguments[-1]
        match formula.operation:
            case "+":
                return [(x, ONE) for x in formula.arguments]
            case "floor" | "ceil":
                return [(a, ONE)]
            case "abs":
                return [(a, apply("if", apply("<", a, 0), -1, 1))]
            case "min" | "max":
                return [(a, apply("==", formula, a)), (b, apply("!=", formula, a))]
            case "rem":
                return [(a, ONE), (b, (formula - a) / b)]
            case "factorial":  # by a central difference, since no engine has the digamma function
                return [(a, (apply("factorial", a + 1e-6) - apply("factorial", a - 1e-6)) / 2e-6)]
        if formula.operation not in SMOOTH:
            return []
        shape, parts = self._shape(formula)
        return [
            (part, substitute(_slope_of_shape(shape, id), parts))
            for id, part in parts.items()
            if not self.variables.isdisjoint(part.names)
        ]

    def _shape(self, formula: Formula) -> tuple[Formula, dict[str, Formula]]:
        """The top of the formula, with a stand-in for each part below that, and those parts."""
        stand_ins: dict[Formula, str] = {}
        room = MAX_PIECE

        def top(part: Formula) -> Formula:
            nonlocal room
            if room and part.operation in SMOOTH and not self.variables.isdisjoint(part.names):
                room -= 1
                kept = (
                    x if x.is_number and part.operation == "^" else top(x) for x in part.arguments
                )
                return apply(part.operation, *kept)
            return name(stand_ins.setdefault(part, f"x{len(stand_ins)}"))

        return top(formula), {id: part for part, id in stand_ins.items()}
