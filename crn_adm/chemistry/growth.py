"""A cell that grows: all that is in it is diluted, and its starting parts are made anew."""

from dataclasses import replace

from crn_adm.chemistry import names
from crn_adm.errors import InputError
from crn_adm.network import Network, Rate, reaction


def diluted(network: Network, rate: float) -> Network:
    """`X -> 0` for every species in the cell, and `0 -> X` to keep each at its starting amount.

    One lineage is followed at a steady volume, so this stands for growth and division together.
    """
    if not rate:
        return network
    inside = [s for s in network.species if not s.held]
    dilution = Rate(names.DILUTION_RATE, rate)
    added = [reaction(f"dilute_{s.id}", [s.id], [], dilution, "growth") for s in inside]
    for s in (s for s in inside if s.initial):
        making = Rate(names.making_rate(s.id), rate * s.initial)
        added.append(reaction(f"make_{s.id}", [], [s.id], making, "growth"))
    try:
        return replace(network, reactions=(*network.reactions, *added))
    except ValueError as error:
        raise InputError(
            f"{network.name}: receiver.doubling_time: {error}. Rename yours."
        ) from None
