"""Warn of a table that is laid out in another way than it was read."""

import re

import numpy as np
import pandas as pd

from ..._text.findings import Advice
from ..._text.names import listed, quoted
from ..body import Body
from ..cells import as_text
from ..column import Column
from ..options import Options
from ..remarks import Remarks, the
from ..row_names import row_names
from ..sheet import Row
from .direction_words import costs_by_words
from .header import Header
from .location import Location
from .named_rows import SUMMARIES

# A table on its side has a row for each feature, and a column for each alternative.
_MOST_FEATURES_IN_ROWS = 50  # few people compare by more features
_FEWEST_ALTERNATIVES = 3  # two values say little about a row's spread
# There, each row keeps to a scale of its own. A spread is the standard deviation of logarithms, so
# 1.5 stands for a factor of 4.5. Alternatives of different sizes seldom reach both limits.
_LEAST_SPREAD_BETWEEN_ROWS = 1.5
_TIMES_THE_SPREAD_WITHIN_ROWS = 4


def warn_of_layout(
    location: Location,
    body: Body,
    label: Column | None,
    features: list[Column],
    options: Options,
    remarks: Remarks,
) -> None:
    """Run each check that no option has settled. The `body` holds the rows that are ranked."""
    if not options.cells:
        _hidden_cells(location, body, label, features, remarks)
    if label and options.totals == "drop":
        _totals_in_the_middle(label, remarks)
    if not (options.features or options.transpose):
        _features_in_rows(location.header, body, features, remarks)


def _hidden_cells(
    location: Location, body: Body, label: Column | None, features: list[Column], remarks: Remarks
) -> None:
    sheet = location.sheet
    hidden = np.flatnonzero(np.isin(body.lines, list(sheet.hidden_rows))).tolist()
    rows = tuple(row_names(body, label, hidden))
    columns = tuple(c.name for c in features if c.number in sheet.hidden_columns)
    confirm = Advice("To confirm that it counts", "cells", str(location.cells))
    if rows:
        remarks.warn(
            "hidden_rows",
            f"Ranked {the('row', rows)}, which the sheet hides.",
            Advice("To leave out what is hidden", "drop_rows", rows),
            confirm,
            rows=tuple(map(as_text, label.written[hidden])) if label else (),
        )
    for name in columns:
        remarks.warn(
            "hidden_column",
            f"Ranked by the column {quoted(name)}, which the sheet hides.",
            Advice("To leave out what is hidden", "drop", (name,)),
            confirm,
            columns=(name,),
        )


def _totals_in_the_middle(label: Column, remarks: Remarks) -> None:
    """Warn of rows that call themselves a total, but are neither near an end nor a sum."""
    if label.numeric:
        return
    spellings = {form for word in SUMMARIES for form in (word, word.capitalize(), word.upper())}
    totals = tuple(sorted(spellings.intersection(label.texts)))
    if totals:
        remarks.warn(
            "named_total",
            f"Ranked {listed(totals)} like any other row.",
            Advice("To leave out such a row", "drop_rows", totals),
            Advice("To rank every row", "totals", "keep"),
            rows=totals,
        )


def _features_in_rows(header: Header, body: Body, features: list[Column], remarks: Remarks) -> None:
    # If the columns are one measure in several years, each row is bound to keep to its own scale.
    by_year = len(header.lines) == 1 and re.search(r"\d{4}", features[-1].name)
    own_scales = not by_year and _rows_have_own_scales(body, features)
    if own_scales or any(map(_holds_directions, body.columns)):
        remarks.warn(
            "features_in_rows",
            "The rows look like features, and the columns like alternatives.",
            Advice("If they are", "transpose", True),
            Advice("If they are not", "keep", (features[0].name,)),
        )


def _holds_directions(column: Column) -> bool:
    """Whether a column reads min, max and the like, with both kinds."""
    return column.is_text and set(costs_by_words(Row(0, column.sample)).values()) == {True, False}


def _rows_have_own_scales(body: Body, features: list[Column]) -> bool:
    """Whether values differ far more between rows than within them."""
    if len(body) >= _MOST_FEATURES_IN_ROWS or len(features) < _FEWEST_ALTERNATIVES:
        return False
    table = pd.DataFrame(np.column_stack([column.values for column in features]))
    logarithms = table.where(np.isfinite(table) & (table > 0)).apply(np.log)
    between = logarithms.mean(axis="columns").std()
    within = logarithms.std(axis="columns").quantile(0.5)
    return bool(between > max(_LEAST_SPREAD_BETWEEN_ROWS, _TIMES_THE_SPREAD_WITHIN_ROWS * within))
