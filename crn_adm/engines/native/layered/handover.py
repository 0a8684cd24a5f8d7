"""The direct method ends a window that the layered method has left unfinished.

Drawing the window again would favour quiet runs, so every event that has been drawn stands. What is
left are molecules that nothing has followed yet, each of which appears at a known time. They can
meet only each other, so the direct method runs the network on them alone, and its changes are added
to those in the logs.
"""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from crn_adm.engines import variates
from crn_adm.engines.native.direct.kernel import Arrivals
from crn_adm.engines.native.direct.method import Direct
from crn_adm.engines.native.jit import compiled
from crn_adm.engines.native.layered.logs import USED, Work, segment
from crn_adm.engines.native.layered.plan import Plan
from crn_adm.engines.native.stretch import Stretch
from crn_adm.network import Network, Species


def with_source(network: Network, constants: Collection[str]) -> Direct:
    """For the network and one more species, without which no reaction of order zero fires.

    The logs may hold those reactions' events already. If not, one molecule of it arrives.
    """
    source = "_" + max([*network.index, *(r.id for r in network.reactions)], key=len)
    one = ((source, 1),)
    reactions = tuple(
        r
        if r.reactants_except(constants)
        else replace(r, reactants=r.reactants + one, products=r.products + one)
        for r in network.reactions
    )
    return Direct(Network(network.name, (*network.species, Species(source)), reactions))


def finish(direct: Direct, plan: Plan, rest: Stretch, work: Work, slot: int) -> int:
    """`rest` is one run's window. Returns the number of events, or a negative status."""
    counts, arrivals = rest.counts[0], _unfollowed(plan, rest, work, slot)
    # A block that stopped has made no reading since, and the direct method now has its molecules.
    for node, reached in zip(plan.nodes, work.reached[slot], strict=False):
        if not node["walks"] and reached < np.inf:
            counts[plan.members[node["members"] : node["members_end"]]] = 0
    own = np.zeros((1, len(counts) + 1), dtype=np.int64)
    own[0, rest.scheduled] = rest.levels[0]
    entropy = np.empty(variates.STREAMS)
    variates.uniforms()(work.generator, entropy, 0, len(entropy))
    seed = np.random.SeedSequence(entropy.view(np.uint32))
    events = direct.advance(rest._replace(counts=own), seed, arrivals)
    own[0, rest.scheduled] = 0
    counts += own[0, :-1]
    return events


def _unfollowed(plan: Plan, rest: Stretch, work: Work, slot: int) -> Arrivals:
    """The constant species, the stocks that were not taken, and the logs and inboxes not read."""
    stock, source = work.stock[slot], len(work.stock[slot])
    times, size = np.empty((min(work.counters[USED], len(work.arena)) + len(plan.nodes), 2)), 0
    kinds: list[list[tuple[int, int]]] = []

    def bring(when: np.ndarray, molecules: list[tuple[int, int]]) -> None:
        nonlocal size
        times[size : size + len(when), 0], times[size : size + len(when), 1] = when, len(kinds)
        size += len(when)
        kinds.append(molecules)

    steady = np.setdiff1d(np.flatnonzero(stock), np.concatenate([plan.members, rest.scheduled]))
    bring(rest.edges[:1], [(s, stock[s]) for s in steady])
    for i in np.flatnonzero(work.reached[slot, : len(plan.nodes)] < np.inf):
        node = plan.nodes[i]
        members = plan.members[node["members"] : node["members_end"]]
        molecules = [(s, stock[s]) for s in members if s >= 0]
        if -1 in members or len(plan.nodes) == 1:  # a lone block may hold reactions of order zero
            molecules.append((source, 1))
        bring(work.reached[slot, i : i + 1], molecules)
        unread = work.unread[slot, i]
        inbox = work.arena[unread : _inbox_end(work.arena, unread)].reshape(-1, 2)
        feeds = plan.feeds[node["feeds"] : node["feeds_end"]].tolist() if len(inbox) else []
        for code, brought in {code: (s, n) for _, s, n, code in feeds}.items():
            bring(inbox[inbox[:, 1] == code, 0], [brought])

    # Each reader of a log has seen its oldest part. Segments are newer the later their place is.
    readers = defaultdict(list)
    for (reaction, species, n, _), seen in zip(plan.feeds.tolist(), work.seen[slot], strict=False):
        if seen < work.heads[slot, reaction]:
            readers[reaction].append((seen, species, n))
    for reaction, own in readers.items():
        head = work.heads[slot, reaction]
        for until in sorted({seen for seen, _, _ in own}, reverse=True):
            size += _copy_log(work.arena, head, until, times[size:], len(kinds))
            kinds.append([(species, n) for seen, species, n in own if seen <= until])
            head = until

    times[:size].view(complex).sort(axis=0)  # by time, in place
    rows = [(s, n, s == source or not plan.in_block[s]) for kind in kinds for s, n in kind]
    spans = np.cumsum([0, *map(len, kinds)])
    return Arrivals(times[:size], spans, np.array(rows, dtype=np.int64).reshape(-1, 3))


@compiled
def _inbox_end(arena: np.ndarray, at: int) -> int:
    while arena[at] < np.inf:
        at += 2
    return at


@compiled
def _copy_log(arena: np.ndarray, head: int, until: int, target: np.ndarray, kind: int) -> int:
    """Write a row for each time in the segments from `head` to `until`, and count them."""
    size = 0
    while head != until:
        times, head = segment(arena, head)
        for time in times:
            target[size, 0], target[size, 1] = time, kind
            size += 1
    return size
