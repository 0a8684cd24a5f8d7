"""Compiles GillesPy2's SSA solver, once, from the sources in its package."""

import logging
import os
import platform
import stat
import subprocess
import tempfile
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from filelock import FileLock

from crn_adm.cache import cache_folder, digest, read_private
from crn_adm.errors import CrnAdmError

_DRIVER = Path(__file__).with_name("driver.cpp")
_SOURCES = ["engines/gillespy/builder.py", "engines/gillespy/driver.cpp"]

# GillesPy2's own build has no optimisation. These let GCC vectorise the two loops that visit every
# reaction and every species, which changes only the order in which the propensities are summed.
_FOR_GCC = (
    "-O3 -fwhole-program -fipa-pta -fassociative-math -fno-signed-zeros -fno-trapping-math "
    "-funroll-loops -fvariable-expansion-in-unroller --param max-variable-expansions-in-unroller=3"
)
_FOR_ANY_COMPILER = "-O2"


def solver() -> Path:
    """The executable, built now unless the cache holds it whole."""
    folder = cache_folder("gillespy2", _SOURCES, ["gillespy2"])
    stem = folder / "-".join(["ssa", *platform.libc_ver()])
    try:
        if executable := _built(stem):
            return executable
        with FileLock(f"{stem}.lock"):
            return _built(stem) or _build(stem)
    except OSError as error:
        raise CrnAdmError(
            f"Cannot build GillesPy2's solver in {folder}: {error.strerror}. Set CRN_ADM_CACHE to "
            "a folder that you can write to, or use --engine native."
        ) from None


def _named(stem: Path, executable: Path) -> Path:
    """An executable's name ends with a digest of its bytes, which shows any damage."""
    return stem.with_name(f"{stem.name}-{digest(read_private(executable))}")


def _built(stem: Path) -> Path | None:
    for path in stem.parent.glob(f"{stem.name}-*"):
        with suppress(OSError):
            if path == _named(stem, path) and path.stat().st_mode & stat.S_IXUSR:
                return path
    return None


def _build(stem: Path) -> Path:
    logging.getLogger(__name__).info("Building GillesPy2's solver, once...")
    package = find_spec("gillespy2")
    assert package
    assert package.origin
    sources = Path(package.origin).parent / "solvers" / "cpp" / "c_base"
    with tempfile.TemporaryDirectory(prefix="building-", dir=stem.parent) as folder:
        draft = Path(folder, "ssa")
        for flags in (_FOR_GCC, _FOR_ANY_COMPILER):
            command = ["g++", "-std=c++14", *flags.split(), f"-I{sources}", f"-I{sources}/template"]
            result = subprocess.run(
                [*command, _DRIVER, "-o", draft],
                env=os.environ | {"TMPDIR": folder},
                capture_output=True,
                text=True,
                errors="replace",
                check=False,
            )
            if not result.returncode:
                draft.chmod(0o700)
                return draft.replace(_named(stem, draft))
    cause = next((x for x in result.stderr.splitlines() if "error" in x.lower()), "no message")
    raise CrnAdmError(
        f"g++ could not build GillesPy2's solver ({cause.strip()[:300]}). Check that g++ works, or "
        "use --engine native."
    )
