"""What `compile` writes for a model that streams is what every other command runs."""

import csv
import re
from pathlib import Path

import basico
import numpy as np
import pytest

import crn_adm
from crn_adm.kinds.clocked import ClockedCell
from crn_adm.receiver.placement import one_cell

MODEL = """\
name: small
ligands: {count: 2, similarity: 20, k_on: 1e8 /M/s, k_off_slowest: 1 /s}
transmitter: {bit1_molecules: 1e6, ratio: 5, symbol_period: 60 s}
channel: {distance: 20 um}
receiver: {receptors: 200, steps_per_bin: 2, detector: linear, pilots: 4}
"""
SIGNALS = ["A", "hold", "clear", "train", "average"]
RUN = {"engine": "native", "seed": 1}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    model = tmp_path_factory.mktemp("stream") / "small.yaml"
    model.write_text(MODEL, "utf-8")
    crn_adm.compile(model, output=model.parent / "built")
    return model.parent / "built"


@pytest.fixture
def folder(built, monkeypatch):
    """With the designer taken away."""
    monkeypatch.setattr(ClockedCell, "design_for", lambda *_: pytest.fail("it was designed again"))
    return built


def streamed(source, symbols=12, **overrides):
    return crn_adm.stream(source, symbols=symbols, overrides=overrides, **RUN)


def through_copasi(path, edit=lambda: None):
    basico.load_model(str(path))
    edit()
    basico.save_model(str(Path("edited.xml").resolve()), type="sbml")
    return "edited.xml"


def test_compile_lists_the_signals_and_the_parts_list_times_them(folder, cli):
    facts = cli("compile", folder, "-o", "again", "--json").json
    assert (facts["signals"], facts["symbol_period_s"]) == (SIGNALS, 60)
    rows = csv.DictReader(crn_adm.export(folder, "parts.csv").read_text("utf-8-sig").splitlines())
    timed = {row["id"]: row for row in rows if row["on_at_s"]}
    assert list(timed) == SIGNALS
    assert sum(float(timed[id]["on_for_s"]) for id in SIGNALS[:3]) == pytest.approx(60)
    assert crn_adm.compile("kpr2").signals == ()


def test_the_model_streams_as_its_stored_cell_does(built):
    stored, fresh = streamed(built), streamed(built.with_name("small.yaml"))
    assert stored.to_dict() == fresh.to_dict()
    assert np.array_equal(stored._recording.counts, fresh._recording.counts)


@pytest.mark.parametrize("name", ["cell.xml", "cell.omex", "cell.ant"])
@pytest.mark.parametrize("bits", [None, "10,01"])
def test_each_runnable_format_comes_back_whole(folder, name, bits):
    assert crn_adm.compile(crn_adm.export(folder, name, bits=bits)) == crn_adm.compile(folder)


def test_every_result_names_the_stored_design(folder):
    digest = crn_adm.compile(folder).design_digest
    far = {"world.channel.distance": "25 um"}
    sweep = crn_adm.sweep(folder, {"world.channel.distance": ["22 um"]}, jobs=1)
    assert streamed(folder / "small.xml").design_digest == digest
    assert streamed(folder, **far).design_digest == digest
    assert crn_adm.trace(folder, points=3, **RUN).design_digest == digest
    assert sweep.rows[0]["design_digest"] == digest


@pytest.mark.slow
def test_tolerance_ranks_the_stored_cell_with_its_stores(folder, monkeypatch):
    monkeypatch.setattr("crn_adm.experiments.tolerance._FEW", 1)
    result = crn_adm.tolerance(folder, draws=20, seed=1)
    assert result.design_digest == crn_adm.compile(folder).design_digest
    assert {"gain", "k_clock", "level"} <= {row.constant for row in result.ranking}


def test_a_rate_edited_in_copasi_changes_the_result(folder):
    def edit():
        basico.set_parameters("k_off_2", exact=True, initial_value=20)

    before = streamed(through_copasi(folder / "small.xml"), 40)
    after = streamed(through_copasi(folder / "small.xml", edit), 40)
    assert before.to_dict() == streamed(folder, 40).to_dict()
    assert after.changes[0].startswith("k_off_2: 1 -> 20 /s")
    assert after.design_digest != before.design_digest
    assert after.ber_interval[0] > before.ber_interval[1]


