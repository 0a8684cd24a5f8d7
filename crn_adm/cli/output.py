"""Results go to standard output. Progress and notices go to standard error."""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import typer

import crn_adm


def present(result: Any, as_json: bool, files: Sequence[Path] = ()) -> None:
    """Print a result, if there is one, and the files that were written."""
    if as_json:
        facts = {} if result is None else result.to_dict()
        print(
            json.dumps(facts | ({"files": list(map(str, files))} if files else {}), allow_nan=False)
        )
        return
    if result is not None:
        from crn_adm.display import show

        show(result)
    if files:
        print(f"Wrote {', '.join(map(str, files))}")


def check_picture(path: Path | None) -> None:
    if path is not None:  # or Matplotlib need not be loaded
        from crn_adm.report import figures

        figures.check_picture(path)


@contextmanager
def working(unit: str, as_json: bool) -> Iterator[Callable[[int, int], None]]:
    """Show a progress bar on a terminal and, after Ctrl-C, the work that was finished."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    bar = Progress(
        *Progress.get_default_columns(),
        MofNCompleteColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    )
    task = bar.add_task(unit, total=None)
    try:
        with bar:
            yield lambda done, total: bar.update(task, completed=done, total=total)
    except crn_adm.Interrupted as interrupted:
        present(interrupted.result, as_json)
        raise typer.Exit(130) from None
