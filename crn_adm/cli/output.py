"""Results go to standard output. Progress and notices go to standard error."""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import typer

import crn_adm


def present(
    result: Any, as_json: bool, files: Sequence[Path] = (), more: dict[str, Any] | None = None
) -> None:
    """Print a result, if there is one, and the files that were written. JSON has `more`."""
    if as_json:
        facts = ({} if result is None else result.to_dict()) | (more or {})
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
def working(label: str, as_json: bool = False) -> Iterator[Callable[[int, int], None]]:
    """Show progress on a terminal and, after Ctrl-C, the work that was finished.

    Until the work says how much of it there is, the bar only moves and the time is counted.
    """
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn(label),
        progress.BarColumn(),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.fields[done]}"),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    )
    task = bar.add_task(label, total=None, done="")
    try:
        with bar:
            yield lambda n, total: bar.update(task, completed=n, total=total, done=f"{n}/{total}")
    except crn_adm.Interrupted as interrupted:
        present(interrupted.result, as_json)
        raise typer.Exit(130) from None


def draw(result: Any, path: Path | None, **options: Any) -> None:
    if path is not None:
        with working("drawing"):
            crn_adm.plot(result, path, **options)
