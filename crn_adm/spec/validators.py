"""Checks of one typed value. Each keeps its limits, and the manual's page of keys shows them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from pydantic import BeforeValidator

from crn_adm import quantities
from crn_adm.errors import suggest


def one_value(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("expected one value here, not a list or a section")
    if not value:
        raise ValueError("the value is missing")
    return value


@dataclass(frozen=True, eq=False)
class Range:
    parse: Callable[[str], float]
    low: float
    high: float
    example: str
    unit: str

    def __call__(self, value: object) -> float:
        try:
            number = self.parse(one_value(value))
            if not self.low <= number <= self.high:
                limits = f"{self.low:.8g} to {self.high:.8g} {self.unit.removeprefix('1')}".strip()
                raise ValueError(f"{value} is outside the limits, {limits}")
        except ValueError as error:
            raise ValueError(f"{error}. Write it like this: {self.example}") from None
        return number


@dataclass(frozen=True, eq=False)
class OneOf:
    meanings: dict[str, Any]  # of each word that may be typed

    def __call__(self, value: object) -> Any:
        if (word := one_value(value).lower()) not in self.meanings:
            raise ValueError(f"{value!r} is not a choice. {suggest(word, self.meanings)}")
        return self.meanings[word]


def ranged(
    parse: Callable[[str], float], low: float, high: float, example: str, unit: str = ""
) -> BeforeValidator:
    return BeforeValidator(Range(parse, low, high, example, unit))


def measured(unit: str, low: float, high: float, example: str) -> BeforeValidator:
    return ranged(partial(quantities.quantity, unit=unit), low, high, example, unit)


def one_of(meanings: dict[str, Any]) -> BeforeValidator:
    return BeforeValidator(OneOf(meanings))
