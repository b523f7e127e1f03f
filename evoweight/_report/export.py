"""Write a ranking as CSV, TSV or JSON. The text comes in pieces, to take little memory."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import orjson

from .._math.checks import Array
from .._math.forces import dependence
from .._text.markup import no_formula, printable
from .summary import Summary

_FIRST_COLUMNS = ("rank", "label", "score", "equal_rank")  # Each feature's share follows them.
PIECE_CELLS = 100_000  # This many make about 2 MB of text.
DELIMITERS = {"csv": ",", "tsv": "\t"}


class _Piece(NamedTuple):
    """Some consecutive rows, as columns of text. `shares` has a column for each feature."""

    labels: list[str]
    ranks: list[str]
    scores: list[str]
    equal_ranks: list[str]
    shares: list[list[str]]


def as_csv(summary: Summary, delimiter: str = ",") -> Iterator[str]:
    """Write one line per row, best first. A spreadsheet will not take a label for a formula."""
    shares = [f"share_{printable(feature.name)}" for feature in summary.features]
    headings = [_csv_field(heading, delimiter) for heading in (*_FIRST_COLUMNS, *shares)]
    yield delimiter.join(headings) + "\n"
    for piece in _pieces(summary):
        labels = [_csv_field(no_formula(label), delimiter) for label in piece.labels]
        rows = zip(piece.ranks, labels, piece.scores, piece.equal_ranks, *piece.shares, strict=True)
        yield "\n".join(map(delimiter.join, rows)) + "\n"


def as_json(
    summary: Summary,
    *,
    notices: Sequence[str],
    doubts: Sequence[str],
    reading: Mapping[str, Any] | None = None,
) -> Iterator[str]:
    """Write one object that holds everything, unrounded. `summary` must have its ranges.

    `notices`, `doubts` and `reading` describe the user's file, and are written as they are.
    """
    weights = {str(feature.name): feature.weight for feature in summary.features}
    before = {"weights": weights, "features": _features(summary)}
    after: dict[str, Any] = {
        "notices": list(notices),
        "doubts": list(doubts),
        "weight_ranges": _weight_ranges(summary),
    }
    if reading is not None:
        after["reading"] = dict(reading)

    yield "{" + _members(before) + ', "ranking": ['
    yield from _json_rows(summary)
    yield "], " + _members(after) + "}\n"


def _members(values: Mapping[str, Any]) -> str:
    """Write the members of a JSON object, without its braces."""
    members = [f'"{key}": {json.dumps(value, allow_nan=False)}' for key, value in values.items()]
    return ", ".join(members)


def _features(summary: Summary) -> list[dict[str, Any]]:
    return [
        {
            "name": str(feature.name),
            "direction": feature.direction,
            "rule": feature.rule,
            "mean": feature.mean,
            "weight": feature.weight,
        }
        for feature in summary.features
    ]


def _weight_ranges(summary: Summary) -> list[dict[str, Any]]:
    return [
        {
            "name": str(feature.name),
            "weight": feature.weight,
            "low": ends.low,
            "high": ends.high,
            "winner_below": None if ends.winner_below is None else str(ends.winner_below),
            "winner_above": None if ends.winner_above is None else str(ends.winner_above),
        }
        for feature, ends in zip(summary.features, summary.ranges, strict=True)
    ]


def _json_rows(summary: Summary) -> Iterator[str]:
    """Write the rows' objects, with commas between them.

    They are filled into a template, because `json.dumps` is too slow for a million rows.
    """
    keys = [json.dumps(str(feature.name)) for feature in summary.features]
    shares = ", ".join(key.replace("%", "%%") + ": %s" for key in keys)  # %% stands for a plain %
    template = (
        '{"label": %s, "score": %s, "rank": %s, "equal_rank": %s, "shares": {' + shares + "}}"
    )
    for number, piece in enumerate(_pieces(summary)):
        if number > 0:
            yield ", "
        labels = [json.dumps(label) for label in piece.labels]
        rows = zip(labels, piece.scores, piece.ranks, piece.equal_ranks, *piece.shares, strict=True)
        yield ", ".join([template % row for row in rows])


def _pieces(summary: Summary) -> Iterator[_Piece]:
    rows, weights = summary.rows, summary.weights
    cells_per_row = len(_FIRST_COLUMNS) + len(weights)
    height = max(1, PIECE_CELLS // cells_per_row)
    for start in range(0, len(rows), height):
        these = slice(start, start + height)
        shares = dependence(weights, summary.scaling(rows.values(these)))
        yield _Piece(
            labels=[str(label) for label in rows.labels[these].tolist()],
            ranks=_as_texts(rows.ranks[these]),
            scores=_as_texts(rows.scores[these]),
            equal_ranks=_as_texts(rows.equal_ranks[these]),
            shares=[_as_texts(column) for column in shares.T],
        )


def _as_texts(numbers: Array) -> list[str]:
    """Write each number in the fewest digits that keep it exact. `repr` is 20 times slower."""
    json_list = orjson.dumps(np.ascontiguousarray(numbers), option=orjson.OPT_SERIALIZE_NUMPY)
    return json_list.decode().strip("[]").split(",")


def _csv_field(text: str, delimiter: str) -> str:
    if delimiter in text or '"' in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text
