"""People have saved the notebooks of every release. Their code is kept here, and must run."""

import ast
import contextlib
import io
from importlib import import_module
from pathlib import Path

import matplotlib.style
import nbformat
import papermill
import pytest

from tests import chapters

pytestmark = pytest.mark.usefixtures("as_reader")

HERE = Path(__file__).parent
FORMAT_1 = sorted(HERE.glob("format-1/*.ipynb"))
FORMAT_2 = sorted(HERE.glob("format-2/*.ipynb"))
FORMAT_3 = sorted(HERE.glob("format-3/*.ipynb"))
SAVED = FORMAT_1 + FORMAT_2 + FORMAT_3

# Every private name that format 1 uses, by its module. The later formats use none.
PINNED = {
    "_book.parameters": "parse",
    "_book.plots": "legible score_bars weights_by_step",
    "_book.show": "axes figure ranking say series table table_of_rows text",
    "_book.style": "BLUE COLOURS GREY LINES MARKERS ORANGE PALE SKY",
    "_book.verdicts": "claim claim_table other_parameters side_by_side theorem",
    "_bundle": "DATA",
    "_math.checks": "as_count",
    "_paper.beta": "H SEEDS SIZE TOL genes sample step_counts timings",
    "_paper.claims": "FINE_PRINT check_all entries",
    "_paper.inputs": "XI_VALUES numbered_offices xi_table",
    "_paper.published": "mismatches",
    "_paper.recompute": "all_values league_table",
    "_paper.theorems": "descends stays_inside",
    "_paper.variants": "Force general_force iterate",
}


def cells(path):
    return [cell.source for cell in nbformat.read(path, as_version=4).cells]


def private_names(path):
    """Pairs of a private module and a name that the notebook takes from it."""
    nodes = list(ast.walk(ast.parse("\n".join(cells(path)))))
    modules = {}  # those that are imported whole, by the name that the notebook calls them
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.module.startswith("evoweight."):
            origin = node.module.removeprefix("evoweight.")
            for alias in node.names:
                if origin in ("_book", "_paper"):
                    modules[alias.name] = f"{origin}.{alias.name}"
                else:
                    yield origin, alias.name
    for node in nodes:
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in modules:
            yield modules[node.value.id], node.attr


def test_the_pinned_names_are_those_in_use():
    assert (len(FORMAT_1), len(FORMAT_2), len(FORMAT_3)) == (12, 13, 15)
    used = {}
    for path in SAVED:
        for module, name in private_names(path):
            used.setdefault(module, set()).add(name)
    assert used == {module: set(names.split()) for module, names in PINNED.items()}


@pytest.mark.parametrize("module", PINNED)
def test_the_pinned_names_exist(module):
    assert set(PINNED[module].split()) <= set(dir(import_module(f"evoweight.{module}")))


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_saved_notebook_runs_and_shows_its_figures(path):
    namespace, shown = {}, io.StringIO()
    with matplotlib.style.context("default"), contextlib.redirect_stdout(shown):
        for source in cells(path):
            exec(source, namespace)
    code = "".join(cells(path))
    figures = code.count("show.figure(") + code.count("nb.figure(")
    assert shown.getvalue().count("**Figure ") == figures


@pytest.mark.parametrize("folder", ["format-1", "format-2", "format-3"])
def test_a_saved_notebook_reruns_on_a_table_of_ones_own(folder, tmp_path):
    table = tmp_path / "vans.csv"
    table.write_text("Van,Price,Range\nBadger,41900,290\nHeron,29900,385\nOtter,38400,305\n")
    notebook = papermill.execute_notebook(
        HERE / folder / "your-data.ipynb",
        None,
        {"path": str(table), "cost": "Price"},
        progress_bar=False,
    )
    assert "Heron" in str(chapters.outputs(notebook))
