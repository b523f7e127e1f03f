"""`rank`, and the `Ranking` that it gives: the public face of this folder.

This file alone looks ahead to `_report`, which it loads only when a ranking is to be shown.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .._math.checks import as_count, require_version
from .._math.forces import dependence
from .._math.normalization import RULES
from .exchange import exchange_rates
from .find_columns import positions
from .new_rows import score_rows
from .plain_data import VERSION, from_plain, to_plain
from .ranges import weight_ranges
from .result import Result, rank_table
from .stability import leave_one_out

if TYPE_CHECKING:
    from .._report.report import Report


class Ranking:
    """The result of `rank`. It prints as a summary, in a terminal and in a notebook.

    The explanations (`shares`, `equal_ranks` and the methods) are computed on request from the
    table, which is not copied. Ask for them before you change it in place. `score` and
    `exchange_rates` do not look at the table again.

    A pickled ranking holds its table too, and opens in every later release.

    Attributes:
        weights: Each feature's weight, as a Series that sums to 1.
        scores: Each row's score in [0, 1], as a Series in the input's order.
        ranks: Each row's rank, likewise. Rank 1 is best, and ties share the better rank.
        notices: Sentences about constant columns, negative values and costs that were lost.
    """

    def __init__(self, result: Result) -> None:
        self._result = result
        self.weights = pd.Series(result.weights, index=result.names, name="weight", copy=False)
        self.scores = pd.Series(result.scores, index=result.labels, name="score", copy=False)
        self.ranks = pd.Series(result.ranks, index=result.labels, name="rank", copy=False)
        self.notices = result.notices

    @property
    def features(self) -> pd.DataFrame:
        """Each feature's `direction`, `rule`, `mean` after scaling, and `weight`."""
        scaled = self._result.scaled
        columns = {
            "direction": np.where(scaled.cost, "cost", "benefit"),
            "rule": np.array(RULES)[scaled.rules],
            "mean": scaled.means,
            "weight": self._result.weights,
        }
        return pd.DataFrame(columns, index=self.weights.index)

    @cached_property
    def shares(self) -> pd.DataFrame:
        """Each feature's share of each row's score. A row sums to 1, or to 0 if it scores 0."""
        shares = dependence(self._result.weights, self._result.scaled.phi())
        return pd.DataFrame(shares, self.ranks.index, self.weights.index, copy=False)

    @cached_property
    def equal_ranks(self) -> "pd.Series[Any]":
        """The rank that each row would have under equal weights."""
        ranks = self._result.equal_ranks
        return pd.Series(ranks, index=self.ranks.index, name="equal_rank", copy=False)

    def to_frame(self) -> pd.DataFrame:
        """Give each row's `rank`, `score` and `equal_rank` in one DataFrame, best first.

        Rows that tie keep the table's order.

        >>> flats = {"Rent": [900, 600, 700], "Size": [60, 30, 55]}
        >>> ew.rank(flats, cost=["Rent"]).to_frame().round(2)
           rank  score  equal_rank
        2     1   0.90           1
        0     2   0.84           2
        1     3   0.75           3
        """
        result = self._result
        columns = {"rank": result.ranks, "score": result.scores, "equal_rank": result.equal_ranks}
        return pd.DataFrame(columns, index=self.ranks.index).iloc[result.best_rows()]

    def score(self, rows: Any) -> "pd.Series[float]":
        """Score other rows with this table's scaling and weights, and give a Series.

        The score is Σ_j γ_j Φ_j, where Φ_j is the row's value under the scaling of column j.
        A row's score does not depend on the rows beside it, so it can be compared with `scores`,
        and with the score of any later row. It is not clipped: a row that beats the best of the
        table may score above 1, and one that is worse than its worst may score below 0.

        A missing column or a value that is no finite number raises `ValueError`. So does a new
        value in a column whose scale the table never fixed, such as a column of zeros, unless
        that column has a weight of 0. So does a column that `read_table` read in one unit for the
        ranked table and in another for these rows.

        Args:
            rows: A table of any kind that `rank` takes, or a single row with names, such as a
                Series or a dict. Columns are matched by name, in any order, and other columns are
                ignored. An array or a list of lists has no names, so it must hold the ranked
                table's columns in their order.

        >>> ranking = ew.rank(ew.vienna_offices(), cost=["Rent"])
        >>> offer = {"Rent": 2500, "Size": 180, "Rooms": 5, "Balcony": 1}
        >>> ranking.score(offer).round(4).tolist()
        [0.6797]
        """
        return score_rows(self._result, rows)

    def exchange_rates(self, feature: Any) -> "pd.Series[float]":
        """Give, as a Series, how many units of `feature` one unit of each feature is worth.

        One unit of feature j moves a score by γ_j / D_j, where D_j is the number by which its rule
        divides. A rate is the ratio of two such amounts.

        A row keeps its `score` if it gets one unit better in any feature, and worse in `feature`
        by that feature's rate. So no rate is negative, whether it is of a cost or of a benefit.
        The rates hold for every row, under every scaling rule, and under your own weights.

        A column whose scale the table never fixed, such as a column of zeros, has the rate NaN.
        If `feature` is such a column, or has a weight of 0, this raises `ValueError`.

        >>> ranking = ew.rank(ew.vienna_offices(), cost=["Rent"])
        >>> ranking.exchange_rates("Rent").round(2).to_dict()
        {'Rent': 1.0, 'Size': 18.29, 'Rooms': 658.77, 'Balcony': 13470.21}
        """
        result = self._result
        (reference,) = positions([feature], result.names, or_position=False)
        rates = exchange_rates(result.scaled, result.weights, reference)
        return pd.Series(rates, index=self.weights.index, name="exchange_rate")

    def leave_one_out(self, *, top: int = 5, trials: int = 100) -> pd.DataFrame:
        """Drop one row at a time, rank the rest afresh, and watch the `top` rows.

        Gives each top row's `rank`, the `best` and `worst` rank that it reached, and in how many
        of its `trials` it `kept` its rank. Moving up only because a better row is gone does not
        count as a change. One trial costs one ranking. If the table has more rows than `trials`,
        those tried are the ones that alone hold a column's minimum or maximum, and then the ones
        farthest from the column means.

        >>> ranking = ew.rank(ew.vienna_offices(), cost=["Rent"])
        >>> ranking.leave_one_out(top=2)["worst"].tolist()
        [1, 2]
        """
        top = as_count(top, "top", least=1)
        trials = as_count(trials, "trials", least=1)
        return leave_one_out(self._result, top, trials)

    def weight_ranges(self) -> pd.DataFrame:
        """Find how far each weight can move, the others staying in proportion, under one winner.

        Gives each feature's `weight`, the `low` and `high` between which the winner stays first,
        and the labels `winner_below` and `winner_above` of the rows that lead just beyond those
        ends, or None. A weight of 0 is the same as leaving the feature out, so a `low` above 0
        means that the win depends on it. The ends are exact, and take one pass over the table.

        Sharing first place counts as staying first. Where rows tie, the one that comes first in
        the table is named. So under a tie at the top, a range ends at the `weight` itself if any
        move that way would favour another of the tied rows. A single row wins from 0 to 1. If one
        feature has all the weight, there is nothing to trade it for: its `low` and `high` are 1.

        >>> ranking = ew.rank(ew.vienna_offices(), cost=["Rent"])
        >>> ranking.weight_ranges()["high"].round(4).to_dict()
        {'Rent': 0.51, 'Size': 0.7726, 'Rooms': 1.0, 'Balcony': 1.0}
        """
        return weight_ranges(self._result.scaled, self._result.weights, self._result.ranks)

    def report(
        self,
        *,
        title: str = "Ranking",
        top: int | None = None,
        no_cost: bool = False,
        command: str = "",
    ) -> "Report":
        """Write up the ranking for someone who has seen neither the table nor the method.

        The report says who wins, what that rests on, and what each feature is worth. It also
        shows what `read_table` read, left out and warned of. A notebook displays it. Its
        `save(path)` writes a page that needs no network if the path ends in `.html`, or a workbook
        for `.xlsx`. Its `html` is that page as text.

        Args:
            title: The heading.
            top: How many rows to list, or 0 for all. By default a page has 50 and a workbook all.
            no_cost: Confirms that more is better everywhere. Without it, the report of a ranking
                that has no cost opens with a warning.
            command: How to make the report again. It is folded away at the foot.

        >>> report = ew.rank(ew.vienna_offices(), cost=["Rent"]).report(title="Offices")
        >>> "It stays first whichever feature is left out." in report.html
        True
        """
        from .._report.report import Report, ReportOptions

        if top is not None:
            top = as_count(top, "top", least=0)
        return Report(self._result, ReportOptions(str(title), top, no_cost, command))

    def __repr__(self) -> str:
        from .._report.brief import TOP, as_text
        from .._report.summarize import summarize

        return as_text(summarize(self._result, TOP), self.notices)

    def _repr_html_(self) -> str:
        from .._report.brief import TOP, as_html
        from .._report.summarize import summarize

        return as_html(summarize(self._result, TOP), self.notices)

    def __reduce__(self) -> tuple[Any, ...]:
        attributes = {name: value for name, value in vars(self).items() if name != "_result"}
        return _load_ranking, (VERSION, to_plain(self._result)), attributes


