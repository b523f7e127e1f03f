"""Guess which row at the top of a sheet is the header."""

import re
from collections import Counter
from statistics import mean
from typing import NamedTuple

from ..._text.findings import Advice, refusal
from ..._text.names import quoted
from ..cells import SWITCH, as_text, is_gap, is_numeric, number
from ..options import Options
from ..remarks import Remarks
from ..sheet import Row
from .direction_words import is_surely_directions

YEARS = range(1950, 2101)  # most statistics begin after 1950, and most forecasts end by 2100
_SHORTEST_COUNTING_HEADER = 3  # a first row 0, 1 is more likely data than a header
_LABEL_HEADING = re.compile(
    r"(?i)(name|label|alternatives?|option|item|model|product|country|city|region|id)s?"
)


class Top(NamedTuple):
    """Where a table begins, as a position among the rows, and whether that row is a header."""

    row: int
    is_header: bool


class _Merit(NamedTuple):
    """How well a row would serve as the header. The earlier fields count for more."""

    is_not_directions: bool
    names: int
    filled_cells: int
    empty_lines_above: int


def find_top(head: list[Row], options: Options, unit: str, remarks: Remarks) -> Top:
    """Take the best row of names above the first row of data as the header."""
    search = _Search([_with_gaps(row, options) for row in head])
    if len(head) == 1 and not search.numeric:
        raise refusal(
            "no_rows",
            f"The table is a single {unit} with no numbers to rank by. Add the rows of data.",
            Advice("If the cells were not split rightly", "delimiter"),
        )

    first = search.first_data_row()
    if options.header is False:
        return Top(search.above_rows_with_gaps(first), is_header=False)

    header = search.header_above(first, in_range=bool(options.cells))
    is_doubtful = False
    if header is None:
        header = search.above_rows_with_gaps(first)
        if not (options.header or search.is_header_of_numbers(header)):
            if not options.cells:
                remarks.note(
                    "no_header",
                    "Found no header, so the columns of numbers are named 1, 2, 3 and so on.",
                    Advice("To name the header's line", "header"),
                )
                return Top(header, is_header=False)
            is_doubtful = True  # only the user's range, which should include one, speaks for it

    if options.header is None:
        _remark_on_numbers(head[header], search.numeric, is_doubtful, unit, remarks)
    return Top(header, is_header=True)


def _with_gaps(row: Row, options: Options) -> Row:
    """Put an ordinary gap in place of each of the user's own marks for one."""
    return Row(row.line, ["-" if cell in options.na else cell for cell in row.cells])


def _remark_on_numbers(
    header: Row, numeric: list[int], doubt: bool, unit: str, remarks: Remarks
) -> None:
    """Say so if the header holds a number where the rows below it do too."""
    for cell in map(header.at, numeric):
        read = number(cell)
        if read and read.unit != SWITCH:  # a heading "No" is a word
            remark = remarks.warn if doubt else remarks.note
            remark(
                "numeric_header",
                f"Took {unit} {header.line} as the header, though it holds the number "
                f"{quoted(as_text(cell))}.",
                Advice("To confirm it", "header", "yes"),
                Advice("If there is no header", "header", False),
            )
            return


