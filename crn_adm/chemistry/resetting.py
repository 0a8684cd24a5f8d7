"""The motifs that let one receiver decode symbol after symbol.

They answer to three periodic signals that know nothing of the bits: the activator (sample), hold
and clear.
"""

from collections.abc import Sequence

from crn_adm.chemistry import names
from crn_adm.chemistry.deciding import tokens
from crn_adm.chemistry.names import ACTIVATOR, ARMED, CLEAR, FREE, HOLD, SPENT
from crn_adm.chemistry.sensing import Parts
from crn_adm.design.comparators import Comparator
from crn_adm.network import Rate, Reaction, Species, reaction


def _cleared(species: str, products: Sequence[str], rate: float) -> Reaction:
    constant = Rate("k_clear", rate)
    return reaction(f"clear_{species}", [species, CLEAR], [*products, CLEAR], constant, "reset")


def receptor_reset(ligands: Sequence[int], states: int, rate: float) -> Parts:
    """`U + hold -> R`, `spent + clear -> R` and `B_j_s + clear -> RL_j`.

    Clearing wipes the chain but cannot pull a ligand off, so that receptor is armed again only
    once the ligand has left.
    """
    yield Species(HOLD, name="hold signal", role="control", held=True)
    yield Species(CLEAR, name="clear signal", role="control", held=True)
    yield reaction("disarm", [ARMED, HOLD], [FREE, HOLD], Rate("k_disarm", rate), "reset")
    yield _cleared(SPENT, [FREE], rate)
    for j in ligands:
        for state in range(states):
            yield _cleared(names.bound(j, state), [names.occupied(j)], rate)


def comparator_reset(c: Comparator, rate: float) -> Parts:
    """`P + clear -> 0`, `N + clear -> 0` and `on + clear -> off`.

    The bias returns through a pool of primers, each of which makes one token a cycle. A latch
    that the reports made is destroyed, and a balanced one goes blank.

    >>> from crn_adm.chemistry.sensing import show
    >>> from crn_adm.design.comparators import single_channel
    >>> show(comparator_reset(single_channel(0, 1, 3), 1))
    P1 + clear -> clear
    N1 + clear -> clear
    bit1_on + clear -> bit1_off + clear
    primer1 + A -> primer1_used + P1 + A
    primer1_used + clear -> primer1 + clear
    """
    for rail in names.rails(c):
        yield _cleared(rail, [], rate)
    for state in names.latch(c):
        if c.latch_weights:
            yield _cleared(state, [], rate)
        elif state != names.unset(c):
            yield _cleared(state, [names.unset(c)], rate)
    if c.bias:
        ready, used = primer(c), f"{primer(c)}_used"
        yield Species(ready, abs(c.bias), f"primer of comparator {c.name}", "primer")
        yield Species(used, 0, f"used primer of comparator {c.name}", "primer")
        products, priming = [used, *tokens(c, c.bias), ACTIVATOR], Rate("k_prime", rate)
        yield reaction(f"prime_{c.name}", [ready, ACTIVATOR], products, priming, "reset")
        yield _cleared(used, [ready], rate)


def primer(c: Comparator) -> str:
    return f"primer{c.name}"
