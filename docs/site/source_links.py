"""A link from a page to another part of the repository works on GitHub, but has no target in the
site. There it is shown as its text alone. The tests check such links in the files.
"""

import posixpath
import re

LINK = re.compile(r"(?<!!)\[([^\]]+)\]\((\.\./[^)\s]*)\)")


def on_page_markdown(markdown: str, *, page, **_) -> str:
    def within_site(link: re.Match[str]) -> str:
        target = posixpath.join(posixpath.dirname(page.file.src_uri), link[2])
        return link[1] if posixpath.normpath(target).startswith("..") else link[0]

    return LINK.sub(within_site, markdown)
