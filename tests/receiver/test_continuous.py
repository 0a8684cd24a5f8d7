"""A cell that runs by itself, from the model file to bits, in our engines and in another."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import peers
import pytest
from scipy import stats
from support import ALPHA, assert_as_predicted, assert_rate, assert_same_rates

import crn_adm
from crn_adm.chemistry import checks
from crn_adm.kinds.base import Frame
from crn_adm.kinds.continuous import ContinuousCell
from crn_adm.network import Network, Species
from crn_adm.receiver.compiled import from_design, read_bits
from crn_adm.receiver.io.runnable import FILTERED_STEPS
from crn_adm.receiver.schedule import schedule
from crn_adm.receiver.symbols import parse_symbols
from crn_adm.spec import load_model

pytestmark = pytest.mark.slow

SMALL = {
    "ligands.count": 2,
    "ligands.k_off_slowest": "78 /s",
    "receiver.receptors": 100,
    "receiver.steps_per_bin": 2,
}
NOISY = SMALL | {"transmitter.symbol_period": "1.1 s"}
CLEAR = SMALL | {"transmitter.symbol_period": "6 s", "transmitter.code": "manchester"}
SLACK = 0.4  # for the theory, which is meant to be within a factor of 2
RUN = {"engine": "native", "seed": 1}


@cache
def _built(keys):
    return crn_adm.compile("kpr3-continuous", overrides=dict(keys))


def built(overrides):
    return _built(tuple(overrides.items()))


def test_it_keeps_the_rules_and_the_compiler_would_notice_if_it_did_not():
    receiver = built(NOISY)
    network, design = receiver.network, receiver.design
    assert receiver.signals == ()
    assert [s.id for s in network.species if s.held] == ["L1", "L2"]
    assert max(sum(n for _, n in r.products) for r in network.reactions) <= 64
    assert checks.faults(network, design) == []

    timed = replace(network, species=(*network.species, Species("clock", 1, held=True)))
    assert checks.faults(timed, design) == ["clock is set from outside"]
    for added, fault in [
        ("D1 -> 65 sum1_plus, 1 /s", "more than 64 products"),
        ("B2_0 -> B2_0 + D1, 1 /s", "which ligand is bound"),
        ("bit1_on -> 0, 1 /s", "is not conserved"),
    ]:
        assert fault in " ".join(checks.faults(network + Network.parse(added), design))


def test_no_two_reactions_inside_the_cell_share_a_constant():
    inside = [r for r in built(NOISY).network.reactions if not r.id.startswith(("step", "unbind"))]
    assert len({r.rate.name for r in inside}) == len(inside)


def test_it_errs_as_predicted_and_counts_only_the_payload():
    receiver = built(NOISY)
    run = crn_adm.stream(receiver, symbols=1500, **RUN)
    assert_as_predicted(run, SLACK)
    facts = run.to_dict()
    assert (len(run.sent), facts["pilots"], facts["bits_per_s"]) == (1500, 0, 2 / 1.1)
    assert 0 < facts["warm_up"] == receiver.to_dict()["warm_up"] <= 30
    assert (facts["molecules_per_bit"], facts["read_time_s"]) == (6e5, receiver.decision_time_s)


@pytest.mark.long
@pytest.mark.parametrize(
    "keys",
    [
        {"world.channel.distance": "23 um"},
        {"world.receiver.doubling_time": "3 min"},
        {"world.receiver.diameter": "20 um"},
        {"world.channel.interferers": "[{k_on: 1e8 /M/s, k_off: 300 /s, concentration: 10 nM}]"},
        {"channel.geometry": "sphere", "transmitter.symbol_period": "1 s"},
        {"channel.flow": "30 um/s", "transmitter.symbol_period": "0.3 s"},
        {"transmitter.code": "manchester", "transmitter.symbol_period": "2 s"},
        {"transmitter.ratio": 5},
        {"receiver.elementary": "true"},
    ],
    ids=str,
)
def test_the_prediction_holds_in_other_worlds_and_designs(keys):
    assert_as_predicted(crn_adm.stream(built(NOISY | keys), symbols=2000, **RUN), SLACK)


@pytest.mark.long
def test_the_first_and_the_last_symbols_err_no_more_than_the_rest():
    run = crn_adm.stream(built(NOISY), symbols=4, cells=300, **RUN)
    assert_as_predicted(run, SLACK)


@pytest.mark.long
def test_cells_whose_rates_are_off_have_settled_after_the_warm_up():
    ordinary = {"world.spread": "{rates: 10 %, amounts: 20 %, level: 20 %}"}
    run = crn_adm.stream("kpr3-continuous", symbols=15, cells=60, overrides=ordinary, **RUN)
    assert sum(run.errors) <= stats.binom.isf(ALPHA, 3 * run.symbols, 1e-3)


@pytest.mark.long
def test_the_fewer_steps_of_an_export_change_nothing():
    fine, coarse = (
        crn_adm.stream(built(NOISY), symbols=4000, steps=n, engine="native", seed=n)
        for n in (40, FILTERED_STEPS)
    )
    assert_same_rates(fine.errors, fine.symbols, coarse)


@pytest.mark.long
def test_the_period_that_is_chosen_just_meets_the_target():
    run = crn_adm.stream("kpr3-continuous", symbols=1, target_ber=1e-2, overrides=SMALL, **RUN)
    assert 5e-3 < run.predicted_ber <= 1.1e-2


def test_plain_warns_of_a_run_that_it_cannot_survive(caplog):
    receiver = built(NOISY)
    longest = receiver.to_dict()["longest_run"]
    assert longest > 3
    assert not receiver.kind.payload_warnings(np.random.default_rng(1).random((5000, 2)) < 0.5)
    crn_adm.stream(receiver, bits=["10"] * longest + ["01"] * 2, **RUN)
    assert "unbalanced" not in caplog.text
    for unbalanced in (["10"] * (longest + 1), ["10", "11", "10", "11", "10", "01"] * 50):
        assert "channel 1" in receiver.kind.payload_warnings(parse_symbols(unbalanced, 2))[0]
    run = crn_adm.stream(receiver, bits="00", symbols=200, **RUN)
    assert f"survives a run of {longest} equal bits" in caplog.text
    assert run.errors_by_quarter[-1] > 20
    assert run.molecules_per_bit == 0


def test_manchester_takes_all_zeros_at_the_same_cost(caplog):
    run = crn_adm.stream(built(CLEAR), bits="00", symbols=120, **RUN)
    assert_rate(sum(run.errors), 240, 1e-3)
    assert "unbalanced" not in caplog.text
    assert (run.molecules_per_bit, run.bits_per_s) == (6e5, 2 / 6)


def test_manchester_releases_early_for_a_1_and_late_for_a_0():
    receiver = built(CLEAR)
    inputs = schedule(receiver, Frame.plain(np.array([[True, False]])))
    peaks = inputs.times[inputs.counts.argmax(0)]
    assert inputs.species == ("L1", "L2")
    assert peaks == pytest.approx([2 / 3, 3 + 2 / 3], abs=0.15)


def test_gillespy2_and_roadrunner_read_the_bits_that_were_sent(cli):
    sent = ["10", "11", "00", "01"]
    crn_adm.compile(built(CLEAR), output="cell")
    assert list(crn_adm.stream("cell", bits=sent, seed=1).decided) == sent

    facts = cli("export", "cell", "--bits", ",".join(sent), "-o", "s.xml", "--json").json
    runner = peers.stochastic_roadrunner(Path("s.xml").read_text("utf-8"), 2)
    reads = facts["first_read_s"] + facts["symbol_period_s"] * np.arange(len(sent))
    counts = np.array(runner.simulate(times=[0, *reads]))[1:]
    assert np.array_equal(read_bits(counts), parse_symbols(sent, 2))


def test_every_command_takes_the_stored_cell(monkeypatch):
    receiver = crn_adm.compile(built(NOISY), output="cell")
    monkeypatch.setattr(ContinuousCell, "design_for", lambda *_: pytest.fail("designed again"))
    assert crn_adm.compile("cell") == crn_adm.compile("cell/kpr3-continuous.xml") == receiver
    near, far = crn_adm.sweep("cell", {"world.channel.distance": "20,26 um"}, jobs=1).rows
    assert near["receiver_mean_bep"] == receiver.predicted_ber < far["receiver_mean_bep"] / 2
    assert near["exact_mean_bep"] is None
    assert crn_adm.trace("cell", points=3, **RUN).times_s[-1] > receiver.kind.warm_up * 1.1
    figure = crn_adm.plot(receiver, bits="10,01,11")
    assert "Eye diagram of 3 symbols" in [axes.get_title() for axes in figure.axes]
    with pytest.raises(crn_adm.InputError, match="run `crn-adm stream`"):
        crn_adm.simulate("cell")


@pytest.mark.long
def test_tolerance_and_the_report_feel_the_filters():
    ranked = crn_adm.tolerance(built(NOISY), draws=20, seed=1)
    assert {"k_sum1_plus", "k_output2_minus", "bit1_off"} <= {x.constant for x in ranked.ranking}
    assert all(re.search(r"start|k_mean\d_minus", name) for name in ranked.timing_only)
    page = crn_adm.write_report(built(NOISY), "page.html").read_text("utf-8")
    assert "It needs no signals from outside" in page


def test_very_many_receptors_are_not_wasted_to_save_events():
    assert built(NOISY | {"receiver.receptors": 1_000_000}).predicted_ber < 1e-5


def test_keys_of_other_cells_get_a_notice(caplog):
    keys = {"receiver.detector": "linear", "receiver.pilots": 8, "world.signals.delay": "0.1 s"}
    receiver = from_design(load_model("kpr3-continuous", NOISY | keys), built(NOISY).design)
    assert receiver.network == built(NOISY).network
    crn_adm.stream(receiver, symbols=1, **RUN)
    assert all(f"{key} (--set)" in caplog.text for key in keys)


def test_a_pulse_that_the_theory_cannot_resolve_gets_no_prediction():
    keys = {"world.ligands.k_off_slowest": "0.1 /s", "world.channel.distance": "3 um"}
    run = crn_adm.stream(built(NOISY), symbols=1, overrides=keys, **RUN)
    assert run.predicted_ber is None
    assert "simulated only" in run.why_no_prediction


def test_an_edited_warm_up_is_refused():
    text = crn_adm.export(built(NOISY), "s.xml").read_text("utf-8")
    Path("s.xml").write_text(re.sub(r'(id="warm_up"[^>]*value=")\d+', r"\g<1>2", text), "utf-8")
    with pytest.raises(crn_adm.InputError, match=r"s.xml:\d+: .* designed for a warm_up of"):
        crn_adm.compile("s.xml")
