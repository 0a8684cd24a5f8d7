"""A cell that learns, and a world that drifts, from the model file to the result."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import peers
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import Z, assert_mean, assert_rate, streaming

import crn_adm
from crn_adm.design.comparators import latch_levels, readings
from crn_adm.design.intersymbol import pulsed_law
from crn_adm.design.stores import in_turn, symbol_means
from crn_adm.kinds.clocked import pilot_places
from crn_adm.receiver.compiled import read_bits, reporter_ids
from crn_adm.receiver.schedule import schedule
from crn_adm.receiver.symbols import parse_symbols
from crn_adm.spec import load_model

SMALL = {
    "ligands.count": 2,
    "ligands.similarity": 20,
    "receiver.receptors": 200,
    "receiver.steps_per_bin": 2,
    "receiver.pilots": 16,
    "transmitter.pilot_every": "null",
}
FAR = {"world.channel.distance": "30 um"}
JAMMED = {"world.channel.interferers": "[{k_on: 1e8 /M/s, k_off: 100 /s, concentration: 1.4 nM}]"}
DRIFT = {"world.channel.distance": "{from: 20 um, to: 30 um}"}
LOST = 0.2  # without pilots, a cell errs more than this in a far and jammed world


def built(overrides):
    return streaming("kpr5-adaptive", SMALL | overrides)


def streamed(overrides, symbols=100, **options):
    options = {"engine": "native", "seed": 1} | options
    return crn_adm.stream("kpr5-adaptive", symbols=symbols, overrides=SMALL | overrides, **options)


def assert_learnt(receiver, gain, offsets):
    """Against the law of the counts in the cell's world, within the noise of its pilots."""
    design, plan = receiver.design, receiver.design.learning
    law = pulsed_law(design.sensor, receiver.kind.arrivals, receiver.design.cycle, 300, 256)
    *bins, ticks = symbol_means(law, in_turn(plan.patterns, plan.averaged)).mean(0)
    ideal = plan.store * plan.credit / plan.debit * sum(bins) / ticks
    assert abs(ideal / plan.store - 1) > 0.3
    step = plan.credit * sum(bins) / ideal
    noise = np.sqrt((1 / sum(bins) + 1 / ticks) * step / (2 - step))
    assert abs(gain / ideal - 1) < Z * noise
    due = np.array(plan.shares) / 2**plan.digits * sum(bins) - bins
    assert np.abs(due).max() > 12
    assert (np.abs(offsets - due) < Z * np.sqrt(np.array(bins) / plan.averaged) + 2).all()


def rates_with(receiver, gains, offsets, draws=400_000):
    """Each channel's error rate by arithmetic on sampled counts, with each symbol's stores."""
    design, rng = receiver.design, np.random.default_rng(1)
    arming = design.signal_molecules * design.pair_rate
    law = pulsed_law(design.sensor, receiver.kind.arrivals, receiver.design.cycle, arming, 512)
    law, symbol = law[rng.integers(len(law), size=draws)], rng.integers(len(gains), size=draws)
    law = replace(law, ticks=law.ticks * gains[symbol, None] / design.learning.store)
    counts = law.sample(rng) + np.c_[offsets, 0 * gains].astype(int)[symbol]
    read = readings(design.comparators, latch_levels(design.comparators, counts, rng))
    return (read != law.bits).mean(0)


def assert_errs_as_its_stores_imply(result, receiver):
    stores = np.array([*result.calibration.stores.values()])[:, ~result.calibration.is_pilot]
    for errors, rate in zip(
        result.errors, rates_with(receiver, stores[0], stores[1:].T), strict=True
    ):
        assert_rate(errors, result.symbols, max(rate, 3 / 400_000))


@given(st.integers(1, 9), st.none() | st.integers(1, 9), st.integers(1, 40))
def test_pilots_open_the_stream_and_part_the_payload_evenly(pilots, every, payload):
    runs = "".join("-P"[int(x)] for x in pilot_places(pilots, every, payload)).split("P")
    assert runs[:pilots] == [""] * pilots
    *whole, last = map(len, runs[pilots:])
    assert set(whole) <= {every}
    assert 0 < last <= (every or payload)
    assert sum(whole) + last == payload


