import subprocess
import sys
from pathlib import Path

import pytest

from crn_adm import cache


def test_a_result_is_kept_until_its_source_or_its_file_changes(monkeypatch, tmp_path):
    monkeypatch.setenv("CRN_ADM_CACHE", "kept")
    calls = []

    def in_a_new_run():
        cache.fingerprint.cache_clear()
        keeping = cache.kept("squares", [str(tmp_path / "source.py")])
        assert keeping(lambda x: calls.append(x) or x * x)(3) == 9
        return len(calls)

    Path("source.py").write_text("1")
    assert [in_a_new_run(), in_a_new_run()] == [1, 1]
    (file,) = Path("kept").glob("*/*")
    file.write_text(file.read_text().replace("[9", "[8"))
    assert [in_a_new_run(), in_a_new_run()] == [2, 2]
    Path("source.py").write_text("2")
    assert in_a_new_run() == 3


@pytest.mark.slow
def test_a_repeated_run_loads_neither_sympy_nor_pint():
    script = """
import sys, crn_adm
crn_adm.simulate(crn_adm.compile("kpr5", output="b"), engine="endpoint", symbols=10, jobs=1)
print({"sympy", "pint", "matplotlib"} & set(sys.modules))
"""
    outputs = [subprocess.check_output([sys.executable, "-c", script], text=True) for _ in "12"]
    assert outputs[1] == "set()\n"
