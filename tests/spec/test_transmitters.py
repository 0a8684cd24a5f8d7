"""The keys of the channel and its transmitters, and the table that may stand for them."""

import re
from pathlib import Path

import numpy as np
import pytest

import crn_adm
from crn_adm.channel import signal, validity
from crn_adm.errors import InputError
from crn_adm.spec import load_model

SPHERE = {"channel.geometry": "sphere"}
TWO = [
    {"name": "A", "k_on": "1e8 /M/s", "k_off": "16 /s"},
    {"name": "B", "k_on": "1e8 /M/s", "k_off": "2 /s"},
]
MODEL = """\
ligands: {count: 2, similarity: 8, k_on: 1e8 /M/s, k_off_slowest: 2 /s}
transmitter: {ratio: 5}
channel: {response: pulse.csv}
receiver: {receptors: 100}
"""
TABLE = "time (s),concentration (nM)\n0,0\n1,40\n2,10\n9,0\n"


def with_table(text, overrides=None):
    Path("lab").mkdir(exist_ok=True)
    Path("lab/m.yaml").write_text(MODEL)
    Path("lab/pulse.csv").write_text(text)
    return load_model("lab/m.yaml", overrides)


@pytest.mark.parametrize("prefix", ["", "world."])
@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        (SPHERE | {"channel.distance": "5 um"}, "channel.distance: .* inside or touching"),
        (SPHERE | {"receiver.diameter": "41 um"}, "inside or touching a cell 41 um across"),
        (SPHERE | {"channel.flow": "5 um/s"}, "channel.flow: .* channel.geometry: sphere"),
        (SPHERE | {"channel.bit1_concentration": "4 nM"}, "geometry: this needs a release"),
        ({"channel.zones": 4}, "channel.zones: only a sphere"),
        ({"channel.degradation": "1e4 /s"}, "degradation: this leaves next to nothing"),
        ({"channel.flow": "-1 mm/s"}, "flow: this leaves next to nothing"),
        ({"channel.response": "absent.csv"}, "channel.response: there is no file absent.csv"),
    ],
)
def test_what_cannot_be_computed_is_refused_by_name(prefix, overrides, message):
    with pytest.raises(InputError, match=message):
        load_model("kpr5", {prefix + key: value for key, value in overrides.items()})


def test_power_is_no_fact_of_the_world():
    with pytest.raises(InputError, match="choice of the design"):
        load_model("kpr5", {"world.transmitter.power": "optimised"})


def test_each_ligand_may_have_its_own_transmitter():
    far = TWO[0] | {"distance": "40 um", "bit1_molecules": "4e6", "delay": "-2 s"}
    model = load_model("kpr5", {"ligands": [far, TWO[1]], "world.ligands.B.distance": "10 um"})
    usual = signal.bit1_concentration(load_model("kpr5"))
    assert signal.concentrations(model) / usual == pytest.approx([0.5, 1])
    assert signal.concentrations(model.real) / usual == pytest.approx([0.5, 8])
    assert model.delays_s == (-2, 0)


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        ",conc_uM,t_ms,sd\n0,0.01,2000,1\n1,0,9000,1\n2,0.04,1000,2\n3,0,0,0\n4,0,-500,0\n",
        "t [s];L2 [nM];L1 [nM]\n0;0;0\n1;40;40\n2;10,0;10\n9;-0,2;0\n",
    ],
)
def test_a_table_is_read_from_beside_the_model(text):
    for found in with_table(text).signals:
        assert found.times_s == (0, 1, 2, 9)
        assert np.array(found.concentrations) * 1e9 == pytest.approx([0, 40, 10, 0])


def test_a_shape_in_arbitrary_units_is_scaled_to_the_given_peak():
    shape = "time (s),signal (a.u.)\n0,0\n1,800\n2,200\n9,0\n"
    assert with_table(shape, {"channel.bit1_concentration": "40 nM"}) == with_table(TABLE)


