"""The keys of a model file, each with its range and an example."""

import math
import re
from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict

from crn_adm import quantities
from crn_adm.errors import suggest
from crn_adm.spec.alphabet import CODES, LEVELS
from crn_adm.spec.model import DETECTORS, DIFFUSION_LIMIT, MAX_ZONES, RECEPTOR_TYPES, SAMPLING

FORMAT = 1
MAX_CHANNELS = 12
MAX_INTERFERERS = 8
MAX_STEPS = 240
MAX_PILOTS = 4096
FEWEST_RECEPTORS, MAX_RECEPTORS = 3, 10_000_000
MAX_NAME = 100
RATIO_RANGE = (1.001, 1e4)
K_OFF_RANGE = (1e-9, 1e15)


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("expected one value here, not a list or a section")
    if not value:
        raise ValueError("the value is missing")
    return value


def _ranged(
    parse: Callable[[str], float], low: float, high: float, example: str, unit: str = ""
) -> BeforeValidator:
    def validate(value: object) -> float:
        try:
            number = parse(_text(value))
            if not low <= number <= high:
                limits = f"{low:.8g} to {high:.8g} {unit.removeprefix('1')}".strip()
                raise ValueError(f"{value} is outside the limits, {limits}")
        except ValueError as error:
            raise ValueError(f"{error}. Write it like this: {example}") from None
        return number

    return BeforeValidator(validate)


def _measured(unit: str, low: float, high: float, example: str) -> BeforeValidator:
    return _ranged(partial(quantities.quantity, unit=unit), low, high, example, unit)


def _one_of(choices: dict[str, Any]) -> BeforeValidator:
    def validate(value: object) -> Any:
        if (word := _text(value).lower()) not in choices:
            raise ValueError(f"{value!r} is not a choice. {suggest(word, choices)}")
        return choices[word]

    return BeforeValidator(validate)


def _name(value: object) -> str:
    if not isinstance(value, str) or not 0 < len(value) <= MAX_NAME:
        raise ValueError(f"this is not a name. Write 1 to {MAX_NAME} characters, quoted if odd.")
    if re.search("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]", value):
        raise ValueError("the name holds a line break or a control character. Remove it.")
    return value


def _format(value: object) -> int:
    if not re.fullmatch(rf"0*{FORMAT}(\.0*)?", _text(value)):
        raise ValueError(
            f"this release reads format {FORMAT}, not {value!r}. Upgrade crn-adm, or correct it."
        )
    return FORMAT


def _levels(value: object) -> int:
    if (
        not (match := re.fullmatch(r"\+?0*(\d)(\.0*)?", _text(value)))
        or int(match[1]) not in LEVELS
    ):
        raise ValueError(f"{value!r} is not a choice. Give 2, 4 or 8, for 1, 2 or 3 bits a ligand.")
    return int(match[1])


_whole, _number = quantities.whole_number, quantities.number
_counted = partial(_number, counted=True)
_POWERS = {"equal": "equal", "optimised": "optimised", "optimized": "optimised"}
_SWITCH = {"true": True, "false": False, "yes": True, "no": False, "on": True, "off": False}

Name = Annotated[str, BeforeValidator(_name)]
OnRate = Annotated[float, _measured("1/M/s", 1e-3, 1e13, "1e8 /M/s")]
OffRate = Annotated[float, _measured("1/s", *K_OFF_RANGE, "0.76 /s")]
Molecules = Annotated[float | None, _ranged(_counted, 1, 1e24, "1e6")]
Distance = Annotated[float | None, _measured("um", 1e-2, 1e6, "20 um")]
_DIFFUSION = _measured("um^2/s", 1e-4, 1e8, "100 um^2/s")
_DELAY = _measured("s", -1e8, 1e8, "0.5 s")
Variation = Annotated[float, _ranged(quantities.fraction, 0, 2, "20 %")]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Family(Section):
    count: Annotated[int, _ranged(_whole, 1, MAX_CHANNELS, "5")]
    similarity: Annotated[float | None, _ranged(_number, 1, 1e6, "5")] = None
    k_on: OnRate
    k_off_slowest: OffRate


class Listed(Section):
    name: Name | None = None
    k_on: OnRate
    k_off: OffRate


class Carrier(Listed):
    """A channel's ligand, which may come from a transmitter of its own."""

    distance: Distance = None
    diffusion: Annotated[float | None, _DIFFUSION] = None
    bit1_molecules: Molecules = None
    delay: Annotated[float | None, _DELAY] = None


class Interferer(Listed):
    concentration: Annotated[float, _measured("M", 0, 10, "4.6 nM")]
    variation: Variation = 0.0


class Transmitter(Section):
    bit1_molecules: Molecules = None
    molecules_per_bit: Molecules = None
    ratio: Annotated[float | None, _ranged(_number, *RATIO_RANGE, "5")] = None
    bit0_molecules: Annotated[float | None, _ranged(_counted, 0, 1e24, "0")] = None
    levels: Annotated[int, BeforeValidator(_levels)] = LEVELS[0]
    code: Annotated[str, _one_of({name: name for name in CODES})] = "plain"
    symbol_period: Annotated[float | None, _measured("s", 1e-3, 1e8, "60 s")] = None
    delay: Annotated[float, _DELAY] = 0.0
    power: Annotated[str, _one_of(_POWERS)] = "equal"
    pilot_every: Annotated[int | None, _ranged(_whole, 1, 1_000_000, "50")] = None


