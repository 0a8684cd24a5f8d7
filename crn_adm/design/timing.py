"""How fast the cell's reactions run, and how long a decision takes."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from crn_adm.design.comparators import Comparator
from crn_adm.design.sensor import Sensor
from crn_adm.network import AVOGADRO
from crn_adm.spec.model import DIFFUSION_LIMIT

RELAY_RATE = 100.0  # /s
STRAGGLERS = 0.05  # receptors, on average, that have yet to report when the latches start to settle


def to_digits(value: float, digits: int, rounding: Callable[[float], int]) -> float:
    """
    >>> to_digits(15.2, 2, math.ceil)
    16.0
    """
    exponent = math.floor(math.log10(value)) + 1 - digits
    return float(f"{rounding(round(value / 10.0**exponent, 9))}e{exponent}")


def pair_rate(cell_litres: float, max_rate: float = DIFFUSION_LIMIT) -> float:
    """The fastest that one pair of molecules may react in the cell, in /s."""
    return to_digits(max_rate / (AVOGADRO * cell_litres), 4, math.floor)


def signal_molecules(sensor: Sensor, pair_rate: float) -> int:
    """Enough of the activator, or of a control signal, to act before most receptors bind."""
    rate = max(40 * sum(sensor.binding_rates[-1]), RELAY_RATE)
    return int(np.clip(to_digits(rate / pair_rate, 1, math.ceil), 10, 1e9))


def chain_time(sensor: Sensor) -> float:
    """By when the last receptor has run the whole chain, from when it bound."""
    waits = 1 / np.array([*sensor.step_rates, RELAY_RATE])
    return float(waits.sum() + math.log(sensor.receptors / STRAGGLERS) * waits.max())


def sensing_time(sensor: Sensor, arming_rate: float, lowest_level: float) -> float:
    """By when every receptor has been armed, has bound, and has reported."""
    low, *_, high = np.array(sensor.binding_rates)
    # Each way of being late: the share of receptors that take it, and the rate of leaving it.
    high = high * sensor.gains.max(0)
    caught_bound = zip(high / (arming_rate + high), sensor.off_rates, strict=True)
    shares, dimmest = sensor.zone_sizes / sensor.receptors, sensor.gains @ (lowest_level * low)
    waiting = zip(shares, dimmest, strict=True)
    delays = [(1.0, arming_rate), *waiting, *caught_bound]
    last = max(math.log(max(sensor.receptors * p / STRAGGLERS, 1)) / rate for p, rate in delays)
    return float(last + 1 / dimmest.min() + chain_time(sensor))


def settling_time(comparators: Sequence[Comparator], pair_rate: float) -> float:
    """From the last token to the last latch.

    A latch closes on its final level at the pair rate times the tokens that drive it: at least
    half its own size or, in a chain of small latches, the margin of a logic gate. Stages
    overlap, but a latch that flips slowly needs longer, however few there are.
    """
    depth: dict[str, int] = {}
    for c in comparators:
        depth[c.name] = 1 + max((depth[name] for name, _ in c.links), default=0)
    drive = max(min(c.latch for c in comparators) / 2, 200)
    constants = max(2 + 2 * max(depth.values()), 4 / min(c.flip_share for c in comparators))
    return constants / (pair_rate * drive)


def read_after(sensing: float, settling: float, max_rate: float) -> float:
    """When the bits can be read.

    Most tokens are made long before the last, so fast latches do much of their settling while the
    receptors finish. Slower ones are given that head start too, in their own time.
    """
    slowdown = max(DIFFUSION_LIMIT / max_rate, 1)
    head_start = min(sensing, 2 * settling / slowdown)
    return sensing + settling + (slowdown - 1) * head_start
