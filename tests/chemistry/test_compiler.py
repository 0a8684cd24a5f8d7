from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from support import NOISY, UNEQUAL, assert_follows, assert_same_rates, compiled, run

import crn_adm
from crn_adm.channel import signal
from crn_adm.chemistry import checks
from crn_adm.engines import Job, engine_class
from crn_adm.network import Rate, Species, reaction
from crn_adm.receiver.compiled import ligand_counts, ligand_ids, network_for
from crn_adm.theory.counts import all_patterns

BITS = np.array([True, False, True])


def test_with_no_activator_occupancy_is_p_b():
    receiver = compiled("kpr2", UNEQUAL)
    idle = network_for(receiver, BITS).with_initial({"A": 0})
    occupied = 120 - run("native", idle, [8], 1500)["R"]
    assert_follows(occupied, stats.binom(120, signal.bound_probability(receiver.model, BITS)))


def test_reports_and_ticks_have_the_derived_laws():
    receiver = compiled("kpr2", UNEQUAL)
    net = network_for(receiver, BITS)
    net = net.with_rates({name: 0 for name in net.rates if name.startswith("k_relay")})
    counts = run("native", net, [receiver.decision_time_s], 3000)
    law = receiver.design.sensor.law()[np.array([0b101])]
    for b in range(3):
        assert_follows(counts[f"D{b + 1}"], stats.binom(120, law.outcomes[0, b]))
    assert_follows(counts["S"], stats.nbinom(120, 1 / (1 + law.ticks[0, 0])))


def test_kpr5_takes_under_50_000_events_a_symbol():
    receiver = compiled("kpr5")
    counts = ligand_counts(receiver, all_patterns(5))
    job = Job(ligand_ids(receiver), counts, np.array([16.0]), (), np.random.SeedSequence(1))
    assert 10_000 < engine_class("native")(receiver.network).run(job).events / 32 < 50_000


def _with(net, *parts):
    species = tuple(x for x in parts if isinstance(x, Species))
    reactions = tuple(x for x in parts if not isinstance(x, Species))
    return replace(net, species=net.species + species, reactions=net.reactions + reactions)


@pytest.mark.parametrize(
    ("part", "fault"),
    [
        (Species("orphan"), "orphan can never be made"),
        (reaction("x", ["U"], [], Rate("k_x", 1)), "receptors are not conserved"),
        (reaction("x", ["bit1_on"], [], Rate("k_x", 1)), "bit1_on + bit1_off is not conserved"),
        (reaction("x", ["P1", "P2", "N1"], [], Rate("k_x", 1)), "x has more than two reactants"),
        (reaction("x", ["P1", "P2"], [], Rate("k_x", 1)), "x is faster than receiver.max_rate"),
        (reaction("x", ["B1_0"], ["B1_1"], Rate("k_x", 1)), "the chain depends on which ligand"),
    ],
)
def test_the_structural_checks_catch_faults(part, fault):
    receiver = compiled("kpr2")
    assert checks.faults(receiver.network, receiver.design) == []
    (found,) = checks.faults(_with(receiver.network, part), receiver.design)
    assert found.startswith(fault)


def test_a_reporter_cut_off_from_the_receptor_is_caught():
    receiver = compiled("kpr2")
    kept = tuple(r for r in receiver.network.reactions if r.motif != "weighted sum")
    found = checks.faults(replace(receiver.network, reactions=kept), receiver.design)
    assert "bit1_on is not downstream of the receptor" in found


@pytest.mark.parametrize("detector", ["moments", "feedback"])
def test_elementary_reactions_have_the_same_outcome(detector):
    overrides = NOISY | {"receiver.detector": detector}
    plain, lowered = (
        compiled("kpr2", overrides | {"receiver.elementary": x}) for x in (False, True)
    )
    assert max(sum(n for _, n in r.products) for r in plain.network.reactions) > 2
    assert max(sum(n for _, n in r.products) for r in lowered.network.reactions) == 2
    assert "costs" in repr(lowered)
    result = crn_adm.simulate(lowered, engine="native", symbols=5000, seed=1)
    reference = crn_adm.simulate(plain, engine="endpoint", symbols=50_000, seed=2)
    assert_same_rates(result.errors, result.symbols, reference)
