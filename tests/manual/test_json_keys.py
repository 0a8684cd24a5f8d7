"""The JSON keys that the reference lists are the keys that the commands print, and no others."""

import shlex
from pathlib import Path

import pytest
from commands_page import commands
from json_keys import added_by, keys, results

import crn_adm
from crn_adm.channel import summary
from crn_adm.engines import particles
from crn_adm.experiments import validate
from crn_adm.experiments.sweep import columns, study

PULSED = "--set channel.distance=20um --set transmitter.bit1_molecules=3e6"
CLOCKED = f"kpr2 {PULSED} --set transmitter.symbol_period=30s"
QUICK = "--engine native --seed 1 --jobs 1"
SPREAD = "--set world.spread.rates=5%"
SMALL = "--set transmitter.bit1_molecules=6000 --set transmitter.symbol_period=3s"

# Between them, a command's runs give every key that it can print. A new command needs a line here.
RUNS = {
    "new": ["mine.yaml"],
    "choose": ["rates.csv --channels 1 -o chosen.yaml"],
    "compile": [
        "gene.yaml",
        f"kpr2 {PULSED} --set channel.geometry=sphere --set transmitter.levels=4"
        " --set ligands.count=1",
        f"{CLOCKED} --set receiver.elementary=true --set receiver.max_rate=1e8/M/s",
        "kpr2 --set receiver.training=counts.csv --set spread.level=5%",
        "kpr3-continuous --set ligands.count=1",
    ],
    "analyze": [f"kpr2 {SPREAD} --set ligands.count=1", "gene.yaml --derivation"],
    "tolerance": ["kpr2 --draws 20 --set ligands.count=1"],
    "simulate": [f"kpr2 {QUICK} {SPREAD} --cells 2 --symbols 2"],
    "stream": [f"{CLOCKED} {QUICK} {SPREAD} --cells 2 --message a --set receiver.pilots=2"],
    "sample": ["kpr2 --symbols 2 --jobs 1 -o few.csv"],
    "sweep": [f"kpr2 {QUICK} {SPREAD} --vary ligands.similarity=1,8 --cells 2 --symbols 2 -o grid"],
    "trace": ["gene.yaml --duration 1 --engine moments --derivation"],
    "validate": [f"kpr2-particles {SMALL} --symbols 2 --seed 1 --jobs 1"],
    "export": [f"{CLOCKED} --bits 10,01"],
    "report": ["kpr2"],
}
LONG = ("validate", "report")

DECODER = {("decoder",), ("decoded_outside_chemistry",)}
# The keys that those runs need not give. Other tests here cover them.
ELSEWHERE = {
    "analyze": {("channel", *x.path) for x in keys(summary.facts)},  # as `compile` gives them
    "simulate": DECODER,
    "stream": DECODER,
    "sweep": {("rows", x) for x in (*columns.OCCASIONAL, *study.LABELS, "why_no_prediction")},
}


def documented(command):
    owners = [x for result in results(command) for x in result.__mro__ if "to_dict" in vars(x)]
    return {x.path: x for x in [*(x for owner in owners for x in keys(owner)), *added_by(command)]}


def printed(value, known, path=()):
    """The path of each key. A list stands for its items, and a model's own name for `<word>`."""
    if isinstance(value, list):
        for item in value:
            yield from printed(item, known, path)
    elif isinstance(value, dict) and not (path in known and known[path].kind is dict):
        wild = next((x for x in known if x[:-1] == path and x[-1].startswith("<")), None)
        for key, inner in value.items():
            is_name = "." in key or (isinstance(inner, dict) and "latex" in inner)
            yield (here := wild if wild and is_name else (*path, key))
            yield from printed(inner, known, here)


@pytest.mark.parametrize("command", commands())
def test_every_key_has_a_meaning(command):
    assert command in RUNS
    assert [path for path, key in documented(command).items() if not key.meaning] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "command", [pytest.param(x, marks=[pytest.mark.long] * (x in LONG)) for x in RUNS]
)
def test_a_command_prints_the_keys_that_are_documented(cli, command, monkeypatch):
    if command == "validate" and (reason := particles.why_unavailable()):
        pytest.skip(reason)
    monkeypatch.setattr(validate, "WELL_MIXED_SYMBOLS", 100)
    Path("gene.yaml").write_text("reactions: ['0 -> X, 1 /s', 'X -> 0, 1 /s']")
    Path("rates.csv").write_text("name,kon (1/Ms),koff (1/s)\nA,1e8,1\nB,,")
    if command == "compile":
        crn_adm.sample("kpr2", symbols=200, seed=1, jobs=1, output="counts.csv")
    known = documented(command)
    outputs = [cli(command, *shlex.split(run), "--json").json for run in RUNS[command]]
    found = set(printed(outputs, known)) - ({("files",)} - set(known))
    assert found - set(known) == set(), "Add these to `Keys:` in the docstring of `to_dict`."
    assert set(known) - found - ELSEWHERE.get(command, set()) == set(), "No run gives these."


def test_a_decoder_adds_its_keys():
    run = crn_adm.simulate("kpr2", symbols=2, engine="endpoint", decoder=lambda x: x[:, 1:] > 9)
    assert DECODER <= set(printed(run.to_dict(), known := documented("simulate"))) <= set(known)


def test_every_column_that_a_sweep_can_have_is_documented():
    assert ELSEWHERE["sweep"] <= set(documented("sweep"))
