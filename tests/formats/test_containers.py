"""Models that arrive in archives, or as Antimony."""

import zipfile
from pathlib import Path

import pytest

import crn_adm
from crn_adm.formats.antimony import from_antimony

DECAY = "model decay()\n  J0: A => B; k*A\n  A = {}; B = 0; k = 1\nend\n"
SEDML = '<sedML><model source="../b.xml"><listOfChanges >{}</listOfChanges></model></sedML>'


def opened(text, name="m.ant"):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text)
    return crn_adm.compile(name)


def archive(master, changes=""):
    with zipfile.ZipFile("a.omex", "w") as file:
        for name, start in [("a.xml", 3), ("b.xml", 7)]:
            file.writestr(name, from_antimony(DECAY.format(start), Path("m.ant"))[0])
        file.writestr("runs/one.xml", SEDML.format(changes))
        file.writestr("manifest.xml", f'<m><content location="{master}" master="true"/></m>')
    return crn_adm.compile("a.omex")


@pytest.mark.parametrize("master", ["/b.xml", "./b.xml", "b.xml", ".\\%62.xml", "/runs/one.xml"])
def test_the_master_is_found_however_it_is_written(master, caplog):
    assert archive(master)["A"].initial == 7
    assert not caplog.text


def test_changes_that_are_not_applied_are_warned_of_under_any_name(caplog):
    archive("b.xml", '<changeAttribute newValue="2"/>')
    assert "the changes that runs/one.xml makes to the model are not applied" in caplog.text
    with pytest.raises(crn_adm.InputError, match="this is SED-ML"):
        opened(SEDML, "one.xml")


def test_a_species_never_starts_at_its_stoichiometry(caplog):
    text = "burst: D => D + 12 M; k*D\nk = 2\n"
    assert opened(text + "D = 1")["M"].initial == 0
    assert "starts at 0: M" in caplog.text
    with pytest.raises(crn_adm.InputError, match="D has no usable start"):
        opened(text + "M = 0")
    sbml = from_antimony(text + "D = 1; M = 5", Path("m.ant"))[0]
    with pytest.raises(crn_adm.InputError, match="M has no usable start"):
        opened(sbml.replace('initialConcentration="5"', ""), "m.xml")


def test_half_a_molecule_is_refused():
    with pytest.raises(crn_adm.InputError, match=r"A starts at 0\.5 molecules"):
        opened(DECAY.format(0.5))


def test_an_import_is_looked_for_beside_the_file_that_imports_it():
    opened(DECAY.format(3), "decay.ant")
    opened(DECAY.format(7), "lab/decay.ant")
    Path("lab/parts.ant").write_text('// import "absent.ant"\nimport "decay.ant"\n')
    top = 'import "parts.ant"\nmodel *top()\n  part: decay()\nend\n'
    assert opened(top, "lab/top.ant")["part_A"].initial == 7
    for name, message in [("top", "would import itself"), ("absent", "there is no file")]:
        Path("lab/parts.ant").write_text(f'\nimport "{name}.ant"')
        with pytest.raises(crn_adm.InputError, match=rf"parts\.ant:2: .*{message}"):
            opened(top, "lab/top.ant")


def test_the_terms_of_a_law_take_no_name_that_is_in_use():
    text = "r: => A; 1 + 2*G\nr__2: A -> ; 3*A - 4\nr__2__reverse: A => ; 5*A\nA = 0; species G = 1"
    network = opened(text)
    assert sorted(network.rates.values()) == [1, 2, 3, 4, 5]
    assert [network.rates[x] for x in ("k_r__2", "k_r__2__reverse")] == [3, 5]
