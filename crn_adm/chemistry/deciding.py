"""The motifs inside the cell, which turn counts of messengers into bits."""

from collections import Counter
from collections.abc import Sequence

from crn_adm.chemistry import names
from crn_adm.chemistry.sensing import Parts
from crn_adm.design.comparators import Comparator
from crn_adm.network import Rate, Species, reaction


def tokens(comparator: Comparator, weight: int) -> Counter[str]:
    """A signed weight as molecules: the sign picks the rail."""
    return Counter({names.rails(comparator)[weight < 0]: abs(weight)})


def weighted_sum(
    messenger: str,
    weights: Sequence[tuple[Comparator, float]],
    rate: float,
    latch_weights: Sequence[tuple[Comparator, int]] = (),
) -> Parts:
    """`D -> w P_i + w' N_j + ...`, for every comparator at once.

    A fractional weight goes through a copy, for which two reactions compete. They yield the whole
    numbers on either side, in the proportion that makes the mean exact. The messenger also makes
    molecules for each latch in `latch_weights`.

    >>> from crn_adm.chemistry.sensing import show
    >>> from crn_adm.design.comparators import single_channel
    >>> show(weighted_sum("D1", [(single_channel(0, 2, 3), 2), (single_channel(1, 2, 3), -1.5)], 1))
    D1_for_2 -> N2
    D1_for_2 -> 2 N2
    D1 -> 2 P1 + D1_for_2
    """
    products = Counter({names.latch(c)[1]: size for c, size in latch_weights if size})
    motif = "weighted sum"
    for comparator, weight in weights:
        down, extra = int(weight), round(abs(weight) % 1, 12)
        if not extra:
            products += tokens(comparator, down)
            continue
        copy, up = names.copy(messenger, comparator), down + (1 if weight > 0 else -1)
        products[copy] = 1
        yield Species(copy, name=f"{messenger}, for comparator {comparator.name}", role="copy")
        ways = zip(names.rounding_rates(copy), (down, up), (1 - extra, extra), strict=True)
        for constant, count, share in ways:
            made, competing = tokens(comparator, count), Rate(constant, round(rate * share, 12))
            yield reaction(constant.replace("k_", "weigh_", 1), [copy], made, competing, motif)
    relay = Rate(names.relay_rate(messenger), rate)
    yield reaction(f"relay_{messenger}", [messenger], products, relay, motif)


def comparator(c: Comparator, rate: float, *, primed: bool = True) -> Parts:
    """`P + N -> 0`: the rail with more tokens survives. If `primed`, it starts with its bias."""
    positive, negative = names.rails(c)
    bias = tokens(c, c.bias if primed else 0)
    yield Species(positive, bias[positive], f"token for 1, comparator {c.name}", "token")
    yield Species(negative, bias[negative], f"token for 0, comparator {c.name}", "token")
    cancel = Rate(f"k_cancel_{c.name}", rate)
    yield reaction(f"cancel_{c.name}", [positive, negative], [], cancel, "comparator")


def latch(c: Comparator, listeners: Sequence[tuple[Comparator, int]], rate: float) -> Parts:
    """`P + off -> on` and `N + on -> off`.

    Each flip uses up its token, so P - N + on never changes and the latch has one possible end,
    with no tie. A flip sends tokens to the comparators that listen, and flipping back sends the
    opposite ones.

    >>> from crn_adm.chemistry.sensing import show
    >>> from crn_adm.design.comparators import single_channel
    >>> show(latch(single_channel(0, 2, 3), [(single_channel(1, 2, 3), -4)], 1))
    P1 + bit1_off -> bit1_on + 4 N2
    N1 + bit1_on -> bit1_off + 4 P2
    """
    (positive, negative), (on, off) = names.rails(c), names.latch(c)
    what = names.latch_kind(c)
    role = what if c.channel is None else "reporter"
    yield Species(on, 0, f"{what} {c.name} reads 1", role)
    yield Species(off, c.latch, f"{what} {c.name} reads 0", role)
    for verb, token, old, new, sign in [
        ("set", positive, off, on, 1),
        ("unset", negative, on, off, -1),
    ]:
        products = sum((tokens(x, sign * weight) for x, weight in listeners), Counter([new]))
        flip = Rate(f"k_{verb}_{c.name}", rate * c.flip_share)
        yield reaction(f"{verb}_{c.name}", [token, old], products, flip, "latch")


def balanced_latch(c: Comparator, rate: float) -> Parts:
    """A reporter that starts blank, and that a token of either rail moves one step its way.

    P - N + on - off never changes, and in the end only one side is left. So the larger reporter
    shows the sign of the sum, whatever the number of reporters.

    >>> from crn_adm.chemistry.sensing import show
    >>> from crn_adm.design.comparators import balanced, single_channel
    >>> show(balanced_latch(balanced(single_channel(0, 1, 3)), 1))
    P1 + bit1_blank -> bit1_on
    P1 + bit1_off -> bit1_blank
    N1 + bit1_blank -> bit1_off
    N1 + bit1_on -> bit1_blank
    bit1_on + bit1_off -> 2 bit1_blank
    """
    (positive, negative), (on, off), blank = names.rails(c), names.latch(c), names.blank(c)
    yield Species(on, 0, f"bit {c.name} reads 1", "reporter")
    yield Species(off, 0, f"bit {c.name} reads 0", "reporter")
    yield Species(blank, c.latch, f"bit {c.name} is undecided", "reporter")
    for verb, token, own, other in [("set", positive, on, off), ("unset", negative, off, on)]:
        flip = Rate(f"k_{verb}_{c.name}", rate)
        yield reaction(f"{verb}_{c.name}", [token, blank], [own], flip, "latch")
        yield reaction(f"blank_{other}", [token, other], [blank], flip, "latch")
    agree = Rate(f"k_agree_{c.name}", rate)
    yield reaction(f"agree_{c.name}", [on, off], [blank, blank], agree, "latch")
