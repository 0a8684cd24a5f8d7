"""Which columns of a pulse table are read, and what is said about it."""

import logging
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import crn_adm
from crn_adm.errors import InputError
from crn_adm.spec import load_model, model_from_document

TIMES, LEVELS = (0, 1, 3, 7, 20), (0, 30, 12, 4.5, 0)
COLUMNS = {
    "t": TIMES,
    "slow": [2 * t for t in TIMES],
    "ms": [1000 * t for t in TIMES],
    "wall": [f"{x}" for x in ("23:59:58", "23:59:59", "00:00:01", "00:00:05", "00:00:18")],
    "stamp": [f"2026-02-03T09:00:{t + 5:02}" for t in TIMES],
    "c": LEVELS,
    "tenth": [c / 10 for c in LEVELS],
    "dose": [200] * 5,
    "step": [200, 200, 0, 0, 0],
    "warm": [25.0, 25.1, 25.3, 25.2, 25.2],
    "id": ["1", "#2", "3", "#4", "5"],
}


def write(header, columns):
    rows = zip(*(COLUMNS[x] for x in columns.split()), strict=True)
    Path("p.csv").write_text("\n".join([header, *(",".join(map(str, x)) for x in rows)]))


def pulses(model):
    """Each ligand's peak in nM, and its time."""
    peaks = [max(zip(x.concentrations, x.times_s, strict=True)) for x in model.signals]
    return [(round(c * 1e9, 6), t) for c, t in peaks]


def read(response="p.csv", **more):
    return load_model("kpr2", {"channel.response": response} | more)


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("time (s),SD (nM),mean (nM)", "t tenth c"),
        ("time (s),conc_nM,conc_sem_nM", "t c tenth"),
        ("time (s),agonist (nM),signal (nM)", "t dose c"),
        ("time (s),IL-4 (nM),T (°C),pH", "t c warm dose"),
        ("time (s),light (RFU),concentration (nM)", "t tenth c"),
        ("sample,exposure (ms),time (s),c (nM)", "id dose t c"),
        ("time (ms),time (s),c (nM)", "ms t c"),
        ("Time,Elapsed (s),c (nM)", "stamp t c"),
        ("Time,c (nM)", "wall c"),
        ("Time,c (nM)", "stamp c"),
    ],
)
def test_the_one_possible_reading_is_taken(header, columns):
    write(header, columns)
    assert pulses(read()) == [(30, 1)] * 2


@pytest.mark.parametrize(
    ("header", "columns", "keys"),
    [
        ("time (s),mean,SD (nM)", "t c tenth", {"concentration": "mean", "unit": "nM"}),
        ("time (s),signal,dose (nM)", "t c dose", {"concentration": "signal", "unit": "nM"}),
        ("time (s),signal,conc (nM)", "t c step", {"concentration": "signal", "unit": "nM"}),
        ("Zeit (s),Wert,Fehler (nM)", "t c tenth", {"concentration": "Wert", "unit": "nM"}),
        ("time (s),y,conc s.d. (nM)", "t c tenth", {"concentration": "y", "unit": "nM"}),
        ("time (s),first (nM),second (nM)", "t c tenth", {"concentration": "first"}),
        ("c (nM),since (s),time (s)", "c t slow", {"time": "since"}),
    ],
)
def test_two_readings_are_both_named_with_the_key_that_settles_it(header, columns, keys):
    write(header, columns)
    with pytest.raises(InputError) as refusal:
        read()
    assert all(repr(name) in str(refusal.value) for name in header.split(",")[1:])
    typed = ", ".join(f"{key}: {value}" for key, value in keys.items())
    assert f"channel.response: {{file: p.csv, {typed}}}" in str(refusal.value)
    assert pulses(read(f"{{file: p.csv, {typed}}}")) == [(30, 1)] * 2
    assert read(**{f"channel.response.{key}": x for key, x in keys.items()}) == read(
        {"file": "p.csv"} | keys
    )


@pytest.mark.parametrize(
    ("header", "columns", "keys"),
    [
        ("time (s),L1 (nM),time (s),L2 (nM)", "t c slow tenth", {}),
        ("L2 (nM),t (s),L1 (nM),t (ms)", "tenth slow c ms", {}),
        ("time L2 (s),time L1 (s),L1 (nM),L2 (nM)", "slow t c tenth", {}),
        ("L1,,L2,\ntime (s),c (nM),time (s),c (nM)", "t c slow tenth", {}),
        ("t (s),L1 (nM),L1 SD (nM),t (s),L2 (nM)", "t c tenth slow tenth", {}),
        ("t (s),t (s),a (nM),b (nM)", "slow t c tenth", {"time": [2, 1], "concentration": [3, 4]}),
    ],
)
def test_each_ligand_may_have_its_own_times(header, columns, keys):
    write(header, columns)
    model = read({"file": "p.csv"} | keys)
    assert pulses(model) == [(30, 1), (3, 2)]
    assert model_from_document(model.document, "stored") == model


def test_pulses_may_differ_in_length_or_name_their_ligand_in_each_row():
    Path("p.csv").write_text("t (s),L1 (nM),t (s),L2 (nM)\n0,0,0,0\n1,30,2,3\n2,0,4,1\n,,9,0\n")
    wide = read()
    Path("p.csv").write_text(
        "ligand,t (s),c (nM)\nL1,0,0\nL1,1,30\nL1,2,0\nL2,0,0\nL2,2,3\nL2,4,1\nL2,9,0\n"
    )
    assert wide == read()
    assert [x.times_s for x in wide.signals] == [(0, 1, 2), (0, 2, 4, 9)]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"colum": "c"}, r"channel\.response\.colum: unknown key"),
        ({"concentration": "level"}, "the table has no column 'level'"),
        ({"concentration": ["c"] * 3}, "a list of one for each of L1, L2"),
        ({"concentration": "t", "time": "t"}, "given as time and as concentration"),
        ({"unit": "uM"}, "c: is in nM, but channel.response says uM"),
        ({"unit": "a.u."}, "gives concentrations"),
        ({"time_unit": "kg"}, "time_unit: .* wrong dimension"),
        ({"decimal": "dot"}, "Choose from: comma, point"),
        ({"sheet": "one"}, "is not a workbook"),
    ],
)
def test_a_key_that_cannot_be_followed_is_refused(keys, message):
    write("t (s),c (nM)", "t c")
    with pytest.raises(InputError, match=message):
        read({"file": "p.csv"} | keys)


