"""The direct method for one run of a small network, with its reactions side by side in vectors.

The stepper shares a vector among runs, which leaves a lone run to add its propensities one by one.
Here each reaction's factors stay in registers, and a firing adds one row of a table to them all.
"""

from functools import cache, reduce
from operator import mul

import numpy as np
from llvmlite import ir

from crn_adm.engines import variates
from crn_adm.engines.native.stretch import CANCELLED, OVERFLOW, Stretch
from crn_adm.engines.vectors import INTEGER, Loop, Vector, aligned_zeros
from crn_adm.network import Network

WIDTH = 4
REACTIONS = range(5, 33)  # with fewer the stepper is as fast, and with more the rejection method
MAX_SPECIES, MAX_ORDER = 64, 3
STEPS = 8192  # between refills of the random numbers

# Places in the state. The factors, and then the counts, follow the rates.
TIME, STOP, TOTAL, RATES = range(0, 4 * WIDTH, WIDTH)
WAITS, PICKS, TABLE = range(0, 3 * STEPS, STEPS)  # and in the other array


def suits(network: Network) -> bool:
    is_small = len(network.reactions) in REACTIONS and len(network.species) <= MAX_SPECIES
    return is_small and all(r.order <= MAX_ORDER for r in network.reactions)


@cache
def _loop(reactions: int, order: int, row: int) -> Loop:
    """It halts, untaken, at a step that would reach the stop. The sizes are in whole vectors."""
    loop = Loop(WIDTH)
    with loop.body(1) as index:
        state, builder, step = loop.registers, loop.builder, loop.arrays[1].after(index)
        propensities = [
            reduce(mul, (state[RATES + k * reactions + at] for k in range(order + 1)))
            for at in range(0, reactions, WIDTH)
        ]
        # Each lane sums its own reactions, and only the lanes' totals cross from lane to lane.
        sums = _running_sums(propensities)
        pairs = sums[-1] + sums[-1].shuffled([1, 0, 3, 2])
        total = pairs + pairs.shuffled([2, 3, 0, 1])
        before = sums[-1].shuffled([WIDTH, 0, WIDTH, 2]) + pairs.shuffled([WIDTH, WIDTH, 0, 1])
        wait, pick = (step[at].shuffled([0] * WIDTH) for at in (WAITS, PICKS))
        state[TOTAL], time = total, state[TIME] + wait / total.apply("fabs")  # 0 * -1 is -0
        loop.stop_if((~((time < state[STOP]) & (total < np.inf))).any())
        state[TIME], target = time, pick * total - before
        # In the lane that holds the target, the first that is past it and can fire.
        # The table's last row is for none.
        bits = INTEGER(1 << reactions)
        for i, (x, reached) in enumerate(zip(propensities, sums, strict=True)):
            own = ((target < reached) & ((x > 0.0) & (target >= 0.0))).as_bits()
            bits = builder.or_(bits, builder.shl(own, INTEGER(i * WIDTH)))
        chosen = builder.cttz(bits, ir.IntType(1)(1))
        changes = loop.arrays[1].after(TABLE).after(builder.mul(chosen, INTEGER(row)))
        for at in range(0, row, WIDTH):
            state[RATES + reactions + at] += changes[at]
    return loop


def _running_sums(terms: list[Vector]) -> list[Vector]:
    """By halves, so that few sums wait on each other."""
    if len(terms) == 1:
        return terms
    first, second = _running_sums(terms[: len(terms) // 2]), _running_sums(terms[len(terms) // 2 :])
    return [*first, *(first[-1] + x for x in second)]


class Lone:
    def __init__(self, network: Network) -> None:
        reactions, index = network.reactions, network.index
        self.size, order = _padded(len(reactions)), max(1, *(r.order for r in reactions))
        self.constants = [network.rate_index[r.rate.name] for r in reactions]
        # Each place in a row of the table is a species' count plus an offset, or the offset alone.
        self.counts = order * self.size
        row = self.counts + _padded(len(index))
        self.of_species, self.offsets = np.zeros((len(index), row)), np.ones(row)
        self.of_species[:, self.counts :][np.diag_indices(len(index))] = 1
        self.offsets[self.counts :] = 0
        for j, r in enumerate(reactions):
            for k, (id, less) in enumerate(r.factors):
                self.of_species[index[id], k * self.size + j] = 1
                self.offsets[k * self.size + j] = -less
        self.table = np.zeros((self.size + 1, row))
        self.table[: len(reactions)] = network.stoichiometry().T @ self.of_species
        self.loop = _loop(self.size, order, row)

    def advance(self, stretch: Stretch, seed: np.random.SeedSequence) -> int:
        """For a stretch with no inputs. Returns the number of events, or a negative status."""
        numbers = aligned_zeros(TABLE + self.table.size)
        numbers[TABLE:], generator, events = self.table.ravel(), variates.generator(seed), 0
        state = aligned_zeros(RATES + self.size + len(self.offsets))
        factors, readings = state[RATES + self.size :], range(*stretch.readings())
        counts, step = factors[self.counts :][: stretch.counts.shape[1]], STEPS
        for run, start in enumerate(stretch.counts):
            state[TIME:STOP], factors[:] = 0, start @ self.of_species + self.offsets
            rates = stretch.rates[run % len(stretch.rates), self.constants]
            state[RATES : RATES + len(rates)] = rates
            for reading in [*readings, -1]:
                state[STOP:TOTAL] = stretch.times[reading]
                while True:
                    events -= step
                    step = self.loop(state, numbers, step, STEPS)
                    events += step
                    if step < STEPS or stretch.cancelled[0]:
                        break
                    variates.exponentials()(generator, numbers, WAITS, PICKS)
                    variates.uniforms()(generator, numbers, PICKS, TABLE)
                    step = 0
                if stretch.cancelled[0] or not state[TOTAL] < np.inf:
                    return CANCELLED if stretch.cancelled[0] else OVERFLOW
                stretch.results[run, reading] = counts[stretch.observe]
            # The wait that ended this run is known to be long, so the next run does not get it.
            start[:], step = np.minimum(counts, 2**62), step + 1
        return events


def _padded(size: int) -> int:
    return -(-size // WIDTH) * WIDTH
