"""The design, the prediction and the engines all follow the channel."""

from pathlib import Path

import numpy as np
import pytest
from support import assert_as_predicted, assert_rate, compiled, streaming

import crn_adm
from crn_adm.channel import signal
from crn_adm.receiver.compiled import predict
from crn_adm.receiver.schedule import schedule
from crn_adm.spec import load_model

SMALL = {"receiver.receptors": 120, "ligands.count": 2, "receiver.steps_per_bin": 2}
SPHERE = {"channel.geometry": "sphere"}
APART = {
    "ligands": [
        {"k_on": "1e8 /M/s", "k_off": "8 /s", "distance": "30 um", "bit1_molecules": "2e6"},
        {"k_on": "1e8 /M/s", "k_off": "1 /s", "diffusion": "60 um^2/s", "delay": "0.4 s"},
    ],
    "receiver.receptors": 120,
}
LINKS = {
    "sphere": SMALL | SPHERE,
    "sphere, untold": SMALL | {"world.channel.geometry": "sphere"},
    "two transmitters": APART | SPHERE | {"channel.degradation": "0.2 /s"},
    "flow": SMALL | {"channel.flow": "20 um/s", "world.channel.degradation": "0.5 /s"},
    "early": SMALL | {"transmitter.delay": "1 s", "world.transmitter.delay": "-0.5 s"},
}


@pytest.mark.parametrize("name", list(LINKS)[:-1])
def test_held_symbols_err_as_predicted(name):
    run = crn_adm.simulate(compiled("kpr5", LINKS[name]), engine="endpoint", seed=1, jobs=1)
    assert sum(run.errors) > 500
    assert_as_predicted(run, slack=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["two transmitters", "early"])
@pytest.mark.long
def test_streams_err_as_predicted(name):
    overrides = LINKS[name] | {"transmitter.symbol_period": "12 s", "receiver.receptors": 40}
    run = crn_adm.stream("kpr5", overrides=overrides, engine="native", symbols=1500, seed=1)
    assert sum(run.errors) > 80
    assert_as_predicted(run)


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["native", "gillespy2"])
def test_the_engines_run_zones_in_time(engine):
    receiver = compiled("kpr2-particles", {"channel.zones": 3})
    assert_as_predicted(crn_adm.simulate(receiver, engine=engine, symbols=600, seed=1, jobs=1))


def test_more_zones_change_the_error_rate_no_more():
    def error(zones):
        overrides = SMALL | {"world.channel": {"geometry": "sphere"} | zones}
        return crn_adm.simulate(
            compiled("kpr5", overrides), engine="endpoint", symbols=1
        ).predicted_ber

    finest = error({"zones": 16})
    assert error({}) == pytest.approx(finest, rel=0.003)
    assert error({"zones": 2}) != pytest.approx(finest, rel=0.03)


@pytest.mark.slow
@pytest.mark.parametrize(("detector", "target"), [("moments", 1e-2), ("feedback", 2e-4)])
@pytest.mark.long
def test_a_design_for_the_sphere_meets_its_target(detector, target):
    receiver = compiled("kpr5", SPHERE | {"receiver.detector": detector})
    run = crn_adm.simulate(receiver, engine="endpoint", symbols=100_000, seed=1, jobs=1)
    assert run.ber_interval[1] < target
    assert_rate(sum(run.errors), 5 * run.symbols, run.predicted_ber, slack=0.1)


@pytest.mark.slow
def test_a_table_of_the_free_pulse_is_the_free_pulse():
    overrides = SMALL | {"transmitter.symbol_period": "12 s"}
    times = np.geomspace(0.02, 20_000, 1500)
    levels = signal.pulses(load_model("kpr5"))[0].concentration(times, np.zeros(1))
    np.savetxt("pulse.csv", np.c_[times, levels], delimiter=",", header="t (s),c (M)")
    free, table = (
        streaming("kpr5", overrides | x) for x in ({}, {"channel.response": "pulse.csv"})
    )
    assert table.predicted_bep == pytest.approx(free.predicted_bep, rel=0.02)


@pytest.mark.slow
def test_only_a_delay_that_the_cell_is_not_told_of_moves_the_pulse():
    def exposure(overrides):
        """Up to each quarter of the first two periods, when a 1 is followed by a 0."""
        receiver = streaming("kpr5", SMALL | {"transmitter.symbol_period": "12 s"} | overrides)
        inputs = schedule(receiver, receiver.kind.framed(np.array([[1, 1], [0, 0]])), 1, 400)
        area = np.r_[0, np.cumsum(inputs.counts[:-1, 0] * np.diff(inputs.times))]
        return np.interp(3 * np.arange(9), inputs.times, area)

    usual = exposure({})
    assert exposure({"transmitter.delay": "3 s"}) == pytest.approx(usual)
    assert exposure({"world.transmitter.delay": "3 s"})[1:] == pytest.approx(usual[:-1], 2e-3, 10)
    assert exposure({"world.transmitter.delay": "-3 s"})[:-1] == pytest.approx(
        usual[1:] - usual[1], 5e-3
    )


@pytest.mark.parametrize("detector", ["moments", "linear"])
def test_optimised_power_keeps_the_total_and_beats_other_shares(detector):
    keys = APART | {"receiver.detector": detector, "ligands.1.bit1_molecules": "1e6"}
    best = compiled("kpr5", keys | {"transmitter.power": "optimised"})
    first, second = best.to_dict()["channel"]["bit1_molecules"]
    assert first + second == pytest.approx(2e6)
    assert_as_predicted(crn_adm.simulate(best, engine="endpoint", seed=1, jobs=1), slack=0.02)
    for molecules in (1e6, first - 2e5, first + 2e5):
        shares = {
            "ligands.1.bit1_molecules": molecules,
            "ligands.2.bit1_molecules": 2e6 - molecules,
        }
        assert best.predicted_ber < compiled("kpr5", keys | shares).predicted_ber


def test_a_sphere_comes_back_from_sbml():
    receiver = compiled("kpr5", LINKS["sphere"])
    path = crn_adm.export(receiver, "cell.xml", bits="10")
    assert not crn_adm.compile(path).changes
    assert predict(crn_adm.compile(path)) == pytest.approx(predict(receiver))

    gain = str(receiver.design.sensor.zones[0].gains[0])
    Path(path).write_text(Path(path).read_text().replace(f'value="{gain}"', 'value="1"'))
    with pytest.raises(crn_adm.InputError, match="level of L1_z1"):
        crn_adm.compile(path)


@pytest.mark.slow
@pytest.mark.long
def test_a_short_pulse_may_be_read_from_the_reports_alone():
    """The fitted sum then has no negative term."""
    keys = {"ligands.count": 1, "ligands.k_off_slowest": "625 /s", "receiver.detector": "linear"}
    keys |= {"transmitter.bit1_molecules": 5e6, "channel.degradation": "4 /s"}
    run = crn_adm.stream("kpr5", overrides=keys, target_ber=1e-2, engine="native", seed=1)
    assert run.errors == (0,)
