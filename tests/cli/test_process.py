"""The command as a process: its exit status, its streams and its signals."""

import json
import os
import pty
import re
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from support import COMMAND, finish, start, wait_until


def test_help_loads_nothing_heavy():
    probe = "import sys, crn_adm.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", probe], text=True).split()
    assert not {"numpy", "sympy", "scipy", "numba", "pint", "matplotlib"} & set(loaded)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["compile", "bad.yaml"], 2, "error: bad.yaml:2: ligands.cuont"),
        (["compile", "kpr6"], 2, "kpr5"),
        (["compile", "kpr2", "--set", "receiver"], 2, "there is no '='"),
        (["simulate", "kpr2", "--symbols", "2.5"], 2, "--symbols"),
        (["simulate", "kpr2", "--plot", "a.bmp"], 2, "png, svg, pdf"),
        (["export", "kpr2", "-o", "bad.yaml/a.xml"], 2, "bad.yaml is not a folder"),
        (["export", "kpr2", "-o", "/dev/full"], 1, "Cannot write /dev/full"),
    ],
)
def test_a_failure_is_one_message_and_a_status(arguments, status, message):
    Path("bad.yaml").write_text("ligands:\n  cuont: 2\n")
    code, out, err = finish(start(*arguments))
    assert (code, out) == (status, "")
    assert message in err


@pytest.mark.slow
def test_json_is_alone_on_standard_output():
    sets = ["--set", "receiver.receptors=5"]
    status, out, err = finish(start("simulate", "kpr2", "--engine", "endpoint", "--json", *sets))
    assert (status, json.loads(out)["symbols"]) == (0, 100_000)
    assert err.startswith("warning: ")


def on_a_terminal(*arguments):
    """All that a command writes to standard error, read as it comes until the terminal closes."""
    terminal, its_end = pty.openpty()
    options = {"stdout": subprocess.DEVNULL, "env": os.environ | {"TERM": "xterm"}}
    with subprocess.Popen([*COMMAND, *arguments], stderr=its_end, **options) as process:
        os.close(its_end)
        shown = b""
        with suppress(OSError), os.fdopen(terminal, "rb", 0) as screen:  # Linux ends it by an error
            while chunk := screen.read(4096):
                shown += chunk
    assert process.returncode == 0
    return shown


@pytest.mark.slow
def test_a_terminal_gets_a_progress_bar():
    shown = on_a_terminal("simulate", "kpr2", "--engine", "endpoint", "--symbols", "1e3")
    assert shown.index(b"designing") < shown.index(b"1000/1000")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "label"),
    [
        (["compile", "kpr2"], b"compiling"),
        (["analyze", "kpr2", "--derivation"], b"deriving"),
        (["export", "kpr2"], b"designing and writing"),
    ],
)
def test_work_that_cannot_be_counted_shows_its_time(arguments, label):
    assert re.search(label + rb".*\d:\d\d:\d\d", on_a_terminal(*arguments))


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_reports_the_finished_symbols_and_leaves_nothing_behind(stop, tmp_path):
    (temporary := tmp_path / "tmp").mkdir()
    options = ["--symbols", "1e8", "--seed", 1, "--jobs", 2, "--json"]
    process, solvers = start("simulate", "kpr2", *options, env={"TMPDIR": str(temporary)}), set()

    def has_finished_some():
        solvers.update(psutil.Process(process.pid).children())
        return len(solvers) > 20

    wait_until(has_finished_some)
    os.killpg(process.pid, stop) if stop == signal.SIGINT else process.terminate()
    status, out, _ = finish(process)
    facts = json.loads(out)
    assert (status, facts["stop_reason"]) == (130, "interrupted")
    assert facts["symbols"] > 0
    assert facts["ber"] < 0.05  # an unfinished run would read all zeros
    assert not list(temporary.iterdir())
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
