"""Let a search for a part of the paper, such as "Table 3", find the map from the paper.

Sphinx's search drops the numbers from a query, except when it looks in the index. So each part
that the first column of its tables names becomes an entry of the index.
"""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

_MAP = "book/from-the-paper"


def setup(app: Sphinx) -> dict[str, Any]:
    # Early, before Sphinx collects the page's entries.
    app.connect("doctree-read", _index_parts, priority=100)
    return {"parallel_read_safe": True}


def _index_parts(app: Sphinx, doctree: Any) -> None:
    if app.env.docname != _MAP:
        return
    parts = []
    for body in doctree.findall(nodes.tbody):
        for row in body.children:
            parts += row[0].astext().split(", ")

    # All lead to the top of the page, so that a search for "table" lists it only once.
    page = doctree.next_node(nodes.section)
    anchor = page["ids"][0]
    entries = [("single", part, anchor, "main", None) for part in parts]
    page += addnodes.index(entries=entries)
