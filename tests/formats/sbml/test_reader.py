from pathlib import Path

import libsbml
import pytest
from hypothesis import given
from hypothesis import strategies as st
from peers import from_antimony
from support import network

import crn_adm
from crn_adm.formats.sbml.reader import SbmlFile
from crn_adm.formats.sbml.writer import Extras, to_sbml
from crn_adm.network import AVOGADRO

COUNTED = "compartment c = 4; substanceOnly species A in c = 9, B in c = 3, C in c = 0;"


def read(text):
    Path("model.xml").write_text(text, "utf-8")
    return SbmlFile(Path("model.xml")).network()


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
    ("text", "named"),
    [
        ("mm: A => B; A/(1 + A)", "reaction mm is not mass action"),
        ("zero: A => B; 2", "reaction zero is not mass action"),
        ("root_law: A => B; A^0.5", "reaction root_law is not mass action"),
        ("clocked: A => B; time*A", "reaction clocked is not mass action"),
        ("leaky: A => B; A*(1 + C)", "reaction leaky is not mass action"),
        ("back: A => B; -A", "negative"),
        ("half: A => 0.5 B; A", "stoichiometry of B"),
        ("A => B; k*A", "k has no value"),
        ("A => B; A; reset: at (time > 2): A = 5", "event reset"),
        ("A => B; k*A; k := 2*B", "assignment rule k"),
        ("A => B; A; C' = 1", "rate rule C"),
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
