"""An SBML model's starting amounts as whole molecules, when they are sensible as such."""

import math
from collections.abc import Collection, Mapping
from contextlib import suppress

from crn_adm.errors import InputError, warn
from crn_adm.formats.sbml.formulas import Unsupported
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.values import Values
from crn_adm.network import MAX_COUNT

RESCALING = (
    "If the file's numbers are molecules, add --amounts molecules. To keep its concentrations in "
    'a smaller or larger space, add --volume, such as --volume "1 fL".'
)


def volumes(values: Values) -> dict[str, float]:
    """In litres, of each compartment that has one."""
    found = {}
    for c in values.model.getListOfCompartments():
        with suppress(Unsupported):
            if litres := values.units.litres(c):
                found[c.getId()] = float(litres * values.at_start(c.getId()))
    return {id: litres for id, litres in found.items() if 0 < litres < math.inf}


def scale_to(file: SbmlFile, litres: float) -> float:
    """The factor that gives this volume to the largest compartment that holds a species."""
    used = {s.getCompartment() for s in file.model.getListOfSpecies()}
    if not (sizes := [x for id, x in volumes(Values(file.model)).items() if id in used]):
        raise InputError(
            f"--volume: no compartment in {file.path} has a volume. Give one a size, or use "
            "--amounts molecules."
        )
    return litres / max(sizes)


def is_count(level: float) -> bool:
    return 0 <= level <= MAX_COUNT and math.isclose(level, round(level), rel_tol=1e-9)


def levels(file: SbmlFile, values: Values) -> dict[str, float]:
    """In molecules, of each species that no rule sets."""
    found = {}
    for id, s in values.species.items():
        if id not in values.rules:
            with file.reading(s, f"{id} has no usable start", "Give it a starting amount."):
                found[id] = float(values.molecules(id))
                if found[id] < 0:
                    raise Unsupported("it is negative")
    return found


def check_counts(
    file: SbmlFile, values: Values, counts: Mapping[str, float], *, rescaled: bool
) -> None:
    """Refuse what cannot be molecules. Once the user has chosen a scale, fractions are rounded."""
    rounded = [id for id, x in counts.items() if x < 1e4 and not is_count(x)]
    odd = [id for id, x in counts.items() if x > MAX_COUNT]
    if not rescaled:
        typed = [id for id in rounded if values.species[id].isSetInitialAmount()]
        odd += [id for id in typed if values.per_unit(id) == 1 and not values.is_assigned(id)]
    if not rescaled or max(counts.values(), default=0) <= 0.5:
        odd += [id for id in rounded if counts[id] <= 0.5]
    if odd:
        raise file.error(
            values.species[odd[0]],
            f"{_listed(counts, list(dict.fromkeys(odd)))}, and a count must be a whole number up "
            f"to {MAX_COUNT:.0e}. {RESCALING}",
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
