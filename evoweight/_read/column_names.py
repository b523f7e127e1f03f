"""Find columns by what the user calls them, and name many columns in few words.

A span such as "Jan..Dec" stands for those two columns and all columns of numbers between them.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from .._text.names import NameIndex, each_name
from .column import Column

MOST_LISTED = 50  # names; a list is easier to edit than a span, but a longer one is unwieldy
_SHORTEST_SPAN = 3  # a span of two columns is no shorter than their names


def lookup(wanted: Iterable[Any], columns: list[Column]) -> list[Column]:
    """Find the columns with these names, lists of names, or spans."""
    index = NameIndex([column.name for column in columns])
    found = []
    for text in wanted:
        span = _span(text, columns, index)  # before any splitting, as its ends may hold commas
        if span:
            found += span
            continue
        for name in each_name([text], index):
            found += _span(name, columns, index) or [columns[index.find(name)]]
    return found


def _span(name: Any, columns: list[Column], index: NameIndex) -> list[Column]:
    """Give the columns of a span, or none if the name is no span. A name may itself hold dots."""
    if index.matches(name):
        return []
    text = str(name)
    for dots in re.finditer(r"(?=\.\.)", text):  # each pair of dots, even if two overlap
        left = index.matches(text[: dots.start()])
        right = index.matches(text[dots.start() + len("..") :])
        if len(left) == len(right) == 1:
            first, last = sorted(left + right)
            between = [column for column in columns[first + 1 : last] if column.numeric]
            return [columns[first], *between, columns[last]]
    return []


def shortened(names: Sequence[str], numeric: Sequence[str]) -> tuple[str, ...]:
    """Write many names as spans. `numeric` names all columns of numbers, in the file's order."""
    if len(names) <= MOST_LISTED:
        return tuple(names)

    next_column = dict(pairwise(numeric))
    runs = [[names[0]]]
    for name in names[1:]:
        if next_column.get(runs[-1][-1]) == name:
            runs[-1].append(name)
        else:
            runs.append([name])

    short = []
    for run in runs:
        short += [f"{run[0]}..{run[-1]}"] if len(run) >= _SHORTEST_SPAN else run
    return tuple(short)
