"""What nbval would pass unnoticed, and the rules that contributing.md sets for a chapter.

A chapter's author reads these failures, so each says what to do.
"""

import ast
import json
import re
import subprocess
import sys
import textwrap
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


def require(condition, advice):
    if not condition:
        pytest.fail(advice, pytrace=False)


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
    require(
        counts == list(range(1, len(counts) + 1)),
        f"The cells were not stored from one run. Run `make refresh CHAPTERS={chapter}`.",
    )
    for cell in chapters.code_cells(notebook):
        where = f"Cell {cell.execution_count}"
        for output in cell.outputs:
            require(
                output.output_type != "error" and output.get("name") != "stderr",
                f"{where} shows an error or a warning. Remove its cause, and refresh.",
            )
            require(
                ("image/png" in output.get("data", {})) == ("figure" in output.get("metadata", {})),
                f"{where} shows a picture without a number. Show it with `nb.figure`.",
            )
    require(
        str(chapters.ROOT) not in json.dumps(notebook),
        f"The notebook names a path of this machine, {chapters.ROOT}. Leave it out.",
    )


@each_chapter
def test_only_timings_and_versions_are_exempt_from_nbval(chapter):
    for cell in chapters.code_cells(chapters.read(chapter)):
        is_exempt = "nbval" in f"{cell.metadata} {cell.source}".lower()
        require(
            not is_exempt or re.search(r"timing|version\(", cell.source),
            f"Cell {cell.execution_count} shows no timing or version. Remove its mark for nbval.",
        )


@each_chapter
def test_the_text_is_plain_markdown(chapter):
    text = prose(chapters.read(chapter))
    myst = re.findall(r"```\{|:::|\{[a-z:]+\}`|^\(.*\)=$", text, re.MULTILINE)
    require(not myst, f"JupyterLab cannot show the MyST in {myst}. Write plain Markdown.")


@each_chapter
def test_things_are_numbered_by_the_chapters_place_in_the_book(chapter):
    text = prose(chapters.read(chapter))
    numbers = re.findall(r"(?:\*\*[A-Z][a-z]+ |\\tag\{)((?:\d+|A)\.\d+)", text)
    ours = chapters.number(chapter)
    others = [number for number in numbers if not number.startswith(f"{ours}.")]
    require(
        not others,
        f"_toc.yml makes this chapter {ours}. Renumber {', '.join(others)}, and refresh.",
    )


def visible(notebook):
    folded = {"hide-input", "remove-input", "hide-cell", "remove-cell"}
    return [
        c for c in chapters.code_cells(notebook) if not folded & set(c.metadata.get("tags", ()))
    ]


@each_chapter
def test_a_chapter_opens_with_a_question(chapter):
    opening = chapters.read(chapter).cells[0].source
    require("?" in opening, "Ask the chapter's question in its first cell, under the title.")


@each_chapter
def test_a_notebook_uses_only_public_names(chapter):
    source = "\n".join(cell.source for cell in chapters.code_cells(chapters.read(chapter)))
    private = re.findall(r"evoweight\.\w+|\w+\._[a-z]\w*", source)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and node.module == "evoweight":
            allowed = {"__version__", "notebook", "paper", "plot"}
            private += {alias.name for alias in node.names} - allowed
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in PUBLIC:
            private += {node.attr} - {"__version__", *PUBLIC[node.value.id].__all__}
    require(
        not private,
        f"Replace {', '.join(private)}. Use only the names on the API page, through ew, nb, "
        "paper and plot, and import those as the other chapters do.",
    )


