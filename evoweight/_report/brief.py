"""Show a ranking in brief, in a terminal or a notebook: its verdict, weights and best rows."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._math.checks import Array
from .._text.markup import html_paragraph, html_table, printable, text_table
from .summary import Summary
from .verdict import directions, verdict
from .wording import decimals_of_a_share, in_quotes, one_line

TOP = 20  # This many rows are listed by default, as they fit on one screen.
_MOST_WEIGHTS = 40  # More weights than this would push the ranking off the screen.

# Eight columns of about eight characters fill a terminal's line.
_MOST_CONTRIBUTIONS = 8
_HEADING_WIDTH = 8

_SCORE_DECIMALS = 6  # The paper prints its scores so, and close rows still differ.
_WEIGHT_DECIMALS = 4  # The paper prints its weights so.
_CONTRIBUTION_DECIMALS = 3  # One fewer than a weight has keeps these columns narrow.

_TYPED_DIGITS = 12  # A value with no more digits than this may have been typed, and keeps them all.
_COMPUTED_DIGITS = 6  # Any other is cut to this many, which show its size.

_TEXT_COLUMNS = (0, 1, 2)  # In the table of weights, these hold words and so align left.


def as_text(summary: Summary, notices: Sequence[str] = ()) -> str:
    """Write the summary for a terminal. Labels come last, so that a long one is never cut."""
    header, *rows = _ranking_table(summary)
    label_column = len(header)
    table = _wrapped_header([*header, "label"])
    for row, label in zip(rows, summary.rows.labels, strict=True):
        table.append([*row, label])

    paragraphs = [
        directions(summary, in_quotes),
        verdict(summary, in_quotes),
        f"{_weights_title(summary)}\n{text_table(_weights_table(summary), left=_TEXT_COLUMNS)}",
        f"{_ranking_title(summary)}\n{text_table(table, left=[label_column])}",
    ]
    paragraphs += [f"Note: {printable(notice)}" for notice in notices]
    return "\n\n".join(paragraphs)


def as_html(summary: Summary, notices: Sequence[str] = ()) -> str:
    """Write the summary for a notebook."""
    label_column = 1  # It follows the rank.
    table = _ranking_table(summary)
    for row, label in zip(table, ["label", *summary.rows.labels], strict=True):
        row.insert(label_column, label)

    blocks = [
        html_paragraph(directions(summary, in_quotes)),
        html_paragraph(verdict(summary, in_quotes)),
        html_table(_weights_table(summary), left=_TEXT_COLUMNS, caption=_weights_title(summary)),
        html_table(table, left=[label_column], caption=_ranking_title(summary)),
    ]
    blocks += [html_paragraph(f"Note: {notice}") for notice in notices]
    return "\n".join(blocks)


def _weights_title(summary: Summary) -> str:
    m = len(summary.features)
    return "Features" if m <= _MOST_WEIGHTS else f"The {_MOST_WEIGHTS} heaviest of {m:,} features"


def _weights_table(summary: Summary) -> list[list[Any]]:
    """Return a header, and each heavy feature's name, direction, scaling rule, range and weight."""
    decimals = decimals_of_a_share(len(summary.features), usual=_WEIGHT_DECIMALS)
    table: list[list[Any]] = [["feature", "direction", "rule", "smallest", "largest", "weight"]]
    for j in _positions_of_largest(summary.weights, _MOST_WEIGHTS):
        feature = summary.features[j]
        weight = f"{feature.weight:.{decimals}f}"
        extremes = [_as_stored(feature.low), _as_stored(feature.high)]
        table.append([feature.name, feature.direction, feature.rule, *extremes, weight])
    return table


def _as_stored(value: float) -> str:
    """Write a value without its file's format, which could show 5.6e-17 as 0.00."""
    in_full = f"{value:.{_TYPED_DIGITS}g}"
    return in_full if float(in_full) == value else f"{value:.{_COMPUTED_DIGITS}g}"


def _ranking_title(summary: Summary) -> str:
    listed, n = len(summary.rows), summary.row_count
    which = "Ranking" if listed == n else f"The best {listed:,} of {n:,} rows"
    all_shown = len(summary.features) <= _MOST_CONTRIBUTIONS
    each = "each feature" if all_shown else f"each of {_MOST_CONTRIBUTIONS} features"
    return f"{which}, and what {each} adds to a score (equal: rank under equal weights)"


def _ranking_table(summary: Summary) -> list[list[Any]]:
    """Return a header and the best rows, as yet without their labels.

    A row has its rank, its score, its rank under equal weights, and what some features contribute
    to its score. Those features are the ones that contribute most to the winner's score.
    """
    rows, contributions = summary.rows, summary.contributions
    winners_contributions = contributions[0]
    shown = _positions_of_largest(winners_contributions, _MOST_CONTRIBUTIONS)
    decimals = decimals_of_a_share(len(summary.features), usual=_CONTRIBUTION_DECIMALS)

    names = [one_line(summary.features[j].name) for j in shown]
    table: list[list[Any]] = [["rank", "score", "equal", *names]]
    for i in range(len(rows)):
        score = f"{rows.scores[i]:.{_SCORE_DECIMALS}f}"
        by_feature = [f"{contribution:.{decimals}f}" for contribution in contributions[i, shown]]
        table.append([rows.ranks[i], score, rows.equal_ranks[i], *by_feature])
    return table


def _wrapped_header(headings: list[str]) -> list[list[Any]]:
    """Wrap the headings between words, and return lines in which they all end on the last."""
    wrapped = [textwrap.wrap(text, _HEADING_WIDTH, break_long_words=False) for text in headings]
    line_count = max(len(lines) for lines in wrapped)
    padded = [[""] * (line_count - len(lines)) + lines for lines in wrapped]
    return [list(line) for line in zip(*padded, strict=True)]


def _positions_of_largest(values: Array, count: int) -> list[int]:
    """Return the positions of the `count` largest values, in their original order."""
    descending = np.argsort(-values, kind="stable")
    return sorted(descending[:count].tolist())
