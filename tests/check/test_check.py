"""`make check` and `make figures`, on a small book in a copy of the project."""

import base64
import io
import os
import shutil
import subprocess

import nbformat
import pytest
from bs4 import BeautifulSoup
from PIL import Image, PngImagePlugin

from tests import chapters
from tests.conftest import Copy
from tests.figures import baselines
from tests.rerun.toy import notebook

IMPORTS = """
import evoweight as ew
from evoweight import notebook as nb
from evoweight import paper, plot
"""
# The comparison and the remark come before the figure, and in its own cell.
LIMIT = """
weights = ew.equilibrium([0.75, 0.25])
paper.compare("minimal/weight", {1: weights[0], 2: weights[1]})
nb.remark(abs(weights[0] - 0.375) < 1e-9, "The first weight is 3/8.")
ax = plot.axes()
ax.plot(weights, color="C0", label="limit")
nb.figure(ax, "1.1", "Two weights. (After the paper's Figure 3.)", alt="A line.")
"""
OTHER = """
print("The sum is", 1 + 2, "exactly.")
ax = plot.axes()
ax.plot([1, 2])
nb.figure(ax, "1.2", "A line of our own.", alt="A line.")
"""
BOOK = {
    "front": notebook(("", "print('Welcome')")),
    "small": notebook(("", IMPORTS), ("", LIMIT), ("", OTHER)),
}
SMALL = "book/small.ipynb"
CLOSED_FORM = ("evoweight/_math/theory.py", "2 / (2 * means + 1)", "2 / (2 * means + 1.1)")
COLOUR = (SMALL, '\\"C0\\"', '\\"C1\\"')
COMPARED = ["Stored", "Now", "The difference, in red"]


