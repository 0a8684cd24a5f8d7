"""The derivation, step by step, for one model."""

import sympy as sp

from crn_adm.spec import Model
from crn_adm.theory import symbolic as sym
from crn_adm.theory import transfer


def derivation(model: Model) -> dict[str, tuple[str, sp.Basic]]:
    """By key: a title, and the equation."""
    total, pulse = sym.total_estimator(), sym.pulse()
    ligands = len(model.ligands) + len(model.interferers)
    nulling = ("nulled_estimator", "The estimator, less the known interferers", "chat")
    variance, covariance = sym.count_covariances()
    share, share_variance = sp.symbols("alpha_i v_alpha")
    of_total = {sym.mean_a: total.mean, sym.var_a: total.variance}
    product = sym.product_variance().subs(of_total | {sym.mean_b: share, sym.var_b: share_variance})
    bound_times = sym.bound_time_log_likelihood(ligands)
    chain = [sym.chain_state_probability(state, model.steps) for state in range(model.steps + 1)]
    steps = [
        ("bound_probability", "Occupancy at equilibrium", "p_B", sym.bound_probability(ligands)),
        ("bound_time_likelihood", "Log-likelihood of the bound times", "L_b", bound_times),
        ("unbound_time_likelihood", "Log-likelihood of T_u", "L_u", total.log_likelihood),
        ("total_ml", "ML estimator of the total concentration", "c_ML", total.maximum_likelihood),
        ("total_ml_bias", "Its bias", "b_ML", total.bias),
        ("total_unbiased", "The unbiased estimator", "chat_tot", total.unbiased),
        ("total_mean", "Its mean", "mu_tot", total.mean),
        ("total_variance", "Its variance", "v_tot", total.variance),
        ("sharp_bin", "Probability of a sharp bin", "s_ij", sym.sharp_bin_probability()),
        *(
            (f"chain_state_{s}", f"Probability of ending in chain state {s}", f"q_{s}", q)
            for s, q in enumerate(chain)
        ),
        ("count_variance", "Variance of a bin count", "C_ii", variance),
        ("count_covariance", "Covariance of two bin counts", "C_ij", covariance),
        ("ratio_covariance", "Covariance of the ratios", "V_alpha", sym.ratio_covariance()),
        ("product_variance", "Variance of c_i, with v_alpha from that diagonal", "v_i", product),
        *([(*nulling, sym.nulled_estimator())] if model.interferers else []),
        ("impulse_response", "Impulse response of the channel", "h", pulse.response),
        ("peak_time", "Time of its peak", "t_peak", pulse.peak_time),
        ("peak_height", "Height of its peak", "h_peak", pulse.peak_height),
        (
            "threshold",
            "Optimal threshold" + " of two neighbours" * (model.levels > 2),
            "lambda",
            sym.optimal_threshold(),
        ),
        ("error", "Bit error probability, Gaussian", "P_e", sym.gaussian_error(model.levels)),
    ]
    if model.sampling == "continuous":
        steps += _of_continuous_cell(ligands)
        spread = "Variance of a level, where the lowest is -1 and the highest is 1"
        steps += [("level_variance", spread, "v_level", sym.level_variance())] * (model.levels > 2)
    return {key: (title, _equation(name, value)) for key, title, name, value in steps}


def _of_continuous_cell(ligands: int) -> list[tuple[str, str, str, sp.Expr]]:
    loop, values, _ = transfer.responses()
    taken = "Free receptors that one binding of ligand {} takes, in Laplace's variable s"
    noise = "Noise spectrum of the output, given that of the weighted reports"
    shorter, named = {1 + loop: 1 + sp.Symbol("L")}, sp.Symbol("G")
    spectrum = sp.Abs(named) ** 2 * sp.Symbol("S_in") + transfer.filter_noise(named)
    return [
        *(
            (f"receptors_taken_{j}", taken.format(j), f"rho_{j}", x)
            for j, x in enumerate(transfer.receptors_taken(ligands), 1)
        ),
        ("filter_loop", "Loop gain of a channel's filter", "L", loop),
        ("filter_transfer", "Its transfer function", "G", values[-1].xreplace(shorter)),
        ("filter_noise", noise, "S_out", spectrum),
    ]


def _equation(name: str, value: sp.Expr) -> sp.Basic:
    left = sp.MatrixSymbol(name, *value.shape) if value.is_Matrix else sp.Symbol(name)
    return sp.Eq(left, value, evaluate=False)
