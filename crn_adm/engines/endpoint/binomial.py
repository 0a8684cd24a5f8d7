"""Exact binomial variates, each with its own count and chance, a vector at a time.

Small means go by inversion, and the others by transformed rejection (Hörmann, J. Stat. Comput.
Simul. 46:101, 1993). Neither branches: a lane that is rejected says so, and is tried again.
"""

import math
from functools import cache

import numpy as np

from crn_adm.engines.variates import STREAMS, generator, log, polynomial, uniform
from crn_adm.engines.vectors import FLOAT, INTEGER, Loop, Memory, Vector, aligned_zeros

SMALL_MEAN = 10
_TERMS = 48  # a small mean passes this with a chance under 1e-18
_FEW = 200  # are left to NumPy
_MAX_COUNT = 2**17  # likewise, since differences of log n! lose digits as n grows

# The rows of the table that the loops work on.
_BLOCK = 16_384
_COUNTS, _CHANCES, _DRAWN, _LOG_FACTORIALS = (row * (_BLOCK + 64) for row in range(4))
_WHOLE = 2.0**52  # added to a whole float, this leaves the integer in its low bits


class Binomials:
    def __init__(self, rng: np.random.Generator) -> None:
        self.rng = rng
        self.state = generator(np.random.SeedSequence(rng.integers(2**63, size=4).tolist()))
        self.table, self.tabulated = aligned_zeros(_LOG_FACTORIALS + _MAX_COUNT), 0

    def draw(self, counts: np.ndarray, chances: np.ndarray) -> np.ndarray:
        if len(counts) <= _FEW or (most := int(counts.max())) >= _MAX_COUNT:
            return self.rng.binomial(counts, chances)
        if most >= self.tabulated:
            self.tabulated = 1 << most.bit_length()
            self.table[_LOG_FACTORIALS:][: self.tabulated] = _log_factorials(self.tabulated)
        drawn = np.empty(len(counts), dtype=np.int64)
        for part in (slice(start, start + _BLOCK) for start in range(0, len(counts), _BLOCK)):
            drawn[part] = self._attempt(counts[part], chances[part] if chances.ndim else chances)
        waiting = (drawn < 0).nonzero()[0]
        drawn[waiting] = self.draw(counts[waiting], chances[waiting] if chances.ndim else chances)
        return drawn

    def _attempt(self, counts: np.ndarray, chances: np.ndarray) -> np.ndarray:
        """By the method that suits most of them. -1 where it rejected, or does not apply."""
        words, size = self.table.view(np.int64), len(counts)
        words[_COUNTS:][:size], self.table[_CHANCES:][:size] = counts, chances
        p = self.table[_CHANCES:][:size:16]
        small = counts[::16] * np.minimum(p, 1 - p) < SMALL_MEAN
        _loop(bool(2 * np.count_nonzero(small) > len(small)))(self.state, self.table, 0, size)
        return words[_DRAWN:][:size]


@cache
def _log_factorials(size: int) -> np.ndarray:
    return np.fromiter(map(math.lgamma, range(1, size + 1)), float, size)


def _integer(whole: Vector) -> Vector:
    return (whole + _WHOLE).view(INTEGER) & (2**52 - 1)


@cache
def _loop(small: bool) -> Loop:
    loop = Loop(STREAMS)
    state, table = loop.arrays
    with loop.body(STREAMS) as index:
        row = table.after(index)
        chance = row[_CHANCES]
        n = (row[_COUNTS].view(INTEGER) | chance.like(_WHOLE).view(INTEGER)).view(FLOAT) - _WHOLE
        p = (flipped := chance > 0.5).choose(1.0 - chance, chance)
        k, accepted = _invert(n, p, state) if small else _propose(n, p, state, table)
        row[_DRAWN] = accepted.choose(_integer(flipped.choose(n - k, k)), -1, INTEGER)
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
    return k, (n * p < SMALL_MEAN) & (k <= n) & (k < _TERMS)


def _propose(n: Vector, p: Vector, state: Memory, table: Memory) -> tuple[Vector, Vector]:
    q = 1.0 - p
    spread = (n * p * q).apply("sqrt")
    b = 1.15 + 2.53 * spread
    a = 0.0248 * b + 0.01 * p - 0.0873
    u = uniform(state) - 0.5
    steep = 1.0 / (0.5 - u.apply("fabs"))
    k = ((2.0 * a * steep + b) * u + n * p + 0.5).apply("floor")
    height = uniform(state) * (2.83 * b + 5.1) * spread / (b * (a * steep * steep + b))
    possible = (n * p >= SMALL_MEAN) & (k >= 0) & (k <= n)

    def log_factorial(x: Vector) -> Vector:
        return table.after(_LOG_FACTORIALS).gather(_integer(possible.choose(x, 0.0)))

    # The logarithm of the chance of k, over that of the mode.
    mode = ((n + 1.0) * p).apply("floor")
    ratio = (log_factorial(mode) - log_factorial(k)) + (
        log_factorial(n - mode) - log_factorial(n - k)
    )
    return k, possible & (log(height) <= ratio + (k - mode) * log(p / q))
