"""The keys of a model file, each with its meaning, its range and an example.

The docstrings here become docs/reference/keys.md, so their links start from that page, and `$NAME`
stands for a constant of this module. After a change, run `python docs/generate`.
"""

import math
import re
from functools import partial
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict

from crn_adm import quantities
from crn_adm.spec.alphabet import CODES, LEVELS
from crn_adm.spec.model import DETECTORS, DIFFUSION_LIMIT, MAX_ZONES, RECEPTOR_TYPES, SAMPLING
from crn_adm.spec.validators import measured, one_of, one_value, ranged

FORMAT = 1
MAX_CHANNELS = 12
MAX_INTERFERERS = 8
MAX_STEPS = 240
MAX_PILOTS = 4096
FEWEST_RECEPTORS, MAX_RECEPTORS = 3, 10_000_000
MAX_NAME = 100
RATIO_RANGE = (1.001, 1e4)
K_ON_RANGE = (1e-3, 1e13)
K_OFF_RANGE = (1e-9, 1e15)


def _name(value: object) -> str:
    if not isinstance(value, str) or not 0 < len(value) <= MAX_NAME:
        raise ValueError(f"this is not a name. Write 1 to {MAX_NAME} characters, quoted if odd.")
    if re.search("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]", value):
        raise ValueError("the name holds a line break or a control character. Remove it.")
    return value


def _format(value: object) -> int:
    if not re.fullmatch(rf"0*{FORMAT}(\.0*)?", one_value(value)):
        raise ValueError(
            f"this release reads format {FORMAT}, not {value!r}. Upgrade crn-adm, or correct it."
        )
    return FORMAT


def _levels(value: object) -> int:
    if (
        not (match := re.fullmatch(r"\+?0*(\d)(\.0*)?", one_value(value)))
        or int(match[1]) not in LEVELS
    ):
        raise ValueError(f"{value!r} is not a choice. Give 2, 4 or 8, for 1, 2 or 3 bits a ligand.")
    return int(match[1])


_whole, _number = quantities.whole_number, quantities.number
_counted = partial(_number, counted=True)
_POWERS = {"equal": "equal", "optimised": "optimised", "optimized": "optimised"}
_SWITCH = {"true": True, "false": False, "yes": True, "no": False, "on": True, "off": False}

Name = Annotated[str, BeforeValidator(_name)]
OnRate = Annotated[float, measured("1/M/s", *K_ON_RANGE, "1e8 /M/s")]
OffRate = Annotated[float, measured("1/s", *K_OFF_RANGE, "0.76 /s")]
Molecules = Annotated[float | None, ranged(_counted, 1, 1e24, "1e6")]
Distance = Annotated[float | None, measured("um", 1e-2, 1e6, "20 um")]
_DIFFUSION = measured("um^2/s", 1e-4, 1e8, "100 um^2/s")
_DELAY = measured("s", -1e8, 1e8, "0.5 s")
Variation = Annotated[float, ranged(quantities.fraction, 0, 2, "20 %")]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Family(Section):
    """The ligands that carry the bits. They can be given in two ways.

    A *family* has one on-rate and evenly graded off-rates, and is described by the keys below. Its
    first ligand unbinds fastest. For measured ligands, write [a list](#a-list-of-ligands) instead.
    """

    count: Annotated[int, ranged(_whole, 1, MAX_CHANNELS, "5")]
    """How many ligands carry bits. A continuous cell takes up to 8."""

    similarity: Annotated[float | None, ranged(_number, 1, 1e6, "5")] = None
    """The ratio of each ligand's off-rate to the next one's, which the paper calls γ. A larger
    ratio makes the ligands easier to tell apart. If several ligands share a receptor, this key is
    required, and must be above 1.
    """

    k_on: OnRate
    """The on-rate of every ligand."""

    k_off_slowest: OffRate
    """The off-rate of the last ligand, which stays bound the longest. The other off-rates follow
    from `similarity`, and must keep to the same limits.
    """


