"""Laws, parameters and events, in a model file and in `Network.parse`."""

from pathlib import Path

import pytest

import crn_adm
from crn_adm import Network
from crn_adm.network import AVOGADRO

MODEL = """\
volume: 1 fL
parameters: {K: 50 nM, top: 120 /min, Loss: 0.1}
reactions:
  - {equation: 0 -> GFP, law: "top * inducer^2 / (K^2 + inducer^2)"}
  - GFP -> 0, 2 * Loss
  - 2 GFP <-> D, law = min(GFP, 5) * (GFP > 1), 3 /s
events:
  - {at: 10 min, set: {inducer: 100 nM}}
  - {when: "GFP > 1000", delay: 2 min, priority: 3, persistent: no, set: {GFP: "floor(GFP / 2)"}}
"""


def compiled(text=MODEL, **options):
    Path("m.yaml").write_text(text)
    return crn_adm.compile("m.yaml", **options)


def test_a_model_file_is_read_in_molecules_and_seconds():
    net = compiled()
    expected = {"K": 50e-24 * AVOGADRO, "top": 2, "Loss": 0.1, "k_r2": 0.2, "k_r3_reverse": 3}
    assert net.rates == pytest.approx(expected)
    assert str(net.reactions[2].law) == "min(GFP, 5) * (GFP > 1)"
    assert list(map(str, net.events)) == [
        "when time >= 600: inducer = 60",
        "when GFP > 1000, after 120 s, priority 3, not persistent: GFP = floor(GFP / 2)",
    ]


def test_parse_takes_the_same():
    text = "0 -> GFP, law = top * inducer^2 / (K^2 + inducer^2)\nGFP -> 0, 2 * Loss\n"
    halving = {"when": "GFP > 1000", "delay": 120, "priority": 3, "persistent": False}
    parsed = Network.parse(
        text + "2 GFP <-> D, law = min(GFP, 5) * (GFP > 1), 3 /s",
        name="m",
        volume="1 fL",
        parameters={"K": "50 nM", "top": 2, "Loss": 0.1},
        events=[
            {"at": "10 min", "set": {"inducer": 60}},
            halving | {"set": {"GFP": "floor(GFP / 2)"}},
        ],
    )
    assert parsed == compiled()


def test_set_and_with_rates_reach_a_parameter_and_what_follows_from_it():
    changed = compiled(overrides={"parameters.Loss": 0.4, "parameters.K": 80})
    assert changed == compiled().with_rates({"Loss": 0.4, "K": 80})
    assert changed.rates["k_r2"] == 0.8
    assert compiled().with_rates({"k_r2": 5}).with_rates({"Loss": 1}).rates["k_r2"] == 5


def test_a_constant_that_an_event_changes_becomes_a_law():
    events = [{"at": 1, "set": {"k": 0}}]
    net = Network.parse("2 A -> B, k", parameters={"k": 2}, events=events)
    assert str(net.reactions[0].law) == "k * A * (A - 1)"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("top * ind", "tpo * ind", r":4: reactions.1.law: tpo is no parameter.*'top'"),
        ("top * ind", "t * ind", r":4: reactions.1.law: .*Did you mean 'time'"),
        ("top * ind", "top ind", r":4: reactions.1.law: .*To multiply"),
        ("2 * Loss", "Loss * GFP", r":5: reactions.2: GFP is not a parameter.*law ="),
        ("2 * Loss", "-Loss", r":5: reactions.2: .*zero or more"),
        ("0 -> GFP, law", "0 -> GFP, rate: 1 /s, law", r":4: reactions.1.law: .*one of them"),
        ("law = min", "law: min", r":6: .*law = "),
        ("120 /min", "3 kg", r":2: parameters.top: 'kg' is not a unit of"),
        ("Loss: 0.1", "Loss: 0.1, GFP: 1", r":2: parameters.GFP: GFP is a species too"),
        ("volume: 1 fL\n", "", r":1: parameters.K: .*needs a volume"),
        ("at: 10 min", "at: 10 nM", r":8: events.1.at: .*Give a time"),
        ("at: 10 min", "at: 1 s, when: GFP > 1", r":8: events.1: give either"),
        ("{inducer: 100 nM}", "{inducer: 2.5}", r":8: events.1.set.inducer: .*not a whole"),
        (
            "{inducer: 100 nM}",
            "{inducer: 1, induser: 2}",
            r":8: events.1.set: .*induser.*'inducer'",
        ),
        ("{inducer: 100 nM}", "{inducer: +100}", r":8: events.1.set.inducer: .*inducer \+ 100"),
        ("2 * Loss", "K", r":5: reactions.2: .*wrong dimension"),
        ("Loss: 0.1", "Loss: 0.1, s: 2", r":6: reactions.3: s could be a unit or your parameter"),
        ('"GFP > 1000"', '"rem(time, 0.1) == 0"', r":9: events.2.when: .*rounding may skip"),
        ('"GFP > 1000"', "GFP", r":9: events.2.when: this is not a condition"),
        ("persistent", "persistant", r":9: events.2.persistant: unknown key.*'persistent'"),
    ],
)
def test_a_fault_is_located(old, new, message):
    with pytest.raises(crn_adm.InputError, match=f"m.yaml{message}"):
        compiled(MODEL.replace(old, new, 1))


def test_an_unused_parameter_is_named(caplog):
    compiled(MODEL.replace("Loss: 0.1", "Loss: 0.1, spare: 1"))
    assert "m.yaml:2: parameters.spare: this cannot affect" in caplog.text


def test_parse_takes_no_unknown_name_for_a_species():
    with pytest.raises(crn_adm.InputError, match=r"line 2: Kk is neither.*initial="):
        Network.parse("\n0 -> A, law = Kk", parameters={"K": 1})


def test_joined_networks_keep_their_parameters_apart_from_reactions():
    growth = Network.parse("A -> 2 A, r1", parameters={"r1": 3})
    joined = Network.parse("A -> 0, 1 /s") + growth
    assert sorted(r.rate.value for r in joined.with_rates({"r1": 7}).reactions) == [1, 7]
    with pytest.raises(crn_adm.InputError, match="parameter r1 two values"):
        growth + growth.with_rates({"r1": 4})


def test_an_event_of_one_network_reaches_a_rate_of_the_other():
    decay = Network.parse("A -> 0, k", parameters={"k": 0})
    switch = Network.parse("", parameters={"k": 0}, events=[{"at": 1, "set": {"k": 1}}])
    assert str((decay + switch).reactions[0].law) == "k * A"
    with pytest.raises(crn_adm.InputError, match=r"nothing else uses K. Did you mean 'k'"):
        Network.parse("A -> 0, k", parameters={"k": 0}, events=[{"at": 1, "set": {"K": 1}}])


def test_a_unit_that_is_left_off_is_pointed_out(caplog):
    assert compiled(overrides={"parameters.top": 60}).rates["top"] == 60
    assert "60 has no unit, so it is in molecules and seconds. It replaces 120 /min" in caplog.text
    with pytest.raises(crn_adm.InputError, match="plain number"):
        compiled().with_rates({"top": "60 /min"})


def test_an_event_may_add_a_species_that_nothing_uses_yet(caplog):
    assert "marker" in compiled(MODEL.replace("{inducer:", "{marker: 1, inducer:")).index
    assert "m.yaml:8: events.1.set: marker is taken for a new species" in caplog.text
