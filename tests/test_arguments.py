"""The public functions, called as people call them from scripts and notebooks."""

import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pint
import pytest
from support import compiled, network

import crn_adm
from crn_adm import InputError

DECAY = network(["A -> @ 1"], A=20)


def decay(**options):
    usual = {"duration_s": 1, "points": 3, "seed": 1, "engine": "native", "jobs": 1}
    return crn_adm.trace(DECAY, **usual | options)


@pytest.mark.parametrize("kind", [np.int64, np.uint8, np.float32, float, np.array])
def test_any_whole_number_serves(kind):
    result = decay(runs=kind(100), points=kind(3), seed=kind(1), jobs=kind(1), duration_s=kind(1))
    assert result == decay(runs=100)
    assert type(result.runs) is int


@pytest.mark.parametrize("runs", [2.5, "3", float("nan"), float("inf"), [3]])
def test_anything_else_is_refused_by_name(runs):
    with pytest.raises(InputError, match=r"runs is .* Give a whole number"):
        decay(runs=runs)


def test_a_time_may_carry_its_unit():
    units = pint.UnitRegistry()
    assert decay(duration_s=1000 * units.ms) == decay()
    with pytest.raises(InputError, match="not a time"):
        decay(duration_s=1 * units.um)


def test_a_tilde_is_the_home_folder(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    crn_adm.export(compiled("kpr2"), "~/a.xml")
    cli("compile", "~/a.xml", "--output=~/b")
    assert crn_adm.compile(Path("~/b")) == compiled("kpr2")
    assert [path.name for path in tmp_path.iterdir()] == ["home"]


def test_results_are_equal_when_their_values_are():
    assert decay() == decay() == pickle.loads(pickle.dumps(decay()))
    assert decay() != decay(seed=2)
    assert len({decay(), decay(), decay(seed=2)}) == 2


def test_exceptions_survive_pickling():
    assert pickle.loads(pickle.dumps(crn_adm.Interrupted(decay()))).result == decay()
    assert str(pickle.loads(pickle.dumps(InputError("why")))) == "why"


@pytest.mark.slow
def test_first_use_from_several_threads_at_once():
    script = """
import sys, crn_adm
from concurrent.futures import ThreadPoolExecutor
sys.setswitchinterval(1e-4)
run = lambda _: crn_adm.simulate("kpr2", engine="endpoint", symbols=100, jobs=1, seed=1)
first, *others = ThreadPoolExecutor(3).map(run, range(3))
assert others == [first, first] and first == run(0)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("command", [[], ["simulate"]])
def test_flags_take_no_value_in_the_help(cli, command):
    assert "bool" not in cli(*command, "--help").out.lower()
