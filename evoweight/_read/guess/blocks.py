"""Find where a table ends, if a second block of cells follows beyond an empty row or column."""

from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..._math.checks import Array
from ..._text.findings import Advice
from ..body import Body
from ..cell_range import CellRange
from ..cells import is_gap, is_numeric
from ..remarks import Remarks
from ..sheet import Sheet

# One row or one column is not a table. A single label or value proves nothing either.
_SMALLEST_BLOCK = 2
# Each break costs a look at the labels above it. A sheet with more is just spaced out.
_MOST_BREAKS = 50
# Comparing sizes above and below a break reads every number, so it is done only for a few breaks.
_MOST_BREAKS_TO_COMPARE = 3
# After a break, five rows have room for a title, two lines of header and two rows of data.
_ROWS_AHEAD = 5
# To see whether most labels return after a break, a sample of this size is ample.
_LABELS_AHEAD = 1000
# Labels that return are telling only if they were distinct before. One in five may have repeated.
_DISTINCT_SHARE = 0.8
# A scaled copy of a table has values of at most 1. Those are far below most raw values, while two
# parts of one table seldom differ by this factor in every row.
_SHRINK_FACTOR = 3


class _Certainty(IntEnum):
    """How sure it is that another table follows."""

    POSSIBLE = 1  # read on, and warn
    LIKELY = 2  # stop there, and warn
    CERTAIN = 3  # stop there


class _Edge(NamedTuple):
    """Where the first block may end: its last column or its last line, counted from 1."""

    last: int
    certainty: _Certainty

    @property
    def cuts(self) -> bool:
        return self.certainty >= _Certainty.LIKELY


def first_block(body: Body, sheet: Sheet, top_line: int, remarks: Remarks) -> Body:
    """Cut off what is another table, and warn of what may be one."""
    last_column = len(body.sources)
    last_line = int(body.lines[-1])

    right = _right_edge(body)
    if right:
        last_column = right.last
        if right.cuts:
            body = body.up_to(last_column, last_line)
    bottom = _bottom_edge(body)
    if bottom:
        last_line = bottom.last

    edges = [edge for edge in (right, bottom) if edge]
    if edges:
        block = sheet.in_file(area_of(body.up_to(last_column, last_line), top_line))
        whole = sheet.in_file(area_of(body, top_line))
        _tell(edges, block, whole, bool(body.names), remarks)
    if bottom and bottom.cuts:
        body = body.up_to(len(body.sources), last_line)
    return body


def area_of(body: Body, top_line: int) -> CellRange:
    """Give the range of a body, together with its header from the `top_line` on."""
    first, last = body.columns[0], body.columns[-1]
    return CellRange(first.number, top_line, last.number, int(body.lines[-1]))


def _tell(
    edges: list[_Edge], block: CellRange, whole: CellRange, has_header: bool, remarks: Remarks
) -> None:
    advice = [Advice("To read just these", "cells", str(block))]
    if not has_header:
        advice.append(Advice("With that, as they have no header", "header", False))
    if any(edge.cuts for edge in edges):
        what = f"what follows the cells {block}"
        remarks.leave_out("other_table", what, "another table", *advice)

    weakest = min(edge.certainty for edge in edges)
    if weakest is _Certainty.POSSIBLE:
        remarks.warn(
            "second_block",
            f"The table may end with the cells {block}, but what lies beyond the gap was read too.",
            *advice,
            Advice("To confirm the whole", "cells", str(whole)),
        )
    elif weakest is _Certainty.LIKELY:
        sentence = f"Read only the cells {block}, as another table seems to follow them."
        remarks.warn("second_block", sentence, *advice)


