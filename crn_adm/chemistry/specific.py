"""A receptor for each ligand: the motifs of one receptor, once for each kind."""

from collections.abc import Callable
from dataclasses import replace

from crn_adm.chemistry import names
from crn_adm.chemistry.sensing import Parts
from crn_adm.design.sensor import Sensor
from crn_adm.network import Reaction, Species
from crn_adm.network.reactions import Side


def for_each_type(sensor: Sensor, motifs: Callable[[Sensor], Parts]) -> Parts:
    """Each kind has its own states, messengers, on-rates and clock. All else is common to them."""
    common: set[str] = set()
    for receptors in sensor.each_type:
        for part in _of_type(list(motifs(receptors)), receptors):
            if isinstance(part, Reaction) or part.id not in common:
                yield part
            if isinstance(part, Species):
                common.add(part.id)


def _of_type(parts: list[Species | Reaction], sensor: Sensor) -> Parts:
    if (own := sensor.own_ligand) is None:
        yield from parts
        return
    states = {x.id for x in parts if isinstance(x, Species) and x.role in ("receptor", "messenger")}
    constants = {names.CLOCK_RATE, *map(names.on_rate, sensor.binders)}

    def renamed(side: Side) -> Side:
        return tuple((names.of_type(s, own) if s in states else s, n) for s, n in side)

    for x in parts:
        id = names.of_type(x.id, own)
        if isinstance(x, Species):
            yield replace(x, id=id, name=f"{x.name}, type {own + 1}") if x.id in states else x
            continue
        name = names.of_type(x.rate.name, own) if x.rate.name in constants else x.rate.name
        left, right = renamed(x.reactants), renamed(x.products)
        yield replace(x, id=id, reactants=left, products=right, rate=x.rate._replace(name=name))
