"""Warn of features that may measure nothing: ranks, years, codes, coordinates, earlier results.

Each check is one function. None of them leaves a column out.
"""

import re
from collections.abc import Collection

import numpy as np
import pandas as pd

from ..._text.findings import Advice
from ..._text.names import quoted
from ..cells import FLAGGED, SWITCH, is_money
from ..column import Column
from ..fast_paths import PROBED_ROWS
from ..remarks import Remarks
from .ids import DAY, MONTH, YEAR, holds_ranks, is_named_like_an_id, is_written_as

_FEWEST_VALUES = 3  # one or two whole numbers fit nearly any pattern
_ROWS_COMPARED = 100  # a pattern that holds in this many rows is no coincidence
_FEWEST_DISTINCT_SUMS = 4  # small ratings and switches often add up in fewer ways by chance

_COORDINATE_NAME = re.compile(r"(?i)lat|lon|lng|(lat|long)itud\w*")
_COORDINATE_DECIMALS = (4, 7)  # maps give degrees to between ten metres and a centimetre
_MOST_DEGREES = 180

_SERIAL_DAYS = (40_000, 50_000)  # spreadsheets store the dates from 2009 to 2036 as these numbers
_LONGEST_PERIOD = 2000  # days, or five years; salaries of that size are spread more widely
_SMALLEST_CODE = 1000  # below it, numbers of one length are too common to suggest codes
_OTHER_SCALE = 50  # times; percent and shares differ by 100, and GB and TB by 1000

# Short columns look like ranks by coincidence. The looser a pattern is, the more rows it needs.
_ROWS_FOR_ORDERED_RANKS = 4
_ROWS_FOR_NEARLY_OWN_RANKS = 5
_ROWS_FOR_SHUFFLED_RANKS = 8
_ROWS_FOR_DENSE_NUMBERS = 20

# Running numbers may have a few repeats, and may have lost half their rows to a filter.
_DISTINCT_SHARE = 0.9
_MOST_STEPS_PER_ROW = 2
# In a sorted league table, last year's ranks mostly lie near this year's: four in five of them
# lie within a twelfth of the table's length.
_SHARE_NEAR_OWN_RANK = 0.8
_NEAR_PARTS_OF_TABLE = 12


def warn_of_features(
    features: list[Column], label: Column | None, kept: Collection[Column], remarks: Remarks
) -> None:
    """Name each feature that may be none, unless the user has `kept` it."""
    reasons = dict.fromkeys(_coordinates(features), "may be a coordinate")
    for column in _sums_of_columns(features):
        reasons.setdefault(column, "holds the sums of the columns before it")

    for column in filter(_mixes_scales, features):
        reasons.setdefault(column, "shows a unit in some cells, but not in others of another size")

    if label and label.position > max(column.position for column in features):
        label = None  # labels on the right say nothing of what comes first
    for j, column in enumerate(features):
        if column in reasons or column in kept or len(column.whole_numbers) < _FEWEST_VALUES:
            continue
        leading = column.position < label.position if label else j == 0
        if j > 0 and _holds_ranks_by(column, features[j - 1]):
            reasons[features[j - 1]] = "may be an earlier score"
            reasons[column] = f"holds the ranks by {quoted(features[j - 1].name)}"
        elif _may_hold_ranks(column):
            reasons[column] = "may hold ranks, of which the least is best, or running numbers"
        elif _may_hold_dates(column):
            reasons[column] = "may hold years or dates"
        elif _may_hold_codes(column, leading, has_label=label is not None):
            reasons[column] = "may hold codes"

    for column in features:
        if column in reasons and column not in kept:
            names = (column.name,)
            remarks.warn(
                "suspect_column",
                f"Ranked by {quoted(column.name)}, which {reasons[column]}.",
                Advice("To leave out such a column", "drop", names),
                Advice("To confirm such a feature", "keep", names),
                columns=names,
            )


def _coordinates(features: list[Column]) -> list[Column]:
    """Find the columns named as coordinates, and a lone pair of neighbours that look like them."""
    named = [column for column in features if _COORDINATE_NAME.fullmatch(column.name)]
    alike = [column for column in features if _looks_like_degrees(column)]
    is_pair = len(alike) == 2 and alike[1].position == alike[0].position + 1
    has_other_features = len(features) > len(alike)
    return named + alike if is_pair and has_other_features else named


