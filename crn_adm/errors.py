"""The errors that a user is meant to read. Any other exception is a bug."""

import logging
from collections.abc import Iterable
from difflib import get_close_matches


class CrnAdmError(Exception):
    """Something failed, and the message says what to do about it."""


class InputError(CrnAdmError, ValueError):
    """A file, option or argument is wrong."""


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        logging.getLogger(__name__).warning("%s", warning)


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
