import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from crn_adm.theory import bins
from crn_adm.theory import symbolic as sym

rates = st.lists(st.floats(1e-3, 1e3), min_size=1, max_size=6).map(np.array)


def test_the_total_estimator_has_the_known_closed_form():
    total, n, c = sym.total_estimator(), sym.N, sym.c_tot
    assert sp.simplify(total.maximum_likelihood - n / (sym.k_on * sym.T_u)) == 0
    assert sp.simplify(total.bias - c / (n - 1)) == 0
    assert (total.mean, sp.simplify(total.variance - c**2 / (n - 2))) == (c, 0)


@given(rates, rates)
def test_every_ligand_ends_somewhere(k_off, steps):
    assert bins.chain_states(k_off, steps).sum(0) == pytest.approx(1)
    assert bins.sharp_bins(k_off, np.sort(steps)).sum(0) == pytest.approx(1)


def test_a_long_chain_approaches_sharp_bins():
    k_off, m = np.array([25.0, 5, 1]), 2000
    edges = bins.bin_edges(k_off, 3)
    states = bins.chain_states(k_off, np.repeat(m / np.diff(edges, prepend=0), m))
    soft = bins.pooled(states, np.arange(2 * m + 1) // m)
    assert soft == pytest.approx(bins.sharp_bins(k_off, edges), abs=1 / m)
