"""Find the header, and what stands above it."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from .._names import listed, quoted
from .cells import SWITCH, Cell, as_text, is_gap, is_numeric, number
from .directions import is_announced
from .sheet import Row

_LABEL_HEADING = re.compile(
    r"(name|label|alternatives?|option|item|model|product|country|city|region|id)s?", re.IGNORECASE
)


class Layout(NamedTuple):
    """The header, if any; the line on which the rest begins; and directions above the header."""

    header: Row | None
    start: int
    directions: Row | None


def find_layout(
    head: list[Row], header: int | bool | None, directed: bool, unit: str, notices: list[str]
) -> Layout:
    """Judge by the first rows. `header` is a line's number, or whether there is one, or None.

    Unless the table may be `directed`, directions above the header are one more title.
    """
    numeric = _numeric_columns(head)
    if len(head) == 1 and not numeric:
        raise ValueError(
            f"The table is a single {unit} with no numbers to rank by. Add the rows of data, or "
            "check --delimiter and --sheet."
        )
    if header is None or isinstance(header, bool):
        full = (i for i, row in enumerate(head) if _is_data(row, numeric))
        sparse = (i for i, row in enumerate(head) if _counts(row, numeric)[0])
        first = next(chain(full, sparse), 0)
        at = None if header is False else _header_above(head[:first], numeric)
        if at is None:
            while first and len(head[first - 1].filled) > 1:
                first -= 1  # not a title, so a row with gaps
            if header or (header is None and _is_numeric_header(head[first:], numeric)):
                at = first
        if header is None:
            _tell_guess(None if at is None else head[at], numeric, unit, notices)
    else:
        at = next((i for i, row in enumerate(head) if row.line == header), None)
        if at is None:
            raise ValueError(f"--header {header}: that {unit} is empty, or not near the top.")

    top, start = (first, first) if at is None else (at, at + 1)
    if start == len(head):
        raise ValueError(f"There are no rows below the header in {unit} {head[top].line}.")
    directions = next((row for row in head[:top] if directed and is_announced(row)), None)
    tell_titles([row for row in head[:top] if row is not directions], unit, notices)
    return Layout(None if at is None else head[at], head[start].line, directions)


def tell_titles(titles: Sequence[Row], unit: str, notices: list[str]) -> None:
    if titles:
        texts = listed((" ".join(map(as_text, row.filled))[:50] for row in titles), most=3)
        notices.append(
            f"Left out the title above the table, up to {unit} {titles[-1].line}: {texts}. "
            "Override with --header LINE."
        )


def column_names(header: Row, width: int, notices: list[str]) -> list[str]:
    """A distinct name for each column, or "" for one that has none."""
    names = [" ".join(as_text(header.at(j)).split()) for j in range(width)]
    taken, uses, renamed = set(names), dict[str, int](), []
    for j, name in enumerate(names):
        if name and name in uses:
            while names[j] in taken:
                uses[name] += 1
                names[j] = f"{name} ({uses[name]})"
            taken.add(names[j])
            renamed.append(names[j])
        uses.setdefault(name, 1)
    if renamed:
        notices.append(f"The header repeats a name; called the later ones {listed(renamed)}.")
    return names


def _numeric_columns(head: list[Row]) -> list[int]:
    """The columns that hold mostly numbers, among the rows that hold any."""
    votes: dict[int, int] = {}
    for row in head:
        cells = {j: is_numeric(cell) for j, cell in enumerate(row.cells) if not is_gap(cell)}
        if any(cells.values()):
            for j, numeric in cells.items():
                votes[j] = votes.get(j, 0) + (1 if numeric else -1)
    return sorted(j for j, vote in votes.items() if vote >= 0)


def _counts(row: Row, numeric: list[int]) -> tuple[int, int]:
    """How many numbers and how many words a row has in the numeric columns."""
    cells = [row.at(j) for j in numeric if not is_gap(row.at(j))]
    numbers = sum(map(is_numeric, cells))
    return numbers, len(cells) - numbers


def _is_data(row: Row, numeric: list[int]) -> bool:
    numbers, words = _counts(row, numeric)
    heading = (words and _are_years(row, numeric)) or is_announced(row)
    return numbers > len(numeric) / 2 and not heading


def _header_above(rows: list[Row], numeric: list[int]) -> int | None:
    """The fullest row of names. Of two alike it is the upper, unless a gap makes that a title."""
    candidates, gaps = [], 0
    for i, row in enumerate(rows):
        gaps += i > 0 and row.line > rows[i - 1].line + 1
        numbers, words = _counts(row, numeric)
        names = words + numbers * _are_years(row, numeric)
        if words and names >= numbers and numbers + words >= len(numeric) / 2:
            candidates.append((not is_announced(row), names, len(row.filled), gaps, -i))
    return -max(candidates)[-1] if candidates else None


def _values(row: Row, numeric: list[int]) -> list[float]:
    return [n.point for j in numeric if (n := number(row.at(j))) and n.point is not None]


def _are_years(row: Row, numeric: list[int]) -> bool:
    years = _values(row, numeric)
    return len(set(years)) == len(years) > 1 and all(y in range(1950, 2101) for y in years)


def _is_numeric_header(rows: list[Row], numeric: list[int]) -> bool:
    """Years, 0 1 2 …, or any numbers beside a cell that is blank or says "Name"."""
    if len(rows) < 2 or not numeric:
        return False
    first, second = rows[:2]
    texts = [j for j in range(numeric[0]) if second.at(j) != ""]
    if texts and (
        first.at(texts[0]) == "" or _LABEL_HEADING.fullmatch(as_text(first.at(texts[0])))
    ):
        return True
    counting = _values(first, numeric) == list(range(len(numeric))) and len(numeric) > 2
    years = _are_years(first, numeric) and not _are_years(second, numeric)
    return years or (counting and not texts)


def _is_switch(cell: Cell) -> bool:
    """A heading such as "No" is a word, though below the header it would be a number."""
    return bool((n := number(cell)) and n.unit == SWITCH)


def _tell_guess(header: Row | None, numeric: list[int], unit: str, notices: list[str]) -> None:
    if header is None:
        notices.append(
            "Found no header, so the columns of numbers are named 1, 2, 3 and so on. "
            "Override with --header LINE."
        )
    elif numbers := [c for j in numeric if is_numeric(c := header.at(j)) and not _is_switch(c)]:
        notices.append(
            f"Took {unit} {header.line} as the header, though it holds the number "
            f"{quoted(numbers[0])}. Override with --header no."
        )
