import errno
import os

import pytest

from crn_adm import CrnAdmError
from crn_adm.files import read_text, write_atomically


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    path = write_atomically(tmp_path / "a.txt", "old")

    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(CrnAdmError, match="No space left"):
        write_atomically(path, "new")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("a.txt", "old")]


@pytest.mark.parametrize(("text", "warns"), [("a\n20 µm", False), ("a\nZoë", True)])
def test_a_guessed_code_page_is_owned_up_to_when_it_matters(tmp_path, caplog, text, warns):
    (path := tmp_path / "m.yaml").write_bytes(text.encode("cp1252"))
    assert read_text(path, 100) == text
    assert ("m.yaml:2: this is not UTF-8" in caplog.text) == warns
