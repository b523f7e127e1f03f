"""Decide which rows are ranked: not those that the user drops, and not totals or the like."""

from collections.abc import Collection
from dataclasses import dataclass

from ..body import Body
from ..column import Column
from ..column_names import lookup
from ..options import Options
from ..remarks import Remarks, the
from ..row_names import label_column, row_names, row_numbers, rows_by_label, rows_by_place
from .ids import find_ids
from .labels import any_labels, labels_of_words
from .row_judge import RowJudge


@dataclass(frozen=True)
class RowChoice:
    """Which rows are ranked. Each row is given by its position in the body.

    Attributes:
        ranked: The body without the rows that are set aside or dropped.
        set_aside: The rows that are no alternatives.
        dropped: The other rows that the user left out.
        directions: The row of directions, which is among those set aside.
        ids: The positions of the columns that hold ids. Those show only once totals are gone.
    """

    ranked: Body
    set_aside: set[int]
    dropped: set[int]
    directions: int | None
    ids: set[int]


def choose_rows(body: Body, options: Options, remarks: Remarks) -> RowChoice:
    """Look up the rows that the user drops, and judge the others."""
    by_place, names = rows_by_place(body, options.drop_rows)
    columns = _without(body, by_place).columns
    label = label_column(body, labels_of_words(columns, options))
    dropped = set(by_place)
    if label and names:
        dropped.update(rows_by_label(label.texts, names))

    features = _likely_features(body, columns, options)
    set_aside, directions = RowJudge(body, label, features, dropped, options, remarks).verdict()
    if options.exact:  # this is how the printed command sets a row aside, so that it has no number
        set_aside |= set(by_place)
    alternatives = _without(body, set_aside)
    ids = set() if options.exact else find_ids(alternatives.columns)

    if names and not label:  # ids and numbers can name rows only once it is known which count
        label = label_column(body, any_labels(alternatives.columns, options, ids))
        labels = label.texts if label else row_numbers(body, set_aside)
        dropped.update(rows_by_label(labels, names))

    ranked = alternatives
    if dropped:
        ranked = _without(body, set_aside | dropped)
        what = the("row", list(dict.fromkeys(row_names(body, label, sorted(dropped)))))
        remarks.leave_out("dropped_rows", what, "as asked")
    if dropped and not options.exact:
        ids |= find_ids(ranked.columns)
    return RowChoice(ranked, set_aside, dropped - set_aside, directions, ids)


def _likely_features(body: Body, columns: list[Column], options: Options) -> list[Column]:
    """Give the body's features, as far as its `columns` show them before the rows are chosen."""
    chosen = lookup(options.columns, columns) or columns
    ids = find_ids(columns) - {column.position for column in lookup(options.features, columns)}
    others = {*labels_of_words(columns, options), *lookup(options.drop, columns)}
    positions = {column.position for column in chosen if column not in others} - ids
    features = [column for column in body.numeric_columns if column.position in positions]
    return features or body.numeric_columns


def _without(body: Body, rows: Collection[int]) -> Body:
    rest = body.without(rows)
    if len(rest) == 0:
        raise ValueError("Leaving out those rows leaves no row to rank.")
    return rest
