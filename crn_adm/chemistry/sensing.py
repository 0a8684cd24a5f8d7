"""The motifs at the receptor, which turn ligand levels into counts of messengers."""

from collections.abc import Iterator, Sequence

from crn_adm.chemistry import names
from crn_adm.chemistry.names import ACTIVATOR, ARMED, FREE, SPENT, TICK
from crn_adm.network import Rate, Reaction, Species, reaction

Parts = Iterator[Species | Reaction]


def show(parts: Parts) -> None:
    print(*(part for part in parts if isinstance(part, Reaction)), sep="\n")


def idle_receptor(j: int, name: str, k_on: Rate, k_off: Rate) -> Parts:
    """`R + L_j <-> RL_j`. The ligand is held, so it stands on both sides.

    >>> show(idle_receptor(0, "IL-4", Rate("k_on", 1), Rate("k_off", 1)))
    R + L1 -> RL1 + L1
    RL1 -> R
    """
    ligand, occupied, motif = names.ligand(j), names.occupied(j), "idle receptor"
    yield Species(occupied, name=f"idle receptor holding {name}", role="receptor")
    yield reaction(f"idle_bind_{j + 1}", [FREE, ligand], [occupied, ligand], k_on, motif)
    yield reaction(f"idle_unbind_{j + 1}", [occupied], [FREE], k_off, motif)


def activation(activator: Species, rate: float) -> Parts:
    """`R + A -> U + A`. Arming a bound receptor would over-sample the slow ligands."""
    yield Species(ARMED, name="armed receptor", role="receptor")
    yield Species(SPENT, name="receptor that has reported", role="receptor")
    yield activator
    arming = Rate(names.ARMING_RATE, rate)
    yield reaction("arm", [FREE, ACTIVATOR], [ARMED, ACTIVATOR], arming, "activation")


def unbound_clock(rate: float) -> Parts:
    """`U -> U + S`, so that S counts the total unbound time."""
    yield Species(TICK, name="clock tick", role="messenger")
    yield reaction("tick", [ARMED], [ARMED, TICK], Rate(names.CLOCK_RATE, rate), "unbound clock")


def proofreading_chain(
    j: int,
    name: str,
    k_on: Rate,
    k_off: Rate,
    steps: Sequence[Rate],
    bin_of_state: Sequence[int],
    *,
    is_armed: bool = True,
) -> Parts:
    """`U + L_j -> B_j_0`, `B_j_s -> B_j_(s+1)` and `B_j_s -> spent + D_bin(s)`.

    The last state has nothing more to learn, so it reports on entry, without waiting for the
    slowest ligand to leave.

    Receptors that need no arming bind from `R` and go back to it. They report on leaving the last
    state too, which tells the cell how many of them the slowest ligand keeps from the others.

    >>> show(proofreading_chain(0, "IL-4", Rate("on", 1), Rate("off", 1), [Rate("k", 1)], [0, 1]))
    U + L1 -> B1_0 + L1
    B1_0 -> spent + D1
    B1_0 -> B1_1 + D2
    B1_1 -> spent
    """
    ligand, (ready, done) = names.ligand(j), (ARMED, SPENT) if is_armed else (FREE, FREE)
    leaving_last = [] if is_armed else [names.report(bin_of_state[-1] + 1)]
    for state, b in enumerate(bin_of_state):
        here, report = names.bound(j, state), [names.report(b)]
        on_entry, on_exit = (report, leaving_last) if state == len(steps) else ([], report)
        yield Species(here, name=f"receptor holding {name}, step {state}", role="receptor")
        if state == 0:
            products = [here, ligand, *on_entry]
            yield reaction(f"bind_{j + 1}", [ready, ligand], products, k_on, "binding")
        else:
            before, rate = names.bound(j, state - 1), steps[state - 1]
            yield reaction(
                f"step_{j + 1}_{state}", [before], [here, *on_entry], rate, "proofreading"
            )
        yield reaction(f"unbind_{j + 1}_{state}", [here], [done, *on_exit], k_off, "report")
