import csv
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from support import ALPHA, Z, compiled, network

import crn_adm


@pytest.mark.parametrize("engine", ["native", "gillespy2"])
def test_decay_has_the_binomial_mean_and_spread(engine):
    runs, options = 4001, {"duration_s": 2, "points": 3, "engine": engine, "seed": 1}
    one, two = (
        crn_adm.trace(network(["A -> @ 1"], A=500), runs=runs, jobs=jobs, **options)
        for jobs in (1, 2)
    )
    law = stats.binom(500, np.exp(-one.times_s[1:]))
    assert (abs(one.mean["A"][1:] - law.mean()) < Z * law.std() / np.sqrt(runs)).all()
    low, high = stats.chi2.interval(1 - ALPHA, runs - 1)
    assert all(low < x < high for x in (runs - 1) * one.sd["A"][1:] ** 2 / law.var())
    assert one.to_csv() == two.to_csv()


@pytest.mark.parametrize("source", ["kpr2", "kpr2.xml"])
def test_a_receiver_is_traced_to_its_bits(cli, source):
    crn_adm.export(compiled("kpr2"), bits="10")
    options = ["--runs", 20, "--points", 5, "--engine", "native", "--seed", 1]
    cli("trace", source, "--bits", "01", *options, "-o", "t.csv", "--plot", "t.png")
    *_, last = csv.DictReader(Path("t.csv").read_text().splitlines())
    assert float(last["time"]) == compiled("kpr2").decision_time_s
    assert float(last["bit1_on-mean"]) < 200 < float(last["bit2_on-mean"])
    assert Path("t.png").read_bytes().startswith(b"\x89PNG")


def test_a_foreign_network_needs_a_duration():
    with pytest.raises(crn_adm.InputError, match="--duration 50"):
        crn_adm.trace(network(["A -> @ 1"], A=5))
