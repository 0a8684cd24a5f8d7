"""Symbols as users type them: patterns of bits, or a message."""

from collections.abc import Iterable, Sequence

import numpy as np

from crn_adm.errors import InputError


def parse_symbols(bits: str | Sequence[str], channels: int) -> np.ndarray:
    """
    >>> parse_symbols("10, 01", 2).astype(int).tolist()
    [[1, 0], [0, 1]]
    """
    symbols = bits.replace(",", " ").split() if isinstance(bits, str) else list(bits)
    for symbol in symbols or [""]:
        if not isinstance(symbol, str) or len(symbol) != channels or set(symbol) - {"0", "1"}:
            raise InputError(
                f"--bits: {symbol!r} is not a symbol. Give a 0 or 1 for each of the {channels} "
                f"channels, like {as_text([example_symbol(channels)])[0]}."
            )
    return np.array([list(symbol) for symbol in symbols]) == "1"


def one_symbol(bits: str | None, channels: int) -> np.ndarray:
    symbols = example_symbol(channels)[None] if bits is None else parse_symbols(bits, channels)
    if len(symbols) > 1:
        raise InputError(f"--bits: {len(symbols)} symbols are given, and this takes one.")
    return np.asarray(symbols[0])


def example_symbol(channels: int) -> np.ndarray:
    return np.resize([True, False, True, True, False], channels)


def as_text(symbols: Iterable[np.ndarray]) -> tuple[str, ...]:
    return tuple("".join("01"[int(bit)] for bit in symbol) for symbol in symbols)


def given_symbols(
    bits: str | Sequence[str] | None, message: str | None, channels: int
) -> np.ndarray | None:
    """The patterns, or the message's UTF-8 bits with zeros to fill the last symbol."""
    if message is None:
        return None if bits is None else parse_symbols(bits, channels)
    if bits is not None or not message:
        raise InputError("--message needs some text, and does not go with --bits.")
    stream = np.unpackbits(np.frombuffer(message.encode(errors="replace"), dtype=np.uint8))
    return np.pad(stream, (0, -len(stream) % channels)).reshape(-1, channels).astype(bool)


def received_text(symbols: np.ndarray, message: str) -> str:
    length = min(len(message.encode(errors="replace")), symbols.size // 8)
    return np.packbits(symbols.ravel()[: 8 * length]).tobytes().decode(errors="replace")
