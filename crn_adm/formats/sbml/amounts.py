"""An SBML model's starting amounts as whole molecules, when they are sensible as such."""

import math
from collections.abc import Collection, Mapping
from contextlib import suppress

from crn_adm.errors import InputError, warn
from crn_adm.formats.sbml.mathml import Unsupported
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.units import Units
from crn_adm.formats.sbml.values import Values
from crn_adm.network import MAX_COUNT
from crn_adm.network.formulas import Formula

RESCALING = (
    "If the file's numbers are molecules, add --amounts molecules. To keep its concentrations in "
    'a smaller or larger space, add --volume, such as --volume "1 fL". For the rate equations, '
    "which need neither, add --engine ode."
)


def volumes(values: Values, units: Units) -> dict[str, float]:
    """In litres, of each compartment that has one."""
    found = {}
    for id, c in values.compartments.items():
        with suppress(Unsupported):
            if litres := units.litres(c):
                found[id] = litres * values.number(values.start.value(id))
    return {id: litres for id, litres in found.items() if 0 < litres < math.inf}


def scale(file: SbmlFile, as_molecules: bool, litres: float | None) -> float | None:
    """For `Units`: what gives this volume to the largest compartment that holds a species."""
    if as_molecules or litres is None:
        return None if as_molecules else 1
    used = {s.getCompartment() for s in file.model.getListOfSpecies()}
    known = volumes(Values(file.model), Units(file.model))
    if not (sizes := [x for id, x in known.items() if id in used]):
        raise InputError(
            f"--volume: no compartment in {file.path} has a volume. Give one a size, or use "
            "--amounts molecules."
        )
    return litres / max(sizes)


def is_count(level: float) -> bool:
    return 0 <= level <= MAX_COUNT and math.isclose(level, round(level), rel_tol=1e-9)


def starts(file: SbmlFile, values: Values, units: Units) -> dict[str, Formula]:
    """In molecules, of each species that no rule sets."""
    found = {}
    for id, s in values.species.items():
        if id not in values.rules:
            with file.reading(s, f"{id} has no usable start", "Give it a starting amount."):
                amount = values.start.amount(id)
                if not 0 <= (value := values.number(amount)) < math.inf:
                    raise Unsupported("it is negative" if value < 0 else f"it is {value}")
            with file.reading(s, f"the amount of {id}", f"Correct it. {RESCALING}"):
                found[id] = amount * units.counted(s.getSubstanceUnits())
    return found


def check_counts(
    file: SbmlFile, values: Values, units: Units, counts: Mapping[str, float], *, rescaled: bool
) -> None:
    """Refuse what cannot be molecules. Once the user has chosen a scale, fractions are rounded."""
    rounded = [id for id, x in counts.items() if x < 1e4 and not is_count(x)]
    odd = [id for id, x in counts.items() if x > MAX_COUNT]
    if not rescaled:
        typed = [values.species[id] for id in rounded if id not in values.assigned]
        typed = [s for s in typed if s.isSetInitialAmount()]
        odd += [s.getId() for s in typed if units.counted(s.getSubstanceUnits()) == 1]
    if not rescaled or max(counts.values(), default=0) <= 0.5:
        odd += [id for id in rounded if counts[id] <= 0.5]
    if odd:
        remedy = "Change the file's amounts, or give another --volume." if rescaled else RESCALING
        raise file.error(
            values.species[odd[0]],
            f"{_listed(counts, list(dict.fromkeys(odd)))}, and a count must be a whole number up "
            f"to {MAX_COUNT:.0e}. {remedy}",
        )
    if rounded:
        rounded.sort(key=counts.__getitem__)  # so that those which are lost are the ones named
        warn(
            [f"{file.path}: {_listed(counts, rounded)}, rounded here to the nearest whole number."]
        )


def _listed(counts: Mapping[str, float], ids: Collection[str]) -> str:
    first, *others = ids
    parts = [f"{first} starts at {counts[first]:.6g} molecules"]
    parts += [f"{id} at {counts[id]:.6g}" for id in others[:4]]
    return ", ".join(parts) + (f" and {len(others) - 4} more likewise" if others[4:] else "")
