"""SBML mathematics as SymPy. Arithmetic is exact, and other functions stay opaque until used."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import reduce
from itertools import pairwise
from typing import Any

import libsbml
import numpy as np
import sympy as sp
from scipy.special import factorial

from crn_adm.network import AVOGADRO

MAX_NODES = 5_000  # in one formula, with its function calls expanded
MAX_POWER = 12
TIME = sp.Symbol("the time")  # which no id can be

Meaning = Callable[[Any], sp.Expr]
"""The value of an id, or of TIME."""

# Once libSEDML is imported, as Tellurium does, libSBML's nodes come wrapped in that library's
# class, whose methods misread them. So methods are always called through this one.
_Node = libsbml.ASTNode


def _chained(compare: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *x: reduce(operator.and_, (compare(a, b) for a, b in pairwise(x)), True)


def _piecewise(*x: Any) -> Any:
    return np.select([np.not_equal(test, 0) for test in x[1::2]], x[:-1:2], x[-1])


_CIRCULAR = ["sin", "cos", "tan", "sinh", "cosh", "tanh"]
_RELATIONS = {"EQ": "eq", "NEQ": "ne", "GT": "gt", "GEQ": "ge", "LT": "lt", "LEQ": "le"}
# By the name of libSBML's constant for each.
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{f"FUNCTION_{x.upper()}": getattr(np, x) for x in ["abs", "exp", "floor", *_CIRCULAR]},
    **{f"FUNCTION_ARC{x.upper()}": getattr(np, f"arc{x}") for x in _CIRCULAR},
    **{f"RELATIONAL_{name}": _chained(getattr(operator, x)) for name, x in _RELATIONS.items()},
    "FUNCTION_CEILING": np.ceil,
    "FUNCTION_FACTORIAL": factorial,
    "FUNCTION_LN": np.log,
    "FUNCTION_LOG": lambda base, x: np.log10(x) / np.log10(base),
    "FUNCTION_MAX": lambda *x: reduce(np.maximum, x),
    "FUNCTION_MIN": lambda *x: reduce(np.minimum, x),
    "FUNCTION_PIECEWISE": _piecewise,
    "FUNCTION_POWER": np.power,
    "FUNCTION_QUOTIENT": lambda a, b: np.trunc(np.divide(a, b)),
    "FUNCTION_REM": np.fmod,
    "FUNCTION_ROOT": lambda degree, x: np.power(x, 1 / degree),
    "LOGICAL_AND": lambda *x: reduce(np.logical_and, x, True),
    "LOGICAL_IMPLIES": lambda a, b: np.logical_or(np.logical_not(a), b),
    "LOGICAL_NOT": np.logical_not,
    "LOGICAL_OR": lambda *x: reduce(np.logical_or, x, False),
    "LOGICAL_XOR": lambda *x: reduce(np.logical_xor, x, False),
}
_NAMES = {getattr(libsbml, f"AST_{name}"): name for name in _FUNCTIONS}
_NAMES[libsbml.AST_POWER] = "FUNCTION_POWER"
_CONSTANTS = {
    libsbml.AST_CONSTANT_PI: math.pi,
    libsbml.AST_CONSTANT_E: math.e,
    libsbml.AST_CONSTANT_TRUE: 1,
    libsbml.AST_CONSTANT_FALSE: 0,
    libsbml.AST_NAME_AVOGADRO: AVOGADRO,
}
_ARITHMETIC: dict[int, Callable[..., sp.Expr]] = {
    libsbml.AST_PLUS: sp.Add,
    libsbml.AST_TIMES: sp.Mul,
    libsbml.AST_MINUS: lambda a, b=None: -a if b is None else a - b,
    libsbml.AST_DIVIDE: lambda a, b: a / b,
}


class Unsupported(Exception):
    """The formula is not one that can be simulated exactly as mass action."""


class Undefined(Unsupported):
    """The formula has no value, whatever its form."""


def exact(value: float) -> sp.Expr:
    if not math.isfinite(value):
        raise Undefined(f"it has the value {value}")
    return sp.Rational(repr(float(value)))


def to_sympy(formula: Any, model: Any, meaning: Meaning) -> sp.Expr:
    """Calls of the model's functions are expanded, and `meaning` resolves all other names."""
    with _converting(formula):
        return _Converter(model).value(formula, meaning)


def summands(formula: Any, model: Any, meaning: Meaning) -> list[sp.Expr]:
    """The terms of the outermost sum as they were written, before any can cancel."""
    with _converting(formula):
        return _Converter(model).summands(formula, meaning)


def evaluate(x: sp.Expr, values: Mapping[sp.Symbol, Any]) -> Any:
    """For NumPy arrays of each symbol's values."""
    if x.is_Atom:
        return values[x] if x.is_Symbol else np.float64(x)
    arguments = [evaluate(argument, values) for argument in x.args]
    with np.errstate(all="ignore"):
        if x.is_Add or x.is_Mul:
            return sum(arguments) if x.is_Add else math.prod(arguments)
        return np.asarray((np.power if x.is_Pow else _FUNCTIONS[x.name])(*arguments), dtype=float)


