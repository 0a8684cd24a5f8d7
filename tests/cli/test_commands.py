import os
from pathlib import Path

import pytest

from crn_adm.cli.app import app

QUICK = ["--engine", "endpoint", "--symbols", 10, "--seed", 7]


@pytest.mark.parametrize("command", [c.callback.__name__ for c in app.registered_commands])
def test_every_command_has_help_and_takes_set_and_json(cli, command):
    text = cli(command, "--help").out
    assert all(word in text for word in ("Usage", "--json"))
    assert ("--set" in text) == (command != "new")  # which copies a file, comments and all


def test_compile_writes_its_files_and_a_bare_simulate_uses_the_last(cli):
    assert "bundled model kpr5" in cli("simulate", *QUICK).notices
    facts = cli("compile", "kpr2", "--set", "receiver.receptors=150", "--json").json
    assert {"name", "channels", "species", "reactions", "decision_time_s"} <= set(facts)
    assert sorted(facts["files"]) == sorted(map(str, Path("build/kpr2").iterdir()))
    run = cli("simulate", *QUICK, "--json")
    assert "Using build/kpr2" in run.notices
    assert run.json["predicted_ber"] == facts["predicted_ber"]
    assert {"engine", "seed", "symbols", "sent", "decided", "errors", "ber"} <= set(run.json)
    assert {"ber_interval", "stop_reason"} <= set(run.json)


@pytest.mark.slow
def test_simulate_shows_the_seed_the_bits_and_both_rates(cli):
    out = cli("simulate", "kpr2", "--bits", "10,01", *QUICK, "--plot", "story.svg").out
    for text in ["seed 7", "decided", "of 20 bits; 95% interval", "Predicted bit error rate"]:
        assert text in out
    assert "<svg" in Path("story.svg").read_text("utf-8")


def test_compile_shows_the_cost_of_elementary_reactions(cli):
    out = cli("compile", "kpr2", "--set", "receiver.elementary=true").out
    assert "two products a reaction costs" in out


def test_tolerance_takes_a_percentage(cli):
    out = cli("tolerance", "kpr2", "--spread", "20%", "--draws", 20, "--seed", 1).out
    assert "rates 20%" in out
    assert "k_clock" in out


@pytest.mark.parametrize("changed", ["elsewhere/first.yaml", "elsewhere/pulse.csv"])
def test_a_bare_simulate_says_when_its_build_is_older_than_its_files(cli, changed):
    Path("elsewhere").mkdir()
    Path("elsewhere/pulse.csv").write_text("t (s),c (nM)\n0,0\n1,40\n9,0\n")
    Path("elsewhere/first.yaml").write_text(
        "name: other\nligands: {count: 1, k_on: 1e8 /M/s, k_off_slowest: 2 /s}\n"
        "transmitter: {ratio: 5}\nchannel: {response: pulse.csv}\nreceiver: {receptors: 50}\n"
    )
    cli("compile", "elsewhere/first.yaml")
    options = ["--engine", "endpoint", "--symbols", 1]
    assert "older" not in cli("simulate", *options).notices
    built = Path("build/other/network.json").stat().st_mtime
    os.utime(changed, (built + 1, built + 1))
    assert f"is older than {Path(changed).resolve()}" in cli("simulate", *options).notices
