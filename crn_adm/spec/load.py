"""Finding a model, validating it, and reporting its first fault."""

import itertools
import json
from collections.abc import Mapping
from dataclasses import replace
from importlib import resources
from math import isclose
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from crn_adm.errors import InputError, suggest
from crn_adm.files import PathLike, read_text
from crn_adm.network import Network
from crn_adm.spec import combinations, drift, schema
from crn_adm.spec.document import Document, KeyPath, parse
from crn_adm.spec.model import Interferer, Ligand, Model, SignalFault, Spread
from crn_adm.spec.overrides import apply_override
from crn_adm.spec.own_chemistry import check_names, own_network
from crn_adm.spec.own_detector import weights_as_text, with_given_detector
from crn_adm.spec.response import complete_world_table, keep_world_table
from crn_adm.spec.transmitters import given_power, level_spacing, signals, with_releases
from crn_adm.spec.world import as_met

MAX_FILE_BYTES = 200_000

Overrides = Mapping[str, object]
"""Values by key path, such as `{"receiver.receptors": 500, "channel.distance": "30 um"}`."""


def bundled_models() -> dict[str, Path]:
    files = (Path(str(file)) for file in resources.files("crn_adm.models").iterdir())
    return {file.stem: file for file in sorted(files) if file.suffix == ".yaml"}


def load_model(model: Model | PathLike, overrides: Overrides | None = None) -> Model:
    """Read a model file that describes a receiver, or the bundled model of that name."""
    if isinstance(found := load(model, overrides), Network):
        raise no_receiver(found)
    return found


def no_receiver(network: Network) -> InputError:
    return InputError(
        f"{network.name} is a plain reaction network, with no ligands or receiver. Run it with "
        "`crn-adm trace`, or give it to `compile` or `export`."
    )


def load(model: Model | PathLike, overrides: Overrides | None = None) -> Model | Network:
    """A file with reactions and no ligands is a plain network."""
    if isinstance(model, Model):
        return model_from_document(model.document, model.name, overrides) if overrides else model
    path = Path(model)
    if not path.exists() or (path.is_dir() and str(model).lower() in bundled_models()):
        if str(model).lower() not in bundled_models():
            remedy = suggest(path.stem, bundled_models())
            raise InputError(f"{model}: no such file, and no bundled model of that name. {remedy}")
        path = bundled_models()[str(model).lower()]
    document = parse(read_text(path, MAX_FILE_BYTES), str(path))
    if not isinstance(document.data, dict):
        fault = "is empty" if document.data is None else "does not hold 'key: value' lines"
        raise document.error((), f"the file {fault}. Start from `crn-adm new FILE`.")
    document.data.setdefault("name", path.stem[: schema.MAX_NAME])
    _override(document, overrides)
    is_plain = "reactions" in document.data and document.data.keys().isdisjoint(
        ["ligands", "receiver"]
    )
    return _plain_network(document) if is_plain else _with_world(document)


def model_from_document(
    data: dict[str, Any], source: str, overrides: Overrides | None = None
) -> Model:
    """Rebuild a model from its stored `Model.document`."""
    _override(document := Document(source, data), overrides)
    return _with_world(document)


def with_weights(model: Model, weights: Any) -> Model:
    """The model with a table from Python as its `receiver.weights`."""
    _override(document := Document(model.name, model.document), None)
    document.data["receiver"].pop("training", None)
    document.data["receiver"]["weights"] = weights_as_text(weights)
    document.places["receiver", "weights"] = f"{model.name}: weights="
    return _with_world(document)


def _override(document: Document, overrides: Overrides | None) -> None:
    # A copy that shares nothing, so that an override changes neither an alias nor the original.
    document.data = json.loads(json.dumps(document.data))
    for key, value in (overrides or {}).items():
        apply_override(document, key, value)


