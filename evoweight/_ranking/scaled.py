"""Fit each column's scaling to a table, and apply it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._attrs import NOTICES
from .._math.checks import Array
from .._math.normalization import MINMAX, NONE, Scaling, default_rules, scaling
from .._math.scoring import competition_ranks
from .._text.findings import Finding, announce, as_keyword
from .._text.names import as_names, listed, quoted
from .costs_and_rules import DEFAULT_RULE, Choices, cost_findings, costs_and_rules
from .table import Table

# Floats end near 1e308 and 1e-308. These bounds leave room for sums and quotients.
_HUGE = 1e290
TINY = 1e-290

# Tied scores differ only by rounding error, which is many orders of magnitude below this.
_WIDER_THAN_A_TIE = 1e-6


@dataclass(frozen=True)
class Scaled:
    """A table with the scaling of each column: Φ, without the memory that Φ would take.

    Attributes:
        table: The values before scaling.
        cost: Whether each column is a cost.
        rules: The number in `RULES` of each column's rule.
        low: Each column's least value.
        high: Each column's greatest value.
        scaling: The map from values to Φ.
        pivot: What to subtract from each column's cells before they are summed. See `fit`.
        means: The column means of Φ.
    """

    table: Table
    cost: Array
    rules: Array
    low: Array
    high: Array
    scaling: Scaling
    pivot: Array
    means: Array

    @classmethod
    def fit(cls, table: Table, cost: Array, chosen: Array) -> "Scaled":
        """Scale by the `chosen` rules, and by the default ones where the user chose none."""
        low, high, mean = table.low_high_mean()
        rules = np.where(chosen == DEFAULT_RULE, default_rules(low, cost), chosen)
        _check_ranges(table.columns, rules, low, high)
        fitted = scaling(rules, cost, low, high)

        # If a column lies far from 0, as 1e15 to 1e15 + 4 does, its sum loses the digits that
        # min-max needs. So the origin of such a column is subtracted from each cell first.
        far_from_zero = abs(fitted.origin) > abs(fitted.scale)
        pivot = np.where(far_from_zero, fitted.origin, 0.0)
        if pivot.any():
            _, _, mean = table.low_high_mean(pivot)
        from_pivot = Scaling(fitted.base, fitted.origin - pivot, fitted.scale)
        return cls(table, cost, rules, low, high, fitted, pivot, means=from_pivot(mean))

    @property
    def has_scale(self) -> Array:
        """Whether the table fixed each column's scale. It did not if the rule would divide by 0."""
        divisor = np.where(self.rules == MINMAX, self.high - self.low, self.high)
        return np.asarray((divisor > 0) | (self.rules == NONE))

    def phi(self, which: slice | Array = slice(None)) -> Array:
        """Build Φ, or some rows of it."""
        return self.scaling(self.table.rows(which))

    def scores_and_ranks(self, weights: Array) -> tuple[Array, Array]:
        """Return the scores Φ @ weights of eq. (8), and their ranks."""
        scores, cancelled = self._scores(weights)
        return scores, competition_ranks(scores, len(weights), cancelled)

    def ranks(self, weights: Array) -> Array:
        """Return the ranks without the scores."""
        _, ranks = self.scores_and_ranks(weights)
        return ranks

    def winners(self, weights: Array) -> Array:
        """Return the positions of the rows of rank 1, without sorting all the rows."""
        scores, cancelled = self._scores(weights)
        near_the_top = np.flatnonzero(scores >= scores.max() - _WIDER_THAN_A_TIE)
        ranks = competition_ranks(scores[near_the_top], len(weights), cancelled)
        return np.asarray(near_the_top[ranks == 1])

    def _scores(self, weights: Array) -> tuple[Array, float]:
        """Return the scores, and the size of the terms that cancelled in their sums.

        Each column's scaling is a straight line, so a score is a row's values times `slope`, plus
        the sum of `offset`. That takes one pass over the table, and Φ is never built.
        """
        slope = weights / self.scaling.scale
        offset = weights * self.scaling.base - slope * (self.scaling.origin - self.pivot)
        scores = np.concatenate([block @ slope for block in self.table.blocks(self.pivot)])
        scores += offset.sum()
        scores.clip(0, 1, out=scores)
        # An offset may cancel against a term of its own size. Both leave their rounding errors.
        cancelled = 2 * abs(offset).sum()
        return scores, cancelled


