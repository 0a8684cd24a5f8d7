"""The operations that a formula may use, and what each does to NumPy arrays.

A truth is the number 1 or 0, and any number but 0 is true. Nothing raises: what has no value is
NaN. `engines/machine_code.py` and `engines/gillespy/driver.cpp` do the same operations.
"""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np


def _factorial(x: Any) -> Any:
    from scipy.special import gamma

    return gamma(x + 1)


CIRCULAR = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
OF_ONE: dict[str, Callable[..., Any]] = {
    **{x: getattr(np, x) for x in ("abs", "exp", "log10", "sqrt", "floor", "ceil", *CIRCULAR)},
    **{f"a{x}": getattr(np, f"arc{x}") for x in CIRCULAR},
    "ln": np.log,
    "factorial": _factorial,
}
OF_TWO: dict[str, Callable[..., Any]] = {"min": np.fmin, "max": np.fmax, "rem": np.fmod}
COMPARISONS: dict[str, Callable[..., Any]] = {
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "==": np.equal,
    "!=": np.not_equal,
}
LOGIC: dict[str, Callable[..., Any]] = {
    "&&": np.logical_and,
    "||": np.logical_or,
    "!": np.logical_not,
}
OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": lambda *terms: reduce(operator.add, terms),
    "*": lambda *factors: reduce(operator.mul, factors),
    "-": np.subtract,
    "/": np.divide,
    "^": np.power,
    "negative": np.negative,
    "if": lambda condition, then, otherwise: np.where(condition != 0, then, otherwise),
    **OF_ONE,
    **OF_TWO,
    **COMPARISONS,
    **LOGIC,
}


def takes(operation: str, arguments: int) -> bool:
    """Whether it is an operation of so many arguments. A sum or a product has any number."""
    if operation in ("+", "*"):
        return True
    if operation in OF_ONE or operation in ("negative", "!"):
        return arguments == 1
    return operation in OPERATIONS and arguments == (3 if operation == "if" else 2)
