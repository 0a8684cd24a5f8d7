"""What the ids in an SBML model stand for during a run."""

from collections.abc import Callable, Collection
from contextlib import suppress

from crn_adm.formats.renaming import unused
from crn_adm.formats.sbml.mathml import Unsupported
from crn_adm.formats.sbml.values import Moment, Values
from crn_adm.network.formulas import ONE, TIME, Formula, name, substitute


class During(Moment):
    """A run's time is in `seconds` of the file's unit, and a species stands for its name over its
    `scale`, unless it is `fixed` at its starting value.
    """

    def __init__(
        self,
        values: Values,
        seconds: float,
        scale: Callable[["During", str], Formula],
        fixed: Collection[str] = (),
    ) -> None:
        super().__init__(values)
        self.seconds, self._scale, self.fixed = seconds, scale, fixed
        for id in values.rules:  # in the file's order, so that a long chain is never followed whole
            with suppress(Unsupported):
                self.value(id)

    def scale(self, id: str) -> Formula:
        return self._scale(self, id) if id in self.values.species else ONE

    def _stored(self, id: str) -> Formula:
        values = self.values
        if id == TIME.id:
            return TIME / self.seconds
        if id in values.species and id not in self.fixed:
            return name(id) / self.scale(id)
        start = values.start.value(id)
        if id in values.parameters or values.is_variable(id):
            return name(id)
        return substitute(start, {x: self._first(x) for x in start.names if values.is_variable(x)})

    def _first(self, id: str) -> Formula:
        """A parameter that keeps the starting value of one that changes."""
        first = unused(f"{id}_at_start", self.values.taken)
        self.values.parameters[first] = None
        return self.values.define(first, name(id))
