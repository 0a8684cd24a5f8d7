from pathlib import Path

import pytest
from support import ROOT

from crn_adm import InputError
from crn_adm.spec import Spread, load_model

KPR2 = (ROOT / "models/kpr2.yaml").read_text("utf-8")


def with_text(text):
    Path("m.yaml").write_text(KPR2 + text)
    return load_model("m.yaml")


def test_the_world_replaces_only_its_own_keys_and_is_hidden_from_the_compiler():
    model = with_text(
        "spread: {level: 5 %}\nworld:\n  receiver: {receptors: 80}\n  spread: {rates: 0.1}"
    )
    assert (model.receptors, model.real.receptors, model.real.steps) == (100, 80, 2)
    assert (model.spread, model.real.spread) == (Spread(level=0.05), Spread(0.1, 0, 0.05))
    assert model.known == with_text("spread: {level: 5 %}")
    assert "world" not in model.known.document


@pytest.mark.parametrize("key", ["world.ligands.R88Q.k_off", "world.ligands.2.k_off"])
def test_a_listed_ligand_is_picked_by_name_or_number(key):
    model = load_model("il4", {key: "0.2 /s"})
    assert [x.k_off for x in model.real.ligands[:2]] == [0.76, 0.2]


def test_a_family_is_physical_and_one_form_of_the_signal_replaces_the_other():
    changes = {"world.ligands.similarity": 4, "world.channel.bit1_concentration": "9 nM"}
    real = load_model("kpr5", changes).real
    assert (real.ligands[0].k_off, real.signal) == (256, pytest.approx(9e-9))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("receiver: {detector: linear}", "world.receiver.detector: this is a choice of the design"),
        ("ligands: {count: 3}", "world.ligands.count: this is a choice"),
        ("ligands: [{k_off: 1 /s}]", "world.ligands: 1 are listed. List all 2"),
        ("receiver: {receptor: 5}", "world.receiver.receptor: unknown key. Did you mean"),
        ("receiver: {receptors: many}", "world.receiver.receptors: 'many' is not"),
        ("spread: {rates: 10}", "world.spread.rates: 10 is outside the limits"),
        ("spread: 10 %", "world.spread: expected a section"),
        ("channel: {interferers: [{k_on: 1e8 /M/s}]}", "world.channel.interferers.1.k_off: "),
        ("channel: {interferers: {name: X}}", "world.channel.interferers: expected a list"),
        ("reactions: [{equation: R -> 0, rate: 1}]", "world.reactions.1.rate: '1' has no unit"),
    ],
)
def test_a_fault_is_named_where_it_was_typed(text, message):
    line = KPR2.count("\n") + 3
    with pytest.raises(InputError, match=f"m.yaml:{line}: {message}"):
        with_text(f"reactions: ['0 -> X, 1 /s']\nworld:\n  {text}")
