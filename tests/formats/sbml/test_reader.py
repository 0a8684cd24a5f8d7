import math
import re
from pathlib import Path

import libsbml
import pytest
from hypothesis import given
from hypothesis import strategies as st
from peers import from_antimony
from support import network

import crn_adm
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.reader import Reader
from crn_adm.formats.sbml.writer import Extras, to_sbml
from crn_adm.network import AVOGADRO

COUNTED = "compartment c = 4; substanceOnly species A in c = 9, B in c = 3, C in c = 0;"


def read(text):
    Path("model.xml").write_text(text, "utf-8")
    return Reader(SbmlFile(Path("model.xml"))).network()


def chemistry(net):
    return {str(r): pytest.approx(r.rate.value, rel=1e-12) for r in net.reactions}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A => B; 2*A", {"A -> B": 2}),
        ("=> A; 3", {"0 -> A": 3}),
        ("A + B => C; B*(A/2)*c", {"A + B -> C": 2}),
        ("2 A => B; 3*A*(A-1)/2", {"2 A -> B": 1.5}),
        ("A + A => B; A^2 - A", {"2 A -> B": 1}),
        ("3 A => B; A*(A-1)*(A-2)/6", {"3 A -> B": 1 / 6}),
        ("A => B; A + 2*A", {"A -> B": 3}),
        ("A => 100 B; exp(0)*A", {"A -> 100 B": 1}),
        ("A => B; 2*A*C", {"A + C -> B + C": 2}),
        ("A -> B; 2*A - 5*B", {"A -> B": 2, "B -> A": 5}),
        ("$A => B; 2*A", {"A -> B + A": 2}),
        ("B => $A; 2*B", {"B -> 0": 2}),
        ("k = 2*c; A => B; k*A", {"A -> B": 8}),
        ("A -> 2 A; A - A^2", {"A -> 2 A": 1, "2 A -> A": 1}),
        ("A -> 2 A; c*(3*A - A*(A-1))/8", {"A -> 2 A": 1.5, "2 A -> A": 0.5}),
        ("A -> ; 3*A - 2*A", {"A -> 0": 3, "A -> 2 A": 2}),
        ("2 A -> 3 A; A*(A-1) - A*(A-1)*(A-2)/4", {"2 A -> 3 A": 1, "3 A -> 2 A": 0.25}),
        ("A -> B; C*(2*A - B)", {"A + C -> B + C": 2, "B + C -> A + C": 1}),
        ("=> A; 1e-9 + 1e12*C", {"0 -> A": 1e-9, "C -> A + C": 1e12}),
        ("A => B; A*(1e-12 + C)", {"A -> B": 1e-12, "A + C -> B + C": 1}),
        ("=> A; C^2", {"C -> A + C": 1, "2 C -> A + 2 C": 1}),
        ("C => C + A; 2", {"0 -> A": 2}),
        ("$B => A; B^2", {"0 -> A": 9}),
        ("$B => A; A*B^0.5/(1 + B)", {"A -> 2 A": 3**0.5 / 4}),
        ("$B => A; 10*B; B = 1.4", {"0 -> A": 14}),
        ("$B => A; 1e-20*B; B = 3e20", {"0 -> A": 3}),
        ("A -> ; A*(5 - B); const B", {"A -> 0": 2}),
        ("A => B; k*A; k := ln(2)/c", {"A -> B": math.log(2) / 4}),
        ("=> C; total; total := A + 2*B", {"A -> C + A": 1, "B -> C + B": 2}),
        ("A => B; k*A; k = piecewise(1/0, time > 0, 3, c > 1 && A == 9, 5)", {"A -> B": 3}),
        ("A => n B; A; n = c/2", {"A -> 2 B": 1}),
    ],
)
def test_mass_action_is_recognised_however_it_is_written(text, expected):
    assert chemistry(read(from_antimony(COUNTED + text))) == expected


def test_functions_are_expanded():
    text = f"function f(x, y)\n x*y*3\nend\n{COUNTED} A + B => C; f(A, B)"
    assert chemistry(read(from_antimony(text))) == {"A + B -> C": 3}


def test_concentrations_become_counts():
    text = "compartment c = 4; species A in c = 5, B in c = 2; A + B => ; c*3*A*B"
    net = read(from_antimony(text))
    assert [s.initial for s in net.species] == [20, 8]
    assert chemistry(net) == {"A + B -> 0": 3 / 4}


