"""Where to keep what is slow to make. Nothing kept outlives the code that made it.

A folder's name holds a fingerprint of its contents' sources and dependencies, so after an upgrade
or an edit the old folder is never looked at again. Any of it may be deleted at any time.
"""

import atexit
import hashlib
import json
import logging
import os
import platform
import shutil
import stat
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache, wraps
from importlib.metadata import version
from pathlib import Path
from typing import TypeVar, cast

from platformdirs import user_cache_path

from crn_adm.errors import CrnAdmError

MAX_KEPT = 200  # results of each kind

_PACKAGE = Path(__file__).parent

Value = TypeVar("Value")


def cache_folder(name: str, sources: Iterable[str], packages: Iterable[str] = ()) -> Path:
    """A writable folder for things made by these `sources` with these installed `packages`.

    A source is a file or a folder of crn_adm, such as "theory". Ask again before each write,
    because this also remakes a folder that was deleted.
    """
    leaf = f"{name}-{fingerprint(tuple(sources), tuple(packages))}"
    chosen = os.environ.get("CRN_ADM_CACHE")
    for root in (_usual_root, _own_temporary_root, _root_for_this_process):
        with suppress(OSError, RuntimeError):  # the second is for a user with no home
            folder = root() / leaf
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK | os.X_OK):
                if chosen and root is not _usual_root:
                    _say_once(f"Cannot write to CRN_ADM_CACHE, {chosen}. Using {folder.parent}.")
                return folder
    raise CrnAdmError(
        "There is no folder to keep compiled code in. Set CRN_ADM_CACHE to one that you can "
        "write to."
    )


def kept(
    name: str, sources: Sequence[str], packages: Sequence[str] = ()
) -> Callable[[Callable[..., Value]], Callable[..., Value]]:
    """Keep a function's results between runs. Its arguments and its result must be plain JSON."""

    def keeping(function: Callable[..., Value]) -> Callable[..., Value]:
        @cache
        @wraps(function)
        def looked_up(*arguments: object) -> Value:
            return recall(name, sources, packages, arguments, lambda: function(*arguments))

        return looked_up

    return keeping


def recall(
    name: str,
    sources: Sequence[str],
    packages: Sequence[str],
    key: object,
    make: Callable[[], Value],
) -> Value:
    """What `make` gave for this key before, or else now. Only the newest results are kept."""
    try:
        path = cache_folder(name, sources, packages) / _digest(key)
    except (CrnAdmError, OSError, ImportError):  # no folder, sources or version to go by
        return make()
    with suppress(OSError, ValueError, TypeError):
        value, digest = json.loads(path.read_bytes())
        if digest == _digest(value):  # so a file that is half written does no harm
            return cast(Value, value)
    value = make()
    with suppress(OSError):
        path.write_text(json.dumps([value, _digest(value)]))
        for old in sorted(path.parent.iterdir(), key=os.path.getmtime)[:-MAX_KEPT]:
            old.unlink()
    return value


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:32]


@cache
def fingerprint(sources: tuple[str, ...], packages: tuple[str, ...] = ()) -> str:
    """Of contents and versions, and not of places or dates, so equal installations share."""
    facts = [sys.implementation.cache_tag, sys.platform, platform.machine()]
    digest = hashlib.sha256(repr([*facts, *map(version, packages)]).encode())
    for source in (_PACKAGE / x for x in sources):
        for path in sorted(source.rglob("*.py")) if source.is_dir() else [source]:
            digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:16]


def _usual_root() -> Path:
    return (
        Path(os.environ.get("CRN_ADM_CACHE") or user_cache_path("crn-adm")).expanduser().resolve()
    )


def _own_temporary_root() -> Path:
    """What is cached gets run, so a folder that someone else could have filled will not do."""
    if not hasattr(os, "getuid"):
        return Path(tempfile.gettempdir(), "crn-adm")  # on Windows, each user has their own
    root = Path(tempfile.gettempdir(), f"crn-adm-{os.getuid()}")
    root.mkdir(mode=0o700, exist_ok=True)
    status = root.lstat()
    if status.st_uid != os.getuid() or not stat.S_ISDIR(status.st_mode) or status.st_mode & 0o022:
        raise PermissionError(root)
    return root


@cache
def _root_for_this_process() -> Path:
    root = tempfile.mkdtemp(prefix="crn-adm-")
    atexit.register(shutil.rmtree, root, ignore_errors=True)
    return Path(root)


@cache
def _say_once(warning: str) -> None:
    logging.getLogger(__name__).warning("%s", warning)
