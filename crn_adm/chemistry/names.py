"""The ids of the species and constants that more than one module speaks of.

Ligands and bins are counted from 0 here and from 1 in the ids. Users' names never enter an id.
"""

import re

from crn_adm.design.comparators import Comparator
from crn_adm.design.sensor import Sensor
from crn_adm.theory.pools import POOLS

FREE, ARMED, SPENT, TICK = "R", "U", "spent", "S"
ACTIVATOR, HOLD, CLEAR = "A", "hold", "clear"
CLOCK_RATE, ARMING_RATE, DILUTION_RATE = "k_clock", "k_arm", "k_dilution"


def ligand(j: int) -> str:
    return f"L{j + 1}"


def occupied(j: int) -> str:
    return f"RL{j + 1}"


def bound(j: int, state: int) -> str:
    return f"B{j + 1}_{state}"


def report(b: int) -> str:
    return f"D{b + 1}"


def messengers(comparator: Comparator) -> list[str]:
    """What each of a comparator's weights applies to."""
    ids = (*map(report, range(len(comparator.weights) - 1)), TICK)
    return [of_type(id, comparator.receptor_type) for id in ids]


def of_type(id: str, receptor_type: int | None) -> str:
    """The id for one kind of specific receptor, which has the number of its ligand."""
    return id if receptor_type is None else f"{id}_r{receptor_type + 1}"


def without_type(id: str) -> str:
    """
    >>> without_type("B2_0_r3"), without_type("S")
    ('B2_0', 'S')
    """
    return re.sub(r"_r\d+$", "", id)


def flowing_reports(sensor: Sensor) -> list[str]:
    """Of a continuous cell: one for each state, and one for leaving the last."""
    each = range(len(sensor.bin_of_state) + 1)
    return [of_type(report(b), x.own_ligand) for x in sensor.each_type for b in each]


def copy(messenger: str, comparator: Comparator) -> str:
    return f"{messenger}_for_{comparator.name}"


def rails(comparator: Comparator) -> tuple[str, str]:
    return f"P{comparator.name}", f"N{comparator.name}"


def pool(j: int, which: int) -> tuple[str, str]:
    return f"{POOLS[which]}{j + 1}_plus", f"{POOLS[which]}{j + 1}_minus"


def folded(j: int) -> tuple[str, str]:
    return f"folded{j + 1}_plus", f"folded{j + 1}_minus"


def window_rates(channel: int) -> tuple[str, str, str]:
    """Of switching on, and of being switched off by a plus and by a minus."""
    on, off = reporters(channel)
    return f"k_{on}", f"k_{off}_by_plus", f"k_{off}_by_minus"


def fold_rates(j: int) -> tuple[str, ...]:
    """Of copying a plus and a minus of the output, and then of the inflow, decay and cancelling."""
    ways = ("copy_plus", "copy_minus", "inflow", "decay", "cancel")
    return tuple(f"k_{way}_folded{j + 1}" for way in ways)


def reporters(channel: int) -> tuple[str, str]:
    return f"bit{channel + 1}_on", f"bit{channel + 1}_off"


def latch_kind(comparator: Comparator) -> str:
    if comparator.channel is not None:
        return "bit"
    return "hint" if comparator.latch_weights else "vote"


def latch(comparator: Comparator) -> tuple[str, str]:
    if comparator.channel is None:
        stem = latch_kind(comparator) + comparator.name
        return f"{stem}_on", f"{stem}_off"
    return reporters(comparator.channel)


def blank(comparator: Comparator) -> str:
    return f"bit{comparator.name}_blank"


def unset(comparator: Comparator) -> str:
    """The state in which a latch's molecules start."""
    return blank(comparator) if comparator.balanced else latch(comparator)[1]


def on_rate(j: int) -> str:
    return f"k_on_{j + 1}"


def off_rate(j: int) -> str:
    return f"k_off_{j + 1}"


def step_rate(step: int) -> str:
    return f"k_step_{step + 1}"


def relay_rate(messenger: str) -> str:
    return f"k_relay_{messenger}"


def cancel_rate(j: int, which: int) -> str:
    return f"k_cancel_{POOLS[which]}{j + 1}"


def making_rate(id: str) -> str:
    return f"k_make_{id}"


def rounding_rates(copy: str) -> tuple[str, str]:
    return f"k_{copy}_down", f"k_{copy}_up"
