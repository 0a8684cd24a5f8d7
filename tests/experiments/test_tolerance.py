import pytest
from support import assert_rate, compiled

import crn_adm


@pytest.fixture(scope="module")
def result():
    return crn_adm.tolerance(compiled("kpr2"), spread=0.3, draws=60, seed=1)


def simulated(factors, engine, symbols):
    receiver = compiled("kpr2")
    network, level = receiver.network, factors.pop("level", 1)
    for name, factor in factors.items():
        if name in network.rates:
            network = network.with_rates({name: network.rates[name] * factor})
        else:
            id = "R" if name == "receptors" else name
            network = network.with_initial({id: round(network[id].initial * factor)})
    detuned = receiver.with_network(network)
    return crn_adm.simulate(detuned, engine=engine, symbols=symbols, level=level, seed=1)


@pytest.mark.parametrize(
    "what", ["k_off_2", "k_clock", "k_D1_for_1_up", "receptors", "P1", "bit2_off", "level"]
)
def test_what_is_ranked_costs_what_is_predicted(result, what):
    (row,) = (row for row in result.ranking if row.constant == what)
    for factor, predicted in [(1 / 1.3, row.ber_if_low), (1.3, row.ber_if_high)]:
        run = simulated({row.constant: factor}, "endpoint", 200_000)
        assert_rate(sum(run.errors), 400_000, predicted, slack=0.05)


def test_the_free_constants_are_free(result):
    ranked = {row.constant for row in result.ranking}
    assert ranked.union(result.timing_only) >= {*compiled("kpr2").network.rates, "A"}
    run = simulated(
        {name: 1.3 ** (-1) ** i for i, name in enumerate(result.timing_only)}, "native", 20_000
    )
    assert_rate(sum(run.errors), 40_000, result.nominal_ber, slack=0.05)


def test_the_spread_of_the_error_follows_the_spread_of_the_rates(result):
    tight = crn_adm.tolerance(compiled("kpr2"), spread=0.001, draws=20, seed=1)
    assert list(tight.ber_percentiles.values()) == pytest.approx([tight.nominal_ber] * 5, rel=0.03)
    assert result.ber_percentiles[95] > result.ber_percentiles[50] > 1.5 * result.nominal_ber
