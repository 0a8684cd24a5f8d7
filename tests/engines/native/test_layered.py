"""The layered method, held to the direct method and to exact laws."""

import itertools
import subprocess
import sys
from pathlib import Path

import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from support import ALPHA, Z, assert_follows, assert_rate, compiled, network

from crn_adm.engines import Job
from crn_adm.engines.native.engine import NativeEngine
from crn_adm.engines.native.layered import handover, layers, method, packing
from crn_adm.network import Schedule

CASCADE = network(
    ["A -> B C @ 2", "B -> A @ 1", "B -> P @ 1", "C -> N @ 3", "P N -> D @ 0.1", "D -> E @ 1"], A=40
)


@pytest.fixture(autouse=True)
def _split_whatever_the_size(monkeypatch):
    monkeypatch.setattr(method, "TOO_SMALL_TO_SPLIT", 0)


def simulate(net, times, runs, schedule=None, layered=True, expect=None):
    """Counts by run, time and species."""
    engine, seed = NativeEngine(net, layered), np.random.SeedSequence([7, layered])
    job = Job(
        (), np.zeros((runs, 0), int), np.array(times, float), tuple(net.index), seed, schedule
    )
    counts = engine.run(job).counts
    assert expect is None or engine.methods == expect
    return counts


def assert_same_laws(ours, theirs):
    """Pearson's test on each count at each time, and on random mixtures of them all.

    The mixtures see the dependence between species and between times. Together they use one ALPHA.
    """
    both = np.concatenate([ours, theirs]).reshape(2 * len(ours), -1)
    scaled = both / np.maximum(both.std(0), 0.3)
    mixtures = scaled @ np.random.default_rng(0).normal(size=(both.shape[1], 10))
    columns = np.c_[both, mixtures.round(9)].T
    for column in columns:
        edges = np.unique(np.quantile(column, np.arange(1, 12) / 12, method="lower"))
        cells = np.searchsorted(edges, column, "left") + np.searchsorted(edges, column, "right")
        a, b = (np.bincount(x, minlength=24) for x in np.split(cells, 2))
        used = a + b > 0
        statistic = ((a - b)[used] ** 2 / (a + b)[used]).sum()
        assert stats.chi2.sf(statistic, max(used.sum() - 1, 1)) > ALPHA / len(columns), (a, b)


# Each is written on two species of its own layer, `a` and `b`, and two later ones, `x` and `y`.
MOTIFS = [
    ["a -> x", "a -> y y", "b -> x y"],
    ["a -> b", "b -> a x", "b -> y"],
    ["a -> a x", "a -> b", "b -> y y y"],
    ["a L -> b L", "b -> a", "a G -> x G", "b L L -> y L L"],
    ["a L -> a y L", "a G -> G", "-> b", "b -> x"],
    ["a b -> x", "a -> y"],
    ["a a -> b", "b -> a a", "b L -> x L"],
    ["a b -> a b x", "a G -> G", "b -> y"],
    ["a a b -> x x", "L -> L b"],
    ["a -> a a", "a a -> x", "b -> y"],
]


@st.composite
def layered_networks(draw, motifs=MOTIFS, speeds=(1,)):
    lines, starts, depth = [], {"L": 2, "G": 1}, draw(st.integers(2, 5))
    for i in range(depth):
        speed = draw(st.sampled_from(speeds))
        later = [f"{side}{j}" for j in range(i + 1, depth + 1) for side in "ab"]
        names = {"a": f"a{i}", "b": f"b{i}"} | {x: draw(st.sampled_from(later)) for x in "xy"}
        for line in draw(st.sampled_from(motifs)):
            words = [names.get(word, word) for word in line.split()]
            rate = speed * draw(st.sampled_from([1, 0.3, 3])) / 4 ** max(words.index("->") - 1, 0)
            lines.append(f"{' '.join(words)} @ {rate}")
        starts |= {names[x]: draw(st.sampled_from([6, 0, 1, 15])) for x in "ab"}
    return network(lines, held=["L", "G"], **starts)


STEPS = Schedule(
    ("L", "G"),
    np.array([0.2, 0.4, 0.5, 0.9, 1.1, 1.4]),
    np.array([[3, 0], [0, 0], [5, 0], [1, 4], [6, 4], [2, 0]]),
)


