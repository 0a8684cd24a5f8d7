"""From the keys of the transmitter and the channel, what each ligand brings to the cell."""

import math
from dataclasses import replace

import scipy

from crn_adm.errors import InputError
from crn_adm.spec import alphabet, schema
from crn_adm.spec.document import Document, KeyPath
from crn_adm.spec.model import Release, Signal
from crn_adm.spec.response import responses

NEAREST = 1.01  # radii from the centre; any nearer counts as touching
MOST_FADING = 30  # e-folds that the loss and the flow may take from a ligand on its way

_OWN_KEYS = ("bit1_molecules", "distance", "diffusion")  # which a listed ligand may have too
_EITHER = "Give transmitter.bit1_molecules and channel.distance, or channel.bit1_concentration."
_BOTH = "A release needs both transmitter.bit1_molecules and channel.distance."


def level_spacing(file: schema.File) -> float:
    """The power of the levels that is evenly spaced, so that all neighbours are as distinct.

    A continuous cell's noise comes mostly from the tails of earlier pulses, and is alike at every
    level. A cell that times each receptor once measures the total to a fixed share of it. So a lone
    ligand's levels go in equal ratios, and the more ligands share the total, the evener the steps.
    """
    if file.transmitter.levels == 2 or file.receiver.sampling == "continuous":
        return 1.0
    ligands = len(file.ligands) if isinstance(file.ligands, list) else file.ligands.count
    return 0.0 if file.receiver.receptor_types == "specific" else 1 - 1 / ligands


def _highest_release(file: schema.File, per_bit: float) -> float:
    """That gives a bit this mean cost."""
    keys, spacing = file.transmitter, level_spacing(file)
    total = (
        keys.levels * alphabet.bits_per_ligand(keys.levels) * per_bit / alphabet.CODES[keys.code]
    )

    def excess(high: float) -> float:
        return float(
            high * (1 / alphabet.level_ratios(keys.levels, high / low, spacing)).sum() - total
        )

    if not (low := keys.bit0_molecules or 0):
        ratios = alphabet.level_ratios(keys.levels, keys.ratio or math.inf, spacing)
        return float(total / (1 / ratios).sum())
    if spacing == 1 or total <= keys.levels * low:  # too low a mean is refused by the caller
        return 2 * total / keys.levels - low
    return float(scipy.optimize.brentq(excess, low, total))


def with_releases(document: Document, file: schema.File) -> tuple[schema.File, float]:
    """The file with `bit1_molecules` worked out, and the ratio of that release to the lowest."""
    keys = file.transmitter
    high, low, ratio = keys.bit1_molecules, keys.bit0_molecules, keys.ratio

    def fault(key: str, message: str) -> InputError:
        return document.error(("transmitter", key), message)

    if ratio is None and low is None:
        remedy = (
            "Add it, like this: ratio: 5. Or give bit0_molecules, which is 0 for on-off keying."
        )
        raise fault("ratio", f"this key is missing. {remedy}")
    if ratio is not None and low is not None:
        raise fault("bit0_molecules", "ratio sets the release for a 0 too. Remove one of the two.")
    if keys.code != "plain" and file.receiver.sampling != "continuous":
        raise fault("code", "only a continuous cell reads this. Set receiver.sampling: continuous.")
    listed = file.ligands if isinstance(file.ligands, list) else []
    has_own = any(x.bit1_molecules for x in listed)
    is_released = file.channel.response is None and file.channel.bit1_concentration is None
    if (mean := keys.molecules_per_bit) is not None:
        if high is not None or has_own:
            raise fault("molecules_per_bit", "bit1_molecules sets this too. Remove one of the two.")
        if not is_released:
            raise fault("molecules_per_bit", f"the channel gives the level itself. {_EITHER}")
        high = _highest_release(file, mean)
    if low:
        if high is None or has_own or not is_released:
            raise fault(
                "bit0_molecules", "this needs one bit1_molecules for all. Give ratio instead."
            )
        least, most = schema.RATIO_RANGE
        if not least <= (ratio := high / low) <= most:
            message = (
                f"a 1 is {high:g} molecules. Make a 0 from {least:g} to {most:g} times fewer, or 0."
            )
            raise fault("bit0_molecules", message)
    keys = keys.model_copy(update={"bit1_molecules": high})
    return file.model_copy(update={"transmitter": keys}), ratio or math.inf


