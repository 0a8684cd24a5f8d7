import numpy as np
import pytest
from support import NOISY, UNEQUAL, assert_as_predicted, assert_rate, compiled, run

import crn_adm
from crn_adm.receiver.compiled import network_for

FEEDBACK = {"receiver.detector": "feedback"}


@pytest.mark.parametrize(
    ("model", "overrides", "ber", "reactions", "seconds"),
    [
        ("kpr5", {}, 6e-3, 300, 30),
        ("kpr5", {"receiver.elementary": True}, 6e-3, 300, 30),
        ("kpr5", {"receiver.detector": "linear"}, 1.8e-3, 300, 30),
        ("kpr5-feedback", {}, 2e-5, 800, 60),
        ("il4", {}, 1.2e-2, 300, 5000),
    ],
)
def test_the_bundled_receivers_keep_their_promises(model, overrides, ber, reactions, seconds):
    receiver = compiled(model, overrides)
    assert receiver.predicted_ber <= ber
    assert len(receiver.network.reactions) <= reactions
    assert receiver.decision_time_s <= seconds
    result = crn_adm.simulate(receiver, engine="endpoint", symbols=300_000, seed=1)
    assert_as_predicted(result, slack=0.1)


@pytest.mark.parametrize("detector", ["moments", "linear", "feedback"])
@pytest.mark.parametrize(
    "noise",
    [NOISY, UNEQUAL, {"receiver.receptors": 3}, {"ligands.count": 1, "receiver.receptors": 8}],
    ids=["few receptors", "unequal on-rates", "three receptors", "one channel"],
)
def test_noisy_receivers_err_as_predicted_by_their_decision_time(noise, detector):
    receiver = compiled("kpr2", noise | {"receiver.detector": detector})
    result = crn_adm.simulate(receiver, engine="native", symbols=6000, seed=1)
    assert sum(result.errors) > 50
    assert_as_predicted(result)


def test_feedback_predicts_how_errors_propagate():
    receiver = compiled("kpr5-feedback", {"receiver.receptors": 200})
    assert_as_predicted(crn_adm.simulate(receiver, engine="endpoint", symbols=200_000, seed=1))


@pytest.mark.slow
@pytest.mark.parametrize("level", [0.8, 1.2])
def test_a_tolerant_design_holds_at_the_ends_of_its_spread(level):
    tolerant = compiled("kpr5-feedback", {"receiver.level_tolerance": "20 %"})
    result = crn_adm.simulate(tolerant, engine="endpoint", symbols=100_000, level=level, seed=1)
    assert result.ber_interval[1] < 5e-3
    assert_as_predicted(result, slack=0.1)


def test_il4_decodes_in_time():
    assert_as_predicted(crn_adm.simulate(compiled("il4"), engine="native", symbols=2000, seed=1))


@pytest.mark.slow
@pytest.mark.long
def test_feedback_grows_gently_with_the_channels():
    assert len(compiled("kpr5-feedback", {"ligands.count": 8}).network.reactions) < 8**2 * 9


def test_compiling_is_deterministic():
    first, second = (crn_adm.compile("kpr2", overrides=UNEQUAL | FEEDBACK) for _ in range(2))
    assert first == second
    assert first.predicted_bep == second.predicted_bep


@pytest.mark.parametrize(
    ("overrides", "remedy"),
    [({"ligands.similarity": 1.5}, "ligands.similarity"), (NOISY, "receiver.receptors")],
)
def test_a_poor_design_says_what_to_change(overrides, remedy):
    assert remedy in compiled("kpr2", overrides).warnings[0]
    assert not compiled("kpr2").warnings


@pytest.mark.slow
def test_feedback_has_settled_by_its_decision_time():
    """Votes near a tie keep stirring the gates, which costs errors that no prediction sees."""
    receiver, runs = compiled("kpr5-feedback"), 256
    times = [receiver.decision_time_s / 2, 50 * receiver.decision_time_s]
    counts = run("native", network_for(receiver, np.array([1, 0, 1, 0, 1], bool)), times, runs)
    unsettled = sum(np.ptp(counts[f"bit{i}_on"], axis=1) > 4 for i in range(1, 6))
    assert_rate(unsettled.sum(), runs, 0.003, slack=1)


@pytest.mark.parametrize("channels", [2, 3])
def test_feedback_settles_in_time_with_few_receptors_too(channels):
    overrides = FEEDBACK | {"ligands.count": channels, "receiver.receptors": 30}
    assert_as_predicted(crn_adm.simulate(compiled("kpr5", overrides), engine="native", seed=1))


def test_feedback_decodes_on_gillespy2():
    result = crn_adm.simulate(compiled("kpr5-feedback"), bits="10101,01010,00100", seed=1)
    assert (result.engine, result.decided) == ("gillespy2", result.sent)
