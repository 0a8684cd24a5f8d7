"""Describes the installed release's public interface, as a tree whose leaves must never go.

Run as a script, it prints the JSON that tests/stored keeps for a release.
"""

import dataclasses
import inspect
import json
import os
import tempfile

import typer

import crn_adm

PULSED = {"channel.distance": "20 um", "transmitter.bit1_molecules": 3e6}
PULSED |= {"transmitter.symbol_period": "30 s"}


def _function(function):
    parameters = inspect.signature(function).parameters.values()
    return {
        x.name: ("keyword" if x.kind is x.KEYWORD_ONLY else f"position {i}")
        + (", required" if x.default is x.empty else "")
        for i, x in enumerate(parameters)
    }


def _class(kind):
    fields = [x.name for x in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    names = [
        x for x in [*dir(kind), *fields] if not x.startswith("_") and not hasattr(Exception, x)
    ]
    return dict.fromkeys(sorted(names), "attribute")


def _keys(value):
    """The keys of JSON, with a list standing for its first item."""
    if isinstance(value, dict):
        return {key: _keys(x) for key, x in value.items()}
    if isinstance(value, list):
        return {"[]": _keys(value[0])} if value else {}
    return "text" if isinstance(value, str) else "value"


def _results():
    receiver = crn_adm.compile("kpr2", overrides={"receiver.elementary": True})
    quick = {"engine": "native", "seed": 1}
    return {
        "compile": receiver,
        "analyze": crn_adm.analyze("kpr2"),
        "derive": crn_adm.derive("kpr2"),
        "tolerance": crn_adm.tolerance(receiver, draws=20, seed=1),
        "simulate": crn_adm.simulate(receiver, symbols=3, **quick),
        "stream": crn_adm.stream("kpr2", message="a", overrides=PULSED, **quick),
        "trace": crn_adm.trace(receiver, **quick),
        "sweep": crn_adm.sweep("kpr2", {"transmitter.ratio": [3]}, symbols=3, jobs=1, **quick),
    }


def described(app):
    public = {name: getattr(crn_adm, name) for name in crn_adm.__all__}
    commands = typer.main.get_command(app).commands
    return {
        "functions": {name: _function(x) for name, x in public.items() if inspect.isfunction(x)},
        "classes": {name: _class(x) for name, x in public.items() if inspect.isclass(x)},
        "commands": {
            name: {
                flag if flag[0] == "-" else "argument": "required" if x.required else "optional"
                for x in command.params
                for flag in x.opts
            }
            for name, command in commands.items()
        },
        "json": {
            name: _keys(json.loads(json.dumps(x.to_dict()))) for name, x in _results().items()
        },
    }


if __name__ == "__main__":
    from crn_adm.cli import app

    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print(json.dumps(described(app), indent=1))
