"""One column in the rows that count, and what kind of cells it holds."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from .._math.checks import Array
from .cells import as_text, is_gap, is_numeric
from .decode.grid import Cell
from .notations import Notation
from .source_column import Numbers, Selection, SourceColumn, is_blank

_SAMPLE_SIZE = 500  # cells; enough to show any kind of cell that fills a few percent of a column


@dataclass(eq=False)
class Column:
    """A column of the file, reduced to the rows in view.

    Attributes:
        source: All of its cells below the header.
        rows: Which of those are in view.
        notation: How its cells are written, if not as ordinary numbers.
        lacks_heading: Whether the table has a header that is blank here, so the name is made up.
    """

    position: int
    name: str
    source: SourceColumn
    rows: Selection
    notation: Notation | None = None
    lacks_heading: bool = False

    @property
    def number(self) -> int:
        """The column as a spreadsheet counts it, in which A is 1."""
        return self.position + 1

    @cached_property
    def cells(self) -> Array:
        cells = self.source.cells[self.rows]
        if self.notation:
            return np.array([self.notation.plain(cell) for cell in cells], dtype=object)
        return cells

    @property
    def written(self) -> Array:
        """The cells as the file writes them: 007 and not 7."""
        return self.source.written[self.rows]

    @property
    def texts(self) -> Array:
        """The cells as labels."""
        cells = self.written
        if pd.api.types.infer_dtype(cells, skipna=False) == "string":
            return cells
        return np.array([as_text(cell) for cell in cells], dtype=object)

    @cached_property
    def numbers(self) -> Numbers:
        if self.notation:
            return SourceColumn(self.cells).numbers
        return self.source.numbers.take(self.rows)

    @cached_property
    def sample(self) -> list[Cell]:
        """Cells from all along the column, without the gaps. A short column gives them all."""
        filled = np.flatnonzero(~is_blank(self.cells))
        if len(filled) > _SAMPLE_SIZE:  # not every k-th, which could fall in step with a pattern
            filled = np.sort(np.random.default_rng(0).choice(filled, _SAMPLE_SIZE, replace=False))
        return [cell for cell in self.cells[filled].tolist() if not is_gap(cell)]

    @cached_property
    def numeric(self) -> bool:
        """Whether at least half of the filled cells are numbers.

        The other cells are then reported as unreadable, and not passed over.
        """
        numbers = sum(map(is_numeric, self.sample))
        if numbers in (0, len(self.sample)):
            return numbers > 0
        # The sample is mixed, and could fall on either side of one half. So count every cell.
        is_number = ~np.isnan(np.fmax(self.numbers.point, self.numbers.comma))
        others = self.cells[self.numbers.unreadable]
        errors = sum(map(is_numeric, others))  # such as #DIV/0!, which stands for a number
        words = len(others) - errors
        return bool(is_number.sum() + errors >= words)

    @property
    def is_text(self) -> bool:
        return bool(self.sample) and not self.numeric

    @cached_property
    def values(self) -> Array:
        """The values under the likelier decimal mark, to judge the table by. Others are NaN.

        The likelier mark is the one that more cells fit. If both fit alike, 1.200 is taken for
        1200. The mark that the table is built with is chosen later, in `guess.decimal_marks`.
        """
        point, comma = self.numbers.point, self.numbers.comma
        point_gaps = np.count_nonzero(np.isnan(point))
        comma_gaps = np.count_nonzero(np.isnan(comma))
        if point_gaps != comma_gaps:
            return point if point_gaps < comma_gaps else comma
        return comma if (abs(comma) > abs(point)).any() else point

    @cached_property
    def whole_numbers(self) -> Array:
        """The values without the gaps, if all are whole and have no unit. Otherwise it is empty."""
        if (self.values > np.floor(self.values)).any() or self.numbers.rows_by_unit:
            return np.zeros(0)
        return np.asarray(self.values[np.isfinite(self.values)])

    @cached_property
    def distinct(self) -> bool:
        """Whether it holds whole numbers, none of which repeats."""
        return len(self.whole_numbers) > 0 and pd.Index(self.whole_numbers).is_unique
