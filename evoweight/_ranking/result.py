"""From a table to weights, scores and ranks, as plain arrays. `Ranking` puts labels on them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .._attrs import NAMED_COSTS
from .._math.checks import Array
from .._math.theory import limit
from .._text.findings import Finding, as_keyword
from .costs_and_rules import attrs_of
from .own_weights import own_weights
from .scaled import Scaled, scale


@dataclass(frozen=True)
class Result:
    """A ranked table.

    Attributes:
        scaled: The table and its scaling.
        given: The user's own weights, or None.
        weights: The weights in use: the user's own, or else γ*.
        scores: Each row's score, in the table's order.
        ranks: Each row's rank, likewise.
        findings: What the user should be told about the scaling and the costs.
        attrs: What the table remembered of its file, and the order in which costs were named.
    """

    scaled: Scaled
    given: Array | None
    weights: Array
    scores: Array
    ranks: Array
    findings: tuple[Finding, ...]
    attrs: Mapping[Any, Any]

    @property
    def labels(self) -> pd.Index:
        """The rows' labels."""
        return self.scaled.table.index

    @property
    def names(self) -> pd.Index:
        """The features' names."""
        return self.scaled.table.columns

    @property
    def notices(self) -> tuple[str, ...]:
        """The findings as sentences, with their advice spelt for Python."""
        return tuple(finding.spelt(as_keyword) for finding in self.findings)

    @cached_property
    def equal_ranks(self) -> Array:
        """The rank that each row would have under equal weights."""
        m = len(self.weights)
        return self.scaled.ranks(np.full(m, 1 / m))

    def best_rows(self, top: int | None = None) -> Array:
        """Return the positions of the best `top` rows, or of all rows if `top` is 0 or None.

        The best row comes first, and tied rows keep the table's order.
        """
        top = top or len(self.ranks)
        candidates = np.flatnonzero(self.ranks <= top)  # Only these need sorting.
        order = np.argsort(self.ranks[candidates], kind="stable")
        return candidates[order][:top]


def rank_table(
    table: Any, *, cost: Any = (), rules: Mapping[Any, str] | None = None, weights: Any = None
) -> Result:
    """Do the work of `rank`, whose arguments these are."""
    scaled, choices, findings = scale(table, cost, rules)
    if weights is None:
        given = None
        in_use = limit(scaled.means)
    else:
        or_position = not isinstance(table, pd.DataFrame)
        given = own_weights(weights, scaled.table.columns, or_position)
        in_use = given.copy()
    scores, ranks = scaled.scores_and_ranks(in_use)

    attrs = dict(attrs_of(table))
    order = choices.by_cost
    if not order and not attrs.get(NAMED_COSTS):
        order = choices.by_rule
    if order:
        names = scaled.table.columns.tolist()
        attrs[NAMED_COSTS] = [names[j] for j in order]
    return Result(scaled, given, in_use, scores, ranks, tuple(findings), attrs)
