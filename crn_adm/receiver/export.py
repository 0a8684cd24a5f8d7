"""The `export` command."""

from collections.abc import Sequence
from pathlib import Path

from crn_adm.arguments import public
from crn_adm.errors import InputError, choose, warn
from crn_adm.files import PathLike, check_output, refuse_if_edited, write_atomically
from crn_adm.receiver import documents, reusable
from crn_adm.receiver.documents import stream_sbml
from crn_adm.receiver.sources import Source, open_model, open_receiver, open_source, safe_name
from crn_adm.receiver.symbols import example_symbol, given_symbols
from crn_adm.spec import Overrides

_FORMAT_OF_SUFFIX = {suffix: format for format, suffix in documents.SUFFIXES.items()}


@public
def export(
    model: Source,
    output: PathLike | None = None,
    *,
    format: str | None = None,
    bits: str | Sequence[str] | None = None,
    message: str | None = None,
    overrides: Overrides | None = None,
) -> Path:
    """Write a receiver for another tool, and return the file's path.

    `format` is sbml, omex, antimony, crn, csv or dot; it defaults to what the suffix of `output`
    implies, or else sbml. `bits` sets the ligands to a symbol. Several symbols, or a `message`,
    give the receiver that resets, as SBML with the pulses and control signals as events.
    """
    implied = _FORMAT_OF_SUFFIX.get(Path(output or "").suffix.lower(), "sbml")
    format = choose("format", format or implied, documents.SUFFIXES)
    source = open_source(model, overrides)
    path = Path(output or safe_name(source.name) + documents.SUFFIXES[format])
    check_output(path)
    symbols = given_symbols(bits, message, source.channels)
    if symbols is None or (len(symbols) == 1 and message is None):
        receiver = open_receiver(source)
        warn(receiver.warnings)
        symbol = example_symbol(receiver.channels) if symbols is None else symbols[0]
        content = documents.render(receiver, format, symbol)
    elif format == "sbml":
        resetting = reusable.compile_stream(open_model(source))
        warn(resetting.warnings)
        content = stream_sbml(resetting, symbols)
    else:
        raise InputError(f"Only SBML can hold several symbols. Give one symbol for {format}.")
    if not output:
        refuse_if_edited(path, content)
    return write_atomically(path, content, remember=True)
