import pytest
from support import assert_mean, compiled, run, streaming

import crn_adm
from crn_adm.chemistry import surface
from crn_adm.network import graph
from crn_adm.receiver.placement import in_world

THREE = {"channel.zones": 3}
HELD = THREE | {"transmitter.symbol_period": "null"}


def copied(network):
    return {surface.original(id) for id in network.index if id != surface.original(id)}


def test_only_states_that_can_still_bind_are_copied():
    receiver = compiled("kpr2-particles", HELD)
    assert copied(receiver.network) == {"R", "U", "RL1", "RL2", "L1", "L2"}
    assert sum(receiver.network[id].initial for id in surface.in_zones(receiver.network, "R")) == 16


def test_a_receptor_that_resets_comes_back_to_its_own_zone():
    network = streaming("kpr2-particles", THREE).network
    receptors = [s.id for s in network.species if s.role == "receptor"]
    assert graph.is_conserved(network, [id for id in receptors if id.endswith("_z2")])


def test_a_user_s_own_states_are_placed_and_new_receptors_are_shared_out():
    reactions = ["R <-> hidden, 2 /s, 1 /s", "0 -> R, 30 /s", "spent -> spent + GFP, 1 /s"]
    network = compiled("kpr2-particles", HELD | {"reactions": reactions}).network
    assert {"hidden", "GFP", "spent"} & copied(network) == {"hidden"}

    made = surface.totals(run("native", network, [2.0], 300))
    states = [surface.original(s.id) for s in network.species if s.role == "receptor"]
    assert_mean(sum(made[id] for id in {*states, "hidden"}), 16 + 60)


def test_an_edit_to_a_point_cell_reaches_every_zone_of_its_world():
    overrides = {"channel.geometry": "point", "world.channel.geometry": "sphere"}
    receiver = compiled("kpr2-particles", overrides)
    edited = receiver.with_network(receiver.network + crn_adm.Network.parse("U -> U + glow, 3 /s"))
    network = in_world(edited).network
    glowing = [r.reactants[0][0] for r in network.reactions if "glow" in r.change]
    assert glowing == surface.in_zones(network, "U")
    assert len(glowing) > 2


def test_receptors_in_fixed_places_cannot_meet():
    with pytest.raises(crn_adm.InputError, match="two receptors meet"):
        compiled("kpr2-particles", {"reactions": ["2 R -> dimer, 1 /s"]})
