import numpy as np
import pytest
import sympy as sp
from scipy import integrate
from support import Z

import crn_adm
from crn_adm import Network

GENE = "0 -> M, 2 /s\nM -> 0, 1 /s\nM -> M + P, 10 /s\nP -> 0, 0.1 /s"
FEEDBACK = Network.parse(
    "0 -> M, law = top * K^n / (K^n + P^n)\nM -> 0, 1 /s\nM -> M + P, 2 /s\n2 P -> 0, 1e-4 /s",
    parameters={"top": 900, "K": 2000, "n": 2.5},
)


def moments(net, duration, **options):
    return crn_adm.trace(net, engine="moments", duration=duration, **options)


def test_a_gene_has_its_known_fano_factor_exactly(caplog):
    run = moments(Network.parse(GENE), 400)
    assert (run.mean["P"][-1], run.sd["P"][-1] ** 2) == pytest.approx((200, 200 * (1 + 10 / 1.1)))
    assert run.sd["M"] ** 2 == pytest.approx(2 * -np.expm1(-run.times_s), rel=1e-6)
    assert run.to_dict()["exact"]
    assert not caplog.text


def test_it_is_exact_through_a_stiff_step_events_at_a_time_and_a_law_of_the_time():
    net = Network.parse(
        "0 -> A, law = inducer * (1 + sin(time))\nA <-> B, 300 /s, 100 /s\nB -> 2 C, 0.5 /s",
        events=[{"at": 1, "set": {"inducer": 9}}, {"at": 3, "set": {"C": "2 * C + A"}}],
    )
    runs, options = 3000, {"duration": 5, "points": 6}
    found = crn_adm.trace(net, engine="moments", **options)
    drawn = crn_adm.trace(net, runs=runs, seed=1, keep_runs=True, **options)
    assert found.why_approximate is None
    for id in "ABC":
        counts = drawn.counts[:, 2:, drawn.species.index(id)]
        squares = (counts - found.mean[id][2:]) ** 2
        for samples, expected in [(counts, found.mean[id]), (squares, found.sd[id] ** 2)]:
            assert (abs(samples.mean(0) - expected[2:]) < Z * samples.std(0) / runs**0.5).all()


def test_anything_else_is_said_to_be_approximate(caplog):
    run = moments(FEEDBACK, 20)
    assert "approximate, because r1 (0 -> M) is not of first order" in caplog.text
    assert "approximate" in str(run)
    assert not run.to_dict()["exact"]
    rounded = Network.parse(GENE, events=[{"at": 1, "set": {"P": "floor(P / 2)"}}])
    assert "event1" in moments(rounded, 2).why_approximate
    assert moments(rounded, 2, species="M").why_approximate is None


def test_the_printed_equations_are_the_ones_that_are_solved():
    run = moments(FEEDBACK.with_initial({"P": 1}), 8, points=5)
    equations = list(run.derivation().equations.values())
    unknowns = [x.lhs.expr for x in equations]
    stand_ins = dict(zip(unknowns, sp.symbols(f"x:{len(unknowns)}"), strict=True))
    rates = sp.lambdify(
        [list(stand_ins.values())],
        [x.rhs.xreplace(stand_ins).subs(FEEDBACK.rates) for x in equations],
    )
    start, tolerances = [0, 1, 0, 0, 0], {"rtol": 1e-10, "atol": 1e-10}
    m, p, var_m, _, var_p = integrate.solve_ivp(
        lambda _, x: rates(x), (0, 8), start, t_eval=run.times_s, **tolerances
    ).y
    found = [run.mean["M"], run.mean["P"], run.sd["M"] ** 2, run.sd["P"] ** 2]
    assert np.array(found) == pytest.approx(np.array([m, p, var_m, var_p]), rel=1e-6)


def test_the_command_prints_the_derivation(cli):
    crn_adm.export(Network.parse(GENE), "gene.xml")
    out = cli("trace", "gene.xml", "--engine", "moments", "--duration", 1, "--derivation").out
    assert "Derivative(Var(M), time) = M*k_r2 + k_r1 - 2*k_r2*Var(M)" in out
    assert r"\operatorname{Var}" in cli("analyze", "gene.xml", "--latex").out


def test_an_event_at_a_moment_of_each_runs_own_is_refused():
    net = Network.parse(GENE, events=[{"when": "P > 50", "set": {"P": 0}}])
    with pytest.raises(crn_adm.InputError, match=r"event1 depends on P.*--engine native"):
        moments(net, 9)


def test_a_constant_catalysts_pairs_are_counted_exactly():
    run = moments(Network.parse("2 E -> 2 E + X, 1 /s", initial={"E": 2}), 10)
    assert (run.mean["X"][-1], run.why_approximate) == (pytest.approx(20), None)


@pytest.mark.parametrize(
    "law", ["10 * (not M)", "piecewise(10, M, 0)", "min(M, 3)", "floor(M / 2)"]
)
def test_a_step_or_a_corner_is_not_of_first_order(law):
    assert "r5" in moments(Network.parse(f"{GENE}\n0 -> X, law = {law}"), 1).why_approximate


def test_lots_and_negative_laws_stop_it():
    events = [{"at": x, "priority": 1, "set": {"P": n}} for x, n in [(5, 0), ("T", 100)]]
    with pytest.raises(crn_adm.InputError, match="equal priority"):
        moments(Network.parse(GENE, parameters={"T": 5}, events=events), 6)
    with pytest.raises(crn_adm.InputError, match=r"the law of r1 .* is negative"):
        moments(Network.parse("0 -> X, law = 5 * sin(time)"), 6)
