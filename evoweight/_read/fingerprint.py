"""A checksum of a table, by which a report can tell that it was changed after it was read."""

import numpy as np
import pandas as pd
from pandas.util import hash_array

from .._math.checks import Array

_BLOCK_ROWS = 10_000  # this many are copied at a time, to save memory
_MOST_LABELS = 10_000  # a longer table's labels do not count, as they would slow its reading


def fingerprint(table: pd.DataFrame) -> str:
    """Sum up the names, labels and values. The order of the rows and columns does not count."""
    names = _hashes(table.columns)
    rows = _hashes(table.index) if len(table) <= _MOST_LABELS else np.zeros(len(table), np.uint64)
    for top in range(0, len(table), _BLOCK_ROWS):
        block = slice(top, top + _BLOCK_ROWS)
        values = table.iloc[block].to_numpy(dtype=float)
        cells = hash_array(values.ravel()).reshape(values.shape)
        rows[block] += (cells * names).sum(axis=1)
    return str(hash_array(rows).sum())


def _hashes(labels: pd.Index) -> Array:
    return hash_array(np.array([ascii(label) for label in labels.tolist()], dtype=object))
