"""The ways to say how much is released for a 0 and for a 1."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import crn_adm
from crn_adm.channel.summary import molecules_per_bit
from crn_adm.spec import load_model


def loaded(model, **keys):
    return load_model(model, {f"transmitter.{key}": value for key, value in keys.items()})


def test_kpr5_can_be_written_in_each_way():
    assert loaded("kpr5", bit0_molecules="2e5") == load_model("kpr5")
    assert loaded("kpr5", molecules_per_bit="6e5") == load_model("kpr5")
    assert loaded("kpr5", molecules_per_bit="6e5", bit0_molecules="200,000") == load_model("kpr5")


def test_on_off_keying_spends_the_mean_on_the_ones():
    plain, balanced = (loaded("kpr3-continuous", code=x) for x in ("plain", "Manchester"))
    assert (plain.signal.bit1_molecules, balanced.signal.bit1_molecules) == (1.2e6, 6e5)
    assert plain.ratio == balanced.ratio == math.inf


@given(st.floats(1e3, 1e9), st.floats(1.1, 1e3), st.sampled_from(["plain", "manchester"]))
def test_the_mean_that_is_asked_for_is_the_mean_that_is_sent(mean, ratio, code):
    model = loaded("kpr3-continuous", molecules_per_bit=f"{mean:e}", ratio=f"{ratio:e}", code=code)
    assert molecules_per_bit(model, ()) == pytest.approx(mean, rel=1e-5)


@pytest.mark.parametrize(
    ("model", "keys", "message"),
    [
        ("kpr5", {"ratio": "null"}, "transmitter.ratio: this key is missing"),
        ("kpr5", {"ratio": 3, "bit0_molecules": 9}, "Remove one of the two"),
        ("kpr5", {"bit1_molecules": 9, "molecules_per_bit": 9}, "Remove one of the two"),
        ("kpr5", {"bit0_molecules": "2e6"}, "a 1 is 1e.06 molecules"),
        ("kpr5", {"bit0_molecules": 0}, "Set receiver.sampling: continuous"),
        ("kpr5", {"bit0_molecules": 0, "symbol_period": "9 s"}, "only a continuous cell"),
        ("kpr5", {"code": "manchester"}, "Set receiver.sampling: continuous"),
        ("kpr2", {"bit0_molecules": 9}, "Give ratio instead"),
        ("kpr2", {"molecules_per_bit": 9}, "the channel gives the level itself"),
        ("kpr3-continuous", {"code": "manchster"}, "manchester"),
        ("kpr3-continuous", {"symbol_period": "1 ms"}, "Give a longer period"),
    ],
)
def test_a_release_that_cannot_be_is_named(model, keys, message):
    with pytest.raises(crn_adm.InputError, match=message):
        crn_adm.compile(loaded(model, **keys))


def test_a_world_that_leaks_on_a_0_leaves_the_ones_alone():
    world = load_model("kpr3-continuous", {"world.transmitter.bit0_molecules": "3e5"}).real
    assert (world.signal.bit1_molecules, world.ratio) == (1.2e6, 4)


def test_a_continuous_cell_needs_pulses():
    with pytest.raises(
        crn_adm.InputError, match="bit1_concentration: this is a held concentration"
    ):
        load_model("il4", {"receiver.sampling": "continuous"})


@pytest.mark.parametrize(
    ("key", "remedy"), [("ligands.count", "up to 8"), ("receiver.steps_per_bin", "Use 14")]
)
def test_a_continuous_cell_that_is_too_large_to_design_is_refused(key, remedy):
    with pytest.raises(crn_adm.InputError, match=remedy):
        crn_adm.compile("kpr3-continuous", overrides={key: 9 if "count" in key else 15})
