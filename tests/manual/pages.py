"""The manual's pages, read as GitHub reads them: their fences, links and headings."""

import re
from collections import Counter
from typing import NamedTuple

from markdown_it import MarkdownIt
from support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]

_parse = MarkdownIt("commonmark").enable("table").parse


class Fence(NamedTuple):
    line: int
    language: str
    title: str | None
    text: str
    mark: str | None  # "long" or "not run", from a comment before the fence

    @property
    def is_output(self):
        return self.title == "Output"


def page_name(page):
    return str(page.relative_to(ROOT)).removeprefix("docs/")


def fences(markdown):
    found, mark = [], None
    for token in _parse(markdown):
        if token.type == "html_block" and "example:" in token.content:
            match = re.fullmatch(r"<!-- example: (?:(long)|(not run), .+) -->\s*", token.content)
            assert match, f"line {token.map[0] + 1}: write 'long' or 'not run, REASON'"
            mark = match[1] or match[2]
        elif token.type == "fence":
            language, title = re.match(r'(\S*)(?: title="(.*?)")?', token.info).groups()
            found.append(Fence(token.map[0] + 1, language, title, token.content, mark))
            mark = None
    return found


def _inline(markdown):
    return [child for token in _parse(markdown) for child in token.children or ()]


def images(markdown):
    """Each image's address and its alternative text."""
    found = [(x.attrs["src"], x.content) for x in _inline(markdown) if x.type == "image"]
    return found + re.findall(r'<img src="(.*?)"(?:[^>]* alt="(.*?)")?', markdown)


def links(markdown):
    addresses = [x.attrs["href"] for x in _inline(markdown) if x.type == "link_open"]
    return addresses + [address for address, _ in images(markdown)]


def anchors(markdown):
    """The anchors that GitHub gives the headings, and any that are written as HTML."""
    tokens, seen = _parse(markdown), Counter()
    found = set(re.findall(r'<a (?:id|name)="(.*?)"', markdown))
    for i, token in enumerate(tokens):
        if token.type == "heading_open":
            words = "".join(x.content for x in tokens[i + 1].children if x.type != "html_inline")
            anchor = re.sub(r"[^\w -]", "", words).lower().replace(" ", "-")
            found.add(f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor)
            seen[anchor] += 1
    return found