def _plain_network(document: Document) -> Network:
    keys = list(schema.PlainFile.model_fields)
    for key in document.data:
        if key not in keys:
            raise document.error(
                (key,), f"a file with no ligands has no such key. {suggest(key, keys)}"
            )
    try:
        file = schema.PlainFile.model_validate(document.data)
    except ValidationError as error:
        raise _first_fault(document, error) from None
    network = own_network(document, file.name, file.volume)
    if network is None or not network.reactions:
        raise document.error(("reactions",), "none is listed. Add one, like: - A -> B, 1 /s")
    check_names(document, network, file.species or ())
    return network


def _with_world(document: Document) -> Model:
    if drift.is_drifting(document):
        message = (
            "no design is made for a drift. Give one distance here, and the drift under world."
        )
        raise document.error(drift.PATH, message)
    if "signals" in document.data:
        message = "the compiler chooses the signals. To put them off, move this under 'world:'."
        raise document.error(("signals",), message)
    complete_world_table(document)
    model = _model(document)
    if not document.data.get("world"):
        return model
    met = as_met(document, getattr(model.signal, "bit1_molecules", None))
    world = drift.drifting(met, _model) if drift.is_drifting(met) else _model(met)
    keep_world_table(document, world)
    return model if world == model else replace(model, world=world)


def _model(document: Document) -> Model:
    for key in ("spread", "signals"):
        if document.data.get(key) == "":  # a heading with nothing under it
            del document.data[key]
    listed = isinstance(document.data.get("ligands"), list)
    try:
        file: schema.File = (schema.ListFile if listed else schema.FamilyFile).model_validate(
            document.data
        )
    except ValidationError as error:
        raise _first_fault(document, error) from None

    given, (file, ratio) = file.ligands, with_releases(document, file)
    is_shared = file.receiver.receptor_types == "shared"  # so that only off-rates tell them apart
    ligands = (
        _listed(document, given, is_shared)
        if isinstance(given, list)
        else _family(document, given, is_shared)
    )
    first, *_ = sent = signals(document, file, [ligand.name for ligand in ligands])
    pairs = zip(ligands, sent, strict=True)
    model = Model(
        name=file.name,
        ligands=tuple(x if own == first else replace(x, signal=own) for x, own in pairs),
        signal=first,
        power=file.transmitter.power,
        given_power=given_power(document, file),
        zones=file.channel.zones,
        diffusion_um2_s=file.channel.diffusion,
        ratio=ratio,
        code=file.transmitter.code,
        levels=file.transmitter.levels,
        spacing=level_spacing(file),
        doubling_time_s=file.receiver.doubling_time,
        symbol_period_s=file.transmitter.symbol_period,
        pilot_every=file.transmitter.pilot_every,
        diameter_um=file.receiver.diameter,
        document={"format": str(schema.FORMAT)} | document.data,
        origin=document,
        interferers=_interferers(document, file.channel.interferers, ligands),
        spread=Spread(**file.spread.model_dump()),
        signal_faults=_signal_faults(file.signals),
        **file.receiver.model_dump(exclude={"diameter", "doubling_time", "training", "weights"}),
    )
    combinations.check(model)
    model = with_given_detector(document, model)
    return replace(model, own=own_network(document, model.name, model.cell_litres))


def _signal_faults(signals: schema.Signals) -> tuple[SignalFault, ...]:
    given = [("", signals), *(x for x in signals if isinstance(x[1], schema.SignalFault))]
    faults = (SignalFault(name, x.delay, x.amount) for name, x in given)
    return tuple(x for x in faults if x != SignalFault(x.signal))


