import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import crn_adm
from crn_adm.channel.summary import molecules_per_bit
from crn_adm.spec import alphabet, load_model

levels = st.sampled_from(alphabet.LEVELS)
FOUR = {"ligands.count": 2, "transmitter.levels": 4}


@given(levels, st.data())
def test_levels_survive_their_bits_and_neighbours_differ_in_one(count, data):
    sent = np.array(data.draw(st.lists(st.integers(0, count - 2), min_size=1, max_size=4)))
    bits = alphabet.to_bits(sent, count)
    assert alphabet.to_levels(bits, count).tolist() == sent.tolist()
    changed = (alphabet.to_bits(sent + 1, count) != bits).reshape(len(sent), -1)
    assert changed.sum(1).tolist() == [1] * len(sent)
    assert changed.argmax(1).tolist() == alphabet.flipped_bits(count)[sent].tolist()


@given(levels, st.data())
def test_the_costs_of_the_thresholds_passed_add_up_to_the_wrong_bits(count, data):
    sent, read = data.draw(st.tuples(*[st.integers(0, count - 1)] * 2))
    passed = alphabet.crossing_costs(count)[sent, min(sent, read) : max(sent, read)]
    code = alphabet.gray_code(count)
    assert passed.sum(0).tolist() == (code[sent] != code[read]).tolist()


@given(levels, st.floats(1.01, 1e4), st.sampled_from([0, 0.5, 0.8, 1]))
def test_the_powers_of_the_levels_are_evenly_spaced(count, ratio, exponent):
    shares = 1 / alphabet.level_ratios(count, ratio, exponent)
    steps = np.diff(shares**exponent if exponent else np.log(shares))
    assert (shares[0], shares[-1]) == (1 / ratio, 1)
    assert steps == pytest.approx(steps.mean())


@pytest.mark.parametrize("count", alphabet.LEVELS)
@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("kpr5", {}),
        ("kpr5", {"transmitter.bit0_molecules": 1e5}),
        ("kpr5", {"receiver.receptor_types": "specific", "transmitter.bit0_molecules": 1e5}),
        ("kpr3-continuous", {}),
        ("kpr3-continuous", {"transmitter.code": "manchester", "transmitter.ratio": 4}),
    ],
)
def test_a_bit_costs_what_was_asked_whatever_the_levels(count, name, keys):
    asked = {"ligands.count": 2, "transmitter.levels": count, "transmitter.molecules_per_bit": 3e5}
    model = load_model(name, keys | asked)
    releases = model.signal.bit1_molecules / model.level_ratios
    per_symbol = releases.mean() * (2 if model.code == "manchester" else 1)
    assert per_symbol / math.log2(count) == pytest.approx(3e5)
    assert molecules_per_bit(model, ()) == pytest.approx(3e5)
    if "transmitter.bit0_molecules" in keys:
        assert releases[0] == pytest.approx(1e5)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"transmitter.levels": 3}, "levels: '3' is not a choice. Give 2, 4 or 8"),
        ({"transmitter.levels": 8}, "would carry 15 bits, and the limit is 12.* up to 4 ligands"),
        (FOUR | {"receiver.detector": "trellis"}, "trellis cannot be built with transmitter.lev"),
        (FOUR | {"receiver.pilots": 8}, "cannot learn from pilots"),
        (FOUR | {"receiver.weights": "[[1, -1]]"}, "cannot describe a cell with"),
        ({"world.transmitter.levels": 4}, "a choice of the design"),
        ({"world.receiver.receptor_types": "specific"}, "a choice of the design"),
        ({"receiver.receptor_types": "specific", "receiver.receptors": 9}, "Give 15 or more"),
        ({"receiver.receptor_types": "specific", "receiver.training": "x.csv"}, "cannot describe"),
        ({"receiver.cross_binding": 2}, "outside the limits"),
    ],
)
def test_keys_that_do_not_go_together_are_refused(keys, message):
    with pytest.raises(crn_adm.InputError, match=message):
        load_model("kpr5", keys)
