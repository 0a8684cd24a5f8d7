"""What is traced: a network, an SBML file's own equations, or a receiver that is sent symbols.

The code for receivers and for SBML takes a while to import, so each is loaded only when needed.
"""

import os
from collections import Counter
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from crn_adm.engines import SOLVERS
from crn_adm.errors import InputError, choose, warn
from crn_adm.experiments.trace.read_cache import read_once
from crn_adm.formats.containers import holds_sbml
from crn_adm.network import Network, from_python, notation
from crn_adm.network.equations import RateEquations
from crn_adm.spec import Model, Overrides
from crn_adm.spec.load import load
from crn_adm.spec.overrides import parameter_values

if TYPE_CHECKING:
    from crn_adm.experiments.trace.receivers import Sending
    from crn_adm.formats.sbml.opening import SbmlFile
    from crn_adm.receiver.io.sources import Source


class Reading(NamedTuple):
    """The options that say how to read SBML."""

    engine: str | None
    amounts: str | None = None
    volume: object = None
    as_written: bool = False


class Subject(NamedTuple):
    name: str
    labels: dict[str, str]
    system: Network | RateEquations
    duration_s: float | None = None  # if it has one of its own
    sending: "Sending | None" = None
    is_imported: bool = False


def opened(
    model: "Source", bits: str | None, overrides: Overrides | None, reading: Reading
) -> Subject:
    path = Path(os.path.expanduser(model)) if isinstance(model, str | os.PathLike) else None  # noqa: PTH111
    symbols: str | list[str] | None = bits
    if path and holds_sbml(path) and bits is None:
        options = (
            from_python.as_text(overrides or {}),
            reading._replace(volume=from_python.as_text(reading.volume)),
        )
        in_file = read_once(path, options, partial(_in_file, path, overrides, reading))
        if isinstance(in_file, Subject):
            return in_file
        symbols = in_file
    if reading.amounts is not None or reading.volume is not None:
        raise InputError(
            "--amounts and --volume say how to read an SBML file that is run as it stands. Leave "
            "them out."
        )
    if path and path.suffix in (".yaml", ".yml") and path.is_file():
        model, overrides = _loaded(path, overrides), None
    if not isinstance(model, Network) or overrides:
        from crn_adm.experiments.trace.receivers import sent_to
        from crn_adm.receiver.io.sources import open_any

        if not isinstance(found := open_any(model, overrides), Network):
            sending = sent_to(found, symbols, is_solved=reading.engine in SOLVERS)
            network = sending.receiver.network
            return Subject(network.name, _labels(network), network, sending.duration_s, sending)
        model = found
    if bits is not None:
        raise InputError(f"{model.name} is a plain network, and takes no bits. Leave them out.")
    return Subject(model.name, _labels(model), model)


def _in_file(
    path: Path, overrides: Overrides | None, reading: Reading
) -> tuple[Subject | list[str] | None, bool]:
    """The file as it stands, or, if it is to be run as a receiver, any symbols that it plays."""
    from crn_adm.formats.sbml.opening import SbmlFile

    file = SbmlFile(path)
    if reading.as_written or not (file.is_stream or (file.record and overrides)):
        file.set_parameters(parameter_values(overrides, str(path)))
        subject = _from_sbml(file, reading)
        return subject, isinstance(subject.system, Network) and not file.is_antimony  # with imports
    from crn_adm.receiver.io.round_trip import symbols_played

    return symbols_played(file) if file.is_stream else None, False


def _loaded(path: Path, overrides: Overrides | None) -> Model | Network:
    found = load(path, overrides)
    if isinstance(found, Network) and found.volume_litres:
        try:
            load(path, {**(overrides or {}), "volume": None})
        except InputError:  # which means that it is needed
            return found
        warn(["volume cannot affect this result: no amount or rate is given in molar units."])
    return found


def _from_sbml(file: "SbmlFile", reading: Reading) -> Subject:
    from crn_adm.formats.sbml import amounts, equations, reader

    how = choose("--amounts", reading.amounts or "declared", ["declared", "molecules"])
    as_molecules, litres = how != "declared", None
    if as_molecules + (reading.volume is not None) + reading.as_written > 1:
        raise InputError(
            "--amounts molecules keeps the file's numbers, --volume keeps its concentrations, and "
            "--as-written keeps its units. Give one of them."
        )
    if reading.volume is not None:
        try:
            litres = notation.volume(from_python.as_text(reading.volume, "L"))
        except ValueError as error:
            raise InputError(f"--volume: {error}") from None
    stated = bool(file.record and file.model.getParameter("decision_time"))
    if reading.engine == "ode":
        duration = reader.Reader(file).seconds("decision_time") if stated else None
        scale = amounts.scale(file, as_molecules, litres)
        system = equations.rate_equations(file, as_written=reading.as_written, scale=scale)
        names = {s.getId(): s.getName() for s in file.model.getListOfSpecies() if s.getName()}
        uses = Counter(names.values())
        labels = {id: f"{id}: {x}" if uses[x] > 1 else x for id, x in names.items()}
        return Subject(file.name, labels, system, duration, is_imported=True)
    read = reader.Reader(file, as_molecules=as_molecules, litres=litres)
    duration = read.seconds("decision_time") if stated else None
    # The means then follow the laws as they are written, as under `ode`.
    network = read.network(read.values.reactions if reading.engine == "moments" else ())
    return Subject(network.name, _labels(network), network, duration, is_imported=True)


def _labels(network: Network) -> dict[str, str]:
    """A name alone, unless it is shared or only describes the part."""
    uses = Counter(s.name for s in network.species)
    named = (s for s in network.species if s.name)
    return {s.id: s.label if s.role or uses[s.name] > 1 else s.name for s in named}
