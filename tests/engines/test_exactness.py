"""One statistical suite for every engine, against exact laws."""

import numpy as np
import pytest
from scipy import stats
from scipy.linalg import expm
from support import (
    NOISY,
    assert_as_predicted,
    assert_follows,
    assert_same_rates,
    compiled,
    network,
    run,
)

import crn_adm
from crn_adm.engines import Job, engine_class
from crn_adm.network import Schedule

ALL = pytest.mark.parametrize("engine", ["gillespy2", "native", "endpoint"])
STEPPING = pytest.mark.parametrize("engine", ["gillespy2", "native", "direct", "rejection", "lone"])

# Unrelated systems share a network, so that one run checks them all.
ENDING = network(
    [
        "A -> B @ 1",
        "A L -> C L @ 0.5",
        "U -> U S @ 3",
        "U -> @ 2",
        "X X -> Y @ 1",
        "P N -> @ 1",
        "e -> time @ 1",
        "time -> e @ 2",
        "time -> t @ 1",
        "e -> vol @ 1",
    ],
    held=["L"],
    **{"A": 50, "L": 6, "U": 10, "X": 9, "P": 30, "N": 12, "e": 40},
)
ENDLESS = network(
    [
        "-> I @ 20",
        "I -> @ 0.5",
        "M M -> @ 0.1",
        "T T T -> @ 0.002",
        "K -> @ 1",
        "K -> K Z @ 8",
        "G -> G H @ 1",
    ],
    held=["G"],
    **{"M": 12, "T": 12, "K": 1, "G": 2},
)


@ALL
def test_final_states(engine):
    end = {id: x[:, 0] for id, x in run(engine, ENDING, [200], 4000).items()}
    assert_follows(end["B"], stats.binom(50, 1 / 4))
    assert_follows(end["S"], stats.nbinom(10, 2 / 5))
    assert_follows(end["t"], stats.binom(40, 1 / 4))
    for id, count in {"X": 1, "Y": 4, "P": 18, "N": 0, "L": 6}.items():
        assert (end[id] == count).all()


@ALL
def test_each_run_may_have_its_own_rates_and_counts(engine):
    cells = np.tile(list(ENDING.rates.values()), (3, 1))
    cells[1, :4], cells[2, [1, 5]] = (3, 0.5, 1, 4), 0
    which = np.arange(4500) % 3
    counts, seed = np.array([[50], [80], [7]])[which], np.random.SeedSequence(1)
    job = Job(("A",), counts, np.array([200.0]), ("B", "S", "N"), seed, rates=cells[which])
    b, s, n = engine_class(engine)(ENDING).run(job).counts[:, 0].T
    assert_follows(b[which == 0], stats.binom(50, 1 / 4))
    assert_follows(b[which == 1], stats.binom(80, 1 / 2))
    assert_follows(s[which == 1], stats.nbinom(10, 4 / 5))
    assert (b[which == 2] == 7).all()
    assert (n == np.where(which == 2, 12, 0)).all()


def _dying(start, order, rate, time):
    """The master equation of `order X -> 0`, solved."""
    generator = np.zeros((start + 1, start + 1))
    for n in range(order, start + 1):
        generator[n, n - order] = rate * np.prod(n - np.arange(order))
    chances = expm(time * (generator - np.diag(generator.sum(1))))[start]
    return stats.rv_discrete(values=(range(start + 1), np.maximum(chances, 0)))


@STEPPING
def test_time_courses(engine):
    paths = run(engine, ENDLESS, [0.5, 1, 1.5], 4000)
    for i, time in enumerate([0.5, 1, 1.5]):
        assert_follows(paths["I"][:, i], stats.poisson(40 * -np.expm1(-time / 2)))
        assert_follows(paths["M"][:, i], _dying(12, 2, 0.1, time))
        assert_follows(paths["T"][:, i], _dying(12, 3, 0.002, time))


@STEPPING
def test_a_catalyst_s_propensity_follows_its_count(engine):
    assert_follows(run(engine, ENDLESS, [25], 2000)["Z"], stats.nbinom(1, 1 / 9))


@STEPPING
def test_inputs_follow_a_schedule(engine):
    schedule = Schedule(("G",), np.array([1.0, 2.5]), np.array([[0], [30]]))
    made = run(engine, ENDLESS, [1, 2, 3], 300, schedule=schedule)["H"]
    assert (made[:, 0] == made[:, 1]).all()
    assert_follows(made[:, 2], stats.poisson(2 + 15))


@ALL
def test_a_seed_repeats_and_runs_differ(engine):
    first, again, other = (run(engine, ENDING, [200], 50, seed)["S"] for seed in (0, 0, 2**31 + 5))
    assert (first == again).all()
    assert (first != other).any()
    assert len(np.unique(first)) > 10


@pytest.mark.slow
@ALL
@pytest.mark.parametrize("detector", ["moments", "feedback"])
def test_engines_agree_on_a_noisy_receiver(engine, detector):
    receiver = compiled("kpr2", NOISY | {"receiver.detector": detector})
    result = crn_adm.simulate(receiver, engine=engine, symbols=6000, seed=1)
    reference = crn_adm.simulate(receiver, engine="endpoint", symbols=100_000, seed=2)
    assert result.engine == engine
    assert sum(result.errors) > 300
    assert_as_predicted(result)
    assert_same_rates(result.errors, result.symbols, reference)
