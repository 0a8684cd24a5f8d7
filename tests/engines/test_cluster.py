"""A real Dask scheduler and workers on loopback, each in a folder of its own."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import distributed
import pytest
from support import NOISY, compiled, wait_until

import crn_adm
from crn_adm.engines import workers

ABSENT = "raise ModuleNotFoundError"


pytestmark = pytest.mark.slow


@pytest.fixture
def share_cache():
    return False


@pytest.fixture
def scheduler(tmp_path, share_cache):
    """It cannot import crn-adm. `add_worker(stand_in)` puts that source in the package's place."""
    processes = []

    def dask(*arguments, stand_in=None):
        (home := tmp_path / f"node{len(processes)}").mkdir()
        command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1"]
        command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        env = os.environ | {"TMPDIR": str(home)}
        if not share_cache:
            env["CRN_ADM_CACHE"] = str(home)
        if stand_in:
            (home / "crn_adm").mkdir()
            (home / "crn_adm/__init__.py").write_text(stand_in)
        processes.append(subprocess.Popen(command, cwd=home, env=env))
        return processes[-1]

    def add_worker(stand_in=None):
        worker = dask("worker", address, "--nthreads", "1", "--no-nanny", stand_in=stand_in)
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(sum(x.poll() is None for x in processes[1:]), timeout=120)
        return worker

    try:
        announced = tmp_path / "scheduler.json"
        dask("scheduler", "--port", "0", "--scheduler-file", str(announced), stand_in=ABSENT)
        wait_until(lambda: announced.exists() and announced.read_text().endswith("}"))
        address, services = map(json.loads(announced.read_text()).get, ["address", "services"])
        yield SimpleNamespace(
            address=address, port=services["dashboard"], process=processes[0], add_worker=add_worker
        )
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.fixture
def cluster(scheduler):
    scheduler.add_worker()
    return SimpleNamespace(address=scheduler.address, worker=scheduler.add_worker())


def killing(worker):
    return lambda done, total: worker.kill() if 2 * done >= total else None


@pytest.mark.long
def test_a_sweep_equals_the_local_one_though_a_worker_is_killed(cluster):
    study = {"model": "kpr2", "vary": {"receiver.receptors": "100..111"}}
    study |= {"engine": "endpoint", "seed": 1}
    crn_adm.sweep(
        **study, output="far", scheduler=cluster.address, progress=killing(cluster.worker)
    )
    crn_adm.sweep(**study, output="near")
    assert cluster.worker.poll() == -9
    assert Path("far/results.csv").read_bytes() == Path("near/results.csv").read_bytes()


@pytest.mark.parametrize("share_cache", [True])  # or each worker compiles both engines afresh
@pytest.mark.long
def test_a_simulation_equals_the_local_one_though_a_worker_is_killed(cluster):
    receiver = compiled("kpr2", NOISY)
    for engine, progress in [("native", killing(cluster.worker)), ("gillespy2", None)]:
        options = {"engine": engine, "symbols": 4000, "seed": 1}
        far = crn_adm.simulate(receiver, scheduler=cluster.address, progress=progress, **options)
        assert far == crn_adm.simulate(receiver, **options)
    assert cluster.worker.poll() == -9


def run_on(address, tasks=(0,)):
    with workers.cluster(address) as pool:
        return list(pool.in_order(time.sleep, tasks))


def test_each_fault_of_a_cluster_ends_with_its_cause(scheduler, monkeypatch):
    monkeypatch.setattr("crn_adm.engines.cluster.GRACE_S", 1)
    monkeypatch.setattr("crn_adm.engines.cluster.CONNECT_S", 2)
    for form, cause in [
        ("http://{}/status", "is a dashboard's address"),
        ("tcp://{}", "no Dask scheduler answers"),
        ("tls://{}", "needs certificates"),
    ]:
        with pytest.raises(crn_adm.InputError, match=cause):
            run_on(form.format(f"127.0.0.1:{scheduler.port}"))

    def killed(process):
        yield 60
        process.kill()
        process.wait()

    for stand_in, cause in [
        (ABSENT, "does not have crn-adm"),
        (f"__version__ = {crn_adm.__version__!r}", "runs crn-adm .*source"),
    ]:
        worker = scheduler.add_worker(stand_in)
        with pytest.raises(crn_adm.CrnAdmError, match=cause):
            run_on(scheduler.address)
        list(killed(worker))
    with pytest.raises(crn_adm.CrnAdmError, match="lost its last worker"):
        run_on(scheduler.address, killed(scheduler.add_worker()))
    with pytest.raises(crn_adm.CrnAdmError, match="stopped answering"):
        run_on(scheduler.address, killed(scheduler.process))
