"""Find rows whose numbers suggest that they are no alternatives: weights, means, a world total.

Each check is one function. None of them leaves a row out: they only give cause for a warning.
"""

from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..._math.checks import Array
from .header_search import YEARS
from .stretches import ROUNDOFF, Stretches

# The limits below catch the tests' odd rows, yet raise no alarm on the seeded clean tables of
# tests/files/test_false_alarms.py. Run that file after changing one.

_LARGEST_ROWS = 3  # are checked besides those near the ends: enough for a world and two regions
_ROWS_FOR_TIES = 2000  # are enough to estimate how common a value is

# A range needs two other rows. Judging a row by its size or as a summary needs more.
_FEWEST_OTHERS = 2
_OTHERS_TO_BE_FAR = 3
_OTHERS_TO_SUMMARIZE = 3
_OTHERS_TO_ADD_UP = 4
_OTHERS_TO_OUTWEIGH = 8  # among fewer, an ordinary row is often larger than the rest together

_LARGEST_RATING = 5  # among ratings and small counts, 0 and 1 are ordinary values
_YEARS_OUTSIDE = 2  # times outside the others' range, so that prices near 2000 are no years

_WEIGHTS_ROUNDING = 0.011  # 0.33 three times misses 1 by 0.01
_WEIGHTS_FAR_OUTSIDE = 4  # times outside the range, if a single column is to show weights
_WEIGHTS_BELOW = 1.3  # times below the range, if every column shows it
_COLUMNS_FOR_SMALL_WEIGHTS = 3  # in two columns, small values add up to 1 too often

# A total may be rounded, or include some members that are not listed.
_NEARLY_THE_SUM = (0.95, 1.11)
_TIMES_THE_NEXT_ROW = 2  # a total stands well clear of its largest member

# A row is far out if it lies five times outside the others' range. If those are few and widely
# spread, a further row would widen their range anyway, so four of their average steps are added.
_FAR_OUTSIDE = 5
_FAR_STEPS = 4

# A match with the means or the extremes is measured by the digits that agree, as in `sums`.
_SUMMARY_DIGITS = 2.9  # a coincidence in about one table of a thousand
_SUMMARY_DIGITS_INSIDE = 4  # summaries stand at an end, so a row further in needs a digit more
_ROWS_COUNTED_TOGETHER = 2  # as min and max; more would let many weak matches add up
_SUMMARY_SHARE = 0.75  # of the columns must match; the rest may be ids or rates


class Oddity(Enum):
    """What is odd about a row. The value completes a sentence about it."""

    SUM = "holds the sums of other rows"
    AGGREGATE = "is about as large as all other rows together, or larger"
    FAR = "is far out of scale with the other rows"
    FLAGS = "holds only 0 and 1, as directions would"
    WEIGHTS = "adds up as weights would"
    YEARS = "holds only years"
    MEANS = "holds the means of other rows"
    EXTREMES = "holds the least or the greatest values of other rows"
    FOLLOWS = "follows such a row"


@dataclass(frozen=True)
class _Comparison:
    """A row's values, and for the same columns a summary of the rows that it is compared with."""

    values: Array
    total: Array
    count: Array
    low: Array
    high: Array
    step: Array
    tied: Array  # the share of further rows that have the row's own value

    @property
    def others(self) -> int:
        return int(self.count.max())

    @property
    def times_outside(self) -> Array:
        """The factor by which each value lies outside the others' range, if all are positive."""
        factor = np.fmax(self.values / self.high, self.low / self.values)
        return np.where((self.values > 0) & (self.low > 0), factor, 1)


