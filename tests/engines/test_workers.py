"""A real Dask scheduler and workers on loopback, each in a folder and with a cache of its own."""

import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import distributed
import pytest
from support import NOISY, compiled, wait_until

import crn_adm


@pytest.fixture
def cluster(tmp_path):
    processes = []

    def dask(*arguments):
        (home := tmp_path / f"node{len(processes)}").mkdir()
        command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1"]
        command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        env = os.environ | {"CRN_ADM_CACHE": str(home), "TMPDIR": str(home)}
        processes.append(subprocess.Popen(command, cwd=home, env=env))

    try:
        announced = tmp_path / "scheduler.json"
        dask("scheduler", "--port", "0", "--scheduler-file", str(announced))
        wait_until(lambda: announced.exists() and announced.read_text().endswith("}"))
        address = json.loads(announced.read_text())["address"]
        for _ in range(2):
            dask("worker", address, "--nthreads", "1", "--no-nanny")
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield SimpleNamespace(address=address, worker=processes[-1])
    finally:
        for process in processes:
            process.kill()
            process.wait()


def killing(worker):
    return lambda done, total: worker.kill() if 2 * done >= total else None


def test_a_sweep_equals_the_local_one_though_a_worker_is_killed(cluster):
    study = {"model": "kpr2", "vary": {"receiver.receptors": "100..111"}}
    study |= {"engine": "endpoint", "seed": 1}
    crn_adm.sweep(
        **study, output="far", scheduler=cluster.address, progress=killing(cluster.worker)
    )
    crn_adm.sweep(**study, output="near")
    assert cluster.worker.poll() == -9
    assert Path("far/results.csv").read_bytes() == Path("near/results.csv").read_bytes()


def test_a_simulation_equals_the_local_one_though_a_worker_is_killed(cluster):
    receiver = compiled("kpr2", NOISY)
    for engine, progress in [("native", killing(cluster.worker)), ("gillespy2", None)]:
        options = {"engine": engine, "symbols": 4000, "seed": 1}
        far = crn_adm.simulate(receiver, scheduler=cluster.address, progress=progress, **options)
        assert far == crn_adm.simulate(receiver, **options)
    assert cluster.worker.poll() == -9
