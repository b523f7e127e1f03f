"""What nbval would pass unnoticed, and what makes a notebook read well outside the book."""

import ast
import json
import re
import subprocess
import sys
from itertools import pairwise

import nbformat
import pytest
from nbclient import NotebookClient

import evoweight as ew
from evoweight import notebook as nb
from evoweight import paper, plot
from evoweight._cli.dispatch import parser
from tests import chapters

each_chapter = pytest.mark.parametrize("chapter", chapters.NOTEBOOKS)
PUBLIC = {"ew": ew, "nb": nb, "paper": paper, "plot": plot}
TEACHING = sorted(chapters.NOTEBOOKS.keys() - {"index", "scorecard"})


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", ())]


def prose(notebook):
    written = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
    shown = [o.get("data", {}).get("text/markdown", "") for o in chapters.outputs(notebook)]
    return "\n".join(written + shown)


@each_chapter
def test_every_cell_is_stored_executed_and_clean(chapter):
    notebook = chapters.read(chapter)
    counts = [cell.execution_count for cell in chapters.code_cells(notebook)]
    assert counts == list(range(1, len(counts) + 1))
    for output in chapters.outputs(notebook):
        assert output.output_type != "error"
        assert output.get("name") != "stderr"
        assert ("image/png" in output.get("data", {})) == ("figure" in output.get("metadata", {}))
    assert str(chapters.ROOT) not in json.dumps(notebook)


def test_only_timings_and_versions_are_exempt_from_nbval():
    exempt = [
        cell.source
        for chapter in chapters.NOTEBOOKS
        for cell in chapters.code_cells(chapters.read(chapter))
        if "nbval" in f"{cell.metadata} {cell.source}".lower()
    ]
    assert len(exempt) == 3
    assert all(re.search(r"timing|version\(", source) for source in exempt)


@each_chapter
def test_the_text_is_plain_markdown_and_numbered_by_its_place_in_the_book(chapter):
    text = prose(chapters.read(chapter))
    assert not re.search(r"```\{|:::|\{[a-z:]+\}`|^\(.*\)=$", text, re.MULTILINE)
    numbers = re.findall(r"(?:\*\*[A-Z][a-z]+ |\\tag\{)(\d+|A)\.\d", text)
    assert set(numbers) == {chapters.number(chapter)}


def visible(notebook):
    folded = {"hide-input", "remove-input", "hide-cell", "remove-cell"}
    return [
        c for c in chapters.code_cells(notebook) if not folded & set(c.metadata.get("tags", ()))
    ]


@each_chapter
def test_a_chapter_opens_with_a_question(chapter):
    notebook = chapters.read(chapter)
    assert "?" in notebook.cells[0].source
    first = chapters.code_cells(notebook)[0]
    assert len(first.source.splitlines()) <= 20
    assert chapter == "index" or first in visible(notebook)


@each_chapter
def test_a_notebook_uses_only_public_names(chapter):
    source = "\n".join(cell.source for cell in chapters.code_cells(chapters.read(chapter)))
    assert not re.search(r"evoweight\.\w|\w\._[a-z]", source)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and node.module == "evoweight":
            assert {alias.name for alias in node.names} <= {"notebook", "paper", "plot"}
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in PUBLIC:
            assert node.attr in PUBLIC[node.value.id].__all__


@pytest.mark.parametrize("chapter", sorted(chapters.NOTEBOOKS.keys() - {"index"}))
def test_the_visible_code_alone_gives_the_stored_results(chapter, tmp_path):
    notebook = chapters.read(chapter)
    cells = visible(notebook) + tagged(notebook, "solution")
    cells.sort(key=lambda cell: cell.execution_count)
    copied = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c.source) for c in cells])
    place = {"metadata": {"path": tmp_path}}
    NotebookClient(copied, timeout=300, coalesce_streams=True, resources=place).execute()

    def results(cell):
        return [o.get("text") or {**o.data, "image/png": ""} for o in cell.outputs]

    assert any(cell.outputs for cell in visible(notebook))
    for stored, again in zip(cells, copied.cells, strict=True):
        if "nbval-ignore-output" not in stored.metadata.get("tags", ()):
            assert results(again) == results(stored)


@each_chapter
def test_folded_code_uses_no_name_from_code_that_the_page_leaves_out(chapter):
    shown = [
        cell.source
        for cell in chapters.code_cells(chapters.read(chapter))
        if not {"remove-input", "remove-cell"} & set(cell.metadata.get("tags", ()))
    ]
    command = [sys.executable, "-m", "ruff", "check", "--isolated", "--select=F821", "-"]
    found = subprocess.run(command, input="\n".join(shown), capture_output=True, encoding="utf-8")
    assert found.returncode == 0, found.stdout + found.stderr


@each_chapter
def test_every_figure_has_alt_text(chapter):
    figures = [
        o for o in chapters.outputs(chapters.read(chapter)) if "figure" in o.get("metadata", ())
    ]
    assert all(len(figure.metadata["image/png"]["alt"]) > 40 for figure in figures)


@pytest.mark.parametrize("chapter", TEACHING)
def test_a_teaching_chapter_ends_with_summary_exercises_and_solutions(chapter):
    notebook = chapters.read(chapter)
    headings = re.findall(r"^## (.*)", prose(notebook), re.MULTILINE)
    assert headings[-3:] == ["Summary", "Exercises", "Solutions"]

    exercises = re.findall(r"\*\*Exercise (\w+\.\d)", prose(notebook))
    labels = []
    for label, cell in pairwise(notebook.cells):
        if cell in tagged(notebook, "solution"):
            labels += re.findall(r"\*\*Solution (\w+\.\d)", label.source)
    assert labels == exercises


@each_chapter
def test_no_chapter_has_a_bare_assertion(chapter):
    for cell in chapters.code_cells(chapters.read(chapter)):
        nodes = ast.walk(ast.parse(cell.source))
        assert not any(isinstance(node, ast.Assert) for node in nodes), cell.source


@pytest.mark.parametrize("chapter", TEACHING)
def test_a_teaching_chapter_closes_with_folded_solutions(chapter):
    notebook = chapters.read(chapter)
    solutions = tagged(notebook, "solution")
    assert 1 + (chapter != "your-data") <= len(solutions) <= 3
    assert len(solutions) == prose(notebook).count("**Exercise ")
    assert all(cell.outputs and "hide-cell" in cell.metadata.tags for cell in solutions)
    assert not any("nb.say" in cell.source for cell in solutions)  # it would stand there twice


def test_the_chapters_compare_all_195_values_between_them():
    shown = "".join(
        output.get("data", {}).get("text/plain", "")
        for chapter in chapters.NOTEBOOKS
        for output in chapters.outputs(chapters.read(chapter))
    )
    counts = re.findall(r"✓ (?:All (\d+) values|This value) match", shown)
    assert sum(int(count or 1) for count in counts) == len(paper.values()) == 195


def test_the_manual_covers_every_public_name_and_option():
    manual = "".join(
        path.read_text(encoding="utf-8") for path in (chapters.ROOT / "book").glob("*.md")
    )
    documented = set(re.findall(r"\.\. auto\w+:: ([\w.]+)", manual))
    assert documented == {*ew.__all__, *(module.__name__ for module in (nb, paper, plot))}
    commands = parser()._subparsers._group_actions[0].choices.values()
    options = {
        option for command in commands for option in re.findall(r"--\w+", command.format_help())
    }
    assert {option for option in options - {"--help"} if option not in manual} == set()
