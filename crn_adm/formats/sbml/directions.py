"""Splitting a reversible reaction's net rate into a rate for each direction.

Exact simulation needs both, since the noise comes from their sum. The law must show them: it must
be a difference of two parts that cannot be negative, each of which stops when what it takes
runs out.
"""

from collections.abc import Callable

from crn_adm.network.formulas import ONE, ZERO, Formula, apply, fold, substitute
from crn_adm.network.formulas.operations import COMPARISONS, LOGIC

Parts = tuple[Formula, Formula] | None
"""A formula as one part less another, neither of them negative, if it shows them."""

_NEVER_NEGATIVE = ("abs", "exp", "sqrt", "cosh", "factorial", *COMPARISONS, *LOGIC)
_KEEPS_THE_SIGN = ("floor", "ceil", "tanh", "sinh", "atan", "asinh", "min", "rem")


def split(
    law: Formula, is_constant: Callable[[Formula], bool], value: Callable[[Formula], float]
) -> Parts:
    """`value` evaluates a constant formula. A species and the time are never negative.

    >>> from crn_adm.network.formulas import parse
    >>> print(*split(parse("(2 * A - B) / (1 + A + B)"), lambda x: not x.names, lambda x: x.value))
    2 * A / (1 + A + B) B / (1 + A + B)
    """

    def combine(part: Formula, arguments: list[Parts]) -> Parts:
        if is_constant(part):
            return (ZERO, -part) if value(part) < 0 else (part, ZERO)
        operation, positive = part.operation, [bool(x and x[1] is ZERO) for x in arguments]
        if operation == "^" and is_constant(n := part.arguments[1]) and value(n) % 2 == 0:
            return part, ZERO
        if (
            operation in ("name", *_NEVER_NEGATIVE)
            or (operation in ("+", "*", "/", *_KEEPS_THE_SIGN) and all(positive))
            or (operation == "max" and any(positive))
            or (operation == "^" and positive[0])
        ):
            return part, ZERO
        if operation == "if":
            arguments = [(ONE, ZERO), *arguments[1:]]
        known = [x for x in arguments if x]
        return _combined(part, known) if len(known) == len(arguments) else None

    return fold(law, combine, enter=lambda part: not is_constant(part))


def _combined(part: Formula, arguments: list[tuple[Formula, Formula]]) -> Parts:
    (plus, minus), (last_plus, last_minus) = arguments[0], arguments[-1]
    match part.operation:
        case "+":
            return apply("+", *(x for x, _ in arguments)), apply("+", *(x for _, x in arguments))
        case "-":
            return plus + last_minus, minus + last_plus
        case "negative":
            return minus, plus
        case "if":
            first, second = (
                ZERO if a is b is ZERO else apply("if", part.arguments[0], a, b)
                for a, b in zip(*arguments[1:], strict=True)
            )
            return first, second
        case "/" if ZERO in arguments[-1]:
            sides = (plus, minus) if last_minus is ZERO else (minus, plus)
            first, second = (ZERO if x is ZERO else x / (last_plus + last_minus) for x in sides)
            return first, second
        case "*" if sum(ZERO not in x for x in arguments) < 2:
            for a, b in arguments[1:]:
                plus, minus = _times(plus, a) + _times(minus, b), _times(plus, b) + _times(minus, a)
            return plus, minus
    return None


def _times(a: Formula, b: Formula) -> Formula:
    return ZERO if ZERO in (a, b) else a * b


def stops_without(rate: Formula, species: str, value: Callable[[Formula], float]) -> bool:
    """Whether the rate is 0 once the species is gone. `value` evaluates it in an ordinary state."""
    return not value(substitute(rate, {species: ZERO})) > 0
