"""The paper's results, derived with SymPy. Numbers elsewhere are evaluated from these."""

from collections.abc import Callable
from functools import cache, wraps
from threading import RLock
from typing import Any, NamedTuple, ParamSpec, TypeVar

import sympy as sp

from crn_adm.spec import alphabet

N = sp.Symbol("N_R", positive=True, integer=True)
k_on, k_off, c_tot, T_u, tau, beta = sp.symbols("k_on k_off c_tot T_u tau beta", positive=True)
T_low, T_high = sp.symbols("T_low T_high", nonnegative=True)
t, r, D = sp.symbols("t r D", positive=True)
mean0, mean1, threshold, z = sp.symbols("mu_0 mu_1 lambda z", real=True)
sd0, sd1 = sp.symbols("sigma_0 sigma_1", positive=True)
mean_a, var_a, mean_b, var_b = sp.symbols("mu_a v_a mu_b v_b", real=True)
p_i, p_j = sp.symbols("p_i p_j", positive=True)
M, K = sp.symbols("M K", positive=True, integer=True)  # the numbers of channels and of interferers
L = sp.Symbol("N_L", positive=True, integer=True)  # the number of levels
W, C = sp.MatrixSymbol("W", M, M), sp.MatrixSymbol("C", M, M)

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_one_at_a_time = RLock()


