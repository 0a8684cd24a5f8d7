"""`sweep --target-ber`, and the study that is made of it."""

import csv
from pathlib import Path

import numpy as np
import pytest
from support import assert_as_predicted, assert_rate, compiled

import crn_adm
from crn_adm.channel.summary import molecules_per_bit
from crn_adm.channel.validity import SAFE_CAPTURE, capture_ratio
from crn_adm.engines import engine_class
from crn_adm.experiments import equaliser
from crn_adm.experiments.running.playback import Playback
from crn_adm.experiments.running.side_by_side import SideBySide
from crn_adm.experiments.sweep import data_rate, study
from crn_adm.receiver.compiled import Receiver
from crn_adm.receiver.placement import in_world
from crn_adm.spec import load_model

ONE = {"ligands.count": 1, "ligands.k_off_slowest": "625 /s", "receiver.diameter": "4 um"}
SMALL = ONE | {"receiver.receptors": 100}
NOISY = SMALL | {"transmitter.symbol_period": "0.7 s"}
TARGET = 0.03
OPTIONS = {"target_ber": TARGET, "seed": 1, "jobs": 1}


def predicted(keys, period):
    keys = SMALL | keys | {"transmitter.symbol_period": f"{period} s"}
    return in_world(crn_adm.compile("kpr5", overrides=keys)).predicted_ber


@pytest.mark.slow
def test_each_point_gets_the_shortest_period_in_its_world_or_is_told_of_none(cli):
    sets = [x for key, value in SMALL.items() for x in ("--set", f"{key}={value}")]
    vary = ["--vary", "world.channel.distance=20,21,30 um", "--target-ber", TARGET]
    out = cli("sweep", "kpr5", *sets, *vary, "--jobs", 1, "-o", "out").out
    assert "No period does so at 1 point" in out
    *reached, lost = csv.DictReader(Path("out/results.csv").read_text().splitlines())
    for row in reached:
        world = {"world.channel.distance": row["world.channel.distance"]}
        period = float(row["symbol_period_s"])
        assert predicted(world, period) == float(row["receiver_mean_bep"]) <= TARGET
        assert predicted(world, 0.95 * period) > TARGET
        assert (float(row["bits_per_s"]), float(row["molecules_per_bit"])) == (1 / period, 6e5)
    assert lost["problem"].startswith("no period reaches a bit error rate of 0.03")
    assert lost["bits_per_s"] == ""
    assert Path("out/results.png").stat().st_size


@pytest.mark.slow
def test_an_engine_confirms_the_period_by_enough_errors():
    (row,) = crn_adm.sweep("kpr5", overrides=SMALL, engine="native", **OPTIONS).rows
    assert (row["confirmed"], row["stop_reason"]) == (True, "target_errors")
    assert row["errors"] >= 30
    assert_rate(row["errors"], row["bits"], row["receiver_mean_bep"], 0.1)


@pytest.mark.slow
def test_a_period_that_the_simulation_refutes_is_lengthened(monkeypatch):
    honest = Receiver.predicted_ber.fget
    monkeypatch.setattr(Receiver, "predicted_ber", property(lambda x: honest(x) / 3))
    (hoped,) = crn_adm.sweep("kpr5", overrides=SMALL, **OPTIONS).rows
    (row,) = crn_adm.sweep("kpr5", overrides=SMALL, engine="native", **OPTIONS).rows
    assert row["periods_simulated"] > 1
    assert row["symbol_period_s"] > 1.2 * hoped["symbol_period_s"]
    assert row["ber_low"] <= TARGET
    assert "confirmed" not in hoped


