import contextlib
import json
import pickle
import re

import numpy as np
import pytest
import sympy as sp
from formulas import formulas
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter

from crn_adm.network.formulas import TIME, Formula, evaluate, parse
from crn_adm.network.formulas.bounds import bounds, highest, lowest
from crn_adm.network.formulas.calculus import SMOOTH, Slopes, to_sympy

NAMES = ["A", "B", TIME.id]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2 * A ^ 2", 19),
        ("-A^2", -9),
        ("2^-1 * A", 1.5),
        ("2^A^2", 512),
        ("12 / A / 2", 2),
        ("A - 1 - 1", 1),
        ("A² × 2 − 1", 17),
        ("A**2 + 1e1 + .5", 19.5),
        ("1 < A <= 3 and not A == 2", 1),
        ("A > 5 or A ≥ 3 && A != 3", 0),
        ("piecewise(1, A > 5, 2, A > 1, 3)", 2),
        ("max(1, A, 2) + min(A, 0) + rem(7, A) + floor(A / 2) + ceiling(A / 2)", 7),
        ("ln(exp(A)) + log10(100) + pow(A, 2) + cos(pi)", 13),
        ("time * A", 12),
    ],
)
def test_a_formula_means_what_it_does_in_mathematics(text, value):
    assert evaluate(parse(text), {"A": 3, TIME.id: 4}) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("2 A", "To multiply, write"),
        ("k(A + 1)", "no function k"),
        ("exp(A, 2)", "one argument"),
        ("log(A)", "ln or log10"),
        ("A = 3", "write =="),
        ("[A] * 2", "bare name"),
        ("0,5 * A", "decimal point"),
        ("(A + 1", "ends too soon"),
        ("A + 1)", "brackets"),
        ("piecewise(1, A > 2)", "otherwise"),
        ("1e999 * A", "not a finite"),
        ("__import__('os').getcwd()", "cannot follow"),
        ("A.real", "cannot follow"),
        ("(" * 999 + "A" + ")" * 999, "limit of 40"),
        ("A" + " + A" * 6000, "limit of 20,000"),
    ],
    ids=lambda x: x[:20],
)
def test_a_fault_ends_with_its_remedy(text, remedy):
    with pytest.raises(ValueError, match=re.escape(remedy)):
        parse(text)


@given(st.text("AB12.e+-*/^()<>=!&|, ", max_size=12))
def test_any_text_is_a_formula_or_a_plain_fault(text):
    with contextlib.suppress(ValueError):
        assert isinstance(parse(text), Formula)


@given(formulas())
def test_it_comes_back_from_text_json_and_pickle(formula):
    adapter = TypeAdapter(Formula)
    stored = json.dumps(adapter.dump_python(formula, mode="json"), allow_nan=False)
    assert adapter.validate_python(json.loads(stored)) is formula
    assert pickle.loads(pickle.dumps(formula)) is formula
    if not re.search("nan|inf", str(formula)):
        assert parse(str(formula)) is formula


@settings(max_examples=600)
@given(formulas(), st.integers(0, 999))
def test_bounds_hold_every_value_in_the_ranges(formula, seed):
    rng = np.random.default_rng(seed)
    lows = rng.choice([0, 0, 0.3, 1, 2, 7], 3)
    widths = rng.choice([0, 0.01, 1, 5], 3)
    shares = np.r_[rng.random((60, 3)), rng.integers(0, 2, (20, 3))]
    values = evaluate(formula, dict(zip(NAMES, (lows + shares * widths).T, strict=True)))
    ends = dict(zip(map(lowest, NAMES), lows, strict=True))
    ends |= dict(zip(map(highest, NAMES), lows + widths, strict=True))
    low, high = (evaluate(x, ends) for x in bounds(formula, NAMES))
    # A run stops at a law that has no value, so only the others need to be bounded.
    values = values[np.isfinite(values)]
    assert (low <= values + 1e-12 * abs(values)).all()
    assert (values - 1e-12 * abs(values) <= high).all()


@settings(max_examples=40)
@given(formulas(sorted(SMOOTH)))
def test_slopes_are_those_that_sympy_finds_for_the_whole_formula(part):
    formula = part * parse("A^2 / (B + A^B)") + parse("exp(-A * B) * max(A, B)") / (part + 9)
    point = {"A": 0.7, "B": 0.4, TIME.id: 0.3}
    assume(np.isfinite(evaluate(formula, point)))
    theirs = {sp.Symbol(id.removeprefix("the ")): x for id, x in point.items()}
    for id, slope in Slopes(["A", "B"]).of(formula).items():
        expected = to_sympy(formula).diff(sp.Symbol(id)).subs(theirs).evalf()
        assume(expected.is_real and np.isfinite(evaluate(slope, point)))
        assert evaluate(slope, point) == pytest.approx(float(expected), rel=1e-7, abs=1e-9)
