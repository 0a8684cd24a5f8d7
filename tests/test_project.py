"""The README's examples, the manual's links, and the wheel."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from support import COMMAND, ROOT

import crn_adm
from crn_adm.spec import load_model

README = (ROOT / "README.md").read_text("utf-8")
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def form(text):
    """Simulated counts depend on the platform's C++ library, so only their form is compared."""
    return re.sub(r"\d+", "0", " ".join(text.split()))


@pytest.mark.slow
def test_the_readmes_commands_run_and_print_what_it_shows():
    lines = [x for block in blocks(README, "sh") for x in block.splitlines()]
    commands = [shlex.split(x, comments=True)[1:] for x in lines if x.startswith("crn-adm")]
    printed = "".join(subprocess.check_output([*COMMAND, *x], text=True) for x in commands)
    (shown,) = blocks(README, "text")
    for line in shown.replace("...", "").splitlines():
        assert form(line) in form(printed)
    assert shown.splitlines()[-1] in printed


@pytest.mark.slow
def test_the_readmes_python_runs():
    (code,) = blocks(README, "python")
    exec(code, names := {})
    assert names["result"].symbols == 200
    assert names["result"].ber < 0.03


def test_the_manuals_model_is_kpr5():
    Path("kpr5.yaml").write_text(
        blocks((ROOT / "docs/model-file.md").read_text("utf-8"), "yaml")[0]
    )
    assert load_model("kpr5.yaml") == load_model("kpr5")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", x).lower().replace(" ", "-") for x in headings]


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


@pytest.mark.slow
def test_the_page_on_networks_runs_and_prints_what_it_shows(cli):
    page = (ROOT / "docs/networks.md").read_text("utf-8")
    Path("gene.yaml").write_text(blocks(page, "yaml")[0])
    for line in blocks(page, "sh")[0].splitlines():
        assert "GFP" in cli(*shlex.split(line)[1:]).out
    exec(blocks(page, "python")[0], names := {})
    assert 0.3 < names["share_on"] < 0.7
    gene = crn_adm.Network.parse("0 -> X, 1 /s\nX -> 0, 1 /s")
    assert str(crn_adm.derive(gene)) == blocks(page, "text")[0].strip()