class Listed(Section):
    name: Name | None = None
    """The name that results show for this ligand. No two may be the same. Without one, ligands are
    called `L1`, `L2` and so on, and interferers `X1`, `X2` and so on.
    """

    k_on: OnRate
    """The on-rate. Multiplied by the concentration, it gives the rate at which a free receptor
    binds this ligand.
    """

    k_off: OffRate
    """The off-rate, which is one over the mean time for which this ligand stays bound."""


class Carrier(Listed):
    """In place of a family, `ligands` may be a list of 1 to $MAX_CHANNELS ligands, in any order.

    The first one listed carries the first bit. Ligands that share a receptor must all have
    different off-rates. Below, `N` stands for a ligand's name, or for its place in the list,
    counted from 1. With its own `distance`, `diffusion`, `bit1_molecules` or `delay`, it comes
    from [a transmitter of its own](../how-to/change-the-geometry.md).
    """

    distance: Distance = None
    """This ligand's own value, in place of `channel.distance`."""

    diffusion: Annotated[float | None, _DIFFUSION] = None
    """This ligand's own value, in place of `channel.diffusion`."""

    bit1_molecules: Molecules = None
    """This ligand's own value, in place of `transmitter.bit1_molecules`."""

    delay: Annotated[float | None, _DELAY] = None
    """This ligand's own value, in place of `transmitter.delay`."""

    share: Annotated[float | None, ranged(quantities.fraction, 1e-8, 1e3, "25 %")] = None
    """This ligand's part of the total amount that is sent. Give one to every ligand, or to none.

    Only the proportions matter, so 75 % and 25 % do the same as 3 and 1. The amount under
    `transmitter` or `channel` is then the mean over the ligands. It cannot stand beside a ligand's
    own `bit1_molecules`, or `transmitter.power: optimised`.
    """


class Interferer(Listed):
    """Each item of `channel.interferers` describes one ligand that binds but carries no bit.

    Below, `N` stands for an interferer's name, or for its place in the list, counted from 1.
    """

    concentration: Annotated[float, measured("M", 0, 10, "4.6 nM")]
    """The concentration at the cell. If it varies, this is its median."""

    variation: Variation = 0.0
    """How much the concentration changes from one symbol to the next. It is the standard deviation
    of the concentration's logarithm, as in [`spread`](#spread).
    """


class Transmitter(Section):
    """What is released for each bit, and when.

    Give the size of a release by `bit1_molecules` or by `molecules_per_bit`, unless the `channel`
    section gives a concentration or a measured pulse. Say how a 0 differs from a 1 by `ratio` or by
    `bit0_molecules`.
    """

    bit1_molecules: Molecules = None
    """How many molecules of a ligand are released to send a 1. With more than two levels, this is
    the highest level.
    """

    molecules_per_bit: Molecules = None
    """The mean number of molecules that are released for one random bit. Give it in place of
    `bit1_molecules`, to compare designs at the same cost.
    """

    ratio: Annotated[float | None, ranged(_number, *RATIO_RANGE, "5")] = None
    """How many times larger the release for a 1 is than that for a 0. With more than two levels, it
    is the highest level over the lowest.
    """

    bit0_molecules: Annotated[float | None, ranged(_counted, 0, 1e24, "0")] = None
    """How many molecules are released to send a 0. Give it in place of `ratio`. The ratio that
    results must keep to that key's limits, unless you give 0. That is on-off keying, which only a
    continuous cell reads.
    """

    levels: Annotated[int, BeforeValidator(_levels)] = LEVELS[0]
    """At how many different amounts each ligand is sent. It may be 2, 4 or 8, so that a ligand
    carries 1, 2 or 3 bits. A symbol may have up to $MAX_CHANNELS bits in all. See [more
    levels](../how-it-works/more-levels.md).
    """

    code: Annotated[str, one_of({name: name for name in CODES})] = "plain"
    """How bits become releases. With `plain`, each symbol is one release. With `manchester`, a 1 is
    released at the start of the period and a 0 half a period later. Only a continuous cell reads
    that code.
    """

    symbol_period: Annotated[float | None, measured("s", 1e-3, 1e8, "60 s")] = None
    """The time from one symbol of a stream to the next. If you give it, `compile` writes a cell
    that reads a stream. If you leave it out, `stream` chooses a period.
    """

    delay: Annotated[float, _DELAY] = 0.0
    """How late every release is, compared with the signals that time the cell. A negative delay is
    early. It matters only in a stream, and costs nothing if the compiler knows of it, so it is
    usually given under `world`.
    """

    power: Annotated[str, one_of(_POWERS)] = "equal"
    """How the molecules are shared among the ligands. With `equal`, each ligand is released as
    given. With `optimised`, the compiler keeps the total and shares it out for the fewest predicted
    errors.
    """

    pilot_every: Annotated[int | None, ranged(_whole, 1, 1_000_000, "50")] = None
    """Sends one more pilot after this many symbols of the payload, so that the cell can follow a
    signal that drifts. It needs `receiver.pilots`. Without it, pilots come only at the start.
    """


