"""The book's chapters: their files, their titles and their parameters."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .._bundle import BOOK
from .._notebook_support.parameter_types import Parameter, declared


def chapters() -> dict[str, Path]:
    """Each chapter's notebook, by the name of its file."""
    return {path.stem: path for path in sorted(BOOK.glob("*.ipynb"))}


def parameters_of(chapter: Path) -> dict[str, Parameter]:
    return declared(json.loads(chapter.read_bytes()))


def title_of_notebook(notebook: Mapping[str, Any]) -> str:
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            return _first_heading("".join(cell["source"]))
    return ""


def title_of_page(file_name: str) -> str:
    """The title of a chapter or of a page of the manual, or "" if the book has no such page."""
    path = BOOK / file_name
    if not path.is_file():
        return ""
    if path.suffix == ".ipynb":
        return title_of_notebook(json.loads(path.read_bytes()))
    if path.suffix == ".md":
        return _first_heading(path.read_text(encoding="utf-8"))
    return ""


def _first_heading(markdown: str) -> str:
    for line in markdown.splitlines():
        if line.startswith("# "):
            return line.removeprefix("# ").strip()
    return ""
