"""A lab's table of binding rates, as labs and their instruments save it."""

import logging
import math
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from crn_adm.errors import InputError
from crn_adm.spec.variants import MAX_ROWS, read_variants
from crn_adm.spec.workbook import _as_shown

RATES = {"WT": (1.2e6, 0.006), "A12G": (4e5, 0.05), "K7E": (2e6, 0.4)}
PLAIN = "variant,kon (1/Ms),koff (1/s)\nWT,1.2e6,0.006\nA12G,4e5,0.05\nK7E,2e6,0.4\n"
BODY = PLAIN.partition("\n")[2]


def read(text, **options):
    Path("rates.csv").write_text(text, "utf-8")
    return read_variants("rates.csv", **options)


def assert_is_plain(found):
    assert [x.name for x in found.variants] == list(RATES)
    rates = [(x.k_on, x.k_off) for x in found.variants]
    assert np.array(rates) == pytest.approx(np.array([*RATES.values()]), rel=2e-3)


SAME_TABLE = {
    "on and Kd": "name,k_on [M-1 s-1],K_D [nM]\nWT,1.2e6,5\nA12G,4e5,125\nK7E,2e6,200",
    "off and Kd": "Kd (µM),k off (min⁻¹),mutant\n0.005,0.36,WT\n0.125,3,A12G\n0.2,24,K7E",
    "half-life": "clone,on-rate (/M/s),t½ (min)\nWT,1.2e6,1.925\nA12G,4e5,0.231\nK7E,2e6,0.02888",
    "half-life and Kd": "id,half-life (s),KD/nM\nWT,115.5,5\nA12G,13.86,125\nK7E,1.733,200",
    "Biacore": "Ligand\tSample\tka (1/Ms)\tkd (1/s)\tKD (M)\tRmax (RU)\n"
    "IL4R\tWT\t1.20E+06\t6.00E-03\t5.00E-09\t41\nIL4R\tA12G\t4.00E+05\t5.00E-02\t1.25E-07\t38\n"
    "IL4R\tK7E\t2.00E+06\t4.00E-01\t2.00E-07\t40",
    "a row of units": "variant,ka,kd\n,1/Ms,1/s\n" + BODY,
    "units in brackets below": "variant,kon,koff\n-,[M^-1 s^-1],[s^-1]\n" + BODY,
    "units in cells": "variant,kon,koff\nWT,1.2e6 /M/s,0.36 /min\nA12G,0.4 µM-1 s-1,0.05 s⁻¹\n"
    "K7E,2×10⁶ M⁻¹s⁻¹,0.4 1/s",
    "units after names": "variant,kon_per_M_per_s,koff_per_s\n" + BODY,
    "IUPAC": "variant,k_on / M-1 s-1,k_off / s-1\n" + BODY,
    "words": "Protein,Association rate constant (M-1s-1),Dissociation rate constant (s-1)\n" + BODY,
    "powers in the header": "variant,kon (×10⁵ M⁻¹ s⁻¹),koff (10^-3 s^-1)\nWT,12,6\nA12G,4,50\n"
    "K7E,20,400",
    "decimal commas": "Variante;kon (1/Ms);koff (1/s)\nWT;1,2E+06;0,006 ± 0,001\n"
    "A12G;400.000;0,05\nK7E;2.000.000;0,4\nE9K;n.d.;n.d.",
    "thousands": 'variant,kon (1/Ms),koff (1/s)\nWT,"1,200,000",0.006\nA12G,"400,000",0.05\n'
    'K7E,"2,000,000",0.4',
    "titles and notes": "Table 2. kon, koff and Kd\n# kon, koff at 25 C\n\n"
    + PLAIN
    + "\nMean,1,2\n",
    "summaries": PLAIN.replace("K7E", "Mean ± SD,8e5,0.03\nK7E") + "SD,1e5,0.01\nAll at 25 C",
    "footnotes": PLAIN.replace("0.006", "0.006*")
    .replace("4e5", "4e5ᵃ")
    .replace("0.4", "0.4 (n=3)"),
    "capitals": PLAIN.replace("kon (1/Ms),koff (1/s)", "KON (1/M/S),KOFF (1/S)"),
    "lower case": "name,kon (1/ms),kd (nm)\nWT,1.2e6,5\nA12G,4e5,125\nK7E,2e6,200",
    "a column of units": "name,kon (1/Ms),Kd,unit\nWT,1.2e6,5,nM\nA12G,4e5,0.125,uM\n"
    "K7E,2e6,200,nM",
    "a fit in the heading": "variant,1:1 binding ka (1/Ms),koff HEK293 at 298 K (1/s)\n" + BODY,
    "words like headings": PLAIN.replace("A12G", "B,no association,no dissociation\nA12G")
    + "Kd1,n.d.,n.d.\nC,association too weak,dissociation too fast",
    "Octet": "Sensor Type,Sample ID,ka (1/Ms),kdis (1/s),Res SD,KA (1/M),MW (kD),Kd mut/Kd wt\n"
    "AHC,WT,1.2e6,0.006,3,2e8,15,1\nSA,A12G,4e5,0.05,2,8e6,15,25\nSA,K7E,2e6,0.4,4,5e6,15,40",
    "other words": "Date,Variant class,Name,kon (1/Ms),koff (1/s),serum half-life (h)\n"
    "3 May,a,WT,1.2e6,0.006,4\n4 May,b,A12G,4e5,0.05,4\n5 May,c,K7E,2e6,0.4,4",
    "joined": PLAIN.replace("A12G", "variant,kon (1/Ms),koff (1/s)\nA12G"),
    "spaces": PLAIN.replace(",", "   "),
    "Markdown": "| variant | kon (1/Ms) | koff (1/s) |\n|---|---|---|\n| WT | 1.2e6 | 0.006 |\n"
    "| A12G | 4e5 | 0.05 |\n| K7E | 2e6 | 0.4 |",
    "R's row names": '"kon (1/Ms)"\t"koff (1/s)"\n' + BODY.replace(",", "\t"),
    "pandas' index": ",variant,kon (1/Ms),koff (1/s)\n0,WT,1.2e6,0.006\n1,A12G,4e5,0.05\n"
    "2,K7E,2e6,0.4",
    "ratios beside": "variant,kon (1/Ms),koff (1/s),koff ratio,log KD\nWT,1.2e6,0.006,1,-8.3\n"
    "A12G,4e5,0.05,8.3,-6.9\nK7E,2e6,0.4,67,-6.7",
}


