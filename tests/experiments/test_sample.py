import numpy as np
import pytest
from scipy import stats
from support import assert_follows, assert_same_rates, compiled

import crn_adm


@pytest.mark.parametrize("engine", ["endpoint", "native"])
def test_the_counts_follow_their_exact_law(engine):
    receiver = compiled("kpr2")
    data = crn_adm.sample(receiver, symbols=4000, seed=1, engine=engine)
    assert data.columns == ("S", "D1", "D2")
    counts, sensor = data.counts[(data.bits == [1, 0]).all(1)], receiver.design.sensor
    rates = np.array([4, 0.8])
    assert_follows(counts[:, 0], stats.nbinom(100, rates.sum() / (rates.sum() + sensor.clock_rate)))
    assert_follows(counts[:, 1], stats.binom(100, sensor.bins()[0] @ rates / rates.sum()))


def test_the_files_hold_the_same_rows(cli):
    facts = cli("sample", "kpr2", "--symbols", 50, "--seed", 3, "-o", "c.csv", "--json").json
    data = crn_adm.sample("kpr2", symbols=50, seed=3, output="c.npz")
    table = np.genfromtxt("c.csv", delimiter=",", names=True, dtype=int)
    assert list(table.dtype.names) == facts["columns"] == ["bit1", "bit2", "S", "D1", "D2"]
    assert np.array_equal(table.tolist(), np.c_[data.bits, data.counts])
    assert np.array_equal(np.load("c.npz")["counts"], data.counts)


def test_a_decoder_is_scored_on_the_counts_and_labelled():
    receiver = compiled("kpr2")
    weights = np.roll([c.weights for c in receiver.design.comparators], 1, axis=1)
    options = {"engine": "endpoint", "symbols": 5000}
    run = crn_adm.simulate(receiver, decoder=lambda x: x @ weights.T > 0, seed=1, **options)
    assert_same_rates(run.errors, 5000, crn_adm.simulate(receiver, seed=2, **options))
    assert "outside the chemistry" in repr(run)
    assert (run.to_dict()["decoded_outside_chemistry"], run.predicted_ber) == (True, None)


@pytest.mark.parametrize("decoder", [lambda x: x > 0, lambda x: x[:, 1:] - 50, lambda x: None])
def test_a_decoder_must_return_bits(decoder):
    with pytest.raises(crn_adm.InputError, match="Return bits of shape"):
        crn_adm.simulate(compiled("kpr2"), engine="endpoint", symbols=9, decoder=decoder)
