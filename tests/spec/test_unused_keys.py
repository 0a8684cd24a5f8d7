"""Every key of the schema under every command: a notice comes if and only if nothing changes."""

import re
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
import pytest

import crn_adm
from crn_adm.cli.app import app
from crn_adm.design.comparators import of_type
from crn_adm.design.cycle import design_stream
from crn_adm.design.held import design_receiver
from crn_adm.spec import bundled_models, ignored, load_model, schema
from crn_adm.spec.unused_keys import warn_of_unused

MODEL = """\
ligands:
  - {name: fast, k_on: 1e8 /M/s, k_off: 40 /s}
  - {name: slow, k_on: 1e8 /M/s, k_off: 5 /s}
transmitter: {bit1_molecules: 4000, ratio: 2, symbol_period: 2 s}
channel: {distance: 3 um, interferers: [{k_on: 1e8 /M/s, k_off: 900 /s, concentration: 2 nM}]}
receiver: {receptors: 250, diameter: 1 um, steps_per_bin: 1}
"""
# Another value for each key, and far enough from the model's to show in a short run.
OTHER = {
    "ligands.1.k_on": "2e8 /M/s",
    "ligands.1.k_off": "15 /s",
    "ligands.1.distance": "4 um",
    "ligands.1.diffusion": "20 um^2/s",
    "ligands.1.bit1_molecules": "2000",
    "ligands.1.delay": "0.05 s",
    "transmitter.bit1_molecules": "2000",
    "transmitter.ratio": "3",
    "transmitter.bit0_molecules": "1000",
    "transmitter.molecules_per_bit": "2000",
    "transmitter.symbol_period": "0.7 s",
    "transmitter.delay": "0.05 s",
    "transmitter.power": "optimised",
    "transmitter.pilot_every": "2",
    "transmitter.levels": "4",
    "channel.distance": "4 um",
    "channel.diffusion": "20 um^2/s",
    "channel.geometry": "sphere",
    "channel.zones": "1",
    "channel.degradation": "20 /s",
    "channel.flow": "30 um/s",
    "channel.response": "pulse.csv",
    "channel.bit1_concentration": "5 nM",
    "channel.interferers.1.k_on": "3e8 /M/s",
    "channel.interferers.1.k_off": "300 /s",
    "channel.interferers.1.concentration": "9 nM",
    "channel.interferers.1.variation": "40 %",
    "receiver.receptors": "300",
    "receiver.diameter": "5 um",
    "receiver.threshold_factor": "1",
    "receiver.steps_per_bin": "2",
    "receiver.detector": "linear",
    "receiver.level_tolerance": "30 %",
    "receiver.elementary": "true",
    "receiver.max_rate": "1e6 /M/s",
    "receiver.training": "counts.csv",
    "receiver.weights": "[[-1, -1, 4, -1], [-1, 0, -1, 2]]",
    "receiver.pilots": "2",
    "receiver.doubling_time": "20 s",
    "receiver.receptor_types": "specific",
    "receiver.cross_binding": "10 %",
    "spread.rates": "30 %",
    "spread.amounts": "30 %",
    "spread.level": "30 %",
    "signals.delay": "0.01 s",
    "signals.amount": "50 %",
    "signals.a.delay": "0.01 s",
    "signals.hold.amount": "50 %",
    "signals.clear.delay": "0.01 s",
    "signals.train.amount": "50 %",
    "signals.average.delay": "0.01 s",
}
SEEDED = {"seed": 1, "jobs": 1}


def exported(model, overrides, **options):
    """Without the copy of the model that the file carries."""
    text = crn_adm.export(model, "out", overrides=overrides, **options).read_text("utf-8")
    return re.sub(r"<(annotation|notes)>.*?</\1>", "", text, flags=re.DOTALL)


def streamed(model, overrides):
    run = crn_adm.stream(model, symbols=4, engine="native", overrides=overrides, **SEEDED)
    return run.to_dict(), run._recording.counts.tolist()


def compiled(model, overrides):
    receiver = crn_adm.compile(model, overrides=overrides)
    return receiver.to_dict(), receiver.network


