import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crn_adm.experiments.sweep.grid import grid_points
from crn_adm.quantities import quantity, split_number, whole_number
from crn_adm.spec import load_model


@given(st.floats(1e-12, 1e12), st.sampled_from(["{!r} um", "{!r}µm", "{:.17e} micrometer"]))
def test_a_number_reads_back(value, form):
    assert quantity(form.format(value), "um") == pytest.approx(value, rel=1e-12)


@given(st.integers(0, 10**12), st.sampled_from(", _'"))
def test_a_count_may_be_grouped(count, separator):
    assert whole_number(f"{count:,}".replace(",", separator)) == count


@given(st.integers(0, 999), st.text("0123456789", min_size=1, max_size=5))
def test_a_decimal_comma_is_never_another_number(whole, decimals):
    with pytest.raises(ValueError, match="decimal comma"):
        split_number(f"{whole},{decimals} /s")


@pytest.mark.parametrize("text", ["1e8 /M/s", "0.1 /nM/s", "1e8 M^-1 s^-1", "1e8 L/(mol*s)"])
def test_units_of_an_on_rate(text):
    assert quantity(text, "1/M/s") == 1e8


def test_molecules_per_volume_are_a_concentration():
    assert quantity("9.20196 /um^3", "nM") == pytest.approx(15.2802, rel=1e-5)


def test_a_computed_count_is_rounded():
    assert whole_number("28.999999999999996") == 29


@pytest.mark.parametrize(
    "text",
    ["1e8 1/Ms", "1e8 /(Ms)", "100 1/µMs", "6 /nMmin", "1e8 1/M·s", "1e8 L/mol s", "1e8 (M s)-1"],
)
def test_a_loose_unit_has_the_one_reading_that_fits(text):
    assert quantity(text, "1/M/s") == 1e8


def test_a_unit_that_does_not_fit_is_not_bent_until_it_does():
    for text in ("2 1/Ms", "2 nmol/s"):  # neither a megasecond, nor a mole as a plain number
        with pytest.raises(ValueError, match="wrong dimension"):
            quantity(text, "1/s")
    with pytest.raises(ValueError, match="'1/ms' has the wrong dimension"):
        quantity("1e8 1/ms", "1/M/s")


@pytest.mark.parametrize("display", [".1f~P", ".0e~L", "~H"])
def test_no_display_format_rounds_a_pint_quantity(display):
    u = pint.UnitRegistry()
    u.formatter.default_format = display
    given = {
        "channel.bit1_concentration": np.float64(0.14) * u.uM,
        "receiver.level_tolerance": 12.25 * u.percent,
        "receiver.receptors": np.array(50),
        "ligands": ({"k_on": 1.25 / u.nM / u.s, "k_off": 0.76 / u.s},),
    }
    typed = ["140 nM", "0.1225", "50", "[{k_on: 1.25e9 /M/s, k_off: 0.76 /s}]"]
    assert load_model("kpr2", given) == load_model("kpr2", dict(zip(given, typed, strict=True)))
    points = grid_points({"channel.diffusion": np.array([0.125, 0.14]) * u.um**2 / u.s})
    assert [quantity(x["channel.diffusion"], "um^2/s") for x in points] == [0.125, 0.14]
