"""A summary is all that a renderer knows about a ranking. It holds results, and ranks nothing."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._math.checks import Array
from .._math.normalization import Scaling


@dataclass(frozen=True)
class Feature:
    """One column of the ranked table.

    Attributes:
        name: Its heading.
        is_cost: Whether less is better in it.
        rule: The name of its scaling rule.
        mean: Its mean after scaling.
        weight: Its weight.
        low: Its least value.
        high: Its greatest value.
        score_per_unit: What a row gains by being one unit better in it.
        unit: How the file wrote its values: "%", "yes/no", "€", "kg" and so on, or "".
        number_format: Its format in the user's workbook, such as "0.0%", or "".
    """

    name: Any
    is_cost: bool
    rule: str
    mean: float
    weight: float
    low: float
    high: float
    score_per_unit: float
    unit: str
    number_format: str

    @property
    def varies(self) -> bool:
        return self.low < self.high

    @property
    def direction(self) -> str:
        return "cost" if self.is_cost else "benefit"

    @property
    def direction_in_words(self) -> str:
        return "less is better" if self.is_cost else "more is better"


@dataclass(frozen=True)
class Rows:
    """The rows to be listed, best first.

    Attributes:
        labels: Their labels.
        ranks: Their ranks.
        scores: Their scores.
        equal_ranks: Their ranks under equal weights.
        tie_sizes: How many rows of the whole table have the same rank, the row itself included.
        positions: Where they stand in the table.
        values_at: Gives the table's values in the rows at some positions.
    """

    labels: pd.Index
    ranks: Array
    scores: Array
    equal_ranks: Array
    tie_sizes: Array
    positions: Array
    values_at: Callable[[Array], Array]

    def __len__(self) -> int:
        return len(self.ranks)

    def values(self, which: slice = slice(None)) -> Array:
        """Fetch some rows' values before scaling. A copy of them all could take much memory."""
        return self.values_at(self.positions[which])

    @property
    def shown_scores(self) -> Array:
        """The scores, made equal for tied rows, whose last digits may differ by rounding."""
        first_of_each_tie = self.ranks - 1  # Ranks count from 1, and positions from 0.
        return np.asarray(self.scores[first_of_each_tie])


@dataclass(frozen=True)
class Winners:
    """The `labels` of the rows in first place, and whether they are `all_rows` that took part."""

    labels: list[Any]
    all_rows: bool


@dataclass(frozen=True)
class Outcome:
    """Who wins, and what that rests on. Of several winners, "the winner" is the table's first.

    Attributes:
        winners: The rows in first place.
        best_score: Their score.
        runners_up: The labels of the rows in the next place, if there is one.
        next_score: Their score, or NaN.
        lead: What each feature adds to the winner's lead over the row that is listed next.
        tie_breakers: The features in which tied winners differ.
        effective: The features that can affect the order: they vary, and have a weight.
        unbeaten: Whether no row is better than the winner in any feature.
        needed: The features without any one of which the winner would lose first place.
        winners_without: Who would win without the first of those, and without the second.
        needed_to_win_alone: The features without any one of which it would share its rank.
    """

    winners: Winners
    best_score: float
    runners_up: list[Any]
    next_score: float
    lead: Array
    tie_breakers: list[Any]
    effective: list[Any]
    unbeaten: bool
    needed: list[Any]
    winners_without: list[Winners]
    needed_to_win_alone: list[Any]


@dataclass(frozen=True)
class WeightRange:
    """Between which weights the winner stays first, and who wins beyond them, or None."""

    low: float
    high: float
    winner_below: Any
    winner_above: Any


@dataclass(frozen=True)
class Trial:
    """What became of the best few rows, the watched ones, when the table was ranked again.

    Each array has an entry for each watched row, and the first entry is the winner's.

    Attributes:
        ranks: Each watched row's new rank, or 0 if it was the one left out.
        tied: Whether it shares that rank.
        moved: Whether that is a change.
        new_winners: The rows in first place, or None if they are the same as before.
        without: The name of the feature, or the label of the row, that was left out, if any.
    """

    ranks: Array
    tied: Array
    moved: Array
    new_winners: Winners | None
    without: Any = None

    @property
    def winner_moved(self) -> bool:
        return bool(self.moved[0])

    @property
    def winner_loses(self) -> bool:
        return bool(self.ranks[0] > 1)

    @property
    def winner_is_caught(self) -> bool:
        """Whether a sole winner now shares first place."""
        return self.winner_moved and not self.winner_loses


@dataclass(frozen=True)
class TrialSeries:
    """Trials that each left out one feature, or each one row.

    Attributes:
        tried: How many there were.
        moving: In how many a watched row moved.
        listed: The first few of those, beginning with the ones in which the winner moved.
    """

    tried: int
    moving: int
    listed: list[Trial]


@dataclass(frozen=True)
class Firmness:
    """A sensitivity analysis: how the best few rows fare when one thing is changed at a time.

    Attributes:
        watched: The labels of those rows, beginning with the winner.
        as_ranked: A trial that changes nothing, for comparison.
        equal_weights: The trial with equal weights.
        minmax: The trial with every feature scaled by min-max.
        features: The trials that leave out a feature, or None if only one has any weight.
        rows: The trials that leave out a row, or None if only one row would be left.
        loses_without: The rows without any one of which the winner would lose first place.
        ties_without: The rows without any one of which it would share first place.
    """

    watched: list[Any]
    as_ranked: Trial
    equal_weights: Trial
    minmax: Trial
    features: TrialSeries | None
    rows: TrialSeries | None
    loses_without: list[Any]
    ties_without: list[Any]


@dataclass(frozen=True)
class Messages:
    """What a report says about the table.

    Attributes:
        warnings: What may have made the ranking wrong.
        changed: A sentence that says that the table was changed after it was read, or "".
        left_out: What was in the file but is not in the table, and why.
        read: What was read from the file, as pairs of a topic and a text.
        notes: Anything else, such as that a column is constant.
    """

    warnings: list[str]
    changed: str
    left_out: list[str]
    read: list[tuple[str, str]]
    notes: list[str]


@dataclass(frozen=True)
class Summary:
    """What every way of showing a ranking needs.

    Attributes:
        features: The features, in the table's order.
        rows: The rows to be listed.
        row_count: How many rows were ranked.
        named_costs: The names of the costs that the user named, in that order.
        scaling: The map from the rows' values to Φ.
        own_weights: Whether the user chose the weights.
        outcome: Who wins, and what that rests on.
        ranges: The range of each feature's weight. Empty unless asked for, as it takes time.
    """

    features: list[Feature]
    rows: Rows
    row_count: int
    named_costs: list[Any]
    scaling: Scaling
    own_weights: bool
    outcome: Outcome
    ranges: list[WeightRange]

    @property
    def weights(self) -> Array:
        return np.array([feature.weight for feature in self.features])

    @property
    def contributions(self) -> Array:
        """What each feature adds to each listed row's score: its weight times the scaled value."""
        return np.asarray(self.scaling(self.rows.values()) * self.weights)


@dataclass(frozen=True)
class ReportSummary(Summary):
    """What a report needs besides.

    Attributes:
        firmness: None if a single row or a single feature leaves nothing to try.
        messages: What to say about the table.
        title: The heading.
        command: How to make the report again, or "".
        stamp: A sentence with the date and the version, or "".
    """

    firmness: Firmness | None
    messages: Messages
    title: str
    command: str
    stamp: str
