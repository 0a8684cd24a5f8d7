"""`receiver.doubling_time`, in a cell of any kind."""

import math

import pytest
from scipy import stats
from support import assert_follows, compiled, run, streaming

import crn_adm
from crn_adm.chemistry.growth import diluted
from crn_adm.network import Network, graph
from crn_adm.receiver.placement import in_world

GROWING = {"world.receiver.doubling_time": "30 min"}


def test_what_is_made_once_halves_and_the_starting_parts_last():
    network = diluted(Network.parse("A -> A + B, 0 /s", initial={"A": 60}), math.log(2) / 100)
    counts = run("native", network.with_initial({"B": 40}), [100, 3000], 2000)
    assert_follows(counts["B"][:, 0], stats.binom(40, 0.5))
    assert_follows(counts["A"][:, 1], stats.poisson(60))


@pytest.mark.parametrize("model", ["kpr2-particles", "kpr5"])
def test_every_species_in_the_cell_is_diluted(model):
    own = {"ligands.count": 2, "transmitter.symbol_period": "30 s", "species.G": 5}
    network = streaming(model, GROWING | own | {"reactions": ["G -> G + P, 1 /s"]}).network
    growth = [r for r in network.reactions if r.motif == "growth"]
    inside = [s for s in network.species if not s.held]
    assert {r.reactants[0][0] for r in growth if r.reactants} == {s.id for s in inside}
    made = sum(r.rate.value for r in growth if r.products)
    assert made == pytest.approx(math.log(2) / 1800 * sum(s.initial for s in inside))
    assert not graph.is_conserved(network, ["bit1_on", "bit1_off"])


def test_a_cell_that_counts_has_no_prediction_once_it_grows():
    receiver = compiled("kpr2", {"receiver.doubling_time": "30 min"})
    assert (receiver.predicted_ber, compiled("kpr2").predicted_ber > 0) == (None, True)
    assert "grows" in crn_adm.simulate(receiver, engine="native", symbols=5).why_no_prediction
    for command in (crn_adm.analyze, crn_adm.tolerance):
        with pytest.raises(crn_adm.InputError, match="a cell that grows is simulated only"):
            command("kpr2", overrides=GROWING)


def test_a_world_in_which_an_edited_cell_grows_keeps_the_edits():
    receiver = compiled("kpr2", GROWING)
    network = receiver.network.with_initial({"R": 10}) + Network.parse("S -> S + G, 1 /s")
    grown = in_world(receiver.with_network(network)).network
    assert grown.rates["k_make_R"] / grown.rates["k_dilution"] == pytest.approx(10)
    assert "G -> 0" in map(str, grown.reactions)
