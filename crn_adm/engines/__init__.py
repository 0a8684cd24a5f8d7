"""A network, inputs, times and a seed in; counts out. Each engine here is exact.

`ode/` has the two that solve equations instead, which only `trace` takes.
"""

from collections.abc import Iterator
from importlib import import_module
from itertools import takewhile

from crn_adm.engines.base import Cancelled, Engine, Job, Output
from crn_adm.errors import CrnAdmError, InputError, choose, warn
from crn_adm.network import Network

__all__ = [
    "Cancelled",
    "Engine",
    "Job",
    "Output",
    "engine_class",
    "engine_for",
    "faster_than",
    "fastest",
]

# The fastest comes first. Each is imported on demand, because Numba takes a while to load.
ENGINES = {
    "endpoint": ("endpoint.engine", "EndpointEngine"),
    "native": ("native.engine", "NativeEngine"),
    "gillespy2": ("gillespy.engine", "GillesPy2Engine"),
}
REFERENCE = "gillespy2"
SOLVERS = ("ode", "moments")


def engine_for(network: Network, name: str | None) -> type[Engine]:
    """The engine of this name or, with none, the reference engine if it can run the network."""
    if name is None and _imported(REFERENCE).why_not(network):
        if reason := _imported("native").why_unavailable():
            raise CrnAdmError(f"{network.name}: only one engine can run this. {reason}")
        return _imported("native")
    engine = engine_class(name or REFERENCE)
    engine.check_network(network)
    return engine


def engine_class(name: str) -> type[Engine]:
    """The engine of this name or, if it cannot run on this machine, another that follows time."""
    if name.strip().lower() in SOLVERS:
        raise InputError(
            f"--engine {name} draws no reactions, so it decides no bits, and only `trace` takes "
            f"it. Choose from: {', '.join(ENGINES)}."
        )
    engine = _imported(choose("engine", name, ENGINES))
    if not (reason := engine.why_unavailable()):
        return engine
    other = fastest(follows_time=True)
    warn([f"{reason} Using the {other.name} engine, which is exact too."])
    return other


def fastest(*, follows_time: bool) -> type[Engine]:
    """Of the engines that can run here, and that follow time if that is needed."""
    if engine := next(_usable(follows_time), None):
        return engine
    reasons = (_imported(name).why_unavailable() for name in ENGINES)
    raise CrnAdmError(f"No engine can follow time here. {' '.join(filter(None, reasons))}")


def faster_than(engine: type[Engine], *, follows_time: bool) -> str:
    """Advice for a long run, in whole sentences. There is none for the fastest."""
    others = takewhile(lambda other: other is not engine, _usable(follows_time))
    return " ".join(f"--engine {other.name} {other.advantage}." for other in others)


def _usable(follows_time: bool) -> Iterator[type[Engine]]:
    for engine in map(_imported, ENGINES):
        if (engine.follows_time or not follows_time) and not engine.why_unavailable():
            yield engine


def _imported(name: str) -> type[Engine]:
    module, class_name = ENGINES[name]
    engine: type[Engine] = getattr(import_module(f"{__name__}.{module}"), class_name)
    return engine