@pytest.mark.parametrize(
    ("text", "overrides", "message"),
    [
        (TABLE.replace(" (nM)", ""), {}, "m.yaml:3: channel.response: pulse.csv has no unit"),
        (TABLE.replace(" (s)", ""), {}, "pulse.csv:1: time: has no unit"),
        (TABLE + "1,3\n", {}, "pulse.csv:6: time: this time is also on line 3"),
        (TABLE + "10,-9\n", {}, "pulse.csv:6: concentration: this is far below zero"),
        ("t (s),a (nM),b (nM)\n0,0,0\n1,1,1\n2,0,0\n", {}, "name a column for each of: L1, L2"),
        (TABLE, {"channel.bit1_concentration": "4 nM"}, "the level is given twice"),
        (TABLE, {"channel.degradation": "1 /s"}, "channel.degradation: channel.response is"),
        (TABLE, SPHERE, "channel.geometry: channel.response is"),
    ],
)
def test_a_faulty_table_is_refused(text, overrides, message):
    with pytest.raises(InputError, match=message):
        with_table(text, overrides)


def test_a_stored_receiver_needs_no_table():
    Path("met.csv").write_text(TABLE.replace(",40", ",30"))
    model = with_table(TABLE, {"world.channel.response": "met.csv"})
    crn_adm.compile(model, output="out")
    for name in ("met.csv", "lab/pulse.csv"):
        Path(name).unlink()
    stored = crn_adm.compile("out").model
    assert stored == model
    assert [signal.bit1_concentration(x) * 1e9 for x in (stored, stored.real)] == pytest.approx(
        [40, 30]
    )


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({}, None),
        ({"channel.geometry": None}, "too large for channel.geometry: point"),
        ({"channel.geometry": None, "channel.distance": "120 um"}, None),
        ({"receiver.diameter": "12 um"}, "too large for channel.geometry: point"),
        ({"channel.distance": "4 um"}, "inside the cell"),
        (SPHERE | {"receiver.diameter": "12 um"}, None),
        ({"receiver.receptors": 3500}, None),
        ({"receiver.receptors": 10_000}, "capture ratio, .* is 0.26"),
        ({"ligands.k_on": "1e9 /M/s"}, "capture ratio, .* is 0.26"),
    ],
)
def test_a_warning_comes_before_an_idealisation_fails(overrides, words):
    found = list(validity.warnings(load_model("kpr5", overrides)))
    assert [bool(re.search(words or "", x)) for x in found] == [True] * bool(words)


def test_a_table_that_stops_early_is_warned_of():
    (warning,) = validity.warnings(with_table(TABLE.replace("9,0\n", "")))
    assert "ends at 25% of its peak" in warning


SHARED = {
    "ligands": [
        {"k_on": "1e8 /M/s", "k_off": "40 /s", "share": "75 %"},
        {"k_on": "1e8 /M/s", "k_off": "5 /s", "share": "25 %"},
    ]
}


@pytest.mark.parametrize(
    ("model", "key", "amounts"),
    [("il4", "bit1_concentration_nM", [22.5, 7.5]), ("kpr5", "bit1_molecules", [1.5e6, 5e5])],
)
def test_shares_divide_the_total_and_reach_the_reactions(model, key, amounts):
    receiver = crn_adm.compile(model, overrides=SHARED)
    assert receiver.to_dict()["channel"][key] == pytest.approx(amounts)
    first, second = receiver.ligand_molecules[-1]
    assert first / second == pytest.approx(3, rel=1e-3)
    parts = SHARED | {"ligands.1.share": 3, "ligands.2.share": 1}
    assert load_model(model, parts) == receiver.model


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"ligands.2.share": None}, "ligands.2.share: this key is missing"),
        ({"ligands.1.bit1_molecules": 9}, "bit1_molecules sets this ligand's amount too"),
        ({"transmitter.power": "optimised"}, "optimised chooses the shares"),
        ({"world.ligands.1.share": 2}, "a choice of the design"),
    ],
)
def test_a_share_is_refused_beside_another_way_to_set_the_amount(more, message):
    with pytest.raises(InputError, match=message):
        load_model("kpr5", SHARED | more)
