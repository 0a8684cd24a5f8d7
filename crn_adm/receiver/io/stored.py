"""`network.json`, the stored form of a compiled receiver or of a plain network.

It holds the design and the reactions themselves, so that it opens without being compiled again.
The dataclasses' fields are the format: changing one needs a new FORMAT and a migration here. A
field that is added has a default, which means what the earlier formats did.
"""

import hashlib
import json
import re
from dataclasses import dataclass, replace
from typing import Any

from pydantic import TypeAdapter, ValidationError

from crn_adm._version import VERSION
from crn_adm.design.blueprint import Design
from crn_adm.errors import InputError
from crn_adm.kinds import KINDS
from crn_adm.network import Network
from crn_adm.receiver.compiled import Receiver, interface
from crn_adm.spec import model_from_document
from crn_adm.spec.load import no_receiver

FORMAT = 5
FILE_NAME = "network.json"


@dataclass
class _Contents:
    model: dict[str, Any]
    decision_time_s: float
    ligand_molecules: tuple[tuple[int, ...], ...]
    design: Design
    network: Network
    changes: tuple[str, ...] = ()
    stage: str = "design"
    cell_seed: int | None = None
    placed_digest: str = ""


_ADAPTER, _NETWORK = TypeAdapter(_Contents), TypeAdapter(Network)


def _digest(contents: object) -> str:
    return hashlib.sha256(json.dumps(contents, sort_keys=True).encode()).hexdigest()


def dumps(receiver: Receiver | Network, **beside: object) -> str:
    if isinstance(receiver, Network):
        return _text(
            {"network": _NETWORK.dump_python(receiver, mode="json", exclude_defaults=True)}
        )
    contents = _Contents(
        receiver.model.document,
        receiver.decision_time_s,
        receiver.ligand_molecules,
        receiver.design,
        receiver.network,
        receiver.changes,
        receiver.stage,
        receiver._cell_seed,
        receiver._placed_digest,
    )
    data = _ADAPTER.dump_python(contents, mode="json", exclude_defaults=True)
    return _text({"digest": _digest(data), "receiver": data} | beside)


def _text(contents: dict[str, Any]) -> str:
    stored = {"format": FORMAT, "version": VERSION} | contents
    # As escapes, these pass untouched through every tool that rewrites the SBML that holds them.
    text = json.dumps(stored, separators=(",", ":"))
    return re.sub("[&<>]", lambda found: f"\\u{ord(found[0]):04x}", text) + "\n"


def loads(text: str, source: str) -> Receiver:
    if isinstance(found := loads_any(text, source), Network):
        raise no_receiver(found)
    return found


def loads_any(text: str, source: str) -> Receiver | Network:
    try:
        stored = json.loads(text)
        if stored["format"] not in range(1, FORMAT + 1):
            raise InputError(
                f"{source}: format: this release reads up to {FORMAT}, not {stored['format']!r}. "
                "Upgrade crn-adm."
            )
        if "network" in stored:
            return _NETWORK.validate_python(stored["network"])
        intact = stored["digest"] == _digest(stored["receiver"])
        contents = _ADAPTER.validate_python(_migrated(stored["receiver"]))
        if contents.design.kind not in KINDS:
            raise InputError(
                f"{source}: this release has no {contents.design.kind!r} cell. Upgrade crn-adm."
            )
        receiver = Receiver(
            model_from_document(contents.model, source),
            contents.design,
            contents.network,
            contents.ligand_molecules,
            contents.decision_time_s,
            contents.changes,
            contents.stage,
            contents.cell_seed,
            contents.placed_digest if intact else "",
        )
        shape = receiver.model.levels, len(receiver.model.ligands)
        if list(map(len, contents.ligand_molecules)) != [shape[1]] * shape[0]:
            raise _damaged(source, "ligand_molecules needs a count for each level of each ligand")
        for id in interface(receiver):
            contents.network[id]
    except json.JSONDecodeError as error:
        raise _damaged(f"{source}:{error.lineno}", error.msg) from None
    except ValidationError as error:
        fault = error.errors()[0]
        raise _damaged(source, f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}") from None
    except (KeyError, TypeError, RecursionError) as error:
        raise _damaged(source, f"it lacks {error}") from None
    return (
        receiver if intact else replace(receiver, changes=("it was edited after it was compiled",))
    )


def _migrated(receiver: dict[str, Any]) -> dict[str, Any]:
    for comparator in receiver["design"]["comparators"]:
        if "room" in comparator:  # its name in format 2
            comparator["latch_weights"] = comparator.pop("room")
    return receiver


def _damaged(place: str, cause: str) -> InputError:
    return InputError(
        f"{place}: this is not a whole compiled receiver ({cause}). Compile it again."
    )