def test_an_edit_that_cannot_come_back_is_named(folder, caplog):
    text = (folder / "small.xml").read_text("utf-8")

    def opened(pattern, new):
        edited, found = re.subn(pattern, new, text, count=1, flags=re.DOTALL)
        assert found
        Path("edited.xml").write_text(edited, "utf-8")
        return crn_adm.compile("edited.xml")

    with pytest.raises(crn_adm.InputError, match=r"edited.xml:\d+: .* a symbol_period of 60 s"):
        opened(r'(id="symbol_period"[^>]*value=")60', r"\g<1>30")
    with pytest.raises(crn_adm.InputError, match=r"the event \w+ is not supported"):
        opened(r'<eventAssignment variable="L1"', '<eventAssignment variable="R"')
    assert not opened(r"(<trigger.*?<cn[^>]*>) [^<]*", r"\1 0.001 ").changes
    assert "its events have been edited" in caplog.text


def test_simulate_sends_one_symbol_to_a_fresh_cell_and_says_so(folder, cli):
    options = ["--engine", "endpoint", "--symbols", 2000, "--seed", 1, "--json"]
    stored = cli("simulate", folder, *options)
    plain = ["--set", "transmitter.symbol_period=null", "--set", "receiver.pilots=0"]
    held = cli("simulate", folder.with_name("small.yaml"), *plain, *options)
    assert stored.json == held.json
    assert "fresh cell" in stored.notices


def test_an_export_in_a_world_is_the_cell_that_streams_there(folder):
    world = {"world.channel.distance": "24 um", "world.spread.rates": "10 %"}
    path = crn_adm.export(folder, "cell.xml", seed=1, overrides=world)
    drawn = one_cell(crn_adm.compile(folder, overrides=world), 1)
    assert crn_adm.compile(path).network == drawn.network != crn_adm.compile(folder).network
    assert streamed(path).decided == streamed(folder, **world).decided


def test_a_cell_that_was_exported_in_one_world_is_moved_to_another(folder):
    path = crn_adm.export(folder, "cell.xml", overrides={"world.channel.distance": "24 um"})
    near = {"world.channel.distance": "18 um"}
    assert streamed(path, **near).to_dict() == streamed(folder, **near).to_dict()


@pytest.mark.parametrize(
    "world",
    [
        {"world.signals.delay": "-2 s"},
        {"world.signals.A.amount": "0 %"},
        {"world.signals.clear.amount": "0 %"},
    ],
    ids=str,
)
def test_signals_that_are_off_spoil_the_bits(folder, world):
    assert streamed(folder, 40, **world).ber_interval[0] > streamed(folder, 40).ber_interval[1]


def test_a_world_moves_and_scales_only_the_signal_that_it_names(folder):
    world = {"world.signals.hold": "{delay: 0.5 s, amount: 50 %}"}
    before = crn_adm.compile(folder).kind.signals
    after = one_cell(crn_adm.compile(folder, overrides=world), 1).kind.signals
    hold = before[1]
    late = {"on_s": hold.on_s + 0.5, "off_s": hold.off_s + 0.5}
    assert after == (
        before[0],
        hold._replace(molecules=round(hold.molecules / 2), **late),
        *before[2:],
    )


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("signals.delay", "1 s", "move this under 'world:'"),
        ("world.signals.delay", "31 s", "within half of the period"),
        ("world.signals.amount", "80", "0.5 or 50 %"),
        ("world.signals.hld.delay", "1 s", "hold"),
        ("world.signals.hold.delay", "1", "Write it like this: 0.5 s"),
    ],
)
def test_a_bad_signal_is_named(folder, key, value, message):
    with pytest.raises(crn_adm.InputError, match=message):
        streamed(folder, **{key: value})


def test_a_sweep_streams_each_point_and_resumes(folder):
    vary, spread = {"world.channel.distance": "20,24 um"}, {"world.spread.rates": "10 %"}
    options = {"symbols": 6, "cells": 2, "jobs": 1, "output": "out", "overrides": spread} | RUN
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("crn_adm.receiver.population.PREDICTED_CELLS", 3)
        first = crn_adm.sweep(folder, vary, **options)
        Path("out/points/00001.json").unlink()
        assert crn_adm.sweep(folder, vary, **options).rows == first.rows
    row, world = first.rows[1], spread | {"world.channel.distance": "24 um"}
    alone = crn_adm.stream(
        folder, symbols=6, cells=2, engine="native", seed=row["seed"], overrides=world
    )
    assert (row["errors"], row["bits"], row["cells"]) == (sum(alone.errors), 24, 2)
    assert row["bits_per_s"] == 2 / 60


@pytest.mark.slow
@pytest.mark.long
def test_the_report_shows_the_stored_cell_and_its_signals(folder):
    page = crn_adm.write_report(folder, "report.html", seed=1).read_text("utf-8")
    assert crn_adm.compile(folder).design_digest in page
    assert all(re.search(rf"<td[^>]*>(<code>)?{id}<", page) for id in SIGNALS)