def test_moles_and_minutes_become_molecules_and_seconds():
    units = "unit substance = 1e-9 mole; unit extent = 1e-9 mole; unit time_unit = 60 second;"
    text = "compartment c = 1e-12; species A in c = 100, B in c = 50; A + B => ; c*3*A*B"
    net, per_nanomolar = read(from_antimony(units + text)), 1e-21 * AVOGADRO
    assert net["A"].initial == round(100 * per_nanomolar)
    assert chemistry(net) == {"A + B -> 0": 3 / 60 / per_nanomolar}


def test_a_local_parameter_hides_a_global_one_in_either_level():
    document = libsbml.readSBMLFromString(to_sbml(network(["A -> B @ 2"], A=5), Extras()))
    local = document.getModel().getReaction(0).getKineticLaw().createLocalParameter()
    local.setId("k0")
    local.setValue(7)
    assert chemistry(read(libsbml.writeSBMLToString(document))) == {"A -> B": 7}
    assert document.setLevelAndVersion(2, 4, False)
    assert chemistry(read(libsbml.writeSBMLToString(document))) == {"A -> B": 7}


def test_a_law_for_large_numbers_is_read_with_a_warning(caplog):
    assert chemistry(read(from_antimony(COUNTED + "2 A => B; 3*A^2"))) == {"2 A -> B": 3}
    assert "k*A*(A-1)" in caplog.text


@pytest.mark.parametrize(
    ("text", "laws"),
    [
        ("A => B; k*A/(1 + A); k = 2", {"A -> B": "k * A / (1 + A)"}),
        ("A => B; A*C; C := time", {"A -> B": "A * time"}),
        ("=> A; (30 - A)*(29 - A)", {"0 -> A": "(30 - A) * (29 - A)"}),
        ("A -> B; A^0.5", {"A -> B": "A^0.5"}),
        ("A -> B; (2*A - B)/(1 + A)", {"A -> B": "2 * A / (1 + A)", "B -> A": "B / (1 + A)"}),
        ("A => B; k*A; k = 1; at time > 2: k = 5", {"A -> B": "k * A"}),
        ("species D in c = 1; D => B; exp(D)", {"D -> B": "exp(D / 4)"}),
    ],
)
def test_any_other_law_is_kept_with_a_rate_for_each_direction(text, laws):
    assert {str(r): str(r.law) for r in read(from_antimony(COUNTED + text)).reactions} == laws


SHARING = "k = 2; K = 3; twice = 2*k; C = 10*k; A => B; twice*A; => A; k*K/(K + B)"


def test_a_parameter_is_reached_wherever_it_is_used():
    changed = read(from_antimony(COUNTED + SHARING)).with_rates({"k": 5})
    assert changed == crn_adm.compile("model.xml", overrides={"parameters.k": 5})
    assert (changed.reactions[0].rate.value, changed["C"].initial) == (10, 50)
    with pytest.raises(crn_adm.InputError, match=r"no such parameter. Did you mean 'twice'"):
        crn_adm.compile("model.xml", overrides={"parameters.twise": 5})


def test_a_parameter_on_which_the_form_of_a_law_depends_is_for_set_alone():
    net = read(from_antimony(COUNTED + "n = 2; k = 3; 2 A => B; k*A^n"))
    assert chemistry(net.with_rates({"k": 4})) == {"2 A -> B": 4}
    with pytest.raises(crn_adm.InputError, match="has no n"):
        net.with_rates({"n": 3})
    assert crn_adm.compile("model.xml", overrides={"parameters.n": 2.5}).reactions[0].law


