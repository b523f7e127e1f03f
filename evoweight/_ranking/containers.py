"""Turn whatever a user holds a table in into a DataFrame, or an array if it names no columns."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from io import IOBase
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd

from .._math.checks import Array, masked_as_nan
from .._text.names import listed
from .named_values import NamedValues, has_fields, has_label, named_values


def unpack(source: Any) -> pd.DataFrame | Array:
    """Return the table's cells, whose types are not checked yet.

    Other libraries' tables are known by their methods, so that none of them is imported.
    """
    if isinstance(source, pd.DataFrame):
        return source
    if isinstance(source, str | bytes | PathLike | IOBase):
        raise ValueError(
            "The table must be a DataFrame or an array of rows and columns, but this is a "
            f"{type(source).__name__}. For a file, call read_table first."
        )
    if isinstance(source, Mapping):
        return _from_columns(source)
    if has_fields(source):
        return _from_columns({name: source[name] for name in source.dtype.names})
    if hasattr(source, "column_names") and hasattr(source, "to_pandas"):  # Arrow
        return pd.DataFrame(source.to_pandas())
    if hasattr(source, "get_columns"):  # polars, whose own `to_pandas` would need pyarrow
        return pd.DataFrame({column.name: column.to_numpy() for column in source.get_columns()})
    if hasattr(source, "columns") and hasattr(source, "__array__"):  # Dask, for example
        return frame_of(_from_plain_rows(source), columns=source.columns)

    rows = kept(source)
    if isinstance(rows, Sequence) and any(map(named_values, one_of_each_type(rows))):
        return _from_named_rows(rows)
    return _from_plain_rows(rows)


def kept(source: Any) -> Any:
    """Make a list of rows that can be gone through only once, such as those of `iterrows`."""
    is_stream = isinstance(source, Iterator) and not isinstance(source, IOBase)
    return list(source) if is_stream else source


def one_of_each_type(rows: Sequence[Any]) -> list[Any]:
    """Return a row of each type, since a look at every row would slow a long list."""
    return list({type(row): row for row in rows}.values())


def frame_of(cells: Any, **labels: Any) -> pd.DataFrame:
    """Make a DataFrame, even of an integer that no float can hold. `Table` then refuses that."""
    try:
        return pd.DataFrame(cells, **labels)
    except OverflowError:
        return pd.DataFrame(cells, dtype=object, **labels)


def is_real(dtype: Any) -> bool:
    """Tell whether a type is one of NumPy's own for real numbers: bool, int, unsigned or float."""
    return isinstance(dtype, np.dtype) and dtype.kind in "biuf"


def _from_columns(columns: Mapping[Any, Any]) -> pd.DataFrame:
    try:
        return frame_of(dict(columns))
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"A dict must hold a list of values for each column, all of one length ({error})."
        ) from None


def _from_named_rows(source: Sequence[Any]) -> pd.DataFrame:
    if _pandas_can_match(source):  # It does so three times as fast.
        return frame_of(list(source))
    rows = []
    for position, given in enumerate(source):
        row = named_values(given)
        if row is None:
            raise ValueError(
                f"Row {position} has no column names, although other rows have. "
                "Give the names in every row, or in none."
            )
        rows.append(row)

    labels = [row.label for row in rows]
    index = None if any(label is None for label in labels) else pd.Index(labels)
    names = rows[0].names
    if all(row.names == names for row in rows):
        return frame_of([row.values for row in rows], index=index, columns=pd.Index(names))
    return frame_of([_as_dict(row) for row in rows], index=index)


def _pandas_can_match(rows: Sequence[Any]) -> bool:
    """Tell whether all rows are dicts, or all are named tuples of one type that hold no label."""
    first, *others = one_of_each_type(rows)
    if others:
        return False
    is_named_tuple = isinstance(first, tuple) and hasattr(first, "_fields")
    return isinstance(first, dict) or (is_named_tuple and not has_label(first))


def _as_dict(row: NamedValues) -> dict[Any, Any]:
    """Make a dict of a row. Raise if that would lose a value."""
    refuse_repeated(row.names)
    return dict(zip(row.names, row.values, strict=True))


def refuse_repeated(names: Sequence[Any]) -> None:
    """Raise if two columns have the same name."""
    repeated = [name for name, count in Counter(names).items() if count > 1]
    if repeated:
        raise ValueError(f"More than one column is named {listed(repeated)}. Rename or drop one.")


def _from_plain_rows(rows: Any) -> Array:
    cells = masked_as_nan(rows)
    try:
        array = np.asarray(cells)
    except ValueError:
        raise ValueError("The rows of the table differ in length.") from None
    if array.ndim != 2:
        is_flat = array.ndim == 1 and array.size > 0
        advice = " If it is one row, put it in a list: [row]." if is_flat else ""
        raise ValueError(
            "The table must be a DataFrame or an array of rows and columns, but this "
            f"{type(rows).__name__} has shape {array.shape}.{advice}"
        )
    if is_real(array.dtype):
        return array
    # One cell of text makes NumPy turn every cell into text, which would hide the culprit.
    return np.asarray(cells, dtype=object)
