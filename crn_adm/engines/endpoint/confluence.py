"""Reactions that reach the same final state whatever their rates and order.

The proof is Newman's lemma (Ann. Math. 43:223, 1942). If every sequence of firings ends, and any
two reactions that compete for a molecule can be brought to the same state again, then each start
has one end. So the reactions may be fired in bulk, in any order.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from crn_adm.errors import InputError
from crn_adm.network import Network, Reaction


def refusal(reason: str) -> InputError:
    return InputError(
        "The endpoint engine gives only the long-time limit, and cannot do so exactly here: "
        f"{reason}. Use --engine native."
    )


class Confluent:
    def __init__(self, network: Network, reactions: Sequence[Reaction]) -> None:
        self.index = network.index
        self.reactions = _in_order_of_ending(reactions)
        self._check_competing_pairs()

    def finish(self, counts: np.ndarray) -> None:
        """Fire until nothing can, in place. `counts` is by species and run."""
        fired = True
        while fired:
            fired = False
            for r in self.reactions:
                times = self._possible_firings(r, counts)
                if times.any():
                    fired = True
                    for species, n in r.change.items():
                        counts[self.index[species]] += n * times

    def _possible_firings(self, r: Reaction, counts: np.ndarray) -> np.ndarray:
        limits = []
        for species, needed in r.reactants:
            have, used = counts[self.index[species]], -r.change.get(species, 0)
            if used <= 0:
                limits.append(np.where(have >= needed, np.iinfo(np.int64).max, 0))
            else:
                limits.append(have if needed == 1 else np.maximum((have - needed) // used + 1, 0))
        return np.asarray(np.minimum.reduce(limits))

    def _check_competing_pairs(self) -> None:
        users = defaultdict(list)
        for r in self.reactions:
            for species, _ in r.reactants:
                users[species].append(r)
        pairs = [pair for group in users.values() for pair in combinations(group, 2)]
        # The smallest state in which both can fire, after the one and after the other.
        ends = np.zeros((2, len(self.index), len(pairs)), dtype=np.int64)
        for i, pair in enumerate(pairs):
            for end, r in zip(ends, pair, strict=True):
                state = Counter(dict(pair[0].reactants)) | Counter(dict(pair[1].reactants))
                state.update(r.change)
                end[[self.index[s] for s in state], i] = list(state.values())
        for end in ends:
            self.finish(end)
        for (a, b), differs in zip(pairs, (ends[0] != ends[1]).any(0), strict=True):
            if differs:
                raise refusal(f"the end depends on a race between {a.id} ({a}) and {b.id} ({b})")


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
