import shutil
import zipfile
from pathlib import Path

import matplotlib
import pytest
from playwright.sync_api import sync_playwright
from support import ODD, ODD_NAMES, compiled

import crn_adm

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return crn_adm.write_report(compiled("kpr2", ODD), tmp_path_factory.mktemp("page") / "r.html")


@pytest.fixture
def page(report):
    if not CHROMIUM:
        pytest.skip("install Chromium to test the report")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page, requests = browser.new_context(offline=True).new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(report.as_uri())
        assert requests == [report.as_uri()]
        yield page
        browser.close()


@pytest.mark.parametrize("width", [1280, 360])
def test_it_fits_the_screen_with_the_verdict_first(page, width):
    page.set_viewport_size({"width": width, "height": 740})
    page.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == width
    boxes = "[...document.querySelectorAll('.wide')]"
    assert page.evaluate(f"{boxes}.filter(x => x.scrollWidth > x.clientWidth).length") == 0
    verdict = page.get_by_text(f"{compiled('kpr2', ODD).predicted_ber:.2e}").first
    assert verdict.bounding_box()["y"] < 740
    assert page.evaluate("[...document.images].map(x => x.naturalWidth > 0)") == [True] * 5


def test_names_stay_text(page):
    assert page.title().startswith(ODD["name"])
    assert all(name in page.inner_text("body") for name in ODD_NAMES)
    assert page.locator("script").count() == 0
    assert page.locator("b", has_text='&"x').count() == 0


def test_the_downloads_are_the_receiver(page):
    for link in page.locator("a[download]").all():
        with page.expect_download() as download:
            link.click()
        download.value.save_as(
            Path("got" + Path(download.value.suggested_filename).suffix).resolve()
        )
    assert crn_adm.compile("got.xml") == compiled("kpr2", ODD)
    assert zipfile.Path("got.omex", "receiver.xml").read_bytes() == Path("got.xml").read_bytes()


@pytest.mark.long
def test_the_users_matplotlib_style_neither_shows_nor_changes(report):
    with matplotlib.rc_context(
        {"axes.facecolor": "black", "font.size": 30, "savefig.bbox": "tight"}
    ):
        same = crn_adm.write_report(compiled("kpr2", ODD)).read_bytes() == report.read_bytes()
        assert same
        assert matplotlib.rcParams["font.size"] == 30


def test_the_parts_list_has_a_users_own_laws_parameters_and_events():
    own = {
        "parameters": {"K": 50},
        "reactions": ["0 -> GFP, law = bit1_on / (K + bit1_on)"],
        "events": [{"when": "GFP > 9", "set": {"GFP": 0}}],
    }
    text = crn_adm.write_report(compiled("kpr2", own), "r.html").read_text("utf-8")
    for shown in ("bit1_on / (K + bit1_on) firings/s", "<td>K<td>50", "when GFP &gt; 9: GFP = 0"):
        assert shown in text
