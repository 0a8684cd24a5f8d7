"""Each command, with its arguments and options, from the command line's own definition."""

import inspect
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

import typer
from prose import bullet, listed, paragraphs, wrapped

import crn_adm
from crn_adm.cli.app import app

_OPTION_OR_KEY = re.compile(r"(?<![\w`-])(--[a-z][a-z-]*[a-z]|[a-z]+\.[a-z_]{5,}(=[\w,]*\w)?)")


@cache
def commands() -> dict[str, Any]:
    """In the order of `crn-adm --help`."""
    group: Any = typer.main.get_command(app)
    return dict(group.commands)


def functions(name: str) -> list[str]:
    """The public functions behind a command: the one of its name, and any others that it calls."""
    called = re.findall(r"\bcrn_adm\.(\w+)\(", inspect.getsource(commands()[name].callback))
    return [x for x in dict.fromkeys([name, *called]) if x in crn_adm.__all__]


def blocks() -> Iterator[str]:
    yield "## All commands"
    rows = (f"| [`{name}`](#{name}) | {x.help.splitlines()[0]} |" for name, x in commands().items())
    yield "\n".join(["| Command | What it is for |", "|---|---|", *rows])
    for name, command in commands().items():
        yield f"## `{name}`"
        yield from paragraphs(_with_code(command.help))
        parameters = sorted(command.params, key=_is_option)
        yield f"```text\ncrn-adm {name} {' '.join(_usage(parameters))}\n```"
        yield "\n".join(map(_described, parameters))
        links = [f"[`crn_adm.{x}`](python.md#{x})" for x in functions(name)]
        yield wrapped(f"See also {listed([f'[its JSON](json.md#{name})', *links], 'and')}.")


def _usage(parameters: list[Any]) -> Iterator[str]:
    for x in parameters:
        if x.required:
            yield f"{min(x.opts, key=len)} {_value(x)}" if _is_option(x) else _value(x)
        elif not _is_option(x):
            yield f"[{_value(x)}]"
    yield "[OPTIONS]"


def _described(parameter: Any) -> str:
    names, notes = f"`{_value(parameter)}`", ""
    if _is_option(parameter):
        value = "" if parameter.is_flag else f" {_value(parameter)}"
        names = listed([f"`{flag}{value}`" for flag in parameter.opts], "or")
    if parameter.required and _is_option(parameter):
        notes = "This option is required."
    elif not (parameter.required or parameter.default is None or parameter.default is False):
        notes = f"The default is `{parameter.default}`."
    return bullet(f"{names}: {_with_code(parameter.help or '')} {notes}")


def _is_option(parameter: Any) -> bool:
    return bool(parameter.opts[0].startswith("-"))


def _value(parameter: Any) -> str:
    return str((_is_option(parameter) and parameter.metavar) or parameter.name.upper())


def _with_code(text: str) -> str:
    """Help texts are plain, so options and model keys gain their backticks here."""
    return _OPTION_OR_KEY.sub(r"`\1`", text)