def normalize(table: Any, *, cost: Any = (), rules: Mapping[Any, str] | None = None) -> Any:
    """Scale every column to [0, 1], so that higher is better: the paper's Φ.

    Each rule uses the least and the greatest value of its column, min and max:

    - `max` gives x / max, eq. (15). It is the default.
    - `shifted` gives 1 − (x − min) / max, eq. (14). It is the default for a cost.
    - `inverted` gives 1 − x / max.
    - `minmax` gives (x − min) / (max − min), or 1 minus that for a cost. It is the default for a
      column with negative values.
    - `none` leaves x as it is.

    A pandas DataFrame gives a DataFrame with the same labels, and anything else gives an array.
    A constant column, or one with negative values, draws a `Notice`; a DataFrame also keeps its
    text in `attrs["notices"]`.

    Args:
        table: One row per alternative and one column per feature, as for `rank`.
        cost: The columns in which less is better: names, or positions for an array.
            By default, those that `read_table` recorded in `table.attrs["cost"]`. pandas forgets
            those in a `join`, `merge` or `concat`, so it is safer to name them here.
        rules: Maps a column to `max`, `shifted`, `inverted`, `minmax` or `none`.
            `shifted` and `inverted` make the column a cost.

    >>> ew.normalize([[0, 1], [3, 2], [6, 4]], cost=[0])
    array([[1.  , 0.25],
           [0.5 , 0.5 ],
           [0.  , 1.  ]])
    """
    scaled, _, findings = scale(table, cost, rules)
    notices = [finding.spelt(as_keyword) for finding in findings]
    announce(notices)
    if not isinstance(table, pd.DataFrame):
        return scaled.phi()
    phi = pd.DataFrame(scaled.phi(), index=table.index, columns=table.columns, copy=False)
    if notices:
        phi.attrs[NOTICES] = notices
    return phi


def scale(
    source: Any, cost: Any, rules: Mapping[Any, str] | None
) -> tuple[Scaled, Choices, list[Finding]]:
    """Check a user's arguments and fit the scaling. Also gives what the user should be told."""
    table = Table.of(source)
    cost = as_names(cost)
    choices = costs_and_rules(source, table.columns, cost, rules)
    scaled = Scaled.fit(table, choices.is_cost, choices.rules)

    findings = []
    negative = (choices.rules == DEFAULT_RULE) & (scaled.low < 0)
    if negative.any():
        remark = "negative values, so scaled by min-max"
        findings.append(_about(table.columns[negative], "negative_values", remark))
    constant = scaled.low == scaled.high
    if constant.any():
        remark = "constant, so given a weight that cannot affect the order"
        findings.append(_about(table.columns[constant], "constant", remark))
    findings += cost_findings(source, table.columns, cost, choices.is_cost)
    return scaled, choices, findings


def _about(columns: pd.Index, code: str, remark: str) -> Finding:
    noun = "Column" if len(columns) == 1 else "Columns"
    return Finding(code, f"{noun} {listed(columns)}: {remark}.", columns=tuple(columns))


def _check_ranges(columns: pd.Index, rules: Array, low: Array, high: Array) -> None:
    """Raise if a column holds values that its rule cannot scale."""

    def refuse(faulty: Array, reason: str) -> None:
        if faulty.any():
            j = int(faulty.argmax())
            raise ValueError(
                f"Column {quoted(columns[j])} runs from {low[j]:g} to {high[j]:g}, but {reason}."
            )

    negative = low < 0
    refuse(
        (rules == NONE) & (negative | (high > 1)),
        "the rule 'none' needs values in [0, 1]. Choose another rule",
    )
    refuse((rules != MINMAX) & negative, "its rule cannot scale negative values. Choose minmax")
    size = np.maximum(-low, high)
    tiny = (size > 0) & (size < TINY) & (rules != NONE)  # The rule 'none' divides by nothing.
    refuse(tiny | (size > _HUGE), "numbers of that size cannot be scaled safely. Change the unit")