@pytest.mark.parametrize("text", SAME_TABLE.values(), ids=SAME_TABLE)
def test_every_form_gives_the_same_rates_with_no_warning(text, caplog):
    assert_is_plain(found := read(text))
    assert all(x.off_error <= 0.2 for x in found.variants)
    assert not [x for x in caplog.records if x.levelno >= logging.WARNING]


def test_a_workbook_and_a_dataframe_give_the_same_rates():
    book = openpyxl.Workbook()
    book.active.append([1, 2, 3])
    sheet = book.create_sheet("kinetics")
    for row in [["SPR"], ["variant", "kon (1/Ms)", "koff (1/s)"], *([x, *RATES[x]] for x in RATES)]:
        sheet.append(row)
    book.save("rates.xlsx")
    assert_is_plain(read_variants("rates.xlsx"))
    book.copy_worksheet(sheet)
    book.save("rates.xlsx")
    with pytest.raises(InputError, match="Say which with --sheet"):
        read_variants("rates.xlsx")
    assert_is_plain(read_variants("rates.xlsx", sheet_name="kinetics"))

    Path("rates.csv").write_text(PLAIN + "E9K,,\n")
    frame = pd.read_csv("rates.csv")
    for each in (frame, frame.set_index("variant"), frame[frame.index < 3]):
        assert_is_plain(read_variants(each))


