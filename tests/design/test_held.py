import numpy as np
import pytest
from support import NOISY, UNEQUAL, assert_as_predicted, assert_mean, compiled

import crn_adm
from crn_adm.design.cycle import design_stream
from crn_adm.design.spread import spread_law
from crn_adm.spec import load_model

X = {"name": "X", "k_on": "1e8 /M/s", "k_off": "500 /s", "concentration": "20 nM"}
SPREAD = {"rates": "10 %", "amounts": "20 %", "level": "30 %"}
DETECTORS = ["moments", "linear", "feedback", "trellis"]


def simulated(overrides):
    receiver = compiled("kpr2", {"receiver.receptors": 300} | overrides)
    return crn_adm.simulate(receiver, engine="endpoint", symbols=20_000, seed=1)


@pytest.mark.parametrize("detector", DETECTORS)
def test_a_known_interferer_is_nulled(detector):
    key, listed = "channel.interferers", [X | {"variation": "30 %"}]
    choices = {"receiver.detector": detector, "receiver.steps_per_bin": 4}
    known, unknown = (simulated(choices | {x: listed}) for x in (key, f"world.{key}"))
    assert known.ber_interval[1] < unknown.ber_interval[0] / 10
    assert_as_predicted(known, slack=0.15)


def test_an_interferer_like_a_channel_gets_no_bin_of_its_own():
    plain = compiled("kpr2")
    twin = X | {"k_off": f"{plain.model.ligands[0].k_off} /s", "concentration": "5 nM"}
    receiver = compiled("kpr2", {"channel.interferers": [twin]})
    assert receiver.design.sensor.step_rates == plain.design.sensor.step_rates
    assert receiver.predicted_ber < 0.02


@pytest.mark.parametrize(
    "detector", [*DETECTORS[1:3], pytest.param("trellis", marks=pytest.mark.slow)]
)
def test_a_known_spread_is_designed_for(detector):
    choice = {"receiver.detector": detector}
    known, unknown = (simulated(choice | {x: SPREAD}) for x in ("spread", "world.spread"))
    assert known.ber_interval[1] < unknown.ber_interval[0] / 1.3


def test_the_law_over_a_spread_is_that_of_the_chemistry():
    spread = {"rates": "30 %", "level": "30 %"}
    receiver = compiled("kpr2", UNEQUAL | {"spread": spread, "channel.interferers": [X]})
    sensor = receiver.design.sensor
    law = spread_law(sensor.law(), sensor, receiver.model.spread)
    expected = law.sample(np.random.default_rng(1))
    counts = np.roll(crn_adm.sample(receiver, symbols=8000, seed=1).counts, -1, axis=1)
    for seen, column in zip(np.log1p(counts.T), np.log1p(expected.T), strict=True):
        assert_mean(seen, column.mean())
        assert_mean((seen - column.mean()) ** 2, column.var())


@pytest.mark.slow
@pytest.mark.parametrize(("channels", "choices"), [(1, ["linear"]), (3, ["feedback", "trellis"])])
def test_auto_takes_a_larger_detector_only_if_it_errs_less(channels, choices):
    model = {"ligands.count": channels, "receiver.receptors": 20 * channels**2}
    auto = compiled("kpr5", model | {"receiver.detector": "auto"})
    rivals = {d: compiled("kpr5", model | {"receiver.detector": d}) for d in DETECTORS[1:]}
    assert auto.detector in choices
    assert auto.network == rivals[auto.detector].network
    assert auto.predicted_ber < 1.15 * min(x.predicted_ber for x in rivals.values())


def test_auto_takes_a_quicker_detector_for_a_short_period():
    model = {"ligands.count": 2, "receiver.receptors": 100, "receiver.detector": "auto"}
    assert compiled("kpr5", model).detector != "linear"
    design = design_stream(load_model("kpr5", model | {"transmitter.symbol_period": "6 s"}))
    assert not any(c.links for c in design.comparators)


@pytest.mark.parametrize("detector", DETECTORS)
def test_slower_chemistry_errs_no_more_and_says_what_it_costs(detector):
    choices = NOISY | {"receiver.detector": detector}
    fast, slow = (compiled("kpr2", choices | x) for x in ({}, {"receiver.max_rate": "1e6 /M/s"}))
    network = slow.network
    inside = [r for r in network.reactions if r.order == 2 and "bind" not in r.id]
    assert 0.99e6 < max(map(network.molar_rate, inside)) <= 1e6
    assert slow.predicted_bep == fast.predicted_bep
    assert_as_predicted(crn_adm.simulate(slow, engine="native", symbols=2000, seed=1))
    cost = slow.to_dict()["max_rate_cost"]["time_s"]
    assert cost == slow.decision_time_s - fast.decision_time_s > 1000
    assert f"costs {cost:g} s" in repr(slow)


def test_slower_chemistry_streams_at_a_longer_period():
    model = {"ligands.count": 2, "receiver.receptors": 30, "receiver.max_rate": "1e7 /M/s"}
    with pytest.raises(crn_adm.InputError, match="Give a longer period"):
        crn_adm.stream("kpr5", overrides=model | {"transmitter.symbol_period": "10 s"})
    model["transmitter.symbol_period"] = "1000 s"
    result = crn_adm.stream("kpr5", overrides=model, engine="native", symbols=400, seed=1)
    assert_as_predicted(result, slack=0.1)


def test_few_receptors_are_predicted_channel_by_channel():
    """One channel's wide latch is seldom full, which must not hide another channel's errors."""
    receiver = compiled("kpr2", {"receiver.receptors": 77})
    result = crn_adm.simulate(receiver, engine="endpoint", symbols=400_000, seed=1)
    assert_as_predicted(result, slack=0.03)
