"""SBML's mathematics to formulas, and back."""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any, Protocol

import libsbml

from crn_adm.network.formulas import ONE, TIME, ZERO, Formula, apply, fold, number
from crn_adm.network.formulas.operations import CIRCULAR, COMPARISONS, OF_ONE
from crn_adm.network.formulas.parser import chained, piecewise

MAX_NODES = 100_000  # that are visited for one formula, with its function calls expanded
SBML_AVOGADRO = 6.02214179e23  # which Level 3 fixes at the value of 2006

# Once libSEDML is imported, as Tellurium does, libSBML's nodes come wrapped in that library's
# class, whose methods misread them. So methods are always called through this one.
_Node = libsbml.ASTNode


class Unsupported(Exception):
    """This part of the file cannot be simulated."""

    def __init__(self, reason: str, remedy: str = "") -> None:
        super().__init__(reason)
        self.remedy = remedy


class Undefined(Unsupported):
    """It has no value, whatever its form."""


class Meaning(Protocol):
    """What the names in a formula stand for. The time is asked for as `TIME.id`."""

    def value(self, id: str) -> Formula: ...

    def rate(self, id: str) -> Formula: ...


def _logic(operation: str, *truths: Formula) -> Formula:
    if len(truths) < 2:
        return apply("!=", truths[0], 0) if truths else ONE if operation == "&&" else ZERO
    return chained(operation, *truths)


def _comparison(sign: str, *sides: Formula) -> Formula:
    return chained("&&", *(apply(sign, *x) for x in pairwise(sides))) if sides[1:] else ONE


def _logarithm(base: Formula, x: Formula) -> Formula:
    return apply("log10", x) if base.value == 10 else apply("ln", x) / apply("ln", base)


def _root(degree: Formula, x: Formula) -> Formula:
    return apply("sqrt", x) if degree.value == 2 else x ** (ONE / degree)


def _quotient(a: Formula, b: Formula) -> Formula:
    return apply("if", apply("<", a / b, 0), apply("ceil", a / b), apply("floor", a / b))


def _of_reciprocal(operation: str, x: Formula) -> Formula:
    return apply(operation, ONE / x)


def _reciprocal_of(operation: str, x: Formula) -> Formula:
    return ONE / apply(operation, x)


# MathML's element for each operation of ours that it has.
_ELEMENTS = {
    **{x: x for x in ("abs", "exp", "ln", "floor", "factorial", "min", "max", "rem", *CIRCULAR)},
    **{f"a{x}": f"arc{x}" for x in CIRCULAR},
    **{"+": "plus", "*": "times", "-": "minus", "/": "divide", "^": "power", "negative": "minus"},
    **{"<": "lt", "<=": "leq", ">": "gt", ">=": "geq", "==": "eq", "!=": "neq"},
    **{"&&": "and", "||": "or", "!": "not", "ceil": "ceiling", "sqrt": "root", "log10": "log"},
}
_RECIPROCALS = dict(zip(("csc", "sec", "cot", "csch", "sech", "coth"), CIRCULAR, strict=True))
# By the name of libSBML's constant for each.
_READERS: dict[str, Callable[..., Formula]] = {
    **{f"FUNCTION_{_ELEMENTS[x]}": partial(apply, x) for x in (*OF_ONE, "rem")},
    **{f"FUNCTION_{x}": partial(_reciprocal_of, own) for x, own in _RECIPROCALS.items()},
    **{f"FUNCTION_arc{x}": partial(_of_reciprocal, f"a{own}") for x, own in _RECIPROCALS.items()},
    **{f"FUNCTION_{x}": partial(chained, x) for x in ("min", "max")},
    **{f"RELATIONAL_{_ELEMENTS[x]}": partial(_comparison, x) for x in COMPARISONS},
    **{x: partial(apply, sign) for x, sign in [("plus", "+"), ("times", "*"), ("divide", "/")]},
    **dict.fromkeys(["power", "FUNCTION_power"], partial(apply, "^")),
    "minus": lambda a, b=None: -a if b is None else a - b,
    "FUNCTION_log": _logarithm,
    "FUNCTION_root": _root,
    "FUNCTION_quotient": _quotient,
    "FUNCTION_piecewise": piecewise,
    "LOGICAL_and": partial(_logic, "&&"),
    "LOGICAL_or": partial(_logic, "||"),
    "LOGICAL_not": partial(apply, "!"),
    "LOGICAL_implies": lambda a, b: apply("||", apply("!", a), b),
    "LOGICAL_xor": lambda *x: chained("!=", ZERO, *(apply("!=", truth, 0) for truth in x)),
    "CONSTANT_pi": partial(number, math.pi),
    "CONSTANT_e": partial(number, math.e),
    "CONSTANT_true": partial(number, 1),
    "CONSTANT_false": partial(number, 0),
    "NAME_avogadro": partial(number, SBML_AVOGADRO),
}
_BY_KIND = {getattr(libsbml, f"AST_{name.upper()}"): x for name, x in _READERS.items()}
_NUMBERS = (libsbml.AST_INTEGER, libsbml.AST_REAL, libsbml.AST_REAL_E, libsbml.AST_RATIONAL)


