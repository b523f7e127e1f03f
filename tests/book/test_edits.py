"""A reader edits a chapter's data or code, and runs all cells. The chapter runs to its end."""

import re

import pytest
from nbclient import NotebookClient

from tests import chapters

pytestmark = pytest.mark.usefixtures("as_reader")

LOAD = "offices = paper.offices()\n"
DEARER = LOAD + "offices.loc[12, 'Rent'] = 8000\n"
# The name of an edit: the chapter, its text before and after, what it must then say, and what not.
EDITS = {
    "a cheap cottage": (
        "method",
        "[1000, 30, 1]",
        "[450, 30, 1]",
        "Cottage.*450",
        "change the winner|check failed",
    ),
    "no garden": ("method", "[1000, 30, 1]", "[1000, 30, 0]", "Table 1.5", "only garden|failed"),
    "a rewritten force": (
        "method",
        "return -2 * (adds",
        "return -3 * (adds",
        "A check failed. Our forces or our step are not the package's.",
        "Our scaling",
    ),
    "another remark": (
        "method",
        "[Fraction(1)] + 4",
        "[Fraction(0)] + 4",
        "changes five_means",
        "✓",
    ),
    "vienna: the suggested rent": (
        "vienna-offices",
        "# Try a change here, such as: ",
        "",
        "8000.*this run changes offices",
        "hardly|✓ All|failed",
    ),
    "vienna: one more office": (
        "vienna-offices",
        "# Try a change here",
        "offices.loc[16] = [20000.5, 100, 1, 0]  #",
        "Level lines: 14 of 16",
        "hardly|✓ All|failed",
    ),
    "xi: one more row": (
        "xi-family",
        "[[1, 0], ",
        "[[1, 0], [0.2, 0.9], ",
        "changes minimal_table.*changes xi_tables.*0.475 and 0.525",
        "straight lines|✓|failed",
    ),
    "beta: narrower shapes": (
        "beta-benchmark",
        "shape_range = (0.5, 5)",
        "shape_range = (2, 3)",
        "this run changes shape_range",
        "consistent\\)|paper's count|failed",
    ),
    "fine print: a wrong formula": (
        "fine-print",
        "balance = -2 *",
        "balance = -3 *",
        "A check failed. SymPy does not confirm every identity.",
        "an identity that is false",
    ),
    "convergence: means typed in": (
        "convergence",
        "rng.random(m)",
        "np.array([1, 0, 0])",
        "with 3 features",
        "failed",
    ),
    "evolution: no high gene": (
        "evolution",
        '"high": (0.7, 1)',
        '"poor": (0.2, 0.4), "absent": (0, 0), "weak": (0.1, 0.2)',
        "Figure 4.3",
        "“high”|still leads|failed",
    ),
    "evolution: a rewritten vote": (
        "evolution",
        "-2 * scores",
        "-3 * scores",
        "A check failed. The average balance vote is no longer the balance force.",
        "dominance vote",
    ),
    "speed: two features": (
        "speed-of-convergence",
        LOAD,
        LOAD + "offices = offices[['Rent', 'Size']].drop(12)\n",
        "a rate of 0.49702",
        "Balcony|failed",
    ),
    "steps: an unsafe first step": (
        "larger-steps",
        "[1, 0.6, 0.2, 0.1, 0]",
        "[1, 0, 0, 0, 0, 0]",
        "Step 1 leaves the simplex",
        "squeezes|failed",
    ),
    "prices: a dearer winner": ("exchange-rates", LOAD, DEARER, "Table 8.5", "13,470|failed"),
    "prices: no balconies": (
        "exchange-rates",
        LOAD,
        LOAD + "offices = offices.drop([5, 12])\n",
        "Table 8.5",
        "balcony makes up|failed",
    ),
    "choosers: other states": (
        "does-it-help",
        'nb.public_table("states")',
        'nb.public_table("states").head(10)',
        "Table 9.4",
        "failed",
    ),
    "trust: a dearer winner": ("when-to-trust", LOAD, DEARER, "Table 10.3", "failed"),
    "trust: the cheapest wins": (
        "when-to-trust",
        LOAD,
        LOAD + "offices.loc[12, 'Rent'] = 500\n",
        "the weight of Rent reaches 1.00",
        "failed",
    ),
    "trust: three offices": (
        "when-to-trust",
        LOAD,
        LOAD + "offices = offices.head(3)\n",
        "moves from rank 3 to rank",
        "failed",
    ),
    "vans: a tow bar for Heron": (
        "your-data",
        "1150,30,no",
        "1150,30,yes",
        "Heron leads while",
        "win depends on the tow bar|failed",
    ),
    "vans: no tow bars": ("your-data", ",yes", ",no", "Table A.3", "few buyers|failed"),
}


@pytest.mark.parametrize(("chapter", "old", "new", "said", "unsaid"), EDITS.values(), ids=EDITS)
def test_an_edited_chapter_runs_and_says_only_what_is_true(chapter, old, new, said, unsaid):
    notebook = chapters.read(chapter)
    cell = next(cell for cell in chapters.code_cells(notebook) if old in cell.source)
    cell.source = cell.source.replace(old, new)

    NotebookClient(notebook, timeout=300).execute()

    text = chapters.words(notebook)
    assert re.search(said, text)
    assert not re.search(unsaid, text)
    assert "RuntimeWarning" not in text
