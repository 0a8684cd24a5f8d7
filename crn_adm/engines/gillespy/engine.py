"""The `gillespy2` engine: GillesPy2's C++ direct method, optimised and cached. The reference.

Matthew et al., Letters in Biomathematics 10:87 (2023). GillesPy2 builds the solver, and this module
launches it. Going around `SSACSolver.run` gives the same trajectories for a seed, and avoids its
habit of reporting an interrupted run as a success.
"""

import hashlib
import json
import logging
import os
import platform
import signal
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from filelock import FileLock
from platformdirs import user_cache_path

from crn_adm.engines.base import Engine, Job, Output
from crn_adm.errors import CrnAdmError, InputError
from crn_adm.network import Network

_BUILDER = Path(__file__).with_name("builder.py")
_MAX_COUNT = 2**32 - 1
_MAX_SEED = 2**31 - 2  # 0 is refused, and all larger seeds give one stream


def structure_of(network: Network) -> dict[str, Any]:
    """All that a build depends on. Rates and amounts are given at launch."""
    constants = {name: i for i, name in enumerate(network.rates)}
    reactions = [
        [
            *([(network.index[s], n) for s, n in side] for side in (r.reactants, r.products)),
            constants[r.rate.name],
        ]
        for r in network.reactions
    ]
    return {"species": len(network.species), "constants": len(constants), "reactions": reactions}


def cached_solver(network: Network) -> Path:
    structure = json.dumps(structure_of(network))
    recipe = [structure, _BUILDER.read_text(), version("gillespy2"), platform.platform()]
    cache = Path(os.environ.get("CRN_ADM_CACHE") or user_cache_path("crn-adm")).absolute()
    executable = cache / f"ssa-{hashlib.sha256(repr(recipe).encode()).hexdigest()[:20]}"
    try:
        if not executable.exists():
            cache.mkdir(parents=True, exist_ok=True)
            with FileLock(f"{executable}.lock"):
                if not executable.exists():
                    _build(structure, executable)
    except OSError as error:
        raise CrnAdmError(
            f"Cannot keep GillesPy2's solver in {cache}: {error.strerror}. Set CRN_ADM_CACHE to a "
            "folder that you can write to, or use --engine native."
        ) from None
    return executable


def _build(structure: str, executable: Path) -> None:
    logging.getLogger(__name__).info("Building GillesPy2's solver for this network, once...")
    command = [sys.executable, "-P", str(_BUILDER), str(executable)]
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command,
        stdin=pipe,
        stdout=pipe,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    ) as builder:
        assert builder.stdin
        assert builder.stdout
        try:
            print(structure, file=builder.stdin, flush=True)
            lines = builder.stdout.read().splitlines()
        finally:
            builder.stdin.close()
            builder.wait()
    if not executable.exists():
        cause = next((x for x in reversed(lines) if "error" in x.lower()), "no message").strip()
        raise CrnAdmError(
            f"GillesPy2 could not build its solver ({cause[:300]}). Check that g++ works, or use "
            "--engine native."
        )


class GillesPy2Engine(Engine):
    name = "gillespy2"
    batch = 512
    prefers_equal_inputs = True  # runs with the same start share one launch

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.executable = cached_solver(network)

    def run(self, job: Job) -> Output:
        rng = np.random.default_rng(job.seed)
        starts = self.starts(job)
        rates = np.broadcast_to(self.rates(job), (job.runs, len(self.network.rates)))
        grid = job.times if job.times[0] == 0 else np.r_[0, job.times]
        even = len(grid) > 1 and np.allclose(np.diff(grid), grid[1], rtol=1e-9, atol=0)
        counts = np.empty((job.runs, len(job.times), starts.shape[1]), dtype=np.int64)
        if even and job.schedule is None:
            distinct, which = np.unique(np.c_[starts, rates], axis=0, return_inverse=True)
            for i in range(len(distinct)):
                rows = np.flatnonzero(which == i)
                paths = self.launch(
                    starts[rows[0]], rates[rows[0]], grid[-1], len(grid), len(rows), rng
                )
                counts[rows] = paths[:, -len(job.times) :]
        else:
            counts[:] = [
                self._in_segments(a, b, job, rng) for a, b in zip(starts, rates, strict=True)
            ]
        return Output(counts[:, :, self.columns(job.observe)])

    def _in_segments(
        self, state: np.ndarray, rates: np.ndarray, job: Job, rng: np.random.Generator
    ) -> np.ndarray:
        """Relaunch at every stop with the state carried over, which a Markov process allows."""
        schedule = job.schedule
        switches = dict(zip(schedule.times, schedule.counts, strict=True)) if schedule else {}
        now, readings = 0.0, []
        for stop in np.union1d(job.times, [t for t in switches if t <= job.times[-1]]):
            if stop > now:
                state, now = self.launch(state, rates, stop - now, 2, 1, rng)[0, -1], stop
            if schedule and stop in switches:
                state[self.columns(schedule.species)] = switches[stop]
            if stop in job.times:
                readings.append(state.copy())
        return np.array(readings)

    def launch(
        self,
        start: np.ndarray,
        rates: np.ndarray,
        duration: float,
        points: int,
        runs: int,
        rng: np.random.Generator,
    ) -> np.ndarray:
        """Counts by run, time and species, at evenly spaced times from zero."""
        if start.max() > _MAX_COUNT:
            raise InputError(
                f"{self.network.species[start.argmax()].id} has {start.max():,} molecules, and "
                f"GillesPy2 holds at most {_MAX_COUNT:,}. Use --engine native."
            )
        options = {
            "trajectories": runs,
            "timesteps": points,
            "interval": points,
            "end": repr(float(duration)),
            "init_pop": " ".join(map(str, start.tolist())),
            "parameters": " ".join(map(repr, [1.0, *rates.tolist()])),
            "seed": rng.integers(1, _MAX_SEED, endpoint=True),
        }
        text = self._output_of(
            [x for key, value in options.items() for x in (f"--{key}", str(value))]
        )
        values = np.fromstring(text, sep=",")[:-1]  # the last is the time at which it stopped
        if values.size != runs * points * (len(start) + 1):
            raise CrnAdmError("GillesPy2's solver stopped early. Run the command again.")
        return values.reshape(runs, points, -1)[:, :, 1:].astype(np.int64)

    def _output_of(self, arguments: list[str]) -> bytes:
        self.check_cancelled()
        # On SIGINT the solver would print its unfinished state as final. It inherits this mask.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            solver = subprocess.Popen([self.executable, *arguments], stdout=subprocess.PIPE)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        with solver:
            try:
                while True:
                    try:
                        text, _ = solver.communicate(timeout=0.1)
                        break
                    except subprocess.TimeoutExpired:
                        self.check_cancelled()
            finally:
                solver.kill()
        if solver.returncode:
            raise CrnAdmError(
                f"GillesPy2's solver ended with status {solver.returncode}. Run the command again; "
                f"if it recurs, delete {self.executable} or use --engine native."
            )
        return text
