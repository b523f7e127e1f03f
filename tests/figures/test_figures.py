"""The baselines as a whole, and the names by which a figure's parts are known.

Each figure is compared with its baseline where its chapter runs: see tests/check.
"""

import pytest
from matplotlib.figure import Figure

from tests import chapters
from tests.figures import baselines
from tests.figures.plotted import plotted


def test_the_baselines_are_exactly_those_of_the_figures():
    needed = set()
    for chapter in chapters.NOTEBOOKS:
        for number in chapters.stored_figures(chapter):
            needed.update(baselines.files(baselines.FOLDER, chapter, number))
    stored = set(baselines.FOLDER.iterdir())
    assert not needed - stored, "Run `make refresh`, which stores these baselines."
    assert not stored - needed, "Delete these baselines, which belong to no figure."


def test_the_baselines_were_drawn_by_the_pinned_matplotlib():
    """Or else no machine would hold the figures to their pixels."""
    pinned = f"matplotlib {baselines.pinned_matplotlib()} on "
    for path in baselines.FOLDER.glob("*.png"):
        renderer = baselines.renderer_of(path.read_bytes())
        assert renderer.startswith(pinned), f"Run `make refresh` to draw {path.name} again."


def two_lines(x=(0, 1), y=(2, 3), label_by_legend=False):
    ax = Figure().subplots()
    ax.plot([0, 1], [5, 5], label="Size")
    if label_by_legend:
        ax.plot(x, y)
        ax.legend(ax.lines, ["Size", "Rent"])
    else:
        ax.plot(x, y, label="Rent")
    return plotted(ax.figure)


@pytest.mark.parametrize("by_legend", [False, True], ids=["own label", "text in the legend"])
def test_a_change_is_named_by_the_legend_with_x_and_y_apart(by_legend):
    stored = two_lines()
    moved_up = two_lines(y=(2, 3.00001), label_by_legend=by_legend)
    moved_left = two_lines(x=(-1, 1), label_by_legend=by_legend)
    changes = baselines.changed_numbers
    assert changes(stored, moved_up) == {("line 'Rent'", "y"): ([2, 3], [2, 3.00001])}
    assert changes(stored, moved_left) == {("line 'Rent'", "x"): ([0, 1], [-1, 1])}


def test_bars_are_named_by_the_legend_too():
    ax = Figure().subplots()
    ax.legend([ax.barh([0], [1]), ax.barh([0], [2], left=1)], ["Rent", "Size"])
    found = plotted(ax.figure)
    assert [max(found[f"bars '{name}'"]["x"]) for name in ("Rent", "Size")] == [1, 3]


def test_parts_that_share_a_name_are_all_kept():
    left, right = Figure().subplots(1, 2)
    left.plot([1])
    left.plot([2])
    right.scatter([3], [4], s=5, label="Rent")
    found = plotted(left.figure)
    assert found["panel 1, unlabelled line"] == {"x": [0], "y": [1]}
    assert found["panel 1, unlabelled line (2)"] == {"x": [0], "y": [2]}
    assert found["panel 2, points 'Rent'"] == {"x": [3], "y": [4], "size": [5]}
