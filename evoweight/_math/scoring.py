"""Column summaries and ranks, in time and memory that suit a million rows."""

import numpy as np

from .checks import Array

_NARROW, _WIDE = 256, 4096
_EPSILON = np.finfo(float).eps


def summarize(block: Array) -> tuple[Array, Array, Array]:
    """Each column's minimum, maximum and sum."""
    n, m = block.shape
    # A product sums on every core, but its rounding error grows with n, and ties allow only for m.
    total = np.ones(n) @ block if n <= 2 * m else _reduce_columns(np.add, block)
    return _reduce_columns(np.minimum, block), _reduce_columns(np.maximum, block), total


def _reduce_columns(operation: np.ufunc, block: Array) -> Array:
    """`operation.reduce(block, axis=0)`, faster and more exact on a narrow, row-major block.

    There NumPy pays a fixed cost per row, and adds one row after another where it would otherwise
    add in pairs. So lay many short rows side by side as one long row, and finish by columns.
    """
    n, m = block.shape
    if m <= _NARROW and abs(block.strides[0]) > abs(block.strides[1]):
        fold = min(n, _WIDE // m)
        whole = n - n % fold
        folded = operation.reduce(block[:whole].reshape(-1, fold * m), axis=0).reshape(fold, m)
        block = np.asfortranarray(np.vstack([folded, block[whole:]]))
    return np.asarray(operation.reduce(block, axis=0))


def competition_ranks(scores: Array, m: int, cancelled: float = 0) -> Array:
    """Rank 1 is the highest score; scores within rounding error share the better rank.

    A sum of m terms errs by at most m units in the last place of the terms' total size, and the
    weights add a few more. That size is the score plus whatever `cancelled` out in the sum.
    Only neighbours in sorted order are compared, so the order of the rows cannot matter.
    """
    order = scores.argsort()[::-1]
    ordered = scores[order]
    error = (m + 32) * _EPSILON * (ordered[:-1] + cancelled)
    places = np.arange(1, len(scores) + 1)
    places[1:][ordered[:-1] - ordered[1:] <= error] = 0
    ranks = np.empty_like(places)
    ranks[order] = np.maximum.accumulate(places, out=places)
    return ranks
