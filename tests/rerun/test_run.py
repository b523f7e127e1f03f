"""`evoweight run`, for one run of a chapter."""

import re
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest

from evoweight._cli.main import main
from evoweight._cli.run_parameters import read_parameters
from evoweight._notebook_support.parameter_types import declared, parse, written
from tests import chapters
from tests.rerun import toy as x_for

ADVICE = """To drop it, pass -p drop_rows "['gcc --fast']". To go on, pass -p no_cost true."""


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        pytest.param("1e-3", "float", 0.001, id="exponent"),
        pytest.param("1e3", "int", 1000, id="whole number with an exponent"),
        pytest.param("12345678901234567891", "int", 12345678901234567891, id="long seed"),
        pytest.param("False", "bool", False, id="False"),
        pytest.param("yes", "bool", True, id="yes"),
        pytest.param("[3,4]", "list[float]", [3, 4], id="list"),
        pytest.param("0.1, 0.2", "list[float]", [0.1, 0.2], id="list without brackets"),
        pytest.param(0.5, "list[float]", [0.5], id="one number for a list"),
        pytest.param("[]", "list[str]", [], id="empty list"),
        pytest.param("[Rent, Net price]", "list[str]", ["Rent", "Net price"], id="bare names"),
        pytest.param('["a, b", 2]', "list[str]", ["a, b", "2"], id="quoted names"),
        pytest.param("Price, net [$]", "list[str]", ["Price, net [$]"], id="name with a comma"),
        pytest.param("007", "str", "007", id="digits as text"),
    ],
)
def test_parameters_get_their_declared_type(text, kind, expected):
    value = parse("name", text, kind)
    assert (value, type(value)) == (expected, type(expected))


def test_the_listing_has_every_chapter(cli):
    assert set(re.findall(r"^\S+", cli("run")[1], re.MULTILINE)) >= set(chapters.NOTEBOOKS)


@pytest.mark.parametrize("chapter", chapters.NOTEBOOKS)
def test_every_declared_parameter_is_listed_and_can_be_set(cli, chapter):
    notebook, defaults = chapters.read(chapter), {}
    for cell in notebook.cells:
        if "parameters" in cell.metadata.get("tags", ()):
            exec(cell.source, {}, defaults)
    defaults = {name: value for name, value in defaults.items() if not name.startswith("_")}
    listing = cli("run", chapter, "--list")[1]
    assert re.findall(r"^  (\w+)", listing, re.MULTILINE) == list(defaults)
    assert all(parameter.help for parameter in declared(notebook).values()), (
        "Say in a comment what each parameter does."
    )

    typed = [[name, written(value)] for name, value in defaults.items()]
    assert read_parameters(declared(notebook), typed, []).fixed == defaults


def test_the_listing_shows_defaults_as_one_would_type_them(cli, toy):
    assert cli("run")[1].splitlines()[1:] == [
        "  x      1.0      as in x = 1",
        "  k      1",
        '  word   ""',
        '  names  ["a=b"]  such as ["c=d"]',
    ]


def test_a_repeated_list_grows_and_a_repeated_value_warns(cli, toy):
    words = ["-p", "x", 2, "-p", "names", "a=b", "-p", "x", 3, "-p", "names", "c"]
    status, _, err = cli("run", "toy", *words)
    warning, wrote = err.splitlines()
    assert (status, wrote) == (0, "Wrote toy.html")
    assert warning.startswith("Warning: x takes one value, so 3.0 replaces 2.0.")
    assert "x = 3.0, names = [&quot;a=b&quot;, &quot;c&quot;]" in Path("toy.html").read_text()


def test_a_written_notebook_links_to_no_file_and_the_kernel_prints_nothing(capfd, toy):
    assert main(["run", "toy", "-o", "out.ipynb"]) == 0
    assert nbformat.read("out.ipynb", 4).cells[0].source == "# Toy\n\nSee the manual and “Toy”."
    assert tuple(capfd.readouterr()) == ("", "Wrote out.ipynb\n")


