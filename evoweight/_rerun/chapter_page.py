"""An executed notebook as one HTML file, with its cells folded and hidden as in the book."""

import html
from typing import Any

from .._notebook_support.parameter_types import described
from .._text.markup import html_paragraph
from . import output_metadata
from .catalogue import title_of_notebook
from .html_frame import framed
from .links import without_links
from .markdown_html import render

# The tags of cells that the page leaves out. Notebooks of format 1 have book-only.
_LEFT_OUT = {"remove-cell", "injected-parameters", "book-only"}
_USUAL_PICTURE_WIDTH = 600  # in pixels, for a picture that `nb.figure` did not make


def as_html(notebook: Any) -> str:
    """The page that the chapter wrote, if it wrote one, or else the chapter itself."""
    own_page = output_metadata.own_page(notebook)
    if own_page is not None:
        return own_page

    title = title_of_notebook(notebook)
    heading = f"# {title}"
    parts = [render(heading), _preface(notebook)]
    for cell in without_links(notebook).cells:
        if cell.cell_type == "markdown":  # the title already stands above the preface
            lines = [line for line in cell.source.splitlines() if line != heading]
            cell.source = "\n".join(lines)
        parts.append(_cell(cell))
    return framed(title, "".join(parts))


def _preface(notebook: Any) -> str:
    parameters = notebook.metadata.get("papermill", {}).get("parameters")
    how = described(parameters) if parameters else "its default parameters"
    text = (
        f"This is a chapter of the evoweight book, run with {how}. The other chapters that it "
        "mentions are in that book, and the numbers of theorems, equations, figures and tables "
        "are the book's."
    )
    return f"<aside>{html_paragraph(text)}</aside>"


def _cell(cell: Any) -> str:
    tags = set(cell.metadata.get("tags", ()))
    if tags & _LEFT_OUT or cell.cell_type == "raw":
        return ""
    if "parameters" in tags:
        return _folded("Default parameters", _code(cell))

    if cell.cell_type == "markdown":
        content = render(cell.source)
    else:
        content = _input(cell, tags) + "\n".join(map(_output, cell.outputs))
    if "hide-cell" in tags:
        return _folded("Solution" if "solution" in tags else "Set-up", content)
    return content


def _input(cell: Any, tags: set[str]) -> str:
    if "remove-input" in tags:
        return ""
    if "hide-input" in tags:
        return _folded("Code", _code(cell))
    return _code(cell)


def _code(cell: Any) -> str:
    return f'<pre class="code" tabindex="0">{html.escape(cell.source)}</pre>'


def _folded(title: str, content: str) -> str:
    return f'<details class="cell"><summary>{title}</summary>{content}</details>\n'


def _output(output: Any) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        return _picture(output)
    if "text/markdown" in data:
        return render(data["text/markdown"])
    if "text/html" in data:
        return str(data["text/html"])
    if output.get("name") == "stderr":  # progress bars, which the terminal has already shown
        return ""
    text = data.get("text/plain") or output.get("text")
    return f"<pre>{html.escape(text)}</pre>" if text else ""


def _picture(output: Any) -> str:
    about = output.metadata.get("image/png", {})
    alt = html.escape(about.get("alt", ""))
    width = about.get("width", _USUAL_PICTURE_WIDTH)
    png = output.data["image/png"]
    return f'<img alt="{alt}" width="{width}" src="data:image/png;base64,{png}">'
