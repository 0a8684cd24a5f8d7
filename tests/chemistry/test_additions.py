"""A user's own reactions, from a model file or from Python."""

from pathlib import Path

import pytest
from support import NOISY, ROOT, assert_as_predicted, compiled

import crn_adm
from crn_adm import InputError, Network

KPR2 = (ROOT / "models/kpr2.yaml").read_text("utf-8")
GLOW = Network.parse("bit1_on -> bit1_on + GFP, 0.5 /s")
PULSED = {"channel.distance": "20 um", "transmitter.bit1_molecules": 3e6}
PULSED |= {"transmitter.symbol_period": "30 s"}


def with_text(text):
    Path("m.yaml").write_text(KPR2 + text)
    return crn_adm.compile("m.yaml")


def test_an_output_joins_the_network_and_leaves_the_prediction():
    receiver = with_text(
        "species: {GFP: 0, Gfp: 2 nM}\nreactions:\n"
        "  - {equation: bit1_on -> bit1_on + GFP, rate: 0.5 /s}\n"
        "  - {equation: 2 GFP <-> dimer, rate: 1e6 /M/s, reverse_rate: 0.1 /s}\n"
        "  - GFP + clear -> clear, 1 /s\n"
    )
    network = receiver.network
    assert network["Gfp"].initial == round(2e-9 * network.molecules_per_molar("Gfp"))
    assert network.molar_rate(network.reactions[-3]) == pytest.approx(1e6)
    assert receiver.predicted_bep == compiled("kpr2").predicted_bep
    assert_as_predicted(crn_adm.simulate(receiver, engine="endpoint", seed=1))
    one, zero = (
        crn_adm.trace(receiver, bits=x, engine="native", runs=8, seed=1) for x in ("11", "01")
    )
    assert one.mean["GFP"][-1] > 1.5 * zero.mean["GFP"][-1]


@pytest.mark.parametrize(
    ("reaction", "holds"),
    [
        ("P1 -> P1 + X", True),
        ("spent -> 0", True),
        ("P1 -> 0", False),
        ("0 -> D1", False),
        ("spent -> R", False),
        ("bit2_on -> X", False),
    ],
)
def test_a_prediction_is_shown_only_if_no_edit_is_upstream_of_the_reporters(reaction, holds):
    plain = compiled("kpr2")
    edited = plain.with_network(plain.network + Network.parse(f"{reaction}, 0.1 /s"))
    from_file = crn_adm.compile("kpr2", overrides={"reactions": [f"{reaction}, 0.1 /s"]})
    assert (
        edited.predicted_bep == from_file.predicted_bep == (plain.predicted_bep if holds else None)
    )


def test_a_leak_in_the_world_is_simulated():
    leaky = compiled("kpr2", {"world.reactions": [{"equation": "0 -> N1", "rate": "1000 /s"}]})
    run = crn_adm.simulate(leaky, engine="native", bits="11", symbols=40, seed=1)
    assert (run.errors[0], run.predicted_ber) == (40, None)
    assert "No prediction is shown: reaction r1 (0 -> N1)" in repr(run)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{equation: bit1_onn -> bit1_onn + GFP, rate: 1 /s}", "Did you mean 'bit1_on'"),
        ("{equation: L1 -> 0, rate: 1 /s}", "L1 is set from outside"),
        ("{equation: R -> 0, rates: 1 /s}", "Did you mean 'rate'"),
        ("{equation: R <-> X, rate: 1 /s}", "reverse_rate: the value is missing"),
        ("{equation: R -> X, rate: 1 /s, reverse_rate: 1 /s}", "points one way"),
    ],
)
def test_a_fault_in_the_file_is_located(text, message):
    with pytest.raises(
        InputError, match=rf"m.yaml:{KPR2.count(chr(10)) + 2}: reactions.1.*{message}"
    ):
        with_text(f"reactions:\n  - {text}")


def test_a_fault_in_python_is_named():
    receiver = compiled("kpr2")
    with pytest.raises(InputError, match="Did you mean 'bit1_on'"):
        receiver.with_network(receiver.network + Network.parse("Bit1_on -> X, 1 /s"))
    with pytest.raises(InputError, match="has no L1"):
        receiver.with_network(GLOW)


def test_an_edited_receiver_is_stored_and_exported_whole():
    plain = compiled("kpr2", NOISY)
    glowing = crn_adm.compile(plain.with_network(plain.network + GLOW), output="saved")
    assert crn_adm.compile("saved") == crn_adm.compile(crn_adm.export(glowing)) == glowing


def test_an_edited_receiver_streams():
    plain = compiled("kpr2", PULSED)
    jammed = plain.with_network(plain.network + Network.parse("0 -> N1, 3000 /s"))
    run = crn_adm.stream(jammed, bits="11", symbols=12, engine="native", seed=1)
    assert (run.errors[0], run.predicted_ber) == (12, None)
    glowing = plain.with_network(plain.network + GLOW)
    run = crn_adm.stream(glowing, bits="11", symbols=3, engine="native", seed=1)
    assert run.predicted_ber > 0
    assert run._recording.counts[-1, run._recording.network.index["GFP"]] > 1000
    assert "GFP" in crn_adm.export(glowing, bits="11,01").read_text()
