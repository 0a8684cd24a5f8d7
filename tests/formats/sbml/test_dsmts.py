"""The Discrete Stochastic Model Test Suite (Evans et al., Bioinformatics 24:285, 2008).

Its files are not ours to ship. CRN_ADM_DSMTS names a folder that holds them.
"""

import os
from pathlib import Path

import numpy as np
import pytest
from support import ROOT

import crn_adm

SUITE = Path(os.environ.get("CRN_ADM_DSMTS", ROOT.parent / "shared" / "dsmts"))
REFUSED = {"00028": "event reset", "00034": "not mass action"}
PASSING = [f"{n:05}" for n in (1, 2, 6, 9, 11, 13, 18, 19, 20, 24, 27, 30, 37)]
RUNS = 10_000
MISSES = 3  # of each statistic, among a species' 50 times

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not SUITE.is_dir(), reason="set CRN_ADM_DSMTS to the suite's files"),
]


@pytest.mark.parametrize("engine", ["native", "native, layered", "gillespy2"])
@pytest.mark.parametrize("case", PASSING)
def test_means_and_variances_meet_the_suites_rule(case, engine, monkeypatch):
    if engine == "native, layered":  # these are so small that it would not split them
        engine = "native"
        monkeypatch.setattr("crn_adm.engines.native.layered.method.TOO_SMALL_TO_SPLIT", 0)
    # Neighbouring times miss together, so the rule fails about one exact run in a hundred. Such a
    # case gets one fresh run of four times the size, in which a true bias would double its score.
    assert (
        most_misses(case, engine, RUNS, 1) <= MISSES
        or most_misses(case, engine, 4 * RUNS, 2) <= MISSES
    )


def most_misses(case, engine, runs, seed):
    expected = np.genfromtxt(
        SUITE / f"{case}-results.csv", delimiter=",", names=True, deletechars=""
    )
    path = SUITE / f"{case}-sbml-l3v2.xml"
    result = crn_adm.trace(path, duration_s=50, points=51, runs=runs, engine=engine, seed=seed)
    misses = []
    for id in [name.removesuffix("-sd") for name in expected.dtype.names if "-sd" in name]:
        mu, sigma = expected[f"{id}-mean"], expected[f"{id}-sd"]
        random = sigma > 0
        assert (result.mean[id] == mu)[~random].all()
        z = np.sqrt(runs) * (result.mean[id] - mu)[random] / sigma[random]
        y = np.sqrt(runs / 2) * (result.sd[id][random] ** 2 / sigma[random] ** 2 - 1)
        misses += [(abs(z) > 3).sum(), (abs(y) > 5).sum()]
    return max(misses)


@pytest.mark.parametrize(("case", "named"), REFUSED.items())
def test_the_rest_are_refused_by_name(case, named):
    with pytest.raises(crn_adm.InputError, match=named):
        crn_adm.trace(SUITE / f"{case}-sbml-l3v2.xml", duration_s=50)
