"""Compile affinity-division multiplexing receivers to chemistry, and simulate them exactly.

The names here are the whole public interface. Every module below is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from crn_adm._version import VERSION as __version__
from crn_adm.errors import CrnAdmError, InputError

if TYPE_CHECKING:
    from crn_adm.experiments.agreement import Validation
    from crn_adm.experiments.analyze import Analysis, analyze
    from crn_adm.experiments.choose.result import Choice
    from crn_adm.experiments.choose.run import choose
    from crn_adm.experiments.derive import Derivation, derive
    from crn_adm.experiments.running.results import Interrupted, Simulation
    from crn_adm.experiments.sample import Sample, sample
    from crn_adm.experiments.simulate import simulate
    from crn_adm.experiments.stream import Stream, stream
    from crn_adm.experiments.sweep.result import Sweep
    from crn_adm.experiments.sweep.run import load_sweep, sweep
    from crn_adm.experiments.tolerance import Tolerance, tolerance
    from crn_adm.experiments.trace.result import Trace
    from crn_adm.experiments.trace.run import trace
    from crn_adm.experiments.validate import validate
    from crn_adm.network import Network, Reaction, Species
    from crn_adm.receiver.compiled import Receiver
    from crn_adm.receiver.io.build import compile
    from crn_adm.receiver.io.export import export
    from crn_adm.report.page import write_report
    from crn_adm.report.plot import plot
    from crn_adm.spec.starter import new

__all__ = [
    "Analysis",
    "Choice",
    "CrnAdmError",
    "Derivation",
    "InputError",
    "Interrupted",
    "Network",
    "Reaction",
    "Receiver",
    "Sample",
    "Simulation",
    "Species",
    "Stream",
    "Sweep",
    "Tolerance",
    "Trace",
    "Validation",
    "__version__",
    "analyze",
    "choose",
    "compile",
    "derive",
    "export",
    "load_sweep",
    "new",
    "plot",
    "sample",
    "simulate",
    "stream",
    "sweep",
    "tolerance",
    "trace",
    "validate",
    "write_report",
]

# Loaded on first use, so that `crn-adm --help` waits for neither SymPy nor SciPy.
_HOMES = {
    "spec.starter": ("new",),
    "experiments.sample": ("Sample", "sample"),
    "network": ("Network", "Reaction", "Species"),
    "experiments.analyze": ("Analysis", "analyze"),
    "experiments.choose.result": ("Choice",),
    "experiments.choose.run": ("choose",),
    "experiments.derive": ("Derivation", "derive"),
    "receiver.io.export": ("export",),
    "receiver.compiled": ("Receiver",),
    "experiments.running.results": ("Interrupted", "Simulation"),
    "experiments.tolerance": ("Tolerance", "tolerance"),
    "experiments.simulate": ("simulate",),
    "receiver.io.build": ("compile",),
    "experiments.stream": ("Stream", "stream"),
    "experiments.trace.result": ("Trace",),
    "experiments.trace.run": ("trace",),
    "experiments.agreement": ("Validation",),
    "experiments.validate": ("validate",),
    "report.page": ("write_report",),
    "report.plot": ("plot",),
    "experiments.sweep.result": ("Sweep",),
    "experiments.sweep.run": ("load_sweep", "sweep"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