@pytest.mark.parametrize(
    ("text", "key", "peaks"),
    [
        ("t (s);c (nM)\n0;0\n1;1.250\n2;0", "decimal", {"comma": (1250, 1), "point": (1.25, 1)}),
        ("t,c (nM)\n00:00,0\n00:02,5\n00:09,0", "time_unit", {"mm:ss": (5, 2), "hh:mm": (5, 120)}),
        ("t,c (nM)\n0,0\n2,5\n9,0", "time_unit", {"s": (5, 2), "min": (5, 120)}),
    ],
)
def test_a_key_settles_what_the_numbers_leave_open(text, key, peaks):
    Path("p.csv").write_text(text)
    with pytest.raises(InputError, match=key):
        read()
    for value, peak in peaks.items():
        assert pulses(read({"file": "p.csv", key: value})) == [peak] * 2


def test_the_world_and_a_stored_receiver_take_the_same_keys():
    write("t (s),a (nM),b (nM)", "t c tenth")
    with pytest.raises(InputError, match=r"like this: world\.channel\.response: "):
        load_model("kpr2", {"world.channel.response": "p.csv"})
    keys = {"channel.response.file": "p.csv", "channel.response.concentration": "a"}
    keys["world.channel.response.concentration"] = "b"
    crn_adm.compile("kpr2", overrides=keys, output="out")
    other = crn_adm.compile("out", overrides={"channel.response.concentration": "b"})
    assert pulses(other.model) == [(3, 1)] * 2
    Path("p.csv").unlink()
    model = crn_adm.compile("out").model
    assert (pulses(model), pulses(model.real)) == ([(30, 1)] * 2, [(3, 1)] * 2)


def test_each_command_says_once_what_it_read(cli):
    Path("p.csv").write_text("t (s),c (uM),SD\n-1,0,0\n0,0,0\n1,0.03,1\n3,0.01,1\n20,0,0\n")
    line = (
        "Read p.csv: time from 't (s)' in s, concentration from 'c (uM)' in uM; 4 rows kept, 1 "
        "before the release (line 2) left out; peak 30 nM at 1 s; not read: 'SD'."
    )
    table = ["kpr2", "--set", "channel.response=p.csv"]
    for _ in ("designed", "from the cache"):
        assert cli("compile", *table).notices.count(line) == 1
    swept = cli("sweep", *table, "--vary", "receiver.receptors=50,80", "--jobs", 1, "-o", "one")
    assert swept.notices.count(line) == 1
    write("t (s),c (nM)", "t c")
    Path("q.csv").write_text(Path("p.csv").read_text())
    varied = ["--vary", "channel.response=p.csv,q.csv", "--vary", "receiver.receptors=50,80"]
    notices = cli("sweep", "kpr2", *varied, "--jobs", 1, "-o", "other").notices
    assert [notices.count(f"Read {x}.csv") for x in "pq"] == [1, 1]


def test_a_lost_row_is_a_warning_and_a_stored_table_is_silent(caplog):
    caplog.set_level(logging.INFO, "crn_adm")
    Path("p.csv").write_text("t (s),c (nM)\n0,0\n1,30\n2,NA\n3,0\n")
    model_from_document(read().document, "stored", {"receiver.receptors": 50})
    (record,) = caplog.records
    assert record.levelno == logging.WARNING
    assert "1 with a missing value (line 4) left out" in record.message


OTHERS = {"SD (nM)": "tenth", "dose (uM)": "step", "well": "id", "T (°C)": "warm", "x": "slow"}


@given(st.permutations(["time (s)", "mean (nM)", *OTHERS]), st.sets(st.sampled_from(list(OTHERS))))
def test_no_order_or_company_of_columns_changes_the_pulse(names, absent):
    names = [x for x in names if x not in absent]
    columns = OTHERS | {"time (s)": "t", "mean (nM)": "c"}
    write(",".join(names), " ".join(map(columns.get, names)))
    assert pulses(read()) == [(30, 1)] * 2


PIECES = ["t (s)", "c (nM)", "L1", "L2 (nM)", "s", "#", '"', "NA", "", "0", "1", "2.5", "1,250"]
PIECES += ["00:01", "0:00:07", "2026-13-01 00:00", "-3", "1e999", "4 nM"]


@given(
    st.lists(st.lists(st.sampled_from(PIECES), max_size=4), max_size=7), st.sampled_from(",; \t")
)
def test_any_table_gives_a_pulse_or_one_message(rows, separator):
    Path("p.csv").write_text("\n".join(map(separator.join, rows)))
    try:
        outcome = [min(x.times_s) >= 0 and len(x.times_s) > 2 for x in read().signals]
    except InputError as refusal:
        outcome = ["p.csv" in str(refusal), "\n" not in str(refusal)]
    assert outcome == [True, True]


def test_the_unit_that_is_suggested_is_the_tables_own():
    write("time (s),mean,SD (pM)", "t c tenth")
    with pytest.raises(InputError, match="concentration: mean, unit: pM"):
        read()
