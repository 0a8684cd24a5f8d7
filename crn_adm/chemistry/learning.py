"""The motifs that calibrate a receiver on pilots.

Every messenger leaves a copy. After a payload symbol the copies are cleared, and after a pilot two
more signals, `train` and `average`, turn them into changes of the stores. What is learnt depends on
stoichiometry alone: rates and starting amounts set only how soon.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from crn_adm.chemistry import names
from crn_adm.chemistry.deciding import tokens, weighted_sum
from crn_adm.chemistry.names import ACTIVATOR, ARMED, CLEAR, HOLD, TICK
from crn_adm.chemistry.sensing import Parts
from crn_adm.design.blueprint import Design
from crn_adm.design.comparators import Comparator, listeners
from crn_adm.design.stores import Learning
from crn_adm.network import Rate, Reaction, Species, reaction

TRAIN, AVERAGE = "train", "average"
GAIN, DEBIT = "gain", "debit"
SEEN_REPORT = "seen_report"
SIDES = {"more": 1, "less": -1}
# A divider keeps back a few molecules, and the total passes one for each binary place. So shares
# are paid in eighths of a report, where that loss is small.
FINE_HALVINGS = 3


def seen(messenger: str) -> str:
    return f"seen_{messenger}"


def correction(b: int, side: str) -> str:
    """The messenger that counts as one more, or one less, of a bin's reports."""
    return f"{names.report(b)}_{side}"


def offset(b: int, side: str) -> tuple[str, str]:
    """The store that makes a correction: ready, and used in this cycle."""
    return f"{side}{b + 1}", f"{side}{b + 1}_used"


def signals(learning: Learning) -> tuple[str, ...]:
    return (TRAIN, AVERAGE) if learning.shares else (TRAIN,)


def stores(learning: Learning) -> dict[str, dict[str, int]]:
    """Each learnt amount, as a signed sum of species."""
    offsets = {
        names.report(b): {id: sign for side, sign in SIDES.items() for id in offset(b, side)}
        for b in range(len(learning.shares))
    }
    return {GAIN: {GAIN: 1, DEBIT: -1}} | offsets


def _on(signal: str, species: str, products: Mapping[str, int], rate: float) -> Reaction:
    id = f"{signal}_{species}"
    made = {**products, signal: 1}
    return reaction(id, [species, signal], made, Rate(f"k_{id}", rate), "learning")


def gain_control(learning: Learning, rate: float) -> Parts:
    """On a pilot, reports add to the store `gain` and ticks take from it.

    The clock runs in proportion to it, so it comes to rest at `credit / debit` ticks to
    a report, whatever the signal level, the clock's own constant and the number of receptors.

    >>> from crn_adm.chemistry.sensing import show
    >>> show(gain_control(Learning(20_000, 4, 1, 0, (), 1), 1))
    seen_report + train -> 4 gain + train
    seen_S + train -> debit + train
    debit + gain -> 0
    seen_report + clear -> clear
    seen_S + clear -> clear
    """
    yield Species(TRAIN, name="train signal", role="control", held=True)
    yield Species(GAIN, learning.store, "the clock's gain", "store")
    yield Species(DEBIT, name="debit on the clock's gain", role="store")
    yield _on(TRAIN, SEEN_REPORT, {GAIN: learning.credit}, rate)
    yield _on(TRAIN, seen(TICK), {DEBIT: learning.debit}, rate)
    yield reaction("pay_debit", [DEBIT, GAIN], [], Rate("k_debit", rate), "learning")
    for copy, what in [(SEEN_REPORT, "any report"), (seen(TICK), "a tick")]:
        yield Species(copy, name=f"copy of {what}", role="copy")
        yield _on(CLEAR, copy, {}, rate)


def _stage(name: str, i: int, outputs: Sequence[Sequence[str]]) -> list[str]:
    """What arrives at a divider's stage: its outputs, and a molecule that waits for a partner."""
    return [f"{name}_{i}"] * (i < len(outputs) - 1) + list(outputs[i])


