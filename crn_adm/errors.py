"""The errors that a user is meant to read. Any other exception is a bug."""

import logging
from collections.abc import Iterable
from contextvars import ContextVar
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple


class CrnAdmError(Exception):
    """Something failed, and the message says what to do about it.

    Catch this to handle every failure that crn-adm expects, bad input included.
    """


class InputError(CrnAdmError, ValueError):
    """A file, option or argument is wrong.

    It is a `CrnAdmError`, and also a `ValueError`. For a fault in a model file, the message names
    the line and the key.
    """


class Command(NamedTuple):
    """What a command, or a call of a public function, has done so far."""

    notices: set[str]  # none is repeated
    inputs: set[Path]  # the files that it has read; none can be written over


running_command: ContextVar[Command | None] = ContextVar("running_command", default=None)


def notify(message: str, level: int = logging.INFO) -> None:
    if command := running_command.get():
        if message in command.notices:
            return
        command.notices.add(message)
    logging.getLogger(__name__).log(level, "%s", message)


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
