"""The columns of a table: their names, and what kind of cells they hold."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .._math.checks import Array
from .._names import find
from .cells import Cell, as_text, is_gap, is_numeric, number
from .sheet import Body, is_blank

_LETTERS = {"y": "yes", "j": "yes", "n": "no"}
_SAMPLE = 2000


@dataclass(eq=False)
class Column:
    """The cells below one heading."""

    position: int
    name: str
    cells: Array

    @cached_property
    def sample(self) -> list[Cell]:
        """Cells from all along the column, without the gaps."""
        blank = is_blank(self.cells)
        filled = self.cells[~blank] if blank.any() else self.cells
        if len(filled) > _SAMPLE:  # not every k-th, which could fall in step with a pattern
            filled = np.random.default_rng(0).choice(filled, _SAMPLE)
        return [cell for cell in filled.tolist() if not is_gap(cell)]

    @cached_property
    def blank(self) -> bool:
        return not self.sample and bool(is_blank(self.cells).all())

    @cached_property
    def numeric(self) -> bool:
        """Half is enough: the other cells are then reported as unreadable, not passed over."""
        if self.cells.dtype != object:
            return bool(self.sample)
        return 0 < len(self.sample) <= 2 * sum(map(is_numeric, self.sample))

    @cached_property
    def whole_numbers(self) -> Array | None:
        """The column's values, if all are whole numbers."""
        if self.cells.dtype != object:
            top = self.cells[:_SAMPLE]
            return self.cells if (top == np.floor(top)).all() else None
        values = []
        for cell in self.cells:
            if not (read := number(cell)) or read.unit or read.point is None or read.point % 1:
                return None
            values.append(read.point)
        return np.array(values)

    @property
    def counts_rows(self) -> bool:
        values = self.whole_numbers
        return values is not None and len(values) > 2 and bool((np.diff(values) == 1).all())

    def reads_as(self, pattern: re.Pattern[str]) -> bool:
        return bool(self.sample) and all(pattern.fullmatch(as_text(c)) for c in self.sample)

    @property
    def distinct(self) -> bool:
        return self.whole_numbers is not None and pd.Index(self.whole_numbers).is_unique


def named_columns(body: Body, names: list[str] | None) -> list[Column]:
    """The columns with a name or a value. With no header, the numeric ones are named 1, 2, 3 …"""
    columns, counts = [], {True: 0, False: 0}
    for j, cells in enumerate(body.columns):
        column = Column(j, names[j] if names else "", cells)
        if column.blank and not column.name:
            continue
        words = {as_text(cell).casefold() for cell in column.sample}
        if j and len(words) > 1 and words <= {*_LETTERS, *_LETTERS.values()}:
            spelt = np.array([_LETTERS.get(as_text(c).casefold(), c) for c in cells], dtype=object)
            column = Column(j, column.name, spelt)
        counts[column.numeric] += 1
        if names is None:
            column.name = f"{'' if column.numeric else 'text '}{counts[column.numeric]}"
        elif not column.name:
            column.name = f"column {j + 1}" + "'" * (f"column {j + 1}" in names)
        columns.append(column)
    return columns


def lookup(wanted: Collection[Any], columns: list[Column]) -> list[Column]:
    """The columns that a user named. "Rent,Size" is two of them, unless one is called that."""
    names, found = [column.name for column in columns], []
    for name in wanted:
        try:
            found.append(columns[find(name, names)])
        except ValueError:
            if "," not in str(name):
                raise
            found += lookup([part.strip() for part in str(name).split(",")], columns)
    return found
