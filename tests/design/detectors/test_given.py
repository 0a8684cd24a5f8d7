from pathlib import Path

import numpy as np
import pytest
from support import NOISY, ROOT, assert_as_predicted, assert_rate, compiled

import crn_adm
from crn_adm.spec import load_model

LINEAR = {"receiver.detector": "linear"}
WHOLE = [[-1, 6, -3], [-1, -2, 8]]


def trained(overrides, file="counts.csv"):
    return crn_adm.compile("kpr2", overrides=overrides | {"receiver.training": file})


def sampled(overrides, symbols=3000):
    receiver = compiled("kpr2", overrides)
    crn_adm.sample(receiver, symbols=symbols, seed=1, output="counts.csv")
    return receiver


def simulated(receiver, **options):
    return crn_adm.simulate(receiver, engine="endpoint", symbols=30_000, seed=2, **options)


@pytest.mark.parametrize("detector", ["moments", "linear", "feedback", "trellis"])
def test_a_fit_to_counts_is_as_good_as_the_theory(detector):
    model = {"receiver.receptors": 40, "receiver.detector": detector}
    derived, fitted = sampled(model), trained(model)
    assert fitted.predicted_ber < 1.15 * derived.predicted_ber
    assert_as_predicted(simulated(fitted))


@pytest.mark.parametrize(
    "world",
    [{"channel": {"bit1_concentration": "25 nM"}}, {"spread": {"level": "40 %"}}],
    ids=["another level", "cells that differ"],
)
def test_a_fit_follows_the_counts_and_not_the_model(world):
    model = LINEAR | {"receiver.receptors": 300, "world": world}
    derived, fitted = simulated(sampled(model)), simulated(receiver := trained(model))
    assert fitted.ber_interval[1] < derived.ber_interval[0] / 1.3
    expected = receiver.to_dict()["training"]["predicted_ber"]
    assert_rate(sum(fitted.errors), 2 * fitted.symbols, expected, slack=0.3)


@pytest.mark.slow
def test_a_fitted_receiver_needs_no_file_once_stored():
    sampled(LINEAR)
    fitted = crn_adm.compile(trained(LINEAR), output="out")
    Path("counts.csv").unlink()
    assert crn_adm.compile("out").network == fitted.network
    assert_as_predicted(simulated("out", overrides={"world.receiver.receptors": 30}))
    assert crn_adm.analyze("out").receiver.mean_bep == fitted.predicted_ber


def test_the_table_lies_beside_the_model_and_may_come_from_a_spreadsheet():
    sampled(LINEAR, 500)
    header, *rows = (line.split(",") for line in Path("counts.csv").read_text().split())
    lines = [["Run 7"], [], ["note", *(x.lower().replace("t", "t ") for x in header[::-1])]]
    lines += [["ok", *row[::-1]] for row in rows[::-1]]
    Path("lab").mkdir()
    Path("lab/run.csv").write_text("\r\n".join(map(";".join, lines)), "utf-16")
    text = (ROOT / "models/kpr2.yaml").read_text()
    text = text.replace("\nreceiver:", "\nreceiver:\n  detector: linear\n  training: run.csv")
    Path("lab/model.yaml").write_text(text)
    assert crn_adm.compile("lab/model.yaml").design == trained(LINEAR).design


def with_column(name, value):
    def change(rows):
        i = rows[0].index(name)
        return [rows[0], *([*row[:i], value(row), *row[i + 1 :]] for row in rows[1:])]

    return change


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda rows: rows[:30], r"counts.csv:1: the table has too few rows to fit: 29"),
        (lambda rows: [row[:2] + row[3:] for row in rows], "has no column S"),
        (lambda rows: [row[:3] + row[4:] for row in rows], "has no column D1"),
        (lambda rows: [row[:-1] for row in rows], "D1 to D2, but this linear receiver counts"),
        (lambda rows: [rows[0] + ["bit3"]] + [x + x[:1] for x in rows[1:]], "has bit3"),
        (with_column("bit2", lambda row: "1"), "bit2: this bit never changes"),
        (with_column("bit2", lambda row: row[0]), "bit2: this bit always follows"),
        (with_column("bit1", lambda row: "2"), "counts.csv:2: bit1: 2 is not a bit"),
        (with_column("D1", lambda row: "0.5"), "counts.csv:2: D1: '0.5' is not a count"),
        (with_column("S", lambda row: "0"), "S: the clock never ticks"),
    ],
)
def test_a_table_that_cannot_be_fitted_says_why(change, message):
    sampled(LINEAR, 200)
    rows = [line.split(",") for line in Path("counts.csv").read_text().split()]
    Path("bad.csv").write_text("\n".join(map(",".join, change(rows))))
    with pytest.raises(crn_adm.InputError, match=message.replace("counts.csv", "bad.csv")):
        trained(LINEAR, "bad.csv")


