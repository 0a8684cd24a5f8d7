"""The file that Smoldyn is given."""

import math
import re
from collections import Counter
from pathlib import Path

import pytest


@pytest.mark.slow
def test_no_state_is_too_brief_for_the_time_step(cli):
    """Smoldyn refuses a file in which the chance of staying in a state is lost in rounding."""
    sets = ["--set=ligands.count=7", "--set=receiver.receptors=100"]
    cli("export", "kpr2-particles", *sets, "--format=smoldyn", "-o", "link.txt")
    text, leaving = Path("link.txt").read_text(), Counter()
    for state, rate in re.findall(r"^reaction \w+ (\S+) -> .* (\S+)$", text, re.MULTILINE):
        leaving[state] += float(rate)
    step = float(re.search(r"time_step (\S+)", text)[1])
    assert max(leaving.values()) > 5**6
    assert 1 - math.exp(-step * max(leaving.values())) < 1
