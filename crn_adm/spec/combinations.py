"""Keys that are each sound, and do not go together."""

from crn_adm.spec import schema
from crn_adm.spec.model import Model

# These detectors untangle ligands that share a receptor, and carry one bit each.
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
    if model.is_specific and model.receptors < (fewest := schema.FEWEST_RECEPTORS * ligands):
        message = f"these are shared among {ligands} kinds of receptor. Give {fewest} or more."
        raise error(("receiver", "receptors"), message)
    if not (rival := departure(model)):
        return
    if model.detector in UNTANGLING_DETECTORS:
        message = f"{model.detector} cannot be built with {rival}. Use linear, moments or auto."
        raise error(("receiver", "detector"), message)
    if model.pilots:
        message = f"a cell with {rival} cannot learn from pilots. Remove one of the two."
        raise error(("receiver", "pilots"), message)
    for key in ("weights", "training")[: 1 + model.is_specific]:
        if key in model.document["receiver"]:
            message = f"this cannot describe a cell with {rival}. Remove one of the two."
            raise error(("receiver", key), message)


def departure(model: Model) -> str:
    """The key, if any, that departs from the paper's one receptor and one bit a ligand."""
    if model.is_specific:
        return "receiver.receptor_types: specific"
    return f"transmitter.levels: {model.levels}" if model.levels > 2 else ""


def detectors_for(model: Model, names: tuple[str, ...]) -> tuple[str, ...]:
    """Those of the detectors that can be built for it."""
    return tuple(x for x in names if not (departure(model) and x in UNTANGLING_DETECTORS))
