import os
import signal
from pathlib import Path

import numpy as np
import psutil
import pytest
from support import finish, network, run, start, wait_until

import crn_adm
from crn_adm.engines.gillespy import builder
from crn_adm.engines.gillespy import engine as gillespy

DECAY = network(["A -> B @ 1", "B B -> @ 0.1"], A=100)
TINY = ["kpr2", "--set", "ligands.count=1", "--symbols", 20, "--seed", 1, "--json"]


def test_the_cached_build_gives_the_trajectories_of_ssacsolver(monkeypatch):
    import gillespy2

    monkeypatch.setenv("PATH", os.environ["PATH"])
    builder.use_own_scons()
    model = builder.gillespy_model(gillespy.structure_of(DECAY))
    model.timespan(np.linspace(0, 2, 5))
    seed = int(np.random.default_rng(3).integers(1, 2**31 - 2, endpoint=True))
    values = {"s000000": 100, "k000000": 1.0, "k000001": 0.1}
    theirs = gillespy2.SSACSolver(model, variable=True).run(
        number_of_trajectories=3, seed=seed, variables=values
    )
    ours = gillespy.GillesPy2Engine(DECAY).launch(
        np.array([100, 0]), np.array([1, 0.1]), 2, 5, 3, np.random.default_rng(3)
    )
    assert ours[:, :, 1].tolist() == [path["s000001"].tolist() for path in theirs]


def test_new_rates_need_no_new_build_and_the_environment_is_kept():
    before = dict(os.environ)
    assert gillespy.cached_solver(DECAY) == gillespy.cached_solver(DECAY.with_rates({"k0": 2}))
    assert dict(os.environ) == before


def test_a_count_that_would_wrap_is_refused():
    with pytest.raises(crn_adm.InputError, match="at most 4,294,967,295"):
        run("gillespy2", DECAY.with_initial({"A": 2**32}), [1e-9], 1)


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


def test_ctrl_c_during_a_build_leaves_nothing(tmp_path):
    process = start("simulate", *TINY, env={"CRN_ADM_CACHE": str(tmp_path / "cache")})
    wait_until(lambda: any(Path("cache").glob("building-*/solver")))
    family = psutil.Process(process.pid).children(recursive=True)
    os.killpg(process.pid, signal.SIGINT)
    assert finish(process)[0] == 130
    assert not [path for path in Path("cache").iterdir() if path.suffix != ".lock"]
    wait_until(lambda: not any(x.is_running() and x.status() != "zombie" for x in family))
