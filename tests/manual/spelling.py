"""What can be checked in an example without running it: its options, keys and function calls."""

import ast
import inspect
import shlex

import typer
from ruamel.yaml import YAML

import crn_adm
from crn_adm.cli.app import app
from crn_adm.spec import schema

_GROUP = typer.main.get_command(app)


def commands(shell):
    """The arguments of each `crn-adm` line."""
    lines = [x.strip() for x in shell.replace("\\\n", " ").splitlines()]
    return [shlex.split(x, comments=True)[1:] for x in lines if x.split()[:1] == ["crn-adm"]]


def check_options(arguments):
    name, *rest = arguments
    if name.startswith("-"):
        command, rest = _GROUP, arguments
    else:
        assert name in _GROUP.commands, f"there is no command {name}"
        command = _GROUP.commands[name]
    known = {"-h", "--help", *(x for p in command.params for x in p.opts + p.secondary_opts)}
    for word, value in zip(rest, [*rest[1:], ""], strict=False):
        if word.startswith("-") and word.lstrip("-")[:1].isalpha():
            assert word.split("=")[0] in known, f"{name} has no option {word}"
        if word in ("--set", "--vary"):
            nested = None
            for key in reversed(value.split("=")[0].split(".")):
                nested = {key: nested}
            _check_file(nested)


def check_keys(fragment):
    data = YAML(typ="base").load(fragment)
    assert isinstance(data, dict), "start a fragment of a model at a top-level key"
    _check_file(data)


def _check_file(data):
    for key, value in data.items():
        known = schema.File.model_fields | schema.PlainFile.model_fields
        assert key in known, f"a model has no key {key}"
        if key == "world":
            _check_file(value or {})
        elif key in schema.SECTIONS:
            _check_section(key, value)


def _check_section(name, section):
    """A list's items may be listed, or be picked by name beside the section's own keys."""
    own = schema.SECTIONS[name].model_fields if name in schema.SECTIONS else {}
    if isinstance(section, list):
        section = dict(enumerate(section))
    for key, value in section.items() if isinstance(section, dict) else ():
        if key == "interferers":
            _check_section(key, value)
        elif name in schema.ITEMS and isinstance(value, dict):
            unknown = value.keys() - schema.ITEMS[name].model_fields.keys()
            assert not unknown, f"a model has no key {name}.{key}.{min(unknown)}"
        else:
            assert key in own, f"a model has no key {name}.{key}"


def check_calls(code):
    for node in ast.walk(ast.parse(code)):
        match node:
            case ast.Call(func=ast.Attribute(value=ast.Name(id="crn_adm"), attr=name)):
                assert name in crn_adm.__all__, f"there is no crn_adm.{name}"
                known = inspect.signature(getattr(crn_adm, name)).parameters
                for keyword in node.keywords:
                    assert keyword.arg in (None, *known), f"{name} has no option {keyword.arg}"
