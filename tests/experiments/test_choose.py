"""From a table to a model: the choice itself, its predictions, and what it says when it fails."""

import pickle
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ndtri
from support import ROOT

import crn_adm
from crn_adm.design.choosing.estimates import HeldEstimate
from crn_adm.design.choosing.mixture import Mixture
from crn_adm.design.choosing.search import Search, spacing, widest_apart
from crn_adm.design.comparators import latch_levels, readings
from crn_adm.errors import InputError
from crn_adm.experiments.choose import run, uncertainty
from crn_adm.experiments.choose.contest import Contest
from crn_adm.experiments.choose.setting import Setting
from crn_adm.experiments.choose.trial import try_mixture
from crn_adm.spec import load_model
from crn_adm.spec.document import as_yaml, parse
from crn_adm.spec.variants import Variant, read_variants

HEADER = "variant,kon (1/Ms),koff (1/s)\n"
FIVE = HEADER + "a,1e8,200\nb,2e7,60\nc,1e8,25\nd,3e8,6\ne,1e8,2\nf,n.d.,n.d.\n"
FEW = {"receiver.receptors": 200}
Z = -ndtri(0.5e-5)


@pytest.fixture(autouse=True)
def _fewer_designs(monkeypatch):
    monkeypatch.setattr(run, "DESIGNS_FOR_ONE_SYMBOL", (3, 1))


def table(text=FIVE):
    Path("rates.csv").write_text(text, "utf-8")
    return "rates.csv"


def setting(count, overrides=FEW, source="kpr5"):
    return Setting(source, overrides, "test", has_target=False).for_ligands(count)


def evenly(ligands):
    return Mixture.binding_at(ligands, np.zeros(len(ligands)))


@pytest.mark.slow
def test_the_command_writes_a_model_that_compiles_to_what_it_showed(cli):
    options = ["--channels", 2, "--set", "receiver.receptors=200", "--within", "0.3 min"]
    shown = cli("choose", table(), *options, "-o", "mine.yaml", "--plot", "all.svg", "--json").json
    assert (shown["rows"], shown["files"]) == (5, ["mine.yaml", "all.svg"])
    assert shown["left_out"] == [
        {"name": "f", "line": 7, "reason": "kon is 'n.d.'; koff is 'n.d.'"}
    ]
    errors = [x["predicted_ber"] for x in shown["sets"]]
    assert len(errors) > 1
    assert errors == sorted(errors)
    assert len(shown["one_more"]["ligands"]) == 3
    assert shown["one_more"]["predicted_ber"] > errors[0]

    best, compiled = shown["sets"][0], cli("compile", "mine.yaml", "--json")
    assert not compiled.notices
    assert compiled.json["predicted_ber"] == best["nominal_ber"] < best["predicted_ber"]
    assert compiled.json["decision_time_s"] == best["decision_time_s"] <= 18
    assert compiled.json["channel"]["bit1_molecules"] == best["bit1_molecules"]
    assert sum(best["bit1_molecules"]) == pytest.approx(2e6)


@pytest.mark.slow
def test_no_set_of_a_small_table_is_a_tenth_better():
    best = crn_adm.choose(table(), channels=3, overrides=FEW).sets[0]
    model, every = setting(3), combinations(read_variants("rates.csv").variants, 3)
    trials = [try_mixture(model, evenly(x)) for x in every]
    leader = min(trials, key=lambda x: x.outcome.predicted_ber)
    nudged = (Mixture.binding_at(leader.variants, x) for x in 0.3 * np.r_[np.eye(3), -np.eye(3)])
    least = min(x.outcome.predicted_ber for x in [leader, *(try_mixture(model, y) for y in nudged)])
    assert best.predicted_ber < 1.1 * least


@pytest.mark.slow
def test_real_designs_improve_the_amounts_for_another_detector():
    rows = "a,1e8,100 ± 30\nb,1e8,20 ± 4\nc,1e8 ± 0.1e8,1 ± 0.1\n"
    model = setting(3, FEW | {"receiver.detector": "linear"})
    contest = Contest(model, read_variants(table(HEADER + rows)), (), None, None)
    (estimated,) = contest.best(1)
    contest.tunes_amounts = True
    (tuned,) = contest.best(1)
    assert tuned.outcome.predicted_ber < estimated.outcome.predicted_ber


