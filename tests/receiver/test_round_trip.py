"""Our SBML, after a partner has opened it in COPASI and saved it again."""

import re
from dataclasses import replace
from pathlib import Path

import basico
import pytest
from support import NOISY, ODD, assert_same_rates, compiled

import crn_adm


def through_copasi(receiver, edit=lambda: None, **level):
    basico.load_model(str(crn_adm.export(receiver)))
    edit()
    basico.save_model(str(Path("edited.xml").resolve()), type="sbml", **level)
    return "edited.xml"


@pytest.mark.parametrize("level", [{}, {"sbml_level": 2, "sbml_version": 4}])
@pytest.mark.parametrize(("model", "overrides"), [("kpr2", ODD), ("il4", None)])
def test_saving_alone_changes_nothing(model, overrides, level):
    receiver = compiled(model, overrides)
    assert crn_adm.compile(through_copasi(receiver, **level)) == receiver


def test_edits_are_listed_and_measured_and_the_prediction_is_gone(cli):
    def edit():
        basico.set_parameters("k_off_2", exact=True, initial_value=5)
        basico.set_parameters("decision_time", exact=True, initial_value=40)
        basico.set_species("R: free receptor", exact=True, initial_particle_number=30)

    receiver = compiled("kpr2", NOISY)
    path = through_copasi(receiver, edit)
    options = ["--engine", "native", "--symbols", 3000, "--seed", 1]
    facts = cli("simulate", path, *options, "--json").json
    assert facts["changes"] == [
        f"decision_time: {receiver.decision_time_s:g} s -> 40 s",
        "R at the start: 20 -> 30 molecules",
        "k_off_2: 2 -> 5 /s (in 4 reactions)",
    ]
    assert facts["predicted_ber"] is None
    assert "Predicted bit" not in cli("simulate", path, *options).out

    network = receiver.network.with_rates({"k_off_2": 5}).with_initial({"R": 30})
    by_hand = crn_adm.simulate(replace(receiver, network=network), engine="endpoint", seed=1)
    assert_same_rates(facts["errors"], 3000, by_hand)
    assert facts["ber_interval"][0] > 1.5 * receiver.predicted_ber


def test_a_changed_signal_level_is_used():
    path = through_copasi(
        compiled("kpr2"), lambda: basico.set_parameters("L1_bit1", exact=True, initial_value=3e6)
    )
    result = crn_adm.simulate(path, bits="10", symbols=500, engine="endpoint", seed=1)
    assert result.changes == ("L1 for bit 1: 10,000,000 -> 3,000,000 molecules",)
    assert result.errors[0] > 400


@pytest.mark.parametrize("function", [crn_adm.analyze, crn_adm.tolerance, crn_adm.write_report])
def test_nothing_predicts_for_an_edited_file(function):
    path = through_copasi(compiled("kpr2"), lambda: basico.remove_reaction("tick"))
    with pytest.raises(crn_adm.InputError, match="has been edited"):
        function(path)


def test_an_edited_file_stays_edited_when_saved_again():
    path = through_copasi(compiled("kpr2"), lambda: basico.remove_reaction("tick"))
    crn_adm.compile(path, output="folder")
    crn_adm.export(path, "again.xml")
    assert [crn_adm.compile(x).predicted_ber for x in ("folder", "again.xml")] == [None, None]


@pytest.mark.parametrize(
    ("pattern", "new", "lost"),
    [
        ("<annotation>.*?</annotation>", "", "the annotation crnadm:record"),
        (r"bit2_on(?!.*</crnadm:record>)", "green", "the species bit2_on"),
        ('"decision_time"', '"when"', "the parameter decision_time"),
        ("<listOfInitialAssignments>.*</listOfInitialAssignments>", "", "the link from send_bit1"),
    ],
)
def test_what_is_lost_is_named(pattern, new, lost):
    text = crn_adm.export(compiled("kpr2")).read_text("utf-8")
    Path("edited.xml").write_text(re.sub(pattern, new, text, flags=re.DOTALL), "utf-8")
    with pytest.raises(crn_adm.InputError, match=rf"edited.xml:\d+: the file has lost {lost}"):
        crn_adm.simulate("edited.xml")