def swept(model, overrides):
    vary = {"ligands.2.k_off": ["4 /s"]}
    return crn_adm.sweep(model, vary, overrides=overrides, **SEEDED).rows


def simulated(engine):
    options = {"engine": engine, "symbols": 300} | SEEDED
    return lambda x, keys: crn_adm.simulate(x, overrides=keys, **options).to_dict()


COMMANDS = {
    "compile": compiled,
    "analyze": lambda x, keys: crn_adm.analyze(x, overrides=keys).to_dict(),
    "derive": lambda x, keys: crn_adm.derive(x, overrides=keys).equations,
    "tolerance": lambda x, keys: crn_adm.tolerance(x, draws=20, seed=1, overrides=keys).to_dict(),
    "simulate": simulated("endpoint"),
    "sample": lambda x, keys: crn_adm.sample(
        x, symbols=50, overrides=keys, **SEEDED
    ).counts.tolist(),
    "sweep": swept,
    "trace": lambda x, keys: crn_adm.trace(
        x, points=5, engine="native", overrides=keys, **SEEDED
    ).to_csv(),
    "export": lambda x, keys: exported(x, keys, format="csv"),
    "stream": streamed,
    "export a stream": lambda x, keys: exported(
        x, keys, bits="1001,0110" if "transmitter.levels" in keys else "10,01", seed=1
    ),
}


def mean_margins(comparators, law, *_):
    """Stands in for the error rates, and is made from the same arguments."""
    margins = [abs(law.mean_counts() @ c.weights + c.bias).mean() for c in comparators]
    return np.array(margins[-sum(c.channel is not None for c in comparators) :]) / 1e6


# Rougher predictions, and each design made once, are quicker and depend on the same keys.
QUICKER = {
    "chemistry.checks.faults": lambda *_: [],
    "design.cycle._rough_log_error": lambda *_: 0.0,
    "design.intersymbol.MEMORY": 30,
    "design.intersymbol.WINDOW_STEPS": 4,
    "experiments.analyze.DETECTORS": (),
    "experiments.tolerance._FEW": 1,
    "receiver.population.PREDICTED_CELLS": 3,
    "kinds.held.errors_by_type": lambda comparators, sensor, law_of, *_: np.concatenate(
        [mean_margins(of_type(comparators, x.own_ligand), law_of(x)) for x in sensor.each_type]
    ),
    "kinds.clocked.design_stream": cache(design_stream),
    "kinds.held.design_receiver": cache(design_receiver),
    "design.held.design_receiver": cache(design_receiver),
    "theory.limits.joint_ml_errors": lambda law: law.mean_counts()[0],
}


@pytest.fixture
def model(monkeypatch):
    for name, stand_in in QUICKER.items():
        monkeypatch.setattr(f"crn_adm.{name}", stand_in)
    Path("mine.yaml").write_text(MODEL, "utf-8")
    Path("pulse.csv").write_text("time (s),level (nM)\n0,0\n0.02,9\n0.1,3\n0.5,0\n", "utf-8")
    return "mine.yaml"


def plain(result):
    """Rounded, and without the design's name or the remarks that every command makes alike."""
    if isinstance(result, dict):
        left_out = ("warnings", "capture_ratio", "design_digest")
        return {k: plain(x) for k, x in result.items() if k not in left_out}
    if isinstance(result, list | tuple):
        return list(map(plain, result))
    if isinstance(result, crn_adm.Network):
        return plain([result.rates, [s.initial for s in result.species]])
    if isinstance(result, str):
        return re.sub(r"\d+\.\d+(e[-+]?\d+)?", lambda x: f"{float(x[0]):.6g}", result)
    return float(f"{result:.6g}") if isinstance(result, float | np.floating) else result


def noticed(caplog):
    lines = (x for x in caplog.messages if " cannot affect this result: " in x)
    return {key for x in lines for key in re.findall(r"([\w.]+) \(", x.split(" cannot ")[0])}


