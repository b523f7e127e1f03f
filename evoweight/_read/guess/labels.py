"""Choose the columns that name the rows."""

from collections.abc import Collection

import pandas as pd

from ..._text.names import as_names, split
from ..cells import as_text, is_date
from ..column import Column
from ..column_names import lookup
from ..options import Options
from ..row_names import mostly_repeat


def labels_of_words(columns: list[Column], options: Options) -> list[Column]:
    """Give the columns that the user named, or else the first of text that is no date.

    If that one only sorts the rows into groups, a later one that tells them apart is preferred.
    """
    if options.label is not None:
        return list(dict.fromkeys(lookup(as_names(options.label), columns)))
    texts = [column for column in _unclaimed(columns, options) if column.is_text]
    if options.exact:
        return texts[:1]

    words = [column for column in texts if not all(map(is_date, column.sample))]
    if len(words) <= 1:
        return words
    first, *later = words
    if mostly_repeat(first.cells) and not _names_dropped_rows(first, options):
        return [next(filter(_tells_rows_apart, later), first)]
    return [first]


def any_labels(columns: list[Column], options: Options, ids: Collection[int]) -> list[Column]:
    """Give the columns of words if there are any, or else the first of ids, or else of dates."""
    unclaimed = _unclaimed(columns, options)
    others = [column for column in unclaimed if column.position in ids]
    others += [column for column in unclaimed if column.is_text]
    return labels_of_words(columns, options) or others[:1]


def _unclaimed(columns: list[Column], options: Options) -> list[Column]:
    """Give the columns that the user has neither made a feature nor left out."""
    named = set(lookup([*options.drop, *options.features], columns))
    return [column for column in columns if column not in named]


def _tells_rows_apart(column: Column) -> bool:
    """Whether most rows have a text, and no text repeats."""
    texts = pd.Index(column.cells[column.cells != ""], dtype=object)
    return len(texts) > len(column.cells) / 2 and texts.is_unique


def _names_dropped_rows(column: Column, options: Options) -> bool:
    """Whether the user leaves out rows by this column, and so takes it for the labels."""
    wanted = {part.casefold() for text in options.drop_rows for part in (str(text), *split(text))}
    return bool(wanted) and any(as_text(cell).casefold() in wanted for cell in set(column.cells))
