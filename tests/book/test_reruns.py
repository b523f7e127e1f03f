"""Plain papermill, from another folder: what a chapter says must follow its parameters."""

import re

import papermill
import pytest

from tests import chapters

pytestmark = pytest.mark.usefixtures("as_reader")

SMALL = {"n": 50, "m": 10, "runs": 2}
# A chapter, its parameters, what its page must then say, and what it must not. Lists and small
# numbers are given as text, which is how papermill's command line passes them on.
RERUNS = [
    (
        "method",
        {"means": "[0.9, 0.1, 0.4, 0.6]", "h": 0.5},
        "Only three features fit",
        "triangle\\.",
    ),
    (
        "method",
        {"means": "[0.5, 0.5, 0.5]"},
        "The limit is 0.333, 0.333 and 0.333",
        "means 0.7",
    ),
    ("method", {"h": 5}, "leave the simplex: 6 of 6", "within 0.001 of it: 6"),
    ("convergence", {"m": 2, "seed": 3}, "with 2 features", "5 features|failed"),
    ("vienna-offices", {"h": 0.5, "steps": 60}, "theorem covers this run", "All 44|Against the"),
    ("vienna-offices", {"steps": 0}, "After 0 steps", "All 44 values"),
    ("vienna-offices", {"h": 8}, r"Step \d+ leaves the simplex.*weight of Rooms", "covers this"),
    ("vienna-offices", {"drop_rows": "[5, 12]"}, "'Balcony': constant", "hardly|✓ All"),
    ("vienna-offices", {"drop": "Rent,Size"}, "With 2 features", "hardly|✓ All"),
    (
        "vienna-offices",
        {"drop": "Rent", "drop_rows": str(list(range(3, 16))), "steps": 1},
        "After 1 step, .*Level lines: 2 of 2",
        "hardly|✓ All|Rent and Size|two offices",
    ),
    ("vienna-offices", {"rules": "Rent=minmax"}, "this run changes rules", "hardly|✓ All"),
    ("evolution", {"seed": 7}, "“high” takes all the weight", "with 67%|failed"),
    ("evolution", {"a": 0.25, "beta": 1}, "0.333, 0.333 and 0.333.*this run: True", "failed"),
    ("evolution", {"a": 0, "beta": 0.5}, "covers this run: False", "failed"),
    ("xi-family", {"xi_values": "[0.05, 0.45]"}, "this run changes xi_values", "All 12 values"),
    (
        "beta-benchmark",
        {**SMALL, "h": 0.5, "tol": "1e-12"},
        r"worst error is 0\.0%.*Our iteration takes",
        "well short|consistent\\)",
    ),
    (
        "beta-benchmark",
        {**SMALL, "h": 40, "seed": 2},
        "leaves the simplex",
        "well short|[Oo]ur iteration",
    ),
    ("speed-of-convergence", {"m": 2, "seed": 4}, "the flow predicts", "1,?809|4,?795|failed"),
    ("larger-steps", {"m": 2, "seed": 4}, "all 2 weights.*only 1 step\\.", "all 1000|1 steps"),
    ("fine-print", {"sizes": "[2]"}, ">m = 2<", ">m = 3<"),
    (
        "exchange-rates",
        {"prices": "[800, 100]", "sizes": "[70, 10]", "new_price": 500, "absurd_rent": 3000},
        "rent is €3,000",
        "it loses to|pushes the cheapest",
    ),
    (
        "does-it-help",
        {"trials": 2, "n": 3, "m": 2, "agreement": 1, "lists": 1, "seed": 3},
        "in 1 short list from",
        "helps only|each cost shrinks|Observation 9.1|failed",
    ),
    (
        "when-to-trust",
        {"noise": 0, "trials": 1, "seed": 5},
        "keeps its own in 100%",
        "ranks are firm",
    ),
]


def rerun(chapter, parameters, folder):
    return papermill.execute_notebook(
        chapters.NOTEBOOKS[chapter],
        folder / "out.ipynb",
        parameters,
        cwd=folder,
        progress_bar=False,
        request_save_on_cell_execute=False,
    )


def test_every_parameter_of_every_chapter_is_varied():
    declared = {
        (chapter, name)
        for chapter, path in chapters.NOTEBOOKS.items()
        for name in papermill.inspect_notebook(path)
        if chapter != "your-data"  # the tests of the report rerun that
    }
    varied = {(chapter, name) for chapter, parameters, *_ in RERUNS for name in parameters}
    assert declared == varied, "Add a line to RERUNS for each parameter that none varies."


@pytest.mark.parametrize("chapter", chapters.NOTEBOOKS)
def test_the_book_itself_is_no_rerun(chapter):
    assert "This is a rerun" not in chapters.words(chapters.read(chapter))


@pytest.mark.parametrize(("chapter", "parameters", "said", "unsaid"), RERUNS, ids=str)
def test_the_sentences_follow_the_results(chapter, parameters, said, unsaid, tmp_path):
    notebook = rerun(chapter, parameters, tmp_path)
    text = chapters.words(notebook)
    assert set(re.findall(r"This is a rerun with (\w+)", text)) == set(parameters)
    assert re.search(said, text)
    assert not re.search(unsaid, text)
    assert [o for o in chapters.outputs(notebook) if o.get("name") == "stderr"] == []


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"drop": "Balkon"}, "Did you mean 'Balcony'"),
        ({"drop_rows": 16}, "drop_rows must be at most 15"),
        ({"rules": "minmax"}, "like Rent=minmax"),
    ],
)
def test_a_bad_parameter_names_its_fault(parameters, message, tmp_path):
    with pytest.raises(papermill.PapermillExecutionError) as error:
        rerun("vienna-offices", parameters, tmp_path)
    assert message in error.value.evalue
