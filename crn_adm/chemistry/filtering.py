"""The motifs inside a continuous cell, which make its reporters follow the flow of reports."""

from collections.abc import Sequence
from itertools import count

from crn_adm.chemistry import names
from crn_adm.chemistry.sensing import Parts
from crn_adm.design.continuous.filters import ChannelFilter, Filters, Fold, Window
from crn_adm.network import Rate, Species, reaction
from crn_adm.theory import pools

_ABOUT = (
    "weighted sum of the reports",
    "copy that cancels a pulse's near tail",
    "copy that cancels a pulse's far tail",
    "running mean",
    "smoothed sum",
    "output",
)


def unmixing(filters: Filters, reports: Sequence[str]) -> Parts:
    """`D -> w sum1_plus + w' sum2_minus + ...`, for every ligand's filter at once."""
    for b, (report, rate) in enumerate(zip(reports, filters.relay_rates, strict=True)):
        weights = enumerate(x.weights[b] for x in filters.channels)
        made = {names.pool(j, pools.SUM)[w < 0]: abs(w) for j, w in weights}
        relay = Rate(names.relay_rate(report), rate)
        yield reaction(f"relay_{report}", [report], made, relay, "weighted sum")


def channel_filter(j: int, own: ChannelFilter, gains: Sequence[int]) -> Parts:
    """Each pool's reaction, its mirror image with the signs swapped, and the pair's cancelling.

    >>> from crn_adm.chemistry.sensing import show
    >>> own = ChannelFilter((), (1,) * 6, (1,) * 7, 101)
    >>> show(list(channel_filter(0, own, (5, 2, 2, 3)))[:10])
    sum1_plus -> 5 near_tail1_plus + 2 far_tail1_plus + mean1_plus + 2 smoothed1_plus
    sum1_minus -> 5 near_tail1_minus + 2 far_tail1_minus + mean1_minus + 2 smoothed1_minus
    sum1_plus + sum1_minus -> 0
    near_tail1_plus -> sum1_minus
    near_tail1_minus -> sum1_plus
    near_tail1_plus + near_tail1_minus -> 0
    """
    for pool, row in enumerate(pools.products(gains)):
        pair, motif = names.pool(j, pool), pools.POOLS[pool].replace("_", " ")
        for is_minus, id in enumerate(pair):
            about = f"{_ABOUT[pool]}, ligand {j + 1}, {('plus', 'minus')[is_minus]}"
            yield Species(id, name=about, role="token")
            made = {names.pool(j, i)[is_minus ^ (n < 0)]: abs(n) for i, n in enumerate(row)}
            yield reaction(f"pass_{id}", [id], made, Rate(f"k_{id}", own.rates[pool]), motif)
        cancel = Rate(names.cancel_rate(j, pool), own.pair_rates[pool])
        yield reaction(cancel.name.removeprefix("k_"), pair, [], cancel, motif)


def starter(j: int, filters: Filters) -> Parts:
    """`output + starter -> output + starter + mean`: the mean is quick, until these decay.

    It reads the output, which has the fewest molecules beside its value. Unequal rates for the two
    signs would turn those of the sum into an offset.
    """
    id, own = f"starter{j + 1}", filters.channels[j]
    about = f"hastens the running mean of ligand {j + 1}, at first"
    yield Species(id, filters.starters, about, "catalyst")
    yield reaction(f"decay_{id}", [id], [], Rate(f"k_{id}", filters.starter_decay), "starter")
    for output, mean in zip(*(names.pool(j, x) for x in (pools.OUTPUT, pools.MEAN)), strict=True):
        rate = Rate(f"k_start_{mean}", own.starter_share * own.pair_rates[pools.OUTPUT])
        yield reaction(f"start_{mean}", [output, id], [output, id, mean], rate, "starter")


def reporters(j: int, own: ChannelFilter) -> Parts:
    """For a ligand's first bit, `output_plus + off -> output_plus + on` and its mirror image."""
    first, output = j * (1 + len(own.windows)), names.pool(j, pools.OUTPUT)
    on, off = names.reporters(first)
    yield from _reporter_species(first, own.reporters)
    for rail, was, now in zip(output, (off, on), (on, off), strict=True):
        rate = Rate(f"k_{now}", own.pair_rates[-1])
        yield reaction(f"switch_{now}", [rail, was], [rail, now], rate, "reporter")
    if own.fold:
        yield from folded_pool(j, own.fold)
    for channel, x, pool in zip(count(first + 1), own.windows, (output, names.folded(j))):
        yield from window(channel, x, pool)


def _reporter_species(channel: int, molecules: int) -> Parts:
    on, off = names.reporters(channel)
    yield Species(on, 0, f"reporter of channel {channel + 1}, on", "reporter")
    yield Species(off, molecules, f"reporter of channel {channel + 1}, off", "reporter")


def window(channel: int, own: Window, pool: tuple[str, str]) -> Parts:
    """Reporters that are on unless the pool's value is far from zero, on either side.

    >>> from crn_adm.chemistry.sensing import show
    >>> show(window(1, Window(1, (1, 1), 101), ("plus", "minus")))
    bit2_off -> bit2_on
    plus + bit2_on -> plus + bit2_off
    minus + bit2_on -> minus + bit2_off
    """
    on, off = names.reporters(channel)
    yield from _reporter_species(channel, own.reporters)
    constants = map(Rate, names.window_rates(channel), (own.on_rate, *own.off_rates))
    sides = [([off], [on]), *(([rail, on], [rail, off]) for rail in pool)]
    for rate, (left, right) in zip(constants, sides, strict=True):
        yield reaction(rate.name.replace("k_", "switch_", 1), left, right, rate, "reporter")


def folded_pool(j: int, own: Fold) -> Parts:
    """A pool whose value is the output's molecules of both signs, less a constant.

    >>> from crn_adm.chemistry.sensing import show
    >>> show(folded_pool(0, Fold((1, 1), 1, 1, 1)))
    output1_plus -> output1_plus + folded1_plus
    output1_minus -> output1_minus + folded1_plus
    0 -> folded1_minus
    folded1_plus + folded1_minus -> 0
    folded1_plus -> 0
    folded1_minus -> 0
    """
    plus, minus = names.folded(j)
    values = (*own.copy_rates, own.inflow, own.decay, own.pair_rate)
    *copies, inflow, decay, cancel = map(Rate, names.fold_rates(j), values)
    yield Species(plus, name=f"size of the output of ligand {j + 1}", role="token")
    yield Species(minus, name=f"what is taken from that size, for ligand {j + 1}", role="token")
    for rail, rate in zip(names.pool(j, pools.OUTPUT), copies, strict=True):
        yield reaction(rate.name.removeprefix("k_"), [rail], [rail, plus], rate, "fold")
    yield reaction(inflow.name.removeprefix("k_"), [], [minus], inflow, "fold")
    yield reaction(cancel.name.removeprefix("k_"), [plus, minus], [], cancel, "fold")
    for id in (plus, minus):
        yield reaction(f"decay_{id}", [id], [], decay, "fold")
