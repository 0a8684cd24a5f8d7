"""Files as each format was first written. Never edit them: a new format gets a new folder."""

import csv
import json
import shutil
from pathlib import Path

import pytest
from support import assert_as_predicted, compiled

import crn_adm
from crn_adm.spec import load_model

FORMAT_1 = Path(__file__).with_name("format1")
FORMAT_3 = Path(__file__).with_name("format3")  # with a sweep folder of format 2
FORMAT_4 = Path(__file__).with_name("format4")  # with a sweep folder of format 3


def test_a_model_file_opens():
    model = load_model(FORMAT_1 / "model.yaml")
    assert [x.k_off for x in model.ligands] == [16, 2]
    assert (model.signal, model.ratio, model.receptors, model.steps) == (4e-8, 5, 100, 2)


@pytest.mark.parametrize("name", ["network.json", "receiver.xml"])
def test_a_compiled_receiver_opens_and_runs_as_it_was_designed(name):
    receiver = crn_adm.compile(FORMAT_1 / name)
    assert (len(receiver.network.reactions), receiver.decision_time_s) == (28, 16)
    assert receiver.predicted_ber == pytest.approx(0.0349, rel=0.03)
    assert_as_predicted(crn_adm.simulate(receiver, engine="native", seed=1))


@pytest.mark.parametrize(
    "folder",
    [FORMAT_3 / "clocked", FORMAT_3 / "continuous", FORMAT_4 / "clocked", FORMAT_4 / "continuous"],
    ids=lambda x: f"{x.parent.name}-{x.name}",
)
def test_a_stored_stream_gives_the_bits_that_it_gave_elsewhere(folder):
    then = json.loads((folder / "streamed.json").read_text())
    run = crn_adm.stream(folder, engine="native", symbols=60, seed=1)
    now = json.loads(json.dumps(run.to_dict())) | {"decided": " ".join(run.decided)}
    assert {key: now[key] for key in then} == then


@pytest.mark.parametrize("folder", [FORMAT_1, FORMAT_3, FORMAT_4], ids=lambda x: x.name)
def test_a_sweep_opens_whole(folder):
    sweep = crn_adm.load_sweep(folder / "sweep")
    written = csv.DictReader((folder / "sweep" / "results.csv").read_text().splitlines())
    assert [{key: str(x) for key, x in row.items() if x is not None} for row in sweep.rows] == [
        {key: value for key, value in row.items() if value} for row in written
    ]


@pytest.mark.parametrize("model", ["kpr5-feedback", "il4"])
def test_what_is_saved_now_opens_whole(model):
    receiver = crn_adm.compile(compiled(model), output="saved")
    assert crn_adm.compile("saved") == crn_adm.compile(f"saved/{model}.xml") == receiver


@pytest.mark.parametrize(
    ("name", "opener"),
    [
        ("network.json", crn_adm.compile),
        ("sweep/sweep.json", lambda x: crn_adm.load_sweep(x.parent)),
    ],
)
def test_a_newer_or_cut_off_file_is_named(name, opener):
    path = shutil.copytree(FORMAT_1, Path("copy")) / name
    text = path.read_text()
    path.write_text(json.dumps(json.loads(text) | {"format": 99}))
    with pytest.raises(crn_adm.InputError, match="Upgrade crn-adm"):
        opener(path)
    path.write_text(text[:200])
    with pytest.raises(crn_adm.InputError, match=r"damaged|not a whole"):
        opener(path)


def test_a_hand_edited_network_loses_its_prediction():
    text = (FORMAT_1 / "network.json").read_text()
    Path("network.json").write_text(text.replace('["k_off_2",2.0]', '["k_off_2",3.0]'))
    receiver = crn_adm.compile("network.json")
    assert (receiver.network.rates["k_off_2"], receiver.predicted_ber) == (3, None)


@pytest.mark.parametrize("name", ["network.json", "circuit.xml"])
def test_a_network_with_laws_and_events_opens_whole(name):
    network = crn_adm.compile(FORMAT_1.with_name("format5") / "circuit" / name)
    assert network.with_rates({"loss": 0.5}).rates == {"top": 2, "K": 50, "loss": 0.5, "k_r2": 1}
    assert str(network.reactions[0].law) == "top * inducer^2 / (K^2 + inducer^2)"
    assert list(map(str, network.events)) == [
        "when time >= 600: inducer = 500",
        "when GFP > 1000, after 60 s: GFP = floor(GFP / 2)",
    ]
