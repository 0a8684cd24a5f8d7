"""Whether a cell has finished by the time that it is read, as every prediction assumes.

The compiler leaves it time enough in the world that it knows. In another, a larger cell reacts
more slowly, and a weaker signal keeps receptors waiting.
"""

import math
from dataclasses import replace

import numpy as np

from crn_adm.design import timing
from crn_adm.design.blueprint import Cycle, Design
from crn_adm.design.comparators import of_type
from crn_adm.design.prediction import bit_errors
from crn_adm.design.sensor import Sensor
from crn_adm.theory.counts import CountLaw, ZonedLaw

# Of `timing.settling_time`, which has a margin. Run event by event, every detector errs as
# predicted down to a third of that time, and some err five times as often at a fifth.
NEEDED_SHARE = 0.4
FEW_LATE = 0.05  # receptors, in units of the square root of their number, that change no rate
TOLERATED = 1.2  # the factor by which late receptors may change the error rate


def why_unfinished(design: Design, read_s: float, level: float = 1.0) -> str | None:
    """For a held symbol, read at this time."""
    reasons = (_why_late(design, x, read_s, level) for x in design.sensor.each_type)
    return next(filter(None, reasons), None)


def _why_late(design: Design, sensor: Sensor, read_s: float, level: float) -> str | None:
    comparators, settling = of_type(design.comparators, sensor.own_ligand), _settling(design)
    slow = _too_slow(settling, read_s, "before it is read")
    if (seconds := read_s - settling - sum(1 / rate for rate in sensor.step_rates)) <= 0:
        return slow
    law = sensor.law((level,))
    each = law.each if isinstance(law, ZonedLaw) else law
    binding = level * np.array(sensor.binding_rates[-1]) * sensor.gains.max(0)
    occupied = binding / (design.signal_molecules * design.pair_rate + binding.sum())
    unarmed = occupied @ np.exp(-seconds * np.array(sensor.off_rates))
    in_time = (1 - unarmed) * -np.expm1(-seconds * sensor.clock_rate / each.ticks)
    if (1 - in_time.min()) * math.sqrt(sensor.receptors) < FEW_LATE:
        return None
    early = _only(each, in_time)
    early = ZonedLaw(early, law.sizes) if isinstance(law, ZonedLaw) else early
    whole, cut = (bit_errors(comparators, x).mean() + 1e-300 for x in (law, early))
    if 1 / TOLERATED < cut / whole < TOLERATED:
        return None
    if settling > read_s / 2:
        return slow
    return (
        f"up to {1 - in_time.min():.1%} of the receptors report too late for the reading at "
        f"{read_s:g} s. Design for this world, or for a receiver.level_tolerance"
    )


def why_unsettled(design: Design, cycle: Cycle) -> str | None:
    """For a stream, whose law allows for late receptors, and not for late latches."""
    settling, seconds = _settling(design), cycle.read_s - cycle.counted_s
    return _too_slow(settling, seconds, "that the cycle gives them") if settling > seconds else None


def _settling(design: Design) -> float:
    return NEEDED_SHARE * timing.settling_time(design.comparators, design.pair_rate)


def _too_slow(settling: float, seconds: float, which: str) -> str:
    return (
        f"in a cell of this size the latches need about {settling:.3g} s to settle, which does not "
        f"fit in the {seconds:.3g} s {which}. Design for this receiver.diameter, outside `world`"
    )


def _only(law: CountLaw, share: np.ndarray) -> CountLaw:
    """The law if only this share of the receptors, in each case, reports and ticks."""
    outcomes = law.outcomes * share
    outcomes[:, -1:] += 1 - share
    return replace(law, outcomes=outcomes, ticks=law.ticks * share)
