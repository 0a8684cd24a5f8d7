"""What stops a run, in the same words on every engine."""

from collections.abc import Iterable, Mapping

from crn_adm.errors import CrnAdmError, InputError
from crn_adm.network import Reaction
from crn_adm.network.formulas import TIME

_SHOWN = 12


def state(names: Iterable[str], values: Mapping[str, float]) -> str:
    """
    >>> state(["A", TIME.id], {"A": 3, "B": 1, TIME.id: 0.5})
    'At 0.5 s, with A = 3'
    """
    listed = [f"{id} = {values[id]:.15g}" for id in dict.fromkeys(names) if id != TIME.id]
    listed[_SHOWN:] = ["..."] * (len(listed) > _SHOWN)
    when = f"At {values[TIME.id]:.6g} s" if TIME.id in values else "In one run"
    return f"{when}, with {', '.join(listed)}" if listed else when


def bad_law(r: Reaction, rate: float, values: Mapping[str, float]) -> InputError:
    what, remedy = f"is {rate}", "Correct it, so that it never divides by zero or leaves its range."
    if rate < 0:
        what = f"is negative, {rate:.6g} a second"
        remedy = (
            "Write each direction as a reaction, or keep the law at 0 or more with max(0, ...)."
        )
    law = r.firings().text(6)[:200]
    return InputError(f"{state(r.reads, values)}, the law of {r.id} ({r}) {what}: {law}. {remedy}")


def below_zero(r: Reaction, values: Mapping[str, float]) -> InputError:
    """The `values` are those before it fires."""
    id = next(id for id, n in r.change.items() if values[id] + n < 0)
    return InputError(
        f"{state(r.reads, values)}, the reaction {r.id} ({r}) would take {id} below zero. Its law, "
        f"{r.firings().text(6)[:200]}, must be 0 when there is too little {id}."
    )


def overflow() -> CrnAdmError:
    return CrnAdmError("A propensity grew past 1e308. Check the rates and the amounts.")


def too_many() -> CrnAdmError:
    return CrnAdmError(
        f"A count grew past {2**53:,}, where single molecules are lost. Check the rates and the "
        "amounts."
    )


def unresolved(time: float) -> InputError:
    return InputError(
        f"Near the time {time:.6g}, a condition or a law stays too close to its edge to tell which "
        "side it is on. Use the time only once in it."
    )
