"""The command line. Each command is a thin shell over one function of `crn_adm`."""

import atexit
import gc
import io
import logging
import os
import signal
import sys

from crn_adm.cli.app import app
from crn_adm.errors import CrnAdmError, InputError


def main() -> None:
    """Exit with 0 when done, 2 for bad input, 1 for any other failure and 130 if interrupted."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Greek name on an ASCII terminal
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, _interrupt_once)
    log = logging.getLogger("crn_adm")
    log.addHandler(_Notices())
    log.setLevel(logging.INFO)
    # Our matrices are small, and work is shared out above them. Idle BLAS threads only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Most of a short run is imports, which make many objects and next to no garbage.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    try:
        app(prog_name="crn-adm")
    except (CrnAdmError, OSError, MemoryError) as error:
        print(f"error: {str(error) or 'out of memory'}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)


def _interrupt_once(*_: object) -> None:
    """A second Ctrl-C must not cut the tidying short."""
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: None)
    raise KeyboardInterrupt


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        label = "warning: " if record.levelno >= logging.WARNING else ""
        print(label + record.getMessage(), file=sys.stderr)