def _first_fault(document: Document, error: ValidationError) -> InputError:
    # A newer format explains unknown keys, and a misspelt key explains a missing one.
    fault = min(error.errors(), key=lambda e: (e["loc"] != ("format",), e["type"] == "missing"))
    path = fault["loc"]
    if fault["type"] == "value_error":
        return document.error(path, str(fault["ctx"]["error"]))
    if fault["type"] == "missing":
        inside = f", with the keys {', '.join(_keys(path))}" if len(path) == 1 else ""
        return document.error(path, f"this key is missing. Add it{inside}.")
    if fault["type"] == "extra_forbidden":
        key = str(path[-1])
        homes = [name for name in schema.SECTIONS if key in _keys((name,)) and name != path[0]]
        remedy = f"It belongs under '{homes[0]}:'." if homes else suggest(key, _keys(path[:-1]))
        return document.error(path, f"unknown key. {remedy}")
    if fault["type"] == "list_type":
        keys = ", ".join(_keys((*path, 0)))
        return document.error(path, f"expected a list. Write '- {{key: value}}' with: {keys}.")
    keys = ", ".join(_keys(path))
    return document.error(path, f"expected a section. Write 'key: value' under it for: {keys}.")


def _keys(section: KeyPath) -> list[str]:
    if len(section) == 1:
        return list(schema.SECTIONS[str(section[0])].model_fields)
    return list((schema.ITEMS[str(section[-2])] if section else schema.File).model_fields)


def _family(document: Document, family: schema.Family, is_shared: bool) -> tuple[Ligand, ...]:
    path = ("ligands", "similarity")
    if is_shared and family.count > 1 and family.similarity is None:
        raise document.error(path, "this key is missing. Add it, like this: similarity: 5")
    if is_shared and family.count > 1 and family.similarity == 1:
        raise document.error(path, "1 gives every ligand an equal off-rate. Use 3 or more.")
    off_rates = [family.k_off_slowest * (family.similarity or 1) ** n for n in range(family.count)]
    if off_rates[-1] > schema.K_OFF_RANGE[1]:
        raise document.error(
            path,
            f"the fastest ligand would unbind at {off_rates[-1]:.3g} /s, past the limit of "
            f"{schema.K_OFF_RANGE[1]:g} /s. Lower similarity, count or k_off_slowest.",
        )
    return tuple(Ligand(f"L{i}", family.k_on, k) for i, k in enumerate(reversed(off_rates), 1))


def _listed(
    document: Document, listed: list[schema.Carrier], is_shared: bool
) -> tuple[Ligand, ...]:
    if not 1 <= len(listed) <= schema.MAX_CHANNELS:
        message = f"{len(listed)} are listed. List 1 to {schema.MAX_CHANNELS}, the limit."
        raise document.error(("ligands",), message)
    ligands = tuple(Ligand(x.name or f"L{i}", x.k_on, x.k_off) for i, x in enumerate(listed, 1))
    for (_, first), (i, second) in itertools.combinations(enumerate(ligands), 2):
        if first.name == second.name:
            message = f"{first.name!r} is listed twice. Give each ligand its own name."
            raise document.error(("ligands", i, "name"), message)
        if is_shared and isclose(first.k_off, second.k_off):
            raise document.error(
                ("ligands", i, "k_off"),
                f"{first.name} has an equal off-rate, so one receptor cannot tell them apart. "
                "Use off-rates that differ threefold or more.",
            )
    return ligands


def _interferers(
    document: Document, listed: list[schema.Interferer], ligands: tuple[Ligand, ...]
) -> tuple[Interferer, ...]:
    path = ("channel", "interferers")
    if len(listed) > schema.MAX_INTERFERERS:
        message = f"{len(listed)} are listed. List up to {schema.MAX_INTERFERERS}, the limit."
        raise document.error(path, message)
    found: list[Interferer] = []
    for i, x in enumerate(listed):
        name = x.name or f"X{i + 1}"
        if any(name == other.name for other in (*ligands, *found)):
            message = f"{name!r} is listed twice. Give each ligand its own name."
            raise document.error((*path, i, "name"), message)
        found.append(Interferer(name, x.k_on, x.k_off, x.concentration, x.variation))
    return tuple(x for x in found if x.concentration)
