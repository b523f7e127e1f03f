"""Rows that hold the sums of other rows, in whatever language they are labelled.

A row is compared with the sum of all other rows, and with each run of rows that ends just above it
or starts just below it. Small numbers often add up by coincidence, as 1 + 2 = 3. So a match is
measured by the digits that agree, and a row is called a sum only if those are enough.
"""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from ..._math.checks import Array
from .stretches import ROUNDOFF, Stretches

# Each digit that agrees makes a coincidence ten times rarer.
_DIGITS_TO_LEAVE_OUT = 5  # one row in 100,000 would match by chance
_DIGITS_TO_WARN = 3.3  # one row in 2,000 would
_DIGITS_TO_WARN_IF_HINTED = 1.5  # one row in 30 would, but few are named like a total

# Some matches are weaker, and lose digits.
_DIGITS_FOR_A_RUN = 1.5  # if only a run of rows is added up, since some thirty runs were tried
_DIGITS_FOR_A_MISS = 0.7  # for each column that does not add up, since any of some five might

# Others are stronger, and gain digits. An ordinary row is seldom as large as 3, 5 or 12 others
# together. And not one alternative in a thousand lacks a name, as many totals do.
_DIGITS_FROM_TERMS = {3: 1, 5: 2, 12: 3}
_DIGITS_FROM_NO_NAME = 3

# Terms that were rounded after they were added miss their sum a little. That is excused only up to
# this share of the sum, since beyond it nearly any small numbers would match.
_MOST_ROUNDING = 0.002

_ALL_OTHERS = 0  # the row of `_over_runs` that combines all other stretches


class Sums(NamedTuple):
    """The rows that are surely sums, and those that may be."""

    sure: list[int]
    possible: list[int]


def find_sums(stretches: Stretches, nameless: Collection[int], hinted: Collection[int]) -> Sums:
    """Find the rows of sums. A `hinted` row is named like a total, and is sooner warned of.

    The `nameless` rows have no label, or just one such as "Total". Some may be set aside already.
    """
    sure: list[int] = []
    possible: list[int] = []
    needed_if_hinted = 0 if nameless else _DIGITS_TO_WARN_IF_HINTED  # a total suggests subtotals
    for row in dict.fromkeys([*stretches.candidates, *nameless]):  # subtotals come first
        digits = _digits_matched(stretches, stretches.position(row))
        if row in nameless:
            digits += _DIGITS_FROM_NO_NAME
        if digits < (needed_if_hinted if row in hinted else _DIGITS_TO_WARN):
            continue
        stretches.rule_out(row)
        possible.append(row)
        if digits >= _DIGITS_TO_LEAVE_OUT:
            sure += possible  # a total that adds up confirms its subtotals
            possible = []
    return Sums(sure, possible)


def _digits_matched(stretches: Stretches, k: int) -> float:
    """Count the digits in which the row that is stretch k agrees with a sum of others.

    Give -inf unless at least half of its filled columns add up.
    """
    is_data = stretches.counts_as_data[:, np.newaxis]
    totals = np.where(is_data, stretches.total, 0)
    values = stretches.total[k]
    sums = _over_runs(np.add, totals, k)
    is_close = abs(sums - values) < _MOST_ROUNDING * abs(values)
    if not is_close.any():
        return -np.inf

    counts = np.where(is_data, stretches.count, 0)
    highs = np.where(is_data, np.nan_to_num(stretches.high), 0)
    terms = _over_runs(np.add, counts, k)
    largest_term = _over_runs(np.maximum, highs, k)
    rounding = stretches.step * np.sqrt(terms)  # independent errors add up as a square root
    rounding = np.where(rounding < _MOST_ROUNDING * abs(values), rounding, 0)
    tolerance = rounding + ROUNDOFF * abs(values)

    is_copy = abs(largest_term - values) <= tolerance  # the other terms are all zero
    adds_up = (abs(sums - values) <= tolerance) & (terms > 1) & (values != 0) & ~is_copy
    run = int(adds_up.sum(axis=1).argmax())  # the one that adds up in most columns
    matches = adds_up[run]
    misses = np.count_nonzero(values) - matches.sum()
    if not matches.any() or misses > matches.sum():
        return -np.inf

    precision = stretches.step + 2 * rounding[run]  # the width of the band that would match
    evidence = _independent(totals, values, matches)
    digits = float(np.log10(abs(values[evidence]) / precision[evidence]).sum())
    digits -= _DIGITS_FOR_A_MISS * misses
    rows_added = terms[run].max()
    if rows_added < terms[_ALL_OTHERS].max():
        digits -= _DIGITS_FOR_A_RUN
    if totals.min() >= 0:  # with negative values, a sum need not be large
        gains = [gain for least, gain in _DIGITS_FROM_TERMS.items() if rows_added >= least]
        digits += max(gains, default=0)
    return float(digits)


def _over_runs(combine: np.ufunc, stretches: Array, k: int) -> Array:
    """Combine the stretches around stretch k in every way that a total might.

    The result has one row for all others together, one for each run that ends just above k, and one
    for each run that starts just below it.
    """
    all_others = combine.reduce(np.delete(stretches, k, axis=0))
    upwards = combine.accumulate(stretches[:k][::-1])
    downwards = combine.accumulate(stretches[k + 1 :])
    return np.vstack([all_others, upwards, downwards])


def _independent(totals: Array, values: Array, matches: Array) -> Array:
    """Give the matching columns. Those in proportion, as 1, 2, 3 and 10, 20, 30, count once."""
    columns = np.flatnonzero(matches)
    shares = np.round(totals[:, columns] / values[columns] / ROUNDOFF)
    _, first_of_each = np.unique(shares, axis=1, return_index=True)
    return np.asarray(columns[first_of_each])
