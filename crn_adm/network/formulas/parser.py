"""Formulas as people type them. Every fault is a ValueError that ends with its remedy."""

import math
import re
import unicodedata
from collections.abc import Callable, Container
from difflib import get_close_matches
from functools import partial, reduce
from itertools import pairwise

from crn_adm.network.formulas.operations import CIRCULAR, COMPARISONS, OF_ONE, takes
from crn_adm.network.formulas.tree import (
    ONE,
    TIME,
    ZERO,
    Formula,
    apply,
    check_limits,
    name,
    number,
)

MAX_LENGTH = 20_000
MAX_BRACKETS = 40  # inside one another

CONSTANTS = {"time": TIME, "pi": number(math.pi), "true": ONE, "false": ZERO}
_WORDS = {"and": "&&", "or": "||", "not": "!"}
RESERVED = (*CONSTANTS, *_WORDS)

_SYMBOLS = str.maketrans(
    {"×": "*", "·": "*", "⋅": "*", "∗": "*", "÷": "/", "−": "-", "–": "-"}
    | {"≤": "<=", "≥": ">=", "≠": "!="}
)
_TOKEN = re.compile(
    r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z_]\w*|\*\*|[<>=!]=|&&|\|\||\S", re.ASCII
)
_OTHER_NAMES = {"pow": "^", "power": "^", "ceiling": "ceil"} | {
    f"arc{x}": f"a{x}" for x in CIRCULAR
}
_FUNCTIONS = (*OF_ONE, "min", "max", "rem", "pow", "piecewise")


def parse(text: str, own: Container[str] = ()) -> Formula:
    """A name that is among the network's `own` means that, even if it is `pi` or `time`.

    >>> print(parse("top × X² / (K**2 + X^2)"), parse("1 < X <= 2 and not Y"), sep="; ")
    top * X^2 / (K^2 + X^2); 1 < X && X <= 2 && !Y
    """
    if len(text) > MAX_LENGTH:
        raise ValueError(f"the formula is past the limit of {MAX_LENGTH:,} characters. Shorten it.")
    text = re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", text)
    parser = _Parser(unicodedata.normalize("NFKC", text).translate(_SYMBOLS), own)
    formula = parser.either()
    if parser.next:
        raise parser.unexpected()
    try:
        return check_limits(formula)
    except ValueError as error:
        raise ValueError(f"{error}. Simplify it.") from None


def piecewise(*parts: Formula) -> Formula:
    """Each value before its condition, and last the value for when none holds, as in SBML."""
    found = parts[-1] if len(parts) % 2 else number(math.nan)
    for value, condition in reversed([*zip(parts[::2], parts[1::2], strict=False)]):
        found = apply("if", condition, value, found)
    return found


def chained(operation: str, *arguments: Formula) -> Formula:
    """An operation of two arguments, on any number."""
    return reduce(partial(apply, operation), arguments)


