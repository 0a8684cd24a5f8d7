"""A receptor for each ligand, from the model file to bits, in every kind of cell."""

import numpy as np
import pytest
from scipy import stats
from support import UNEQUAL, assert_as_predicted, assert_follows, assert_rate, compiled

import crn_adm
from crn_adm.receiver.placement import in_world
from crn_adm.receiver.population import Population
from crn_adm.spec import Spread

SPECIFIC = {"receiver.receptor_types": "specific", "receiver.receptors": 31}
CROSSED = SPECIFIC | {"receiver.cross_binding": "10 %"}
INTERFERER = {"channel.interferers": "[{k_on: 1e8 /M/s, k_off: 90 /s, concentration: 60 nM}]"}
STREAMED = CROSSED | {
    "ligands.count": 2,
    "ligands.similarity": 1,
    "ligands.k_off_slowest": "625 /s",
    "receiver.receptors": 100,
    "receiver.diameter": "4 um",
}
RUN = {"engine": "native", "seed": 1}


def bindings(network):
    """Each one's molar rate, by its receptor and its ligand."""
    binding = (r for r in network.reactions if r.motif == "binding")
    return {tuple(dict(r.reactants)): network.molar_rate(r) for r in binding}


def test_the_receptors_are_shared_out_and_each_binds_only_its_own():
    network = compiled("kpr2", UNEQUAL | SPECIFIC).network
    assert [network[f"R_r{i}"].initial for i in (1, 2, 3)] == [10, 11, 10]
    own = {("U_r1", "L1"): 2e8, ("U_r2", "L2"): 7e7, ("U_r3", "L3"): 1e8}
    assert bindings(network) == pytest.approx(own, rel=1e-6)
    assert not any(r.motif == "proofreading" for r in network.reactions)
    assert {"receptors_r1", "receptors_r3"} <= set(Population(network, Spread()).pools)


@pytest.mark.parametrize("key", ["receiver.cross_binding", "world.receiver.cross_binding"])
def test_cross_binding_is_a_share_of_the_receptors_own_on_rate(key):
    receiver = compiled("kpr2", UNEQUAL | SPECIFIC | INTERFERER | {key: "10 %"})
    rates = bindings(in_world(receiver).network)
    assert [rates["U_r2", f"L{j}"] for j in (1, 2, 3, 4)] == pytest.approx(
        [7e6, 7e7, 7e6, 1e7], 1e-6
    )
    is_blind = receiver.network == compiled("kpr2", UNEQUAL | SPECIFIC | INTERFERER).network
    assert is_blind == key.startswith("world")


def test_each_kinds_ticks_follow_the_exact_law():
    receiver = compiled("kpr2", CROSSED)
    found = crn_adm.sample(receiver, symbols=8000, seed=1)
    assert found.columns == ("S_r1", "D1_r1", "S_r2", "D1_r2")
    assert (found.counts[:, 1::2] == [16, 15]).all()
    binding, clock = (
        1e8 * receiver.model.signal * (1 / 5 + 0.1),
        receiver.network.rates["k_clock_r1"],
    )
    ticks = found.counts[(found.bits == [0, 1]).all(1), 0]
    assert_follows(ticks, stats.nbinom(16, binding / (binding + clock)))


@pytest.mark.parametrize(
    ("model", "keys"),
    [
        ("kpr2", UNEQUAL | SPECIFIC),
        ("kpr2", CROSSED | INTERFERER | {"receiver.detector": "linear"}),
        ("kpr2", CROSSED | INTERFERER | {"transmitter.levels": 4, "receiver.receptors": 400}),
        ("kpr2", SPECIFIC | {"world.receiver.cross_binding": "20 %"}),
        ("kpr5", CROSSED | {"ligands.count": 2, "channel.geometry": "sphere"}),
    ],
    ids=str,
)
def test_a_held_symbol_errs_as_predicted(model, keys):
    run = crn_adm.simulate(compiled(model, keys), engine="endpoint", symbols=30_000, seed=1)
    assert min(run.errors) > 30
    assert_as_predicted(run)


def test_analyze_applies_the_papers_detector_to_each_kind():
    both = crn_adm.analyze("kpr2", overrides=SPECIFIC | {"receiver.receptors": 40})
    alone = crn_adm.analyze("kpr2", overrides={"ligands.count": 1, "receiver.receptors": 20})
    for rate in ("gaussian", "exact"):
        assert getattr(both, rate).bep == pytest.approx(getattr(alone, rate).bep * 2, rel=0.05)
    assert both.chain_limit.joint_ml.bep == pytest.approx(alone.chain_limit.joint_ml.bep * 2, 0.05)


def test_an_edit_to_one_kind_is_read_back_and_felt_by_its_channel_alone():
    receiver = crn_adm.compile(compiled("kpr2", SPECIFIC), output="cell")
    assert crn_adm.compile("cell") == crn_adm.compile("cell/kpr2.xml") == receiver
    slower = {"k_on_2_r2": receiver.network.rates["k_on_2_r2"] / 2}
    edited = receiver.with_network(receiver.network.with_rates(slower))
    run = crn_adm.simulate(edited, engine="endpoint", symbols=20_000, seed=1)
    assert_rate(run.errors[0], run.symbols, receiver.predicted_bep[0], slack=0.05)
    assert run.errors[1] > 5 * run.errors[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "period", "slack"), [("kpr5", "4 s", 0.1), ("kpr3-continuous", "1 s", 0.4)]
)
def test_a_stream_errs_as_predicted(model, period, slack):
    receiver = compiled(model, STREAMED | {"transmitter.symbol_period": period})
    run = crn_adm.stream(receiver, symbols=1000, **RUN)
    assert np.sum(run.errors) > 10
    assert_as_predicted(run, slack)


@pytest.mark.long
@pytest.mark.parametrize(
    "keys",
    [{"world.receiver.cross_binding": "25 %"}, INTERFERER, {"channel.geometry": "sphere"}],
    ids=str,
)
def test_the_continuous_prediction_holds_in_other_worlds_and_designs(keys):
    receiver = compiled("kpr3-continuous", STREAMED | {"transmitter.symbol_period": "1 s"} | keys)
    assert_as_predicted(crn_adm.stream(receiver, symbols=2000, **RUN), 0.4)


@pytest.mark.long
def test_the_report_speaks_of_no_chain():
    page = crn_adm.write_report(compiled("kpr2", CROSSED), "page.html").read_text("utf-8")
    assert "a specific receptor for each ligand" in page
    assert "Bound-time bins" not in page


def test_particles_are_refused():
    with pytest.raises(crn_adm.InputError, match="particles are for one shared receptor"):
        crn_adm.validate("kpr2-particles", overrides=SPECIFIC)
