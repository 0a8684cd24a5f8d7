"""Reading users' files, and writing ours: never half there, and never over anyone's work."""

import logging
import os
import secrets
from contextlib import suppress
from pathlib import Path

from crn_adm.charsets import decode
from crn_adm.errors import CrnAdmError, InputError, notify, running_command, warn

PathLike = str | os.PathLike[str]


def report_reading(message: str, level: int = logging.INFO) -> None:
    """Say how an input was read. A command's workers read it again, and say nothing."""
    from multiprocessing import parent_process

    if running_command.get() or not parent_process():
        notify(message, level)


def files_read() -> list[Path]:
    """By the command that is running."""
    return sorted(command.inputs) if (command := running_command.get()) else []


def read_bytes(path: Path, max_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None
    if len(data) > max_bytes:
        raise InputError(
            f"{path}: is larger than the limit of {max_bytes:,} bytes. Check that it is the "
            "file you meant."
        )
    if command := running_command.get():
        command.inputs.add(path.resolve())
    return data


def read_text(path: Path, max_bytes: int) -> str:
    """A file's text with plain newlines, whichever way an editor saved it."""
    return decode(read_bytes(path, max_bytes), path)


def check_output(path: PathLike | None) -> None:
    """Refuse a file that could not be written, before the work. Call it once the input is read."""
    if path is None:
        return
    path = Path(path)
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the name of a file.")
        if path.exists() and not path.is_file():
            return
        _refuse_if_input(path)
        if path.exists() and not os.access(path, os.W_OK):
            raise InputError(f"Cannot write {path}: it is read-only. Choose another name.")
        folder = next(parent for parent in path.resolve().parents if os.path.lexists(parent))
        if not folder.is_dir():
            raise InputError(f"Cannot write {path}: {folder} is not a folder. Choose another.")
        (probe := _draft(folder)).touch()
        probe.unlink()
    except (OSError, RuntimeError) as error:  # the latter is a loop of links
        cause = getattr(error, "strerror", error)
        raise InputError(f"Cannot write {path}: {cause}. Choose another place.") from None


def _refuse_if_input(path: Path) -> None:
    if path.exists() and any(x.exists() and path.samefile(x) for x in files_read()):
        raise InputError(f"{path} is this command's input, and is untouched. Choose another name.")


def is_edited(path: Path, content: str | bytes = b"") -> bool:
    """Whether the file holds anything but `content`, or what `write_atomically` remembered."""
    if not path.is_file() or (data := path.read_bytes()) in (b"", as_bytes(content)):
        return False
    with suppress(OSError, CrnAdmError):
        return not _receipt(data).exists()
    return True


def refuse_if_edited(path: Path, content: str | bytes = b"") -> None:
    """For a file whose name we chose, and the user did not."""
    if is_edited(path, content):
        raise InputError(
            f"{path} has been edited, or was not written here, so it is untouched. Move or delete "
            "it, or say where to write with -o."
        )


def left_as_edited(path: Path, content: str | bytes = b"") -> bool:
    """For a file that can be made again at any time: keep an edited one, and say so."""
    if edited := is_edited(path, content):
        warn([f"{path} has been edited, or was not written here. Delete it to have a fresh one."])
    return edited


def _receipt(data: bytes) -> Path:
    from crn_adm.cache import cache_folder, digest

    return cache_folder("written", []) / digest(data)


def as_bytes(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def write_atomically(path: PathLike, content: str | bytes, *, remember: bool = False) -> Path:
    """Replace `path` with `content`, or leave it as it was.

    With `remember`, `is_edited` will know the file for ours until someone changes it.
    """
    path, data = Path(path), as_bytes(content)
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give the name of a file.")
    try:
        if path.exists() and not path.is_file():  # a pipe or device is written, never replaced
            path.write_bytes(data)
        else:
            _refuse_if_input(path)
            _replace(path.resolve(), data)
    except OSError as error:
        raise CrnAdmError(
            f"Cannot write {path}: {error.strerror}. Files already saved are whole. Free some "
            "space or choose another place, then run the command again."
        ) from None
    if remember:
        with suppress(OSError, CrnAdmError):  # without a receipt it is only safer
            _receipt(data).touch()
    return path


def _draft(folder: Path) -> Path:
    return folder / f".{secrets.token_hex(6)}.draft"


def _replace(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = _draft(path.parent)
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
