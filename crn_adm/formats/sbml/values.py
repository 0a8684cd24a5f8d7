"""What the ids in an SBML model stand for, and their values at the start.

Rules, functions and reactions' rates are written out in place. What is left in a formula is the
time, the parameters, and whatever changes by reactions, rate rules or events.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cached_property
from typing import Any

from crn_adm.formats.renaming import unused
from crn_adm.formats.sbml.mathml import Meaning, Undefined, Unsupported, to_formula
from crn_adm.formats.sbml.units import Units
from crn_adm.network.formulas import (
    ONE,
    TIME,
    ZERO,
    Formula,
    apply,
    evaluate,
    name,
    number,
    substitute,
)


class Values:
    """A model's parts by their ids, since libSBML looks one up by going through the whole list."""

    def __init__(self, model: Any) -> None:
        self.model = model
        self.species = {x.getId(): x for x in model.getListOfSpecies()}
        self.compartments = {x.getId(): x for x in model.getListOfCompartments()}
        self.parameters = {x.getId(): x for x in model.getListOfParameters()}
        self.references = references(model)
        self.units = Units(model)
        taken = {*self.species, *self.compartments, *self.parameters, *self.references}
        self.taken = taken | {r.getId() for r in model.getListOfReactions()}
        self.reactions = {
            r.getId() or unused(f"reaction__{n}", self.taken): r
            for n, r in enumerate(model.getListOfReactions(), 1)
        }
        rules = [x for x in model.getListOfRules() if x.isSetMath()]
        self.rules = {x.getVariable(): x for x in rules if x.isAssignment()}
        self.rate_rules = {x.getVariable(): x for x in rules if x.isRate()}
        assignments = model.getListOfInitialAssignments()
        self.assigned = {x.getSymbol(): x for x in assignments if x.isSetMath()} | self.rules
        changes = (x for e in model.getListOfEvents() for x in e.getListOfEventAssignments())
        self.set_by_events = {x.getVariable() for x in changes if x.isSetMath()}
        self.local_names = self._local_names()
        self.start = _AtStart(self)
        self.derived: dict[str, Formula] = {}  # parameters that others give their starting values
        self.known_parameters: dict[str, float] = {}  # the starting values of those met so far
        self._evaluated: dict[Formula, Any] = {}

    def _local_names(self) -> dict[str, dict[str, str]]:
        """A law's own parameter joins the model's, with its reaction's id in front if need be."""
        laws = {id: law for id, r in self.reactions.items() if (law := r.getKineticLaw())}
        own = [
            (id, law.getParameter(i))
            for id, law in laws.items()
            for i in range(law.getNumParameters())
        ]
        uses, names = Counter(x.getId() for _, x in own), defaultdict[str, dict[str, str]](dict)
        for reaction, parameter in own:
            id = parameter.getId()
            is_free = uses[id] == 1 and id not in self.taken
            names[reaction][id] = unused(id if is_free else f"{reaction}_{id}", self.taken)
            self.parameters[names[reaction][id]] = parameter
        return names

    def is_variable(self, id: str) -> bool:
        """Whether a rate rule or an event changes it."""
        return id in self.rate_rules or id in self.set_by_events

    def number(self, formula: Formula) -> float:
        """The value at the start, of a formula of parameters."""
        return float(evaluate(formula, self.known_parameters, self._evaluated))

    def numbers(self, ids: Collection[str]) -> dict[str, float]:
        """The starting values of the parameters among these ids, in the file's order."""
        return {id: self.known_parameters[id] for id in self.parameters if id in ids}

    def define(self, id: str, value: Formula) -> Formula:
        """Give a parameter its starting value, and return its name."""
        self.known_parameters[id] = self.number(value)
        if value.names:
            self.derived[id] = value
        return name(id)

    def with_settings(self, formula: Formula, settings: Mapping[str, float]) -> float:
        """The value at the start, if some parameters had other values."""
        numbers = self.known_parameters | dict(settings)
        for id, value in self.derived.items():
            if id not in settings and not value.names.isdisjoint([*settings, *self.derived]):
                numbers[id] = evaluate(value, numbers)
        return float(evaluate(formula, numbers))

    def is_held(self, id: str) -> bool:
        return bool(self.species[id].getBoundaryCondition() or self.species[id].getConstant())

    def check_changeable(self, species: str) -> None:
        """By a reaction."""
        if species in self.rules or species in self.rate_rules:
            raise Unsupported(f"it changes {species}, which a rule sets too")
        if not self.species[species].isSetBoundaryCondition():
            raise Undefined(f"{species} lacks the attribute boundaryCondition")

    @cached_property
    def parts_played(self) -> dict[str, list[tuple[str, Any, int]]]:
        """By species: each reaction's id, its reference to the species, and the sign of that."""
        found = defaultdict(list)
        for id in self.reactions:
            for sign, reference in self.sides(id):
                found[reference.getSpecies()].append((id, reference, sign))
        return found

    def sides(self, reaction: str) -> Iterator[tuple[int, Any]]:
        r = self.reactions[reaction]
        yield from ((-1, r.getReactant(i)) for i in range(r.getNumReactants()))
        yield from ((1, r.getProduct(i)) for i in range(r.getNumProducts()))


