"""The wheel."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from support import ROOT


@pytest.mark.slow
def test_the_wheel_holds_everything_and_runs_from_any_folder():
    shutil.copytree(ROOT, "source", ignore=shutil.ignore_patterns(".*", "build", "*.egg-info"))
    subprocess.run(
        [sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "./source"], check=True
    )
    with zipfile.ZipFile(next(Path().glob("*.whl"))) as wheel:
        wheel.extractall("site")
        needed = [x for x in ROOT.glob("crn_adm/**/*.*") if x.suffix in (".py", ".html", ".typed")]
        assert {str(x.relative_to(ROOT)) for x in needed} <= set(wheel.namelist())
    probe = (
        "import crn_adm.models as m; print(m.__file__, __import__('crn_adm').compile('il4').name)"
    )
    env = os.environ | {"PYTHONPATH": str(Path("site").resolve())}
    out = subprocess.check_output([sys.executable, "-c", probe], env=env, text=True)
    assert out.endswith("site/crn_adm/models/__init__.py il4\n")
