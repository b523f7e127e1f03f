"""The verdicts on the page "From the paper to this book" are written out, so they are checked."""

import re

from evoweight import paper
from tests import chapters

PAGE = (chapters.ROOT / "book" / "from-the-paper.md").read_text(encoding="utf-8")
VERDICTS = dict(re.findall(r"^\| ((?:Table|Figure) \d) \|.*\| (.*) \|$", PAGE, re.MULTILINE))


def test_each_of_the_papers_tables_and_figures_has_a_verdict():
    tables = [f"Table {number}" for number in range(1, 7)]
    figures = [f"Figure {number}" for number in range(1, 5)]
    assert list(VERDICTS) == tables + figures


def test_the_tables_that_are_said_to_match_are_those_that_do():
    values = paper.values()
    compared = {value.where for value in values if value.where in VERDICTS}
    differing = {value.where for value in values if not value.ok}
    said_to_match = {place for place, verdict in VERDICTS.items() if verdict.startswith("Yes")}
    assert said_to_match == compared - differing


def test_a_verdict_stands_beside_our_version_of_each_figure_and_of_the_timings():
    said = ""
    for chapter in chapters.NOTEBOOKS:
        notebook = chapters.read(chapter)
        said += chapters.words(notebook)
        said += "".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    places = re.findall(r"\*\*Against the paper's (\w+ \d):", said)
    assert sorted(places) == ["Figure 1", "Figure 2", "Figure 3", "Figure 4", "Table 6"]
