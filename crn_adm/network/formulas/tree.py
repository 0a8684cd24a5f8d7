"""An immutable formula, which prints as it would be typed.

Equal formulas are one object. So they compare at once, and a part that is used many times, such as
an assignment rule of SBML, is worked out once.
"""

import math
import threading
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar
from weakref import WeakValueDictionary

import numpy as np

from crn_adm.network.formulas.operations import COMPARISONS, OPERATIONS, takes

MAX_SIZE = 5_000  # of a formula in a network, with its shared parts written out
MAX_DEPTH = 100

Result = TypeVar("Result")


class Formula:
    """Made by `number`, `name`, `apply` and Python's arithmetic operators.

    >>> print(2 * name("A") ** 2 / (name("K") + name("A")))
    2 * A^2 / (K + A)
    """

    __slots__ = ("__weakref__", "arguments", "depth", "id", "names", "operation", "size", "value")

    def __init__(
        self, operation: str, arguments: tuple["Formula", ...], id: str, value: float
    ) -> None:
        self.operation, self.arguments = operation, arguments
        self.id, self.value = id, value  # of a name, and of a number
        self.names: frozenset[str] = frozenset([id] if id else ()).union(
            *[x.names for x in arguments]
        )
        self.size: int = 1 + sum([x.size for x in arguments])
        self.depth: int = 1 + max([x.depth for x in arguments], default=0)

    @property
    def is_number(self) -> bool:
        return self.operation == "number"

    @property
    def uses_time(self) -> bool:
        return TIME.id in self.names

    def __add__(self, other: "Formula | float") -> "Formula":
        return apply("+", self, other)

    def __sub__(self, other: "Formula | float") -> "Formula":
        return apply("-", self, other)

    def __mul__(self, other: "Formula | float") -> "Formula":
        return apply("*", self, other)

    def __rmul__(self, other: float) -> "Formula":
        return apply("*", other, self)

    def __truediv__(self, other: "Formula | float") -> "Formula":
        return apply("/", self, other)

    def __pow__(self, other: "Formula | float") -> "Formula":
        return apply("^", self, other)

    def __neg__(self) -> "Formula":
        return apply("negative", self)

    def __str__(self) -> str:
        return self.text()

    def text(self, digits: int | None = None) -> str:
        """In the syntax of SBML Level 3 and Antimony, with its numbers whole or rounded."""
        return fold(self, partial(_printed, digits))[0]

    def __repr__(self) -> str:
        return f"<Formula {self if self.size <= MAX_SIZE else '...'}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _shared, (self.operation, self.arguments, self.id, self.value)

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: object) -> Any:
        """It is stored as nested lists, such as `["*", 2.0, "A"]`."""
        from pydantic_core import core_schema

        writer = core_schema.plain_serializer_function_ser_schema(lambda x: fold(x, _as_lists))
        return core_schema.no_info_plain_validator_function(_from_lists, serialization=writer)


_all: WeakValueDictionary[object, Formula] = WeakValueDictionary()
_making = threading.Lock()


def _shared(
    operation: str, arguments: tuple[Formula, ...] = (), id: str = "", value: float = math.nan
) -> Formula:
    key = operation, arguments, id, value.hex()
    with _making:
        if (formula := _all.get(key)) is None:
            formula = _all[key] = Formula(operation, arguments, id, value)
    return formula


def number(value: float) -> Formula:
    return _shared("number", value=float(value) + 0.0)  # which makes -0.0 into 0.0


def name(id: str) -> Formula:
    return _shared("name", id=id)


ZERO, ONE = number(0), number(1)
TIME = name("the time")  # which no id can be


def apply(operation: str, *given: Formula | float) -> Formula:
    """Operations on numbers alone are carried out, and those that change nothing are left out."""
    arguments = [x if isinstance(x, Formula) else number(x) for x in given]
    if not takes(operation, len(arguments)):
        raise ValueError(f"{operation} cannot take {len(arguments)} argument(s)")
    if operation in ("+", "*"):
        neutral = ZERO if operation == "+" else ONE
        arguments = [x for x in arguments if x is not neutral]
        if len(arguments) < 2:
            return arguments[0] if arguments else neutral
        if arguments[0].operation == operation:
            arguments[:1] = arguments[0].arguments
    elif (operation, arguments[-1]) in (("/", ONE), ("^", ONE), ("-", ZERO)):
        return arguments[0]
    elif operation in COMPARISONS:  # libSBML would read (a < b) < c as a < b and b < c
        arguments = [apply("if", x, 1, 0) if x.operation in COMPARISONS else x for x in arguments]
    elif operation == "if" and arguments[0].is_number:
        return arguments[1 if arguments[0].value else 2]
    if any(x.names for x in arguments):
        return _shared(operation, tuple(arguments))
    with np.errstate(all="ignore"):
        return number(OPERATIONS[operation](*[x.value for x in arguments]))


