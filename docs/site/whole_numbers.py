"""Keeps a number such as 2.6e-5 on one line, where a browser would break it at the hyphen."""

import re

# Code, formulas and tags are matched first, so that they are left alone.
NUMBER = re.compile(r"<(pre|code|math)\b.*?</\1>|<[^>]*>|(\b[\d.]+e-\d+)", re.DOTALL)


def on_page_content(content: str, **_) -> str:
    return NUMBER.sub(lambda x: f'<span class="number">{x[2]}</span>' if x[2] else x[0], content)
