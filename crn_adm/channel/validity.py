"""Where the channel's idealisations stop holding, as warnings."""

import math
from collections.abc import Iterator

import numpy as np

from crn_adm.channel.pulse import MOLAR_PER_MOLECULE_UM3
from crn_adm.channel.signal import receptor_types
from crn_adm.spec.model import Model, Release, Response

# From the runs with particles and on a sphere that docs/results.md shows.
SAFE_CAPTURE = 0.1
SMALL_CELL = 0.05  # radius over distance
PAPER_CELL = 0.25  # the same at the paper's operating point
CUT_TAIL = 0.02  # of the peak


def capture_ratio(model: Model) -> float:
    """The receptors' total on-rate, over the rate at which a perfect absorber would be fed.

    It is about the share by which they deplete a ligand, and the chance that one which has left
    binds again. The largest over the ligands is given.
    """
    diffusions = [getattr(x, "diffusion_um2_s", model.diffusion_um2_s) for x in model.signals]
    on_rates = np.array([x.k_on for x in model.ligands]) * MOLAR_PER_MOLECULE_UM3
    binding = sum(size * shares[: len(on_rates)] for size, shares in receptor_types(model))
    return float((binding * (on_rates / diffusions)).max() / (2 * math.pi * model.diameter_um))


def warnings(model: Model) -> Iterator[str]:
    if (ratio := capture_ratio(model)) > SAFE_CAPTURE:
        yield (
            f"The capture ratio, receptors * k_on / (4 pi * diffusion * radius), is {ratio:.2g}. "
            f"Above {SAFE_CAPTURE:g}, receptors deplete the ligands and bind them again, which the "
            "engines neglect, so the real error rate may be higher. Use fewer or slower receptors "
            "or a larger cell, or check it with `crn-adm validate`."
        )
    yield from _too_large(model)
    yield from _about_the_table(model)


def size_ratio(model: Model) -> float:
    """For a cell that is taken for a point: its radius, over the nearest release's distance."""
    distances = [x.distance_um for x in model.signals if isinstance(x, Release)]
    return 0.0 if model.is_sphere else model.diameter_um / 2 / min(distances, default=math.inf)


def _too_large(model: Model) -> Iterator[str]:
    # Whoever writes `geometry: point` has chosen the paper's idealisation, as far as it went.
    chosen = "geometry" in model.document["channel"]
    if (ratio := size_ratio(model)) > (PAPER_CELL if chosen else SMALL_CELL):
        remedy = (
            "The release is inside the cell: check channel.distance and receiver.diameter."
            if ratio >= 1
            else "Its two sides see different levels, which can raise the error rate many times "
            "over. Set channel.geometry: sphere."
        )
        yield (
            f"The cell is too large for channel.geometry: point, at {model.diameter_um:g} um "
            f"across and {model.diameter_um / 2 / ratio:g} um from the release. {remedy}"
        )


def _about_the_table(model: Model) -> Iterator[str]:
    if not (tables := [x.concentrations for x in model.signals if isinstance(x, Response)]):
        return
    if (left := max(levels[-1] / max(levels) for levels in tables)) > CUT_TAIL:
        yield (
            f"channel.response ends at {left:.0%} of its peak, and counts as zero from there. A "
            "stream then meets too little of earlier symbols. Extend the table."
        )
