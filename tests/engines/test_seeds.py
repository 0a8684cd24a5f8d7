"""A seed gives the same counts on any machine. docs/how-to/repeat-a-result.md has the limits."""

import hashlib

import pytest
from support import network, run

# Large enough to be split into layers, and with a final state that endpoint can draw.
CHAIN = [f"S{i} -> {made} @ {i + 1}" for i in range(4) for made in (f"S{i + 1}", "PN"[i % 2])]
DIGESTS = {
    "native": "ab7a9d0f86dd",
    "direct": "260d548502de",
    "endpoint": "c3c6a9684bca",
    "gillespy2": "f261c2052f8c",
}


@pytest.mark.parametrize("engine", DIGESTS)
def test_a_seed_gives_the_counts_that_it_gave_elsewhere(engine):
    counts = run(engine, network([*CHAIN, "P N -> @ 0.1"], S0=60), [2], 300)
    text = str({id: values.tolist() for id, values in counts.items()})
    assert hashlib.sha256(text.encode()).hexdigest()[:12] == DIGESTS[engine]
