from dataclasses import replace

import pytest
from support import assert_rate, compiled

import crn_adm


@pytest.fixture(scope="module")
def result():
    return crn_adm.tolerance(compiled("kpr2"), spread=0.3, draws=60, seed=1)


def simulated(factors, engine, symbols):
    receiver = compiled("kpr2")
    rates = {name: receiver.network.rates[name] * factor for name, factor in factors.items()}
    detuned = replace(receiver, network=receiver.network.with_rates(rates))
    return crn_adm.simulate(detuned, engine=engine, symbols=symbols, seed=1)


@pytest.mark.parametrize("rank", [0, 3, -1])
def test_a_ranked_constant_costs_what_is_predicted(result, rank):
    row = result.ranking[rank]
    for factor, predicted in [(1 / 1.3, row.ber_if_low), (1.3, row.ber_if_high)]:
        run = simulated({row.constant: factor}, "endpoint", 200_000)
        assert_rate(sum(run.errors), 400_000, predicted, slack=0.05)


def test_the_free_constants_are_free(result):
    assert len(result.ranking) + len(result.timing_only) == len(compiled("kpr2").network.rates)
    run = simulated(
        {name: 1.3 ** (-1) ** i for i, name in enumerate(result.timing_only)}, "native", 20_000
    )
    assert_rate(sum(run.errors), 40_000, result.nominal_ber, slack=0.05)


def test_the_spread_of_the_error_follows_the_spread_of_the_rates(result):
    tight = crn_adm.tolerance(compiled("kpr2"), spread=0.001, draws=20, seed=1)
    assert list(tight.ber_percentiles.values()) == pytest.approx([tight.nominal_ber] * 5, rel=0.03)
    assert result.ber_percentiles[95] > result.ber_percentiles[50] > 1.5 * result.nominal_ber