def _right_edge(body: Body) -> _Edge | None:
    """Find an empty column among the numbers, after which rows, labels or headings start afresh."""
    numeric = body.numeric_columns
    if not numeric:
        return None
    for columns_before, (left, right) in enumerate(pairwise(body.columns), start=1):
        are_apart = right.position > left.position + 1
        splits_numbers = numeric[0].position < right.position <= numeric[-1].position
        if not (are_apart and splits_numbers):
            continue
        if columns_before < _SMALLEST_BLOCK or not right.sample:
            continue

        has_other_rows = _sides_differ_in_rows(body, columns_before)
        has_own_labels = right.is_text
        if has_other_rows and has_own_labels:
            return _Edge(left.number, _Certainty.LIKELY)
        if has_other_rows or has_own_labels or right.position in body.repeated_headings:
            return _Edge(left.number, _Certainty.POSSIBLE)
    return None


def _sides_differ_in_rows(body: Body, columns_before: int) -> bool:
    """Whether a row with numbers is filled on one side only. A note below has no numbers."""
    filled = np.array([~body.is_blank(column.position) for column in body.columns])
    filled_left = filled[:columns_before].any(axis=0)
    filled_right = filled[columns_before:].any(axis=0)
    has_number = np.any([~np.isnan(column.values) for column in body.numeric_columns], axis=0)
    return bool((has_number & (filled_left != filled_right)).any())


def _bottom_edge(body: Body) -> _Edge | None:
    """Find a break after which a header, the same labels or much smaller numbers follow.

    A break is an empty line, or a row that repeats the heading of the labels.
    """
    label = next((column for column in body.columns if column.is_text), None)
    follows_break = np.diff(body.lines, prepend=body.lines[0]) > 1
    if label:
        follows_break |= label.cells == label.name
    starts = np.flatnonzero(follows_break).tolist()

    for start, next_start in list(pairwise([*starts, len(body)]))[:_MOST_BREAKS]:
        row_above = start - 1
        if start < _SMALLEST_BLOCK or not _has_number(body, row_above):
            continue
        ahead = range(start, min(start + _ROWS_AHEAD, len(body)))
        data_rows = [i for i in ahead if _has_number(body, i)]
        if not data_rows:
            continue

        first = data_rows[0]
        has_headings = any(_has_values(body, i) for i in range(start, first))
        has_header = has_headings and len(data_rows) >= _SMALLEST_BLOCK
        end = int(np.clip(next_start, first + _SMALLEST_BLOCK, first + _LABELS_AHEAD))
        labels_repeat = bool(label and _repeat(label.cells[:start], label.cells[first:end]))
        shrinks = len(starts) <= _MOST_BREAKS_TO_COMPARE and _shrinks_at(body, start)

        last_line = int(body.lines[row_above])
        if has_header and labels_repeat:
            return _Edge(last_line, _Certainty.CERTAIN)
        follows_empty_line = body.lines[start] > last_line + 1
        if (has_header and follows_empty_line) or (labels_repeat and shrinks):
            return _Edge(last_line, _Certainty.LIKELY)
        if has_header or labels_repeat or shrinks:
            return _Edge(last_line, _Certainty.POSSIBLE)
    return None


def _has_number(body: Body, row: int) -> bool:
    return any(is_numeric(column.cells[row]) for column in body.numeric_columns)


def _has_values(body: Body, row: int) -> bool:
    """Whether a row has anything, a number or a word, in the numeric columns."""
    return not all(is_gap(column.cells[row]) for column in body.numeric_columns)


def _repeat(above: Array, below: Array) -> bool:
    """Whether most of the labels below a break also stand above it."""
    earlier, later = set(above), set(below)
    were_distinct = len(earlier) > _DISTINCT_SHARE * len(above)
    most_return = len(later & earlier) > len(later) / 2
    return were_distinct and most_return and len(later) >= _SMALLEST_BLOCK


def _shrinks_at(body: Body, start: int) -> bool:
    """Whether, in most columns, all values from this row on are far smaller than all before it."""
    if len(body) - start < _SMALLEST_BLOCK:
        return False
    shrunk = 0
    for column in body.numeric_columns:
        above, below = np.split(abs(column.values), [start])
        if _SHRINK_FACTOR * np.fmax.reduce(below) < np.fmin.reduce(above):
            shrunk += 1
    return shrunk > len(body.numeric_columns) / 2
