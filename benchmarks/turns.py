"""Timing in turns. Each entrant has a process of its own, so that its peak memory is its own.

Run as a program, this is that process.
"""

import os
import pickle
import resource
import subprocess
import sys
import time
from collections.abc import Mapping
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np

ROOT = Path(__file__).parents[1]  # so that the crn_adm of this clone is the one that is timed


class Entrant(NamedTuple):
    """`module.function(*arguments)` sets up, and returns a function from a seed to a `Round`."""

    module: str
    function: str
    arguments: tuple[Any, ...]


Round = tuple[np.ndarray, np.ndarray]
"""The difference of `clocks` for one run or symbol, and the final counts, a row per run."""


class Measured(NamedTuple):
    rounds: np.ndarray  # processor seconds a run
    clock: np.ndarray
    megabytes: float
    counts: np.ndarray

    @property
    def seconds(self) -> float:
        return float(median(self.rounds))

    def speed_over(self, other: "Measured") -> float:
        return float(median(other.rounds / self.rounds))


def clocks() -> np.ndarray:
    """Processor time, with that of finished children, and the time on the wall."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    spent = time.process_time() + children.ru_utime + children.ru_stime
    return np.array([spent, time.perf_counter()])


def peak_megabytes() -> float:
    """Of this process. Linux's getrusage would include the parent's, from before the fork."""
    if (status := Path("/proc/self/status")).exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1e3
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def take_turns(entrants: Mapping[str, Entrant], rounds: int = 7) -> dict[str, Measured]:
    def ask(process: Any, message: object) -> Any:
        pickle.dump(message, process.stdin)
        process.stdin.flush()
        return pickle.load(process.stdout)

    with ExitStack() as stack:
        processes, command, pipe = {}, [sys.executable, __file__], subprocess.PIPE
        env = os.environ | {"PYTHONPATH": str(ROOT), "OMP_NUM_THREADS": "1"}
        for name, entrant in entrants.items():
            processes[name] = subprocess.Popen(command, stdin=pipe, stdout=pipe, env=env)
            ask(stack.enter_context(processes[name]), tuple(entrant))
        turns = [{x: ask(processes[x], seed) for x in entrants} for seed in range(1, rounds + 1)]
    results = {}
    for name in entrants:
        times, counts, megabytes = zip(*(turn[name] for turn in turns), strict=True)
        processor, clock = np.transpose(times)
        results[name] = Measured(processor, clock, megabytes[-1], np.concatenate(counts))
    return results


def _serve() -> None:
    with os.fdopen(os.dup(1), "wb", buffering=0) as answers:
        os.dup2(2, 1)  # whatever a simulator prints must not get among them
        module, function, arguments = pickle.load(sys.stdin.buffer)
        run = getattr(import_module(module), function)(*arguments)
        pickle.dump("ready", answers)
        while sys.stdin.buffer.peek(1):
            pickle.dump((*run(pickle.load(sys.stdin.buffer)), peak_megabytes()), answers)


if __name__ == "__main__":
    _serve()
