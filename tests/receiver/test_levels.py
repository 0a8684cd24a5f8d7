"""More than one bit on a ligand, from the model file to bits, in every kind of cell."""

import re
from itertools import product
from pathlib import Path

import numpy as np
import peers
import pytest
import sympy as sp
from scipy import stats
from support import assert_as_predicted, assert_rate, compiled

import crn_adm
from crn_adm.design.continuous.filters import ChannelFilter
from crn_adm.design.continuous.thresholds import Pool, thresholds, with_thresholds
from crn_adm.receiver.compiled import ligand_counts, read_bits
from crn_adm.receiver.symbols import parse_symbols
from crn_adm.spec import alphabet

FOUR = {"transmitter.levels": 4, "receiver.receptors": 400}
EIGHT = {"transmitter.levels": 8, "ligands.count": 1, "receiver.receptors": 300}
CLEAR = FOUR | {"receiver.receptors": 2000, "ligands.count": 1}
ONE = {"ligands.count": 1, "ligands.k_off_slowest": "625 /s", "receiver.diameter": "4 um"}
CONTINUOUS = ONE | {
    "transmitter.levels": 4,
    "transmitter.symbol_period": "2 s",
    "receiver.receptors": 100,
}
SLACK = 0.4  # for the continuous cell's theory, which is meant to be within a factor of 2
RUN = {"engine": "native", "seed": 1}


def test_bits_are_numbered_ligand_by_ligand():
    receiver = compiled("kpr2", FOUR)
    levels = np.array(receiver.ligand_molecules)
    assert (receiver.channels, levels.shape) == (4, (4, 2))
    assert (np.diff(levels, axis=0) > 0).all()
    counts = ligand_counts(receiver, parse_symbols("0001, 1110", 4))
    assert counts.tolist() == [[levels[0, 0], levels[1, 1]], [levels[2, 0], levels[3, 1]]]
    assert {f"bit{i}_on" for i in (1, 2, 3, 4)} <= receiver.network.index.keys()


@pytest.mark.parametrize(
    "keys",
    [
        FOUR,
        EIGHT,
        FOUR | {"receiver.detector": "linear", "transmitter.power": "optimised"},
        FOUR | {"channel.interferers": "[{k_on: 1e8 /M/s, k_off: 90 /s, concentration: 9 nM}]"},
        FOUR | {"world.transmitter.ratio": 4},
    ],
    ids=str,
)
def test_a_held_symbol_errs_as_predicted(keys):
    run = crn_adm.simulate(compiled("kpr2", keys), engine="endpoint", symbols=30_000, seed=1)
    assert min(run.errors) > 30
    assert_as_predicted(run)


@pytest.mark.slow
@pytest.mark.parametrize("keys", [FOUR | {"receiver.detector": "linear"}, EIGHT], ids=str)
def test_the_gates_have_settled_when_they_are_read(keys):
    assert_as_predicted(crn_adm.simulate(compiled("kpr2", keys), symbols=4000, **RUN))


def test_the_gates_hold_in_cells_whose_amounts_are_off():
    keys = CLEAR | {"transmitter.levels": 8, "spread.amounts": "20 %", "receiver.detector": "auto"}
    run = crn_adm.simulate(compiled("kpr2", keys), engine="endpoint", symbols=20_000, seed=1)
    assert run.ber < 1e-3


def test_a_detector_that_is_fitted_to_few_counts_is_nearly_as_good():
    keys = {"transmitter.levels": 8, "receiver.receptors": 20_000}
    crn_adm.sample(compiled("kpr2", keys), symbols=1000, seed=1, output="counts.csv")
    fitted = crn_adm.compile("kpr2", overrides=keys | {"receiver.training": "counts.csv"})
    assert fitted.predicted_ber < 100 * compiled("kpr2", keys).predicted_ber < 1e-5
    with pytest.raises(crn_adm.InputError, match="was read for 8 levels, and the model has 4"):
        crn_adm.compile(fitted, overrides={"transmitter.levels": 4, "ligands.count": 3})


def test_the_ideal_detector_and_the_limits_bound_the_chemistry():
    found = crn_adm.analyze("kpr2", overrides=FOUR)
    assert (len(found.thresholds_nM), len(found.exact.bep)) == (6, 4)
    assert found.bound_time_limit.joint_ml.mean_bep < found.exact.mean_bep < found.receiver.mean_bep
    assert f"{found.thresholds_nM[3]:.4g}, {found.thresholds_nM[5]:.4g}" in repr(found)


def test_the_papers_formulas_follow_and_are_near_the_exact_rates():
    keys = FOUR | {"ligands.count": 1, "receiver.receptors": 100}
    found = crn_adm.analyze("kpr2", overrides=keys)
    assert set(found.by_level) == {"moments", "linear"}
    # A lone ligand's estimate is 99 over a gamma variable, which gives every reading's chance.
    sent = found.bit1_concentration_nM / found.model.level_ratios
    above = stats.gamma(100).cdf(99 * sent[:, None] / found.thresholds_nM)
    read = -np.diff(above, prepend=1, append=0)
    wrong = alphabet.gray_code(4)[:, None] != alphabet.gray_code(4)
    exact = np.einsum("sr,srb->b", read, wrong) / 4
    assert found.exact.bep == pytest.approx(exact, rel=0.02)
    assert found.gaussian.bep == pytest.approx(exact, rel=0.15)

    formula = crn_adm.derive("kpr2", overrides=keys)["error"].rhs
    values = {f"mu_{i}": x for i, x in enumerate(sent)}
    values |= {f"sigma_{i}": x / 98**0.5 for i, x in enumerate(sent)}
    values |= {f"lambda_{i}": x for i, x in enumerate(found.thresholds_nM, 1)}
    derived = sp.N(formula.subs({x: values[x.name] for x in formula.free_symbols}))
    assert float(derived) == pytest.approx(found.gaussian.mean_bep)


