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


def test_a_tab_is_an_indent_unless_it_leaves_the_section_open():
    assert parse("a:\n\tb: 1\n\tc:\n\t\td: 2", "m").data == {"a": {"b": "1", "c": {"d": "2"}}}
    assert parse("a:\n    b: 1\n\tc: 2", "m").data == {"a": {"b": "1", "c": "2"}}
    with pytest.raises(InputError, match=r"m:4: this line is indented with a tab.*spaces"):
        parse("a:\n  b:\n    c: 1\n\td: 2", "m")