class Channel(Section):
    """The diffusion channel, which decides what concentration reaches the cell.

    Give one of three things: the `distance` of a release, a held `bit1_concentration`, or a
    measured `response`. See [diffusion](../how-it-works/diffusion.md).
    """

    distance: Distance = None
    """The distance from the transmitter to the centre of the cell. Under `world`, it may drift
    during a stream, which is written `{from: 20 um, to: 25 um}`.
    """

    diffusion: Annotated[float, _DIFFUSION] = 100.0
    """The diffusion coefficient of every ligand."""

    geometry: Annotated[str, one_of({"point": "point", "sphere": "sphere"})] = "point"
    """The shape of the cell. A `point` sees one concentration, as in the paper. A `sphere` has the
    size `receiver.diameter`, and sees more ligand on the side that faces the transmitter.
    """

    zones: Annotated[int | None, ranged(_whole, 1, MAX_ZONES, "8")] = None
    """Into how many bands a sphere's surface is divided. The receptors in a band all see the same
    concentration. Without this key, the compiler takes as few as give an accurate result.
    """

    degradation: Annotated[float, measured("1/s", 0, 1e6, "0.2 /s")] = 0.0
    """The first-order rate at which ligands are destroyed in the medium."""

    flow: Annotated[float, measured("um/s", -1e7, 1e7, "5 um/s")] = 0.0
    """The speed at which the medium flows towards the cell. A negative speed is away from it. A
    flow cannot be combined with a sphere.
    """

    response: Any = None
    """A table of the concentration that reaches the cell after a 1 is sent, with up to 100,000
    rows. It takes the place of a distance and a geometry. Give the file's name, or a section with
    these keys, of which only `file` is always needed.

    `file` names the table, and `sheet` picks a sheet of a workbook. `time` and `concentration` pick
    the columns. `time_unit` and `unit` give their units, if the table does not. `decimal` is
    `point` or `comma`. See [using a measured pulse](../how-to/use-a-measured-pulse.md).
    """

    bit1_concentration: Annotated[float | None, measured("M", 1e-18, 10, "15 nM")] = None
    """The concentration at which a ligand is held for a 1, in place of a release and a distance. A
    stream needs pulses, so it cannot use this. Beside a `response` in arbitrary units, this key
    gives the height of the peak.
    """

    interferers: list[Interferer] = []
    """A list of up to $MAX_INTERFERERS ligands that bind the receptor but carry no bit. Their keys
    are [below](#interferers).
    """


