"""A cell after its pilots, for a prediction: what it has learnt, and the noise in that."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from crn_adm.design.comparators import Comparator
from crn_adm.design.stores import Learning, pilot_means
from crn_adm.spec import Model
from crn_adm.theory.counts import CountLaw, ZonedLaw

STEADIEST_STEP = 1.9  # at 2, the gain would swing ever wider


def after_pilots(
    model: Model,
    plan: Learning,
    comparators: Sequence[Comparator],
    law: CountLaw,
    opening: Callable[[np.ndarray], CountLaw],
) -> tuple[list[Comparator], CountLaw]:
    """The comparators with the mean offsets in their biases, and the law with the learnt gain.

    What is learnt is noisy, so each of the law's cases gets a gain and offsets that are off by
    chance. The error rate is then a mean over the luck of the pilots.
    """
    bins, reports, ticks = pilot_means(model, np.array(plan.patterns), law, opening)
    # Each pilot removes the share `step` of the gain's distance from where it comes to rest.
    rest = plan.credit * reports / (plan.debit * ticks)
    step = min(plan.debit * ticks / plan.store, STEADIEST_STEP)
    gain = rest + (1 - rest) * (0 if model.pilot_every else (1 - step) ** model.pilots)
    gain_variance = (1 / reports + 1 / (rest * ticks)) * step / (2 - step)

    rng = np.random.default_rng(0)
    gains = max(gain, 1 / plan.store) * rng.lognormal(0, gain_variance**0.5, (len(law), 1))
    if not plan.shares:
        return list(comparators), _moved(law, gains, np.zeros((len(law), 1)))
    offsets = np.r_[np.array(plan.shares) / 2**plan.digits * bins.sum() - bins, 0]
    shifted = [
        replace(
            c,
            bias=c.bias + round(offsets @ c.weights),
            latch=c.latch + (round(offsets @ c.latch_weights) if c.latch_weights else 0),
        )
        for c in comparators
    ]
    noise = rng.normal(0, np.sqrt(bins / plan.averaged), (len(law), len(bins)))
    return shifted, _moved(law, gains, noise / law.receptors)


def _moved(law: CountLaw, gains: np.ndarray, shifts: np.ndarray) -> CountLaw:
    """With a factor on each case's ticks, and a shift in its chance of each report."""
    if isinstance(law, ZonedLaw):
        everywhere = (np.tile(x, (len(law.sizes), 1)) for x in (gains, shifts))
        return ZonedLaw(_moved(law.each, *everywhere), law.sizes)
    outcomes = np.maximum(law.outcomes + np.pad(shifts, ((0, 0), (0, 1))), 1e-300)
    return replace(law, outcomes=outcomes / outcomes.sum(1, keepdims=True), ticks=gains * law.ticks)
