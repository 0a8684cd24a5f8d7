"""A prediction is shown where it holds, and is withheld with its reason where it does not."""

import pytest
from support import assert_as_predicted, compiled

import crn_adm
from crn_adm.design import readiness

LARGE = {"world.receiver.diameter": "40 um"}
PULSED = {"channel.distance": "20 um", "transmitter.bit1_molecules": 3e6}
PULSED |= {"transmitter.symbol_period": "30 s", "receiver.receptors": 40}
# Fitted to the counts of a signal twenty times weaker, but timed for the model's own.
DIM = {"world.channel.bit1_concentration": "2 nM"}


def on_native(overrides, symbols, **options):
    receiver = compiled("kpr2", overrides)
    return crn_adm.simulate(receiver, engine="native", symbols=symbols, seed=1, **options)


def test_a_cell_whose_latches_have_not_settled_gets_no_prediction():
    result = on_native(LARGE, 200)
    assert result.ber_interval[0] > 10 * compiled("kpr2").predicted_ber
    assert result.to_dict()["predicted_ber"] is None
    assert "latches" in result.to_dict()["why_no_prediction"]
    assert "No prediction is shown" in repr(result)


@pytest.mark.slow
@pytest.mark.parametrize(("detector", "symbols"), [("moments", 12_000), ("trellis", 4000)])
def test_the_largest_cell_that_keeps_its_prediction_errs_as_predicted(detector, symbols):
    def world(size):
        return {"receiver.detector": detector, "world.receiver.diameter": f"{size} um"}

    design = compiled("kpr2", {"receiver.detector": detector, "receiver.receptors": 60})
    runs = (
        crn_adm.simulate(design, engine="endpoint", symbols=1, overrides=world(x))
        for x in range(11, 21)
    )
    largest = 10 + sum(run.predicted_ber is not None for run in runs)
    assert 12 < largest < 20
    result = crn_adm.simulate(
        design, engine="native", symbols=symbols, seed=1, overrides=world(largest)
    )
    assert_as_predicted(result, slack=0)


def test_receptors_that_bind_too_late_withhold_it_only_where_they_matter():
    crn_adm.sample("kpr2", symbols=2000, seed=1, output="dim.csv", overrides=DIM)
    fitted = crn_adm.simulate(
        "kpr2", engine="endpoint", symbols=1, overrides=DIM | {"receiver.training": "dim.csv"}
    )
    assert "too late" in fitted.why_no_prediction
    assert_as_predicted(on_native({}, 1000, level=0.3), slack=0)


def test_the_commands_that_give_the_long_time_limit_say_that_it_is_not_reached(caplog):
    analysis = crn_adm.analyze("kpr2", overrides=LARGE).to_dict()
    assert analysis["receiver"] == {"bep": (None, None), "mean_bep": None}
    assert set(analysis["by_level"]["mean_bep"]["moments"]) == {None}
    assert "latches" in analysis["why_no_prediction"]
    rows = crn_adm.sweep("kpr2", {"world.receiver.diameter": "10,40 um"}, jobs=1).rows
    assert [row["receiver_mean_bep"] for row in rows] == [compiled("kpr2").predicted_ber, None]
    crn_adm.tolerance("kpr2", draws=20, overrides=LARGE)
    crn_adm.simulate("kpr2", engine="endpoint", symbols=1, overrides=LARGE)
    assert caplog.text.count("has not finished when it is read") == 3


@pytest.mark.slow
def test_a_stream_keeps_its_prediction_only_while_its_latches_keep_up():
    def streamed(size, symbols):
        overrides = PULSED | {"world.receiver.diameter": size}
        return crn_adm.stream("kpr2", symbols=symbols, engine="native", seed=1, overrides=overrides)

    assert_as_predicted(streamed("13.5 um", 3000), slack=0)
    assert "latches" in streamed("14 um", 1).why_no_prediction


def test_counts_that_refute_a_prediction_draw_a_warning(monkeypatch, caplog):
    on_native({}, 200)
    assert "does not hold" not in caplog.text
    monkeypatch.setattr(readiness, "NEEDED_SHARE", 0)
    assert crn_adm.simulate(
        "kpr2", engine="native", symbols=200, seed=1, overrides=LARGE
    ).predicted_ber
    assert "The prediction does not hold here" in caplog.text
