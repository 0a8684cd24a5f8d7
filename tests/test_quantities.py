import pytest
from hypothesis import given
from hypothesis import strategies as st

from crn_adm.quantities import quantity, split_number, whole_number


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
