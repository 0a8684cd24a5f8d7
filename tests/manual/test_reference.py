"""The reference says what the code does: its generated pages are fresh, and nothing is left out."""

import dataclasses
import inspect
import re
from pathlib import Path

import keys_page
import pytest
from commands_page import commands
from docstrings import field_docstrings, section
from reference_pages import FOLDER, PAGES, fresh_text

import crn_adm
from crn_adm.experiments.sweep import folder
from crn_adm.receiver.io import stored
from crn_adm.spec import load_model, response, schema

PUBLIC = {name: getattr(crn_adm, name) for name in crn_adm.__all__}


def page(name):
    return (FOLDER / name).read_text("utf-8")


def shown_methods():
    """By each name that has a block on the page for Python."""
    blocks = re.findall(r"(?m)^::: crn_adm\.(\w+)\n((?: .*\n)*)", page("python.md"))
    return [(name, re.findall(r"\w+", options.partition("[")[2])) for name, options in blocks]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_a_generated_page_is_fresh(path):
    assert path.read_text("utf-8") == fresh_text(path), "Run `python docs/generate`."


def test_every_key_of_a_model_is_described():
    sections = [x for x in vars(schema).values() if inspect.isclass(x)]
    sections = [x for x in sections if issubclass(x, schema.Section)]
    groups = list(keys_page.groups())
    assert {key for x in sections for key in x.model_fields} == {
        key for group in groups for key in (*group.path[:2], *group.fields) if key != "N"
    }
    for group in groups:
        assert group.section.__doc__, group.heading
        assert set(group.fields) - set(field_docstrings(group.section)) == set()
    assert all(f"`{key}`" in field_docstrings(schema.Channel)["response"] for key in response.KEYS)


def test_the_model_on_the_page_of_keys_is_kpr5():
    Path("shown.yaml").write_text(re.search(r"(?s)```yaml.*?\n(.*?)```", page("keys.md"))[1])
    assert load_model("shown.yaml") == load_model("kpr5")


def test_every_option_has_help():
    assert [x.name for c in commands().values() for x in c.params if not x.help] == []


def test_the_page_for_python_has_each_public_name_once():
    assert sorted(name for name, _ in shown_methods()) == sorted(crn_adm.__all__)


def test_every_argument_is_described():
    functions = [x for x in PUBLIC.values() if inspect.isfunction(x)]
    functions += [getattr(PUBLIC[name], x) for name, methods in shown_methods() for x in methods]
    for function in functions:
        arguments = [x for x in inspect.signature(function).parameters if x != "self"]
        assert function.__doc__
        assert [x.name for x in section(function, "Args")] == arguments, function.__name__


@pytest.mark.parametrize("name", [x for x in PUBLIC if dataclasses.is_dataclass(PUBLIC[x])])
def test_the_attributes_that_a_class_describes_exist(name):
    real = {*dir(PUBLIC[name]), *(x.name for x in dataclasses.fields(PUBLIC[name]))}
    described = {x.name for x in section(PUBLIC[name], "Attributes")}
    assert described
    assert described <= real


def test_the_stored_formats_have_the_versions_that_are_listed():
    listed = re.findall(r"(?m)\| (\d+) \|$", page("files.md"))
    assert list(map(int, listed)) == [schema.FORMAT, stored.FORMAT, folder.FORMAT]
