"""Rate laws of the state, on both engines that follow events, against the master equation."""

from itertools import product

import numpy as np
import pytest
from formulas import formulas
from hypothesis import given, settings
from scipy import stats
from scipy.sparse import coo_array
from scipy.sparse.linalg import expm_multiply
from support import assert_follows, run

import crn_adm
from crn_adm import Network
from crn_adm.engines.machine_code import Evaluator
from crn_adm.network.formulas import TIME, evaluate, parse
from crn_adm.network.formulas.operations import OF_ONE, OF_TWO, OPERATIONS

BOTH = pytest.mark.parametrize("engine", ["gillespy2", "native"])
LAWS = [
    "20 * {x}^n / (K^n + {x}^n)",
    "15 / (1 + ({x} / K)^2.5)",
    "12 / (1 + (K / {x})^n)",
    "piecewise(18, {x} > K, 1)",
    "max(0, 14 - {x})",
    "9 * exp(-{x} / K) + abs(sin({x}))",
    "(8 - {x})^2 / (2 + {x}^2) + 0.5",
]
MOST = 70  # molecules, which the networks below pass with a chance under 1e-12


def master_equation(net, time):
    """Of two species."""
    states = np.array(list(product(range(MOST), repeat=2)))
    values, rows = net.rates | dict(zip(net.index, states.T, strict=True)), np.arange(len(states))
    generator = 0
    for r, change in zip(net.reactions, net.stoichiometry().T, strict=True):
        after = states + change
        rates = evaluate(r.firings(), values) * ((after >= 0) & (after < MOST)).all(1)
        to = np.clip(after @ [MOST, 1], 0, rows[-1])
        generator += coo_array((np.r_[rates, -rates], (np.r_[to, rows], np.r_[rows, rows])))
    start = (states == [s.initial for s in net.species]).all(1).astype(float)
    return np.maximum(expm_multiply(time * generator.tocsc(), start), 0).reshape(MOST, MOST)


@BOTH
@pytest.mark.parametrize("seed", range(len(LAWS)))
def test_a_random_circuit_follows_its_master_equation(engine, seed):
    rng = np.random.default_rng(seed)
    net = Network.parse(
        f"""
        0 -> A, law = 1 + {LAWS[seed].format(x=rng.choice(["A", "B"]))}
        0 -> B, law = {rng.choice(LAWS).format(x="A")}
        A -> B, law = 4 * A / (K + A)
        A -> 0, 1 /s
        B -> 0, 1 /s
        2 B -> A, 0.02 /s
        """,
        initial={"A": int(rng.integers(20)), "B": 0},
        parameters={"K": rng.uniform(3, 12), "n": rng.choice([1, 2, 3.5])},
    )
    paths = run(engine, net, [0.3, 2], 6000, seed)
    for i, time in enumerate([0.3, 2]):
        joint = master_equation(net, time)
        total = np.bincount(np.add(*np.indices(joint.shape)).ravel(), joint.ravel())
        a, b = paths["A"][:, i], paths["B"][:, i]
        for counts, law in [(a, joint.sum(1)), (b, joint.sum(0)), (a + b, total)]:
            assert_follows(counts, stats.rv_discrete(values=(range(len(law)), law / law.sum())))


@BOTH
def test_every_operation_gives_the_rate_that_numpy_does(engine):
    texts = [f"{x}(A / 8 + {int(x == 'acosh')})" for x in OF_ONE] + [f"{x}(7, A)" for x in OF_TWO]
    signs = [x for x in OPERATIONS if not x.isidentifier() and x != "!"]
    texts += [f"({a} {x} {b})" for x in signs for a, b in [("A", 3), (4, "A"), ("A", 0.5)]]
    texts += ["(!A)", "-A + 5", "piecewise(1, A > 9, 2)", "(A && 0)"]
    lines = (f"0 -> X{i}, law = 3000 * abs({x})" for i, x in enumerate(texts))
    made = run(engine, Network.parse("\n".join(lines), initial={"A": 3}), [1], 1)
    for i, text in enumerate(texts):
        low, high = stats.poisson(3000 * abs(evaluate(parse(text), {"A": 3}))).interval(1 - 1e-7)
        assert low <= made[f"X{i}"].item() <= high, text


@settings(max_examples=60)
@given(formulas())
def test_machine_code_gives_what_numpy_does(formula):
    places, values = {"A": 0, "B": 1, TIME.id: 2}, np.array([0.7, 3.0, 1.9])
    expected = evaluate(formula, dict(zip(places, values, strict=True)))
    assert Evaluator(places, [formula])(values)[0] == pytest.approx(expected, nan_ok=True)


@BOTH
@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("0 -> A, law = 5.5 - A", r"with A = 6, the law of r1 \(0 -> A\) is negative, -0.5"),
        ("0 -> A, law = 1 / (5 - A)", r"with A = 5, the law of r1 \(0 -> A\) is inf"),
        ("0 -> A, law = 1 + sqrt(4 - A)", r"with A = 5, the law of r1 \(0 -> A\) is nan"),
        ("2 A -> 0, law = 3 * A", r"with A = 1, the reaction r1 \(2 A -> 0\) would take A below"),
    ],
)
def test_a_bad_law_stops_the_run_and_names_its_reaction_and_state(engine, line, message):
    with pytest.raises(crn_adm.InputError, match=message):
        crn_adm.trace(Network.parse(line, initial={"A": 3}), duration=500, engine=engine, seed=1)


@BOTH
def test_a_negative_law_is_noticed_although_its_reaction_never_comes_up(engine):
    net = Network.parse("0 -> A, 100 /s\n0 -> B, law = 1e-6 * (A - 200) * (A - 202)")
    with pytest.raises(crn_adm.InputError, match=r"A = 201, the law of r2 \(0 -> B\) is negative"):
        crn_adm.trace(net, duration=5, engine=engine, seed=1)


def test_a_user_who_names_no_engine_gets_one_that_can():
    def engine(law, **options):
        return crn_adm.trace(Network.parse(f"0 -> A, law = {law}"), duration=1, **options).engine

    assert (engine("1 / (1 + A)"), engine("time")) == ("gillespy2", "native")
    with pytest.raises(crn_adm.InputError, match=r"time-dependent law of r1.*--engine native"):
        engine("time", engine="gillespy2")
    with pytest.raises(crn_adm.InputError, match="only mass action, and not the rate law of r1"):
        engine("1 / (1 + A)", engine="endpoint")
