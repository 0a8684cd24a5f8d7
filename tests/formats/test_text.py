import csv
import re

import pytest
from support import ODD, compiled

import crn_adm


def exported(receiver, format):
    return crn_adm.export(receiver, format=format).read_text("utf-8")


def test_the_parts_list_has_every_part_in_both_units():
    receiver = compiled("kpr5")
    rows = {row["id"]: row for row in csv.DictReader(exported(receiver, "csv").splitlines())}
    assert len(rows) == len(receiver.network.species) + len(receiver.network.reactions)
    assert all(row["role"] for row in rows.values())
    assert float(rows["L1"]["initial_nM"]) == pytest.approx(15.2802, rel=1e-5)
    assert float(rows["R"]["initial_nM"]) == pytest.approx(3.1714, rel=1e-4)  # in 0.5236 pL
    assert (float(rows["bind_1"]["rate"]), rows["bind_1"]["rate_unit"]) == (1e8, "/M/s")
    assert (float(rows["unbind_1_0"]["rate"]), rows["unbind_1_0"]["rate_unit"]) == (625, "/s")


def test_no_cell_is_a_formula():
    cells = [
        x for row in csv.reader(exported(compiled("kpr2", ODD), "csv").splitlines()) for x in row
    ]
    assert {'<b>&"x', "'=1+1"} <= set(cells)
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_crn_has_only_comments_amounts_and_reactions_in_nanomolar():
    receiver = compiled("kpr2", ODD)
    lines = [x for x in exported(receiver, "crn").splitlines() if x and not x.startswith("#")]
    number, side = r"[\d.]+(e-?\d+)?", r"(\d+ )?\w+( \+ (\d+ )?\w+)*"
    amounts = [x for x in lines if re.fullmatch(rf"\w+ @(initial|constant) {number}", x)]
    reactions = [x for x in lines if re.fullmatch(rf"{side} ->( {side})? \[k = {number}\]", x)]
    assert lines == amounts + reactions
    assert len(reactions) == len(receiver.network.reactions)
    assert {"L1 @constant 40", "U + L1 -> B1_0 + L1 [k = 0.1]"} <= set(lines)


def test_dot_groups_by_motif_and_quotes_names():
    receiver = compiled("kpr2", ODD)
    text = exported(receiver, "dot")
    motifs = re.findall(r'subgraph cluster_\d+ \{ label="(.*)"', text)
    assert set(motifs) == {r.motif for r in receiver.network.reactions}
    assert r'[label="L1: <b>&amp;\"x"]' in text


def test_the_suffix_implies_the_format_and_a_wrong_one_is_named():
    assert crn_adm.export(compiled("kpr2"), "a.DOT").read_text().startswith("digraph")
    with pytest.raises(crn_adm.InputError, match="Did you mean 'antimony'"):
        crn_adm.export(compiled("kpr2"), format="antimoni")
