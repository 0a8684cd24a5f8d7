import errno
import os
import time
from pathlib import Path

import pytest
from support import NOISY, compiled

import crn_adm
from crn_adm import CrnAdmError, InputError
from crn_adm.files import write_atomically
from crn_adm.spec import bundled_models


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    path = write_atomically(tmp_path / "a.txt", "old")

    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(CrnAdmError, match="No space left"):
        write_atomically(path, "new")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("a.txt", "old")]


@pytest.mark.parametrize("name", ["m.yaml", "link.yaml", "sub/../m.yaml"])
def test_no_command_writes_over_its_input(name):
    text = bundled_models()["kpr2"].read_text()
    Path("m.yaml").write_text(text)
    Path("link.yaml").symlink_to("m.yaml")
    Path("sub").mkdir()
    for command in (crn_adm.export, crn_adm.write_report):
        with pytest.raises(InputError, match="input"):
            command("m.yaml", name)
    assert Path("m.yaml").read_text() == text


def test_a_trace_does_not_write_over_its_sbml():
    before = crn_adm.export(compiled("kpr2"), "k.xml").read_bytes()
    with pytest.raises(InputError, match="input"):
        crn_adm.trace("k.xml", output="k.xml")
    assert Path("k.xml").read_bytes() == before


@pytest.mark.parametrize("format", ["sbml", "csv", "omex"])
def test_a_bare_export_replaces_only_what_it_wrote(format):
    crn_adm.export(compiled("kpr2"), format=format, bits="01")
    path = crn_adm.export(compiled("kpr2"), format=format, bits="10")
    path.write_bytes(edited := path.read_bytes() + b"\n")
    with pytest.raises(InputError, match="has been edited"):
        crn_adm.export(compiled("kpr2"), format=format)
    assert path.read_bytes() == edited
    assert crn_adm.export(compiled("kpr2"), path).read_bytes() != edited


@pytest.mark.parametrize("name", ["kpr2.xml", "reactions.txt", "network.json"])
def test_compiling_again_keeps_an_edited_file(name, monkeypatch):
    crn_adm.compile(compiled("kpr2"), output="b")
    monkeypatch.setenv("CRN_ADM_CACHE", "another-machine")
    crn_adm.compile(compiled("kpr2", NOISY), output="b")
    path, later = Path("b", name), time.time() + 1
    path.write_text(edited := path.read_text().replace("20", "21"))
    os.utime(path, (later, later))
    with pytest.raises(InputError, match="has been edited"):
        crn_adm.compile(compiled("kpr2"), output="b")
    assert path.read_text() == edited


@pytest.mark.parametrize(
    ("output", "cause"),
    [("taken/a/out.csv", "taken is not a folder"), (".", "is a folder"), ("x" * 300, "too long")],
)
def test_an_output_is_checked_before_the_run(output, cause):
    Path("taken").touch()
    with pytest.raises(InputError, match=cause):
        crn_adm.trace(compiled("kpr2"), output=output, progress=pytest.fail)
