"""New numbers for reactions and events whose names are taken."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count

from crn_adm.network.formulas import Formula
from crn_adm.network.reactions import Rate, Reaction


def apart(
    reactions: Sequence[Reaction], derived: Mapping[str, Formula], taken: set[str]
) -> tuple[tuple[Reaction, ...], dict[str, Formula]]:
    """The reactions and their derived constants, with a new number for each name that is taken."""
    constants = {r.rate.name for r in reactions}
    new = new_names([name for r in reactions for name in (r.id, r.rate.name)], taken)
    renamed = (
        replace(r, id=new.get(r.id, r.id), rate=Rate(new.get(r.rate.name, r.rate.name), r.rate[1]))
        for r in reactions
    )
    return tuple(renamed if new else reactions), {
        new.get(id, id) if id in constants else id: x for id, x in derived.items()
    }


def new_names(own: Sequence[str], taken: set[str]) -> dict[str, str]:
    used, new = taken | set(own), {}
    for name in dict.fromkeys(name for name in own if name in taken):
        stem, tail = re.split(r"\d*(_reverse|)$", name, maxsplit=1)[:2]
        new[name] = next(x for n in count(1) if (x := f"{stem}{n}{tail}") not in used)
        used.add(new[name])
    return new