def test_the_signals_know_neither_the_payload_nor_the_world():
    every = {"transmitter.pilot_every": 2}
    near, far = built(every), built(every | FAR | JAMMED)
    assert near.design.learning == far.design.learning
    times = np.arange(0.01, 22 * 60, 0.25)
    seen = []
    for receiver, bit in [(near, False), (far, True)]:
        inputs = schedule(receiver, receiver.kind.framed(np.full((5, 2), bit)))
        assert inputs.species == ("L1", "L2", "A", "hold", "clear", "train", "average")
        seen.append(inputs.counts[np.searchsorted(inputs.times, times) - 1, 2:] > 0)
    assert np.array_equal(*seen)
    taught = [np.unique(times[on] // 60).tolist() for on in seen[0].T[3:]]
    assert taught == [[*range(16), 18, 21], [*range(16)]]


@pytest.mark.slow
@pytest.mark.parametrize(
    "choice", [{}, {"receiver.elementary": True}, {"receiver.detector": "linear"}]
)
def test_a_cell_learns_its_world_and_keeps_it(choice):
    result = streamed(FAR | JAMMED | choice, 800)
    gain, *offsets = result.calibration.stores.values()
    assert_learnt(built(FAR | JAMMED | choice), gain[-1], np.array(offsets)[:, -1])
    assert np.ptp(gain[16:]) == 0
    assert np.ptp(np.array(offsets)[:, 60:], axis=1).max() <= 1
    assert_errs_as_its_stores_imply(result, built(FAR | JAMMED | choice))


@pytest.mark.slow
def test_the_five_channel_cell_learns_a_world_that_would_defeat_it():
    receiver = streaming("kpr5-adaptive", {"world.channel.distance": "25 um"})
    result = crn_adm.stream(receiver, symbols=200, engine="native", seed=1)
    assert (result.pilots, len(result.errors)) == (64 + 19, 5)
    assert_errs_as_its_stores_imply(result, receiver)
    untrained = np.array([receiver.design.learning.store]), np.zeros((1, 13), int)
    assert result.ber_interval[1] < LOST < rates_with(receiver, *untrained, 10_000).mean()

    signals = set(receiver.signals)
    driven = [r for r in receiver.network.reactions if signals & dict(r.reactants).keys()]
    assert (len(signals), len(driven), len(receiver.network.reactions)) == (5, 210, 605)


@pytest.mark.slow
@pytest.mark.parametrize("choice", [{}, {"receiver.detector": "linear", "receiver.pilots": 4}])
def test_a_trained_cell_errs_as_predicted(choice):
    """A cell is a sample, since all its symbols share the luck of its pilots."""
    receiver = built(FAR | JAMMED | {"receiver.receptors": 60} | choice)
    run = crn_adm.stream(receiver, cells=30, symbols=30, engine="native", seed=1)
    assert_mean(run.cells.ber, receiver.predicted_ber)
    assert Z * np.std(run.cells.ber) / 30**0.5 < 0.6 * run.ber


def test_without_pilots_the_same_world_is_lost():
    result = streamed(FAR | JAMMED | {"receiver.pilots": 0})
    assert result.ber > LOST
    assert (result.pilots, result.calibration, result.bits_per_s) == (0, None, 2 / 60)


@pytest.mark.slow
def test_cells_that_differ_all_learn():
    spread = {"world.spread": "{rates: 10 %, amounts: 20 %, level: 40 %}"}
    fixed, trained = (
        streamed(spread | {"receiver.pilots": n}, symbols=40, cells=12, jobs=1) for n in (0, 16)
    )
    assert trained.symbols == fixed.symbols == 480
    assert sum(fixed.errors) > 5 * sum(trained.errors) + 20


@pytest.mark.slow
def test_a_slow_chemistry_learns_too():
    slow = {"receiver.max_rate": "1e7 /M/s", "transmitter.symbol_period": "6000 s"}
    gain, *offsets = streamed(FAR | JAMMED | slow, symbols=10).calibration.stores.values()
    assert_learnt(built(FAR | JAMMED | slow), gain[-1], np.array(offsets)[:, -1])


@pytest.mark.slow
def test_the_exported_sbml_learns_in_roadrunner():
    sent = ["01", "11", "00"]
    # Few symbols can be run, so the world is one in which a cell that has learnt seldom errs.
    brief = JAMMED | {"world.channel.distance": "25 um"}
    brief |= {"receiver.pilots": 4, "transmitter.symbol_period": "20 s"}
    brief |= {"receiver.detector": "moments", "receiver.receptors": 400}
    crn_adm.export("kpr5-adaptive", "s.xml", bits=sent, overrides=SMALL | brief)
    runner = peers.stochastic_roadrunner(Path("s.xml").read_text("utf-8"), 2)
    runner.selections = [*reporter_ids(2), "gain", "more1", "more2", "less1", "less2"]
    reads = runner["read_time"] + 20 * (runner["pilots"] + np.arange(len(sent)))
    counts = np.array(runner.simulate(times=[0, *reads]))[1:]
    assert_learnt(built(brief), counts[-1, 4], counts[-1, 5:7] - counts[-1, 7:])
    rates = rates_with(built(brief), counts[:, 4], counts[:, 5:7] - counts[:, 7:])
    wrong = read_bits(counts[:, :4]) != parse_symbols(sent, 2)
    for errors, rate in zip(wrong.sum(0), rates, strict=True):
        assert_rate(errors, len(sent), rate)


@pytest.mark.slow
def test_a_drift_passes_through_each_distance():
    payload = np.random.default_rng(1).random((5, 2)) < 0.5

    def exposures(distance):
        """In molar seconds, over each of the 21 periods."""
        receiver = built({"world.channel.distance": distance})
        inputs = schedule(receiver, receiver.kind.framed(payload))
        seconds = np.diff(inputs.times, append=22 * 60)
        molar = inputs.counts[:, 0] / receiver.network.molecules_per_molar("L1")
        return (seconds * molar).reshape(22, -1).sum(1)

    drifting = exposures("{from: 20 um, to: 0.03 mm}")
    for symbol, distance in [(0, "20 um"), (7, "23.5 um"), (20, "30 um")]:
        assert drifting[symbol] == pytest.approx(exposures(distance)[symbol], rel=1e-3)


@pytest.mark.slow
def test_repeated_pilots_follow_a_drift_and_are_charged_for():
    lost, followed = (streamed(DRIFT | x, 300) for x in ({}, {"transmitter.pilot_every": 10}))
    assert sum(lost.errors) > 5 * sum(followed.errors) + 20
    assert (followed.symbols, len(followed.sent), followed.pilots) == (300, 300, 16 + 29)
    assert followed.bits_per_s == pytest.approx(600 / (345 * 60))


@pytest.mark.slow
def test_the_commands_say_what_is_trained_and_what_is_predicted(cli):
    sets = [x for key, value in SMALL.items() for x in ("--set", f"{key}={value}")]
    common = ["kpr5-adaptive", "--symbols", 3, "--engine", "native", "--seed", 1, *sets]
    assert "untrained cell" in (notices := cli("simulate", *common).notices)
    assert "crn-adm stream" in notices
    outcome = cli("stream", *common, "--plot", "learning.svg", "--json")
    assert "untrained" not in outcome.notices
    assert (outcome.json["pilots"], outcome.json["predicted_ber"]) == (16, None)
    assert len(outcome.json["calibration"]["pilot_errors"]) == 16
    assert "calibrates itself" in Path("learning.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"channel.distance": "{from: 20 um, to: 25 um}"}, "the drift under world"),
        ({"world.channel.distance": "{from: 20 um}"}, "'to' is missing"),
        ({"world.channel.distance": "{form: 20 um, to: 25 um}"}, "form: unknown key.*from"),
        ({"world.channel.distance": "{from: 20 um, to: 25}"}, "world.channel.distance.*unit"),
        ({"world.channel.distance": "{from: 20 um, to: 1 mm}"}, "4 times apart"),
        ({"world.receiver.pilots": 4}, "a choice of the design"),
        ({"transmitter.pilot_every": 0}, "outside the limits"),
        ({"receiver.pilots": 2.5}, "receiver.pilots"),
    ],
)
def test_bad_keys_are_named(overrides, message):
    with pytest.raises(crn_adm.InputError, match=message):
        load_model("kpr5-adaptive", overrides)


def test_a_drift_needs_a_stream():
    with pytest.raises(crn_adm.InputError, match="a drift takes place over a stream"):
        crn_adm.simulate("kpr5-adaptive", symbols=1, overrides=SMALL | DRIFT)