@pytest.mark.parametrize(
    ("x", "status", "message"),
    [
        pytest.param(x_for.BAD_INPUT, 2, "x is <b>low</b> for gcc --fast.", id="bad input"),
        pytest.param(x_for.REFUSAL, 2, f"The row 'gcc --fast' is odd. {ADVICE}", id="with advice"),
        pytest.param(x_for.ERROR, 1, "Cell 3 of toy failed. KeyError: 'Rent'", id="error"),
        pytest.param(x_for.DEATH, 1, "Kernel died. It may have run out of memory.", id="death"),
    ],
)
def test_a_chapter_that_stops_says_why_in_one_line(cli, toy, x, status, message):
    assert cli("run", "toy", "-p", "x", x) == (status, "", f"evoweight: {message}\n")
    assert not Path("toy.html").exists()


def test_a_failed_check_fails_the_command_but_leaves_the_page(cli, toy):
    status, _, err = cli("run", "toy", "-p", "x", x_for.FAILED_CHECK)
    assert (status, err) == (1, "Wrote toy.html\nevoweight: A check failed. The sums differ.\n")
    assert Path("toy.html").exists()


def test_a_chapters_warnings_spell_advice_as_parameters(cli, toy):
    status, _, err = cli("run", "toy", "-p", "x", x_for.WARNING)
    assert status == 0
    assert err.splitlines() == [
        "Note: Read sheet 2.",
        f"Warning: The row 'gcc --fast' is odd. {ADVICE}",
        "Wrote toy.html",
    ]


BAD_INPUT = {
    "misspelt chapter": (["viena-offices"], "Did you mean 'vienna-offices'?"),
    "misspelt parameter": (["vienna-offices", "-p", "step", "3"], "Did you mean 'steps'?"),
    "fraction of a step": (["vienna-offices", "-p", "steps", "2.5"], "must be a whole number"),
    "bad switch": (["your-data", "-p", "transpose", "maybe"], "true or false"),
    "standard input": (["your-data", "-p", "path", "-"], "cannot read standard input"),
    "unknown format": (["method", "-o", "out.pdf"], ".html or .ipynb"),
    "over the chapter": (["method", "-o", chapters.NOTEBOOKS["method"]], "book's own notebook"),
    "over another one": (["method", "-o", chapters.NOTEBOOKS["index"]], "book's own notebook"),
}


@pytest.mark.parametrize(("words", "message"), BAD_INPUT.values(), ids=BAD_INPUT)
def test_bad_input_exits_2_and_writes_nothing(cli, tmp_path, words, message):
    status, _, err = cli("run", *words)
    assert status == 2
    assert message in err
    assert list(tmp_path.iterdir()) == []


def test_a_notebook_comes_out_with_real_lists(cli):
    assert cli("run", "xi-family", "-p", "xi_values", "[0, 0.25]", "-o", "out.ipynb")[0] == 0
    assert nbformat.read("out.ipynb", 4).metadata.papermill.parameters == {"xi_values": [0, 0.25]}


def test_the_report_keeps_a_users_text_as_text(cli, tmp_path):
    rows = [
        "Name,$a^$ <i>,_cost",
        "<b>bold</b>,9,1",
        r"$5 to $9 \frac,5,2",
        "=A1,3,7",
        "東京,1,4",
        "*x*,,9",
    ]
    (tmp_path / "in.csv").write_text("\n".join(rows), encoding="utf-8")
    words = ["run", "your-data", "-p", "path", "in.csv", "-p", "cost", "_cost", "-o", "report.html"]
    status, _, err = cli(*words)
    assert status == 2
    assert "-p missing drop" in err
    status, _, err = cli(*words, "-p", "missing", "worst")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    note = "Note: Filled the empty cells of '$a^$ <i>' with the worst value, in '*x*'.\n"
    assert (status, err) == (0, f"{note}Wrote report.html\n")
    assert all(text in page for text in ("&lt;b&gt;bold", "$5 to $9", "*x*", "東京", "Filled the"))
    assert not any(text in page for text in ("<b>", "<i>", "<math", "Vienna offices here"))


def test_the_report_stays_small_for_50_000_rows(cli, tmp_path):
    pd.DataFrame(np.random.default_rng(0).random((50_000, 8))).add_prefix("f").to_csv("in.csv")
    assert cli("run", "your-data", "-p", "path", "in.csv")[0] == 0
    page = (tmp_path / "your-data.html").read_text(encoding="utf-8")
    assert len(page) < 500_000
    assert re.search(r"Only \d+ of the 50,000 rows were left out", page)
