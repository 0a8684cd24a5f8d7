"""Workers that each have an engine at hand: this machine's threads, or a Dask cluster."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial

from crn_adm.engines import Engine, workers
from crn_adm.network import Network

EngineGetter = Callable[[], Engine]
"""Goes to a worker with its task, and gives the engine there."""


@contextmanager
def engine_pool(
    kind: type[Engine], network: Network, jobs: int, scheduler: str | None
) -> Iterator[tuple[workers.Pool, EngineGetter]]:
    if scheduler:
        with workers.cluster(scheduler) as pool:
            yield pool, partial(_on_worker, kind, network)
    else:
        shared = kind(network)
        with workers.threads(jobs, shared.cancel) as pool:
            yield pool, lambda: shared


@lru_cache(maxsize=2)
def _on_worker(kind: type[Engine], network: Network) -> Engine:
    return kind(network)
