"""Species, parameters, reactions and events as a user types them, in a model file or in Python."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from crn_adm import quantities
from crn_adm.errors import InputError, suggest
from crn_adm.network import formulas, notation
from crn_adm.network.formulas import TIME, Formula, apply
from crn_adm.network.formulas.parser import RESERVED
from crn_adm.network.reactions import Event, Rate, Reaction, Side

Place = tuple[str | int, ...]
"""The keys that lead to something, such as ("reactions", 0, "law")."""

_REACTION_KEYS = ("equation", "rate", "reverse_rate", "law", "reverse_law", "name")
_EVENT_KEYS = ("at", "when", "set", "delay", "priority", "name")
_EVENT_SWITCHES = ("persistent", "at_start", "values_at_trigger")
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
_LAW = re.compile(r"(?:reverse[ _])?law\s*[=:](?!=)(.*)", re.IGNORECASE | re.DOTALL)
# As in nan, 0,5 /s, k = 2 /s and (2 /s).
_MISTYPED_NUMBER = re.compile(
    r"nan\b|inf\b|[\d.,]|\w+\s*=[^=]|\([\d.e-]+ ?/[^\s()]+\)$", re.IGNORECASE
)
_EXAMPLES = {
    "species": "expected 'name: amount' under it, like GFP: 0",
    "parameters": "expected 'name: value' under it, like K: 50",
    "reactions": "expected a list. Write it like this: - {equation: A + B -> C, rate: 1e6 /M/s}",
    "events": "expected a list. Write it like this: - {at: 10 min, set: {inducer: 500}}",
}


@dataclass
class Parts:
    """What `Network.of` is made from."""

    litres: float | None
    amounts: dict[str, int] = field(default_factory=dict)
    parameters: dict[str, float] = field(default_factory=dict)
    reactions: list[Reaction] = field(default_factory=list)
    constants: dict[str, Formula] = field(default_factory=dict)  # that follow from parameters
    events: list[Event] = field(default_factory=list)
    mentioned: dict[str, Place] = field(default_factory=dict)  # first, of each name in a formula

    @property
    def in_equations(self) -> list[str]:
        return [id for r in self.reactions for id, _ in r.reactants + r.products]

    @property
    def species(self) -> list[str]:
        named = [*self.amounts, *self.in_equations, *self.mentioned]
        return [id for id in dict.fromkeys(named) if id not in self.parameters]


class Reader:
    """Every value is text. `error` and `warn` add the place to a message."""

    def __init__(
        self,
        litres: float | None,
        error: Callable[[Place, str], InputError],
        warn: Callable[[Place, Iterable[str]], None],
    ) -> None:
        self.parts, self.error, self.warn = Parts(litres), error, warn
        self.own_names: set[str] = set()
        self.with_units: dict[str, str] = {}  # the parameters that have one, as they were typed

    def read(self, data: Mapping[str, Any]) -> Parts:
        """From the sections `species`, `parameters`, `reactions` and `events`."""
        parts, kinds = self.parts, (dict, dict, list, list)
        species, parameters, listed, events = (
            self.section(data, key, kind) for key, kind in zip(_EXAMPLES, kinds, strict=True)
        )
        for id, amount in species.items():
            with self.at("species", id):
                parts.amounts[notation.name(id)] = self.amount(("species", id), _text(amount))
        listed = list(map(_with_label_inside, listed))
        texts = list(map(equation_of, listed))
        self.own_names = known = set(parts.amounts)
        for i, text in enumerate(texts):
            with self.at("reactions", i):
                known |= notation.plainly_named(text)
        for id, value in parameters.items():
            with self.at("parameters", id):
                if notation.name(id, "a parameter") in (*known, *RESERVED):
                    what = "a species" if id in known else "a word of formulas"
                    raise ValueError(f"{id} is {what} too. Give the parameter another name.")
                parts.parameters[id] = notation.parameter(_text(value), parts.litres)
                self.with_units |= {id: value} if notation.has_unit(value) else {}
        for i, item in enumerate(events):
            parts.events.append(self.event(("events", i), item))
        for i, item in enumerate(listed):
            self.reaction(("reactions", i), item)
        for i, text in enumerate(texts):
            with self.at("reactions", i):
                self.warn(("reactions", i), notation.check_coefficients(text, known))
        return parts

    def section(self, data: Mapping[str, Any], key: str, kind: type) -> Any:
        if not isinstance(found := data.get(key) or kind(), kind):
            raise self.error((key,), _EXAMPLES[key])
        return found

    @contextmanager
    def at(self, *place: str | int) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except ValueError as error:
            raise self.error(place, str(error)) from None

    def check_keys(self, place: Place, item: Mapping[str, Any], keys: Sequence[str]) -> None:
        for key, value in item.items():
            if key not in keys:
                is_cut = not value and re.search(r"[()]", key)
                remedy = "Put quotes round a formula that has a comma." if is_cut else ""
                if key.endswith("law") and "," in key:  # YAML's reading of `A -> B, law: ...`
                    remedy = "In the short form, write it like this: A -> B, law = ..."
                raise self.error((*place, key), f"unknown key. {remedy or suggest(key, keys)}")

    def amount(self, place: Place, text: str) -> int:
        count = notation.amount(text, self.parts.litres)
        self.warn(place, notation.rounding(text, self.parts.litres))
        return count

    def formula(self, place: Place, text: str) -> Formula:
        found = formulas.parse(text, self.own_names)
        for id in sorted(found.names - {TIME.id}):
            self.parts.mentioned.setdefault(notation.name(id), place)
        return found

    def reaction(self, place: Place, item: Any) -> None:
        """It has a rate or a law for each direction."""
        id, ways = f"r{int(place[1]) + 1}", list[tuple[Place, str]]()
        if isinstance(item, dict):
            self.check_keys(place, item, _REACTION_KEYS)
            with self.at(*place, "equation"):
                left, right, reversible = notation.equation(_text(item.get("equation")))
            named = notation.labelled(f"{item.get('name', '')}:")[0]
            id = named or notation.labelled(item["equation"])[0] or id
            ways = [self.kinetics(place, item, way) for way in ("", "reverse_")[: 1 + reversible]]
            if not reversible and (key := next((x for x in item if "reverse" in x), "")):
                raise self.error((*place, key), "the arrow points one way. Write <->.")
        else:
            with self.at(*place):
                (left, right, _), rates = notation.one_line(_text(item))
            id, ways = notation.labelled(item)[0] or id, [(place, x) for x in rates]
        sides = [(id, left, right), (f"{id}_reverse", right, left)]
        for way, (where, text) in zip(sides, ways, strict=False):
            with self.at(*where):
                self.parts.reactions.append(self.one_way(where, *way, text))

    def kinetics(self, place: Place, item: Mapping[str, Any], way: str) -> tuple[Place, str]:
        """As the short form would have it."""
        rate, law = f"{way}rate", f"{way}law"
        if rate in item and law in item:
            raise self.error((*place, law), f"this takes the place of {rate}. Give one of them.")
        with self.at(*place, key := law if law in item else rate):
            return (*place, key), "law = " * (key == law) + _text(item.get(key))

    def one_way(self, place: Place, id: str, left: Side, right: Side, text: str) -> Reaction:
        parts, order = self.parts, sum(n for _, n in left)

        def made(value: float, law: Formula | None = None) -> Reaction:
            return Reaction(id, left, right, Rate(f"k_{id}", value), notation.OWN, law)

        if law := _LAW.fullmatch(text):
            return made(1.0, self.formula(place, law[1]))
        if order > notation.MAX_ORDER:
            limit = notation.MAX_ORDER
            raise ValueError(f"that is {order} reactants, past the limit of {limit}. Use fewer.")
        if not self.is_formula(text):
            return made(notation.rate_constant(text, order, parts.litres))
        constant = self.formula(place, text)
        if (others := sorted(constant.names - parts.parameters.keys())) and left:
            guess = notation.nearest(others[0], list(parts.parameters))
            raise ValueError(
                f"{others[0]} is not a parameter, so this is no rate constant. {guess}If it is "
                "the whole law, in firings a second, write it like this: "
                + ("law: ..." if len(place) > 2 else "A -> B, law = top * A / (K + A)")
            )
        if constant.id in self.with_units:  # which must be those of such a rate
            notation.rate_constant(self.with_units[constant.id], order, parts.litres)
        if others or any(id in constant.names for x in parts.events for id, _ in x.assignments):
            return made(1.0).with_varying_constant(constant)
        if not 0 <= (value := float(formulas.evaluate(constant, parts.parameters))) < math.inf:
            raise ValueError(f"{text} is {value:g}. Give a rate of zero or more.")
        parts.constants[f"k_{id}"] = constant
        return made(value)

    def is_formula(self, text: str) -> bool:
        """A number with a unit is not, even if that is misspelt, or is a species' name too."""
        try:
            unit = quantities.split_number(text)[1]
        except ValueError:
            return bool(re.search("[A-Za-z_]", text)) and not _MISTYPED_NUMBER.match(text)
        words = set(re.findall(r"[A-Za-z_]\w*", unit))
        if unit.startswith(("*", "+", "-", "^")) and words:
            return True
        if not words & {*self.parts.parameters, *self.own_names, "time"}:
            return False
        if (is_unit := quantities.is_unit(unit)) and (both := words & self.parts.parameters.keys()):
            raise ValueError(
                f"{min(both)} could be a unit or your parameter. Rename the parameter."
            )
        return not is_unit

    def event(self, place: Place, item: Any) -> Event:
        if not isinstance(item, dict):
            raise self.error(place, _EXAMPLES["events"].replace("a list", "keys"))
        self.check_keys(place, item, _EVENT_KEYS + _EVENT_SWITCHES)
        if ("at" in item) == ("when" in item):
            raise self.error(place, "give either a time, as 'at', or a condition, as 'when'.")

        def given(key: str, read: Callable[[Place, str], Any], usual: Any = None) -> Any:
            with self.at(*place, key):
                return read((*place, key), _text(item[key])) if key in item else usual

        if not isinstance(changes := item.get("set"), dict) or not changes:
            raise self.error((*place, "set"), "say what it changes, like this: set: {inducer: 500}")
        id = given("name", self.event_name, f"event{int(place[1]) + 1}")
        return Event(
            id,
            given("when", self.condition) or apply(">=", TIME, given("at", self.seconds)),
            tuple((id, self.assignment((*place, "set", id), id, x)) for id, x in changes.items()),
            given("delay", self.seconds),
            given("priority", self.formula),
            *(given(key, _truth, True) for key in _EVENT_SWITCHES),
        )

    def event_name(self, _: Place, text: str) -> str:
        id = notation.name(re.sub(r"[ .-]+", "_", text), "an event")
        if any(x.id == id for x in self.parts.events):
            raise ValueError(f"two events are called {id}. Give each its own name.")
        return id

    def condition(self, place: Place, text: str) -> Formula:
        found = self.formula(place, text)
        if found.operation not in ("<", "<=", ">", ">=", "==", "!=", "&&", "||", "!"):
            raise ValueError("this is not a condition. Write it like this: GFP > 1000")
        if found.operation == "==" and found.uses_time and TIME not in found.arguments:
            raise ValueError(
                "this holds only at instants, which rounding may skip. For an event that repeats, "
                "write a condition that lasts, like rem(time, 10) < 5."
            )
        return found

    def seconds(self, place: Place, text: str) -> Formula:
        if self.is_formula(text):
            return self.formula(place, text)
        try:
            value, unit = quantities.split_number(text)
            if (value := quantities.quantity(text, "s") if unit else value) < 0:
                raise ValueError(f"{text} is negative")
        except ValueError as error:
            raise ValueError(f"{error}. Give a time, like 10 min.") from None
        return formulas.number(value)

    def assignment(self, place: Place, id: str, value: Any) -> Formula:
        with self.at(*place):
            self.parts.mentioned.setdefault(notation.name(id), place)
            if (text := _text(value)).startswith("+"):
                raise ValueError(
                    f"this would not add. Write {id} + {text[1:].strip()}, or drop the +."
                )
            if self.is_formula(text):
                return self.formula(place, text)
            if id in self.parts.parameters:
                return formulas.number(notation.parameter(text, self.parts.litres))
            return formulas.number(self.amount(place, text))


def _truth(_: Place, text: str) -> bool:
    if text.lower() not in _TRUTHS:
        raise ValueError(f"{text[:100]!r} is not a choice. Write true or false.")
    return _TRUTHS[text.lower()]


def _text(value: object) -> str:
    if not value:
        raise ValueError("the value is missing. Add it.")
    if not isinstance(value, str):
        raise ValueError("expected one value here. Leave out the list or the section.")
    return value


def _with_label_inside(item: Any) -> Any:
    """To YAML, `- bind: A + B -> C, 1 /s` is a section with one key."""
    if isinstance(item, dict) and len(item) == 1 and item.keys().isdisjoint(_REACTION_KEYS):
        ((label, value),) = item.items()
        if isinstance(value, dict):
            return {"name": label} | value
        if notation.has_arrow(str(value)) and not notation.labelled(f"{label}:")[1]:
            return f"{label}: {value}"
    return item


def equation_of(item: Any) -> str:
    item = _with_label_inside(item)
    return str(item.get("equation", "") if isinstance(item, dict) else item)
