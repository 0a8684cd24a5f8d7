"""Keys that are each sound, and do not go together."""

from crn_adm.spec import schema
from crn_adm.spec.model import Model

# These detectors are built on one bit a ligand.
UNTANGLING_DETECTORS = ("feedback", "trellis")


def check(model: Model) -> None:
    error, ligands = model.origin.error, len(model.ligands)
    if model.steps > schema.MAX_STEPS:
        raise error(
            ("receiver", "steps_per_bin"),
            f"the chain would have {model.steps} steps, and the limit is {schema.MAX_STEPS}. "
            f"Use {schema.MAX_STEPS // (ligands - 1)} or fewer.",
        )
    if model.channels > schema.MAX_CHANNELS:
        raise error(
            ("transmitter", "levels"),
            f"{ligands} ligands would carry {model.channels} bits, and the limit is "
            f"{schema.MAX_CHANNELS}. Use fewer levels, or up to "
            f"{schema.MAX_CHANNELS * ligands // model.channels} ligands.",
        )
    if not (rival := departure(model)):
        return
    if model.detector in UNTANGLING_DETECTORS:
        message = f"{model.detector} cannot be built with {rival}. Use linear, moments or auto."
        raise error(("receiver", "detector"), message)
    if model.pilots:
        message = f"a cell with {rival} cannot learn from pilots. Remove one of the two."
        raise error(("receiver", "pilots"), message)
    if "weights" in model.document["receiver"]:
        message = (
            f"one row for each channel cannot describe a cell with {rival}. Remove one of the two."
        )
        raise error(("receiver", "weights"), message)


def departure(model: Model) -> str:
    """The key by which it departs from the paper's scheme of a bit on each ligand, if any does."""
    return f"transmitter.levels: {model.levels}" if model.levels > 2 else ""


def detectors_for(model: Model, names: tuple[str, ...]) -> tuple[str, ...]:
    """Those of the detectors that can be built for it."""
    return tuple(x for x in names if not (departure(model) and x in UNTANGLING_DETECTORS))
