"""What each command prints with `--json`."""

from collections.abc import Iterable, Iterator
from typing import Any

from commands_page import commands
from json_keys import Key, added_by, keys, results
from prose import bullet

# When a command prints a result other than its usual one.
_OCCASIONS = {"Network": "for a plain network", "Derivation": "with `--derivation`"}


def blocks() -> Iterator[str]:
    shown: dict[Any, str] = {}  # for each kind of object, a link to where its keys are
    for command in commands():
        yield f"## `{command}`"
        link, printed = f"[`{command}`](#{command})", results(command)
        usual = [*(keys(printed[0]) if printed else ()), *added_by(command)]
        if printed and (base := printed[0].__base__) in shown:
            yield f"It gives all the keys of {shown[base]}, and these as well."
        yield _listing(usual, link, shown) or "It gives only `files`."
        shown |= dict.fromkeys(printed[:1], link)
        for other in printed[1:]:
            occasion = _OCCASIONS[other.__name__]
            yield f"{occasion.capitalize()}, it gives these keys instead."
            yield _listing(keys(other), link, shown)
            shown[other] = f"{link} {occasion}"


def _listing(listed: Iterable[Key], link: str, shown: dict[Any, str]) -> str:
    """An object's keys are spelt out where it first comes, and are referred to after that."""
    lines, repeated = [], set[tuple[str, ...]]()
    for path, meaning, kind in listed:
        if path in repeated:
            continue
        meaning = meaning.replace("`None`", "`null`")
        if kind in shown:
            repeated |= {path + x.path for x in keys(kind)}
            meaning += f" It has the keys of {shown[kind].removesuffix(f' under {link}')}."
        elif kind not in (None, dict):
            shown[kind] = f"`{'.'.join(path)}` under {link}"
        lines.append(bullet(f"`{path[-1]}`: {meaning}", len(path) - 1))
    return "\n".join(lines)
