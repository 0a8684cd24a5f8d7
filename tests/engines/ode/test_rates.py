"""The rate equations, against closed forms and against libRoadRunner on random models."""

from pathlib import Path

import numpy as np
import pytest
import roadrunner
from peers import from_antimony
from support import compiled

import crn_adm
from crn_adm import Network


def solved(text, duration, **options):
    Path("m.xml").write_text(from_antimony(text))
    return crn_adm.trace("m.xml", engine="ode", duration=duration, **options)


def test_a_network_follows_its_rate_equations_and_has_no_spread():
    run = crn_adm.trace(
        Network.parse("2 A -> 0, 0.1 /s", initial={"A": 5}), engine="ode", duration=9
    )
    assert run.mean["A"] == pytest.approx(5 / (1 + run.times_s), rel=1e-8)
    assert not run.sd["A"].any()


def test_robertsons_stiff_problem():
    """At 1e11 s, by Hairer and Wanner's reference solution."""
    reactions = "A => B; 0.04*A; B + C => A + C; 1e4*B*C; 2 B => B + C; 3e7*B^2"
    end = solved(f"{reactions}; A = 1; B = 0; C = 0", 1e11).to_dict()["final_mean"]
    assert (end["A"], end["B"]) == pytest.approx((2.083340150e-8, 8.333360770e-14), rel=1e-4)


def test_amounts_far_below_all_the_starting_ones_are_still_right():
    run = solved("A = 1; B = 0; => B; 1e-18*A*(1 + cos(time)); B => ; 0*B", 30)
    assert run.mean["B"] == pytest.approx(
        1e-18 * (run.times_s + np.sin(run.times_s)), rel=1e-6, abs=0
    )


@pytest.mark.parametrize(
    ("law", "made"),
    [
        ("piecewise(1e6, 400 < time < 400.000002, 0)", 2),
        ("exp(-((time - 612.3) / 0.01)^2)", 0.01 * np.pi**0.5),
        ("time / 1e6 + exp(-((time - 612.3) / 0.01)^2)", 0.5 + 0.01 * np.pi**0.5),
        ("max(0, 0.1 - abs(time - 601.7))", 0.01),
        (
            "max(0, sin(time * pi / 50) - 0.9999)",
            10 * 50 / np.pi * 2 * (0.00019999**0.5 - 0.9999 * np.arccos(0.9999)),
        ),
        ("piecewise(exp(-1 / time) / time^2, time > 0, 0)", np.exp(-1e-3)),
    ],
)
@pytest.mark.parametrize("engine", ["ode", "moments"])
def test_a_pulse_is_never_stepped_over(law, made, engine):
    run = crn_adm.trace(Network.parse(f"0 -> A, law = {law}"), engine=engine, duration=1000)
    assert run.mean["A"][-1] == pytest.approx(made, rel=1e-4)


@pytest.mark.parametrize(
    ("line", "events", "doubt"),
    [
        ("A -> 0, law = 5", [], "A falls below zero"),
        ("0 -> A, 1 /s", [{"when": "A == 5.5", "set": {"A": 0}}], "A == 5.5 is on something"),
    ],
)
def test_what_only_whole_molecules_would_do_is_warned_of(line, events, doubt, caplog):
    crn_adm.trace(Network.parse(line, events=events), engine="ode", duration=9)
    assert doubt in caplog.text


IN_MINUTES = """
unit substance = 1e-9 mole; unit extent = 1e-9 mole; unit time_unit = 60 second
compartment c = 2; species A in c = 0.25; k = 0.5; p = 1; p' = k; A => ; c*k*A
"""


def test_it_is_in_molecules_and_seconds_unless_it_is_as_written():
    usual, own = solved(IN_MINUTES, 120), solved(IN_MINUTES, 2, as_written=True)
    assert usual.to_dict()["final_mean"] == pytest.approx({"A": 3.01107038e14 / np.e, "p": 2})
    assert own.to_dict()["final_mean"] == pytest.approx({"A": 0.5 / np.e, "p": 2, "k": 0.5, "c": 2})
    changed = solved(IN_MINUTES, 2, as_written=True, overrides={"parameters.k": 1})
    assert changed.mean["p"][-1] == pytest.approx(3)


def test_equations_that_blow_up_say_when():
    with pytest.raises(crn_adm.InputError, match=r"cannot be followed past the time (1|0.9999)"):
        solved("A = 1; => A; A^2", 2)


@pytest.mark.parametrize(
    "keys", [{}, {"transmitter.symbol_period": "30 s"}], ids=["held", "stream"]
)
def test_a_receivers_equations_decide_its_bits(keys):
    model = compiled("kpr5", {"ligands.count": 2} | keys)
    end = crn_adm.trace(model, bits="01", engine="ode").to_dict()["final_mean"]
    assert (end["bit1_on"] > end["bit1_off"], end["bit2_on"] > end["bit2_off"]) == (False, True)


def random_model(rng):
    def some(low=0.2, high=2):
        return f"{rng.uniform(low, high):.3f}"

    ids = ["A", "B", "C"]
    lines = [f"compartment c = {some()}, d = {some()}; k = {some()}; p = {some()}; q = 0"]
    lines += [
        rng.choice(["", f"d' = {some()}/10", "d := 1 + time/9"]),
        f"p' = -p/9 + A/{some(5, 9)}",
    ]
    for id in ids:
        kind = rng.choice(["species", "substanceOnly species"])
        lines.append(f"{kind} {id} in {rng.choice(['c', 'd'])} = {some()}; {id} => ; {some()}*{id}")
    lines += ["r := k*A/(1 + B)"]
    for _ in range(4):
        a, b = rng.choice(ids, 2, replace=False)
        laws = [f"f({a}, {some(1, 4)})", f"r*{a}", f"p*{a}*(1 + sin(time))", f"k*{a} - {b}/3"]
        lines.append(f"{a} -> {some()} {b}; {rng.choice(laws)}; => {a}; {some()}*exp(-{b})")
    lines.append(f"at time > {some(1, 5)}: A = A + {some()}, k = {some()}")
    early = rng.choice(["true", "false"])
    lines.append(f"at {some()} after B > {some(0.5, 1.5)}, fromTrigger={early}: q = q + B, C = B")
    return "\n".join([f"function f(x, y)\n x^y/({some()} + x^y)\nend", *lines])


@pytest.mark.parametrize("seed", range(12))
def test_a_random_model_goes_as_libroadrunner_has_it(seed):
    text = random_model(np.random.default_rng(seed))
    ours = solved(text, 9.0123, as_written=True, points=30)
    runner = roadrunner.RoadRunner("m.xml")
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-10, 1e-13
    runner.selections = list("ABCdkpqr")
    for id, theirs in zip("ABCdkpqr", np.array(runner.simulate(0, 9.0123, 30)).T, strict=True):
        assert ours.mean[id] == pytest.approx(theirs, rel=1e-5, abs=1e-8), id
