"""Random numbers, a vector at a time.

Each lane has its own xoshiro256+ (Blackman and Vigna, ACM TOMS 47:36, 2021), of which only the top
52 bits are used. The logarithm is right to its last few bits.
"""

import math
from functools import cache
from typing import Any

import numpy as np

from crn_adm.engines.vectors import FLOAT, INTEGER, Loop, Memory, Vector, aligned_zeros

STREAMS = 16


def _bits(value: float) -> int:
    return int(np.float64(value).view(np.int64))


def generator(seed: np.random.SeedSequence) -> np.ndarray:
    state = aligned_zeros(4 * STREAMS)
    state.view(np.uint64)[:] = seed.generate_state(4 * STREAMS, np.uint64)
    return state


def xoshiro_step(a: Any, b: Any, c: Any, d: Any) -> tuple[Any, Any, Any, Any]:
    """The next state, from four unsigned words or four vectors of them."""
    c, d = c ^ a, d ^ b
    return a ^ d, b ^ c, c ^ (b << 17), (d << 45) | (d >> 19)


def uniform(state: Memory) -> Vector:
    """Strictly between 0 and 1."""
    a, b, c, d = (state[word * STREAMS].view(INTEGER) for word in range(4))
    bits: Vector = a + d
    for word, value in enumerate(xoshiro_step(a, b, c, d)):
        state[word * STREAMS] = value
    return ((bits >> 12) | _bits(1)).view(FLOAT) - (1 - 2.0**-53)


def polynomial(x: Vector, coefficients: list[float]) -> Vector:
    """From the constant up. Estrin's scheme pairs the terms, so few steps wait on each other."""
    # Where the processor has no fused multiply-add, `fmuladd` rounds twice, so a last bit may
    # differ. `fma` would always round once, but makes the engines 30 to 40 times slower there.
    terms = [x.like(c) for c in coefficients]
    while len(terms) > 1:
        pairs = zip(terms[::2], terms[1::2], strict=False)
        terms = [x.apply("fmuladd", b, a) for a, b in pairs] + terms[len(terms) // 2 * 2 :]
        x = x * x
    return terms[0]


def log(x: Vector) -> Vector:
    """Of positive numbers: a power of two, times a factor near 1 that goes into atanh's series."""
    shifted = x.view(INTEGER) + (_bits(1) - _bits(math.sqrt(0.5)))
    power = ((shifted >> 52) | _bits(2.0**52)).view(FLOAT) - (2.0**52 + 1023)
    factor = ((shifted & (2**52 - 1)) + _bits(math.sqrt(0.5))).view(FLOAT)
    s = (factor - 1.0) / (factor + 1.0)
    series = polynomial(s * s, [2 / (2 * i + 1) for i in range(10)])
    return s.apply("fmuladd", series, power * math.log(2))


@cache
def uniforms() -> Loop:
    """Takes a generator and an array, and fills a range of it, rounded up to whole vectors."""
    loop = Loop(STREAMS // 2)
    with loop.body(STREAMS // 2) as index:
        loop.arrays[1].after(index)[0] = uniform(loop.registers)
    return loop


@cache
def exponentials() -> Loop:
    """Likewise. The sum of two, cut at a uniform point, gives both for one logarithm."""
    loop = Loop(STREAMS)
    state, values = loop.arrays
    with loop.body(2 * STREAMS) as index:
        both, cut = 0.0 - log(uniform(state) * uniform(state)), uniform(state)
        values.after(index)[0], values.after(index)[STREAMS] = both * cut, both * (1.0 - cut)
    return loop
