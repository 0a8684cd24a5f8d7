"""A design in a world that it was not told about."""

import numpy as np
import pytest
from support import NOISY, assert_as_predicted, assert_mean, compiled

import crn_adm
from crn_adm.receiver.placement import in_world, one_cell

X = {"name": "X", "k_on": "1e8 /M/s", "k_off": "200 /s", "concentration": "20 nM"}
WORLDS = {
    "level": {"world.channel.bit1_concentration": "25 nM", "world.transmitter.ratio": 4},
    "cell": {"world.receiver.receptors": 60, "world.receiver.diameter": "8 um"},
    "ligands": {"world.ligands.similarity": 5},
    "interferer": {"world.channel.interferers": [X]},
    "varying": {"world.channel.interferers": [X | {"variation": "80 %"}]},
}
SPREAD = {"world.spread": {"rates": "20 %", "amounts": "20 %", "level": "20 %"}}


@pytest.mark.parametrize("world", WORLDS)
def test_the_design_is_blind_to_the_world_and_errs_there_as_predicted(world):
    blind, receiver = compiled("kpr2"), compiled("kpr2", WORLDS[world])
    assert (receiver.design, receiver.network) == (blind.design, blind.network)
    for engine, symbols in [("endpoint", 60_000), ("native", 1_500)]:
        run = crn_adm.simulate(receiver, engine=engine, symbols=symbols, seed=2)
        assert_as_predicted(run, slack=0.1)
    assert run.predicted_ber > 1.3 * blind.predicted_ber


@pytest.mark.slow
def test_a_population_errs_as_predicted_within_the_standard_error():
    analysis = crn_adm.analyze("kpr2", overrides=SPREAD)
    run = crn_adm.simulate("kpr2", overrides=SPREAD, engine="endpoint", symbols=200_000, seed=2)
    assert abs(run.ber - analysis.receiver.mean_bep) < 3 * analysis.standard_error < 0.25 * run.ber
    assert analysis.median_cell.mean_bep == compiled("kpr2").predicted_ber


def test_a_world_of_another_level_is_the_level_option():
    told = in_world(compiled("kpr2", {"world.channel.bit1_concentration": "30 nM"}))
    scaled = crn_adm.simulate(compiled("kpr2"), engine="endpoint", symbols=1, level=0.75)
    assert told.predicted_bep == pytest.approx(scaled.predicted_bep)


def test_an_interferer_takes_its_share_of_the_bindings():
    # All bits 1 bind at 8 /s, and the interferer at 2 /s, so the mean wait is 0.1 s.
    receiver = compiled("kpr2", WORLDS["interferer"])
    data = crn_adm.sample(receiver, symbols=20_000, seed=1)
    assert_mean(data.counts[data.bits.all(1), 0], 100 * receiver.network.rates["k_clock"] * 0.1)


def test_the_factors_of_a_spread_are_log_normal_with_a_median_of_one():
    receiver = compiled("kpr2", {"spread": {"rates": "10 %", "amounts": "30 %"}})
    cells = [one_cell(receiver, seed).network for seed in range(300)]
    for logs, sd in [
        (np.log([x.rates["k_clock"] / receiver.network.rates["k_clock"] for x in cells]), 0.1),
        (np.log([x["R"].initial / 100 for x in cells]), 0.3),
    ]:
        assert_mean(logs, 0)
        assert_mean(logs**2, sd**2)


def test_an_export_is_in_its_world_once_and_for_all():
    receiver = compiled("kpr2", WORLDS["cell"] | SPREAD)
    back = crn_adm.compile(crn_adm.export(receiver, "cell.xml", seed=5))
    assert back.network == one_cell(receiver, 5).network == in_world(back).network
    run = crn_adm.simulate(back, engine="endpoint", seed=1)
    assert_as_predicted(run, slack=0.1)
    first = crn_adm.simulate(receiver, engine="endpoint", cells=1, symbols=50_000, seed=5)
    assert first.ber == pytest.approx(run.ber, rel=0.15)


def test_edits_go_with_the_receiver_into_its_world():
    receiver = compiled("kpr2", NOISY)
    faster = receiver.network.with_rates({"k_clock": 2 * receiver.network.rates["k_clock"]})
    edited = receiver.with_network(faster.with_initial({"R": 40}))
    placed = in_world(crn_adm.compile(edited, overrides=WORLDS["cell"]))
    assert placed.network.rates["k_clock"] == faster.rates["k_clock"]
    assert (placed.network["R"].initial, placed.predicted_bep) == (120, None)
