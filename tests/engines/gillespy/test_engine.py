import os
import shutil
import signal
import subprocess
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import peers
import psutil
import pytest
from scipy import stats
from support import assert_follows, finish, network, run, start, wait_until

import crn_adm
from crn_adm.engines import Job
from crn_adm.engines.gillespy import builder
from crn_adm.engines.gillespy.engine import GillesPy2Engine

DECAY = network(["A -> B @ 1", "B B -> @ 0.1"], A=100)
TINY = ["kpr2", "--set", "ligands.count=1", "--symbols", 20, "--seed", 1, "--json"]


@pytest.mark.slow
def test_it_gives_the_trajectories_of_ssacsolver():
    import gillespy2

    net = network(["A L -> B L @ 0.5", "B B -> C @ 0.1", "-> A @ 7", "A B -> @ 0.01"], A=100, L=2)
    engine, model, times = GillesPy2Engine(net), gillespy2.Model(), np.linspace(0, 2, 5)
    model.add_species([gillespy2.Species(s.id, s.initial) for s in net.species])
    model.add_parameter([gillespy2.Parameter(*rate) for rate in net.rates.items()])
    for r in engine.reactions:
        model.add_reaction(
            gillespy2.Reaction(r.id, dict(r.reactants), dict(r.products), rate=r.rate.name)
        )
    model.timespan(times)
    theirs = peers.ssac_solver(model).run(seed=3)[0]
    start, rates = np.array([100, 2, 0, 0]), np.array([*net.rates.values()])
    with engine.launched() as solver:
        ours = engine.solve(solver, start, rates, times, 1, 3)[0]
    assert ours.T.tolist() == [theirs[id].tolist() for id in net.index]


@pytest.mark.parametrize(
    ("lines", "starts"),
    [
        (["X -> @ 1e-9"], {"X": 2**32}),
        (["-> X @ 1000"], {"X": 2**32 - 300}),  # which nothing reads
        (["-> " + "X " * 700 + "@ 50", "X Y -> @ 1"], {"X": 2**32 - 1000}),  # in one leap
    ],
)
def test_a_count_that_would_wrap_is_refused(lines, starts):
    with pytest.raises(crn_adm.InputError, match=r"X passes .* at most 4,294,967,295"):
        run("gillespy2", network(lines, **starts), [1], 1)


def test_a_constant_count_has_no_such_limit():
    left = run("gillespy2", network(["A L -> L @ 1e-12"], A=20, L=10**12), [1], 1000)
    assert_follows(left["A"], stats.binom(20, np.exp(-1)))


@pytest.mark.parametrize("line", ["A A A -> @ 1e299", "L L A -> L L @ 1e305", "B B -> @ 1e305"])
def test_an_infinite_propensity_is_named(line):
    with pytest.raises(crn_adm.CrnAdmError, match="propensity of r0"):
        run("gillespy2", network([line, "A -> B @ 1"], A=10_000, L=1000), [1], 1)


@pytest.mark.parametrize("engine", ["gillespy2", "native"])
@pytest.mark.parametrize("lines", [[], ["-> @ 1"], ["A -> A @ 1"], ["-> @ 1", "-> B @ 0"]])
def test_reactions_that_change_nothing_are_harmless(lines, engine):
    assert (run(engine, network(lines, A=3), [0, 1], 2)["A"] == 3).all()
    assert (run(engine, network([*lines, "A -> @ 1"], A=3), [0, 99], 2)["A"] == [3, 0]).all()


def test_thousands_of_reactions_need_no_build_of_their_own(monkeypatch):
    builder.solver()
    monkeypatch.setattr(builder, "_build", None)
    lines = [f"S{i % 1000} -> S{(7 * i + i // 1000 + 1) % 1000} @ 1" for i in range(4000)]
    counts = run("gillespy2", network(lines, S0=500), [1], 2)
    assert (sum(counts.values()) == 500).all()
    assert counts["S0"].max() < 50


@pytest.mark.slow
def test_an_odd_cache_that_is_deleted_under_an_engine_is_made_again(monkeypatch, tmp_path):
    monkeypatch.setenv("CRN_ADM_CACHE", str(cache := tmp_path / '$HOME\'s "cache" #1; é'))
    engine = GillesPy2Engine(DECAY)
    job = Job((), np.zeros((5, 0), int), np.ones(1), ("B",), np.random.SeedSequence(1))
    before = engine.run(job).counts
    shutil.rmtree(cache)
    assert (engine.run(job).counts == before).all()


@pytest.mark.parametrize("damage", ["cut short", "emptied", "changed", "not executable"])
def test_a_damaged_solver_is_built_again(damage, monkeypatch):
    whole, expected = builder.solver().read_bytes(), run("gillespy2", DECAY, [1], 5)["B"]

    def compile_quickly(command, **_):
        command[-1].write_bytes(whole)
        return subprocess.CompletedProcess(command, 0)

    monkeypatch.setenv("CRN_ADM_CACHE", "cache")
    monkeypatch.setattr(subprocess, "run", compiler := Mock(wraps=compile_quickly))
    path, half = builder.solver(), len(whole) // 2
    left = {"cut short": whole[:half], "emptied": b"", "changed": whole[:half].ljust(len(whole))}
    path.write_bytes(left.get(damage, whole))
    path.chmod(0o700 if damage in left else 0o600)
    assert (run("gillespy2", DECAY, [1], 5)["B"] == expected).all()
    assert compiler.call_count == 2


def test_a_solver_that_dies_is_reported():
    engine = GillesPy2Engine(DECAY)
    with engine.launched() as solver:
        solver.kill()
        solver.wait()
        with pytest.raises(crn_adm.CrnAdmError, match="ended with status"):
            engine.solve(solver, np.array([9, 0]), np.ones(2), np.ones(1), 1, 1)


@pytest.mark.slow
@pytest.mark.long
def test_two_commands_share_one_build_without_an_activated_environment(tmp_path):
    env = {"CRN_ADM_CACHE": str(tmp_path / "cache"), "PATH": "/usr/bin:/bin"}
    both = [start("simulate", *TINY, env=env) for _ in range(2)]
    (status, out, err), (other_status, other_out, other_err) = map(finish, both)
    assert (status, other_status, out) == (0, 0, other_out)
    assert '"gillespy2"' in out
    assert (err + other_err).count("Building") == 1


def test_without_a_compiler_it_says_so_and_uses_native(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    outcome = cli("simulate", *TINY)
    assert outcome.json["engine"] == "native"
    assert "C++ compiler" in outcome.notices


@pytest.mark.slow
def test_ctrl_c_during_a_build_leaves_nothing(tmp_path):
    process = start("simulate", *TINY, env={"CRN_ADM_CACHE": str(tmp_path / "cache")})
    wait_until(lambda: any(Path("cache").glob("*/building-*")))
    family = psutil.Process(process.pid).children(recursive=True)
    os.killpg(process.pid, signal.SIGINT)
    assert finish(process)[0] == 130
    assert not [path for path in Path("cache").glob("gillespy2-*/*") if path.suffix != ".lock"]
    wait_until(lambda: not any(x.is_running() and x.status() != "zombie" for x in family))
