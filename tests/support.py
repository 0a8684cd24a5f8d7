"""What several test files share: receivers, statistical checks, and running the real command."""

import os
import subprocess
import sys
import time
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import stats

import crn_adm
from crn_adm.engines import Job, engine_class
from crn_adm.network import Network, Rate, Species, reaction
from crn_adm.receiver.compiled import compile_model
from crn_adm.receiver.placement import in_world
from crn_adm.spec import load_model

ROOT = Path(__file__).parents[1]
COMMAND = [str(Path(sys.executable).with_name("crn-adm"))]

# The chance that one check fails a correct program. The suite makes about a thousand.
ALPHA = 1e-5
Z = stats.norm.isf(ALPHA / 2)

NOISY = {"receiver.receptors": 20}  # for kpr2: about one bit in ten goes wrong
# Three channels in no order of off-rate, with unequal on-rates.
UNEQUAL = {
    "ligands": [
        {"name": "mid", "k_on": "2e8 /M/s", "k_off": "12 /s"},
        {"name": "slow", "k_on": "7e7 /M/s", "k_off": "2 /s"},
        {"name": "fast", "k_on": "1e8 /M/s", "k_off": "90 /s"},
    ],
    "receiver.receptors": 120,
}
ODD_NAMES = ['<b>&"x', "=1+1"]
ODD = NOISY | {
    "name": "</title><script>$x^$",
    "ligands": [
        {"name": name, "k_on": "1e8 /M/s", "k_off": k_off}
        for name, k_off in zip(ODD_NAMES, ("16 /s", "2 /s"), strict=True)
    ],
}


class Outcome(NamedTuple):
    out: str
    notices: str
    json: dict | None


def compiled(model, overrides=None):
    return _compiled(model, _Frozen(overrides or {}))


def streaming(model, overrides=None):
    """The cell that streams, in its world. Worlds share one design."""
    model = load_model(model, overrides)
    return in_world(replace(_stream_design(model.known), model=model))


@cache
def _stream_design(known):
    return compile_model(known, streams=True)


class _Frozen(dict):
    def __hash__(self):
        return hash(repr(self))


@cache
def _compiled(model, overrides):
    return crn_adm.compile(model, overrides=overrides)


def network(reactions, held=(), **initial):
    """From lines such as `"A A -> B @ 0.5"`."""
    built = []
    for i, line in enumerate(reactions):
        equation, rate = line.split("@")
        left, right = (side.split() for side in equation.split("->"))
        built.append(reaction(f"r{i}", left, right, Rate(f"k{i}", float(rate))))
    ids = dict.fromkeys([*initial, *(s for r in built for s, _ in r.reactants + r.products)])
    species = tuple(Species(id, initial.get(id, 0), held=id in held) for id in ids)
    return Network("test", species, tuple(built))


def run(engine, net, times, runs, seed=1, schedule=None):
    """Each species' counts, by run and time.

    Beside the engines, "direct", "rejection" and "lone" are native, kept to one of its methods.
    """
    ids, no_inputs = tuple(net.index), np.zeros((runs, 0), dtype=np.int64)
    job = Job((), no_inputs, np.array(times, float), ids, np.random.SeedSequence(seed), schedule)
    native = engine_class("native")
    methods = {
        "direct": lambda: native(net, layered=False).run(job),
        "rejection": lambda: native(net).by_rejection(job),
        "lone": lambda: native(net).by_stretches(job, is_alone=not schedule),
    }
    counts = methods.get(engine, lambda: engine_class(engine)(net).run(job))().counts
    return {id: counts[:, :, i] for i, id in enumerate(ids)}


def assert_follows(samples, law):
    """Pearson's test against a discrete SciPy law, on cells of about equal chance."""
    cells = min(len(samples) // 50, 30)
    edges = np.unique(law.ppf(np.arange(1, cells) / cells))
    edges = edges[law.cdf(edges) < 1 - 1e-12]
    expected = len(samples) * np.diff(law.cdf(edges), prepend=0, append=1)
    seen = np.bincount(np.searchsorted(edges, np.ravel(samples)), minlength=len(expected))
    assert stats.chisquare(seen, expected).pvalue > ALPHA, (seen, expected)


def assert_mean(samples, mean):
    assert abs(np.mean(samples) - mean) <= Z * stats.sem(samples), (np.mean(samples), mean)


def assert_rate(errors, trials, predicted, slack=0.0):
    """Binomial, with a relative `slack` for a prediction that is itself approximate."""
    low = stats.binom.ppf(ALPHA / 2, trials, predicted * (1 - slack))
    high = stats.binom.isf(ALPHA / 2, trials, min(predicted * (1 + slack), 1))
    assert low <= errors <= high, f"{errors} errors, against {trials * predicted:.1f} predicted"


def assert_as_predicted(result, slack=0.05):
    for errors, predicted in zip(result.errors, result.predicted_bep, strict=True):
        assert_rate(errors, result.symbols, predicted, slack)


def assert_same_rates(errors, symbols, other):
    """Fisher's test on each channel, against another simulation."""
    for a, b in zip(errors, other.errors, strict=True):
        table = [[a, symbols - a], [b, other.symbols - b]]
        assert stats.fisher_exact(table).pvalue > ALPHA, table


def start(*arguments, env=None):
    """The installed command, in a process group of its own, as a terminal would start it."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.Popen(command, env=os.environ | (env or {}), start_new_session=True, **pipes)


def finish(process):
    out, err = process.communicate(timeout=300)
    assert "Traceback" not in err, err
    return process.returncode, out, err


def wait_until(condition):
    deadline = time.monotonic() + 240
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
