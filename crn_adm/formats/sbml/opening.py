"""An SBML file that has been opened, and found to hold nothing that cannot be simulated."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import libsbml

from crn_adm.errors import InputError
from crn_adm.formats.containers import unpack
from crn_adm.formats.sbml.formulas import Unsupported
from crn_adm.formats.sbml.markup import core_of
from crn_adm.formats.sbml.values import references

# Whether a missing attribute matters is decided where it would be used.
_MISSING = re.compile(
    r"attribute '\w+' is missing|is missing the .*attribute|missing.* attribute '"
)
_HARMLESS = {
    libsbml.EmptyListElement,
    libsbml.EmptyListInReaction,
    libsbml.EmptyListInKineticLaw,
    libsbml.EmptyListOfUnits,
    libsbml.IncorrectOrderInModel,
    libsbml.IncorrectOrderInReaction,
    libsbml.IncorrectOrderInKineticLaw,
}


class SbmlFile:
    """SBML of Level 2 or 3: by itself, in a COMBINE archive, or as Antimony."""

    def __init__(self, path: Path) -> None:
        self.path, self._contents = path, unpack(path)
        xml, record = core_of(self._contents.sbml, self._contents.source)
        self.record = record or self._contents.record
        self.document = libsbml.readSBMLFromString(xml)
        self.model = self.document.getModel()
        self._refuse_if_invalid()
        self._refuse_if_unsupported()

    @property
    def is_stream(self) -> bool:
        """Whether it is one of our exports of a cell that streams."""
        return self.model.getParameter("read_time") is not None and bool(
            self.model.getParameter("symbol_period") and (self.record or self.model.getNumEvents())
        )

    def error(self, element: Any, message: str) -> InputError:
        line = f":{max(element.getLine(), 1)}" if self._contents.has_lines else ""
        return InputError(f"{self._contents.source}{line}: {message}")

    @contextmanager
    def reading(self, element: Any, what: str, remedy: str = "Correct it.") -> Iterator[None]:
        """Give a fault in this element its place."""
        try:
            yield
        except Unsupported as reason:
            raise self.error(element, f"{what}: {reason}. {remedy}") from None

    def _refuse_if_invalid(self) -> None:
        document, model = self.document, self.model
        for fault in map(document.getError, range(document.getNumErrors())):
            detail = fault.getMessage().strip().splitlines()[-1].strip(" .")
            harmless = fault.getErrorId() in _HARMLESS or _MISSING.search(detail)
            if (fault.isError() or fault.isFatal()) and not harmless:
                detail = fault.getShortMessage() if detail.startswith("Reference") else detail
                raise self.error(fault, f"not valid SBML ({detail[:300]}). Correct it.")
        if document.getLevel() < 2:
            raise self.error(document, "this is SBML Level 1. Save it as Level 2 or 3.")
        if model is None or not (model.getNumReactions() and model.getNumSpecies()):
            raise self.error(
                document, "the file holds no reactions, so there is nothing to simulate."
            )
        named = (*model.getListOfSpecies(), *model.getListOfParameters())
        named += (*model.getListOfCompartments(), *model.getListOfFunctionDefinitions())
        assigned = [x.getSymbol() for x in model.getListOfInitialAssignments()]
        assigned += [x.getVariable() for x in model.getListOfRules() if x.isAssignment()]
        for id in set(assigned).difference((x.getId() for x in named), references(model)):
            raise self.error(model, f"{id!r} is assigned a value, but is not defined. Define it.")
        for ids in ([x.getId() for x in named], assigned):
            if repeated := [id for id, n in Counter(ids).items() if n > 1]:
                raise self.error(model, f"{repeated[0]} is defined twice. Remove one.")

    def _refuse_if_unsupported(self) -> None:
        model = self.model
        if self.is_stream and not self.record:
            raise self.error(
                model.getEvent(0),
                "this is an exported stream without the annotation crnadm:record, which holds its "
                "design. Export it again with this release, and keep the annotation.",
            )
        for x in model.getListOfEvents():
            if not self.is_stream:  # whose events are checked when its receiver is read
                self._refuse(x, f"event {x.getId()}")
        for x in model.getListOfRules():
            if not x.isAssignment():
                self._refuse(x, f"{x.getElementName().replace('Rule', ' rule')} {x.getVariable()}")
        for x in model.getListOfConstraints():
            self._refuse(x, "constraint")
        for x in model.getListOfReactions():
            if x.isSetFast() and x.getFast():
                self._refuse(x, f"fast reaction {x.getId()}")
        for x in (model, *model.getListOfSpecies()):
            if x.isSetConversionFactor():
                self._refuse(x, f"conversion factor of {x.getId()}")

    def _refuse(self, element: Any, what: str) -> None:
        message = f"the {what.strip()} is not supported. Only mass-action reactions are; remove it."
        raise self.error(element, message)
