import pytest

from crn_adm import InputError
from crn_adm.spec.document import parse


@pytest.mark.parametrize(
    "form", ["```yaml\n{}```\n", "~~~\n{}~~~", "# Mine\n``` YAML\n{}```\n\n", "\n{}```", "```\n{}"]
)
def test_a_markdown_fence_is_no_part_of_the_model(form):
    text = form.format("a: 1\nb: 2\n")
    document = parse(text, "m")
    assert document.data == {"a": "1", "b": "2"}
    assert document.places["b",] == f"m:{text.splitlines().index('b: 2') + 1}"


def test_text_outside_the_fence_is_named():
    with pytest.raises(InputError, match="m:4: this line is outside the model's Markdown fence"):
        parse("```\na: 1\n```\nb: 2", "m")
