"""The site's search, with the words that a reader brings."""

import pytest
from playwright.sync_api import expect

from tests import chapters

CHAPTERS = {f"{name}.html" for name in chapters.NOTEBOOKS if chapters.number(name) != "A"}


def search(visit, query, width=1280):
    """The pages that are found, best first."""
    page = visit("book/index.html", width)
    page.locator("button.search-button__button:visible").first.click()
    page.locator("input[type=search]:visible").fill(query)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(page.locator("#search-results h2")).to_have_text("Search Results")
    return page.locator("ul.search > li > a").evaluate_all(
        "links => links.map(link => link.pathname.split('/').pop())"
    )


@pytest.mark.parametrize("width", [375, 1280])
def test_it_finds_a_chapter(visit, width):
    assert "convergence.html" in search(visit, "Lyapunov", width)


@pytest.mark.parametrize("part", ["Table 3", "Figure 3", "theorem 1", "Algorithm 1", "Section 2.3"])
def test_a_part_of_the_paper_leads_to_the_map(visit, part):
    assert search(visit, part)[0] == "from-the-paper.html"


@pytest.mark.parametrize("words", ["outlier", "binary", "TOPSIS", "feature importance"])
def test_a_readers_own_words_find_a_chapter(visit, words):
    assert CHAPTERS & set(search(visit, words))
