"""Compile affinity-division multiplexing receivers to chemistry, and simulate them exactly.

The names here are the whole public interface. Every module below is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from crn_adm._version import VERSION as __version__
from crn_adm.errors import CrnAdmError, InputError

if TYPE_CHECKING:
    from crn_adm.link.analysis import Analysis, Derivation, analyze, derive
    from crn_adm.link.results import Interrupted, Simulation
    from crn_adm.link.sensitivity import Tolerance, tolerance
    from crn_adm.link.simulation import simulate
    from crn_adm.link.streaming import Stream, stream
    from crn_adm.link.tracing import Trace, trace
    from crn_adm.receiver.build import compile
    from crn_adm.receiver.compiled import Receiver
    from crn_adm.receiver.export import export
    from crn_adm.report.page import write_report
    from crn_adm.report.plotting import plot
    from crn_adm.sweeps.running import Sweep, load_sweep, sweep

__all__ = [
    "Analysis",
    "CrnAdmError",
    "Derivation",
    "InputError",
    "Interrupted",
    "Receiver",
    "Simulation",
    "Stream",
    "Sweep",
    "Tolerance",
    "Trace",
    "__version__",
    "analyze",
    "compile",
    "derive",
    "export",
    "load_sweep",
    "plot",
    "simulate",
    "stream",
    "sweep",
    "tolerance",
    "trace",
    "write_report",
]

# Loaded on first use, so that `crn-adm --help` waits for neither SymPy nor SciPy.
_HOMES = {
    "link.analysis": ("Analysis", "Derivation", "analyze", "derive"),
    "receiver.export": ("export",),
    "receiver.compiled": ("Receiver",),
    "link.results": ("Interrupted", "Simulation"),
    "link.sensitivity": ("Tolerance", "tolerance"),
    "link.simulation": ("simulate",),
    "receiver.build": ("compile",),
    "link.streaming": ("Stream", "stream"),
    "link.tracing": ("Trace", "trace"),
    "report.page": ("write_report",),
    "report.plotting": ("plot",),
    "sweeps.running": ("Sweep", "load_sweep", "sweep"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