def references(model: Any) -> dict[str, Any]:
    """Reactants and products, by their own ids. libSBML's look-up goes by species as well."""
    if (model.getLevel(), model.getVersion()) == (2, 1):
        return {}
    found = {}
    for r in model.getListOfReactions():
        for x in (
            *map(r.getReactant, range(r.getNumReactants())),
            *map(r.getProduct, range(r.getNumProducts())),
        ):
            if id := x.getId():
                found[id] = x
    return found


class Moment:
    """A `Meaning`: what each id stands for in the file's formulas, and so in the file's units."""

    def __init__(self, values: Values) -> None:
        self.values = values
        self.value, self.rate, self.law = map(_remembered, (self._value, self._rate, self._law))

    def formula(self, element: Any, meaning: Meaning | None = None) -> Formula:
        return to_formula(element and element.getMath(), self.values.model, meaning or self)

    def _value(self, id: str) -> Formula:
        values = self.values
        if id in values.rules:
            return self.formula(values.rules[id])
        if id in values.reactions and id not in values.parameters and id not in values.species:
            return self.law(id)
        return self._stored(id)

    def _stored(self, id: str) -> Formula:
        """What no rule or law defines."""
        raise NotImplementedError

    def _law(self, reaction: str) -> Formula:
        law = self.values.reactions[reaction].getKineticLaw()
        if law is None or not law.isSetMath():
            raise Undefined("it has no kinetic law", "Give it one, like k*A*B.")
        own = self.values.local_names.get(reaction)
        return self.formula(law, _InLaw(self, own) if own else self)

    def size(self, id: str) -> Formula:
        """Of a species' compartment, in the unit that the species' concentration has."""
        s = self.values.species[id]
        if (compartment := self.values.compartments.get(s.getCompartment())) is None:
            raise Undefined(f"{id} is in no compartment")
        if s.getLevel() == 2 and compartment.getSpatialDimensions() == 0:
            return ONE
        size = self.value(compartment.getId())
        if s.isSetSpatialSizeUnits():
            return size * self.values.units.size_ratio(compartment, s.getSpatialSizeUnits())
        return size

    def size_in_math(self, id: str) -> Formula:
        """In a formula, a species stands for its amount over this."""
        if (s := self.values.species[id]).getHasOnlySubstanceUnits():
            return ONE
        if (size := self.size(id)) is not ONE and not s.isSetHasOnlySubstanceUnits():
            raise Undefined(f"{id} lacks the attribute hasOnlySubstanceUnits")
        return size

    def stoichiometry(self, reference: Any) -> Formula:
        """Times the species' conversion factor."""
        values, species = self.values, reference.getSpecies()
        if reference.isSetStoichiometryMath():
            n = self.formula(reference.getStoichiometryMath())
        elif (id := reference.getId()) in values.assigned or values.is_variable(id):
            n = self.value(id)
        elif reference.isSetStoichiometry() or reference.getLevel() == 2:
            n = number(reference.getStoichiometry() / reference.getDenominator())
        else:
            raise Unsupported(
                f"the stoichiometry of {species} is missing, and Level 3 needs one, like "
                'stoichiometry="1"'
            )
        factor = values.species[species].getConversionFactor() or values.model.getConversionFactor()
        return n * self.value(factor) if factor else n

    def made(self, id: str) -> Formula:
        """The amount of a species that reactions make in a unit of time."""
        if self.values.is_held(id):
            return ZERO
        terms = (
            sign * self.stoichiometry(reference) * self.flux(reaction)
            for reaction, reference, sign in self.values.parts_played.get(id, ())
        )
        return apply("+", *terms)

    def flux(self, reaction: str) -> Formula:
        """Level 2 Version 1 lets a law have units of its own."""
        law, units = self.values.reactions[reaction].getKineticLaw(), self.values.units
        rate = self.law(reaction)
        if law.isSetTimeUnits():
            rate *= units.seconds() / units.seconds(law.getTimeUnits())
        if law.isSetSubstanceUnits():
            rate *= units.molecules(law.getSubstanceUnits()) / units.molecules()
        return rate

    def _rate(self, id: str) -> Formula:
        values = self.values
        if id == TIME.id:
            return ONE
        if id in values.rate_rules:
            return self.formula(values.rate_rules[id])
        if id in values.rules:
            from crn_adm.network.formulas.calculus import Slopes

            rule = self.formula(values.rules[id], _Names())
            meanings, slopes = {x: self.value(x) for x in rule.names}, Slopes(rule.names).of(rule)
            rates = {x: rate for x in slopes if (rate := self.rate(x)) is not ZERO}
            return apply("+", *(substitute(slopes[x], meanings) * rates[x] for x in rates))
        if id in values.reactions and id not in values.parameters and id not in values.species:
            raise Unsupported(f"it needs the rate of change of the reaction {id}")
        if id not in values.species:
            self.value(id)  # which must be defined
            return ZERO
        made = self.made(id)
        if (size := self.size_in_math(id)) is ONE:
            return made
        if (growth := self.rate(values.species[id].getCompartment())) is not ZERO:
            made -= self.value(id) * growth
        return ZERO if made is ZERO else made / size


