"""The motifs inside a continuous cell, which make its reporters follow the flow of reports."""

from collections.abc import Sequence

from crn_adm.chemistry import names
from crn_adm.chemistry.sensing import Parts
from crn_adm.design.continuous.filters import ChannelFilter, Filters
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


def unmixing(filters: Filters) -> Parts:
    """`D -> w sum1_plus + w' sum2_minus + ...`, for every channel at once."""
    for b, rate in enumerate(filters.relay_rates):
        report, weights = names.report(b), enumerate(x.weights[b] for x in filters.channels)
        made = {names.pool(channel, pools.SUM)[w < 0]: abs(w) for channel, w in weights}
        relay = Rate(names.relay_rate(report), rate)
        yield reaction(f"relay_{report}", [report], made, relay, "weighted sum")


def channel_filter(channel: int, own: ChannelFilter, gains: Sequence[int]) -> Parts:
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
        pair, motif = names.pool(channel, pool), pools.POOLS[pool].replace("_", " ")
        for is_minus, id in enumerate(pair):
            about = f"{_ABOUT[pool]}, channel {channel + 1}, for a {1 - is_minus}"
            yield Species(id, name=about, role="token")
            made = {names.pool(channel, i)[is_minus ^ (n < 0)]: abs(n) for i, n in enumerate(row)}
            yield reaction(f"pass_{id}", [id], made, Rate(f"k_{id}", own.rates[pool]), motif)
        cancel = Rate(names.cancel_rate(channel, pool), own.pair_rates[pool])
        yield reaction(cancel.name.removeprefix("k_"), pair, [], cancel, motif)


def starter(channel: int, filters: Filters) -> Parts:
    """`output + starter -> output + starter + mean`: the mean is quick, until these decay.

    It reads the output, which has the fewest molecules beside its value. Unequal rates for the two
    signs would turn those of the sum into an offset.
    """
    id, own = f"starter{channel + 1}", filters.channels[channel]
    about = f"hastens the running mean of channel {channel + 1}, at first"
    yield Species(id, filters.starters, about, "catalyst")
    yield reaction(f"decay_{id}", [id], [], Rate(f"k_{id}", filters.starter_decay), "starter")
    for output, mean in zip(
        *(names.pool(channel, x) for x in (pools.OUTPUT, pools.MEAN)), strict=True
    ):
        rate = Rate(f"k_start_{mean}", own.starter_share * own.pair_rates[pools.OUTPUT])
        yield reaction(f"start_{mean}", [output, id], [output, id, mean], rate, "starter")


def reporters(channel: int, own: ChannelFilter) -> Parts:
    """`output_plus + off -> output_plus + on`, and its mirror image."""
    on, off = names.reporters(channel)
    yield Species(on, 0, f"reporter of channel {channel + 1}, on", "reporter")
    yield Species(off, own.reporters, f"reporter of channel {channel + 1}, off", "reporter")
    for output, was, now in zip(
        names.pool(channel, pools.OUTPUT), (off, on), (on, off), strict=True
    ):
        rate = Rate(f"k_{now}", own.pair_rates[-1])
        yield reaction(f"switch_{now}", [output, was], [output, now], rate, "reporter")