def derived(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Work it out once, and in one thread at a time.

    SymPy fills its tables of integrals on first use. A second thread would read them half full,
    and the wrong answer would stay in SymPy's cache.
    """
    cached: Callable[..., Result] = cache(function)

    @wraps(function)
    def locked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        with _one_at_a_time:
            return cached(*args, **kwargs)

    return locked


@derived
def evaluator(
    expression: sp.Expr, *arguments: sp.Symbol, shares_terms: bool = False
) -> Callable[..., Any]:
    """A derived expression as a NumPy function of these arguments."""
    from scipy.special import erfc

    results = list(expression) if shares_terms else expression
    return sp.lambdify(arguments, results, [{"erfc": erfc}, "numpy"], cse=shares_terms)


def ligand_symbols(count: int) -> tuple[tuple[sp.Symbol, ...], ...]:
    """The concentrations, on-rates and off-rates of `count` ligands."""
    return tuple(sp.symbols(f"{x}_1:{count + 1}", positive=True) for x in ("c", "k_on", "k_off"))


@derived
def bound_probability(count: int) -> sp.Expr:
    """p_B, from the stationary state of `R + L_j <-> RL_j`."""
    free, bound = sp.Dummy(), sp.Dummy()
    ligands = zip(*ligand_symbols(count), strict=True)
    balances = (on * c * free - off * bound for c, on, off in ligands)
    occupied = sp.Add(*(sp.solve(balance, bound)[0] for balance in balances)).subs(free, 1)
    return occupied / (1 + occupied)


def _waiting_density(rate: sp.Expr) -> sp.Expr:
    """The density of the wait `tau` for an event that comes at a constant rate."""
    return sp.diff(1 - sp.exp(-rate * tau), tau)


def bound_time_log_likelihood(count: int) -> sp.Expr:
    """Of one bound time per receptor, given the share `alpha_j` of bindings by each ligand."""
    shares = sp.symbols(f"alpha_1:{count + 1}", positive=True)
    rates = ligand_symbols(count)[2]
    mixture = sp.Add(*(a * _waiting_density(k) for a, k in zip(shares, rates, strict=True)))
    n = sp.Symbol("n", integer=True)
    return sp.Sum(sp.log(mixture.subs(tau, sp.IndexedBase("tau")[n])), (n, 1, N))


class TotalEstimator(NamedTuple):
    """Estimating the total concentration from the total unbound time, T_u."""

    log_likelihood: sp.Expr
    maximum_likelihood: sp.Expr
    bias: sp.Expr  # of the maximum-likelihood estimator
    unbiased: sp.Expr
    mean: sp.Expr  # of the unbiased one
    variance: sp.Expr


@derived
def total_estimator() -> TotalEstimator:
    one_wait = sp.expand_log(sp.log(_waiting_density(k_on * c_tot)))
    log_likelihood = sp.expand(N * one_wait.subs(tau, T_u / N))  # linear in the waits
    (best,) = sp.solve(sp.diff(log_likelihood, c_tot), c_tot)

    # T_u is a sum of N exponential waits, so its density is proportional to this.
    kernel = T_u ** (N - 1) * sp.exp(-k_on * c_tot * T_u)
    power = sp.Dummy(positive=True)
    integral = sp.integrate(kernel.subs(N, power), (T_u, 0, sp.oo), meijerg=True)

    def moment(estimator: sp.Expr) -> sp.Expr:
        factor, exponent = estimator.as_coeff_exponent(T_u)
        ratio = integral.subs(power, N + exponent) / integral.subs(power, N)
        return sp.factor(sp.powsimp(sp.expand_func(factor * ratio)))

    unbiased = sp.factor(best * c_tot / moment(best))
    mean = moment(unbiased)
    variance = sp.factor(moment(unbiased**2) - mean**2)
    return TotalEstimator(
        log_likelihood, best, sp.factor(moment(best) - c_tot), unbiased, mean, variance
    )


@derived
def sharp_bin_probability() -> sp.Expr:
    """That a bound time falls between `T_low` and `T_high`: the paper's s_ij."""
    antiderivative = sp.integrate(_waiting_density(k_off), tau)
    return antiderivative.subs(tau, T_high) - antiderivative.subs(tau, T_low)


@derived
def step_probabilities() -> tuple[sp.Expr, sp.Expr]:
    """That a proofreading step at rate `beta` comes before unbinding, and that it does not."""
    neither_yet = sp.exp(-(beta + k_off) * tau)
    dwell = sp.simplify(sp.integrate(neither_yet, (tau, 0, sp.oo), meijerg=True))
    return beta * dwell, k_off * dwell


def chain_state_probability(state: int, steps: int) -> sp.Expr:
    """That a ligand gets exactly as far as `state` in a chain of `steps` steps."""
    rates = sp.symbols(f"beta_1:{steps + 1}", positive=True)
    passes, leaves = step_probabilities()
    reaches = sp.Mul(*(passes.subs(beta, rate) for rate in rates[:state]))
    return reaches if state == steps else reaches * leaves.subs(beta, rates[state])


@derived
def count_covariances() -> tuple[sp.Expr, sp.Expr]:
    """Var[n_i] and Cov[n_i, n_j], from the multinomial's cumulant generating function."""
    u, v = sp.symbols("u v")
    cumulants = N * sp.log(p_i * sp.exp(u) + p_j * sp.exp(v) + 1 - p_i - p_j)
    variance, covariance = (sp.diff(cumulants, u, x).subs({u: 0, v: 0}) for x in (u, v))
    return sp.factor(variance), sp.factor(covariance)


@derived
def ratio_covariance() -> sp.Expr:
    """The covariance of the ratio estimator `W n / N`, given that of the counts, `C`."""
    return (W / N * C * (W / N).T).doit()


@derived
def nulled_estimator() -> sp.Expr:
    """Of the channels' concentrations, beside interferers whose concentrations `c_X` are known.

    The bins' shares are `S c + S_X c_X` over the total, and `W` is the inverse of `S`.
    """
    c, c_x, n = sp.symbols("c c_X n")
    own, others = sp.symbols("S S_X")
    (solved,) = sp.solve(sp.Eq(n / N, (own * c + others * c_x) / total_estimator().unbiased), c)
    counted, nulled = (sp.expand(solved * own).coeff(x) for x in (n, others * c_x))
    background = sp.MatrixSymbol("S_X", M, K) * sp.MatrixSymbol("c_X", K, 1)
    return W * (sp.factor(counted) * sp.MatrixSymbol("n", M, 1) + nulled * background)


@derived
def product_variance() -> sp.Expr:
    """Of the product of two independent estimators, a and b."""
    return sp.expand((var_a + mean_a**2) * (var_b + mean_b**2) - (mean_a * mean_b) ** 2)


class Pulse(NamedTuple):
    """The concentration at distance `r` per molecule released at time zero."""

    response: sp.Expr
    peak_time: sp.Expr
    peak_height: sp.Expr


@derived
def pulse() -> Pulse:
    response = (4 * sp.pi * D * t) ** sp.Rational(-3, 2) * sp.exp(-(r**2) / (4 * D * t))
    (peak_time,) = sp.solve(sp.diff(sp.expand_log(sp.log(response)), t), t)
    return Pulse(response, peak_time, response.subs(t, peak_time))


@derived
def pulse_exposure() -> sp.Expr:
    """The integral of the response from zero to `t`."""
    u = sp.Dummy(positive=True)
    time = r**2 / (4 * D * u**2)  # turns the integrand into a Gaussian in u
    antiderivative = sp.integrate(sp.simplify(pulse().response.subs(t, time) * time.diff(u)), u)
    exposure = antiderivative.subs(u, r / sp.sqrt(4 * D * t)) - antiderivative.subs(u, sp.oo)
    return sp.expand(exposure.rewrite(sp.erfc))


def _normal_density(x: sp.Expr, mean: sp.Expr, sd: sp.Expr) -> sp.Expr:
    return sp.exp(-((x - mean) ** 2) / (2 * sd**2)) / (sd * sp.sqrt(2 * sp.pi))


@derived
def optimal_threshold() -> sp.Expr:
    """Where the Gaussian density of bit 1 overtakes that of bit 0."""
    one, zero = _normal_density(threshold, mean1, sd1), _normal_density(threshold, mean0, sd0)
    a, b, c = sp.Poly(sp.expand_log(sp.log(one / zero), force=True), threshold).all_coeffs()
    # The root at which the log ratio rises, in the form that survives equal variances.
    return 2 * c / (-b - sp.sqrt(sp.factor(sp.expand(b**2 - 4 * a * c))))


@derived
def level_variance() -> sp.Expr:
    """Of a level that is drawn from `L` of them, which are evenly spaced from -1 to 1."""
    n = sp.Dummy(integer=True)
    return sp.factor(sp.summation((2 * n / (L - 1) - 1) ** 2, (n, 0, L - 1)) / L)


@derived
def upper_tail() -> sp.Expr:
    """The chance that a standard normal variable is above `z`."""
    antiderivative = sp.integrate(_normal_density(z, 0, 1), z)
    return sp.expand((antiderivative.subs(z, sp.oo) - antiderivative).rewrite(sp.erfc))


@derived
def gaussian_error(levels: int = 2) -> sp.Expr:
    """The mean error probability of a ligand's bits, if all its levels are equally likely."""
    means = sp.symbols(f"mu_:{levels}", real=True)
    sds = sp.symbols(f"sigma_:{levels}", positive=True)
    thresholds = sp.symbols(f"lambda_1:{levels}", real=True) if levels > 2 else [threshold]
    costs = alphabet.crossing_costs(levels)
    crossings = (
        int(costs[sent, t].sum()) * upper_tail().subs(z, (x - mean if t >= sent else mean - x) / sd)
        for sent, (mean, sd) in enumerate(zip(means, sds, strict=True))
        for t, x in enumerate(thresholds)
    )
    return sp.Add(*crossings) / (levels * alphabet.bits_per_ligand(levels))
