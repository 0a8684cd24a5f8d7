"""Where work runs: this machine's threads or processes, or a Dask cluster."""

import logging
import multiprocessing
import os
import secrets
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from crn_adm.errors import CrnAdmError, within

Task = TypeVar("Task")
Result = TypeVar("Result")

Progress = Callable[[int, int], None]
"""Called with the work done so far, and the work in all."""

MAX_JOBS = 1024


def job_count(jobs: int | None) -> int:
    if jobs is None:
        return (
            len(os.sched_getaffinity(0))
            if hasattr(os, "sched_getaffinity")
            else os.cpu_count() or 1
        )
    within("--jobs", jobs, 1, MAX_JOBS)
    return jobs


def chosen_seed(seed: int | None) -> int:
    if seed is None:
        return secrets.randbelow(10**9)
    within("--seed", seed, 0, 2**64 - 1)
    return int(seed)


@dataclass
class Pool:
    """Keeps only a few tasks in flight, so that memory does not grow with their number."""

    executor: Executor
    workers: Callable[[], int]

    def started(self, function: Callable[[], Result]) -> Callable[[], Result]:
        """Begin it if a worker is free. What is returned waits for its result."""
        return self.executor.submit(function).result

    def in_order(
        self, function: Callable[[Task], Result], tasks: Iterable[Task]
    ) -> Iterator[Result]:
        waiting = iter(tasks)
        running: deque[Future[Result]] = deque()
        while True:
            free = max(4 * self.workers() - len(running), 0)
            running.extend(self.executor.submit(function, task) for task in islice(waiting, free))
            if not running:
                return
            yield running.popleft().result()

    def as_finished(
        self, function: Callable[[Task], Result], tasks: Iterable[Task]
    ) -> Iterator[Result]:
        waiting = iter(tasks)
        running: set[Future[Result]] = set()
        while True:
            free = max(2 * self.workers() - len(running), 0)
            running |= {self.executor.submit(function, task) for task in islice(waiting, free)}
            if not running:
                return
            finished, running = wait(running, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in finished)


class _InThisThread(Pool):
    def started(self, function: Callable[[], Result]) -> Callable[[], Result]:
        return function

    def in_order(
        self, function: Callable[[Task], Result], tasks: Iterable[Task]
    ) -> Iterator[Result]:
        return map(function, tasks)

    as_finished = in_order


@contextmanager
def threads(jobs: int, cancel: Callable[[], None]) -> Iterator[Pool]:
    """For engines, which release the interpreter's lock. `cancel` ends what is still running."""
    executor = ThreadPoolExecutor(jobs)
    try:
        yield Pool(executor, lambda: jobs)
    finally:
        cancel()
        executor.shutdown(cancel_futures=True)


@contextmanager
def processes(jobs: int) -> Iterator[Pool]:
    """For compiling, which holds the lock. Unlike multiprocessing, loky needs no main guard."""
    if jobs == 1 or multiprocessing.current_process().daemon:  # which may have no children
        yield _InThisThread(Executor(), lambda: 1)
        return
    from loky import BrokenProcessPool, ProcessPoolExecutor

    executor = ProcessPoolExecutor(jobs, initializer=_follow_parent, initargs=(os.getpid(),))
    try:
        yield Pool(executor, lambda: jobs)
    except BrokenProcessPool:
        raise CrnAdmError(
            "A worker process died, perhaps for lack of memory. Run it again with fewer --jobs."
        ) from None
    finally:
        executor.shutdown(kill_workers=True)


def _follow_parent(parent: int) -> None:
    """Leave Ctrl-C and notices about the cache to the parent, and never outlive it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logging.getLogger("crn_adm.cache").disabled = True
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def cluster(address: str) -> Iterator[Pool]:
    from crn_adm.engines.cluster import connected

    with connected(address) as executor:
        yield Pool(executor, lambda: max(executor.threads, 1))
