"""Exact binomial variates, each with its own count and chance, a vector at a time.

Small means go by inversion, and the others by transformed rejection (Hörmann, J. Stat. Comput.
Simul. 46:101, 1993). Neither branches: a lane that is rejected says so, and is tried again.
"""

import math
from functools import cache

import numpy as np

from crn_adm.engines.variates import STREAMS, generator, log, polynomial, uniform
from crn_adm.engines.vectors import INTEGER, Loop, Memory, Vector, aligned_zeros

SMALL_MEAN = 10
_TERMS = 48  # a small mean passes this with a chance under 1e-18
_FEW = 200  # are left to NumPy
_MAX_COUNT = 2**20  # likewise, since the test for acceptance loses digits as the count grows
_BLOCK = 16_384 + 64

# What Stirling's formula leaves out of log k!, as a table for small k, and as a series in 1/(k+1).
_REMAINDERS = [
    math.lgamma(k + 1) - (k + 0.5) * math.log(k + 1) + k + 1 - math.log(2 * math.pi) / 2
    for k in range(SMALL_MEAN + 1)
]
_SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360]


class Binomials:
    def __init__(self, rng: np.random.Generator) -> None:
        self.rng = rng
        self.state = generator(np.random.SeedSequence(rng.integers(2**63, size=4).tolist()))
        self.table = aligned_zeros(2 * _BLOCK + len(_REMAINDERS))
        self.table[2 * _BLOCK :] = _REMAINDERS

    def draw(self, counts: np.ndarray, chances: np.ndarray) -> np.ndarray:
        if len(counts) <= _FEW or counts.max() > _MAX_COUNT:
            return self.rng.binomial(counts, chances)
        n, p = counts.astype(float), np.broadcast_to(np.minimum(chances, 1 - chances), len(counts))
        small = n * p < SMALL_MEAN
        mostly_small = 2 * np.count_nonzero(small) > len(n)
        drawn = self._attempt(mostly_small, n, p)
        waiting = np.flatnonzero(drawn < 0)
        while len(waiting) > _FEW:
            mostly_small = 2 * np.count_nonzero(small[waiting]) > len(waiting)
            drawn[waiting] = again = self._attempt(mostly_small, n[waiting], p[waiting])
            waiting = waiting[np.flatnonzero(again < 0)]
        drawn[waiting] = self.rng.binomial(counts[waiting], p[waiting])
        flipped = chances > 0.5
        if np.ndim(flipped) or flipped:
            drawn = np.abs(drawn - n * flipped)
        return drawn.astype(np.int64)

    def _attempt(self, small: object, n: np.ndarray, p: np.ndarray) -> np.ndarray:
        """-1 where a draw was rejected, or its mean is for the other method."""
        loop, table, drawn = _loop(bool(small)), self.table, np.empty(len(n))
        for start in range(0, len(n), _BLOCK):
            part = slice(start, start + _BLOCK)
            size = len(drawn[part])
            table[:size], table[_BLOCK : _BLOCK + size] = n[part], p[part]
            loop(self.state, table, 0, size)
            drawn[part] = table[:size]
        return drawn


@cache
def _loop(small: bool) -> Loop:
    loop = Loop(STREAMS if small else STREAMS // 2)
    state, table = loop.arrays
    with loop.body(table.width) as index:
        row = table.after(index)
        n, p = row[0], row[_BLOCK]
        k, accepted = _invert(n, p, state) if small else _propose(n, p, state, table)
        mine = n * p < SMALL_MEAN if small else n * p >= SMALL_MEAN
        row[0] = (mine & accepted & (k >= 0) & (k <= n)).choose(k, -1.0)
    return loop


def _invert(n: Vector, p: Vector, state: Memory) -> tuple[Vector, Vector]:
    q = 1.0 - p
    log_q = log(q) + (1.0 - q - p) / q  # which restores what rounding took from a small p
    term = polynomial(n * log_q * (-1 / 16), [1 / math.factorial(i) for i in range(18)])
    for _ in range(4):
        term = term * term
    term, left, k = 1.0 / term, uniform(state), n.like(0.0)
    odds = p / q
    scaled = (n + 1.0) * odds
    for i in range(1, _TERMS + 1):
        left = left - term
        k = k + (left > 0).choose(1.0, 0.0)
        term = term * scaled.apply("fmuladd", 1 / i, 0.0 - odds)
    return k, k < _TERMS


def _propose(n: Vector, p: Vector, state: Memory, table: Memory) -> tuple[Vector, Vector]:
    def remainder(k: Vector) -> Vector:
        inverse = 1.0 / (k + 1.0)
        return inverse * polynomial(inverse * inverse, _SERIES)

    def any_remainder(k: Vector) -> Vector:
        listed = (k >= 0) & (k < SMALL_MEAN)
        place = (listed.choose(k, 0.0) + 2.0**52).view(INTEGER) & 15
        return listed.choose(table.after(2 * _BLOCK).gather(place), remainder(k))

    q = 1.0 - p
    spread = (n * p * q).apply("sqrt")
    b = 1.15 + 2.53 * spread
    a = 0.0248 * b + 0.01 * p - 0.0873
    u = uniform(state) - 0.5
    steep = 1.0 / (0.5 - u.apply("fabs"))
    k = ((2.0 * a * steep + b) * u + n * p + 0.5).apply("floor")
    height = uniform(state) * (2.83 * b + 5.1) * spread / (b * (a * steep * steep + b))

    # The logarithm of the chance of k, over that of the mode.
    mode = ((n + 1.0) * p).apply("floor")
    k_left, mode_left = n - k + 1.0, n - mode + 1.0
    ratio = (mode + 0.5) * log((mode + 1.0) * q / (p * mode_left))
    ratio += (n + 1.0) * log(mode_left / k_left) + (k + 0.5) * log(k_left * p / ((k + 1.0) * q))
    ratio += remainder(mode) + remainder(n - mode) - any_remainder(k) - any_remainder(n - k)
    return k, log(height) <= ratio