@pytest.mark.parametrize(
    ("cell", "value", "error"),
    [
        ("1.2 ± 0.3", 1.2, 0.25),
        ("1.2+/-0.3", 1.2, 0.25),
        ("1.2 ± 10%", 1.2, 0.1),
        ("1.2e-3 ± 3e-4", 1.2e-3, 0.25),
        ("(1.2 ± 0.3) × 10⁻³", 1.2e-3, 0.25),
        ("(1.2±0.3)e-3", 1.2e-3, 0.25),
        ("1.2 ± 0.3 x 10^-3", 1.2e-3, 0.25),
        ("0.012 ± 3e-3", 0.012, 0.25),
        ("72 ± 18 /min", 1.2, 0.25),
        ("3.0 ± 0.6 × 10^-1", 0.3, 0.2),
        ("1.2 (± 0.3) × 10^-3", 1.2e-3, 0.25),
        ("0.35 ± 3.5e-04", 0.35, 1e-3),
        ("1.5 ± 1.2e-03", 1.5, 8e-4),
        ("~1.2", 1.2, 0.2),
    ],
)
def test_a_cell_gives_its_value_and_its_error(cell, value, error):
    last = read(f"{PLAIN}X,1e6,{cell}").variants[-1]
    assert (last.k_off, last.off_error) == pytest.approx((value, error))


@pytest.mark.parametrize(
    "header",
    [
        "variant,kon (1/Ms),kon SD,koff (1/s),SE(koff)",
        "variant,ka (1/Ms),ka Error,kdis (1/s),kdis Error",
        "variant,kon (1/Ms),kon ± SD,koff (1/s),koff ± SD",
        "variant,kon (1/Ms),±,koff (1/s),s.e.m.",
        "variant,kon (1/Ms),,koff (1/s),\n,mean,SD,mean,SD",
    ],
)
def test_errors_may_have_columns_of_their_own(header):
    (found,) = read(f"{header}\nWT,1e6,1e5,0.02,0.006").variants
    assert (found.k_on, found.on_error, found.off_error) == pytest.approx((1e6, 0.1, 0.3))


def test_the_sign_between_a_value_and_its_error_may_have_a_column():
    (found,) = read("variant,kon (1/Ms),,,koff (1/s),,\nWT,1e6,±,1e5,0.02,±,0.006").variants
    assert (found.on_error, found.off_error) == pytest.approx((0.1, 0.3))


def test_the_error_of_a_derived_rate_has_both_of_its_sources():
    text = "variant,koff (1/s),KD (nM),Kd rel. error (%)\nA,0.01 ± 0.003,10,40\nB,0.01,10,"
    first, second = (table := read(text, usual_error=0.1)).variants
    assert (first.on_error, first.off_error) == pytest.approx((0.5, 0.3))
    assert (second.on_error, second.off_error, table.assumed) == (0.1, 0.1, 1)


def test_each_row_that_is_left_out_has_its_line_and_its_reason():
    rows = {
        "first,n.d.,n.d.,": "kon is 'n.d.'; koff is 'n.d.'",
        "tight,1e6,<1e-4,": "koff is only a bound, '<1e-4'",
        "dead,no binding,no binding,no binding": "kon is 'no binding'",
        "steady,,,40": "it has only Kd",
        "zero,1e6,0,": "koff is 0",
        "wild,1e16,1,": "outside the limits",
        ",1e6,1,": "it has no name",
        "# old,1e6,1,": "marked as a comment",
        "last,,,": "no values",
    }
    good = "WT,1e6,0.1,\n#3,1e6,1,\nrescued,1e6,<1e-3,0.5\n"
    found = read("variant,kon (1/Ms),koff (1/s),KD (nM)\n" + "\n".join(rows) + "\n" + good)
    assert [(x.name, x.k_off) for x in found.variants] == [
        ("WT", 0.1),
        ("#3", 1),
        ("rescued", 5e-4),
    ]
    assert [x.line for x in found.left_out] == list(range(2, 2 + len(rows)))
    assert all(why in x.reason for why, x in zip(rows.values(), found.left_out, strict=True))


