"""Fit a table to the printed page, and keep it with its caption."""

import re
from typing import Any

from docutils import nodes
from sphinx.addnodes import tabular_col_spec

from .latex import latex, need
from .widths import Layout, lay_out

# Heights, in lines.
_UNBROKEN = 24  # a longer table may run on to the next page
_FIRST_PIECE = 8  # of such a table, which stays with its caption
_RULES = 2  # above and below a table

_LINE_HEIGHT = 12  # in points
_ROW_GAP = 4  # in points; without it, rows of several lines run together
_LETTERS_IN_A_LINE = 95


def fit(table: Any) -> None:
    rows = list(table.findall(nodes.row))
    layout = lay_out(rows)
    columns = _columns(table, rows[0], layout)
    row_gap = _ROW_GAP if layout.lines > len(rows) else 0

    for paragraph in list(table.findall(nodes.paragraph)):
        if not paragraph.children:  # it would add a line to its row
            paragraph.parent.remove(paragraph)
    table["align"] = "left"
    table["classes"].append("colwidths-given")
    if layout.lines > _UNBROKEN:
        table["classes"].append("longtable")
        height = _FIRST_PIECE
    else:
        height = layout.lines + _RULES + row_gap * len(rows) // _LINE_HEIGHT

    captions = _captions(table)
    for caption in captions:
        height += len(caption.astext()) // _LETTERS_IN_A_LINE + 1
    need(captions[0] if captions else table, height)

    options = f"{{{layout.type_size:.1f}}}{{{row_gap}}}{{{_name(captions)}}}"
    position = table.parent.index(table)
    table.parent[position : position + 1] = [
        latex(rf"\begin{{ewtable}}{options}"),
        tabular_col_spec(spec=columns),
        table,
        latex(r"\end{ewtable}"),
    ]


def _columns(table: Any, header: Any, layout: Layout) -> str:
    """LaTeX's column types: l and r do not wrap, while P and R from ew_print.sty do."""
    types = ""
    for j, column in enumerate(table.findall(nodes.colspec)):
        flush_right = "text-right" in column["classes"] + header[j]["classes"]
        if layout.widths is None:
            types += "r" if flush_right else "l"
        else:
            types += "R" if flush_right else "P"
            types += f"{{{layout.widths[j] * layout.type_size:.1f}pt}}"
    return types


def _captions(table: Any) -> list[Any]:
    """The paragraphs just above a table that introduce it, from the top down."""
    captions: list[Any] = []
    node = table.previous_sibling()
    while _is_caption(node):
        captions.insert(0, node)
        node = node.previous_sibling()
    return captions


def _is_caption(node: Any) -> bool:
    if not isinstance(node, nodes.paragraph):
        return False
    return "ew-table" in node["classes"] or node.astext().endswith(":")


def _name(captions: list[Any]) -> str:
    """What to call the table where it runs on to a new page."""
    for caption in captions:
        number = re.match(r"Table \w+\.\d+", caption.astext())
        if number:
            return number[0]
    return "The table"