class _Parser:
    """Each method reads one level of precedence, from the loosest down."""

    def __init__(self, text: str, own: Container[str]) -> None:
        spelt = {"**": "^"} | {word: x for word, x in _WORDS.items() if word not in own}
        self.tokens = [spelt.get(x, x) for x in _TOKEN.findall(text) if not x.isspace()]
        self.own, self.place, self.nesting = own, 0, 0

    @property
    def next(self) -> str:
        return self.tokens[self.place] if self.place < len(self.tokens) else ""

    def take(self, *choices: str) -> str:
        if (token := self.next) not in choices:
            return ""
        self.place += 1
        return token

    def unexpected(self) -> ValueError:
        token, before = self.next, " ".join(self.tokens[: self.place][-3:])
        if not token:
            return ValueError("the formula ends too soon. Complete it, and close each bracket.")
        remedy = {
            "=": "To compare two values, write ==.",
            ",": "Write numbers with a decimal point, and with no thousands separator.",
            "[": "Write a species by its bare name, which stands for its number of molecules.",
            "%": "For a remainder, write rem(a, b).",
            ")": "Check the brackets.",
        }.get(token, "Write it like this: top * X^2 / (K^2 + X^2)")
        if before and re.match(r"[\w(]", token, re.ASCII):
            remedy = "To multiply, write *. A number with a unit belongs among the parameters."
        place = f"follow {before[-60:]!r}" if before else "start a formula"
        return ValueError(f"{token[:40]!r} cannot {place}. {remedy}")

    def inside(self, read: Callable[[], Formula]) -> Formula:
        self.nesting += 1
        if self.nesting > MAX_BRACKETS:
            raise ValueError(f"it is nested past the limit of {MAX_BRACKETS} levels. Simplify it.")
        found = read()
        self.nesting -= 1
        return found

    def from_the_left(self, read: Callable[[], Formula], *operations: str) -> Formula:
        found = read()
        while operation := self.take(*operations):
            found = apply(operation, found, read())
        return found

    def either(self) -> Formula:
        return self.from_the_left(self.both, "||")

    def both(self) -> Formula:
        return self.from_the_left(self.denial, "&&")

    def denial(self) -> Formula:
        return apply("!", self.inside(self.denial)) if self.take("!") else self.comparison()

    def comparison(self) -> Formula:
        sides, signs = [self.sum()], []
        while sign := self.take(*COMPARISONS):
            signs.append(sign)
            sides.append(self.sum())
        tests = [apply(sign, *pair) for sign, pair in zip(signs, pairwise(sides), strict=True)]
        return chained("&&", *tests) if tests else sides[0]

    def sum(self) -> Formula:
        return self.from_the_left(self.product, "+", "-")

    def product(self) -> Formula:
        return self.from_the_left(self.power, "*", "/")

    def power(self) -> Formula:
        if sign := self.take("-", "+", "!"):
            found = self.inside(self.power)
            return found if sign == "+" else apply("negative" if sign == "-" else sign, found)
        base = self.operand()
        return base ** self.inside(self.power) if self.take("^") else base

    def operand(self) -> Formula:
        if self.take("("):
            found = self.inside(self.either)
            self.close()
            return found
        if not re.match(r"\w|\.\d", token := self.next, re.ASCII):
            raise self.unexpected()
        self.place += 1
        if not token.isidentifier():
            if math.isinf(float(token)):
                raise ValueError(f"{token[:40]} is not a finite number. Correct it.")
            return number(float(token))
        if not self.take("("):
            return name(token) if token in self.own or token not in CONSTANTS else CONSTANTS[token]
        arguments = [self.inside(self.either)]
        while self.take(","):
            arguments.append(self.inside(self.either))
        self.close()
        return _call(token, arguments)

    def close(self) -> None:
        if not self.take(")"):
            raise self.unexpected()


def _call(function: str, arguments: list[Formula]) -> Formula:
    if function == "log":
        raise ValueError(
            "log is natural in some programs, and decimal in others. Write ln or log10."
        )
    if function == "piecewise":
        if len(arguments) < 3 or len(arguments) % 2 == 0:
            raise ValueError(
                "piecewise lacks a part. Write piecewise(value, condition, otherwise)."
            )
        return piecewise(*arguments)
    if function not in (*_FUNCTIONS, *_OTHER_NAMES):
        close = get_close_matches(function.lower(), _FUNCTIONS, 1)
        raise ValueError(
            f"there is no function {function[:40]}. {''.join(f'Did you mean {x}? ' for x in close)}"
            f"To multiply, write *, or else choose from: {', '.join(_FUNCTIONS)}."
        )
    operation = _OTHER_NAMES.get(function, function)
    if operation in ("min", "max") and len(arguments) > 2:
        return chained(operation, *arguments)
    if not takes(operation, len(arguments)):
        wanted = "one argument" if operation in OF_ONE else "two arguments"
        raise ValueError(f"{function} is given {len(arguments)}. Give it {wanted}.")
    return apply(operation, *arguments)