def test_repeats_are_merged_and_their_scatter_counts(caplog):
    found = read(PLAIN + "WT,1.2e6,0.006\nK7E,2e6,3.6\n")
    steady, _, scattered = found.variants
    assert (found.rows, steady.lines) == (5, (2, 5))
    assert (steady.k_off, steady.off_error) == pytest.approx((0.006, 0.2 / 2**0.5))
    assert (scattered.k_off, scattered.off_error) == pytest.approx((1.2, math.log(3)))
    assert "K7E (lines 4 and 6): koff differs 9-fold" in caplog.text
    assert "WT (" not in caplog.text


def test_a_workbook_is_read_as_it_is_shown():
    book, raised = openpyxl.Workbook(), InlineFont(vertAlign="superscript")
    heading = CellRichText("kon (10", TextBlock(raised, "6"), " /M/s)")
    assert _as_shown(SimpleNamespace(value=heading)) == "kon (10⁶ /M/s)"
    book.active.append(["variant", "kon (10⁶ /M/s)", "Kd (nM)", "kon CV (%)"])
    for row in [["A", 2, 500, 0.15], ["B", "0,5", 2, None], ["C", 1, 0.1, None]]:
        book.active.append(row)
    for cell, style in {"D2": "0%", "C2": '0.0" pM"', "C4": '"<"0.0', "C3": "0.00E+00"}.items():
        book.active[cell].number_format = style
    book.save("rates.xlsx")
    first, second = (found := read_variants("rates.xlsx")).variants
    assert (first.k_on, first.k_off, first.on_error) == pytest.approx((2e6, 1e-3, 0.15))
    assert (second.k_on, second.k_off) == pytest.approx((5e5, 1e-3))
    assert "only a bound" in found.left_out[0].reason


def test_what_is_read_in_doubt_gets_a_warning(caplog):
    text = "protein,mutation,kon (1/Ms),koff (1/s),KD (nM)\nIL4,WT,1e6,0.01,\nIL13,WT,1e6,0.01,\n"
    text += "IL4,fast,1e6,>1,1400\nIL4,vague,1e6,0.1 ± 4,"
    assert len(read(text).variants) == 3
    assert "the rows of WT differ in 'protein'" in caplog.text
    assert "fast (line 4): koff is only a bound, '>1', and is taken as 1.4 /s" in caplog.text
    assert "vague (line 5): 4000% of koff" in caplog.text
    assert [x.name for x in read(text, names_heading="Protein").variants] == ["IL4", "IL13"]


def test_three_values_that_disagree_get_a_warning(caplog):
    text = "variant,kon (1/Ms),koff (1/s),KD (nM)\nWT,1e6,0.01,10.4\nodd,1e6,0.01,100"
    assert read(text).variants[1].k_off == 0.01
    assert "odd (line 3): Kd is 100 nM, and koff/kon is 10 nM" in caplog.text
    assert "WT (" not in caplog.text


@pytest.mark.parametrize(
    ("header", "units"),
    [
        ("variant,kon (1/Ms),koff", {"koff": "1/s"}),
        ("variant,ka,kd", {"kon": "M-1 s-1", "k_off": "/s"}),
        ("variant,kon × 10^0 (1/Ms),koff (1/s)", {"kon": "1e0 /M/s"}),
    ],
)
def test_a_missing_unit_is_asked_for_and_a_flag_gives_it(header, units):
    with pytest.raises(InputError, match=r'rates.csv:1: .*--unit "k'):
        read(f"{header}\n{BODY}")
    assert_is_plain(read(f"{header}\n{BODY}", units=units))