class Receiver(Section):
    """The cell that you want the compiler to design."""

    receptors: Annotated[int, ranged(_whole, FEWEST_RECEPTORS, MAX_RECEPTORS, "1000")]
    """How many receptors the cell has in all. More receptors give fewer errors."""

    diameter: Annotated[float, measured("um", 0.1, 1000, "10 um")] = 10.0
    """The diameter of the cell. It sets the volume in which the cell's reactions run, so a larger
    cell decides more slowly. It is also the size of the sphere, if `channel.geometry` asks for one.
    """

    threshold_factor: Annotated[float, ranged(_number, 0.01, 100, "3")] = 3.0
    """Places the edges between the bins of the `moments` detector. Each edge is this many times the
    mean bound time of the faster of two neighbouring ligands. The paper calls it v.
    """

    steps_per_bin: Annotated[int, ranged(_whole, 1, MAX_STEPS, "3")] = 3
    """Sets the length of the proofreading chain, which has this many steps for each ligand but one.
    A longer chain times a binding more sharply, and needs more reactions. The whole chain may have
    $MAX_STEPS steps, or 28 in a continuous cell.
    """

    detector: Annotated[str, one_of({name: name for name in (*DETECTORS, "auto")})] = "moments"
    """The rule that turns the cell's counts into bits. `moments` is the paper's rule, and `auto`
    lets the compiler pick one of the other three. See [choosing a
    detector](../how-to/choose-a-detector.md).
    """

    level_tolerance: Annotated[float, ranged(quantities.fraction, 0, 0.9, "0.2 or 20 %")] = 0.0
    """Designs the cell for a signal that may be weaker or stronger than stated, by up to this
    share. With `40 %`, the design allows for 0.6 to 1.4 times the stated level.
    """

    elementary: Annotated[bool, one_of(_SWITCH)] = False
    """If this is true, no reaction has more than two products. The cell then needs more species and
    more time. See [using slower chemistry](../how-to/use-slower-chemistry.md).
    """

    max_rate: Annotated[float, measured("1/M/s", 1e3, 1e10, "1e6 /M/s")] = DIFFUSION_LIMIT
    """The largest rate constant that the compiler may give to a reaction between two molecules
    inside the cell. The default is about the limit that diffusion sets. A lower value makes the
    cell decide later.
    """

    training: Any = None
    """The name of a table of sent bits and the counts that they gave, such as `sample` writes. The
    detector is then fitted to those counts, and not to the theory. The table needs at least 100
    rows, and may take up 100 MB. See [using your own detector](../how-to/use-your-own-detector.md).
    """

    weights: Any = None
    """Your own linear detector, such as `[[-1, 6, -3], [-1, -2, 8]]`. It has a row for each
    channel. A row holds the weight of the ticks, `S`, and then that of each report, `D1`, `D2` and
    so on. It cannot be combined with `training`, and neither can be combined with `pilots`.
    """

    pilots: Annotated[int, ranged(_whole, 0, MAX_PILOTS, "64")] = 0
    """How many known symbols open a stream. The cell calibrates itself on them. See [calibrating
    with pilots](../how-to/calibrate-with-pilots.md).
    """

    sampling: Annotated[str, one_of({name: name for name in SAMPLING})] = SAMPLING[0]
    """The kind of cell that reads a stream. [The clocked cell](../how-it-works/clocked-cell.md) is
    timed by signals from outside, and [the continuous cell](../how-it-works/continuous-cell.md)
    needs none.
    """

    doubling_time: Annotated[float, measured("s", 1, 1e12, "30 min")] = math.inf
    """The time in which a growing cell doubles. Growth dilutes every species inside it. Without
    this key, the cell does not grow.
    """

    receptor_types: Annotated[str, one_of({x: x for x in RECEPTOR_TYPES})] = RECEPTOR_TYPES[0]
    """With `shared`, one kind of receptor binds all the ligands. With `specific`, the receptors are
    divided into one kind for each ligand, and each kind needs at least $FEWEST_RECEPTORS. See
    [specific receptors](../how-it-works/specific-receptors.md).
    """

    cross_binding: Annotated[float, ranged(quantities.fraction, 0, 1, "0.01 or 1 %")] = 0.0
    """How well a specific receptor binds the ligands that are not its own, as a share of its
    on-rate.
    """


