from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from support import assert_follows, assert_same_rates, compiled, network, run

import crn_adm
from crn_adm.network import Schedule


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        (["-> A @ 1"], "never stops"),
        (["A -> A A @ 1", "A -> @ 2"], "multiplies itself"),
        (["A -> A S @ 1", "A -> @ 0"], "never used up"),
        (["A -> B @ 1", "B -> A @ 1"], "cycle"),
        (["A B -> X @ 1", "A C -> Y @ 1"], "race"),
        (["A B -> A X @ 1", "A -> @ 1"], "race"),
        (["A B -> C @ 1", "C -> A B @ 1"], "may never stop"),
    ],
)
def test_it_refuses_with_the_reason(lines, reason):
    with pytest.raises(crn_adm.InputError, match=reason):
        run("endpoint", network(lines, A=5, B=5, C=5), [1], 3)


def test_it_refuses_anything_about_time():
    net = network(["A L -> L @ 1"], held=["L"], A=1)
    with pytest.raises(crn_adm.InputError, match="time course"):
        run("endpoint", net, [1, 2], 1)
    with pytest.raises(crn_adm.InputError, match="change over time"):
        run("endpoint", net, [1], 1, schedule=Schedule(("L",), np.zeros(1), np.ones((1, 1), int)))


def test_a_changed_rate_changes_the_answer():
    receiver = compiled("kpr2")
    net = receiver.network.with_rates({"k_clock": 1.7 * receiver.network.rates["k_clock"]})
    fast, slow = (
        crn_adm.simulate(replace(receiver, network=net), engine=engine, symbols=4000, seed=1)
        for engine in ("endpoint", "native")
    )
    assert fast.ber > 10 * receiver.predicted_ber
    assert_same_rates(fast.errors, fast.symbols, slow)


@settings(max_examples=200)
@given(
    st.lists(
        st.tuples(st.text("ABCD", min_size=2, max_size=2), st.text("CDEF", max_size=2)),
        min_size=1,
        max_size=4,
    )
)
def test_whatever_it_proves_has_one_end_does(equations):
    """Any set of pair reactions is either refused, or ends where every SSA run ends."""
    consuming = [(a, b) for a, b in equations if not set(a) & set(b)] or [("AB", "")]
    lines = [f"{' '.join(a)} -> {' '.join(b)} @ 1" for a, b in consuming]
    net = network([*lines, "A B C D Z -> @ 0"], A=7, B=5, C=4, D=2)
    try:
        end = run("endpoint", net, [1], 1)
    except crn_adm.InputError:
        return
    for id, counts in run("native", net, [1e4], 20).items():
        assert (counts == end[id]).all()


def test_rectifiers_in_series_leave_the_positive_part():
    """max(max(X - Y, 0) * 2 - Z, 0), with each latch unbounded."""
    lines = ["S -> X @ 1", "S -> Y @ 1", "X -> M P P @ 1", "M Y -> N N @ 1", "X Y -> @ 1"]
    lines += ["P -> K Out @ 1", "K N -> Less @ 1", "P N -> @ 1", "Out Less -> @ 1"]
    end = run("endpoint", network(lines, S=40, N=5), [1], 500)
    assert (end["Out"] == np.maximum(2 * end["M"] - 5, 0)).all()
    assert_follows((40 + end["M"] - end["Y"]) // 2, stats.binom(40, 0.5))
