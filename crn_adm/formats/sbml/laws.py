"""SBML mathematics as SymPy, and recognising mass action in it."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

import libsbml
import sympy as sp

from crn_adm.network import AVOGADRO

MAX_NODES = 5_000  # in one formula, with its function calls expanded
MAX_ORDER = 12

# Once libSEDML is imported, as Tellurium does, libSBML's nodes come wrapped in that library's
# class, whose methods misread them. So methods are always called through this one.
_Node = libsbml.ASTNode

_CONSTANTS = {
    libsbml.AST_CONSTANT_PI: math.pi,
    libsbml.AST_CONSTANT_E: math.e,
    libsbml.AST_NAME_AVOGADRO: AVOGADRO,
}
_ARITHMETIC: dict[int, Callable[..., sp.Expr]] = {
    libsbml.AST_PLUS: sp.Add,
    libsbml.AST_TIMES: sp.Mul,
    libsbml.AST_MINUS: lambda a, b=None: -a if b is None else a - b,
    libsbml.AST_DIVIDE: lambda a, b: a / b,
}
_OF_NUMBERS: dict[int, Callable[..., float]] = {
    libsbml.AST_POWER: math.pow,
    libsbml.AST_FUNCTION_POWER: math.pow,
    libsbml.AST_FUNCTION_EXP: math.exp,
    libsbml.AST_FUNCTION_LN: math.log,
    libsbml.AST_FUNCTION_LOG: lambda base, x: math.log(x, base),
    libsbml.AST_FUNCTION_ROOT: lambda degree, x: math.pow(x, 1 / degree),
    libsbml.AST_FUNCTION_ABS: abs,
    libsbml.AST_FUNCTION_FLOOR: math.floor,
    libsbml.AST_FUNCTION_CEILING: math.ceil,
}


class Unsupported(Exception):
    """The formula is not one that can be simulated exactly as mass action."""


def exact(value: float) -> sp.Expr:
    if not math.isfinite(value):
        raise Unsupported(f"it has the value {value}")
    return sp.Rational(repr(float(value)))


def to_sympy(formula: Any, model: Any, meaning: Callable[[str], sp.Expr]) -> sp.Expr:
    """Calls of the model's functions are expanded, and `meaning` resolves all other names."""
    nodes = 0

    def convert(node: Any, meaning: Callable[[str], sp.Expr]) -> sp.Expr:
        nonlocal nodes
        if (nodes := nodes + 1) > MAX_NODES:
            raise Unsupported(f"it expands past the limit of {MAX_NODES:,} terms")
        kind, name = _Node.getType(node), _Node.getName(node)
        if _Node.isNumber(node):
            return exact(_Node.getValue(node))
        if kind == libsbml.AST_NAME:
            return meaning(name)
        if kind in _CONSTANTS:
            return exact(_CONSTANTS[kind])
        children = (_Node.getChild(node, i) for i in range(_Node.getNumChildren(node)))
        arguments = [convert(child, meaning) for child in children]
        function = model.getFunctionDefinition(name) if kind == libsbml.AST_FUNCTION else None
        if function is not None and function.getBody() is not None:
            names = map(_Node.getName, map(function.getArgument, range(function.getNumArguments())))
            return convert(function.getBody(), dict(zip(names, arguments, strict=True)).__getitem__)
        if kind in _ARITHMETIC:
            return _ARITHMETIC[kind](*arguments)
        if kind in _OF_NUMBERS and all(a.is_number for a in arguments):
            return exact(_OF_NUMBERS[kind](*map(float, arguments)))
        if _OF_NUMBERS.get(kind) is math.pow and arguments[1] in range(-MAX_ORDER, MAX_ORDER + 1):
            return arguments[0] ** arguments[1]
        raise Unsupported(f"it uses {name or libsbml.formulaToL3String(node)}")

    if formula is None:
        raise Unsupported("it has no formula")
    try:
        return convert(formula, meaning)
    except (ArithmeticError, LookupError, RecursionError, TypeError, ValueError):
        raise Unsupported("it cannot be evaluated") from None


def polynomial(law: sp.Expr) -> sp.Expr:
    """The law multiplied out."""
    if law.has(sp.zoo, sp.nan):
        raise Unsupported("it divides by zero")
    if _degree_bound(law) > MAX_ORDER:
        raise Unsupported(f"its order is past the limit of {MAX_ORDER}")
    if not law.is_polynomial() and not (law := sp.cancel(law)).is_polynomial():
        raise Unsupported("it divides by a species")
    return sp.expand(law)


def _degree_bound(x: sp.Expr) -> int:
    if x.is_Pow:
        return abs(int(x.exp)) * _degree_bound(x.base)
    degrees = [_degree_bound(argument) for argument in x.args]
    return int(x.is_Symbol) if x.is_Atom else sum(degrees) if x.is_Mul else max(degrees)


def directions(law: sp.Expr) -> list[sp.Expr]:
    """A polynomial's terms, gathered by the species in them, with the positive part first."""
    parts: dict[frozenset[sp.Symbol], sp.Expr] = defaultdict(lambda: sp.S.Zero)
    for term in sp.Add.make_args(law):
        parts[frozenset(term.free_symbols)] += term
    return sorted(parts.values(), key=lambda part: bool(_leading(part)[0] < 0))


def _leading(law: sp.Expr) -> tuple[sp.Expr, dict[str, int]]:
    term = max(sp.Add.make_args(law), key=_degree_bound)
    constant, rest = term.as_coeff_Mul()
    return constant, {str(s): int(n) for s, n in rest.as_powers_dict().items() if s.is_Symbol}


def mass_action(law: sp.Expr, reactants: Mapping[str, int]) -> tuple[float, dict[str, int], bool]:
    """The rate constant, each species' order, and whether a reactant stood as a plain power.

    Species beyond the reactants are catalysts.
    """
    if law == 0:
        return 0.0, dict(reactants), False
    constant, orders = _leading(law)
    if constant < 0:
        raise Unsupported("its rate is negative")
    for species, n in reactants.items():
        if orders.get(species, 0) != n:
            raise Unsupported(f"it is not of order {n} in the reactant {species}")
    counted = sp.Mul(*(sp.Symbol(s) - less for s, n in orders.items() for less in range(n)))
    # Rescaling by a volume leaves rounding in the `- 1` of `P*(P - 1)`.
    if all(
        abs(x) < 1e-9 for x in sp.expand(law / constant - counted).as_coefficients_dict().values()
    ):
        return float(constant), orders, False
    if not law.is_Add and all(n == 1 or s in reactants for s, n in orders.items()):
        return float(constant), orders, True
    raise Unsupported("it is not a constant times its reactants")
