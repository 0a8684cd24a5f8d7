"""Mass-action SBML as a network in molecules and seconds.

Whatever would change the dynamics and is not mass action is refused by name, never ignored.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import libsbml
import numpy as np
import sympy as sp

from crn_adm.errors import warn
from crn_adm.formats.renaming import unused
from crn_adm.formats.sbml import amounts, formulas, laws
from crn_adm.formats.sbml.formulas import TIME, Meaning, Undefined, Unsupported
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.values import Values, inside
from crn_adm.network import MAX_COUNT, Network, Rate, Reaction, Species, reaction

ReadOut = Callable[[Mapping[str, np.ndarray], np.ndarray], np.ndarray]
"""A quantity to record, from each species' counts and the times."""


class Reader:
    """`as_molecules` takes the file's amounts for molecules, whatever its units. `litres` keeps its
    concentrations in another volume.

    A held species' level may be folded into a rate constant, unless it is one of the `inputs`,
    which the caller means to set.
    """

    def __init__(
        self,
        file: SbmlFile,
        *,
        as_molecules: bool = False,
        litres: float | None = None,
        inputs: Collection[str] = (),
    ) -> None:
        scale = None if as_molecules else 1 if litres is None else amounts.scale_to(file, litres)
        self.file, self.model, self.values = file, file.model, Values(file.model, scale)
        self.levels = amounts.levels(file, self.values)
        self.held = {
            id
            for id, s in self.values.species.items()
            if s.getBoundaryCondition() or s.getConstant()
        }
        foldable = self.held.difference(inputs)
        counts = {id: x for id, x in self.levels.items() if id not in foldable}
        amounts.check_counts(file, self.values, counts, rescaled=as_molecules or litres is not None)
        self.uncounted = [
            x for x in self.levels if x in foldable and not amounts.is_count(self.levels[x])
        ]
        self.foldable, self.counting = foldable, self.values.during(self.uncounted)
        self.folding = self.values.during(foldable)
        for c in self.model.getListOfCompartments():
            if c.getId() in self.values.rules:
                with file.reading(c, f"the assignment rule {c.getId()} is not supported"):
                    self._constant(self.folding(c.getId()), "the compartment's size")

    def network(self) -> Network:
        doubts: dict[str, list[str]] = {"as_power": [], "unclear": []}
        reactions = []
        taken = {*self.levels, *(r.getId() for r in self.model.getListOfReactions())}
        for number, r in enumerate(self.model.getListOfReactions(), 1):
            id = r.getId() or unused(f"reaction__{number}", taken)
            equation = self._equation(r, id)
            law = self._law(r, id, equation)
            for doubt, ids in doubts.items():
                ids += [id] * getattr(law, doubt)
            reactions.append((id, equation, law))
        known = amounts.volumes(self.values)
        ids = [c.getId() for c in self.model.getListOfCompartments()]
        # Only for display. What is no volume, such as a membrane, is shown in the largest.
        sizes = {id: known.get(id, max(known.values(), default=1.0)) for id in ids or ["cell"]}
        try:
            network = Network(
                self.model.getName() or self.model.getId() or self.file.path.stem,
                tuple(self._species(sizes)),
                tuple(x for parts in reactions for x in _reactions(*parts, taken)),
                tuple((id, x * (self.values.scale or 1)) for id, x in sizes.items()),
            )
        except ValueError as error:
            raise self.file.error(self.model, f"{error}. Correct it.") from None
        warn(
            f"{self.file.path}: reaction {ids[0]}{f' and {len(ids) - 1} more' * (len(ids) > 1)}: "
            + _DOUBTS[doubt]
            for doubt, ids in doubts.items()
            if ids
        )
        return network

    def read_outs(self) -> dict[str, ReadOut]:
        """What the assignment rules define, and the held levels that are not whole numbers."""
        found: dict[str, ReadOut] = {}
        for id in [*self.uncounted, *self.values.rules]:
            try:
                is_species = id in self.values.species
                x = self.values.molecules(id, self.counting) if is_species else self.counting(id)
                found[id] = partial(_read_out, x)
            except Unsupported as reason:
                warn([f"{self.file.path}: the read-out {id} is not recorded: {reason}."])
        return found

    def number(self, id: str) -> float:
        """A parameter, in its own unit."""
        with self.file.reading(self.values.parameters[id], f"{id} is not a number"):
            return float(self._constant(self.folding(id), "it"))

    def seconds(self, id: str) -> float:
        """A parameter that is a duration, in its own unit or else in the model's."""
        parameter = self.values.parameters[id]
        with self.file.reading(parameter, f"{id} is not a duration"):
            return float(self.number(id) * self.values.units.seconds(parameter.getUnits()))

    def start(self, id: str, settings: Mapping[str, float]) -> int:
        """A species' starting count, when some parameters have other values."""
        values = Values(self.model, self.values.scale, settings)
        with self.file.reading(values.species[id], f"{id} has no usable start"):
            if (count := float(values.molecules(id))) < 0:
                raise Unsupported("it is negative")
        amounts.check_counts(self.file, values, {id: count}, rescaled=False)
        return round(count)

    def _species(self, sizes: Mapping[str, float]) -> Iterator[Species]:
        for id, level in self.levels.items():
            s, count = self.values.species[id], round(min(level, MAX_COUNT))
            home = s.getCompartment() if s.getCompartment() in sizes else next(iter(sizes))
            yield Species(id, count, s.getName(), held=id in self.held, compartment=home)

    def _constant(self, x: sp.Expr, what: str) -> sp.Expr:
        if not x.is_Number:
            raise Unsupported(f"{what} would change during the run")
        return x

    def _equation(self, r: Any, id: str) -> laws.Equation:
        sides = Counter[str](), Counter[str]()
        with self.file.reading(r, f"reaction {id}"):
            for side, listed in zip(
                sides, (r.getListOfReactants(), r.getListOfProducts()), strict=True
            ):
                for reference in listed:
                    if (species := reference.getSpecies()) not in self.values.species:
                        raise Undefined(f"{species} is not a species")
                    if species not in self.held and (n := self._stoichiometry(reference)):
                        side[species] += n
            left, right = sides
            for species in (left - right) + (right - left):
                if species in self.values.rules:
                    raise Unsupported(f"it changes {species}, which an assignment rule sets")
                if not self.values.species[species].isSetBoundaryCondition():
                    raise Undefined(f"{species} lacks the attribute boundaryCondition")
        return laws.Equation(left, right, r.getReversible() or not r.isSetReversible())

    def _stoichiometry(self, reference: Any) -> int:
        what = f"the stoichiometry of {reference.getSpecies()}"
        try:
            if reference.isSetStoichiometryMath():
                formula = reference.getStoichiometryMath().getMath()
                n = float(
                    self._constant(formulas.to_sympy(formula, self.model, self.folding), what)
                )
            elif self.values.is_assigned(reference.getId()):
                n = float(self._constant(self.folding(reference.getId()), what))
            elif reference.isSetStoichiometry() or reference.getLevel() == 2:
                n = reference.getStoichiometry() / reference.getDenominator()
            else:
                raise Unsupported(
                    f'{what} is missing, and Level 3 needs one, like stoichiometry="1"'
                )
        except (Undefined, ZeroDivisionError) as reason:
            raise Undefined(f"{what} has no value ({reason})") from None
        if not (n <= 1e9 and amounts.is_count(n)):
            raise Unsupported(f"{what} is {n:g}, not a whole number")
        return round(n)

    def _law(self, r: Any, id: str, equation: laws.Equation) -> laws.Law:
        if (law := r.getKineticLaw()) is None or not law.isSetMath():
            raise self.file.error(r, f"reaction {id} has no kinetic law. Give it one, like k*A*B.")
        with self.file.reading(r, f"reaction {id}"):
            per_second = self._firings(law, equation) / self.values.units.seconds(
                law.getTimeUnits()
            )

        def read(meaning: Meaning) -> laws.Law:
            summands = formulas.summands(law.getMath(), self.model, inside(law, meaning))
            return laws.mass_action([per_second * x for x in summands], equation)

        # A held species stays a catalyst where that gives the same reactions, one for one.
        with suppress(Unsupported):
            found = read(self.counting)
            others = {
                tuple(x for x in orders if x[0] not in self.foldable) for _, orders in found.terms
            }
            if len(others) == len(found.terms):
                return found
        try:
            return read(self.folding)
        except Unsupported as reason:
            formula = libsbml.formulaToL3String(law.getMath())[:200]
            raise self.file.error(r, _refusal(id, reason, formula)) from None

    def _firings(self, law: Any, equation: laws.Equation) -> sp.Expr:
        """In one unit of the law's extent."""
        values, extent = self.values, self.model.getExtentUnits()
        own = {values.per_unit(id) for id in equation.reactants + equation.products}
        is_declared = extent or self.model.getSubstanceUnits() or self.model.getLevel() == 2
        if len(own) == 1 and not is_declared:
            return own.pop()
        if law.isSetSubstanceUnits():  # Level 2 Version 1 converts it to each species' unit
            ratio = values.units.molecules(law.getSubstanceUnits()) / values.units.molecules()
            return ratio * values.in_molecules("")
        if own - {values.in_molecules(extent)}:
            raise Unsupported("its species are not all in the unit of the reaction's extent")
        return values.in_molecules(extent)


