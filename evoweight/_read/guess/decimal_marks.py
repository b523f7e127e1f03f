"""Decide whether 1.200 means 1.2 or 1200. No other file does, and a column has one mark only."""

from collections.abc import Callable

import numpy as np

from ..._math.checks import Array
from ..._text.findings import Advice, refusal
from ..._text.names import listed, quoted
from ..bad_cells import MARK_NAMES
from ..cells import as_text, is_money
from ..column import Column
from ..remarks import Remarks

_LARGE_PRICE = 100  # only small prices, such as that of a litre of fuel, have three decimals


def choose_marks(
    features: list[Column],
    given: str | None,
    delimiter: str,
    place: Callable[[int, Column], str],
    remarks: Remarks,
) -> list[str | None]:
    """Take the mark that is `given`, or else the one that a column proves, or else the likeliest.

    A feature whose cells read the same with either gets None. If neither mark is likely, that is
    an error, in which `place` names the cell.
    """
    proven_in_file = {mark for column in features for mark in column.numbers.proven_marks}
    marks: list[str | None] = []
    guesses: dict[str, list[Column]] = {".": [], ",": []}
    for column in features:
        if not column.numbers.proven_marks and not _ambiguous(column).any():
            marks.append(None)
            continue
        mark = given or _proven_mark(column) or _likely_mark(column, proven_in_file, delimiter)
        if mark is None:
            raise _undecidable(column, place)
        marks.append(mark)
        if not given and not _is_obvious(mark, column, proven_in_file):
            guesses[mark].append(column)

    for mark, columns in guesses.items():
        if columns:
            _note_guess(mark, columns, remarks)
    return marks


def _ambiguous(column: Column) -> Array:
    """Mark each cell that is one number with a point and another with a comma, such as 1.200."""
    point, comma = column.numbers.point, column.numbers.comma
    return np.asarray((point < comma) | (point > comma))


def _proven_mark(column: Column) -> str | None:
    """Give the mark that the cells prove. If they prove both, give the one that more cells fit."""
    numbers = column.numbers
    if numbers.proven_marks != {".", ","}:
        return next(iter(numbers.proven_marks), None)
    return min(",.", key=lambda mark: int(numbers.misfits(mark).sum()))


def _likely_mark(column: Column, proven_in_file: set[str], delimiter: str) -> str | None:
    """Guess the mark of a column in which every separator is followed by exactly three digits.

    The other columns count first, then a currency, and then the delimiter. Give None if the guess
    would be unsafe and could change the ranking.
    """
    numbers = column.numbers
    ambiguous = _ambiguous(column)
    first = int(ambiguous.argmax())
    harmless = _ranks_alike_either_way(column)
    # This is the decimal mark under which the separators stand between thousands.
    mark_for_thousands = "." if abs(numbers.point[first]) > abs(numbers.comma[first]) else ","

    mark: str | None
    if len(proven_in_file) == 1:
        (mark,) = proven_in_file
    elif any(map(is_money, numbers.rows_by_unit)):  # prices rarely have three decimals
        largest_other = np.nan_to_num(abs(numbers.point[~ambiguous])).max(initial=0)
        mark = mark_for_thousands if harmless or largest_other >= _LARGE_PRICE else None
    elif delimiter == ",":
        mark = "."
    elif harmless:
        # Semicolons are used where the comma is the decimal mark.
        mark = "," if delimiter == ";" and "," in column.cells[first] else "."
    else:
        mark = None

    if mark == mark_for_thousands or harmless:
        return mark
    # A program that writes the zeros of 1.500 as decimals would not write a bare 950 beside it.
    as_thousands = np.round(numbers.with_mark(mark_for_thousands)[ambiguous])
    ends_in_zero = (as_thousands % 10 == 0).any()
    return None if ends_in_zero else mark


def _ranks_alike_either_way(column: Column) -> bool:
    """Whether the two readings differ by one factor throughout."""
    point, comma = column.numbers.point, column.numbers.comma
    ambiguous = _ambiguous(column)
    others_are_zero = not np.nan_to_num(point[~ambiguous]).any()
    point_is_larger = point[ambiguous] > comma[ambiguous]
    same_way = point_is_larger.all() or not point_is_larger.any()
    return others_are_zero and bool(same_way)


def _is_obvious(mark: str, column: Column, proven_in_file: set[str]) -> bool:
    """A point needs no note if the column proves it, or the file does and nothing is at stake."""
    if mark == ",":
        return False
    if column.numbers.proven_marks:
        return True
    example = column.cells[_ambiguous(column).argmax()]
    return proven_in_file == {"."} and "," not in example and _ranks_alike_either_way(column)


def _note_guess(mark: str, columns: list[Column], remarks: Remarks) -> None:
    names = listed(column.name for column in columns)
    sentence = f"Took the {MARK_NAMES[mark]} as the decimal mark in {names}"
    unproven = [column for column in columns if not column.numbers.proven_marks]
    if unproven:
        column = unproven[0]
        i = int(_ambiguous(column).argmax())
        sentence += f", so {quoted(column.cells[i])} is {column.numbers.with_mark(mark)[i]:.12g}"
    remarks.note("decimal", f"{sentence}.", Advice("To choose the mark", "decimal"))


def _undecidable(column: Column, place: Callable[[int, Column], str]) -> ValueError:
    i = int(_ambiguous(column).argmax())
    point, comma = column.numbers.point[i], column.numbers.comma[i]
    return refusal(
        "ambiguous_number",
        f"{place(i, column)} holds {quoted(as_text(column.cells[i]))}, which may be {point:.12g} "
        f"or {comma:.12g}.",
        Advice("For the first", "decimal", "."),
        Advice("For the second", "decimal", ","),
    )