class Spread(Section):
    """How much the cells of a population differ from one another.

    Each cell's values are multiplied by random factors whose median is 1. A key gives the standard
    deviation of the logarithm of those factors. With `40 %`, two cells in three are within a factor
    of 1.49 of the stated value. See [simulating a population](../how-to/simulate-a-population.md).
    """

    rates: Variation = 0.0
    """The spread of the rate constants. Each named constant gets its own factor."""

    amounts: Variation = 0.0
    """The spread of the starting amounts, the number of receptors included. Each gets its own
    factor.
    """

    level: Variation = 0.0
    """The spread of the signal level. One factor applies to all of the transmitter's ligands."""


class SignalFault(Section):
    delay: Annotated[float, _DELAY] = 0.0
    """How late the signal comes. A negative delay is early. In all, a signal may be off by up to
    half a symbol period.
    """

    amount: Annotated[float, ranged(quantities.fraction, 0, 4, "0.5 or 50 %")] = 1.0
    """How much of the signal comes, as a share of the designed amount."""


class Signals(SignalFault):
    """Faults in the signals from outside that time a clocked cell.

    This section may stand only under `world`. Its `delay` and `amount` apply to all the signals.
    Each signal may also have a `delay` and an `amount` of its own on top of those, as in `clear:
    {delay: -1 s, amount: 50 %}`.
    """

    a: SignalFault = SignalFault()
    """Faults in the activator `A`, which starts each measurement."""

    hold: SignalFault = SignalFault()
    """Faults in `hold`, which tells the cell to settle on its answer."""

    clear: SignalFault = SignalFault()
    """Faults in `clear`, which wipes the answer before the next symbol."""

    train: SignalFault = SignalFault()
    """Faults in `train`, which tells a cell that learns to adjust its clock after a pilot."""

    average: SignalFault = SignalFault()
    """Faults in `average`, which tells a cell that learns to average the counts of the opening
    pilots.
    """


class File(Section):
    """These keys stand at the left margin of a model file, beside the sections that follow."""

    format: Annotated[int, BeforeValidator(_format)] = FORMAT
    """The version of the model file's format."""

    name: Name = "model"
    """The name that results and written files carry, in up to $MAX_NAME characters. Without it, the
    model is named after its file.
    """

    ligands: Any
    transmitter: Transmitter
    channel: Channel
    receiver: Receiver
    spread: Spread = Spread()
    signals: Signals = Signals()
    species: Any = None
    """The starting amounts of your own species, in molecules or as concentrations, such as `{GFP:
    0, inducer: 5 nM}`. A species with no entry starts at 0.
    """

    parameters: Any = None
    """Named values that your own rates, laws and events may use, such as `{top: 2, loss: 0.03
    /min}`.
    """

    events: Any = None
    """A list of sudden changes, each at a time or on a condition, such as `{at: 10 min, set:
    {inducer: 500}}`. [Reactions](reactions.md) lists the keys of an event.
    """

    reactions: Any = None
    """A list of your own reactions, which are added to the compiled ones, such as `{equation:
    bit1_on -> bit1_on + GFP, rate: 0.5 /s}`. [Reactions](reactions.md) explains how to write them.
    """

    world: Any = None
    """What the cell really meets, where that differs from what it was designed for. The compiler
    does not see this section. It takes the same sections and keys as the file itself, but for those
    that are marked below as design choices. See [testing an imperfect
    world](../how-to/test-an-imperfect-world.md).
    """


class PlainFile(Section):
    """A file with `reactions`, and with no `ligands` or `receiver`, describes a plain reaction
    network.

    It takes `format`, `name`, `species`, `parameters`, `events` and `reactions`, as [a model
    does](#top-level-keys), and one more key. See [simulating any
    network](../how-to/simulate-any-network.md).
    """

    format: Annotated[int, BeforeValidator(_format)] = FORMAT
    name: Name = "network"
    volume: Annotated[float | None, measured("L", 1e-24, 1e3, "1 fL")] = None
    """The volume in which the reactions run. It is needed if any amount or rate is in molar
    units.
    """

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
    ("ligands", "share"),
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