def test_an_event_is_read_in_molecules_and_seconds(caplog):
    units = "unit substance = 1e3 item; unit extent = 1e3 item; unit time_unit = 60 second;"
    text = "compartment c = 2; species A in c = 0; A => ; A; at 1 after time >= 2: A = 0.5004"
    Path("model.xml").write_text(from_antimony(units + text))
    run = crn_adm.trace("model.xml", duration=180, points=181, seed=1)
    assert run.mean["A"][-2:].tolist() == [0, 1001]
    assert "an event sets A to 1000.8 molecules" in caplog.text
    with pytest.raises(crn_adm.InputError, match=r"sets A to 0.2 molecules.*--engine ode"):
        read(from_antimony(units + text.replace("0.5004", "1e-4")))


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("net: A -> B; ln(A/B)", "reaction net: .*cannot be split into two directions"),
        ("net: A -> B; A*(1 - A/(9 + B))", "cannot be split.*reversible=.false.*--engine ode"),
        ("late: A => B; delay(A, 1)", r"reaction late: it uses delay\(\)"),
        ("A => B; A; 0 = A + B - C", "algebraic rule"),
        ("A => n B; A; n = 1/(c - 4)", "stoichiometry of B is inf"),
        ("A => n B; A; n := C", "stoichiometry of B would change"),
        ("A => B; A; c := 1 + time", "size of c: it changes.*--engine ode"),
        ("A => B;", "no kinetic law"),
        ("half: A => 0.5 B; A", "stoichiometry of B"),
        ("A => B; k*A", "k has no value"),
        ("A => B; A; C' = 1", "rate rule C.*--engine ode"),
        ("A => B; A; A = 2.5", "A starts at 2.5 molecules"),
    ],
)
def test_anything_else_is_refused_by_name(text, named):
    with pytest.raises(crn_adm.InputError, match=rf"model.xml:\d+: .*{named}"):
        read(from_antimony(COUNTED + text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not well-formed"),
        ("<html></html>", "not SBML"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a/>', "entities"),
        ('<sbml xmlns="x">' + "<a>" * 500, "limit of 200"),
    ],
)
def test_other_files_are_refused(text, cause):
    with pytest.raises(crn_adm.InputError, match=cause):
        read(text)


sides = st.lists(st.sampled_from("ABC"), max_size=3).map(" ".join)
lines = st.builds("{} -> {} @ {}".format, sides, sides, st.floats(1e-9, 1e9))


@given(st.lists(lines, min_size=1, max_size=4), st.integers(0, 10**12))
def test_what_is_written_is_read_back(reactions, count):
    net = network(reactions, A=count, B=1, C=0)
    back = read(to_sbml(net, Extras()))
    assert [s.initial for s in back.species] == [count, 1, 0]
    for a, b in zip(net.reactions, back.reactions, strict=True):
        assert (a.reactants, a.products) == (b.reactants, b.products)
        assert b.rate.value == pytest.approx(a.rate.value, rel=1e-13)


def test_a_split_into_directions_that_had_to_be_guessed_is_owned_up_to(caplog):
    read(from_antimony(COUNTED + "A -> B; C*(2*A - B)"))
    assert not caplog.text
    read(from_antimony(COUNTED + "bind: -> A; 2*(20 - A) - 3*A"))
    assert "reaction bind: the law's positive terms" in caplog.text


DECAY = from_antimony(
    "compartment c = 4; substanceOnly species A in c = 9, B in c; B=0; A => B; 2*A"
)
ASSIGNING_Z = '<listOfInitialAssignments><initialAssignment symbol="Z"/></listOfInitialAssignments>'
PACKAGE = "http://www.sbml.org/sbml/level3/version1/{}/version1"


def edited(*changes, text=DECAY):
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        text, count = re.subn(old, new, text, flags=re.DOTALL)
        assert count, old
    return text


def with_package(name, required, content):
    declaration = f'<sbml xmlns:p="{PACKAGE.format(name)}" p:required="{required}"'
    return edited("<sbml", declaration, "</model>", f"{content}</model>")


def at_level(level, version, text=DECAY):
    document = libsbml.readSBMLFromString(text)
    assert document.setLevelAndVersion(level, version, False)
    return libsbml.writeSBMLToString(document)


@pytest.mark.parametrize(
    "text",
    [
        with_package("layout", "false", '<p:listOfLayouts><p:layout p:x="?"/></p:listOfLayouts>'),
        with_package("fbc", "false", "<p:listOfObjectives/>"),
        with_package("unheard", "false", "<p:of/>"),
        with_package("comp", "true", ""),
        edited("<listOfComp", "<notes>bare</notes><annotation><q:a/></annotation><listOfComp"),
        edited("<species ", '<species metaid="1 2" sboTerm="?" '),
        edited("</model>", "<listOfEvents/></model>", text=at_level(3, 1)),
        edited(' fast="false"', "", text=at_level(3, 1)),
        edited(r' constant="\w+"', ""),
        edited(' reversible="false"', ""),
        edited(r'(<reaction) id="\w+"', r"\1"),
        edited(' size="4"', ""),
        edited(' compartment="c"', ""),
        edited(' size="4"', ' size="1"', ' hasOnlySubstanceUnits="true"', ""),
        edited("<model ", '<model timeUnits="dimensionless" '),
        edited(
            'xmlns="(.*?core)"', r'xmlns:s="\1"', r"<(/?)(?!math|apply|times|c[in])(\w)", r"<\1s:\2"
        ),
    ],
    ids=lambda _: "",
)
def test_flaws_that_cannot_change_the_result_are_let_through(text):
    net = read(text)
    assert (chemistry(net), net["A"].initial) == ({"A -> B": 2}, 9)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (with_package("comp", "false", "<p:listOfSubmodels/>"), "package comp"),
        (with_package("unheard", "true", "<p:of/>"), "package unheard"),
        (edited(' stoichiometry="1"', ""), 'stoichiometry of A is missing.*stoichiometry="1"'),
        (edited(' boundaryCondition="false"', ""), "A lacks the attribute boundaryCondition"),
        (edited(' hasOnlySubstanceUnits="true"', ""), "A lacks the attribute hasOnlySubstance"),
        (
            edited(
                "<speciesReference ", '<speciesReference stoichiometri="2" ', text=at_level(2, 4)
            ),
            "not valid.*stoichiometri",
        ),
        (edited("</model>", ASSIGNING_Z + "</model>"), "'Z' is assigned a value, but is not"),
        (edited('"B"', '"A"'), "A is defined twice"),
        (edited("<model ", '<model timeUnits="metre" '), "metre is not a time"),
    ],
    ids=lambda _: "",
)
def test_flaws_that_could_are_named(text, cause):
    with pytest.raises(crn_adm.InputError, match=rf"model.xml:\d+: .*{cause}"):
        read(text)


