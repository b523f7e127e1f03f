"""Find rows that say, in English or German, that they are no alternatives: totals, units, notes."""

import re
from itertools import takewhile

import numpy as np

from ..body import Body
from ..cells import as_text, is_numeric
from ..column import Column
from ..sheet import Row
from .direction_words import costs_by_words, has_direction_words, is_surely_directions

# Such rows are looked for among this many at the top and at the foot. The top has room for units,
# directions, weights and a total. The foot also has room for statistics and notes.
TOP = 4
FOOT = 8

_TOTALS = (
    *("total", "totals", "subtotal", "grand total", "sum"),
    *("summe", "zwischensumme", "gesamt", "insgesamt"),
)
SUMMARIES = (*_TOTALS, "average", "avg", "mean", "median", "mittelwert", "durchschnitt")
_NO_NAMES = ("all", "overall", "gesamtergebnis", "gesamtsumme", *SUMMARIES)
_TOTAL_LIKE = re.compile(r"total|gesamt|\b(sum|summe|all|overall)\b")  # or a shop's name
_FEWEST_TERMS = 3  # an ordinary row is often about as large as one or two others
_NEARLY = 0.1  # a total may be rounded, or include some members that are not listed
_STATISTIC = re.compile(r"(?i)(min(imum)?|max(imum)?|st\w*\.? ?dev\w*|std|sd|count)\W*")
_WEIGHTS = re.compile(r"(?i)(criteri\w+ )?(weight(s|ings?)?|gewicht(e|ung)?|importance)\W*")
_NOTE_WORD = "(sources?|notes?|quellen?|stand|exported|generated)"
_NOTE = re.compile(rf"(?i){_NOTE_WORD}( on| at)? ?:")  # Source: own work
_FOOTNOTE = re.compile(rf"(?i){_NOTE_WORD}\b[^:]{{0,9}}:|[*©]|# |```")  # Note 1: estimated
_LABELS_OF_UNITS = ("", "unit", "units", "einheit")


def rows_near_ends(body: Body) -> dict[int, Row]:
    """Give the first and the last few rows, by their positions."""
    n = len(body)
    positions = [*range(min(n, TOP)), *range(max(0, n - FOOT), n)]
    return {i: body.row(i) for i in positions}


def are_labelled(ends: dict[int, Row]) -> bool:
    """Whether at least half of these rows begin with text."""
    return sum(1 for row in ends.values() if row.label) >= len(ends) / 2


def _words(row: Row) -> list[str]:
    """Give a row's cells of text, in lower case and without a colon at the end."""
    return [as_text(cell).casefold().rstrip(":") for cell in row.filled if not is_numeric(cell)]


def _own_names(ends: dict[int, Row], label: Column | None) -> dict[int, str]:
    """Give what each row calls itself: its label, or where that is blank, its first word."""
    names = {}
    for i, row in ends.items():
        text = as_text(label.cells[i]).casefold().rstrip(":") if label else ""
        names[i] = text or next(iter(_words(row)), "")
    return names


def nameless_rows(ends: dict[int, Row], label: Column | None) -> list[int]:
    """Find the rows that have no name of their own, but a blank or a word such as "All"."""
    no_names = ("", *_NO_NAMES) if are_labelled(ends) else _NO_NAMES
    return [i for i, name in _own_names(ends, label).items() if name in no_names]


def hinted_rows(ends: dict[int, Row]) -> list[int]:
    """Find the rows that mention a word such as "total", unless most of them do."""
    rows = [i for i, row in ends.items() if any(map(_TOTAL_LIKE.search, _words(row)))]
    return rows if len(rows) <= len(ends) / 2 else []


def named_rows(
    body: Body, label: Column | None, features: list[Column], directions: bool | None
) -> dict[int, str]:
    """Give the position of each such row, and what it holds. Never give all rows of a table."""
    ends = rows_near_ends(body)
    names = _own_names(ends, label)
    statistics = [i for i, name in names.items() if _STATISTIC.fullmatch(name)]
    if len(statistics) == 1 and statistics[0] < len(body) / 2:  # near the top, Max is a name
        statistics = []

    found = dict.fromkeys(_total_with_a_name(ends, features), "totals or averages")
    for i, name in names.items():
        if _WEIGHTS.fullmatch(name):
            found[i] = "weights, which the method finds by itself"
        elif name in SUMMARIES:
            found[i] = "totals or averages"
        elif i in statistics and i - 1 in found:
            found[i] = "statistics"
    found |= dict.fromkeys(_notes_at_foot(body, features), "a note below the table")
    found |= dict.fromkeys(_units_on_top(ends, directions), "units")
    return found if len(found) < len(body) else {}


def _total_with_a_name(ends: dict[int, Row], features: list[Column]) -> list[int]:
    """Find the only row that says Total beside its label, if each feature is nearly the sum."""
    rows = [i for i, row in ends.items() if set(_words(row)) & set(_TOTALS)]
    if len(rows) != 1 or len(ends) - 1 < _FEWEST_TERMS:
        return []
    values = np.array([column.values[rows[0]] for column in features])
    others = np.array([np.nansum(column.values) for column in features]) - values
    return rows if np.allclose(values, others, rtol=_NEARLY, atol=0) else []


def _units_on_top(ends: dict[int, Row], directions: bool | None) -> list[int]:
    """Find the rows before the first numbers that have no label, or are labelled as units."""
    rows = list(ends.values())
    before_numbers = list(
        takewhile(lambda row: not row.numbers or is_surely_directions(row), rows[:TOP])
    )
    if not are_labelled(ends) or len(before_numbers) == len(rows):
        return []

    first_of_data = rows[len(before_numbers)]
    label_position = first_of_data.cells.index(first_of_data.filled[0])
    found = []
    for i, row in enumerate(before_numbers):
        gives_directions = has_direction_words(row) or (directions and costs_by_words(row))
        if as_text(row.at(label_position)).casefold() in _LABELS_OF_UNITS and not gives_directions:
            found.append(i)
    return found


def _notes_at_foot(body: Body, features: list[Column]) -> range:
    """Find the notes below a table. They run from the first of them to the end.

    A note calls itself one, as "Source:" does, or is a lone sentence after an empty line. It may
    hold a year, but not a number for every feature.
    """
    n = len(body)
    first = n
    for i in range(n - 1, max(0, n - FOOT), -1):  # upwards, and never the table's first row
        row = body.row(i)
        if all(is_numeric(column.cells[i]) for column in features):
            break
        pattern = _NOTE if row.numbers else _FOOTNOTE
        if pattern.match(row.label):
            first = i
            continue
        if not row.is_single_cell or not row.label or costs_by_words(row):
            break
        follows_empty_line = row.line > body.lines[i - 1] + 1
        is_unlike_a_label = " " in row.label or row.at(0) == ""
        if follows_empty_line and is_unlike_a_label:
            first = i
    return range(first, n)
