import csv
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import pytest
from peers import from_antimony
from scipy import stats
from support import ALPHA, Z, compiled, network

import crn_adm
from crn_adm.engines.native.engine import NativeEngine


@pytest.mark.parametrize("engine", ["native", "gillespy2"])
def test_decay_has_the_binomial_mean_and_spread(engine):
    runs, options = 4001, {"duration_s": 2, "points": 3, "engine": engine, "seed": 1}
    one, two = (
        crn_adm.trace(network(["A -> @ 1"], A=500), runs=runs, jobs=jobs, **options)
        for jobs in (1, 2)
    )
    law = stats.binom(500, np.exp(-one.times_s[1:]))
    assert (abs(one.mean["A"][1:] - law.mean()) < Z * law.std() / np.sqrt(runs)).all()
    low, high = stats.chi2.interval(1 - ALPHA, runs - 1)
    assert all(low < x < high for x in (runs - 1) * one.sd["A"][1:] ** 2 / law.var())
    assert one.to_csv() == two.to_csv()


@pytest.mark.parametrize("source", ["kpr2", "kpr2.xml"])
def test_a_receiver_is_traced_to_its_bits(cli, source):
    crn_adm.export(compiled("kpr2"), bits="10")
    options = ["--runs", 20, "--points", 5, "--engine", "native", "--seed", 1]
    cli("trace", source, "--bits", "01", *options, "-o", "t.csv", "--plot", "t.png")
    *_, last = csv.DictReader(Path("t.csv").read_text().splitlines())
    assert float(last["time"]) == compiled("kpr2").decision_time_s
    assert float(last["bit1_on-mean"]) < 200 < float(last["bit2_on-mean"])
    assert Path("t.png").read_bytes().startswith(b"\x89PNG")


def test_a_foreign_network_needs_a_duration():
    with pytest.raises(crn_adm.InputError, match="--duration 50"):
        crn_adm.trace(network(["A -> @ 1"], A=5))


def imported(text, **options):
    Path("m.ant").write_text(text)
    usual = {"duration_s": 1, "points": 2, "engine": "native", "seed": 1, "jobs": 1}
    return crn_adm.trace("m.ant", **usual | options)


def test_read_outs_are_worked_out_in_each_run():
    rules = "square := A^2; species twice; twice := 2*A; late := piecewise(1, time > 0.5, 0)"
    result = imported(f"A => ; A*H/1.4; species $H = 1.4; A = 40; {rules}", runs=500)
    mean, sd = result.mean, result.sd
    assert mean["square"] == pytest.approx(mean["A"] ** 2 + sd["A"] ** 2 * 499 / 500)
    assert mean["twice"] == pytest.approx(2 * mean["A"])
    assert (mean["late"].tolist(), mean["H"]) == ([0, 1], pytest.approx([1.4, 1.4]))
    assert result.to_csv().startswith("time,A-mean,H-mean,")


IN_MOLES = "unit substance = 1e-6 mole; unit extent = 1e-6 mole; compartment c = 2; "
IN_MOLES += "species A in c = 50, B in c = 0.1; A => ; c*A"


def test_amounts_that_are_not_molecules_are_refused_with_a_way_forward(cli):
    with pytest.raises(crn_adm.InputError, match=r"A starts at 6.02214e\+19.*--amounts.*--volume"):
        imported(IN_MOLES)
    options = ["trace", "m.ant", "--duration", 1, "--engine", "native", "--runs", 400, "--json"]
    for flags, start in [(["--amounts", "molecules"], 100), (["--volume", "1 fL"], 30_111)]:
        outcome, law = cli(*options, *flags, "--seed", 1), stats.binom(start, np.exp(-1))
        assert abs(outcome.json["final_mean"]["A"] - law.mean()) < Z * law.std() / 20
        assert "B starts at" in outcome.notices


def test_a_long_run_is_announced_before_it_starts(caplog, monkeypatch):
    monkeypatch.setattr(NativeEngine, "run", Mock(side_effect=KeyboardInterrupt))
    with pytest.raises(KeyboardInterrupt):
        imported("unit substance = mole; unit extent = mole; species A = 0; => A; 1e-6")
    assert "about 6e+17 events" in caplog.text
    assert "--amounts molecules" in caplog.text


