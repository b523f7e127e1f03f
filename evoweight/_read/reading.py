"""How a file is to be read: all that guessing decides, and all that building needs.

Each field is something that the user could have said. `repeat` spells it out as options.
"""

from dataclasses import dataclass

from .cell_range import CellRange
from .notations import Notation
from .sheet import BodyRequest


@dataclass(frozen=True)
class Origin:
    """How the file's bytes became a sheet of cells. None stands for what need not be said.

    Attributes:
        sheet: The name of a workbook's sheet.
        has_other_sheets: Whether there was a choice.
        encoding: A text file's encoding, unless it is UTF-8 or the file declares it.
        delimiter: What separates a text file's cells.
        transposed: Whether the file's rows became the sheet's columns.
    """

    sheet: str | None = None
    has_other_sheets: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    transposed: bool = False


@dataclass(frozen=True)
class Label:
    """A column that names the rows. Its position counts from 0."""

    name: str
    position: int


@dataclass(frozen=True)
class Feature:
    """A column to rank by.

    Attributes:
        position: Its place in the sheet, from 0.
        cost: Whether less is better.
        decimal: Its decimal mark, or None if its cells read the same with either.
        notation: How its cells are written, if not as ordinary numbers.
    """

    name: str
    position: int
    cost: bool
    decimal: str | None
    notation: Notation | None


@dataclass(frozen=True)
class Rows:
    """The lines of the table's body that are not ranked.

    Attributes:
        set_aside: Those that are no alternatives, such as totals.
        dropped: Alternatives that the user left out. If rows are numbered, these keep a number.
        names: What the user would call both kinds, except for the row of directions.
        directions: The place of that row, if it is among them.
    """

    set_aside: frozenset[int]
    dropped: frozenset[int]
    names: tuple[str, ...]
    directions: str | None


@dataclass(frozen=True)
class Reading:
    """Lines and positions are those of the sheet, after any transposing.

    Attributes:
        area: The table, with its header.
        cells: The same range as it lies in the file.
        is_whole_sheet: Whether it is known that nothing stands outside that range.
        header: The header's lines, which are none if the table has no header.
        body: Where the rows begin, and the user's marks for gaps and decimals.
        labels: The columns whose cells, joined, name the rows. With none, the rows are numbered.
        labels_are_given: Whether the user named those columns.
        text_columns: The names of all columns of text.
        numeric_columns: The names of all columns of numbers, in the file's order.
        directions_line: The line that gives directions, if there is one.
        named_costs: The costs that the user named, in that order.
        costs_from_file: Whether the costs are just those that this line or the header marks.
        decimal: The mark that all features share, if it was given or was not obvious.
        missing: What to do with an empty cell: "error", "drop" or "worst".
    """

    origin: Origin
    area: CellRange
    cells: CellRange
    is_whole_sheet: bool
    header: range
    body: BodyRequest
    rows: Rows
    labels: tuple[Label, ...]
    labels_are_given: bool
    features: tuple[Feature, ...]
    text_columns: tuple[str, ...]
    numeric_columns: tuple[str, ...]
    directions_line: int | None
    named_costs: tuple[str, ...]
    costs_from_file: bool
    decimal: str | None
    missing: str

    @property
    def costs(self) -> list[str]:
        return [feature.name for feature in self.features if feature.cost]
