"""The notice for a key that the user gave and that cannot affect a command's result.

No key is listed here. Each one that was given is changed, the model is built again, and the two
models are compared without the aspects that the command ignores.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from copy import deepcopy
from dataclasses import replace
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from crn_adm.errors import InputError, warn
from crn_adm.network import Network, graph
from crn_adm.spec import own_chemistry
from crn_adm.spec.document import KeyPath
from crn_adm.spec.ignored import Ignored
from crn_adm.spec.load import bundled_models, model_from_document
from crn_adm.spec.model import Model, Response
from crn_adm.spec.overrides import REPLACES

_ONE_VALUE = ("response", "training", "weights", "distance")  # whatever stands under them
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|\.\d+)")
_LISTED = 20

_is_silenced: ContextVar[bool] = ContextVar("is_silenced", default=False)


class _Unused(NamedTuple):
    reason: str | None  # None if this key has no other valid value to tell by
    is_default: bool  # so that the user gets what was asked for


@contextmanager
def silenced() -> Iterator[None]:
    """For a command that has given its own notices, and now calls others."""
    token = _is_silenced.set(True)
    try:
        yield
    finally:
        _is_silenced.reset(token)


def warn_of_unused(model: Model, *ignored: Ignored) -> None:
    warn_of_unused_in_sweep(model, [{}], *ignored)


def warn_of_unused_in_sweep(
    model: Model, points: Iterable[dict[str, str]], *ignored: Ignored
) -> None:
    """Of the keys, fixed or varied, that are unused at every point."""
    if _is_silenced.get():
        return
    places, reasons = _given(model), dict(_replaced(model))
    verdicts: dict[KeyPath, list[_Unused]] | None = None
    for point in points:
        try:
            at_point = model_from_document(model.document, model.name, point) if point else model
        except InputError:
            continue
        if verdicts is None:
            varied = [x for x in _keys(at_point) if point and _place(at_point, x)]
            reasons |= {x: "the sweep varies it" for x in varied if places.get(x) == "--set"}
            places |= {x: "--vary" for x in varied if x not in reasons}
            verdicts = {x: [] for x in _keys(at_point) if x in places}
        seen = list(_as_seen(at_point, ignored))
        found = {path: _verdict(at_point, path, ignored, seen) for path in verdicts}
        verdicts = {path: [*verdicts[path], x] for path, x in found.items() if x}
        if not verdicts:
            break
    for path, at_points in (verdicts or {}).items():
        if reason := next((x.reason for x in at_points if x.reason and not x.is_default), None):
            reasons[path] = reason
    by_reason = defaultdict(list)
    for path, reason in reasons.items():
        by_reason[reason].append(f"{_dotted(path)} ({places.get(path) or _place(model, path)})")
    warn(_notice(keys, reason) for reason, keys in by_reason.items())


def warn_of_unreached(model: Model, network: Network, read: Iterable[str], what: str) -> None:
    """Of the user's own reactions and species that cannot reach those that a command reads."""
    if _is_silenced.get() or model.real.own is None:
        return
    upstream = graph.upstream(network, read)
    known = {r.id for r in model.own.reactions} if model.own else set()
    keys = [
        f"{'' if r.id in known else 'world.'}reactions ({r})"
        for r in model.real.own.reactions
        if r.rate.name in network.rate_constants and r.rate.name not in upstream.rate_constants
    ]
    felt = {event.id for event in upstream.events}
    keys += [f"events ({event.id})" for event in model.real.own.events if event.id not in felt]
    for path in [("species",), ("world", "species")]:
        declared = (id for id in _at(model.document, path) or () if id in network.index)
        keys += [_dotted((*path, id)) for id in declared if id not in upstream.index]
    if keys:
        reason = f"no chain of reactions leads from there to {what}. `crn-adm trace` runs them all"
        warn([_notice(keys, reason)])


def _notice(keys: Sequence[str], reason: str) -> str:
    more = f" and {len(keys) - _LISTED} more" if len(keys) > _LISTED else ""
    return f"{', '.join(keys[:_LISTED])}{more} cannot affect this result: {reason}."


def _as_seen(model: Model, ignored: Sequence[Ignored]) -> Iterator[Any]:
    """The model, and then what is left of it as each ignored aspect is taken out in turn."""
    whole = replace(model, world=model.real)  # so that the two can be edited apart
    return accumulate(ignored, lambda left, aspect: aspect.without(left), initial=whole)


