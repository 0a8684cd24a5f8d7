import csv
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import pytest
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