def test_a_plot_uses_display_names():
    result = imported('A => B; A; A = 5; B = 0; A is "Glucose ($)"')
    labels = [x.get_text().strip() for x in crn_adm.plot(result).axes[0].get_legend().get_texts()]
    assert labels == [r"Glucose (\$)", "B"]


def test_a_stream_that_ends_just_where_a_job_does_keeps_its_last_point():
    keys = {"ligands.count": 1, "receiver.receptors": 10, "transmitter.symbol_period": "2.2 s"}
    duration = next(x for n in range(1, 20) if (x := n * (4 * 2.2)) // (4 * 2.2) < n)
    run = crn_adm.trace("kpr5", duration=duration, points=3, engine="native", overrides=keys)
    assert len(run.mean["R"]) == 3


TOGGLE = """\
parameters: {top: 20, K: 30}
reactions:
  - {equation: 0 -> U, law: "top * K^2 / (K^2 + V^2)"}
  - {equation: 0 -> V, law: "top * K^2 / (K^2 + U^2)"}
  - U -> 0, 0.2 /s
  - V -> 0, 0.2 /s
"""


def toggle(**options):
    Path("toggle.yaml").write_text(TOGGLE)
    return crn_adm.trace("toggle.yaml", **{"duration": 150, "runs": 200, "seed": 1} | options)


@pytest.mark.parametrize("engine", ["native", "gillespy2"])
def test_every_run_is_kept_whichever_species_are(engine):
    whole, part = (toggle(engine=engine, keep_runs=True, species=x) for x in (None, ["V"]))
    assert (whole.counts.shape, whole.counts.dtype.kind) == ((200, 101, 2), "i")
    assert (part.species, list(part.sd)) == (("V",), ["V"])
    assert (part.counts[:, :, 0] == whole.counts[:, :, 1]).all()
    assert whole.counts[:, :, 0].std(0, ddof=1) == pytest.approx(whole.sd["U"])
    assert toggle(engine=engine).counts is None


def test_the_command_writes_every_run(cli):
    expected = toggle(runs=3, points=4, keep_runs=True, species="V,U").counts
    options = ["--duration", 150, "--runs", 3, "--points", 4, "--seed", 1, "--species", "V,U"]
    cli("trace", "toggle.yaml", *options, "--runs-output", "runs.csv")
    header, *rows = Path("runs.csv").read_text().splitlines()
    assert (header, rows[5].split(",")[:2]) == ("run,time,V,U", ["1", "50"])
    assert (np.loadtxt(rows, delimiter=",")[:, 2:] == expected.reshape(-1, 2)).all()


def test_a_bistable_switch_looks_bistable():
    courses, histogram = crn_adm.plot(run := toggle(species="U")).axes
    runs, edges, _ = histogram.patches[0].get_data()
    at_the_mean = runs[np.searchsorted(edges, run.mean["U"][-1]) - 1]
    assert runs.sum() == 200
    assert min(runs[:5].max(), runs[-10:].max()) > 3 * at_the_mean
    assert len(courses.lines) == 31


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"species": "U,w"}, "has no 'w'. Choose from: U, V"),
        ({"as_written": True}, "Add --engine ode"),
        ({"engine": "moments", "keep_runs": True}, "no runs to keep"),
        ({"runs": 10**6, "keep_runs": True}, "limit of 50,000,000"),
    ],
)
def test_options_that_cannot_be_met_are_refused(options, message):
    with pytest.raises(crn_adm.InputError, match=message):
        toggle(**options)


def test_sbml_that_was_read_before_gives_its_warnings_again_and_an_edit_shows(caplog):
    path = Path("m.xml")
    for start in (9, 9, 4):
        caplog.clear()
        path.write_text(from_antimony(f"2 A => ; A^2; A = {start}"))
        assert crn_adm.trace(path, duration=1, seed=1).mean["A"][0] == start
        assert "k*A*(A-1)" in caplog.text


def test_a_duration_may_have_a_unit(cli):
    Path("gene.yaml").write_text("reactions: ['0 -> X, 1 /s']")
    options = ["--engine", "ode", "--duration", "0.5 min", "--json"]
    assert cli("trace", "gene.yaml", *options).json["final_mean"]["X"] == pytest.approx(30)