@pytest.mark.parametrize(
    ("text", "units", "message"),
    [
        (PLAIN, {"koff": "1/min"}, "given both in 1/s and in 1/min"),
        (PLAIN, {"koff": "nM"}, "not a unit of koff"),
        (PLAIN, {"Kd": "nM"}, "no column holds that"),
        (PLAIN, {"speed": "1/s"}, "no quantity has that name"),
        (PLAIN.replace("1/s", "nM"), {}, r"'koff \(nM\)' does not suit its name"),
        (PLAIN.replace("WT", ",(×10^4),×10^-3\nWT"), {}, "a factor in a heading"),
        (",x10^4,x10^-3\n" + PLAIN, {}, "a factor in a heading"),
        (PLAIN.replace("(1/s)", "(1/s) (E-3)"), {}, "a factor in a heading"),
        ("v,kon (1/Ms),,koff (1/s)\nA,12,×10^4,3", {}, "holds a power of ten"),
        ("v,kon (1/Ms),koff (1/s),koff SD (×10^-4)\nA,1,2,3", {}, "this factor has no unit"),
        ("v,kon,koff\n,1/Ms,1/s\nA,1,2\nv,kon,koff\n,1/Ms,1/min\nB,1,2", {}, ":5: .* other units"),
        (PLAIN + "X,1e6,1..2\nY,3 blips,1", {}, ":5: koff.*:6: kon"),
        (PLAIN.replace("(1/Ms)", "(106 M-1s-1)"), {}, "a factor in a heading"),
        (PLAIN + "X,1e6,5.1 ± 2e-1", {}, ":5: koff.*does not show whether its power"),
        (PLAIN + "X,1e6,1.2(3)", {}, ":5: koff.*not a unit"),
        (PLAIN + "X,1e6,0.1-0.3", {}, ":5: koff.*not a unit"),
        (PLAIN + "X,1e6,3 nM", {}, ":5: koff.*wrong dimension"),
        (PLAIN + "X,1e6,0,3", {}, ":5: this row has more cells"),
        (PLAIN + "\nvariant,kon (1/Ms),KD (nM)\nX,1e6,3", {}, ":6: a second table"),
        ("variant,KD (nM),Rmax\nWT,5,40", {}, "no header names two"),
        ("variant,koff (1/s),t1/2 (s)\nWT,0.1,6.9", {}, "only koff and half-life"),
        ("v,kon (1/Ms),koff (1/s),k_off (1/min)\nWT,1,2,3", {}, "both seem to hold koff"),
        ("v,receptor,kon (1/Ms),koff (1/s)\nA,R1,1,2\nA,R2,1,3", {}, "several receptors"),
        ("variant,WT,A12G\nkon (1/Ms),1e6,2e6\nkoff (1/s),1,2", {}, "each quantity is in a row"),
        ("variant,kon (1/Ms),koff (1/s)\n", {}, "no row under this header"),
        (PLAIN + "X,1,1\n" * (MAX_ROWS - 2), {}, "limit of 10,000 rows"),
    ],
    ids=lambda x: str(x)[-30:],
)
def test_what_is_unclear_is_refused_by_name(text, units, message):
    with pytest.raises(InputError, match=message):
        read(text, units=units)


RATE = st.floats(-2, 8).map(lambda power: 10**power)


@settings(max_examples=40)
@given(st.lists(st.tuples(RATE, RATE), min_size=1, max_size=5), st.sampled_from(",;\t"), st.data())
def test_any_rates_come_back_from_any_two_columns(rates, separator, data):
    columns = {
        "kon (1/uM/min)": lambda on, off: on * 60e-6,
        "KD (pM)": lambda on, off: 1e12 * off / on,
        data.draw(st.sampled_from(["koff (1/h)", "t1/2 (h)"])): None,
    }
    *_, last = columns
    columns[last] = lambda on, off: 3600 * off if "koff" in last else math.log(2) / off / 3600
    names = data.draw(st.permutations(list(columns)))[:2]
    rows = [[f"v{i}", *(f"{columns[x](*pair):.8e}" for x in names)] for i, pair in enumerate(rates)]
    found = read("\n".join(map(separator.join, [["variant", *names], *rows])))
    assert np.array([(x.k_on, x.k_off) for x in found.variants]) == pytest.approx(np.array(rates))


@settings(max_examples=150)
@given(st.text('019.,e-+±<(%)x^ /sMn#"\n\t', max_size=14))
def test_any_cell_is_read_or_left_out_or_refused(cell):
    try:
        found = read(f"{PLAIN}X,1e6,{cell}")
    except InputError:
        return
    assert all(0 < x.k_off < math.inf and 0 <= x.off_error <= 2 for x in found.variants)
    assert "X" in [x.name for x in (*found.variants, *found.left_out)]