class Channel(Section):
    distance: Distance = None
    diffusion: Annotated[float, _DIFFUSION] = 100.0
    geometry: Annotated[str, _one_of({"point": "point", "sphere": "sphere"})] = "point"
    zones: Annotated[int | None, _ranged(_whole, 1, MAX_ZONES, "8")] = None
    degradation: Annotated[float, _measured("1/s", 0, 1e6, "0.2 /s")] = 0.0
    flow: Annotated[float, _measured("um/s", -1e7, 1e7, "5 um/s")] = 0.0
    response: Any = None
    bit1_concentration: Annotated[float | None, _measured("M", 1e-18, 10, "15 nM")] = None
    interferers: list[Interferer] = []


class Receiver(Section):
    receptors: Annotated[int, _ranged(_whole, FEWEST_RECEPTORS, MAX_RECEPTORS, "1000")]
    diameter: Annotated[float, _measured("um", 0.1, 1000, "10 um")] = 10.0
    threshold_factor: Annotated[float, _ranged(_number, 0.01, 100, "3")] = 3.0
    steps_per_bin: Annotated[int, _ranged(_whole, 1, MAX_STEPS, "3")] = 3
    detector: Annotated[str, _one_of({name: name for name in (*DETECTORS, "auto")})] = "moments"
    level_tolerance: Annotated[float, _ranged(quantities.fraction, 0, 0.9, "0.2 or 20 %")] = 0.0
    elementary: Annotated[bool, _one_of(_SWITCH)] = False
    max_rate: Annotated[float, _measured("1/M/s", 1e3, 1e10, "1e6 /M/s")] = DIFFUSION_LIMIT
    training: Any = None
    weights: Any = None
    pilots: Annotated[int, _ranged(_whole, 0, MAX_PILOTS, "64")] = 0
    sampling: Annotated[str, _one_of({name: name for name in SAMPLING})] = SAMPLING[0]
    doubling_time: Annotated[float, _measured("s", 1, 1e12, "30 min")] = math.inf
    receptor_types: Annotated[str, _one_of({x: x for x in RECEPTOR_TYPES})] = RECEPTOR_TYPES[0]
    cross_binding: Annotated[float, _ranged(quantities.fraction, 0, 1, "0.01 or 1 %")] = 0.0


class Spread(Section):
    rates: Variation = 0.0
    amounts: Variation = 0.0
    level: Variation = 0.0


class SignalFault(Section):
    delay: Annotated[float, _DELAY] = 0.0
    amount: Annotated[float, _ranged(quantities.fraction, 0, 4, "0.5 or 50 %")] = 1.0


class Signals(SignalFault):
    """For all the signals from outside, and then for each."""

    a: SignalFault = SignalFault()
    hold: SignalFault = SignalFault()
    clear: SignalFault = SignalFault()
    train: SignalFault = SignalFault()
    average: SignalFault = SignalFault()


class File(Section):
    format: Annotated[int, BeforeValidator(_format)] = FORMAT
    name: Name = "model"
    ligands: Any
    transmitter: Transmitter
    channel: Channel
    receiver: Receiver
    spread: Spread = Spread()
    signals: Signals = Signals()
    species: Any = None
    parameters: Any = None
    events: Any = None
    reactions: Any = None
    world: Any = None


class PlainFile(Section):
    format: Annotated[int, BeforeValidator(_format)] = FORMAT
    name: Name = "network"
    volume: Annotated[float | None, _measured("L", 1e-24, 1e3, "1 fL")] = None
    species: Any = None
    parameters: Any = None
    events: Any = None
    reactions: Any


class FamilyFile(File):
    ligands: Family


class ListFile(File):
    ligands: list[Carrier]


SECTIONS: dict[str, type[Section]] = {
    "ligands": Family,
    "transmitter": Transmitter,
    "channel": Channel,
    "receiver": Receiver,
    "spread": Spread,
    "signals": Signals,
}
ITEMS: dict[str, type[Section]] = {
    "ligands": Carrier,
    "interferers": Interferer,
    "signals": SignalFault,
}

# The keys that are choices of the design. All others are physical, and may stand under `world`.
CHOICES = {
    ("format",),
    ("name",),
    ("world",),
    ("ligands", "count"),
    ("transmitter", "symbol_period"),
    ("transmitter", "power"),
    ("transmitter", "code"),
    ("transmitter", "levels"),
    ("receiver", "threshold_factor"),
    ("receiver", "steps_per_bin"),
    ("receiver", "detector"),
    ("receiver", "level_tolerance"),
    ("receiver", "elementary"),
    ("receiver", "max_rate"),
    ("receiver", "training"),
    ("receiver", "weights"),
    ("receiver", "pilots"),
    ("receiver", "sampling"),
    ("receiver", "receptor_types"),
    ("transmitter", "pilot_every"),
}
