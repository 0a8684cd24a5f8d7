"""Everything that can stand for a receiver: a model, a compiled folder, or our SBML."""

import hashlib
import json
import logging
import os
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from crn_adm.cache import cache_folder
from crn_adm.errors import CrnAdmError, InputError, notify
from crn_adm.files import PathLike, files_read, read_text, write_atomically
from crn_adm.formats.containers import holds_sbml
from crn_adm.network import Network
from crn_adm.receiver.compiled import Receiver, compile_model
from crn_adm.receiver.io import stored
from crn_adm.receiver.placement import in_place_of, out_of_world
from crn_adm.spec import Model, Overrides, bundled_models, load_model
from crn_adm.spec.load import load, no_receiver
from crn_adm.spec.overrides import parameter_values

Source = Receiver | Model | Network | PathLike

BUILD = Path("build")
_MAX_STORED_BYTES = 50_000_000


class Opened(NamedTuple):
    """A model with any overrides, and the receiver that it came in, if it did."""

    model: Model
    stored: Receiver | None = None

    def receiver(
        self,
        *,
        streams: bool | None = None,
        target_ber: float | None = None,
        compiler: Callable[[Model, bool, float | None], Receiver] = compile_model,
    ) -> Receiver:
        """The stored reactions themselves, unless the overrides or the command call for others.

        `streams` asks for a cell that does, or does not. By default it is as stored or modelled.
        """
        model, stored = self
        if streams is None:
            is_as_stored = stored is not None and stored.model.known == model.known
            streams = stored.kind.streams if stored and is_as_stored else model.streams
        if stored is None:
            return compiler(model, streams, target_ber)
        was = self._stored_model()
        is_kept = stored.kind.streams == streams and target_ber is None and was.known == model.known
        if is_kept and (stored.stage == "design" or was == model):
            return replace(stored, model=model)
        is_redrawn = stored._cell_seed is not None and not stored.changes and model == stored.model
        if not is_redrawn:
            self.refuse_if_lost(edits=not (streams or stored.kind.streams))
        if is_kept:
            return in_place_of(stored, out_of_world(stored, model))
        if streams:
            notify(
                f"{stored.name} was compiled with other keys, or for one symbol, so its cell is "
                "designed afresh. To run stored reactions, give those keys to `crn-adm compile`."
            )
        return in_place_of(stored, compiler(model, streams, target_ber))

    def _stored_model(self) -> Model:
        """The period is no part of a cell for one symbol, so that may differ."""
        assert self.stored is not None
        if self.stored.kind.streams:
            return self.stored.model
        return replace(self.stored.model, symbol_period_s=self.model.symbol_period_s)

    def refuse_if_lost(self, *, edits: bool = True) -> None:
        """Going back to the model loses a drawn cell, and may lose the `edits`."""
        if self.stored and self.stored.stage == "cell":
            raise InputError(
                f"{self.model.name} is one cell that was drawn from a spread, and this would go "
                "back to its design. Give the model file instead."
            )
        if self.stored and self.stored.changes and edits:
            raise InputError(
                f"{self.model.name} has been edited ({self.stored.changes[0]}), and this would go "
                "back to its design. Give the model file instead, or run the edited file with no "
                "--set."
            )


def open_any(source: Source, overrides: Overrides | None = None) -> Opened | Network:
    """Read it, and compile nothing."""
    found = _found(os.path.expanduser(source) if isinstance(source, str) else source)  # noqa: PTH111
    if is_sbml(found):
        from crn_adm.formats.sbml.opening import SbmlFile
        from crn_adm.receiver.io.round_trip import receiver_in

        if not (file := SbmlFile(Path(str(found)))).record:
            file.set_parameters(parameter_values(overrides, str(found)))
            overrides = None
        found = receiver_in(file)
    if isinstance(found, Receiver):
        return Opened(load_model(found.model, overrides), found)
    if not isinstance(found, Network):
        loaded = load(found, overrides)
        return loaded if isinstance(loaded, Network) else Opened(loaded)
    return found.with_rates(parameter_values(overrides, found.name)) if overrides else found


def open_source(source: Source, overrides: Overrides | None = None) -> Opened:
    if isinstance(found := open_any(source, overrides), Network):
        raise no_receiver(found)
    return found


def open_model(source: Source, overrides: Overrides | None = None) -> Model:
    (opened := open_source(source, overrides)).refuse_if_lost()
    return opened.model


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
