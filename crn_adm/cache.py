"""Where to keep what is slow to make. Nothing kept outlives the code that made it.

A folder's name holds a fingerprint of its contents' sources and dependencies, so after an upgrade
or an edit the old folder is never looked at again. Any of it may be deleted at any time.

What is kept gets run. So it is used only if it is whole, and if no one else could have written it.
diskcache is not used, because it checks neither: it returns a value that was changed or cut short,
even from a folder that anyone can write to.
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
_NO_CACHE = (CrnAdmError, OSError, ImportError)  # no folder, sources or version to go by

_announced: set[Path] = set()  # the stand-ins for the usual folder that the user was told of

Value = TypeVar("Value")


class _SharedFolder(Exception):
    """Someone else could have filled it."""


def cache_folder(name: str, sources: Iterable[str], packages: Iterable[str] = ()) -> Path:
    """A private folder for things made by these `sources` with these installed `packages`.

    A source is a file or a folder of crn_adm, such as "theory". Ask again before each write,
    because this also remakes a folder that was deleted.
    """
    leaf = f"{name}-{fingerprint(tuple(sources), tuple(packages))}"
    chosen, fault = os.environ.get("CRN_ADM_CACHE"), ""
    for root in (_usual_root, _own_temporary_root, _root_for_this_process):
        try:
            folder = _made_private(_made_private(root()) / leaf)
            if not os.access(folder, os.W_OK | os.X_OK):
                raise PermissionError(folder)
        except _SharedFolder as shared:
            fault = fault or (
                f"The cache in {shared} is not used, because another user owns it or can write to "
                "it. Delete it, or set CRN_ADM_CACHE to a folder that is yours alone."
            )
        except (OSError, RuntimeError):  # the second is for a user with no home
            fault = fault or (f"Cannot write to CRN_ADM_CACHE, {chosen}." if chosen else "")
        else:
            if fault and folder.parent not in _announced:
                _announced.add(folder.parent)
                logging.getLogger(__name__).warning("%s Using %s.", fault, folder.parent)
            return folder
    raise CrnAdmError(
        "There is no folder to keep compiled code in. Set CRN_ADM_CACHE to one that you can "
        "write to."
    )


def cached_on_disk(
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
    """What `make` gave for this key before, or else now."""
    if (data := load(name, sources, packages, key)) is not None:
        return cast(Value, json.loads(data))
    value = make()
    save(name, sources, packages, key, json.dumps(value).encode())
    return value


def load(name: str, sources: Sequence[str], packages: Sequence[str], key: object) -> bytes | None:
    """What was saved under this key, unless it is missing or damaged."""
    with suppress(*_NO_CACHE):
        path = cache_folder(name, sources, packages) / digest(json.dumps(key).encode())
        check, _, data = read_private(path).partition(b"\n")
        if check == digest(path.name.encode() + data).encode():
            return data
    return None


def save(
    name: str, sources: Sequence[str], packages: Sequence[str], key: object, data: bytes
) -> None:
    """Only the newest are kept. A failure, such as a full disk, costs only the next run's time."""
    with suppress(*_NO_CACHE):
        path = cache_folder(name, sources, packages) / digest(json.dumps(key).encode())
        handle, draft = tempfile.mkstemp(dir=path.parent)  # which only its owner can write to
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(digest(path.name.encode() + data).encode() + b"\n" + data)
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
        for old in sorted(path.parent.iterdir(), key=os.path.getmtime)[:-MAX_KEPT]:
            old.unlink()


def read_private(path: Path) -> bytes:
    """A file's contents, or an OSError if someone else could have written them."""
    with path.open("rb") as file:
        if not _is_private(os.fstat(file.fileno())):
            raise PermissionError(path)
        return file.read()


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


@cache
def fingerprint(sources: tuple[str, ...], packages: tuple[str, ...] = ()) -> str:
    """Of contents and versions, and not of places or dates, so equal installations share."""
    facts = [sys.implementation.cache_tag, sys.platform, platform.machine()]
    whole = hashlib.sha256(repr([*facts, *map(version, packages)]).encode())
    for source in (_PACKAGE / x for x in sources):
        for path in sorted(source.rglob("*.py")) if source.is_dir() else [source]:
            whole.update(hashlib.sha256(path.read_bytes()).digest())
    return whole.hexdigest()[:16]


def _usual_root() -> Path:
    return (
        Path(os.environ.get("CRN_ADM_CACHE") or user_cache_path("crn-adm")).expanduser().resolve()
    )


def _own_temporary_root() -> Path:
    if not hasattr(os, "getuid"):
        return Path(tempfile.gettempdir(), "crn-adm")  # on Windows, each user has their own
    return Path(tempfile.gettempdir(), f"crn-adm-{os.getuid()}")


@cache
def _root_for_this_process() -> Path:
    root = tempfile.mkdtemp(prefix="crn-adm-")
    atexit.register(shutil.rmtree, root, ignore_errors=True)
    return Path(root)


def _made_private(folder: Path) -> Path:
    with suppress(FileExistsError):
        folder.mkdir(mode=0o700, parents=True)
    if not stat.S_ISDIR((status := folder.lstat()).st_mode):
        raise NotADirectoryError(folder)
    if not _is_private(status):
        raise _SharedFolder(folder)
    return folder


def _is_private(status: os.stat_result) -> bool:
    if not hasattr(os, "getuid"):  # Windows keeps its permissions elsewhere
        return True
    return (
        status.st_uid == os.geteuid()
        and not status.st_mode & stat.S_IWOTH
        and (not status.st_mode & stat.S_IWGRP or _is_own_group(status.st_gid))
    )


def _is_own_group(gid: int) -> bool:
    """Systems whose umask is 002 give each user a group of the same name, with no other member."""
    import grp
    import pwd

    try:
        user, group = pwd.getpwuid(os.geteuid()), grp.getgrgid(gid)
    except KeyError:
        return False
    return gid == user.pw_gid and {group.gr_name, *group.gr_mem} == {user.pw_name}
