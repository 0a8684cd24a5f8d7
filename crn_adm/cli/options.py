"""The arguments that several commands share."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from crn_adm.errors import InputError


def count(text: str) -> int:
    """A whole number, which may be typed as 1e6 or 1,000,000."""
    from crn_adm.quantities import whole_number

    return whole_number(text)


def counting(help: str) -> Any:
    return Option(parser=count, metavar="N", help=help)


def output(metavar: str, help: str) -> Any:
    return Option("--output", "-o", metavar=metavar, help=help)


def seconds(option: str, text: str | None, *, may_have_unit: bool) -> float | None:
    """A plain number is taken as it stands."""
    if text is None:
        return None
    with suppress(ValueError):
        return float(text)
    from crn_adm.quantities import quantity

    try:
        if not may_have_unit:
            raise ValueError("with --as-written, this is a plain number in the file's unit of time")
        return quantity(text, "s")
    except ValueError as error:
        raise InputError(f"{option}: {error}. Write it like {option} 600") from None


def share(option: str, text: str) -> float:
    from crn_adm.quantities import fraction

    try:
        return fraction(text)
    except ValueError as error:
        raise InputError(f"{option}: {error}. Write it like 10% or 0.1.") from None


def pairs(
    option: str, given: list[str] | None, example: str = "receiver.receptors=500"
) -> dict[str, str]:
    found = {}
    for text in given or []:
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"{option} {text}: there is no '='. Write it like {option} {example}")
        if key.strip() in found and option == "--vary":
            raise InputError(
                f"{option} {key}: this key is given twice. Give all its values at once."
            )
        found[key.strip()] = value
    return found


_MODELS = "A model file, a compiled folder, or a bundled model such as kpr5, kpr2 or il4."

Model = Annotated[str, Argument(help=_MODELS, show_default=False)]
Sets = Annotated[
    list[str] | None,
    Option(
        "--set",
        metavar="KEY=VALUE",
        help="Change a key of the model, like receiver.receptors=500. It may be given several "
        "times.",
    ),
]
Json = Annotated[
    bool, Option("--json", help="Print the result as one JSON object, and nothing else.")
]
Seed = Annotated[
    int | None,
    Option(help="Fix the random draws, to repeat a run. Without it, a seed is chosen and shown."),
]
Jobs = Annotated[
    int | None,
    Option(help="How many processor cores to use. The default is all, and the result is the same."),
]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")
]
Level = Annotated[
    float, Option(help="Multiply every ligand's signal by this, without designing the cell again.")
]
Plot = Annotated[
    Path | None, Option(metavar="FILE", help="Also draw the result, as PNG, SVG or PDF.")
]
TargetErrors = Annotated[int | None, counting("Stop once this many bits have gone wrong.")]
Symbols = Annotated[
    int | None,
    Option(
        "--symbols",
        "--max-symbols",
        parser=count,
        metavar="N",
        help="How many symbols to send. With --target-errors, it is the most to send. The "
        "default suits the engine's speed.",
    ),
]
Cells = Annotated[
    int | None,
    counting("Draw this many cells from the model's spread, and send --symbols to each."),
]
