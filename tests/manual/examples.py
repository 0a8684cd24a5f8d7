"""Runs a page from top to bottom, in the current folder and one Python namespace.

docs/reference/architecture.md describes the fences and the marks.
"""

import io
import logging
from contextlib import contextmanager, redirect_stdout
from pathlib import Path

import matplotlib
from manual import spelling
from manual.outputs import NOTICE, first_missing
from manual.pages import fences

from crn_adm.cli.app import app
from crn_adm.errors import CrnAdmError


def run_page(markdown, long=False):
    found, names = fences(markdown), {"__name__": "__main__"}
    printed = None  # by the last example, if it was run
    for i, fence in enumerate(found):
        is_run = fence.mark is None or (long and fence.mark == "long")
        with _blamed_on(fence):
            if fence.is_output:
                if is_run and printed is not None:
                    _compare(fence.text, printed)
                continue
            _check_spelling(fence)
            if fence.title:
                if is_run:
                    Path(fence.title).parent.mkdir(parents=True, exist_ok=True)
                    Path(fence.title).write_text(fence.text, "utf-8")
            elif fence.language in ("sh", "python"):
                may_fail = any(x.is_output and "error: " in x.text for x in found[i + 1 : i + 2])
                printed = _run(fence, names, may_fail) if is_run else None


@contextmanager
def _blamed_on(fence):
    try:
        yield
    except Exception as error:
        error.add_note(f"in the fence at line {fence.line} of the page")
        raise


def _check_spelling(fence):
    if fence.language == "sh":
        for arguments in spelling.commands(fence.text):
            spelling.check_options(arguments)
    elif fence.language == "python":
        spelling.check_calls(fence.text)
    elif fence.language == "yaml" and (fence.mark or not fence.title):
        spelling.check_keys(fence.text)


def _compare(shown, printed):
    if (missing := first_missing(shown, printed)) is not None:
        raise AssertionError(f"{missing!r} is not next in:\n{printed.replace(NOTICE, '')}")


def _run(fence, names, may_fail):
    with _terminal() as screen:
        if fence.language == "python":
            exec(compile(fence.text, f"<line {fence.line}>", "exec"), names)
        for arguments in spelling.commands(fence.text) if fence.language == "sh" else ():
            try:
                status = app(arguments, prog_name="crn-adm", standalone_mode=False)
                assert not status, f"{arguments[0]} exited with {status}"
            except CrnAdmError as error:
                if not may_fail:
                    raise
                print(f"error: {error}")
    return screen.getvalue()


class _Notices(logging.Handler):
    def emit(self, record):
        label = "warning: " if record.levelno >= logging.WARNING else ""
        for line in (label + record.getMessage()).splitlines():
            print(NOTICE + line)


@contextmanager
def _terminal():
    """Collects results and notices in their order, as a terminal would show them."""
    log, notices = logging.getLogger("crn_adm"), _Notices()
    level = log.level
    log.addHandler(notices)
    log.setLevel(logging.INFO)
    try:
        with redirect_stdout(io.StringIO()) as screen, matplotlib.rc_context():
            yield screen
    finally:
        log.removeHandler(notices)
        log.setLevel(level)
