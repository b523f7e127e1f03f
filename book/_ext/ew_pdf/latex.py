"""Put LaTeX's own commands among Sphinx's nodes."""

from typing import Any

from docutils import nodes

_HEADING = 4  # the height of a section's heading, in lines


def latex(source: str) -> Any:
    return nodes.raw("", source, format="latex")


def need(node: Any, lines: int) -> None:
    """Start a new page unless so many lines fit. A heading goes along with what follows it."""
    if isinstance(node.previous_sibling(), nodes.title):
        node = node.parent
        lines += _HEADING
    node.parent.insert(node.parent.index(node), latex(rf"\ewneed{{{lines}}}"))