def test_swapping_finds_as_good_a_set_as_trying_them_all():
    rng = np.random.default_rng(5)
    rates, errors = 10 ** rng.uniform([7, -1], [8, 2], (16, 2)), rng.uniform(0.05, 0.4, (16, 2))
    variants = [Variant(f"v{i}", *rates[i], *errors[i]) for i in range(16)]
    estimate = HeldEstimate(setting(3), None)
    estimate.effort, estimate.caution = 6, 2  # so that this table counts as large
    (found,) = (search := Search(estimate, variants, 3, ())).shortlist(1)
    assert len(search.tried) < 560 / 4
    least = min(estimate.log_error(evenly(x)) for x in combinations(variants, 3) if spacing(x) > 2)
    assert estimate.log_error(found) < least + np.log(1.1)


@pytest.mark.slow
def test_the_error_over_true_rates_is_that_of_plain_draws_from_the_counts():
    ligands = [Variant("a", 1e8, 40, 0.3, 0.1), Variant("b", 3e7, 4, 0.1, 0.4)]
    trial = try_mixture(setting(2), evenly(ligands))
    design, rng, draws = crn_adm.compile(trial.model).design, np.random.default_rng(1), 200_000
    sensor, bits = design.sensor, rng.random((draws, 2)) < 0.5
    binding = sensor.rates_for(bits) * rng.lognormal(0, [0.3, 0.1], bits.shape)
    off_rates = sensor.off_rates * rng.lognormal(0, [0.1, 0.4], bits.shape)
    steps = np.array(sensor.step_rates)
    is_long = np.prod(steps / (steps + off_rates[..., None]), axis=-1)
    long = rng.binomial(200, np.average(is_long, axis=1, weights=binding))
    ticks = rng.poisson(sensor.clock_rate * rng.gamma(200, 1 / binding.sum(1)))
    levels = latch_levels(design.comparators, np.c_[200 - long, long, ticks], rng)
    wrong = (readings(design.comparators, levels) != bits).mean(1)
    found = trial.outcome
    allowed = Z * np.hypot(wrong.std() / draws**0.5, found.predicted_standard_error)
    assert abs(wrong.mean() - found.predicted_ber) < allowed < found.predicted_ber / 3
    assert found.nominal_ber < found.predicted_ber / 100


def test_a_set_that_is_in_time_only_in_unequal_amounts_is_found():
    rows = HEADER + "fast,1e8,25\nslow,1e7,1\nmid,3e7,5\n"
    best = crn_adm.choose(table(rows), channels=2, within=34).sets[0]
    assert (best.ligands, best.decision_time_s) == (("fast", "mid"), 34)


def test_a_set_that_is_as_good_and_far_quicker_wins():
    rows = HEADER + "a,1e7,1e-6\nb,1e7,1e6\nc,1e7,1\n"
    assert crn_adm.choose(table(rows), channels=2).sets[0].ligands == ("b", "c")


@pytest.mark.slow
def test_a_time_limit_that_ruins_the_cell_says_what_more_time_would_buy():
    found = crn_adm.choose(table(), channels=2, within=12, overrides=FEW)
    assert "--within leaves too little time for a good cell. With " in found.warnings[-1]


@pytest.mark.slow
@pytest.mark.parametrize("keys", [FEW, FEW | {"transmitter.symbol_period": "20 s"}])
def test_all_draws_at_once_err_as_a_cell_for_each_does(keys):
    ligands = [Variant("a", 1e8, 40, 0, 0), Variant("b", 3e7, 4, 0, 0)]
    receiver = crn_adm.compile(try_mixture(setting(2, keys), evenly(ligands)).model)
    logs = np.array([[0.4, -0.3, -0.2, 0.3]])
    one = uncertainty._one_by_one(receiver, np.random.default_rng(0))(logs)
    assert one > 3 * receiver.predicted_ber
    assert uncertainty._at_once(receiver)(logs.repeat(256, 0)) == pytest.approx(one, rel=0.05)


