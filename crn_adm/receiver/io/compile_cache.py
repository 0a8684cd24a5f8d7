"""Receivers that an earlier command compiled, so that the next need not do it again."""

import hashlib
import pickle
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from crn_adm.arguments import public
from crn_adm.cache import Value, recall
from crn_adm.receiver.compiled import compile_model
from crn_adm.receiver.io import stored
from crn_adm.receiver.io.sources import Source, open_any
from crn_adm.spec import Model, Overrides

_PACKAGES = ["networkx", "numpy", "pint", "pydantic", "python-libsbml", "scipy", "sympy"]


@public
def compiled(source: Source, overrides: Overrides | None = None) -> Any:
    """As `crn_adm.compile`."""
    if not isinstance(model := open_any(source, overrides), Model):
        return model
    key = hashlib.sha256(pickle.dumps(model)).hexdigest()  # all of it, with the tables it names
    text = cached(key, lambda: stored.dumps(compile_model(model)))
    return replace(stored.loads(text, model.name), model=model)


def cached(key: str, make: Callable[[], Value]) -> Value:
    """For what any part of this program may have had a hand in."""
    return recall("receivers", ["."], _PACKAGES, key, make)
