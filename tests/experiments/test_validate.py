import subprocess
import sys

import numpy as np
import pytest
from support import Z

import crn_adm
from crn_adm.engines import particles
from crn_adm.experiments import validate
from crn_adm.experiments.agreement import Comparison, Side, same_error_rate
from crn_adm.experiments.running.counting import Batch

# Fewer molecules and a short window: a symbol then takes about 0.15 s.
CHEAP = {
    "transmitter.bit1_molecules": 6000,
    "transmitter.symbol_period": "3 s",
    "channel.degradation": "0.3 /s",
    "receiver.receptors": 40,
}


@pytest.fixture
def _smoldyn(monkeypatch):
    monkeypatch.setattr(validate, "WELL_MIXED_SYMBOLS", 1000)
    if reason := particles.why_unavailable():
        pytest.skip(reason)


@pytest.mark.slow
@pytest.mark.usefixtures("_smoldyn")
@pytest.mark.long
def test_particles_give_our_levels_and_counts(cli):
    sets = [f"--set={key}={value}" for key, value in CHEAP.items()]
    outcome = cli(
        "validate", "kpr2-particles", *sets, "--symbols=40", "--seed=1", "--jobs=1", "--json"
    )
    assert "Smoldyn will take about" in outcome.notices
    assert (outcome.json["agrees"], outcome.json["particles"]["symbols"]) == (True, 40)
    levels = outcome.json["levels_nM"]
    assert levels[0]["particles"] > 5 * levels[-1]["particles"]
    for found in levels[:4] + outcome.json["counts"][:3]:
        error = (found["interval"][1] - found["particles"]) / 2
        assert abs(found["particles"] - found["well_mixed"]) < Z * error < 0.6 * found["well_mixed"]


@pytest.mark.slow
@pytest.mark.usefixtures("_smoldyn")
@pytest.mark.long
def test_dense_receptors_part_from_the_engines(caplog):
    dense = CHEAP | {
        "receiver.receptors": 300,
        "ligands.k_on": "1e9 /M/s",
        "transmitter.bit1_molecules": 600,
    }
    result = crn_adm.validate("kpr2-particles", overrides=dense, symbols=12, seed=1, jobs=1)
    assert result.agrees is False
    assert "take up enough ligand" in repr(result)
    assert "capture ratio" in caplog.text


@pytest.mark.slow
@pytest.mark.usefixtures("_smoldyn")
def test_smoldyn_runs_the_export_with_a_flow_and_a_late_transmitter():
    ligands = [
        {"name": "α" * 100, "k_on": "1e8 /M/s", "k_off": "5 /s", "delay": "0.2 s"},
        {"name": "end_file", "k_on": "1e8 /M/s", "k_off": "1 /s"},
    ]
    overrides = {
        "ligands": ligands,
        "channel.geometry": "point",
        "channel.flow": "8 um/s",
        "channel.degradation": "0.5 /s",
    }
    path = crn_adm.export(
        "kpr2-particles", format="smoldyn", bits="10", seed=1, overrides=overrides
    )
    command = [sys.executable, "-m", "smoldyn", "-q", path]
    out = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    row = next(i for i, line in enumerate(out) if line.startswith("time R"))
    counts = dict(zip(out[row].split(), map(float, out[row + 1].split()), strict=True))
    assert "No errors" in "".join(out)
    assert 8 < counts["D1"] + counts["D2"] <= 16


@pytest.mark.parametrize(
    ("model", "overrides", "message"),
    [
        ("kpr2", {}, "bit1_concentration: particles need a place to start from"),
        ("kpr5", {"channel.distance": "4 um"}, "the release is inside the cell"),
        ("kpr2-particles", {"reactions": ["U + S -> spent, 1 /s"]}, "ties them to the rest"),
    ],
)
def test_what_particles_cannot_stand_for_is_refused(model, overrides, message):
    with pytest.raises(crn_adm.InputError, match=message):
        crn_adm.export(model, format="smoldyn", overrides=overrides)


@pytest.mark.usefixtures("_smoldyn")
def test_a_model_that_would_take_hours_is_run_only_when_asked():
    overrides = {"transmitter.bit1_molecules": 4e6, "ligands.k_on": "1e6 /M/s"}
    with pytest.raises(crn_adm.InputError, match=r"too large for particles: .* about \d+ h"):
        crn_adm.validate("kpr2-particles", overrides=overrides, jobs=2)


def test_without_smoldyn_the_remedy_is_given(monkeypatch):
    monkeypatch.setattr(particles, "_PROGRAM", "import no_smoldyn")
    monkeypatch.setattr(particles, "why_unavailable", particles.why_unavailable.__wrapped__)
    with pytest.raises(crn_adm.CrnAdmError, match=r"no_smoldyn.*\[particles\]"):
        crn_adm.validate("kpr2-particles")


def test_the_verdict_tells_a_shift_from_noise():
    rng, expected = np.random.default_rng(1), np.tile([20.0, 60.0], 200)
    verdicts = [
        [Comparison.of("S", rng.poisson(shift * expected), expected, 4).agrees for _ in range(50)]
        for shift in (1, 1.08)
    ]
    assert np.mean(verdicts, axis=1).tolist() == [1, 0]
    ours, same, worse = (
        Side.of([Batch(np.zeros((n, 2), bool), rng.random((n, 2)) < p)], 2)
        for n, p in [(9000, 0.1), (400, 0.1), (400, 0.2)]
    )
    assert (same_error_rate(same, ours, 4), same_error_rate(worse, ours, 4)) == (True, False)
