"""Reading users' text files, and writing ours so that none is ever half there."""

import codecs
import logging
import os
import re
import secrets
import unicodedata
from pathlib import Path

from crn_adm.errors import CrnAdmError, InputError

PathLike = str | os.PathLike[str]

_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def read_text(path: Path, max_bytes: int) -> str:
    """A file's text with plain newlines, whichever way an editor saved it."""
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
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            text = re.sub("\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
            if encoding == "cp1252":
                _own_up_to_guess(path, text)
            return unicodedata.normalize("NFC", text)
    raise InputError(
        f"{path}:1: is not a text file in a known encoding. Save it as plain text, in UTF-8."
    )


def _own_up_to_guess(path: Path, text: str) -> None:
    """Signs in units are safe, but letters may be from another code page."""
    if letters := re.search(r"[^\x00-\x7fµ²³¹·×°]+", text):
        logging.getLogger(__name__).warning(
            "%s:%d: this is not UTF-8, so it is read as Windows-1252, giving %r. If that is wrong, "
            "save the file as UTF-8.",
            path,
            text.count("\n", 0, letters.start()) + 1,
            letters[0],
        )


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data[:2]:
        return ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    return ["utf-8", "cp1252"]


def write_atomically(path: PathLike, content: str | bytes) -> Path:
    """Replace `path` with `content`, or leave it as it was."""
    path = Path(path)
    data = content.encode() if isinstance(content, str) else content
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give the name of a file.")
    try:
        if path.exists() and not path.is_file():  # a pipe or device is written, never replaced
            path.write_bytes(data)
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        raise CrnAdmError(
            f"Cannot write {path}: {error.strerror}. Files already saved are whole. Free some "
            "space or choose another place, then run the command again."
        ) from None
    return path


def _replace(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{secrets.token_hex(6)}.draft")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
