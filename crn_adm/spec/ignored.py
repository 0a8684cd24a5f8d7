"""What a command's result cannot depend on, and why.

Each entry takes one aspect out of a model. Two models that are equal once a command's aspects have
been taken out give it the same result, which is how `unused_keys` finds the keys that do nothing.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from crn_adm.spec.model import DIFFUSION_LIMIT, Model, Release, Signal, Spread


class Ignored(NamedTuple):
    reason: str
    without: Callable[[Model], Any]


Edit = Callable[[Model], Model]


def _in_design(edit: Edit) -> Edit:
    return lambda model: replace(edit(model.known), world=model.real)


def _in_world(edit: Edit) -> Edit:
    def edited(model: Model) -> Model:
        drift = tuple((share, edit(x)) for share, x in model.real.drift)
        return replace(model, world=replace(edit(model.real), drift=drift))

    return edited


def _in_both(edit: Edit) -> Edit:
    return lambda model: _in_design(edit)(_in_world(edit)(model))


def _blank(when: Callable[[Model], object] = lambda _: True, /, **fields: Any) -> Edit:
    return lambda model: replace(model, **fields) if when(model) else model


def _each_signal(edit: Callable[[Signal], Signal]) -> Edit:
    def edited(model: Model) -> Model:
        signals = [edit(x) for x in model.signals]
        ligands = (replace(x, signal=own) for x, own in zip(model.ligands, signals, strict=True))
        return replace(model, signal=signals[0], ligands=tuple(ligands))

    return edited


def _delayed(delay: Callable[[float], float]) -> Edit:
    return _each_signal(
        lambda x: x if isinstance(x, float) else replace(x, delay_s=round(delay(x.delay_s), 9))
    )


def _at_its_peak(signal: Signal) -> Signal:
    is_free = isinstance(signal, Release) and not (signal.degradation or signal.flow_um_s)
    return replace(signal, diffusion_um2_s=0) if isinstance(signal, Release) and is_free else signal


def _from_first_release(model: Model) -> Model:
    return _in_both(_delayed(lambda delay: delay - min(model.delays_s)))(model)


def _without_idle_signals(model: Model) -> Model:
    has_offsets = model.pilots and model.steps
    idle = ["train"] * (not model.pilots) + ["average"] * (not has_offsets)
    return replace(
        model, signal_faults=tuple(x for x in model.signal_faults if x.signal not in idle)
    )


def _binds_nothing_else(model: Model) -> bool:
    return not model.is_specific or len(model.ligands) + len(model.interferers) == 1


def _times_nothing_else(model: Model) -> bool:
    """Whether the cell's size only sets the pace of the compiler's own reactions."""
    return not model.is_sphere and model.own is None


BY_ALL = (
    Ignored(
        "a single ligand needs no proofreading chain, and shares its power with no other",
        _in_both(
            _blank(lambda x: len(x.ligands) == 1, steps_per_bin=0, threshold_factor=0, power="")
        ),
    ),
    Ignored(
        "specific receptors need no proofreading chain",
        _in_both(_blank(lambda x: x.is_specific, steps_per_bin=0, threshold_factor=0)),
    ),
    Ignored(
        "only specific receptors have it (receiver.receptor_types), beside a second ligand",
        _in_both(_blank(_binds_nothing_else, cross_binding=0)),
    ),
    Ignored(
        "specific receptors bind no interferer unless they have some receiver.cross_binding",
        _in_both(_blank(lambda x: x.is_specific and not x.cross_binding, interferers=())),
    ),
    Ignored(
        "only a sphere has zones (channel.geometry)",
        _in_both(_blank(lambda x: not x.is_sphere, zones=None)),
    ),
    Ignored(
        "no ligand's pulse is worked out from it, so at most it enters the capture ratio",
        _in_both(_blank(diffusion_um2_s=0)),
    ),
    Ignored(
        "with no receiver.pilots the cell cannot learn, so no later pilot is sent",
        _in_both(_blank(lambda x: not x.pilots, pilot_every=None)),
    ),
)
BY_RECEIVERS = (
    *BY_ALL,
    Ignored(
        "only the moments detector, and the paper's formulas in `analyze`, have that threshold",
        _in_both(_blank(lambda x: x.detector != "moments", threshold_factor=0)),
    ),
)
BY_ONE_SYMBOL = (
    Ignored(
        "it is for one symbol, held in a fresh cell. Run `crn-adm stream` for symbols in time",
        _in_both(
            lambda model: _delayed(lambda _: 0)(
                replace(model, symbol_period_s=None, pilots=0, pilot_every=None, sampling="")
            )
        ),
    ),
    Ignored(
        "a fresh cell for one symbol needs no signal from outside",
        _in_world(_blank(signal_faults=())),
    ),
    Ignored(
        "a symbol is held at its pulse's peak, whose height depends on diffusion only with "
        "degradation or flow. It enters only the capture ratio here",
        _in_both(_each_signal(_at_its_peak)),
    ),
)
BY_HELD_RECEIVERS = (*BY_RECEIVERS, *BY_ONE_SYMBOL)
BY_PULSES = (
    Ignored(
        "the cell's cycle starts with the first release that the compiler knows of. To make the "
        "releases late, give the delay under `world`",
        _from_first_release,
    ),
    Ignored(
        "a cell that learns is designed for no spread, and world.spread sets how its cells differ",
        _in_design(_blank(lambda x: x.pilots, spread=Spread())),
    ),
    Ignored(
        "only a cell that learns from pilots has that signal",
        _in_world(_without_idle_signals),
    ),
)
BY_STREAMS = (*BY_RECEIVERS, *BY_PULSES)
BY_CONTINUOUS_CELLS = (
    Ignored(
        "a continuous cell has filters in place of a detector",
        _in_both(
            _blank(detector="", threshold_factor=0, level_tolerance=0, training=None, weights=())
        ),
    ),
    Ignored(
        "a continuous cell learns nothing, and needs no signal from outside",
        _in_both(_blank(pilots=0, pilot_every=None, signal_faults=())),
    ),
    *BY_ALL,
    *BY_PULSES,
)

WORLD = Ignored(
    "the compiler never sees `world`. It is kept for the commands that run the cell",
    lambda model: replace(model, world=model.known),
)
PERIOD = Ignored("--target-ber chooses the period", _in_both(_blank(symbol_period_s=None)))
GIVEN_RULE = Ignored(
    "the counts are taken before any detector weighs them",
    _in_both(_blank(training=None, weights=())),
)

_LONG_TIME = "it sets how fast the cell reacts, and this result is for the long-time limit"
SIZE_IN_WORLD = Ignored(_LONG_TIME, _in_world(_blank(_times_nothing_else, diameter_um=0)))
SPEED = Ignored(
    _LONG_TIME,
    _in_both(_blank(_times_nothing_else, diameter_um=0, max_rate=DIFFUSION_LIMIT)),
)
ELEMENTARY = Ignored(_LONG_TIME, _in_both(_blank(elementary=False)))
THRESHOLD_TUNING = Ignored(
    "with the moments detector it moves only the thresholds, and the counts come before those",
    _in_both(_blank(lambda x: x.detector == "moments" and x.power == "equal", level_tolerance=0)),
)
SYMBOLIC = Ignored(
    "the derivation is in symbols, and depends only on the numbers of ligands, levels, "
    "interferers and proofreading steps, and on receiver.sampling",
    lambda x: (len(x.ligands), x.levels, len(x.interferers), x.steps, x.sampling),
)
PULSES_IN_WORLD = Ignored(
    "this file holds the cell's reactions, and no pulse is played to them",
    _in_world(lambda model: _delayed(lambda _: 0)(_each_signal(_at_its_peak)(model))),
)
STEADY_INTERFERERS = Ignored(
    "a file for one symbol holds each interferer at its median",
    _in_world(
        lambda x: replace(x, interferers=tuple(replace(i, variation=0) for i in x.interferers))
    ),
)


def spread_of_cells(reason: str) -> Ignored:
    return Ignored(reason, _in_world(_blank(spread=Spread())))
