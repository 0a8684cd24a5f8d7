"""One SBML reaction as one-way reactions: mass action where it is that, or else with a law."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from crn_adm.errors import warn
from crn_adm.formats.renaming import unused
from crn_adm.formats.sbml import amounts, directions, laws
from crn_adm.formats.sbml.during import During
from crn_adm.formats.sbml.mathml import Undefined, Unsupported
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.units import Units
from crn_adm.network import Rate, Reaction, reaction
from crn_adm.network.formulas import ONE, TIME, ZERO, Formula, evaluate
from crn_adm.network.formulas.tree import check_limits

USE_ODE = "For the rate equations, use `crn-adm trace --engine ode`"

_DOUBTS = {
    "as_power": "a law for large numbers, such as k*A^2, is read as k*A*(A-1), which counts "
    "distinct molecules.",
    "unclear": "the law's positive terms are read as one direction, and its negative terms as the "
    "other. The noise depends on that split; to choose it, write two one-way reactions.",
}


def within_limits(formula: Formula) -> Formula:
    try:
        return check_limits(formula)
    except ValueError as error:
        raise Unsupported(str(error), f"Simplify it. {USE_ODE}.") from None


class Kinetics:
    """While `counting`, a held species is a count. While `folding`, it is part of a constant."""

    def __init__(self, file: SbmlFile, units: Units, counting: During, folding: During) -> None:
        self.file, self.units, self.counting, self.folding = file, units, counting, folding
        self.values = values = counting.values
        self.changing = {TIME.id, *values.species, *values.set_by_events}
        self.structural: set[str] = set()  # see `laws.Law`
        self.doubts: dict[str, list[str]] = defaultdict(list)

    def is_constant(self, formula: Formula) -> bool:
        return self.changing.isdisjoint(formula.names)

    def warn_of_doubts(self) -> None:
        warn(
            f"{self.file.path}: reaction {ids[0]}{f' and {len(ids) - 1} more' * (len(ids) > 1)}: "
            + _DOUBTS[doubt]
            for doubt, ids in self.doubts.items()
        )

    def reactions(
        self, id: str, taken: set[str], as_written: bool
    ) -> list[tuple[Reaction, Formula]]:
        """Each with the formula of its constant. The ids that they get are added to `taken`."""
        with self.file.reading(self.values.reactions[id], f"reaction {id}"):
            equation = self._equation(id)
            law = self._law(id, equation, self.counting)
            if not as_written and (found := self._mass_action(id, law, equation)):
                self.structural |= found.structural
                for doubt in (x for x in _DOUBTS if getattr(found, x)):
                    self.doubts[doubt].append(id)
                return list(self._one_for_each_term(id, equation, found, taken))
            made = []
            for forward, rate in zip((True, False), self._split(id, law, equation), strict=True):
                if forward or rate is not ZERO:
                    own = id if forward else unused(f"{id}__reverse", taken)
                    left, right = (tuple(equation.taken(x).items()) for x in (forward, not forward))
                    factor = Rate(unused(f"k_{own}", self.values.taken), 1.0)
                    made.append((Reaction(own, left, right, factor, law=rate), ONE))
            return made

    def _equation(self, id: str) -> laws.Equation:
        values, left, right = self.values, Counter[str](), Counter[str]()
        for sign, reference in values.sides(id):
            if (species := reference.getSpecies()) not in values.species:
                raise Undefined(f"{species} is not a species")
            if not values.is_held(species) and (n := self._stoichiometry(reference)):
                (right if sign * n > 0 else left)[species] += abs(n)
        for species in (left - right) + (right - left):
            values.check_changeable(species)
        r = values.reactions[id]
        return laws.Equation(left, right, r.getReversible() or not r.isSetReversible())

    def _stoichiometry(self, reference: Any) -> int:
        formula = self.folding.stoichiometry(reference)
        if formula is ONE:
            return 1
        what = f"the stoichiometry of {reference.getSpecies()}"
        if not self.is_constant(formula):
            raise Unsupported(f"{what} would change during the run", f"{USE_ODE}.")
        if not (abs(n := self.values.number(formula)) <= 1e9 and amounts.is_count(abs(n))):
            raise Unsupported(f"{what} is {n:g}, not a whole number", f"{USE_ODE}.")
        self.structural |= formula.names
        return round(n)

    def _law(self, id: str, equation: laws.Equation, run: During) -> Formula:
        """In firings a second."""
        model, units, species = self.values.model, self.units, self.values.species
        flux, extent = run.flux(id), model.getExtentUnits()
        sides = (*equation.reactants, *equation.products)
        own = {units.counted(species[x].getSubstanceUnits()) for x in sides}
        is_declared = extent or model.getSubstanceUnits() or model.getLevel() == 2
        if len(own) == 1 and not is_declared:
            return flux * (own.pop() / run.seconds)
        is_converted = self.values.reactions[id].getKineticLaw().isSetSubstanceUnits()
        if own - {units.counted(extent)} and not is_converted:
            raise Unsupported(
                "its species are not all in the unit of the reaction's extent",
                f"Correct it, or add --amounts molecules. {USE_ODE}.",
            )
        return flux * (units.counted(extent) / run.seconds)

    def _mass_action(self, id: str, law: Formula, equation: laws.Equation) -> laws.Law | None:
        """A held species stays a catalyst where that gives the same reactions, one for one."""

        def recognised(law: Formula) -> laws.Law | None:
            arguments = self.values.species, self.is_constant, self._value
            with suppress(Unsupported):
                return laws.mass_action(within_limits(law), equation, *arguments)
            return None

        found, foldable = recognised(law), self.folding.fixed
        if law.names.isdisjoint(foldable):
            return found
        if found:
            others = {tuple(x for x in orders if x[0] not in foldable) for _, orders in found.terms}
            if len(others) == len(found.terms):
                return found
        return recognised(self._law(id, equation, self.folding))

    def _value(self, constant: Formula, settings: Mapping[str, float]) -> float:
        values = self.values
        return values.with_settings(constant, settings) if settings else values.number(constant)

    def _one_for_each_term(
        self, id: str, equation: laws.Equation, law: laws.Law, taken: set[str]
    ) -> Iterator[tuple[Reaction, Formula]]:
        """A species in a term beyond those that are used up is a catalyst."""
        terms = law.terms or {(True, tuple(equation.reactants.items())): ZERO}
        for forward, stem in [(True, id), (False, f"{id}__reverse")]:
            used, made = equation.taken(forward), equation.taken(not forward)
            ways = sorted(orders for way, orders in terms if way == forward)
            for n, orders in enumerate(ways, 1):
                own, needed = stem if n == 1 else f"{stem}__{n}", Counter(dict(orders))
                own, constant = own if own == id else unused(own, taken), terms[forward, orders]
                # To 15 digits, which drops the rounding that units and volumes have left in it.
                rate = Rate(f"k_{own}", abs(float(f"{self.values.number(constant):.15g}")))
                reactants = {x: needed[x] for x in used + needed}
                yield reaction(own, reactants, made + needed - used, rate), constant

    def _split(self, id: str, law: Formula, equation: laws.Equation) -> tuple[Formula, Formula]:
        if not equation.reversible:
            return within_limits(law), ZERO
        values = self.values

        def in_some_state(rate: Formula) -> float:
            state = {x: 20.0 + len(x) % 7 for x in rate.names} | values.numbers(rate.names)
            return float(evaluate(rate, state))

        def is_parameter(part: Formula) -> bool:
            return self.is_constant(part) or part.id in values.parameters

        parts = directions.split(within_limits(law), is_parameter, values.number)
        if parts and parts[1] is ZERO:
            return law, ZERO
        left, right, _ = equation
        if parts and all(
            directions.stops_without(rate, x, in_some_state)
            for rate, used in zip(parts, (left - right, right - left), strict=True)
            for x in used
        ):
            if not (left and right):
                self.doubts["unclear"].append(id)
            return within_limits(parts[0]), within_limits(parts[1])
        raise Unsupported(
            "it is reversible, and its law cannot be split into two directions "
            f"(kinetic law: {self.file.law_text(values.reactions[id])})",
            'Write two one-way reactions or, if it only runs forward, set reversible="false", '
            f"which is => in Antimony. {USE_ODE}.",
        )
