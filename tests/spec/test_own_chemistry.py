"""A model file with reactions and no ligands: a plain network."""

from pathlib import Path

import numpy as np
import pytest
from support import Z

import crn_adm
from crn_adm import InputError, Network
from crn_adm.spec import load_model, model_from_document

TEXT = """\
volume: 1 fL
species: {A: 5, NO: 10 nM}
reactions:
  - {equation: 0 -> A, rate: 10 /s}
  - {equation: A + NO -> NO, rate: 1e8 /M/s}
"""


@pytest.fixture(autouse=True)
def _file():
    Path("plain.yaml").write_text(TEXT)


def test_it_is_the_network_that_python_would_parse():
    text, initial = "0 -> A, 10 /s\nA + NO -> NO, 1e8 /M/s", {"A": 5, "NO": 6}
    assert crn_adm.compile("plain.yaml") == Network.parse(
        text, initial=initial, volume=1e-15, name="plain"
    )


@pytest.mark.parametrize(
    "source", ["plain.yaml", "build/plain", "build/plain/plain.xml", "out.xml"]
)
def test_it_compiles_exports_and_runs_to_its_exact_mean(cli, source):
    assert cli("compile", "plain.yaml", "--json").json["reactions"] == 2
    cli("export", "plain.yaml", "-o", "out.xml")
    run = crn_adm.trace(source, duration_s=1, runs=2000, engine="native", seed=1)
    decay = 6 * 1e8 / 6.02214076e8
    exact = 10 / decay + (5 - 10 / decay) * np.exp(-decay)
    assert abs(run.mean["A"][-1] - exact) < Z * run.sd["A"][-1] / 2000**0.5


def test_its_keys_can_be_set():
    network = crn_adm.compile("plain.yaml", overrides={"species.A": 7, "reactions.1.rate": "2 /s"})
    assert (network["A"].initial, network.reactions[0].rate.value) == (7, 2)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("volume: 1 fL\n", "", "plain.yaml:1: species.NO: 10 nM is in molar units"),
        ("A + NO -> NO", "A + No -> No", "plain.yaml:5: reactions.2.equation: .*Did you mean 'NO'"),
        ("0 -> A", "0 -> 5HTP", "plain.yaml:4: reactions.1: 5HTP may be 5 of HTP, or one species"),
        ("volume:", "volum:", "plain.yaml:1: volum: .*Did you mean 'volume'"),
    ],
)
def test_a_fault_is_located(old, new, message):
    Path("plain.yaml").write_text(TEXT.replace(old, new))
    with pytest.raises(InputError, match=message):
        crn_adm.compile("plain.yaml")


def test_a_command_that_needs_a_receiver_says_so():
    with pytest.raises(InputError, match="plain reaction network"):
        crn_adm.simulate("plain.yaml")


@pytest.mark.parametrize(
    "item",
    [
        "make: 0 -> A, 10 /s",
        "'make: 10 /s, 0 -> A'",
        "make: {equation: 0 -> A, rate: 10 /s}",
        "{name: make, equation: 0 -> A, rate: 10 /s}",
        "{equation: 'make: 0 -> A', rate: 10 /s}",
    ],
)
def test_a_reaction_may_have_a_label(item):
    Path("plain.yaml").write_text(TEXT.replace("{equation: 0 -> A, rate: 10 /s}", item))
    first = crn_adm.compile("plain.yaml").reactions[0]
    assert (first.id, str(first), first.rate) == ("make", "0 -> A", ("k_make", 10))


def test_only_what_has_just_been_typed_is_doubted(caplog):
    own = {"reactions": ["bit1_on -> bit1_on + 2GFP, 1 /s"], "world.receiver.receptors": 50}
    document = load_model("kpr2", own).document
    document["reactions"].append("bit2_on -> bit2_on + 3RFP, 1 /s")  # as earlier releases took it
    stored = model_from_document(document, "stored", {"world.receiver.receptors": 60})
    assert stored.own.reactions[1].change == {"RFP": 3}
    assert caplog.text.count("is read as 2 of GFP") == 1
