"""Bytes to text, whichever way an editor saved them.

charset-normalizer is not used. Our files have too few letters outside ASCII for its statistics: it
takes `c (µM)` from Windows for Chinese, and read 6 of 16 such small files rightly, to our 14.
"""

import codecs
import logging
import re
import unicodedata
from collections.abc import Iterator

from crn_adm.errors import InputError, warn

_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_WESTERN, _MIXED = "Windows-1252", "UTF-8, but for a few bytes"
# Each code page, and the bytes of its everyday letters and signs.
_EAST_ASIAN = {
    "cp932": rb"[\x81-\x98].",
    "cp949": rb"[\xa1-\xa7\xb0-\xc8][\xa1-\xfe]",
    "GBK": rb"[\xa1-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa1-\xc6].",
}
_UNIT_SIGNS = "µ²³¹·×°"
_NOT_WESTERN = re.compile(rf"[^\x00-\x7f]{{3}}|[^\x00-\x7fÀ-ÿ{_UNIT_SIGNS}\xa0«»±©‘’“”–—…•€]")


def decode(data: bytes, source: object) -> str:
    """With plain newlines. A code page has to be guessed, so that comes with a warning."""
    for encoding in _likely_encodings(data):
        try:
            text = _mended(data, source) if encoding == _MIXED else data.decode(encoding)
        except (UnicodeError, LookupError):
            continue
        if "\0" not in text:
            text = re.sub("\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
            if encoding in (_WESTERN, *_EAST_ASIAN):
                _warn_of_guess(source, text, encoding)
            return unicodedata.normalize("NFC", text)
    raise InputError(
        f"{source}:1: is not a text file in a known encoding. Save it as plain text, in UTF-8."
    )


def _mended(data: bytes, source: object) -> str:
    text = data.decode(errors="replace")
    line = text.count("\n", 0, text.index("\ufffd")) + 1
    warn([f"{source}:{line}: a byte here is not UTF-8, and is read as \ufffd. Retype it."])
    return text


def _warn_of_guess(source: object, text: str, encoding: str) -> None:
    """Signs in units are safe, but letters may be from another code page."""
    if letters := re.search(rf"[^\x00-\x7f{_UNIT_SIGNS}]+", text):
        logging.getLogger(__name__).warning(
            "%s:%d: this is not UTF-8, so its encoding is taken to be %s, giving %r. If that is "
            "wrong, save the file as UTF-8.",
            source,
            text.count("\n", 0, letters.start()) + 1,
            encoding,
            letters[0],
        )


def _likely_encodings(data: bytes) -> Iterator[str]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            yield encoding
            return
    if b"\0" in data[:2]:
        yield "utf-16-be" if data[0] == 0 else "utf-16-le"
        return
    yield "utf-8"
    if declared := re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""", data):
        yield declared[1].decode().lower().replace("utf-16", "utf-8")  # since saved in bytes
    letters = re.findall(r"[^\x00-\x7f]", data.decode(errors="replace"))
    if 0 < 2 * letters.count("\ufffd") < len(letters) - 1:
        yield _MIXED
    if _NOT_WESTERN.search(data.decode(_WESTERN, "replace")):
        best = max(_EAST_ASIAN, key=lambda encoding: _everyday_share(data, encoding))
        if _everyday_share(data, best) > 0.6:
            yield best
    yield _WESTERN


def _everyday_share(data: bytes, encoding: str) -> float:
    try:
        letters = re.findall(r"[^\x00-\x7f]", data.decode(encoding))[:1000]
        found = [re.fullmatch(_EAST_ASIAN[encoding], x.encode(encoding)) for x in letters]
    except UnicodeError:
        return 0
    return sum(map(bool, found)) / len(letters)
