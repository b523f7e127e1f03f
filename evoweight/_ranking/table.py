"""A user's table, seen as labelled blocks of floats."""

from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Number
from typing import Any

import numpy as np
import pandas as pd

from .._math.checks import Array
from .._math.scoring import summarize
from .._text.names import quoted
from .containers import frame_of, is_real, refuse_repeated, unpack

# Whole-number and mixed tables are converted a block of rows at a time, to save memory.
_BLOCK_CELLS = 1_048_576  # This many floats take 8 MB.
_LEAST_BLOCK_ROWS = 4096  # With fewer, pandas' fixed cost for each column slows a wide table.


@dataclass(frozen=True)
class Table:
    """Real numbers with row and column labels. An array's labels are its positions.

    Attributes:
        data: The numbers, which are not copied.
        index: The rows' labels.
        columns: The columns' names.
        owner: A shallow copy of the user's frame, where `data` is a view of that frame. While the
            copy lives, pandas keeps the user's later changes away from the memory that they share.
    """

    data: pd.DataFrame | Array
    index: pd.Index
    columns: pd.Index
    owner: pd.DataFrame | None = None

    @classmethod
    def of(cls, source: Any) -> "Table":
        """Check the shape and the types. `low_high_mean` checks the values."""
        data = unpack(source)
        height, width = data.shape
        if height == 0:
            raise ValueError("The table has no rows.")
        if width == 0:
            raise ValueError("The table has no columns.")
        # A table of one block is converted to floats once, and not at every pass.
        one_block = height <= _block_height(width)
        if isinstance(data, pd.DataFrame):
            return cls._of_frame(data, one_block)

        if not is_real(data.dtype):
            data = _as_numeric(frame_of(data)).to_numpy(dtype=float)
        if one_block:
            data = data.astype(float, copy=False)
        return cls(data, pd.RangeIndex(height), pd.RangeIndex(width))

    @classmethod
    def _of_frame(cls, frame: pd.DataFrame, one_block: bool) -> "Table":
        if not frame.columns.is_unique:
            refuse_repeated(frame.columns.tolist())
        types = set(frame.dtypes.tolist())
        if not all(is_real(dtype) for dtype in types):
            frame = _as_numeric(frame)
        if not one_block:
            return cls(frame.copy(deep=False), frame.index, frame.columns)

        values = frame.to_numpy(dtype=float)
        is_view = not values.flags.writeable  # pandas hands out its views read-only
        owner = frame.copy(deep=False) if is_view else None
        return cls(values, frame.index, frame.columns, owner)

    def rows(self, which: slice | Array = slice(None)) -> Array:
        """Return some rows as floats: a view where the table already holds floats."""
        if isinstance(self.data, pd.DataFrame):
            return self.data.iloc[which].to_numpy(dtype=float)
        return self.data[which].astype(float, copy=False)

    def blocks(self, origin: Array | None = None) -> Iterator[Array]:
        """Yield all rows, a block at a time, with `origin` subtracted from each."""
        height = _block_height(len(self.columns))
        for top in range(0, len(self.index), height):
            block = self.rows(slice(top, top + height))
            if origin is not None and origin.any():
                block = block - origin
            yield block

    def low_high_mean(self, origin: Array | None = None) -> tuple[Array, Array, Array]:
        """Return each column's minimum, maximum and mean. Raise if a cell is not finite."""
        with np.errstate(over="ignore", invalid="ignore"):
            by_block = map(summarize, self.blocks(origin))
            low, high, total = next(by_block)
            for block_low, block_high, block_total in by_block:
                low = np.minimum(low, block_low)
                high = np.maximum(high, block_high)
                total = total + block_total
        if not (np.isfinite(low).all() and np.isfinite(high).all()):
            raise self._bad_cell()
        return low, high, total / len(self.index)

    def place(self, row: int, column: int) -> str:
        """Name a cell for a message."""
        return f"Row {quoted(self.index[row])}, column {quoted(self.columns[column])}"

    def _bad_cell(self) -> ValueError:
        values = self.rows()
        row, column = np.argwhere(~np.isfinite(values))[0]
        fault = "empty (NaN)" if np.isnan(values[row, column]) else "infinite"
        return ValueError(
            f"{self.place(row, column)} is {fault}. Give it a finite number, or drop the row."
        )


def _block_height(width: int) -> int:
    return max(_LEAST_BLOCK_ROWS, _BLOCK_CELLS // width)


def _as_numeric(frame: pd.DataFrame) -> pd.DataFrame:
    """Convert the columns that hold numbers in some type other than NumPy's own."""
    frame = frame.copy(deep=False)
    for j, (name, column) in enumerate(frame.items()):
        if not is_real(column.dtype):
            frame.isetitem(j, _as_floats(name, column))
    return frame


def _as_floats(name: Any, column: "pd.Series[Any]") -> Array:
    """Convert one column to floats. Raise on the first cell that is no number."""
    if column.dtype.kind in "biuf":  # This is a nullable type of pandas, such as Int64.
        return column.to_numpy(dtype=float, na_value=np.nan)
    cells = column.astype(object).where(column.notna(), np.nan)
    for label, cell in cells.items():
        is_real_number = isinstance(cell, Number | np.bool_) and not isinstance(cell, complex)
        if not is_real_number:
            raise ValueError(
                f"Row {quoted(label)}, column {quoted(name)} holds {quoted(cell)}, which is not a "
                "number. Drop the column, make it the row labels with a pandas DataFrame's "
                "set_index, or let read_table read the file."
            )
    try:
        return cells.to_numpy(dtype=float)
    except OverflowError:
        raise ValueError(
            f"Column {quoted(name)} holds a number that is too large for a float. Change the unit."
        ) from None