def test_the_other_values_cover_the_schema():
    sections = schema.SECTIONS | {"ligands.1": schema.Carrier}
    sections |= {"channel.interferers.1": schema.Interferer}
    keys = {f"{name}.{key}" for name, x in sections.items() for key in x.model_fields}
    family = {f"ligands.{key}" for key in schema.Family.model_fields}
    keys -= {"receiver.sampling", "transmitter.code"}  # see receiver/test_continuous.py
    keys -= {"ligands.1.share"}  # which needs a second; see test_transmitters.py
    given = {re.sub(r"(signals\.\w+)\..*", r"\1", key) for key in OTHER}
    assert {x for x in keys - family if not x.endswith(("name", "interferers"))} == given


@cache
def usual(command, model):
    return plain(COMMANDS[command](model, {}))


@pytest.mark.slow
@pytest.mark.parametrize("key", OTHER)
@pytest.mark.parametrize("streams", [False, pytest.param(True, marks=pytest.mark.long)])
def test_a_key_gets_a_notice_exactly_when_it_changes_nothing(key, streams, model, caplog):
    """Unless `streams`, only the commands that must stream are given a period."""
    streaming, held = model, Path("held.yaml")
    held.write_text(MODEL.replace(", symbol_period: 2 s", ""), "utf-8")
    if key == "receiver.training":
        crn_adm.sample(model, symbols=400, output="counts.csv", **SEEDED)
    paths = [key] * (not key.startswith("signals"))
    paths += [f"world.{key}"] * (tuple(key.split(".")) not in schema.CHOICES)
    for path, command in product(paths, COMMANDS):
        model = streaming if streams or "stream" in command else held.name
        unchanged = usual(command, model)
        caplog.clear()
        try:
            is_same = plain(COMMANDS[command](model, {path: OTHER[key]})) == unchanged
        except crn_adm.InputError as error:
            if re.search("a stream needs pulses|is simulated only|never stops", str(error)):
                continue
            raise
        assert is_same == (path in noticed(caplog)), (path, command)


OWN_DISTANCES = {"ligands.1.distance": "4 um", "ligands.2.distance": "5 um"}
OWN_DELAYS = {"ligands.1.delay": "0.1 s", "ligands.2.delay": "0 s"}
ONE_LIGAND = {"ligands": "{count: 1, k_on: 1e8 /M/s, k_off_slowest: 1 /s}"}
NO_INTERFERER = {"channel.interferers": "[{k_on: 1e8 /M/s, k_off: 9 /s, concentration: 0 nM}]"}
SPECIFIC = {"receiver.receptor_types": "specific"}
MEASURED = {"channel.response": "pulse.csv"}


@pytest.mark.parametrize(
    ("overrides", "key", "reason"),
    [
        (OWN_DISTANCES, "channel.distance (mine.yaml:5)", "every ligand has its own distance"),
        (OWN_DISTANCES | {"world.channel.distance": "9 um"}, "world.channel.distance", "its own"),
        (OWN_DELAYS | {"transmitter.delay": "1 s"}, "transmitter.delay", "has its own delay"),
        (MEASURED, "transmitter.bit1_molecules (mine.yaml:4)", "--set channel.response takes"),
        (MEASURED | {"transmitter.bit1_molecules": 9}, "bit1_molecules (--set)", "concentration"),
        (ONE_LIGAND | {"ligands.similarity": 4}, "ligands.similarity", "only one ligand"),
        (ONE_LIGAND | {"receiver.steps_per_bin": 5}, "steps_per_bin", "no proofreading chain"),
        (SPECIFIC, "receiver.steps_per_bin", "specific receptors need no proofreading"),
        (SPECIFIC, "channel.interferers.1.k_off", "bind no interferer unless"),
        (NO_INTERFERER, "channel.interferers.1.k_off", "concentration is 0"),
        ({"receiver.detector": "linear", "receiver.threshold_factor": 2}, "threshold", "moments"),
    ],
)
def test_a_key_that_others_make_idle_says_which(overrides, key, reason, model, caplog):
    warn_of_unused(load_model(model, overrides), *ignored.BY_STREAMS)
    assert any(key in line and reason in line for line in caplog.messages), caplog.messages


@pytest.mark.parametrize("name", bundled_models())
def test_a_bundled_model_gives_no_notice_of_its_own_keys(name, caplog):
    warn_of_unused(load_model(name), ignored.SYMBOLIC)
    assert not caplog.messages


