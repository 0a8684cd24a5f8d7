"""The manual's examples run as typed, and print what the pages show."""

from pathlib import Path

import pytest
from manual.examples import run_page
from manual.pages import PAGES, fences, page_name
from support import ROOT

from crn_adm.errors import InputError
from crn_adm.spec import load_model


def pages_with(is_wanted):
    return [x for x in PAGES if any(map(is_wanted, fences(x.read_text("utf-8"))))]


@pytest.fixture(autouse=True)
def _wide_terminal_and_no_windows(monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    monkeypatch.setenv("MPLBACKEND", "agg")


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", pages_with(lambda x: x.language in ("sh", "python", "yaml")), ids=page_name
)
def test_a_pages_examples(page):
    run_page(page.read_text("utf-8"))


@pytest.mark.long
@pytest.mark.parametrize("page", pages_with(lambda x: x.mark == "long"), ids=page_name)
def test_a_pages_long_examples(page):
    run_page(page.read_text("utf-8"), long=True)


def test_the_model_that_is_said_to_be_kpr5_is():
    found = fences((ROOT / "docs/how-to/write-a-model.md").read_text("utf-8"))
    Path("kpr5.yaml").write_text(next(x.text for x in found if x.title == "family.yaml"), "utf-8")
    assert load_model("kpr5.yaml") == load_model("kpr5")


SOUND = """
```yaml
world: {channel: {distance: 25 um}}
```

```csv title="data/a.csv"
one
```

```sh
crn-adm new mine.yaml \\
  --from kpr2  # a comment
```

```python
print(open("data/a.csv").read(), "took 12.5 s", "three", "four", sep="\\n")
```

```text title="Output"
one
took 3 s
...
four
```

<!-- example: long -->
```sh
crn-adm simulate missing.yaml --seed 1 --set receiver.receptors=5
```

<!-- example: not run, it needs a cluster -->
```python
crn_adm.sweep("kpr2", seed=1)
```
"""


def test_a_sound_page_passes_and_its_long_example_is_run_only_if_asked():
    run_page(SOUND)
    with pytest.raises(InputError, match=r"missing\.yaml"):
        run_page(SOUND.replace("mine", "other"), long=True)


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("--from", "--form", "no option --form"),
        ("--seed", "--sed", "no option --sed"),
        ("simulate", "simulated", "no command simulated"),
        ("kpr2  #", "kpr9  #", "kpr9"),
        ("distance", "distant", "no key channel.distant"),
        ("receptors", "receptor", "no key receiver.receptor"),
        ("seed=1", "sead=1", "no option sead"),
        ("took 3 s", "took 3 min", "'took 3 min' is not next"),
        ("...\n", "", "'four' is not next"),
        ("example: long", "example: slow", "write 'long'"),
    ],
)
def test_a_fault_in_a_page_is_found(right, wrong, message):
    with pytest.raises((AssertionError, InputError), match=message):
        run_page(SOUND.replace(right, wrong))
