"""The pages' links work when they are read as files. `test_site.py` has those of the site."""

from functools import cache
from urllib.parse import unquote, urlsplit

import pytest
from manual.pages import PAGES, anchors, images, links, page_name


@cache
def anchors_of(page):
    return anchors(page.read_text("utf-8"))


def leads_somewhere(page, address):
    link = urlsplit(unquote(address))
    if link.scheme:
        return True
    target = (page.parent / link.path).resolve() if link.path else page
    if not link.fragment or not target.is_file():
        return target.exists()
    # The entries of the Python reference are written when the site is built.
    return link.fragment in anchors_of(target) or link.fragment.startswith("crn_adm.")


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_links_lead_somewhere_and_images_are_described(page):
    markdown = page.read_text("utf-8")
    broken = [x for x in links(markdown) if not leads_somewhere(page, x)]
    assert not broken, ", ".join(broken)
    assert [address for address, text in images(markdown) if not text] == []
