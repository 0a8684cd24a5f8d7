"""Running Smoldyn, in processes of its own: it keeps global state, and exits on an error."""

import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from crn_adm.engines.base import Cancelled
from crn_adm.errors import CrnAdmError

OUTPUT = "counts.txt"  # where a configuration must write

# Ctrl-C is left to the parent. Smoldyn's flags are for no graphics, no listing of the model and no
# warnings.
_PROGRAM = """
import os, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
os.environ["OMP_NUM_THREADS"] = "1"
from smoldyn import _smoldyn
for folder in sys.argv[1:]:
    os.chdir(folder)
    _smoldyn.loadModel("link.txt", "tqw", True, False)
"""


def seconds(molecule_steps: float, steps: float, receptors: int) -> float:
    """Roughly, on one core. Each receptor searches the ligands around it."""
    crowding = min(1 + receptors / 150, 4)
    return 0.02 + 1.1e-7 * crowding * molecule_steps + 3e-5 * steps


@cache
def why_unavailable() -> str | None:
    """None, if Smoldyn can be loaded."""
    trial = subprocess.run([sys.executable, "-c", _PROGRAM], capture_output=True, text=True)
    if not trial.returncode:
        return None
    cause = (trial.stderr.strip().splitlines() or [f"exit status {trial.returncode}"])[-1]
    return (
        f"Smoldyn cannot be loaded ({cause}). Its wheel runs on Python 3.11, and needs the "
        'system\'s libGL. With both, run this in a clone of crn-adm: pip install ".[particles]". '
        "Or run the file from `crn-adm export --format smoldyn` in Smoldyn's own program."
    )


class Smoldyn:
    """`run` may be called from several threads at once."""

    def __init__(self) -> None:
        if reason := why_unavailable():
            raise CrnAdmError(reason)
        self.cancelled = False

    def cancel(self) -> None:
        self.cancelled = True

    def run(self, configurations: Sequence[str]) -> list[str]:
        """What each wrote to `OUTPUT`."""
        with TemporaryDirectory(prefix="crn-adm-") as home:
            folders = [Path(home, str(i)) for i in range(len(configurations))]
            for folder, text in zip(folders, configurations, strict=True):
                folder.mkdir()
                (folder / "link.txt").write_text(text)
            with subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, *folders],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                errors="replace",
            ) as process:
                while process.returncode is None:
                    if self.cancelled:
                        process.kill()
                        raise Cancelled
                    with suppress(subprocess.TimeoutExpired):
                        said = process.communicate(timeout=0.1)[0]
            if process.returncode or not all((x / OUTPUT).exists() for x in folders):
                raise CrnAdmError(
                    f"Smoldyn failed, with exit status {process.returncode}. If memory ran out, "
                    f"use fewer --jobs. It said: {' '.join(said.split())[-400:]}"
                )
            return [(x / OUTPUT).read_text() for x in folders]
