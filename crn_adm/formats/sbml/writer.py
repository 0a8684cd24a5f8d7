"""SBML Level 3 Version 2, in the form that stochastic simulators read alike.

Amounts are items, every reaction is irreversible, and a mass-action law holds no compartment and no
literal. Other formulas are in molecules and seconds, and their parameters declare no units.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

import libsbml

from crn_adm.errors import InputError
from crn_adm.formats import renaming
from crn_adm.formats.sbml.markup import NAMESPACE
from crn_adm.formats.sbml.mathml import from_formula
from crn_adm.network import Event, Network, Reaction
from crn_adm.network.formulas import Formula

_SPECIES_TERMS = {"receptor": 297, "ligand": 247, "control": 247}  # protein complex, chemical
_MATERIAL_ENTITY = 240
_REACTION_TERMS = {"binding": 177, "report": 180, "comparator": 179, "bundle": 180}
_BIOCHEMICAL_REACTION = 176
_LAW_TERMS = {0: 140, 1: 141, 2: 143}  # discrete mass action, by order
_CONSTANT_TERM, _PARAMETER_TERM, _COMPARTMENT_TERM = 9, 2, 290


@dataclass(frozen=True)
class Setting:
    """A named value for a reader of the file to look up or edit."""

    id: str
    meaning: str
    value: float
    units: str


class Inputs(NamedTuple):
    """What a receiver is given from outside, from one time on."""

    time_s: float
    amounts: dict[str, str]  # each a formula of settings, whose numbers carry units


@dataclass(frozen=True)
class Extras:
    """What a file holds beside its network."""

    notes: Sequence[str] = ()  # paragraphs of plain text
    record: str = ""  # text for this program to read back
    settings: Sequence[Setting] = ()
    starts: Sequence[tuple[str, str]] = ()  # species whose starting amount is a formula of settings
    inputs: Sequence[Inputs] = ()  # in order of time


def with_own_ids(network: Network, extras: Extras) -> Network:
    """In SBML, everything shares one namespace."""
    settings = [setting.id for setting in extras.settings]
    own = network.index | dict(network.parameters)
    if clash := next((id for id in settings if id in own), None):
        raise InputError(f"An export needs the name {clash} for a parameter. Rename your own.")
    return renaming.apart(network, settings)


def own_read_outs(network: Network) -> dict[str, Formula]:
    """Those that need a parameter and a rule of their own."""
    there = network.index | dict(network.parameters)
    return {id: x for id, x in network.read_outs if id not in there}


def to_sbml(network: Network, extras: Extras) -> str:
    network = with_own_ids(network, extras)
    taken = renaming.ids_in(network) | {setting.id for setting in extras.settings}
    own_id, one = (renaming.unused(id, taken) for id in ("receiver", "one"))
    document = libsbml.SBMLDocument(3, 2)
    model = _made(document.createModel(), Id=own_id, Name=_attribute(network.name))
    _made(model, MetaId="receiver_meta", TimeUnits="second", VolumeUnits="litre")
    # COPASI looks for this very id; without it, it corrects `2 A` a second time.
    _unit(model, "substance", item=1)
    _made(model, SubstanceUnits="substance", ExtentUnits="substance")
    if extras.notes:
        _made(model, Notes=_xhtml(extras.notes))
    if extras.record:
        record = (
            f'<crnadm:record xmlns:crnadm="{NAMESPACE}">{escape(extras.record)}</crnadm:record>'
        )
        _made(model, Annotation=f"<annotation>{record}</annotation>")

    for id, litres in network.compartments:
        compartment = _made(model.createCompartment(), Id=id, Name=id, Size=litres, Constant=True)
        _made(compartment, SpatialDimensions=3, Units="litre", SBOTerm=_COMPARTMENT_TERM)
    for s in network.species:
        name = _attribute(s.label)
        species = _made(model.createSpecies(), Id=s.id, Name=name, Compartment=s.compartment)
        _made(species, InitialAmount=float(s.initial), HasOnlySubstanceUnits=True, Constant=False)
        _made(species, BoundaryCondition=s.held, SubstanceUnits="substance")
        _made(species, SBOTerm=_SPECIES_TERMS.get(s.role, _MATERIAL_ENTITY))

    settings = list(extras.settings)
    if any(n > 1 for r in network.reactions if not r.law for _, n in r.reactants):
        settings.append(Setting(one, "one molecule", 1, "substance"))
    for setting in settings:
        _parameter(model, setting, _PARAMETER_TERM)
    for id, value in network.parameters:
        is_constant = id not in network.set_by_events
        _made(model.createParameter(), Id=id, Name=id, Value=value, Constant=is_constant)
    for id, read_out in own_read_outs(network).items():
        _made(model.createParameter(), Id=id, Name=id, Constant=False)
        _made(model.createAssignmentRule(), Variable=id, Math=from_formula(read_out))
    for r in network.reactions:
        _reaction(model, network, r, one)
    starts = {id: from_formula(x) for id, x in network.derived_in_force.items()}
    for id, start in (starts | {id: _math(x, model) for id, x in extras.starts}).items():
        _made(model.createInitialAssignment(), Symbol=id, Math=start)
    for event in network.events:
        _event(model, renaming.unused(event.id, taken), event)
    for i, inputs in enumerate(extras.inputs, 1):
        _inputs(model, renaming.unused(f"input_{i}", taken), -i, inputs)
    return str(libsbml.writeSBMLToString(document))


def law_formula(r: Reaction, one: str) -> str:
    if r.law:
        return str(r.firings())
    factors = [f"({s}{f' - {one}' * less})" if less else s for s, less in r.factors]
    return " * ".join([r.rate.name, *factors])


def _made(element: Any, **attributes: object) -> Any:
    """Set attributes, noticing the failures that libSBML only returns as codes."""
    for name, value in attributes.items():
        if getattr(element, f"set{name}")(value) != libsbml.LIBSBML_OPERATION_SUCCESS:
            raise ValueError(f"libSBML refused {value!r} as {name}")
    return element


def _attribute(text: str) -> str:
    """libSBML escapes text, except an ampersand that seems to start an entity already."""
    return text.replace("&", "&amp;")


def _xhtml(paragraphs: Sequence[str]) -> str:
    body = "".join(f"<p>{escape(paragraph)}</p>" for paragraph in paragraphs)
    return f'<body xmlns="http://www.w3.org/1999/xhtml">{body}</body>'


def _math(formula: str, model: Any) -> Any:
    return libsbml.parseL3FormulaWithModel(formula, model)  # the model's ids shadow built-ins


def _unit(model: Any, id: str, **exponents: int) -> str:
    if model.getUnitDefinition(id) is None:
        definition = _made(model.createUnitDefinition(), Id=id)
        for kind, exponent in exponents.items():
            if exponent:
                unit = _made(definition.createUnit(), Kind=libsbml.UnitKind_forName(kind))
                _made(unit, Exponent=exponent, Scale=0, Multiplier=1)
    return id


def _parameter(model: Any, setting: Setting, term: int) -> None:
    parameter = _made(model.createParameter(), Id=setting.id, Name=setting.id, SBOTerm=term)
    _made(parameter, Value=float(setting.value), Units=setting.units, Constant=True)
    if setting.meaning:
        _made(parameter, Notes=_xhtml([setting.meaning]))


def _reaction(model: Any, network: Network, r: Reaction, one: str) -> None:
    if not r.law and model.getParameter(r.rate.name) is None:
        name = {1: "per_second", 2: "per_item_per_second"}.get(r.order, f"order_{r.order}_rate")
        units = _unit(model, name, item=1 - r.order, second=-1)
        _parameter(model, Setting(r.rate.name, "", r.rate.value, units), _CONSTANT_TERM)
    element = _made(model.createReaction(), Id=r.id, Name=r.id, Reversible=False)
    _made(element, SBOTerm=_REACTION_TERMS.get(r.motif, _BIOCHEMICAL_REACTION))
    for side, create in [
        (r.reactants, element.createReactant),
        (r.products, element.createProduct),
    ]:
        for species, n in side:
            _made(create(), Species=species, Stoichiometry=n, Constant=True)
    if r.law:
        for id in (
            x for x in r.reads if x in network.index and x not in dict(r.reactants + r.products)
        ):
            _made(element.createModifier(), Species=id)
        _made(element.createKineticLaw(), Math=from_formula(r.firings()))
        return
    law = _made(element.createKineticLaw(), Math=_math(law_formula(r, one), model))
    if all(n == 1 for _, n in r.reactants) and r.order in _LAW_TERMS:
        _made(law, SBOTerm=_LAW_TERMS[r.order])


def _event(model: Any, id: str, event: Event) -> None:
    element = _made(model.createEvent(), Id=id, UseValuesFromTriggerTime=event.values_at_trigger)
    trigger = _made(element.createTrigger(), Math=from_formula(event.trigger))
    _made(trigger, InitialValue=not event.at_start, Persistent=event.persistent)
    if event.delay:
        _made(element.createDelay(), Math=from_formula(event.delay))
    if event.priority:
        _made(element.createPriority(), Math=from_formula(event.priority))
    for target, value in event.assignments:
        _made(element.createEventAssignment(), Variable=target, Math=from_formula(value))


def _inputs(model: Any, id: str, priority: int, event: Inputs) -> None:
    element = _made(model.createEvent(), Id=id, UseValuesFromTriggerTime=True)
    when = libsbml.parseL3Formula(f"time >= {event.time_s!r} second")  # never a species' name
    _made(element.createTrigger(), Math=when, InitialValue=True, Persistent=True)
    # Events that a simulator notices together must still take effect in their order.
    _made(element.createPriority(), Math=_math(f"{priority} dimensionless", model))
    for species, amount in event.amounts.items():
        _made(element.createEventAssignment(), Variable=species, Math=_math(amount, model))
