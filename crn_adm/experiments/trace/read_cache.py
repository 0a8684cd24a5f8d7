"""Networks that an earlier trace read from SBML. A large file takes longer to read than to run."""

import pickle
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar, cast

from crn_adm import cache
from crn_adm.errors import running_command, warn
from crn_adm.files import read_bytes
from crn_adm.formats.containers import MAX_BYTES

Read = TypeVar("Read")

_PLACE = "sbml", ["formats", "network", "experiments/trace"], ["python-libsbml"]


def read_once(path: Path, options: object, read: Callable[[], tuple[Read, bool]]) -> Read:
    """`read` gives its result, and whether that follows from this file and the options alone.

    The warnings that it gave are given again.
    """
    if not path.is_file() or not (command := running_command.get()):  # a pipe can be read only once
        return read()[0]
    key = cache.digest(read_bytes(path, MAX_BYTES)), str(path), repr(options)
    if data := cache.load(*_PLACE, key):
        found, warnings = pickle.loads(data)
        warn(warnings)
        return cast(Read, found)
    earlier = set(command.notices)
    found, may_be_kept = read()
    if may_be_kept:
        cache.save(*_PLACE, key, pickle.dumps((found, sorted(command.notices - earlier))))
    return found
