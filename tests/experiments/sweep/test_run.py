import csv
import errno
import multiprocessing
import os
import signal
from functools import partial
from pathlib import Path

import psutil
import pytest
from support import assert_rate, compiled, finish, start, wait_until

import crn_adm
from crn_adm.experiments.sweep import folder

VARY = {"receiver.receptors": "20,2,60"}
SIMULATED = {"engine": "endpoint", "symbols": 5000, "seed": 1, "jobs": 1}
LONG = ["sweep", "kpr2", "--vary", "receiver.receptors=100..113"]
LONG += ["--engine", "native", "--symbols", "500"]


def saved(name):
    return {path: path.read_bytes() for path in Path(name).glob("**/*.json")}


def test_points_are_predicted_and_simulated_and_a_bad_one_is_recorded():
    result = crn_adm.sweep("kpr2", VARY, output="out", **SIMULATED)
    first, bad, last = csv.DictReader(Path("out/results.csv").read_text().splitlines())
    assert list(first)[:9] == [
        "receiver.receptors", "gaussian_mean_bep", "exact_mean_bep", "receiver_mean_bep",
        "ber", "ber_low", "ber_high", "errors", "symbols",
    ]  # fmt: skip
    for row in (first, last):
        predicted = compiled(
            "kpr2", {"receiver.receptors": row["receiver.receptors"]}
        ).predicted_ber
        assert float(row["receiver_mean_bep"]) == predicted
        assert_rate(int(row["errors"]), 10_000, predicted, slack=0.05)
    assert "2 is outside the limits" in bad["problem"]
    assert bad["ber"] == bad["receiver_mean_bep"] == ""
    assert crn_adm.load_sweep("out") == result
    assert result.to_frame()["receiver.receptors"].tolist() == [20, 2, 60]


@pytest.mark.slow
def test_theory_alone_is_the_default(cli):
    facts = cli(
        "sweep", "kpr2", "--vary", "receiver.threshold_factor=1,3", "-o", "out", "--json"
    ).json
    assert "ber" not in facts["columns"]
    assert facts["rows"][0]["exact_mean_bep"] != facts["rows"][1]["exact_mean_bep"]
    assert all(Path(name).stat().st_size for name in facts["files"])


def test_a_misspelt_key_is_refused_before_anything_is_written():
    with pytest.raises(crn_adm.InputError, match=r"--vary.*Did you mean 'receptors'"):
        crn_adm.sweep("kpr2", {"receiver.recptors": "10,20"}, output="out")
    assert not Path("out").exists()


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_sweep_resumes_to_the_same_results(cli, stop):
    process = start(*LONG, "-o", "broken")
    wait_until(lambda: len(list(Path("broken").glob("points/*.json"))) >= 2)
    workers = psutil.Process(process.pid).children(recursive=True)
    os.killpg(process.pid, stop) if stop == signal.SIGINT else process.kill()
    status, out, _ = finish(process)
    assert (status, "PARTIAL" in out) == ((130, True) if stop == signal.SIGINT else (-9, False))
    wait_until(lambda: not any(w.is_running() and w.status() != "zombie" for w in workers))

    partial = crn_adm.load_sweep("broken")
    assert 2 <= len(partial.rows) < partial.points
    resumed = cli(*LONG, "--jobs", 1, "-o", "broken")
    assert f"Resuming: {len(partial.rows)} of 14" in resumed.notices
    cli(*LONG, "--jobs", 1, "-o", "whole", "--seed", partial.seed)
    assert Path("broken/results.csv").read_bytes() == Path("whole/results.csv").read_bytes()


def test_another_sweeps_folder_is_left_untouched():
    crn_adm.sweep("kpr2", VARY, output="out", **SIMULATED)
    before = saved("out")
    for differs, change in [
        ("seed", {"seed": 2}),
        ("model", {"overrides": {"transmitter.ratio": 4}}),
        ("points", {"vary": {"receiver.receptors": "20"}}),
        ("engine", {"engine": "native"}),
    ]:
        with pytest.raises(crn_adm.InputError, match=f"differs in its {differs}"):
            crn_adm.sweep("kpr2", **{"vary": VARY, "output": "out"} | SIMULATED | change)
    assert saved("out") == before


def test_a_strangers_results_and_a_running_sweep_are_left_alone():
    Path("results.csv").write_text("mine")
    with pytest.raises(crn_adm.InputError, match="not from this sweep"):
        crn_adm.sweep("kpr2", VARY, output=".")
    with folder.claimed(Path("out")), pytest.raises(crn_adm.InputError, match="is running"):
        crn_adm.sweep("kpr2", VARY, output="out")


def test_a_full_disk_leaves_the_saved_points_whole(monkeypatch):
    def no_space(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    def fill_disk(*_):
        monkeypatch.setattr(os, "fsync", no_space)

    with pytest.raises(crn_adm.CrnAdmError, match=r"No space left.*run the command again"):
        crn_adm.sweep("kpr2", VARY, output="out", progress=fill_disk, **SIMULATED)
    assert len(crn_adm.load_sweep("out").rows) == len(list(Path("out/points").iterdir())) == 1


@pytest.mark.slow
def test_it_runs_inside_a_pool_of_processes():
    study = partial(crn_adm.sweep, "kpr2", {"transmitter.ratio": [3, 5]}, seed=1)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        inside = [pool.apply(study, kwds={"jobs": jobs}) for jobs in (1, None)]
    assert inside == [study(jobs=1)] * 2


def test_an_edited_table_is_kept(caplog):
    study = partial(crn_adm.sweep, "kpr2", {"transmitter.ratio": [3]}, output="s", jobs=1)
    study()
    Path("s/results.csv").write_text("my notes")
    study()
    assert Path("s/results.csv").read_text() == "my notes"
    assert "results.csv has been edited" in caplog.text
