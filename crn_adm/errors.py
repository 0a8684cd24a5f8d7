"""The errors that a user is meant to read. Any other exception is a bug."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches

_said: ContextVar[set[str] | None] = ContextVar("said", default=None)


class CrnAdmError(Exception):
    """Something failed, and the message says what to do about it."""


class InputError(CrnAdmError, ValueError):
    """A file, option or argument is wrong."""


@contextmanager
def saying_once() -> Iterator[None]:
    """Until the outermost of these ends, no notice is repeated."""
    outer = _said.get()
    token = _said.set(set() if outer is None else outer)
    try:
        yield
    finally:
        _said.reset(token)


def notify(message: str, level: int = logging.INFO) -> None:
    said = _said.get()
    if message not in (said or ()):
        logging.getLogger(__name__).log(level, "%s", message)
    if said is not None:
        said.add(message)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        notify(warning, logging.WARNING)


def suggest(word: str, choices: Iterable[str]) -> str:
    """The remedy for a word that is not one of the choices.

    >>> suggest("linaer", ["moments", "linear"])
    "Did you mean 'linear'? Choose from: moments, linear."
    """
    choices = list(choices)
    guess = "".join(f"Did you mean {c!r}? " for c in get_close_matches(word.lower(), choices, 1))
    return f"{guess}Choose from: {', '.join(choices)}."


def choose(what: str, word: str, choices: Iterable[str]) -> str:
    """The choice that `word` names, in any letter case."""
    choices = list(choices)
    if word.strip().lower() not in choices:
        raise InputError(f"There is no {what} {word!r}. {suggest(word, choices)}")
    return word.strip().lower()


def within(what: str, value: float, low: float, high: float) -> None:
    """Refuse an option outside its range, or NaN."""
    if not low <= value <= high:
        raise InputError(f"{what} is {value}. Give a value from {low:,} to {high:,}.")
