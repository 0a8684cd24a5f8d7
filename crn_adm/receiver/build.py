"""The `compile` command, and the folder that it writes."""

from pathlib import Path

from crn_adm.files import PathLike, write_atomically
from crn_adm.receiver import stored
from crn_adm.receiver.compiled import Receiver, network_for
from crn_adm.receiver.sources import Source, open_receiver, safe_name
from crn_adm.receiver.symbols import example_symbol
from crn_adm.spec import Overrides


def compile(
    model: Source, *, overrides: Overrides | None = None, output: PathLike | None = None
) -> Receiver:
    """Compile a model file, or a bundled model such as "kpr5", to reactions.

    `overrides` maps key paths to values, as `--set` does. With `output`, the network, its SBML
    and a reaction list are written to that folder.
    """
    receiver = open_receiver(model, overrides)
    if output is not None:
        save(receiver, Path(output))
    return receiver


def save(receiver: Receiver, folder: Path) -> list[Path]:
    from crn_adm.formats.listing import to_listing
    from crn_adm.receiver import documents

    bits = example_symbol(receiver.channels)
    texts = {
        f"{safe_name(receiver.name)}.xml": documents.render(receiver, "sbml", bits),
        "reactions.txt": to_listing(network_for(receiver, bits), documents.notes(receiver, bits)),
        stored.FILE_NAME: stored.dumps(receiver),
    }
    return [write_atomically(folder / name, text) for name, text in texts.items()]