def find_odd_rows(
    stretches: Stretches, columns: list[Array], ends: Collection[int]
) -> dict[int, Oddity]:
    """Check the rows near the `ends` and the largest rows. Give the odd ones by position."""
    n = len(columns[0])
    rows = {*ends, *stretches.candidates[-_LARGEST_ROWS:]} & set(stretches.candidates)
    found: dict[int, Oddity] = {}
    summaries: dict[int, tuple[Oddity, float]] = {}
    middle = (n - 1) / 2
    for row in sorted(rows, key=lambda i: abs(i - middle)):  # from the middle outwards
        k = stretches.position(row)
        at_foot = row in ends and row >= n / 2
        at_top = not stretches.counts_as_data[:k].any()
        # What stands below a row at the foot may be more summaries, so it is not compared.
        comparison = _compare(stretches, k, only_above=at_foot)
        if comparison is None:
            continue

        oddity = None
        if row in ends:
            oddity = _by_kind_of_values(comparison, np.nansum([column[row] for column in columns]))
        oddity = oddity or _by_size(comparison, _compare(stretches, k, only_above=False))
        if oddity:
            found[row] = oddity
            stretches.rule_out(row)
        elif at_foot or at_top:
            summary = _as_summary(comparison)
            if summary:
                summaries[row] = summary
    return found | _convincing(summaries, stretches)


def _compare(stretches: Stretches, k: int, only_above: bool) -> _Comparison | None:
    """Compare the row that is stretch k with the other rows of data, or those above it.

    Give None if that row is already known to be no alternative, or if too few others remain.
    """
    others = stretches.counts_as_data.copy()
    others[k] = False
    if only_above:
        others[k:] = False
    values = stretches.low[k]  # a stretch of one row has that row's values as its least
    filled = ~np.isnan(values)
    count = stretches.count[others].sum(axis=0)[filled]
    if not stretches.counts_as_data[k] or count.max(initial=0) < _FEWEST_OTHERS:
        return None

    tied = []
    for column, value in zip(stretches.columns, values, strict=True):
        first = column[:_ROWS_FOR_TIES]
        ties = int((first == value).sum()) - 2  # not the row itself, nor the one it may copy
        tied.append(max(ties, 0) / len(first))
    return _Comparison(
        values[filled],
        stretches.total[others].sum(axis=0)[filled],
        count,
        np.fmin.reduce(stretches.low[others])[filled],
        np.fmax.reduce(stretches.high[others])[filled],
        stretches.step[filled],
        np.array(tied)[filled],
    )


def _in_most_columns(holds: Array) -> bool:
    """Whether a condition holds in over half of the columns. A single column is never enough."""
    return len(holds) > 1 and bool(holds.mean() > 1 / 2)


def _by_kind_of_values(row: _Comparison, row_sum: float) -> Oddity | None:
    if _holds_flags(row):
        return Oddity.FLAGS
    if _holds_weights(row, row_sum):
        return Oddity.WEIGHTS
    if _holds_years(row):
        return Oddity.YEARS
    return None


def _holds_flags(row: _Comparison) -> bool:
    """Whether a row has only 0 and 1, where the other rows have larger values or decimals."""
    only_flags = set(row.values) in ({0, 1}, {1})
    return only_flags and _in_most_columns((row.low > _LARGEST_RATING) | (row.step < 1))


def _holds_weights(row: _Comparison, row_sum: float) -> bool:
    """Whether a row is positive, adds up to 1 or 100, and lies outside the others' range."""
    adds_to_one, adds_to_hundred = np.isclose(row_sum, [1, 100], rtol=_WEIGHTS_ROUNDING)
    if not (adds_to_one or adds_to_hundred) or (row.values <= 0).any():
        return False
    far_in_one = (row.times_outside > _WEIGHTS_FAR_OUTSIDE).any()
    is_below = row.values < row.low / _WEIGHTS_BELOW
    below_in_all = len(is_below) >= _COLUMNS_FOR_SMALL_WEIGHTS and is_below.all()
    apart = far_in_one or (adds_to_one and below_in_all)
    return bool(apart) and _in_most_columns(row.times_outside > 1)


def _holds_years(row: _Comparison) -> bool:
    """Whether a row has only years, where the other rows have nothing of that size."""
    only_years = bool(np.isin(row.values, YEARS).all())
    return only_years and _in_most_columns(row.times_outside > _YEARS_OUTSIDE)


