"""How one network differs from another, in words, and the same edits made to a third."""

import math
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from crn_adm.network.graph import upstream
from crn_adm.network.reactions import Rate, Reaction, Species, molar_unit
from crn_adm.network.system import Network

DIGITS = 12  # of the numbers in a formula, which survive a trip through SBML


def _same_equation(a: Reaction, b: Reaction) -> bool:
    """And the same law, apart from the rate."""
    same_sides = (dict(a.reactants), dict(a.products)) == (dict(b.reactants), dict(b.products))
    return same_sides and (a.law and a.law.text(DIGITS)) == (b.law and b.law.text(DIGITS))


def _described(r: Reaction) -> str:
    return f"{r}, law = {r.law.text(DIGITS)}" if r.law else str(r)


def differences(old: Network, new: Network, inputs: Container[str] = ()) -> Iterator[str]:
    """Species and reactions are matched by id. The amounts of the `inputs` are not compared."""
    yield from _of_species(old, new, inputs)
    yield from _of_reactions(old, new)
    yield from _of_formulas(old, new)


def _of_formulas(old: Network, new: Network) -> Iterator[str]:
    """A parameter that only one has shows in the laws and the events that use it."""
    before, after = ({x.id: x.text(DIGITS) for x in network.events} for network in (old, new))
    for id in before | after:
        if id not in before or id not in after:
            yield f"event {id} ({(before | after)[id]}): {'removed' if id in before else 'added'}"
        elif before[id] != after[id]:
            yield f"event {id}: was {before[id]}, is now {after[id]}"
    for id, (was, now) in _changed_parameters(old, new).items():
        yield f"{id}: {was:.6g} -> {now:.6g}"


def _changed_parameters(old: Network, new: Network) -> dict[str, tuple[float, float]]:
    before = dict(old.parameters)
    return {
        id: (before[id], x) for id, x in new.parameters if not math.isclose(before.get(id, x), x)
    }


def _of_reactions(old: Network, new: Network) -> Iterator[str]:
    before, after = ({r.id: r for r in network.reactions} for network in (old, new))
    retuned = defaultdict(list)
    for id in before | after:
        if id not in before or id not in after:
            fate = "removed" if id in before else "added"
            yield f"reaction {id} ({(before | after)[id]}): {fate}"
            continue
        a, b = before[id], after[id]
        if not _same_equation(a, b):
            yield f"reaction {id}: was {_described(a)}, is now {_described(b)}"
        elif a.law and not math.isclose(a.rate.value, b.rate.value):
            yield f"the factor on the law of {id}: {a.rate.value:.6g} -> {b.rate.value:.6g}"
        elif not math.isclose(a.rate.value, b.rate.value):
            was, now = old.molar_rate(a), old.molar_rate(replace(a, rate=b.rate))
            retuned[f"{a.rate.name}: {was:.6g} -> {now:.6g} {molar_unit(a.order)}"].append(id)
    for change, ids in retuned.items():
        yield f"{change} (in {ids[0] if len(ids) == 1 else f'{len(ids)} reactions'})"


def _of_species(old: Network, new: Network, inputs: Container[str]) -> Iterator[str]:
    for id in old.index | new.index:
        if id not in old.index or id not in new.index:
            yield f"species {id}: {'removed' if id in old.index else 'added'}"
            continue
        if old[id].held != new[id].held:
            yield f"{id}: {'now' if new[id].held else 'no longer'} held constant"
        if old[id].initial != new[id].initial and id not in inputs:
            yield f"{id} at the start: {old[id].initial:,} -> {new[id].initial:,} molecules"


def felt_by(
    old: Network, new: Network, observed: Sequence[str], inputs: Container[str] = ()
) -> str | None:
    """The first difference upstream of these species. If there is none, their law is the same."""
    old, new = upstream(old, observed), upstream(new, observed)
    found = _of_reactions(old, new), _of_formulas(old, new), _of_species(old, new, inputs)
    return next(chain(*found), None)


def carried(old: Network, new: Network, onto: Network, inputs: Container[str] = ()) -> Network:
    """`onto`, edited as `old` was to give `new`. Rates and amounts change by the same factor.

    A ValueError names an edit to something that `onto` lacks, or to an equation that differs there.
    """
    before, after = ({r.id: r for r in network.reactions} for network in (old, new))
    reactions = {r.id: r for r in onto.reactions}
    for id, was in before.items():
        now = after.get(id)
        if now and _same_equation(was, now) and math.isclose(was.rate.value, now.rate.value):
            continue
        is_retuned = now is not None and _same_equation(was, now)
        if id not in reactions or not (is_retuned or _same_equation(was, reactions[id])):
            raise ValueError(f"it has no reaction {id} ({was})")
        if now is None:
            del reactions[id]
        else:
            rate = reactions[id].rate
            value = _scaled(rate.value, was.rate.value, now.rate.value)
            reactions[id] = replace(
                reactions[id] if is_retuned else now, rate=Rate(rate.name, value)
            )

    species = {s.id: s for s in onto.species}
    for s in new.species:
        if s.id in old.index and s.id not in inputs and not _same_start(s, old[s.id]):
            if s.id not in species or not _same_start(species[s.id], old[s.id], roughly=True):
                raise ValueError(f"it does not start with the same {s.id}")
            amount = _scaled(species[s.id].initial, old[s.id].initial, s.initial)
            species[s.id] = replace(species[s.id], initial=round(amount), held=s.held)

    unedited = {x.text(DIGITS) for x in old.events} & {x.text(DIGITS) for x in new.events}
    gone = {x.id for x in old.events if x.text(DIGITS) not in unedited}
    events = {x.id: x for x in onto.events if x.id not in gone}
    own_events = tuple(x for x in new.events if x.text(DIGITS) not in unedited)
    parameters = dict(new.parameters) | dict(onto.parameters)
    for id, values in _changed_parameters(old, new).items():
        parameters[id] = _scaled(dict(onto.parameters).get(id, values[0]), *values)

    added = tuple(r for r in new.reactions if r.id not in before)
    used = {id for r in (*added, *reactions.values()) for id in (*r.reads, *dict(r.products))}
    if lacking := sorted(used & old.index.keys() - species.keys()):
        raise ValueError(f"it has no species {lacking[0]}")
    species |= {s.id: s for s in new.species if s.id not in old.index and s.id not in species}
    kept = replace(
        onto,
        species=tuple(species.values()),
        reactions=_named_apart(reactions),
        parameters=tuple(parameters.items()),
        events=tuple(events.values()),
    )
    return kept + replace(kept, reactions=added, events=own_events, derived=())


def _same_start(a: Species, b: Species, *, roughly: bool = False) -> bool:
    amounts = bool(a.initial) == bool(b.initial) if roughly else a.initial == b.initial
    return amounts and a.held == b.held


def _scaled(value: float, was: float, now: float) -> float:
    return value * now / was if was else now


def _named_apart(reactions: dict[str, Reaction]) -> tuple[Reaction, ...]:
    """Reactions that shared a constant go on sharing it only if they were edited alike."""
    values: dict[str, float] = {}
    return tuple(
        r
        if values.setdefault(r.rate.name, r.rate.value) == r.rate.value
        else replace(r, rate=Rate(f"{r.rate.name}_in_{r.id}", r.rate.value))
        for r in reactions.values()
    )
