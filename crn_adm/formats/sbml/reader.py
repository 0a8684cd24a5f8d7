"""Mass-action SBML, Level 2 or 3, as a network in molecules and seconds.

Whatever would change the dynamics and is not mass action is refused by name, never ignored.
"""

import logging
import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from xml.parsers import expat

import libsbml
import sympy as sp

from crn_adm.errors import InputError
from crn_adm.files import read_text
from crn_adm.formats.sbml import laws
from crn_adm.formats.sbml.laws import Unsupported, exact
from crn_adm.formats.sbml.writer import NAMESPACE
from crn_adm.network import AVOGADRO, MAX_COUNT, Network, Rate, Reaction, Species, reaction

MAX_FILE_BYTES = 50_000_000
MAX_NESTING = 200

_log = logging.getLogger(__name__)
_SUBSTANCE = {"item": 1.0, "dimensionless": 1.0, "mole": AVOGADRO, "avogadro": AVOGADRO}
_HARMLESS_PACKAGES = {"layout", "render", "groups", "l3v2extendedmath"}
# Complaints about what libSBML can read regardless: annotations, notes and drawing.
_HARMLESS_ERRORS = {*range(10401, 10405), *range(10801, 10806)}


class SbmlFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        text = re.sub(
            r"\A(\s*)<\?xml.*?\?>", r"\1", read_text(path, MAX_FILE_BYTES), flags=re.DOTALL
        )
        self.record = self._checked_record(text)
        self.document = libsbml.readSBMLFromString(f'<?xml version="1.0" encoding="UTF-8"?>{text}')
        self.model = self.document.getModel()
        self._refuse_what_cannot_run()

    def error(self, element: Any, message: str) -> InputError:
        return InputError(f"{self.path}:{max(element.getLine(), 1)}: {message}")

    def _checked_record(self, text: str) -> str:
        """Vet the XML before libSBML sees it, and pick out this program's own annotation."""
        parser = expat.ParserCreate(namespace_separator=" ")
        open_tags: list[str] = []
        record: list[str] = []

        def refuse(problem: str) -> None:
            raise InputError(
                f"{self.path}:{parser.CurrentLineNumber}: {problem}. Export it again as SBML."
            )

        def start(tag: str, _: object) -> None:
            open_tags.append(tag)
            if len(open_tags) > MAX_NESTING:
                refuse(f"nested past the limit of {MAX_NESTING} levels")
            if not open_tags[0].endswith(" sbml"):
                refuse("this XML file is not SBML")

        parser.StartElementHandler = start
        parser.EndElementHandler = lambda _: open_tags.pop()
        parser.EntityDeclHandler = lambda *_: refuse("XML entities are not allowed")
        parser.CharacterDataHandler = lambda data: record.append(
            data if open_tags[-1] == f"{NAMESPACE} record" else ""
        )
        try:
            parser.Parse(text, True)
        except expat.ExpatError as error:
            refuse(f"not well-formed XML ({expat.ErrorString(error.code)})")
        return "".join(record).strip()

    def _refuse_what_cannot_run(self) -> None:
        document, model = self.document, self.model
        for fault in map(document.getError, range(document.getNumErrors())):
            harmless = (
                fault.getErrorId() in _HARMLESS_ERRORS or fault.getPackage() in _HARMLESS_PACKAGES
            )
            if (fault.isError() or fault.isFatal()) and not harmless:
                raise self.error(fault, f"not valid SBML ({fault.getShortMessage()}). Correct it.")
        if document.getLevel() < 2:
            raise self.error(document, "this is SBML Level 1. Save it as Level 2 or 3.")
        if model is None or not (model.getNumReactions() and model.getNumSpecies()):
            raise self.error(
                document, "the file holds no reactions, so there is nothing to simulate."
            )
        for plugin in map(document.getPlugin, range(document.getNumPlugins())):
            if (package := plugin.getPackageName()) not in _HARMLESS_PACKAGES:
                raise self.error(
                    document, f"the SBML package {package} is not supported. Save it as core SBML."
                )
        species, reactions = model.getListOfSpecies(), model.getListOfReactions()
        references = [
            x for r in reactions for x in (*r.getListOfReactants(), *r.getListOfProducts())
        ]
        unsupported = [
            *((x, f"event {x.getId()}") for x in model.getListOfEvents()),
            *(
                (x, f"{x.getElementName().replace('Rule', ' rule')} {x.getVariable()}")
                for x in model.getListOfRules()
            ),
            *((x, "constraint") for x in model.getListOfConstraints()),
            *(
                (x, f"fast reaction {x.getId()}")
                for x in reactions
                if x.isSetFast() and x.getFast()
            ),
            *(
                (x, f"conversion factor of {x.getId()}")
                for x in (model, *species)
                if x.isSetConversionFactor()
            ),
            *(
                (x, f"stoichiometryMath of {x.getSpecies()}")
                for x in references
                if x.isSetStoichiometryMath()
            ),
        ]
        for element, what in unsupported:
            message = (
                f"the {what.strip()} is not supported. Only mass-action reactions are; remove it."
            )
            raise self.error(element, message)

    def network(self) -> Network:
        values = Values(self)
        try:
            return Network(
                self.model.getName() or self.model.getId() or self.path.stem,
                tuple(map(values.species, self.model.getListOfSpecies())),
                tuple(x for r in self.model.getListOfReactions() for x in values.reactions(r)),
                tuple((c.getId(), values.litres(c)) for c in self.model.getListOfCompartments()),
            )
        except InputError:
            raise
        except ValueError as error:
            raise self.error(self.model, f"{error}. Correct it.") from None