def _looks_like_degrees(column: Column) -> bool:
    """Whether the values have the range and the decimals of degrees. Shares stay below 1."""
    values = column.values[:_ROWS_COMPARED]
    fewest, most = _COORDINATE_DECIMALS
    has_enough = (values != values.round(fewest - 1)).any()
    has_no_more = (values == values.round(most)).all()
    return bool(1 < abs(values).max() <= _MOST_DEGREES and has_enough and has_no_more)


def _sums_of_columns(features: list[Column]) -> list[Column]:
    """Find the columns that equal the sum of all the features before them."""
    found = []
    total = np.zeros(min(len(features[0].values), _ROWS_COMPARED))
    for j, column in enumerate(features):
        values = column.values[:_ROWS_COMPARED]
        has_two_before = j >= 2
        is_varied = len(set(total)) >= _FEWEST_DISTINCT_SUMS
        if has_two_before and is_varied and np.allclose(values, total):
            found.append(column)
        total += values
    return found


def _mixes_scales(column: Column) -> bool:
    """Whether a number with no unit is far from all that have one, as 90 is from 87.5%."""
    units = column.numbers.rows_by_unit
    if "" not in units or any(map(is_money, units)) or units.keys() & {SWITCH, FLAGGED}:
        return False
    sizes = abs(column.values)
    bare = sizes[units[""]]
    with_unit = np.concatenate([sizes[rows] for unit, rows in units.items() if unit])
    too_small = bare < with_unit.min() / _OTHER_SCALE
    too_large = bare > with_unit.max() * _OTHER_SCALE
    return bool((too_small | too_large).any())


def _holds_ranks_by(column: Column, score: Column) -> bool:
    """Whether a column holds the ranks that a score with decimals gives, the highest first."""
    ranks = column.whole_numbers
    if len(score.whole_numbers) or len(ranks) != len(score.values):
        return False
    if len(ranks) < _ROWS_FOR_ORDERED_RANKS or not holds_ranks(column):
        return False
    scores_in_order = score.values[ranks.argsort()]
    return not (np.diff(scores_in_order) > 0).any()


def _may_hold_ranks(column: Column) -> bool:
    """Whether the name or the values suggest ranks, or running numbers."""
    values = column.whole_numbers
    n = len(values)
    if re.search(r"(?i)\brank\b", column.name):
        return True
    if n >= _ROWS_FOR_SHUFFLED_RANKS and holds_ranks(column):
        return True

    steps = np.ptp(values)
    is_dense = n - 1 <= steps < _MOST_STEPS_PER_ROW * n
    is_long_enough = n >= _ROWS_FOR_DENSE_NUMBERS
    if is_long_enough and is_dense and len(pd.unique(values)) > _DISTINCT_SHARE * n:
        return True

    own_ranks = np.arange(1, n + 1)
    usual_distance = np.quantile(abs(values - own_ranks), _SHARE_NEAR_OWN_RANK)
    return n >= _ROWS_FOR_NEARLY_OWN_RANKS and bool(usual_distance <= n // _NEAR_PARTS_OF_TABLE)


def _may_hold_dates(column: Column) -> bool:
    """Whether the cells read like 2024, 202401 or 31012024, or like a spreadsheet's dates."""
    if is_written_as(column, f"{YEAR}({MONTH})?|{DAY}{MONTH}{YEAR}"):
        return True
    values = column.whole_numbers
    first, last = _SERIAL_DAYS
    in_period = first < values.min() and values.max() < last and np.ptp(values) < _LONGEST_PERIOD
    return bool(in_period and (values % 10).any())  # round values are more likely prices


def _may_hold_codes(column: Column, leading: bool, has_label: bool) -> bool:
    """Whether the values have leading zeros, or are distinct and placed or named as codes are.

    A `leading` column stands before the labels, or first if there are none.
    """
    first_cells = column.source.cells[:PROBED_ROWS]  # further down, a fast path may drop such zeros
    if any(isinstance(cell, str) and re.fullmatch(r"0\d+", cell) for cell in first_cells):
        return True
    named = is_named_like_an_id(column)
    if not (leading or named) or not column.distinct:
        return False
    if leading and has_label:
        return True

    # Codes are long and of one length. So are many prices, but those mostly end in 0 or 9.
    values = column.whole_numbers
    one_length = len(f"{values.min():.0f}") == len(f"{values.max():.0f}")
    like_prices = np.isin(values % 10, (0, 9)).mean() >= 1 / 2
    return bool(values.min() >= _SMALLEST_CODE and one_length and not like_prices)
