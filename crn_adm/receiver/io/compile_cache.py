"""Receivers that an earlier command compiled, so that the next need not do it again."""

import hashlib
import pickle
from collections.abc import Callable
from dataclasses import replace

from crn_adm.cache import Value, recall
from crn_adm.receiver.compiled import Receiver, compile_model
from crn_adm.receiver.io import stored
from crn_adm.spec import Model

_PACKAGES = ["networkx", "numpy", "pint", "pydantic", "python-libsbml", "scipy", "sympy"]


def compile_or_recall(model: Model, streams: bool, target_ber: float | None) -> Receiver:
    digest = hashlib.sha256(pickle.dumps(model)).hexdigest()  # with the tables that it names
    text = cached(
        (digest, streams, target_ber),
        lambda: stored.dumps(compile_model(model, streams, target_ber)),
    )
    return replace(stored.loads(text, model.name), model=model)


def cached(key: object, make: Callable[[], Value]) -> Value:
    """For what any part of this program may have had a hand in."""
    return recall("receivers", ["."], _PACKAGES, key, make)
