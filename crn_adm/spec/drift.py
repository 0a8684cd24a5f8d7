"""`world.channel.distance: {from: 20 um, to: 25 um}`, for a cell that drifts during a stream."""

import math
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace

import numpy as np

from crn_adm.errors import suggest
from crn_adm.quantities import quantity
from crn_adm.spec.document import Document
from crn_adm.spec.model import Model

PATH = ("channel", "distance")
ENDS = ("from", "to")
EXAMPLE = "{from: 20 um, to: 25 um}"
MAX_RATIO = 4.0
# Between waypoints, levels are interpolated. At 2% apart, a free pulse's peak is off by 0.06%.
SPACING = 0.02


def is_drifting(document: Document) -> bool:
    channel = document.data.get("channel")
    return isinstance(channel, dict) and isinstance(channel.get("distance"), dict)


def drifting(world: Document, build: Callable[[Document], Model]) -> Model:
    """The model at the start of the drift, which holds the models along its way."""
    given = world.data["channel"]["distance"]
    for key in given:
        if key not in ENDS:
            raise world.error((*PATH, key), f"unknown key. {suggest(key, ENDS)}")
    if missing := [key for key in ENDS if key not in given]:
        raise world.error(PATH, f"'{missing[0]}' is missing. Write a drift like this: {EXAMPLE}")

    def at(distance: object) -> Model:
        data = deepcopy(world.data)
        data["channel"]["distance"] = distance
        return build(replace(world, data=data))

    first, last = (at(given[key]) for key in ENDS)
    start, end = (quantity(given[key], unit="um") for key in ENDS)
    if math.isclose(start, end):
        return first
    if first == last:
        raise world.error(PATH, "every ligand has a distance of its own, so none would drift.")
    if max(start / end, end / start) > MAX_RATIO:
        message = f"the ends are over {MAX_RATIO:g} times apart, the limit. Bring them closer."
        raise world.error(PATH, message)
    way = np.geomspace(start, end, math.ceil(abs(math.log(end / start)) / SPACING) + 1).tolist()
    models = [first, *(at(f"{distance!r} um") for distance in way[1:-1]), last]
    shares = [(distance - start) / (end - start) for distance in way]
    return replace(first, drift=tuple(zip(shares, models, strict=True)))