def given_power(document: Document, file: schema.File) -> tuple[float, ...]:
    """The factor that each ligand's `share` puts on its amount. They keep the total as it is."""
    listed = file.ligands if isinstance(file.ligands, list) else []
    if not (shares := [x.share for x in listed if x.share]):
        return ()
    for i, ligand in enumerate(listed):
        if ligand.share is None:
            message = "this key is missing. Give every ligand a share, or none."
        elif ligand.bit1_molecules:
            message = "bit1_molecules sets this ligand's amount too. Remove one of the two."
        elif file.transmitter.power != "equal":
            message = "transmitter.power: optimised chooses the shares. Remove one of the two."
        else:
            continue
        raise document.error(("ligands", i, "share"), message)
    return tuple(x * len(shares) / sum(shares) for x in shares) if len(shares) > 1 else ()


def signals(document: Document, file: schema.File, names: list[str]) -> list[Signal]:
    """One for each ligand."""
    channel = file.channel
    listed = file.ligands if isinstance(file.ligands, list) else [None] * len(names)
    if channel.geometry != "sphere" and (channel.zones or 1) > 1:
        message = "only a sphere has zones. Remove this, or set channel.geometry: sphere."
        raise document.error(("channel", "zones"), message)

    found: list[Signal]
    if channel.response is not None:
        reason = "channel.response is the pulse as it reaches the cell, so this cannot be applied"
        _refuse_space(document, file, f"{reason} to it. Remove one of the two.")
        found = [*responses(document, names, channel.bit1_concentration)]
    elif (held := channel.bit1_concentration) is not None:
        if file.receiver.sampling == "continuous":
            message = f"this is a held concentration, and a continuous cell needs pulses. {_BOTH}"
            raise document.error(("channel", "bit1_concentration"), message)
        if file.transmitter.bit1_molecules is not None or channel.distance is not None:
            message = f"the signal is given in two ways. {_EITHER}"
            raise document.error(("channel", "bit1_concentration"), message)
        remedy = "Give transmitter.bit1_molecules and channel.distance in its place."
        message = f"this needs a release, and channel.bit1_concentration is held steady. {remedy}"
        _refuse_space(document, file, message, "delay")
        return [held] * len(names)
    else:
        found = [_release(document, file, i, own) for i, own in enumerate(listed)]
    delays = [file.transmitter.delay if x is None or x.delay is None else x.delay for x in listed]
    return [
        x if isinstance(x, float) else replace(x, delay_s=delay)
        for x, delay in zip(found, delays, strict=True)
    ]


def _refuse_space(document: Document, file: schema.File, message: str, *more: str) -> None:
    channel = file.channel
    used: dict[KeyPath, object] = {
        ("channel", "geometry"): channel.geometry == "sphere",
        ("channel", "degradation"): channel.degradation,
        ("channel", "flow"): channel.flow,
    }
    used |= {("transmitter", key): getattr(file.transmitter, key) for key in more}
    for i, ligand in enumerate(file.ligands if isinstance(file.ligands, list) else []):
        used |= {("ligands", i, key): getattr(ligand, key) for key in (*_OWN_KEYS, *more)}
    for path, value in used.items():
        if value:
            raise document.error(path, message)


def _release(document: Document, file: schema.File, i: int, own: schema.Carrier | None) -> Release:
    def given(section: str, key: str) -> tuple[float, KeyPath]:
        if own is not None and getattr(own, key) is not None:
            return getattr(own, key), ("ligands", i, key)
        if (value := getattr(getattr(file, section), key)) is None:
            begun = file.channel.distance or file.transmitter.bit1_molecules
            remedy = f"{_BOTH} Or give channel.bit1_concentration alone." if begun else _EITHER
            raise document.error((section, key), f"this key is missing. {remedy}")
        return value, (section, key)

    channel = file.channel
    distance, path = given("channel", "distance")
    molecules, diffusion = (
        given("transmitter", "bit1_molecules")[0],
        given("channel", "diffusion")[0],
    )
    radius = file.receiver.diameter / 2 if channel.geometry == "sphere" else 0.0
    if distance < NEAREST * radius:
        raise document.error(
            path,
            f"a release {distance:g} um from the centre is inside or touching a cell "
            f"{2 * radius:g} um across. Move it past {NEAREST * radius:.4g} um, or lower "
            "receiver.diameter.",
        )
    if radius and channel.flow:
        raise document.error(
            ("channel", "flow"),
            "a flow bends around a sphere, and channel.geometry: sphere has no exact solution "
            "with one. Use geometry: point, or give another solver's pulse as channel.response.",
        )
    drift = channel.flow / (2 * diffusion)
    fading = distance * (math.sqrt(drift**2 + channel.degradation / diffusion) - drift)
    if fading > MOST_FADING:
        raise document.error(
            ("channel", "flow" if -2 * drift * distance > fading / 2 else "degradation"),
            f"this leaves next to nothing at {distance:g} um: a share of exp(-{fading:.0f}). "
            "Lessen it, or shorten the distance.",
        )
    return Release(molecules, distance, diffusion, channel.degradation, channel.flow, radius)
