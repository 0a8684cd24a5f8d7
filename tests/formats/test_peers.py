"""The exported files, loaded and run by other people's simulators."""

import zipfile
from pathlib import Path
from xml.etree import ElementTree

import basico
import gillespy2
import libsedml
import numpy as np
import peers
import pytest
from support import NOISY, ODD, assert_same_rates, compiled

import crn_adm
from crn_adm.receiver.compiled import read_bits, reporter_ids
from crn_adm.receiver.symbols import as_text

RUNS = 600

pytestmark = pytest.mark.slow


def in_roadrunner(receiver, bits, runs):
    sbml = crn_adm.export(receiver, bits=bits).read_text("utf-8")
    return peers.roadrunner_bits(sbml, len(bits), receiver.decision_time_s, runs)


def in_antimony(receiver, bits, runs):
    text = crn_adm.export(receiver, format="antimony", bits=bits).read_text("utf-8")
    sbml = peers.from_antimony(text)
    return peers.roadrunner_bits(sbml, len(bits), receiver.decision_time_s, runs)


def in_copasi(receiver, bits, runs):
    model = basico.load_model(str(crn_adm.export(receiver, bits=bits)))
    return peers.copasi_bits(model, len(bits), receiver.decision_time_s, runs)


def in_gillespy2(receiver, bits, runs):
    model, complaints = gillespy2.import_SBML(str(crn_adm.export(receiver, bits=bits)))
    assert not complaints
    model.timespan(np.array([0, receiver.decision_time_s]))
    paths = peers.ssac_solver(model).run(number_of_trajectories=runs, seed=1)
    return read_bits(np.array([[x[id][-1] for id in reporter_ids(len(bits))] for x in paths]))


@pytest.mark.parametrize("run_in", [in_roadrunner, in_antimony, in_copasi, in_gillespy2])
def test_error_rates_agree_with_ours_on_a_noisy_receiver(run_in):
    receiver = compiled("kpr2", ODD)
    ours = crn_adm.simulate(receiver, bits="01", symbols=100_000, engine="endpoint", seed=1)
    errors = (run_in(receiver, "01", RUNS) != [False, True]).sum(0)
    assert errors.min() > 10
    assert_same_rates(errors, RUNS, ours)


@pytest.mark.parametrize("model", ["kpr5", "kpr5-feedback"])
def test_roadrunner_reads_the_right_bits(model):
    assert as_text(in_roadrunner(compiled(model), "01101", 2)) == ("01101",) * 2


def test_one_value_switches_a_bit():
    receiver = compiled("kpr2", {"receiver.receptors": 400})
    model = basico.load_model(str(crn_adm.export(receiver, bits="10")))
    for bits in ["01", "11"]:
        for channel, bit in enumerate(bits, 1):
            basico.set_parameters(f"send_bit{channel}", initial_value=int(bit), model=model)
        assert as_text(peers.copasi_bits(model, 2, receiver.decision_time_s, 3)) == (bits,) * 3


@pytest.mark.parametrize(("receptors", "max_steps"), [(1000, 10**6), (200_000, 10**9)])
def test_copasi_runs_the_archives_own_experiment(receptors, max_steps):
    receiver = compiled("kpr2", {"receiver.receptors": receptors})  # too sure for a seed to matter
    model = basico.load_model(str(crn_adm.export(receiver, "r.omex", bits="01")))
    task = basico.get_task_settings(basico.T.TIME_COURSE, model=model)
    assert "Stochastic" in task["method"]["name"]
    assert task["method"]["Max Internal Steps"] == max_steps
    assert task["problem"]["Duration"] == receiver.decision_time_s
    table = basico.run_time_course(model=model, use_numbers=True, use_sbml_id=True)
    assert len(table) == 401
    assert read_bits(peers.copasi_reporters(table, 2)).tolist() == [False, True]
    assert len(basico.get_plot_dict(0, model=model)["curves"]) == 4


def test_the_archive_lists_its_files_and_its_sedml_is_valid():
    with zipfile.ZipFile(crn_adm.export(compiled("kpr2", NOISY), format="omex")) as archive:
        listed = {x.get("location") for x in ElementTree.fromstring(archive.read("manifest.xml"))}
        files = {f"./{name}" for name in archive.namelist() if name != "manifest.xml"}
        sedml = libsedml.readSedMLFromString(archive.read("experiment.sedml").decode())
        assert b"send_bit" in archive.read("README.txt")
    assert listed == files | {"."}
    assert not sedml.getNumErrors(), sedml.getErrorLog().toString()


def test_roadrunner_decodes_a_stream():
    sent, sure = ("101", "010", "110"), {"transmitter.symbol_period": "60 s", "ligands.count": 3}
    crn_adm.export("kpr5", "s.xml", bits=sent, overrides=sure)
    runner = peers.stochastic_roadrunner(Path("s.xml").read_text("utf-8"), 3)
    reads = runner["read_time"] + runner["symbol_period"] * np.arange(3)
    counts = np.array(runner.simulate(times=[0, *reads]))[1:]
    assert as_text(read_bits(counts)) == sent
