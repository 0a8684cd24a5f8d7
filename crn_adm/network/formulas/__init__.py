"""Formulas: rate laws, conditions and amounts. They are trees, and never Python."""

from crn_adm.network.formulas.parser import parse
from crn_adm.network.formulas.tree import (
    ONE,
    TIME,
    ZERO,
    Formula,
    apply,
    evaluate,
    fold,
    name,
    number,
    substitute,
)

__all__ = [
    "ONE",
    "TIME",
    "ZERO",
    "Formula",
    "apply",
    "evaluate",
    "fold",
    "name",
    "number",
    "parse",
    "substitute",
]
