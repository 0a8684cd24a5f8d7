"""A network, inputs, times and a seed in; counts out. Each engine is exact."""

from collections.abc import Iterator
from importlib import import_module
from itertools import takewhile

from crn_adm.engines.base import Cancelled, Engine, Job, Output
from crn_adm.errors import CrnAdmError, choose, warn

__all__ = ["Cancelled", "Engine", "Job", "Output", "engine_class", "faster_than", "fastest"]

# The fastest comes first. Each is imported on demand, because Numba takes a while to load.
_ENGINES = {
    "endpoint": ("endpoint.engine", "EndpointEngine"),
    "native": ("native.engine", "NativeEngine"),
    "gillespy2": ("gillespy.engine", "GillesPy2Engine"),
}


def engine_class(name: str) -> type[Engine]:
    """The engine of this name or, if it cannot run on this machine, another that follows time."""
    engine = _imported(choose("engine", name, _ENGINES))
    if not (reason := engine.why_unavailable()):
        return engine
    other = fastest(follows_time=True)
    warn([f"{reason} Using the {other.name} engine, which is exact too."])
    return other


def fastest(*, follows_time: bool) -> type[Engine]:
    """Of the engines that can run here, and that follow time if that is needed."""
    if engine := next(_usable(follows_time), None):
        return engine
    reasons = (_imported(name).why_unavailable() for name in _ENGINES)
    raise CrnAdmError(f"No engine can follow time here. {' '.join(filter(None, reasons))}")


def faster_than(engine: type[Engine], *, follows_time: bool) -> str:
    """Advice for a long run, in whole sentences. There is none for the fastest."""
    others = takewhile(lambda other: other is not engine, _usable(follows_time))
    return " ".join(f"--engine {other.name} {other.advantage}." for other in others)


def _usable(follows_time: bool) -> Iterator[type[Engine]]:
    for engine in map(_imported, _ENGINES):
        if (engine.follows_time or not follows_time) and not engine.why_unavailable():
            yield engine


def _imported(name: str) -> type[Engine]:
    module, class_name = _ENGINES[name]
    engine: type[Engine] = getattr(import_module(f"{__name__}.{module}"), class_name)
    return engine
