"""The rows' labels."""

import numpy as np
import pandas as pd

from .._math.checks import Array
from .._names import listed
from .cells import as_text
from .columns import Column
from .rows import SUMMARIES


def labels_of(column: Column | None, lines: Array, unit: str, notices: list[str]) -> pd.Index:
    """The rows' labels as text, or their numbers from 1."""
    if column is None:
        notices.append("No column holds labels, so the rows are numbered. Override with --label.")
        return pd.RangeIndex(1, len(lines) + 1)
    labels = column.cells.astype(object)
    if pd.api.types.infer_dtype(labels, skipna=False) != "string":
        labels = np.array([as_text(cell) for cell in labels], dtype=object)
    if (blank := labels == "").any():
        labels[blank] = [f"{unit} {line}" for line in lines[blank]]
        notices.append(f"Rows without a label are called by their place: {listed(labels[blank])}.")
    hashes = np.sort(np.fromiter(map(hash, labels), np.int64))  # quicker than a set of a million
    names = [name for word in SUMMARIES for name in (word, word.capitalize(), word.upper())]
    nearest = hashes.take(hashes.searchsorted(list(map(hash, names))), mode="clip")
    if totals := [name for name, found in zip(names, nearest, strict=True) if hash(name) == found]:
        notices.append(f"Ranked {listed(totals)} like any other row. Delete it if it is a summary.")
    if (hashes[1:] == hashes[:-1]).any():
        repeated = pd.unique(labels[pd.Index(labels).duplicated()])
        notices.append(f"Some labels repeat, and each row is ranked by itself: {listed(repeated)}.")
    index: pd.Index = pd.Index(labels, name=column.name, copy=False)
    return index
