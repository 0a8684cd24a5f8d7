"""A network, inputs, times and a seed in; counts out. Each engine is exact."""

import logging
import shutil
from importlib import import_module

from crn_adm.engines.base import Cancelled, Engine, Job, Output
from crn_adm.errors import choose

__all__ = ["Cancelled", "Engine", "Job", "Output", "engine_class"]

# Imported on demand, because Numba takes a while to load.
_ENGINES = {
    "gillespy2": ("gillespy.engine", "GillesPy2Engine"),
    "native": ("native.engine", "NativeEngine"),
    "endpoint": ("endpoint.engine", "EndpointEngine"),
}


def engine_class(name: str) -> type[Engine]:
    """The engine of this name, or the other one that follows time if this one has no compiler."""
    name = choose("engine", name, _ENGINES)
    if name == "gillespy2" and shutil.which("g++") is None:
        logging.getLogger(__name__).warning(
            "GillesPy2 needs a C++ compiler, and g++ was not found. Using the native engine, "
            "which is exact too."
        )
        name = "native"
    elif name == "native" and import_module("numba").config.DISABLE_JIT and shutil.which("g++"):
        logging.getLogger(__name__).warning(
            "The native engine needs Numba's compiler, which NUMBA_DISABLE_JIT turns off. Using "
            "the gillespy2 engine, which is exact too, but slower."
        )
        name = "gillespy2"
    module, class_name = _ENGINES[name]
    engine: type[Engine] = getattr(import_module(f"{__name__}.{module}"), class_name)
    return engine
