import numpy as np
import pytest
from scipy import stats
from support import ALPHA, assert_mean, assert_rate

from crn_adm.theory import bins, limits
from crn_adm.theory.counts import WeightedSum, held_law, in_zones

K_OFF = np.array([8.0, 1.0])
BINS = bins.sharp_bins(K_OFF, bins.bin_edges(K_OFF, 3))
RATES = np.array([[0.2, 0.3], [1.0, 1.5]])


@pytest.mark.parametrize("cut", [60, 100, 200, 250])
def test_the_saddlepoint_matches_a_binomial_tail(cut):
    law = held_law(300, BINS, RATES, 1.0)[np.array([3])]
    tail = WeightedSum(law, np.array([1.0, 0, 0]), np.array([-cut - 0.5]), tokens=True)
    count = stats.binom(300, law.outcomes[0, 0])
    assert np.exp(tail.log_wrong_side(np.array([True]))) == pytest.approx(count.cdf(cut), 0.01, 0)
    assert np.exp(tail.log_wrong_side(np.array([False]))) == pytest.approx(count.sf(cut), 0.01, 0)


@pytest.mark.parametrize("cut", [330, 400, 600])
def test_the_saddlepoint_matches_the_clock_s_tail(cut):
    law = held_law(300, BINS, RATES, 2.5)[np.array([3])]
    tail = WeightedSum(law, np.array([0, 0, 1.0]), np.array([-cut - 0.5]), tokens=True)
    exact = stats.nbinom(300, 0.5).sf(cut)
    assert np.exp(tail.log_wrong_side(np.array([False]))) == pytest.approx(exact, 0.01, 0)


def test_joint_ml_matches_plain_monte_carlo():
    law, rng = held_law(40, BINS, RATES, 5.0), np.random.default_rng(1)
    sent = rng.integers(4, size=200_000)
    counts = law[sent].sample(rng)
    likelihoods = [
        stats.multinomial.logpmf(counts[:, :2], 40, p[:2])
        + stats.nbinom.logpmf(counts[:, 2], 40, 1 / (1 + ticks[0]))
        for p, ticks in zip(law.outcomes, law.ticks, strict=True)
    ]
    wrong = (law.bits[np.argmax(likelihoods, 0)] != law.bits[sent]).sum(0)
    for errors, predicted in zip(wrong, limits.joint_ml_errors(law), strict=True):
        assert_rate(errors, len(sent), predicted, slack=0.03)


def test_cramer_rao_with_perfect_labels_is_poisson_noise():
    """If each binding named its ligand, a concentration would be known to 1/sqrt(its bindings)."""
    bound = limits.cramer_rao(1000, np.eye(2), RATES[1], 1e9)
    assert bound == pytest.approx(1 / np.sqrt(1000 * RATES[1] / 2.5))
    assert (limits.cramer_rao(1000, BINS, RATES[1], 5.0) > bound).all()


def test_zones_add_up_exactly():
    """Against receptors drawn one zone at a time, where one zone is ten times as bright."""
    bins, rates = np.array([[0.9, 0.2], [0.1, 0.8]]), np.array([[1.0, 1.0], [4.0, 4.0]])
    zones = [held_law(n, bins, rates * gain, 6.0) for n, gain in [(90, [3, 2]), (40, [0.3, 0.4])]]
    law, weights, rng = in_zones(zones), np.array([2.0, -1.0, -1.0]), np.random.default_rng(1)
    row = np.full(200_000, 2)
    sums = sum(zone[row].sample(rng) for zone in zones) @ weights
    assert_mean(sums, law.mean_counts()[2] @ weights)
    assert stats.ks_2samp(sums, law[row].sample(rng) @ weights).pvalue > ALPHA

    edge = np.floor(sums.mean() - 3 * sums.std()) + 0.5
    total = WeightedSum(law[row[:1]], weights, np.array([-edge]), tokens=True)
    assert_rate((sums < edge).sum(), len(sums), np.exp(total.log_wrong_side(True))[0], 0.01)
