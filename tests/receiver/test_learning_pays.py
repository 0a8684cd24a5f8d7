"""A cell that learns, against the same cell without pilots, on ligands that bind unequally."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from support import ALPHA, Z, streaming

from crn_adm.design.comparators import latch_levels, readings
from crn_adm.design.intersymbol import opening_law, pulsed_law
from crn_adm.design.stores import LARGEST_STEP
from crn_adm.engines import engine_class
from crn_adm.experiments.running.playback import Playback

PILOTS = 8
# The offsets are a mean over the pilots, and the gain keeps step / (2 - step) of one's variance.
MORE_VARIANCE = 1 + 1 / PILOTS + LARGEST_STEP / (2 - LARGEST_STEP)


def random_link(seed, period="60 s"):
    """Two or three ligands in any order, whose on-rates are four to eight times apart."""
    rng = np.random.default_rng(seed)
    count = 2 + seed % 2
    on = rng.permutation(1e8 * np.geomspace(1, rng.uniform(4, 8), count))
    off = rng.permutation(np.cumprod(rng.uniform(10, 20, count))) / 5
    ligands = [
        {"k_on": f"{a:.3g} /M/s", "k_off": f"{b:.3g} /s"} for a, b in zip(on, off, strict=True)
    ]
    return {
        "ligands": ligands,
        "transmitter.symbol_period": period,
        "receiver.receptors": 400,
        "receiver.steps_per_bin": 2,
        "receiver.detector": "linear",
    }


def built(link, pilots):
    return streaming("kpr5", link | {"receiver.pilots": pilots})


def counted_rates(receiver, cells=400):
    """Each cell's error rate, by the rule of the learning reactions on sampled counts."""
    design, rng = receiver.design, np.random.default_rng(1)
    link = design.sensor, receiver.kind.arrivals, receiver.design.cycle
    arming, plan = design.signal_molecules * design.pair_rate, design.learning
    gains, offsets = np.ones((cells, 1)), 0

    def sampled(law, rows):
        return replace(law[rows], ticks=law[rows].ticks * gains.repeat(len(rows) // cells, 0))

    if plan:
        frame = receiver.kind.framed(np.zeros((1, design.sensor.channels), dtype=bool))
        pilots, seen = opening_law(*link, arming, frame.symbols), []
        for i in range(PILOTS):
            counts = sampled(pilots, np.full(cells, i)).sample(rng)
            seen.append(counts[:, :-1])
            paid = plan.credit * seen[-1].sum(1) - plan.debit * counts[:, -1]
            gains = np.maximum(gains + paid[:, None] / plan.store, 0)
        mean = np.mean(seen, axis=0)
        due = np.array(plan.shares) / 2**plan.digits * mean.sum(1, keepdims=True)
        offsets = np.rint(np.c_[due - mean, np.zeros(cells)]).astype(int).repeat(256, 0)
    law = pulsed_law(*link, arming, 512)
    payload = sampled(law, rng.integers(len(law), size=256 * cells))
    levels = latch_levels(design.comparators, payload.sample(rng) + offsets, rng)
    return (readings(design.comparators, levels) != payload.bits).reshape(cells, -1).mean(1)


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "period"), [*((n, "60 s") for n in range(4)), (6, "6 s")])
def test_in_the_designed_world_it_costs_only_the_noise_of_its_pilots(seed, period):
    link = random_link(seed, period)
    without = built(link, 0).predicted_bep
    allowed = stats.norm.sf(stats.norm.isf(without) / np.sqrt(MORE_VARIANCE)).mean()
    rates = counted_rates(built(link, PILOTS))
    assert rates.mean() - Z * stats.sem(rates) <= allowed


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "distance"), [(0, "25 um"), (2, "17 um")])
def test_in_another_world_it_errs_less(seed, distance):
    link = random_link(seed) | {"world.channel.distance": distance}
    fixed, learnt = (counted_rates(built(link, n)) for n in (0, PILOTS))
    assert stats.ttest_ind(fixed, learnt, equal_var=False, alternative="greater").pvalue < ALPHA


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "period"), [(1, "60 s"), (6, "6 s")])
def test_in_the_designed_world_the_reactions_leave_the_gain_where_it_was(seed, period):
    receiver = built(random_link(seed, period), PILOTS)
    engine, gains = engine_class("native")(receiver.network), []
    is_gain = [{"gain": 1, "debit": -1}.get(id, 0) for id in receiver.network.index]
    for run in range(24):
        (readings,) = Playback(receiver, type(engine), 1, run).play(engine, 0)
        gains.append(readings.states[-1] @ is_gain)
    start = receiver.design.learning.store
    assert stats.ttest_1samp(gains, start).pvalue > ALPHA
