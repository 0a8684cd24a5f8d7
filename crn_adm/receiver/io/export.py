"""The `export` command."""

import logging
from collections.abc import Sequence
from pathlib import Path

from crn_adm.arguments import public
from crn_adm.errors import InputError, choose, warn, within
from crn_adm.files import PathLike, check_output, refuse_if_edited, write_atomically
from crn_adm.kinds.base import Frame
from crn_adm.network import Network
from crn_adm.receiver.io import exchange, smoldyn
from crn_adm.receiver.io.sources import Opened, Source, open_any, safe_name
from crn_adm.receiver.placement import in_world, one_cell
from crn_adm.receiver.schedule import untrained
from crn_adm.receiver.symbols import example_symbol, given_symbols
from crn_adm.spec import Overrides, ignored
from crn_adm.spec.load import no_receiver
from crn_adm.spec.unused_keys import warn_of_unused

SUFFIXES = exchange.SUFFIXES | {"smoldyn": ".smoldyn.txt"}
_FORMAT_OF_SUFFIX = {suffix: format for format, suffix in exchange.SUFFIXES.items()}


@public
def export(
    model: Source,
    output: PathLike | None = None,
    *,
    format: str | None = None,
    bits: str | Sequence[str] | None = None,
    message: str | None = None,
    seed: int | None = None,
    overrides: Overrides | None = None,
) -> Path:
    """Write a receiver, or a plain network, in a format that another tool reads.

    The file holds the receiver as it is in the model's world.

    Args:
        model: A model file, the name of a bundled model, a compiled folder or a `Receiver`.
        output: The file to write. By default, it is named after the model.
        format: One of `"sbml"`, `"omex"`, `"antimony"`, `"crn"`, `"csv"` (the parts list), `"dot"`
            and `"smoldyn"`. The default is what the suffix of `output` implies, or else SBML.
        bits: The symbol that the file sends, such as `"10110"`. Several symbols are played as
            events to a cell that reads a stream, after its pilots or its warm-up.
        message: A text to play to that cell, in place of `bits`.
        seed: If the model has a spread, this draws the one cell that is written.
        overrides: Keys of the model to change, such as `{"receiver.receptors": 500}`.

    Returns:
        The path of the file.
    """
    return write_export(model, output, format, bits, message, seed, overrides)[0]


def write_export(
    model: Source,
    output: PathLike | None,
    format: str | None,
    bits: str | Sequence[str] | None,
    message: str | None,
    seed: int | None,
    overrides: Overrides | None,
) -> tuple[Path, dict[str, float]]:
    """The file's path and, if it plays a stream, when that is read."""
    implied = _FORMAT_OF_SUFFIX.get(Path(output or "").suffix.lower(), "sbml")
    format = choose("format", format or implied, SUFFIXES)
    source = open_any(model, overrides)
    path = Path(
        output
        or safe_name(source.name if isinstance(source, Network) else source.model.name)
        + SUFFIXES[format]
    )
    check_output(path)
    if seed is not None:
        within("--seed", seed, 0, 2**64 - 1)
    if not isinstance(source, Network):
        content, times = _rendered(source, format, bits, message, seed)
    elif bits is None and message is None and format != "smoldyn":
        content, times = exchange.render_plain(source, format), {}
    else:
        raise no_receiver(source)
    if not output:
        refuse_if_edited(path, content)
    return write_atomically(path, content, remember=True), times


def _rendered(
    source: Opened,
    format: str,
    bits: str | Sequence[str] | None,
    message: str | None,
    seed: int | None,
) -> tuple[str | bytes, dict[str, float]]:
    model = source.model
    if seed is None and model.real.spread:
        logging.getLogger(__name__).info(
            "Cells differ in this model. Without --seed, none is drawn."
        )
    undrawn = [ignored.spread_of_cells("without --seed, no cell is drawn")] * (seed is None)
    symbols = given_symbols(bits, message, model.channels)
    if symbols is None:
        symbols = example_symbol(model.channels)[None]
    are_several, is_particles = len(symbols) > 1 or message is not None, format == "smoldyn"
    if are_several and format not in exchange.RUNNABLE:
        raise InputError(
            f"Only {', '.join(exchange.RUNNABLE)} can hold several symbols. Give one symbol for "
            f"{format}."
        )
    if is_particles:
        smoldyn.check_model(model)
    design = source.receiver(streams=True if are_several or is_particles else None)
    receiver = in_world(design) if seed is None else one_cell(design, seed)
    warn(design.warnings)
    kind, is_runnable = receiver.kind, format in exchange.RUNNABLE
    frame = kind.framed(symbols) if are_several else kind.played(symbols)
    frame = frame if is_runnable else Frame.plain(symbols)
    unplayed = [] if are_several or len(frame.symbols) > 1 else [ignored.STEADY_INTERFERERS]
    if not is_runnable and not is_particles:
        unplayed.append(ignored.PULSES_IN_WORLD)
    warn_of_unused(model, *kind.ignored, *unplayed, *undrawn)
    if is_particles:
        return smoldyn.smoldyn_file(receiver, symbols[0], seed), {}
    content = exchange.render(receiver, format, frame, seed)
    if not (is_runnable and kind.streams):
        return content, {}
    warn(untrained(receiver, frame) + kind.payload_warnings(symbols))
    first = exchange.first_read_s(receiver, frame)
    return content, {"first_read_s": first, "symbol_period_s": kind.period_s}
