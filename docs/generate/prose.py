"""Text from the code, laid out as Markdown."""

import re
import textwrap

WIDTH = 110
# What Markdown would take for the start of a list, a quotation or a heading.
_MARKER = re.compile(r" (?=(?:\d+[.)]|[-+*>#])(?: |$))")


def wrapped(text: str, first_indent: str = "", indent: str = "") -> str:
    """No line breaks inside code, or where the next would start with one of Markdown's markers."""
    glued = _MARKER.sub("\0", " ".join(text.split()))
    glued = re.sub("`.*?`", lambda code: code[0].replace(" ", "\0"), glued)
    lines = textwrap.wrap(
        glued,
        WIDTH,
        initial_indent=first_indent,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return "\n".join(lines).replace("\0", " ")


def paragraphs(text: str) -> list[str]:
    return [wrapped(paragraph) for paragraph in text.split("\n\n") if paragraph.strip()]


def bullet(text: str, depth: int = 0) -> str:
    margin = "    " * depth
    return wrapped(text, margin + "- ", margin + "  ")


def listed(words: list[str], conjunction: str) -> str:
    *first, last = words
    return f"{', '.join(first)} {conjunction} {last}" if first else last