@pytest.mark.parametrize("chapter", sorted(chapters.NOTEBOOKS.keys() - {"index"}))
def test_the_visible_code_alone_gives_the_stored_results(chapter, tmp_path):
    notebook = chapters.read(chapter)
    cells = visible(notebook) + tagged(notebook, "solution")
    cells.sort(key=lambda cell: cell.execution_count)
    copied = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c.source) for c in cells])
    place = {"metadata": {"path": tmp_path}}
    client = NotebookClient(copied, timeout=300, coalesce_streams=True, resources=place)
    client.allow_errors = True  # an error is then a result that differs
    client.execute()

    def results(cell):
        return [
            o.get("text") or o.get("evalue") or {**o.get("data", {}), "image/png": ""}
            for o in cell.outputs
        ]

    for stored, again in zip(cells, copied.cells, strict=True):
        if "nbval-ignore-output" not in stored.metadata.get("tags", ()):
            gives = textwrap.shorten(str(results(again)), width=200)
            require(
                results(again) == results(stored),
                f"Without the folded cells, cell {stored.execution_count} gives {gives}. "
                "Move what it needs into a visible cell, or refresh if its output is out of date.",
            )


@each_chapter
def test_folded_code_uses_no_name_from_code_that_the_page_leaves_out(chapter):
    shown = [
        cell.source
        for cell in chapters.code_cells(chapters.read(chapter))
        if not {"remove-input", "remove-cell"} & set(cell.metadata.get("tags", ()))
    ]
    command = [sys.executable, "-m", "ruff", "check", "--isolated", "--select=F821", "-"]
    found = subprocess.run(command, input="\n".join(shown), capture_output=True, encoding="utf-8")
    require(
        found.returncode == 0,
        f"Define these names in a cell whose code the page shows:\n{found.stdout}{found.stderr}",
    )


@each_chapter
def test_every_figure_has_alt_text(chapter):
    for output in chapters.outputs(chapters.read(chapter)):
        if number := output.get("metadata", {}).get("figure"):
            alt = output.metadata["image/png"]["alt"]
            require(alt, f"Say what Figure {number} shows, in the `alt` of `nb.figure`.")


@pytest.mark.parametrize("chapter", TEACHING)
def test_a_teaching_chapter_ends_with_summary_exercises_and_solutions(chapter):
    headings = re.findall(r"^## (.*)", prose(chapters.read(chapter)), re.MULTILINE)
    require(
        headings[-3:] == ["Summary", "Exercises", "Solutions"],
        f"End with ## Summary, ## Exercises and ## Solutions, and not with {headings[-3:]}.",
    )


@each_chapter
def test_each_exercise_has_a_folded_solution(chapter):
    notebook = chapters.read(chapter)
    solutions = tagged(notebook, "solution")
    labels = []
    for before, cell in pairwise(notebook.cells):
        if cell in solutions:
            label = re.search(r"\*\*Solution (\w+\.\d+)", before.source)
            labels.append(label[1] if label else "no label")
    exercises = re.findall(r"\*\*Exercise (\w+\.\d+)", prose(notebook))
    require(
        labels == exercises,
        f"The exercises are {exercises}, but the solutions are {labels}. Give each exercise a "
        "text cell such as **Solution 5.1.**, and below it one code cell with the tag `solution`.",
    )
    for label, cell in zip(labels, solutions, strict=True):
        require("hide-cell" in cell.metadata.tags, f"Add the tag `hide-cell` to Solution {label}.")
        require(cell.outputs, f"Let Solution {label} show its result, and refresh.")
        require(
            "nb.say" not in cell.source,
            f"Solution {label} shows its code too, so `nb.say` would say all twice. Use `print`.",
        )


@each_chapter
def test_no_chapter_has_a_bare_assertion(chapter):
    for cell in chapters.code_cells(chapters.read(chapter)):
        require(
            not any(isinstance(node, ast.Assert) for node in ast.walk(ast.parse(cell.source))),
            f"The `assert` in cell {cell.execution_count} would stop a reader. Use `nb.check`.",
        )


def test_the_chapters_compare_all_195_values_between_them():
    counts = {}  # by the table of values, so that a comparison made twice counts once
    for chapter in chapters.NOTEBOOKS:
        for output in chapters.outputs(chapters.read(chapter)):
            data = output.get("data", {})
            tick = re.match(r"✓ (?:All (\d+) values|This value) match", data.get("text/plain", ""))
            if tick:
                counts[data["text/html"]] = int(tick[1] or 1)
    assert len(paper.values()) == 195
    require(
        sum(counts.values()) >= 195,
        f"The chapters show only {sum(counts.values())} values. Add the missing `paper.compare`.",
    )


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
