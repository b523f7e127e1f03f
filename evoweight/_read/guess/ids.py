"""Find the columns of numbers that are taken for ids or dates, and so are not ranked by."""

import re

import numpy as np

from ..cells import as_text, is_numeric
from ..column import Column

_AS_LAST_WORD = r"(.*[ _.-])?"  # so that "id" also covers "Order id" and "order_id"

# A column of whole numbers under one of these names is an id, unless `_is_misnamed`.
_ID_WORDS = r"id|sku|ean|isbn|plz|zip|post(al)? ?code|phone"
_WHOLE_ID_NAMES = r"#|no\.?|nr\.?|lfd\.? ?nr\.?|n[°º]|№|s/n|date|datum|unnamed: 0"
_ID_NAME = re.compile(
    rf"(?i:{_AS_LAST_WORD}({_ID_WORDS})([ _]?(code|number))?)"  # Customer ID, zip code
    rf"|(?i:{_WHOLE_ID_NAMES})"  # No.
    r"|.*[a-z](Id|ID)"  # customerId, but not Paid
)

# These names are also given to real features, so the values must look like ids as well. Some of
# the words count only as the whole name, as a "Price index" is a feature.
_WEAK_ID_WORDS = r"no|nr|num|number|code|key|ref|idx|serial|rank|date|#"
_WEAK_ID_NAME = re.compile(
    rf"(?i){_AS_LAST_WORD}({_WEAK_ID_WORDS})\.?"  # Order No.
    r"|.*(nummer|nr\.?)"  # Kundennummer
    r"|index|row|pos\.?|position|month"
)

# "Cost of phone" and "Price per SKU" name an amount, although they end in one of those words.
_NAME_OF_AN_AMOUNT = re.compile(r"(?i).+( per | for | by )|(cost|price|value)s? of ")

# The years run from 1900 to 2049. A wider range would take in more ordinary numbers than dates.
YEAR = r"(19\d\d|20[0-4]\d)"
MONTH = r"(0[1-9]|1[0-2])"
DAY = r"(0[1-9]|[12]\d|3[01])"
_MONTH_AND_YEAR_AS_FLOAT = r"[01]?\d\.(19|2)\d{0,3}"  # 03.2020 turns into 3.202

_LEAST_PHONE_NUMBER = 10_000  # a smaller number under that name is more likely a price
_SHORTEST_SEQUENCE = 3  # two values in a row differ by 1 too often to mean anything
_SHORTEST_SEQUENCE_WITHOUT_LABELS = 5  # on its own, a column 1, 2, 3, 4 may well count rooms
_DISTINCT_SHARE_OF_RANKS = 2 / 3  # with more ties than that, the values are more likely ratings


def find_ids(columns: list[Column]) -> set[int]:
    """Give the positions of the columns that hold ids, running numbers or dates."""
    return {column.position for column in columns if column.numeric and _is_id(column, columns)}


def is_named_like_an_id(column: Column) -> bool:
    return _has_name(column, _ID_NAME) or _has_name(column, _WEAK_ID_NAME)


def is_written_as(column: Column, pattern: str) -> bool:
    """Whether all cells of the column's sample match the pattern."""
    return all(re.fullmatch(pattern, as_text(cell)) for cell in column.sample)


def holds_ranks(column: Column) -> bool:
    """Whether the values are 1, 2, 3 and so on in any order, or with ties 1, 2, 2, 4."""
    values = column.whole_numbers
    if len(values) == 0 or values.min() != 1:
        return False
    ranks, ties = np.unique(values, return_counts=True)
    rows_ahead = ties.cumsum() - ties
    has_few_ties = len(ranks) > _DISTINCT_SHARE_OF_RANKS * len(values)
    return has_few_ties and bool((ranks == rows_ahead + 1).all())


def _is_id(column: Column, columns: list[Column]) -> bool:
    if _holds_dates(column):
        return True
    if _has_name(column, _ID_NAME) and not _is_misnamed(column, columns):
        # An id such as "A17" among numeric ones is no fault. Decimals would show a measure.
        has_text = not all(map(is_numeric, column.sample))
        return len(column.whole_numbers) > 0 or has_text

    is_first = column is columns[0]
    has_weak_name = _has_name(column, _WEAK_ID_NAME)
    if has_weak_name and (_is_sequence(column) or (is_first and column.distinct)):
        return True
    return is_first and len(columns) > 1 and _numbers_the_rows(column, next_column=columns[1])


def _is_misnamed(column: Column, columns: list[Column]) -> bool:
    """Whether a name such as No, Phone or Face ID stands above votes, prices or ticks."""
    name = column.name.casefold()
    values = column.whole_numbers
    if name == "no":
        return any(other.name.casefold() == "yes" for other in columns)
    if name.endswith("phone") and len(values):
        return bool(values.max() < _LEAST_PHONE_NUMBER)
    return len(values) > 0 and values.max() <= 1 and not column.distinct


def _has_name(column: Column, pattern: re.Pattern[str]) -> bool:
    return bool(pattern.fullmatch(column.name)) and not _NAME_OF_AN_AMOUNT.match(column.name)


def _numbers_the_rows(first: Column, next_column: Column) -> bool:
    """Whether a table's first column only numbers or ranks the rows."""
    values = first.whole_numbers
    if first.lacks_heading:  # pandas and R write their row numbers under an empty heading
        return first.distinct
    if not next_column.numeric:  # the labels follow, and features seldom stand before those
        never_falls = len(values) >= _SHORTEST_SEQUENCE and np.diff(values).min() >= 0
        return _is_sequence(first) or bool(never_falls and holds_ranks(first))
    is_long_enough = len(values) >= _SHORTEST_SEQUENCE_WITHOUT_LABELS
    return is_long_enough and _is_sequence(first) and values[0] in (0, 1)


def _is_sequence(column: Column) -> bool:
    """Whether each value is 1 more than the one above it."""
    values = column.whole_numbers
    return len(values) >= _SHORTEST_SEQUENCE and bool((np.diff(values) == 1).all())


def _holds_dates(column: Column) -> bool:
    """Whether every cell is written like 20240131, or every cell like 01.2024."""
    if is_written_as(column, YEAR + MONTH + DAY):
        return True
    # The sample may hold floats, which have lost their zeros. It can only rule a column out. If it
    # does not, the cells' own text decides, which may take a second pass over the file.
    if not is_written_as(column, _MONTH_AND_YEAR_AS_FLOAT):
        return False
    filled = column.written[~np.isnan(column.values)]
    return all(re.fullmatch(rf"{MONTH}\.{YEAR}", as_text(cell)) for cell in filled)