@pytest.mark.slow
def test_a_poorly_measured_variant_loses_to_one_that_is_worse_on_paper():
    rows = "fast,1e8 ± 5%,100 ± 5%\nsure,1e8 ± 5%,8 ± 5%\nunsure,1e8 ± {0}%,2 ± {0}%\n"
    for percent, winner in [(5, "unsure"), (70, "sure")]:
        found = crn_adm.choose(table(HEADER + rows.format(percent)), channels=2, overrides=FEW)
        assert found.sets[0].ligands == ("fast", winner)


@pytest.mark.slow
def test_a_dataframe_with_a_kept_variant_of_any_name():
    name = "IL-4 $α$: 'x', #2"
    frame = pd.DataFrame({"kon": [1e8, 2e7, 1e8], "koff (1/s)": [200, 60, 2]}, ["NO", name, "1e3"])
    options = {"units": {"kon": "1/M/s"}, "keep": name.upper(), "output": "my model.yaml"}
    found = crn_adm.choose(frame, channels=2, source="il4", overrides=FEW, **options)
    assert all(name in x.ligands for x in found.sets)
    assert found.sets[0].ligands == (name, "1e3")
    assert found.sets[0].shares[0] > 0.7  # since it binds five times as slowly
    assert sum(found.sets[0].bit1_concentration_nM) == pytest.approx(30)
    assert load_model("my model.yaml") == found.model
    assert pickle.loads(pickle.dumps(found)) == found
    assert any(r"\$α\$" in x.get_text() for x in crn_adm.plot(found).axes[0].texts)


@pytest.mark.slow
def test_it_beats_il4_in_the_same_time_and_with_as_much_ligand():
    bundled = crn_adm.compile("il4")
    found = crn_adm.choose(ROOT / "docs/il4-variants.csv", source="il4", within=4000)
    chosen = crn_adm.compile(found.model)
    assert chosen.decision_time_s <= bundled.decision_time_s
    assert sum(found.sets[0].bit1_concentration_nM) == pytest.approx(5 * 15)
    ours, theirs = (
        crn_adm.simulate(x, engine="endpoint", symbols=5000, seed=1) for x in (chosen, bundled)
    )
    assert 3 * ours.ber_interval[1] < theirs.ber_interval[0]


@pytest.mark.long
@pytest.mark.parametrize("source", ["kpr5", "kpr3-continuous"])
def test_a_stream_gets_a_period_that_meets_the_target_and_a_quick_ligand(source):
    rows = HEADER + "a,1e8,600\nb,1e8,20\nslow,1e8,0.01\n"
    found = crn_adm.choose(table(rows), channels=2, source=source, target_ber=0.02)
    best, receiver = found.sets[0], crn_adm.compile(found.model)
    assert best.ligands == ("a", "b")
    assert 0.01 < best.predicted_ber <= 0.02
    assert receiver.to_dict()["bits_per_s"] == best.bits_per_s
    sent = crn_adm.stream(receiver, symbols=300, engine="native", seed=1)
    assert sent.ber_interval[0] < 0.02


