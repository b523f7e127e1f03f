"""Understand the argument `weights`."""

from typing import Any

import numpy as np
import pandas as pd

from .._math.checks import Array, masked_as_nan
from .._text.names import listed, quoted
from .find_columns import MOST_COLUMNS_NAMED, positions
from .named_values import NamedValues, named_values


def own_weights(weights: Any, columns: pd.Index, or_position: bool) -> Array:
    """Return the user's weights in the columns' order, checked and scaled to sum to 1."""
    named = named_values(weights)
    if named:
        weights = _in_order(named, columns, or_position)
    try:
        values = np.array(masked_as_nan(weights), dtype=float)
    except (TypeError, ValueError):
        raise ValueError("weights must hold one number for each column.") from None
    except OverflowError:
        raise ValueError("A weight is too large for a float. Scale them all down.") from None

    if values.shape != columns.shape:
        found = f"it holds {len(values)}" if values.ndim == 1 else f"its shape is {values.shape}"
        count = "1 number" if len(columns) == 1 else f"{len(columns)} numbers"
        raise ValueError(
            f"weights must hold {count}, one for each of "
            f"{listed(columns, MOST_COLUMNS_NAMED)}, but {found}."
        )
    valid = np.isfinite(values) & (values >= 0)
    if not valid.all():
        j = int(valid.argmin())
        raise ValueError(
            f"The weight of column {quoted(columns[j])} is {values[j]}. "
            "A weight must be a finite number, 0 or more."
        )
    if not values.any():
        raise ValueError("The weights are all 0. At least one must be positive.")
    values /= values.max()  # The sum of huge weights would overflow otherwise.
    return np.asarray(values / values.sum())


def _in_order(named: NamedValues, columns: pd.Index, or_position: bool) -> list[Any]:
    """Return the weights in the order of the columns."""
    places = positions(named.names, columns, or_position)
    absent = columns.delete(places).tolist()
    if absent:
        raise ValueError(f"weights has no entry for {listed(absent)}.")
    return [named.values[k] for k in np.argsort(places)]
