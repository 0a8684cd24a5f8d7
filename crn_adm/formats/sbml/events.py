"""An SBML model's events, in the time and the amounts of a run."""

from collections.abc import Callable, Collection, Iterator
from typing import Any

from crn_adm.formats.renaming import unused
from crn_adm.formats.sbml.during import During
from crn_adm.formats.sbml.mathml import Undefined
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.network import Event
from crn_adm.network.formulas import Formula


def read_events(
    file: SbmlFile,
    run: During,
    stored: Callable[[str, Formula], Formula],
    leaving_out: Collection[str] = (),
) -> Iterator[Event]:
    """`stored` takes an id and its new value in the file's terms to the value that the run keeps.

    An event that sets anything in `leaving_out` is passed over.
    """
    taken = set(run.values.taken)
    for n, element in enumerate(file.model.getListOfEvents(), 1):
        changes = [x for x in element.getListOfEventAssignments() if x.isSetMath()]
        trigger = _if_given(element.getTrigger())
        if not trigger or any(x.getVariable() in leaving_out for x in changes):
            continue
        id = unused(element.getId() or f"event{n}", taken)
        with file.reading(element, f"event {id}"):
            for x in changes:
                if (target := x.getVariable()) in run.values.rules:
                    raise Undefined(f"it sets {target}, which an assignment rule defines")
                run.value(target)  # which must be defined
            delay, priority = _if_given(element.getDelay()), _if_given(element.getPriority())
            is_level_2 = element.getLevel() == 2  # whose getters give that level's defaults
            stated = [trigger.isSetPersistent(), trigger.isSetInitialValue()]
            if not is_level_2 and not all([*stated, element.isSetUseValuesFromTriggerTime()]):
                raise Undefined("it lacks persistent, initialValue or useValuesFromTriggerTime")
            assignments = {x.getVariable(): run.formula(x) for x in changes}
            if len(assignments) < len(changes):
                raise Undefined("it sets something twice")
            yield Event(
                id,
                run.formula(trigger),
                tuple((target, stored(target, x)) for target, x in assignments.items()),
                delay and run.formula(delay) * run.seconds,
                priority and run.formula(priority),
                is_level_2 or trigger.getPersistent(),
                not (is_level_2 or trigger.getInitialValue()),
                element.getUseValuesFromTriggerTime(),
            )


def _if_given(element: Any) -> Any:
    """Level 3 Version 2 lets an element have no formula, and then it does nothing."""
    return element if element is not None and element.isSetMath() else None
