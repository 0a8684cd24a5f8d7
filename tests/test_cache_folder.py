import os
import shutil
import tempfile
from pathlib import Path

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