class _Search:
    """The top rows of a sheet, judged by the columns that hold mostly numbers."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows = rows
        numbers, words = Counter[int](), Counter[int]()
        for row in rows:
            filled = {j for j, cell in enumerate(row.cells) if not is_gap(cell)}
            numeric = {j for j in filled if is_numeric(row.cells[j])}
            if numeric:  # titles and headers have no vote
                numbers.update(numeric)
                words.update(filled - numeric)
        self.numeric = sorted(j for j in numbers if numbers[j] >= words[j])

    def first_data_row(self) -> int:
        """Find the first row with numbers in most numeric columns, or else the first with any."""
        for i, row in enumerate(self.rows):
            numbers, words = self._count(row)
            is_heading = (words > 0 and self._holds_years(row)) or is_surely_directions(row)
            if numbers > len(self.numeric) / 2 and not is_heading:
                return i
        return next((i for i, row in enumerate(self.rows) if self._count(row)[0]), 0)

    def above_rows_with_gaps(self, first: int) -> int:
        """Find where a table with no header begins, given its `first` well-filled row.

        A row of several cells above that one is no title, but a row of data with many gaps.
        """
        while first > 0 and not self.rows[first - 1].is_single_cell:
            first -= 1
        return first

    def header_above(self, first: int, in_range: bool) -> int | None:
        """Find the row of names above the `first` row of data. That row may itself hold years.

        If the user gave a range (`in_range`), its first row is preferred to a fuller one below it.
        """
        rows = self.rows
        header = self._best_names(first)
        opens_with_names = self._best_names(1) is not None and not is_surely_directions(rows[0])
        if header is not None and in_range and opens_with_names:
            header = 0

        years_below = any(map(self._holds_years, rows[first + 1 : first + 2]))
        names_adjoin = header is not None and rows[header].line == rows[first].line - 1
        if self._holds_years(rows[first]) and not years_below and not names_adjoin:
            return first
        return header

    def is_header_of_numbers(self, i: int) -> bool:
        """Whether a row reads 0, 1, 2 …, or has its numbers beside a blank or a word like Name."""
        if i + 1 == len(self.rows) or not self.numeric:
            return False
        row, below = self.rows[i], self.rows[i + 1]
        for j in range(self.numeric[0]):
            if below.at(j) != "":
                heading = as_text(row.at(j))
                return heading == "" or bool(_LABEL_HEADING.fullmatch(heading))
        counts_up = self._values(row) == list(range(len(self.numeric)))
        return counts_up and len(self.numeric) >= _SHORTEST_COUNTING_HEADER

    def _best_names(self, end: int) -> int | None:
        """Find the fullest row of names among the rows before `end`.

        Of two alike it is the upper, as the lower may hold units. But an empty line between them
        makes the upper a title.
        """
        merits = {}
        breaks_above = 0
        for i, row in enumerate(self.rows[:end]):
            if i > 0 and row.line > self.rows[i - 1].line + 1:
                breaks_above += 1
            is_directions = is_surely_directions(row)
            has_repeats = len(set(row.filled)) < len(row.filled)
            if is_directions and has_repeats:  # "min, max, max" cannot name columns
                continue
            numbers, words = self._count(row)
            names = words + numbers if self._holds_years(row) else words
            half_filled = numbers + words >= len(self.numeric) / 2
            if words and names >= numbers and half_filled:
                merits[i] = _Merit(not is_directions, names, len(row.filled), breaks_above)
        return max(merits, key=lambda i: merits[i], default=None)

    def _count(self, row: Row) -> tuple[int, int]:
        """Count a row's numbers and its words, in the numeric columns."""
        filled = [j for j in self.numeric if not is_gap(row.at(j))]
        numbers = sum(self._is_number(row, j) for j in filled)
        return numbers, len(filled) - numbers

    def _is_number(self, row: Row, j: int) -> bool:
        """Yes and no are numbers only among mostly 0 and 1. Above counts, they are words."""
        read = number(row.at(j))
        if not read or read.unit != SWITCH:
            return is_numeric(row.at(j))
        column = (number(other.at(j)) for other in self.rows)
        return mean(cell.point in (0, 1) for cell in column if cell) > 1 / 2

    def _values(self, row: Row) -> list[float]:
        numbers = [number(row.at(j)) for j in self.numeric]
        return [read.point for read in numbers if read and read.point is not None]

    def _holds_years(self, row: Row) -> bool:
        """Whether the row's numbers are several different years."""
        values = self._values(row)
        are_several = len(values) > 1
        are_distinct = len(set(values)) == len(values)
        return are_several and are_distinct and all(value in YEARS for value in values)
