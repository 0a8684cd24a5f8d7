"""Turns the pages' LaTeX into MathML, which a browser draws with no script or font to fetch."""

import html
import logging
import re

from latex2mathml.converter import convert

log = logging.getLogger("mkdocs.hooks.mathematics")

# What pymdownx.arithmatex leaves for a formula: a span within a line, or a div on its own.
FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)


def on_page_content(content: str, *, page, **_) -> str:
    def as_mathml(match: re.Match[str]) -> str:
        tag, latex = match[1], html.unescape(match[2]).strip()
        # The converter knows this environment only by its other name.
        latex = latex.replace("{aligned}", "{align*}")
        mathml = convert(latex, display="block" if tag == "div" else "inline")
        for command in re.findall(r">(\\[A-Za-z]+)<", mathml):
            log.warning("%s: %s cannot be drawn, in %s", page.file.src_uri, command, latex)
        return f'<{tag} class="formula">{mathml}</{tag}>'

    return FORMULA.sub(as_mathml, content)
