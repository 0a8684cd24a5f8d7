"""Laws, parameters and events go out to each format, and come back with their meaning."""

from pathlib import Path

import libsbml
import numpy as np
import pytest
import roadrunner
from formulas import formulas
from hypothesis import given, settings
from support import compiled

import crn_adm
from crn_adm import Network
from crn_adm.network import Rate, Reaction, Species
from crn_adm.network.formulas import TIME, evaluate


def circuit(gene="G", half="K"):
    return Network.parse(
        f"0 -> {gene}, law = top * I^2 / ({half}^2 + I^2) * (1 + sin(time))\n{gene} -> 0, 2 * loss",
        parameters={"top": 20, half: 50, "loss": 0.05},
        events=[
            {"at": 0, "set": {"I": 20}},
            {"at": 3, "set": {"I": 500, "top": 30}, "priority": 2},
            {"when": f"{gene} > 90", "delay": 0.5, "persistent": False, "at_start": False}
            | {"values_at_trigger": False, "set": {gene: f"{gene} - 60"}},
        ],
    )


@pytest.mark.parametrize("suffix", [".xml", ".omex", ".ant", ""])
@pytest.mark.parametrize("names", [("G", "K"), ("gene", "cell"), ("pi", "one"), ("event1", "k_r2")])
def test_a_network_comes_back_whole(suffix, names):
    net = circuit(*names)
    crn_adm.export(net, f"n{suffix}") if suffix else crn_adm.compile(net, output="n")
    changes = {names[1]: 9, "loss": 0.2}
    there, back = net.with_rates(changes), crn_adm.compile(f"n{suffix}").with_rates(changes)
    assert list(map(str, back.events)) == list(map(str, there.events))
    assert [(str(r), r.law, r.rate.value) for r in back.reactions] == [
        (str(r), r.law, r.rate.value) for r in there.reactions
    ]
    assert set(back.parameters) >= set(there.parameters)


def test_the_sbml_is_valid_and_means_the_same_to_libroadrunner():
    path = crn_adm.export(circuit(), "n.xml")
    document = libsbml.readSBMLFromFile(str(path))
    document.checkConsistency()
    assert not document.getNumErrors(libsbml.LIBSBML_SEV_ERROR)
    runner = roadrunner.RoadRunner(str(path))
    runner.selections, runner.integrator.relative_tolerance = ["G"], 1e-10
    ours = crn_adm.trace(circuit(), engine="ode", duration=20.1).mean["G"]
    assert (np.diff(ours) < -30).any()
    assert ours == pytest.approx(np.ravel(runner.simulate(0, 20.1, 101)), rel=1e-5)


@pytest.mark.parametrize("suffix", [".xml", ".ant"])
@settings(max_examples=30)
@given(law=formulas())
def test_any_formula_keeps_its_value(suffix, law):
    making = Reaction("r", (), (("A", 1),), Rate("k", 1.0), law=law)
    net = Network("n", (Species("A"), Species("B")), (making,), read_outs=(("x", law),))
    values = {"A": 0.7, "B": 3, TIME.id: 1.9}
    back = dict(crn_adm.compile(crn_adm.export(net, f"n{suffix}")).read_outs)["x"]
    assert evaluate(back, values) == pytest.approx(evaluate(law, values), nan_ok=True)


def test_the_other_formats_show_them_or_refuse():
    for suffix in (".csv", ".dot"):
        assert "time >= 3" in crn_adm.export(circuit(), f"n{suffix}").read_text()
    assert "top * I^2" in Path("n.csv").read_text()
    assert '"I" -> "r1" [style=dashed]' in Path("n.dot").read_text()
    with pytest.raises(crn_adm.InputError, match="only mass action, and not the event event1"):
        crn_adm.export(circuit(), "n.crn")


LAMP = {
    "parameters": {"K": 50, "top": 20},
    "reactions": [{"equation": "0 -> GFP", "law": "top * bit1_on^2 / (K^2 + bit1_on^2)"}],
    "events": [{"at": "5 s", "set": {"GFP": 0}}],
}


@pytest.mark.parametrize("suffix", [".xml", ".ant"])
@pytest.mark.parametrize(
    "keys", [{}, {"spread.rates": "10 %"}, {"transmitter.symbol_period": "30 s"}]
)
def test_a_receiver_with_them_comes_back_unchanged(suffix, keys):
    receiver = compiled("kpr5", LAMP | keys | {"ligands.count": 2})
    back = crn_adm.compile(crn_adm.export(receiver, f"r{suffix}", seed=1))
    assert (back.changes, back.design_digest) == ((), receiver.design_digest)
    assert back.network.events == receiver.network.events


def test_a_partners_edit_to_a_parameter_is_listed_and_reaches_a_world():
    path = crn_adm.export(compiled("kpr2", LAMP), "r.xml")
    path.write_text(path.read_text().replace('name="top" value="20"', 'name="top" value="0"'))
    assert crn_adm.compile(path).changes == ("top: 20 -> 0",)
    run = crn_adm.trace(path, bits="11", overrides={"world.receiver.receptors": 80}, seed=1)
    assert not run.mean["GFP"].any()
