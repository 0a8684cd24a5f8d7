import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crn_adm import InputError, Network
from crn_adm.network import AVOGADRO
from crn_adm.network.reactions import side_text

SIDES = st.dictionaries(
    st.sampled_from(["A", "e1", "E", "_x", "GFP"]), st.integers(1, 3), max_size=3
)


@given(SIDES, SIDES, st.floats(0, 1e12), st.sampled_from(["->", "→", "=>", "-->"]), st.booleans())
def test_what_is_printed_is_read_back(left, right, rate, arrow, tight):
    text = f"{side_text(left.items()) or 0} {arrow} {side_text(right.items()) or '∅'}"
    (r,) = Network.parse(f"{text.replace(' ', '') if tight else text}, {rate!r} /s").reactions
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
        ("A -> B, -1 /s", {}, "negative"),
        ("GFP -> 0, 1 /s", {"initial": {"GPF": 3}}, "Did you mean 'GFP'"),
        ("A -> 0, 1 /s", {"initial": {"A": 2.5}}, "not a whole number"),
        ("A -> 0, 1 /s", {"initial": {"A": "1 pM"}, "volume": "1 fL"}, "is 0.000602 molecules"),
    ],
)
def test_a_fault_is_named(text, options, message):
    with pytest.raises(InputError, match=message):
        Network.parse(text, **options)
