"""The book's HTML as Sphinx's own nodes, since LaTeX's writer would drop it."""

from typing import Any

from bs4 import BeautifulSoup, Comment
from docutils import nodes

from .latex import latex

_SKIPPED = ("script", "style", "form", "noscript")
_INLINE = {
    "b": nodes.strong,
    "code": nodes.literal,
    "em": nodes.emphasis,
    "i": nodes.emphasis,
    "mark": nodes.strong,
    "small": nodes.emphasis,
    "strong": nodes.strong,
    "sub": nodes.subscript,
    "sup": nodes.superscript,
}


def from_html(raw: Any) -> list[Any]:
    """Paragraphs and tables. A fold is open, and its summary is the line above its content."""
    if isinstance(raw.parent, nodes.TextElement):  # one tag within a sentence
        return [nodes.Text(" " if raw.astext().startswith("<br") else "")]
    return _blocks(BeautifulSoup(raw.astext(), "html.parser"))


def _blocks(element: Any) -> list[Any]:
    if isinstance(element, Comment) or element.name in _SKIPPED:
        return []
    if element.name == "table":
        return _table(element)
    if element.name == "iframe":
        return _framed_page(element)
    if element.name in ("summary", "h1", "h2", "h3"):
        return [_heading(element)]
    is_bare_text = element.name is None
    if is_bare_text or element.name in ("p", "li", *_INLINE):
        if not element.text.strip():
            return []
        return [nodes.paragraph("", "", *_words(element))]

    blocks = []
    for child in element.children:
        blocks += _blocks(child)
    return blocks


def _heading(element: Any) -> Any:
    """A heading such as "Proof" is bold. A fold's summary that is a sentence is not."""
    words = _words(element)
    if not element.text.strip().endswith("."):
        words = [nodes.strong("", "", *words)]
    # These classes keep it on the page of the table or the text that follows.
    return nodes.paragraph("", "", *words, classes=["ew-table", "ew-fold"])


def _framed_page(frame: Any) -> list[Any]:
    page: Any = BeautifulSoup(frame["srcdoc"], "html.parser")
    for drawing in page.select(".legend, .range"):
        drawing.extract()
    note = f"{frame['title']}, here without its bars and colours:"
    return [
        nodes.paragraph("", "", nodes.emphasis(text=note)),
        latex(r"\begin{ewexcerpt}"),
        *_blocks(page.body),
        latex(r"\end{ewexcerpt}"),
    ]


def _words(element: Any) -> list[Any]:
    if element.name is None:
        return [nodes.Text(str(element))]
    words = []
    for child in element.children:
        words += _words(child)
    if element.name in _INLINE:
        words = [_INLINE[element.name]("", "", *words)]
    if element.name in ("small", "br"):  # on the site these begin a new line
        words.insert(0, nodes.Text(" "))
    return words


def _table(element: Any) -> list[Any]:
    head, *body = (row.select("th, td") for row in element.select("tr"))
    group = nodes.tgroup(cols=len(head))
    for cell in head:
        column = nodes.colspec(colwidth=1)
        if "text-align:right" in cell.get("style", ""):
            column["classes"].append("text-right")
        group += column
    group += nodes.thead("", _row(head))
    group += nodes.tbody("", *map(_row, body))
    table = nodes.table("", group)
    if not element.caption:
        return [table]
    caption = nodes.emphasis("", "", *_words(element.caption))
    return [nodes.paragraph("", "", caption, classes=["ew-table"]), table]


def _row(cells: list[Any]) -> Any:
    row = nodes.row()
    for cell in cells:
        words = _words(cell)
        span = int(cell.get("colspan", 1))
        if span > 1:  # a heading among the rows
            words = [nodes.strong("", "", *words)]
        row += nodes.entry("", nodes.paragraph("", "", *words))
        row += [nodes.entry() for _ in range(span - 1)]
    return row
