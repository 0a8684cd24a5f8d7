"""Whole calls of `simulate` and `stream`, through the public interface."""

import logging
from collections.abc import Callable
from typing import Any

import numpy as np
from turns import Round, clocks

import crn_adm


def timed(command: str, model: str, options: dict[str, Any]) -> Callable[[int], Round]:
    """From an early report of progress to the last, which leaves out designing and loading."""
    logging.disable(logging.WARNING)
    call = getattr(crn_adm, command)
    options = {"jobs": 1} | options

    def run(seed: int) -> Round:
        marks = []
        call(model, seed=seed, progress=lambda done, _: marks.append((done, clocks())), **options)
        # A stream reports a few symbols at a time, and has just done so at the eighth.
        (begun, start), (done, end) = next(x for x in marks if x[0] >= 8), marks[-1]
        return (end - start) / (done - begun), np.zeros((0, 0))

    return run
