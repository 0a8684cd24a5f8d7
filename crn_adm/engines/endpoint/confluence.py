"""Reactions that reach the same final state whatever their rates and order.

The proof is Newman's lemma (Ann. Math. 43:223, 1942). If every sequence of firings ends, and any
two reactions that compete for a molecule can be brought to the same state again, then each start
has one end. So the reactions may be fired in bulk, in any order.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import combinations

import numpy as np

from crn_adm.errors import InputError
from crn_adm.network import Reaction


def refusal(reason: str) -> InputError:
    return InputError(
        "The endpoint engine gives only the long-time limit, and cannot do so exactly here: "
        f"{reason}. Use --engine native."
    )


class Counts(dict[str, np.ndarray]):
    """By species, then by run. A species that is not listed is absent."""

    def __init__(self, runs: int) -> None:
        self.none = np.zeros(runs, dtype=np.int64)

    def __missing__(self, species: str) -> np.ndarray:
        return self.none

    def add(self, changes: Iterable[tuple[str, int]], times: np.ndarray) -> None:
        for species, n in changes:
            if species not in self:
                self[species] = n * times
            elif n == -1:
                self[species] -= times
            else:
                self[species] += times if n == 1 else n * times


class Confluent:
    def __init__(self, reactions: Sequence[Reaction]) -> None:
        self.reactions = _in_order_of_ending(reactions)
        self.readers: dict[str, list[int]] = defaultdict(list)
        for i, r in enumerate(self.reactions):
            for species, _ in r.reactants:
                self.readers[species].append(i)
        self._check_competing_pairs()

    def finish(self, counts: Counts) -> None:
        """Fire until nothing can."""
        # A reaction that has fired all it can is done, until it gets more of a reactant.
        waiting = list(range(len(self.reactions)))
        while waiting:
            r = self.reactions[waiting.pop(0)]
            times = _possible_firings(r, counts)
            if times.any():
                counts.add(r.change.items(), times)
                fed = {i for s, n in r.change.items() if n > 0 for i in self.readers[s]}
                waiting = sorted(fed.union(waiting))

    def _check_competing_pairs(self) -> None:
        users = ([self.reactions[i] for i in group] for group in self.readers.values())
        pairs = [pair for group in users for pair in combinations(group, 2)]
        # The smallest state in which both can fire, after the one and after the other.
        ends = Counts(2 * len(pairs))
        for i, pair in enumerate(pairs):
            for j, r in enumerate(pair):
                state = Counter(dict(pair[0].reactants)) | Counter(dict(pair[1].reactants))
                state.update(r.change)
                for species, n in state.items():
                    ends.setdefault(species, ends.none.copy())[2 * i + j] = n
        self.finish(ends)
        if differing := [i for x in ends.values() for i in np.flatnonzero(x[::2] != x[1::2])]:
            a, b = pairs[min(differing)]
            raise refusal(f"the end depends on a race between {a.id} ({a}) and {b.id} ({b})")


def _possible_firings(r: Reaction, counts: Counts) -> np.ndarray:
    limits = []
    for species, needed in r.reactants:
        have, used = counts[species], -r.change.get(species, 0)
        if used <= 0:
            limits.append(np.where(have >= needed, np.iinfo(np.int64).max, 0))
        else:
            limits.append(have if needed == 1 else np.maximum((have - needed) // used + 1, 0))
    return reduce(np.minimum, limits) if len(limits) > 1 else limits[0].copy()


def _in_order_of_ending(reactions: Sequence[Reaction]) -> list[Reaction]:
    """A reaction must stop once it uses up something that no reaction still running makes."""
    ended: list[Reaction] = []
    running = list(reactions)
    while running:
        made = {s for r in running for s, n in r.change.items() if n > 0}
        ends = {r.id for r in running if any(n < 0 and s not in made for s, n in r.change.items())}
        if not ends:
            raise refusal(f"{running[0].id} ({running[0]}) may never stop")
        ended += [r for r in running if r.id in ends]
        running = [r for r in running if r.id not in ends]
    return ended
