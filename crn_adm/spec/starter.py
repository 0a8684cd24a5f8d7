"""The `new` command: a commented model file to start from."""

import json
import re
from pathlib import Path

from crn_adm.arguments import public
from crn_adm.errors import InputError, choose
from crn_adm.files import PathLike, check_output, write_atomically
from crn_adm.spec import schema
from crn_adm.spec.load import bundled_models

# Each is offered as a comment, unless the model has that section already.
_MORE = {
    "spread": """\
spread:                   # how cells differ; the compiler designs for it
  rates: 10 %
  amounts: 20 %
  level: 20 %""",
    "world": """\
world:                    # what the cell really meets; the compiler does not look
  receiver: {receptors: 800}
  spread: {rates: 10 %}""",
    "reactions": """\
reactions:                # your own, joined to the compiled ones
  - {equation: bit1_on -> bit1_on + GFP, rate: 0.5 /s}
  - {equation: 0 -> RFP, law: "2 * GFP^2 / (50^2 + GFP^2)"}   # any law, in firings a second""",
}


def name_after(path: Path) -> str:
    """A model's name, from that of its file."""
    return "".join(filter(str.isprintable, path.stem)).strip()[: schema.MAX_NAME]


@public
def new(output: PathLike, *, source: str = "kpr5") -> Path:
    """Write a commented copy of a bundled model, for you to edit.

    Args:
        output: The file to write. An existing file is never replaced.
        source: The name of the bundled model to copy.

    Returns:
        The path of the new file.
    """
    path, models = Path(output), bundled_models()
    source = choose("bundled model", source, models)
    check_output(path)
    if path.exists():
        raise InputError(f"{path} exists already, and is untouched. Choose another name.")
    name = name_after(path) or source
    name = name if re.fullmatch(r"\w[\w.-]*", name) else json.dumps(name, ensure_ascii=False)
    text = re.sub("(?m)^name:.*", lambda _: f"name: {name}", models[source].read_text("utf-8"))
    more = [x for key, x in _MORE.items() if not re.search(f"(?m)^{key}:", text)]
    offers = "".join("\n" + re.sub("(?m)^", "# ", section) + "\n" for section in more)
    return write_atomically(path, f"# Started from {source}.\n{text}{offers}")
