"""A detector that the user gives: counts to fit it to, or the weights themselves."""

from dataclasses import replace
from typing import Any

import numpy as np

from crn_adm import quantities
from crn_adm.errors import InputError
from crn_adm.spec.document import Document
from crn_adm.spec.model import Model
from crn_adm.spec.training import training

WEIGHTS = ("receiver", "weights")
_SHAPE = "Give a row for each channel, and in it a weight for S and for each D."


def with_given_detector(document: Document, model: Model) -> Model:
    keys = [key for key in ("training", "weights") if key in document.data["receiver"]]
    if not keys:
        return model
    if len(keys) > 1:
        raise document.error(WEIGHTS, "receiver.training would choose the weights. Give only one.")
    if model.pilots:
        message = "pilots tune a cell to the theory's counts, not to yours. Give only one."
        raise document.error(("receiver", keys[0]), message)
    if keys == ["training"]:
        return replace(model, training=training(document, model.channels, model.levels))
    return replace(model, weights=_weights(document, model.channels))


def _weights(document: Document, channels: int) -> tuple[tuple[float, ...], ...]:
    rows = document.data["receiver"]["weights"]
    if not isinstance(rows, list) or not all(isinstance(row, list) and row for row in rows):
        raise document.error(WEIGHTS, f"expected a table, like [[-1, 6, -2], [-1, 0, 8]]. {_SHAPE}")
    if len(rows) != channels:
        message = f"{len(rows)} rows are given, and the model needs {channels}. {_SHAPE}"
        raise document.error(WEIGHTS, message)
    if len({len(row) for row in rows}) > 1:
        raise document.error(WEIGHTS, f"the rows differ in length. {_SHAPE}")
    try:
        return tuple(tuple(quantities.number(str(x)) for x in row) for row in rows)
    except ValueError as error:
        raise document.error(WEIGHTS, f"{error}. {_SHAPE}") from None


def weights_as_text(weights: Any) -> list[list[str]]:
    """An array, a data frame or nested lists, as a model file would hold them."""
    try:
        table = np.atleast_2d(np.asarray(weights))
        if table.ndim > 2 or np.iscomplexobj(table) or not np.isfinite(table.astype(float)).all():
            raise ValueError
    except (TypeError, ValueError):
        raise InputError(f"weights= is not a table of finite numbers. {_SHAPE}") from None
    return [[f"{x:.17e}" for x in row] for row in table.astype(float).tolist()]