def test_too_few_symbols_confirm_nothing():
    result = crn_adm.sweep("kpr5", overrides=SMALL, engine="native", symbols=20, **OPTIONS)
    assert (result.rows[0]["symbols"], result.rows[0]["confirmed"]) == (20, False)
    assert "NOT CONFIRMED" in repr(result)
    assert not data_rate.is_confirmed(52, 0.096, (0.009, 0.97), 0.02)
    assert not data_rate.is_refuted(1, 1 / 300, (8e-5, 1.8e-2), 1e-3)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"model": "kpr5", "vary": {"transmitter.symbol_period": "1,2 s"}}, "chooses the period"),
        ({"paper": True}, "for one symbol"),
        ({"paper": True, "data_rate": True}, "or else --data-rate"),
        ({"data_rate": True, "vary": {"receiver.receptors": "9,99"}}, "or else --data-rate"),
        ({"data_rate": True, "overrides": {"world.spread.rates": 0.1}}, "the study sets this"),
        ({"model": "kpr5", "target_ber": 0}, "--target-ber"),
    ],
)
def test_a_question_that_cannot_be_answered_is_refused(options, message):
    with pytest.raises(crn_adm.InputError, match=message):
        crn_adm.sweep(**OPTIONS | options)


@pytest.mark.parametrize(
    ("model", "keys", "message"),
    [
        ("kpr2", {}, "a stream needs pulses"),
        ("kpr5", SMALL | {"receiver.doubling_time": "1 h"}, "by prediction, and a cell that grows"),
    ],
)
def test_a_cell_that_has_no_predicted_stream_says_why(model, keys, message):
    assert message in crn_adm.sweep(model, overrides=keys, **OPTIONS).rows[0]["problem"]


@pytest.mark.slow
def test_cells_side_by_side_are_independent_and_err_as_one_does():
    receiver, native = compiled("kpr3-continuous", NOISY), engine_class("native")
    run = SideBySide(receiver, native, 150, 1, cells=9).result()
    assert_as_predicted(run, 0.4)
    assert run.cells.symbols.tolist() == [150] * 9
    assert len({run.sent[start : start + 150] for start in range(0, 1350, 150)}) == 9


@pytest.mark.slow
def test_the_equaliser_beats_the_reactions_and_errs_as_its_scatter_implies():
    receiver = compiled("kpr3-continuous", NOISY)
    counts, implied = equaliser.equalised(Playback(receiver, engine_class("native"), 4000, 1), 0.7)
    assert_rate(sum(counts.errors), counts.symbols, implied, slack=0.1)
    assert receiver.predicted_ber / 10 < implied < receiver.predicted_ber


def test_every_rival_in_the_study_has_the_same_means():
    for case in study.CASES:
        model = load_model(study.MODEL, study.with_own_keys({}) | case.overrides)
        assert max(x.k_off for x in model.ligands) == pytest.approx(625)
        assert (model.receptors, len(model.ligands)) == (1000, case.ligands)
        cost = {"tenfold molecules": 6e6, "tenth of the molecules": 6e4}.get(case.link, 6e5)
        assert molecules_per_bit(model, ()) == pytest.approx(cost)
        assert capture_ratio(model) < SAFE_CAPTURE


@pytest.mark.long
def test_the_study_resumes_and_draws_its_rivals(monkeypatch):
    chosen = [
        x for x in study.CASES if x.ligands == 1 and x.link in (study.STANDARD, "degradation")
    ]
    monkeypatch.setattr(study, "CASES", [x for x in chosen if x.cell != study.FOUR_LEVELS])
    whole = crn_adm.sweep(data_rate=True, output="out", **OPTIONS)
    assert all(row["confirmed"] for row in whole.rows)
    shared, clocked, cleared = whole.rows
    assert clocked["bits_per_s"] < shared["bits_per_s"] < shared["limit_bits_per_s"]
    assert shared["limit_confirmed"]
    assert "limit_bits_per_s" not in cleared
    Path("out/points/00001.json").unlink()
    assert crn_adm.sweep(data_rate=True, output="out", **OPTIONS) == whole
    drawn = np.concatenate([line.get_ydata() for line in crn_adm.plot(whole).axes[0].lines])
    assert {clocked["bits_per_s"], shared["limit_bits_per_s"]} <= set(drawn)