@pytest.mark.slow
def test_another_simulator_reads_what_the_switches_send_and_an_edited_level_comes_back():
    receiver = compiled("kpr2", CLEAR)
    text = crn_adm.export(receiver, "cell.xml").read_text("utf-8")
    assert crn_adm.compile("cell.xml") == receiver
    for bits in product((0, 1), repeat=2):
        for i, bit in enumerate(bits, 1):
            text = re.sub(rf'(id="send_bit{i}"[^>]*value=")\d', rf"\g<1>{bit}", text)
        counts = peers.stochastic_roadrunner(text, 2).simulate(times=[0, receiver.decision_time_s])
        assert read_bits(np.array(counts)[-1]).tolist() == list(bits)

    Path("cell.xml").write_text(re.sub(r'(id="L1_bit01"[^>]*value=")[^"]+', r"\g<1>6e6", text))
    edited = crn_adm.compile("cell.xml")
    assert edited.changes[0].startswith("L1 for bits 01:")
    run = crn_adm.simulate(edited, bits="01,11", symbols=40, engine="endpoint", seed=1)
    assert set(run.decided) == {"11"}


@pytest.mark.slow
def test_a_clocked_cell_errs_as_predicted():
    keys = ONE | FOUR | {"receiver.receptors": 100, "transmitter.symbol_period": "12 s"}
    run = crn_adm.stream(compiled("kpr5", keys), symbols=1000, **RUN)
    assert run.bits_per_s == 2 / 12
    assert_as_predicted(run, 0.1)
    assert len(crn_adm.plot(run).axes) == 4


@pytest.mark.parametrize("wanted", [[-4000, 0, 4400], 2000 * np.arange(-3, 4)], ids=len)
def test_windows_turn_where_they_were_built_to(wanted):
    output, bare = Pool(4e6, 100), ChannelFilter((), (), (0.05,), 1001)
    built = with_thresholds(bare, output, np.array(wanted, float), 10, 0.01)
    assert thresholds(built, output, 0, 0.01)[0] == pytest.approx(wanted)
    window = built.windows[0]
    for edge in np.array(wanted)[[len(wanted) // 4, -1 - len(wanted) // 4]]:
        assert output.rails(edge) @ window.off_rates + 0.01 == pytest.approx(window.on_rate)


@pytest.mark.slow
def test_a_continuous_cell_errs_as_predicted_and_is_stored_whole():
    receiver = crn_adm.compile(compiled("kpr3-continuous", CONTINUOUS), output="cell")
    assert crn_adm.compile("cell") == crn_adm.compile("cell/kpr3-continuous.xml") == receiver
    run = crn_adm.stream("cell", symbols=700, **RUN)
    assert_as_predicted(run, SLACK)
    assert (receiver.signals, run.bits_per_s, run.molecules_per_bit) == ((), 1, 6e5)
    assert "10 was sent" in [x.get_text() for x in crn_adm.plot(run).axes[1].get_legend().texts]
    assert "ligand 1" in receiver.kind.payload_warnings(parse_symbols(["10"] * 60, 2))[0]


@pytest.mark.long
@pytest.mark.parametrize(
    "keys",
    [
        {"world.channel.distance": "21 um"},
        {"world.receiver.diameter": "4.2 um"},
        {"world.receiver.doubling_time": "10 min"},
        {"transmitter.code": "manchester", "transmitter.symbol_period": "4 s"},
        {"transmitter.levels": 8, "receiver.receptors": 400, "transmitter.symbol_period": "3 s"},
        {"ligands.count": 2, "ligands.k_off_slowest": "78 /s", "receiver.receptors": 200},
    ],
    ids=str,
)
def test_the_continuous_prediction_holds_in_other_worlds_and_designs(keys):
    run = crn_adm.stream(compiled("kpr3-continuous", CONTINUOUS | keys), symbols=1500, **RUN)
    assert_as_predicted(run, SLACK)


@pytest.mark.long
def test_a_continuous_cell_reads_all_eight_levels():
    keys = ONE | {"transmitter.levels": 8, "transmitter.symbol_period": "5 s"}
    run = crn_adm.stream("kpr3-continuous", overrides=keys, symbols=200, **RUN)
    assert len(set(run.sent)) == 8
    assert_rate(sum(run.errors), 600, 1e-3)


@pytest.mark.long
@pytest.mark.parametrize(("model", "keys"), [("kpr2", FOUR), ("kpr3-continuous", CONTINUOUS)])
def test_the_report_has_a_row_for_each_bit(model, keys):
    receiver = compiled(model, keys)
    page = crn_adm.write_report(receiver, "page.html").read_text("utf-8")
    assert f"<tr><td>{receiver.channels}<td>{receiver.model.ligands[-1].name}<td>" in page
