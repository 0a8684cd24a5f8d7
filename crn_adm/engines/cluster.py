"""Work on a Dask cluster.

Tasks and results travel as sealed bytes. So no files are shared, the scheduler needs nothing of
ours, and a worker can say that it lacks this program before it fails to unpack a task.
"""

import asyncio
import logging
import pickle
import re
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import (
    CancelledError,
    Executor,
    Future,
    InvalidStateError,
    ThreadPoolExecutor,
)
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from crn_adm.errors import CrnAdmError, InputError

CONNECT_S = 10
GRACE_S = 15  # for a worker to come back, once the last one is lost

_REMEDY = (
    "Start one with `dask scheduler`, and give the address that it prints, like tcp://HOST:8786."
)


@contextmanager
def connected(address: str) -> Iterator["ClusterExecutor"]:
    try:
        import distributed
    except ImportError:
        raise CrnAdmError(
            '--scheduler needs Dask. In a clone of crn-adm, run: pip install ".[cluster]"'
        ) from None
    _refuse_if_unusable(address)
    try:
        with ThreadPoolExecutor(1) as apart:  # from any event loop of the caller's
            apart.submit(asyncio.run, _check_is_scheduler(address)).result()
        client = distributed.Client(address, timeout=CONNECT_S, set_as_default=False)
    except Exception:  # whatever else listens there can make Dask fail in any way
        raise InputError(
            f"--scheduler: no Dask scheduler answers at {address}; a dashboard's port is not one. "
            f"{_REMEDY}"
        ) from None
    with client, ClusterExecutor(client, address) as executor:
        try:
            yield executor
        except (distributed.KilledWorker, CancelledError) as error:
            killed = isinstance(error, distributed.KilledWorker)
            raise executor.failure(
                "lost several workers to one task, perhaps for lack of memory"
                if killed
                else "stopped answering"
            ) from None


async def _check_is_scheduler(address: str) -> None:
    """A client would wait for ever on a port that accepts it and says nothing, like a dashboard."""
    from distributed import Security, rpc

    async with rpc(address, connection_args=Security().get_connection_args("client")) as other:
        identity = await asyncio.wait_for(other.identity(), CONNECT_S)
    if "Scheduler" not in identity["type"]:
        raise ConnectionError


def _refuse_if_unusable(address: str) -> None:
    from distributed.security import Security

    if re.match(r"https?://|.*/status/?$", address, re.IGNORECASE):
        raise InputError(
            f"--scheduler: {address} is a dashboard's address, not a scheduler's. {_REMEDY}"
        )
    if address.startswith(("tls://", "wss://")) and not Security().tls_ca_file:
        raise InputError(
            f"--scheduler: {address} needs certificates. Set ca-file, client.cert and client.key "
            "under distributed.comm.tls in Dask's configuration."
        )


def _worker_functions() -> tuple[Callable[[], str], Callable[[str, bytes], tuple[str, bytes]]]:
    """Nested functions are sent by value, so these run where crn-adm is not installed."""

    def release() -> str:
        """The version, and a digest of the source, since clones of one version may differ."""
        import hashlib
        import importlib
        import pathlib

        try:
            package: Any = importlib.import_module("crn_adm")
        except ImportError:
            return ""
        if "_release" not in vars(package):
            files = sorted(pathlib.Path(package.__path__[0]).rglob("*.py"))
            source = "".join(file.read_text("utf-8") for file in files)
            digest = hashlib.sha256(source.encode()).hexdigest()[:8]
            package._release = f"{package.__version__} (source {digest})"
        return str(package._release)

    def run(wanted: str, task: bytes) -> tuple[str, bytes]:
        import cloudpickle

        if (found := release()) != wanted:
            return found, b""
        outcome: tuple[Any, Exception | None]
        try:
            outcome = cloudpickle.loads(task)(), None
        except Exception as error:
            outcome = None, error
        return found, cloudpickle.dumps(outcome)

    return release, run


class ClusterExecutor(Executor):
    """Never mixes results from another release, and never waits for workers that are gone."""

    def __init__(self, client: Any, address: str) -> None:
        release, self._run = _worker_functions()
        self.address, self.threads, self._release = address, 0, release()
        self._client, self._executor = client, client.get_executor(pure=False)
        self._closed = threading.Event()
        self._broken: Future[None] = Future()
        self._pending: set[Future[Any]] = set()
        self._count_threads()
        if not self.threads:
            logging.getLogger(__name__).info("Waiting for a worker to join %s...", address)
        threading.Thread(target=self._watch, daemon=True).start()

    def failure(self, what: str) -> CrnAdmError:
        return CrnAdmError(
            f"The cluster at {self.address} {what}. Mend it, then run the command again."
        )

    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        import cloudpickle

        future: Future[Any] = Future()
        self._pending.add(future)
        if self._broken.done():
            self._broken.result()
        task = cloudpickle.dumps(partial(function, *args, **kwargs))
        try:
            sent = self._executor.submit(self._run, self._release, task)
        except Exception:
            raise self.failure("stopped answering") from None
        sent.add_done_callback(partial(self._unpack, future))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._closed.set()

    def _unpack(self, future: Future[Any], sent: Future[tuple[str, bytes]]) -> None:
        try:
            found, outcome = sent.result()
            if not outcome:
                has = f"runs crn-adm {found}" if found else "does not have crn-adm"
                raise CrnAdmError(
                    f"A worker at {self.address} {has}, and this is {self._release}. Install the "
                    "same on every worker, and restart them."
                )
            result, error = pickle.loads(outcome)
        except Exception as failure:
            result, error = None, failure
        self._pending.discard(future)
        with suppress(InvalidStateError):
            future.set_exception(error) if error else future.set_result(result)

    def _count_threads(self) -> None:
        self.threads = int(sum(self._client.nthreads().values()))

    def _watch(self) -> None:
        """The first worker may be long in a queue, so only a loss has a deadline."""
        last_seen = None
        while last_seen is None or time.monotonic() < last_seen + GRACE_S:
            if self.threads:
                last_seen = time.monotonic()
            if self._closed.wait(0.5):
                return
            try:
                self._count_threads()
            except Exception:
                return self._fail("stopped answering")
        self._fail(f"has lost its last worker, and none came back in {GRACE_S:g} s")

    def _fail(self, what: str) -> None:
        self._broken.set_exception(self.failure(what))
        for future in self._pending.copy():
            with suppress(InvalidStateError):
                future.set_exception(self.failure(what))
