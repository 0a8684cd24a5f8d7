import numpy as np
import pytest
from scipy import stats
from support import ALPHA, assert_mean, compiled

import crn_adm
from crn_adm.experiments.running.cells import CellErrors
from crn_adm.experiments.running.intervals import skewed_interval

SPREAD = {"world.spread": {"rates": "20 %", "amounts": "20 %", "level": "30 %"}}
PULSED = {"channel.distance": "20 um", "transmitter.bit1_molecules": 3e6}
PULSED |= {"transmitter.symbol_period": "30 s"}


def test_the_law_over_cells(cli):
    sets = ["--set", "world.spread={rates: 20 %, level: 30 %}", "--engine", "endpoint"]
    options = ["--cells", 300, "--symbols", 200, "--target-ber", 0.05, "--seed", 1, "--json"]
    facts = cli("simulate", "kpr2", *sets, *options).json
    rates = np.array(facts["cells"]["ber"])
    assert (facts["cells"]["count"], len(rates), facts["symbols"]) == (300, 300, 60_000)
    assert facts["ber"] == pytest.approx(rates.mean())
    assert facts["cells"]["median"] == np.median(rates)
    assert facts["cells"]["yield"] == (rates <= 0.05).mean()
    mixed = cli("simulate", "kpr2", *sets, "--seed", 2, "--json").json  # a new cell a symbol
    assert_mean(rates, mixed["ber"])
    # CellErrors differ far more than chance would make them, and the interval allows for it.
    assert (
        np.diff(facts["ber_interval"])
        > 3.9 * stats.sem(rates)
        > 8 * np.sqrt(rates.mean() / 120_000)
    )


@pytest.mark.parametrize(("engine", "symbols"), [("native", 300), ("gillespy2", 100)])
def test_every_engine_runs_the_same_cells(engine, symbols):
    receiver = compiled("kpr2", {"world.spread": {"rates": "40 %", "amounts": "10 %"}})
    exact, run = (
        crn_adm.simulate(receiver, engine=name, cells=5, symbols=count, seed=3).cells
        for name, count in [("endpoint", 40_000), (engine, symbols)]
    )
    assert np.ptp(exact.errors / 40_000) > 0.2
    for errors, chance in zip(run.errors.ravel(), exact.errors.ravel() / 40_000, strict=True):
        assert stats.binomtest(errors, symbols, max(chance, 1e-3)).pvalue > ALPHA


def test_cells_do_not_depend_on_the_workers():
    receiver = compiled("kpr2", SPREAD)
    a, b = (
        crn_adm.simulate(receiver, engine="native", cells=7, symbols=50, seed=1, jobs=n)
        for n in (1, 2)
    )
    assert a == b


def test_streaming_cells_keep_the_models_period_and_the_first_is_the_lone_one():
    options = {"engine": "native", "symbols": 20, "seed": 4, "overrides": PULSED | SPREAD}
    many = crn_adm.stream("kpr2", cells=4, target_ber=0.1, **options)
    assert (many.symbol_period_s, many.symbols, many.cells.count) == (30, 80, 4)
    assert (many.predicted_ber, many.cells.target_ber) == (None, 0.1)
    assert many.decided[:20] == crn_adm.stream("kpr2", **options).decided != many.decided[20:40]


@pytest.mark.parametrize("cells", [5, 30, 300])
def test_the_interval_covers_the_mean_of_a_long_tailed_population(cells):
    rng, sd, trials = np.random.default_rng(1), 1.3, 1000
    seen = rng.binomial(5000, 1e-3 * rng.lognormal(-(sd**2) / 2, sd, (trials, cells))) / 5000
    misses = sum(not low <= 1e-3 <= high for low, high in (skewed_interval(x, 1e-3) for x in seen))
    assert misses <= stats.binom.isf(ALPHA, trials, 0.05)


def test_a_yield_needs_enough_bits_to_be_told_from_chance(caplog):
    def cells(symbols):
        options = {"engine": "endpoint", "cells": 200, "target_ber": 1e-2, "seed": 1}
        return crn_adm.simulate(compiled("kpr2", SPREAD), symbols=symbols, **options).cells

    truth, few = cells(10_000).yield_, cells(20)
    assert few.passing / few.count > truth + 0.1
    assert few.yield_ is few.to_dict()["yield"] is None
    assert "Give --symbols 150" in caplog.text
    for low, high in (few.yield_interval, cells(150).yield_interval):
        assert low < truth < high


@pytest.mark.parametrize("bits", [300, 1000, 10_000])
def test_the_yields_interval_covers_the_true_share(bits):
    rng, trials, truth = np.random.default_rng(1), 200, stats.norm.cdf(0.25)
    seen = rng.binomial(bits, 1e-2 * rng.lognormal(-0.25, 1, (trials, 500, 1)).clip(max=99))
    intervals = (CellErrors(x, np.full(500, bits), 1e-2).yield_interval for x in seen)
    misses = sum(not low <= truth <= high for low, high in intervals)
    assert misses <= stats.binom.isf(ALPHA, trials, 0.05)


def test_copies_of_one_drawn_cell_give_no_yield(caplog):
    path = crn_adm.export("kpr2", "cell.xml", seed=1, overrides=SPREAD)
    assert crn_adm.simulate(path, engine="endpoint", cells=5, symbols=1000).cells.yield_ is None
    assert "one cell that was drawn" in caplog.text