def test_a_stored_receiver_names_its_keys_too(model, caplog):
    crn_adm.compile(model, output="built")
    caplog.clear()
    crn_adm.simulate("built", engine="endpoint", symbols=1)
    assert noticed(caplog) == {"transmitter.symbol_period"}


def test_own_reactions_get_a_notice_where_they_reach_nothing_that_is_read(model, caplog):
    own = {"world.reactions": ["S -> 0, 5 /s", "U -> 0, 1 /s", "bit1_on -> bit1_on + G, 1 /s"]}
    options = {"symbols": 1, "engine": "native", "overrides": own | {"world.species.G": 3}}
    for command, idle in [(crn_adm.sample, ["S -> 0", "+ G"]), (crn_adm.simulate, ["+ G"])]:
        caplog.clear()
        command(model, **options)
        (line,) = (x for x in caplog.messages if "world.reactions" in x)
        assert [x for x in ("S -> 0", "U -> 0", "+ G") if x in line] == idle
        assert "world.species.G" in line


def test_a_flag_that_takes_a_keys_place_says_so(model, caplog):
    crn_adm.tolerance(model, spread=0.1, draws=20, overrides={"world.spread.rates": "5 %"})
    crn_adm.sweep(model, {"transmitter.ratio": [3]}, jobs=1, overrides={"transmitter.ratio": 4})
    assert "world.spread.rates (--set) cannot affect this result: --spread" in caplog.text
    assert "transmitter.ratio (--set) cannot affect this result: the sweep" in caplog.text


def test_a_sweep_names_a_varied_key_only_if_no_point_uses_it(caplog):
    crn_adm.sweep("kpr2", {"transmitter.symbol_period": "10,60 s"}, jobs=1)
    assert noticed(caplog) == {"transmitter.symbol_period"}
    caplog.clear()
    crn_adm.sweep("kpr2", {"ligands.count": [1, 2], "ligands.similarity": [4]}, jobs=1)
    assert not noticed(caplog)


def test_a_sweep_names_a_varied_reaction_that_reaches_no_reporter(caplog):
    own = {"reactions": [{"equation": "bit1_on -> bit1_on + G", "rate": "1 /s"}]}
    crn_adm.sweep("kpr2", {"reactions.1.rate": "1,2 /s"}, jobs=1, overrides=own)
    assert noticed(caplog) == {"reactions"}


def test_a_sweep_with_no_point_that_compiles_fails():
    rows = "receiver.weights=[[-1, 2], [-1, 3]]"
    with pytest.raises(crn_adm.InputError, match="each row has 2 weights"):
        app(
            [
                "sweep",
                "kpr2",
                "--vary",
                "transmitter.ratio=3,4",
                "--set",
                rows,
                "--jobs",
                "1",
                "-o",
                "out",
            ],
            standalone_mode=False,
        )


def test_a_volume_that_no_unit_needs_gets_a_notice(caplog):
    for rate, is_idle in [("1 /s", True), ("1e6 /M/s", False)]:
        caplog.clear()
        text = f"volume: 1 fL\nspecies: {{A: 9}}\nreactions: ['2 A -> 0, {rate}']"
        Path("plain.yaml").write_text(text, "utf-8")
        crn_adm.trace("plain.yaml", duration=1, engine="native")
        assert ("volume cannot affect" in caplog.text) == is_idle


@pytest.mark.slow
def test_the_report_gives_its_own_notices_once(caplog):
    crn_adm.write_report(
        "kpr2", overrides={"transmitter.pilot_every": 3, "receiver.diameter": "5 um"}
    )
    assert noticed(caplog) == {"transmitter.pilot_every"}
    assert caplog.text.count("cannot affect") == 1


@pytest.mark.slow
def test_validate_names_a_delay_that_all_ligands_share(caplog, monkeypatch):
    pytest.importorskip("smoldyn")
    monkeypatch.setattr("crn_adm.experiments.validate.WELL_MIXED_SYMBOLS", 4)
    crn_adm.validate("kpr2-particles", symbols=1, jobs=1, overrides={"transmitter.delay": "1 s"})
    assert noticed(caplog) == {"transmitter.delay"}