@pytest.fixture(scope="module")
def refreshed(tmp_path_factory):
    copy = Copy(tmp_path_factory.mktemp("refreshed"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(copy.root))
        copy.replace_chapters(**BOOK)
    return copy.root


@pytest.fixture
def book(project, refreshed):
    shutil.rmtree(project.root)
    shutil.copytree(refreshed, project.root)
    return project


def check(book, *words):
    result = book.run("pytest", *(words or ["book"]), "--verdict")
    return result.returncode, [" ".join(line.split()) for line in result.stdout.splitlines()]


def page(book):
    return BeautifulSoup((book.root / "_results/check.html").read_bytes(), "html.parser")


def captions(book):
    return [image["alt"].partition(":")[0] for image in page(book).select("img")]


def verdicts(book):
    rows = page(book).select("tr:has(td)")
    return {row.th.text.partition(":")[0]: row.td.text for row in rows}


def test_a_pass_gives_a_line_for_each_chapter_and_a_certificate(book):
    nbformat.write(notebook(("", "1 / 0")), book.root / "book/my experiment.ipynb")
    status, lines = check(book, "book", "-n", "2")
    assert status == 0
    assert sorted(lines[:2]) == [
        "passed front 1 cell",
        "passed small 3 cells, 2 figures, 2 printed values",
    ]
    assert lines[2:] == [
        "",
        "PASSED. We ran 2 of the book's 2 chapters, and every check passed.",
        f"The certificate: {book.root / '_results/check.html'}",
    ]
    assert [path.name for path in (book.root / "_results").iterdir()] == ["check.html"]
    assert captions(book) == ["Our Figure 1.1, after the paper's Figure 3"]
    assert {place for place, verdict in verdicts(book).items() if verdict != "not checked"} == {
        "Figure 3",
        "Values printed in the text",
        "front",
        "small",
    }
    for fact in ("arXiv:2511.06454", "version 2", "names no commit", "never seen them"):
        assert fact in page(book).text


def test_a_fault_in_the_mathematics_is_said_once_and_comes_back_as_pictures(book, monkeypatch):
    monkeypatch.delenv("PYTHONPATH")  # the kernel must find this copy, though it is not installed
    book.edit(*CLOSED_FORM)
    status, lines = check(book, SMALL)
    assert status == 1
    assert [line for line in lines if line][:-1] == [
        "FAILED small in 1 cell and 1 figure",
        "Results that differ from the paper",
        "The paper's Section 4.5: 2 of 2 values off, by up to 0.006",  # 1.6 / 4.2 - 3 / 8
        "Figures that changed",
        "Figure 1.1, line limit: y moved by up to 0.006",
        "Remarks and checks that no longer hold",
        "small, cell 2: This remark is no longer true: The first weight is 3/8.",
        "FAILED. We ran 1 of the book's 2 chapters, and 1 chapter failed.",
    ]
    assert captions(book) == COMPARED
    assert verdicts(book)["Figure 3"] == "FAILED"
    assert "The chapters that were not run: front." in page(book).text


def test_a_changed_sentence_is_quoted(book):
    book.edit(SMALL, "1 + 2", "1 + 3")
    status, lines = check(book, SMALL)
    assert status == 1
    assert 'small, cell 3 (Figure 1.2): "sum is 3 exactly." is now "sum is 4 exactly."' in lines


def test_an_error_is_named_without_its_consequences(book):
    book.edit(SMALL, "import paper, plot", "import paper, plots")
    status, lines = check(book, SMALL)
    assert status == 1
    (error,) = (line for line in lines if "Error" in line or "Figure" in line)
    assert error.startswith("small, cell 1: ImportError: cannot import name 'plots'")


def test_a_notebook_that_cannot_be_read_fails_by_name(book):
    (book.root / SMALL).write_text("<<<<<<<")
    status, lines = check(book)
    assert status != 0
    assert "FAILED small" in lines
    assert verdicts(book)["small"] == "FAILED"


def test_a_part_of_a_chapter_earns_no_verdict(book):
    _, lines = check(book, SMALL, "-k", "not Figure")
    assert "unfinished small 3 cells, 2 printed values" in lines
    assert page(book).select_one(".verdict").text.startswith("UNFINISHED")


@pytest.mark.parametrize(
    ("name", "advice"),
    [("smal", "Choose from front, small."), ("new", "Add `- file: book/new` to _toc.yml.")],
)
def test_a_name_that_is_no_chapter_gets_advice_and_leaves_no_old_page(book, name, advice):
    shutil.copy(book.root / SMALL, book.root / "book/new.ipynb")
    old_page = book.root / "_results/check.html"
    old_page.parent.mkdir()
    old_page.write_text("PASSED")
    assert advice in book.run("pytest", f"book/{name}.ipynb", "--verdict").stderr
    assert not old_page.exists()
    assert advice in book.run("tests.refresh", name).stderr


def test_a_stale_picture_in_the_notebook_fails(book):
    stored = nbformat.read(book.root / SMALL, as_version=4)
    data = stored.cells[2].outputs[1].data
    image = Image.open(io.BytesIO(base64.b64decode(data["image/png"])))
    image.paste("magenta", (0, 0, 10, 7))
    image.save(png := io.BytesIO(), format="png")
    data["image/png"] = base64.b64encode(png.getvalue()).decode()
    nbformat.write(stored, book.root / SMALL)

    result = book.run("pytest", "--nbval", SMALL)
    assert "1 failed" in result.stdout
    assert "70 pixels differ from the picture in its notebook" in result.stdout
    assert captions(book) == COMPARED


def test_pixels_alone_fail_only_where_the_baseline_was_drawn(book):
    book.edit(*COLOUR)
    status, lines = check(book, SMALL)
    assert status == 1
    assert any(line.endswith("pixels differ from its baseline") for line in lines)

    _, picture = baselines.files(book.root / "tests/figures/baseline", "small", "1.1")
    elsewhere = PngImagePlugin.PngInfo()
    elsewhere.add_text("Software", "matplotlib 0.1 on Another machine")
    Image.open(io.BytesIO(picture.read_bytes())).save(picture, pnginfo=elsewhere)
    book.edit("requirements.txt", "\nmatplotlib==", "\nmatplotlib==0.1 # ")
    status, lines = check(book, SMALL)
    assert status == 0
    assert "requirements.txt pins 0.1." in lines[0]
    assert "requirements.txt pins 0.1." in page(book).select_one("p").text
    assert "Only the pixels differ in 1 figure." in " ".join(lines)
    assert captions(book) == ["Our Figure 1.1, after the paper's Figure 3"]

    book.edit(SMALL, "plot(weights,", "plot(weights + 1e-6,")
    status, lines = check(book, SMALL)
    assert status == 1
    assert "Figure 1.1, line limit: y moved by up to 1e-06" in lines


def test_every_figure_is_written_for_slides(book):
    folder = book.root / "_build/figures"
    folder.mkdir(parents=True)
    (folder / "small-1.9.svg").touch()
    assert book.run("tests.figures.export").returncode == 0
    names = sorted(path.name for path in folder.iterdir())
    assert names == ["small-1.1.pdf", "small-1.1.svg", "small-1.2.pdf", "small-1.2.svg"]
    assert (folder / "small-1.1.pdf").read_bytes().startswith(b"%PDF")
    assert "stroke: #0072b2" in (folder / "small-1.1.svg").read_text()  # the line, in C0


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_make_builds_the_site_again_only_if_a_file_is_newer_whatever_its_name(tmp_path):
    def builds():
        command = ["make", "--dry-run", "--file", chapters.ROOT / "Makefile", "serve", "MAKE=echo"]
        return "echo book" in subprocess.check_output(command, cwd=tmp_path, text=True)

    experiment = "book/my experiment: 1.ipynb"
    set_up = ["requirements.txt", "pyproject.toml", ".venv/ready", "_config.yml", "_toc.yml"]
    for second, name in enumerate([*set_up, experiment, "_build/html/index.html"]):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (second + 1, second + 1))
    assert not builds()
    (tmp_path / experiment).touch()
    assert builds()
