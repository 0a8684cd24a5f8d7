"""Random numbers for the native kernel, with the generator's state kept in registers.

The bits come from xoshiro256++ (Blackman and Vigna, ACM TOMS 47:36, 2021), and exponential
variates from the ziggurat method (Marsaglia and Tsang, J. Stat. Softw. 5:8, 2000), which is exact.

`variates.py` fills whole vectors from streams that the runs of a job share. Here each run draws one
number at a time from its own stream, so that it does not depend on its neighbours, and can branch
as the ziggurat must. The two have only the step of the state in common.
"""

import math

import numpy as np
from numba import float64, int64, njit, uint64

from crn_adm.engines import variates

State = tuple[int, int, int, int]

_TAIL = 7.69711747013105  # where the base of a ziggurat of 256 equal layers gives way to the tail


def _layer_widths() -> np.ndarray:
    """Not by NumPy's `exp` and `log`, which have other code for processors with AVX-512."""
    area = (_TAIL + 1) * math.exp(-_TAIL)
    widths = [_TAIL + 1, _TAIL]
    while len(widths) < 256:
        widths.append(-math.log(math.exp(-widths[-1]) + area / widths[-1]))
    return np.array([*widths, 0.0])


_WIDTHS = _layer_widths()
_HEIGHTS = np.array([math.exp(-width) for width in _WIDTHS])

_step = njit(inline="always")(variates.xoshiro_step)


@njit(inline="always")
def next_bits(state: State) -> tuple[int, State]:
    a, b, c, d = state
    return ((a + d) << 23 | (a + d) >> 41) + a, _step(a, b, c, d)


@njit(inline="always")
def unit_interval(bits: int) -> float:
    return float64(int64(bits >> uint64(11))) * 2.0**-53


@njit(inline="always")
def exponential(state: State) -> tuple[float, State]:
    skipped = 0.0
    while True:
        bits, state = next_bits(state)
        layer = bits & uint64(255)
        above = layer + uint64(1)
        x = unit_interval(bits) * _WIDTHS[layer]
        if x < _WIDTHS[above]:
            break
        if layer == 0:
            skipped += _TAIL  # the tail is the same law again, shifted
            continue
        bits, state = next_bits(state)
        if _HEIGHTS[layer] + unit_interval(bits) * (_HEIGHTS[above] - _HEIGHTS[layer]) < np.exp(-x):
            break
    return skipped + x, state
