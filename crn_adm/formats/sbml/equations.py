"""An SBML model's rate equations, as it writes them.

A species is followed as what it means in the file's formulas, an amount or a concentration. If its
compartment's size changes it is followed as an amount, since that is what the change conserves.
"""

from crn_adm.errors import warn
from crn_adm.formats.sbml.during import During
from crn_adm.formats.sbml.events import read_events
from crn_adm.formats.sbml.mathml import Undefined
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.units import Units
from crn_adm.formats.sbml.values import Values
from crn_adm.network.equations import RateEquations
from crn_adm.network.formulas import ONE, TIME, ZERO, Formula, name

_AS_WRITTEN = "Correct it, or add --as-written to keep the file's own units."


def rate_equations(file: SbmlFile, *, as_written: bool, scale: float | None = 1) -> RateEquations:
    """As written, everything is recorded, in the file's units. Otherwise time is in seconds, and
    species are in molecules, times the `scale`. None takes the file's amounts for molecules.
    """
    values, units = Values(file.model), Units(file.model, scale)
    with file.reading(file.model, "the model's time", _AS_WRITTEN):
        run = During(values, 1 if as_written else units.seconds(), _scale)
    _check_reactions(file, run)
    changes = {}
    for id in dict.fromkeys([*values.species, *values.rate_rules]):
        if id not in values.rules:
            with file.reading(values.rate_rules.get(id) or values.species[id], f"the rate of {id}"):
                if (change := _change(run, id)) is not ZERO:
                    changes[id] = change / run.seconds
    events = tuple(read_events(file, run, lambda _, value: value))

    outputs = {}
    for id, s in values.species.items():
        with file.reading(values.assigned.get(id, s), f"{id} has no usable value"):
            is_amount = id not in values.rules and run.scale(id) is not ONE
            outputs[id] = name(id) if is_amount else run.value(id) * run.size_in_math(id)
        with file.reading(s, f"the amount of {id}", _AS_WRITTEN):
            outputs[id] *= 1 if as_written else units.counted(s.getSubstanceUnits())
    listed = [x.getId() for x in file.model.getListOfParameters()]
    for id in [*listed, *values.compartments, *values.references]:
        if id in values.rules or values.is_variable(id):
            with file.reading(values.rules.get(id, file.model), f"{id} has no usable value"):
                outputs[id] = run.value(id)
        elif as_written:
            try:
                outputs[id] = run.value(id)
            except Undefined as reason:
                warn([f"{file.path}: {id} is not recorded: {reason}."] * (id in listed))

    sizes = {id: size for id in values.set_by_events if (size := run.scale(id)) is not ONE}
    used = [*changes.values(), *outputs.values(), *(x for e in events for x in e.formulas)]
    names = set(changes).union(values.set_by_events, *(x.names for x in [*used, *sizes.values()]))
    start = {id: _start(file, run, id) for id in sorted(names - {TIME.id})}
    return RateEquations(start, changes, outputs, events, sizes)


def _scale(run: During, id: str) -> Formula:
    compartment = run.values.species[id].getCompartment()
    may_change = compartment in run.values.rules or run.values.is_variable(compartment)
    return run.size_in_math(id) if may_change else ONE


def _change(run: During, id: str) -> Formula:
    """Of what the run keeps for this id, in the file's unit of time."""
    if (size := run.scale(id)) is ONE:
        return run.rate(id)
    if id not in run.values.rate_rules:
        return run.made(id)
    growth = run.rate(run.values.species[id].getCompartment())
    return run.rate(id) * size + run.value(id) * growth


def _start(file: SbmlFile, run: During, id: str) -> float:
    values = run.values
    if id in values.known_parameters:
        return values.number(name(id))
    element = values.assigned.get(id) or values.species.get(id, file.model)
    with file.reading(element, f"{id} has no usable start", "Give it a starting value."):
        is_amount = run.scale(id) is not ONE
        return values.number(values.start.amount(id) if is_amount else values.start.value(id))


def _check_reactions(file: SbmlFile, run: During) -> None:
    for id, r in run.values.reactions.items():
        with file.reading(r, f"reaction {id}"):
            run.flux(id)
            for _, reference in run.values.sides(id):
                if (species := reference.getSpecies()) not in run.values.species:
                    raise Undefined(f"{species} is not a species")
                if not run.values.is_held(species):
                    run.values.check_changeable(species)
                    run.stoichiometry(reference)
