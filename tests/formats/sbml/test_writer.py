import libsbml
import pytest
from support import ODD, ODD_NAMES, compiled

import crn_adm


def exported(receiver, **options):
    return libsbml.readSBMLFromString(crn_adm.export(receiver, **options).read_text("utf-8"))


@pytest.mark.parametrize(
    ("model", "overrides", "options"),
    [
        ("kpr5", None, {}),
        ("kpr5-feedback", None, {}),
        ("il4", None, {}),
        ("kpr2", {"receiver.elementary": True}, {}),
        ("kpr2", ODD, {}),
        ("kpr5", {"transmitter.symbol_period": "60 s"}, {"bits": "10110,00111"}),
    ],
)
def test_the_validator_has_no_error_or_warning(model, overrides, options):
    document = exported(compiled(model, overrides), **options)
    document.checkConsistency()
    assert not document.getNumErrors(), document.getErrorLog().toString()[:2000]


def test_one_symbol_needs_no_event_or_rule_and_everything_has_an_sbo_term():
    document = exported(compiled("kpr5"), bits="00111")
    model = document.getModel()
    assert (model.getNumEvents(), model.getNumRules()) == (0, 0)
    parts = [*model.getListOfSpecies(), *model.getListOfReactions(), *model.getListOfParameters()]
    assert all(part.isSetSBOTerm() for part in parts)
    assert [model.getParameter(f"send_bit{i}").getValue() for i in range(1, 6)] == [0, 0, 1, 1, 1]
    assert "send_bit" in model.getNotesString()
    assert "After 16 s" in model.getNotesString()


@pytest.mark.parametrize("names", [ODD_NAMES, ["time", "IL-4 (α)"], ["&amp;", "]]>"]])
def test_names_stay_text(names):
    ligands = [x | {"name": name} for x, name in zip(ODD["ligands"], names, strict=True)]
    receiver = compiled("kpr2", ODD | {"ligands": ligands})
    document = exported(receiver, output="odd.xml")
    model = document.getModel()
    assert model.getName() == ODD["name"]
    assert [model.getSpecies(f"L{i}").getName() for i in (1, 2)] == [
        f"L{i}: {name}" for i, name in enumerate(names, 1)
    ]
    assert crn_adm.compile("odd.xml") == receiver
