"""Find the columns that a user names in an argument."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from .._text.names import NameIndex

MOST_COLUMNS_NAMED = 12  # A message lists this many columns, which fill about two lines.


def positions(wanted: Iterable[Any], columns: pd.Index, or_position: bool) -> list[int]:
    """Return the position of each of the `wanted` columns. Raise if one of them is not there.

    With `or_position`, a whole number that is no column's name is taken as a position. That suits
    every table but a pandas DataFrame, whose users expect names and positions to be kept apart.
    """
    found = []
    index = None  # Making it takes a pass over the columns, which exact names do not need.
    for name in wanted:
        position = _exact_position(name, columns, or_position)
        if position is None:
            index = index or NameIndex(columns.tolist())
            position = index.find(name)  # This allows for case and spacing, or raises.
        found.append(position)
    return found


def _exact_position(name: Any, columns: pd.Index, or_position: bool) -> int | None:
    if _is_bool(name):  # True equals 1, but names only a column that is called True.
        bools = {other: j for j, other in enumerate(columns) if _is_bool(other)}
        return bools.get(name)
    whole_number = isinstance(name, int | np.integer)
    is_plain_name = whole_number or isinstance(name, str)
    if is_plain_name and name in columns:
        found = columns.get_loc(name)
        if isinstance(found, int):  # A header of several levels may give several columns.
            return found
    if or_position and whole_number and 0 <= name < len(columns):
        return int(name)
    return None


def _is_bool(name: Any) -> bool:
    return isinstance(name, bool | np.bool_)
