import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crn_adm import InputError, Network
from crn_adm.network import AVOGADRO
from crn_adm.network.reactions import side_text
from crn_adm.quantities import quantity

SIDES = st.dictionaries(
    st.sampled_from(["A", "e1", "E", "_x", "GFP"]), st.integers(1, 3), max_size=3
)


@given(SIDES, SIDES, st.floats(0, 1e12), st.sampled_from(["->", "→", "=>", "-->"]), st.booleans())
def test_what_is_printed_is_read_back(left, right, rate, arrow, tight):
    text = f"{side_text(left.items()) or 0} {arrow} {side_text(right.items()) or '∅'}"
    line = f"{text.replace(' ', '') if tight else text}, {rate!r} /s"
    (r,) = Network.parse(line, initial=dict.fromkeys(left | right, 1)).reactions
    assert (dict(r.reactants), dict(r.products)) == (left, right)
    assert r.rate.value == pytest.approx(rate, rel=1e-13)


@given(st.text("AB012 +-<>,;#/sMe.\n", max_size=30))
def test_any_text_gives_a_network_or_one_message(text):
    try:
        network = Network.parse(text, volume=1e-15)
    except InputError:
        return
    assert len(network.reactions) >= sum(">" in x.split("#")[0] for x in text.splitlines())


def test_molar_units_become_molecules_at_every_order():
    text = """
        0 -> A, 2 nM/s       # a comment
        A -> 0, 60 /min
        2 A + B <-> C, 1e12 /M^2/s, 0.5 /s
        A + B -> 0,1e6 /M/s
    """
    level = pint.UnitRegistry().Quantity(0.14, "uM")
    network = Network.parse(
        text, initial={"A": level, "B": "1,000", "C": np.int64(3)}, volume="2 fL"
    )
    per_molar = AVOGADRO * 2e-15
    expected = [2e-9 * per_molar, 1, 1e12 / per_molar**2, 0.5, 1e6 / per_molar]
    assert list(network.rates.values()) == pytest.approx(expected, rel=1e-12)
    assert [s.initial for s in network.species] == [round(0.14e-6 * per_molar), 1000, 3]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("A -> B, 1 /s\nA = B, 1 /s", {}, "line 2: .* needs one arrow"),
        ("A -> B, 1", {}, "has no unit"),
        ("A -> B, 0,5 /s", {}, "decimal comma"),
        ("A -> B, 1e6 /M/s", {}, "give the rate in /s"),
        ("A + B -> 0, 1e6 /M/s", {}, "needs a volume"),
        ("A <-> B, 1 /s", {}, "takes 2 rate"),
        ("0.5 A -> B, 1 /s", {}, "not a species"),
        ("IL-4 -> B, 1 /s", {}, "not a species"),
        ("Trp -> 5HTP, 1 /s", {}, "line 1: 5HTP may be 5 of HTP, or one species"),
        ("small + large -> 70S, 1 /s", {}, "70S may be 70 of S, or one species"),
        ("A -> B, 1e6 1/Ms", {}, "wrong dimension.* give the rate in /s"),
        ("A -> B, 1 nmol/s", {}, "wrong dimension"),
        ("1 /s, A <-> B, 2 /s", {}, "both sides of the equation"),
        ("r2: A -> B, 1 /s\nB -> A, 1 /s", {}, "two reactions are called r2"),
        ("A -> B, -1 /s", {}, "negative"),
        ("GFP -> 0, 1 /s", {"initial": {"GPF": 3}}, "Did you mean 'GFP'"),
        ("A -> 0, 1 /s", {"initial": {"A": 2.5}}, "not a whole number"),
        ("A -> 0, 1 /s", {"initial": {"A": "1 pM"}, "volume": "1 fL"}, "is 0.000602 molecules"),
    ],
)
def test_a_fault_is_named(text, options, message):
    with pytest.raises(InputError, match=message):
        Network.parse(text, **options)


@given(
    st.floats(1e-3, 1e9),
    st.sampled_from(
        ["1/{}s", "/{}s", "/({} s)", "{}-1 s-1", "/{}/s", "1/{}·s", "/{}min", "{}s^-1"]
    ),
    st.sampled_from(["M", "mM", "µM", "nM"]),
)
def test_a_rate_means_what_an_on_rate_does(value, form, molar):
    rate = f"{value!r} {form.format(molar)}"
    network = Network.parse(f"A + B -> C, {rate}", volume="1 fL")
    expected = value / quantity(f"1 {molar}", "M") / (60 if "min" in form else 1)
    assert network.molar_rate(network.reactions[0]) == pytest.approx(expected, rel=1e-12)
    assert quantity(rate, "1/M/s") == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("rate", "per_second"),
    [("2 nMs-1", 2e-24 * AVOGADRO), ("2 molecules/s", 2), ("1 amol/s", 1e-18 * AVOGADRO)],
)
def test_a_source_may_be_molar_or_an_amount(rate, per_second):
    network = Network.parse(f"0 -> A, {rate}", volume="1 fL")
    assert network.rates["k_r1"] == pytest.approx(per_second)


@pytest.mark.parametrize(
    "text",
    [
        "A + B ⇋ C, 2 /s, 3 /s",
        "A + B <=> C; 2 /s; 3 /s",
        "r1: A + B ⇆ C, 2 /s, 3 /s",
        "(7) A + B <-> C, 2 /s, 3 /s",
        "2 /s, 3 /s, A + B <-> C",
        "r1: (2 /s, 3 /s), A + B <--> C",
    ],
)
def test_other_ways_to_write_a_reaction(text):
    assert Network.parse(text) == Network.parse("A + B <-> C, 2 /s, 3 /s")


def test_a_label_names_the_reaction_and_an_arrow_may_point_back():
    (r,) = Network.parse("decay: B <- A, 2 /s").reactions
    assert (r.id, str(r), r.rate) == ("decay", "A -> B", ("k_decay", 2))


def test_a_digit_against_a_name_is_a_count_if_the_name_is_known(caplog):
    network = Network.parse("G -> G + 20mRNA, 1 /s\nmRNA -> 3B, 1 /s")
    assert [r.change for r in network.reactions] == [{"mRNA": 20}, {"mRNA": -1, "B": 3}]
    assert not caplog.text
    assert Network.parse("G -> 2DG, 1 /s").reactions[0].products == (("DG", 2),)
    assert "line 1: 2DG is read as 2 of DG" in caplog.text


def test_part_of_a_molecule_is_never_lost_without_a_word(caplog):
    network = Network.parse("A -> B, 1 /s", initial={"A": "2.250 nM"}, volume="1 fL")
    assert network["A"].initial == 1
    assert "is 1.35 molecules, which is rounded to 1" in caplog.text
    assert network.with_initial({"A": 0.29 * 100})["A"].initial == 29
    for count in (0.5, 2.5, -1, float("nan")):
        with pytest.raises(InputError, match="A cannot start at"):
            network.with_initial({"A": count})
