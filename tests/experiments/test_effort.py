import math

import pytest
from support import compiled, network

from crn_adm.experiments.running.effort import expected_events


@pytest.mark.parametrize(
    ("lines", "events"),
    [
        (["A -> @ 1e6"], 1e12),  # a burst, and then nothing
        (["A -> B @ 1e6", "B -> A @ 1e6"], 1e19),
        (["A A -> @ 1"], 5e11),
        (["A -> A A @ 1"], 1e12 * math.expm1(10)),
    ],
)
def test_events_are_estimated_to_within_a_factor_of_two(lines, events):
    assert 0.5 < expected_events(network(lines, A=10**12), 10) / events < 2


def test_an_explosion_is_endless_and_a_receiver_is_not():
    assert expected_events(network(["A A -> A A A @ 1"], A=10), 10) > 1e15
    receiver = compiled("kpr2")
    assert (
        0.3
        < expected_events(receiver.network, receiver.decision_time_s) / receiver.kind.rough_events()
        < 3
    )
