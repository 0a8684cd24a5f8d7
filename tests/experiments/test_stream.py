import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from support import assert_as_predicted, assert_same_rates, streaming

import crn_adm
from crn_adm.network import AVOGADRO
from crn_adm.receiver.schedule import schedule
from crn_adm.receiver.symbols import given_symbols, received_text

MINUTE = {"transmitter.symbol_period": "60 s"}
# Few receptors and a short period: errors, interference and receptors left bound are all common.
CROWDED = {"transmitter.symbol_period": "20 s", "ligands.count": 2, "receiver.receptors": 40}


@pytest.fixture(scope="module")
def receiver():
    return streaming("kpr5", MINUTE)


def test_the_schedule_is_free_diffusion_with_every_tail(receiver):
    def molar(t, molecules):
        per_um3 = molecules * (4 * np.pi * 100 * t) ** -1.5 * np.exp(-(20**2) / (4 * 100 * t))
        return per_um3 * 1e15 / AVOGADRO

    def arriving(t):
        return sum(molar(t - 60 * i, n) for i, n in enumerate([1e6, 2e5, 1e6]) if t > 60 * i)

    inputs = schedule(
        receiver, receiver.kind.framed(np.array([[1] * 5, [0] * 5, [1] * 5], dtype=bool))
    )
    steps = zip(inputs.times, inputs.times[1:], inputs.counts[:, 0], strict=False)
    per_molar = receiver.network.molecules_per_molar("L1")
    for start, end, count in steps:
        mean = quad(arriving, start, end)[0] / (end - start)
        assert count == pytest.approx(mean * per_molar, rel=1e-6, abs=1)


def test_only_ligands_and_signals_are_set_and_the_signals_know_no_bits(receiver):
    zeros, ones = (
        schedule(receiver, receiver.kind.framed(np.full((3, 5), bit))) for bit in (False, True)
    )
    assert zeros.species == ("L1", "L2", "L3", "L4", "L5", "A", "hold", "clear")
    assert all(receiver.network[id].held for id in zeros.species)
    assert np.array_equal(zeros.times, ones.times)
    assert np.array_equal(zeros.counts[:, 5:], ones.counts[:, 5:])


@pytest.mark.slow
def test_kpr5_holds_its_error_rate_and_its_counts_for_2000_symbols():
    result = crn_adm.stream("kpr5", symbols=2000, engine="native", seed=1, overrides=MINUTE)
    assert result.ber_interval[1] < 1e-2
    assert_as_predicted(result, slack=0.1)
    first, *_, last = result.errors_by_quarter
    assert last - first < 3 * np.sqrt(first + last)
    assert result.molecules_by_quarter[-1] < 1.2 * result.molecules_by_quarter[0]
    assert result.bits_per_s == 5 / 60


@pytest.mark.slow
@pytest.mark.parametrize("detector", ["moments", "feedback"])
@pytest.mark.long
def test_it_errs_as_predicted_and_halving_the_step_changes_nothing(detector):
    overrides = CROWDED | {"receiver.detector": detector}
    coarse, fine = (
        crn_adm.stream("kpr5", symbols=3000, engine="native", seed=n, steps=n, overrides=overrides)
        for n in (40, 80)
    )
    assert sum(coarse.errors) > 100
    assert_as_predicted(coarse, slack=0.1)
    assert_same_rates(fine.errors, fine.symbols, coarse)
    assert fine.discretisation_bound < coarse.discretisation_bound / 2


def test_gillespy2_carries_a_message(cli):
    sets = ["--set", "transmitter.symbol_period=20 s", "--set", "ligands.count=2"]
    out = cli("stream", "kpr5", "--message", "Hi", "--seed", 1, "--plot", "s.svg", *sets).out
    assert "on gillespy2" in out
    assert "Received: Hi" in out


@pytest.mark.slow
@pytest.mark.long
def test_a_target_picks_a_period_that_meets_it_and_a_shorter_one_does_not():
    model = {"ligands.count": 2, "receiver.receptors": 100}
    options = {"symbols": 1, "engine": "native"}
    chosen = crn_adm.stream("kpr5", target_ber=0.05, overrides=model, **options)
    period = {"transmitter.symbol_period": f"{0.85 * chosen.symbol_period_s} s"}
    shorter = crn_adm.stream("kpr5", overrides=model | period, **options)
    assert chosen.predicted_ber <= 0.05 < shorter.predicted_ber


@given(st.text(min_size=1), st.integers(1, 12))
def test_text_survives_its_symbols(message, channels):
    assert received_text(given_symbols(None, message, channels), message) == message


@pytest.mark.parametrize(
    ("model", "options", "reason"),
    [
        ("kpr5", {"engine": "endpoint"}, "inputs change over time"),
        ("il4", {}, "a stream needs pulses"),
        ("kpr5", {"overrides": {"transmitter.symbol_period": "0.1 s"}}, "Give a longer period"),
        ("kpr5", {"target_ber": 1e-6}, "no period reaches"),
        ("kpr5", {"message": "x", "symbols": 3}, "Leave out --symbols"),
    ],
)
def test_what_cannot_stream_is_refused(model, options, reason):
    with pytest.raises(crn_adm.InputError, match=reason):
        crn_adm.stream(model, **options)


@pytest.mark.slow
def test_the_prediction_allows_for_a_slow_ligand_that_outlasts_the_cycle():
    keys = {
        "ligands.count": 2,
        "ligands.similarity": 100,
        "ligands.k_off_slowest": "0.5 /s",
        "transmitter.ratio": 20,
        "transmitter.symbol_period": "2.5 s",
        "receiver.receptors": 300,
        "receiver.diameter": "4 um",
        "receiver.detector": "linear",
    }
    run = crn_adm.stream("kpr5", overrides=keys, symbols=1500, engine="native", seed=1)
    assert_as_predicted(run, slack=0.15)
