"""The Discrete Stochastic Model Test Suite (Evans et al., Bioinformatics 24:285, 2008).

Its files are not ours to ship. CRN_ADM_DSMTS names a folder that holds them.
"""

import os
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from support import ALPHA, ROOT

import crn_adm

SUITE = Path(os.environ.get("CRN_ADM_DSMTS", ROOT.parent / "shared" / "dsmts"))
CASES = sorted(x.name[:5] for x in SUITE.glob("*-results.csv"))
WITH_EVENTS = ("00028", "00029", "00032", "00033")  # which GillesPy2's solver cannot run
# The suite suggests 3 standard errors for a mean, which an exact simulator misses now and then.
# Here all of a case's checks share one ALPHA, which takes about 5.5. With this many runs, that is
# still as small a bias as 3 standard errors are at the suite's usual 10,000.
RUNS = 34_000

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not SUITE.is_dir(), reason="set CRN_ADM_DSMTS to the suite's files"),
]


@pytest.mark.parametrize("engine", ["native", "native, layered", "gillespy2"])
@pytest.mark.parametrize("case", CASES)
def test_means_and_variances_match_the_suites(case, engine, monkeypatch):
    if engine != "native" and case in WITH_EVENTS:
        pytest.skip("only the rejection method has events")
    if engine == "native, layered":  # these are so small that it would not split them
        engine = "native"
        monkeypatch.setattr("crn_adm.engines.native.layered.method.TOO_SMALL_TO_SPLIT", 0)
    expected = np.genfromtxt(
        SUITE / f"{case}-results.csv", delimiter=",", names=True, deletechars=""
    )
    path = SUITE / f"{case}-sbml-l3v2.xml"
    options = {"runs": RUNS, "keep_runs": True, "engine": engine, "seed": 1}
    result = crn_adm.trace(path, duration_s=50, points=51, **options)
    ids = [name.removesuffix("-sd") for name in expected.dtype.names if "-sd" in name]
    checks = 2 * sum((expected[f"{id}-sd"] > 0).sum() for id in ids)
    bound = stats.norm.isf(ALPHA / 2 / checks)
    for id in ids:
        mu, sigma = expected[f"{id}-mean"], expected[f"{id}-sd"]
        random = sigma > 0
        assert (result.mean[id] == mu)[~random].all()
        z = (result.mean[id] - mu)[random] / sigma[random] * RUNS**0.5
        assert (abs(z) < bound).all()
        # Some cases have very heavy tails, so a variance's standard error comes from the runs.
        squares = (result.counts[:, :, result.species.index(id)] - mu)[:, random] ** 2
        assert (abs(squares.mean(0) - sigma[random] ** 2) < bound * stats.sem(squares)).all()
