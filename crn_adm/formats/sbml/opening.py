"""An SBML file that has been opened, and found to hold nothing that cannot be simulated."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import libsbml

from crn_adm.errors import InputError, warn
from crn_adm.formats.containers import unpack
from crn_adm.formats.sbml.markup import core_of
from crn_adm.formats.sbml.mathml import Unsupported
from crn_adm.formats.sbml.values import Values, references
from crn_adm.network import notation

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
    def name(self) -> str:
        return str(self.model.getName() or self.model.getId() or self.path.stem)

    @property
    def is_antimony(self) -> bool:
        return not self._contents.has_lines

    @property
    def is_stream(self) -> bool:
        """Whether it is one of our exports of a cell that streams."""
        return self.model.getParameter("read_time") is not None and bool(
            self.model.getParameter("symbol_period") and (self.record or self.model.getNumEvents())
        )

    def error(self, element: Any, message: str) -> InputError:
        line = f":{max(element.getLine(), 1)}" if self._contents.has_lines else ""
        return InputError(f"{self._contents.source}{line}: {message}")

    def law_text(self, reaction: Any) -> str:
        return str(libsbml.formulaToL3String(reaction.getKineticLaw().getMath())[:200])

    def set_parameters(self, settings: Mapping[str, float]) -> None:
        """Give some another value, as if the file had been edited."""
        if not settings:
            return
        values = Values(self.model)
        for id, value in settings.items():
            place = f"{self.path}: --set parameters.{id}"
            if id not in values.parameters:
                listed = list(values.parameters)
                guess = (
                    notation.nearest(id, listed) or f"It has: {', '.join(listed[:20]) or 'none'}."
                )
                raise InputError(f"{place}: the file has no such parameter. {guess}".strip())
            if id in values.rules:
                raise InputError(f"{place}: a rule defines it. Set what that rule uses instead.")
            values.parameters[id].setValue(value)
            if id in values.assigned:
                self.model.removeInitialAssignment(id)

    @contextmanager
    def reading(self, element: Any, what: str, remedy: str = "Correct it.") -> Iterator[None]:
        """Give a fault in this element its place."""
        try:
            yield
        except Unsupported as reason:
            raise self.error(element, f"{what}: {reason}. {reason.remedy or remedy}") from None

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
        if model is None:
            raise self.error(document, "the file holds no model, so there is nothing to simulate.")
        named = (*model.getListOfSpecies(), *model.getListOfParameters())
        named += (*model.getListOfCompartments(), *model.getListOfFunctionDefinitions())
        assigned = [x.getSymbol() for x in model.getListOfInitialAssignments()]
        assigned += [x.getVariable() for x in model.getListOfRules() if x.isAssignment()]
        ruled = [x.getVariable() for x in model.getListOfRules() if not x.isAlgebraic()]
        undefined = {*assigned, *ruled}.difference(x.getId() for x in named)
        for id in undefined.difference(references(model) if undefined else ()):
            raise self.error(model, f"{id!r} is assigned a value, but is not defined. Define it.")
        for ids in ([x.getId() for x in named], assigned, ruled):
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
        for x in model.getListOfRules():
            if x.isAlgebraic() and x.isSetMath():
                raise self.error(
                    x,
                    "the algebraic rule is not supported. Solve it, and write an assignment rule.",
                )
        for x in model.getListOfReactions():
            if x.isSetFast() and x.getFast():
                raise self.error(
                    x,
                    f"the fast reaction {x.getId()} is not supported. Give it a large rate, and "
                    'set fast="false".',
                )
        if model.getNumConstraints():
            warn([f"{self.path}: its constraints change nothing in a run, and are not checked."])
