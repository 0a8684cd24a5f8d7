"""`world:` laid over the rest of a model file, which gives the file that the cell really meets."""

from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from crn_adm.errors import InputError, suggest
from crn_adm.quantities import whole_number
from crn_adm.spec import response, schema
from crn_adm.spec.document import Document, KeyPath, normal_key
from crn_adm.spec.overrides import REPLACES, warn_if_unit_is_lost

_ADDED_TO = ("reactions", "events")  # the lists to which a world adds its own


@dataclass
class _World(Document):
    """The file was sound without its world, so every fault is reported there."""

    known_items: dict[str | int, int] = field(default_factory=dict)  # that come before its own

    def error(self, path: KeyPath, message: str) -> InputError:
        return super().error(self._in_file(path), message)

    def is_typed(self, path: KeyPath) -> bool:
        is_known = path[0] in _ADDED_TO and int(path[1]) < self.known_items[path[0]]
        return not is_known and super().is_typed(self._in_file(path))

    def _in_file(self, path: KeyPath) -> KeyPath:
        if len(path) > 1 and path[0] in _ADDED_TO:
            path = (path[0], int(path[1]) - self.known_items[path[0]], *path[2:])
        return ("world", *path)

    def key_name(self, path: KeyPath) -> str:
        return super().key_name(("world", *path))


def as_met(document: Document, bit1_molecules: float | None) -> Document:
    """A document with no `world`, in which that section's values replace the others.

    Its reactions and events are added to theirs. `bit1_molecules` is the designed release.
    """
    known = deepcopy(document.data)
    given = known.pop("world")
    counts: dict[str | int, int] = {key: len(known.get(key) or ()) for key in _ADDED_TO}
    world = _World(document.source, places=document.places, known_items=counts)
    if not isinstance(given, dict):
        raise world.error((), "expected a section, like this: world: {channel: {distance: 25 um}}")
    zeros = isinstance(own := given.get("transmitter"), dict) and {"ratio", "bit0_molecules"} & {
        *own
    }
    if zeros and known["transmitter"].pop("molecules_per_bit", None):  # the ones stay as they are
        known["transmitter"]["bit1_molecules"] = f"{bit1_molecules:.15e}"
    for (section, key), others in REPLACES.items():
        if isinstance(given.get(section), dict) and key in given[section]:
            for home, other in others:
                known[home].pop(other, None)
    world.data = _laid_over(known, given, (), world)
    return world


def _laid_over(known: Any, given: Any, path: KeyPath, world: Document) -> Any:
    if tuple(x for x in path if isinstance(x, str)) in schema.CHOICES:
        raise world.error(
            path,
            "this is a choice of the design, not a fact of the world. Move it out of 'world:'.",
        )
    if given == "" and isinstance(known, dict):  # a heading with nothing under it
        return known
    if path == ("ligands",) and isinstance(given, list):
        count = len(known) if isinstance(known, list) else whole_number(known["count"])
        if len(given) != count:
            raise world.error(path, f"{len(given)} are listed. List all {count}, in their order.")
        if isinstance(known, list):
            given = {str(i): ligand for i, ligand in enumerate(given, 1)}
    if len(path) == 1 and path[0] in _ADDED_TO:
        return [*(known or ()), *given] if isinstance(given, list) else given or known
    if path[:-1] == ("parameters",) and world.is_typed(path):
        warn_if_unit_is_lost(known, given, str(world.error(path, "")).rstrip(": "))
    if not isinstance(given, dict) or path == response.KEY:
        return given
    if isinstance(known, list):
        for label, item in given.items():
            i = _position(known, label, path, world)
            known[i] = _laid_over(known[i], item, (*path, i), world)
        return known
    known = known if isinstance(known, dict) else {}
    return known | {
        key: _laid_over(known.get(key), x, (*path, key), world) for key, x in given.items()
    }


def _position(items: list[Any], label: str, path: KeyPath, world: Document) -> int:
    """One of a list is picked by its number or its name, as `--set` picks it."""
    numbers = [str(i + 1) for i in range(len(items))]
    names = [normal_key(item.get("name", "")) for item in items]
    for labels in (numbers, names):
        if label in labels:
            return labels.index(label)
    raise world.error((*path, label), f"none is listed so. {suggest(label, numbers + names)}")
