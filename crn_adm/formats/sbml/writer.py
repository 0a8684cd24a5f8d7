"""SBML Level 3 Version 2, in the form that stochastic simulators read alike.

Amounts are items, every reaction is irreversible, and a law holds no compartment and no literal.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

import libsbml

from crn_adm.errors import InputError
from crn_adm.formats import renaming
from crn_adm.formats.sbml.markup import NAMESPACE
from crn_adm.network import Network, Reaction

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


class Event(NamedTuple):
    time_s: float
    amounts: dict[str, str]  # each a formula of settings, whose numbers carry units


@dataclass(frozen=True)
class Extras:
    """What a file holds beside its network."""

    notes: Sequence[str] = ()  # paragraphs of plain text
    record: str = ""  # text for this program to read back
    settings: Sequence[Setting] = ()
    starts: Sequence[tuple[str, str]] = ()  # species whose starting amount is a formula of settings
    events: Sequence[Event] = ()  # in order of time


def with_own_ids(network: Network, extras: Extras) -> Network:
    """In SBML, everything shares one namespace."""
    settings = [setting.id for setting in extras.settings]
    if clash := next((id for id in settings if id in network.index), None):
        raise InputError(f"An export needs the name {clash} for a parameter. Rename that species.")
    return renaming.apart(network, settings)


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
    if any(n > 1 for r in network.reactions for _, n in r.reactants):
        settings.append(Setting(one, "one molecule", 1, "substance"))
    for setting in settings:
        _parameter(model, setting, _PARAMETER_TERM)
    for r in network.reactions:
        _reaction(model, r, one)
    for id, formula in extras.starts:
        _made(model.createInitialAssignment(), Symbol=id, Math=_math(formula, model))
    for i, event in enumerate(extras.events, 1):
        _event(model, renaming.unused(f"input_{i}", taken), -i, event)
    return str(libsbml.writeSBMLToString(document))


def law_formula(r: Reaction, one: str) -> str:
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


def _reaction(model: Any, r: Reaction, one: str) -> None:
    if model.getParameter(r.rate.name) is None:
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
    law = _made(element.createKineticLaw(), Math=_math(law_formula(r, one), model))
    if all(n == 1 for _, n in r.reactants) and r.order in _LAW_TERMS:
        _made(law, SBOTerm=_LAW_TERMS[r.order])


def _event(model: Any, id: str, priority: int, event: Event) -> None:
    element = _made(model.createEvent(), Id=id, UseValuesFromTriggerTime=True)
    when = libsbml.parseL3Formula(f"time >= {event.time_s!r} second")  # never a species' name
    _made(element.createTrigger(), Math=when, InitialValue=True, Persistent=True)
    # Events that a simulator notices together must still take effect in their order.
    _made(element.createPriority(), Math=_math(f"{priority} dimensionless", model))
    for species, amount in event.amounts.items():
        _made(element.createEventAssignment(), Variable=species, Math=_math(amount, model))
