import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr, ndtri

from crn_adm.design.period import NEAR, shortest_period

targets = st.sampled_from([1e-2, 1e-3, 1e-6])


@given(st.floats(0.1, 30), st.floats(0.7, 2), st.floats(0.3, 3), targets)
def test_it_finds_the_period_of_any_power_law_in_a_few_trials(answer, power, start, target):
    found = shortest_period(lambda x: ndtr(ndtri(target) * (x / answer) ** power), start, target)
    assert answer * (1 - 1e-9) <= found.period_s < 1.05 * answer
    assert len(found.errors) <= 10


@given(st.floats(0.2, 20))
def test_it_comes_down_to_the_shortest_cell_that_can_be_built(shortest):
    found = shortest_period(lambda x: 1e-9 if x >= shortest else math.inf, 1.3, 1e-3)
    assert shortest <= found.period_s < 1.03 * shortest


@given(st.floats(0.3, 10))
def test_it_finds_a_dip_from_either_side(start):
    found = shortest_period(
        lambda x: min(5e-4 * math.exp(4 * math.log(x / 2) ** 2), 0.4), start, 1e-3
    )
    assert found.period_s == pytest.approx(2 * math.exp(-math.sqrt(math.log(2) / 4)), rel=0.06)


@pytest.mark.parametrize(
    "error_at", [lambda x: 0.01 + 0.1 / x**2, lambda x: 0.5, lambda x: 0.01 * (x + 1 / x)]
)
def test_it_soon_gives_up_where_no_period_will_do(error_at):
    found = shortest_period(error_at, 1.3, 1e-3)
    assert found.period_s is None
    assert len(found.errors) <= 8
    assert f"{min(found.errors.values()):.2e}" in found.why_none(1e-3)


@given(st.floats(0.3, 8), st.floats(7e-4, 9.8e-4))
def test_errors_that_level_off_just_under_the_target_do_not_mislead_it(start, floor):
    found = shortest_period(lambda x: floor + 0.1 * math.exp(-6 * x), start, 1e-3)
    assert (1 - NEAR) * found.period_s < math.log(0.1 / (1e-3 - floor)) / 6 <= found.period_s


def test_it_follows_errors_that_fall_slowly():
    found = shortest_period(lambda x: 1.5e-5 + 4e-4 / x, 1.3, 2e-5)
    assert found.period_s == pytest.approx(80, rel=0.1)


def test_it_turns_back_from_long_periods_that_have_no_prediction():
    found = shortest_period(lambda x: 2e-3 * x**2 if x < 1.2 else math.inf, 1, 1e-3)
    assert found.period_s < 0.71
    assert max(found.errors) < 5
