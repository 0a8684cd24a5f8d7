"""The application, and its list of commands."""

import inspect
import re
from collections.abc import Callable
from typing import Annotated, Any

import typer
from typer import Option
from typer.core import TyperCommand, TyperGroup

import crn_adm
from crn_adm.arguments import public
from crn_adm.cli import designing, running, sharing


class _BareFlags:
    """Some versions of Typer show `<bool>` after a flag, as if it took a value."""

    def get_params(self, ctx: Any) -> Any:
        parameters = super().get_params(ctx)  # type: ignore[misc]
        for parameter in parameters:
            if getattr(parameter, "is_flag", False):
                parameter.metavar = ""
        return parameters


class _Command(_BareFlags, TyperCommand):
    pass


class _Group(_BareFlags, TyperGroup):
    pass


app = typer.Typer(
    cls=_Group,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"crn-adm {crn_adm.__version__}")
        raise typer.Exit


@app.callback()
def _(
    version: Annotated[
        bool, Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Design a cell that reads several bits at once with one kind of receptor, and simulate it.

    Start with `crn-adm compile kpr2`, then `crn-adm simulate`.
    """


def _help_text(command: Callable[..., None]) -> str:
    """Typer keeps a docstring's line breaks, which look ragged at another width.

    What follows a form feed is for the manual's page on JSON.
    """
    shown = (inspect.getdoc(command) or "").partition("\f")[0].strip()
    return re.sub(r"(?<!\n)\n(?!\n)", " ", shown)


_PANELS: dict[str, list[Callable[..., None]]] = {
    "Design": [
        designing.new,
        designing.choose,
        designing.compile,
        designing.analyze,
        designing.tolerance,
    ],
    "Run": [
        running.simulate,
        running.stream,
        running.sample,
        running.sweep,
        running.trace,
        running.validate,
    ],
    "Share": [sharing.export, sharing.report],
}
for panel, commands in _PANELS.items():
    for command in commands:
        app.command(cls=_Command, help=_help_text(command), rich_help_panel=panel)(public(command))
