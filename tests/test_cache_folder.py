import grp
import os
import pwd
import shutil
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest

from crn_adm import cache


def test_each_source_and_each_dependency_gives_another_folder():
    keys = [(["errors.py"], []), (["files.py"], []), (["network"], []), (["errors.py"], ["numpy"])]
    assert len({cache.cache_folder("test", *key) for key in keys * 2}) == len(keys)


def test_a_deleted_folder_is_made_again():
    shutil.rmtree(cache.cache_folder("test", []))
    assert cache.cache_folder("test", []).is_dir()


@pytest.mark.parametrize("mode", [0o700, 0o777])
def test_the_fallback_is_a_temporary_folder_that_no_one_else_can_fill(
    mode, tmp_path, monkeypatch, caplog
):
    Path("file").touch()
    monkeypatch.setenv("CRN_ADM_CACHE", "file/cache")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    (usual := tmp_path / f"crn-adm-{os.getuid()}").mkdir()
    usual.chmod(mode)
    assert (cache.cache_folder("test", []).parent == usual) == (mode == 0o700)
    assert "Cannot write to CRN_ADM_CACHE" in caplog.text


@pytest.fixture
def root(tmp_path, monkeypatch):
    """A cache of the test's own, with a result in it, for a user whose group has no one else."""
    monkeypatch.setenv("CRN_ADM_CACHE", str(root := tmp_path.resolve() / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    root.mkdir(mode=0o700)
    user = SimpleNamespace(pw_name="ada", pw_gid=root.stat().st_gid)
    monkeypatch.setattr(pwd, "getpwuid", lambda _: user)
    monkeypatch.setattr(grp, "getgrgid", lambda _: SimpleNamespace(gr_name="ada", gr_mem=[]))
    assert recalled("kept") == "kept"
    return root


def recalled(otherwise):
    return cache.recall("test", [], [], "key", lambda: otherwise)


def share_the_group(monkeypatch):
    monkeypatch.setattr(grp, "getgrgid", lambda _: SimpleNamespace(gr_name="lab", gr_mem=[]))


@pytest.mark.parametrize("inner", [False, True])
@pytest.mark.parametrize("mode", [0o777, 0o1777, 0o702, 0o770])
def test_a_folder_that_others_can_write_to_is_not_used(root, mode, inner, monkeypatch, caplog):
    share_the_group(monkeypatch)
    (shared := cache.cache_folder("test", []) if inner else root).chmod(mode)
    assert [recalled("fresh"), recalled("fresher")] == ["fresh", "fresh"]
    cache.cache_folder("other", [])
    (notice,) = caplog.messages
    assert f"{shared} is not used" in notice


def test_nor_is_one_that_another_user_owns(root, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: root.stat().st_uid + 1)
    assert recalled("fresh") == "fresh"


def test_a_group_of_one_may_write_to_it(root, caplog):
    for path in [root, *root.rglob("*")]:
        path.chmod(0o775)
    assert recalled("fresh") == "kept"
    assert not caplog.messages


@pytest.mark.parametrize("umask", [0o002, 0o000])
def test_a_new_cache_is_private_whatever_the_umask(root, umask, monkeypatch, caplog):
    share_the_group(monkeypatch)
    shutil.rmtree(root)
    before = os.umask(umask)
    try:
        assert [recalled("first"), recalled("second")] == ["first", "first"]
    finally:
        os.umask(before)
    assert any(root.glob("*/*"))
    assert not caplog.messages
