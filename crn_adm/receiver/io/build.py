"""The `compile` command, and the folder that it writes."""

from contextvars import Context
from pathlib import Path
from typing import Any

from crn_adm.arguments import public
from crn_adm.errors import InputError
from crn_adm.files import (
    PathLike,
    as_bytes,
    check_output,
    is_edited,
    refuse_if_edited,
    write_atomically,
)
from crn_adm.network import Network
from crn_adm.network.edits import differences
from crn_adm.receiver.compiled import Receiver
from crn_adm.receiver.io import compile_cache, stored
from crn_adm.receiver.io.sources import (
    Opened,
    Source,
    open_any,
    open_model,
    remember_inputs,
    safe_name,
)
from crn_adm.receiver.symbols import example_symbol
from crn_adm.spec import Overrides, ignored
from crn_adm.spec.load import with_weights
from crn_adm.spec.unused_keys import warn_of_unused


@public
def compile(
    model: Source,
    *,
    weights: Any = None,
    overrides: Overrides | None = None,
    output: PathLike | None = None,
) -> Any:
    """Design a cell for a model, and turn the design into reactions.

    A model with a `symbol_period`, `pilots` or `sampling: continuous` gives a cell that reads a
    stream. Any other gives the single-symbol cell. A compiled folder or an exported file is opened
    as it stands.

    Args:
        model: A model file, the name of a bundled model such as `"kpr5"`, a compiled folder, or a
            file that `export` wrote as SBML, OMEX or Antimony.
        weights: Your own linear detector, as an array. It has a row for each channel, and a column
            for each of the counts that `sample` gives. A bit is 1 if its entry in `weights @
            counts` is positive.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.
        output: A folder to write the network, its SBML and a list of its reactions to. Without it,
            nothing is written.

    Returns:
        A `Receiver`, or a `Network` if the file has reactions and no ligands.
    """
    check_folder(output)
    if weights is None:
        found = open_any(model, overrides)
    else:
        found = Opened(with_weights(open_model(model, overrides), weights))
    receiver = found if isinstance(found, Network) else found.receiver()
    warn_of_uncompiled(receiver)
    if output is not None:
        save(receiver, Path(output))
    return receiver


def warn_of_uncompiled(receiver: Receiver | Network) -> None:
    if isinstance(receiver, Receiver) and receiver.stage == "design":
        warn_of_unused(receiver.model, ignored.WORLD, *receiver.kind.ignored)


def check_folder(folder: PathLike | None) -> None:
    """Refuse a new folder that could not be made, before the work."""
    if folder is not None and not Path(folder, stored.FILE_NAME).exists():
        check_output(Path(folder, stored.FILE_NAME))


def save(receiver: Receiver | Network, folder: Path) -> list[Path]:
    record = stored.dumps(receiver)
    sbml, listing = compile_cache.cached(record, lambda: _documents(receiver))
    name = f"{safe_name(receiver.name)}.xml"
    texts = {name: sbml, "reactions.txt": listing, stored.FILE_NAME: record}
    files = {folder / name: as_bytes(text) for name, text in texts.items()}
    stale = [p for p, data in files.items() if not p.is_file() or p.read_bytes() != data]
    for path in stale:
        check_output(path)
        if is_edited(path) and not _as_compiled(path):
            refuse_if_edited(path)
    for path in stale:
        write_atomically(path, files[path], remember=True)
    (folder / stored.FILE_NAME).touch()  # `simulate` takes the newest
    remember_inputs(folder / stored.FILE_NAME)
    return list(files)


def _documents(receiver: Receiver | Network) -> list[str | bytes]:
    from crn_adm.receiver.io import exchange

    if isinstance(receiver, Network):
        return [exchange.render_plain(receiver, format) for format in ("sbml", "listing")]
    frame = receiver.kind.played(example_symbol(receiver.channels)[None])
    return [exchange.render(receiver, format, frame) for format in ("sbml", "listing")]


def _as_compiled(path: Path) -> bool:
    """For a folder from another machine or release: `network.json` was its last file to change."""
    record = path.with_name(stored.FILE_NAME)
    try:
        if path.stat().st_mtime_ns > record.stat().st_mtime_ns:
            return False
        # In a context of its own, so that this does not count as the command's input.
        found = Context().run(open_any, path if path.suffix == ".xml" else record)
        if isinstance(found, Network):
            compiled = Context().run(open_any, record)
            return isinstance(compiled, Network) and not any(differences(compiled, found))
        return found.stored is not None and not found.stored.changes
    except (OSError, InputError):
        return False
