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
    """One of the formulas that are listed below, each with its arguments.

    >>> formula("peak_time")(6.0, 2.0)
    3.0
    """
    names = vars(np) | {"erfc": scipy.special.erfc}
    exec(_code(name, *sizes), names)
    return names["_lambdifygenerated"]


_SOURCES = [f"theory/{name}.py" for name in ("numeric", "pools", "symbolic", "transfer")]


@cached_on_disk("formulas", _SOURCES, ["sympy", "numpy"])
def _code(name: str, *sizes: int) -> str:
    from crn_adm.theory import symbolic, transfer

    if name in (long := _of_continuous_cells(transfer)):
        return inspect.getsource(symbolic.evaluator(*long[name](*sizes), shares_terms=True))
    return inspect.getsource(symbolic.evaluator(*_derived(symbolic)[name](*sizes)))


def _of_continuous_cells(t: Any) -> dict[str, Callable[..., tuple[Any, ...]]]:
    return {
        "receptors_taken": lambda n: (t.receptors_taken(n), t.s, *sum(t.binding_symbols(n), ())),
        "filter": lambda: (t.responses().pools + t.responses().firings, t.s, *t.rates, *t.gains),
    }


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
        "level_variance": lambda: (s.level_variance(), s.L),
        "upper_tail": lambda: (s.upper_tail(), s.z),
        "peak_time": lambda: (s.pulse().peak_time, s.r, s.D),
        "peak_height": lambda: (s.pulse().peak_height, s.r),
        "response": lambda: (s.pulse().response, s.t, s.r, s.D),
        "exposure": lambda: (s.pulse_exposure(), s.t, s.r, s.D),
    }
