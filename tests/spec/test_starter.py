import re
from dataclasses import replace
from pathlib import Path

import pytest

import crn_adm
from crn_adm.spec import bundled_models, load_model


@pytest.mark.parametrize("source", bundled_models())
def test_a_new_file_is_its_source_under_its_own_name(cli, source):
    assert cli("new", "my: #1.yaml", "--from", source, "--json").json == {"files": ["my: #1.yaml"]}
    assert load_model("my: #1.yaml") == replace(load_model(source), name="my: #1")


def test_what_it_offers_in_comments_works():
    path = crn_adm.new("mine.yaml", source="kpr2")
    model, offers = path.read_text().split("# spread:")
    path.write_text(model + re.sub("(?m)^# ", "", "spread:" + offers))
    model = load_model(path)
    assert (model.spread.level, model.real.receptors, len(model.own.reactions)) == (0.2, 800, 2)


def test_it_replaces_nothing():
    Path("mine.yaml").write_text("my work")
    with pytest.raises(crn_adm.InputError, match="exists already"):
        crn_adm.new("mine.yaml")
    assert Path("mine.yaml").read_text() == "my work"
