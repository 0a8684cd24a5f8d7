import pytest
from hypothesis import given
from hypothesis import strategies as st

import crn_adm
from crn_adm.experiments.sweep.grid import grid_points, parse_values


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("2,3, 5", ["2", "3", "5"]),
        ("2..4", ["2", "3", "4"]),
        ("1..2:3", ["1", "1.5", "2"]),
        ("10 um..30 um:3", ["10 um", "20 um", "30 um"]),
        ("10..30:3 um", ["10 um", "20 um", "30 um"]),
        ("1e6..1e8:3:LOG /M/s", ["1000000 /M/s", "10000000 /M/s", "1e+08 /M/s"]),
        ("500 nm, 2 um", ["500 nm", "2 um"]),
        ("../a.csv,../b.csv", ["../a.csv", "../b.csv"]),
        ("moments,linear", ["moments", "linear"]),
    ],
)
def test_lists_and_ranges(text, values):
    assert parse_values("any.key", text) == values


@pytest.mark.parametrize(
    "text",
    [
        "",
        "1,000",
        "1,,2",
        "0.5..2",
        "0..9:3:log",
        "1 um..2 nm:3",
        "1:5",
        "1..99999",
        "10,20 s,1 min",
    ],
)
def test_what_could_be_misread_is_refused(text):
    with pytest.raises(crn_adm.InputError, match=r"--vary receiver\.receptors="):
        grid_points({"receiver.receptors": text})


def test_several_keys_make_a_grid_up_to_a_limit():
    points = grid_points({"A.b": [1, 2], "c.d": "x,y"})
    assert [tuple(point.values()) for point in points] == [(a, b) for a in "12" for b in "xy"]
    with pytest.raises(crn_adm.InputError, match="past the limit"):
        grid_points(dict.fromkeys(["a.a", "b.b", "c.c"], "1..5000"))


@given(st.text("0123456789.,: -elogum", max_size=14))
def test_any_text_gives_distinct_points_or_a_message(text):
    try:
        values = [point["a.b"] for point in grid_points({"a.b": text})]
    except crn_adm.InputError:
        return
    assert 0 < len(values) == len(set(values))


@pytest.mark.parametrize("values", ["50,50,51", "50..51:4", [50, 51, 50]])
def test_a_repeated_value_is_dropped_with_a_notice(values, caplog):
    assert len(grid_points({"receiver.receptors": values})) == 2
    assert "a repeated value is run only once (50" in caplog.text