def _verdict(
    model: Model, path: KeyPath, ignored: Sequence[Ignored], seen: list[Any]
) -> _Unused | None:
    """None if the key is used."""
    if (value := _at(model.document, path)) is None:
        return _Unused(None, True)
    # By the way in which the key is altered: how many aspects must go for that not to show.
    steps = {}
    for way, values in [("changed", _other_numbers(value)), ("removed", [None])]:
        if other := next(filter(None, (_rebuilt(model, path, x) for x in values)), None):
            pairs = enumerate(zip(seen, _as_seen(other, ignored), strict=True))
            if (step := next((i for i, (a, b) in pairs if a == b), None)) is None:
                return None
            steps[way] = step
    if last := max(steps.values(), default=0):
        return _Unused(ignored[last - 1].reason, steps.get("removed") == 0)
    return _Unused(_overridden(model, path) if "changed" in steps else None, False)


def _overridden(model: Model, path: KeyPath) -> str:
    """Why a key does not even reach the model."""
    if "interferers" in path:
        return "that interferer's concentration is 0"
    if path[-1] in ("similarity", "share"):
        return "there is only one ligand"
    signal = (model.real if path[0] == "world" else model).signal
    if isinstance(signal, Response) and path[-1] != "delay":
        return "channel.response gives the concentration itself"
    return f"every ligand has its own {path[-1]}"


def _other_numbers(value: Any) -> Iterator[Any]:
    """
    >>> list(_other_numbers("1e8 /M/s")), list(_other_numbers("sphere"))
    (['2e8 /M/s', '0.99e8 /M/s', '0e8 /M/s'], [])
    """
    if isinstance(value, dict) and "times" in value:  # a pulse table, once it is read
        yield value | {"times": " ".join(f"{2 * float(x)}" for x in value["times"].split())}
    if isinstance(value, str) and (match := _NUMBER.match(value)):
        number = float(match[0].replace(",", "."))
        for other in (number + 1, number * 0.99 or 0.5, number - 1):
            yield f"{other:.12g}{value[match.end() :]}"


def _rebuilt(model: Model, path: KeyPath, value: Any) -> Model | None:
    """With one key set or removed, if that is a valid model."""
    document = deepcopy(_compilers_part(model.document))
    if value is None:
        del _at(document, path[:-1])[path[-1]]
    else:
        _at(document, path[:-1])[path[-1]] = value
    try:
        found = model_from_document(document, model.name)
    except InputError:
        return None
    return replace(found, own=model.own, world=replace(found.real, own=model.real.own))


def _compilers_part(document: dict[str, Any]) -> dict[str, Any]:
    """Without the user's own chemistry, which is judged by its graph."""
    return {
        key: _compilers_part(x) if key == "world" and isinstance(x, dict) else x
        for key, x in document.items()
        if key not in own_chemistry.SECTIONS
    }


def _keys(model: Model) -> Iterator[KeyPath]:
    """All that hold a value, but for names, which only label a result."""

    def under(node: Any, path: KeyPath) -> Iterator[KeyPath]:
        for step, child in node.items() if isinstance(node, dict) else enumerate(node):
            if isinstance(child, dict | list) and step not in _ONE_VALUE:
                yield from under(child, (*path, step))
            elif child and step not in ("name", "format"):
                yield (*path, step)

    return under(_compilers_part(model.document), ())


def _given(model: Model) -> dict[KeyPath, str]:
    """Each key with where it was typed, but for those that came with a bundled model."""
    is_bundled = Path(model.origin.source) in bundled_models().values()
    places = {path: _place(model, path) for path in _keys(model)}
    return {
        path: place or model.origin.source
        for path, place in places.items()
        if place == "--set" or not is_bundled
    }


def _replaced(model: Model) -> Iterator[tuple[KeyPath, str]]:
    """The keys of a user's file that a --set has pushed out."""
    if Path(model.origin.source) not in bundled_models().values():
        for key, others in REPLACES.items():
            for other in others if _place(model, key) == "--set" else ():
                if other in model.origin.places and _at(model.document, other) is None:
                    yield other, f"--set {_dotted(key)} takes its place"


def _place(model: Model, path: KeyPath) -> str:
    prefixes = (path[:n] for n in range(len(path), 0, -1))
    place = next((model.origin.places[x] for x in prefixes if x in model.origin.places), "")
    return "--set" if ": --set " in place else place


def _at(node: Any, path: KeyPath) -> Any:
    try:
        for step in path:
            node = node[step]
    except (LookupError, TypeError):
        return None
    return node


def _dotted(path: KeyPath) -> str:
    return ".".join(str(step + 1) if isinstance(step, int) else step for step in path)
