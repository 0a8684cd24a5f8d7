import numpy as np
import openpyxl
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
    "R": '"","t..s.","c..nM."\n"1",0,0\n"2",0.5,1250.5\n"3",2,3\n',
    "R's row names": 't_s c_nM\n"1" 0 0\n"2" 0.5 1250.5\n"3" 2 3\n',
    "lower case": "time_s,conc_nm\n0,0\n0.5,1250.5\n2,3\n",
    "pandas": ",t,c (nM)\n0,0 days 00:00:00,0\n1,0 days 00:00:00.500,1250.5\n2,0 days 00:00:02,3",
    "clock": "Date,03/02/2026\n\nt (mm:ss),[L] (nM)\n00:00,0\n00:00.5,1250.5\n00:02,3\n",
    "Origin": "t\tc\ns\tnM\nrun 3\tsmoothed\n0\t0\n0.5\t1250.5\n2\t3\n",
    "aligned": "Time (s)   Mean level (nM)\n  0      0\n0.5 1250.5\n  2      3\n",
    "wrapped headings": '"t\n(s)","c\n(nM)"\n0,0\n0.5,1250.5\n2,3\n',
    "Markdown": "| t (s) | c (nM) |\n|--:|--:|\n| 0 | 0 |\n| 0.5 | 1250.5 |\n| 2 | 3 |\n",
    "errors": "t (s),c (nM)\n0,0 ± 0.1\n0.5,1250.5 ± 12\n2,3 +/- 1\n",
    "wells": "Gain,35,40\n\nwell,t (s),c (nM)\n#1,0,0\nA2,0.5,1250.5\n# 3,2,3\nMean,0.8,418\n",
    "units in cells": "t,c\n0 s,0 nM\n500 ms,1.2505 uM\n2 s,3 nM\n",
}


def sheet_of(tmp_path, text, encoding="utf-8"):
    (tmp_path / "a.csv").write_bytes(text.encode(encoding))
    return read_sheet(tmp_path / "a.csv")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", SAVED)
def test_every_way_of_saving_gives_the_same_numbers(tmp_path, name, encoding):
    sheet = sheet_of(tmp_path, SAVED[name], encoding)
    *_, time, level = sheet.numeric
    assert sheet.quantities(time, "s") == pytest.approx([0, 0.5, 2])
    assert sheet.quantities(level, "nM") == pytest.approx([0, 1250.5, 3])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "a.csv:1: has no row of two or more numbers"),
        ("t (s),c (nM)\n0,0\n1,#N/A\n2,3\n", "a.csv:3: c: '#N/A' is not a finite number"),
        ("t (s),c (nM)\n(s),(uM)\n0,0\n1,1\n", "a.csv:1: c: 'nM or uM' is not a known unit"),
        ("t (s);c (nM)\n0;0\n1;1.250\n2;850\n", r"a.csv:3: c: .* \(1.25 or 1250\?\)"),
        ("t (s);c (nM)\n0;0,5\n1;1.5\n2;0,25\n", "a.csv:.: c: .* decimal comma"),
        ("t c (nM) sd\n0 0 0\n1 4\n2 3 1\n", "a.csv:3: this row has 2 cells under 3 headings"),
        ("t,log10 c (nM)\n0,0\n1,2\n", "a.csv:1: log10 c: .* a logarithm"),
        ("t (s),0,1,2\nc (nM),0,4,1\n", "a.csv:1: each quantity is in a row"),
        ("t,a\n0,0\n1,1\n2,0\n\nt,b\n3,0\n4,1\n5,0\n", "a.csv:7: a second table starts here"),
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


@pytest.mark.parametrize("thousand", ["1.200", "1,200", "1 200", "1'200"])
def test_a_count_has_no_fraction_so_its_mark_groups_thousands(tmp_path, thousand):
    assert sheet_of(tmp_path, f"bit1;S\n1;998\n0;{thousand}\n").counts(1).tolist() == [998, 1200]


def test_rows_with_gaps_and_comments_are_left_out_and_counted(tmp_path):
    text = "t,c,note\n0,NA,\n1,4,NA\n#2,9,\n3,,\n4,#DIV/0!,\n5,1,\nEnd\n"
    sheet = sheet_of(tmp_path, text).filled([0, 1])
    assert sheet.numbers(1).tolist() == [4, 1]
    assert sheet.rows_read() == (
        "2 rows kept, 1 marked as a comment (line 4) and 1 below the table (line 8) and 3 with a "
        "missing value (lines 2, 5, 6) left out"
    )


def test_files_that_were_joined_are_one_table(tmp_path):
    assert sheet_of(tmp_path, "a,b\n1,2\n3,4\n5,6\n" * 2).counts(1).tolist() == [2, 4, 6] * 2


def test_a_workbook_is_read_from_the_sheet_that_holds_a_table(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "a.xlsx"
    book.active.append(["Notes only"])

    def add(name, peak):
        sheet = book.create_sheet(name)
        for row in [["Run 7"], ["t (s)", "c (nM)"], [0, 0], [1, peak], [2, 3]]:
            sheet.append(row)
        book.save(path)

    add("first", 1.125)
    assert read_sheet(path).quantities(1, "nM").tolist() == [0, 1.125, 3]
    add("second", 7)
    with pytest.raises(InputError, match=r"first and second hold tables.* a\.key\.sheet"):
        read_sheet(path, key="a.key")
    assert read_sheet(path, sheet="second").quantities(1, "nM").tolist() == [0, 7, 3]
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(InputError, match="cannot be opened as an Excel workbook"):
        read_sheet(path)


@given(
    st.lists(
        st.tuples(st.from_regex(r"[#%A]?[1-9]", fullmatch=True), *[st.integers(0, 10**6)] * 2),
        min_size=3,
        max_size=6,
    ),
    st.sampled_from(",;\t "),
    st.sampled_from(["", "Run 7\n", "# Gain: 3, 4\n\n"]),
)
def test_no_id_makes_a_row_disappear(tmp_path_factory, rows, separator, preamble):
    lines = (separator.join(map(str, row)) for row in [("well", "S", "D1"), *rows])
    sheet = sheet_of(tmp_path_factory.mktemp("sheet"), preamble + "\n".join(lines))
    assert sheet.counts(sheet.find("D1")).tolist() == [row[2] for row in rows]


def test_a_number_in_a_headings_unit_is_refused(tmp_path):
    with pytest.raises(InputError, match="'100 nM' is a number of units"):
        sheet_of(tmp_path, "t (s),c (100 nM)\n0,0\n1,2\n2,1\n").quantities(1, "nM")
