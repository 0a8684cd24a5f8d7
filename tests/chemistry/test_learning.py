"""The motifs that learn, each against the arithmetic that it stands for."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import run, streaming

from crn_adm.chemistry import checks, learning, names
from crn_adm.design.comparators import latch_levels
from crn_adm.design.stores import Learning
from crn_adm.network import Network, Rate, Reaction, Species, reaction

SMALL = {"ligands.count": 3, "receiver.receptors": 200, "receiver.steps_per_bin": 2}


@pytest.fixture(scope="module")
def receiver():
    return streaming("kpr5-adaptive", SMALL)


def ended(network, seed, **initial):
    """The last counts, with every rate constant off by a factor of its own."""
    factors = np.random.default_rng(seed).lognormal(0, 0.5, len(network.rates))
    rates = zip(network.rates.items(), factors, strict=True)
    network = network.with_rates({name: k * factor for (name, k), factor in rates})
    counts = run("native", network.with_initial(initial), [1e6], 1, seed)
    return {id: int(x[0, 0]) for id, x in counts.items()}


def stored(counts, plan):
    signed = learning.stores(plan).items()
    return {name: sum(n * counts.get(id, 0) for id, n in signs.items()) for name, signs in signed}


def alone(parts):
    parts = list(parts)
    reactions = tuple(x for x in parts if isinstance(x, Reaction))
    species = {s: Species(s) for r in reactions for s, _ in r.reactants + r.products}
    species |= {x.id: x for x in parts if isinstance(x, Species)}
    return Network("motif", tuple(species.values()), reactions)


@settings(max_examples=15)
@given(st.integers(0, 6), st.integers(1, 127), st.integers(0, 9000), st.integers(0, 9000))
def test_offsets_are_due_less_mean_counts_whatever_the_rates(halvings, share, first, second):
    plan = Learning(1, 1, 1, halvings, (share, 128 - share), digits=7)
    means = (part for b in (0, 1) for part in learning.mean_count(plan, b, 1))
    network = alone([*learning.expected_counts(plan, 1), *means])
    counts = ended(network, share, seen_D1=first, seen_D2=second, average=1)
    for b, got in enumerate((first, second)):
        assert counts[f"less{b + 1}"] == got >> halvings
        # Each of the 7 places may keep back an eighth, and the last divider under one more.
        due = plan.shares[b] / 128 * (first + second) / plan.averaged
        assert 0 <= due - counts[f"more{b + 1}"] < 1 + 7 / 8


def test_the_gain_moves_by_credits_less_debits_on_a_pilot_and_not_otherwise():
    network = alone(learning.gain_control(Learning(5000, 7, 2, 0, (), 3), 1))
    copies = {"seen_report": 100, "seen_S": 900}
    assert ended(network, 1, train=1, **copies)["gain"] == 5000 + 7 * 100 - 2 * 900
    after_payload = ended(network, 1, clear=1, **copies)
    assert (after_payload["gain"], after_payload["seen_S"]) == (5000, 0)


@pytest.mark.parametrize("seed", range(6))
def test_stored_offsets_act_as_that_many_reports_more_or_less(receiver, seed):
    design, rng = receiver.design, np.random.default_rng(seed)
    law = design.sensor.law()
    counts = law[np.array([seed + 1])].sample(rng)[0]
    offsets = rng.integers(-counts[:-1], 20)
    stores = {
        learning.offset(b, "more" if n > 0 else "less")[0]: abs(n) for b, n in enumerate(offsets)
    }
    messengers = dict(zip(names.messengers(design.comparators[0]), counts, strict=True))
    end = ended(receiver.network, seed, R=0, A=1, **stores, **messengers)

    levels = latch_levels(design.comparators, (counts + np.r_[offsets, 0])[None], rng)
    assert any(c.latch_weights for c in design.comparators)
    for c in design.comparators:
        on, off = (end[id] for id in names.latch(c))
        if c.latch_weights:
            assert (on, on + off) == (
                levels[c.name][0],
                (counts + np.r_[offsets, 0]) @ c.latch_weights,
            )
        else:
            assert on - off == levels[c.name][0]
    assert list(stored(end, design.learning).values())[1:] == offsets.tolist()


@pytest.mark.parametrize(
    ("reactants", "products", "fault"),
    [
        (["gain", "clear"], ["clear"], "changes the store for gain without a pilot"),
        (["less2_used", "clear"], ["clear"], "changes the store for D2 without a pilot"),
        (["D1"], ["got1_0"], "changes a divider without a pilot"),
        (["got1_1", "clear"], ["clear"], "changes a divider without a pilot"),
        (["L1", "train"], ["L1", "train", "gain"], "learns from something other than"),
        (["total_0", "total_1", "train"], ["train"], "more than two reactants"),
    ],
)
def test_the_graph_checks_notice_a_broken_rule(receiver, reactants, products, fault):
    network, design = receiver.network, receiver.design
    assert checks.faults(network, design) == []
    added = reaction("added", reactants, products, Rate("k_added", 1e-9), "learning")
    broken = replace(network, reactions=(*network.reactions, added))
    assert any(fault in found for found in checks.faults(broken, design))


@pytest.mark.parametrize(("cut", "store"), [("tick", "gain"), ("relay_D2_less", "D2")])
def test_the_graph_checks_notice_a_store_that_reaches_no_bit(receiver, cut, store):
    network = receiver.network
    broken = replace(network, reactions=tuple(r for r in network.reactions if r.id != cut))
    assert f"the store for {store} reaches no reporter" in checks.faults(broken, receiver.design)


def test_a_latch_that_only_ticks_make_needs_no_shrinking(receiver):
    design = receiver.design
    first, *rest = design.comparators
    from_ticks = replace(first, latch_weights=(0,) * (len(first.latch_weights) - 1) + (1,))
    design = replace(design, comparators=(from_ticks, *rest))
    network, _ = replace(receiver.kind, design=design).build()
    assert f"owed{first.name}" in receiver.network.index
    assert f"owed{first.name}" not in network.index