@pytest.mark.slow
@settings(max_examples=50)
@given(
    layered_networks(),
    st.sampled_from([STEPS, None]),
    st.sampled_from([[0, 0.3, 0.9, 1.6], np.linspace(0.1, 1.6, 16)]),
    st.sampled_from([method.BUDGET, 300]),
)
def test_random_layered_networks_follow_the_direct_methods_laws(net, schedule, times, budget):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(method, "BUDGET", budget)
        ours = simulate(net, times, 2000, schedule)
    assert_same_laws(ours, simulate(net, times, 2000, schedule, layered=False))


@pytest.fixture
def handovers(monkeypatch):
    """An entry for each window of a run that the direct method had to finish."""
    found, finish = [], handover.finish
    monkeypatch.setattr(handover, "finish", lambda *x: found.append(1) or finish(*x))
    return found


@pytest.mark.slow
def test_windows_that_run_out_of_room_follow_them_too(monkeypatch, handovers):
    monkeypatch.setattr(method, "CAPACITY", 500)

    @settings(max_examples=10)
    @given(layered_networks(), st.sampled_from([STEPS, None]), st.sampled_from([4, 17]))
    def check(net, schedule, points):
        times = np.linspace(0, 1.6, points)
        ours = simulate(net, times, 1000, schedule)
        assert_same_laws(ours, simulate(net, times, 1000, schedule, layered=False))

    check()
    assert len(handovers) > 1000


@st.composite
def late_bursts(draw):
    """One slow event releases all the molecules, which react up to 1e15 times faster, and end."""
    net = draw(layered_networks([MOTIFS[i] for i in (0, 1, 2, 3, 5, 6, 7)], speeds=(1, 30, 1e3)))
    lines = [
        " -> ".join(
            " ".join(s for s, n in side for _ in range(n)) for side in (r.reactants, r.products)
        )
        + f" @ {r.rate.value}"
        for r in net.reactions
    ]
    burst = " ".join(s.id for s in net.species if not s.held for _ in range(s.initial))
    wait = 10.0 ** draw(st.sampled_from([9, 8, 10, 7, 12, 3]))
    return network([*lines, f"T -> {burst} @ {1 / wait}"], ["L", "G"], T=1, L=2, G=1), wait


@pytest.mark.slow
def test_late_bursts_with_rates_far_apart_follow_them_too(handovers):
    @settings(max_examples=20)
    @given(late_bursts())
    def check(case):
        net, times = case[0], case[1] * np.array([0.5, 1, 2])
        assert_same_laws(simulate(net, times, 1000), simulate(net, times, 1000, layered=False))

    check()
    assert len(handovers) > 1000


