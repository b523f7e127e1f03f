"""Score other rows with the scaling and the weights that one table gave."""

from typing import Any

import numpy as np
import pandas as pd

from .._math.checks import Array
from .._text.names import quoted
from .containers import kept
from .matching import matching_columns
from .result import Result
from .same_units import check_units
from .scaled import Scaled
from .table import Table


def score_rows(result: Result, rows: Any) -> "pd.Series[float]":
    """Do the work of `Ranking.score`."""
    scaled, weights = result.scaled, result.weights
    rows = kept(rows)
    frame = matching_columns(rows, result.names)
    if len(frame) == 0:
        return pd.Series([], index=frame.index, name="score", dtype=float)
    table = Table.of(frame)
    low, high, _ = table.low_high_mean()
    check_units(result, rows, high)

    has_new_values = (low != scaled.low) | (high != scaled.high)
    unscalable = has_new_values & ~scaled.has_scale & (weights > 0)
    if unscalable.any():
        raise _no_scale(scaled, table, column=int(unscalable.argmax()))

    scores = np.concatenate([_scores(scaled, weights, block) for block in table.blocks()])
    overflowed = ~np.isfinite(scores)
    if overflowed.any():
        label = quoted(table.index[int(overflowed.argmax())])
        raise ValueError(
            f"Row {label} lies too far outside the ranked table for its score to be computed."
        )
    return pd.Series(scores, index=table.index, name="score")


def _scores(scaled: Scaled, weights: Array, values: Array) -> Array:
    """Scale the values as `Scaling` does, but without clipping, and sum them by eq. (8)."""
    scaling = scaled.scaling
    # NumPy's order of adding depends on the layout in memory. With each row in one piece, a score
    # is the same to its last digit whatever other rows are there.
    values = np.ascontiguousarray(values)
    with np.errstate(over="ignore", invalid="ignore"):
        phi = scaling.base + (values - scaling.origin) / scaling.scale
        return np.asarray((phi * weights).sum(axis=1))


def _no_scale(scaled: Scaled, table: Table, column: int) -> ValueError:
    constant = scaled.low[column]
    values = table.rows()[:, column]
    row = int((values != constant).argmax())
    return ValueError(
        f"{table.place(row, column)} is {values[row]:.15g}, but every ranked row had "
        f"{constant:.15g} there, so the column has no scale. Rank again with this row included, "
        "or without that column."
    )
