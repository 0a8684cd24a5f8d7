"""Has GillesPy2 build its C++ SSA solver. Run as a process of its own, in its own session.

That keeps the changes to PATH and GillesPy2's handling of signals away from the caller. The
process ends, and tidies up, as soon as its standard input closes, however the caller died.
"""

import json
import os
import shlex
import shutil
import signal
import sys
import sysconfig
import tempfile
import threading
from pathlib import Path
from typing import Any


def gillespy_model(structure: dict[str, Any]) -> Any:
    """Names are generated, because GillesPy2 gives `e`, `t` and `time` meanings of its own."""
    import gillespy2

    model = gillespy2.Model(name="network", volume=1.0)
    species = [f"s{i:06}" for i in range(structure["species"])]
    constants = [f"k{i:06}" for i in range(structure["constants"])]
    model.add_species([gillespy2.Species(name=s, initial_value=0) for s in species])
    model.add_parameter([gillespy2.Parameter(name=k, expression=0) for k in constants])
    for i, (reactants, products, constant) in enumerate(structure["reactions"]):
        factors = [
            f"({species[s]} - {less})" if less else species[s]
            for s, n in reactants
            for less in range(n)
        ]
        reaction = gillespy2.Reaction(
            name=f"r{i}",
            reactants={species[s]: n for s, n in reactants},
            products={species[s]: n for s, n in products},
            propensity_function=" * ".join([constants[constant], *factors]),
        )
        model.add_reaction(reaction)
    return model


def use_own_scons() -> None:
    """GillesPy2 finds SCons only if the virtual environment's scripts are on PATH."""
    os.environ["PATH"] = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]


def _build(structure: dict[str, Any], folder: Path, executable: Path) -> None:
    import gillespy2

    use_own_scons()
    # As shipped, the solver is built with no optimisation, and takes no compiler flags.
    wrapper = folder / "g++"
    wrapper.write_text(f'#!/bin/sh\nexec {shlex.quote(shutil.which("g++") or "")} -O2 "$@"\n')
    wrapper.chmod(0o755)
    os.environ["PATH"] = f"{folder}{os.pathsep}{os.environ['PATH']}"
    os.environ |= {"SCONSFLAGS": f"-j{os.cpu_count() or 1}", "TMPDIR": str(folder)}

    model = gillespy_model(structure)
    solver = gillespy2.SSACSolver(
        model, output_directory=str(folder / "solver"), delete_directory=False, variable=True
    )
    if (solver.species, solver.parameters) != (
        list(model.listOfSpecies),
        ["vol", *model.listOfParameters],
    ):
        raise RuntimeError("GillesPy2 reordered the species or the parameters")
    Path(solver.build_engine.get_executable_path()).replace(executable)


def _stop_when_orphaned() -> None:
    while os.read(sys.stdin.fileno(), 1):
        pass
    os.killpg(0, signal.SIGTERM)


def main(executable: Path) -> None:
    structure = json.loads(sys.stdin.readline())
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with tempfile.TemporaryDirectory(prefix="building-", dir=executable.parent) as folder:
        threading.Thread(target=_stop_when_orphaned, daemon=True).start()
        try:
            _build(structure, Path(folder), executable)
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_IGN)  # the tidying must not be cut short


if __name__ == "__main__":
    main(Path(sys.argv[1]))
