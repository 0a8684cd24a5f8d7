"""A population's result, checked in another simulator on the cells that `export --seed` draws."""

import numpy as np
import pytest
from peers import roadrunner_bits
from scipy import stats
from support import ALPHA, NOISY, compiled

import crn_adm

CELLS, RUNS, OURS = 8, 60, 1000


@pytest.mark.slow
def test_each_cell_and_their_mean_err_in_libroadrunner_as_they_do_here():
    spread = {"world.spread": {"rates": "30 %", "amounts": "5 %", "level": "30 %"}}
    receiver, sent = compiled("kpr2", NOISY | spread), np.array([True, False])
    ours, theirs = np.zeros((2, CELLS, 2), dtype=int)
    for seed in range(CELLS):
        sbml = crn_adm.export(receiver, "cell.xml", bits="10", seed=seed).read_text()
        theirs[seed] = (
            roadrunner_bits(sbml, 2, receiver.decision_time_s, RUNS, seed + 1) != sent
        ).sum(0)
        options = {"engine": "native", "bits": "10", "symbols": OURS, "seed": seed}
        ours[seed] = crn_adm.simulate(receiver, cells=1, **options).errors
    assert np.ptp(ours / OURS, axis=0).max() > 0.2  # the cells do differ
    for a, b in zip([*theirs.ravel()], [*ours.ravel()], strict=True):
        assert stats.fisher_exact([[a, RUNS - a], [b, OURS - b]]).pvalue > ALPHA
    for a, b in zip(theirs.sum(0), ours.sum(0), strict=True):
        assert stats.binomtest(a, CELLS * RUNS, b / (CELLS * OURS)).pvalue > ALPHA
