"""Laws of the time, and events, against exact laws."""

import numpy as np
import pytest
from scipy import integrate, stats
from support import ALPHA, assert_follows, run

import crn_adm
from crn_adm import Network
from crn_adm.network.formulas import TIME, evaluate, parse


@pytest.mark.parametrize(
    ("law", "edges"),
    [
        ("2 * (1 + sin(3 * time))", []),
        ("0.01 * time^3", []),
        ("30 * (exp(-time) - exp(-1.2 * time))", []),
        ("3 / (1 + (2 / time)^4)", []),
        ("piecewise(2e7, 6 < time < 6.000001, 0)", [6, 6.000001]),  # while nothing else fires
        ("4000 * exp(-((time - 7) / 0.002)^2)", [6.98, 7.02]),
        ("8 * (rem(time, 2) < 0.5)", np.arange(0.5, 10, 0.5)),
    ],
)
def test_births_at_a_rate_that_follows_the_time_are_poisson(law, edges):
    def births(end):
        rate = parse(law)
        points = [x for x in edges if x < end] or None
        return integrate.quad(lambda t: evaluate(rate, {TIME.id: t}), 0, end, points=points)[0]

    made = run("native", Network.parse(f"0 -> A, law = {law}"), [8, 10], 8000)["A"]
    for counts, end in zip(made.T, [8, 10], strict=True):
        assert_follows(counts, stats.poisson(births(end)))


def test_a_rate_is_not_frozen_between_events():
    """The one molecule's hazard starts at 0, where a frozen rate would stay."""
    times = np.linspace(0.2, 2, 10)
    left = run(
        "native", Network.parse("A -> 0, law = 2 * time * A", initial={"A": 1}), times, 20_000
    )
    deaths = -np.diff([20_000, *left["A"].sum(0), 0])
    expected = -np.diff([1, *np.exp(-(times**2)), 0]) * 20_000
    assert stats.chisquare(deaths, expected).pvalue > ALPHA


def test_a_law_of_the_time_and_a_large_count():
    net = Network.parse("A -> 0, law = A * (1 + cos(time))", initial={"A": 5000})
    assert_follows(run("native", net, [2], 2000)["A"], stats.binom(5000, np.exp(-2 - np.sin(2))))


def test_a_law_that_turns_negative_with_the_time_stops_the_run():
    with pytest.raises(crn_adm.InputError, match=r"At 3.1\d* s, the law of r1 .* is negative"):
        run("native", Network.parse("0 -> A, law = 1e-3 * sin(time)"), [100], 1)


def test_an_event_at_a_time_is_seen_by_the_reading_at_that_time():
    events = [{"at": 2, "set": {"A": 50, "k": 3}}]
    net = Network.parse("A -> 0, k", parameters={"k": 1}, events=events)
    left = run("native", net, [1.999, 2, 2.5], 3000)["A"]
    assert (left[:, :2] == [0, 50]).all()
    assert_follows(left[:, 2], stats.binom(50, np.exp(-1.5)))


def test_a_condition_is_met_at_the_very_firing_and_its_delay_runs_from_there():
    events = [{"when": "A >= 400", "delay": 0.05, "set": {"on": 0, "seen": "A"}}]
    net = Network.parse("on -> on + A, 200 /s", initial={"on": 1, "seen": 0}, events=events)
    end = run("native", net, [9], 3000)
    assert (end["seen"] == 400).all()
    assert_follows(end["A"] - 400, stats.poisson(10))


def test_an_event_that_is_not_persistent_needs_its_trigger_to_last():
    waiting = {"when": "A == 1", "delay": 0.7}
    events = [waiting | {"set": {"kept": 1}}, waiting | {"set": {"lasted": 1}, "persistent": False}]
    net = Network.parse("A -> 0, 1 /s", initial={"A": 1, "kept": 0, "lasted": 0}, events=events)
    end = run("native", net, [1], 5000)
    assert end["kept"].all()
    assert stats.binomtest(end["lasted"].sum(), 5000, np.exp(-0.7)).pvalue > ALPHA


def test_priorities_order_events_and_equal_ones_are_drawn_by_lot():
    def at_once(priority, **changes):
        return {"at": 1, "priority": priority, "values_at_trigger": False, "set": changes}

    events = [at_once(1, A="2 * A"), at_once(2, A="A + 3"), at_once(0, B=1), at_once(0, B=0)]
    end = run("native", Network.parse("0 -> C, 1 /s", initial={"B": 0}, events=events), [2], 2000)
    assert (end["A"] == 6).all()
    assert stats.binomtest(end["B"].sum(), 2000).pvalue > ALPHA


def test_a_brief_or_repeating_condition_on_the_time_is_never_missed():
    conditions = {"A": "500 < time < 500.0000001", "B": "sin(time) > 0.999999", "C": "time == 7"}
    events = [{"when": x, "set": {id: f"{id} + 1"}} for id, x in conditions.items()]
    end = run("native", Network.parse("0 -> D, 1e-9 /s", events=events), [1000], 1)
    assert [end[id].item() for id in conditions] == [1, 159, 1]


def test_a_path_does_not_depend_on_when_it_is_read():
    events = [{"when": "A > 30", "set": {"A": "floor(A / 2)"}}]
    net = Network.parse("0 -> A, law = 9 + sin(time)\nA -> 0, 0.1 /s", events=events)
    coarse, fine = (run("native", net, x, 20)["A"] for x in ([10, 50], np.arange(1, 51)))
    assert (coarse == fine[:, [9, 49]]).all()


@pytest.mark.parametrize(
    ("events", "message"),
    [
        ([{"at": 1, "set": {"A": "A / 2"}}], "with A = 3, the event event1 would set A to 1.5"),
        ([{"at": 1, "set": {"A": "A - 4"}}], "would set A to -1"),
        ([{"when": "time > k", "set": {"k": "time"}}], "is set off again without end"),
        ([{"at": 1, "delay": "A - 5", "set": {"A": 1}}], "has a delay of -2"),
        (
            [{"when": "A > 2", "set": {"A": 0}}, {"when": "A < 2", "set": {"A": 3}}],
            "is set off again without end",
        ),
    ],
)
def test_an_event_that_cannot_be_carried_out_stops_the_run(events, message):
    net = Network.parse("A -> A + B, 1 /s", initial={"A": 3}, parameters={"k": 1}, events=events)
    with pytest.raises(crn_adm.InputError, match=message):
        run("native", net, [2], 1)
