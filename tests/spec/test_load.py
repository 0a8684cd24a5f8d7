import pytest
from hypothesis import given
from hypothesis import strategies as st

from crn_adm import InputError
from crn_adm.spec import bundled_models, load_model, model_from_document
from crn_adm.spec.document import parse

CLEAN = """\
name: m
ligands:
  count: 3
  similarity: 5
  k_on: 1e8 /M/s
  k_off_slowest: 0.5 /s
transmitter:
  bit1_molecules: 1e6
  ratio: 5
channel:
  distance: 20 um
receiver:
  receptors: 1000
  detector: linear
"""
LISTED = """\
ligands:
  - {name: A, k_on: 8.3e6 /M/s, k_off: 0.14 /s}
  - {name: B, k_on: 7.3e6 /M/s, k_off: 0.76 /s}
transmitter: {ratio: 5}
channel: {bit1_concentration: 15 nM}
receiver: {receptors: 1000}
"""
MICRO = CLEAN.replace("um", "µm")


@pytest.fixture
def load(tmp_path):
    def load(content, overrides=None):
        (tmp_path / "m.yaml").write_bytes(content.encode() if isinstance(content, str) else content)
        return load_model("m.yaml", overrides)

    return load


def test_a_family_runs_from_fastest_to_slowest(load):
    model = load(CLEAN)
    assert [x.k_off for x in model.ligands] == [12.5, 2.5, 0.5]
    assert (model.steps, model.threshold_factor, model.diameter_um) == (6, 3, 10)


def test_a_list_keeps_its_order(load):
    model = load(LISTED)
    assert [(x.name, x.k_off) for x in model.ligands] == [("A", 0.14), ("B", 0.76)]
    assert model.signal == 15e-9


@pytest.mark.parametrize(
    "content",
    [
        MICRO.encode("utf-8-sig"),
        MICRO.encode("utf-16"),
        MICRO.encode("utf-16-le"),
        MICRO.encode("utf-16-be"),
        MICRO.encode("cp1252"),
        CLEAN.replace("um", "μm"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(": ", ":\u00a0"),
        CLEAN.replace("\n", "\t\n"),
        f"---\n{CLEAN}...\n",
        CLEAN.replace("1e6", "1,000,000").replace("rs: 1000", "rs: 1,000"),
        CLEAN.replace("1e6", "1 000 000").replace("rs: 1000", "rs: 1e3"),
        CLEAN.replace("20 um", "20um").replace("1e8 /M/s", "1×10⁸ M⁻¹ s⁻¹"),
        CLEAN.replace("20 um", "0.02 mm").replace("0.5 /s", "30 /min"),
        CLEAN.replace("receiver", "Receiver").replace("k_on", "K_ON").replace("linear", "LINEAR"),
    ],
    ids=range(16),
)
def test_files_as_people_save_them(load, content):
    assert load(content) == load(CLEAN)


@pytest.mark.parametrize("name", ["NO", "time", "IL-4 (α)", "010", "null", "1e3"])
def test_a_name_stays_text(load, name):
    assert load(LISTED.replace("name: A", f"name: {name}")).ligands[0].name == name


@pytest.mark.parametrize(
    ("text", "old", "new", "line", "words"),
    [
        (CLEAN, "receptors", "recepters", 13, "Did you mean 'receptors'"),
        (CLEAN, "  ratio: 5", "  ratio: 5\n  Ratio: 6", 10, "twice"),
        (CLEAN, "  ratio: 5", "  ratio: 5\n  distance: 2 um", 10, "belongs under 'channel:'"),
        (CLEAN, "  ratio: 5\n", "", 7, "missing"),
        (CLEAN, "20 um", "20 s", 11, "dimension"),
        (CLEAN, "20 um", "20", 11, "20 um"),
        (CLEAN, "20 um", "1,500 um", 11, "decimal comma"),
        (CLEAN, "20 um", "2*10 um", 11, "unit"),
        (CLEAN, "0.5 /s", "0,5 /s", 6, "decimal comma"),
        (CLEAN, "0.5 /s", "-0.5 /s", 6, "limits"),
        (CLEAN, "ratio: 5", "ratio: .nan", 9, "finite"),
        (CLEAN, "similarity: 5", "similarity: 1", 4, "equal off-rate"),
        (CLEAN, "rs: 1000", "rs: 2", 13, "3 to"),
        (CLEAN, "rs: 1000", "rs: 20.5", 13, "whole"),
        (CLEAN, "rs: 1000", "rs: 1.000", 13, "thousands"),
        (CLEAN, "rs: 1000", "rs: 1e9", 13, "limits"),
        (CLEAN, "count: 3", "count: 13", 3, "1 to 12"),
        (CLEAN, "detector: linear", "steps_per_bin: 200", 14, "limit is 240"),
        (CLEAN, "linear", "best", 14, "moments, linear, feedback"),
        (CLEAN, "name: m", "format: 2", 1, "Upgrade"),
        (CLEAN, "20 um", "20 um\n  bit1_concentration: 1 nM", 12, "two ways"),
        (CLEAN, CLEAN, "", 1, "empty"),
        (LISTED, "0.76", "0.14", 3, "equal off-rate"),
        (LISTED, "0.76", "0,76", 3, "decimal comma"),
        (LISTED, "name: B", "name: A", 3, "twice"),
    ],
    ids=lambda x: "" if x in (CLEAN, LISTED) else None,
)
def test_a_fault_names_its_line_and_remedy(load, text, old, new, line, words):
    with pytest.raises(InputError) as fault:
        load(text.replace(old, new))
    assert str(fault.value).startswith(f"m.yaml:{line}: ")
    assert words in str(fault.value)


def test_limits_on_size_and_aliases(load):
    with pytest.raises(InputError, match="200,000 bytes"):
        load(CLEAN + "#" * 200_000)
    doubling = "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(99))
    with pytest.raises(InputError, match="5,000 values"):
        load(doubling)
    with pytest.raises(InputError, match="10 levels"):
        load("a: " + "[" * 5000)


def test_overrides(load):
    assert load(LISTED, {"ligands.b.k_off": "3 /s"}) == load(LISTED, {"Ligands.2.K_off": "3 /s"})
    assert load(CLEAN, {"channel.bit1_concentration": "2 nM"}).signal == 2e-9
    assert load(CLEAN, {"receiver.detector": None}).detector == "moments"
    assert load(CLEAN, {"receiver.level_tolerance": "20 %"}).level_tolerance == 0.2
    with pytest.raises(InputError, match=r"--set receiver\.receptors=2"):
        load(CLEAN, {"receiver.receptors": 2})


@pytest.mark.parametrize("name", ["kpr5", "kpr5-feedback", "kpr2", "il4"])
def test_a_bundled_model_survives_being_stored(name):
    model = load_model(name)
    assert model.name == name
    assert (
        model_from_document(model.document, "stored") == model == load_model(bundled_models()[name])
    )


@given(
    st.integers(0, len(LISTED)),
    st.integers(0, 6),
    st.text(":-,{}[]&*!|>#'\"%? \n\t01e.x", max_size=5),
)
def test_any_slip_gives_a_model_or_a_message(at, cut, typed):
    try:
        data = parse(LISTED[:at] + typed + LISTED[at + cut :], "m.yaml").data
        outcome = model_from_document(data, "m.yaml").name if isinstance(data, dict) else "model"
    except InputError as fault:
        outcome = str(fault)[:6]
    assert outcome in ("model", "m.yaml")