_DOUBTS = {
    "as_power": "a law for large numbers, such as k*A^2, is read as k*A*(A-1), which counts "
    "distinct molecules.",
    "unclear": "the law's positive terms are read as one direction, and its negative terms as the "
    "other. The noise depends on that split; to choose it, write two one-way reactions.",
}


def _refusal(id: str, reason: Unsupported, formula: str) -> str:
    law = f"(kinetic law: {formula})"
    if isinstance(reason, laws.OneWay):
        return (
            f"reaction {id} is marked as one-way, but its rate can be negative {law}. If it runs "
            'both ways, set reversible="true", or write -> in Antimony.'
        )
    if isinstance(reason, Undefined):
        return f"reaction {id}: {reason} {law}. Correct it."
    return (
        f"reaction {id} is not mass action: {reason} {law}. Only sums of terms like k*A, k*A*B and "
        "k*A*(A-1) can be simulated."
    )


def _reactions(
    id: str, equation: laws.Equation, law: laws.Law, taken: set[str]
) -> Iterator[Reaction]:
    """One for each term. A species in a term beyond those that are used up is a catalyst."""
    terms = law.terms or {(True, tuple(equation.reactants.items())): 0}
    for forward, stem in [(True, id), (False, f"{id}__reverse")]:
        used, made = equation.taken(forward), equation.taken(not forward)
        ways = sorted(
            (orders, constant) for (way, orders), constant in terms.items() if way == forward
        )
        for number, (orders, constant) in enumerate(ways, 1):
            name, needed = stem if number == 1 else f"{stem}__{number}", Counter(dict(orders))
            name = name if name == id else unused(name, taken)
            reactants = {x: needed[x] for x in used + needed}
            yield reaction(
                name, reactants, made + needed - used, Rate(f"k_{name}", float(constant))
            )


def _read_out(x: sp.Expr, counts: Mapping[str, np.ndarray], times: np.ndarray) -> np.ndarray:
    values = {s: times if s == TIME else counts[s.name].astype(float) for s in x.free_symbols}
    return np.asarray(formulas.evaluate(x, values))
