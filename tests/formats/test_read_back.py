"""Every export that holds a whole network gives the same propensities when it is read again."""

import csv
import gzip
import math
import re
import zipfile
from collections import Counter
from dataclasses import replace
from pathlib import Path

import libsbml
import pytest
from support import ODD, compiled, network

import crn_adm
from crn_adm.network import AVOGADRO

LITRES = {"cell": 2e-15, "medium": 5e-12}
# Every order, with a held species from another compartment, and with transport between the two.
LINES = ["-> A @ 2", "A -> @ 0.5", "A B -> C @ 0.01", "A A -> B @ 3e-4", "A A B -> C C @ 1e-6"]
LINES += ["L -> L A @ 1e-3", "L A -> L B @ 1e-5", "L A A -> L @ 1e-7", "A -> X @ 4", "X X -> A @ 7"]


def mixed(**names):
    lines = [re.sub(r"\b[A-Z]\b", lambda x: names.get(x[0], x[0]), line) for line in LINES]
    starts = {names.get(id, id): n for id, n in {"A": 9, "B": 5, "L": 4000, "X": 6}.items()}
    net = network(lines, held="L", **starts)
    species = (replace(s, compartment="medium") if s.id in ("L", "X") else s for s in net.species)
    return replace(net, species=tuple(species), compartments=tuple(LITRES.items()))


def chemistry(net):
    reactions = [
        (dict(r.reactants), r.change, pytest.approx(r.rate.value, rel=1e-13, abs=0))
        for r in net.reactions
    ]
    return {s.id: (s.initial, s.held) for s in net.species}, reactions


@pytest.mark.parametrize("suffix", [".xml", ".omex", ".ant"])
@pytest.mark.parametrize(
    "names",
    [
        {},
        {"A": "DNA", "B": "DNA_", "C": "species", "X": "time"},
        {"A": "one", "B": "cell", "C": "receiver", "X": "k0"},
        {"A": "pi", "B": "Sin", "C": "litre", "X": "NaN"},
        {"A": "avogadro", "B": "substance", "C": "in", "X": "true"},
    ],
)
def test_sbml_in_each_form_whatever_the_species_are_called(suffix, names):
    net = mixed(**names)
    back = crn_adm.compile(path := crn_adm.export(net, f"n{suffix}"))
    assert chemistry(back) == chemistry(net)
    assert [x for _, x in back.compartments] == list(LITRES.values())
    if suffix == ".xml":
        assert not libsbml.readSBMLFromFile(str(path)).checkConsistency()


def test_crn_has_our_rates_of_change_in_its_one_volume():
    net, text = mixed(), crn_adm.export(mixed(), "n.crn").read_text()
    nanomolar = {id: float(x) for id, x in re.findall(r"(\w+) @\w+ (\S+)", text)}
    per_nanomolar = 1e-9 * AVOGADRO * LITRES["cell"]
    assert nanomolar["X"] * per_nanomolar == pytest.approx(6)
    lines = re.findall(r"^([^#\n]*)->.*\[k = (\S+)\]", text, re.MULTILINE)
    for r, (left, k) in zip(net.reactions, lines, strict=True):
        theirs = math.prod(
            nanomolar[id] ** int(n or 1) for n, id in re.findall(r"(\d*) ?([A-Z])", left)
        )
        ours = math.prod(net[id].initial ** n for id, n in r.reactants)
        assert float(k) * theirs * per_nanomolar == pytest.approx(r.rate.value * ours, rel=1e-9)


def test_the_parts_list_has_each_rate_in_its_stated_unit():
    net = mixed()
    rows = {
        x["id"]: x for x in csv.DictReader(crn_adm.export(net, "n.csv").read_text().splitlines())
    }
    for r in net.reactions:
        row, ids = (
            rows[r.id],
            sorted(Counter(dict(r.reactants)).elements(), key=net.molecules_per_molar),
        )
        molar = [float(rows[id]["initial_nM"]) * 1e-9 for id in ids[1:]]
        expected = r.rate.value * math.prod(net[id].initial for id in ids[1:])
        assert float(row["rate"]) * math.prod(molar) == pytest.approx(expected, rel=1e-6)
        assert float(row["rate_per_molecule_per_s"]) == r.rate.value


