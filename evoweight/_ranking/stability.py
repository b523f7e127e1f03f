"""How the top places move when a row or a feature is left out, or the method is varied."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from .._math.checks import Array
from .._math.normalization import MINMAX, NONE
from .._math.theory import limit
from .ranges import leads
from .result import Result
from .scaled import TINY, Scaled
from .table import Table

LEFT_OUT = 0  # This stands for the rank of a row that was left out.


class Standing(NamedTuple):
    """How one row fares. Each attribute has an entry for each feature.

    Attributes:
        rank: The row's rank if the feature is left out.
        tied: Whether it then shares that rank.
        beaten: Whether any row is better than it in the feature.
        varies: Whether any row differs from it in the feature.
    """

    rank: Array
    tied: Array
    beaten: Array
    varies: Array


def leave_one_out(result: Result, top: int, trials: int) -> pd.DataFrame:
    """Do the work of `Ranking.leave_one_out`."""
    watched = result.best_rows(top)
    before = result.ranks[watched]
    best, worst = before, before
    times_kept, times_tried = np.zeros_like(before), np.zeros_like(before)
    for gone, new_ranks in without_rows(result, trials):
        after = new_ranks[watched]
        # The absent row holds on to its place, so that merely moving up behind it is no change.
        after[before > result.ranks[gone]] += 1
        present = watched != gone
        after = np.where(present, after, before)

        best = np.minimum(best, after)
        worst = np.maximum(worst, after)
        times_tried[present] += 1
        times_kept[present & (after == before)] += 1
    return pd.DataFrame(
        {"rank": before, "best": best, "worst": worst, "kept": times_kept, "trials": times_tried},
        index=result.labels[watched],
    )


def without_rows(result: Result, trials: int) -> Iterator[tuple[int, Array]]:
    """Leave out one row at a time, up to `trials` of them. Yield its position and all ranks."""
    scaled = result.scaled
    values = scaled.table.rows()
    n = len(values)
    if n == 1:
        return
    has_tiny_values = ((values != 0) & (abs(values) < TINY)).any()
    for gone in _most_telling(scaled, values)[:trials].tolist():
        remaining = np.delete(values, gone, axis=0)
        if has_tiny_values:
            _enlarge_tiny_columns(remaining, scaled.rules)
        rest = Table(remaining, pd.RangeIndex(n - 1), result.names)
        new_ranks = _rank_afresh(Scaled.fit(rest, scaled.cost, scaled.rules), result.given)
        yield gone, np.insert(new_ranks, gone, LEFT_OUT)


def without_feature(result: Result, feature: int) -> Array:
    """Return the ranks without one feature."""
    return result.scaled.ranks(weights_without(result, feature))


def weights_without(result: Result, feature: int) -> Array:
    """Give one feature the weight 0. Dropping a column leaves the other weights in proportion."""
    weights = result.weights.copy()
    weights[feature] = 0
    if weights.any():
        weights /= weights.sum()
    return weights


def standing(result: Result, row: int) -> Standing:
    """Find how one row fares without each feature. This takes one pass, and not one for each."""
    m = len(result.weights)
    rows_ahead, rows_level = np.zeros(m, dtype=int), np.zeros(m, dtype=int)
    beaten, varies = np.zeros(m, dtype=bool), np.zeros(m, dtype=bool)
    for _, without, alone in leads(result.scaled, result.weights, row):
        rows_ahead += (without < 0).sum(axis=0)
        rows_level += (without == 0).sum(axis=0)
        beaten |= (alone < 0).any(axis=0)
        varies |= (alone != 0).any(axis=0)
    tied = rows_level > 1  # The row is always level with itself.
    return Standing(1 + rows_ahead, tied, beaten, varies)


def under_minmax(result: Result) -> Array:
    """Return the ranks with every column scaled by min-max."""
    scaled = result.scaled
    rules = np.full_like(scaled.rules, MINMAX)
    return _rank_afresh(Scaled.fit(scaled.table, scaled.cost, rules), result.given)


def _enlarge_tiny_columns(values: Array, rules: Array) -> None:
    """Change the unit of each column that has become too small to scale. That leaves Φ as it is."""
    tiny = (abs(values).max(axis=0) < TINY) & (rules != NONE)
    values[:, tiny] /= TINY


def _rank_afresh(scaled: Scaled, given: Array | None) -> Array:
    """Rank by the `given` weights of the user, or else by those that the new means give."""
    return scaled.ranks(limit(scaled.means) if given is None else given)


def _most_telling(scaled: Scaled, values: Array) -> Array:
    """Return the rows' positions, beginning with those whose absence can change the most.

    A row that alone holds a column's minimum or maximum can rescale that column. Any other row can
    only move the means, and does so the more the farther it lies from them.
    """
    priority = abs(scaled.phi() - scaled.means).mean(axis=1)  # This is below 1.
    for extreme in (scaled.low, scaled.high):
        holds = values == extreme
        held_once = holds.sum(axis=0) == 1
        sole_holders = holds[:, held_once].any(axis=1)
        priority[sole_holders] += 1
    return np.argsort(-priority, kind="stable")
