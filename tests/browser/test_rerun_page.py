"""The page of a rerun, whose formulas the browser draws by itself."""

from evoweight._rerun.chapter_page import as_html
from tests.rerun.toy import notebook

MATRIX = r"$$X = \begin{pmatrix} 1 & 2 \\ 3 & 4 \\ 5 & 6 \end{pmatrix}$$"


def test_a_matrix_has_brackets_of_its_own_height(visit, tmp_path):
    page_of_matrix = as_html(notebook(("markdown", "# Title"), ("markdown", MATRIX)))
    (tmp_path / "rerun.html").write_text(page_of_matrix, encoding="utf-8")
    page = visit("rerun.html", base=f"{tmp_path.as_uri()}/")

    # On Linux, Chromium's own font for formulas comes with TeX, which most readers lack.
    # A font for plain text stands in for whatever they get instead.
    settings = page.context.new_cdp_session(page)
    settings.send("Page.setFontFamilies", {"fontFamilies": {"math": "monospace"}})
    page.reload()

    rows = page.locator("mtable").bounding_box()["height"]
    for bracket in "()":
        assert page.locator("mo", has_text=bracket).bounding_box()["height"] > 0.9 * rows