def test_whole_weights_decide_exactly_as_their_arithmetic():
    receiver = crn_adm.compile("kpr2", weights=WHOLE, overrides=NOISY)
    assert [c.weights for c in receiver.design.comparators] == [(6, -3, -1), (-2, 8, -1)]
    outside = simulated(compiled("kpr2", NOISY), decoder=lambda x: x @ np.transpose(WHOLE) > 0)
    assert_as_predicted(simulated(receiver), slack=0.03)
    for errors, predicted in zip(outside.errors, receiver.predicted_bep, strict=True):
        assert_rate(errors, outside.symbols, predicted, slack=0.03)


def test_real_weights_of_any_size_are_built_and_stored():
    weights = np.array([[-1.1, 6.3, -2.9], [-0.93, -1.7, 8.2]]) * [[1e-9], [1e7]]
    receiver = crn_adm.compile("kpr2", weights=weights, overrides=NOISY, output="out")
    outside = simulated(compiled("kpr2", NOISY), decoder=lambda x: x @ weights.T > 0)
    for errors, predicted in zip(outside.errors, receiver.predicted_bep, strict=True):
        assert_rate(errors, outside.symbols, predicted, slack=0.05)
    assert_as_predicted(crn_adm.simulate("out", engine="native", symbols=1000, seed=1))
    larger = crn_adm.compile("out", overrides={"receiver.diameter": "12 um"})
    assert larger.design.comparators == receiver.design.comparators


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        (np.transpose(WHOLE), "3 rows are given, and the model needs 2"),
        ([[1, -1], [1, -1]], "each row has 2 weights, but this moments receiver counts S and D1"),
        ([[1, 2, 3], [-1, 0, 1]], "row 1 would give the same bit whatever is sent"),
        ([[-1, 2, 3], [0, 0, 0]], "row 2 would give the same bit"),
        ([[-1, 2, np.nan], [-1, 0, 1]], "not a table of finite numbers"),
        ([[-1, 2], [-1, 0, 1]], "not a table of finite numbers"),
    ],
)
def test_weights_that_cannot_be_built_say_why(weights, message):
    with pytest.raises(crn_adm.InputError, match=message):
        crn_adm.compile("kpr2", weights=weights)


@pytest.mark.parametrize(
    ("heading", "id", "units"),
    [
        ("well,", "#{},", ""),
        ("id,", "s{},", ""),
        (",", "{},", ",0/1,0/1,events,events,events,events\n"),
        ("", "", "bit,bit,counts,counts,counts,counts\n"),
        ("", '"{}",', ""),
    ],
)
def test_ids_and_a_row_of_units_change_no_count(heading, id, units, caplog):
    caplog.set_level("INFO", "crn_adm")
    sampled(LINEAR, 200)
    header, *rows = Path("counts.csv").read_text().split()
    lines = (id.format(i) + row for i, row in enumerate(rows, 1))
    Path("lab.csv").write_text(f"{heading}{header}\n{units}" + "\n".join(lines))
    tables = [load_model("kpr2", {"receiver.training": x}) for x in ("lab.csv", "counts.csv")]
    assert (tables[0].training.rows, tables[0].training.cases) == (200, tables[1].training.cases)
    assert (
        "Read lab.csv: bits from 'bit1', 'bit2' and counts from 'D1', 'D2', 'D3', 'S'"
        in caplog.text
    )


def test_counts_from_another_world_draw_no_warning_unless_they_are_poor():
    for name, ratio, warns in [("dim.csv", 5, False), ("alike.csv", 1.2, True)]:
        world = {"world.channel.bit1_concentration": "10 nM", "world.transmitter.ratio": ratio}
        crn_adm.sample("kpr2", symbols=2000, seed=1, output=name, overrides=world)
        receiver = crn_adm.compile("kpr2", overrides={"receiver.training": name})
        assert receiver.predicted_ber > 0.05
        assert bool(receiver.warnings) == warns
