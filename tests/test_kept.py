import os
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest
from support import NOISY, compiled

from crn_adm import cache
from crn_adm.receiver.io import compile_cache
from crn_adm.spec import load_model


def test_a_result_is_kept_until_its_source_or_its_file_changes(monkeypatch, tmp_path):
    monkeypatch.setenv("CRN_ADM_CACHE", "kept")
    calls = []

    def in_a_new_run():
        cache.fingerprint.cache_clear()
        keeping = cache.cached_on_disk("squares", [str(tmp_path / "source.py")])
        assert keeping(lambda x: calls.append(x) or x * x)(3) == 9
        return len(calls)

    Path("source.py").write_text("1")
    assert [in_a_new_run(), in_a_new_run()] == [1, 1]
    (file,) = Path("kept").glob("*/*")
    file.write_bytes(file.read_bytes().removesuffix(b"9") + b"8")
    assert [in_a_new_run(), in_a_new_run()] == [2, 2]
    Path("source.py").write_text("2")
    assert in_a_new_run() == 3


DAMAGES = {
    "cut short": lambda path, other: os.truncate(path, path.stat().st_size - 1),
    "emptied": lambda path, other: path.write_bytes(b""),
    "changed": lambda path, other: path.write_bytes(path.read_bytes().replace(b"one", b"\xffne")),
    "mixed up": lambda path, other: other.replace(path),
    "open to all": lambda path, other: path.chmod(0o666),
    "in an older format": lambda path, other: path.write_text('["one", "0123456789abcdef"]'),
}


@pytest.mark.parametrize("damage", DAMAGES)
def test_a_damaged_result_is_made_again(damage, monkeypatch):
    monkeypatch.setenv("CRN_ADM_CACHE", "kept")
    cache.recall("words", [], [], 1, lambda: "one")
    (path,) = Path("kept").glob("*/*")
    cache.recall("words", [], [], 2, lambda: "two")
    (other,) = set(Path("kept").glob("*/*")) - {path}
    DAMAGES[damage](path, other)
    assert cache.recall("words", [], [], 1, lambda: "new") == "new"
    assert cache.recall("words", [], [], 1, lambda: "newer") == "new"


def test_a_receiver_is_reused_only_for_the_very_same_model(monkeypatch):
    monkeypatch.setenv("CRN_ADM_CACHE", "kept")
    monkeypatch.setattr(
        compile_cache, "compile_model", compiling := Mock(wraps=compile_cache.compile_model)
    )
    for overrides, count in [(None, 1), (None, 1), (NOISY, 2), (NOISY, 2)]:
        assert compile_cache.compile_or_recall(
            load_model("kpr2", overrides), False, None
        ) == compiled("kpr2", overrides)
        assert compiling.call_count == count


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "needed"), [("compile", set()), ("simulate --engine endpoint", {"networkx"})]
)
def test_a_repeated_command_loads_little(command, needed):
    started = [sys.executable, "-X", "importtime", "-m", "crn_adm", *command.split(), "kpr5"]
    *_, again = (subprocess.run(started, capture_output=True, text=True, check=True) for _ in "12")
    slow = {"libsbml", "matplotlib", "networkx", "numba", "pint", "scipy.optimize", "sympy"}
    assert slow & set(again.stderr.split()) <= needed