def _load_ranking(version: int, plain: dict[str, Any]) -> Ranking:
    require_version(version, VERSION)
    return Ranking(from_plain(plain))


_load_ranking.__module__ = "evoweight"  # Pickles look for it there, so this file may move.


def rank(
    table: Any, *, cost: Any = (), rules: Mapping[Any, str] | None = None, weights: Any = None
) -> Ranking:
    """Weight the columns of a table, and rank its rows.

    `normalize` gives Φ, whose column means are μ. The weight γ_j is proportional to 1 / (μ_j + ½),
    eq. (6), and the score of row i is Σ_j γ_j Φ_ij, eq. (8).

    Args:
        table: One row per alternative and one column per feature, all finite numbers. It may be
            a pandas DataFrame, whose index labels the rows, or an array, a dict of columns, a
            polars or Arrow table, or a list of rows. Rows that carry names are matched by name:
            dicts, Series, named tuples, dataclasses, a database's rows, and those of `iterrows`
            and `itertuples`. Only the last two also give the rows' labels.
        cost: The columns in which less is better, as for `normalize`.
        rules: The scaling rule of any column, as for `normalize`.
        weights: Your own weights in place of γ*: a list in the columns' order, or a dict or
            Series by name. They are scaled to sum to 1.

    >>> ranking = ew.rank(ew.vienna_offices(), cost=["Rent"])
    >>> ranking.weights.round(4).to_dict()
    {'Rent': 0.2117, 'Size': 0.2109, 'Rooms': 0.2395, 'Balcony': 0.3378}
    >>> ranking.scores.idxmax()
    'Repräsentatives Büro direkt am Karlsplatz in der Belle Etage'
    """
    return Ranking(rank_table(table, cost=cost, rules=rules, weights=weights))
