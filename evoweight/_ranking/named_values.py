"""Recognize a single row that carries its columns' names, whatever its type."""

import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd


class NamedValues(NamedTuple):
    """One row. It has a `label` only if it came from pandas' `iterrows` or `itertuples`."""

    names: tuple[Any, ...]
    values: tuple[Any, ...]
    label: Any = None


def named_values(row: Any) -> NamedValues | None:
    """Return the names and values of a row, or None if it has no names."""
    if isinstance(row, Mapping):
        return NamedValues(tuple(row), tuple(row.values()))
    if isinstance(row, pd.Series):
        return NamedValues(tuple(row.index), tuple(row))
    if hasattr(row, "_fields"):  # a named tuple
        if has_label(row):
            return NamedValues(row._fields[1:], row[1:], label=row[0])
        return NamedValues(tuple(row._fields), tuple(row))
    if is_from_iterrows(row):
        label, series = row
        return NamedValues(tuple(series.index), tuple(series), label)
    if isinstance(row, Sequence) and hasattr(row, "keys"):  # a database's row, as in sqlite3
        return NamedValues(tuple(row.keys()), tuple(row))
    if has_fields(row):
        return NamedValues(row.dtype.names, tuple(row[name] for name in row.dtype.names))
    if dataclasses.is_dataclass(row):
        names = tuple(field.name for field in dataclasses.fields(row))
        return NamedValues(names, tuple(getattr(row, name) for name in names))
    return None


def has_fields(source: Any) -> bool:
    """Tell whether this is a structured array of NumPy, or one of its rows."""
    return bool(getattr(getattr(source, "dtype", None), "names", None))


def has_label(named_tuple: Any) -> bool:
    """Tell whether this is a row of `itertuples` that begins with its label."""
    is_from_pandas = type(named_tuple).__module__.startswith("pandas.")
    return is_from_pandas and bool(named_tuple._fields[:1] == ("Index",))


def is_from_iterrows(row: Any) -> bool:
    """Tell whether this is a pair of a label and a Series."""
    is_pair = isinstance(row, tuple) and len(row) == 2
    return is_pair and isinstance(row[1], pd.Series) and pd.api.types.is_hashable(row[0])