def test_a_fault_keeps_its_line_whatever_was_left_out():
    text = edited("<listOfComp", "<notes>\n\n</notes>\n<listOfComp", "<ci> A ", "<ci> Z ")
    line = text[: text.index("<reaction ")].count("\n") + 1
    with pytest.raises(crn_adm.InputError, match=f"model.xml:{line}: .*Z has no value"):
        read(text)


def defining(**units):
    """Each unit is a kind and a multiplier. The model is Level 2 Version 1."""
    definitions = "".join(
        f'<unitDefinition id="{id}"><listOfUnits><unit kind="{kind}" multiplier="{multiplier}"/>'
        "</listOfUnits></unitDefinition>"
        for id, (kind, multiplier) in ({"substance": ("item", 1)} | units).items()
    )
    listed = f"<listOfUnitDefinitions>{definitions}</listOfUnitDefinitions><listOfComp"
    plain = re.sub("<listOfUnitDef.*</listOfUnitDefinitions>", "", at_level(2, 1), flags=re.DOTALL)
    return edited("<listOfComp", listed, text=plain)


def test_level_2_units_on_a_law_or_a_species_are_honoured():
    text = defining(minute=("second", 60), dozen=("item", 12), half=("litre", 0.5))
    own = '<kineticLaw timeUnits="minute" substanceUnits="dozen"'
    assert chemistry(read(edited("<kineticLaw", own, text=text))) == {"A -> B": 2 * 12 / 60}
    halves = edited('hasOnlySubstanceUnits="true"', 'spatialSizeUnits="half"', text=text)
    assert chemistry(read(halves)) == {"A -> B": 2 / 8}


def test_a_compartment_keeps_its_unit_and_a_point_its_size():
    assert read(defining(volume=("litre", 1e-15))).compartments == (("c", 4e-15),)
    cubic = "unit um3 = (1e-6 metre)^3; c has um3; A => B; A"
    assert read(from_antimony(COUNTED + cubic)).compartments == (
        ("c", pytest.approx(4e-15, abs=0)),
    )
    point = edited('Dimensions="3"', 'Dimensions="0"', 'Units="true"', 'Units="false"')
    assert chemistry(read(point)) == {"A -> B": 2 / 4}