@contextmanager
def _converting(formula: Any) -> Iterator[None]:
    if formula is None:
        raise Undefined("it has no formula")
    try:
        yield
    except (ArithmeticError, LookupError, RecursionError, TypeError, ValueError):
        raise Undefined("it cannot be evaluated") from None


def _children(node: Any) -> list[Any]:
    return [_Node.getChild(node, i) for i in range(_Node.getNumChildren(node))]


class _Converter:
    def __init__(self, model: Any) -> None:
        self.model, self.nodes = model, 0

    def value(self, node: Any, meaning: Meaning) -> sp.Expr:
        self.nodes += 1
        if self.nodes > MAX_NODES:
            raise Unsupported(f"it expands past the limit of {MAX_NODES:,} terms")
        kind = _Node.getType(node)
        if _Node.isNumber(node):
            return exact(_Node.getValue(node))
        if kind in (libsbml.AST_NAME, libsbml.AST_NAME_TIME):
            return meaning(_Node.getName(node) if kind == libsbml.AST_NAME else TIME)
        if kind in _CONSTANTS:
            return exact(_CONSTANTS[kind])
        if kind == libsbml.AST_FUNCTION:
            return self.value(*self.call(node, meaning))
        if kind == libsbml.AST_FUNCTION_PIECEWISE:
            return self.piecewise(_children(node), meaning)
        if kind not in _ARITHMETIC and kind not in _NAMES:
            raise Unsupported(f"it uses {_Node.getName(node) or libsbml.formulaToL3String(node)}")
        arguments = [self.value(child, meaning) for child in _children(node)]
        if kind == libsbml.AST_DIVIDE and arguments[1] == 0:
            raise Undefined("it divides by zero")
        if kind in _ARITHMETIC:
            return _ARITHMETIC[kind](*arguments)
        name = _NAMES[kind]
        if all(x.is_Number for x in arguments):
            return exact(float(evaluate(sp.Function(name)(*arguments), {})))
        if name == "FUNCTION_POWER" and arguments[1] in range(-MAX_POWER, MAX_POWER + 1):
            return arguments[0] ** arguments[1]
        return sp.Function(name)(*arguments)

    def call(self, node: Any, meaning: Meaning) -> tuple[Any, Meaning]:
        """The body of the function that is called, and the meaning of its arguments."""
        function = self.model.getFunctionDefinition(_Node.getName(node))
        if function is None or function.getBody() is None:
            raise Undefined(f"the function {_Node.getName(node)} is not defined")
        names = map(_Node.getName, map(function.getArgument, range(function.getNumArguments())))
        bound = dict(zip(names, (self.value(x, meaning) for x in _children(node)), strict=True))
        return function.getBody(), lambda id: meaning(id) if id is TIME else bound[id]

    def piecewise(self, parts: list[Any], meaning: Meaning) -> sp.Expr:
        """A piece that cannot apply is never looked at, since it may well divide by zero."""
        open_pieces, otherwise = [], parts[-1] if len(parts) % 2 else None
        for piece, condition in zip(parts[::2], parts[1::2], strict=False):
            if not (test := self.value(condition, meaning)).is_Number:
                open_pieces += [self.value(piece, meaning), test]
            elif test != 0:
                otherwise = piece
                break
        if otherwise is None and not open_pieces:
            raise Undefined("none of its pieces applies")
        last = sp.nan if otherwise is None else self.value(otherwise, meaning)
        return sp.Function("FUNCTION_PIECEWISE")(*open_pieces, last) if open_pieces else last

    def summands(self, node: Any, meaning: Meaning) -> list[sp.Expr]:
        kind, children = _Node.getType(node), _children(node)
        if kind == libsbml.AST_FUNCTION:
            return self.summands(*self.call(node, meaning))
        if kind in (libsbml.AST_TIMES, libsbml.AST_DIVIDE):  # such as a compartment's size
            factors = [self.value(child, meaning) for child in children]
            varying = [i for i, x in enumerate(factors) if not x.is_Number]
            if len(varying) == 1 and (kind == libsbml.AST_TIMES or (varying == [0] and factors[1])):
                factors[varying[0]] = sp.S.One
                scale = _ARITHMETIC[kind](*factors)
                return [scale * x for x in self.summands(children[varying[0]], meaning)]
        return self.added(node, meaning)

    def added(self, node: Any, meaning: Meaning) -> list[sp.Expr]:
        kind, children = _Node.getType(node), _children(node)
        if kind == libsbml.AST_PLUS:
            return [x for child in children for x in self.added(child, meaning)]
        if kind == libsbml.AST_MINUS and len(children) in (1, 2):
            *plus, minus = (self.added(child, meaning) for child in children)
            return [*(x for terms in plus for x in terms), *(-x for x in minus)]
        return [self.value(node, meaning)]