class _AtStart(Moment):
    """In terms of the parameters alone."""

    def _stored(self, id: str) -> Formula:
        values = self.values
        if id == TIME.id:
            return ZERO
        if id in values.assigned:
            value = self.formula(values.assigned[id])
            return values.define(id, value) if id in values.parameters else value
        if (s := values.species.get(id)) and s.isSetInitialAmount():
            return number(s.getInitialAmount()) / self.size_in_math(id)
        if s and s.isSetInitialConcentration():
            is_amount = s.getHasOnlySubstanceUnits()
            return s.getInitialConcentration() * (self.size(id) if is_amount else ONE)
        if (p := values.parameters.get(id)) and p.isSetValue():
            return values.define(id, number(p.getValue()))
        if (c := values.compartments.get(id)) and (c.isSetSize() or _needs_no_size(c)):
            return number(c.getSize() if c.isSetSize() else 1)
        if (reference := values.references.get(id)) and reference.isSetStoichiometry():
            return number(reference.getStoichiometry())
        raise Undefined(f"{id} has no value")

    def size(self, id: str) -> Formula:
        if not (value := self.values.number(size := super().size(id))) > 0:
            compartment = self.values.species[id].getCompartment()
            raise Undefined(f"the compartment {compartment} has the size {value:g}")
        return size

    def amount(self, id: str) -> Formula:
        s = self.values.species[id]
        if id not in self.values.assigned and s.isSetInitialAmount():
            return number(s.getInitialAmount())
        return self.value(id) * self.size_in_math(id)


class _InLaw:
    """A kinetic law's own parameters hide the model's ids."""

    def __init__(self, outside: Moment, own: Mapping[str, str]) -> None:
        self.outside, self.own = outside, own

    def value(self, id: str) -> Formula:
        return self.outside.value(self.own.get(id, id))

    def rate(self, id: str) -> Formula:
        return self.outside.rate(self.own.get(id, id))


class _Names:
    """Each id stands for itself."""

    def value(self, id: str) -> Formula:
        return name(id)

    def rate(self, id: str) -> Formula:
        raise Unsupported(f"it needs the second derivative of {id}")


def _needs_no_size(compartment: Any) -> bool:
    return bool(compartment.getLevel() == 2 or compartment.getSpatialDimensionsAsDouble() == 0)


def _remembered(work_out: Callable[[str], Formula]) -> Callable[[str], Formula]:
    """Work out each id once, and notice a circle."""
    known: dict[str, Formula] = {}
    pending = set()

    def value(id: str) -> Formula:
        if id not in known:
            if id in pending:
                raise Undefined(f"{id} is defined in terms of itself")
            pending.add(id)
            try:
                known[id] = work_out(id)
            finally:
                pending.remove(id)
        return known[id]

    return value