def fold(
    root: Formula,
    combine: Callable[[Formula, list[Result]], Result],
    known: dict[Formula, Result] | None = None,
    enter: Callable[[Formula], bool] = lambda _: True,
) -> Result:
    """Work from the leaves up: `combine` gets each part once, with its arguments' results.

    Results are added to `known`, which several calls may share. A part that is not entered is given
    no arguments.
    """
    known, waiting = {} if known is None else known, [root]
    while waiting:
        if (part := waiting[-1]) in known:
            waiting.pop()
            continue
        arguments = part.arguments if enter(part) else ()
        if missing := [x for x in arguments if x not in known]:
            waiting += reversed(missing)
        else:
            known[part] = combine(part, [known[x] for x in arguments])
    return known[root]


def substitute(formula: Formula, meanings: Mapping[str, Formula]) -> Formula:
    """
    >>> print(substitute(name("k") * name("A") + TIME, {"k": number(3), TIME.id: ZERO}))
    3 * A
    """

    def combine(part: Formula, arguments: list[Formula]) -> Formula:
        return apply(part.operation, *arguments) if arguments else meanings.get(part.id, part)

    return fold(formula, combine, enter=lambda part: any(id in meanings for id in part.names))


def evaluate(
    formula: Formula, values: Mapping[str, Any], known: dict[Formula, Any] | None = None
) -> Any:
    """For a number, or an array of them, for each name."""

    def combine(part: Formula, arguments: list[Any]) -> Any:
        if arguments:
            return np.asarray(OPERATIONS[part.operation](*arguments), dtype=float)
        return np.asarray(values[part.id] if part.id else part.value, dtype=float)

    with np.errstate(all="ignore"):
        return fold(formula, combine, known)


def check_limits(formula: Formula) -> Formula:
    """What is stored or exported is written out in full."""
    if formula.size > MAX_SIZE:
        raise ValueError(f"it expands past the limit of {MAX_SIZE:,} terms")
    if formula.depth > MAX_DEPTH:
        raise ValueError(f"it is nested past the limit of {MAX_DEPTH} levels")
    return formula


_BINDING = {
    "||": 1,
    "&&": 2,
    **dict.fromkeys(COMPARISONS, 3),
    "+": 4,
    "-": 4,
    "*": 5,
    "/": 5,
    "^": 7,
}
_DENIED, _SIGNED, _WHOLE = 2.5, 3.5, 8  # a sign is always bracketed inside arithmetic


def _printed(
    digits: int | None, part: Formula, arguments: list[tuple[str, float]]
) -> tuple[str, float]:
    """Its text, and how tightly that binds."""
    operation = part.operation
    if part.is_number:
        text = repr(part.value) if digits is None else f"{part.value:.{digits}g}"
        return text.removesuffix(".0"), _SIGNED if part.value < 0 else _WHOLE
    if not arguments:
        return "time" if part is TIME else part.id, _WHOLE
    if operation in ("negative", "!"):
        text, binding = arguments[0]
        return "-!"[operation == "!"] + (
            text if binding == _WHOLE else f"({text})"
        ), _SIGNED if operation == "negative" else _DENIED
    if operation == "if":
        condition, then, otherwise = (text for text, _ in arguments)
        return f"piecewise({then}, {condition}, {otherwise})", _WHOLE
    if operation not in _BINDING:
        return f"{operation}({', '.join(text for text, _ in arguments)})", _WHOLE
    own = _BINDING[operation]
    chains = operation in (
        "+",
        "-",
        "*",
        "/",
        "&&",
        "||",
    )  # from the left. Programs differ over the others.
    least = max(own, 2)  # and over && beside ||
    texts = (
        text if binding > least or (binding == own and chains and i == 0) else f"({text})"
        for i, (text, binding) in enumerate(arguments)
    )
    return ("^" if operation == "^" else f" {operation} ").join(texts), own


def _as_lists(part: Formula, arguments: list[Any]) -> Any:
    if part.is_number and not math.isfinite(part.value):  # which JSON cannot hold
        return ["/", 0 if math.isnan(part.value) else math.copysign(1, part.value), 0]
    return [part.operation, *arguments] if arguments else part.id or part.value


def _from_lists(stored: Any) -> Formula:
    if isinstance(stored, Formula):
        return stored
    if isinstance(stored, list) and stored and isinstance(stored[0], str):
        return apply(stored[0], *map(_from_lists, stored[1:]))
    if isinstance(stored, int | float):
        return number(stored)
    if isinstance(stored, str) and stored:
        return name(stored)
    raise ValueError("this is not a formula")
