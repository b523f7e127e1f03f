"""Share out a printed line among a table's columns, as a browser does.

Widths are in ems, that is, in multiples of the type's size. They are estimates, made by counting
letters.
"""

import re
from typing import Any, NamedTuple

import numpy as np
from docutils import nodes

# In points, to match ew_print.sty.
_LINE = 440
_COLUMN_GAP = 10
_USUAL_TYPE = 9.5

_LETTER = 0.47  # a generous average
_CODE_LETTER = 0.56
_SPACE = _LETTER / 2
_NARROW = 5  # the type shrinks before a column wraps at less than this
_ROUNDING = 1e-9  # so that a cell which just fills its column takes one line


class Layout(NamedTuple):
    """How a table is set.

    Attributes:
        type_size: In points.
        widths: Those of the columns, or None if each is as wide as its text.
        lines: The lines of text that all the rows take.
    """

    type_size: float
    widths: Any
    lines: int


def lay_out(rows: list[Any]) -> Layout:
    shape = len(rows), len(rows[0])
    cell_widths, longest_words = np.zeros(shape), np.zeros(shape)
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            words = _word_widths(cell)
            cell_widths[i, j] = sum(words)
            longest_words[i, j] = max(words)

    # A column needs room for its longest word, and can use no more than its longest cell.
    least = longest_words.max(axis=0)
    most = cell_widths.max(axis=0)
    readable = np.maximum(least, np.minimum(most, _NARROW))
    points = _LINE - _COLUMN_GAP * len(most)
    type_size = min(_USUAL_TYPE, points / readable.sum())
    if most.sum() * type_size <= points:
        return Layout(type_size, None, len(rows))

    widths = _shared(points / type_size, least, most, cell_widths.mean(axis=0))
    lines_of_cells = np.ceil(cell_widths / widths - _ROUNDING)
    return Layout(type_size, widths, int(lines_of_cells.max(axis=1).sum()))


def _word_widths(cell: Any) -> list[float]:
    """A width for each word, with the space before it. A word may span several text nodes."""
    widths = [_LETTER]
    for text in cell.findall(nodes.Text):
        in_code = isinstance(text.parent, nodes.literal)
        letter = _CODE_LETTER if in_code else _LETTER
        if isinstance(text.parent, nodes.math):
            text = _symbols(text)
        for word_or_space in re.findall(r"\S+| ", text):
            if word_or_space == " ":
                widths.append(_SPACE)
            else:
                widths[-1] += len(word_or_space) * letter
    return widths


def _symbols(formula: str) -> str:
    """One letter for each symbol that a formula prints."""
    without_markup = re.sub(r"[{}^_ ]", "", formula)
    return re.sub(r"\\[a-z]+", "x", without_markup)


def _shared(room: float, least: Any, most: Any, typical: Any) -> Any:
    """Each column gets its longest word. The rest goes where the text is, up to what it needs."""
    widths = least
    # A round uses up the room or fills a column, so there are no more rounds than columns.
    for _ in range(len(widths)):
        demand = np.where(widths < most, typical, 0)
        if demand.any():
            extra = (room - widths.sum()) * demand / demand.sum()
            widths = np.minimum(most, widths + extra)
    return widths