def _by_size(row: _Comparison, with_all: _Comparison | None) -> Oddity | None:
    """Judge a row by its size. The comparison `with_all` includes the rows below it."""
    if _is_nearly_the_sum(row) or (with_all and _outweighs_all(with_all)):
        return Oddity.AGGREGATE
    return Oddity.FAR if _is_far(row) else None


def _is_nearly_the_sum(row: _Comparison) -> bool:
    """Whether a row is well above the next largest, and close to the sum of the others."""
    least, most = _NEARLY_THE_SUM
    times_the_sum = row.values / row.total
    is_close = (least < times_the_sum) & (times_the_sum < most)
    return row.others >= _OTHERS_TO_ADD_UP and _in_most_columns(is_close & _is_clear_of_next(row))


def _outweighs_all(row: _Comparison) -> bool:
    """Whether a row is well above the next largest, and larger than many others together."""
    is_larger = (row.values > row.total) & (row.low >= 0) & _is_clear_of_next(row)
    return row.others >= _OTHERS_TO_OUTWEIGH and _in_most_columns(is_larger)


def _is_clear_of_next(row: _Comparison) -> Array:
    return np.asarray(row.values > _TIMES_THE_NEXT_ROW * row.high)


def _is_far(row: _Comparison) -> bool:
    """Whether a row lies many times outside the others' range."""
    spread = np.where(row.low > 0, row.high / row.low, np.inf)
    leeway = spread ** (_FAR_STEPS / row.others)
    is_far = row.times_outside > _FAR_OUTSIDE * leeway
    return row.others >= _OTHERS_TO_BE_FAR and _in_most_columns(is_far)


def _as_summary(row: _Comparison) -> tuple[Oddity, float] | None:
    """Say whether a row equals the others' means or extremes, and in how many digits it agrees."""
    if row.others < _OTHERS_TO_SUMMARIZE:
        return None

    def equals(target: Array) -> Array:
        tolerance = row.step / 2 + ROUNDOFF * abs(target)  # the row may be rounded
        return np.asarray(abs(row.values - target) <= tolerance)

    # An ordinary value could be any step of the range, and two of those would match. But a value
    # that one row in ten has is worth only one digit, however wide the range.
    steps = (row.high - row.low) / row.step + 1
    rarity = np.fmin(steps / 2, 1 / row.tied)
    digits = np.log10(np.fmax(rarity, 1))
    matches = {
        Oddity.MEANS: equals(row.total / row.count),
        Oddity.EXTREMES: equals(row.low) | equals(row.high),
    }
    for oddity, matching in matches.items():
        if matching.mean() >= _SUMMARY_SHARE:
            misses = np.count_nonzero(~matching)  # each costs a digit
            return oddity, float(digits[matching].sum() - misses)
    return None


def _convincing(
    summaries: dict[int, tuple[Oddity, float]], stretches: Stretches
) -> dict[int, Oddity]:
    """Keep the summaries that agree in enough digits. Adjacent ones, like min and max, add up."""
    runs: list[list[int]] = []
    for row in sorted(summaries):
        if runs and runs[-1][-1] == row - 1:
            runs[-1].append(row)
        else:
            runs.append([row])

    found: dict[int, Oddity] = {}
    for run in runs:
        if _are_copies(run, stretches):
            continue
        data_above = stretches.counts_as_data[: stretches.position(run[0])].any()
        data_below = stretches.counts_as_data[stretches.position(run[-1]) + 1 :].any()
        needed = _SUMMARY_DIGITS_INSIDE if data_above and data_below else _SUMMARY_DIGITS
        digits = sorted((summaries[row][1] for row in run), reverse=True)
        if sum(digits[:_ROWS_COUNTED_TOGETHER]) >= needed:
            found |= {row: summaries[row][0] for row in run}
    return found


def _are_copies(run: list[int], stretches: Stretches) -> bool:
    """Whether these rows only repeat one other row, as equal alternatives do."""
    is_equal = (stretches.low == stretches.low[stretches.position(run[0])]).all(axis=1)
    return all(is_equal[stretches.position(row)] for row in run) and is_equal.sum() > len(run)