class Values:
    """What the file's names mean at time zero, with some parameters set from outside."""

    def __init__(self, file: SbmlFile, settings: Mapping[str, float] | None = None) -> None:
        self.file, self.model = file, file.model
        self.known = {id: exact(value) for id, value in (settings or {}).items()}
        self.seconds = self._scale(self.model, self.model.getTimeUnits(), "time", {"second": 1.0})

    def value(self, id: str) -> sp.Expr:
        if id not in self.known:
            if assignment := self.model.getInitialAssignment(id):
                self.known[id] = laws.to_sympy(assignment.getMath(), self.model, self.value)
            else:
                self.known[id] = self._stated_value(id)
        return self.known[id]

    def _stated_value(self, id: str) -> sp.Expr:
        if (s := self.model.getSpecies(id)) and s.isSetInitialAmount():
            return exact(s.getInitialAmount()) / self._size_in_math(s)
        if s and s.isSetInitialConcentration():
            return (
                exact(s.getInitialConcentration())
                * self.value(s.getCompartment())
                / self._size_in_math(s)
            )
        if (p := self.model.getParameter(id)) and p.isSetValue():
            return exact(p.getValue())
        if (c := self.model.getCompartment(id)) and (c.isSetSize() or c.getLevel() == 2):
            return exact(c.getSize() if c.isSetSize() else 1)
        if (reference := self.model.getSpeciesReference(id)) and reference.isSetStoichiometry():
            return exact(reference.getStoichiometry())
        raise Unsupported(f"{id} has no value")

    def _size_in_math(self, species: Any) -> sp.Expr:
        """In a formula, a species stands for its amount over this."""
        compartment = self.model.getCompartment(species.getCompartment())
        if species.getHasOnlySubstanceUnits() or (
            compartment and compartment.getSpatialDimensionsAsDouble() == 0
        ):
            return sp.S.One
        return self.value(species.getCompartment())

    def _scale(
        self, element: Any, units: str, level2_name: str, kinds: Mapping[str, float]
    ) -> float:
        """One of these units in molecules or seconds. Undeclared units are taken to be those."""
        units = units or (level2_name if self.model.getLevel() == 2 else "")
        definition = self.model.getUnitDefinition(units) if units else None
        if definition is None:
            built_in = {"": 1.0, "substance": AVOGADRO, "time": 1.0, **kinds}
            if units in built_in:
                return built_in[units]
        elif definition.getNumUnits() == 1:
            unit = definition.getUnit(0)
            kind = libsbml.UnitKind_toString(unit.getKind())
            if kind in kinds and unit.getExponentAsDouble() in (0, 1):
                return float(kinds[kind] * unit.getMultiplier() * 10.0 ** unit.getScale())
        raise self.file.error(
            element, f"the unit {units} is not supported. Use {' or '.join(kinds)}."
        )

    def _molecules_per_unit(self, species: Any) -> float:
        units = species.getSubstanceUnits() or self.model.getSubstanceUnits()
        return self._scale(species, units, "substance", _SUBSTANCE)

    def litres(self, compartment: Any) -> float:
        """Only for display: rates are already per molecule."""
        return float(compartment.getSize()) if compartment.isSetSize() else 1.0

    def species(self, s: Any) -> Species:
        id, per_unit = s.getId(), self._molecules_per_unit(s)
        try:
            count = float(self.value(id) * self._size_in_math(s)) * per_unit
        except (Unsupported, TypeError) as reason:
            raise self.file.error(
                s, f"{id} has no usable start ({reason}). Give it an amount."
            ) from None
        is_whole = (
            math.isclose(count, round(count), rel_tol=1e-9) if math.isfinite(count) else False
        )
        counted = (
            per_unit == 1 and s.isSetInitialAmount() and not self.model.getInitialAssignment(id)
        )
        if not 0 <= count <= MAX_COUNT or (not is_whole and (counted or count < 0.5)):
            raise self.file.error(
                s,
                f"{id} starts at {count:.8g} molecules. Give a whole number from 0 to "
                f"{MAX_COUNT:.0e}, and check that the substance unit is the one you meant.",
            )
        if not is_whole and count < 1e4:
            _log.warning(
                "%s: %s is rounded from %.6g to %d molecules.",
                self.file.path,
                id,
                count,
                round(count),
            )
        held = s.getBoundaryCondition() or s.getConstant()
        return Species(id, round(count), s.getName(), held=held, compartment=s.getCompartment())

    def reactions(self, r: Any) -> Iterator[Reaction]:
        """One reaction, or one for each direction."""
        try:
            sides = [self._side(r.getListOfReactants()), self._side(r.getListOfProducts())]
            law = self._propensity(r.getKineticLaw())
            parts = laws.directions(law) if r.getReversible() else [law]
            if len(parts) == 2:
                yield self._one_way(r.getId(), parts[0], *sides)
                yield self._one_way(f"{r.getId()}__reverse", -parts[1], *reversed(sides))
            elif r.getReversible() and law.subs(dict.fromkeys(law.free_symbols, 10**6)) < 0:
                yield self._one_way(f"{r.getId()}__reverse", -law, *reversed(sides))
            else:
                yield self._one_way(r.getId(), law, *sides)
        except Unsupported as reason:
            formula = r.getKineticLaw() and r.getKineticLaw().getMath()
            shown = libsbml.formulaToL3String(formula)[:200] if formula else "none"
            raise self.file.error(
                r,
                f"reaction {r.getId()} is not mass action: {reason} (kinetic law: {shown}). Write "
                "its law as k*A, k*A*B or k*A*(A-1).",
            ) from None

    def _side(self, references: Any) -> Counter[str]:
        """Held species are left out: a reaction does not change them."""
        side: Counter[str] = Counter()
        for reference in references:
            id, species = reference.getId(), self.model.getSpecies(reference.getSpecies())
            assigned = id and self.model.getInitialAssignment(id)
            n = float(self.value(id)) if assigned else reference.getStoichiometry()
            if species is None:
                raise Unsupported(f"{reference.getSpecies()} is not a species")
            if not (0 <= n <= 1e9 and n == round(n)):
                raise Unsupported(
                    f"the stoichiometry of {species.getId()} is {n}, not a whole number"
                )
            if self._molecules_per_unit(species) != self._molecules_per_extent():
                raise Unsupported(f"{species.getId()} is not in the unit of the reaction's extent")
            if n and not (species.getBoundaryCondition() or species.getConstant()):
                side[species.getId()] += round(n)
        return side

    def _molecules_per_extent(self) -> float:
        units = self.model.getExtentUnits() or self.model.getSubstanceUnits()
        if not units and self.model.getLevel() == 3:
            return self._molecules_per_unit(self.model.getSpecies(0))
        return self._scale(self.model, units, "substance", _SUBSTANCE)

    def _propensity(self, law: Any) -> sp.Expr:
        """Firings per second, as a polynomial in counts of molecules."""

        def meaning(id: str) -> sp.Expr:
            if local := law.getParameter(id):
                return exact(local.getValue() if local.isSetValue() else math.nan)
            if s := self.model.getSpecies(id):
                return sp.Symbol(id) / exact(self._molecules_per_unit(s)) / self._size_in_math(s)
            return self.value(id)

        rate = laws.to_sympy(law and law.getMath(), self.model, meaning)
        return laws.polynomial(rate * exact(self._molecules_per_extent() / self.seconds))

    def _one_way(
        self, id: str, law: sp.Expr, reactants: Counter[str], products: Counter[str]
    ) -> Reaction:
        constant, orders, as_power = laws.mass_action(law, reactants)
        if as_power:
            _log.warning(
                "%s: reaction %s has a law for large numbers, such as k*A^2. It is read as "
                "k*A*(A-1), which counts distinct molecules.",
                self.file.path,
                id,
            )
        catalysts = Counter({s: n for s, n in sorted(orders.items()) if s not in reactants})
        return reaction(id, reactants + catalysts, products + catalysts, Rate(f"k_{id}", constant))
