"""What other parts send to a block, in order of time: pairs of a time and a code, end to end."""

from typing import Any

import numpy as np
from numba import uint64

from crn_adm.engines.native.jit import inlined, part
from crn_adm.engines.native.layered.logs import USED, Window, Work, segment
from crn_adm.engines.native.layered.plan import Plan

MAX_DIGIT = 13  # bits
_FEW = 24


@part
def collect(plan: Plan, work: Work, window: Window, task: Any) -> bool:
    """Fill the task's inbox, if there is room, and end it with an arrival that never comes."""
    node, arena, size = plan.nodes[task.node], work.arena, 0
    feeds = plan.feeds[node.feeds : node.feeds_end]
    for feed in feeds:
        head = work.heads[task.slot, feed.reaction]
        while head:
            times, head = segment(arena, head)
            size += 2 * len(times)
    if work.counters[USED] + 3 * size + 2 > 3 * work.capacity:
        return False
    if size + 2 > task.capacity:  # or else the lane's last inbox will do, and is in the cache
        task.inbox, task.capacity = work.counters[USED], size + size // 2 + 2
        work.counters[USED] += task.capacity
    inbox, at = arena[task.inbox :], uint64(0)
    for f, feed in enumerate(feeds):
        head, code = work.heads[task.slot, feed.reaction], feed.code
        work.seen[task.slot, node.feeds + f] = head
        while head:
            times, head = segment(arena, head)
            for i in range(uint64(len(times))):
                inbox[at], inbox[at + uint64(1)] = times[i], code
                at += uint64(2)
    inbox[size] = np.inf
    sort(inbox[:size], arena[work.counters[USED] :], work.digits, window.start, window.end)
    return True


@part
def sort(
    pairs: np.ndarray, spare: np.ndarray, digits: np.ndarray, start: float, end: float
) -> None:
    """Two passes of a radix sort put nearly all in place, and insertion does the rest."""
    if len(pairs) > 2 * _FEW:
        _sort_roughly(pairs, spare, digits, start, end)
    gap = 2
    if not _insert(pairs, gap, 8 * len(pairs) + _FEW**2):  # they came in a burst: Shell's sort
        while gap < len(pairs) // 9:
            gap = 3 * gap + 2
        while gap:
            _insert(pairs, gap, 2**62)
            gap //= 3


@inlined
def _bits(time: float) -> Any:
    return np.float64(time).view(np.uint64)


@inlined
def _sort_roughly(
    pairs: np.ndarray, spare: np.ndarray, digits: np.ndarray, start: float, end: float
) -> None:
    """A float's leading bits are its logarithm, so cells are finest early, where most arrive."""
    width = uint64(5)
    while 4**width < 32 * len(pairs) and width < MAX_DIGIT:
        width += uint64(1)
    lead, cells, one, two = (end - start) / 64, uint64(1) << width, uint64(1), uint64(2)
    least, shift, mask = _bits(lead), uint64(55) - two * width, cells - one  # eight octaves
    low, high = digits[0], digits[1]
    low[:cells], high[:cells] = 0, 0
    size = uint64(len(pairs) // 2)
    for i in range(size):
        key = (_bits(pairs[two * i] - start + lead) - least) >> shift
        low[key & mask] += two
        high[(key >> width) & mask] += two
    before_low = before_high = uint64(0)
    for cell in range(cells):
        low[cell], before_low = before_low, before_low + low[cell]
        high[cell], before_high = before_high, before_high + high[cell]
    source, target, places = pairs, spare, low
    for _ in range(2):
        for i in range(size):
            time, code = source[two * i], source[two * i + one]
            cell = ((_bits(time - start + lead) - least) >> shift) & mask
            at = places[cell]
            target[at], target[at + one], places[cell] = time, code, at + two
        source, target, places, shift = spare, pairs, high, shift + width


@inlined
def _insert(pairs: np.ndarray, gap: int, patience: int) -> bool:
    """Says whether it finished within this many moves."""
    step, one = uint64(gap), uint64(1)
    for i in range(uint64(gap // 2), uint64(len(pairs) // 2)):
        at = i + i
        time, code = pairs[at], pairs[at + one]
        if pairs[at - step] > time:
            while at >= step and pairs[at - step] > time:
                pairs[at], pairs[at + one] = pairs[at - step], pairs[at - step + one]
                at -= step
                patience -= 1
            pairs[at], pairs[at + one] = time, code
            if patience < 0:
                return False
    return True
