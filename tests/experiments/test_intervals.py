import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import ALPHA

from crn_adm.experiments.running.intervals import ErrorCounts


@given(st.integers(1, 10**7), st.floats(0, 1))
def test_a_channels_interval_is_clopper_and_pearsons(symbols, share):
    errors = round(share * symbols)
    expected = stats.binomtest(errors, symbols).proportion_ci()
    (interval,) = ErrorCounts(symbols, (errors,), errors).channel_intervals()
    assert interval == pytest.approx(tuple(expected), rel=1e-5, abs=1e-11)


@pytest.mark.parametrize("together", [0, 0.5, 1])
@pytest.mark.parametrize("rate", [0.002, 0.05])
def test_the_means_interval_covers_however_errors_cluster(rate, together):
    rng, trials, covered = np.random.default_rng(1), 2000, 0
    for _ in range(trials):
        wrong = rng.random((1000, 5)) < rate
        wrong = np.where(rng.random((1000, 1)) < together, wrong[:, :1], wrong)
        low, high = ErrorCounts.of(wrong).interval()
        covered += low <= rate <= high
    assert covered >= stats.binom.ppf(ALPHA, trials, 0.95)


def test_errors_that_come_together_widen_it():
    apart, together = np.zeros((2, 1000, 5), dtype=bool)
    apart[:100, 0] = together[:20] = True
    assert np.ptp(ErrorCounts.of(together).interval()) > 1.9 * np.ptp(
        ErrorCounts.of(apart).interval()
    )


def test_no_errors_give_an_upper_bound():
    assert ErrorCounts.of(np.zeros((300, 5), bool)).interval() == (
        0,
        pytest.approx(1 - 0.025 ** (1 / 300)),
    )
