"""A sweep's folder: `sweep.json` says what it is, and `points/` holds each finished point.

Every file is written whole or not at all, so a sweep survives Ctrl-C, a kill and a full disk.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from crn_adm._version import VERSION
from crn_adm.errors import CrnAdmError, InputError
from crn_adm.experiments.sweep.grid import Point
from crn_adm.files import read_text, write_atomically

FORMAT = 3
MANIFEST = "sweep.json"
_MAX_BYTES = 50_000_000

Row = dict[str, Any]


@dataclass(frozen=True)
class Plan:
    """All that a sweep's results depend on. These fields are the stored format.

    Format 2 added those from `cells`, and format 3 those from `target_ber`. Their defaults mean
    what the earlier formats did.
    """

    model: dict[str, Any]
    points: list[Point]
    paper: bool
    engine: str | None
    symbols: int | None
    target_errors: int | None
    seed: int
    version: str = VERSION
    cells: int | None = None
    streams: bool = False  # whether a point is streamed if its model has a period or pilots
    changes: list[str] = field(default_factory=list)  # of a receiver that was given with edits
    target_ber: float | None = None  # for which each point's shortest period is found
    data_rate: bool = False  # whether the points are those of `study.py`


@contextmanager
def claimed(folder: Path) -> Iterator[None]:
    """Keep other commands out of the folder. The lock dies with its process."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder for the sweep.")
    ours = (folder / MANIFEST).exists()
    if not ours and any(any(folder.glob(name)) for name in ("results.*", "points")):
        raise InputError(
            f"{folder} holds results that are not from this sweep. Choose another folder."
        )
    lock = FileLock(folder / ".lock", timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(
            f"Another sweep is running in {folder}. Wait, or choose another folder."
        ) from None
    except OSError as error:
        raise CrnAdmError(
            f"Cannot write to {folder}: {error.strerror}. Choose another folder."
        ) from None
    try:
        for draft in [*folder.glob(".*.draft"), *folder.glob("points/.*.draft")]:
            draft.unlink()  # left by a kill
        yield
    finally:
        lock.release()


def read_plan(folder: Path) -> Plan | None:
    if not (path := folder / MANIFEST).exists():
        return None
    try:
        stored = json.loads(read_text(path, _MAX_BYTES))
        if stored["format"] in range(1, FORMAT + 1):
            return Plan(**{x.name: stored[x.name] for x in fields(Plan) if x.name in stored})
    except (ValueError, KeyError, TypeError):
        raise InputError(
            f"{path}: this file is damaged. Restore it, or choose another folder."
        ) from None
    raise InputError(
        f"{path}: format: this release reads up to {FORMAT}, not {stored['format']!r}. "
        "Upgrade crn-adm."
    )


def write_plan(folder: Path, plan: Plan) -> None:
    write_atomically(folder / MANIFEST, json.dumps({"format": FORMAT} | asdict(plan), indent=1))


def _point_path(folder: Path, index: int) -> Path:
    return folder / "points" / f"{index:05}.json"


def write_row(folder: Path, index: int, row: Row) -> None:
    write_atomically(_point_path(folder, index), json.dumps(row, indent=1))


def read_rows(folder: Path, plan: Plan) -> dict[int, Row]:
    rows = {}
    for index, point in enumerate(plan.points):
        if not (path := _point_path(folder, index)).exists():
            continue
        try:
            rows[index] = json.loads(read_text(path, _MAX_BYTES))
            belongs = point.items() <= rows[index].items()
        except (ValueError, AttributeError):
            belongs = False
        if not belongs:
            raise InputError(
                f"{path}: this is not the point that belongs here. Delete it to redo it."
            )
    return rows
