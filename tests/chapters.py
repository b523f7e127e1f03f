"""Find the book's notebooks, and read what they have stored."""

import base64
from pathlib import Path

import nbformat
import yaml

ROOT = Path(__file__).parents[1]
BOOK = ROOT / "book"
HTML = ROOT / "_build" / "html"  # the built site
_TOC = yaml.safe_load((ROOT / "_toc.yml").read_bytes())
# Every page of the book in order, as "book/method".
PAGES = [_TOC["root"], *(entry["file"] for part in _TOC["parts"] for entry in part["chapters"])]
# The chapters in the book's order. Any other notebook in the folder is a reader's experiment.
_PATHS = [ROOT / f"{page}.ipynb" for page in PAGES]
NOTEBOOKS = {path.stem: path for path in _PATHS if path.exists()}


def why_unknown(names):
    """What to tell someone who has typed these names, or None if each is a chapter's."""
    for name in names:
        if name in NOTEBOOKS:
            continue
        if (BOOK / f"{name}.ipynb").exists():
            return f"{name} is not in the book yet. Add `- file: book/{name}` to _toc.yml."
        return f"There is no chapter {name}. Choose from {', '.join(NOTEBOOKS)}."
    return None


def number(chapter):
    """What a chapter's figures and tables are numbered by. The manual writes A."""
    manual = [entry["file"] for entry in _TOC["parts"][-1]["chapters"]]
    if f"book/{chapter}" in manual:
        return "A"
    return str(PAGES.index(f"book/{chapter}"))


def read(chapter):
    return nbformat.read(NOTEBOOKS[chapter], as_version=4)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def outputs(notebook):
    return [output for cell in code_cells(notebook) for output in cell.outputs]


def words(notebook):
    """All that the outputs say, alt texts included."""
    parts = []
    for output in outputs(notebook):
        data = output.get("data", {})
        parts += [output.get("text", ""), *(data[kind] for kind in data if "text" in kind)]
    return " ".join(" ".join(parts).replace("&#x27;", "'").split())


def pictures(outputs):
    """The figures among some outputs, as PNG, by their numbers."""
    return {
        output["metadata"]["figure"]: base64.b64decode(output["data"]["image/png"])
        for output in outputs
        if "figure" in output.get("metadata", {})
    }


def stored_figures(chapter):
    return pictures(outputs(read(chapter)))