@pytest.mark.parametrize("runs", [1, 2, 3])
def test_jobs_too_small_to_fill_a_vector_follow_them_too(runs):
    lines = ["A L -> P L @ 0.4", "A -> N @ 1", "P N L -> D L @ 0.1", "N G -> G @ 0.5", "D -> E @ 2"]
    net, times = network(lines, held=["L", "G"], A=60, L=2), np.array([0.3, 1, 1.6])
    engine, none = NativeEngine(net), np.zeros((runs, 0), int)
    seeds = np.random.SeedSequence(runs).spawn(900 // runs)
    ours = [engine.run(Job((), none, times, tuple(net.index), x, STEPS)).counts for x in seeds]
    assert engine.methods == {"layered"}
    assert_same_laws(np.concatenate(ours), simulate(net, times, 900, STEPS, layered=False))


def test_that_comparison_notices_a_rate_that_is_a_tenth_off():
    ours = simulate(CASCADE.with_rates({"k3": 3.3}), [0.3, 1, 2], 2000, expect={"layered"})
    with pytest.raises(AssertionError):
        assert_same_laws(ours, simulate(CASCADE, [0.3, 1, 2], 2000, layered=False))


@pytest.mark.parametrize("detector", ["moments", "feedback"])
def test_a_receiver_follows_the_direct_methods_laws(detector):
    receiver = compiled("kpr2", {"receiver.receptors": 30, "receiver.detector": detector})
    net, times = receiver.network, receiver.decision_time_s * np.array([0.003, 0.02, 0.1, 1])
    ours = simulate(net, times, 1500, expect={"layered"})
    assert_same_laws(ours, simulate(net, times, 1500, layered=False, expect={"direct"}))


def test_a_stepping_rate_gives_the_exact_law():
    net = network(["A L -> B L @ 0.1", "-> A @ 0"], held=["L"], A=50, L=1)
    left = simulate(net, [0.45, 1.2], 3000, Schedule(("L",), STEPS.times, STEPS.counts[:, :1]))
    for i, exposure in enumerate([0.2 + 0.6, 0.2 + 0.6 + 2 + 0.2 + 0.6]):
        assert_follows(left[:, i, 0], stats.binom(50, np.exp(-0.1 * exposure)))


def test_arrivals_in_one_late_burst_are_put_in_order():
    """Y goes to the first to come, which is an X one time in four."""
    lines = ["T -> " + "A " * 300 + "@ 1", "A -> X @ 1e3", "A -> Z @ 3e3"]
    lines += ["X Y -> W @ 1e10", "Z Y -> @ 1e10"]
    end = simulate(network(lines, W=0, T=1, Y=1), [30], 2000, expect={"layered"})
    assert_rate(end[:, 0, 0].sum(), 2000, 1 / 4)


def test_the_path_does_not_depend_on_the_readings_before_the_last():
    coarse = simulate(CASCADE, [5], 20, expect={"layered"})
    assert (coarse[:, -1] == simulate(CASCADE, np.linspace(0, 5, 77), 20)[:, -1]).all()


@pytest.mark.parametrize("burst", ["On -> On P @ 2000", "On Q -> On Q P @ 2000"])
def test_a_burst_that_overfills_the_logs_is_as_likely_as_ever(burst, monkeypatch, handovers):
    """No window foresees it, since it follows a block. Drawing one again would lose most bursts."""
    monkeypatch.setattr(method, "CAPACITY", 1000)
    lines = ["A B -> On @ 0.5", burst, "On -> Off @ 1", "P -> R @ 1", "Q -> @ 1e-12"]
    end = simulate(network(lines, P=0, R=0, A=1, B=1, Q=1), [2], 1500)[:, 0]
    assert len(handovers) > 100
    assert_rate(end[:, 2].sum(), 1500, np.exp(-1))
    # The switch is on at time t with a chance of exp(-t/2) - exp(-t).
    made = end[:, 0] + end[:, 1]
    assert abs(made.mean() - 2000 * (1 - np.exp(-1)) ** 2) < Z * stats.sem(made)


def test_arrivals_whose_times_would_tie_are_still_taken_in_order():
    """They come faster than the clock can tell. Y goes to the first, but to X in a tie."""
    kinds = [f"A{i}" for i in range(30)]
    lines = [f"T -> {' '.join(kinds * 1000)} @ 1e-9", "X Y -> W @ 1e14", "Z Y -> @ 1e11"]
    lines += [f"{s} -> {product}" for s in kinds for product in ("X @ 100", "Z @ 300")]
    won, waiting = simulate(network(lines, W=0, T=1, Y=1), [2e9], 700)[:, 0, :2].sum(0)
    assert_rate(won, 700 - waiting, 1 / 4)


def test_a_block_too_fast_for_its_clock_still_keeps_time():
    """It flips about 1,000 times between two arrivals, with waits far below a float's spacing."""
    lines = ["T -> X S @ 1e-9", "S -> Stop @ 40", "X -> Y N @ 4e4", "Y -> X @ 1e9"]
    lines += ["X Stop -> @ 1e15"]
    flips = simulate(network(lines, N=0, T=1), [2e10], 1000)[:, 0, 0]
    assert_follows(flips, stats.nbinom(1, 1 / 1001))


@pytest.mark.parametrize("layered", [True, False])
def test_a_short_pulse_late_in_a_run_has_its_exact_effect(layered):
    """It lasts eight spacings of a float, in which about 100 events happen."""
    length = 8 * np.spacing(1e9)
    pulse = Schedule(("L",), 1e9 + length * np.arange(-1, 3), np.array([[0], [1], [2], [0]]))
    net = network([f"A L -> A L P @ {100 / 3 / length}", "A P -> @ 1e-30"], ["L"], P=0, A=1)
    assert_follows(simulate(net, [2e9], 1000, pulse, layered)[:, 0, 0], stats.poisson(100))


def test_a_reading_at_a_switch_sees_nothing_that_follows_it():
    switch = Schedule(("L",), np.array([1e9]), np.array([[1]]))
    net = network(["A L -> B L @ 400", "B -> @ 1e-12"], ["L"], A=10**6)
    assert (simulate(net, [1e9, 2e9], 1, switch, expect={"layered"})[0, :, 0] == [10**6, 0]).all()


def test_genes_reach_their_steady_state():
    """Few of their events are there to be seen at the start."""
    gene = ["-> M{0} @ 2", "M{0} -> @ 0.01", "M{0} -> M{0} P{0} @ 3", "P{0} -> @ 0.004"]
    net = network([x.format(i) for i in range(3) for x in gene], P0=0, P1=0, P2=0)
    protein = simulate(net, [5000], 2, expect={"layered"})[:, 0, :3]
    mean = 2 / 0.01 * 3 / 0.004
    assert abs(protein.mean() - mean) < Z * (mean * (1 + 3 / 0.014) / protein.size) ** 0.5


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory as Linux gives it")
@pytest.mark.parametrize("switch", ["G -> On, 0.01 /s", "2 G -> On, 0.001 /s"])
def test_a_gene_that_switches_on_late_runs_in_bounded_memory(switch):
    """One window for all of it would log 4e7 events, in 320 MB."""
    lines = ["Off -> G + G, 0.01 /s" if "2" in switch else "Off -> G, 0.01 /s", switch]
    lines += ["On -> On + M, 2 /s", "M -> 0, 0.05 /s", "M -> M + P, 25 /s", "P -> 0, 0.05 /s"]
    lines += ["0 -> U, 0.1 /s", "U -> V, 1 /s", "V -> 0, 1 /s"]  # so that it is worth splitting
    Path("gene.yaml").write_text(f"species: {{Off: 1}}\nreactions: {lines}")
    code = """if True:
        import crn_adm
        result = crn_adm.trace("gene.yaml", duration_s=1e4, runs=2, engine="native", jobs=1, seed=1)
        print(result.mean["P"][-1], open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
    """
    protein, peak_kb = map(float, subprocess.check_output([sys.executable, "-c", code]).split())
    assert abs(protein - 20_000) < Z * (20_000 * (1 + 25 / 0.1) / 2) ** 0.5
    assert peak_kb < 450_000


def test_a_long_run_and_a_huge_stock_need_no_more_memory():
    net = network(["A -> B @ 1e-8", "B -> C @ 50", "C C -> @ 1e-9"], A=10**14)
    end = simulate(net, [10], 1, expect={"layered"})[0, 0]
    assert abs(10**14 - end[0] - 1e7) < 5 * 1e7**0.5


def test_what_is_too_stiff_prolific_or_tangled_goes_by_another_method():
    simulate(CASCADE.with_rates({"k0": 1e15}), [1], 2, expect={"direct"})
    prolific = network(["A -> " + "B " * 2000 + "@ 1", "B -> @ 1e-9"], A=5)
    simulate(prolific, [1], 2, expect={"rejection"})
    ring = [f"S{i} S{i + 1} -> S{i + 1} S{i + 1} @ 1" for i in range(120)]
    simulate(network(["A -> S0 @ 1", *ring], A=5, S1=1), [1], 2, expect={"rejection"})
    chain = [f"S{i} S{i} -> S{i + 1} @ 1" for i in range(method.MAX_STAGES + 1)]
    simulate(network(chain, S0=5), [1], 2, expect={"rejection"})


def test_a_cycle_walks_only_if_it_is_crowded():
    ring = [f"S{i} -> S{(i + 1) % 120} @ 1" for i in range(120)]
    simulate(network(ring, S0=1), [1], 2, expect={"rejection"})
    simulate(network([*ring, "A -> S0 @ 1"], A=500), [1], 2, expect={"layered"})


def test_the_layers_are_found_from_the_graph():
    parts = layers.split(CASCADE.reactions, ())
    assert [(x.species, x.walks, x.depth) for x in parts] == [
        (("A", "B"), True, 0),
        (("C",), True, 0),
        (("P", "N"), False, 0),
        (("D",), True, 1),
    ]


@pytest.mark.parametrize("portable", [False, True])
def test_packing_keeps_the_wanted_values_in_order(portable, monkeypatch):
    if portable:
        monkeypatch.setattr(packing, "_by_permuting", packing._one_by_one)
    pack = numba.njit(lambda out, values, labels: packing.pack(out, 0, values, labels, 0, 1))
    for labels in map(np.array, itertools.product([0, 1], repeat=packing.WIDTH)):
        values, out = np.arange(packing.WIDTH) + 0.1, np.zeros(packing.WIDTH)
        assert out[: pack(out, values, labels)].tolist() == values[labels == 1].tolist()
