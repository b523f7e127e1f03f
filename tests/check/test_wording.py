"""What a check says of a change, and that it fits on one screen."""

import io
import math

import pytest
from bs4 import BeautifulSoup
from nbformat import v4
from PIL import Image

from tests import chapters
from tests.check import certificate, figure_changes, output_changes, paper_verdicts, terminal
from tests.check.results import ERROR, KINDS, Change, ChapterRun, Figure, Found, Run

RENT = "line 'Rent'"
STORED = {RENT: {"x": [0, 1], "y": [2, 3]}, "words": {"title": "Weights"}}


def drawing(numbers):
    Image.new("RGB", (4, 4)).save(png := io.BytesIO(), format="png")
    return figure_changes.Drawing(numbers, png.getvalue(), png.getvalue())


FIGURES = {
    "moved": ({RENT: {"x": [0, 1], "y": [2, 3.004]}}, "line Rent: y moved by up to 0.004"),
    "longer": ({RENT: {"x": [0, 1, 2], "y": [2, 3, 4]}}, "line Rent: it has 3 points, and had 2"),
    "gone": ({RENT: {}}, "line Rent: it is gone"),
    "new": ({"unlabelled line": {"x": [1], "y": [1]}}, "unlabelled line: it is new"),
    "a gap": (
        {RENT: {"x": [0, 1], "y": [2, math.nan]}},
        "line Rent: y is missing or infinite at other points than before",
    ),
    "a title": ({"words": {"title": "Means"}}, 'words: title "Weights" is now "Means"'),
    "the largest first": (
        {RENT: {"x": [0, 1.1], "y": [2, 5]}},
        "line Rent: y moved by up to 2, with 1 other change",
    ),
}


@pytest.mark.parametrize(("edit", "said"), FIGURES.values(), ids=FIGURES)
def test_a_changed_figure_gets_one_line(edit, said):
    found = figure_changes.compare("3.1", drawing(STORED), drawing(STORED | edit))
    assert [change.line for change in found.changes] == [f"Figure 3.1, {said}"]


def test_a_move_that_no_pixel_shows_is_plotted():
    moved = STORED | {RENT: {"x": [0, 1], "y": [2, 3.00001]}}
    (change,) = figure_changes.compare("3.1", drawing(STORED), drawing(moved)).changes
    assert [caption for caption, _ in change.pictures][2:] == [
        "The difference, in red: 0 pixels",
        "Too small to see: line Rent",
    ]


def test_a_figure_fails_without_a_baseline_and_if_it_is_not_drawn():
    (no_baseline,) = figure_changes.compare("3.1", None, drawing(STORED)).changes
    (not_drawn,) = figure_changes.compare("3.1", drawing(STORED), None).changes
    assert "make refresh" in no_baseline.what
    assert not_drawn.line == "Figure 3.1: it was not drawn"


ROW = "<table><tr><th>Rent</th><td>0.25</td></tr></table>"
OUTPUTS = {
    "a number": (ROW, ROW.replace("25", "26"), '"Rent 0.25" is now "Rent 0.26"'),
    "a row less": (ROW, "", '"Rent 0.25" is gone'),
    "a row more": ("", ROW, '"Rent 0.25" is new'),
    "in a frame": ('<iframe srcdoc="<p>a"></iframe>', '<iframe srcdoc="<p>b"></iframe>', '"b"'),
    "markup alone": ("<b>a</b>", "<i>a</i>", "not their form or spacing"),
}


@pytest.mark.parametrize(("old", "new", "said"), OUTPUTS.values(), ids=OUTPUTS)
def test_a_changed_output_is_quoted_as_a_reader_sees_it(old, new, said):
    stored, now = ([v4.new_output("display_data", {"text/html": html})] for html in (old, new))
    assert output_changes.describe("cell 1", stored, now).what.endswith(said)


def test_one_error_in_many_chapters_is_said_once():
    errors = [Change(ERROR, where, "KeyError: 1") for where in ("a", "b", "c")]
    (merged,) = Found(changes=errors).all_changes()
    assert merged.line == "a, and 2 other places: KeyError: 1"


def whole_book(failed, changes):
    """A run in which every chapter has these changes, and a figure whose pixels differ."""
    run = Run()
    for name in chapters.NOTEBOOKS:
        figure = Figure(b"", unchanged=True, other_renderer="matplotlib 3.11.2 on Linux x86_64")
        found = Found(changes=list(changes), figures={name: figure})
        run.by_chapter[name] = ChapterRun(found, failed, done=1, total=1)
    return run


@pytest.mark.parametrize(("kinds", "most"), [((), 40), (KINDS[:1], 60), (KINDS, 60)])
def test_the_terminal_has_room_however_much_has_changed(kinds, most):
    changes = [Change(kind, "here", f"word {n} " * 99) for kind in kinds for n in range(99)]
    lines = terminal.ending(whole_book(bool(kinds), changes))
    around = 7  # the set-up of .venv, a warning about matplotlib, a blank line, and make's error
    assert around + len(chapters.NOTEBOOKS) + len(lines) <= most


def test_text_stays_text_on_the_page(tmp_path, monkeypatch):
    monkeypatch.setattr(certificate, "PAGE", tmp_path / "check.html")
    script = "<script>alert(1)</script>"
    change = Change(KINDS[-1], script, script, [script], [(f'">{script}', b"")])
    certificate.write(whole_book(True, [change]))
    page = BeautifulSoup(certificate.PAGE.read_bytes(), "html.parser")
    assert script in page.text
    assert not page.select("script")


def test_each_of_the_papers_figures_has_a_version_of_ours():
    assert list(paper_verdicts.our_versions()) == list(paper_verdicts.FIGURES), (
        "The caption of our version must say so, as in (After the paper's Figure 3.)"
    )
