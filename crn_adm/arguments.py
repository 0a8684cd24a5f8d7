"""What every public function does with its arguments before it starts.

Pydantic's `validate_call` is not used. Its lax mode takes the text "3" for a number, and its strict
mode refuses 1e3 and NumPy's integers. Neither takes a time with its unit, and its errors give a
positional argument's place instead of its name. So it would still need the code that is here.
"""

import inspect
import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, ParamSpec, TypeVar, Union, get_args, get_origin

from crn_adm.errors import Command, InputError, running_command

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def public(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Give each argument the plain type of its annotation, and guard the files that are read.

    >>> @public
    ... def send(symbols: int, level: float): return symbols, level
    >>> send(1e3, 2)
    (1000, 2.0)
    """
    signature = inspect.signature(function)
    kinds = {name: _kinds(x.annotation) for name, x in signature.parameters.items()}

    @wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        positional = [_plain(name, x, kinds[name]) for name, x in zip(kinds, args, strict=False)]
        named = {name: _plain(name, x, kinds.get(name, ())) for name, x in kwargs.items()}
        positional += args[len(kinds) :]  # for Python to refuse
        # One public function that calls another is still one command.
        token = running_command.set(running_command.get() or Command(set(), set()))
        try:
            return function(*positional, **named)
        finally:
            running_command.reset(token)

    return call


def _kinds(annotation: Any) -> tuple[Any, ...]:
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _kinds(parts[0])
    if origin in (Union, UnionType):
        return tuple(kind for part in parts for kind in _kinds(part))
    return (origin or annotation,)


def _plain(name: str, value: Any, kinds: tuple[Any, ...]) -> Any:
    if type(value).__module__ == "numpy" and getattr(value, "ndim", None) == 0:
        value = value.item()
    if isinstance(value, str | os.PathLike) and (Path in kinds or os.PathLike in kinds):
        expanded = os.path.expanduser(value)  # noqa: PTH111 - Path's raises for an unknown user
        return expanded if isinstance(value, str) else Path(expanded)
    if value is None or not set(kinds) - {type(None)} <= {int, float} or not kinds:
        return value
    if hasattr(value, "units") and (name.endswith("_s") or name == "duration"):
        return _seconds(name, value)
    try:
        if isinstance(value, str | bytes):
            raise TypeError
        if float in kinds:
            return float(value)
        if int(value) == value:
            return int(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} is {value!r}. Give a {'' if float in kinds else 'whole '}number.")


def _seconds(name: str, quantity: Any) -> float:
    try:
        return float(quantity.to("second").magnitude)
    except TypeError:
        raise InputError(f"{name} is {quantity}, which is not a time. Give seconds.") from None
