"""Interval arithmetic: the least and the most that a formula can be, when its names may vary.

The bounds are formulas themselves, so they can be compiled. They may be too wide, and they close
in as the ranges of the names do. They are never too narrow, except where a part has no value.
"""

import math
from collections.abc import Container
from functools import partial, reduce

from crn_adm.network.formulas.parser import chained
from crn_adm.network.formulas.tree import ONE, ZERO, Formula, apply, fold, name, number

Range = tuple[Formula, Formula]

_RISING = ("+", "min", "max", "exp", "floor", "ceil", "sinh", "tanh", "atan", "asinh")
_RISING_WHERE_DEFINED = ("ln", "log10", "sqrt", "asin", "acosh", "atanh")
_ANYTHING = number(-math.inf), number(math.inf)
_LEAST_FACTORIAL = 0.8856031944108886  # of 0.46


def lowest(id: str) -> str:
    return f"lowest {id}"


def highest(id: str) -> str:
    return f"highest {id}"


def bounds(formula: Formula, varying: Container[str]) -> Range:
    """In terms of the `lowest` and `highest` of each varying name, and of the other names.

    >>> print(*bounds(name("A") - name("k"), {"A"}), sep="; ")
    lowest A - k; highest A - k
    """

    def varies(part: Formula) -> bool:
        return any(id in varying for id in part.names)

    def combine(part: Formula, ranges: list[Range]) -> Range:
        if ranges:
            return _range(part.operation, ranges)
        return (name(lowest(part.id)), name(highest(part.id))) if varies(part) else (part, part)

    return fold(formula, combine, enter=varies)


def _range(operation: str, ranges: list[Range]) -> Range:
    (a, b), (c, d) = ranges[0], ranges[-1]
    match operation:
        case "*":
            return reduce(partial(_at_corners, "*"), ranges)
        case "-":
            return a - d, b - c
        case "/":
            # From 0 up, as in K / X with no X, the quotient has a sign although it has no limit.
            positive = _at_corners("/", (a, b), (apply("abs", c), apply("abs", d)))
            others = _where(apply("<", d, 0), (-positive[1], -positive[0]), _ANYTHING)
            return _where(apply(">=", c, 0), positive, others)
        case "^":
            return _power(*ranges)
        case "negative":
            return -b, -a
        case "acos":
            return _if_defined((apply("acos", b), apply("acos", a)))
        case "abs":
            return chained("max", a, -b, ZERO), apply("max", -a, b)
        case "cosh":
            return _rising("cosh", [_range("abs", ranges)])
        case "sin" | "cos":
            top = math.pi / 2 if operation == "sin" else 0.0
            ends = apply(operation, a), apply(operation, b)
            return (
                apply("if", _passes((a, b), top + math.pi, math.tau), -1, apply("min", *ends)),
                apply("if", _passes((a, b), top, math.tau), 1, apply("max", *ends)),
            )
        case "tan":
            return _where(_passes((a, b), math.pi / 2, math.pi), _ANYTHING, _rising("tan", ranges))
        case "factorial":
            low, high = _rising("factorial", ranges)
            dipping = number(_LEAST_FACTORIAL), apply("max", low, high)
            found = _where(apply(">=", a, 1), (low, high), dipping)
            return _where(apply(">", a, -1), found, _ANYTHING)
        case "rem":
            return _remainder(*ranges)
        case "<" | "<=":
            return apply(operation, b, c), apply(operation, a, d)
        case ">" | ">=":
            return apply(operation, a, d), apply(operation, b, c)
        case "==":
            return _range("&&", [_range("<=", ranges), _range(">=", ranges)])
        case "!=":
            return _range("!", [_range("==", ranges)])
        case "!":
            surely, possibly = _truth((a, b))
            return apply("!", possibly), apply("!", surely)
        case "&&" | "||":
            return _rising(operation, list(map(_truth, ranges)))
        case "if":
            (surely, possibly), then, otherwise = _truth((a, b)), *ranges[1:]
            either = apply("min", then[0], otherwise[0]), apply("max", then[1], otherwise[1])
            return _where(surely, then, _where(possibly, either, otherwise))
    if operation in _RISING_WHERE_DEFINED:
        return _if_defined(_rising(operation, ranges))
    assert operation in _RISING, operation
    return _rising(operation, ranges)


def _rising(operation: str, ranges: list[Range]) -> Range:
    """Of what never falls as an argument rises."""
    low, high = (apply(operation, *ends) for ends in zip(*ranges, strict=True))
    return low, high


def _if_defined(ends: Range) -> Range:
    return _where(apply("<=", *ends), ends, _ANYTHING)


def _at_corners(operation: str, first: Range, second: Range) -> Range:
    """`min` and `max` pass over a corner that is NaN. If all are, anything may occur."""
    corners = dict.fromkeys(apply(operation, x, y) for x in first for y in second)
    low, high = chained("min", *corners), chained("max", *corners)
    return apply("max", low, _ANYTHING[0]), apply("min", high, _ANYTHING[1])


def _where(condition: Formula, then: Range, otherwise: Range) -> Range:
    low, high = (apply("if", condition, *ends) for ends in zip(then, otherwise, strict=True))
    return low, high


def _holds_zero(ends: Range) -> Formula:
    return apply("&&", apply("<=", ends[0], 0), apply(">=", ends[1], 0))


def _truth(ends: Range) -> Range:
    """Whether it is surely true, and whether it is possibly true."""
    return apply("!", _holds_zero(ends)), apply("||", *ends)


def _passes(ends: Range, point: float, period: float) -> Formula:
    """Whether the range holds the point, or one that is whole periods from it."""
    first, last = ((x - point) / period for x in ends)
    return apply("<=", apply("ceil", first), last)


def _power(base: Range, exponent: Range) -> Range:
    low, high = _at_corners("^", base, exponent)
    (least, most), (n, other) = base, exponent
    is_whole = apply("==", apply("floor", other), n)
    is_even = apply("==", apply("rem", n, 2), 0)
    through_zero = _where(apply(">=", n, 0), (apply("if", is_even, ZERO, low), high), _ANYTHING)
    of_negatives = _where(apply("<", most, 0), (low, high), through_zero)
    is_fixed = ONE if n is other else apply("==", n, other)
    known = _where(apply("&&", is_whole, is_fixed), of_negatives, _ANYTHING)
    return _where(apply(">=", least, 0), (low, high), known)


def _remainder(dividend: Range, divisor: Range) -> Range:
    """It rises with the dividend until it wraps round, and has the dividend's sign."""
    (a, b), (c, d), (_, largest) = dividend, divisor, _range("abs", [divisor])
    ends = apply("rem", a, c), apply("rem", b, c)
    is_smooth = chained(
        "&&",
        apply("==", c, d),
        apply(">=", a * b, 0),
        apply("<", b - a, largest),
        apply("<=", *ends),
    )
    whole = apply("if", apply("<", a, 0), -largest, 0), apply("if", apply(">", b, 0), largest, 0)
    return _where(is_smooth, ends, whole)
