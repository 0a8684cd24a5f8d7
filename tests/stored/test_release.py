"""What each release wrote, and its public interface as `interface.py` described it there."""

import csv
import json
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from interface import described
from support import assert_as_predicted, assert_same_rates

import crn_adm
from crn_adm.cli.app import app
from crn_adm.spec import load_model

RELEASE = Path(__file__).with_name("release-0.1.0")
SECOND = Path(__file__).with_name("release-0.2.0")


def lost(old, new, path=""):
    """Each part of the old tree that is gone, or is no longer as it was."""
    if isinstance(old, dict) and isinstance(new, dict):
        return [x for key in old for x in lost(old[key], new.get(key), f"{path}.{key}")]
    return [] if old == new else [path]


@pytest.mark.slow
def test_every_name_argument_flag_and_json_key_is_still_there():
    new = described(app)
    for release in (RELEASE, SECOND):
        old = json.loads((release / "interface.json").read_text())
        assert lost(old, new) == []
        for kind in ("functions", "commands"):
            for name, was in old[kind].items():
                needed = [x for x, how in new[kind][name].items() if "required" in how]
                assert set(needed) <= was.keys()


@pytest.mark.parametrize(
    ("path", "name"),
    [
        (RELEASE / "feedback.omex", "feedback"),
        (RELEASE / "linear", "linear"),
        *((SECOND / name, name) for name in ("pilots", "cell.omex", "edited.ant")),
    ],
)
def test_a_compiled_receiver_opens_whole_and_errs_as_it_did(path, name):
    receiver = crn_adm.compile(path)
    then, facts = json.loads(path.with_name("measured.json").read_text())[name], receiver.to_dict()
    assert list(receiver.changes) == then.get("changes", [])
    assert receiver.stage == then.get("stage", "design")
    for key in ("species", "reactions", "decision_time_s"):
        assert facts[key] == then[key]
    run = crn_adm.simulate(receiver, engine="endpoint", symbols=200_000, seed=2)
    assert_same_rates(run.errors, run.symbols, SimpleNamespace(**then))
    if not receiver.changes:
        assert_as_predicted(run, slack=0.1)


@pytest.mark.parametrize("file", ["feedback.omex", "linear"])
def test_it_runs_in_a_world_and_is_saved_again_whole(file):
    world = {"world.receiver.receptors": 120}
    receiver = crn_adm.compile(RELEASE / file, overrides=world, output="again")
    assert receiver.network == crn_adm.compile(RELEASE / file).network
    assert crn_adm.compile("again") == receiver
    assert_as_predicted(crn_adm.simulate(receiver, engine="endpoint", seed=1), slack=0.1)


def test_a_model_file_means_what_it_did():
    model = load_model(RELEASE / "il4.yaml")
    assert [(x.name, x.k_on, x.k_off) for x in model.ligands[:2]] == [
        ("R88A", 8.3e6, 0.76),
        ("R88Q", 7.3e6, 0.14),
    ]
    assert (model.signal, model.receptors, model.detector) == (1.5e-8, 1000, "moments")


def test_a_finished_sweep_opens_whole_and_its_command_still_runs():
    folder = shutil.copytree(RELEASE / "sweep", Path("sweep"))
    written = (folder / "results.csv").read_text()
    rows = [{key: x for key, x in row.items() if x} for row in csv.DictReader(written.splitlines())]
    assert [
        {key: str(x) for key, x in row.items()} for row in crn_adm.load_sweep(folder).rows
    ] == rows
    options = {"engine": "endpoint", "symbols": 2000, "jobs": 1, "output": folder}
    crn_adm.sweep("kpr2", {"ligands.similarity": [1, 4, 8]}, **options)
    assert (folder / "results.csv").read_text() == written


def test_an_unfinished_sweep_is_finished_as_its_release_would_have():
    folder = shutil.copytree(SECOND / "sweep", Path("sweep"))
    then = crn_adm.load_sweep(folder).rows
    (folder / "points" / "00001.json").unlink()
    (folder / "results.csv").unlink()
    Path("kpr2.yaml").write_text(
        json.dumps(json.loads((folder / "sweep.json").read_text())["model"])
    )
    options = {"engine": "endpoint", "symbols": 2000, "jobs": 1, "output": folder}
    first, second = crn_adm.sweep("kpr2.yaml", {"transmitter.ratio": [3, 4]}, **options).rows
    assert first == then[0]
    assert {key: second[key] for key in then[1]} == pytest.approx(then[1])
