"""How SBML arrives: by itself under any name, compressed, in an archive, or as Antimony.

python-libcombine is not used to open archives, because it refuses a zip file that has no manifest.
"""

import gzip
import io
import posixpath
import re
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree import ElementTree

from crn_adm.charsets import decode
from crn_adm.errors import InputError, warn
from crn_adm.files import read_bytes

MAX_BYTES = 50_000_000

_ZIP, _GZIP = b"PK\x03\x04", b"\x1f\x8b"
_XML = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?sbml\b)")
_SBML = re.compile(r"<(\w+:)?sbml\s")
_SEDML = re.compile(r"<(\w+:)?sedML\b")
_CHANGE = re.compile(r"<(\w+:)?(changeAttribute|(add|change|remove)XML|computeChange|setValue)\b")
_ANTIMONY = re.compile(r"\A\s*(//|/\*)|^model +\*?\w+ *(\(.*\))? *$", re.MULTILINE)


class Contents(NamedTuple):
    sbml: str
    source: str  # for messages
    has_lines: bool = True  # whether the SBML's line numbers are the source's
    record: str = ""  # this program's own, if it stands outside the SBML


def holds_sbml(path: Path) -> bool:
    if path.suffix.lower() in (".xml", ".sbml", ".omex", ".ant"):
        return True
    with suppress(OSError):
        if path.is_file():  # a pipe can be read only once
            with path.open("rb") as file:
                start = file.read(4096)
            text = _ascii_only(start)
            return start.startswith((_ZIP, _GZIP)) or bool(
                _XML.match(text) or _ANTIMONY.search(text)
            )
    return False


def unpack(path: Path) -> Contents:
    data = read_bytes(path, MAX_BYTES)
    try:
        if data.startswith(_ZIP):
            return _from_archive(zipfile.ZipFile(io.BytesIO(data)), path)
        if data.startswith(_GZIP):
            data = _within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1), path)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError) as error:
        raise InputError(
            f"{path}: this archive cannot be opened ({error}). Get it again."
        ) from None
    text = decode(data, path)
    if not _XML.match(text) and (path.suffix.lower() == ".ant" or _ANTIMONY.search(text)):
        from crn_adm.formats.antimony import from_antimony

        sbml, record = from_antimony(text, path)
        return Contents(sbml, str(path), False, record)
    if _SEDML.search(text[:16_384]) and not _SBML.search(text[:16_384]):
        raise InputError(
            f"{path}: this is SED-ML, which describes an experiment and is not applied. Give the "
            "model's SBML."
        )
    return Contents(text, str(path))


def _ascii_only(data: bytes) -> str:
    """The ASCII in any encoding."""
    return re.sub(rb"[\x00\r\x80-\xff]", b"", data).decode()


def _within_limit(data: bytes, source: object) -> bytes:
    if len(data) > MAX_BYTES:
        raise InputError(
            f"{source}: unpacks past the limit of {MAX_BYTES:,} bytes. Check that it is the file "
            "you meant."
        )
    return data


def _from_archive(archive: zipfile.ZipFile, path: Path) -> Contents:
    def read(name: str, size: int = MAX_BYTES + 1) -> bytes:
        with archive.open(name) as member:
            return _within_limit(member.read(size), f"{path}/{name}")

    starts = {x: _ascii_only(read(x, 16_384)) for x in archive.namelist() if "__MACOSX" not in x}
    models = [name for name, text in starts.items() if _XML.match(text) and _SBML.search(text)]
    experiments = {x: _ascii_only(read(x)) for x, text in starts.items() if _SEDML.search(text)}
    masters = set()
    for manifest in (name for name in starts if _member_path(name) == "/manifest.xml"):
        with suppress(ElementTree.ParseError):
            listed = ElementTree.fromstring(read(manifest))
            marked = (x for x in listed if x.get("master", "").lower() in ("true", "1"))
            masters = {_member_path(x.get("location", "")) for x in marked}
    # The master may be an experiment, which names its model.
    used = {
        _member_path(posixpath.join(posixpath.dirname(name), source))
        for name, text in experiments.items()
        if _member_path(name) in masters
        for source in re.findall(r"""\ssource\s*=\s*["']([^"']+)""", text)
    }
    for chosen in (masters, used):
        models = [name for name in models if _member_path(name) in chosen] or models
    if not models:
        raise InputError(f"{path}: this archive holds no SBML. Give a model file, or SBML.")
    if len(models) > 1:
        raise InputError(
            f"{path}: this archive holds several models ({', '.join(models[:5])}). Unzip it, and "
            "give the one you mean."
        )
    for name, text in experiments.items():
        if _CHANGE.search(text):
            warn([f"{path}: the changes that {name} makes to the model are not applied."])
    source = f"{path}/{models[0]}"
    return Contents(decode(read(models[0]), source), source)


def _member_path(name: str) -> str:
    """A place in an archive, however a manifest writes it.

    >>> _member_path("./my%20model.xml"), _member_path("/a/../my model.xml")
    ('/my model.xml', '/my model.xml')
    """
    return posixpath.normpath("/" + unquote(name).replace("\\", "/").lstrip("/"))
