import numpy as np
import pytest
from scipy import stats
from support import ALPHA

from crn_adm.engines.endpoint.binomial import Binomials

CASES = [(1, 0.5), (7, 0.9), (19, 0.5), (20, 0.5), (25, 0.6), (99, 0.1), (101, 0.1), (500, 0.73)]
CASES += [(1000, 0.007), (10**5, 9e-5), (10**5, 1.1e-4), (10**5, 0.3)]


@pytest.mark.parametrize("mixed", [True, False])
def test_the_law_is_binomial_into_its_tails(mixed):
    size, source = 300_000, Binomials(np.random.default_rng(1))
    if mixed:
        counts, chances = (np.tile(x, size) for x in zip(*CASES, strict=True))
        drawn = source.draw(counts, chances).reshape(size, -1).T
    else:
        drawn = [source.draw(np.full(size, n), np.float64(p)) for n, p in CASES]
    for (n, p), samples in zip(CASES, drawn, strict=True):
        law = stats.binom(n, p)
        edges = np.unique(law.ppf(stats.norm.cdf(np.linspace(-3.8, 3.8, 60))))
        edges = edges[law.sf(edges) * size > 10]
        expected = size * np.diff(law.cdf(edges), prepend=0, append=1)
        seen = np.bincount(np.searchsorted(edges, samples), minlength=len(expected))
        assert stats.chisquare(seen, expected).pvalue > ALPHA, (n, p)
        assert 0 <= samples.min() <= samples.max() <= n


def test_certain_outcomes():
    counts, chances = np.tile([0, 0, 9, 9, 900, 900], 500), np.tile([0.3, 1, 0, 1, 0, 1], 500)
    assert (Binomials(np.random.default_rng(1)).draw(counts, chances) == counts * chances).all()