@pytest.mark.parametrize("format", ["sbml", "omex", "antimony"])
def test_a_receiver_comes_back_under_any_name(format):
    receiver = compiled("kpr2", ODD | {"reactions": [{"equation": "0 -> DNA", "rate": "2 /s"}]})
    path = crn_adm.export(receiver, format=format)
    assert crn_adm.compile(path) == receiver
    assert crn_adm.compile(path.rename("mailed.txt")) == receiver


def test_sbml_may_be_compressed_or_in_utf_16():
    text = crn_adm.export(compiled("kpr2")).read_text("utf-8")
    Path("a.gz").write_bytes(gzip.compress(text.encode()))
    Path("b").write_text(text, "utf-16")
    assert crn_adm.compile("a.gz") == crn_adm.compile("b") == compiled("kpr2")


def test_an_edit_to_the_antimony_is_found():
    path = crn_adm.export(compiled("kpr2"), "k.ant")
    path.write_text(path.read_text().replace("k_off_2 = 2.0", "k_off_2 = 5"))
    assert crn_adm.compile(path).changes == ("k_off_2: 2 -> 5 /s (in 4 reactions)",)
    Path("bad.ant").write_text("A -> B; k*A\nA = = 2\n")
    with pytest.raises(crn_adm.InputError, match=r"bad.ant:2: not valid Antimony"):
        crn_adm.compile("bad.ant")


def test_an_archive_must_make_plain_which_model_it_means():
    sbml = crn_adm.export(mixed(), "n.xml").read_text()

    def opened(**files):
        with zipfile.ZipFile("a.omex", "w") as archive:
            for name, text in files.items():
                archive.writestr(f"{name}.xml", text)
        return crn_adm.compile("a.omex")

    manifest = '<omexManifest><content location="./b.xml" master="true"/></omexManifest>'
    assert opened(a=sbml, b=sbml.replace('"test"', '"b"'), manifest=manifest).name == "b"
    with pytest.raises(crn_adm.InputError, match=r"several models \(a.xml, b.xml\)"):
        opened(a=sbml, b=sbml)
    with pytest.raises(crn_adm.InputError, match="holds no SBML"):
        opened(manifest=manifest)
    Path("cut.omex").write_bytes(Path("a.omex").read_bytes()[:60])
    with pytest.raises(crn_adm.InputError, match="cannot be opened"):
        crn_adm.compile("cut.omex")


def test_the_decision_time_is_read_in_its_own_unit():
    document = libsbml.readSBMLFromFile(str(crn_adm.export(compiled("kpr2"))))
    unit = document.getModel().createUnitDefinition()
    unit.setId("minute")
    unit.addUnit(document.getModel().getUnitDefinition("substance").getUnit(0))
    unit.getUnit(0).setKind(libsbml.UNIT_KIND_SECOND)
    unit.getUnit(0).setMultiplier(60)
    document.getModel().getParameter("decision_time").setUnits("minute")
    document.getModel().getParameter("decision_time").setValue(0.5)
    libsbml.writeSBMLToFile(document, "m.xml")
    assert crn_adm.compile("m.xml").decision_time_s == 30
    assert crn_adm.trace("m.xml", engine="native").times_s[-1] == 30


def test_antimony_has_no_bare_amount_for_an_old_version_to_take_as_a_concentration():
    assert re.findall(r"^ +([AC]) = (.*);", crn_adm.export(mixed(), "n.ant").read_text(), re.M) == [
        ("A", "9 * 1"),
        ("C", "0"),
    ]
