import inspect

import numpy as np
import pytest

from crn_adm.theory import numeric, symbolic

FORMULAS = numeric._derived(symbolic)


@pytest.mark.parametrize("name", FORMULAS)
def test_the_kept_code_gives_what_sympy_does(name):
    sizes = [2] * len(inspect.signature(FORMULAS[name]).parameters)
    expression, *arguments = FORMULAS[name](*sizes)
    rng = np.random.default_rng(1)
    values = [3 + rng.random((2, 2) if x.is_Matrix else ()) for x in arguments]
    expected = symbolic.evaluator(expression, *arguments)(*values)
    assert np.isfinite(expected).all()
    assert np.array_equal(numeric.formula(name, *sizes)(*values), expected)
