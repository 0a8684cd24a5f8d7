"""Machine code is kept between runs, and never outlives the sources that it was made from."""

import io
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import venv
from pathlib import Path

import pytest
from support import ROOT, finish, start

from crn_adm.cache import cache_folder
from crn_adm.engines.native import jit

pytestmark = pytest.mark.slow

RELEASE = "cf0219a"
DECAY = """
import numpy as np
from crn_adm.engines import Job, engine_class
from crn_adm.network import Network, Rate, Species, reaction

decay = Network("decay", (Species("A", 10_000),), (reaction("r", ["A"], [], Rate("k", 1.0)),))
job = Job((), np.zeros((1, 0), int), np.ones(1), ("A",), np.random.SeedSequence(1))
print(engine_class("native")(decay).run(job).counts.item())
"""
MEAN, SD = 3678.8, 48.2
INLINING = {
    "outer.py": "from crn_adm.engines.native import inner, jit\n"
    "kernel = jit.compiled(lambda: inner.value())",
    "inner.py": "from crn_adm.engines.native import jit\nvalue = jit.inlined(lambda: 1)",
}


def printed(code, python=sys.executable, **env):
    kept = {key: value for key, value in (os.environ | env).items() if value is not None}
    return subprocess.check_output([python, "-c", code], env=kept, text=True, timeout=300).split()


def copy_package():
    """Into the working folder, which is first on the path of `python -c`."""
    shutil.copytree(ROOT / "crn_adm", "crn_adm", ignore=shutil.ignore_patterns("__pycache__"))


@pytest.mark.long
def test_an_upgrade_in_place_runs_the_new_kernels():
    command = ["git", "-C", ROOT, "archive", RELEASE]
    archive = (
        shutil.which("git") and subprocess.run(command, capture_output=True, check=False).stdout
    )
    if not archive:
        pytest.skip(f"needs {RELEASE} from the repository's history")
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall("old", filter="data")
    shutil.copytree(ROOT, "new", ignore=shutil.ignore_patterns(".*", "build", "*.egg-info"))
    venv.create("env", symlinks=True)
    (site,) = Path("env").resolve().glob("lib/*/site-packages")
    dependencies = {sysconfig.get_path("purelib"), *(x for x in sys.path if "site-packages" in x)}
    (site / "dependencies.pth").write_text("\n".join(dependencies))

    for source in ("./old", "./new"):
        install = ["-m", "pip", "install", "-q", "--no-deps", "--upgrade", source]
        subprocess.run(["env/bin/python", *install], check=True)
        code = f"{DECAY}import crn_adm; print(crn_adm.__file__)"
        left, origin = printed(code, "env/bin/python", PYTHONPATH=None)
        assert Path(origin).is_relative_to(site)
        assert abs(int(left) - MEAN) < 5 * SD
        assert any(site.rglob("*.nbi"))  # the release's machine code, which pip leaves behind
    assert [left] == printed(DECAY)


def test_kept_code_is_reused_until_an_inlined_file_changes_or_it_is_damaged():
    copy_package()
    for name, text in INLINING.items():
        Path("crn_adm/engines/native", name).write_text(text)
    code = (
        "from crn_adm.engines.native.outer import kernel as k; print(k(), len(k.stats.cache_hits))"
    )
    env = {"CRN_ADM_CACHE": "cache", "PYTHONDONTWRITEBYTECODE": "1"}
    assert printed(code, **env) == ["1", "0"]
    assert printed(code, **env) == ["1", "1"]

    before = (inner := Path("crn_adm/engines/native/inner.py")).stat()
    inner.write_text(INLINING["inner.py"].replace("1", "2"))
    os.utime(inner, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert printed(code, **env) == ["2", "0"]

    for damage in (lambda x: b"", lambda x: x[: len(x) // 2], lambda x: x[:900] + b"?" + x[900:]):
        for path in Path("cache").glob("native-*/*"):
            path.write_bytes(damage(path.read_bytes()))
        assert printed(code, **env) == ["2", "0"]
    assert printed(code, **env) == ["2", "1"]


def test_without_numbas_compiler_it_says_so_and_uses_gillespy2(tmp_path):
    Path("decay.yaml").write_text("species: {A: 5}\nreactions: ['A -> 0, 1 /s']")
    command = ["trace", "decay.yaml", "--duration", 99, "--engine", "native", "--json"]
    status, out, err = finish(start(*command, env={"NUMBA_DISABLE_JIT": "1"}))
    assert (status, json.loads(out)["engine"]) == (0, "gillespy2")
    assert "NUMBA_DISABLE_JIT" in err
    status, _, err = finish(start(*command, env={"NUMBA_DISABLE_JIT": "1", "PATH": str(tmp_path)}))
    assert status == 1
    assert "unset NUMBA_DISABLE_JIT" in err


def test_it_runs_with_no_home_and_nowhere_to_write_beside_its_sources(tmp_path):
    """Files stand where the folders would go, since no permission would stop the superuser."""
    expected = printed(DECAY)
    copy_package()
    for folder in list(Path("crn_adm").glob("**/")):
        (folder / "__pycache__").touch()
    (home := tmp_path / "home").touch()
    # The fallback starts with a copy of the machine code, only to spare the time to compile it.
    (fallback := tmp_path / f"crn-adm-{os.getuid()}").mkdir(mode=0o700)
    kept = cache_folder("native", jit.SOURCES, jit.PACKAGES)
    shutil.copytree(kept, fallback / kept.name)

    code = f"{DECAY}from crn_adm.cache import cache_folder; print(cache_folder('x', []).parent)"
    env = {
        "HOME": str(home),
        "TMPDIR": str(tmp_path),
        "CRN_ADM_CACHE": None,
        "XDG_CACHE_HOME": None,
    }
    assert printed(code, **env) == [*expected, str(fallback)]