def to_formula(node: Any, model: Any, meaning: Meaning) -> Formula:
    """Calls of the model's functions are expanded, and `meaning` resolves all other names."""
    if node is None:
        raise Undefined("it has no formula")
    try:
        return _Converter(model).formula(node, meaning)
    except (LookupError, RecursionError, TypeError, ValueError):
        raise Undefined("it cannot be evaluated") from None


class _Converter:
    def __init__(self, model: Any) -> None:
        self.model, self.nodes = model, 0

    def formula(self, node: Any, meaning: Meaning) -> Formula:
        self.nodes += 1
        if self.nodes > MAX_NODES:
            raise Unsupported(f"it expands past the limit of {MAX_NODES:,} terms")
        if (kind := _Node.getType(node)) == libsbml.AST_NAME:
            return meaning.value(_Node.getName(node))
        if kind in _NUMBERS:
            return number(_e_notation(node) if kind == libsbml.AST_REAL_E else _Node.getValue(node))
        if kind == libsbml.AST_NAME_TIME:
            return meaning.value(TIME.id)
        children = [_Node.getChild(node, i) for i in range(_Node.getNumChildren(node))]
        if kind == libsbml.AST_FUNCTION_RATE_OF and _Node.getType(children[0]) == libsbml.AST_NAME:
            return meaning.rate(_Node.getName(children[0]))
        if kind == libsbml.AST_FUNCTION:
            function = self.model.getFunctionDefinition(name := _Node.getName(node))
            if function is None or function.getBody() is None:
                raise Undefined(f"the function {name} is not defined")
            ids = map(_Node.getName, map(function.getArgument, range(function.getNumArguments())))
            given = dict(zip(ids, children, strict=True))
            return self.formula(function.getBody(), _Arguments(self, given, meaning))
        if kind not in _BY_KIND:
            name = "delay" if kind == libsbml.AST_FUNCTION_DELAY else _Node.getName(node)
            what = f"{name}()" if name else libsbml.formulaToL3String(node)
            raise Unsupported(f"it uses {what}, which is not supported", "Remove it.")
        return _BY_KIND[kind](*[self.formula(child, meaning) for child in children])


def _e_notation(node: Any) -> float:
    """libSBML would multiply by a power of ten, which rounds twice."""
    digits, _, power = repr(_Node.getMantissa(node)).partition("e")
    return float(f"{digits}e{int(power or 0) + _Node.getExponent(node)}")


class _Arguments:
    """What the names mean inside one call of a function."""

    def __init__(self, converter: _Converter, given: dict[str, Any], outside: Meaning) -> None:
        self.given, self.outside = given, outside
        self.values = {id: converter.formula(node, outside) for id, node in given.items()}

    def value(self, id: str) -> Formula:
        return self.outside.value(id) if id == TIME.id else self.values[id]

    def rate(self, id: str) -> Formula:
        if _Node.getType(self.given[id]) != libsbml.AST_NAME:
            raise Undefined("it takes rateOf something that is not a name")
        return self.outside.rate(_Node.getName(self.given[id]))


def from_formula(formula: Formula) -> Any:
    markup = fold(formula, _markup)
    return libsbml.readMathMLFromString(
        f'<math xmlns="http://www.w3.org/1998/Math/MathML">{markup}</math>'
    )


def _markup(part: Formula, arguments: list[str]) -> str:
    if part is TIME:
        return '<csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol>'
    if part.id:
        return f"<ci>{part.id}</ci>"
    if part.is_number:
        named = {"inf": "<infinity/>", "-inf": "<apply><minus/><infinity/></apply>"}
        named["nan"] = "<notanumber/>"
        return named.get(repr(part.value), f"<cn>{part.value!r}</cn>")
    if part.operation == "if":
        condition, then, otherwise = arguments
        pieces = f"<piece>{then}{condition}</piece><otherwise>{otherwise}</otherwise>"
        return f"<piecewise>{pieces}</piecewise>"
    return f"<apply><{_ELEMENTS[part.operation]}/>{''.join(arguments)}</apply>"
