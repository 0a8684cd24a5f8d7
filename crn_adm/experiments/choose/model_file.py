"""The chosen model as a commented file."""

import textwrap
from pathlib import Path

from crn_adm.display import rate
from crn_adm.experiments.choose.result import Choice
from crn_adm.spec.document import as_yaml

_NOTES = {
    "transmitter": "What is sent. An amount here or under `channel` is the mean over the ligands.",
    "channel": "What lies between the transmitter and the cell.",
    "receiver": "The cell.",
    "spread": "How cells differ. The compiler designs for it.",
    "world": "What the cell really meets. Neither the choice nor the compiler looks here.",
}


def model_text(choice: Choice, started_from: str) -> str:
    best, data = choice.sets[0], dict(choice.model.document)
    source = Path(choice._table.source).name
    opening = (
        f"`crn-adm choose` picked these ligands from {source}, for {choice._goal()}. All else is "
        f"from {started_from}. The predicted bit error rate is {rate(best.nominal_ber)} if the "
        f"rates below are exact, and {rate(best.predicted_ber)} over what they may really be."
    )
    lines = [*_comment(opening), as_yaml({key: data.pop(key) for key in ("format", "name")})]
    lines += [
        *_comment("In the order of the channels. A share is of the total amount."),
        "ligands:",
    ]
    amounts = best.bit1_molecules or best.bit1_concentration_nM
    one = "a 1" if choice.model.levels == 2 else "the top level"
    for listed, x, amount in zip(data.pop("ligands"), choice._chosen, amounts, strict=True):
        rows = f"line{'s' * (len(x.lines) > 1)} {', '.join(map(str, x.lines[:5]))}"
        lines += [
            f"  # {amount:.3g} {'molecules' if best.bit1_molecules else 'nM'} for {one}. "
            f"From {rows} of the table; k_on is ±{x.on_error:.0%} and k_off ±{x.off_error:.0%}.",
            f"  - {as_yaml(listed, on_one_line=True).strip()}",
        ]
    for key, section in data.items():
        if section:
            lines += ["", *_comment(_NOTES.get(key, "")), as_yaml({key: section}).rstrip()]
    return "\n".join(lines) + "\n"


def _comment(text: str) -> list[str]:
    printable = "".join(x if x.isprintable() else " " for x in text)
    return textwrap.wrap(printable, 100, initial_indent="# ", subsequent_indent="# ")
