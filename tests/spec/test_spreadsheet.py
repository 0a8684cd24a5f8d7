import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crn_adm.errors import InputError
from crn_adm.spec.spreadsheet import read_sheet

SAVED = {
    "plain": "time (s),level (nM)\n0,0\n0.5,1250.5\n2,3\n",
    "German": "Zeit [s];Konzentration [nM]\r\n0;0\r\n0,5;1.250,5\r\n2;3\r\n;\r\n",
    "declared": "sep=;\nt/s;c/nM\n0;0\n0,5;1 250,5\n2;3",
    "quoted commas": '"t, s","c, nM"\n"0","0"\n"0,5","1250,5"\n"2","3"\n',
    "thousands": 't_s,c_nM\n0,0\n0.5,"1,250.50"\n2,3\n',
    "tabs": "Run 7\t\n\nt in ms\tc in µM\t\n0\t0\t\n500\t1,2505\t\n2000\t0,003\t\n",
    "instrument": "Model,X2\nRange,0,10\n\nTime,Signal\n(s),(nM)\n0,0\n.5,1.2505E+3\n2.,3\nEnd\n",
    "solver": "% Model: cell\n% t (s)   c (mol/m^3)\n0   0\n0.5   1.2505e-3\n# paused\n2 3e-6\n",
    "notes": 't (s),c (nM),note\n0,0,\n0.5,1250.5,"peak, I think"\n\n2,3\n',
    "capitals": "TIME (MS),LEVEL (NM)\n[MS],-\n0,0\n500,1250.5\n2000,3\n",
    "units in cells": "t,c\n0 s,0 nM\n500 ms,1.2505 uM\n2 s,3 nM\n",
}


def sheet_of(tmp_path, text, encoding="utf-8"):
    (tmp_path / "a.csv").write_bytes(text.encode(encoding))
    return read_sheet(tmp_path / "a.csv")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", SAVED)
def test_every_way_of_saving_gives_the_same_numbers(tmp_path, name, encoding):
    sheet = sheet_of(tmp_path, SAVED[name], encoding)
    assert sheet.quantities(0, "s") == pytest.approx([0, 0.5, 2])
    assert sheet.quantities(1, "nM") == pytest.approx([0, 1250.5, 3])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "a.csv:1: has no row of two or more numbers"),
        ("t (s),c (nM)\n0,0\n1,#N/A\n2,3\n", "a.csv:3: c: '#N/A' is not a finite number"),
        ("t (s),c (nM)\n(s),(uM)\n0,0\n1,1\n", "a.csv:1: c: 'nM or uM' is not a known unit"),
        ("t (s),c (nM)\n0,\n1,1\n2,3\n", "a.csv:2: c: this cell is empty"),
        ("t (s),c (nM)\n0,0\n1,1\n2,nan\n", "a.csv:4: c: 'nan' is not a finite"),
        ("t (s),c (nM)\n0,0\n0,5,1,2\n", "a.csv:3: .* decimal commas"),
        ("t (s)\tc (nM)\n0\t0\n1\t1,250\n", "a.csv:3: c: .* decimal comma or a thousands"),
        ("t (s),c\n0,0\n1,1\n", r"a.csv:1: c: has no unit. Head it like this: c \(nM\)"),
        ("t (s),c (kg)\n0,0\n1,1\n", "a.csv:1: c: .* wrong dimension"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        sheet_of(tmp_path, text).quantities(1, "nM")


def test_counts_are_found_by_name(tmp_path):
    sheet = sheet_of(tmp_path, ',Bit 1,S,D_1\n0,TRUE,"1,200",3.0\n1,FALSE,998,4.0\n')
    found = [sheet.counts(sheet.find(name)).tolist() for name in ("bit1", "s", "D1")]
    assert found == [[1, 0], [1200, 998], [3, 4]]
    assert sheet.find("D2") is None


@pytest.mark.parametrize("cell", ["2.5", "-1", "1.000", "3 s"])
def test_what_may_not_be_a_count_is_refused(tmp_path, cell):
    with pytest.raises(InputError, match=r"a\.csv:3: S: "):
        sheet_of(tmp_path, f"bit1;S\n1;998\n0;{cell}\n").counts(1)


@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(
    st.lists(st.tuples(*[st.floats(-1e9, 1e9)] * 2), min_size=1, max_size=5),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), (" ", "."), (" ", ",")]),
)
def test_numbers_come_back_as_written(tmp_path_factory, rows, marks):
    lines = (marks[0].join(f"{x:.17e}".replace(".", marks[1]) for x in row) for row in rows)
    sheet = sheet_of(tmp_path_factory.mktemp("sheet"), "\n".join(lines))
    assert np.array_equal(np.transpose([sheet.quantities(i, "s", "s") for i in (0, 1)]), rows)


def test_a_first_row_with_a_bad_cell_is_not_taken_for_a_title(tmp_path):
    with pytest.raises(InputError, match=r"a\.csv:2: t: 'n/a' is not a finite number"):
        sheet_of(tmp_path, "t (s),c (nM)\nn/a,0\n1,1\n2,3\n").quantities(0, "s")
