from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import ALPHA, NOISY, UNEQUAL, Z, assert_as_predicted, compiled, run

import crn_adm
from crn_adm.design.comparators import latch_levels, readings
from crn_adm.design.detectors import trellis
from crn_adm.design.prediction import bit_errors
from crn_adm.design.sensor import Sensor
from crn_adm.engines import Job, engine_class
from crn_adm.receiver.compiled import ligand_counts, network_for
from crn_adm.theory.counts import all_patterns

TRELLIS = {"receiver.detector": "trellis"}
ORDINARY = {"spread": {"rates": "10 %", "amounts": "20 %", "level": "20 %"}}


def assert_agrees_over_cells(result, receiver):
    """Within the standard errors of the run, whose symbols are independent, and the prediction."""
    counts, channels = result._counts, len(result.errors)
    assert sum(counts.errors) > 100
    variance = (counts.squares / channels**2 / counts.symbols - result.ber**2) / counts.symbols
    error = np.sqrt(variance + receiver.predicted_standard_error**2)
    assert abs(result.ber - receiver.predicted_ber) < Z * error


@given(st.permutations(range(5)), st.integers(0, 1000))
def test_the_hints_find_the_symbol_with_the_highest_score(off_rates, seed):
    rng = np.random.default_rng(seed)
    table = np.vstack([rng.integers(-9, 10, (5, 3)), rng.integers(0, 3, (4, 3)) ** 3])
    sensor = Sensor(1, (), tuple(off_rates), (1.0,), (0, 1), 1.0)
    comparators, counts = trellis._linked(sensor, table), rng.integers(0, 50, (40, 3))

    symbols = all_patterns(5)
    chain = symbols[:, np.argsort(off_rates)[::-1]].astype(int)
    scores = counts @ (np.c_[chain, -chain[:, 1:] * chain[:, :-1]] @ table).T
    best_with = [np.where(bit == symbols.T, scores[:, None], -np.inf).max(2) for bit in (0, 1)]
    read = readings(comparators, latch_levels(comparators, counts, rng))
    assert (read == (best_with[1] > best_with[0])).all()


@pytest.mark.parametrize(
    "noise",
    [NOISY, UNEQUAL, UNEQUAL | {"receiver.elementary": True}, {"ligands.count": 1} | NOISY],
    ids=["few receptors", "unequal on-rates", "elementary", "one channel"],
)
def test_it_errs_as_predicted_by_its_decision_time(noise):
    receiver = compiled("kpr2", TRELLIS | noise | {"transmitter.ratio": 3})
    result = crn_adm.simulate(receiver, engine="native", symbols=1000, seed=1)
    assert sum(result.errors) > 10
    assert_as_predicted(result, slack=0)


@pytest.mark.parametrize(
    "overrides",
    [TRELLIS, ORDINARY, ORDINARY | {"receiver.detector": "linear"}],
    ids=["trellis", "moments for a spread", "linear for a spread"],
)
def test_no_amount_but_the_receptors_changes_a_single_bit(overrides):
    receiver = compiled("kpr2", NOISY | overrides)
    network = network_for(receiver, np.array([True, False]))
    stored = [s for s in network.species if s.initial and s.role not in ("receptor", "ligand")]
    assert {s.role for s in stored} == {"activator", "reporter"}
    other = network.with_initial({s.id: 1 + 700 * i for i, s in enumerate(stored)})
    first, second = (run("endpoint", net, [1], 2000) for net in (network, other))
    for bit in ("bit1", "bit2"):
        read, again = (x[f"{bit}_on"] > x[f"{bit}_off"] for x in (first, second))
        assert 0 < read.mean() < 1
        assert (read == again).all()


@pytest.mark.slow
@pytest.mark.parametrize(
    "hard",
    [{"transmitter.ratio": 100}, {"ligands.similarity": 1.2, "receiver.receptors": 10**6}],
    ids=["a poor first guess", "weights that cannot be whole"],
)
def test_it_is_no_worse_than_linear_where_fitting_is_hard(hard):
    model = {"ligands.count": 3, "receiver.receptors": 100} | hard
    linear = compiled("kpr5", model | {"receiver.detector": "linear"})
    assert compiled("kpr5", model | TRELLIS).predicted_ber < linear.predicted_ber


def test_the_prediction_finds_errors_that_plain_draws_would_miss():
    design = compiled("kpr2", TRELLIS | UNEQUAL).design
    law, rng = replace(design.sensor, receptors=400).law(), np.random.default_rng(1)
    drawn = law[np.arange(400_000) % len(law)]
    levels = latch_levels(design.comparators, drawn.sample(rng), rng)
    wrong = readings(design.comparators, levels) != drawn.bits
    assert 20 < wrong.sum() < 1000
    # Each size draws other cases, so together they show how far one such prediction strays.
    found = np.array([bit_errors(design.comparators, law, 2000 + 7 * n) for n in range(30)])
    error = np.sqrt(stats.sem(found) ** 2 + found.mean(0) / len(drawn))
    assert (abs(found.mean(0) - wrong.mean(0)) < stats.t.isf(ALPHA / 2, 29) * error).all()
    assert (found.std(0) < np.sqrt(found.mean(0) / 2000)).all()  # the error of 2,000 plain draws


def test_a_prediction_for_some_symbols_is_for_those_alone():
    receiver = compiled("kpr2", TRELLIS | UNEQUAL)
    result = crn_adm.simulate(receiver, engine="endpoint", bits="101", symbols=50_000, seed=1)
    assert_as_predicted(result, slack=0)


@pytest.mark.slow
def test_it_resets_between_the_symbols_of_a_stream():
    overrides = TRELLIS | {"ligands.count": 3, "receiver.receptors": 80}
    overrides |= {"transmitter.symbol_period": "60 s"}
    result = crn_adm.stream("kpr5", overrides=overrides, engine="native", symbols=2500, seed=1)
    assert sum(result.errors) > 100
    assert_as_predicted(result, slack=0)


@pytest.mark.slow
def test_auto_is_sharp_and_cheap_when_amounts_vary():
    receiver = compiled("kpr5", {"receiver.detector": "auto", "spread.amounts": "20 %"})
    assert receiver.to_dict()["detector"] == "trellis"
    result = crn_adm.simulate(receiver, engine="endpoint", symbols=1_200_000, seed=1)
    assert result.ber_interval[0] < 5e-5
    assert_agrees_over_cells(result, receiver)
    counts, times = ligand_counts(receiver, all_patterns(5)), np.array([receiver.decision_time_s])
    job = Job(receiver.inputs, counts, times, (), np.random.SeedSequence(1))
    assert engine_class("native")(receiver.network).run(job).events / 32 < 150_000


@pytest.mark.slow
def test_kpr5_robust_keeps_its_promise():
    result = crn_adm.simulate(compiled("kpr5-robust"), engine="endpoint", symbols=50_000, seed=1)
    assert result.ber_interval[1] < 1.5e-2
    assert_agrees_over_cells(result, compiled("kpr5-robust"))
