import re
from functools import cache
from urllib.parse import unquote, urldefrag, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from tests import chapters
from tests.browser.hands import FOLDER, PHONE_SCREEN, settle, top
from tests.chapters import HTML, ROOT

PAGES = [f"{name}.html" for name in chapters.PAGES]
both_widths = pytest.mark.parametrize("width", [375, 1280])


@cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def serious(page):
    # axe's own preloading would fetch the theme's imported style sheet from a wrong address.
    options = {"resultTypes": ["violations"], "preload": False}
    found = Axe().run(page, context="article.bd-article", options=options).response["violations"]
    grave = [v for v in found if v["impact"] in ("serious", "critical")]
    return [(v["id"], node["html"][:150]) for v in grave for node in v["nodes"][:3]]


@pytest.mark.parametrize(("width", "scheme"), [(375, "light"), (1280, "light"), (1280, "dark")])
@pytest.mark.parametrize("name", PAGES)
def test_page(visit, name, width, scheme):
    page = visit(name, width, color_scheme=scheme)
    expect(page.locator("html")).to_have_attribute("data-theme", scheme)
    page.evaluate("document.querySelectorAll('article details').forEach(d => d.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate("[...document.images].filter(i => !i.naturalWidth || !i.alt).length") == 0
    assert page.locator("article .math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert page.locator("article mjx-mtext[style*='red']").count() == 0  # an unknown command
    # The theme makes what scrolls focusable 300 ms after the last change. A page's timers fire in
    # order, so this one comes later however slow the machine is.
    page.evaluate("new Promise(done => setTimeout(done, 400))")
    assert serious(page) == []
    page.evaluate("document.querySelectorAll('pre, code, .sig').forEach(code => code.remove())")
    assert not re.search(r"\$\S|\\[a-z]{3,}|\*\*", page.locator("article").inner_text())


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for link in parsed(HTML / name).select("a[href]"):
        if urlsplit(link["href"]).scheme:
            continue
        address, fragment = urldefrag(link["href"])
        target = ((HTML / name).parent / unquote(address)).resolve() if address else HTML / name
        assert target.is_file(), link
        assert target.is_relative_to(HTML), link
        assert not fragment or parsed(target).find(id=unquote(fragment)), link


def test_numbers_are_links_and_figures_have_captions():
    page = parsed(HTML / "book/convergence.html")
    assert page.select_one("a[href='method.html#equation-1-6']").text == "eq. (1.6)"
    assert page.select_one("a[href='speed-of-convergence.html#theorem-11-1']")
    for name in PAGES:
        for image in parsed(HTML / name).select("article img"):
            assert image.find_parent("figure").figcaption.text.strip().startswith("Figure ")


def test_the_root_opens_the_front_page(visit):
    expect(visit("").locator("article h1")).to_contain_text("Can a table decide")


@both_widths
def test_the_menu(visit, width):
    page = visit("book/index.html", width)
    if width == 375:
        page.locator("button.primary-toggle:visible").click()
    page.locator("nav.bd-links:visible").get_by_role("link", name="The scorecard").click()
    expect(page.locator("article h1")).to_contain_text("The scorecard")


def test_on_a_phone_the_contents_close_and_show_the_chosen_section(visit):
    page = visit("book/method.html", **PHONE_SCREEN)
    for section in ("Exercises", "Summary"):  # the second shows that they open again
        page.locator("button.secondary-toggle:visible").tap()
        page.locator("dialog[open]").get_by_role("link", name=section).tap()
        assert page.locator("dialog[open]").count() == 0
        settle(page)
        assert 0 < top(page.get_by_role("heading", name=section)) < 200


def test_on_a_phone_the_menu_closes_on_a_link_to_the_same_page(visit):
    page = visit("book/scorecard.html", **PHONE_SCREEN)
    page.locator("button.primary-toggle:visible").tap()
    page.locator("dialog[open]").get_by_role("link", name="The scorecard").tap()
    assert page.locator("dialog[open]").count() == 0


def test_the_download_menu_leads_to_the_section_on_installing(visit):
    page = visit("book/method.html", **PHONE_SCREEN)
    page.get_by_role("button", name="Download this page").tap()
    with page.expect_popup() as opened:
        page.get_by_text("How to install").tap()
    section = opened.value.locator("section:target")
    expect(section.locator("h2")).to_contain_text("Install")
    assert section.locator("a[href$='.whl']").count() > 0


def test_the_bibliography_offers_the_citation_file(visit):
    page = visit("book/bibliography.html")
    address = page.locator("article a", has_text="CITATION.cff").evaluate("link => link.href")
    assert page.request.get(address).body() == (ROOT / "CITATION.cff").read_bytes()


def test_formulas_render_from_a_folder(visit):
    page = visit("book/method.html", base=FOLDER)
    assert page.locator("mjx-container").count() == page.locator("article .math").count() > 20


def test_print_has_the_picture_and_no_controls(visit):
    page = visit("book/method.html", 720)
    page.emulate_media(media="print")
    expect(page.locator("figure:has(.ew-play) img")).to_be_visible()
    expect(page.locator("h1:visible")).to_contain_text("From a table to weights")
    controls = ".ew-play, .bd-sidebar-primary, summary:not(.ew-verdict > *)"  # a verdict is text
    assert page.locator(f":is({controls}):visible").count() == 0
