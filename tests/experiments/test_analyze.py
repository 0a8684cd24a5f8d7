import numpy as np
import pytest
import sympy
from support import compiled

import crn_adm


@pytest.fixture(scope="module")
def analysis():
    return crn_adm.analyze("kpr5")


@pytest.mark.slow
def test_the_json_holds_the_three_rates(analysis):
    facts = analysis.to_dict()
    assert facts["bit1_concentration_nM"] == pytest.approx(15.2802, rel=1e-5)
    assert facts["gaussian"]["mean_bep"] == pytest.approx(2.381234e-4, rel=1e-5)
    assert facts["gaussian"]["thresholds_nM"][0] == pytest.approx(0.529926 * 15.2802, rel=1e-5)
    assert facts["exact"]["mean_bep"] == pytest.approx(9.26e-4, rel=0.01)
    assert facts["receiver"]["bep"] == compiled("kpr5").predicted_bep


def test_each_stage_loses_something(analysis):
    limits = [analysis.bound_time_limit, analysis.chain_limit]
    ladder = [*(x.joint_ml for x in limits), analysis.exact_arithmetic, analysis.receiver]
    assert (np.diff([rate.mean_bep for rate in ladder]) > 0).all()
    assert limits[0].joint_ml.mean_bep == pytest.approx(6e-7, rel=0.1)
    assert (np.array(limits[0].cramer_rao_nM) < limits[1].cramer_rao_nM).all()


def test_a_sharp_detector_is_shown_to_be_brittle(analysis):
    moments, feedback = analysis.by_level["moments"], analysis.by_level["feedback"]
    assert feedback[2] < moments[2] / 100
    assert feedback[0] > moments[0]
    assert "x 0.8" in str(analysis)


def test_the_derivation_is_sympy_and_prints_as_text_or_latex(cli):
    derivation = crn_adm.derive("kpr2")
    assert all(isinstance(x, sympy.Equality) for x in derivation.equations.values())
    text, latex = (cli("analyze", "kpr2", flag).out for flag in ("--derivation", "--latex"))
    assert "erfc" in text
    assert latex.count(r"\begin{equation}") == len(derivation.equations)


@pytest.mark.slow
def test_every_rate_is_that_of_the_world():
    dimmer = {"world.channel.bit1_concentration": "32 nM"}
    blind, told = (crn_adm.analyze("kpr2", overrides=x) for x in ({}, dimmer))
    assert told.receiver.mean_bep == pytest.approx(blind.by_level["moments"][0])
    assert told.thresholds_nM == blind.thresholds_nM
    assert told.bit1_concentration_nM == pytest.approx(32)
    assert told.gaussian.mean_bep > 1.2 * blind.gaussian.mean_bep
    assert told.exact.mean_bep == pytest.approx(told.gaussian.mean_bep, rel=0.3)
    sweep = crn_adm.sweep("kpr2", {key: [value] for key, value in dimmer.items()}, jobs=1)
    assert sweep.rows[0]["receiver_mean_bep"] == told.receiver.mean_bep


def test_the_derived_estimator_nulls_a_known_interferer():
    other = {"k_on": "1e8 /M/s", "k_off": "200 /s", "concentration": "20 nM"}
    equation = crn_adm.derive("kpr2", overrides={"channel.interferers": [other]})[
        "nulled_estimator"
    ]
    own, others = np.array([[0.9, 0.3], [0.1, 0.7]]), np.array([[0.99], [0.01]])
    sent, background, receptors = np.array([[4.0], [0.8]]), np.array([[2.0]]), 100
    values = {
        "W": np.linalg.inv(own),
        "S_X": others,
        "c_X": background,
        "N_R": receptors,
        "k_on": 1,
    }
    values |= {"n": receptors * (own @ sent + others @ background) / 6.8, "T_u": 99 / 6.8}
    symbols = list(equation.rhs.free_symbols)
    estimate = sympy.lambdify(symbols, equation.rhs)(*(values[x.name] for x in symbols))
    assert estimate == pytest.approx(sent)
