"""What rows are called, in messages and in the option that leaves them out.

A row answers to its label, and to its place, such as "line 7". If some cell of the table reads
"line 7" as well, then that is a label, and the place is written "line #7".
"""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from .._math.checks import Array
from .._text.names import find_all, shown, split
from .body import Body
from .cells import as_text, is_gap
from .column import Column
from .reading import Label
from .source_column import SourceColumn


def label_column(body: Body, parts: Sequence[Column | Label]) -> Column | None:
    """Give the column that names a body's rows. Several are joined, as in "Northgate 2023"."""
    columns = [body.column_at(part.position, part.name) for part in parts]
    if len(columns) <= 1:
        return columns[0] if columns else None
    rows = zip(*(column.texts for column in columns), strict=True)
    texts = np.array([" ".join(filter(None, cells)) for cells in rows], dtype=object)
    name = " ".join(column.name for column in columns)
    return Column(columns[0].position, name, SourceColumn(texts), slice(None))


def mostly_repeat(labels: Array) -> bool:
    """Whether most rows share their label with another row, as they would a region."""
    return bool(pd.Index(labels, dtype=object).duplicated(keep=False).mean() > 1 / 2)


def row_numbers(body: Body, set_aside: Collection[int]) -> Array:
    """Number the alternatives as text, for a table with no labels. Other rows get no number."""
    labels = np.full(len(body), "", dtype=object)
    alternatives = np.delete(np.arange(len(body)), list(set_aside))
    labels[alternatives] = [str(count) for count in range(1, len(alternatives) + 1)]
    return labels


def places(body: Body, rows: Iterable[int]) -> list[str]:
    """Name each of these rows by its place, such as "line 7"."""
    lines = [body.lines[i] for i in rows]
    taken = body.texts_among([f"{body.unit} {line}" for line in lines])
    return [
        f"{body.unit} #{line}" if f"{body.unit} {line}" in taken else f"{body.unit} {line}"
        for line in lines
    ]


def row_names(body: Body, label: Column | None, rows: Sequence[int]) -> list[str]:
    """Give each of these rows a name to which none of the other rows answers."""
    if not rows:
        return []
    names = places(body, rows)
    if label is None or label.numeric:
        return names

    labels = label.texts
    others = pd.Index(np.delete(labels, list(rows)), dtype=object)
    shared = set(others[others.isin(labels[list(rows)])])
    for k, i in enumerate(rows):
        text = labels[i]
        easy_to_type = text.isprintable() and shown(text) == text
        if easy_to_type and not is_gap(text) and text not in shared:
            names[k] = text
    return names


def rows_by_place(body: Body, wanted: Iterable[Any]) -> tuple[list[int], list[str]]:
    """Find the rows that are named by their place. Also give the names that are left."""
    rows: list[int] = []
    others: list[str] = []
    for text in map(as_text, wanted):
        parts = split(text)
        found = {part: _row_at(body, part) for part in parts}
        at_places = {part: row for part, row in found.items() if row is not None}
        labels = body.texts_among([text, *at_places]) if at_places else set()
        if not at_places or text in labels:
            others.append(text)
        else:
            rows += [row for part, row in at_places.items() if part not in labels]
            others += [part for part in parts if part in labels or part not in at_places]
    return rows, others


def rows_by_label(labels: Array, wanted: Sequence[str]) -> list[int]:
    """Find all the rows with these labels. Raise at a label that no row has."""
    names = [name for name in dict.fromkeys(labels) if name]
    found = [names[k] for k in find_all(wanted, names, "row")]
    return np.flatnonzero(pd.Index(labels, dtype=object).isin(found)).tolist()


def _row_at(body: Body, place: str) -> int | None:
    """Give the position of the row at a place such as "line 7", or None if there is none."""
    match = re.fullmatch(rf"(?i){body.unit} +#?(\d{{1,9}})", place)
    if not match:
        return None
    row = int(body.lines.searchsorted(int(match[1])))
    return row if row < len(body) and body.lines[row] == int(match[1]) else None