CLOSE = HEADER + "a,1e8,1\nb,1e8,1.2\nc,1e8,1.5\n"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (FIVE, {"channels": 6}, r"too few usable rows, with 5 variants .*fewer.* f on line 7"),
        (CLOSE, {"channels": 3}, r"far enough apart.*1.2-fold.*koff above 7.5 /s or below 0.2 /s"),
        (HEADER + "a,1e8,1\nb,2e8,1\n", {}, "far enough apart.*enough for 1 ligand"),
        (CLOSE + "d,1e8,90\n", {"keep": ["a", "b"]}, "leave out one --keep"),
        (FIVE, {"within": "1 s"}, "no set was found that decides within 1 s. The quickest"),
        (HEADER + "a,1e5,9\nb,1e5,1\n", {"within": 600}, "send more: --set transmitter.bit1_mol"),
        (FIVE, {"within": "10"}, "--within: '10' has no unit"),
        (FIVE, {"within": 0}, "not a time above zero"),
        (FIVE, {"keep": "f"}, "rates.csv:7: --keep f: this row is left out"),
        (FIVE, {"keep": "aa"}, "Did you mean 'a'"),
        (FIVE, {"keep": ["a", "b", "c"]}, "3 variants, for 2 places"),
        (FIVE, {"channels": 13}, "--channels is 13"),
        (FIVE, {"channels": 3, "overrides": {"transmitter.levels": 4}}, "a multiple of 2"),
        (FIVE, {"overrides": {"ligands.count": 3}}, "the table gives the ligands"),
        (FIVE, {"overrides": {"receiver.receptor_types": "specific"}}, "for one receptor"),
        (FIVE, {"source": "il4", "target_ber": 0.01}, "a stream needs pulses"),
        (FIVE, {"output": "rates.csv"}, "this command's input"),
    ],
    ids=lambda x: str(x)[-25:],
)
def test_what_cannot_be_chosen_is_explained(text, options, message):
    with pytest.raises(InputError, match=message):
        crn_adm.choose(table(text), **{"channels": 2, "output": "mine.yaml"} | options)
    assert [x.name for x in Path().iterdir()] == ["rates.csv"]


@pytest.mark.slow
def test_the_keys_of_the_old_ligands_are_dropped_with_a_warning_and_the_rest_stay(caplog):
    Path("base.yaml").write_text(
        "ligands: [{k_on: 1e8 /M/s, k_off: 9 /s, distance: 9 um}]\n"
        "transmitter: {bit1_molecules: 1e6, ratio: 4, power: optimised}\n"
        "channel: {distance: 20 um}\nreceiver: {receptors: 150}\n"
        "reactions: ['bit1_on -> bit1_on + GFP, 1 /s']\n"
        "world: {ligands: {1: {k_off: 5 /s}}, receiver: {receptors: 120}}\n"
    )
    steps = []
    found = crn_adm.choose(
        table(), source="base.yaml", output="mine.yaml", progress=lambda *x: steps.append(x)
    )
    assert "ligands.distance, world.ligands belonged to its own ligands" in caplog.text
    model = load_model("mine.yaml")
    assert model == found.model
    assert (model.channels, model.ratio, model.real.receptors) == (1, 4, 120)
    assert "GFP" in model.own.index
    assert steps == sorted(steps)
    assert steps[0][0] < steps[-1][0] == steps[-1][1]


@settings(max_examples=40)
@given(st.lists(st.floats(-3, 3), min_size=3, max_size=7), st.integers(2, 3), st.booleans())
def test_the_widest_set_is_as_wide_as_any(logs, count, keeps):
    variants = [Variant(f"v{i}", 1e8, 10**x, 0, 0) for i, x in enumerate(logs)]
    kept = variants[:keeps]
    every = (x for x in combinations(variants, count) if set(kept) <= set(x))
    found = widest_apart(variants, count, kept)
    assert len(set(found) | set(kept)) == count
    assert spacing(found) == pytest.approx(max(map(spacing, every)), rel=1e-3)


NAMES = st.text(st.characters(categories=["L", "N", "P", "S"]) | st.just(" "), min_size=1)


@settings(max_examples=60)
@given(NAMES.map(str.strip).filter(bool), st.booleans())
def test_any_name_is_written_as_text(name, on_one_line):
    data = {"name": name, "ligands": [{"name": name, "k_on": "1e8"}]}
    assert parse(as_yaml(data, on_one_line=on_one_line), "written").data == data


def test_the_parts_list_gives_each_ligands_two_levels():
    ligands = [Variant("a", 1e8, 40, 0, 0), Variant("b", 1e8, 4, 0, 0)]
    model = try_mixture(setting(2, source="il4"), Mixture(tuple(ligands), (0.6, 0.4))).model
    rows = pd.read_csv(crn_adm.export(model, "parts.csv", bits="10"), index_col="id")
    levels = rows.loc[["L1", "L2"], ["nM_for_0", "nM_for_1"]].to_numpy()
    assert levels == pytest.approx(np.array([[3.6, 18], [2.4, 12]]), rel=1e-3)