def divider(name: str, outputs: Sequence[Sequence[str]], rate: float) -> Parts:
    """A chain of `2 X_i -> X_(i+1)`, which makes `outputs[i]` once for each `2 ** i` that enter.

    >>> from crn_adm.chemistry.sensing import show
    >>> show(divider("x", [[], ["half"], [], ["eighth"]], 1))
    2 x_0 -> x_1 + half
    2 x_1 -> x_2
    2 x_2 -> eighth
    """
    for i in range(len(outputs) - 1):
        id = f"{name}_{i}"
        yield Species(id, name=f"{name}, in units of {1 << i}", role="divider")
        halve = Rate(f"k_halve_{id}", rate)
        yield reaction(f"halve_{id}", {id: 2}, _stage(name, i + 1, outputs), halve, "learning")


def expected_counts(learning: Learning, rate: float) -> Parts:
    """The count that each bin should have, which is a share of all reports, goes to `more`.

    One divider halves the number of reports again and again, and each stage pays the bins whose
    share has a 1 in that binary place. These shares are 3/4 and 1/4, of the mean of 8 pilots:

    >>> from crn_adm.chemistry.sensing import show
    >>> show(expected_counts(Learning(1, 1, 1, halvings=3, shares=(3, 1), digits=2), 1))
    2 total_0 -> total_1 + due1_0
    2 total_1 -> due1_0 + due2_0
    2 due1_0 -> due1_1
    2 due1_1 -> due1_2
    2 due1_2 -> more1
    2 due2_0 -> due2_1
    2 due2_1 -> due2_2
    2 due2_2 -> more2
    """
    yield from divider("total", _payments(learning), rate)
    for b in (b for b, share in enumerate(learning.shares) if share):
        yield from divider(f"due{b + 1}", _mean(FINE_HALVINGS, offset(b, "more")[0]), rate)


def _payments(learning: Learning) -> list[list[str]]:
    places = learning.halvings + learning.digits - FINE_HALVINGS
    stages: list[list[str]] = [[] for _ in range(places + 1)]
    for b, share in enumerate(learning.shares):
        stages[0] += [f"due{b + 1}_0"] * (share >> places)
        for i in range(1, places + 1):
            stages[i] += [f"due{b + 1}_0"] * (share >> places - i & 1)
    while not stages[-1]:
        stages.pop()
    return stages


def _mean(halvings: int, store: str) -> list[list[str]]:
    return [*[[]] * halvings, [store]]


def mean_count(learning: Learning, b: int, rate: float) -> Parts:
    """A bin's mean count over the pilots goes to `less`. Each report also joins the total.

    >>> from crn_adm.chemistry.sensing import show
    >>> show(mean_count(Learning(1, 1, 1, halvings=2, shares=(1, 7), digits=3), 0, 1))
    seen_D1 + average -> got1_0 + total_0 + due2_0 + average
    seen_D1 + clear -> clear
    2 got1_0 -> got1_1
    2 got1_1 -> less1
    """
    copy, name = seen(names.report(b)), f"got{b + 1}"
    mean = _mean(learning.halvings, offset(b, "less")[0])
    entering = _stage(name, 0, mean) + _stage("total", 0, _payments(learning))
    yield Species(copy, name=f"copy of a report of bin {b + 1}", role="copy")
    yield _on(AVERAGE, copy, Counter(entering), rate)
    yield _on(CLEAR, copy, {}, rate)
    yield from divider(name, mean, rate)


def sides(learning: Learning, b: int) -> list[str]:
    """A bin that should get no report has nothing to add."""
    return [side for side in SIDES if side == "less" or learning.shares[b]]


