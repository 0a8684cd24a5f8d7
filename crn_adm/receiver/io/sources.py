"""Everything that can stand for a receiver: a model, a compiled folder, or our SBML."""

import hashlib
import json
import logging
import re
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from crn_adm.cache import cache_folder
from crn_adm.errors import CrnAdmError, InputError
from crn_adm.files import PathLike, files_read, read_text, write_atomically
from crn_adm.formats.containers import holds_sbml
from crn_adm.network import Network
from crn_adm.receiver.compiled import Receiver, compile_model
from crn_adm.receiver.io import stored
from crn_adm.spec import Model, Overrides, bundled_models, load_model
from crn_adm.spec.load import load, no_receiver

Source = Receiver | Model | Network | PathLike

BUILD = Path("build")
_MAX_STORED_BYTES = 50_000_000


def open_any(source: Source, overrides: Overrides | None = None) -> Receiver | Model | Network:
    """Read it, and compile nothing. Overrides of its design take a receiver back to its model."""
    found = _found(source)
    if isinstance(found, Network):
        if overrides:
            raise InputError(f"{found.name} has no keys to set. Give its model file, or edit it.")
        return found
    if not isinstance(found, Receiver):
        return load(found, overrides)
    if overrides and found.stage == "design":
        model = load_model(found.model, overrides)
        # Neither the world nor a stream's period is any part of this design.
        was, now = (replace(x.known, symbol_period_s=None) for x in (found.model, model))
        if was == now:
            return replace(found, model=model)
    return open_model(found, overrides) if overrides else found


def open_source(source: Source, overrides: Overrides | None = None) -> Receiver | Model:
    if isinstance(found := open_any(source, overrides), Network):
        raise no_receiver(found)
    return found


def open_receiver(source: Source, overrides: Overrides | None = None) -> Receiver:
    found = open_source(source, overrides)
    return found if isinstance(found, Receiver) else compile_model(found)


def open_model(source: Source, overrides: Overrides | None = None) -> Model:
    model, edited = open_with_edits(source, overrides)
    if edited:
        raise InputError(
            f"{edited.name} has been edited ({edited.changes[0]}), and this would go back to its "
            "design. Give the model file instead, or simulate the edited file with no --set."
        )
    return model


def open_with_edits(
    source: Source, overrides: Overrides | None = None
) -> tuple[Model, Receiver | None]:
    """The model, and the receiver if it has been edited."""
    if isinstance(found := _found(source), Network):
        raise no_receiver(found)
    if not isinstance(found, Receiver):
        return load_model(found, overrides), None
    if found.stage == "cell":
        raise InputError(
            f"{found.name} is one cell that was drawn from a spread, and this would go back to its "
            "design. Give the model file instead."
        )
    return load_model(found.model, overrides), found if found.changes else None


def _found(source: Source) -> Source:
    if isinstance(source, Receiver | Model | Network):
        return source
    path = Path(source)
    if path.is_dir():
        if (path / stored.FILE_NAME).exists():
            path /= stored.FILE_NAME
        elif str(source).lower() not in bundled_models():
            raise InputError(
                f"{path}: this folder holds no {stored.FILE_NAME}. Give a model file, or a folder "
                "that `crn-adm compile` wrote."
            )
    if path.name == stored.FILE_NAME:
        return stored.loads_any(read_text(path, _MAX_STORED_BYTES), str(path))
    if is_sbml(path):
        from crn_adm.formats.sbml.opening import SbmlFile
        from crn_adm.receiver.io.round_trip import receiver_in

        return receiver_in(SbmlFile(path))
    return source


def is_sbml(source: Source) -> bool:
    return not isinstance(source, Receiver | Model | Network) and holds_sbml(Path(source))


def last_compiled() -> Source:
    """The newest receiver in ./build, or else the bundled kpr5."""
    log = logging.getLogger(__name__)
    if found := list(BUILD.glob(f"*/{stored.FILE_NAME}")) + list(BUILD.glob(stored.FILE_NAME)):
        folder = max(found, key=lambda path: path.stat().st_mtime_ns).parent
        log.info("Using %s, the network last compiled here.", folder)
        if newer := [str(path) for path in _changed_since(folder / stored.FILE_NAME)]:
            log.warning(
                "%s is older than %s, so it lacks the latest changes. Run `crn-adm compile` again, "
                "or name the model file.",
                *(folder, " and ".join(newer)),
            )
        return folder
    log.info("Nothing is compiled in ./%s, so using the bundled model kpr5.", BUILD)
    return bundled_models()["kpr5"]


def remember_inputs(record: Path) -> None:
    """Which files a build was made from. That is true of one machine, so it goes in the cache."""
    with suppress(OSError, CrnAdmError):
        if paths := list(map(str, files_read())):
            write_atomically(_note_of(record), json.dumps(paths))
        else:
            _note_of(record).unlink(missing_ok=True)


def _changed_since(record: Path) -> list[Path]:
    """Of the files that it was made from or, if those are not known, the model of its name."""
    name = record.parent.name
    paths = [
        Path(folder, name + suffix) for folder in (".", "models") for suffix in (".yaml", ".yml")
    ]
    with suppress(OSError, CrnAdmError, ValueError):
        paths = list(map(Path, json.loads(_note_of(record).read_bytes())))
    built = record.stat().st_mtime_ns
    return [path for path in paths if path.is_file() and path.stat().st_mtime_ns > built]


def _note_of(record: Path) -> Path:
    return cache_folder("built", []) / hashlib.sha256(bytes(record.resolve())).hexdigest()[:32]


def safe_name(name: str) -> str:
    """A model's name as the name of a file or folder.

    >>> safe_name("../IL-4 (α)")
    'IL-4_α'
    """
    encoding = sys.getfilesystemencoding()
    name = name.encode(encoding, "replace").decode(encoding)
    return re.sub(r"[^\w.-]+", "_", name)[:60].strip("._-") or "model"
