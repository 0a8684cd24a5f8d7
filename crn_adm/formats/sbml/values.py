"""What the ids in an SBML model stand for, at the start and during a run."""

from collections.abc import Collection, Mapping
from functools import cache
from typing import Any

import sympy as sp

from crn_adm.formats.sbml import formulas
from crn_adm.formats.sbml.formulas import MAX_NODES, TIME, Meaning, Undefined, Unsupported, exact
from crn_adm.formats.sbml.laws import size_bounds
from crn_adm.formats.sbml.units import Units


class Values:
    """`scale` multiplies every amount. None says that the file's numbers are molecules as they are.

    `settings` replace the values of some parameters.
    """

    def __init__(
        self, model: Any, scale: float | None = 1, settings: Mapping[str, float] | None = None
    ) -> None:
        self.model, self.units, self.scale = model, Units(model), scale
        # libSBML looks an id up by going through the whole list.
        self.species = {x.getId(): x for x in model.getListOfSpecies()}
        self.parameters = {x.getId(): x for x in model.getListOfParameters()}
        self.references = references(model)
        self.rules = {x.getVariable(): x for x in model.getListOfRules() if x.isSetMath()}
        assignments = model.getListOfInitialAssignments()
        self._assigned = {x.getSymbol(): x for x in assignments if x.isSetMath()} | self.rules
        self._settings = settings or {}
        self.at_start = _remembered(self._at_start)
        self.per_unit = cache(lambda id: self.in_molecules(self.species[id].getSubstanceUnits()))

    def is_assigned(self, id: str) -> bool:
        return id in self._assigned

    def _at_start(self, id: Any) -> sp.Expr:
        if id is TIME:
            return sp.S.Zero
        if id in self._settings:
            return exact(self._settings[id])
        if id in self._assigned:
            return formulas.to_sympy(self._assigned[id].getMath(), self.model, self.at_start)
        if (s := self.species.get(id)) and (
            s.isSetInitialAmount() or s.isSetInitialConcentration()
        ):
            return self._stated_amount(s) / self._size_in_math(s)
        if (p := self.parameters.get(id)) and p.isSetValue():
            return exact(p.getValue())
        if (c := self.model.getCompartment(id)) and (c.isSetSize() or _needs_no_size(c)):
            return exact(c.getSize() if c.isSetSize() else 1)
        if (reference := self.references.get(id)) and reference.isSetStoichiometry():
            return exact(reference.getStoichiometry())
        if reaction := self.model.getReaction(id):
            return self._rate(reaction, self.at_start)
        raise Undefined(f"{id} has no value")

    def during(self, fixed: Collection[str] = ()) -> Meaning:
        """In terms of TIME, in seconds, and of each species' count, except those that are fixed."""

        def meaning(id: Any) -> sp.Expr:
            if id is TIME:
                return TIME / self.units.seconds()
            if id in self.rules:
                return formulas.to_sympy(self.rules[id].getMath(), self.model, remembered)
            if id in self.species and id not in fixed:
                return sp.Symbol(id) / self.per_unit(id) / self._size_in_math(self.species[id])
            if id not in self.parameters and (reaction := self.model.getReaction(id)):
                return self._rate(reaction, remembered)
            return self.at_start(id)

        return (remembered := _remembered(meaning))

    def molecules(self, id: str, meaning: Meaning | None = None) -> sp.Expr:
        """Of a species, by default at the start."""
        s = self.species[id]
        if meaning is None and id not in self._assigned and s.isSetInitialAmount():
            return self._stated_amount(s) * self.per_unit(id)
        return (meaning or self.at_start)(id) * self._size_in_math(s) * self.per_unit(id)

    def in_molecules(self, units: str) -> sp.Expr:
        return sp.S.One if self.scale is None else self.units.molecules(units) * exact(self.scale)

    def _rate(self, reaction: Any, meaning: Meaning) -> sp.Expr:
        law = reaction.getKineticLaw()
        return formulas.to_sympy(law and law.getMath(), self.model, inside(law, meaning))

    def _stated_amount(self, s: Any) -> sp.Expr:
        if s.isSetInitialAmount():
            return exact(s.getInitialAmount())
        return exact(s.getInitialConcentration()) * self._size(s)

    def _size(self, s: Any) -> sp.Expr:
        if (compartment := self.model.getCompartment(s.getCompartment())) is None:
            raise Undefined(f"{s.getId()} is in no compartment")
        if s.getLevel() == 2 and compartment.getSpatialDimensions() == 0:
            return sp.S.One
        if not (size := self.at_start(compartment.getId())) > 0:
            raise Undefined(f"the compartment {compartment.getId()} has the size {size}")
        if s.isSetSpatialSizeUnits():
            return size * self.units.size_ratio(compartment, s.getSpatialSizeUnits())
        return size

    def _size_in_math(self, s: Any) -> sp.Expr:
        """In a formula, a species stands for its amount over this."""
        if s.getHasOnlySubstanceUnits():
            return sp.S.One
        if (size := self._size(s)) != 1 and not s.isSetHasOnlySubstanceUnits():
            raise Undefined(f"{s.getId()} lacks the attribute hasOnlySubstanceUnits")
        return size


def references(model: Any) -> dict[str, Any]:
    """Reactants and products, by their own ids. libSBML's look-up goes by species as well."""
    reactions = model.getListOfReactions()
    sides = (x for r in reactions for x in (r.getListOfReactants(), r.getListOfProducts()))
    return {x.getId(): x for side in sides for x in side if x.getId()}


def inside(law: Any, meaning: Meaning) -> Meaning:
    """A kinetic law's own parameters hide the model's ids."""

    def local(id: Any) -> sp.Expr:
        if id is TIME or (parameter := law.getParameter(id)) is None:
            return meaning(id)
        if not parameter.isSetValue():
            raise Undefined(f"{id} has no value")
        return exact(parameter.getValue())

    return local


def _needs_no_size(compartment: Any) -> bool:
    return bool(compartment.getLevel() == 2 or compartment.getSpatialDimensionsAsDouble() == 0)


def _remembered(meaning: Meaning) -> Meaning:
    """Work out each id once, and notice a circle or a chain of definitions that explodes."""
    known: dict[Any, sp.Expr] = {}
    pending = set()

    def value(id: Any) -> sp.Expr:
        if id not in known:
            if id in pending:
                raise Undefined(f"{id} is defined in terms of itself")
            pending.add(id)
            try:
                x = meaning(id)
            finally:
                pending.remove(id)
            if max(size_bounds(x)) > MAX_NODES:
                raise Unsupported(f"{id} expands past the limit of {MAX_NODES:,} terms")
            is_long = x.is_Rational and max(abs(x.p), x.q).bit_length() > 2000
            known[id] = exact(float(x)) if is_long else x
        return known[id]

    return value
