"""Compute the `Summary` of a ranking."""

import math

import numpy as np

from .._attrs import FORMATS, NAMED_COSTS, UNITS
from .._math.checks import Array
from .._math.normalization import RULES
from .._ranking.exchange import score_per_unit
from .._ranking.ranges import weight_ranges
from .._ranking.result import Result
from .._ranking.stability import standing, weights_without
from .summary import Feature, Outcome, Rows, Summary, WeightRange, Winners
from .trials import winners_of

# The verdict says who would win without a feature for at most two features, to stay one sentence.
_MOST_EXPLAINED = 2


def summarize(result: Result, top: int | None, with_ranges: bool = False) -> Summary:
    """Return a summary that lists the best `top` rows, or all of them if `top` is 0 or None."""
    return Summary(
        features=_features(result),
        rows=_rows(result, result.best_rows(top)),
        row_count=len(result.ranks),
        named_costs=list(result.attrs.get(NAMED_COSTS, [])),
        scaling=result.scaled.scaling,
        own_weights=result.given is not None,
        outcome=_outcome(result),
        ranges=_ranges(result) if with_ranges else [],
    )


def _features(result: Result) -> list[Feature]:
    scaled = result.scaled
    per_unit = score_per_unit(scaled, result.weights)
    units = result.attrs.get(UNITS, {})
    formats = result.attrs.get(FORMATS, {})
    return [
        Feature(
            name=name,
            is_cost=bool(scaled.cost[j]),
            rule=RULES[scaled.rules[j]],
            mean=float(scaled.means[j]),
            weight=float(result.weights[j]),
            low=float(scaled.low[j]),
            high=float(scaled.high[j]),
            score_per_unit=float(per_unit[j]),
            unit=str(units.get(name, "")),
            number_format=formats.get(name, ""),
        )
        for j, name in enumerate(result.names)
    ]


def _rows(result: Result, positions: Array) -> Rows:
    ranks = result.ranks[positions]
    rows_with_rank = np.bincount(result.ranks)
    return Rows(
        labels=result.labels[positions],
        ranks=ranks,
        scores=result.scores[positions],
        equal_ranks=result.equal_ranks[positions],
        tie_sizes=rows_with_rank[ranks],
        positions=positions,
        values_at=result.scaled.table.rows,
    )


def _outcome(result: Result) -> Outcome:
    names = result.names
    first = np.flatnonzero(result.ranks == 1)
    next_rank = len(first) + 1  # After two tied winners, for example, comes rank 3.
    second = np.flatnonzero(result.ranks == next_rank)
    winners_values = result.scaled.table.rows(first)
    winners_differ = (winners_values != winners_values[0]).any(axis=0)

    winner = standing(result, int(first[0]))
    needed = np.flatnonzero(winner.rank > 1)
    winners_without = [_winners_without(result, j) for j in needed[:_MOST_EXPLAINED]]

    best_two = result.scaled.phi(result.best_rows(2))
    lead = best_two[0] - best_two[-1]  # A table of one row gives a lead of 0.
    return Outcome(
        winners=winners_of(result.ranks, result.labels),
        best_score=float(result.scores[first[0]]),
        runners_up=result.labels[second].tolist(),
        next_score=float(result.scores[second[0]]) if len(second) else math.nan,
        lead=lead * result.weights,
        tie_breakers=names[winners_differ].tolist(),
        effective=names[winner.varies & (result.weights > 0)].tolist(),
        unbeaten=not winner.beaten.any(),
        needed=names[needed].tolist(),
        winners_without=winners_without,
        needed_to_win_alone=names[winner.tied].tolist(),
    )


def _winners_without(result: Result, feature: int) -> Winners:
    first = result.scaled.winners(weights_without(result, feature))
    return Winners(result.labels[first].tolist(), all_rows=len(first) == len(result.labels))


def _ranges(result: Result) -> list[WeightRange]:
    ranges = weight_ranges(result.scaled, result.weights, result.ranks)
    columns = ranges[["low", "high", "winner_below", "winner_above"]]
    return [WeightRange(*row) for row in columns.itertuples(index=False)]
