"""What SymPy derives, as NumPy functions. Their code is kept, so a later run needs no SymPy."""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import scipy

from crn_adm.cache import cached_on_disk


@cache
def formula(name: str, *sizes: int) -> Callable[..., Any]:
    """One of the formulas that `_derived` lists, each with its arguments.

    >>> formula("peak_time")(6.0, 2.0)
    3.0
    """
    names = vars(np) | {"erfc": scipy.special.erfc}
    exec(_code(name, *sizes), names)
    return names["_lambdifygenerated"]


@cached_on_disk("formulas", ["theory/numeric.py", "theory/symbolic.py"], ["sympy", "numpy"])
def _code(name: str, *sizes: int) -> str:
    from crn_adm.theory import symbolic

    return inspect.getsource(symbolic.evaluator(*_derived(symbolic)[name](*sizes)))


def _derived(s: Any) -> dict[str, Callable[..., tuple[Any, ...]]]:
    gaussians, counts = (s.mean0, s.mean1, s.sd0, s.sd1), (s.N, s.p_i, s.p_j)
    return {
        "bound_probability": lambda n: (s.bound_probability(n), *sum(s.ligand_symbols(n), ())),
        "unbiasing": lambda: (s.total_estimator().unbiased * s.k_on * s.T_u / s.N, s.N),
        "total_variance": lambda: (s.total_estimator().variance, s.c_tot, s.N),
        "sharp_bin": lambda: (s.sharp_bin_probability(), s.k_off, s.T_low, s.T_high),
        "step": lambda: (s.step_probabilities(), s.beta, s.k_off),
        "count_covariances": lambda: (s.count_covariances(), *counts),
        "ratio_covariance": lambda: (s.ratio_covariance(), s.C, s.W, s.N),
        "product_variance": lambda: (s.product_variance(), s.mean_a, s.var_a, s.mean_b, s.var_b),
        "threshold": lambda: (s.optimal_threshold(), *gaussians),
        "gaussian_error": lambda: (s.gaussian_error(), *gaussians, s.threshold),
        "peak_time": lambda: (s.pulse().peak_time, s.r, s.D),
        "peak_height": lambda: (s.pulse().peak_height, s.r),
        "response": lambda: (s.pulse().response, s.t, s.r, s.D),
        "exposure": lambda: (s.pulse_exposure(), s.t, s.r, s.D),
    }
