"""The manual builds strictly, and can be read and searched from disk with no network."""

import shutil
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import sync_playwright
from support import ROOT

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links, self.fetched = {""}, [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        self.ids.add(given.get("id"))
        if address := given.get("href") or given.get("src"):
            (self.links if tag == "a" else self.fetched).append(urlsplit(unquote(address)))


def assert_self_contained(site):
    pages = {x: Page(x) for x in site.rglob("*.html") if x.name != "404.html"}
    for path, page in pages.items():
        assert [x for x in page.fetched if x.netloc] == [], path
        for link in {x for x in page.links + page.fetched if not x.scheme}:
            target = (path.parent / link.path).resolve() if link.path else path
            assert target.is_file(), (path, link.geturl())
            assert target not in pages or link.fragment in pages[target].ids, (path, link.geturl())


def assert_searchable(site):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_context(offline=True).new_page()
        page.goto((site / "start/install.html").as_uri() + "?q=proofreading")
        page.wait_for_selector(".md-search-result__link[href*='h=proofreading']")
        browser.close()


@pytest.mark.slow
def test_the_site():
    """One test, so that parallel workers do not each build it."""
    site = Path("site").resolve()
    build = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", site]
    subprocess.run(build, cwd=ROOT, check=True)
    assert_self_contained(site)
    assert "<math" in (site / "how-it-works/theory.html").read_text("utf-8")
    assert "logistic_weights" in (site / "tutorial.html").read_text("utf-8")
    if CHROMIUM:
        assert_searchable(site)