def offset_store(learning: Learning, b: int, rate: float) -> Parts:
    """Each stored molecule makes one correction a cycle, and opposite ones cancel.

    >>> from crn_adm.chemistry.sensing import show
    >>> show(offset_store(Learning(1, 1, 1, 1, (3, 1), 2), 0, 1))
    more1 + A -> more1_used + D1_more + A
    more1_used + hold -> more1 + hold
    less1 + A -> less1_used + D1_less + A
    less1_used + hold -> less1 + hold
    more1 + less1 -> 0
    """
    for side in sides(learning, b):
        (ready, used), made = offset(b, side), correction(b, side)
        yield Species(ready, name=f"stored: one {side} of bin {b + 1}", role="store")
        yield Species(used, name=f"stored: one {side} of bin {b + 1}, used", role="store")
        yield Species(made, name=f"one {side} of bin {b + 1}", role="messenger")
        yield _on(ACTIVATOR, ready, {used: 1, made: 1}, rate)
        yield _on(HOLD, used, {ready: 1}, rate)
    if learning.shares[b]:
        pair, cancel = [offset(b, side)[0] for side in SIDES], f"cancel_offset{b + 1}"
        yield reaction(cancel, pair, [], Rate(f"k_{cancel}", rate), "learning")


def corrections(design: Design, b: int, side: str) -> Parts:
    """A correction makes the tokens that one report of its bin makes, or their opposites."""
    made, sign = correction(b, side), SIDES[side]
    weights = [(c, sign * c.weights[b]) for c in design.comparators]
    latch_weights = [(c, c.latch_weights[b]) for c in design.comparators if c.latch_weights]
    if sign > 0:
        yield from weighted_sum(made, weights, design.relay_rate, latch_weights)
        return
    debts = tuple((_owed(c), size) for c, size in latch_weights if size)
    for part in weighted_sum(made, weights, design.relay_rate):
        if isinstance(part, Reaction) and part.id == f"relay_{made}":
            yield replace(part, products=part.products + debts)
        else:
            yield part


def _owed(c: Comparator) -> str:
    return f"owed{c.name}"


def shrinking(c: Comparator, linked: Sequence[tuple[Comparator, int]], rate: float) -> Parts:
    """Where reports make a latch's molecules, one report less must take some away.

    One that is on gives its token back, and undoes what it sent to the comparators that listen.
    """
    (on, off), owed = names.latch(c), _owed(c)
    undone = sum((tokens(x, -weight) for x, weight in linked), tokens(c, 1))
    shrink = Rate(f"k_shrink_{c.name}", rate)
    yield Species(owed, name=f"a molecule too many in latch {c.name}", role="token")
    yield reaction(f"shrink_{off}", [owed, off], [], shrink, "learning")
    yield reaction(f"shrink_{on}", [owed, on], undone, shrink, "learning")
    yield _on(CLEAR, owed, {}, rate)


def learner(design: Design) -> Parts:
    """All that is added to a receiver that resets."""
    learning, rate, comparators = design.learning, design.pair_rate, design.comparators
    assert learning is not None
    yield from gain_control(learning, rate)
    if learning.shares:
        yield Species(AVERAGE, name="average signal", role="control", held=True)
        yield from expected_counts(learning, rate)
        for c in (c for c in comparators if any(c.latch_weights[:-1])):
            yield from shrinking(c, listeners(comparators, c), rate)
    for b in range(len(learning.shares)):
        yield from mean_count(learning, b, rate)
        yield from offset_store(learning, b, rate)
        for side in sides(learning, b):
            yield from corrections(design, b, side)


def with_gain_on_clock(parts: Iterable[Species | Reaction], rate: float) -> Parts:
    """A receiver's parts, with `U + gain -> U + gain + S` as the clock."""
    for part in parts:
        if isinstance(part, Reaction) and part.rate.name == names.CLOCK_RATE:
            clock = Rate(names.CLOCK_RATE, rate)
            yield reaction(part.id, [ARMED, GAIN], [ARMED, GAIN, TICK], clock, part.motif)
        else:
            yield part


def with_copied_messengers(parts: Iterable[Species | Reaction], design: Design) -> Parts:
    """A receiver's parts, with each messenger leaving copies to learn from when it is relayed."""
    *reports, _ = names.messengers(design.comparators[0])
    copies = {f"relay_{TICK}": [seen(TICK)]}
    for report in reports:
        copies[f"relay_{report}"] = [SEEN_REPORT] + [seen(report)] * (len(reports) > 1)
    for part in parts:
        if isinstance(part, Reaction) and part.id in copies:
            yield replace(part, products=part.products + tuple((x, 1) for x in copies[part.id]))
        else:
            yield part
