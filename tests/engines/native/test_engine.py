import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from support import ALPHA, assert_follows, network, run

import crn_adm
from crn_adm.engines.native.direct.random import exponential
from crn_adm.network import Schedule

BUSY = network(["-> A @ 20", "A -> B @ 1", "A B -> @ 0.1"])


def test_the_path_does_not_depend_on_the_output_times():
    coarse, fine = (run("native", BUSY, times, 20)["B"] for times in ([5], np.linspace(0, 5, 77)))
    assert (coarse[:, -1] == fine[:, -1]).all()


def test_the_path_of_a_large_network_depends_on_neither_readings_nor_neighbours():
    ring = [f"S{i} S{(i + 1) % 120} -> S{i} S{i} @ 1" for i in range(120)]
    net = network(ring, **{f"S{i}": 9 for i in range(120)})
    few, many = run("native", net, [0.2], 3), run("native", net, [0.1, 0.2], 40)
    assert all((few[id][:, -1] == many[id][:3, -1]).all() for id in few)


@pytest.mark.parametrize("lines", [["A A A A -> @ 1e300"], ["A -> B @ 1", "B B B B -> @ 1e308"]])
def test_an_infinite_propensity_is_an_error(lines):
    with pytest.raises(crn_adm.CrnAdmError, match="propensity"):
        run("native", network(lines, A=1000, B=1000), [1], 2)


@pytest.mark.parametrize("engine", ["native", "direct"])
def test_a_constant_count_may_pass_the_limit_of_a_changing_one(engine):
    flood = Schedule(("L",), np.zeros(1), np.array([[10**17]]))
    left = run(engine, network(["A L -> L @ 1e-17"], ["L"], A=20), [1], 1000, schedule=flood)
    assert_follows(left["A"], stats.binom(20, np.exp(-1)))


@pytest.mark.parametrize("engine", ["native", "direct"])
def test_a_slow_reaction_survives_a_fast_one(engine):
    net = network(["F -> @ 1.1e18", "S -> @ 1e-3"], F=1000, S=20)
    assert_follows(run(engine, net, [700], 2000)["S"], stats.binom(20, np.exp(-0.7)))


@pytest.mark.parametrize("engine", ["native", "direct"])
def test_many_channels_are_searched_fairly(engine):
    net = network(
        [f"C{i} -> @ {1 + i % 7}" for i in range(300)], **{f"C{i}": 5 for i in range(300)}
    )
    left = run(engine, net, [0.2], 300)
    for rate in range(1, 8):
        pooled = np.concatenate([left[f"C{i}"] for i in range(rate - 1, 300, 7)])
        assert_follows(pooled, stats.binom(5, np.exp(-0.2 * rate)))


def test_the_ziggurat_is_exponential_into_its_tail():
    from numba import njit

    @njit
    def draws(words, count):
        state, values = (words[0], words[1], words[2], words[3]), np.empty(count)
        for i in range(count):
            values[i], state = exponential(state)
        return values

    values = draws(np.random.SeedSequence(1).generate_state(4, np.uint64), 4_000_000)
    assert stats.kstest(values, "expon").pvalue > ALPHA
    assert stats.kstest(values[values > 7] - 7, "expon").pvalue > ALPHA


@settings(max_examples=60)
@given(
    st.lists(
        st.lists(st.tuples(*[st.sampled_from("ABCD")] * 2), min_size=1, max_size=4),
        min_size=1,
        max_size=8,
    )
)
def test_any_network_keeps_what_it_conserves(swaps):
    lines = [" -> ".join(" ".join(side) for side in zip(*x, strict=True)) + " @ 0.1" for x in swaps]
    counts = np.array(list(run("native", network(lines, A=5, B=3, C=1, D=0), [1, 3], 9).values()))
    assert (counts >= 0).all()
    assert (counts.sum(0) == 9).all()


@pytest.mark.slow
def test_results_say_which_method_was_picked():
    symbols = crn_adm.simulate("kpr2", engine="native", symbols=3, seed=1)
    stream = crn_adm.stream("kpr2-particles", engine="native", symbols=2, seed=1)
    trace = crn_adm.trace(BUSY, engine="native", duration_s=1, seed=1)
    for result, method in [(symbols, "layered"), (stream, "layered"), (trace, "direct")]:
        assert list(result.to_dict()["methods"]) == [method]
        assert f"Exact simulation method: {method}" in str(result)
