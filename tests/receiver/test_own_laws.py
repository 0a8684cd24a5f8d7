"""A reporter gene with a Hill law, and events, beside a compiled receiver."""

import numpy as np
import pytest
from scipy import stats
from support import assert_as_predicted, assert_follows, compiled

import crn_adm

LAMP = {
    "parameters": {"K": 200, "top": 20},
    "reactions": [
        {"equation": "0 -> GFP", "law": "top * bit1_on^8 / (K^8 + bit1_on^8)"},
        "GFP -> 0, 1 /s",
    ],
}
STREAMING = {"ligands.count": 1, "receiver.receptors": 60, "transmitter.symbol_period": "3 s"}


def test_a_promoter_on_a_bit_lights_the_cell_and_leaves_the_prediction():
    receiver = compiled("kpr2", LAMP)
    on, off = (
        crn_adm.trace(receiver, bits=x, runs=40, seed=1, engine="native", species="GFP")
        for x in ("10", "01")
    )
    assert on.mean["GFP"][-1] > 5 * off.mean["GFP"][-1]
    assert receiver.predicted_bep == compiled("kpr2").predicted_bep
    assert_as_predicted(crn_adm.simulate(receiver, engine="endpoint", seed=1))


def test_an_event_that_reaches_the_bits_loses_the_prediction_and_picks_its_engine():
    receiver = compiled("kpr2", {"events": [{"at": 0, "set": {"R": 0}}]})
    run = crn_adm.simulate(receiver, symbols=20, bits="11", seed=1)
    assert (run.engine, run.predicted_bep) == ("native", None)
    assert "event event1" in run.why_no_prediction
    assert len(set(run.decided)) == 1


def test_a_stream_keeps_one_clock_and_its_pending_events():
    own = {
        "reactions": [{"equation": "0 -> X", "law": "time / 10"}],
        "events": [{"at": 2, "delay": 25, "set": {"Y": "Y + 1"}}],
        "species": {"Y": 0},
    }
    options = {"bits": "1,0,1", "duration": 30, "points": 11, "seed": 1, "keep_runs": True}
    run = crn_adm.trace(compiled("kpr5", STREAMING | own), runs=150, species="X,Y", **options)
    assert_follows(run.counts[:, -1, 0], stats.poisson(45))
    assert (run.counts[:, :, 1] == (np.arange(11) >= 9)).all()
    assert crn_adm.stream(compiled("kpr5", STREAMING | own), symbols=5, seed=1).engine == "native"


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"parameters": {"R": 1}, "reactions": ["0 -> X, R"]}, "parameters.R: the compiler uses"),
        ({"events": [{"at": 1, "set": {"L1": 0}}]}, "events.1.set.L1: L1 is set from outside"),
        ({"reactions": ["0 -> X, law = bit1_onn"]}, "reactions.1: .*Did you mean 'bit1_on'"),
        ({"reactions": ["0 -> X, law = R"], "channel.geometry": "sphere"}, "R differs from zone"),
    ],
)
def test_what_cannot_join_a_receiver_is_named(keys, message):
    with pytest.raises(crn_adm.InputError, match=message):
        crn_adm.compile("kpr5", overrides=keys | {"ligands.count": 1})
