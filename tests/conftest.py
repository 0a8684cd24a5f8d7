import json
import logging
import os

# As the command does. Idle BLAS threads only spin, and take the core of the other test process.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import hypothesis
import pytest
from support import Outcome

from crn_adm.cli.app import app
from crn_adm.errors import CrnAdmError

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """A cache apart from the user's. It lasts between runs, as nothing in it can go stale."""
    base = tmp_path_factory.getbasetemp()
    base = base.parents[1] if "PYTEST_XDIST_WORKER" in os.environ else base.parent
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CRN_ADM_CACHE", str(base / "crn-adm-cache"))
        yield


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def cli(capsys, caplog):
    """Runs a command in this process, which is much quicker than starting one."""
    caplog.set_level(logging.INFO, "crn_adm")

    def run(*arguments):
        caplog.clear()
        try:
            app([str(x) for x in arguments], standalone_mode=False)
        except CrnAdmError as error:
            pytest.fail(f"the command failed: {error}")
        out = capsys.readouterr().out
        return Outcome(out, caplog.text, json.loads(out) if "--json" in arguments else None)

    return run
