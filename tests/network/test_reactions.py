import math

import numpy as np
import pytest
from support import network

from crn_adm.network import Rate, Schedule, Species, graph, reaction


def test_a_repeated_reactant_is_one_term():
    rate = Rate("k", 1)
    assert reaction("r", ["A", "A"], [], rate) == reaction("r", {"A": 2}, [], rate)
    assert str(reaction("r", ["P1", "N1"], [], rate)) == "P1 + N1 -> 0"


@pytest.mark.parametrize("rate", [-1, math.nan, math.inf])
def test_an_impossible_rate_is_refused(rate):
    with pytest.raises(ValueError, match="cannot run"):
        reaction("r", ["A"], [], Rate("k", rate))


@pytest.mark.parametrize("count", [-1, 2.9])
def test_an_impossible_count_is_refused(count):
    with pytest.raises(ValueError, match="cannot start"):
        Species("A", count)


def test_a_held_species_stands_on_both_sides():
    with pytest.raises(ValueError, match="both sides"):
        network(["L -> X @ 1"], held=["L"])


def test_an_unknown_name_is_not_ignored():
    with pytest.raises(ValueError, match="has no B"):
        network(["A -> @ 1"]).with_initial({"B": 1})


def test_structural_questions():
    net = network(["A -> B @ 1", "B C -> D @ 1"], A=1)
    assert graph.unreachable(net) == {"C", "D"}
    assert graph.is_conserved(net, "ABD")
    assert not graph.is_conserved(net, "AB")


def test_part_of_a_schedule_starts_with_the_level_in_force():
    part = Schedule(("L",), np.array([0.0, 2, 4, 6]), np.array([[1], [2], [3], [4]])).between(3, 6)
    assert (part.times.tolist(), part.counts.ravel().tolist()) == ([0, 1], [2, 3])
